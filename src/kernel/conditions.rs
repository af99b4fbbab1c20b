//! The conditions of a definition, and whether they can be computed.

use crate::logic::{Store, Symbol, Value, Written, WrittenKind};

/// The conditions of a function's value, or the body of a predicate.
pub(super) fn formulas_of(value: &Value) -> Vec<Written> {
    let mut formulas = Vec::new();
    let mut pending = vec![value];
    while let Some(value) = pending.pop() {
        match value {
            Value::Term(_) => {}
            Value::Formula(body) => formulas.push(*body),
            Value::If(condition, branches) => {
                formulas.push(*condition);
                pending.extend(branches.iter().rev());
            }
        }
    }
    formulas
}

/// The first unbounded quantifier of a formula, or atom that has no test.
pub(super) fn undecidable_part(
    store: &Store,
    formula: Written,
    is_decidable: impl Fn(Symbol) -> bool,
) -> Option<Written> {
    store.written_parts(formula).into_iter().find(|&part| match store.written(part) {
        WrittenKind::Atom(predicate, _) => !is_decidable(predicate),
        WrittenKind::Quantified(..) => store.written_range(part).is_none(),
        WrittenKind::True
        | WrittenKind::False
        | WrittenKind::Compare(..)
        | WrittenKind::Divides(..)
        | WrittenKind::Not(_)
        | WrittenKind::Binary(..) => false,
    })
}
