//! A proof by rewriting, before `arith` has confirmed its leaves.

use crate::logic::{Formula, Sequent, Term};
use crate::search::goal::Split;
use crate::search::plan::Question;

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
