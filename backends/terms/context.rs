//! How the lemmas of one theorem get at its uninterpreted symbols and its assumptions.
//!
//! A few are passed one by one. Many are bundled into a balanced tree, with a named projection for
//! each of its nodes, so that neither a lemma's header nor a use grows with their number.

use itertools::Itertools;
use pretty::DocAllocator;

use super::expression::{Binder, Expr, lambda};
use super::scope::Scope;
use super::writer::{Helper, Writer};
use crate::kernel::{Fact, FactId};
use crate::logic::print::Doc;
use crate::logic::{Map, Symbol};

/// More than this many are bundled.
const FEW: usize = 6;
const MANY_LEMMAS: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Entry {
    Symbol(Symbol),
    Assumption(FactId),
}

/// The symbols, or the assumptions.
#[derive(Clone, Default)]
struct Group {
    /// Each with the name that binds it.
    entries: Vec<(Entry, String)>,
    /// The name that binds the bundle, and the type of each of its nodes, parents first.
    bundle: Option<(String, Vec<String>)>,
}

#[derive(Default)]
pub(super) struct Context {
    groups: [std::rc::Rc<Group>; 2],
    uses: Map<Entry, String>,
}

const SYMBOLS: usize = 0;
const ASSUMPTIONS: usize = 1;
/// For each group, the entries of the prelude for the type of a pair, a pair, and its two parts.
const PAIRING: [[&str; 4]; 2] = [["Pair", "pair", "first", "second"], ["Both", "and_i", "and_1", "and_2"]];

impl Context {
    pub(super) fn symbol(&self, symbol: Symbol) -> &str {
        &self.uses[&Entry::Symbol(symbol)]
    }

    pub(super) fn assumption(&self, id: FactId) -> &str {
        &self.uses[&Entry::Assumption(id)]
    }

    fn arguments(&self, group: usize) -> Vec<String> {
        match &self.groups[group].bundle {
            Some((name, _)) => vec![name.clone()],
            None => self.groups[group].entries.iter().map(|entry| entry.1.clone()).collect(),
        }
    }
}

/// The nodes of a subtree are numbered from its root, so these are the numbers and leaves of its children.
fn children<T>(node: usize, leaves: &[T]) -> [(usize, &[T]); 2] {
    let (left, right) = leaves.split_at(leaves.len() / 2);
    [(node + 1, left), (node + 2 * left.len(), right)]
}

impl Writer<'_> {
    /// With many lemmas even a few assumptions are bundled, so that no header spells them out.
    pub(super) fn enter(&mut self, theorem: &Fact, lemmas: usize) {
        self.context = Context::default();
        self.helpers.retain(|helper, _| matches!(helper, Helper::Equation(..) | Helper::Numeral(_)));
        let symbols = theorem.symbols.iter().copied().map(Entry::Symbol).collect_vec();
        let assumptions = theorem.assumptions.iter().copied().map(Entry::Assumption).collect_vec();
        for (index, (entries, stem)) in [(symbols, "f"), (assumptions, "given")].into_iter().enumerate() {
            let mut counter = 0;
            let entries =
                entries.into_iter().map(|entry| (entry, self.names.fresh(stem, &mut counter))).collect_vec();
            let types =
                |writer: &mut Writer| (1..2 * entries.len()).map(|_| writer.fresh_declaration("T")).collect();
            let few = if index == ASSUMPTIONS && lemmas > MANY_LEMMAS { 0 } else { FEW };
            let bundle = (entries.len() > few).then(|| (self.names.fresh(stem, &mut counter), types(self)));
            self.context.uses.extend(entries.iter().cloned());
            let group = std::rc::Rc::new(Group { entries, bundle });
            self.context.groups[index] = std::rc::Rc::clone(&group);
            if let Some((name, _)) = &group.bundle {
                self.declare_types(index, 0, &group.entries);
                self.declare_projections(index, 0, &group.entries, name);
            }
        }
    }

    fn declare_types(&mut self, group: usize, node: usize, leaves: &[(Entry, String)]) {
        let halves = children(node, leaves);
        if leaves.len() > 1 {
            halves.iter().for_each(|&(child, leaves)| self.declare_types(group, child, leaves));
        }
        self.declare(|scope| {
            let value = match leaves {
                [(entry, _)] => scope.entry_type(*entry),
                _ => {
                    let pair = scope.rule(
                        PAIRING[group][0],
                        halves.map(|half| Expr::Atom(scope.node_type(group, half.0))),
                    );
                    scope.expression(pair, false)
                }
            };
            let (binders, sort) =
                if group == SYMBOLS { (Vec::new(), "Type") } else { (scope.symbol_binders(), "Prop") };
            scope.declaration(
                scope.dialect.abbreviation,
                scope.node_name(group, node),
                binders,
                scope.text(sort),
                value,
            )
        });
    }

    /// `path` is the term that gives this node.
    fn declare_projections(&mut self, group: usize, node: usize, leaves: &[(Entry, String)], path: &str) {
        if let [(entry, _)] = leaves {
            self.context.uses.insert(*entry, path.to_owned());
            return;
        }
        let halves = children(node, leaves);
        for (side, (child, leaves)) in halves.into_iter().enumerate() {
            let name = self.fresh_declaration("get");
            self.declare(|scope| {
                let [left, right] = halves.map(|half| Expr::Atom(scope.node_type(group, half.0)));
                let part = scope
                    .rule(PAIRING[group][2 + side], [left, right, Expr::Atom(scope.text(path.to_owned()))]);
                let (binders, value) = (
                    (0..=group).flat_map(|group| scope.binders(group)).collect(),
                    scope.expression(part, false),
                );
                let form = if group == SYMBOLS { scope.dialect.abbreviation } else { scope.dialect.lemma };
                scope.declaration(form, &name, binders, scope.node_type(group, child), value)
            });
            let arguments = (0..=group).flat_map(|group| self.context.arguments(group)).join(" ");
            self.declare_projections(group, child, leaves, &format!("({name} {arguments})"));
        }
    }
}

