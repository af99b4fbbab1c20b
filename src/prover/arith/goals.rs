//! The rules on a goal that lose nothing, down to its first branch.

use super::branch::{Branch, Claim};
use super::evidence::{Denial, Fact};
use super::guesses::Allowance;
use super::solver::{Ending, Outcome, Solver, Stop};
use crate::derive::Proof;
use crate::kernel::Rule;
use crate::logic::{Formula, FormulaKind as F};
use crate::prover::calculator::is_testable;
use crate::support::deep;

impl Solver<'_> {
    pub(in crate::prover) fn solve(mut self, known: &[Proof], goal: Formula) -> Result<Ending, Stop> {
        let facts: Vec<Fact> =
            known.iter().map(|&proof| self.infer(self.builder.goal(proof), &[], move |_, _| proof)).collect();
        Ok(match self.prove(facts, goal)? {
            Some(evidence) => Ending::Proved(self.ledger.into_proof(self.builder, self.ring, evidence)),
            None => Ending::Open(self.model),
        })
    }

    pub(super) fn prove(&mut self, mut facts: Vec<Fact>, goal: Formula) -> Outcome {
        self.budget.spend(2 + facts.len() / 8)?;
        if let Some(known) = facts.iter().find(|fact| fact.formula == goal) {
            return Ok(Some(known.evidence));
        }
        deep(|| match self.builder.store.formula(goal) {
            F::Implies(a, b) => {
                let assumed = self.ledger.assume(a);
                facts.push(assumed);
                Ok(self.prove(facts, b)?.map(|consequent| self.discharge(assumed, consequent)))
            }
            F::Forall(_) => {
                let (name, _, body) = self.builder.open_fresh(goal);
                Ok(self.prove(facts, body)?.map(|body| self.by_rule(Rule::AllR(goal, name), body)))
            }
            F::And(a, b) => {
                let Some(left) = self.prove(facts.clone(), a)? else { return Ok(None) };
                Ok(self.prove(facts, b)?.map(|right| self.pair(left, right)))
            }
            F::False | F::Equal(..) | F::Atom(..) | F::Or(..) | F::Exists(_) => {
                self.prove_by_denial(facts, goal)
            }
        })
    }

    /// The definition of an atom, unless it is a comparison or can be tested.
    pub(super) fn definition(&mut self, atom: Formula) -> Option<Formula> {
        let stays = self.builder.store.as_comparison(atom).is_some() || is_testable(self.builder, atom);
        if stays { None } else { self.builder.store.definiens(atom) }
    }

    fn prove_by_denial(&mut self, facts: Vec<Fact>, goal: Formula) -> Outcome {
        // HA cannot take a denied implication or universal formula apart, as it can a goal.
        if let Some(body) = self.definition(goal)
            && self.builder.store.summary(body).size <= crate::limits::FORMULA_SIZE
            && let Some(body) = self.prove(facts.clone(), body)?
        {
            return Ok(Some(self.folded(goal, body)));
        }
        let assumed = self.ledger.assume(goal);
        let mut branch = Branch::new(goal, self.cited.clone());
        branch.pending.push_back(Claim::Denied(Denial { assumed, then: assumed.evidence }));
        branch.pending.extend(facts.into_iter().map(Claim::Asserted));
        self.close(branch, Allowance::ANY)
    }
}
