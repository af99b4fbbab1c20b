//! Numbers at which a sequent is false.

use dashu_int::UBig;
use itertools::Itertools;

use super::evaluator::{Calls, Evaluator, Point};
use crate::diagnostic::Counterexample;
use crate::logic::{Name, Sequent, Store};
use crate::support::lookup;

const LARGEST_VALUE: u8 = 12;
const FUEL_FOR_ONE_POINT: usize = 20_000;

pub(crate) fn counterexample(store: &Store, point: &Point) -> Counterexample {
    point.iter().map(|(name, value)| (store.text(*name).to_owned(), value.to_string())).collect()
}

/// The values of these variables, with zero for any that the point lacks.
pub(crate) fn completed(point: &Point, variables: &[Name]) -> Point {
    variables.iter().map(|&name| (name, lookup(point, name).cloned().unwrap_or_default())).collect()
}

/// Whether every hypothesis is true at the point, and every conclusion false.
pub(super) fn is_false_at(
    store: &Store,
    calls: &mut Calls,
    sequent: &Sequent,
    point: &Point,
    fuel: &mut usize,
) -> bool {
    let size: usize = sequent.formulas().map(|formula| store.summary(formula).size as usize).sum();
    let allowed = (FUEL_FOR_ONE_POINT + 4 * size).min(*fuel);
    let mut evaluator = Evaluator::new(store, calls, allowed);
    let is_false = sequent.left().iter().all(|&formula| evaluator.formula(formula, point) == Some(true))
        && sequent.right().iter().all(|&formula| evaluator.formula(formula, point) == Some(false));
    *fuel -= allowed - evaluator.fuel;
    is_false
}

/// Tries the smallest points first.
pub(super) fn small_counterexample(
    store: &Store,
    calls: &mut Calls,
    sequent: &Sequent,
    mut fuel: usize,
) -> Option<Point> {
    let variables = sequent.free(store);
    let last = if variables.is_empty() { 0 } else { LARGEST_VALUE };
    for largest in 0..=last {
        for values in variables.iter().map(|_| 0..=largest).multi_cartesian_product() {
            fuel = fuel.checked_sub(1 + values.len())?;
            let was_tried = largest > 0 && !values.contains(&largest);
            if was_tried {
                continue;
            }
            let point: Point = variables.iter().copied().zip(values.into_iter().map(UBig::from)).collect();
            if is_false_at(store, calls, sequent, &point, &mut fuel) {
                return Some(point);
            }
        }
    }
    None
}
