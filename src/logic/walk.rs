//! The parts of terms and formulas. A walk meets each shared part once.

use itertools::Itertools;
use smallvec::{SmallVec, smallvec};

use super::{
    Arithmetic, Body, Formula, FormulaKind, Head, Name, Operation, RewriteRule, Store, Symbol, Term,
    TermKind, Terms,
};
use crate::support::reachable;

impl Store {
    /// The immediate subterms. A numeral has none.
    pub(crate) fn operands(&self, term: Term) -> Terms {
        match self.term(term) {
            TermKind::Var(_)
            | TermKind::Bound(_)
            | TermKind::Numeral(_)
            | TermKind::LargeNumeral(_)
            | TermKind::Integer(_) => {
                smallvec![]
            }
            TermKind::Succ(inner) => smallvec![inner],
            TermKind::Add(left, right) | TermKind::Mul(left, right) | TermKind::Operation(_, left, right) => {
                smallvec![left, right]
            }
            TermKind::Apply(_, args) => Terms::from_slice(self.args(args)),
        }
    }

    /// The terms of an equation or an atom; none for other formulas.
    pub(crate) fn atom_terms(&self, formula: Formula) -> Terms {
        use FormulaKind as F;
        match self.formula(formula) {
            F::Equal(left, right) => smallvec![left, right],
            F::Atom(_, args) => Terms::from_slice(self.args(args)),
            F::False | F::And(..) | F::Or(..) | F::Implies(..) | F::Forall(_) | F::Exists(_) => smallvec![],
        }
    }

    /// The immediate subformulas.
    pub(crate) fn parts(&self, formula: Formula) -> SmallVec<[Formula; 2]> {
        use FormulaKind as F;
        match self.formula(formula) {
            F::And(a, b) | F::Or(a, b) | F::Implies(a, b) => smallvec![a, b],
            F::Forall(body) | F::Exists(body) => smallvec![body],
            F::False | F::Equal(..) | F::Atom(..) => smallvec![],
        }
    }

    /// The sides of `<->`.
    pub(crate) fn as_equivalence(&self, formula: Formula) -> Option<(Formula, Formula)> {
        let FormulaKind::And(forwards, backwards) = self.formula(formula) else { return None };
        let FormulaKind::Implies(left, right) = self.formula(forwards) else { return None };
        (self.formula(backwards) == FormulaKind::Implies(right, left)).then_some((left, right))
    }

    pub(crate) fn as_variable(&self, term: Term) -> Option<Name> {
        if let TermKind::Var(name) = self.term(term) { Some(name) } else { None }
    }

    /// The value of a small numeral.
    pub(crate) fn as_numeral(&self, term: Term) -> Option<u32> {
        if let TermKind::Numeral(value) = self.term(term) { Some(value) } else { None }
    }

    pub(crate) fn operation_of(&self, term: Term) -> Option<Operation> {
        if let TermKind::Operation(operation, ..) = self.term(term) { Some(operation) } else { None }
    }

    pub(crate) fn head(&self, term: Term) -> Head {
        match self.term(term) {
            TermKind::Var(_)
            | TermKind::Bound(_)
            | TermKind::Numeral(0)
            | TermKind::LargeNumeral(_)
            | TermKind::Integer(_) => Head::Leaf(term),
            TermKind::Numeral(_) | TermKind::Succ(_) => Head::Succ,
            TermKind::Add(..) => Head::Arithmetic(Arithmetic::Sum),
            TermKind::Mul(..) => Head::Arithmetic(Arithmetic::Product),
            TermKind::Operation(operation, ..) => Head::Arithmetic(Arithmetic::Operation(operation)),
            TermKind::Apply(function, _) => Head::Apply(function),
        }
    }

    /// The operands that go with [`Store::head`].
    pub(crate) fn children(&mut self, term: Term) -> Terms {
        self.predecessor(term).map_or_else(|| self.operands(term), |inner| smallvec![inner])
    }

    pub(crate) fn arithmetic_of(&self, term: Term) -> Option<Arithmetic> {
        if let Head::Arithmetic(operator) = self.head(term) { Some(operator) } else { None }
    }

    /// The function of a call.
    pub(crate) fn function_of(&self, term: Term) -> Option<Symbol> {
        if let TermKind::Apply(function, _) = self.term(term) { Some(function) } else { None }
    }

    pub(crate) fn is_call(&self, term: Term, function: Symbol) -> bool {
        self.function_of(term) == Some(function)
    }

    /// The distinct calls of a function in a term.
    pub(crate) fn calls(&self, term: Term, function: Symbol) -> Vec<Term> {
        self.subterms([term]).into_iter().filter(|&part| self.is_call(part, function)).collect()
    }

