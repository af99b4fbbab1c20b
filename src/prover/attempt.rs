//! What the searches for one goal share.

use super::arith::{ClosedForm, IdealUse};
use super::calculator::Calculator;
use super::evaluator::Point;
use super::ring::Ring;
use super::start::Start;
use crate::derive::Builder;
use crate::limits::Budget;
use crate::logic::{Logic, Sequent};

pub(super) struct Attempt<'a> {
    pub(super) builder: &'a mut Builder,
    pub(super) ring: &'a mut Ring,
    pub(super) start: &'a Start<'a>,
    pub(super) logic: Logic,
    pub(super) budget: Budget,
    pub(super) is_for_lemma: bool,
    pub(super) rounds_first: bool,
    /// Cleared for a search that takes the facts only as they are cited.
    pub(super) instantiates: bool,
    /// That of the search at hand.
    pub(super) ideal_use: IdealUse,
    pub(super) calculator: Calculator,
    /// The plainest goal at which a search stopped.
    pub(super) goal_left: Option<Sequent>,
    /// Values that may be a counterexample.
    pub(super) model: Option<Point>,
    pub(super) work: usize,
    /// Those that the search at hand unfolds by.
    pub(super) closed_forms: Vec<ClosedForm>,
}
