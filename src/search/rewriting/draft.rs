//! A proof by rewriting, before `arith` has confirmed its leaves.

use crate::logic::{Bindings, Formula, Sequent, Term};
use crate::search::goal::Split;
use crate::search::plan::Question;
use crate::size_change::Link;

#[derive(Clone)]
pub(super) enum Draft {
    Leaf(Leaf),
    Split { sequent: Sequent, split: Split, patterns: Vec<Term>, branches: Vec<Draft> },
}

#[derive(Clone)]
pub(super) struct Leaf {
    /// With all that the rewriting may have used.
    pub(super) question: Question,
    /// For each bud, the comparisons of its arcs that need a proof.
    pub(super) descents: Vec<Vec<Formula>>,
}

/// An instance of the root that may be cited.
#[derive(Clone)]
pub(super) struct Bud {
    pub(super) bindings: Bindings,
    pub(super) link: Link,
    /// The comparisons of those arcs that need a proof.
    pub(super) descents: Vec<Formula>,
}
