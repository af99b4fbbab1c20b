//! Proved lemmas, earlier theorems and assumptions, in the forms in which a goal uses them.

use std::cmp::Reverse;
use std::rc::Rc;

use itertools::Itertools;

use super::calls::{callee, calls_in};
use super::order::Order;
use super::polynomials::{gap, solutions};
use crate::kernel::FactId;
use crate::logic::{Body, Comparison, Formula, FormulaKind, Name, Store, Symbol};
use crate::support::{Map, Set};

/// One part of a fact, in normal form.
pub(super) struct Clause {
    pub(super) fact: FactId,
    /// The facts that its normal form rests on.
    pub(super) support: Vec<FactId>,
    pub(super) conditions: Vec<Formula>,
    pub(super) conclusion: Formula,
}

/// Rewrites a call, where the conditions hold and the result is smaller.
pub(super) struct Rule {
    pub(super) clause: Rc<Clause>,
    pub(super) left: Body,
    pub(super) right: Body,
}

/// Adds an instance of a clause to a goal that has these calls, which bind all its variables.
pub(super) struct Trigger {
    pub(super) clause: Rc<Clause>,
    pub(super) calls: Vec<Body>,
}

#[derive(Default)]
pub(super) struct LemmaRules {
    /// Those that have been read.
    pub(super) facts: Set<FactId>,
    rules: Map<Symbol, Vec<Rc<Rule>>>,
    pub(super) triggers: Vec<Rc<Trigger>>,
}

/// Each way to read a formula as a call and its value.
fn readings(store: &mut Store, conclusion: Formula) -> Vec<(Body, Body)> {
    let on_terms = |(left, right)| (Body::Term(left), Body::Term(right));
    let on_formulas = |(left, right)| (Body::Formula(left), Body::Formula(right));
    if let Some((Comparison::Equal, gap)) = gap(store, conclusion) {
        return solutions(store, &gap).into_iter().map(on_terms).collect();
    }
    match (store.as_equivalence(conclusion), store.formula(conclusion)) {
        (Some((left, right)), _) => [(left, right), (right, left)].map(on_formulas).to_vec(),
        (None, FormulaKind::Equal(left, right)) => [(left, right), (right, left)].map(on_terms).to_vec(),
        (None, FormulaKind::Implies(atom, Formula::FALSE)) => vec![on_formulas((atom, Formula::FALSE))],
        (None, _) => vec![on_formulas((conclusion, Formula::TRUE))],
    }
}

/// The largest calls, as far as each brings a new variable.
fn covering_calls(store: &Store, clause: &Clause) -> Option<Vec<Body>> {
    let formulas = || [clause.conclusion].into_iter().chain(clause.conditions.iter().copied());
    let mut open: Vec<Name> = formulas().flat_map(|formula| store.free(formula)).copied().collect();
    let mut chosen = Vec::new();
    let calls = calls_in(store, formulas()).into_iter();
    for call in calls.sorted_by_key(|&call| Reverse(store.body_summary(call).size)) {
        let count = open.len();
        open.retain(|name| !store.free_in_body(call).contains(name));
        if open.len() < count {
            chosen.push(call);
        }
    }
    open.is_empty().then_some(chosen)
}

impl LemmaRules {
    pub(super) fn on(&self, symbol: Symbol) -> &[Rc<Rule>] {
        self.rules.get(&symbol).map_or(&[], Vec::as_slice)
    }

    pub(super) fn add(&mut self, store: &mut Store, order: &mut Order, clause: Clause) {
        let clause = Rc::new(clause);
        let mut always_rewrites = false;
        for (left, right) in readings(store, clause.conclusion) {
            let is_bound = |name: &Name| {
                store.free_in_body(left).contains(name)
                    || clause.conditions.iter().any(|&condition| store.is_free(*name, condition))
            };
            let Some(symbol) = callee(store, left) else { continue };
            if store.free_in_body(right).iter().all(is_bound) {
                always_rewrites |= order.is_above(store, left, right);
                self.rules.entry(symbol).or_default().push(Rc::new(Rule {
                    clause: clause.clone(),
                    left,
                    right,
                }));
            }
        }
        if (!always_rewrites || !clause.conditions.is_empty())
            && let Some(calls) = covering_calls(store, &clause)
        {
            self.triggers.push(Rc::new(Trigger { clause, calls }));
        }
    }
}
