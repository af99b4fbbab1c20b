//! The reader for SMT-LIB 2.6 and TIP, with no theory but `Int` and datatypes.
//!
//! It reads all commands, but gives a meaning only to what the goal and the assumptions reach. A body is
//! evaluated at patterns for its parameters, and where it takes one apart, it is evaluated again for each case.

mod calls;
mod commands;
mod core_theory;
mod data;
mod datatypes;
mod declarations;
mod definitions;
mod expressions;
mod goal;
mod integers;
mod labels;
mod meaning;
mod names;
mod naturals;
mod question;
mod sorts;
mod statements;
mod trees;
mod values;
mod variants;

use super::source::Sources;
use super::tree::Declaration;
use crate::diagnostic::Diagnostic;

pub(crate) fn is_meant(name: &str, text: &str) -> bool {
    name.to_ascii_lowercase().ends_with(".smt2") || text.trim_start().starts_with(['(', ';'])
}

/// A symbol that `assumed` names is uninterpreted, and its cases are assumptions.
pub(crate) fn declarations(
    sources: &Sources,
    file: u32,
    assumed: &[String],
) -> Result<Vec<Declaration<'static>>, Diagnostic> {
    let expressions = expressions::read(sources.whole(file), file);
    let read = expressions.and_then(|(all, end)| declarations::of(&question::script(&all, end)?, assumed));
    read.map_err(|error| sources.locate(error))
}
