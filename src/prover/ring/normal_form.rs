//! Proofs of identities on naturals and on integers, by bringing both sides to one normal form.
//!
//! A normal form is `0 + m₁ + … + mₙ` with rising monomials, each `c * a₁ * … * aₖ` with a numeral
//! first. Every move is one built-in lemma, applied to the proofs for the smaller problems.

use std::cmp::Ordering;
use std::rc::Rc;

use super::outermost::Outermost;
use super::polynomial::{Monomial, Polynomial};
use crate::derive::{Builder, Direction, Lemma, Proof};
use crate::kernel::Rule;
use crate::limits;
use crate::logic::{Arithmetic, Formula, Operation, Store, Term};
use crate::prover::evaluator::Calls;
use crate::prover::obstacle::Limit;
use crate::support::{OrderedMap, deep};

#[derive(Default)]
pub(crate) struct Ring {
    polynomials: OrderedMap<Term, Result<Rc<Polynomial>, Limit>>,
    /// `term = its normal form`.
    normal: OrderedMap<Term, Proof>,
    /// `integer = the same with each cast at an atom`.
    pub(super) pushed: OrderedMap<Term, Proof>,
    /// `term = numeral`, for closed terms.
    pub(super) arithmetic: OrderedMap<Term, Proof>,
    /// The formula or its negation, for closed formulas that have a test.
    pub(super) truths: OrderedMap<Formula, Proof>,
    pub(crate) calls: Calls,
}

/// All but the last summand or factor of a normal form, and the last.
fn split(store: &Store, term: Term) -> Option<(Term, Term)> {
    let (operator, rest, last) = store.as_arithmetic(term)?;
    matches!(operator, Arithmetic::Sum | Arithmetic::Product).then_some((rest, last))
}

fn is_zero(store: &Store, term: Term) -> bool {
    term == Term::ZERO || store.as_integer_numeral(term).is_some_and(|value| value.is_zero())
}

fn monomial(store: &Store, term: Term) -> Monomial {
    Monomial::of(
        std::iter::successors(split(store, term), |&(rest, _)| split(store, rest)).map(|(_, last)| last),
    )
}

fn product(left: &Polynomial, right: &Polynomial) -> Result<Polynomial, Limit> {
    if left.len() * right.len() > 10 * limits::MONOMIALS {
        return Err(Limit::Polynomial);
    }
    left.times(right).within_limits()
}

/// A state that the caches can go back to, with their builder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RingMark {
    polynomials: usize,
    normal: usize,
    pushed: usize,
    arithmetic: usize,
    truths: usize,
    calls: usize,
}

impl Ring {
    pub(crate) fn mark(&self) -> RingMark {
        RingMark {
            polynomials: self.polynomials.len(),
            normal: self.normal.len(),
            pushed: self.pushed.len(),
            arithmetic: self.arithmetic.len(),
            truths: self.truths.len(),
            calls: self.calls.len(),
        }
    }

    pub(crate) fn roll_back(&mut self, mark: RingMark) {
        self.polynomials.truncate(mark.polynomials);
        self.normal.truncate(mark.normal);
        self.pushed.truncate(mark.pushed);
        self.arithmetic.truncate(mark.arithmetic);
        self.truths.truncate(mark.truths);
        self.calls.truncate(mark.calls);
    }

    pub(crate) fn polynomial(&mut self, store: &Store, term: Term) -> Result<Rc<Polynomial>, Limit> {
        if let Some(known) = self.polynomials.get(&term) {
            return known.clone();
        }
        let polynomial = deep(|| self.multiplied_out(store, term)).and_then(Polynomial::within_limits);
        self.polynomials.entry(term).or_insert(polynomial.map(Rc::new)).clone()
    }

    /// `right - left`.
    pub(crate) fn difference(&mut self, store: &Store, left: Term, right: Term) -> Result<Polynomial, Limit> {
        Ok(self.polynomial(store, right)?.minus(&*self.polynomial(store, left)?))
    }

