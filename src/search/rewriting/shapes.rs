//! The shapes of a call: its outermost few symbols, with variables below.

use super::calls::{arguments, is_callable, with_arguments};
use crate::logic::{Bindings, Body, Store, Symbol, Term};
use crate::search::terms::{Call, Head};
use crate::support::deep;
use itertools::Itertools;

/// Below the symbol of the call.
const MOST_INNER_SYMBOLS: usize = 2;
const LONGEST_NEST: usize = 4;
const MOST_VARIABLES: usize = 4;

/// The top of a term.
#[derive(Clone)]
enum Outline {
    /// A variable stands for this.
    Cut(Term),
    Kept(Term, Vec<Outline>),
}

/// A call over variables, and the terms at which the goal has it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Shape {
    pub(super) call: Body,
    pub(super) instance: Bindings,
}

/// The ways to keep just so many symbols of some terms.
fn outlines(store: &Store, terms: &[Term], symbols: usize) -> Vec<Vec<Outline>> {
    let Some((&last, others)) = terms.split_last() else {
        return Vec::from_iter((symbols == 0).then(Vec::new));
    };
    let mut rows = Vec::new();
    for own in 0..=symbols {
        let tops = deep(|| outlines_of(store, last, own));
        for (row, top) in outlines(store, others, symbols - own).into_iter().cartesian_product(tops) {
            rows.push([row, vec![top]].concat());
        }
    }
    rows
}

fn outlines_of(store: &Store, term: Term, symbols: usize) -> Vec<Outline> {
    let is_lambda = store.function_of(term).is_some_and(|own| store.as_lambda(own).is_some());
    if is_lambda && store.operands(term).is_empty() {
        return Vec::from_iter((symbols == 0).then(|| Outline::Kept(term, Vec::new())));
    }
    match symbols.checked_sub(1) {
        None => vec![Outline::Cut(term)],
        Some(_) if store.as_variable(term).is_some() => Vec::new(),
        Some(rest) => outlines(store, &store.operands(term), rest)
            .into_iter()
            .map(|own| Outline::Kept(term, own))
            .collect(),
    }
}

impl Outline {
    fn add_cuts(&self, cuts: &mut Vec<Term>) {
        match self {
            Outline::Cut(term) => cuts.push(*term),
            Outline::Kept(_, operands) => operands.iter().for_each(|operand| operand.add_cuts(cuts)),
        }
    }

    /// With these terms for its cuts, from the left.
    fn filled(&self, store: &mut Store, terms: &mut impl Iterator<Item = Term>) -> Term {
        match self {
            Outline::Cut(term) => terms.next().unwrap_or(*term),
            Outline::Kept(term, operands) => {
                let operands = operands.iter().map(|operand| operand.filled(store, terms)).collect_vec();
                store.with_operands(*term, &operands)
            }
        }
    }
}

/// `shares` says whether equal cuts get one variable.
fn shape(store: &mut Store, call: Body, row: &[Outline], shares: bool) -> Option<Shape> {
    let mut cuts = Vec::new();
    row.iter().for_each(|outline| outline.add_cuts(&mut cuts));
    let owner = |index: usize| {
        if shares { cuts.iter().position(|&own| own == cuts[index]).unwrap_or(index) } else { index }
    };
    let owners =
        (0..cuts.len()).map(owner).unique().sorted_by_key(|&index| store.sort_of(cuts[index])).collect_vec();
    if owners.len() > MOST_VARIABLES {
        return None;
    }
    let sorts = owners.iter().map(|&index| store.sort_of(cuts[index])).collect_vec();
    let names = store.reserved_names("hole", &sorts);
    let variables = store.vars(&names);
    let mut terms = (0..cuts.len())
        .filter_map(|index| Some(variables[owners.iter().position(|&own| own == owner(index))?]));
    let operands = row.iter().map(|outline| outline.filled(store, &mut terms)).collect_vec();
    let instance = names.into_iter().zip(owners.iter().map(|&index| cuts[index])).collect();
    Some(Shape { call: with_arguments(store, call, &operands), instance })
}

/// The most general first.
pub(super) fn shapes(store: &mut Store, calls: &[Body]) -> Vec<Shape> {
    let mut found = Vec::new();
    for (symbols, &call, shares) in itertools::iproduct!(0..=MOST_INNER_SYMBOLS, calls, [false, true]) {
        for row in outlines(store, &arguments(store, call), symbols) {
            found.extend(shape(store, call, &row, shares));
        }
    }
    found.into_iter().unique().collect()
}

/// Those that keep symbols along one path only.
pub(super) fn nests(store: &mut Store, calls: &[Body]) -> Vec<Shape> {
    let mut found = Vec::new();
    for (symbols, &call) in (1..=LONGEST_NEST).cartesian_product(calls) {
        for row in paths(store, &arguments(store, call), symbols) {
            found.extend(shape(store, call, &row, false));
        }
    }
    found.into_iter().unique_by(|own| own.call).collect()
}

fn paths(store: &Store, terms: &[Term], symbols: usize) -> Vec<Vec<Outline>> {
    let row = terms.iter().flat_map(|&term| outlines_of(store, term, 0)).collect_vec();
    if symbols == 0 {
        return vec![row];
    }
    let mut rows = Vec::new();
    for (index, &term) in terms.iter().enumerate() {
        if store.datatype_of(store.sort_of(term)).is_none() || store.operands(term).is_empty() {
            continue;
        }
        for operands in paths(store, &store.operands(term), symbols - 1) {
            rows.push([&row[..index], &[Outline::Kept(term, operands)], &row[index + 1..]].concat());
        }
    }
    rows
}

/// One symbol with the call of another at one of its arguments, and variables elsewhere.
pub(super) fn compositions(store: &mut Store, outer: Symbol, inner: Symbol) -> Vec<Body> {
    if !is_callable(store, outer)
        || store.is_predicate(inner)
        || store.integer_operator(inner).is_some()
        || store.as_lambda(inner).is_some()
    {
        return Vec::new();
    }
    let [own, others] =
        [(outer, "outer"), (inner, "inner")].map(|(symbol, stem)| store.argument_names(symbol, stem));
    let [arguments, operands] = [own, others].map(|names| store.vars(&names));
    let call = Call { head: Head::Symbol(outer), arguments };
    let term = store.apply(inner, &operands);
    let places =
        store.argument_sorts(outer).iter().positions(|&sort| sort == store.sort_of(term)).collect_vec();
    places.into_iter().map(|place| call.with_argument(place, term).body(store)).collect()
}
