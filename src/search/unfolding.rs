//! The case that a call fits, or else the splits that would tell.

use dashu_int::IBig;
use itertools::Itertools;

use super::simplifier::{Simplifier, Split};
use super::terms::{Call, Head, written};
use super::theory::{Case, Ground, Value};
use crate::kernel::Pattern;
use crate::logic::{Bindings, Formula, FormulaKind as F, Symbol, Term};
use crate::prover::Polynomial;

/// An unfolding under a condition counts as this many, as it may never end.
const GUARDED: usize = 10;

impl Simplifier<'_, '_> {
    /// What a call unfolds to, or else itself with normal arguments.
    pub(super) fn call(&mut self, symbol: Symbol, arguments: &[Term]) -> Value {
        let call = self.normal_call(&Call { head: Head::Symbol(symbol), arguments: arguments.to_vec() });
        let fitted =
            if self.reading.blocked.contains_key(&call) { Err(Vec::new()) } else { self.fitting_case(&call) };
        if !matches!(fitted, Ok((Case { ground: Ground::ClosedForm(_), .. }, _))) {
            self.reading.met.insert(call.clone());
        }
        match fitted {
            Ok((case, bindings)) => {
                self.unfoldings_left = self.unfoldings_left.saturating_sub(match case.ground {
                    Ground::ClosedForm(_) => 0,
                    Ground::Definition | Ground::Given(_) if case.guards.is_empty() => 1,
                    Ground::Definition | Ground::Given(_) => GUARDED,
                });
                if let Ground::Given(fact) | Ground::ClosedForm(fact) = case.ground {
                    self.reading.facts.insert(fact);
                }
                match case.value {
                    _ if case.is_rule() => {
                        let guards = self.store().substitute_each(&case.guards, &bindings);
                        Value::Formula(self.store().conjunction(&guards))
                    }
                    Value::Term(term) => Value::Term(self.store().substitute_term(term, &bindings)),
                    Value::Formula(formula) => Value::Formula(self.store().substitute(formula, &bindings)),
                }
            }
            Err(splits) => {
                self.reading.blocked.entry(call.clone()).or_insert(splits);
                let store = self.store();
                if store.is_predicate(symbol) {
                    Value::Formula(store.atom(symbol, &call.arguments))
                } else {
                    Value::Term(call.term(store))
                }
            }
        }
    }

    /// The splits that would let a call unfold. `None` if it does.
    pub(super) fn splits_for(&mut self, call: &Call) -> Option<Vec<Split>> {
        let call = self.normal_call(call);
        if call.head == Head::Power {
            let exponent = self.polynomial(call.arguments[1]);
            return (exponent.constant_part().is_zero() && !exponent.is_zero())
                .then(|| self.variable_splits(&exponent));
        }
        self.refill();
        self.fitting_case(&call).err()
    }

    fn fitting_case(&mut self, call: &Call) -> Result<(Case, Bindings), Vec<Split>> {
        let Some(symbol) = call.symbol() else { return Err(Vec::new()) };
        if self.unfoldings_left == 0 || call.is_loose(self.store()) {
            return Err(Vec::new());
        }
        let arguments = call.arguments.iter().map(|&argument| self.polynomial(argument)).collect_vec();
        let mut splits = Vec::new();
        for case in self.searcher.theory.cases(symbol).to_vec() {
            self.searcher.spent += 1;
            match self.fit(&case, &arguments) {
                Ok(bindings) => return Ok((case, bindings)),
                Err(_) if matches!(case.ground, Ground::ClosedForm(_)) => {}
                Err(own) => splits.extend(own),
            }
        }
        Err(splits.into_iter().unique().collect())
    }

    /// There is no split if the case can never fit.
    fn fit(&mut self, case: &Case, arguments: &[Polynomial]) -> Result<Bindings, Vec<Split>> {
        let mut bindings = Bindings::new();
        let mut undecided = None;
        for (&pattern, argument) in case.patterns.iter().zip(arguments) {
            let constant = argument.constant_part();
            match pattern {
                Pattern::From(least, name) if constant >= least.into() => {
                    bindings.push((name, written(self.store(), &argument.shifted(-IBig::from(least)))));
                }
                Pattern::Exactly(value) if constant > value.into() => return Err(Vec::new()),
                Pattern::Exactly(value) if *argument == Polynomial::constant(value) => {}
                Pattern::Exactly(_) | Pattern::From(..) if argument.is_constant() => return Err(Vec::new()),
                Pattern::Exactly(_) | Pattern::From(..) => undecided = undecided.or(Some(argument)),
            }
        }
        if let Some(argument) = undecided {
            return Err(self.variable_splits(argument));
        }
        if case.is_rule() {
            return Ok(bindings);
        }
        for &guard in &case.guards {
            let guard = self.store().substitute(guard, &bindings);
            match self.decided(guard) {
                Some(true) => {}
                Some(false) => return Err(Vec::new()),
                None => return Err(vec![Split::Condition(self.unnegated(guard))]),
            }
        }
        Ok(bindings)
    }

    fn unnegated(&mut self, formula: Formula) -> Formula {
        if let F::Implies(inner, Formula::FALSE) = self.store().formula(formula) { inner } else { formula }
    }

    /// By the hypotheses as they stand, or else by all points at which they hold.
    fn decided(&mut self, condition: Formula) -> Option<bool> {
        let positive = self.unnegated(condition);
        let negative = self.store().not(positive);
        if self.context.assumes(positive) || self.context.assumes(negative) {
            return Some(self.context.assumes(condition));
        }
        let models = self.models.get_or_insert_with(|| self.searcher.models(&self.context));
        models.iter().filter_map(|point| self.searcher.truth(condition, point)).all_equal_value().ok()
    }

    pub(super) fn variable_splits(&mut self, argument: &Polynomial) -> Vec<Split> {
        argument
            .atoms()
            .unique()
            .filter_map(|atom| self.store().as_variable(atom))
            .map(Split::Variable)
            .collect()
    }
}
