//! The values of the closed terms that the searches for one goal meet.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::evaluator::{Calls, Evaluator, NoValue, Point};
use super::obstacle::{Limit, Obstacles};
use super::ring::Ring;
use crate::derive::Builder;
use crate::limits::Budget;
use crate::logic::{Formula, Store, Symbol, Term};
use crate::support::Set;

/// Even after a term that took all the fuel, a small one gets its value.
const LEAST_FUEL: usize = 1_000;
/// A value is costly to prove if it takes more than about a hundred calls, or has more bits than this.
const CHEAP_FUEL: usize = 2_000;
const CHEAP_BITS: usize = 1_024;

/// What to do with a value that is costly to prove.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum CostlyValues {
    Computed,
    Withheld,
}

/// It has fuel of its own, so that a hopeless term takes nothing from the search.
pub(super) struct Calculator {
    budget: Budget,
    fuel: usize,
    hopeless: Set<Term>,
    costly_values: CostlyValues,
    pub(super) has_given_a_costly_value: bool,
    pub(super) obstacles: Obstacles,
}

impl Calculator {
    pub(super) fn new(budget: &Budget, costly_values: CostlyValues) -> Calculator {
        Calculator {
            budget: budget.clone(),
            fuel: budget.left().saturating_mul(2),
            hopeless: Set::default(),
            costly_values,
            has_given_a_costly_value: false,
            obstacles: Obstacles::default(),
        }
    }

    /// For a term that only a guess has brought, whose failure is no obstacle.
    pub(super) fn value_if_cheap(&self, builder: &Builder, ring: &mut Ring, term: Term) -> Option<UBig> {
        let mut evaluator = Evaluator::new(&builder.store, &mut ring.calls, 10 * LEAST_FUEL);
        evaluator.term(term, &Point::new()).ok()
    }

    /// Each term may take half of the fuel that is left.
    pub(super) fn value(&mut self, builder: &Builder, ring: &mut Ring, term: Term) -> Option<UBig> {
        if self.hopeless.contains(&term) {
            return None;
        }
        let value = self.within_fuel(builder, ring, |evaluator| evaluator.term(term, &Point::new()));
        if value.is_none() {
            self.hopeless.insert(term);
        }
        value
    }

    /// The truth of an atom that [`is_testable`].
    pub(super) fn truth(&mut self, builder: &Builder, ring: &mut Ring, atom: Formula) -> Option<bool> {
        let test = |evaluator: &mut Evaluator| evaluator.test(atom, &Point::new()).map(UBig::from);
        self.within_fuel(builder, ring, test).map(|truth| truth == UBig::ONE)
    }

    fn within_fuel(
        &mut self,
        builder: &Builder,
        ring: &mut Ring,
        evaluate: impl Fn(&mut Evaluator) -> Result<UBig, NoValue>,
    ) -> Option<UBig> {
        // The calls that the ring remembers would make the cost depend on earlier steps.
        let afresh = evaluate(&mut Evaluator::new(&builder.store, &mut Calls::default(), CHEAP_FUEL));
        let is_costly = !afresh.is_ok_and(|value| value.bit_len() <= CHEAP_BITS);
        if is_costly && self.costly_values == CostlyValues::Withheld {
            return None;
        }
        let allowed = (self.fuel / 2).max(LEAST_FUEL);
        let mut evaluator = Evaluator::new(&builder.store, &mut ring.calls, allowed);
        let result = evaluate(&mut evaluator);
        self.fuel = self.fuel.saturating_sub(allowed - evaluator.fuel);
        self.has_given_a_costly_value |= is_costly && result.is_ok();
        match result {
            Ok(value) => return Some(value),
            Err(NoValue::TooLong) => self.obstacles.limit = Some(Limit::Digits),
            Err(NoValue::OutOfFuel) => self.obstacles.exhausted = Some(self.budget.exhausted()),
            Err(NoValue::Open) => {}
        }
        None
    }
}

/// Whether a formula is a closed atom whose cases give a test for it.
pub(super) fn is_testable(builder: &Builder, formula: Formula) -> bool {
    let has_test = |predicate: Symbol| {
        builder.store.by_cases(predicate).is_some()
            && builder.signature.is_decidable(predicate)
            && builder.signature.parameters(predicate).is_empty()
    };
    builder.store.predicate_of(formula).is_some_and(has_test)
        && builder.store.atom_terms(formula).into_iter().all(|term| is_closed(builder, term))
}

/// Whether a term has neither a variable nor anything uninterpreted in it.
pub(super) fn is_closed(builder: &Builder, term: Term) -> bool {
    let store = &builder.store;
    store.free_in_term(term).is_empty()
        && store.term_summary(term).loose == 0
        && store
            .symbols_in([], [term])
            .into_iter()
            .all(|symbol| builder.signature.parameters(symbol).is_empty())
}

/// The value of a term, if that takes so little work that a checker may compute it: about fifteen calls.
pub(crate) fn quick_value(store: &Store, term: Term, point: &Point) -> Option<UBig> {
    const FUEL: usize = 300;
    let own_size = store.term_summary(term).size.min(u32::from(u16::MAX)) as usize;
    Evaluator::new(store, &mut Calls::default(), FUEL + own_size).term(term, point).ok()
}
