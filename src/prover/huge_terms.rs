//! The closed terms that no checker should try to compute.

use super::evaluation::{Calls, Evaluator, NoValue, Values};
use crate::logic::{Store, Term};
use crate::support::Map;

const FUEL: usize = 100_000;

#[derive(Default)]
pub(crate) struct HugeTerms {
    calls: Calls,
    known: Map<Term, bool>,
}

impl HugeTerms {
    /// Whether a term is huge, and no part of it is.
    pub(crate) fn is_least(&mut self, store: &Store, term: Term) -> bool {
        let is_call = store.function_of(term).is_some() || store.operation_of(term).is_some();
        is_call
            && store.free_in_term(term).is_empty()
            && self.is_huge(store, term)
            && store.operands(term).into_iter().all(|operand| !self.is_huge(store, operand))
    }

    fn is_huge(&mut self, store: &Store, term: Term) -> bool {
        *self.known.entry(term).or_insert_with(|| {
            let mut evaluator = Evaluator { store, calls: &mut self.calls, fuel: FUEL };
            matches!(evaluator.term(term, &Values::default()), Err(NoValue::OutOfFuel | NoValue::TooLong))
        })
    }
}
