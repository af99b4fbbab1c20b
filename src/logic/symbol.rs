//! Function and predicate symbols, and their definitions.

use std::ops::Range;

use super::{
    Cases, Clause, ClauseKind, Formula, FormulaKind, Heights, Introduction, Meaning, Name, Store, Symbol,
    Term, Written,
};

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
    /// A function or a predicate, by cases and any recursion that ends. Proofs use its [`Store::clauses`].
    Cases(Cases),
    /// The least predicate that is closed under these rules and those of its group. They are its clauses.
    Inductive(Vec<Introduction>),
    /// The heights of the derivations of an inductive predicate. Proofs use its [`Store::clauses`].
    Height(Heights),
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
    clauses: Vec<Clause>,
    /// One for each of its [`Cases`].
    meanings: Vec<Meaning>,
    /// The indices of the symbols that were defined with it.
    together: Range<usize>,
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
        let index = self.symbols.len();
        self.symbols.push(Declaration {
            name,
            sort,
            arity,
            definition,
            written: None,
            is_in_source: true,
            clauses: Vec::new(),
            meanings: Vec::new(),
            together: index..index + 1,
        });
        Symbol(index as u32)
    }

    pub(crate) fn define(&mut self, symbol: Symbol, definition: Definition, written: Option<Written>) {
        assert!(self.is_uninterpreted(symbol), "a definition never changes");
        let (clauses, meanings) = match &definition {
            Definition::Uninterpreted | Definition::Predicate(..) | Definition::Function(_) => {
                Default::default()
            }
            Definition::Cases(cases) => self.clauses_of_cases(symbol, cases),
            Definition::Inductive(rules) => {
                let clause = |rule: &Introduction| Clause {
                    kind: ClauseKind::Introduction,
                    statement: rule.statement.clone(),
                };
                (rules.iter().map(clause).collect(), Vec::new())
            }
            Definition::Height(heights) => (self.clauses_of_heights(symbol, heights), Vec::new()),
        };
        let declaration = &mut self.symbols[symbol.index()];
        declaration.definition = definition;
        declaration.written = written;
        declaration.clauses = clauses;
        declaration.meanings = meanings;
    }

    /// Defines symbols that were declared one after another, and may mention each other.
    pub(crate) fn define_together(&mut self, definitions: Vec<(Symbol, Definition)>) {
        let first = definitions.first().map_or(0, |(symbol, _)| symbol.index());
        let together = first..first + definitions.len();
        for (index, (symbol, definition)) in together.clone().zip(definitions) {
            assert_eq!(symbol.index(), index, "a group is declared in one piece");
            self.define(symbol, definition, None);
            self.symbols[index].together = together.clone();
        }
    }

    /// The symbols that are defined together with this one, and itself, as declared.
    pub fn group(&self, symbol: Symbol) -> impl ExactSizeIterator<Item = Symbol> + use<> {
        self.declaration(symbol).together.clone().map(|index| Symbol(index as u32))
    }

    pub(crate) fn group_size(&self, symbol: Symbol) -> usize {
        self.declaration(symbol).together.len()
    }

    /// The place of a symbol in its group.
    pub(crate) fn index_in_group(&self, symbol: Symbol) -> usize {
        symbol.index() - self.declaration(symbol).together.start
    }

    pub(crate) fn are_together(&self, first: Symbol, second: Symbol) -> bool {
        self.declaration(first).together.contains(&second.index())
    }

    /// What holds by the definition of a symbol that has cases, rules or heights. Other symbols have none.
    pub fn clauses(&self, symbol: Symbol) -> &[Clause] {
        &self.declaration(symbol).clauses
    }

    /// Whether proofs know the symbol by its clauses alone.
    pub(crate) fn is_given_by_clauses(&self, symbol: Symbol) -> bool {
        match self.definition(symbol) {
            Definition::Uninterpreted | Definition::Predicate(..) | Definition::Function(_) => false,
            Definition::Cases(_) | Definition::Inductive(_) | Definition::Height(_) => true,
        }
    }

    pub(crate) fn meanings(&self, symbol: Symbol) -> &[Meaning] {
        &self.declaration(symbol).meanings
    }

    /// Says that no user wrote a symbol.
    pub(crate) fn mark_as_made(&mut self, symbol: Symbol) {
        self.symbols[symbol.index()].is_in_source = false;
    }

    /// Gives a symbol that no user wrote a name like its own, which nothing else has.
    pub(crate) fn rename_apart(&mut self, symbol: Symbol, stem: &str) {
        self.symbols[symbol.index()].name = self.primed(stem, |_, _| true);
    }

    /// Takes back a definition that the kernel has refused, so that the rest of a file can still be read.
    pub(crate) fn undefine(&mut self, symbol: Symbol) {
        let declaration = &mut self.symbols[symbol.index()];
        declaration.definition = Definition::Uninterpreted;
        declaration.written = None;
        declaration.clauses.clear();
        declaration.meanings.clear();
        declaration.together = symbol.index()..symbol.index() + 1;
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
        if let Definition::Function(equations) = self.definition(symbol) { equations } else { &[] }
    }

    /// The parameters and the body of a defined predicate.
    pub(crate) fn predicate_definition(&self, symbol: Symbol) -> Option<(&[Name], Formula)> {
        let Definition::Predicate(parameters, body) = self.definition(symbol) else { return None };
        Some((parameters, *body))
    }

    pub(crate) fn is_uninterpreted(&self, symbol: Symbol) -> bool {
        matches!(self.definition(symbol), Definition::Uninterpreted)
    }

    pub(crate) fn is_in_source(&self, symbol: Symbol) -> bool {
        self.declaration(symbol).is_in_source
    }

    pub(crate) fn is_defined_in_source(&self, symbol: Symbol) -> bool {
        self.declaration(symbol).is_in_source && !self.is_uninterpreted(symbol)
    }

    /// Whether a translation made this predicate, to name part of an invariant.
    pub(crate) fn is_generated(&self, symbol: Symbol) -> bool {
        let declaration = self.declaration(symbol);
        let is_unspelt =
            matches!(declaration.definition, Definition::Predicate(..)) && declaration.written.is_none();
        is_unspelt && !declaration.is_in_source && !symbol.is_order()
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
