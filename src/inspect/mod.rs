//! A stage as text, as a report, or as a view for a picture.
//!
//! Each entry is a method of `Checked`, which takes the theorems to a stage by the pipeline's `Translator`. So what
//! is shown is what an export goes through, and no certificate depends on anything here.
//!
//! A report and a view are plain data, which `render` prints and draws.

pub(crate) mod complexity;
mod cyc_text;
mod explained_cycles;
mod induction_text;
mod report;
mod reporter;
mod sha_text;
mod stage_text;
mod view;
mod viewer;

pub(crate) use explained_cycles::ExplainedCycle;
pub(crate) use report::{BudReport, CycleReport, InductionForm, MethodReport, Report};
pub(crate) use view::{GraphView, Shape, View, Views};
