//! The conditions of a definition, and whether they can be computed.

use crate::logic::{Store, Symbol, Value, Written, WrittenKind};
use crate::support::deep;

/// The conditions of a function's value, or the body of a predicate.
pub(super) fn formulas_of(value: &Value) -> Vec<Written> {
    match value {
        Value::Term(_) => Vec::new(),
        Value::Formula(body) => vec![*body],
        Value::If(condition, branches) => {
            deep(|| [vec![*condition], formulas_of(&branches[0]), formulas_of(&branches[1])].concat())
        }
    }
}

/// The first unbounded quantifier of a formula, or atom or equation that has no test.
pub(super) fn undecidable_part(
    store: &Store,
    formula: Written,
    is_decidable: impl Fn(Symbol) -> bool,
) -> Option<Written> {
    store.written_parts(formula).into_iter().find(|&part| {
        let is_unbounded =
            matches!(store.written(part), WrittenKind::Quantified(..)) && store.written_range(part).is_none();
        let compares_functions = matches!(store.written(part), WrittenKind::Compare(_, left, _)
            if !store.has_equality_test(store.sort_of(left)));
        let lacks_test = store.written_predicate(part).is_some_and(|predicate| !is_decidable(predicate));
        is_unbounded || compares_functions || lacks_test
    })
}
