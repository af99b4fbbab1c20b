//! A recursion that is seen to run away at small arguments, where its equations cannot all hold.

use itertools::Itertools;

use crate::logic::{Sort, Store, Symbol};
use crate::prover::{Calls, Evaluator, NoValue, Point, small_values};

const FUEL: usize = 200_000;
const VALUES_OF_AN_ARGUMENT: usize = 3;
const MOST_POINTS: usize = 81;

/// Only a natural or a value of a datatype counts. An integer or a truth value can meet equations that never end, as
/// `f(i) = f(i - 1) + 1`.
pub(crate) fn runs_away(store: &mut Store, function: Symbol) -> bool {
    let sort = store.result_sort(function);
    if store.is_predicate(function) || sort != Sort::NAT && store.datatype_of(sort).is_none() {
        return false;
    }
    let names = store.argument_names(function, "operand");
    let variables = store.vars(&names);
    let call = store.apply(function, &variables);
    let mut calls = Calls::default();
    let smallest = |&sort: &Sort| {
        small_values(store, &mut calls, sort).into_iter().take(VALUES_OF_AN_ARGUMENT).collect_vec()
    };
    let values = store.argument_sorts(function).iter().map(smallest).collect_vec();
    values.into_iter().multi_cartesian_product().take(MOST_POINTS).any(|values| {
        let point: Point = names.iter().copied().zip(values).collect();
        Evaluator::new(store, &mut calls, FUEL).term(call, &point) == Err(NoValue::OutOfFuel)
    })
}
