//! What a search has found, read into the document as if the user had written it.

use itertools::Itertools;

use super::input::Resolved;
use super::searches::StepIndex;
use crate::diagnostic::{Diagnostic, Error, Problem};
use crate::front::{Argument, Author, Citation, Item, Resolver, Span, StatedRule, Target};
use crate::kernel::FactId;
use crate::logic::{Name, Substitution};
use crate::search::{Cited, Failure, Found, Script, Written};
use crate::support::{Labels, Map, OrderedMap, deep};

/// A theorem and its proof share a line up to this width.
const WIDTH: usize = 100;

/// What `prove` writes for one step.
pub(super) struct Finding {
    /// That of the label of the theorem.
    pub(super) theorem: Span,
    pub(super) search: Span,
    /// Each with its text, after those that it cites.
    pub(super) lemmas: Vec<(Name, String)>,
    pub(super) proof: String,
    /// The theorem or lemma that has this proof in the document.
    pub(super) checked_as: Name,
}

/// Names the lemmas of all searches. One that is found twice in a file is stated once.
struct Names {
    labels: Labels,
    by_statement: Map<(u32, String), String>,
}

/// Writes the lemmas of one search.
struct Writer<'w> {
    names: &'w mut Names,
    found: &'w Found,
    file: u32,
    lemma_names: Map<FactId, String>,
    /// Each new one by its name.
    texts: Vec<(String, String)>,
}

impl Writer<'_> {
    fn add_lemmas_of(&mut self, script: &Script) {
        for cited in script.citations() {
            let &Cited::Lemma(fact) = cited else { continue };
            let lemma = &self.found.lemmas[&fact];
            let key = (self.file, lemma.statement.clone());
            if !self.names.by_statement.contains_key(&key) {
                deep(|| self.add_lemmas_of(&lemma.script));
                let name = self.names.labels.take(&lemma.stem);
                self.texts.push((name.clone(), self.declaration(&name, lemma)));
                self.names.by_statement.insert(key.clone(), name);
            }
            self.lemma_names.insert(fact, self.names.by_statement[&key].clone());
        }
    }

    fn proof(&self, root: &str, script: &Script) -> String {
        script.text(2, &|cited| match cited {
            Cited::Root => root.to_owned(),
            Cited::Lemma(fact) => self.lemma_names[fact].clone(),
            Cited::Named(name) => name.clone(),
        })
    }

    fn declaration(&self, name: &str, written: &Written) -> String {
        let head = format!("lemma {name}: {}{}", written.statement, written.measures);
        let proof = self.proof(name, &written.script);
        let gap = if head.len() + "   by ".len() + proof.len() <= WIDTH { "   " } else { "\n  " };
        format!("{head}{gap}by {proof}\n")
    }
}

fn diagnostic(label: &str, failure: Failure) -> Diagnostic {
    let no_verdict = |cause: &str| {
        Diagnostic::new(Problem::Limit, format!("`search` neither proves nor refutes `{label}`: {cause}"))
    };
    match failure {
        Failure::Refuted(values) => {
            Diagnostic::new(Problem::Refuted, format!("`{label}` is false")).refuted_at(values)
        }
        Failure::Stuck { goals, has_spent_its_budget } => {
            let cause = if has_spent_its_budget {
                "its budget ran out; `--prove-budget` raises it"
            } else {
                "it has nothing left to try"
            };
            let goals = goals.into_iter().map(|goal| format!("it is stuck on {goal}"));
            no_verdict(cause).notes_from(goals).note("a lemma before this theorem may help")
        }
        Failure::OutOfTime => no_verdict("its time ran out; `--timeout` raises it"),
    }
}

impl Resolved {
    /// The outcomes are in the order of the document.
    pub(super) fn take_in(
        &mut self,
        outcomes: OrderedMap<StepIndex, Result<Found, Failure>>,
    ) -> Result<Vec<Finding>, Error> {
        let mut names = Names { labels: Labels::default(), by_statement: Map::default() };
        for name in self.builder.store.names() {
            names.labels.reserve(name);
        }
        let mut findings = Vec::new();
        let mut lemmas: Map<usize, Vec<Item>> = Map::default();
        for (index, outcome) in outcomes {
            match outcome {
                Ok(found) => findings.push(self.take_in_proof(
                    index,
                    &found,
                    &mut names,
                    lemmas.entry(index.item).or_default(),
                )?),
                Err(failure) => {
                    let step = &mut self.document.items[index.item].steps[index.step];
                    step.fault = Some(Box::new(diagnostic(self.builder.store.text(step.label), failure)));
                    step.citations.clear();
                }
            }
        }
        let items = std::mem::take(&mut self.document.items).into_iter().enumerate();
        self.document.items = items
            .flat_map(|(position, item)| lemmas.remove(&position).into_iter().flatten().chain([item]))
            .collect();
        Ok(findings)
    }

