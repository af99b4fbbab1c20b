//! A file with each `search` replaced by what it has found.

use std::ops::Range;

use itertools::Itertools;

use super::checked::Checked;
use super::findings::Finding;
use super::input::{Content, Input, Resolved};
use super::options::Options;
use super::searches::Progress;
use crate::diagnostic::Error;
use crate::logic::Logic;

/// The result of [`Input::prove`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Proved {
    /// The `.cyc` file. A step for which nothing is found still has its `search`.
    pub text: String,
    /// The verdicts on it, from which the certificates can be had.
    pub checked: Checked,
}

/// A finding, with the offset for its lemmas and the bytes of its `search`.
struct Placed {
    finding: Finding,
    lemmas_at: usize,
    search: Range<usize>,
}

/// Before the keyword of the theorem with this label, and before the comments right above it.
fn start_of_theorem(text: &str, label: usize) -> usize {
    let line_start = |offset: usize| text[..offset].rfind('\n').map_or(0, |end| end + 1);
    let is_in_code = |&offset: &usize| !text[line_start(offset)..offset].contains('#');
    let last =
        |keyword: &str| text[..label].rmatch_indices(keyword).map(|(offset, _)| offset).find(is_in_code);
    let keyword = last("theorem").max(last("lemma")).unwrap_or(label);
    let mut start = line_start(keyword);
    if !text[start..keyword].trim().is_empty() {
        return keyword;
    }
    while start > 0 && text[line_start(start - 1)..].trim_start_matches([' ', '\t']).starts_with('#') {
        start = line_start(start - 1);
    }
    start
}

impl Resolved {
    /// The findings of an included file stay out, as that is another file.
    fn placed_in_source(&self, findings: Vec<Finding>) -> (String, Vec<Placed>) {
        let text = self.sources.whole(0);
        let own = findings.into_iter().filter(|finding| finding.search.is_in_first_file());
        let placed = own.map(|finding| Placed {
            lemmas_at: start_of_theorem(text, finding.theorem.range().start),
            search: finding.search.range(),
            finding,
        });
        (text.to_owned(), placed.collect())
    }

    /// For a problem in another format. Its last item is its goal.
    fn placed_in_translation(&self, findings: Vec<Finding>) -> (String, Vec<Placed>) {
        let store = &self.builder.store;
        let show = store.show();
        let mut text =
            String::from(if self.document.logic == Logic::Classical { "logic classical\n" } else { "" });
        for symbol in store.symbols().filter(|&symbol| store.is_in_source(symbol) && !symbol.is_order()) {
            text += &format!("{} {}\n", show.keyword(symbol), show.definition(symbol));
        }
        let items = &self.document.items;
        for item in items.iter().filter(|item| item.is_assumption()) {
            text += &format!("assume {}: {}\n", store.text(item.name), show.statement(&item.statement));
        }
        text.push('\n');
        let lemmas_at = text.len();
        if let Some(goal) = items.last() {
            text += &format!(
                "theorem {}: {}\n  by ",
                store.text(goal.name),
                show.statement(&goal.statement).trim_start_matches("|- ")
            );
        }
        let search = text.len()..text.len() + "search".len();
        (
            text + "search\n",
            findings
                .into_iter()
                .map(|finding| Placed { finding, lemmas_at, search: search.clone() })
                .collect(),
        )
    }
}

/// A proof that is too long for the line of its `by` gets a line of its own.
fn with_line_break(text: &str, search: Range<usize>, proof: String) -> (Range<usize>, String) {
    const WIDTH: usize = 100;
    let line = &text[text[..search.start].rfind('\n').map_or(0, |end| end + 1)..search.start];
    let statement =
        line.trim_end().strip_suffix(" by").map(str::trim_end).filter(|statement| !statement.is_empty());
    match statement {
        Some(statement) if line.len() + proof.len() > WIDTH => {
            (search.start - line.len() + statement.len()..search.end, format!("\n  by {proof}"))
        }
        Some(_) | None => (search, proof),
    }
}

fn spliced(text: &str, placed: Vec<Placed>, checked: &Checked) -> String {
    let refused = checked.refused_findings();
    let mut edits: Vec<(Range<usize>, String)> = Vec::new();
    for Placed { finding, lemmas_at, search } in placed {
        if finding.lemmas.iter().all(|(name, _)| !refused.contains(name)) {
            edits.extend(finding.lemmas.into_iter().map(|(_, lemma)| (lemmas_at..lemmas_at, lemma)));
            if !refused.contains(&finding.checked_as) {
                edits.push(with_line_break(text, search, finding.proof));
            }
        }
    }
    edits.sort_by_key(|(range, _)| range.start);
    let mut result = String::new();
    let mut copied = 0;
    for (range, replacement) in edits {
        result.extend([&text[copied..range.start], &replacement]);
        copied = range.end;
    }
    result + &text[copied..]
}

impl Input {
    /// Checks a `.cyc` or SMT-LIB file as [`Input::check`] does, and writes out what each `search` has found.
    ///
    /// # Errors
    /// As [`Input::check`], and if the input is a proof or a graph of another prover.
    pub fn prove(self, options: &Options) -> Result<Proved, Error> {
        self.prove_with(options, &|_, _| {})
    }

    pub(crate) fn prove_with(mut self, options: &Options, progress: Progress) -> Result<Proved, Error> {
        let refusal = || {
            Error::usage(
                "`prove` is for `.cyc` and SMT-LIB files; `translate --to cha` writes any other as one",
            )
        };
        let Content::Proofs(resolved) = &mut self.content else { return Err(refusal()) };
        let steps = resolved.document.items.iter().flat_map(|item| &item.steps);
        let is_a_problem =
            steps.exactly_one().is_ok_and(|step| step.search_span(&resolved.builder.store).is_some());
        if !resolved.is_cyc && !is_a_problem {
            return Err(refusal());
        }
        let findings = resolved.search(options, progress)?;
        let (text, placed) = if resolved.is_cyc {
            resolved.placed_in_source(findings)
        } else {
            resolved.placed_in_translation(findings)
        };
        let checked = self.check(options)?;
        Ok(Proved { text: spliced(&text, placed, &checked), checked })
    }
}
