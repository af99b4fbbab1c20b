//! The symbols that the kernel has accepted: their arities, their groups, and why each recursion ends.
//!
//! A store only holds syntax. The signature follows it as it grows, and checks each symbol, each term and
//! each formula once.

use itertools::Itertools;

use super::definition::{Flaw, Recursion, check_definition};
use super::fault::Fault;
use crate::logic::{Args, Extent, FormulaKind, Sort, Store, Symbol, TermKind};

/// Symbols that are introduced together. Their definitions mention only each other and earlier groups.
#[derive(Clone, Debug)]
pub(crate) struct Group {
    pub(crate) symbols: Vec<Symbol>,
    recursion: Recursion,
    /// The uninterpreted symbols that it rests on, directly or not, as declared.
    parameters: Vec<Symbol>,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    sort: Sort,
    arity: usize,
    is_defined: bool,
    group: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Signature {
    entries: Vec<Entry>,
    groups: Vec<Group>,
    /// The part of the store in which every symbol has its arity.
    checked: Extent,
}

impl Signature {
    /// Accepts the symbols that the store has gained, or names the first that is flawed.
    pub(crate) fn admit_symbols(&mut self, store: &Store) -> Result<(), (Symbol, Flaw)> {
        for symbol in store.symbols_from(self.entries.len()) {
            let recursion = check_definition(store, symbol).map_err(|flaw| (symbol, flaw))?;
            let is_defined = !store.is_uninterpreted(symbol);
            let parameters = if is_defined {
                self.parameters_of(store.mentioned_by(symbol).into_iter().filter(|&other| other != symbol))
            } else {
                vec![symbol]
            };
            let group = self.groups.len();
            self.entries.push(Entry {
                sort: store.sort(symbol),
                arity: store.arity(symbol),
                is_defined,
                group,
            });
            self.groups.push(Group { symbols: vec![symbol], recursion, parameters });
        }
        Ok(())
    }

    /// Accepts all that the store has gained.
    pub(super) fn admit(&mut self, store: &Store) -> Result<(), Fault> {
        self.admit_symbols(store).map_err(|(symbol, flaw)| Fault::Definition(symbol, flaw))?;
        for term in store.terms_since(self.checked) {
            if let TermKind::Apply(function, args) = store.term(term) {
                self.check_use(store, function, Sort::Function, args)?;
            }
        }
        for formula in store.formulas_since(self.checked) {
            if let FormulaKind::Atom(predicate, args) = store.formula(formula) {
                self.check_use(store, predicate, Sort::Predicate, args)?;
            }
        }
        self.checked = store.extent();
        Ok(())
    }

    fn check_use(&self, store: &Store, symbol: Symbol, sort: Sort, args: Args) -> Result<(), Fault> {
        let entry = self.entries[symbol.index()];
        if entry.sort == sort && entry.arity == store.args(args).len() {
            Ok(())
        } else {
            Err(Fault::Arity(symbol))
        }
    }

    /// A definition cannot change, but a symbol could gain one after it was accepted without.
    pub(super) fn check_unchanged(&self, store: &Store) -> Result<(), Fault> {
        for (symbol, entry) in store.symbols().zip(&self.entries) {
            if entry.is_defined == store.is_uninterpreted(symbol) {
                return Err(Fault::Definition(symbol, Flaw::Malformed));
            }
        }
        Ok(())
    }

    /// Follows the store back to an earlier state.
    pub(crate) fn roll_back(&mut self, store: &Store) {
        let extent = store.extent();
        if let Some(first_gone) = self.entries.get(extent.symbols) {
            self.groups.truncate(first_gone.group);
            self.entries.truncate(extent.symbols);
        }
        self.checked.terms = self.checked.terms.min(extent.terms);
        self.checked.formulas = self.checked.formulas.min(extent.formulas);
    }

    /// In the order in which they can be declared.
    pub(crate) fn groups(&self) -> &[Group] {
        &self.groups
    }

    fn group(&self, symbol: Symbol) -> &Group {
        &self.groups[self.entries[symbol.index()].group]
    }

    pub(crate) fn recursion(&self, symbol: Symbol) -> Recursion {
        self.group(symbol).recursion
    }

    /// The uninterpreted symbols that a symbol is, or rests on, as declared.
    pub(crate) fn parameters(&self, symbol: Symbol) -> &[Symbol] {
        &self.group(symbol).parameters
    }

    pub(crate) fn parameters_of(&self, symbols: impl IntoIterator<Item = Symbol>) -> Vec<Symbol> {
        symbols
            .into_iter()
            .flat_map(|symbol| self.parameters(symbol))
            .copied()
            .sorted_unstable()
            .dedup()
            .collect()
    }
}
