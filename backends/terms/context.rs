//! How the lemmas of one theorem get at its uninterpreted symbols and its assumptions.
//!
//! A few are passed one by one. Many are bundled into records of records, so that a lemma's header
//! does not grow with their number, and a use only with its logarithm.

use std::rc::Rc;

use itertools::Itertools;

use super::declaration::Declaration;
use super::expression::{Binder, Expr, lambda};
use super::scope::Scope;
use super::writer::{Helper, Writer};
use crate::kernel::{Fact, FactId};
use crate::logic::{Map, Symbol};

/// The most fields of a record. Each projection costs the checker as much as all of them.
const FIELDS: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Entry {
    Symbol(Symbol),
    Assumption(FactId),
}

/// An entry with the name that binds it.
type Named = (Entry, String);

struct Record {
    name: String,
    constructor: String,
    /// The records in its fields; none if those hold entries.
    parts: Vec<Record>,
}

/// The symbols, or the assumptions.
#[derive(Default)]
struct Group {
    entries: Vec<Named>,
    /// The name that binds the bundle, and its type.
    bundle: Option<(String, Record)>,
    /// What a lemma is given for the group, each word after a blank.
    arguments: String,
}

#[derive(Default)]
pub(super) struct Context {
    groups: [Rc<Group>; 2],
    uses: Map<Entry, String>,
}

const SYMBOLS: usize = 0;
const ASSUMPTIONS: usize = 1;

impl Context {
    pub(super) fn symbol(&self, symbol: Symbol) -> &str {
        &self.uses[&Entry::Symbol(symbol)]
    }

    pub(super) fn assumption(&self, id: FactId) -> &str {
        &self.uses[&Entry::Assumption(id)]
    }

    pub(super) fn symbol_arguments(&self) -> &str {
        &self.groups[SYMBOLS].arguments
    }

    /// The parameters of the records of a group.
    fn parameters(&self, group: usize) -> &str {
        if group == SYMBOLS { "" } else { self.symbol_arguments() }
    }
}

/// Each lemma repeats the types of the entries, and each named formula those of the symbols.
fn most_unbundled(group: usize, lemmas: usize) -> usize {
    match (group, lemmas) {
        (SYMBOLS, 0) => FIELDS,
        (ASSUMPTIONS, 0) => usize::MAX,
        (ASSUMPTIONS, 9..) => 0,
        _ => 6,
    }
}

/// The entries under each field of a record.
fn fields(entries: &[Named]) -> std::slice::Chunks<'_, Named> {
    entries.chunks(FIELDS.pow((entries.len() - 1).max(1).ilog(FIELDS)))
}

impl Writer<'_> {
    pub(super) fn enter(&mut self, theorem: &Fact, lemmas: usize) {
        self.context = Context::default();
        self.helpers.retain(|helper, _| matches!(helper, Helper::Equation(..) | Helper::Numeral(_)));
        let symbols = theorem.symbols.iter().copied().map(Entry::Symbol).collect_vec();
        let assumptions = theorem.assumptions.iter().copied().map(Entry::Assumption).collect_vec();
        for (index, (entries, stem)) in [(symbols, "f"), (assumptions, "given")].into_iter().enumerate() {
            let mut counter = 0;
            let entries =
                entries.into_iter().map(|entry| (entry, self.names.fresh(stem, &mut counter))).collect_vec();
            let group = if entries.len() > most_unbundled(index, lemmas) {
                let name = self.names.numbered(stem, 0);
                let record = self.declare_record(index, &entries, &name);
                Group { entries, arguments: format!(" {name}"), bundle: Some((name, record)) }
            } else {
                self.context.uses.extend(entries.iter().cloned());
                Group {
                    arguments: entries.iter().flat_map(|entry| [" ", &entry.1]).collect(),
                    entries,
                    bundle: None,
                }
            };
            self.context.groups[index] = Rc::new(group);
        }
    }

    /// `path` is the term that gives the record in a lemma.
    fn declare_record(&mut self, group: usize, entries: &[Named], path: &str) -> Record {
        let syntax = &self.dialect.record;
        let [name, constructor] = ["T", "make"].map(|stem| self.fresh_declaration(stem));
        let (mut parts, mut projections) = (Vec::new(), Vec::new());
        for (number, below) in (1..).zip(fields(entries)) {
            let projection = self.fresh_declaration("get");
            let path = if self.dialect.numbers_fields {
                format!("{path}.{number}")
            } else {
                format!("({projection}{} {path})", self.context.parameters(group))
            };
            if entries.len() > FIELDS {
                parts.push(self.declare_record(group, below, &path));
            } else {
                self.context.uses.insert(below[0].0, path);
            }
            projections.push(projection);
        }
        self.declare(|scope| {
            let mut value = vec![scope.concat(&[&constructor, syntax.after_constructor])];
            for (index, projection) in projections.iter().enumerate() {
                let kind = match parts.get(index) {
                    Some(part) => scope.record_type(group, part),
                    None => scope.entry_type(entries[index].0),
                };
                value.push(scope.concat(&[syntax.field[0], projection, " : ", kind, syntax.field[1]]));
            }
            let (binders, kind) =
                if group == SYMBOLS { (Vec::new(), "Type") } else { (scope.symbol_binders(), "Prop") };
            Declaration { form: syntax.form, name: scope.keep(&name), binders, kind, value }
        });
        Record { constructor: (syntax.constructor)(&name, &constructor), name, parts }
    }
}

