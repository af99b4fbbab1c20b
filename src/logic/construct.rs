//! Making terms and formulas.

use super::node::{LARGEST_UNARY, Sort};
use super::{
    Arithmetic, Formula, FormulaKind, IntegerOperator, Name, Operation, Store, Symbol, Term, TermKind,
};
use crate::support::{deep, first_free_name};

impl Store {
    pub(crate) fn var(&mut self, name: Name) -> Term {
        self.intern_term(TermKind::Var(name))
    }

    pub(crate) fn vars(&mut self, names: &[Name]) -> Vec<Term> {
        names.iter().map(|&name| self.var(name)).collect()
    }

    pub(crate) fn fresh_variable(&mut self, stem: &'static str) -> (Name, Term) {
        let name = self.fresh(stem);
        (name, self.var(name))
    }

    /// A name that nothing has so far, of a variable of this sort.
    pub(crate) fn fresh_of(&mut self, stem: &'static str, sort: Sort) -> Name {
        let name = self.fresh(stem);
        self.with_sort(name, sort)
    }

    pub(crate) fn fresh_variable_of(&mut self, stem: &'static str, sort: Sort) -> (Name, Term) {
        let name = self.fresh_of(stem, sort);
        (name, self.var(name))
    }

    pub(crate) fn sorted_name(&mut self, text: &str, sort: Sort) -> Name {
        let name = self.name(text);
        self.with_sort(name, sort)
    }

    /// A name, with as few primes after it as make it free.
    pub(crate) fn primed(&mut self, stem: &str, is_taken: impl Fn(&Store, Name) -> bool) -> Name {
        let candidate = |count: usize| format!("{stem}{}", "'".repeat(count));
        let text = first_free_name(&mut 0, candidate, |text| {
            self.find_name(text).is_some_and(|name| is_taken(self, name))
        });
        self.name(&text)
    }

    /// The same for a variable of this sort, whose text none of some others has.
    pub(crate) fn primed_beside(&mut self, stem: &str, sort: Sort, others: &[Name]) -> Name {
        let name =
            self.primed(stem, |store, name| others.iter().any(|&other| store.have_one_text(name, other)));
        self.with_sort(name, sort)
    }

    /// A variable that no file can name, to mark a place in a formula.
    pub(crate) fn hole_name(&mut self) -> Name {
        let name = self.name("?");
        self.var(name);
        name
    }

    pub(crate) fn successors(&mut self, count: u32, core: Term) -> Term {
        match self.as_numeral(core).and_then(|value| value.checked_add(count)) {
            Some(sum @ ..=LARGEST_UNARY) => self.intern_term(TermKind::Numeral(sum)),
            Some(_) | None => (0..count).fold(core, |term, _| self.succ(term)),
        }
    }

    /// A variable that no file can name, and that is the same whenever it is asked for.
    pub(crate) fn reserved_name(&mut self, stem: &str, index: usize) -> Name {
        self.name(&format!("{stem}?{index}"))
    }

    pub(crate) fn hole(&mut self) -> Term {
        let name = self.hole_name();
        self.var(name)
    }

    /// The hole of a sort, as a name and a term.
    pub(crate) fn hole_of(&mut self, sort: Sort) -> (Name, Term) {
        let name = self.sorted_name("?", sort);
        (name, self.var(name))
    }

    /// The hole that can stand for a term.
    pub(crate) fn hole_for(&mut self, term: Term) -> Term {
        self.hole_of(self.sort_of(term)).1
    }

    /// A reserved name for each of some sorts.
    pub(crate) fn reserved_names(&mut self, stem: &str, sorts: &[Sort]) -> Vec<Name> {
        let name = |(index, &sort): (usize, &Sort)| {
            let name = self.reserved_name(stem, index);
            self.with_sort(name, sort)
        };
        sorts.iter().enumerate().map(name).collect()
    }

