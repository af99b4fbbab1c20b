//! Proofs of semiring identities, by bringing both sides to one normal form.
//!
//! A normal form is `0 + m₁ + … + mₙ` with rising monomials, each `c * a₁ * … * aₖ` with a numeral
//! first. Every move is one built-in lemma, applied to the proofs for the smaller problems.

use std::cmp::Ordering;
use std::rc::Rc;

use super::polynomial::{Monomial, Polynomial};
use crate::derive::{Builder, Proof};
use crate::kernel::Rule;
use crate::logic::{Map, Store, Term, TermKind, deep};

#[derive(Default)]
pub(crate) struct Ring {
    polynomials: Map<Term, Option<Rc<Polynomial>>>,
    /// `term = its normal form`.
    normal: Map<Term, Proof>,
    /// `a + b = c` or `a * b = c` for two numerals, by the left side.
    arithmetic: Map<Term, Proof>,
}

/// All but the last summand or factor of a normal form, and the last.
fn split(store: &Store, term: Term) -> Option<(Term, Term)> {
    match store.term(term) {
        TermKind::Add(rest, last) | TermKind::Mul(rest, last) => Some((rest, last)),
        _ => None,
    }
}

fn monomial(store: &Store, term: Term) -> Monomial {
    Monomial::of(
        std::iter::successors(split(store, term), |&(rest, _)| split(store, rest)).map(|pair| pair.1),
    )
}

impl Ring {
    pub(crate) fn polynomial(&mut self, store: &Store, term: Term) -> Option<Rc<Polynomial>> {
        if let Some(known) = self.polynomials.get(&term) {
            return known.clone();
        }
        let polynomial = deep(|| match store.term(term) {
            TermKind::Numeral(value) => Polynomial::constant(value),
            TermKind::Succ(inner) => self.polynomial(store, inner)?.plus(&Polynomial::constant(1)?),
            TermKind::Add(a, b) => self.polynomial(store, a)?.plus(&*self.polynomial(store, b)?),
            TermKind::Mul(a, b) => self.polynomial(store, a)?.times(&*self.polynomial(store, b)?),
            _ => Polynomial::atom(term),
        });
        self.polynomials.entry(term).or_insert(polynomial.map(Rc::new)).clone()
    }

    /// `left = right`, for two terms that have the same polynomial.
    pub(crate) fn identity(&mut self, builder: &mut Builder, left: Term, right: Term) -> Proof {
        if left == right {
            return builder.reflexivity(left);
        }
        let (left, right) = (self.normalise(builder, left), self.normalise(builder, right));
        builder.transitivity(left, right, true)
    }

    fn normalise(&mut self, builder: &mut Builder, term: Term) -> Proof {
        if let Some(&known) = self.normal.get(&term) {
            return known;
        }
        let proof = deep(|| match builder.store.term(term) {
            TermKind::Numeral(0) => builder.reflexivity(term),
            TermKind::Numeral(_) => builder.lemma("ring_numeral", &[], &[term]),
            TermKind::Succ(inner) => {
                let (inner, one) = (self.normalise(builder, inner), builder.store.numeral(1));
                let one = builder.store.add(Term::ZERO, one);
                let sum = self.add(builder, builder.sides(inner).1, one);
                builder.lemma("ring_succ", &[inner, sum], &[])
            }
            kind @ (TermKind::Add(a, b) | TermKind::Mul(a, b)) => {
                let (a, b) = (self.normalise(builder, a), self.normalise(builder, b));
                let (p, q) = (builder.sides(a).1, builder.sides(b).1);
                let (name, result) = match kind {
                    TermKind::Add(..) => ("ring_add", self.add(builder, p, q)),
                    _ => ("ring_mul", self.multiply(builder, p, q)),
                };
                builder.lemma(name, &[a, b, result], &[])
            }
            _ => builder.lemma("ring_atom", &[], &[term]),
        });
        self.normal.insert(term, proof);
        proof
    }

