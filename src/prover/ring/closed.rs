//! Proofs that a closed term has its value. Each value is proved once.

use crate::prover::values::value_term;
use dashu_int::UBig;
use dashu_int::ops::BitTest;
use itertools::Itertools;

use super::conditions::fitting_values;
use super::normal_form::Ring;
use crate::derive::{Builder, Direction, Lemma, Proof};
use crate::kernel::{Law, Rule};
use crate::logic::{Operation, Sort, Symbol, Term, TermKind};
use crate::support::deep;

impl Ring {
    /// `term = value`, for a term that has been evaluated within the limits.
    pub(crate) fn evaluation(&mut self, builder: &mut Builder, term: Term) -> Proof {
        if let Some(&known) = self.arithmetic.get(&term) {
            return known;
        }
        if builder.store.as_constant(term).is_some() {
            return builder.reflexivity(term);
        }
        let at_values = deep(|| self.with_evaluated_operands(builder, term));
        let flat = builder.right_side(at_values);
        if builder.store.function_of(flat).is_some_and(|function| builder.store.makes_values(function)) {
            return *self.arithmetic.entry(term).or_insert(at_values);
        }
        let prove_rest = if flat == term { Ring::at_numerals } else { Ring::evaluation };
        let rest = deep(|| prove_rest(self, builder, flat));
        let proof = builder.transitivity(at_values, rest, Direction::Forwards);
        *self.arithmetic.entry(term).or_insert(proof)
    }

    /// The term for a value that an evaluation with its calls has given.
    pub(crate) fn value_term(&self, builder: &mut Builder, sort: Sort, value: &UBig) -> Term {
        value_term(&mut builder.store, &self.calls, sort, value)
    }

    fn with_evaluated_operands(&mut self, builder: &mut Builder, term: Term) -> Proof {
        let operands = builder.store.operands(term).into_iter();
        let equations = operands.map(|operand| self.evaluation(builder, operand)).collect_vec();
        builder.congruence(term, &equations)
    }

    fn at_numerals(&mut self, builder: &mut Builder, term: Term) -> Proof {
        let operands = builder.store.operands(term);
        let values = operands.iter().filter_map(|&operand| builder.store.as_number(operand)).collect_vec();
        match builder.store.term(term) {
            TermKind::Add(a, b) => self.add_numerals(builder, a, b),
            TermKind::Mul(a, b) => self.multiply_numerals(builder, a, b),
            TermKind::Succ(_) => self.successor(builder, &values[0]),
            TermKind::Apply(function, _) if let Some(operator) = builder.store.integer_operator(function) => {
                self.at_constants(builder, operator, term)
            }
            TermKind::Apply(function, _) => self.call(builder, function, &operands),
            TermKind::Operation(Operation::Subtract, ..) => self.subtraction(builder, &values[0], &values[1]),
            TermKind::Operation(Operation::Divide, a, Term::ZERO) => {
                builder.apply(Rule::Law(Law::DivideByZero, a, Term::ZERO), &[])
            }
            TermKind::Operation(Operation::Remainder, a, Term::ZERO) => {
                builder.lemma(Lemma::ModZero, &[], &[a])
            }
            TermKind::Operation(Operation::Divide, ..) => {
                self.division(builder, Lemma::DivOfMul, &values[0], &values[1])
            }
            TermKind::Operation(Operation::Remainder, ..) => {
                self.division(builder, Lemma::ModOfMul, &values[0], &values[1])
            }
            TermKind::Operation(Operation::Power, base, _) => self.squaring(builder, base, &values[1]),
            TermKind::Var(_)
            | TermKind::Bound(_)
            | TermKind::Numeral(_)
            | TermKind::LargeNumeral(_)
            | TermKind::Integer(_) => {
                unreachable!("a closed term that is no numeral has operands or is a call")
            }
        }
    }

    fn sum(&mut self, builder: &mut Builder, a: &UBig, b: &UBig) -> Proof {
        let a = builder.store.number(a);
        let b = builder.store.number(b);
        self.add_numerals(builder, a, b)
    }

    /// `S value = value + 1`, with numerals for both.
    fn successor(&mut self, builder: &mut Builder, value: &UBig) -> Proof {
        let numeral = builder.store.number(value);
        let successor = builder.store.succ(numeral);
        let next = builder.store.number(&(value + 1u8));
        self.identity(builder, successor, next)
    }

