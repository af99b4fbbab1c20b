//! Why the kernel says no.

use super::definition::Flaw;
use super::fact::FactId;
use crate::logic::{Formula, Name, Symbol};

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
}

/// The kernel's refusal of a whole derivation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Refusal {
    /// The name of the theorem, if the fault is in one.
    pub(crate) subject: String,
    pub(crate) step: usize,
    pub(crate) fault: Fault,
}
