//! Between naturals and integers. A sum of comparisons of both sorts is one of integers, in which each `int` has been
//! *pushed* down to the atoms.

use super::normal_form::Ring;
use super::outermost::Outermost;
use crate::derive::{Builder, Direction, Lemma, Proof};
use crate::kernel::Rule;
use crate::logic::{Comparison, Store, Term};
use crate::support::deep;

fn as_integer(store: &mut Store, number: Term) -> Term {
    if store.is_integer(number) { number } else { store.cast(number) }
}

impl Ring {
    /// `integer = pushed`, where the integer is a number or `int` of it.
    fn pushed(&mut self, builder: &mut Builder, number: Term) -> Proof {
        let term = as_integer(&mut builder.store, number);
        if let Some(&known) = self.pushed.get(&term) {
            return known;
        }
        let proof = deep(|| match Outermost::of(&builder.store, term) {
            Outermost::Cast(natural) => self.pushed_cast(builder, natural),
            Outermost::Sum(a, b) | Outermost::Product(a, b) | Outermost::Difference(a, b) => {
                let operands = [self.pushed(builder, a), self.pushed(builder, b)];
                builder.congruence(term, &operands)
            }
            Outermost::Negation(inner) => {
                let operand = self.pushed(builder, inner);
                builder.congruence(term, &[operand])
            }
            Outermost::Power(base, exponent) if self.expanded_power(&builder.store, term).is_some() => {
                let operands = [self.pushed(builder, base), builder.reflexivity(exponent)];
                builder.congruence(term, &operands)
            }
            Outermost::Numeral | Outermost::Succ(_) | Outermost::Power(..) | Outermost::Other => {
                builder.reflexivity(term)
            }
        });
        *self.pushed.entry(term).or_insert(proof)
    }

    fn pushed_cast(&mut self, builder: &mut Builder, natural: Term) -> Proof {
        let cast = builder.store.cast(natural);
        let law = match Outermost::of(&builder.store, natural) {
            Outermost::Numeral => return builder.apply(Rule::Compute(cast), &[]),
            Outermost::Succ(inner) => builder.lemma(Lemma::IntOfSucc, &[], &[inner]),
            Outermost::Sum(a, b) => builder.lemma(Lemma::IntOfAdd, &[], &[a, b]),
            Outermost::Product(a, b) => builder.lemma(Lemma::IntOfMul, &[], &[a, b]),
            Outermost::Power(base, exponent) if self.expanded_power(&builder.store, natural).is_some() => {
                builder.lemma(Lemma::IntOfPow, &[], &[base, exponent])
            }
            Outermost::Negation(_)
            | Outermost::Difference(..)
            | Outermost::Cast(_)
            | Outermost::Power(..)
            | Outermost::Other => return builder.reflexivity(cast),
        };
        let rest = self.pushed(builder, builder.right_side(law));
        builder.transitivity(law, rest, Direction::Forwards)
    }

    pub(crate) fn pushed_sides(
        &mut self,
        builder: &mut Builder,
        (left, right): (Term, Term),
    ) -> (Term, Term) {
        let [left, right] = [left, right].map(|side| self.pushed(builder, side));
        (builder.right_side(left), builder.right_side(right))
    }

    /// `0 <= pushed`, for a natural.
    pub(crate) fn not_negative(&mut self, builder: &mut Builder, natural: Term) -> Proof {
        let pushed = self.pushed(builder, natural);
        builder.lemma(Lemma::IntNotNegative, &[pushed], &[])
    }

    /// An equation or a `<=` of either sort, as one between its pushed sides.
    pub(crate) fn lifted(&mut self, builder: &mut Builder, mut proof: Proof) -> Proof {
        let (comparison, left, right) =
            builder.store.as_comparison(builder.goal(proof)).expect("it is a comparison");
        if builder.store.is_natural(left) {
            let cast = builder.store.cast(left);
            proof = if comparison == Comparison::Equal {
                builder.congruence(cast, &[proof])
            } else {
                builder.lemma(Lemma::IntLeOfLe, &[proof], &[])
            };
        }
        let sides = [left, right].map(|side| self.pushed(builder, side));
        builder.at_equal_arguments(proof, &sides)
    }

    /// The way back, to these sides.
    pub(crate) fn restored(
        &mut self,
        builder: &mut Builder,
        proof: Proof,
        (left, right): (Term, Term),
    ) -> Proof {
        let sides =
            [left, right].map(|side| self.pushed(builder, side)).map(|equation| builder.symmetry(equation));
        let on_integers = builder.at_equal_arguments(proof, &sides);
        match builder.store.as_comparison(builder.goal(proof)) {
            _ if builder.store.is_integer(left) => on_integers,
            Some((Comparison::Equal, ..)) => builder.lemma(Lemma::IntInjective, &[on_integers], &[]),
            Some(_) | None => builder.lemma(Lemma::IntLeBack, &[on_integers], &[]),
        }
    }
}