    /// A reserved name for each argument of a symbol.
    pub(crate) fn argument_names(&mut self, symbol: Symbol, stem: &str) -> Vec<Name> {
        let sorts = self.argument_sorts(symbol).to_vec();
        self.reserved_names(stem, &sorts)
    }

    pub(crate) fn numeral(&mut self, value: u32) -> Term {
        self.intern_term(TermKind::Numeral(value))
    }

    pub(crate) fn succ(&mut self, term: Term) -> Term {
        self.intern_term(TermKind::Succ(term))
    }

    /// The operator for the sort of its left operand, as are all those below.
    pub(crate) fn arithmetic(&mut self, operator: Arithmetic, left: Term, right: Term) -> Term {
        if self.is_integer(left) {
            return self.on_integers(IntegerOperator::of(operator), &[left, right]);
        }
        self.intern_term(match operator {
            Arithmetic::Sum => TermKind::Add(left, right),
            Arithmetic::Product => TermKind::Mul(left, right),
            Arithmetic::Operation(operation) => TermKind::Operation(operation, left, right),
        })
    }

    pub(crate) fn add(&mut self, left: Term, right: Term) -> Term {
        self.arithmetic(Arithmetic::Sum, left, right)
    }

    pub(crate) fn mul(&mut self, left: Term, right: Term) -> Term {
        self.arithmetic(Arithmetic::Product, left, right)
    }

    pub(crate) fn operation(&mut self, operation: Operation, left: Term, right: Term) -> Term {
        self.arithmetic(Arithmetic::Operation(operation), left, right)
    }

    /// `S n`, or `i + 1`.
    pub(crate) fn next(&mut self, number: Term) -> Term {
        if !self.is_integer(number) {
            return self.succ(number);
        }
        let one = self.integer(1);
        self.add(number, one)
    }

    /// The zero of a sort of numbers.
    pub(crate) fn zero(&mut self, sort: Sort) -> Term {
        if self.is_int(sort) { self.integer(0) } else { Term::ZERO }
    }

    pub(crate) fn apply(&mut self, function: Symbol, args: &[Term]) -> Term {
        let args = self.list(args);
        self.intern_term(TermKind::Apply(function, args))
    }

    pub(crate) fn equal(&mut self, left: Term, right: Term) -> Formula {
        self.intern_formula(FormulaKind::Equal(left, right))
    }

    pub(crate) fn atom(&mut self, predicate: Symbol, args: &[Term]) -> Formula {
        let args = self.list(args);
        self.intern_formula(FormulaKind::Atom(predicate, args))
    }

    pub(crate) fn less(&mut self, left: Term, right: Term) -> Formula {
        if self.is_integer(left) {
            return self.integer_order(IntegerOperator::Less, left, right);
        }
        self.atom(Symbol::LESS, &[left, right])
    }

    pub(crate) fn at_most(&mut self, left: Term, right: Term) -> Formula {
        if self.is_integer(left) {
            return self.integer_order(IntegerOperator::AtMost, left, right);
        }
        self.atom(Symbol::AT_MOST, &[left, right])
    }

    pub(crate) fn and(&mut self, left: Formula, right: Formula) -> Formula {
        self.intern_formula(FormulaKind::And(left, right))
    }

    pub(crate) fn or(&mut self, left: Formula, right: Formula) -> Formula {
        self.intern_formula(FormulaKind::Or(left, right))
    }

    pub(crate) fn implies(&mut self, left: Formula, right: Formula) -> Formula {
        self.intern_formula(FormulaKind::Implies(left, right))
    }

    pub(crate) fn not(&mut self, formula: Formula) -> Formula {
        self.implies(formula, Formula::FALSE)
    }

    pub(crate) fn equivalence(&mut self, left: Formula, right: Formula) -> Formula {
        let forwards = self.implies(left, right);
        let backwards = self.implies(right, left);
        self.and(forwards, backwards)
    }

