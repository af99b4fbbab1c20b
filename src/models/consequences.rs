//! What the demands of a branch come to without a further choice.

use super::branch::Demand;
use super::structure::Row;
use super::unfolding::{Blocker, Choice, Unfolding, truth_value};
use crate::logic::{Body, Formula, FormulaKind as F, Term};

impl Unfolding<'_> {
    /// Takes the demands apart, and binds the variables that they fix. Returns false if one cannot be met.
    pub(super) fn settle(&mut self) -> bool {
        loop {
            let bound = self.branch.bindings.len();
            let mut pending = std::mem::take(&mut self.branch.demands);
            pending.reverse();
            while let Some(demand) = pending.pop() {
                let demand = Demand { formula: self.formula(demand.formula), ..demand };
                if demand.formula == truth_value(!demand.truth) {
                    return false;
                }
                match self.parts(demand) {
                    Some(parts) => pending.extend(parts.into_iter().rev()),
                    None => self.branch.demands.push(demand),
                }
            }
            if self.branch.bindings.len() == bound || *self.work_left == 0 {
                break;
            }
        }
        // A call is blocked by none of its arguments, so this adds no call.
        for index in 0..self.branch.calls.len() {
            let Row { arguments, value } = self.branch.calls[index].1.clone();
            self.branch.calls[index].1 = Row { arguments: self.terms(&arguments), value: self.term(value) };
        }
        true
    }

    /// What a demand comes to, unless that needs a choice.
    fn parts(&mut self, demand: Demand) -> Option<Vec<Demand>> {
        let Demand { formula, truth, .. } = demand;
        match (self.store().formula(formula), truth) {
            (F::False, _) => Some(Vec::new()),
            (F::Implies(inner, Formula::FALSE), _) => Some(vec![demand.then(inner, !truth)]),
            (F::And(a, b), true) | (F::Or(a, b), false) => {
                Some(vec![demand.then(a, truth), demand.then(b, truth)])
            }
            (F::Implies(a, b), false) => Some(vec![demand.then(a, true), demand.then(b, false)]),
            (F::Exists(_), true) | (F::Forall(_), false) => {
                let sort = self.store().bound_sort(formula);
                let witness = self.branch.new_variable(&mut self.builder.store, sort, self.fixed);
                Some(vec![demand.then(self.store().open(formula, witness), truth)])
            }
            (F::Atom(..), _)
                if let Some(Blocker { choice: Choice::Truth(name), .. }) =
                    self.blockers.get(&Body::Formula(formula)) =>
            {
                let store = &mut self.builder.store;
                let (variable, value) = (store.var(*name), store.numeral(truth.into()));
                self.bind(variable, value).then(Vec::new)
            }
            (F::Equal(left, right), true) => {
                (self.bind(left, right) || self.bind(right, left)).then(Vec::new)
            }
            (
                F::And(..)
                | F::Or(..)
                | F::Implies(..)
                | F::Exists(_)
                | F::Forall(_)
                | F::Equal(..)
                | F::Atom(..),
                _,
            ) => None,
        }
    }

    /// A number is bound only to a numeral, and an element never, as its value tells how many its sort has.
    fn bind(&mut self, variable: Term, value: Term) -> bool {
        let store = &self.builder.store;
        let Some(name) = store.as_variable(variable) else { return false };
        let is_fit = if store.is_number(variable) {
            store.as_constant(value).is_some() && !self.branch.elements.contains_key(&name)
        } else {
            !self.blockers.contains_key(&Body::Term(value)) && !store.free_in_term(value).contains(&name)
        };
        if !is_fit || *self.work_left == 0 {
            return false;
        }
        self.branch.bindings.insert(name, value);
        self.normal_forms.clear();
        self.blockers.clear();
        true
    }
}
