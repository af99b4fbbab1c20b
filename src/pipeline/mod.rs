//! The stages put together: an [`Input`] is checked, and what is [`Checked`] is translated.

mod check;
pub(crate) mod complexity;
mod graph;
mod input;
mod lemmas;
pub(crate) mod report;
mod stages;
mod text;

pub(crate) use check::Examined;
pub use check::{Checked, Verdict};
pub use input::Input;
pub use stages::Stage;
#[cfg(test)]
pub(crate) use stages::Staged;
pub(crate) use stages::{Translator, as_graph};
pub(crate) use text::{Labels, generated_definitions, inference_name, sha_rule_name};

use crate::limits::Budgets;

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
}
