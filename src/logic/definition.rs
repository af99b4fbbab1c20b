//! What a store holds of a symbol. A [`Definition`] is the public view of it.

use std::ops::Range;
use std::sync::Arc;

use super::node::Sort;
use super::{Clause, Formula, IntegerOperator, Name, RewriteRule, Statement, Symbol, Term, Written};

#[derive(Clone, Debug)]
pub(super) struct Declaration {
    pub(super) name: Name,
    pub(super) arguments: Vec<Sort>,
    /// A predicate has none.
    pub(super) result: Option<Sort>,
    /// The symbol that it is an instance of, or itself, and its sorts for the parameters of that.
    pub(super) generic: Symbol,
    pub(super) sort_arguments: Vec<Sort>,
    pub(super) definition: Definition,
    /// The body of a predicate that statements may mention.
    pub(super) written: Option<Written>,
    pub(super) is_in_source: bool,
    /// One for each equation or case.
    pub(super) rules: Arc<[RewriteRule]>,
    pub(super) clauses: Vec<Clause>,
    /// The indices of the symbols that were defined with it.
    pub(super) together: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum SymbolKind {
    Function,
    Predicate,
}

/// What a symbol means.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Definition {
    /// Nothing: theorems hold for every interpretation.
    Uninterpreted,
    /// A predicate, by its parameters and its body.
    Predicate(Vec<Name>, Formula),
    /// A function, by structural recursion.
    Function(Vec<Equation>),
    /// A function or a predicate, by cases and any recursion that ends. Proofs use its [`super::Store::clauses`].
    Cases(Cases),
    /// The least predicate that is closed under these rules and those of its group. They are its clauses.
    Inductive(Vec<Introduction>),
    /// The heights of the derivations of an inductive predicate. Proofs use its [`super::Store::clauses`].
    Height(Heights),
    /// The constructor of this index of its datatype.
    Constructor(usize),
    /// It applies its first argument, which is a function, to the others.
    Application,
    /// A function as a value. Its one clause says what applying that gives.
    Lambda(Lambda),
    /// An operator on integers. Its clauses are its laws.
    Integer(IntegerOperator),
}

/// `fun parameters. body`, as a symbol whose arguments are the values of the other variables.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Lambda {
    pub(crate) captures: Vec<Name>,
    pub(crate) parameters: Vec<Name>,
    pub(crate) body: Term,
}

/// One case of a defined function.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Equation {
    /// The variables of its patterns, in order.
    pub variables: Vec<Name>,
    /// The function at its patterns.
    pub left: Term,
    /// Its value there.
    pub right: Term,
}

/// What a case gives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Value {
    /// The value of a function.
    Term(Term),
    /// The body of a predicate.
    Formula(Written),
    /// A condition, and the values of a function where it holds and where it fails.
    If(Written, Box<[Value; 2]>),
}

impl Value {
    /// The two values under its condition, if it has one.
    pub(crate) fn branches(&self) -> &[Value] {
        if let Value::If(_, branches) = self { &branches[..] } else { &[] }
    }
}

/// One case of a definition. No other case of it fits the same arguments.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Case {
    /// The variables of its patterns, in order.
    pub variables: Vec<Name>,
    /// One for each argument: a variable or `0` under any number of successors, or a constructor at patterns.
    pub patterns: Vec<Term>,
    /// What the symbol is there.
    pub value: Value,
}

/// The terms after `decreasing`, as functions of the arguments.
#[derive(Clone, Debug, Default)]
pub(crate) struct Measures {
    pub(crate) parameters: Vec<Name>,
    pub(crate) terms: Vec<Term>,
    /// If not, they are guessed.
    pub(crate) are_written: bool,
}

/// A definition by cases.
#[derive(Clone, Debug)]
pub struct Cases {
    pub(crate) list: Vec<Case>,
    pub(crate) measures: Measures,
}

impl Cases {
    /// The cases. Together they cover all arguments.
    pub fn cases(&self) -> &[Case] {
        &self.list
    }
}

/// A rule of an inductive predicate.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Introduction {
    /// Its name in the source.
    pub name: Name,
    /// Its sequent, which concludes an atom of the predicate.
    pub statement: Statement,
}

/// The predicate that bounds the derivations of an inductive one. Its first argument is the height.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Heights {
    pub(crate) predicate: Symbol,
    pub(crate) height: Name,
    pub(crate) parameters: Vec<Name>,
    /// One for each rule.
    pub(crate) alternatives: Vec<Alternative>,
}

/// That one rule is the last of a derivation, said of the parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Alternative {
    /// Those of the rule for which no parameter stands.
    pub(crate) variables: Vec<Name>,
    pub(crate) equations: Vec<Formula>,
    pub(crate) hypotheses: Vec<Formula>,
    pub(crate) subderivations: Vec<Subderivation>,
}

/// A hypothesis of a rule that is an atom of its group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Subderivation {
    /// Its index among the hypotheses.
    pub(crate) hypothesis: usize,
    pub(crate) height: Name,
    pub(crate) is_lower: Formula,
    pub(crate) has_height: Formula,
}

impl Heights {
    pub(crate) const HAS_HEIGHT: u32 = 0;
    pub(crate) const INVERSION: u32 = 1;

    /// The inductive predicate whose derivations it bounds.
    pub fn predicate(&self) -> Symbol {
        self.predicate
    }
}

impl Alternative {
    /// From the outermost quantifier of its formula.
    pub(crate) fn witnesses(&self) -> Vec<Name> {
        self.variables.iter().copied().chain(self.subderivations.iter().map(|own| own.height)).collect()
    }

    pub(crate) fn conjuncts(&self) -> Vec<Formula> {
        let bounds = self.subderivations.iter().flat_map(|own| [own.is_lower, own.has_height]);
        self.equations.iter().chain(&self.hypotheses).copied().chain(bounds).collect()
    }
}
