//! Inductive predicates, and the predicates of their heights.

use super::{Definition, Formula, Heights, Introduction, Store, Symbol, Term};

impl Store {
    pub(crate) fn introductions(&self, symbol: Symbol) -> Option<&[Introduction]> {
        if let Definition::Inductive(rules) = self.definition(symbol) { Some(rules) } else { None }
    }

    pub(crate) fn heights(&self, symbol: Symbol) -> Option<&Heights> {
        if let Definition::Height(heights) = self.definition(symbol) { Some(heights) } else { None }
    }

    /// The height predicate of an inductive one. A group's stand right after it, in its order.
    pub(crate) fn height_predicate(&self, predicate: Symbol) -> Option<Symbol> {
        self.introductions(predicate)?;
        self.symbols_from(predicate.index() + self.group_size(predicate)).next()
    }

    /// The height predicate of an inductive atom, with its definition.
    pub(crate) fn heights_of_atom(&self, atom: Formula) -> (Symbol, Heights) {
        let symbol = self.predicate_of(atom).and_then(|predicate| self.height_predicate(predicate));
        let symbol = symbol.expect("the atom is inductive");
        (symbol, self.heights(symbol).expect("a height predicate has heights").clone())
    }

    /// `H(height, ts)` for an inductive atom `P(ts)`.
    pub(crate) fn at_height(&mut self, atom: Formula, height: Term) -> Option<Formula> {
        let symbol = self.height_predicate(self.predicate_of(atom)?)?;
        Some(self.atom(symbol, &[&[height], &self.atom_terms(atom)[..]].concat()))
    }

    pub(crate) fn is_inductive_atom(&self, formula: Formula) -> bool {
        self.predicate_of(formula).is_some_and(|predicate| self.introductions(predicate).is_some())
    }
}
