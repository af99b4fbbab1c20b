//! What one search knows beyond its branches.

use std::rc::Rc;

use super::closed_forms::ClosedForm;
use super::evidence::{Evidence, Ledger};
use super::universal::Universal;
use crate::derive::{Builder, Proof};
use crate::kernel::FactId;
use crate::limits::{Budget, Exhausted};
use crate::logic::{Logic, Sequent};
use crate::prover::calculator::Calculator;
use crate::prover::evaluator::Point;
use crate::prover::obstacle::Limit;
use crate::prover::ring::{Ideal, Polynomial, Ring};
use crate::support::Map;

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

/// Whether a search looks for congruences.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum IdealUse {
    None,
    /// It multiplies no bounds and guesses nothing, so it soon ends where it fails.
    Alone,
    BeforeProducts,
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
    Refuted(Box<Point>),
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
    pub(in crate::prover) refutable: Option<Sequent>,
    pub(super) has_tried_small_points: bool,
    /// The variables in the last model that was found in integers.
    pub(super) model: Point,
    /// How many searches for other goals this one is inside.
    pub(super) nesting: usize,
    pub(super) is_guessing: bool,
    /// Whether it solves for the instances of a universal hypothesis, beyond those that match.
    pub(in crate::prover) speculates: bool,
    /// Whether it brings the model to integers before it multiplies bounds, and not after.
    pub(in crate::prover) rounds_first: bool,
    /// Whether it takes the conclusion of each implication whose premise the bounds settle, wanted or not.
    pub(in crate::prover) is_eager: bool,
    pub(in crate::prover) ideal_use: IdealUse,
    /// By their generators.
    pub(super) ideals: Map<Vec<Polynomial>, Rc<Ideal>>,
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
            is_eager: false,
            ideal_use: IdealUse::None,
            ideals: Map::default(),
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

    /// Notes a limit that stands in the way. One that only a guess has met is none of the goal's.
    pub(super) fn within_limits<T>(&mut self, result: Result<T, Limit>) -> Option<T> {
        if let Err(limit) = result
            && !self.is_guessing
        {
            self.calculator.obstacles.limit = Some(limit);
        }
        result.ok()
    }
}
