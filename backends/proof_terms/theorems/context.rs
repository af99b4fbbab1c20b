//! How the lemmas of one theorem get at its uninterpreted or abstract symbols, and at what it assumes of them.
//!
//! A few are passed one by one. Many are bundled into records of records, so that a lemma's header
//! does not grow with their number, and a use only with its logarithm.

use std::cell::RefCell;

use super::abstraction::Abstraction;
use crate::backends::proof_terms::file::{File, Property, Writer};
use crate::backends::proof_terms::language::{
    Binder, Expr, Let, Node, Word, all_explicit, bound_by, name, typed, word,
};
use crate::backends::proof_terms::spelling::{Premise, Scope, Spelling, Subject};
use crate::kernel::FactId;
use crate::logic::{Formula, Sort, Symbol};
use crate::support::{Map, OrderedSet, Set};

/// The most fields of a record. Each projection costs the checker as much as all of them.
const FIELDS: usize = 16;

/// A symbol or a premise, with the name that binds it.
pub(super) type Entry = (Subject, Expr);

/// The symbols, or the premises.
#[derive(Default)]
pub(super) struct Group {
    pub(super) entries: Vec<Entry>,
    /// What a lemma binds for the group, and what it is given for those.
    pub(super) binders: Vec<Binder>,
    pub(super) arguments: Vec<Expr>,
    /// The type and the value of the one argument, if they are bundled.
    bundle: Option<[Expr; 2]>,
}

pub(super) struct Context<'f> {
    pub(super) theorem: FactId,
    /// It has the term that gives each entry inside a lemma.
    pub(super) scope: Scope<'f>,
    /// What stands for the parameters that only the proof has.
    pub(super) stray: Vec<Entry>,
    /// Its binders and its arguments start with those for the sorts.
    pub(super) symbols: Group,
    pub(super) premises: Group,
    /// The goals that the proof restates at many splits. They get a name though they are small.
    pub(super) repeated_goals: Set<Formula>,
    /// How much each large formula prints, with its named parts counted as names.
    pub(super) weights: RefCell<Map<Formula, u32>>,
}

/// What a theorem with this many lemmas takes beside its own symbols and assumptions.
pub(super) struct Wanted {
    pub(super) abstraction: Abstraction,
    pub(super) premises: OrderedSet<Premise>,
    pub(super) lemmas: usize,
    pub(super) has_own_names: bool,
}

impl<'f> Context<'f> {
    /// Declares the records that it needs.
    pub(super) fn new(writer: &mut Writer<'f>, theorem: FactId, wanted: Wanted) -> Context<'f> {
        let file = writer.file;
        let (own_symbols, assumptions) = file.unit.taken_by(file.derivation.fact(theorem));
        let symbol = |(number, &symbol): (usize, &Symbol)| {
            // The name of a generic definition must stay free for its other instances.
            let is_alone =
                file.store.is_uninterpreted(symbol) || file.store.sort_arguments(symbol).is_empty();
            let text = if wanted.has_own_names && is_alone {
                file.symbol(symbol)
            } else {
                file.numbered("f", number)
            };
            (Subject::of_parameter(file.store, symbol), name(text))
        };
        let assumption = |(number, &id): (usize, &FactId)| {
            let text = if wanted.has_own_names { file.fact(id) } else { file.numbered("given", number) };
            (Subject::Premise(Premise::Fact(id)), name(text))
        };
        let law = |(number, premise): (usize, Premise)| {
            (Subject::Premise(premise), name(file.numbered("law", number)))
        };
        let power = wanted.abstraction.has_power.then(|| (Subject::POWER, name(file.numbered("power", 0))));
        let symbols = (1..)
            .zip(own_symbols.iter().chain(&wanted.abstraction.symbols))
            .map(symbol)
            .chain(power)
            .collect();
        let premises =
            (1..).zip(assumptions).map(assumption).chain((1..).zip(wanted.premises).map(law)).collect();

        // Each lemma repeats the types of the entries, and each named formula those of the symbols.
        let [most_symbols, most_premises] = match wanted.lemmas {
            _ if file.unit.is_hosted() => [usize::MAX; 2],
            0 => [FIELDS, usize::MAX],
            1..9 => [6, 6],
            9.. => [6, 0],
        };
        let stray = stray_parameters(file, theorem);
        let mut scope = Scope::new(file).with(stray.clone());
        let binders = all_explicit(scope.generic_binders(file.generics.of_fact(theorem)));
        let sorts = Group { arguments: bound_by(&binders), binders, ..Group::default() };
        // A record of small types cannot hold a function for all of them.
        let has_generic_symbol =
            own_symbols.iter().any(|&symbol| !file.store.sort_arguments(symbol).is_empty());
        let mut records = Records { writer, scope: &mut scope, parameters: &sorts, sort: Word::Type };
        let mut symbols =
            records.group(symbols, if has_generic_symbol { usize::MAX } else { most_symbols }, "f");
        symbols.binders.splice(..0, sorts.binders.clone());
        symbols.arguments.splice(..0, sorts.arguments.clone());
        let premises = Records { parameters: &symbols, sort: Word::Prop, ..records }.group(
            premises,
            most_premises,
            "given",
        );
        Context {
            theorem,
            scope,
            stray,
            symbols,
            premises,
            repeated_goals: Set::default(),
            weights: RefCell::default(),
        }
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.symbols.entries.iter().chain(&self.premises.entries)
    }

    /// `body` under the bundles, made from the entries.
    pub(super) fn with_bundles(&self, mut body: Expr) -> Expr {
        for (group, is_fact) in [(&self.premises, true), (&self.symbols, false)] {
            if let Some([kind, value]) = group.bundle.clone() {
                let variable = group.arguments[group.arguments.len() - 1].clone();
                body = Node::Let(Box::new(Let { is_fact, variable, kind, value, body })).into();
            }
        }
        body
    }
}

/// The naturals serve for each.
fn stray_parameters<'f>(file: &'f File<'f>, theorem: FactId) -> Vec<Entry> {
    let scope = Scope::new(file);
    let entries = |&sort: &Sort| {
        let evidence = [Property::Inhabited, Property::Decidable]
            .map(|own| (Subject::Property(sort, own), scope.evidence(Sort::NAT, own)));
        [(Subject::Sort(sort), scope.sort(Sort::NAT))].into_iter().chain(evidence)
    };
    file.generics.stray.get(&theorem).into_iter().flatten().flat_map(entries).collect()
}

