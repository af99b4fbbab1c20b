//! The values of the closed terms that the searches for one goal meet.

use dashu_int::UBig;

use super::evaluation::{Evaluator, NoValue, Values};
use super::obstacle::{Limit, Obstacles};
use super::ring::Ring;
use crate::derive::Builder;
use crate::limits::Budget;
use crate::logic::Term;
use crate::support::Set;

/// Even after a term that took all the fuel, a small one gets its value.
const LEAST_FUEL: usize = 1_000;

/// It has fuel of its own, so that a hopeless term takes nothing from the search.
pub(super) struct Calculator {
    budget: Budget,
    fuel: usize,
    hopeless: Set<Term>,
    pub(super) obstacles: Obstacles,
}

impl Calculator {
    pub(super) fn new(budget: &Budget) -> Calculator {
        let fuel = budget.left().saturating_mul(2);
        Calculator { budget: budget.clone(), fuel, hopeless: Set::default(), obstacles: Obstacles::default() }
    }

    /// For a term that only a guess has brought, whose failure is no obstacle.
    pub(super) fn value_if_cheap(&self, builder: &Builder, ring: &mut Ring, term: Term) -> Option<UBig> {
        let mut evaluator =
            Evaluator { store: &builder.store, calls: &mut ring.calls, fuel: 10 * LEAST_FUEL };
        evaluator.term(term, &Values::default()).ok()
    }

    /// Each term may take half of the fuel that is left.
    pub(super) fn value(&mut self, builder: &Builder, ring: &mut Ring, term: Term) -> Option<UBig> {
        if self.hopeless.contains(&term) {
            return None;
        }
        let allowed = (self.fuel / 2).max(LEAST_FUEL);
        let mut evaluator = Evaluator { store: &builder.store, calls: &mut ring.calls, fuel: allowed };
        let value = evaluator.term(term, &Values::default());
        self.fuel = self.fuel.saturating_sub(allowed - evaluator.fuel);
        match value {
            Ok(value) => return Some(value),
            Err(NoValue::TooLong) => self.obstacles.limit = Some(Limit::Digits),
            Err(NoValue::OutOfFuel) => self.obstacles.exhausted = Some(self.budget.exhausted()),
            Err(NoValue::Open) => {}
        }
        self.hopeless.insert(term);
        None
    }
}

/// Whether a term has neither a variable nor anything uninterpreted in it.
pub(super) fn is_closed(builder: &Builder, term: Term) -> bool {
    let store = &builder.store;
    store.free_in_term(term).is_empty()
        && store.term_measure(term).loose == 0
        && store
            .symbols_in([], [term])
            .into_iter()
            .all(|symbol| builder.signature.parameters(symbol).is_empty())
}
