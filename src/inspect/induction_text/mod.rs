//! A proof by induction in the steps of its source.
//!
//! This is the direct method, on text. Each step of a component also assumes its invariant, a head follows from
//! that, and `ind` proves it from the premises of the heads.

mod inductions;
mod line_writer;
mod source;
mod spread;
mod steps;

use super::cyc_text::file_with;
use crate::cyclic::Heads;
use crate::diagnostic::Error;
use crate::kernel::FactId;
use crate::pipeline::{Checked, Examined, Input, Options, Translator};
use crate::support::{OrderedMap, Set};
use line_writer::LineWriter;
use source::Source;

/// A search may fail among more hypotheses than it had. So the text is checked, and the theorems that fail are
/// written once more, with care. `None` if that does not help.
pub(super) fn induction_file(
    mut translator: Translator,
    theorems: Vec<Examined>,
) -> Result<Option<String>, Error> {
    translator.heads = Heads::Structural;
    let mut sources: OrderedMap<FactId, Source> = OrderedMap::default();
    for examined in theorems {
        sources.insert(examined.fact, Source::of(&mut translator, examined)?);
    }
    let Translator { builder, logic, options, .. } = &translator;
    let proofs = sources.iter().map(|(&fact, source)| (fact, &source.proof)).collect();
    let mut failed: Set<String> = Set::default();
    for _ in 0..2 {
        let text = file_with(&builder.store, &builder.facts, *logic, &proofs, |fact, words, out| {
            LineWriter::new(builder, &sources[&fact], words, failed.contains(&words.names[&fact])).write(out)
        })?;
        let Ok(checked) = checked_again(&text, options) else { break };
        if checked.is_accepted() {
            return Ok(Some(text));
        }
        let failures = checked.into_verdicts().into_iter().filter(|verdict| verdict.failure.is_some());
        failed.extend(failures.map(|verdict| verdict.theorem));
    }
    Ok(None)
}

/// Checks all theorems of a text that has been written under some options.
pub(super) fn checked_again(text: &str, options: &Options) -> Result<Checked, Error> {
    Input::parse("the proof by induction", text)?.check(&Options { theorem: None, ..options.clone() })
}
