//! Why the kernel says no.

use crate::logic::{Body, Datatype, FactId, Formula, Name, Sort, Symbol, Term, Written};

/// Why a definition is refused. An index is that of an equation, a case or a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    /// It mentions a later group, or its own without cases or rules.
    Circular,
    /// Its parameters, its sort or its bound variables do not fit its declaration.
    Malformed,
    RepeatedVariable(usize, Name),
    UnboundVariable(usize, Name),
    /// No equation covers these arguments.
    Gap(Vec<Choice>),
    /// Two equations cover the same arguments.
    Overlap(usize, usize),
    /// No argument is smaller in this call and in every call before it.
    NotSmaller(usize, Term),
    TooManyCases,
    /// This part of a condition has no test.
    Undecidable(usize, Written),
    /// The rule does not conclude an atom of its predicate.
    OtherConclusion(usize),
    /// This predicate of the group stands in a hypothesis, and is not the whole of it.
    NotPositive(usize, Symbol),
    /// It does not say what the heights of its inductive predicate are.
    OtherHeights,
    /// A pattern or a body does not have the sort of its place, or has a part that does not.
    IllSorted(usize),
    /// It rests on a parameter that its instances would not tell apart.
    HiddenParameter(Sort),
    /// It is not the image of its generic symbol.
    OtherInstance,
}

/// Why a datatype is refused. An index is that of a constructor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum DatatypeFlaw {
    /// A field has a parameter that is not its own, or a later datatype.
    Malformed,
    /// A field has this sort, which is of its group and has other parameters.
    OtherParameters(usize, Sort),
    /// It holds this sort of functions, which mentions its group.
    InFunction(Sort),
    NoFiniteValue,
}

/// Why the kernel refuses a step. A number is that of a premise, from zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    /// An intuitionistic sequent does not have exactly one conclusion.
    Conclusions,
    LooseVariable,
    /// The principal formula does not have the form that the rule acts on.
    Principal(Formula),
    /// No such fact or equation, or nothing to compute.
    Unknown,
    PremiseCount(usize),
    MissingHypothesis(Formula),
    MissingConclusion(Formula),
    StrayHypothesis(usize, Formula),
    StrayConclusion(usize, Formula),
    Eigenvariable(Name),
    /// A premise or a cited theorem does not come earlier.
    Circular,
    /// It rests on an assumption or a logic that its statement does not show.
    HiddenDependency(FactId),
    /// The last step does not give the statement.
    OtherStatement,
    Definition(Symbol, Flaw),
    /// The symbol stands with another number of arguments than it takes, or in the other sort.
    Arity(Symbol),
    /// It is not shown, or not yet, that the recursion of this symbol's group ends.
    Termination(Symbol),
    Datatype(Datatype, DatatypeFlaw),
    /// An operand or a bound variable of this does not have the sort of its place.
    IllSorted(Body),
    /// The rule puts this term for a variable of another sort.
    OtherSort(Term),
}

/// The kernel's refusal of a whole derivation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Refusal {
    /// The name of the theorem, if the fault is in one.
    pub(crate) subject: String,
    pub(crate) step: usize,
    pub(crate) fault: Fault,
}

/// What an argument starts with. A list of these, parents first, spells out some arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Choice {
    Number(u32),
    Constructor(Symbol),
    /// No pattern looks at it.
    Any,
}
