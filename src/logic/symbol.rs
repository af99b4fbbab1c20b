//! Function and predicate symbols, and their definitions.

use super::{Formula, FormulaKind, Name, Store, Symbol, Term, Written};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Sort {
    Function,
    Predicate,
}

/// One case of a defined function.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Equation {
    /// The variables of its patterns, in order.
    pub variables: Vec<Name>,
    /// The function at its patterns.
    pub left: Term,
    /// Its value there.
    pub right: Term,
}

/// What a symbol means.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Definition {
    /// Nothing: theorems hold for every interpretation.
    Uninterpreted,
    /// A predicate, by its parameters and its body.
    Predicate(Vec<Name>, Formula),
    /// A function, by structural recursion.
    Function(Vec<Equation>),
}

#[derive(Clone, Debug)]
pub(super) struct Declaration {
    name: Name,
    sort: Sort,
    arity: usize,
    definition: Definition,
    /// The body of a predicate that statements may mention.
    written: Option<Written>,
    is_in_source: bool,
}

impl Store {
    pub(super) fn declare_orders(&mut self) {
        let [x, y, z] = ["x", "y", "z"].map(|text| self.name(text));
        let [left, right, gap] = [x, y, z].map(|name| self.var(name));
        let above_gap = self.succ(gap);
        let sum = self.add(left, above_gap);
        let equation = self.equal(right, sum);
        let less = self.exists(z, equation);
        let name = self.name("<");
        self.name_formula(name, vec![x, y], less);
        let above_right = self.succ(right);
        let at_most = self.less(left, above_right);
        let name = self.name("<=");
        self.name_formula(name, vec![x, y], at_most);
    }

    fn declaration(&self, symbol: Symbol) -> &Declaration {
        &self.symbols[symbol.index()]
    }

    /// A symbol of the source, which is uninterpreted until it is defined.
    pub(crate) fn declare(&mut self, name: Name, sort: Sort, arity: usize) -> Symbol {
        let definition = Definition::Uninterpreted;
        self.symbols.push(Declaration { name, sort, arity, definition, written: None, is_in_source: true });
        Symbol(self.symbols.len() as u32 - 1)
    }

    pub(crate) fn define(&mut self, symbol: Symbol, definition: Definition, written: Option<Written>) {
        assert!(self.is_uninterpreted(symbol), "a definition never changes");
        let declaration = &mut self.symbols[symbol.index()];
        declaration.definition = definition;
        declaration.written = written;
    }

    /// Takes back a definition that the kernel has refused, so that the rest of a file can still be read.
    pub(crate) fn undefine(&mut self, symbol: Symbol) {
        self.symbols[symbol.index()].definition = Definition::Uninterpreted;
    }

    /// Defines a predicate that no user wrote.
    pub(crate) fn name_formula(&mut self, name: Name, parameters: Vec<Name>, body: Formula) -> Symbol {
        let symbol = self.declare(name, Sort::Predicate, parameters.len());
        self.define(symbol, Definition::Predicate(parameters, body), None);
        self.symbols[symbol.index()].is_in_source = false;
        symbol
    }

    /// As [`Store::name_formula`], for a predicate that statements mention, and that is exported as a user's is.
    pub(crate) fn name_and_spell_formula(
        &mut self,
        name: Name,
        parameters: Vec<Name>,
        body: Formula,
    ) -> Symbol {
        let symbol = self.name_formula(name, parameters, body);
        self.symbols[symbol.index()].written = Some(self.spell(body));
        symbol
    }

    /// Every symbol, as declared.
    pub fn symbols(&self) -> impl DoubleEndedIterator<Item = Symbol> + use<> {
        (0..self.symbols.len() as u32).map(Symbol)
    }

    pub(crate) fn symbols_from(&self, first: usize) -> impl Iterator<Item = Symbol> + use<> {
        (first as u32..self.symbols.len() as u32).map(Symbol)
    }

    /// The name of a symbol.
    pub fn symbol_name(&self, symbol: Symbol) -> &str {
        self.text(self.declaration(symbol).name)
    }

    /// How many arguments a symbol takes.
    pub fn arity(&self, symbol: Symbol) -> usize {
        self.declaration(symbol).arity
    }

    pub(crate) fn sort(&self, symbol: Symbol) -> Sort {
        self.declaration(symbol).sort
    }

    /// Whether a symbol is a predicate rather than a function.
    pub fn is_predicate(&self, symbol: Symbol) -> bool {
        self.sort(symbol) == Sort::Predicate
    }

    /// What a symbol means.
    pub fn definition(&self, symbol: Symbol) -> &Definition {
        &self.declaration(symbol).definition
    }

    /// The body of a defined predicate, as it was written. The orders have none, and nor has a predicate
    /// that a translation made to name a formula, which no statement mentions.
    pub fn written_body(&self, symbol: Symbol) -> Option<Written> {
        self.declaration(symbol).written
    }

    pub(crate) fn equations(&self, symbol: Symbol) -> &[Equation] {
        match self.definition(symbol) {
            Definition::Function(equations) => equations,
            Definition::Uninterpreted | Definition::Predicate(..) => &[],
        }
    }

    /// The parameters and the body of a defined predicate.
    pub(crate) fn predicate_definition(&self, symbol: Symbol) -> Option<(&[Name], Formula)> {
        match self.definition(symbol) {
            Definition::Predicate(parameters, body) => Some((parameters, *body)),
            Definition::Uninterpreted | Definition::Function(_) => None,
        }
    }

    pub(crate) fn is_uninterpreted(&self, symbol: Symbol) -> bool {
        matches!(self.definition(symbol), Definition::Uninterpreted)
    }

    pub(crate) fn is_defined_in_source(&self, symbol: Symbol) -> bool {
        self.declaration(symbol).is_in_source && !self.is_uninterpreted(symbol)
    }

    /// Whether a translation made this predicate, to name part of an invariant.
    pub(crate) fn is_generated(&self, symbol: Symbol) -> bool {
        let declaration = self.declaration(symbol);
        !declaration.is_in_source && !symbol.is_order() && declaration.written.is_none()
    }

    /// The predicate of an atom.
    pub(crate) fn predicate_of(&self, formula: Formula) -> Option<Symbol> {
        if let FormulaKind::Atom(predicate, _) = self.formula(formula) { Some(predicate) } else { None }
    }

    /// The definition of a defined atom, at its arguments.
    pub(crate) fn unfold(&mut self, atom: Formula) -> Option<Formula> {
        let (parameters, body) = self.predicate_definition(self.predicate_of(atom)?)?;
        let pairs: Vec<(Name, Term)> = parameters.iter().copied().zip(self.atom_terms(atom)).collect();
        Some(self.substitute(body, &pairs))
    }
}
