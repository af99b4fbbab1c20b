//! The theorems that may show a recursion to end: those that hold without it, and under no assumption.

use itertools::Itertools;

use super::resolved::Resolved;
use super::searches::is_unfinished;
use crate::derive::Builder;
use crate::front::{Citations, Item};
use crate::logic::{Name, Store, Symbol};
use crate::support::{Map, Set, reachable};

pub(super) struct Grounds {
    /// The places of the theorems. Those that are `written` rest on no `search` and no `sorry`.
    pub(super) written: Vec<usize>,
    pub(super) all: Vec<usize>,
    /// The earlier symbols that the recursion or those theorems rest on.
    pub(super) symbols: Vec<Symbol>,
}

fn generic_dependencies(store: &Store, symbols: impl IntoIterator<Item = Symbol>) -> Vec<Symbol> {
    store.with_dependencies(symbols).into_iter().map(|symbol| store.generic(symbol)).collect()
}

/// All whose definitions the steps of an item could use, but for those of the items that it cites.
fn symbols_of(store: &Store, rules: &Map<Name, Symbol>, item: &Item) -> Vec<Symbol> {
    let mut symbols = store.symbols_in(item.steps.iter().flat_map(|step| step.sequent.formulas()), []);
    symbols.extend(item.steps.iter().flat_map(|step| step.further_symbols(store)));
    symbols.extend(item.cited_facts().iter().filter_map(|name| rules.get(name)));
    generic_dependencies(store, symbols)
}

/// Such a citation can bring in any symbol.
fn cites_at_symbols(item: &Item) -> bool {
    item.steps.iter().flat_map(|step| &step.citations).any(|citation| citation.replacements.is_some())
}

impl Resolved {
    /// For the group that starts with `first`.
    pub(super) fn grounds(&self, first: Symbol) -> Grounds {
        let Builder { store, signature, .. } = &self.builder;
        let items = &self.document.items;
        let file = self.document.case_spans[&first][0].file();
        let files = reachable([file], |own| self.sources.includes(own).iter().copied());
        let rules: Map<Name, Symbol> = store.rule_names().collect();
        let symbols = items.iter().map(|item| symbols_of(store, &rules, item)).collect_vec();
        let is_foreign = |&symbol: &Symbol| {
            if store.is_uninterpreted(symbol) {
                !signature.parameters(first).contains(&symbol)
            } else {
                symbol >= first && (store.is_defined_in_source(symbol) || store.is_given_by_clauses(symbol))
            }
        };
        let foreign = items.iter().zip(&symbols).positions(|(item, symbols)| {
            item.is_assumption()
                || cites_at_symbols(item)
                || !files.contains(&item.file)
                || symbols.iter().any(is_foreign)
        });
        let searching = self.open_steps().into_iter().map(|step| step.item).collect_vec();
        let citations = Citations::of(items);
        let unusable = with_later_searches(&citations, &searching, foreign.collect());
        let unfinished = items.iter().positions(|item| is_unfinished(store, item));
        let unwritten = citations.resting_on(unfinished.chain(searching));
        let all = (0..items.len()).filter(|place| !unusable.contains(place)).collect_vec();
        let known = all.iter().flat_map(|&place| symbols[place].iter().copied());
        let known = known.chain(generic_dependencies(store, store.group(first)));
        Grounds {
            written: all.iter().copied().filter(|place| !unwritten.contains(place)).collect(),
            symbols: known.filter(|&symbol| symbol < first).sorted().dedup().collect(),
            all,
        }
    }
}

/// Some items and all that may rest on them. A search may use any item before its own.
fn with_later_searches(citations: &Citations, searching: &[usize], mut items: Set<usize>) -> Set<usize> {
    loop {
        let earliest = items.iter().copied().min().unwrap_or(usize::MAX);
        let later = searching.iter().copied().filter(|&place| place > earliest);
        let more = citations.resting_on(items.iter().copied().chain(later));
        if more.len() == items.len() {
            return items;
        }
        items = more;
    }
}