    /// A proof of a whole theorem replaces its step. Any other is a lemma, which the step then cites.
    fn take_in_proof(
        &mut self,
        index: StepIndex,
        found: &Found,
        names: &mut Names,
        lemmas: &mut Vec<Item>,
    ) -> Result<Finding, Error> {
        let store = &self.builder.store;
        let theorem = &self.document.items[index.item];
        let step = self.step(index);
        let search = step.search_span(store).unwrap_or(step.span);
        let premises = step
            .citations
            .iter()
            .filter_map(|citation| {
                let Target::Step(other) = citation.target else { return None };
                Some(format!(
                    ", {}{}",
                    store.text(theorem.steps[other as usize].label),
                    store.show().substitution(store.pairs(citation.substitution))
                ))
            })
            .join("");
        let is_whole = theorem.steps.len() == 1 && premises.is_empty() && found.goal.measures.is_empty();
        let name = if is_whole {
            store.text(theorem.name).to_owned()
        } else {
            names.labels.take(&format!("{}_step", found.goal.stem))
        };
        let mut writer =
            Writer { names, found, file: theorem.file, lemma_names: Map::default(), texts: Vec::new() };
        writer.add_lemmas_of(&found.goal.script);
        let declaration = writer.declaration(&name, &found.goal);
        let text = writer.texts.iter().map(|(_, text)| text).chain([&declaration]).join("");
        let stands_in_place = premises.is_empty() && !found.goal.script.citations().contains(&&Cited::Root);
        let rule = if premises.is_empty() { "wk" } else { "auto" };
        let proof = match writer.proof(&name, &found.goal.script) {
            proof if is_whole => proof,
            proof if stands_in_place && matches!(found.goal.script, Script::Step(..)) => proof,
            proof if stands_in_place => format!("({proof})"),
            _ => {
                writer.texts.push((name.clone(), declaration));
                format!("{rule} from {name}{premises}")
            }
        };
        let texts = writer.texts;
        let start = theorem.steps[0].span;
        let checked_as = self.builder.store.name(&name);
        let mut items = self.read_found(&text, index, found)?;
        if is_whole && let Some(whole) = items.pop() {
            self.replace_proof(index, whole)?;
        } else {
            self.cite_lemma(index, rule, checked_as, search);
        }
        lemmas.extend(items);
        let lemmas = texts.into_iter().map(|(name, text)| (self.builder.store.name(&name), text)).collect();
        Ok(Finding { theorem: start, search, lemmas, proof, checked_as })
    }

    /// Each of its steps has the place of the `search`.
    fn read_found(&mut self, text: &str, index: StepIndex, found: &Found) -> Result<Vec<Item>, Error> {
        let Item { file, logic, .. } = self.document.items[index.item];
        let span = self.step(index).span;
        let resolver = Resolver::new(&mut self.builder.store, &mut self.builder.signature, &mut self.sources);
        let read = resolver.theorems(text, logic, &found.symbols);
        let mut items = read
            .map_err(|error| Diagnostic::internal(format!("what `search` finds cannot be read: {error}")))?
            .items;
        for item in &mut items {
            item.file = file;
            item.author = Author::Search;
            for step in &mut item.steps {
                step.span = span;
            }
        }
        Ok(items)
    }

    fn replace_proof(&mut self, index: StepIndex, found: Item) -> Result<(), Diagnostic> {
        let theorem = &mut self.document.items[index.item];
        if found.statement.sequent() != theorem.statement.sequent() {
            return Err(Diagnostic::internal(
                "`search` has proved another statement than that of its theorem",
            ));
        }
        theorem.steps = found.steps;
        theorem.author = Author::UserAndSearch;
        Ok(())
    }

    fn cite_lemma(&mut self, index: StepIndex, rule: &str, lemma: Name, span: Span) {
        let step = &mut self.document.items[index.item].steps[index.step];
        step.rule = StatedRule::Named { name: self.builder.store.name(rule), argument: Argument::None, span };
        step.citations.retain(|citation| matches!(citation.target, Target::Step(_)));
        step.citations.insert(
            0,
            Citation {
                target: Target::Outside(lemma),
                substitution: Substitution::IDENTITY,
                replacements: None,
                span,
            },
        );
    }
}
