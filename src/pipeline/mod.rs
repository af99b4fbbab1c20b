//! The stages in order: an [`Input`] is checked, and what is [`Checked`] is translated.
//!
//! Besides a derivation, that gives a stage as text, a report, or views for pictures. The last two are
//! plain data, which `render` and `cli` only print.

mod checked;
mod complexity;
mod cyc_text;
mod cyclist;
mod examination;
mod falls;
mod findings;
mod graph_verdict;
mod induction_text;
mod input;
mod lemmas;
mod modules;
mod options;
mod proved;
mod report;
mod reporter;
mod searches;
mod sha_text;
mod stage_text;
mod trace_check;
mod translator;
mod view;
mod viewer;

pub use checked::Checked;
pub use cyclist::CyclistReader;
pub use examination::Verdict;
pub(crate) use falls::ExplainedCycle;
pub use input::Input;
pub(crate) use lemmas::built_in_lemmas;
pub(crate) use modules::Includes;
pub use options::{Method, Options, Stage, Traces};
pub use proved::Proved;
pub(crate) use report::{BudReport, CycleReport, InductionForm, MethodReport, Report};
#[cfg(test)]
pub(crate) use translator::{Staged, Translator};
pub(crate) use view::{GraphView, Shape, View, Views};
