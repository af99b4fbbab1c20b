//! The reader for SMT-LIB 2.6 and TIP, with no theory but `Int` and datatypes.
//!
//! It reads all commands, but gives a meaning only to what the goal and the assumptions reach. A body is
//! evaluated at patterns for its parameters, and where it takes one apart, it is evaluated again for each case.
//!
//! A solver takes a script as a `stream` of `requests`, and has each declaration and term go through `vetting` as it
//! comes. It then makes a file of those that a question needs, which is read as any other. `model` is the way back.

mod axioms;
mod calls;
mod commands;
mod core_theory;
mod data;
mod datatypes;
mod declarations;
mod definitions;
mod excerpt;
mod expressions;
mod goal;
mod integers;
mod labels;
mod levels;
mod meaning;
mod model;
mod names;
mod naturals;
mod printing;
mod question;
mod requests;
mod sorts;
mod statements;
mod stream;
mod trees;
mod values;
mod variants;
mod vetting;

pub(crate) use axioms::Guess;
pub(crate) use core_theory::is_built_in;
pub(crate) use declarations::{Reach, Translation};
pub(crate) use excerpt::Excerpt;
pub(crate) use levels::{Levels, NO_PUSH};
pub(crate) use model::{Meaning, Model, Table, TypeName};
pub(crate) use printing::{Datum, enumeration, symbol_text};
pub(crate) use requests::{Inquiry, Request};
pub(crate) use stream::Commands;
pub(crate) use vetting::{Context, Declares, VettedDeclaration, VettedTerm};

use super::source::Sources;
use crate::diagnostic::Diagnostic;

pub(crate) fn is_meant(name: &str, text: &str) -> bool {
    name.to_ascii_lowercase().ends_with(".smt2") || text.trim_start().starts_with(['(', ';'])
}

/// A symbol that `assumed` names is uninterpreted, and its cases are assumptions.
pub(crate) fn translation(
    sources: &Sources,
    file: u32,
    assumed: &[String],
    reach: Reach,
) -> Result<Translation, Diagnostic> {
    let expressions = expressions::read(sources.whole(file), file);
    let read =
        expressions.and_then(|(all, end)| declarations::of(&question::script(&all, end)?, assumed, reach));
    read.map_err(|error| sources.locate(error))
}
