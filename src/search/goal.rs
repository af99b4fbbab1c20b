//! The root of a proof that is being grown, and a goal above it.

use super::terms::Call;
use crate::logic::{Formula, Name, Sequent, Term};
use crate::size_change::Link;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Split {
    Variable(Name),
    Condition(Formula),
    /// `cases` on an inductive hypothesis.
    Inversion(Formula),
}

/// The sequent that is being proved, and that every bud cites.
pub(super) struct Root {
    pub(super) sequent: Sequent,
    pub(super) variables: Vec<Name>,
    /// Its variables, and then the measures of its calls.
    pub(super) positions: Vec<Term>,
    /// Its inductive hypotheses, which are positions too.
    pub(super) atoms: Vec<Formula>,
    pub(super) calls: Vec<Call>,
    /// Those of the buds so far.
    pub(super) links: Vec<Link>,
}

/// An inductive hypothesis that one of the root has led to.
#[derive(Clone, Copy)]
pub(super) struct Height {
    pub(super) atom: Formula,
    pub(super) origin: usize,
    pub(super) is_lower: bool,
}

#[derive(Clone)]
pub(super) struct Goal {
    pub(super) sequent: Sequent,
    /// What those of the root have become.
    pub(super) positions: Vec<Term>,
    pub(super) heights: Vec<Height>,
    /// The call that is split for until it unfolds.
    pub(super) focus: Option<Call>,
    /// From the root.
    pub(super) path: Vec<Split>,
}
