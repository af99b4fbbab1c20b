//! What a branch gains from calls and atoms whose arguments are equal, by its rules or in its model.

use dashu_ratio::RBig;

use super::branch::Branch;
use super::evidence::{Denial, Evidence, Fact};
use super::solver::{Effort, Solver};
use crate::derive::Direction;
use crate::limits::Exhausted;
use crate::logic::{Formula, Term};
use crate::prover::congruence::Signatures;
use crate::prover::ring::Polynomial;

impl Solver<'_> {
    /// Follows the equations of the branch, and returns whether that has added anything.
    pub(super) fn rewrite(&mut self, branch: &mut Branch) -> Result<bool, Exhausted> {
        if std::mem::replace(&mut branch.is_rewritten, true) {
            return Ok(false);
        }
        self.update_rules(branch)?;
        branch.closed_by = self.defy_by_rules(branch)?;
        if branch.closed_by.is_some()
            || self.merge_calls(branch)?
            || self.effort == Effort::Full && self.unfold_calls(branch)?
        {
            branch.is_rewritten = false;
            return Ok(true);
        }
        self.link_products(branch)
    }

    /// Each asserted atom that is no comparison, with each denial of its predicate.
    fn opposed_atoms(&mut self, branch: &Branch) -> Result<Vec<(Fact, Denial)>, Exhausted> {
        let store = &self.builder.store;
        let predicate =
            |formula: Formula| store.predicate_of(formula).filter(|&predicate| !store.is_order(predicate));
        let mut pairs = Vec::new();
        for (&denied, &denial) in branch.denials.iter().filter(|(denied, _)| predicate(**denied).is_some()) {
            self.budget.spend(1 + branch.facts.len() / 8)?;
            let alike = branch.facts.iter().filter(|(formula, _)| predicate(**formula) == predicate(denied));
            pairs.extend(alike.map(|(&formula, &evidence)| (Fact { formula, evidence }, denial)));
        }
        Ok(pairs)
    }

    fn all_equal(
        &mut self,
        branch: &Branch,
        left: &[Term],
        right: &[Term],
    ) -> Result<Option<Vec<Evidence>>, Exhausted> {
        left.iter().zip(right).map(|(&left, &right)| self.equal_by_rules(branch, left, right)).collect()
    }

    /// The goal, if the rules give a denied equation or atom.
    fn defy_by_rules(&mut self, branch: &Branch) -> Result<Option<Evidence>, Exhausted> {
        for &denial in &branch.apart {
            let sides = self.builder.store.atom_terms(denial.assumed.formula);
            if let Some(equation) = self.equal_by_rules(branch, sides[0], sides[1])? {
                return Ok(Some(self.defy(denial, equation)));
            }
        }
        for (fact, denial) in self.opposed_atoms(branch)? {
            let [known, denied] =
                [fact, denial.assumed].map(|atom| self.builder.store.atom_terms(atom.formula));
            if let Some(equations) = self.all_equal(branch, &known, &denied)? {
                let moved = self.at_equal_arguments(fact, &equations);
                return Ok(Some(self.defy(denial, moved)));
            }
        }
        Ok(None)
    }

    fn at_equal_arguments(&mut self, atom: Fact, equations: &[Evidence]) -> Evidence {
        let premises = [&[atom.evidence], equations].concat();
        self.ledger
            .derive(&premises, |builder, _, proofs| builder.at_equal_arguments(proofs[0], &proofs[1..]))
    }

    fn congruent(&mut self, call: Term, other: Term, equations: &[Evidence]) -> Fact {
        let formula = self.builder.store.equal(call, other);
        self.infer(formula, equations, move |builder, proofs| builder.congruence(call, proofs))
    }

    /// Lets a term with the same head stand for a call, if the rules show their operands equal.
    pub(super) fn identify(
        &mut self,
        branch: &mut Branch,
        call: Term,
        other: Term,
    ) -> Result<bool, Exhausted> {
        let formula = self.builder.store.equal(other, other);
        let itself = self.infer(formula, &[], move |builder, _| builder.reflexivity(other));
        self.resolve(branch, call, itself)
    }

    /// Lets the right side of an equation stand for a call, if the rules show the call to be its left side.
    pub(super) fn resolve(
        &mut self,
        branch: &mut Branch,
        call: Term,
        equation: Fact,
    ) -> Result<bool, Exhausted> {
        let store = &mut self.builder.store;
        let sides = store.atom_terms(equation.formula);
        let formula = store.equal(call, sides[1]);
        let [own, wanted] = [call, sides[0]].map(|term| store.operands(term));
        let Some(equations) = self.all_equal(branch, &own, &wanted)? else { return Ok(false) };
        let same = self.congruent(call, sides[0], &equations);
        let fact = self.infer(formula, &[same.evidence, equation.evidence], |builder, proofs| {
            builder.transitivity(proofs[0], proofs[1], Direction::Forwards)
        });
        branch.resolved.insert(call);
        self.take_comparison(branch, fact, Some(call));
        Ok(true)
    }

    pub(super) fn normal_operands(
        &mut self,
        branch: &Branch,
        call: Term,
    ) -> Result<Option<Vec<Polynomial>>, Exhausted> {
        self.builder
            .store
            .operands(call)
            .into_iter()
            .map(|operand| self.normal_form(branch, operand))
            .collect()
    }

    fn merge_calls(&mut self, branch: &mut Branch) -> Result<bool, Exhausted> {
        let mut by_normal_forms: Signatures<Polynomial, Term> = Signatures::default();
        let mut has_merged = false;
        // One that has an equation already stands for the others.
        let mut calls = branch.opened.clone();
        calls.retain(|call| !branch.merged.contains(call));
        calls.sort_by_key(|call| !branch.resolved.contains(call));
        for call in calls {
            let Some(operands) = self.normal_operands(branch, call)? else { continue };
            let other = by_normal_forms.enter(call, self.builder.store.head(call), operands);
            if other != call && !branch.resolved.contains(&call) && self.identify(branch, call, other)? {
                branch.merged.insert(call);
                has_merged = true;
            }
        }
        Ok(has_merged)
    }

    /// `a₁ = b₁ → … → conclusion`, where `conclude` gives that from the equations.
    fn if_equal(
        &mut self,
        left: &[Term],
        right: &[Term],
        conclude: impl FnOnce(&mut Self, &[Evidence]) -> Fact,
    ) -> Fact {
        let formulas: Vec<Formula> =
            left.iter().zip(right).map(|(&a, &b)| self.builder.store.equal(a, b)).collect();
        let assumed: Vec<Fact> = formulas.into_iter().map(|formula| self.ledger.assume(formula)).collect();
        let conclusion = conclude(self, &assumed.iter().map(|fact| fact.evidence).collect::<Vec<Evidence>>());
        assumed.into_iter().rev().fold(conclusion, |rest, equation| Fact {
            formula: self.builder.store.implies(equation.formula, rest.formula),
            evidence: self.discharge(equation, rest.evidence),
        })
    }

    /// Where the model gives equal arguments different values, adds that they cannot both be so.
    pub(super) fn join_equal_calls(&mut self, branch: &mut Branch) -> Result<bool, Exhausted> {
        self.budget.spend(branch.opened.len())?;
        let mut lemmas = Vec::new();
        let mut by_values: Signatures<RBig, Term> = Signatures::default();
        // The laws of the other operators fix their values.
        let is_open = |&call: &Term| !self.builder.store.is_operator(call) || self.as_power(call).is_some();
        for call in branch.opened.iter().copied().filter(is_open).collect::<Vec<Term>>() {
            let operands = self.builder.store.operands(call);
            let Some(values) = self.values(branch, &operands) else { continue };
            let other = by_values.enter(call, self.builder.store.head(call), values);
            if self.value(branch, call) != self.value(branch, other) {
                let others = self.builder.store.operands(other);
                lemmas.push(self.if_equal(&operands, &others, |solver, equations| {
                    solver.congruent(call, other, equations)
                }));
            }
        }
        for (fact, denial) in self.opposed_atoms(branch)? {
            let [known, denied] =
                [fact, denial.assumed].map(|atom| self.builder.store.atom_terms(atom.formula));
            if self.values(branch, &known) == self.values(branch, &denied) {
                lemmas.push(self.if_equal(&known, &denied, |solver, equations| Fact {
                    formula: denial.assumed.formula,
                    evidence: solver.at_equal_arguments(fact, equations),
                }));
            }
        }
        Ok(branch.assert_new(lemmas))
    }
}
