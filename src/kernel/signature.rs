//! The symbols that the kernel has accepted: their arities, their groups, and why each recursion ends.
//!
//! A store only holds syntax. The signature follows it as it grows, and checks each symbol, each term and
//! each formula once.

use itertools::Itertools;

use super::conditions::{formulas_of, undecidable_part};
use super::datatypes::{check_fields, check_values};
use super::definition::{Recursion, admit_definition};
use super::fault::{Fault, Flaw};
use super::sorts::WellSorted;
use crate::logic::{Args, Definition, Extent, FormulaKind, Store, Symbol, SymbolKind, TermKind, Written};

/// Symbols that are introduced together. Their definitions mention only each other and earlier groups.
#[derive(Clone, Debug)]
pub(crate) struct Group {
    pub(crate) symbols: Vec<Symbol>,
    recursion: Recursion,
    /// The uninterpreted symbols that it rests on, directly or not, as declared.
    parameters: Vec<Symbol>,
    is_decidable: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Signature {
    /// By symbol.
    group_indices: Vec<usize>,
    groups: Vec<Group>,
    /// The part of the store in which every symbol has its arity.
    checked: Extent,
    pub(super) sorted: WellSorted,
    /// How many datatypes have passed.
    datatypes: usize,
}

impl Signature {
    /// Accepts the symbols that the store has gained, or names the first that is flawed.
    pub(crate) fn admit_symbols(&mut self, store: &mut Store) -> Result<(), (Symbol, Flaw)> {
        while let Some(first) = store.symbols_from(self.group_indices.len()).next() {
            let symbols: Vec<Symbol> = store.group(first).collect();
            let mut recursion = Recursion::None;
            for &symbol in &symbols {
                recursion =
                    admit_definition(store, &mut self.sorted, symbol).map_err(|flaw| (symbol, flaw))?;
            }
            let is_decidable = self.check_conditions(store, &symbols)?;
            let mentioned = symbols.iter().flat_map(|&symbol| store.mentioned_by(symbol));
            let parameters = if !store.is_uninterpreted(first) {
                self.parameters_of(mentioned.filter(|&other| other < first))
            } else {
                vec![store.generic(first)]
            };
            self.group_indices.extend(symbols.iter().map(|_| self.groups.len()));
            self.groups.push(Group { symbols, recursion, parameters, is_decidable });
        }
        Ok(())
    }

    /// Says whether the predicates of a new group have tests. Its functions need one for each condition.
    fn check_conditions(&self, store: &Store, members: &[Symbol]) -> Result<bool, (Symbol, Flaw)> {
        let if_all_have = |other: Symbol| other >= members[0] || self.is_decidable(other);
        let has_test = |body: Written| undecidable_part(store, body, if_all_have).is_none();
        let is_decidable = members.iter().all(|&symbol| match store.definition(symbol) {
            Definition::Predicate(..) => {
                symbol.is_natural_order() || store.written_body(symbol).is_some_and(has_test)
            }
            Definition::Cases(cases) if store.is_predicate(symbol) => {
                cases.cases().iter().flat_map(|case| formulas_of(&case.value)).all(has_test)
            }
            Definition::Cases(_)
            | Definition::Function(_)
            | Definition::Constructor(_)
            | Definition::Application
            | Definition::Lambda(_)
            | Definition::Integer(_) => true,
            Definition::Uninterpreted | Definition::Inductive(_) | Definition::Height(_) => false,
        });
        let in_fact =
            |other: Symbol| if other >= members[0] { is_decidable } else { self.is_decidable(other) };
        for &function in members.iter().filter(|&&symbol| !store.is_predicate(symbol)) {
            for (index, case) in store.cases(function).iter().enumerate() {
                let mut conditions = formulas_of(&case.value).into_iter();
                if let Some(part) =
                    conditions.find_map(|condition| undecidable_part(store, condition, in_fact))
                {
                    return Err((function, Flaw::Undecidable(index, part)));
                }
            }
        }
        Ok(is_decidable)
    }

    /// Whether a predicate's definition gives a test for it.
    pub(crate) fn is_decidable(&self, predicate: Symbol) -> bool {
        self.group(predicate).is_decidable
    }

    pub(crate) fn has_test(&self, store: &Store, formula: Written) -> bool {
        self.undecidable_part(store, formula).is_none()
    }

    pub(crate) fn undecidable_part(&self, store: &Store, formula: Written) -> Option<Written> {
        undecidable_part(store, formula, |predicate| self.is_decidable(predicate))
    }

    /// Accepts all that the store has gained.
    pub(super) fn admit(&mut self, store: &mut Store) -> Result<(), Fault> {
        for datatype in store.datatypes().skip(self.datatypes) {
            let checked = check_fields(store, datatype).and_then(|()| check_values(store, datatype));
            checked.map_err(|flaw| Fault::Datatype(datatype, flaw))?;
            self.datatypes += 1;
        }
        self.admit_symbols(store).map_err(|(symbol, flaw)| Fault::Definition(symbol, flaw))?;
        for term in store.terms_since(self.checked) {
            if let TermKind::Apply(function, args) = store.term(term) {
                check_use(store, function, SymbolKind::Function, args)?;
            }
        }
        for formula in store.formulas_since(self.checked) {
            if let FormulaKind::Atom(predicate, args) = store.formula(formula) {
                check_use(store, predicate, SymbolKind::Predicate, args)?;
            }
        }
        self.checked = store.extent();
        Ok(())
    }

    /// Forgets the symbols from this index on, with which a group starts.
    pub(crate) fn forget_from(&mut self, first: usize) {
        if let Some(&first_gone) = self.group_indices.get(first) {
            self.groups.truncate(first_gone);
            self.group_indices.truncate(first);
        }
    }

    /// Follows the store back to an earlier state.
    pub(crate) fn roll_back(&mut self, store: &Store) {
        let extent = store.extent();
        self.forget_from(extent.symbols);
        self.sorted.roll_back(extent);
        self.datatypes = self.datatypes.min(store.datatypes().count());
        self.checked.terms = self.checked.terms.min(extent.terms);
        self.checked.formulas = self.checked.formulas.min(extent.formulas);
    }

    /// In the order in which they can be declared.
    pub(crate) fn groups(&self) -> &[Group] {
        &self.groups
    }

    fn group(&self, symbol: Symbol) -> &Group {
        &self.groups[self.group_indices[symbol.index()]]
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

fn check_use(store: &Store, symbol: Symbol, kind: SymbolKind, args: Args) -> Result<(), Fault> {
    let fits = store.kind(symbol) == kind && store.arity(symbol) == store.args(args).len();
    if fits { Ok(()) } else { Err(Fault::Arity(symbol)) }
}
