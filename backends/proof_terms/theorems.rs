//! A whole certificate: the rules that are used, the definitions, and each theorem after its records and lemmas.

use std::rc::Rc;

use itertools::Itertools;

use super::bundles::{Context, Entry, FIELDS, Field, Group, Named, Part, Record};
use super::declaration::Declaration;
use super::dialect::{Dialect, Kind};
use super::expression::at_words;
use super::plan::{Lemmas, Plan, Treatment, which_are_lemmas};
use super::prelude::prelude;
use super::writer::Writer;
use crate::diagnostic::Error;
use crate::kernel::{Derivation, Fact, Role, Theorem};
use crate::limits::within_output_limit;
use crate::logic::Logic;

pub(in crate::backends) fn certificate(
    derivation: &Derivation,
    dialect: &dyn Dialect,
    lemmas: Lemmas,
) -> Result<String, Error> {
    let mut writer = Writer::new(derivation, dialect);
    for &symbol in derivation.signature().groups().iter().flat_map(|group| &group.symbols) {
        writer.define(symbol);
    }
    for (theorem, treatments) in derivation.theorems().iter().zip(writer.state.treatments()) {
        if let Some(treatments) = treatments {
            writer.theorem(theorem, &treatments, lemmas)?;
        }
    }
    writer.out.insert_str(0, &prelude(dialect, writer.state.rules_used));
    Ok(writer.out)
}

impl Writer<'_> {
    fn theorem(&mut self, theorem: &Theorem, treatments: &[Treatment], lemmas: Lemmas) -> Result<(), Error> {
        let derivation = self.state.derivation;
        let fact = derivation.fact(theorem.fact);
        let are_lemmas = which_are_lemmas(derivation, &theorem.steps, treatments, lemmas);
        self.enter(fact, are_lemmas.iter().filter(|&&is_lemma| is_lemma).count());
        let names = are_lemmas
            .into_iter()
            .map(|is_lemma| is_lemma.then(|| self.state.fresh_declaration("step").into()));
        let plan = Plan {
            steps: &theorem.steps,
            lemmas: names.collect(),
            treatments,
            is_classical: fact.logic == Logic::Classical,
        };
        for (index, name) in plan.lemmas.iter().enumerate() {
            if let Some(name) = name {
                self.declare(&mut |scope| scope.lemma(&plan, index, name));
                within_output_limit(&self.out)?;
            }
        }
        let has_many_binders =
            fact.symbols.len() + fact.assumptions.len() > self.state.dialect.most_untyped_binders();
        let typed_proof = has_many_binders.then(|| self.proof_with_typed_binders(theorem, &plan));
        let name = self.state.names.fact(theorem.fact).to_owned();
        let kind = if fact.role == Role::Theorem { Kind::Theorem } else { Kind::Lemma };
        self.declare(&mut |scope| {
            let statement = scope.theorem_type(theorem.fact);
            let proof = match &typed_proof {
                Some(lemma) => lemma.clone(),
                None => scope.guarded(&statement, |scope| {
                    let proof = scope.whole_proof(&plan, fact);
                    scope.with_entries(proof)
                }),
            };
            Declaration { kind, name: name.clone(), binders: Vec::new(), statement, value: vec![proof] }
        });
        Ok(within_output_limit(&self.out)?)
    }

    /// Returns the name of the lemma.
    fn proof_with_typed_binders(&mut self, theorem: &Theorem, plan: &Plan) -> String {
        let name = self.state.fresh_declaration("step");
        self.declare(&mut |scope| {
            let (binders, statement) = scope.unbundled(theorem.fact);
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

    fn enter(&mut self, theorem: &Fact, lemmas: usize) {
        self.state.context = Context::default();
        self.state.helpers_in_context = Default::default();
        let symbols = theorem.symbols.iter().copied().map(Entry::Symbol).collect();
        self.state.context.symbols = Rc::new(self.group(Part::Symbols, symbols, "f", lemmas));
        let assumptions = theorem.assumptions.iter().copied().map(Entry::Assumption).collect();
        self.state.context.assumptions = Rc::new(self.group(Part::Assumptions, assumptions, "given", lemmas));
    }

    fn group(&mut self, part: Part, entries: Vec<Entry>, stem: &str, lemmas: usize) -> Group {
        let names = &self.state.names;
        let entries = (1..)
            .zip(entries)
            .map(|(number, entry)| Named { entry, name: names.numbered(stem, number) })
            .collect_vec();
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
