//! The bridge between a formula as it was written and its meaning in the kernel.

use super::formulas::Spelling;
use crate::backends::proof_terms::language::{Expr, disjunction, entry, fresh, fun};
use crate::logic::{Comparison, Connective, Formula, Quantifier, Store, Written, WrittenKind};
use crate::support::deep;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Conversion {
    ToMeaning,
    ToWritten,
}

impl Conversion {
    /// It takes the meaning, the equivalence and a proof.
    pub(crate) fn entry(self) -> Expr {
        match self {
            Conversion::ToMeaning => entry("meant"),
            Conversion::ToWritten => entry("written"),
        }
    }
}

/// Converts a proof of a disjunction of formulas. A hosted proof has nothing but meanings.
pub(crate) fn convert<'f>(
    spelling: &impl Spelling<'f>,
    conversion: Conversion,
    written: &[Written],
    meaning: &[Formula],
    proof: Expr,
) -> Expr {
    if spelling.file().unit.is_hosted() {
        return proof;
    }
    let Some(equivalence) = equivalence(spelling.file().store, written) else { return proof };
    let meaning = disjunction(meaning.iter().map(|&formula| spelling.formula(formula)));
    conversion.entry().at([meaning, equivalence, proof])
}

/// A proof that some conclusions as written are equivalent to their meaning, unless the checker
/// sees that by itself, as it does for all but `true`, `<->`, and Coq's `>` and `>=` on integers.
fn equivalence(store: &Store, written: &[Written]) -> Option<Expr> {
    let (&first, rest) = written.split_first()?;
    if !rest.is_empty() {
        return congruence(store, Connective::Or, &[first], rest);
    }
    match store.written(first) {
        WrittenKind::Compare(Comparison::Greater, left, _) if store.is_integer(left) => {
            Some(entry("int_gt_congr"))
        }
        WrittenKind::Compare(Comparison::AtLeast, left, _) if store.is_integer(left) => {
            Some(entry("int_ge_congr"))
        }
        WrittenKind::False | WrittenKind::Compare(..) | WrittenKind::Divides(..) | WrittenKind::Atom(..) => {
            None
        }
        WrittenKind::True => Some(entry("true_congr")),
        WrittenKind::Not(inner) => congruence(store, Connective::Implies, &[inner], &[]),
        WrittenKind::Binary(connective, left, right) => congruence(store, connective, &[left], &[right]),
        WrittenKind::Quantified(quantifier, _, body) => {
            let each = fun([fresh("x")], deep(|| equivalence(store, &[body]))?);
            Some(entry(if quantifier == Quantifier::Forall { "all_congr" } else { "ex_congr" }).at([each]))
        }
    }
}

fn congruence(store: &Store, connective: Connective, left: &[Written], right: &[Written]) -> Option<Expr> {
    let parts = deep(|| [equivalence(store, left), equivalence(store, right)]);
    if connective != Connective::Iff && parts.iter().all(Option::is_none) {
        return None;
    }
    let name = match connective {
        Connective::And => "and_congr",
        Connective::Or => "or_congr",
        Connective::Implies => "imp_congr",
        Connective::Iff => "iff_congr",
    };
    Some(entry(name).at(parts.map(|part| part.unwrap_or_else(|| entry("same")))))
}
