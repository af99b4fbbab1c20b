//! Calls of defined functions: their equations where the arguments fit a case, and their values where they are closed.

use std::borrow::Cow;

use dashu_int::IBig;
use itertools::Itertools;

use super::branch::Branch;
use super::evidence::Fact;
use super::solver::Solver;
use crate::limits::Exhausted;
use crate::logic::{Arguments, Bindings, Symbol, Term, Terms, first_fitting};
use crate::prover::calculator::is_closed;
use crate::prover::ring::Polynomial;

/// On one branch. `f(n + 1000000)` would not stop by itself.
pub(super) const MOST_UNFOLDINGS: usize = 600;
/// A closed call that has no value within the limits counts as this many.
const HOPELESS: usize = 150;

/// The arguments of a call, each with its normal form.
struct NormalForms<'n, 's> {
    solver: &'n mut Solver<'s>,
    branch: &'n Branch,
    arguments: Terms,
    normal: Cow<'n, [Polynomial]>,
}

impl Arguments for NormalForms<'_, '_> {
    type Value = Term;

    fn is(&mut self, position: usize, number: u32) -> bool {
        self.normal[position] == Polynomial::constant(number)
    }

    fn lowered(&mut self, position: usize, successors: u32) -> Option<Term> {
        self.solver.lowered(self.arguments[position], &self.normal[position], successors)
    }

    fn fields(&mut self, position: usize, constructor: Symbol) -> Option<usize> {
        let first = self.arguments.len();
        let whole = self.solver.constructed(self.branch, self.arguments[position])?;
        let whole = Some(whole).filter(|&whole| self.solver.builder.store.is_call(whole, constructor))?;
        // A budget that has run out stops the search at its next step.
        let normal = self.solver.normal_operands(self.branch, whole).ok()??;
        self.normal.to_mut().extend(normal);
        self.arguments.extend(self.solver.builder.store.operands(whole));
        Some(first)
    }
}

