//! One search, and the rules on its goal that lose nothing.

use std::rc::Rc;

use super::branch::{Branch, Claim};
use super::closed_forms::ClosedForm;
use super::evidence::{Denial, Evidence, Fact, Ledger};
use super::guesses::Allowance;
use super::instances::Universal;
use crate::derive::{Builder, Proof};
use crate::kernel::{FactId, Rule};
use crate::limits::{Budget, Exhausted};
use crate::logic::{Formula, FormulaKind as F, Logic, Sequent};
use crate::prover::calculator::{Calculator, is_testable};
use crate::prover::counterexample::Point;
use crate::prover::obstacle::Limit;
use crate::prover::ring::Ring;
use crate::support::deep;

/// How far a search goes. Each does all that those before it do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Effort {
    /// Linear arithmetic with equations. It needs only the first built-in lemmas, so it can prove the others.
    Linear,
    /// Products of bounds.
    Products,
    /// Definitions, operators, quantifiers and guesses.
    Full,
}

/// What a search comes to, if nothing stops it.
pub(crate) enum Ending {
    Proved(Proof),
    /// With the last model.
    Open(Point),
}

/// Why a search ends early.
pub(crate) enum Stop {
    Exhausted(Exhausted),
    /// No proof exists.
    Refuted(Point),
}

impl From<Exhausted> for Stop {
    fn from(exhausted: Exhausted) -> Stop {
        Stop::Exhausted(exhausted)
    }
}

/// Evidence for the goal, if there is any.
pub(super) type Outcome = Result<Option<Evidence>, Stop>;

pub(in crate::prover) struct Solver<'s> {
    pub(super) builder: &'s mut Builder,
    pub(super) ring: &'s mut Ring,
    pub(super) calculator: &'s mut Calculator,
    pub(super) budget: &'s mut Budget,
    pub(super) effort: Effort,
    pub(super) logic: Logic,
    pub(super) ledger: Ledger,
    pub(super) cited: Vec<Rc<Universal>>,
    /// Their symbols unfold by them, and not by their definitions.
    pub(super) closed_forms: Vec<ClosedForm>,
    /// A sequent whose falsity shows that there is no proof.
    pub(super) refutable: Option<Sequent>,
    pub(super) has_tried_small_points: bool,
    /// The variables in the last model that was found in integers.
    pub(super) model: Point,
    /// How many searches for other goals this one is inside.
    pub(super) nesting: usize,
    pub(super) is_guessing: bool,
    /// Whether it solves for the instances of a universal hypothesis, beyond those that match.
    pub(super) speculates: bool,
    /// Whether it brings the model to integers before it multiplies bounds, and not after.
    pub(super) rounds_first: bool,
}

impl<'s> Solver<'s> {
    pub(in crate::prover) fn new(
        builder: &'s mut Builder,
        ring: &'s mut Ring,
        calculator: &'s mut Calculator,
        budget: &'s mut Budget,
        effort: Effort,
    ) -> Solver<'s> {
        Solver {
            builder,
            ring,
            calculator,
            budget,
            effort,
            logic: Logic::Intuitionistic,
            ledger: Ledger::default(),
            cited: Vec::new(),
            closed_forms: Vec::new(),
            refutable: None,
            has_tried_small_points: false,
            model: Point::new(),
            nesting: 0,
            is_guessing: false,
            speculates: true,
            rounds_first: false,
        }
    }

    /// Lets it use the logic of a theorem, and the facts that it cites at any terms.
    pub(in crate::prover) fn in_theorem(
        mut self,
        logic: Logic,
        cited: &[FactId],
        closed_forms: &[ClosedForm],
    ) -> Solver<'s> {
        self.logic = logic;
        self.closed_forms = closed_forms.to_vec();
        let others = cited.iter().filter(|&&fact| closed_forms.iter().all(|form| form.fact != fact));
        self.cited = others.map(|&fact| Rc::new(Universal::cited(self.builder, fact))).collect();
        self
    }

    pub(in crate::prover) fn stopping_if_false(self, sequent: Option<Sequent>) -> Solver<'s> {
        Solver { refutable: sequent, ..self }
    }

    pub(in crate::prover) fn speculating(self, speculates: bool) -> Solver<'s> {
        Solver { speculates, ..self }
    }

    pub(in crate::prover) fn rounding_first(self, rounds_first: bool) -> Solver<'s> {
        Solver { rounds_first, ..self }
    }

    pub(in crate::prover) fn solve(mut self, known: &[Proof], goal: Formula) -> Result<Ending, Stop> {
        let facts: Vec<Fact> =
            known.iter().map(|&proof| self.infer(self.builder.goal(proof), &[], move |_, _| proof)).collect();
        Ok(match self.prove(facts, goal)? {
            Some(evidence) => Ending::Proved(self.ledger.into_proof(self.builder, self.ring, evidence)),
            None => Ending::Open(self.model),
        })
    }

    /// Notes a limit that stands in the way. One that only a guess has met is none of the goal's.
    pub(super) fn within_limits<T>(&mut self, result: Result<T, Limit>) -> Option<T> {
        if let Err(limit) = result
            && !self.is_guessing
        {
            self.calculator.obstacles.limit = Some(limit);
        }
        result.ok()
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