    fn call(&mut self, builder: &mut Builder, function: Symbol, arguments: &[Term]) -> Proof {
        let equation = if builder.store.is_application(function) {
            builder.beta(arguments[0], &arguments[1..]).expect("a closed function is a `fun`")
        } else {
            let (case, pairs) = fitting_values(builder, function, arguments);
            self.chosen_equation(builder, function, case, &pairs)
        };
        let (call, body) = builder.sides(equation);
        let value = self.evaluation(builder, body);
        let proof = builder.transitivity(equation, value, Direction::Forwards);
        // A pattern at a large numeral is no numeral yet.
        let at_numerals = self.with_evaluated_operands(builder, call);
        let at_patterns = builder.symmetry(at_numerals);
        builder.transitivity(at_patterns, proof, Direction::Forwards)
    }

    fn subtraction(&mut self, builder: &mut Builder, a: &UBig, b: &UBig) -> Proof {
        let (lemma, sum) = if a < b {
            (Lemma::SubOfLe, self.sum(builder, a, &(b - a)))
        } else {
            (Lemma::SubOfAdd, self.sum(builder, &(a - b), b))
        };
        builder.lemma(lemma, &[sum], &[])
    }

    fn division(&mut self, builder: &mut Builder, lemma: Lemma, a: &UBig, b: &UBig) -> Proof {
        let store = &mut builder.store;
        let [divisor, quotient, remainder, gap] =
            [b.clone(), a / b, a % b, b - a % b - 1u8].map(|value| store.number(&value));
        let product = store.mul(divisor, quotient);
        let dividend = store.add(product, remainder);
        let above_gap = store.succ(gap);
        let bound = store.add(remainder, above_gap);
        let equation = self.evaluation(builder, dividend);
        let bound = self.evaluation(builder, bound);
        let bound = builder.symmetry(bound);
        let is_below = builder.lemma(Lemma::LtIntro, &[bound], &[]);
        builder.lemma(lemma, &[equation, is_below], &[])
    }

    /// Square and multiply, from the highest bit of the exponent.
    pub(super) fn squaring(&mut self, builder: &mut Builder, base: Term, exponent: &UBig) -> Proof {
        if exponent.is_zero() {
            return builder.axiom_at(Rule::Law(Law::PowerZero, base, Term::ZERO), Lemma::IntPowZero, &[base]);
        }
        if let Some(small @ (0 | 1)) = builder.store.as_numeral(base) {
            return self.constant_power(builder, small, exponent);
        }
        let is_odd = exponent.bit(0);
        let lower = if is_odd { exponent - 1u8 } else { exponent >> 1 };
        let lower_numeral = builder.store.number(&lower);
        let lower_power = builder.store.operation(Operation::Power, base, lower_numeral);
        let power = self.evaluation(builder, lower_power);
        let value = builder.right_side(power);
        let product = builder.store.mul(value, if is_odd { base } else { value });
        let product = self.evaluation(builder, product);
        if is_odd {
            let next = self.successor(builder, &lower);
            builder.lemma(Lemma::PowNext, &[power, product, next], &[])
        } else {
            let double = self.sum(builder, &lower, &lower);
            builder.lemma(Lemma::PowDouble, &[power, product, double], &[])
        }
    }

    /// A power of 0 or 1, whose positive exponent may be of any size.
    fn constant_power(&mut self, builder: &mut Builder, base: u32, exponent: &UBig) -> Proof {
        let numeral = builder.store.numeral(base);
        let is_base = builder.reflexivity(numeral);
        let [exponent, below] = [exponent.clone(), exponent - 1u8].map(|value| builder.store.number(&value));
        if base == 1 {
            return builder.lemma(Lemma::OnePow, &[is_base], &[exponent]);
        }
        let successor = builder.store.succ(below);
        let sum = builder.store.add(Term::ZERO, successor);
        let equation = self.identity(builder, exponent, sum);
        let is_positive = builder.lemma(Lemma::LtIntro, &[equation], &[]);
        builder.lemma(Lemma::ZeroPow, &[is_base, is_positive], &[])
    }
}
