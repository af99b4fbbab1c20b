//! The case that a call fits, or else the splits that would tell.

use dashu_int::IBig;
use itertools::Itertools;

use super::goal::Split;
use super::simplifier::Simplifier;
use super::terms::{Call, Head, written};
use super::theory::is_introduction;
use crate::logic::{
    Arguments, Bindings, Body, Formula, FormulaKind as F, Ground, MeaningForm, Misfit, Pattern, RewriteRule,
    Store, Symbol, Term, fit,
};
use crate::prover::Polynomial;

/// An unfolding under a condition counts as this many, as it may never end.
const GUARDED: usize = 10;

/// What a call unfolds to, and why.
struct Unfolding {
    body: Body,
    ground: Ground,
    is_guarded: bool,
}

struct Polynomials<'p>(&'p mut Store, &'p [Polynomial]);

impl Arguments for Polynomials<'_> {
    type Value = Term;

    fn is(&mut self, position: usize, number: u32) -> bool {
        self.1[position] == Polynomial::constant(number)
    }

    fn lowered(&mut self, position: usize, successors: u32) -> Option<Term> {
        let lower = self.1[position].shifted(-IBig::from(successors));
        (lower.constant_part() >= IBig::ZERO).then(|| written(self.0, &lower))
    }

    fn may_yet_fit(&mut self, position: usize, pattern: &Pattern) -> bool {
        let argument = &self.1[position];
        !argument.is_constant() && argument.constant_part() <= pattern.least().into()
    }
}

impl Simplifier<'_, '_> {
    /// What a call unfolds to, or else itself with normal arguments.
    pub(super) fn call(&mut self, symbol: Symbol, arguments: &[Term]) -> Body {
        let call = self.normal_call(&Call { head: Head::Symbol(symbol), arguments: arguments.to_vec() });
        let fitted =
            if self.reading.blocked.contains_key(&call) { Err(Vec::new()) } else { self.fitting_case(&call) };
        if !matches!(fitted, Ok(Unfolding { ground: Ground::ClosedForm(_), .. })) {
            self.reading.met.insert(call.clone());
        }
        match fitted {
            Ok(Unfolding { body, ground, is_guarded }) => {
                self.unfoldings_left = self.unfoldings_left.saturating_sub(match ground {
                    Ground::ClosedForm(_) => 0,
                    Ground::Definition | Ground::Given(_) if is_guarded => GUARDED,
                    Ground::Definition | Ground::Given(_) => 1,
                });
                if let Ground::Given(fact) | Ground::ClosedForm(fact) = ground {
                    self.reading.facts.insert(fact);
                }
                body
            }
            Err(splits) => {
                self.reading.blocked.entry(call.clone()).or_insert(splits);
                call.body(self.store())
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

    fn fitting_case(&mut self, call: &Call) -> Result<Unfolding, Vec<Split>> {
        let Some(symbol) = call.symbol() else { return Err(Vec::new()) };
        if self.unfoldings_left == 0 || call.is_loose(self.store()) {
            return Err(Vec::new());
        }
        let arguments = call.arguments.iter().map(|&argument| self.polynomial(argument)).collect_vec();
        let mut splits = Vec::new();
        for case in self.searcher.theory.cases(symbol).to_vec() {
            self.searcher.spent += 1;
            match self.unfolded_by(&case, &arguments) {
                Ok(unfolding) => return Ok(unfolding),
                Err(_) if matches!(case.ground, Ground::ClosedForm(_)) => {}
                Err(own) => splits.extend(own),
            }
        }
        Err(splits.into_iter().unique().collect())
    }

    /// There is no split if the rule can never fit.
    fn unfolded_by(&mut self, rule: &RewriteRule, arguments: &[Polynomial]) -> Result<Unfolding, Vec<Split>> {
        let mut bindings = Bindings::new();
        match fit(&rule.patterns, &mut Polynomials(self.store(), arguments), |pair| bindings.push(pair)) {
            Ok(()) => {}
            Err(Misfit::Final) => return Err(Vec::new()),
            Err(Misfit::Undecided(position)) => return Err(self.variable_splits(&arguments[position])),
        }
        let is_guarded = !rule.guards.is_empty() || rule.body().is_none();
        let guards = self.store().substitute_each(&rule.guards, &bindings);
        if is_introduction(rule) {
            let body = Body::Formula(self.store().conjunction(&guards));
            return Ok(Unfolding { body, ground: rule.ground, is_guarded });
        }
        for guard in guards {
            match self.decided(guard) {
                Some(true) => {}
                Some(false) => return Err(Vec::new()),
                None => return Err(vec![Split::Condition(self.unnegated(guard))]),
            }
        }
        let reached = rule.meaning.follow(|condition| {
            let condition = self.store().substitute(condition, &bindings);
            self.decided(condition)
        });
        match reached.form {
            MeaningForm::Body(body) => Ok(Unfolding {
                body: self.store().substitute_body(body, &bindings),
                ground: rule.ground,
                is_guarded,
            }),
            MeaningForm::If(condition, _) => {
                let condition = self.store().substitute(condition, &bindings);
                Err(vec![Split::Condition(self.unnegated(condition))])
            }
        }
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
