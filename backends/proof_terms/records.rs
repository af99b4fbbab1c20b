//! The context of a theorem as binders, as records and as values.

use super::bundles::{Entry, Field, Named, Part, Record};
use super::declaration::Declaration;
use super::dialect::{Kind, Local};
use super::expression::{Binder, Expr, Let, at_words, call, lambda};
use super::scope::{Scope, binding};
use crate::kernel::FactId;

impl Scope<'_, '_> {
    fn entry_type(&mut self, entry: Entry) -> String {
        match entry {
            Entry::Symbol(symbol) => self.symbol_type(symbol),
            Entry::Power => self.operator_type(),
            Entry::Assumption(id) => self.statement_type(id, Vec::new()),
            Entry::Premise(premise) => self.premise_type(premise),
        }
    }

    fn record_type(&self, part: Part, record: &Record) -> String {
        at_words(&record.name, self.state.context.parameters(part))
    }

    pub(super) fn record(
        &mut self,
        part: Part,
        name: &str,
        constructor: &str,
        fields: &[(String, Field)],
    ) -> Declaration {
        let mut value = vec![self.dialect.constructor_line(constructor)];
        for (getter, field) in fields {
            let statement = match field {
                Field::Record(inner) => self.record_type(part, inner),
                Field::Entry(named) => self.entry_type(named.entry),
            };
            value.push(self.dialect.field_line(getter, &statement));
        }
        let (binders, sort) = match part {
            Part::Symbols => (Vec::new(), "Type"),
            Part::Assumptions => (self.binders(Part::Symbols), "Prop"),
        };
        Declaration { kind: Kind::Record, name: name.to_owned(), binders, statement: sort.to_owned(), value }
    }

    fn entry_binders(&mut self, entries: &[Named]) -> Vec<String> {
        entries.iter().map(|named| binding(&named.name, &self.entry_type(named.entry))).collect()
    }

    /// What a lemma binds for a part of the context.
    pub(super) fn binders(&mut self, part: Part) -> Vec<String> {
        let group = self.state.context.group(part);
        match &group.bundle {
            Some(record) => vec![binding(&group.arguments[0], &self.record_type(part, record))],
            None => self.entry_binders(&group.entries),
        }
    }

    pub(super) fn all_entries(&self) -> Vec<Named> {
        [&self.state.context.symbols.entries[..], &self.state.context.assumptions.entries].concat()
    }

    /// A binder for each entry, and the statement of the theorem under those.
    pub(super) fn unbundled(&mut self, theorem: FactId) -> (Vec<String>, String) {
        let entries = self.all_entries();
        let names = entries.iter().map(|named| (named.entry, named.name.clone())).collect();
        let uses = std::mem::replace(&mut self.state.context.uses, names);
        let binders = self.entry_binders(&entries);
        let statement = self.statement_type(theorem, Vec::new());
        self.state.context.uses = uses;
        (binders, statement)
    }

    /// A lemma of the theorem at the context, and at some more arguments.
    pub(super) fn call_lemma(&self, name: &str, arguments: Vec<Expr>) -> Expr {
        let context = &self.state.context;
        call(name, &[&context.symbols.arguments[..], &context.assumptions.arguments].concat(), arguments)
    }

    /// `body` under the bundles, made from the entries.
    pub(super) fn with_bundles(&self, mut body: Expr) -> Expr {
        for (part, local) in [(Part::Assumptions, Local::Fact), (Part::Symbols, Local::Value)] {
            let group = self.state.context.group(part);
            if let Some(record) = &group.bundle {
                let binder = Binder::Named(group.arguments[0].clone());
                let statement = self.record_type(part, record);
                body = Expr::Let(Box::new(Let {
                    local,
                    binder,
                    statement,
                    value: self.bundle(part, record),
                    body,
                }));
            }
        }
        body
    }

    /// `body` under a binder for each entry.
    pub(super) fn with_entries(&self, body: Expr) -> Expr {
        self.all_entries().into_iter().rev().fold(body, |body, named| lambda(Binder::Named(named.name), body))
    }

    fn bundle(&self, part: Part, record: &Record) -> Expr {
        let value = |field: &Field| match field {
            Field::Record(inner) => self.bundle(part, inner),
            Field::Entry(named) => Expr::Atom(named.name.clone()),
        };
        call(
            &record.constructor,
            self.state.context.parameters(part),
            record.fields.iter().map(value).collect(),
        )
    }
}
