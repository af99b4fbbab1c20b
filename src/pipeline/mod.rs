//! The stages in order: an [`Input`] is checked, and what is [`Checked`] is translated.
//!
//! Besides a derivation, that gives a stage as text, a report, or views for pictures. The last two are
//! plain data, which `render` and `cli` only print.

mod checked;
mod complexity;
mod cyc_text;
mod examination;
mod graph_verdict;
mod input;
mod lemmas;
mod options;
mod report;
mod reporter;
mod sha_text;
mod stage_text;
mod trace_check;
mod translator;
mod view;
mod viewer;

pub use checked::Checked;
pub use examination::Verdict;
pub use input::Input;
pub use options::{Method, Options, Stage, Traces};
pub(crate) use report::{BudReport, InductionForm, MethodReport, Report};
#[cfg(test)]
pub(crate) use translator::{Staged, Translator};
pub(crate) use view::{GraphView, Shape, View, Views};