/// Bundles the entries of one group.
struct Records<'r, 'f> {
    writer: &'r mut Writer<'f>,
    /// It learns the term that gives each entry.
    scope: &'r mut Scope<'f>,
    parameters: &'r Group,
    sort: Word,
}

impl Records<'_, '_> {
    fn group(&mut self, entries: Vec<Entry>, most_unbundled: usize, stem: &str) -> Group {
        if entries.len() > most_unbundled {
            let variable = name(self.writer.file.numbered(stem, 0));
            let [kind, value] = self.record(&entries, &variable);
            let binders = vec![typed([&variable], kind.clone())];
            return Group { entries, binders, arguments: vec![variable], bundle: Some([kind, value]) };
        }
        self.scope.stand_ins.extend(entries.iter().cloned());
        let binders = entries.iter().map(|&(subject, _)| self.scope.binder(subject)).collect();
        let arguments = entries.iter().map(|(_, variable)| variable.clone()).collect();
        Group { entries, binders, arguments, bundle: None }
    }

    /// Declares one, and returns its type and its value. `path` is the term that gives it in a lemma.
    fn record(&mut self, entries: &[Entry], path: &Expr) -> [Expr; 2] {
        let file = self.writer.file;
        let Group { binders, arguments, .. } = self.parameters;
        let [record, constructor] = ["T", "make"].map(|stem| file.fresh_declaration(stem));
        let entries_in_a_field = FIELDS.pow((entries.len() - 1).max(1).ilog(FIELDS));
        let mut fields = Vec::new();
        let mut values = Vec::new();
        for (number, below) in (1..).zip(entries.chunks(entries_in_a_field)) {
            let getter = file.fresh_declaration("get");
            let path = if file.dialect.habits().has_numbered_fields {
                Node::Field(path.clone(), number).into()
            } else {
                name(&getter).at(arguments).at([path])
            };
            let [kind, value] = if entries_in_a_field > 1 {
                self.record(below, &path)
            } else {
                let (subject, variable) = below[0].clone();
                self.scope.stand_ins.insert(subject, path);
                [self.scope.type_of(subject), variable]
            };
            fields.push((getter, kind));
            values.push(value);
        }
        let printed = self.writer.printed_type(record.clone(), binders, &word(self.sort), &fields);
        self.writer.append_text(&file.dialect.record_declaration(&printed, &constructor));
        let value = name(file.dialect.constructor(&record, &constructor)).explicit().at(arguments).at(values);
        [name(record).at(arguments), value]
    }
}
