//! The names of what a certificate takes from the user's modules, and of what it proves of those.

use super::exports::{OfSort, Unit};
use super::parts::{Part, laws};
use super::state::File;
use crate::backends::proof_terms::language::{Expr, hole, name};
use crate::logic::{Datatype, Symbol};

impl File<'_> {
    /// As the user wrote it.
    pub(crate) fn their_path(&self, symbol: Symbol) -> Option<&str> {
        self.unit.bound()?.symbols.get(&self.store.generic(symbol)).map(String::as_str)
    }

    pub(crate) fn their_symbol(&self, symbol: Symbol) -> Option<String> {
        self.their_path(symbol).map(|path| self.dialect.their_name(path))
    }

    pub(crate) fn their_datatype(&self, datatype: Datatype) -> Option<String> {
        Some(self.dialect.their_name(self.unit.bound()?.datatypes.get(&datatype)?))
    }

    /// The name by which a defined symbol or a constructor is used.
    pub(crate) fn used_symbol(&self, symbol: Symbol) -> String {
        match self.their_symbol(symbol).filter(|_| !self.binds_theirs) {
            Some(theirs) => theirs,
            None if self.store.is_constructor(symbol) => self.constructor(symbol),
            None => self.symbol(symbol),
        }
    }

    pub(crate) fn used_datatype(&self, datatype: Datatype) -> String {
        self.their_datatype(datatype)
            .filter(|_| !self.binds_theirs)
            .unwrap_or_else(|| self.datatype(datatype))
    }

    /// A constructor at its fields, in a `match`. One of the user's may or may not have its types implicit.
    pub(crate) fn pattern(&self, constructor: Symbol, fields: Vec<Expr>) -> Expr {
        let head = name(self.used_symbol(constructor));
        let types = self.generics.of_symbol(self.store, constructor).sorts.len();
        if self.their_symbol(constructor).is_some() && types > 0 {
            head.explicit().at(vec![hole(); types]).at(fields)
        } else {
            head.at(fields)
        }
    }

    /// The theorems that say what a symbol of the source is. A bound one has those for each of its cases.
    pub(crate) fn laws(&self, symbol: Symbol) -> Vec<Part> {
        if self.unit.binds(self.store, symbol) && !self.store.is_given_by_clauses(symbol) {
            (0..self.store.rules(symbol).len() as u32).map(Part::TheirCase).collect()
        } else {
            laws(self.store, symbol)
        }
    }

    /// The name of each declaration that can fail for a wrong binding, with what its failure means.
    pub(crate) fn complaints_of_bindings(&self) -> Vec<(String, String)> {
        let (Unit::Whole(bound), store) = (self.unit, self.store) else { return Vec::new() };
        let mut complaints = Vec::new();
        let mut add = |declared: String, [ours, theirs]: [&str; 2], cause: &str| {
            complaints.push((declared, format!("the binding `{ours}={theirs}` fails: {cause}")));
        };
        for (&datatype, theirs) in &bound.datatypes {
            let (sort, binding) = (store.generic_sort(datatype), [store.datatype_name(datatype), theirs]);
            add(self.dialect.their_name(theirs), binding, "theirs is unknown");
            add(self.of_sort(sort, OfSort::Bound), binding, "theirs is unknown, or is no such type");
            add(
                self.of_sort(sort, OfSort::Induction),
                binding,
                "theirs does not have just these constructors",
            );
        }
        for (&symbol, theirs) in &bound.symbols {
            let binding = [store.symbol_name(symbol), theirs];
            add(self.dialect.their_name(theirs), binding, "theirs is unknown");
            add(self.part(symbol, Part::Bound), binding, "theirs is unknown, or has another type");
            for law in self.laws(symbol).into_iter().map(|law| self.part(symbol, law)) {
                add(law.clone(), binding, &format!("`{law}` is not shown to hold of theirs"));
            }
        }
        complaints
    }
}
