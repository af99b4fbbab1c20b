//! Calls of defined functions: their equations where the arguments fit a case, and their values where they are closed.

use dashu_int::IBig;

use super::branch::Branch;
use super::evidence::Fact;
use super::solver::Solver;
use crate::kernel::{Pattern, Rule};
use crate::limits::Exhausted;
use crate::logic::{Operation, Symbol, Term, TermKind, Terms};
use crate::prover::calculator::is_closed;
use crate::prover::ring::Polynomial;

/// On one branch. `f(n + 1000000)` would not stop by itself.
pub(super) const MOST_UNFOLDINGS: usize = 600;
/// A closed call that has no value within the limits counts as this many.
const HOPELESS: usize = 150;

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
        store.operation_of(call) == Some(Operation::Power)
            || store.function_of(call).is_some_and(|function| !store.is_uninterpreted(function))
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
        if normal.iter().all(|operand| operand.is_constant() && operand.is_natural()) {
            let numerals: Vec<Term> =
                normal.iter().map(|operand| operand.term(&mut self.builder.store)).collect();
            let closed = self.builder.store.with_operands(call, &numerals);
            if closed != call && is_closed(self.builder, closed) {
                return self.identify(branch, call, closed);
            }
        }
        let equation = if let TermKind::Apply(function, _) = self.builder.store.term(call) {
            self.equation_of_call(branch, function, call, &normal)?
        } else {
            self.power_equation(branch, call, &normal)
        };
        equation.map_or(Ok(false), |equation| self.resolve(branch, call, equation))
    }

    fn equation_of_call(
        &mut self,
        branch: &mut Branch,
        function: Symbol,
        call: Term,
        normal: &[Polynomial],
    ) -> Result<Option<Fact>, Exhausted> {
        let arguments = self.builder.store.operands(call);
        let Some((case, values)) = self.fitting_case(function, &arguments, normal)? else { return Ok(None) };
        if self.builder.store.by_cases(function).is_some() {
            return Ok(self.known_equation(branch, function, case, &values));
        }
        let values = self.builder.store.list(&values);
        Ok(Some(self.axiom(Rule::Equation(function, case as u32, values))))
    }

    /// The index of the case that some arguments fit, and the values of its variables.
    pub(super) fn fitting_case(
        &mut self,
        symbol: Symbol,
        arguments: &[Term],
        normal: &[Polynomial],
    ) -> Result<Option<(usize, Vec<Term>)>, Exhausted> {
        let cases: Vec<Terms> = self.builder.store.patterns(symbol).collect();
        self.budget.spend(cases.len() / 4)?;
        'cases: for (index, patterns) in cases.into_iter().enumerate() {
            let mut values = Vec::new();
            for (pattern, &argument, normal) in itertools::izip!(patterns, arguments, normal) {
                match Pattern::of(&self.builder.store, pattern) {
                    Some(Pattern::Exactly(value)) if *normal == Polynomial::constant(value) => {}
                    Some(Pattern::From(least, _)) => match self.lowered(argument, normal, least) {
                        Some(value) => values.push(value),
                        None => continue 'cases,
                    },
                    Some(Pattern::Exactly(_)) | None => continue 'cases,
                }
            }
            return Ok(Some((index, values)));
        }
        Ok(None)
    }

    /// A term that is this much less than another, as that is written or else by its normal form.
    pub(super) fn lowered(&mut self, term: Term, normal: &Polynomial, amount: u32) -> Option<Term> {
        if self.builder.store.peel(term).0 >= amount {
            return (0..amount).try_fold(term, |term, _| self.builder.store.predecessor(term));
        }
        let written = self.polynomial(term)?;
        let fitting = [&*written, normal]
            .into_iter()
            .find(|form| form.is_natural() && form.constant_part() >= IBig::from(amount))?;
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
            let numeral = self.builder.store.number(&value);
            let formula = self.builder.store.equal(term, numeral);
            let evidence = self.ledger.derive(&[], move |builder, ring, _| ring.evaluation(builder, term));
            self.take_comparison(branch, Fact { formula, evidence }, Some(term));
        }
        !terms.is_empty()
    }
}
