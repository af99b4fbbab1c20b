//! Proofs that an operator on integers has its value at some constants. They rest on sums and products of naturals.

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;

use super::normal_form::Ring;
use crate::derive::{Builder, Lemma, Proof};
use crate::kernel::Rule;
use crate::logic::{IntegerOperator, Term};
use crate::prover::integer_values::divided;

fn value_of(builder: &Builder, constant: Term) -> IBig {
    builder.store.as_constant(constant).expect("the operand has been evaluated")
}

/// The natural that is as large as a value, without its sign.
fn size_of(builder: &mut Builder, value: &IBig) -> Term {
    builder.store.number(&value.unsigned_abs())
}

/// `int(n) = n`.
fn cast(builder: &mut Builder, natural: Term) -> Proof {
    let cast = builder.store.cast(natural);
    builder.apply(Rule::Compute(cast), &[])
}

/// A sum or a product of integers, from that of the naturals.
fn like_naturals(builder: &mut Builder, lemma: Lemma, equation: Proof) -> Proof {
    let (whole, value) = builder.sides(equation);
    let operands = builder.store.operands(whole);
    let [a, b, value] = [operands[0], operands[1], value].map(|natural| cast(builder, natural));
    builder.lemma(lemma, &[equation, a, b, value], &[])
}

impl Ring {
    fn sum_of(&mut self, builder: &mut Builder, a: IBig, b: IBig) -> Proof {
        let [a, b] = [a, b].map(|value| builder.store.integer(value));
        self.add_numerals(builder, a, b)
    }

    pub(super) fn add_integers(&mut self, builder: &mut Builder, left: Term, right: Term) -> Proof {
        let [a, b] = [left, right].map(|constant| value_of(builder, constant));
        let (lemma, simpler) = match (a < IBig::ZERO, b < IBig::ZERO) {
            (false, false) => {
                let [a, b] = [a, b].map(|value| size_of(builder, &value));
                let sum = self.add_numerals(builder, a, b);
                return like_naturals(builder, Lemma::IntAddNaturals, sum);
            }
            (true, false) => (Lemma::NumeralAddSwap, self.sum_of(builder, b, a)),
            (true, true) => (Lemma::IntAddNegatives, self.sum_of(builder, -a, -b)),
            (false, true) if &a + &b >= IBig::ZERO => {
                (Lemma::IntAddSmaller, self.sum_of(builder, a + &b, -b))
            }
            (false, true) => (Lemma::IntAddLarger, self.sum_of(builder, a.clone(), -b - a)),
        };
        builder.lemma(lemma, &[simpler], &[])
    }

    /// Neither may be zero.
    pub(super) fn multiply_integers(&mut self, builder: &mut Builder, left: Term, right: Term) -> Proof {
        let [a, b] = [left, right].map(|constant| value_of(builder, constant));
        let (lemma, factors) = match (a < IBig::ZERO, b < IBig::ZERO) {
            (false, false) => {
                let [a, b] = [a, b].map(|value| size_of(builder, &value));
                let product = self.multiply_numerals(builder, a, b);
                return like_naturals(builder, Lemma::IntMulNaturals, product);
            }
            (true, false) => (Lemma::NumeralMulSwap, [b, a]),
            (false, true) => (Lemma::IntMulNegative, [a, -b]),
            (true, true) => (Lemma::IntMulNegatives, [-a, -b]),
        };
        let [a, b] = factors.map(|value| builder.store.integer(value));
        let simpler = self.multiply_numerals(builder, a, b);
        builder.lemma(lemma, &[simpler], &[])
    }

    /// `term = constant`, for sums, differences and products of constants.
    pub(super) fn multiplied_to_constant(&mut self, builder: &mut Builder, term: Term) -> Proof {
        let value = self.polynomial(&builder.store, term).expect("it is within the limits").constant_part();
        let value = builder.store.integer(value);
        self.identity(builder, term, value)
    }

    pub(super) fn at_constants(
        &mut self,
        builder: &mut Builder,
        operator: IntegerOperator,
        term: Term,
    ) -> Proof {
        use IntegerOperator::*;
        let operands = builder.store.operands(term);
        let first = value_of(builder, operands[0]);
        let size = size_of(builder, &first);
        match operator {
            Sum | Product | Negation | Difference => self.multiplied_to_constant(builder, term),
            FromNatural => cast(builder, size),
            ToNatural if first >= IBig::ZERO => {
                let cast = cast(builder, size);
                builder.lemma(Lemma::IntNatOfNatural, &[cast], &[])
            }
            ToNatural | Absolute => {
                let lemma = match (operator, first < IBig::ZERO) {
                    (ToNatural, _) => Lemma::IntNatOfNegative,
                    (_, true) => Lemma::IntAbsOfNegative,
                    (_, false) => Lemma::IntAbsOfNatural,
                };
                let is_natural = self.not_negative(builder, size);
                builder.lemma(lemma, &[is_natural], &[])
            }
            Quotient => self.integer_division(builder, [Lemma::DivZero, Lemma::DivOfMul], &operands),
            Remainder => self.integer_division(builder, [Lemma::ModZero, Lemma::ModOfMul], &operands),
            Power => {
                let exponent = value_of(builder, operands[1]).unsigned_abs();
                self.squaring(builder, operands[0], &exponent)
            }
            AtMost | Less => unreachable!("a term has no predicate outermost"),
        }
    }

    fn integer_division(
        &mut self,
        builder: &mut Builder,
        [by_zero, by_other]: [Lemma; 2],
        operands: &[Term],
    ) -> Proof {
        let [dividend, divisor] = [operands[0], operands[1]];
        if value_of(builder, divisor).is_zero() {
            return builder.lemma(by_zero, &[], &[dividend]);
        }
        let values = divided(value_of(builder, dividend), value_of(builder, divisor));
        let size = size_of(builder, &values[1]);
        let store = &mut builder.store;
        let [quotient, remainder] = values.map(|value| store.integer(value));
        let product = store.mul(divisor, quotient);
        let whole = store.add(product, remainder);
        let bound = store.on_integers(IntegerOperator::Absolute, &[divisor]);
        let is_below = store.less(remainder, bound);
        let premises = [
            self.identity(builder, whole, dividend),
            self.not_negative(builder, size),
            self.truth(builder, is_below),
        ];
        builder.lemma(by_other, &premises, &[])
    }
}
