//! The terms that `:named` gives a name, which may then stand for them.

use itertools::Itertools;

use super::expressions::{Expression, Piece, Shape};
use crate::support::{OrderedMap, deep};

/// `None` for a term that has a variable of a binder around it, which the standard forbids.
pub(super) type Labelled<'p> = OrderedMap<&'p str, Option<Piece<'p>>>;

pub(super) fn label_of<'p>(term: Piece<'p>) -> Option<&'p str> {
    let Some(("!", attributes)) = term.as_application() else { return None };
    let (_, label) =
        attributes.iter().tuple_windows().find(|(key, _)| matches!(key.shape, Shape::Literal(":named")))?;
    label.as_symbol()
}

pub(super) fn mentions_any(term: Piece, names: &[&str]) -> bool {
    term.as_symbol().is_some_and(|name| names.contains(&name))
        || deep(|| term.items().iter().any(|item| mentions_any(item, names)))
}

/// The variables that a term binds somewhere in its parts.
fn bound_by<'p>(term: Piece<'p>) -> Vec<&'p str> {
    let head = |pair: Piece<'p>| pair.items().first();
    match term.as_application() {
        Some(("let" | "forall" | "exists" | "lambda", [bindings, _])) => {
            bindings.items().iter().filter_map(head).filter_map(Expression::as_symbol).collect()
        }
        Some(("match", [_, written @ ..])) => {
            let cases = written.iter().chain(written.iter().flat_map(Expression::items));
            let patterns = cases.filter_map(|case| case.items().iter().nth_back(1));
            let variables =
                |pattern: Piece<'p>| pattern.items().get(1..).unwrap_or(std::slice::from_ref(pattern));
            patterns.flat_map(variables).filter_map(Expression::as_symbol).collect()
        }
        Some(("par", [parameters, _])) => {
            parameters.items().iter().filter_map(Expression::as_symbol).collect()
        }
        Some(_) | None => Vec::new(),
    }
}

pub(super) fn add_labels<'p>(term: Piece<'p>, bound: &mut Vec<&'p str>, labelled: &mut Labelled<'p>) {
    if let Some(label) = label_of(term) {
        labelled
            .entry(label)
            .or_insert_with(|| Some(term).filter(|_| bound.is_empty() || !mentions_any(term, bound)));
    }
    let before = bound.len();
    bound.extend(bound_by(term));
    for item in term.items() {
        deep(|| add_labels(item, bound, labelled));
    }
    bound.truncate(before);
}