    fn add(&mut self, builder: &mut Builder, p: Term, q: Term) -> Proof {
        let Some((q_rest, n)) = split(&builder.store, q) else { return builder.apply(Rule::AddZero(p), &[]) };
        let Some((p_rest, m)) = split(&builder.store, p) else { return builder.lemma("zero_add", &[], &[q]) };
        let (name, proofs, terms) =
            deep(|| match monomial(&builder.store, m).cmp(&monomial(&builder.store, n)) {
                Ordering::Less => ("sum_right", vec![self.add(builder, p, q_rest)], vec![n]),
                Ordering::Greater => ("sum_left", vec![self.add(builder, p_rest, q)], vec![m]),
                Ordering::Equal => (
                    "sum_both",
                    vec![self.add(builder, p_rest, q_rest), self.add_alike(builder, m, n)],
                    vec![],
                ),
            });
        builder.lemma(name, &proofs, &terms)
    }

    /// The sum of two monomials that differ in their coefficients alone.
    fn add_alike(&mut self, builder: &mut Builder, m: Term, n: Term) -> Proof {
        let (Some((m, factor)), Some((n, _))) = (split(&builder.store, m), split(&builder.store, n)) else {
            return self.add_numerals(builder, m, n);
        };
        let rest = self.add_alike(builder, m, n);
        builder.lemma("sum_factor", &[rest], &[factor])
    }

    fn multiply(&mut self, builder: &mut Builder, p: Term, q: Term) -> Proof {
        let Some((q_rest, n)) = split(&builder.store, q) else { return builder.apply(Rule::MulZero(p), &[]) };
        let (rest, last) = (deep(|| self.multiply(builder, p, q_rest)), self.scale(builder, p, n));
        let sum = self.add(builder, builder.sides(rest).1, builder.sides(last).1);
        builder.lemma("product_sum", &[rest, last, sum], &[])
    }

    fn scale(&mut self, builder: &mut Builder, p: Term, n: Term) -> Proof {
        let Some((p_rest, m)) = split(&builder.store, p) else { return builder.lemma("zero_mul", &[], &[n]) };
        let proofs = [deep(|| self.scale(builder, p_rest, n)), self.multiply_monomials(builder, m, n)];
        builder.lemma("product_scale", &proofs, &[])
    }

    fn multiply_monomials(&mut self, builder: &mut Builder, m: Term, n: Term) -> Proof {
        let (name, m, n, factor) = match (split(&builder.store, m), split(&builder.store, n)) {
            (None, None) => return self.multiply_numerals(builder, m, n),
            (Some((rest, a)), Some((_, b))) if a > b => ("product_left", rest, n, a),
            (_, Some((rest, b))) => ("product_right", m, rest, b),
            (Some((rest, a)), None) => ("product_left", rest, n, a),
        };
        let rest = deep(|| self.multiply_monomials(builder, m, n));
        builder.lemma(name, &[rest], &[factor])
    }

    fn add_numerals(&mut self, builder: &mut Builder, a: Term, b: Term) -> Proof {
        let sum = builder.store.add(a, b);
        if let Some(&known) = self.arithmetic.get(&sum) {
            return known;
        }
        let proof = deep(|| match builder.store.predecessor(b) {
            None => builder.apply(Rule::AddZero(a), &[]),
            Some(_) if builder.store.peel(a).0 < builder.store.peel(b).0 => {
                let swapped = self.add_numerals(builder, b, a);
                builder.lemma("numeral_add_swap", &[swapped], &[])
            }
            Some(smaller) => {
                let smaller = self.add_numerals(builder, a, smaller);
                builder.lemma("numeral_add", &[smaller], &[])
            }
        });
        *self.arithmetic.entry(sum).or_insert(proof)
    }

    fn multiply_numerals(&mut self, builder: &mut Builder, a: Term, b: Term) -> Proof {
        let product = builder.store.mul(a, b);
        if let Some(&known) = self.arithmetic.get(&product) {
            return known;
        }
        let proof = deep(|| match builder.store.predecessor(b) {
            None => builder.apply(Rule::MulZero(a), &[]),
            Some(_) if builder.store.peel(a).0 < builder.store.peel(b).0 => {
                let swapped = self.multiply_numerals(builder, b, a);
                builder.lemma("numeral_mul_swap", &[swapped], &[])
            }
            Some(smaller) => {
                let smaller = self.multiply_numerals(builder, a, smaller);
                let sum = self.add_numerals(builder, builder.sides(smaller).1, a);
                builder.lemma("numeral_mul", &[smaller, sum], &[])
            }
        });
        *self.arithmetic.entry(product).or_insert(proof)
    }
}
