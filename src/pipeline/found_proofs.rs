//! What a search has found, read into the document as if the user had written it.

use itertools::Itertools;

use super::found_definitions::FoundDefinitions;
use super::options::Options;
use super::resolved::Resolved;
use super::searches::{Outcomes, Progress, StepIndex};
use crate::diagnostic::{Diagnostic, Error, Problem};
use crate::elaborate::InPlace;
use crate::front::cyc::print_lemma;
use crate::front::tree::{Step, Word};
use crate::front::{Argument, Author, Citation, Item, Resolver, Span, StatedRule, Target, statement};
use crate::limits::Budgets;
use crate::logic::{Logic, Name, Sequent, Store, Substitution, Symbol};
use crate::search::{Failure, Found, FoundTheorem};
use crate::support::{Labels, Map, deep};

/// What has taken the place of one `search`.
pub(super) struct FoundProof {
    /// That of the label of the theorem.
    pub(super) theorem: Span,
    pub(super) search: Span,
    /// The functions that it is the first in its file to need.
    pub(super) definitions: Vec<Symbol>,
    /// Each after those that it cites.
    pub(super) lemmas: Vec<Step<'static>>,
    /// The theorem or the lemma that has the proof in the document.
    pub(super) goal: Step<'static>,
    pub(super) is_whole_theorem: bool,
    /// The other steps that the `search` cites, each with its substitution.
    pub(super) premises: Vec<(Name, Substitution)>,
}

impl FoundProof {
    /// The rule by which the step follows from the goal, if that is a lemma.
    pub(super) fn citing_rule(&self) -> &'static str {
        if self.premises.is_empty() { "wk" } else { "auto" }
    }
}

/// Names the lemmas of all searches. One that is found twice in a file is stated once.
struct Names {
    labels: Labels,
    by_statement: Map<(u32, Sequent), String>,
    definitions: FoundDefinitions,
}

impl Names {
    /// None will be one that the store has.
    fn beside(store: &Store) -> Names {
        let mut labels = Labels::default();
        for name in store.names() {
            labels.reserve(name);
        }
        Names { labels, by_statement: Map::default(), definitions: FoundDefinitions::default() }
    }
}

/// Gives the theorems of one search their names.
struct Naming<'n> {
    store: &'n mut Store,
    names: &'n mut Names,
    found: &'n Found,
    file: u32,
    /// By the labels that the search has given them.
    own: Map<String, String>,
    /// The lemmas that are new, each after those that it cites.
    lemmas: Vec<Step<'static>>,
}

impl Naming<'_> {
    /// The lemmas that are new to the file, and the goal under this name.
    fn steps(
        store: &mut Store,
        names: &mut Names,
        found: &Found,
        (file, name): (u32, &str),
    ) -> Result<(Vec<Step<'static>>, Step<'static>), Diagnostic> {
        let mut naming = Naming { store, names, found, file, own: Map::default(), lemmas: Vec::new() };
        naming.add_lemmas_of(&found.goal)?;
        let goal = naming.named(&found.goal, name);
        Ok((naming.lemmas, goal))
    }

    fn add_lemmas_of(&mut self, theorem: &FoundTheorem) -> Result<(), Diagnostic> {
        for label in theorem.step.justification.labels() {
            let Some(lemma) = self.found.lemmas.get(label).filter(|_| theorem.step.label.text != label)
            else {
                continue;
            };
            let key = (self.file, statement(self.store, &lemma.step, &self.found.symbols)?.sequent());
            if !self.names.by_statement.contains_key(&key) {
                deep(|| self.add_lemmas_of(lemma))?;
                let name = self.names.labels.take(&lemma.stem);
                let step = self.named(lemma, &name);
                self.lemmas.push(step);
                self.names.by_statement.insert(key.clone(), name);
            }
            self.own.insert(label.to_owned(), self.names.by_statement[&key].clone());
        }
        Ok(())
    }

    fn named(&mut self, theorem: &FoundTheorem, name: &str) -> Step<'static> {
        self.own.insert(theorem.step.label.text.to_string(), name.to_owned());
        let mut step = Step { label: Word::made(name), ..theorem.step.clone() };
        step.justification.relabel(&self.own);
        step
    }
}

fn diagnostic(label: &str, failure: Failure, labels: &mut Labels) -> Result<Diagnostic, Diagnostic> {
    let (lemma, cause) = match failure {
        Failure::Refuted(values) => {
            return Ok(Diagnostic::new(Problem::Refuted, format!("`{label}` is false")).refuted_at(values));
        }
        Failure::Stuck { lemma, has_spent_its_budget: true } => {
            (lemma, "its budget ran out; `--prove-budget` raises it")
        }
        Failure::Stuck { lemma, has_spent_its_budget: false } => (lemma, "it has nothing left to try"),
        Failure::OutOfTime { lemma } => (lemma, "its time ran out; `--timeout` raises it"),
    };
    let obstacle = match lemma {
        Some(mut lemma) => {
            lemma.label = Word::made(labels.take(&lemma.label.text));
            format!("`{}`", print_lemma(&mut lemma)?.0)
        }
        None => "the statement itself".to_owned(),
    };
    Ok(Diagnostic::new(Problem::Limit, format!("`search` neither proves nor refutes `{label}`: {cause}"))
        .note(format!("it is stuck on {obstacle}"))
        .note("a lemma before this theorem may help"))
}

