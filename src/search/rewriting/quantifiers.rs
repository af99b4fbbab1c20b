//! A `forall` among the hypotheses of a goal is assumed at the calls that it has. One that the conclusion needs is
//! proved apart, for new variables.

use itertools::Itertools;

use super::calls::calls_in;
use super::matching::match_call;
use super::rewriter::{Origin, Rewriter};
use crate::logic::{Bindings, Body, Formula, FormulaKind, Name, Store};

/// Of one hypothesis.
const MOST_INSTANCES: usize = 4;

fn is_universal(store: &Store, formula: Formula) -> bool {
    matches!(store.formula(formula), FormulaKind::Forall(_))
}

/// The first conjunct of a conclusion that is a `forall`.
pub(super) fn universal_part(store: &mut Store, conclusion: Formula) -> Option<Formula> {
    store.conjuncts(conclusion).into_iter().find(|&own| is_universal(store, own))
}

/// Its body at reserved variables, and those.
fn at_any_values(store: &mut Store, mut formula: Formula) -> (Formula, Vec<Name>) {
    let mut names = Vec::new();
    while is_universal(store, formula) {
        let name = store.reserved_name("any", names.len());
        let name = store.with_sort(name, store.bound_sort(formula));
        let variable = store.var(name);
        formula = store.open(formula, variable);
        names.push(name);
    }
    (formula, names)
}

/// Those that make one of its calls one of these.
fn instances(store: &mut Store, universal: Formula, calls: &[Body]) -> Vec<Formula> {
    let fixed: Bindings =
        store.free(universal).to_vec().into_iter().map(|name| (name, store.var(name))).collect();
    let (body, names) = at_any_values(store, universal);
    let mut patterns = calls_in(store, [body]);
    patterns.retain(|&call| names.iter().all(|name| store.free_in_body(call).contains(name)));
    let instance = |(&pattern, &call): (&Body, &Body)| {
        let mut bindings = fixed.clone();
        match_call(store, pattern, call, &mut bindings).then(|| store.substitute(body, &bindings))
    };
    patterns.iter().cartesian_product(calls).filter_map(instance).unique().take(MOST_INSTANCES).collect()
}

impl Rewriter<'_, '_> {
    /// Returns whether that is news.
    pub(super) fn assume_universals(&mut self, conclusion: Formula) -> bool {
        let store = &mut self.searcher.builder.store;
        let formulas = self.hypotheses.iter().map(|own| own.formula).collect_vec();
        let universals = formulas.iter().copied().filter(|&own| is_universal(store, own)).collect_vec();
        if universals.is_empty() {
            return false;
        }
        // A call that a hypothesis decides may be gone from all else.
        let calls = calls_in(store, formulas.into_iter().chain([conclusion]));
        let mut is_news = false;
        for universal in universals {
            for instance in instances(self.store(), universal, &calls) {
                is_news |= self.assume(instance, Origin::Lemma);
            }
        }
        is_news
    }
}
