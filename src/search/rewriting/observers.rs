//! The file may define what a lemma needs and the goal does not mention: the size of a heap, or that a tree is a search
//! tree. Such an observer takes one value of the goal's data, and gives a number or a truth.

use itertools::Itertools;

use super::calls::is_callable;
use crate::logic::{Sequent, Sort, SortPairs, Symbol};
use crate::search::searcher::Searcher;
use crate::support::OrderedSet;

/// Each makes every guess dearer.
const MOST_OBSERVERS: usize = 6;

impl Searcher<'_> {
    /// Returns whether there are any.
    pub(super) fn take_up_observers(&mut self, goal: &Sequent) -> bool {
        let store = &self.builder.store;
        let own = &self.rewriting.own_symbols;
        let data = own.iter().filter(|&&own| store.is_constructor(own)).map(|&own| store.result_sort(own));
        let data = data.unique().collect_vec();
        let declared = store.symbols().take(self.task.symbols_before);
        let declared = declared.filter(|&own| store.is_in_source(own) && store.has_a_name(own)).collect_vec();
        let mut observers = Vec::new();
        for (&symbol, &sort) in declared.iter().cartesian_product(&data) {
            observers.extend(self.as_observer(symbol, sort).filter(|own| !self.symbols.contains(own)));
        }
        observers.truncate(MOST_OBSERVERS);
        let Ok(()) = self.builder.signature.admit_symbols(&mut self.builder.store) else { return false };
        let mut symbols: OrderedSet<Symbol> = self.symbols.iter().chain(&observers).copied().collect();
        self.close_under_calls(&mut symbols);
        self.symbols = self.theory.closure(&mut self.builder.store, symbols);
        self.rewriting.vocabulary.extend(&observers);
        self.rewriting.observers = observers;
        if self.rewriting.observers.is_empty() {
            return false;
        }
        self.find_recursions();
        self.fill_pools();
        self.rewriting.laws.clear();
        self.choose_operators(goal);
        true
    }

    /// The symbol at a type, if it then takes that and perhaps an item, and is defined by a recursion.
    fn as_observer(&mut self, symbol: Symbol, sort: Sort) -> Option<Symbol> {
        let store = &mut self.builder.store;
        let gives_a_number = store.is_predicate(symbol) || store.is_number_sort(store.result_sort(symbol));
        let (data, items): (Vec<Sort>, Vec<Sort>) =
            store.argument_sorts(symbol).iter().partition(|&&own| store.datatype_of(own).is_some());
        let mut pairs = SortPairs::new();
        let fits = matches!(data[..], [own] if store.match_sort(own, sort, &mut pairs))
            && items.len() <= 1
            && items.iter().all(|&own| store.application_of(own).is_none());
        if !fits || !gives_a_number || !is_callable(store, symbol) || store.introductions(symbol).is_some() {
            return None;
        }
        let instance = store.at_sorts(&pairs).symbol(symbol).ok()?;
        self.theory.take_up(store, &[instance]);
        self.callees(instance).contains(&instance).then_some(instance)
    }
}
