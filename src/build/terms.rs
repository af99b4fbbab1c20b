//! Terms and formulas on numbers.

use std::ops::{Add, Div, Mul, Neg, Not, Rem, Sub};

use crate::front::Span;
use crate::front::tree::{Expression, Form, Word};
use crate::logic::print::Sign;
use crate::logic::{Arithmetic, Comparison, Connective, Operation, Quantifier};

pub(super) type Tree = Expression<'static>;

pub(super) fn call(symbol: &str, args: &[Term]) -> Tree {
    Expression::made(Form::Call(Word::made(symbol), args.iter().map(|arg| arg.0.clone()).collect()))
}

pub(super) fn joined(infix: Sign, left: &Tree, right: &Tree) -> Tree {
    Expression::joined(infix, left.clone(), right.clone())
}

/// A term. `+`, `-`, `*`, `/` and `%` on references mean what they do in a file.
#[derive(Clone, Debug)]
pub struct Term(pub(super) Tree);

impl Term {
    /// A variable.
    pub fn var(variable: &str) -> Term {
        Term(Expression::name(Word::made(variable)))
    }

    /// A numeral.
    pub fn numeral(value: u32) -> Term {
        Term(Expression::made(Form::Numeral(Word::made(value.to_string()))))
    }

    /// A numeral of any size, from its decimal digits. `None` if the text is anything else.
    pub fn from_digits(digits: &str) -> Option<Term> {
        let is_numeral = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        is_numeral.then(|| Term(Expression::made(Form::Numeral(Word::made(digits)))))
    }

    /// A declared function at its arguments, or one of `int`, `nat` and `abs`.
    pub fn apply(function: &str, args: &[Term]) -> Term {
        Term(call(function, args))
    }

    /// `if condition then holds else fails`, for the body of a definition.
    pub fn conditional(condition: &Formula, holds: &Term, fails: &Term) -> Term {
        Term(Expression::made(Form::If(Box::new([condition.0.clone(), holds.0.clone(), fails.0.clone()]))))
    }

    /// `S self`.
    pub fn succ(&self) -> Term {
        Term(Expression::made(Form::Succ(Box::new(self.0.clone()))))
    }

    /// `self ^ exponent`.
    pub fn pow(&self, exponent: &Term) -> Term {
        self.with(Operation::Power, exponent)
    }

    fn with(&self, operation: Operation, other: &Term) -> Term {
        Term(joined(Sign::Arithmetic(Arithmetic::Operation(operation)), &self.0, &other.0))
    }

    /// `self | multiple`.
    pub fn divides(&self, multiple: &Term) -> Formula {
        Formula(joined(Sign::Divides, &self.0, &multiple.0))
    }

    /// `self = other`.
    pub fn equals(&self, other: &Term) -> Formula {
        Formula(joined(Sign::Comparison(Comparison::Equal), &self.0, &other.0))
    }

    /// `self < other`.
    pub fn less_than(&self, other: &Term) -> Formula {
        Formula(joined(Sign::Comparison(Comparison::Less), &self.0, &other.0))
    }

    /// `self <= other`.
    pub fn at_most(&self, other: &Term) -> Formula {
        Formula(joined(Sign::Comparison(Comparison::AtMost), &self.0, &other.0))
    }
}

impl Add for &Term {
    type Output = Term;

    fn add(self, other: &Term) -> Term {
        Term(joined(Sign::Arithmetic(Arithmetic::Sum), &self.0, &other.0))
    }
}

impl Mul for &Term {
    type Output = Term;

    fn mul(self, other: &Term) -> Term {
        Term(joined(Sign::Arithmetic(Arithmetic::Product), &self.0, &other.0))
    }
}

impl Sub for &Term {
    type Output = Term;

    fn sub(self, other: &Term) -> Term {
        self.with(Operation::Subtract, other)
    }
}

impl Neg for &Term {
    type Output = Term;

    fn neg(self) -> Term {
        Term(Expression::made(Form::Negative(Box::new(self.0.clone()))))
    }
}

impl Div for &Term {
    type Output = Term;

    fn div(self, other: &Term) -> Term {
        self.with(Operation::Divide, other)
    }
}

impl Rem for &Term {
    type Output = Term;

    fn rem(self, other: &Term) -> Term {
        self.with(Operation::Remainder, other)
    }
}

/// A formula. `!` negates it.
#[derive(Clone, Debug)]
pub struct Formula(pub(super) Tree);

impl Formula {
    /// `true` or `false`.
    pub fn constant(truth: bool) -> Formula {
        Formula(Expression::made(Form::Truth(truth)))
    }

    /// A declared predicate at its arguments.
    pub fn atom(predicate: &str, args: &[Term]) -> Formula {
        Formula(call(predicate, args))
    }

    /// `self /\ other`.
    pub fn and(&self, other: &Formula) -> Formula {
        Formula(joined(Sign::Connective(Connective::And), &self.0, &other.0))
    }

    /// `self \/ other`.
    pub fn or(&self, other: &Formula) -> Formula {
        Formula(joined(Sign::Connective(Connective::Or), &self.0, &other.0))
    }

    /// `self -> other`.
    pub fn implies(&self, other: &Formula) -> Formula {
        Formula(joined(Sign::Connective(Connective::Implies), &self.0, &other.0))
    }

    /// `forall variable. body`.
    pub fn forall(variable: &str, body: &Formula) -> Formula {
        Formula(Expression::quantified(
            Quantifier::Forall,
            vec![Word::made(variable)],
            body.0.clone(),
            Span::NOWHERE,
        ))
    }

    /// `exists variable. body`.
    pub fn exists(variable: &str, body: &Formula) -> Formula {
        Formula(Expression::quantified(
            Quantifier::Exists,
            vec![Word::made(variable)],
            body.0.clone(),
            Span::NOWHERE,
        ))
    }
}

impl Not for &Formula {
    type Output = Formula;

    fn not(self) -> Formula {
        Formula(Expression::made(Form::Not(Box::new(self.0.clone()))))
    }
}