impl<'a> Scope<'a, '_> {
    fn entry_type(&mut self, entry: Entry) -> Doc<'a> {
        match entry {
            Entry::Symbol(symbol) => self.symbol_type(symbol),
            Entry::Assumption(id) => self.statement_type(id, Vec::new()),
        }
    }

    fn node_name(&self, group: usize, node: usize) -> &str {
        self.writer.context.groups[group].bundle.as_ref().map_or("", |bundle| &bundle.1[node])
    }

    fn node_type(&self, group: usize, node: usize) -> Doc<'a> {
        let name = self.text(self.node_name(group, node).to_owned());
        let arguments = if group == SYMBOLS { Vec::new() } else { self.symbol_arguments() };
        if arguments.is_empty() {
            name
        } else {
            self.arena.intersperse([name].into_iter().chain(arguments), " ").parens()
        }
    }

    fn binders(&mut self, index: usize) -> Vec<Doc<'a>> {
        let group = std::rc::Rc::clone(&self.writer.context.groups[index]);
        if let Some((name, _)) = &group.bundle {
            return vec![self.binding(self.text(name.clone()), self.node_type(index, 0))];
        }
        let binder = |(entry, name): &(Entry, String)| {
            let kind = self.entry_type(*entry);
            self.binding(self.text(name.clone()), kind)
        };
        group.entries.iter().map(binder).collect()
    }

    pub(super) fn symbol_binders(&mut self) -> Vec<Doc<'a>> {
        self.binders(SYMBOLS)
    }

    pub(super) fn context_binders(&mut self) -> Vec<Doc<'a>> {
        [self.binders(SYMBOLS), self.binders(ASSUMPTIONS)].concat()
    }

    pub(super) fn symbol_arguments(&self) -> Vec<Doc<'a>> {
        self.writer.context.arguments(SYMBOLS).into_iter().map(|name| self.text(name)).collect()
    }

    pub(super) fn context_arguments(&self) -> Vec<Expr<'a>> {
        [SYMBOLS, ASSUMPTIONS]
            .into_iter()
            .flat_map(|group| self.writer.context.arguments(group))
            .map(|name| Expr::Atom(self.text(name)))
            .collect()
    }

    /// `body` under the bundles, made from the entries.
    pub(super) fn with_bundles(&mut self, body: Expr<'a>) -> Expr<'a> {
        [ASSUMPTIONS, SYMBOLS].into_iter().fold(body, |body, index| {
            let group = std::rc::Rc::clone(&self.writer.context.groups[index]);
            let Some((name, _)) = &group.bundle else { return body };
            let (keyword, value) =
                (self.dialect.local[usize::from(index == SYMBOLS)], self.bundle(index, 0, &group.entries));
            Expr::Let(
                keyword,
                Binder::Named(self.text(name.clone())),
                self.node_type(index, 0),
                Box::new([value, body]),
            )
        })
    }

    /// `body` under a binder for each entry.
    pub(super) fn with_entries(&mut self, body: Expr<'a>) -> Expr<'a> {
        let names = self
            .writer
            .context
            .groups
            .iter()
            .flat_map(|group| &group.entries)
            .map(|entry| self.text(entry.1.clone()));
        names.rev().fold(body, |body, name| lambda(Binder::Named(name), body))
    }

    fn bundle(&mut self, group: usize, node: usize, leaves: &[(Entry, String)]) -> Expr<'a> {
        if let [(_, name)] = leaves {
            return Expr::Atom(self.text(name.clone()));
        }
        let halves = children(node, leaves);
        let types = halves.map(|half| Expr::Atom(self.node_type(group, half.0)));
        let values = halves.map(|(child, leaves)| self.bundle(group, child, leaves));
        self.rule(PAIRING[group][1], types.into_iter().chain(values))
    }
}
