//! A file with each `search` replaced by what it has found.

use std::ops::Range;

use itertools::Itertools;

use super::checked::Checked;
use super::found_proofs::FoundProof;
use super::input::{Content, Input};
use super::options::Options;
use super::resolved::Resolved;
use super::searches::Progress;
use crate::diagnostic::{Diagnostic, Error};
use crate::front::cyc::{WIDTH, print_lemma};
use crate::front::tree::{Citation, Step};
use crate::logic::print::Show;
use crate::logic::{Logic, Store, Symbol};

/// The result of [`Input::prove`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Proved {
    /// The `.cyc` file. A step for which nothing is found still has its `search`.
    pub text: String,
    /// The verdicts on it, from which the certificates can be had.
    pub checked: Checked,
}

/// The text for one `search`, with the offset for its lemmas and the bytes that it replaces.
struct Placed {
    /// Each with its name.
    lemmas: Vec<(String, String)>,
    proof: String,
    /// The theorem or lemma that has this proof in the document.
    checked_as: String,
    lemmas_at: usize,
    search: Range<usize>,
}

fn declaration(lemma: &mut Step) -> Result<(String, String), Diagnostic> {
    let (head, proof) = print_lemma(lemma)?;
    let gap = if head.len() + "   by ".len() + proof.len() <= WIDTH { "   " } else { "\n  " };
    Ok((lemma.label.text.to_string(), format!("{head}{gap}by {proof}\n")))
}

fn definition_line(show: &Show, symbol: Symbol) -> String {
    format!("{} {}\n", show.keyword(symbol), show.definition(symbol))
}

impl Placed {
    fn new(
        store: &Store,
        mut found: FoundProof,
        lemmas_at: usize,
        search: Range<usize>,
    ) -> Result<Placed, Diagnostic> {
        let mut lemmas: Vec<(String, String)> = found.lemmas.iter_mut().map(declaration).try_collect()?;
        let (_, mut proof) = print_lemma(&mut found.goal)?;
        let checked_as = found.goal.label.text.to_string();
        let own = &found.goal.justification;
        let has_cycle = own.labels().contains(&checked_as.as_str());
        if !found.is_whole_theorem && (has_cycle || !found.premises.is_empty()) {
            lemmas.push(declaration(&mut found.goal)?);
            proof = format!("{} from {checked_as}", found.citing_rule());
            for &(premise, substitution) in &found.premises {
                proof += &format!(
                    ", {}{}",
                    store.text(premise),
                    store.show().substitution(store.pairs(substitution))
                );
            }
        } else if !found.is_whole_theorem
            && own.citations.iter().any(|own| matches!(own, Citation::InPlace(_)))
        {
            proof = format!("({proof})");
        }
        Ok(Placed { lemmas, proof, checked_as, lemmas_at, search })
    }

    /// With the functions that it is the first to need, before its lemmas.
    fn with_definitions(
        store: &Store,
        found: FoundProof,
        lemmas_at: usize,
        search: Range<usize>,
    ) -> Result<Placed, Diagnostic> {
        let definition = |&symbol: &Symbol| (String::new(), definition_line(&store.show(), symbol));
        let definitions = found.definitions.iter().map(definition).collect_vec();
        let placed = Placed::new(store, found, lemmas_at, search)?;
        Ok(Placed { lemmas: [definitions, placed.lemmas].concat(), ..placed })
    }
}

/// What stands for the `search` of the last theorem of a file, and after that all that it needs.
pub(super) fn proof_before_lemmas(store: &Store, found: FoundProof) -> Result<String, Diagnostic> {
    let Placed { lemmas, proof, .. } = Placed::with_definitions(store, found, 0, 0..0)?;
    Ok(format!("{proof}\n{}", lemmas.into_iter().map(|(_, text)| text).join("")).trim_end().to_owned())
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
    /// The proofs of an included file stay out, as that is another file.
    fn placed_in_source(&self, proofs: Vec<FoundProof>) -> Result<(String, Vec<Placed>), Diagnostic> {
        let text = self.sources.whole(0);
        let own = proofs.into_iter().filter(|found| found.search.is_in_first_file());
        let placed = own.map(|found| {
            let lemmas_at = start_of_theorem(text, found.theorem.range().start);
            let search = found.search.range();
            Placed::with_definitions(&self.builder.store, found, lemmas_at, search)
        });
        Ok((text.to_owned(), placed.try_collect()?))
    }

    /// For a problem in another format. Its last item is its goal.
    fn placed_in_translation(&self, proofs: Vec<FoundProof>) -> Result<(String, Vec<Placed>), Diagnostic> {
        let store = &self.builder.store;
        let show = Show { has_types: store.has_sorts(), ..store.show() };
        let mut text =
            String::from(if self.document.logic == Logic::Classical { "logic classical\n" } else { "" });
        text += &show.type_declarations();
        let is_declared =
            |&own: &Symbol| store.is_in_source(own) && store.has_a_name(own) && !store.is_constructor(own);
        for symbol in store.symbols().filter(is_declared) {
            text += &definition_line(&show, symbol);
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
        let placed = proofs.into_iter().map(|found| Placed::new(store, found, lemmas_at, search.clone()));
        Ok((text + "search\n", placed.try_collect()?))
    }
}

/// A proof that is too long for the line of its `by` gets a line of its own.
fn with_line_break(text: &str, search: Range<usize>, proof: String) -> (Range<usize>, String) {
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
    let refused = checked.refused_proofs();
    let mut edits: Vec<(Range<usize>, String)> = Vec::new();
    for Placed { lemmas, proof, checked_as, lemmas_at, search } in placed {
        if lemmas.iter().all(|(name, _)| !refused.contains(name)) {
            edits.extend(lemmas.into_iter().map(|(_, lemma)| (lemmas_at..lemmas_at, lemma)));
            if !refused.contains(&checked_as) {
                edits.push(with_line_break(text, search, proof));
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
        let proofs = resolved.search(options, progress)?;
        let (text, placed) = if resolved.is_cyc {
            resolved.placed_in_source(proofs)?
        } else {
            resolved.placed_in_translation(proofs)?
        };
        let checked = self.check(options)?;
        Ok(Proved { text: spliced(&text, placed, &checked), checked })
    }
}
