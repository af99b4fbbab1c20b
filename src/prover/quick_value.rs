//! The values that take so little work that a checker may compute them.

use dashu_int::UBig;

use super::counterexample::Point;
use super::evaluation::{Calls, Evaluator, Values};
use crate::logic::{Store, Term};

/// About fifteen calls.
const FUEL: usize = 300;

/// `None` for a term that takes longer, or rests on a symbol or a variable without a value.
pub(crate) fn quick_value(store: &Store, term: Term, point: Point) -> Option<UBig> {
    let own_size = store.term_summary(term).size.min(u32::from(u16::MAX)) as usize;
    let mut evaluator = Evaluator { store, calls: &mut Calls::default(), fuel: FUEL + own_size };
    evaluator.term(term, &Values::of(point)).ok()
}
