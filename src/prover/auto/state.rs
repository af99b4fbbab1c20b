//! What one search knows beyond its branches.

use super::closed::Frozen;
use crate::derive::{Builder, Proof};
use crate::limits::{Budget, Exhausted};
use crate::logic::{Formula, Logic, Sequent};
use crate::prover::calculator::Calculator;
use crate::prover::ring::Ring;
use crate::support::Set;

pub(super) type Outcome = Result<Option<Proof>, Exhausted>;

pub(super) struct Search<'s> {
    pub(super) builder: &'s mut Builder,
    pub(super) ring: &'s mut Ring,
    pub(super) calculator: &'s mut Calculator,
    pub(super) budget: Budget,
    pub(super) logic: Logic,
    pub(super) is_arith: bool,
    /// Whether to try known terms where matching finds none.
    pub(super) guesses: bool,
    /// The facts, goals and rounds for which this pass has failed.
    pub(super) failures: Set<(Vec<Formula>, Formula, usize)>,
    /// How many choices lead to the goal at hand.
    pub(super) choices: usize,
    pub(super) open_goal: Option<Sequent>,
    pub(super) frozen: Frozen,
}

impl Search<'_> {
    pub(super) fn is_classical(&self) -> bool {
        self.logic == Logic::Classical
    }

    /// The two parts of a proved implication or disjunction.
    pub(super) fn halves(&self, proof: Proof) -> (Formula, Formula) {
        let parts = self.builder.store.parts(self.builder.goal(proof));
        (parts[0], parts[1])
    }
}
