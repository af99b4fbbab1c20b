//! Matching against normal forms. A sum or a product with one open variable is solved for it.

use itertools::Itertools;

use super::calls::{arguments, callee};
use super::polynomials::{difference, expanded, written};
use crate::logic::{Bindings, Body, Name, Store, Term};
use crate::prover::Outermost;
use crate::support::{deep, lookup};

/// Extends `bindings` so that they turn one call into another. After a failure they hold rubbish.
pub(super) fn match_call(store: &mut Store, pattern: Body, target: Body, bindings: &mut Bindings) -> bool {
    match_but_for_sums(store, pattern, target, bindings).is_some_and(|sums| match_sums(store, sums, bindings))
}

/// The first half of [`match_call`]. It returns each sum of the pattern with its target.
pub(super) fn match_but_for_sums(
    store: &mut Store,
    pattern: Body,
    target: Body,
    bindings: &mut Bindings,
) -> Option<Vec<(Term, Term)>> {
    if callee(store, pattern) != callee(store, target) {
        return None;
    }
    let mut pairs = arguments(store, pattern).into_iter().zip(arguments(store, target));
    let mut sums = Vec::new();
    pairs
        .all(|(pattern, target)| match_outside_sums(store, pattern, target, bindings, &mut sums))
        .then_some(sums)
}

pub(super) fn match_sums(store: &mut Store, sums: Vec<(Term, Term)>, bindings: &mut Bindings) -> bool {
    sums.into_iter().all(|(pattern, target)| deep(|| match_sum(store, pattern, target, bindings)))
}

/// The sums wait, as the rest may give their variables values.
fn match_outside_sums(
    store: &mut Store,
    pattern: Term,
    target: Term,
    bindings: &mut Bindings,
    sums: &mut Vec<(Term, Term)>,
) -> bool {
    if let Some(variable) = store.as_variable(pattern) {
        if let Some(&value) = lookup(bindings, variable) {
            return value == target;
        }
        bindings.push((variable, target));
        return store.sort_of(pattern) == store.sort_of(target);
    }
    if store.free_in_term(pattern).is_empty() {
        return pattern == target;
    }
    if !matches!(Outermost::of(store, pattern), Outermost::Other | Outermost::Succ(_)) {
        sums.push((pattern, target));
        return true;
    }
    let Some(operands) = store.paired_operands(pattern, target) else { return false };
    deep(|| operands.into_iter().all(|(own, other)| match_outside_sums(store, own, other, bindings, sums)))
}

fn match_sum(store: &mut Store, pattern: Term, target: Term, bindings: &mut Bindings) -> bool {
    let is_open = |name: &&Name| lookup(bindings, **name).is_none();
    let open = store.free_in_term(pattern).iter().filter(is_open).copied().collect_vec();
    match open[..] {
        [] => {
            let instance = store.substitute_term(pattern, bindings);
            return difference(store, instance, target).is_zero();
        }
        [variable] if let Some(value) = solved(store, pattern, target, variable, bindings) => {
            bindings.push((variable, value));
            return true;
        }
        _ => {}
    }
    let Some(operands) = store.paired_operands(pattern, target) else { return false };
    let mut sums = Vec::new();
    operands.into_iter().all(|(own, other)| match_outside_sums(store, own, other, bindings, &mut sums))
        && match_sums(store, sums, bindings)
}

fn solved(
    store: &mut Store,
    pattern: Term,
    target: Term,
    variable: Name,
    bindings: &Bindings,
) -> Option<Term> {
    let sort = store.sort_of_name(variable);
    let (_, hole) = store.hole_of(sort);
    let instance = store.substitute_term(pattern, &[&bindings[..], &[(variable, hole)]].concat());
    let (factor, rest) = expanded(store, instance).around(hole);
    let value = expanded(store, target).minus(&rest).over(&factor)?;
    let has_hole = store.subterms(value.atoms().chain(factor.atoms())).contains(&hole);
    if has_hole { None } else { written(store, sort, &value) }
}
