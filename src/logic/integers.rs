//! The sort of the integers, its operators and its numerals.
//!
//! Each operator is a symbol, which the kernel gives its laws as clauses. So the rules of HA stay rules on naturals.

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};

use super::definition::Definition;
use super::integer_operator::IntegerOperator;
use super::node::{Arithmetic, Formula, Sort, Symbol, Term, TermKind};
use super::sort_kind::SortKind;
use super::store::Store;

impl Store {
    pub(super) fn declare_integer_operators(&mut self, int: Sort) -> Vec<Symbol> {
        let declare = |operator: IntegerOperator| {
            let name = self.name(operator.text());
            let (arguments, result) = operator.signature(int);
            let symbol = self.declare_sorted(name, arguments, result);
            self.define(symbol, Definition::Integer(operator), Vec::new());
            self.mark_as_made(symbol);
            symbol
        };
        IntegerOperator::ALL.map(declare).into()
    }

    /// Their sort, once something has asked for it.
    pub(crate) fn integers(&self) -> Option<Sort> {
        self.sorts.get_index_of(&SortKind::Int).map(|index| Sort(index as u32))
    }

    /// For a store that is known to have integers.
    pub(crate) fn int(&self) -> Sort {
        self.integers().expect("the store has integers")
    }

    pub(crate) fn is_int(&self, sort: Sort) -> bool {
        sort != Sort::NAT && *self.sort_kind(sort) == SortKind::Int
    }

    pub(crate) fn is_number_sort(&self, sort: Sort) -> bool {
        sort == Sort::NAT || self.is_int(sort)
    }

    pub(crate) fn is_integer(&self, term: Term) -> bool {
        self.is_int(self.sort_of(term))
    }

    /// Whether it is a natural or an integer.
    pub(crate) fn is_number(&self, term: Term) -> bool {
        self.is_natural(term) || self.is_integer(term)
    }

    pub(crate) fn integer_symbol(&self, operator: IntegerOperator) -> Symbol {
        self.sorts[self.int().0 as usize].symbols.as_ref().expect("a sort comes with its symbols")
            [operator as usize]
    }

    pub(crate) fn integer_operator(&self, symbol: Symbol) -> Option<IntegerOperator> {
        if let Definition::Integer(operator) = self.definition(symbol) { Some(*operator) } else { None }
    }

    /// The one that a term has outermost.
    pub(crate) fn integer_operator_of(&self, term: Term) -> Option<IntegerOperator> {
        self.integer_operator(self.function_of(term)?)
    }

    pub(crate) fn on_integers(&mut self, operator: IntegerOperator, operands: &[Term]) -> Term {
        self.apply(self.integer_symbol(operator), operands)
    }

    /// The operand of a term that has this operator outermost.
    pub(crate) fn operand_under(&self, operator: IntegerOperator, term: Term) -> Option<Term> {
        (self.integer_operator_of(term) == Some(operator)).then(|| self.operands(term)[0])
    }

    pub(crate) fn negation(&mut self, term: Term) -> Term {
        self.on_integers(IntegerOperator::Negation, &[term])
    }

    /// `int(n)`.
    pub(crate) fn cast(&mut self, natural: Term) -> Term {
        self.on_integers(IntegerOperator::FromNatural, &[natural])
    }

    /// `nat(i)`.
    pub(crate) fn truncation(&mut self, integer: Term) -> Term {
        self.on_integers(IntegerOperator::ToNatural, &[integer])
    }

    /// The term for a value, in its one form: a numeral, or the negation of one above zero.
    pub(crate) fn integer(&mut self, value: impl Into<IBig>) -> Term {
        let value = value.into();
        let digits = self.intern_digits(&(&value).unsigned_abs());
        let numeral = self.intern_term(TermKind::Integer(digits));
        if value < IBig::ZERO { self.negation(numeral) } else { numeral }
    }

    /// The numeral of a value, among the naturals or the integers.
    pub(crate) fn number_of(&mut self, sort: Sort, value: &UBig) -> Term {
        if self.is_int(sort) { self.integer(value.clone()) } else { self.number(value) }
    }

    /// The value of a numeral of the integers.
    pub(crate) fn as_integer_numeral(&self, term: Term) -> Option<&UBig> {
        if let TermKind::Integer(digits) = self.term(term) { Some(self.large_value(digits)) } else { None }
    }

    /// The value of a numeral of either sort, or of a term that [`Store::integer`] gives.
    pub(crate) fn as_constant(&self, term: Term) -> Option<IBig> {
        match self.operand_under(IntegerOperator::Negation, term) {
            Some(inner) => {
                Some(-IBig::from(self.as_integer_numeral(inner).filter(|own| !own.is_zero())?.clone()))
            }
            None => self.as_number(term).or_else(|| self.as_integer_numeral(term).cloned()).map(IBig::from),
        }
    }

    /// The operator and the operands of a term of either sort that has a sign between two.
    pub(crate) fn as_arithmetic(&self, term: Term) -> Option<(Arithmetic, Term, Term)> {
        let operator = self.arithmetic_of(term).or_else(|| self.integer_operator_of(term)?.arithmetic())?;
        let operands = self.operands(term);
        Some((operator, operands[0], operands[1]))
    }

    /// Whether a term has a built-in operator of either sort outermost.
    pub(crate) fn is_operator(&self, term: Term) -> bool {
        self.arithmetic_of(term).is_some() || self.integer_operator_of(term).is_some()
    }

    /// Whether it is `<` or `<=`, on either sort.
    pub(crate) fn is_order(&self, symbol: Symbol) -> bool {
        symbol.is_natural_order()
            || matches!(self.integer_operator(symbol), Some(IntegerOperator::Less | IntegerOperator::AtMost))
    }

    pub(super) fn integer_order(&mut self, operator: IntegerOperator, left: Term, right: Term) -> Formula {
        self.atom(self.integer_symbol(operator), &[left, right])
    }
}
