//! What needs a split, and whether the model asks for it.

use dashu_ratio::RBig;

use super::branch::{Branch, Claim, Clause, ClauseKind};
use super::evidence::Denial;
use super::guesses::Allowance;
use super::solver::{Outcome, Solver};
use crate::limits::Exhausted;
use crate::logic::{Comparison, Formula, FormulaKind as F, Term};
use crate::prover::evaluator::decided_by;
use crate::support::deep;

/// Which clauses are worth a split.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    /// Those that the model makes false.
    Broken,
    /// Also those that it does not make true.
    Unsure,
    /// Those that have no side on the branch.
    All,
}

impl Solver<'_> {
    /// Each side, with whether it is asserted or denied.
    fn sides(&self, clause: Clause) -> [(Formula, bool); 2] {
        let (formula, first, second) = match clause.kind {
            ClauseKind::Either(fact) | ClauseKind::Condition(fact) => (fact.formula, true, true),
            ClauseKind::Implication(fact) => (fact.formula, false, true),
            ClauseKind::NotBoth(denial) => (denial.assumed.formula, false, false),
        };
        let (a, b) = self.halves(formula);
        [(a, first), (b, second)]
    }

    /// Takes a clause out of the branch. One that has a side ruled out comes first, as it does not really split.
    pub(super) fn take_clause(
        &mut self,
        branch: &mut Branch,
        wanted: Wanted,
    ) -> Result<Option<Clause>, Exhausted> {
        let mut chosen = None;
        for (index, &clause) in branch.clauses.iter().enumerate() {
            let sides = self.sides(clause);
            let size: usize =
                sides.iter().map(|&(side, _)| self.builder.store.summary(side).size as usize).sum();
            self.budget.spend(1 + size / 8)?;
            if sides.iter().any(|&(side, truth)| is_on(branch, side, truth)) {
                continue;
            }
            let is_unit = sides.iter().any(|&(side, truth)| is_on(branch, side, !truth));
            let is_due = clause.is_forced || is_unit || self.is_eager && self.has_its_premise(branch, clause);
            if !is_due && !self.is_wanted(branch, sides, wanted) {
                continue;
            }
            if is_due || sides.into_iter().any(|(side, truth)| self.is_ruled_out(branch, side, truth)) {
                chosen = Some(index);
                break;
            }
            chosen = chosen.or(Some(index));
        }
        Ok(chosen.map(|index| branch.clauses.remove(index)))
    }

    fn has_its_premise(&mut self, branch: &Branch, clause: Clause) -> bool {
        let ClauseKind::Implication(fact) = clause.kind else { return false };
        let (premise, _) = self.halves(fact.formula);
        if let F::Implies(denied, Formula::FALSE) = self.builder.store.formula(premise) {
            return self.is_ruled_out(branch, denied, true);
        }
        self.is_ruled_out(branch, premise, false)
    }

    fn is_wanted(&mut self, branch: &Branch, sides: [(Formula, bool); 2], wanted: Wanted) -> bool {
        let truth = decided_by(true, sides.into_iter().map(|(side, truth)| self.agrees(branch, side, truth)));
        match wanted {
            Wanted::Broken => truth == Some(false),
            Wanted::Unsure => truth != Some(true),
            Wanted::All => true,
        }
    }

    pub(super) fn is_ruled_out(&mut self, branch: &Branch, formula: Formula, truth: bool) -> bool {
        if let Some((left, right)) = self.builder.store.as_data_equation(formula) {
            return self.data_truth(branch, left, right) == Some(!truth);
        }
        let Some((comparison, gap)) = self.gap(formula) else { return false };
        match (comparison == Comparison::Equal, truth) {
            (true, true) => branch.bounds.excludes(&gap) || branch.bounds.excludes(&gap.negated()),
            (true, false) => {
                branch.bounds.excludes(&gap.shifted(-1)) && branch.bounds.excludes(&gap.negated().shifted(-1))
            }
            (false, true) => branch.bounds.excludes(&gap),
            (false, false) => branch.bounds.excludes(&gap.negated().shifted(-1)),
        }
    }

    /// Whether the model gives a formula this truth value. With fractions, it may give it neither.
    pub(super) fn agrees(&mut self, branch: &Branch, formula: Formula, truth: bool) -> Option<bool> {
        if is_on(branch, formula, true) || is_on(branch, formula, false) {
            return Some(is_on(branch, formula, truth));
        }
        let kind = self.builder.store.formula(formula);
        let mut both = |decisive: bool, parts: [(Formula, bool); 2]| {
            deep(|| {
                decided_by(decisive, parts.into_iter().map(|(part, truth)| self.agrees(branch, part, truth)))
            })
        };
        match kind {
            F::False => Some(!truth),
            F::And(a, b) => both(!truth, [(a, truth), (b, truth)]),
            F::Or(a, b) => both(truth, [(a, truth), (b, truth)]),
            F::Implies(a, b) => both(truth, [(a, !truth), (b, truth)]),
            F::Forall(_) | F::Exists(_) => None,
            F::Equal(..) | F::Atom(..) => self.agrees_on_atom(branch, formula, truth),
        }
    }

    pub(super) fn agrees_on_atom(&mut self, branch: &Branch, atom: Formula, truth: bool) -> Option<bool> {
        if let Some(predicate) =
            self.builder.store.predicate_of(atom).filter(|predicate| !self.builder.store.is_order(*predicate))
        {
            let store = &self.builder.store;
            if store.predicate_definition(predicate).is_some() || store.by_cases(predicate).is_some() {
                return None;
            }
            // It holds only where it must.
            let values = self.values(branch, &self.builder.store.atom_terms(atom))?;
            let holds = branch.facts.keys().any(|&fact| {
                self.builder.store.predicate_of(fact) == Some(predicate)
                    && self.values(branch, &self.builder.store.atom_terms(fact)).as_ref() == Some(&values)
            });
            return Some(holds == truth);
        }
        if let Some((left, right)) = self.builder.store.as_data_equation(atom) {
            return Some(self.data_truth(branch, left, right).unwrap_or(false) == truth);
        }
        let (comparison, gap) = self.gap(atom)?;
        let value = branch.bounds.value(&gap)?;
        Some(match (comparison == Comparison::Equal, truth) {
            (true, true) => value.is_zero(),
            (true, false) => value >= RBig::ONE || value <= RBig::NEG_ONE,
            (false, true) => value >= RBig::ZERO,
            (false, false) => value <= RBig::NEG_ONE,
        })
    }

    pub(super) fn value(&mut self, branch: &Branch, term: Term) -> Option<RBig> {
        if !self.builder.store.is_number(term) {
            return Some(self.class(branch, term).0.into());
        }
        branch.bounds.value(&*self.polynomial(term)?)
    }

    pub(super) fn values(&mut self, branch: &Branch, terms: &[Term]) -> Option<Vec<RBig>> {
        terms.iter().map(|&term| self.value(branch, term)).collect()
    }

    pub(super) fn copy(&mut self, branch: &Branch) -> Result<Branch, Exhausted> {
        self.budget.spend(4 + branch.size() / 2)?;
        Ok(branch.clone())
    }

    /// If one side closes without its own assumption, the other is not looked at.
    pub(super) fn split(&mut self, branch: Branch, clause: Clause, allowance: Allowance) -> Outcome {
        let [a, b] = self.sides(clause).map(|(side, _)| self.ledger.assume(side));
        let is_condition = matches!(clause.kind, ClauseKind::Condition(_));
        let claim = if clause.is_forced && !is_condition { Claim::Forced } else { Claim::Asserted };
        let (first, own) = match clause.kind {
            ClauseKind::Either(_) | ClauseKind::Condition(_) => (claim(a), a),
            ClauseKind::Implication(_) => (claim(b), b),
            ClauseKind::NotBoth(denial) => {
                let both = self.pair(a.evidence, b.evidence);
                (Claim::Denied(Denial { assumed: a, then: self.defy(denial, both) }), b)
            }
        };
        let copy = self.copy(&branch)?;
        let Some(then) = self.close(copy.with(first), allowance)? else { return Ok(None) };
        if !self.ledger.rests_on(then, own) {
            return Ok(Some(then));
        }
        let closed = Denial { assumed: own, then };
        match clause.kind {
            ClauseKind::Either(fact) | ClauseKind::Condition(fact) => {
                let Some(then) = self.close(branch.with(claim(b)), allowance)? else { return Ok(None) };
                let is_needed = self.ledger.rests_on(then, b);
                Ok(Some(if is_needed {
                    self.by_cases(fact.evidence, [closed, Denial { assumed: b, then }])
                } else {
                    then
                }))
            }
            ClauseKind::Implication(fact) => {
                let consequent = self.modus_ponens(fact, a.evidence);
                let denial = Denial { assumed: a, then: self.defy(closed, consequent.evidence) };
                self.close(branch.with(Claim::Denied(denial)), allowance)
            }
            ClauseKind::NotBoth(_) => self.close(branch.with(Claim::Denied(closed)), allowance),
        }
    }
}

/// Whether the branch asserts the formula, or else denies it.
fn is_on(branch: &Branch, formula: Formula, truth: bool) -> bool {
    if truth { branch.facts.contains_key(&formula) } else { branch.denials.contains_key(&formula) }
}
