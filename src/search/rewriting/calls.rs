//! A call is a term or an atom of a symbol that may unfold: no constructor, no `fun` and no built-in operator.

use crate::logic::{Body, Formula, Sort, Store, Symbol, Term, Terms};
use crate::support::{OrderedSet, Set, deep};

pub(super) fn is_callable(store: &Store, symbol: Symbol) -> bool {
    !store.makes_values(symbol) && store.integer_operator(symbol).is_none() && !symbol.is_natural_order()
}

/// The symbol of a call.
pub(super) fn callee(store: &Store, expression: Body) -> Option<Symbol> {
    let symbol = match expression {
        Body::Term(term) => store.function_of(term),
        Body::Formula(atom) => store.predicate_of(atom),
    };
    symbol.filter(|&symbol| is_callable(store, symbol))
}

pub(super) fn arguments(store: &Store, call: Body) -> Terms {
    match call {
        Body::Term(term) => store.operands(term),
        Body::Formula(atom) => store.atom_terms(atom),
    }
}

pub(super) fn with_arguments(store: &mut Store, call: Body, arguments: &[Term]) -> Body {
    match call {
        Body::Term(term) => Body::Term(store.with_operands(term, arguments)),
        Body::Formula(atom) => Body::Formula(store.with_children(atom, arguments, &store.parts(atom))),
    }
}

/// The terms and the formulas right below.
pub(super) fn parts(store: &Store, expression: Body) -> Vec<Body> {
    let mut parts: Vec<Body> = arguments(store, expression).into_iter().map(Body::Term).collect();
    if let Body::Formula(formula) = expression {
        parts.extend(store.parts(formula).into_iter().map(Body::Formula));
    }
    parts
}

/// Those without bound variables, from left to right and the inner ones first.
pub(super) fn calls_in(store: &Store, formulas: impl IntoIterator<Item = Formula>) -> Vec<Body> {
    let mut entered = Set::default();
    let mut calls = OrderedSet::default();
    for formula in formulas {
        add_calls(store, Body::Formula(formula), &mut entered, &mut calls);
    }
    calls.into_iter().collect()
}

fn add_calls(store: &Store, expression: Body, entered: &mut Set<Body>, calls: &mut OrderedSet<Body>) {
    if !entered.insert(expression) {
        return;
    }
    for part in parts(store, expression) {
        deep(|| add_calls(store, part, entered, calls));
    }
    if callee(store, expression).is_some() && store.body_summary(expression).loose == 0 {
        calls.insert(expression);
    }
}

/// `left = right` or `left <-> right`, for two of one kind.
pub(super) fn equated(store: &mut Store, left: Body, right: Body) -> Formula {
    match (left, right) {
        (Body::Term(left), Body::Term(right)) => store.equal(left, right),
        (Body::Formula(atom), Body::Formula(Formula::TRUE)) => atom,
        (Body::Formula(atom), Body::Formula(Formula::FALSE)) => store.not(atom),
        (Body::Formula(left), Body::Formula(right)) => store.equivalence(left, right),
        (Body::Term(_), Body::Formula(_)) | (Body::Formula(_), Body::Term(_)) => {
            unreachable!("a term is never compared with a formula")
        }
    }
}

/// Whether it is a datatype without recursion, so that splitting its values comes to an end.
pub(super) fn is_flat(store: &Store, sort: Sort) -> bool {
    store.datatype_of(sort).is_some() && !store.held_sorts(store.field_sorts(sort)).contains(&sort)
}

/// Whether a term is a value of a datatype that some function computes.
pub(super) fn is_computed(store: &Store, term: Term) -> bool {
    store.datatype_of(store.sort_of(term)).is_some() && store.as_pattern(term).is_none()
}
