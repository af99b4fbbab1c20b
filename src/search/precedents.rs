//! The facts of a file by their symbols, so that a search in a long file looks only at those that may bear on it.

use itertools::Itertools;

use crate::derive::Builder;
use crate::kernel::FactId;
use crate::logic::Symbol;
use crate::support::Map;

/// For each symbol, and for plain arithmetic.
pub(super) const MOST_PRECEDENTS: usize = 200;

#[derive(Default)]
pub(crate) struct Precedents(Map<Option<Symbol>, Vec<FactId>>);

impl Precedents {
    /// They must come in the order of their ids.
    pub(crate) fn add(&mut self, builder: &Builder, fact: FactId) {
        let sequent = builder.fact(fact).statement.sequent();
        let mut symbols = builder.store.symbols_in(sequent.formulas(), []);
        symbols.retain(|symbol| !symbol.is_natural_order());
        let plain = symbols.is_empty().then_some(None);
        for key in symbols.into_iter().map(Some).chain(plain) {
            self.0.entry(key).or_default().push(fact);
        }
    }

    /// The latest before a fact that speak of some symbols, or of none, in the order of the file.
    pub(super) fn before(&self, end: FactId, symbols: &[Symbol]) -> Vec<FactId> {
        let keys = symbols.iter().copied().map(Some).chain([None]);
        let lists = keys.filter_map(|key| self.0.get(&key)).map(|list| {
            let count = list.partition_point(|&fact| fact < end);
            &list[count.saturating_sub(MOST_PRECEDENTS)..count]
        });
        lists.flatten().copied().sorted_unstable().dedup().collect()
    }
}
