//! The choices that a run has.

use std::time::Duration;

use crate::limits::Budgets;
use crate::size_change::ParallelEdges;

/// A stage of the translation that can be printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Primitive rules and fixed traces, with a cycle for each `ind`.
    Cha,
    /// That, unfolded into an injective tree whose induction order is `⊑*`.
    Normal,
    /// The stack-labelled proof.
    Sha,
    /// Induction and no cycles.
    Ha,
    /// The same in the steps of the source, with `auto` and `arith` kept.
    Induction,
}

/// The condition that every infinite path of a proof must meet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Traces {
    /// The paper's: one variable, never renamed, that passes `case` infinitely often.
    Fixed,
    /// Traces follow any subterm, through substitutions and through hypotheses `<` and `<=`.
    #[default]
    General,
}

/// How cycles become inductions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// One induction a component, without unfolding. Its size is linear in the proof.
    #[default]
    Direct,
    /// Unfolding to SHA, then the paper's invariants. It keeps the paper's bound on logical complexity.
    Paper,
}

impl Method {
    pub(crate) const fn name(self) -> &'static str {
        match self {
            Method::Direct => "direct",
            Method::Paper => "paper",
        }
    }
}

/// Every choice that a run has. Start from [`Options::default`] and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The trace condition.
    pub traces: Traces,
    /// The translation.
    pub method: Method,
    /// Translate classical proofs by way of HA, through the Gödel–Gentzen translation.
    pub via_negative: bool,
    /// Only this theorem and what it depends on.
    pub theorem: Option<String>,
    /// How much work each search may do.
    pub budgets: Budgets,
    /// What two edges of a trace graph mean if they have the same ends.
    pub parallel_edges: ParallelEdges,
    /// The time after which all `search` steps of an input give up. Only the budget gives the same result everywhere.
    pub search_timeout: Option<Duration>,
}
