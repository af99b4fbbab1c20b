//! Which assertion is called the goal. The others contradict it just if they prove what it denies, so the choice
//! decides the shape of the statement, and not whether it holds.

use super::commands::Piece;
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
        (Kind::Quantified(Quantifier::Exists, names), [body]) => {
            let all = Kind::Quantified(Quantifier::Forall, names.clone());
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

/// Such as `even(1)`, whose denial is a row of a table.
fn is_atom_at_numerals(formula: &Value) -> bool {
    matches!(formula.kind(), Kind::Call(_))
        && !formula.parts().is_empty()
        && formula.parts().iter().all(is_numeral)
}

/// The index of the goal, given each assertion as written and what it denies.
pub(super) fn choose(assertions: &[Piece], denials: &[Option<Value>]) -> Option<usize> {
    let Some(plain) = assertions.iter().rposition(|&assertion| plainly_negated(assertion).is_some()) else {
        return denials.iter().rposition(Option::is_some);
    };
    let is_general = |denial: &Option<Value>| {
        denial.as_ref().is_some_and(|own| matches!(own.kind(), Kind::Quantified(..)))
    };
    let later = denials.iter().rposition(is_general).filter(|&index| index > plain);
    later.filter(|_| denials[plain].as_ref().is_some_and(is_atom_at_numerals)).or(Some(plain))
}
