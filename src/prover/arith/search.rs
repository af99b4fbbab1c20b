//! The order in which a branch is worked on: the sure and the cheap before the hopeful.

use crate::prover::counterexample::completed_for;

use super::branch::{Branch, Claim, Scope};
use super::clauses::Wanted;
use super::evidence::Fact;
use super::guesses::Allowance;
use super::solver::{Effort, IdealUse, Outcome, Solver, Stop};
use crate::limits::Exhausted;
use crate::logic::Comparison;
use crate::prover::counterexample::{is_false_at, small_counterexample};
use crate::prover::integer_values::value_of;
use crate::prover::linear::Integrality;
use crate::prover::ring::Monomial;
use crate::support::deep;

/// How deep one search may start another.
pub(super) const DEEPEST_NESTING: usize = 2;
const FUEL_FOR_REFUTING: usize = 100_000;

impl Solver<'_> {
    pub(super) fn close(&mut self, branch: Branch, allowance: Allowance) -> Outcome {
        let goal = branch.goal;
        let mut scopes = Vec::new();
        let closed = deep(|| self.work_on(branch, &mut scopes, allowance))?;
        Ok(closed
            .map(|closed| scopes.into_iter().rev().fold(closed, |then, scope| self.leave(scope, goal, then))))
    }

    fn work_on(&mut self, mut branch: Branch, scopes: &mut Vec<Scope>, allowance: Allowance) -> Outcome {
        loop {
            self.absorb(&mut branch)?;
            scopes.append(&mut branch.scopes);
            if branch.closed_by.is_none()
                && let Some(conflict) = branch.bounds.system.solve(self.budget)?
            {
                self.close_by_conflict(&mut branch, conflict);
            }
            if branch.closed_by.is_some() {
                return Ok(branch.closed_by);
            }
            if let Some(clause) = self.take_clause(&mut branch, Wanted::Broken)? {
                return self.split(branch, clause, allowance);
            }
            if self.rewrite(&mut branch)? || self.compute(&mut branch) || self.separate(&mut branch) {
                continue;
            }
            if let Some(clause) = self.take_clause(&mut branch, Wanted::Unsure)? {
                return self.split(branch, clause, allowance);
            }
            if self.refine(&mut branch)? {
                continue;
            }
            if self.is_inexact(&branch)
                && let Some(clause) = self.take_clause(&mut branch, Wanted::All)?
            {
                return self.split(branch, clause, allowance);
            }
            return match self.prove_side_goal(&mut branch)? {
                None => self.guess(branch, allowance),
                proved => Ok(proved),
            };
        }
    }

    /// Adds something that the model is wrong about, and returns whether there is any.
    fn refine(&mut self, branch: &mut Branch) -> Result<bool, Stop> {
        if self.ideal_use != IdealUse::None {
            return self.refine_by_ideals(branch);
        }
        let is_full = self.effort == Effort::Full;
        if self.rounds_first && self.round(branch)? {
            return Ok(true);
        }
        if is_full && (self.find_witnesses(branch)? || self.equate_tight_bounds(branch)?)
            || self.effort >= Effort::Products && self.multiply_bounds(branch)?
            || self.round(branch)?
        {
            return Ok(true);
        }
        self.note_model(branch)?;
        Ok(self.join_equal_calls(branch)?
            || is_full
                && (self.bound_powers(branch)?
                    || self.instantiate(branch)?
                    || self.unfold_hopefully(branch)?
                    || self.split_on_constructors(branch)))
    }

    /// Witnesses and quotients make many products, on which bounds would take all the work.
    fn refine_by_ideals(&mut self, branch: &mut Branch) -> Result<bool, Stop> {
        if self.use_ideals(branch)?
            || self.equate_tight_bounds(branch)?
            || self.bound_powers(branch)?
            || self.instantiate(branch)?
            || self.find_witnesses(branch)?
            || self.split_on_residues(branch)?
            || self.round(branch)?
        {
            return Ok(true);
        }
        self.note_model(branch)?;
        Ok(self.join_equal_calls(branch)?
            || self.ideal_use == IdealUse::BeforeProducts && self.multiply_bounds(branch)?)
    }

    /// Splits a denied equation that the model makes true into `<` and `>`.
    fn separate(&mut self, branch: &mut Branch) -> bool {
        let is_broken = |index: &usize| {
            let equation = branch.apart[*index].assumed.formula;
            self.builder.store.as_data_equation(equation).is_none()
                && self.agrees_on_atom(branch, equation, false) == Some(false)
        };
        let Some(index) = (0..branch.apart.len()).find(is_broken) else { return false };
        let denial = branch.apart.remove(index);
        self.assume_opposite(branch, denial, Claim::Forced);
        true
    }

    /// Two bounds that meet are an equation, which can rewrite a product. Returns whether there is a new one.
    fn equate_tight_bounds(&mut self, branch: &mut Branch) -> Result<bool, Exhausted> {
        if branch.bounds.wrong_products().next().is_none() {
            return Ok(false);
        }
        for bound in branch.bounds.stated() {
            let is_tight = !bound.is_equation && branch.bounds.excludes(&bound.polynomial.shifted(-1));
            if is_tight
                && bound.polynomial.degree() == 1
                && branch.equated.insert(bound.polynomial.clone())
                && !branch.rules.reduce(&bound.polynomial, self.budget)?.rest.is_zero()
            {
                branch.equated.insert(bound.polynomial.negated().into());
                let (left, right) = bound.polynomial.sides(&mut self.builder.store);
                self.force_comparison(branch, left, right);
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Returns false if the model is in integers already.
    fn round(&mut self, branch: &mut Branch) -> Result<bool, Exhausted> {
        match branch.bounds.system.round(self.budget)? {
            Integrality::Had => return Ok(false),
            Integrality::Reached => {}
            Integrality::Split(form, below) => {
                let (small, large) =
                    branch.bounds.polynomial(&form).shifted(-below).sides(&mut self.builder.store);
                let decision = self.decision(Comparison::AtMost, large, small);
                branch.pending.push_back(Claim::Forced(decision));
            }
        }
        Ok(true)
    }

    /// Stops the search if the model shows that there is no proof.
    fn note_model(&mut self, branch: &Branch) -> Result<(), Stop> {
        let store = &self.builder.store;
        let with_value = |monomial: &Monomial| {
            let variable = store.as_variable(monomial.as_atom()?)?;
            let number = branch.bounds.monomial_value(monomial)?.floor();
            Some((variable, value_of(store, store.sort_of_name(variable), number)?))
        };
        self.model = branch.bounds.monomials().filter_map(with_value).collect();
        if self.nesting > 0 {
            return Ok(());
        }
        let Some(sequent) = &self.refutable else { return Ok(()) };
        let Some(point) = completed_for(store, &self.model, sequent) else { return Ok(()) };
        let mut fuel = FUEL_FOR_REFUTING.max(self.budget.left());
        let before = fuel;
        if is_false_at(store, &mut self.ring.calls, sequent, &point, &mut fuel) {
            return Err(Stop::Refuted(Box::new(point)));
        }
        Ok(self.budget.spend((before - fuel) / 16)?)
    }

    /// Guessing takes long, so it is worth a look first whether the goal is plainly false.
    pub(super) fn try_small_points(&mut self) -> Result<(), Stop> {
        if !std::mem::replace(&mut self.has_tried_small_points, true)
            && let Some(sequent) = &self.refutable
            && let Some(point) =
                small_counterexample(&self.builder.store, &mut self.ring.calls, sequent, FUEL_FOR_REFUTING)
        {
            return Err(Stop::Refuted(Box::new(point)));
        }
        Ok(())
    }

    /// Tries what HA could not take apart as goals of their own.
    fn prove_side_goal(&mut self, branch: &mut Branch) -> Outcome {
        if self.effort < Effort::Full || self.nesting >= DEEPEST_NESTING {
            return Ok(None);
        }
        for denial in std::mem::take(&mut branch.side_goals) {
            let facts = branch.facts.iter().map(|(&formula, &evidence)| Fact { formula, evidence }).collect();
            self.nesting += 1;
            let proved = self.prove(facts, denial.assumed.formula);
            self.nesting -= 1;
            if let Some(proved) = proved? {
                return Ok(Some(self.defy(denial, proved)));
            }
        }
        Ok(None)
    }
}
