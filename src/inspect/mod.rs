//! A stage as text, as a report, or as a view for a picture.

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
