//! What one search knows beyond its branches.

use crate::derive::{Builder, Proof};
use crate::limits::{Budget, Exhausted};
use crate::logic::{Formula, Logic, Sequent, Term};
use crate::prover::calculator::Calculator;
use crate::prover::ring::Ring;
use crate::support::{Map, OrderedSet, Set};

pub(super) type Outcome = Result<Option<Proof>, Exhausted>;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::prover) enum ClosedTerms {
    #[default]
    Computed,
    /// All but the built-in operators, which would count for ever.
    Unfolded,
}

#[derive(Default)]
pub(super) struct Frozen {
    pub(super) treatment: ClosedTerms,
    pub(super) is_large: Map<Term, bool>,
    pub(super) terms: OrderedSet<Term>,
    pub(super) comparisons: OrderedSet<Formula>,
    /// How many of the terms and of the comparisons have been evaluated.
    pub(super) evaluated: (usize, usize),
    /// The true comparisons and negations that the first branch has gained.
    pub(super) assumed: Vec<Formula>,
}

impl Frozen {
    pub(super) fn has_any(&self) -> bool {
        !self.terms.is_empty() || !self.comparisons.is_empty()
    }
}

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