    /// Splits `S … S t` into the number of successors and `t`, which is `0` for a small numeral.
    pub(crate) fn peel(&self, mut term: Term) -> (u32, Term) {
        let mut successors = 0;
        while let TermKind::Succ(inner) = self.term(term) {
            successors += 1;
            term = inner;
        }
        match self.as_numeral(term) {
            Some(value) => (successors + value, Term::ZERO),
            None => (successors, term),
        }
    }

    /// The distinct subterms of some terms, parents first and left to right.
    pub(crate) fn subterms(&self, roots: impl IntoIterator<Item = Term>) -> Vec<Term> {
        reachable(roots, |term| self.operands(term))
    }

    /// The distinct subformulas of some formulas, parents first and left to right.
    pub(crate) fn subformulas(&self, roots: impl IntoIterator<Item = Formula>) -> Vec<Formula> {
        reachable(roots, |formula| self.parts(formula))
    }

    /// The distinct subterms of some formulas, those with bound variables too.
    pub(crate) fn terms_in(&self, roots: impl IntoIterator<Item = Formula>) -> Vec<Term> {
        self.subterms(self.subformulas(roots).into_iter().flat_map(|formula| self.atom_terms(formula)))
    }

    /// The symbols that stand in some formulas and terms, as declared.
    pub(crate) fn symbols_in(
        &self,
        formulas: impl IntoIterator<Item = Formula>,
        terms: impl IntoIterator<Item = Term>,
    ) -> Vec<Symbol> {
        let formulas = self.subformulas(formulas);
        let terms = self.subterms(formulas.iter().flat_map(|&formula| self.atom_terms(formula)).chain(terms));
        let predicates = formulas.iter().filter_map(|&formula| self.predicate_of(formula));
        let functions = terms.iter().filter_map(|&term| self.function_of(term));
        predicates.chain(functions).sorted_unstable().dedup().collect()
    }

    /// The formulas and the terms that make up the definition of a symbol.
    pub(crate) fn definition_parts(&self, symbol: Symbol) -> (Vec<Formula>, Vec<Term>) {
        let (formulas, terms) = self.parts_beside_measures(symbol);
        let measures = self.by_cases(symbol).map_or(&[][..], |cases| &cases.measures.terms);
        (formulas, [measures, &terms].concat())
    }

    pub(crate) fn parts_beside_measures(&self, symbol: Symbol) -> (Vec<Formula>, Vec<Term>) {
        let mut formulas = Vec::new();
        let mut terms = Vec::new();
        terms.extend(self.as_lambda(symbol).map(|lambda| lambda.body));
        for part in self.rules(symbol).iter().flat_map(RewriteRule::parts) {
            match part {
                Body::Term(term) => terms.push(term),
                Body::Formula(formula) => formulas.push(formula),
            }
        }
        let rules = self.introductions(symbol).unwrap_or_default().iter().map(|rule| &rule.statement);
        let of_heights =
            self.heights(symbol).into_iter().flat_map(|_| self.clauses(symbol)).map(|own| &own.statement);
        for statement in rules.chain(of_heights) {
            formulas.extend(statement.hypotheses().iter().chain(statement.conclusions()));
        }
        (formulas, terms)
    }

    /// The symbols that stand in the definition of a symbol.
    pub(crate) fn mentioned_by(&self, symbol: Symbol) -> Vec<Symbol> {
        let (formulas, terms) = self.definition_parts(symbol);
        self.symbols_in(formulas, terms)
    }

    /// The patterns of each equation or case, as terms.
    pub(crate) fn patterns(&self, symbol: Symbol) -> impl Iterator<Item = Terms> + '_ {
        let of_equations = self.equations(symbol).iter().map(|equation| self.operands(equation.left));
        of_equations.chain(self.cases(symbol).iter().map(|case| Terms::from_slice(&case.patterns)))
    }

    /// The distinct subterms of the definition of a symbol.
    pub(crate) fn terms_of_definition(&self, symbol: Symbol) -> Vec<Term> {
        let (formulas, terms) = self.definition_parts(symbol);
        let in_formulas = self.subformulas(formulas).into_iter().flat_map(|formula| self.atom_terms(formula));
        self.subterms(self.patterns(symbol).flatten().chain(terms).chain(in_formulas))
    }

    /// Some symbols and all that their definitions rest on, as declared.
    pub(crate) fn with_dependencies(&self, symbols: impl IntoIterator<Item = Symbol>) -> Vec<Symbol> {
        let mut all = reachable(symbols, |symbol| self.mentioned_by(symbol));
        all.sort_unstable();
        all
    }
}
