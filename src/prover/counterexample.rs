//! Values at which a sequent is false.

use dashu_int::UBig;
use itertools::Itertools;

use super::evaluator::{Calls, Evaluator, Point};
use super::values::{small_values, value_term};
use crate::diagnostic::Counterexample;
use crate::logic::{Name, Sequent, Sort, Store};
use crate::support::{Map, lookup};

const FUEL_FOR_ONE_POINT: usize = 20_000;

pub(crate) fn counterexample(store: &Store, point: &Point) -> Counterexample {
    point.iter().map(|(name, value)| (store.text(*name).to_owned(), value.to_string())).collect()
}

/// The same for values of any sort, as terms.
pub(super) fn as_terms(store: &mut Store, calls: &Calls, point: &Point) -> Counterexample {
    let text = |(name, value): &(Name, UBig)| {
        let term = value_term(store, calls, store.sort_of_name(*name), value);
        (store.text(*name).to_owned(), store.show().term(term))
    };
    point.iter().map(text).collect()
}

/// As [`completed`] for the variables of a sequent, if they are all numbers.
pub(super) fn completed_for(store: &Store, point: &Point, sequent: &Sequent) -> Option<Point> {
    let variables = sequent.free(store);
    let mut sorts = variables.iter().map(|&name| store.sort_of_name(name));
    sorts.all(|sort| store.is_number_sort(sort)).then(|| completed(point, &variables))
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
    let sorts = variables.iter().map(|&name| store.sort_of_name(name));
    let of_sort: Map<Sort, Vec<UBig>> =
        sorts.clone().unique().map(|sort| (sort, small_values(store, calls, sort))).collect();
    let ranges = sorts.map(|sort| &of_sort[&sort]).collect_vec();
    for largest in 0..ranges.iter().map(|range| range.len()).max().unwrap_or(1) {
        for values in ranges.iter().map(|range| 0..range.len().min(largest + 1)).multi_cartesian_product() {
            fuel = fuel.checked_sub(1 + values.len())?;
            let was_tried = largest > 0 && !values.contains(&largest);
            if was_tried {
                continue;
            }
            let point: Point = variables
                .iter()
                .copied()
                .zip(values.into_iter().zip(&ranges).map(|(index, range)| range[index].clone()))
                .collect();
            if is_false_at(store, calls, sequent, &point, &mut fuel) {
                return Some(point);
            }
        }
    }
    None
}