impl<'a> Scope<'a, '_> {
    fn entry_type(&mut self, entry: Entry) -> &'a str {
        match entry {
            Entry::Symbol(symbol) => self.symbol_type(symbol),
            Entry::Assumption(id) => self.statement_type(id, Vec::new()),
        }
    }

    fn with_parameters(&mut self, head: &str, group: usize) -> &'a str {
        self.write(|scope, text| text.extend([head, scope.writer.context.parameters(group)]))
    }

    fn record_type(&mut self, group: usize, record: &Record) -> &'a str {
        self.with_parameters(&record.name, group)
    }

    fn entry_binders(&mut self, group: &Group) -> Vec<&'a str> {
        let binder = |(entry, name): &Named| {
            let kind = self.entry_type(*entry);
            self.binding(name, kind)
        };
        group.entries.iter().map(binder).collect()
    }

    fn binders(&mut self, index: usize) -> Vec<&'a str> {
        let group = Rc::clone(&self.writer.context.groups[index]);
        let Some((name, record)) = &group.bundle else { return self.entry_binders(&group) };
        let kind = self.record_type(index, record);
        vec![self.binding(name, kind)]
    }

    pub(super) fn symbol_binders(&mut self) -> Vec<&'a str> {
        self.binders(SYMBOLS)
    }

    pub(super) fn context_binders(&mut self) -> Vec<&'a str> {
        [self.binders(SYMBOLS), self.binders(ASSUMPTIONS)].concat()
    }

    /// A binder for each entry, and the statement of the theorem under those.
    pub(super) fn unbundled(&mut self, theorem: FactId) -> (Vec<&'a str>, &'a str) {
        let groups = self.writer.context.groups.clone();
        let names = groups.iter().flat_map(|group| group.entries.iter().cloned()).collect();
        let uses = std::mem::replace(&mut self.writer.context.uses, names);
        let binders = groups.iter().flat_map(|group| self.entry_binders(group)).collect();
        let kind = self.statement_type(theorem, Vec::new());
        self.writer.context.uses = uses;
        (binders, kind)
    }

    /// A lemma of the theorem at the context, and at some more arguments.
    pub(super) fn call_lemma(&mut self, name: &str, args: Vec<Expr<'a>>) -> Expr<'a> {
        let head = self.write(|scope, text| {
            let [symbols, assumptions] = &scope.writer.context.groups;
            text.extend([name, &symbols.arguments, &assumptions.arguments]);
        });
        self.call(head, args)
    }

    /// `body` under the bundles, made from the entries.
    pub(super) fn with_bundles(&mut self, body: Expr<'a>) -> Expr<'a> {
        [ASSUMPTIONS, SYMBOLS].into_iter().fold(body, |body, index| {
            let group = Rc::clone(&self.writer.context.groups[index]);
            let Some((name, record)) = &group.bundle else { return body };
            let (keyword, value) = (
                self.dialect.local[usize::from(index == SYMBOLS)],
                self.bundle(index, record, &group.entries),
            );
            Expr::Let(
                keyword,
                Binder::Named(self.keep(name)),
                self.record_type(index, record),
                Box::new([value, body]),
            )
        })
    }

    /// `body` under a binder for each entry.
    pub(super) fn with_entries(&mut self, body: Expr<'a>) -> Expr<'a> {
        let entries = self.writer.context.groups.iter().flat_map(|group| &group.entries);
        entries.rev().fold(body, |body, entry| lambda(Binder::Named(self.keep(&entry.1)), body))
    }

    fn bundle(&mut self, group: usize, record: &Record, entries: &[Named]) -> Expr<'a> {
        let field = |(index, below): (usize, &[Named])| match record.parts.get(index) {
            Some(part) => self.bundle(group, part, below),
            None => Expr::Atom(self.keep(&below[0].1)),
        };
        let (values, head) = (
            fields(entries).enumerate().map(field).collect(),
            self.with_parameters(&record.constructor, group),
        );
        self.call(head, values)
    }
}
