//! Function and predicate symbols, and their definitions.

use super::{Formula, FormulaKind, IdSet, Name, Store, Term, TermKind, Written};

/// A function or a predicate. Symbols are ordered as they were declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(u32);

impl Symbol {
    /// `t < u`, defined as `exists z. u = t + S z`.
    pub const LESS: Symbol = Symbol(0);
    /// `t <= u`, defined as `t < S u`.
    pub const AT_MOST: Symbol = Symbol(1);

    pub(crate) fn is_order(self) -> bool {
        self <= Symbol::AT_MOST
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
    /// The body of a predicate that the user defined, as they wrote it.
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

    pub(crate) fn declare(&mut self, name: Name, sort: Sort, arity: usize) -> Symbol {
        self.symbols.push(Declaration {
            name,
            sort,
            arity,
            definition: Definition::Uninterpreted,
            written: None,
            is_in_source: true,
        });
        Symbol(self.symbols.len() as u32 - 1)
    }

    pub(crate) fn define_predicate(
        &mut self,
        symbol: Symbol,
        parameters: Vec<Name>,
        body: Formula,
        written: Option<Written>,
    ) {
        let declaration = &mut self.symbols[symbol.0 as usize];
        (declaration.definition, declaration.written) = (Definition::Predicate(parameters, body), written);
    }

    /// Defines a predicate that no user wrote.
    pub(crate) fn name_formula(&mut self, name: Name, parameters: Vec<Name>, body: Formula) -> Symbol {
        let symbol = self.declare(name, Sort::Predicate, parameters.len());
        self.define_predicate(symbol, parameters, body, None);
        self.symbols[symbol.0 as usize].is_in_source = false;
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
        self.symbols[symbol.0 as usize].written = Some(self.spell(body));
        symbol
    }

    pub(crate) fn is_defined_in_source(&self, symbol: Symbol) -> bool {
        self.symbols[symbol.0 as usize].is_in_source && !self.is_uninterpreted(symbol)
    }

    pub(crate) fn define_function(&mut self, symbol: Symbol, equations: Vec<Equation>) {
        self.symbols[symbol.0 as usize].definition = Definition::Function(equations);
    }

    /// Every symbol, as declared.
    pub fn symbols(&self) -> impl DoubleEndedIterator<Item = Symbol> + use<> {
        (0..self.symbols.len() as u32).map(Symbol)
    }

    /// The name of a symbol.
    pub fn symbol_name(&self, symbol: Symbol) -> &str {
        self.text(self.symbols[symbol.0 as usize].name)
    }

    /// How many arguments a symbol takes.
    pub fn arity(&self, symbol: Symbol) -> usize {
        self.symbols[symbol.0 as usize].arity
    }

    /// Whether a symbol is a predicate rather than a function.
    pub fn is_predicate(&self, symbol: Symbol) -> bool {
        self.symbols[symbol.0 as usize].sort == Sort::Predicate
    }

    /// What a symbol means.
    pub fn definition(&self, symbol: Symbol) -> &Definition {
        &self.symbols[symbol.0 as usize].definition
    }

    pub(crate) fn equations(&self, symbol: Symbol) -> &[Equation] {
        match self.definition(symbol) {
            Definition::Function(equations) => equations,
            _ => &[],
        }
    }

    pub(crate) fn written_body(&self, symbol: Symbol) -> Option<Written> {
        self.symbols[symbol.0 as usize].written
    }

    pub(crate) fn is_uninterpreted(&self, symbol: Symbol) -> bool {
        matches!(self.definition(symbol), Definition::Uninterpreted)
    }

    /// Whether a translation made this predicate, to name part of an invariant.
    pub(crate) fn is_generated(&self, symbol: Symbol) -> bool {
        let is_defined = matches!(self.definition(symbol), Definition::Predicate(..));
        is_defined && !symbol.is_order() && self.written_body(symbol).is_none()
    }

    /// The definition of a defined atom, at its arguments.
    pub(crate) fn unfold(&mut self, atom: Formula) -> Option<Formula> {
        let FormulaKind::Atom(symbol, args) = self.formula(atom) else { return None };
        let Definition::Predicate(parameters, body) = self.definition(symbol) else { return None };
        let pairs: Vec<(Name, Term)> =
            parameters.iter().copied().zip(self.args(args).iter().copied()).collect();
        Some(self.substitute(*body, &pairs))
    }

    /// Splits `S … S t` into the number of successors and `t`, which is `0` for a numeral.
    pub(crate) fn peel(&self, mut term: Term) -> (u32, Term) {
        let mut count = 0;
        loop {
            match self.term(term) {
                TermKind::Succ(inner) => (count, term) = (count + 1, inner),
                TermKind::Numeral(value) => return (count + value, Term::ZERO),
                _ => return (count, term),
            }
        }
    }

    /// The distinct subterms of some terms, parents first and left to right.
    pub(crate) fn subterms(&self, roots: impl IntoIterator<Item = Term>) -> Vec<Term> {
        distinct_descendants(roots, |term| self.operands(term))
    }

    /// The distinct subformulas of some formulas, parents first and left to right.
    pub(crate) fn subformulas(&self, roots: impl IntoIterator<Item = Formula>) -> Vec<Formula> {
        distinct_descendants(roots, |formula| self.parts(formula))
    }

    /// The distinct subterms of some formulas, those with bound variables too.
    pub(crate) fn terms_in(&self, roots: impl IntoIterator<Item = Formula>) -> Vec<Term> {
        self.subterms(self.subformulas(roots).into_iter().flat_map(|formula| self.atom_terms(formula)))
    }

    /// The symbols that stand in some formulas and terms.
    pub(crate) fn symbols_in(
        &self,
        formulas: impl IntoIterator<Item = Formula>,
        terms: impl IntoIterator<Item = Term>,
    ) -> Vec<Symbol> {
        let formulas = self.subformulas(formulas);
        let terms = self.subterms(formulas.iter().flat_map(|&formula| self.atom_terms(formula)).chain(terms));
        let predicates = formulas.iter().filter_map(|&formula| match self.formula(formula) {
            FormulaKind::Atom(symbol, _) => Some(symbol),
            _ => None,
        });
        let functions = terms.iter().filter_map(|&term| match self.term(term) {
            TermKind::Apply(symbol, _) => Some(symbol),
            _ => None,
        });
        let mut symbols: Vec<Symbol> = predicates.chain(functions).collect();
        symbols.sort_unstable();
        symbols.dedup();
        symbols
    }

    /// The symbols that stand in the definition of a symbol.
    pub(crate) fn mentioned_by(&self, symbol: Symbol) -> Vec<Symbol> {
        match self.definition(symbol) {
            Definition::Uninterpreted => Vec::new(),
            Definition::Predicate(_, body) => self.symbols_in([*body], []),
            Definition::Function(equations) => self.symbols_in([], equations.iter().map(|case| case.right)),
        }
    }

    /// Some symbols and all that their definitions rest on, as declared.
    pub(crate) fn with_dependencies(&self, symbols: impl IntoIterator<Item = Symbol>) -> Vec<Symbol> {
        let mut all = distinct_descendants(symbols, |symbol| self.mentioned_by(symbol));
        all.sort_unstable();
        all
    }
}

fn distinct_descendants<T: Copy + Eq + std::hash::Hash, Children: IntoIterator<Item = T>>(
    roots: impl IntoIterator<Item = T>,
    children: impl Fn(T) -> Children,
) -> Vec<T> {
    let (mut seen, mut found, mut pending) = (IdSet::default(), Vec::new(), Vec::new());
    for root in roots {
        pending.push(root);
        while let Some(node) = pending.pop() {
            if seen.insert(node) {
                found.push(node);
                let first = pending.len();
                pending.extend(children(node));
                pending[first..].reverse();
            }
        }
    }
    found
}