    fn multiplied_out(&mut self, store: &Store, term: Term) -> Result<Polynomial, Limit> {
        Ok(match Outermost::of(store, term) {
            Outermost::Numeral => Polynomial::constant(store.as_constant(term).unwrap_or_default()),
            Outermost::Succ(inner) => self.polynomial(store, inner)?.shifted(1),
            Outermost::Sum(a, b) => self.polynomial(store, a)?.plus(&*self.polynomial(store, b)?),
            Outermost::Product(a, b) => product(&*self.polynomial(store, a)?, &*self.polynomial(store, b)?)?,
            Outermost::Negation(inner) => self.polynomial(store, inner)?.negated(),
            Outermost::Difference(a, b) => self.difference(store, b, a)?,
            Outermost::Cast(natural) => (*self.polynomial(store, natural)?).clone(),
            Outermost::Power(..) | Outermost::Other => {
                self.expanded_power(store, term).unwrap_or_else(|| Polynomial::atom(term))
            }
        })
    }

    /// A power with a numeral for its exponent, unless it is closed or too large. Those stay atoms.
    pub(crate) fn expanded_power(&mut self, store: &Store, term: Term) -> Option<Polynomial> {
        let Outermost::Power(base, exponent) = Outermost::of(store, term) else { return None };
        let exponent = store.as_numeral(exponent).filter(|&exponent| exponent as usize <= limits::DEGREE)?;
        let base = self.polynomial(store, base).ok().filter(|base| !base.is_constant())?;
        (0..exponent).try_fold(Polynomial::constant(1), |power, _| product(&power, &base).ok())
    }

    /// `left = right`, for two terms that have the same polynomial.
    pub(crate) fn identity(&mut self, builder: &mut Builder, left: Term, right: Term) -> Proof {
        if left == right {
            return builder.reflexivity(left);
        }
        if builder.store.is_integer(left) {
            let sides = self.pushed_sides(builder, (left, right));
            if sides != (left, right) {
                let identity = self.identity(builder, sides.0, sides.1);
                return self.restored(builder, identity, (left, right));
            }
        }
        let left = self.normalise(builder, left);
        let right = self.normalise(builder, right);
        builder.transitivity(left, right, Direction::Backwards)
    }

    fn normalise(&mut self, builder: &mut Builder, term: Term) -> Proof {
        if let Some(&known) = self.normal.get(&term) {
            return known;
        }
        let proof = deep(|| match Outermost::of(&builder.store, term) {
            Outermost::Numeral if is_zero(&builder.store, term) => builder.reflexivity(term),
            Outermost::Numeral => builder.lemma(Lemma::RingNumeral, &[], &[term]),
            Outermost::Succ(inner) => {
                let inner = self.normalise(builder, inner);
                let one = builder.store.numeral(1);
                let one = builder.store.add(Term::ZERO, one);
                let sum = self.add(builder, builder.right_side(inner), one);
                builder.lemma(Lemma::RingSucc, &[inner, sum], &[])
            }
            Outermost::Sum(a, b) => {
                let a = self.normalise(builder, a);
                let b = self.normalise(builder, b);
                let sum = self.add(builder, builder.right_side(a), builder.right_side(b));
                builder.lemma(Lemma::RingAdd, &[a, b, sum], &[])
            }
            Outermost::Product(a, b) => {
                let a = self.normalise(builder, a);
                let b = self.normalise(builder, b);
                let product = self.multiply(builder, builder.right_side(a), builder.right_side(b));
                builder.lemma(Lemma::RingMul, &[a, b, product], &[])
            }
            Outermost::Negation(inner) => {
                let inner = self.normalise(builder, inner);
                let [zero, minus_one] = [0, -1].map(|value| builder.store.integer(value));
                let minus_one = builder.store.add(zero, minus_one);
                let product = self.multiply(builder, builder.right_side(inner), minus_one);
                builder.lemma(Lemma::IntRingNeg, &[inner, product], &[])
            }
            Outermost::Difference(a, b) => {
                let negation = builder.store.negation(b);
                let [a, b] = [a, negation].map(|summand| self.normalise(builder, summand));
                let sum = self.add(builder, builder.right_side(a), builder.right_side(b));
                builder.lemma(Lemma::IntRingSub, &[a, b, sum], &[])
            }
            Outermost::Power(base, exponent) if self.expanded_power(&builder.store, term).is_some() => {
                self.power(builder, base, exponent)
            }
            Outermost::Cast(_) | Outermost::Power(..) | Outermost::Other => {
                builder.lemma(Lemma::RingAtom, &[], &[term])
            }
        });
        self.normal.insert(term, proof);
        proof
    }