impl Resolved {
    /// Puts what it finds in the place of each step, or else why it finds nothing.
    pub(super) fn search(&mut self, options: &Options, progress: Progress) -> Result<Vec<FoundProof>, Error> {
        self.check_recursions(&options.budgets)?;
        let outcomes = self.run_searches(options, progress);
        self.take_in(outcomes)
    }

    pub(super) fn take_in(&mut self, outcomes: Outcomes) -> Result<Vec<FoundProof>, Error> {
        if outcomes.is_empty() {
            return Ok(Vec::new());
        }
        let mut names = Names::beside(&self.builder.store);
        let mut proofs = Vec::new();
        let mut lemmas: Map<usize, Vec<Item>> = Map::default();
        for (index, (outcome, statistics)) in outcomes {
            let theorem = self.builder.store.text(self.document.items[index.item].name).to_owned();
            self.statistics.entry(theorem).or_default().add(&statistics);
            match outcome {
                Ok(mut found) => {
                    let place = (self.document.items[index.item].file, self.step(index).span);
                    let definitions =
                        self.define(&mut found, place, &mut names.definitions, &mut names.labels)?;
                    let proof =
                        self.take_in_proof(index, &found, &mut names, lemmas.entry(index.item).or_default())?;
                    proofs.push(FoundProof { definitions, ..proof });
                }
                Err(failure) => {
                    let step = &mut self.document.items[index.item].steps[index.step];
                    step.fault = Some(Box::new(diagnostic(
                        self.builder.store.text(step.label),
                        failure,
                        &mut names.labels,
                    )?));
                    step.citations.clear();
                }
            }
        }
        let items = std::mem::take(&mut self.document.items).into_iter().enumerate();
        self.document.items = items
            .flat_map(|(position, item)| lemmas.remove(&position).into_iter().flatten().chain([item]))
            .collect();
        if proofs.iter().any(|proof| !proof.definitions.is_empty()) {
            self.check_recursions(&Budgets::default())?;
        }
        Ok(proofs)
    }

    /// Proofs of statements that no item has, as lemmas at some place.
    pub(super) fn as_lemmas(
        &mut self,
        proofs: Vec<Found>,
        logic: Logic,
        span: Span,
    ) -> Result<Vec<Item>, Error> {
        let names = &mut Names::beside(&self.builder.store);
        let file = span.file();
        let mut items = Vec::new();
        for mut found in proofs {
            self.define(&mut found, (file, span), &mut names.definitions, &mut names.labels)?;
            let name = names.labels.take(&found.goal.stem);
            let (lemmas, goal) = Naming::steps(&mut self.builder.store, names, &found, (file, &name))?;
            let steps = [lemmas, vec![goal]].concat();
            items.extend(self.resolve_found(steps, &found, (file, logic, span))?);
        }
        Ok(items)
    }

    /// A proof of a whole theorem replaces its step. Any other is a lemma, which the step then cites.
    fn take_in_proof(
        &mut self,
        index: StepIndex,
        found: &Found,
        names: &mut Names,
        items: &mut Vec<Item>,
    ) -> Result<FoundProof, Error> {
        let theorem = &self.document.items[index.item];
        let step = &theorem.steps[index.step];
        let store = &mut self.builder.store;
        let premise = |citation: &Citation| {
            let Target::Step(other) = citation.target else { return None };
            Some((theorem.steps[other as usize].label, citation.substitution))
        };
        let premises = step.citations.iter().filter_map(premise).collect_vec();
        let is_whole_theorem =
            theorem.steps.len() == 1 && premises.is_empty() && found.goal.step.measures.is_empty();
        let name = if is_whole_theorem {
            store.text(theorem.name).to_owned()
        } else {
            names.labels.take(&format!("{}_step", found.goal.stem))
        };
        let search = step.search_span(store).unwrap_or(step.span);
        let (lemmas, goal) = Naming::steps(store, names, found, (theorem.file, &name))?;
        let proof = FoundProof {
            theorem: theorem.steps[0].span,
            search,
            definitions: Vec::new(),
            lemmas,
            goal,
            is_whole_theorem,
            premises,
        };
        let steps = proof.lemmas.iter().chain([&proof.goal]).cloned().collect();
        items.extend(self.resolve_found(steps, found, (theorem.file, theorem.logic, step.span))?);
        if is_whole_theorem && let Some(whole) = items.pop() {
            self.replace_proof(index, whole)?;
        } else {
            self.cite_lemma(index, &proof);
        }
        Ok(proof)
    }

    /// As items of a file, in a logic, and with one place for all their steps.
    fn resolve_found(
        &mut self,
        steps: Vec<Step>,
        found: &Found,
        (file, logic, span): (u32, Logic, Span),
    ) -> Result<Vec<Item>, Error> {
        let resolver =
            Resolver::new(&mut self.builder.store, &mut self.builder.signature, &mut self.sources, &InPlace);
        let mut items = resolver
            .theorems(steps, logic, &found.symbols)
            .map_err(|error| Diagnostic::internal(format!("what `search` finds cannot be read: {error}")))?;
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

    fn cite_lemma(&mut self, index: StepIndex, proof: &FoundProof) {
        let span = proof.search;
        let lemma = self.builder.store.name(&proof.goal.label.text);
        let step = &mut self.document.items[index.item].steps[index.step];
        step.rule = StatedRule::Named {
            name: self.builder.store.name(proof.citing_rule()),
            argument: Argument::None,
            span,
        };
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
