//! Which assertion is called the goal. The others contradict it just if they prove what it denies, so the choice
//! decides the shape of the statement, and not whether it holds.

use super::commands::under_par;
use super::expressions::Piece;
use super::values::{Kind, Value};
use crate::logic::{Connective, Quantifier};
use crate::support::deep;

/// The `φ` of `(not φ)`, whatever attributes stand around that.
pub(super) fn plainly_negated<'p>(mut term: Piece<'p>) -> Option<Piece<'p>> {
    while let Some(("!", [inner, ..])) = term.as_application() {
        term = inner;
    }
    if let Some(("not", [inner])) = term.as_application() { Some(inner) } else { None }
}

/// What a formula denies, if it ends in a negation: `∃x. φ ∧ ¬ψ` denies `∀x. φ → ψ`.
pub(super) fn denied(formula: &Value) -> Option<Value> {
    let span = formula.0.span;
    match (formula.kind(), formula.parts()) {
        (Kind::Not, [inner]) => Some(inner.clone()),
        (Kind::Quantified(Quantifier::Exists, variable), [body]) => {
            let all = Kind::Quantified(Quantifier::Forall, variable.clone());
            Some(Value::new(all, vec![deep(|| denied(body))?], span))
        }
        (Kind::Connected(Connective::And), [first, last]) => {
            Some(Value::connected(Connective::Implies, first.clone(), deep(|| denied(last))?, span))
        }
        (_, _) => None,
    }
}

fn is_numeral(mut term: &Value) -> bool {
    while *term.kind() == Kind::Successor {
        term = &term.parts()[0];
    }
    *term.kind() == Kind::Zero
}

/// Such as `~even(1)` of a predicate that only assertions speak of.
fn is_row_of_a_table(assertion: &Value, is_declared: impl Fn(&str) -> bool) -> bool {
    let (Kind::Not, [atom]) = (assertion.kind(), assertion.parts()) else { return false };
    matches!(atom.kind(), Kind::Call(name, _) if is_declared(name))
        && !atom.parts().is_empty()
        && atom.parts().iter().all(is_numeral)
}

fn is_negated_quantifier(assertion: &Value) -> bool {
    *assertion.kind() == Kind::Not && matches!(assertion.parts()[0].kind(), Kind::Quantified(..))
}

/// The index of the goal, given each assertion as written and as read.
///
/// The last plain negation comes first, as exported theorems keep their types. It gives way only where it is clearly
/// part of a definition, and a solver that prints with `let` has hidden the negation of the goal.
pub(super) fn choose(assertions: &[(Piece, Value)], is_declared: impl Fn(&str) -> bool) -> Option<usize> {
    // One that holds at every sort denies something only at some sort, which no statement of ours says.
    let last_that = |is_meant: fn(&Value) -> bool| {
        let is_generic = |written: Piece| matches!(under_par(written.items()), Ok(Some(_)));
        assertions.iter().rposition(|(written, value)| !is_generic(written) && is_meant(value))
    };
    let Some(plain) = assertions.iter().rposition(|(written, _)| plainly_negated(written).is_some()) else {
        return last_that(|value| denied(value).is_some());
    };
    match last_that(is_negated_quantifier) {
        Some(hidden) if hidden > plain && is_row_of_a_table(&assertions[plain].1, is_declared) => {
            Some(hidden)
        }
        Some(_) | None => Some(plain),
    }
}