impl Solver<'_> {
    /// Each round goes as far as all those before it, as the goal may close early.
    pub(super) fn unfold_calls(&mut self, branch: &mut Branch) -> Result<bool, Exhausted> {
        let before = branch.spent.unfoldings;
        let most = (2 * before + 4).min(MOST_UNFOLDINGS);
        // A call that an unfolding brings may be one that is there already, so the first rounds take one step.
        let mut index = 0;
        let end = if before < 32 { branch.opened.len() } else { usize::MAX };
        while index < end
            && branch.spent.unfoldings < most
            && let Some(&call) = branch.opened.get(index)
        {
            index += 1;
            if !branch.resolved.contains(&call) && self.unfold(branch, call)? {
                branch.spent.unfoldings += if is_closed(self.builder, call) { HOPELESS } else { 1 };
            }
        }
        self.unfold_atoms(branch)?;
        Ok(branch.spent.unfoldings > before)
    }

    /// Whether a call is a power, or of a defined function.
    pub(super) fn can_unfold(&self, call: Term) -> bool {
        let store = &self.builder.store;
        self.as_power(call).is_some()
            || !store.is_operator(call)
                && store.function_of(call).is_some_and(|function| {
                    !store.is_uninterpreted(function) && !store.makes_values(function)
                })
    }

    fn unfold(&mut self, branch: &mut Branch, call: Term) -> Result<bool, Exhausted> {
        let store = &self.builder.store;
        if let Some(function) = store.function_of(call)
            && let Some(equation) = self.closed_form_at(function, &store.operands(call))
        {
            return self.take_closed_form(branch, call, equation);
        }
        if !self.can_unfold(call) {
            return Ok(false);
        }
        let Some(normal) = self.normal_operands(branch, call)? else { return Ok(false) };
        if let Some(numerals) = self.as_constants(call, &normal) {
            let closed = self.builder.store.with_operands(call, &numerals);
            if closed != call && is_closed(self.builder, closed) {
                return self.identify(branch, call, closed);
            }
        }
        let function = self.builder.store.function_of(call).filter(|_| self.as_power(call).is_none());
        let equation = if function.is_some_and(|own| self.builder.store.is_application(own)) {
            self.beta(branch, call)
        } else if let Some(function) = function {
            let fitted = self.fitting_case(branch, function, &self.builder.store.operands(call), &normal)?;
            fitted.and_then(|(case, pairs)| self.known_equation(branch, function, case, pairs))
        } else {
            self.power_equation(branch, call, &normal)
        };
        equation.map_or(Ok(false), |equation| self.resolve(branch, call, equation))
    }

    /// The terms for some operands of a call, if all are constant.
    pub(super) fn as_constants(&mut self, call: Term, operands: &[Polynomial]) -> Option<Vec<Term>> {
        let store = &mut self.builder.store;
        let pairs = store.operands(call).into_iter().zip(operands);
        let are_constant = operands.iter().all(Polynomial::is_constant);
        are_constant
            .then(|| pairs.map(|(operand, value)| value.as_term(store, store.sort_of(operand))).collect())?
    }

    /// The index of the case that some arguments fit, and the values of its variables.
    pub(super) fn fitting_case(
        &mut self,
        branch: &Branch,
        symbol: Symbol,
        arguments: &[Term],
        normal: &[Polynomial],
    ) -> Result<Option<(usize, Bindings)>, Exhausted> {
        let rules = self.builder.store.rules(symbol).clone();
        self.budget.spend(rules.len() / 4)?;
        Ok(first_fitting(
            &rules,
            NormalForms { solver: self, branch, arguments: arguments.into(), normal: normal.into() },
        ))
    }

    /// A term that is this much less than another, as that is written or else by its normal form.
    pub(super) fn lowered(&mut self, term: Term, normal: &Polynomial, amount: u32) -> Option<Term> {
        if let Some(lower) = self.builder.store.lowered(term, amount) {
            return Some(lower);
        }
        let written = self.polynomial(term)?;
        let fitting = [&*written, normal].into_iter().find(|form| {
            form.is_natural(&self.builder.store) && form.constant_part() >= IBig::from(amount)
        })?;
        Some(fitting.shifted(-IBig::from(amount)).term(&mut self.builder.store))
    }

    /// Gives the closed terms their values, or looks into those that have none. Returns whether there were any.
    pub(super) fn compute(&mut self, branch: &mut Branch) -> bool {
        let terms = std::mem::take(&mut branch.uncomputed);
        for &term in &terms {
            let value = if self.is_guessing {
                self.calculator.value_if_cheap(self.builder, self.ring, term)
            } else {
                self.calculator.value(self.builder, self.ring, term)
            };
            let Some(value) = value else {
                self.open(branch, term);
                continue;
            };
            let value = self.ring.value_term(self.builder, self.builder.store.sort_of(term), &value);
            let formula = self.builder.store.equal(term, value);
            let evidence = self.ledger.derive(&[], move |builder, ring, _| ring.evaluation(builder, term));
            self.take_comparison(branch, Fact { formula, evidence }, Some(term));
        }
        !terms.is_empty()
    }

    pub(super) fn has_closed_form(&self, symbol: Symbol) -> bool {
        self.closed_forms.iter().any(|form| form.symbol == symbol)
    }

    pub(super) fn closed_form_at(&mut self, symbol: Symbol, arguments: &[Term]) -> Option<Fact> {
        let form = self.closed_forms.iter().find(|form| form.symbol == symbol)?;
        let fact = form.fact;
        let terms = form.places.iter().map(|&place| arguments[place]).collect_vec();
        let statement = &self.builder.fact(fact).statement;
        let conclusion = statement.conclusions()[0];
        let pairs = statement.variables().iter().copied().zip(terms.clone()).collect_vec();
        let instance = self.builder.store.substitute(conclusion, &pairs);
        self.calculator.obstacles.instances.add(fact, &terms);
        Some(self.infer(instance, &[], move |builder, _| builder.fact_at(fact, &terms)))
    }

    /// Returns whether the equation is new to the branch.
    pub(super) fn take_closed_form(
        &mut self,
        branch: &mut Branch,
        call: Term,
        equation: Fact,
    ) -> Result<bool, Exhausted> {
        if self.builder.store.atom_terms(equation.formula)[0] == call {
            return self.resolve(branch, call, equation);
        }
        let is_new = branch.unfolded.insert(equation.formula);
        if is_new {
            branch.assert(equation);
        }
        Ok(is_new)
    }
}