    fn power(&mut self, builder: &mut Builder, base: Term, exponent: Term) -> Proof {
        let Some(smaller) = builder.store.predecessor(exponent) else {
            return builder.lemma(Lemma::RingPowZero, &[], &[base]);
        };
        let lower = builder.store.operation(Operation::Power, base, smaller);
        let lower = self.normalise(builder, lower);
        let base = self.normalise(builder, base);
        let product = self.multiply(builder, builder.right_side(lower), builder.right_side(base));
        builder.lemma(Lemma::RingPowSucc, &[lower, base, product], &[])
    }

    fn add(&mut self, builder: &mut Builder, p: Term, q: Term) -> Proof {
        let Some((q_rest, n)) = split(&builder.store, q) else {
            return builder.axiom_at(Rule::AddZero(p), Lemma::IntAddZero, &[p]);
        };
        let Some((p_rest, m)) = split(&builder.store, p) else {
            return builder.lemma(Lemma::ZeroAdd, &[], &[q]);
        };
        deep(|| match monomial(&builder.store, m).cmp(&monomial(&builder.store, n)) {
            Ordering::Less => {
                let rest = self.add(builder, p, q_rest);
                builder.lemma(Lemma::SumRight, &[rest], &[n])
            }
            Ordering::Greater => {
                let rest = self.add(builder, p_rest, q);
                builder.lemma(Lemma::SumLeft, &[rest], &[m])
            }
            Ordering::Equal => {
                let proofs = [self.add(builder, p_rest, q_rest), self.add_alike(builder, m, n)];
                let cancels = is_zero(&builder.store, builder.right_side(proofs[1]));
                builder.lemma(if cancels { Lemma::IntSumCancel } else { Lemma::SumBoth }, &proofs, &[])
            }
        })
    }

    /// The sum of two monomials that differ in their coefficients alone.
    fn add_alike(&mut self, builder: &mut Builder, m: Term, n: Term) -> Proof {
        let (Some((m, factor)), Some((n, _))) = (split(&builder.store, m), split(&builder.store, n)) else {
            return self.add_numerals(builder, m, n);
        };
        let rest = self.add_alike(builder, m, n);
        let cancels = is_zero(&builder.store, builder.right_side(rest));
        builder.lemma(if cancels { Lemma::IntFactorCancel } else { Lemma::SumFactor }, &[rest], &[factor])
    }

    fn multiply(&mut self, builder: &mut Builder, p: Term, q: Term) -> Proof {
        let Some((q_rest, n)) = split(&builder.store, q) else {
            return builder.axiom_at(Rule::MulZero(p), Lemma::IntMulZero, &[p]);
        };
        let rest = deep(|| self.multiply(builder, p, q_rest));
        let last = self.scale(builder, p, n);
        let sum = self.add(builder, builder.right_side(rest), builder.right_side(last));
        builder.lemma(Lemma::ProductSum, &[rest, last, sum], &[])
    }

    fn scale(&mut self, builder: &mut Builder, p: Term, n: Term) -> Proof {
        let Some((p_rest, m)) = split(&builder.store, p) else {
            return builder.lemma(Lemma::ZeroMul, &[], &[n]);
        };
        let proofs = [deep(|| self.scale(builder, p_rest, n)), self.multiply_monomials(builder, m, n)];
        builder.lemma(Lemma::ProductScale, &proofs, &[])
    }

    fn multiply_monomials(&mut self, builder: &mut Builder, m: Term, n: Term) -> Proof {
        let (lemma, m, n, factor) = match (split(&builder.store, m), split(&builder.store, n)) {
            (None, None) => return self.multiply_numerals(builder, m, n),
            (Some((rest, a)), Some((_, b))) if a > b => (Lemma::ProductLeft, rest, n, a),
            (_, Some((rest, b))) => (Lemma::ProductRight, m, rest, b),
            (Some((rest, a)), None) => (Lemma::ProductLeft, rest, n, a),
        };
        let rest = deep(|| self.multiply_monomials(builder, m, n));
        builder.lemma(lemma, &[rest], &[factor])
    }
}
