//! The checks on definitions by cases and by rules, which may come in groups.

use super::definition::{Flaw, check_coverage, check_variables, checked_patterns};
use crate::logic::{
    Case, Cases, Introduction, Meaning, MeaningForm, Name, Store, Symbol, Value, Written, WrittenKind,
};
use crate::support::deep;

pub(super) fn check_cases(store: &Store, symbol: Symbol, cases: &Cases) -> Result<(), Flaw> {
    let mut rows = Vec::new();
    for (index, (case, meaning)) in cases.cases().iter().zip(store.meanings(symbol)).enumerate() {
        rows.push(checked_patterns(store, symbol, index, &case.patterns, &case.variables)?);
        check_value(store, symbol, index, case, meaning)?;
    }
    check_coverage(store.arity(symbol), &rows)
}

fn check_value(
    store: &Store,
    symbol: Symbol,
    index: usize,
    case: &Case,
    meaning: &Meaning,
) -> Result<(), Flaw> {
    let is_predicate = store.is_predicate(symbol);
    for part in meaning.parts() {
        let (fits_sort, free, summary) = match part.form {
            MeaningForm::Term(term) => (!is_predicate, store.free_in_term(term), store.term_summary(term)),
            MeaningForm::Formula(body) => (is_predicate, store.free(body), store.summary(body)),
            MeaningForm::If(condition, _) => (!is_predicate, store.free(condition), store.summary(condition)),
        };
        check_variables(index, &case.variables, free)?;
        if !fits_sort || summary.loose > 0 {
            return Err(Flaw::Malformed);
        }
    }
    // A call is judged with the variables around it free, so no two of them may share a name.
    let is_apart = |formula: Written| hides_no_variable(store, formula, &mut case.variables.clone());
    if formulas_of(&case.value).into_iter().all(is_apart) { Ok(()) } else { Err(Flaw::Malformed) }
}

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

fn hides_no_variable(store: &Store, formula: Written, around: &mut Vec<Name>) -> bool {
    deep(|| match store.written(formula) {
        WrittenKind::True
        | WrittenKind::False
        | WrittenKind::Compare(..)
        | WrittenKind::Divides(..)
        | WrittenKind::Atom(..) => true,
        WrittenKind::Not(inner) => hides_no_variable(store, inner, around),
        WrittenKind::Binary(_, left, right) => {
            hides_no_variable(store, left, around) && hides_no_variable(store, right, around)
        }
        WrittenKind::Quantified(_, variable, _) if around.contains(&variable) => false,
        WrittenKind::Quantified(_, variable, body) => {
            around.push(variable);
            let is_apart = hides_no_variable(store, body, around);
            around.pop();
            is_apart
        }
    })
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

/// No earlier symbol mentions the group, so it is enough to look at the hypotheses themselves.
pub(super) fn check_rules(store: &Store, symbol: Symbol, rules: &[Introduction]) -> Result<(), Flaw> {
    if !store.is_predicate(symbol) {
        return Err(Flaw::Malformed);
    }
    for (index, Introduction { statement, .. }) in rules.iter().enumerate() {
        if !matches!(statement.conclusions(), &[atom] if store.predicate_of(atom) == Some(symbol)) {
            return Err(Flaw::OtherConclusion(index));
        }
        let inner_parts = statement.hypotheses().iter().flat_map(|&hypothesis| store.parts(hypothesis));
        let mut inner_symbols = store.symbols_in(inner_parts, []).into_iter();
        if let Some(member) = inner_symbols.find(|&other| store.are_together(symbol, other)) {
            return Err(Flaw::NotPositive(index, member));
        }
    }
    Ok(())
}
