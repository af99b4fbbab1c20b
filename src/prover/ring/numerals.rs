//! Sums and products of two numerals. The axioms count through small ones, and the kernel computes the others.

use super::normal_form::Ring;
use crate::derive::{Builder, Lemma, Proof};
use crate::kernel::Rule;
use crate::logic::Term;

/// Up to this result a proof needs no rule beyond those of HA.
const LARGEST_COUNTED: u32 = 64;

impl Ring {
    pub(super) fn add_numerals(&mut self, builder: &mut Builder, a: Term, b: Term) -> Proof {
        let sum = builder.store.add(a, b);
        if let Some(&known) = self.arithmetic.get(&sum) {
            return known;
        }
        let proof = match (builder.store.as_numeral(a), builder.store.as_numeral(b)) {
            _ if builder.store.is_integer(a) => self.add_integers(builder, a, b),
            (_, Some(0)) => builder.apply(Rule::AddZero(a), &[]),
            (Some(0), _) => builder.lemma(Lemma::ZeroAdd, &[], &[b]),
            (Some(left), Some(right)) if left + right <= LARGEST_COUNTED && left < right => {
                let swapped = self.add_numerals(builder, b, a);
                builder.lemma(Lemma::NumeralAddSwap, &[swapped], &[])
            }
            (Some(left), Some(right)) if left + right <= LARGEST_COUNTED => {
                let smaller = builder.store.numeral(right - 1);
                let smaller = self.add_numerals(builder, a, smaller);
                builder.lemma(Lemma::NumeralAdd, &[smaller], &[])
            }
            _ => builder.apply(Rule::Compute(sum), &[]),
        };
        *self.arithmetic.entry(sum).or_insert(proof)
    }

    pub(super) fn multiply_numerals(&mut self, builder: &mut Builder, a: Term, b: Term) -> Proof {
        let product = builder.store.mul(a, b);
        if let Some(&known) = self.arithmetic.get(&product) {
            return known;
        }
        let [left, right] = [a, b].map(|factor| builder.store.as_numeral(factor).unwrap_or(u32::MAX));
        let is_counted = left.min(right) <= 1 || left.saturating_mul(right) <= LARGEST_COUNTED;
        let proof = if builder.store.is_integer(a) {
            self.multiply_integers(builder, a, b)
        } else if right == 0 {
            builder.apply(Rule::MulZero(a), &[])
        } else if !is_counted {
            builder.apply(Rule::Compute(product), &[])
        } else if left < right {
            let swapped = self.multiply_numerals(builder, b, a);
            builder.lemma(Lemma::NumeralMulSwap, &[swapped], &[])
        } else {
            let smaller = builder.store.numeral(right - 1);
            let smaller = self.multiply_numerals(builder, a, smaller);
            let sum = self.add_numerals(builder, builder.right_side(smaller), a);
            builder.lemma(Lemma::NumeralMul, &[smaller, sum], &[])
        };
        *self.arithmetic.entry(product).or_insert(proof)
    }
}
