//! Lemmas for a stuck goal with an `exists`: the goal for any witness of a hypothesis, or at some of its conclusion.

use itertools::Itertools;

use super::conjecture::Conjecture;
use super::term_bank::Operator;
use super::view::View;
use crate::logic::{Bindings, Body, Formula, FormulaKind, Name, Sequent, Sort, Store, Term};
use crate::search::searcher::Searcher;
use crate::search::statistics::Source;
use crate::search::terms::{fresh_names_of, variables_in_order};

/// Of the terms that are tried for one variable, and of the rows of those.
const MOST_TERMS: usize = 120;
const MOST_ROWS: usize = 1_500;

/// Rewriting and `arith` know a divisibility as it stands.
fn is_existential(store: &Store, formula: Formula) -> bool {
    matches!(store.formula(formula), FormulaKind::Exists(_)) && store.as_divisibility(formula).is_none()
}

/// Its body at variables that a sequent does not have, and those.
fn at_new_variables(store: &mut Store, mut formula: Formula, sequent: &Sequent) -> (Formula, Vec<Name>) {
    let mut taken = variables_in_order(store, sequent);
    let count = taken.len();
    while is_existential(store, formula) {
        taken.extend(fresh_names_of(store, &[store.bound_sort(formula)], &taken));
        let variable = store.var(taken[taken.len() - 1]);
        formula = store.open(formula, variable);
    }
    (formula, taken.split_off(count))
}

/// A sequent with a new variable for the witness of each hypothesis. It says the same.
pub(super) fn with_witnesses(store: &mut Store, goal: &Sequent) -> Sequent {
    let mut sequent = goal.clone();
    while let Some(existential) = sequent.left().iter().copied().find(|&own| is_existential(store, own)) {
        let (body, _) = at_new_variables(store, existential, &sequent);
        let others = sequent.left().iter().copied().filter(|&own| own != existential);
        sequent = Sequent::new(others.chain(store.conjuncts(body)), sequent.right().iter().copied());
    }
    sequent
}

/// The first terms that an operator makes of some others.
fn applications(store: &mut Store, operator: &Operator, terms: &[Term]) -> Vec<Term> {
    let of_sort = |sort: Sort| terms.iter().copied().filter(|&own| store.sort_of(own) == sort).collect_vec();
    let rows = operator.sorts(store).into_iter().map(of_sort).multi_cartesian_product();
    let term =
        |row: Vec<Term>| if let Body::Term(term) = operator.at(store, row) { Some(term) } else { None };
    rows.take(MOST_TERMS).filter_map(term).collect()
}

impl Searcher<'_> {
    pub(super) fn by_witnesses(&mut self, view: &View) -> Option<Conjecture> {
        let store = &mut self.builder.store;
        let hypotheses = view.hypotheses.iter().filter(|own| !own.is_idle(store)).map(|own| own.formula);
        let goal = Sequent::new(hypotheses, [view.conclusion]);
        let mut lemma = with_witnesses(store, &goal);
        if lemma == goal {
            lemma = is_existential(store, view.conclusion).then(|| self.at_some_witnesses(&goal))??;
        }
        Some(Conjecture::new(&mut self.builder.store, &lemma, &[], Source::Generalisation))
    }

    /// At the first that pass the tests, where the small ones come first.
    fn at_some_witnesses(&mut self, goal: &Sequent) -> Option<Sequent> {
        let (body, names) = at_new_variables(&mut self.builder.store, goal.right()[0], goal);
        let sorts = names.iter().map(|&name| self.builder.store.sort_of_name(name)).collect_vec();
        let choices = sorts.into_iter().map(|sort| self.small_terms(goal, sort)).collect_vec();
        let places = choices.iter().map(|terms| 0..terms.len()).multi_cartesian_product();
        let places = places
            .take(MOST_TERMS.pow(2))
            .sorted_by_key(|row| row.iter().map(|own| own + 1).product::<usize>());
        for row in places.take(MOST_ROWS) {
            let terms = row.iter().zip(&choices).map(|(&place, terms)| terms[place]);
            let witnesses: Bindings = names.iter().copied().zip(terms).collect();
            let claim = self.builder.store.substitute(body, &witnesses);
            let lemma = Sequent::new(goal.left().iter().copied(), [claim]);
            if self.is_spent() {
                return None;
            }
            if !self.fails_at_once(&lemma) && self.passes_tests(&lemma) {
                return Some(self.with_needed_hypotheses(lemma));
            }
        }
        None
    }

    /// The terms of a goal and the constants, and then each operator at those.
    fn small_terms(&mut self, goal: &Sequent, sort: Sort) -> Vec<Term> {
        let store = &mut self.builder.store;
        let mut atoms = store.terms_in(goal.formulas());
        atoms.retain(|&term| store.term_summary(term).loose == 0);
        atoms.sort_by_key(|&term| store.term_summary(term).size);
        let operators = self.rewriting.operators.iter().filter(|own| matches!(own.template, Body::Term(_)));
        let (constants, others): (Vec<&Operator>, Vec<&Operator>) =
            operators.partition(|own| own.parameters.is_empty());
        for round in [constants, others] {
            let made = round.into_iter().flat_map(|own| applications(store, own, &atoms)).collect_vec();
            atoms.extend(made);
        }
        let fitting = atoms.into_iter().filter(|&term| store.sort_of(term) == sort).unique();
        fitting.sorted_by_key(|&term| store.term_summary(term).size).take(MOST_TERMS).collect()
    }
}
