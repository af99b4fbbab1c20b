//! The sorts that a step leaves to its sequent: those of new variables and of witnesses, and those of cited facts.

use itertools::Itertools;

use super::premises::Found;
use crate::front::{Argument, StatedForm, StatedRule};
use crate::logic::{Args, Bindings, Formula, FormulaKind, Name, Sequent, Sort, SortPairs, Store, Term};

/// The sorts of the leading quantifiers of a formula, as `fix` or `use` meets them.
fn leading_sorts(store: &mut Store, mut formula: Formula, is_universal: bool, count: usize) -> Vec<Sort> {
    let mut sorts = Vec::new();
    while sorts.len() < count {
        formula = match (store.formula(formula), is_universal) {
            (FormulaKind::Forall(_), true) | (FormulaKind::Exists(_), false) => {
                let sort = store.bound_sort(formula);
                sorts.push(sort);
                let (_, hole) = store.hole_of(sort);
                store.open(formula, hole)
            }
            (FormulaKind::Implies(_, rest), true) | (FormulaKind::And(_, rest), false) => rest,
            (_, _) if let Some(body) = store.definiens(formula) => body,
            (_, _) => break,
        };
    }
    sorts
}

/// The terms at the sorts of the leading quantifiers of the first formula that they fit. New variables fit any.
fn fitted(
    store: &mut Store,
    formulas: &[Formula],
    is_universal: bool,
    terms: &[Term],
    are_new: bool,
) -> Vec<Term> {
    let fit = |&formula: &Formula| {
        let sorts = leading_sorts(store, formula, is_universal, terms.len());
        let at_sort = |(&term, sort): (&Term, Sort)| match store.as_variable(term).filter(|_| are_new) {
            Some(name) => {
                let name = store.with_sort(name, sort);
                Some(store.var(name))
            }
            None => store.term_of_sort(term, sort),
        };
        terms
            .iter()
            .zip(sorts)
            .map(at_sort)
            .collect::<Option<Vec<Term>>>()
            .filter(|own| own.len() == terms.len())
    };
    formulas.iter().find_map(fit).unwrap_or_else(|| terms.to_vec())
}

/// What a formula leaves open is likely to be as in the sequent beside it.
fn like_step(store: &mut Store, step: &Sequent, formula: Formula) -> Formula {
    let sorts = store.sorts_in(vec![formula], Vec::new());
    if store.open_parameters(sorts.clone()).is_empty() {
        return formula;
    }
    let guesses = store.guess_sorts(&[formula], &step.formulas().collect_vec(), store.fixed_pairs(sorts));
    guesses.first().and_then(|pairs| store.at_sorts(pairs).formula(formula).ok()).unwrap_or(formula)
}

fn form_with_sorts(store: &mut Store, step: &Sequent, form: StatedForm) -> StatedForm {
    let list = |store: &mut Store, formulas: &[Formula], terms: Args, is_universal: bool, are_new: bool| {
        let terms = store.args(terms).to_vec();
        let terms = fitted(store, formulas, is_universal, &terms, are_new);
        store.list(&terms)
    };
    match form {
        StatedForm::Fix(names) => StatedForm::Fix(list(store, step.right(), names, true, true)),
        StatedForm::Use(terms) => StatedForm::Use(list(store, step.right(), terms, false, false)),
        StatedForm::Have(formula) => StatedForm::Have(like_step(store, step, formula)),
        StatedForm::Cases(formula) => StatedForm::Cases(like_step(store, step, formula)),
        StatedForm::Obtain(formula, names) => {
            let formula = like_step(store, step, formula);
            StatedForm::Obtain(formula, list(store, &[formula], names, false, true))
        }
        StatedForm::Inversion(..) | StatedForm::Case { .. } => form,
    }
}

/// A rule whose formulas, variables and witnesses have the sorts that its sequent has for them.
pub(super) fn with_sorts(store: &mut Store, step: &Sequent, rule: StatedRule) -> StatedRule {
    match rule {
        StatedRule::Form { keyword, form } => {
            StatedRule::Form { keyword, form: form_with_sorts(store, step, form) }
        }
        StatedRule::Named { name, argument: Argument::Term(term), span } => {
            let is_universal = store.text(name) == "all_l";
            let side = if is_universal { step.left() } else { step.right() };
            let term = fitted(store, side, is_universal, &[term], false)[0];
            StatedRule::Named { name, argument: Argument::Term(term), span }
        }
        StatedRule::Named { name, argument: Argument::Formula(formula), span } => {
            StatedRule::Named { name, argument: Argument::Formula(like_step(store, step, formula)), span }
        }
        StatedRule::Named { .. } | StatedRule::OfReader(_) => rule,
    }
}

/// Why a term is no witness for a quantified formula.
pub(super) fn require_sort(store: &Store, quantified: Formula, term: Term) -> Found<()> {
    let sort = store.bound_sort(quantified);
    if store.sort_of(term) == sort { Ok(()) } else { Err(store.show().other_sort(term, sort)) }
}

/// What a citation's substitution says of the parameters of the cited sequent.
pub(super) fn shown_sorts(store: &Store, cited: &Sequent, written: &[(Name, Term)]) -> SortPairs {
    let mut pairs = SortPairs::new();
    for &(name, value) in written {
        let sort = store.sort_of(value);
        let mut extended = pairs.clone();
        if let Some(variable) = cited.variable_like(store, name)
            && store.open_parameters(vec![sort]).is_empty()
            && store.match_sort(store.sort_of_name(variable), sort, &mut extended)
        {
            pairs = extended;
        }
    }
    pairs
}

/// A substitution as it was written, for the variables of a sequent that have those texts.
pub(super) fn for_variables_of(
    store: &mut Store,
    step: &Sequent,
    cited: &Sequent,
    written: &[(Name, Term)],
) -> Found<Bindings> {
    let pair = |&(name, value): &(Name, Term)| {
        let Some(variable) = cited.variable_like(store, name) else {
            return Ok((store.with_sort(name, store.sort_of(value)), value));
        };
        let sort = store.sort_of_name(variable);
        // Nothing else gives a type to a variable that the step lacks.
        if let Some(new) = store.as_variable(value)
            && store.sort_of_name(new) != sort
            && step.variable_like(store, new).is_none()
        {
            let new = store.with_sort(new, sort);
            return Ok((variable, store.var(new)));
        }
        let value = store
            .term_of_sort(value, sort)
            .ok_or_else(|| format!("{} for `{}`", store.show().other_sort(value, sort), store.text(name)))?;
        Ok((variable, value))
    };
    written.iter().map(pair).try_collect()
}