    /// Nested to the right; `false` if there are none.
    pub(crate) fn disjunction(&mut self, formulas: &[Formula]) -> Formula {
        formulas.iter().copied().rev().reduce(|rest, first| self.or(first, rest)).unwrap_or(Formula::FALSE)
    }

    /// Nested to the right; `true` if there are none.
    pub(crate) fn conjunction(&mut self, formulas: &[Formula]) -> Formula {
        formulas.iter().copied().rev().reduce(|rest, first| self.and(first, rest)).unwrap_or(Formula::TRUE)
    }

    /// The parts of a conjunction, however it is nested.
    pub(crate) fn conjuncts(&self, formula: Formula) -> Vec<Formula> {
        let FormulaKind::And(left, right) = self.formula(formula) else { return vec![formula] };
        deep(|| [self.conjuncts(left), self.conjuncts(right)].concat())
    }

    /// `t`, if the term is `S t` or a small numeral above zero.
    pub(crate) fn predecessor(&mut self, term: Term) -> Option<Term> {
        if let TermKind::Succ(inner) = self.term(term) {
            return Some(inner);
        }
        Some(self.numeral(self.as_numeral(term)?.checked_sub(1)?))
    }

    /// The term without so many successors, if it has them.
    pub(crate) fn lowered(&mut self, term: Term, successors: u32) -> Option<Term> {
        if let Some(value) = self.as_numeral(term) {
            return Some(self.numeral(value.checked_sub(successors)?));
        }
        (0..successors).try_fold(term, |term, _| self.predecessor(term))
    }

    /// The same outermost form over other operands. Given one, a numeral counts as a successor.
    pub(crate) fn with_operands(&mut self, term: Term, operands: &[Term]) -> Term {
        match self.term(term) {
            TermKind::Var(_) | TermKind::Bound(_) | TermKind::LargeNumeral(_) | TermKind::Integer(_) => term,
            TermKind::Numeral(_) if operands.is_empty() => term,
            TermKind::Numeral(_) | TermKind::Succ(_) => self.succ(operands[0]),
            TermKind::Add(..) => self.add(operands[0], operands[1]),
            TermKind::Mul(..) => self.mul(operands[0], operands[1]),
            TermKind::Operation(operation, ..) => self.operation(operation, operands[0], operands[1]),
            TermKind::Apply(function, _) => self.apply(function, operands),
        }
    }

    /// The same outermost form over other terms or subformulas.
    pub(crate) fn with_children(&mut self, formula: Formula, terms: &[Term], parts: &[Formula]) -> Formula {
        self.with_children_and_sort(formula, terms, parts, self.bound_sort(formula))
    }

    pub(super) fn with_children_and_sort(
        &mut self,
        formula: Formula,
        terms: &[Term],
        parts: &[Formula],
        bound_sort: Sort,
    ) -> Formula {
        let kind = match self.formula(formula) {
            FormulaKind::False => FormulaKind::False,
            FormulaKind::Equal(..) => FormulaKind::Equal(terms[0], terms[1]),
            FormulaKind::Atom(symbol, _) => FormulaKind::Atom(symbol, self.list(terms)),
            FormulaKind::And(..) => FormulaKind::And(parts[0], parts[1]),
            FormulaKind::Or(..) => FormulaKind::Or(parts[0], parts[1]),
            FormulaKind::Implies(..) => FormulaKind::Implies(parts[0], parts[1]),
            FormulaKind::Forall(_) => FormulaKind::Forall(parts[0]),
            FormulaKind::Exists(_) => FormulaKind::Exists(parts[0]),
        };
        let rebuilt = self.intern_formula_with(kind, bound_sort);
        if let Some(&hint) = self.binder_hints.get(&formula) {
            self.binder_hints.entry(rebuilt).or_insert(hint);
        }
        rebuilt
    }

    /// What `case` puts for its variable in its first and its second premise.
    pub(crate) fn case_values(&mut self, variable: Name) -> [(Name, Term); 2] {
        let term = self.var(variable);
        [(variable, Term::ZERO), (variable, self.succ(term))]
    }
}
