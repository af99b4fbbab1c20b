//! What both ways to fixed traces work on.

use crate::cyclic::{CyclicProof, Positions};
use crate::derive::Builder;
use crate::logic::{Comparison, Name, Store, Term};

/// The ghost variables of a proof. Its sets of nodes share them.
#[derive(Default)]
pub(super) struct Ghosts(Vec<Name>);

impl Ghosts {
    pub(super) fn at(&mut self, store: &mut Store, index: usize) -> (Name, Term) {
        while self.0.len() <= index {
            self.0.push(store.fresh("a"));
        }
        (self.0[index], store.var(self.0[index]))
    }
}

pub(super) struct Workplace<'w> {
    pub(super) builder: &'w mut Builder,
    pub(super) original: &'w CyclicProof,
    /// Those of the set of nodes at hand.
    pub(super) positions: &'w Positions,
    /// A copy of the original, in which that set is replaced.
    pub(super) reduced: &'w mut CyclicProof,
    pub(super) ghosts: &'w mut Ghosts,
}

pub(super) fn order(is_strict: bool) -> Comparison {
    if is_strict { Comparison::Less } else { Comparison::AtMost }
}
