//! One theorem, after its records and lemmas.
//!
//! A small one is written for people. Each step of `auto` or `arith` is then a lemma under its label, and all else
//! has the user's notation and variables.

use std::rc::Rc;

use super::bundles::{Context, Entry, FIELDS, Field, Group, Named, Part, Premise, Record};
use super::declaration::{Audience, Declaration};
use super::dialect::Kind;
use super::exports::Unit;
use super::expression::at_words;
use super::locals::Wording;
use super::plan::{Lemmas, Plan, Standing, Treated, Treatment, repeated_goals, standings, which_are_lemmas};
use super::writer::Writer;
use crate::diagnostic::Error;
use crate::kernel::{Fact, Role, Theorem};
use crate::limits::within_output_limit;
use crate::logic::{Logic, Name};
use crate::support::OrderedSet;

/// The most steps of a small proof, beside those that `auto` and `arith` have found.
const MOST_OWN_STEPS: usize = 500;

/// The lemmas of a theorem, and how its steps are worded.
struct Outline {
    names: Vec<Option<Box<str>>>,
    wordings: Vec<Wording>,
}

impl Writer<'_> {
    /// Chooses the audience too.
    fn outline(&mut self, theorem: &Theorem, treatments: &[Treatment], lemmas: Lemmas) -> Outline {
        let derivation = self.state.derivation;
        let fact = derivation.fact(theorem.fact);
        let mut standings = standings(theorem, treatments);
        let own_steps = standings.iter().filter(|&&standing| standing != Standing::Hidden).count();
        let is_small = self.has_few_theorems && own_steps <= MOST_OWN_STEPS;
        self.state.audience = if is_small { Audience::People } else { Audience::Checker };
        let is_read = is_small && !fact.is_built_in;
        if !is_read {
            standings.fill(Standing::Hidden);
        }
        self.state.repeated_goals = repeated_goals(derivation, &theorem.steps);
        let are_lemmas = which_are_lemmas(derivation, &theorem.steps, treatments, &standings, lemmas);
        let premises = self.state.abstraction.premises(derivation, &theorem.steps, treatments);
        self.enter(fact, premises, are_lemmas.iter().filter(|&&is_lemma| is_lemma).count(), is_read);
        let mut outline = Outline { names: Vec::new(), wordings: Vec::new() };
        let mut parts = 0;
        for (is_lemma, standing) in are_lemmas.into_iter().zip(standings) {
            let name = is_lemma.then(|| match standing {
                Standing::Hidden => self.state.fresh_declaration("step"),
                Standing::Labelled(label) => self.name_after(label, fact),
                Standing::Own | Standing::Inductive => {
                    parts += 1;
                    self.state.names.word(&format!("{}_part{parts}", fact.name))
                }
            });
            outline.names.push(name.map(Box::from));
            outline.wordings.push(match standing {
                Standing::Hidden => Wording::Machine,
                Standing::Labelled(_) => Wording::PlainStatement,
                Standing::Own | Standing::Inductive => Wording::Plain,
            });
        }
        outline
    }

    /// `gauss_2` for the premise `gauss.2`, and `hydra_a` for the step `a` of `hydra`.
    fn name_after(&mut self, label: Name, theorem: &Fact) -> String {
        let label = self.state.derivation.store().text(label);
        let rest = label.strip_prefix(&theorem.name).and_then(|rest| rest.strip_prefix('.')).unwrap_or(label);
        // The theorem's own label is on a lemma only where `cases` has shown that there is no other case.
        let rest = if label == theorem.name { "cases" } else { rest };
        self.state.names.word(&format!("{}_{}", theorem.name, rest.replace('.', "_")))
    }

    pub(super) fn theorem(
        &mut self,
        theorem: &Theorem,
        Treated { abstraction, treatments }: Treated,
        lemmas: Lemmas,
    ) -> Result<(), Error> {
        self.state.abstraction = abstraction;
        let fact = self.state.derivation.fact(theorem.fact);
        let Outline { names, wordings } = self.outline(theorem, &treatments, lemmas);
        let plan = Plan {
            steps: &theorem.steps,
            lemmas: names,
            treatments: &treatments,
            is_classical: fact.logic == Logic::Classical,
        };
        for (index, name) in plan.lemmas.iter().enumerate() {
            if let Some(name) = name {
                self.declare(&mut |scope| scope.lemma(&plan, index, name, wordings[index]));
                within_output_limit(&self.out)?;
            }
        }
        let has_many_binders =
            fact.symbols.len() + fact.assumptions.len() > self.state.dialect.most_untyped_binders();
        let wording = wordings[wordings.len() - 1];
        let general = (has_many_binders || !self.state.abstraction.is_empty())
            .then(|| self.general_lemma(theorem, &plan, wording));
        let name = self.state.names.fact(theorem.fact).to_owned();
        let is_public = fact.role == Role::Theorem || matches!(self.state.unit, Unit::Shared);
        let kind = if is_public { Kind::Theorem } else { Kind::Lemma };
        self.declare(&mut |scope| {
            let statement = scope.theorem_type(theorem.fact);
            scope.word_proof(wording);
            let proof = match &general {
                Some(lemma) => scope.at_real_definitions(lemma),
                None => {
                    let proof = scope.whole_proof(&plan, fact);
                    scope.text_of(scope.with_entries(proof))
                }
            };
            Declaration { kind, name: name.clone(), binders: Vec::new(), statement, value: vec![proof] }
        });
        self.state.audience = Audience::People;
        Ok(within_output_limit(&self.out)?)
    }

    /// The theorem with a typed binder for each entry of its context. Returns the name of the lemma.
    fn general_lemma(&mut self, theorem: &Theorem, plan: &Plan, wording: Wording) -> String {
        let name =
            self.state.names.word(&format!("{}_general", self.state.derivation.fact(theorem.fact).name));
        self.declare(&mut |scope| {
            let (binders, statement) = scope.unbundled(theorem.fact);
            scope.word_proof(wording);
            let proof = scope.whole_proof(plan, scope.derivation.fact(theorem.fact));
            Declaration {
                kind: Kind::Lemma,
                name: name.clone(),
                binders,
                statement,
                value: vec![scope.text_of(proof)],
            }
        });
        name
    }

    fn enter(&mut self, theorem: &Fact, premises: OrderedSet<Premise>, lemmas: usize, has_own_names: bool) {
        self.state.context = Context::default();
        self.state.helpers_in_context = Default::default();
        let names = &mut self.state.names;
        let mut symbols = Vec::new();
        let uninterpreted = theorem.symbols.iter().map(|&symbol| Entry::Symbol(symbol));
        for (number, entry) in (1..).zip(uninterpreted.chain(self.state.abstraction.entries())) {
            let name = match entry {
                Entry::Symbol(symbol) if has_own_names => names.symbol(symbol).to_owned(),
                Entry::Symbol(_) => names.numbered("f", number),
                Entry::Power | Entry::Assumption(_) | Entry::Premise(_) => names.numbered("power", 0),
            };
            symbols.push(Named { entry, name });
        }
        let mut assumptions = Vec::new();
        for (number, &id) in (1..).zip(&theorem.assumptions) {
            let name =
                if has_own_names { names.fact(id).to_owned() } else { names.numbered("given", number) };
            assumptions.push(Named { entry: Entry::Assumption(id), name });
        }
        for (number, premise) in (1..).zip(premises) {
            assumptions.push(Named { entry: Entry::Premise(premise), name: names.numbered("law", number) });
        }
        self.state.context.symbols = Rc::new(self.group(Part::Symbols, symbols, "f", lemmas));
        self.state.context.assumptions = Rc::new(self.group(Part::Assumptions, assumptions, "given", lemmas));
    }

    fn group(&mut self, part: Part, entries: Vec<Named>, stem: &str, lemmas: usize) -> Group {
        let names = &self.state.names;
        if entries.len() > part.most_unbundled(lemmas) {
            let name = names.numbered(stem, 0);
            let record = self.declare_record(part, &entries, &name);
            return Group { entries, bundle: Some(record), arguments: vec![name] };
        }
        self.state.context.uses.extend(entries.iter().map(|named| (named.entry, named.name.clone())));
        Group { arguments: entries.iter().map(|named| named.name.clone()).collect(), entries, bundle: None }
    }

    /// `path` is the term that gives the record in a lemma.
    fn declare_record(&mut self, part: Part, entries: &[Named], path: &str) -> Record {
        let dialect = self.state.dialect;
        let name = self.state.fresh_declaration("T");
        let constructor = self.state.fresh_declaration("make");
        let entries_in_a_field = FIELDS.pow((entries.len() - 1).max(1).ilog(FIELDS));
        let mut fields = Vec::new();
        for (number, below) in (1..).zip(entries.chunks(entries_in_a_field)) {
            let getter = self.state.fresh_declaration("get");
            let path =
                dialect.projection(path, number, &at_words(&getter, self.state.context.parameters(part)));
            let field = if entries_in_a_field > 1 {
                Field::Record(self.declare_record(part, below, &path))
            } else {
                self.state.context.uses.insert(below[0].entry, path);
                Field::Entry(below[0].clone())
            };
            fields.push((getter, field));
        }
        self.declare(&mut |scope| scope.record(part, &name, &constructor, &fields));
        let fields = fields.into_iter().map(|(_, field)| field).collect();
        Record { constructor: dialect.constructor(&name, &constructor), name, fields }
    }
}
