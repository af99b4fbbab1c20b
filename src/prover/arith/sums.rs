//! Constraints on polynomials, and the evidence for their sums, products and roundings.

use std::rc::Rc;

use dashu_int::IBig;
use dashu_int::ops::{DivEuclid, UnsignedAbs};
use itertools::Itertools;

use super::evidence::Evidence;
use super::solver::Solver;
use crate::derive::{Builder, Lemma, Proof};
use crate::logic::{Comparison, Formula, Term};
use crate::prover::ring::{Polynomial, Ring};

/// That a polynomial is zero, or at least zero. The evidence is for a comparison whose sides differ by it.
#[derive(Clone)]
pub(super) struct Constraint {
    pub(super) polynomial: Rc<Polynomial>,
    pub(super) is_equation: bool,
    pub(super) evidence: Evidence,
}

/// Each constraint with a factor, which is natural unless the constraint is an equation.
pub(super) type Multiples = Vec<(Constraint, Polynomial)>;

fn total(multiples: &Multiples) -> Polynomial {
    let mut total = Polynomial::default();
    for (constraint, factor) in multiples {
        total.add_product(factor, &constraint.polynomial);
    }
    total
}

fn relation(builder: &Builder, proof: Proof) -> Option<Comparison> {
    builder.store.as_comparison(builder.goal(proof)).map(|(comparison, ..)| comparison)
}

/// The same constraint, by `<=`.
fn as_at_most(builder: &mut Builder, proof: Proof) -> Proof {
    if relation(builder, proof) == Some(Comparison::Equal) {
        builder.lemma(Lemma::LeOfEq, &[proof], &[])
    } else if builder.is_strict(proof) {
        builder.lemma(Lemma::SuccLeOfLt, &[proof], &[])
    } else {
        proof
    }
}

/// A comparison times the positive summands of a factor.
fn multiple(builder: &mut Builder, proof: Proof, factor: &Polynomial) -> Proof {
    if *factor == Polynomial::constant(1) {
        return proof;
    }
    let factor = factor.term(&mut builder.store);
    if relation(builder, proof) == Some(Comparison::Equal) {
        return builder.lemma(Lemma::EqMul, &[proof], &[factor]);
    }
    let proof = as_at_most(builder, proof);
    builder.lemma(Lemma::LeMul, &[proof], &[factor])
}

/// An equation if all summands are, and else a `<=`. The sum is balanced, so that its terms are shallow.
fn sum(builder: &mut Builder, proofs: &[Proof], factors: &[Polynomial]) -> Proof {
    let mut summands = Vec::new();
    for (&proof, factor) in proofs.iter().zip(factors) {
        if !factor.negated().is_natural() {
            summands.push(multiple(builder, proof, factor));
        }
        if !factor.is_natural() {
            let turned = builder.symmetry(proof);
            summands.push(multiple(builder, turned, &factor.negated()));
        }
    }
    let add = |left: Proof, right: Proof| {
        if [left, right].iter().all(|&proof| relation(builder, proof) == Some(Comparison::Equal)) {
            return builder.lemma(Lemma::EqAdd, &[left, right], &[]);
        }
        let both = [as_at_most(builder, left), as_at_most(builder, right)];
        builder.lemma(Lemma::LeAdd, &both, &[])
    };
    summands.into_iter().tree_reduce(add).unwrap_or_else(|| builder.reflexivity(Term::ZERO))
}

/// `a = b`, from an equation whose sides differ as those do.
fn conclude_equation(builder: &mut Builder, ring: &mut Ring, proof: Proof, (a, b): (Term, Term)) -> Proof {
    let (l, r) = builder.sides(proof);
    if (l, r) == (a, b) {
        return proof;
    }
    let left = builder.store.add(a, r);
    let right = builder.store.add(b, l);
    let identity = ring.identity(builder, left, right);
    builder.lemma(Lemma::EqConclude, &[proof, identity], &[])
}

/// `a <= b`, from a comparison whose sides differ by `slack` less.
fn conclude_at_most(
    builder: &mut Builder,
    ring: &mut Ring,
    proof: Proof,
    (a, b): (Term, Term),
    slack: &Polynomial,
) -> Proof {
    let proof = as_at_most(builder, proof);
    let (l, r) = builder.sides(proof);
    if (l, r) == (a, b) {
        return proof;
    }
    let slack = slack.term(&mut builder.store);
    let left = builder.store.add(a, r);
    let left = builder.store.add(left, slack);
    let right = builder.store.add(b, l);
    let identity = ring.identity(builder, left, right);
    builder.lemma(Lemma::LeConclude, &[proof, identity], &[])
}

impl Solver<'_> {
    /// Evidence for what `conclude` makes of the sum of some multiples.
    fn with_sum(
        &mut self,
        multiples: Multiples,
        conclude: impl FnOnce(&mut Builder, &mut Ring, Proof) -> Proof + 'static,
    ) -> Evidence {
        let (premises, factors): (Vec<Evidence>, Vec<Polynomial>) =
            multiples.into_iter().map(|(constraint, factor)| (constraint.evidence, factor)).unzip();
        self.ledger.derive(&premises, move |builder, ring, proofs| {
            let sum = sum(builder, proofs, &factors);
            conclude(builder, ring, sum)
        })
    }

    pub(super) fn sum(&mut self, multiples: Multiples) -> Constraint {
        let polynomial = Rc::new(total(&multiples));
        let is_equation = multiples.iter().all(|(constraint, _)| constraint.is_equation);
        // Terms would grow with each sum of sums, unless they are collected.
        let collected = (multiples.len() > 1).then(|| Rc::clone(&polynomial));
        let evidence = self.with_sum(multiples, move |builder, ring, sum| {
            let Some(polynomial) = collected else { return sum };
            let sides = polynomial.sides(&mut builder.store);
            if is_equation {
                conclude_equation(builder, ring, sum, sides)
            } else {
                conclude_at_most(builder, ring, sum, sides, &Polynomial::default())
            }
        });
        Constraint { polynomial, is_equation, evidence }
    }

    /// `left = right`, from multiples of equations that add up to `right - left`.
    pub(super) fn equation(&mut self, multiples: Multiples, left: Term, right: Term) -> Evidence {
        if multiples.is_empty() {
            return self.ledger.derive(&[], move |builder, ring, _| ring.identity(builder, left, right));
        }
        self.with_sum(multiples, move |builder, ring, sum| {
            conclude_equation(builder, ring, sum, (left, right))
        })
    }

    /// `false`, from multiples whose sum has a negative constant and no positive coefficient.
    pub(super) fn contradiction(&mut self, multiples: Multiples) -> Evidence {
        let excess = total(&multiples).negated().shifted(-1);
        self.with_sum(multiples, move |builder, ring, sum| {
            let sum = as_at_most(builder, sum);
            let (left, right) = builder.sides(sum);
            let excess = excess.term(&mut builder.store);
            let above = builder.store.succ(excess);
            let larger = builder.store.add(right, above);
            let identity = ring.identity(builder, left, larger);
            builder.lemma(Lemma::LeAbsurd, &[sum, identity], &[])
        })
    }

    /// An inequality, divided by a common factor of all but its constant, which is rounded down.
    pub(super) fn rounded(&mut self, constraint: &Constraint, divisor: IBig) -> Constraint {
        let summands = constraint.polynomial.summands();
        let polynomial: Rc<Polynomial> = Rc::new(
            summands.map(|(monomial, value)| (monomial.clone(), value.div_euclid(&divisor))).collect(),
        );
        let result = Rc::clone(&polynomial);
        let slack = result.shifted(1).scaled(&divisor).shifted(-1).minus(&constraint.polynomial);
        let evidence = self.ledger.derive(&[constraint.evidence], move |builder, ring, proofs| {
            let store = &mut builder.store;
            let (small, large) = result.sides(store);
            let divisor = store.number(&divisor.unsigned_abs());
            let above = store.succ(large);
            let low = store.mul(divisor, small);
            let sides = (store.succ(low), store.mul(divisor, above));
            let scaled = conclude_at_most(builder, ring, proofs[0], sides, &slack);
            builder.lemma(Lemma::LeDivide, &[scaled], &[])
        });
        Constraint { polynomial, is_equation: false, evidence }
    }

    pub(super) fn product(&mut self, left: &Constraint, right: &Constraint) -> Constraint {
        let evidence = self.ledger.derive(&[left.evidence, right.evidence], |builder, _, proofs| {
            let both = [as_at_most(builder, proofs[0]), as_at_most(builder, proofs[1])];
            builder.lemma(Lemma::LeProduct, &both, &[])
        });
        Constraint {
            polynomial: Rc::new(left.polynomial.times(&right.polynomial)),
            is_equation: false,
            evidence,
        }
    }

    pub(super) fn square(&mut self, root: Polynomial) -> Constraint {
        let polynomial = Rc::new(root.times(&root));
        let evidence = self.ledger.derive(&[], move |builder, _, _| {
            let (left, right) = root.sides(&mut builder.store);
            builder.lemma(Lemma::SquareBound, &[], &[left, right])
        });
        Constraint { polynomial, is_equation: false, evidence }
    }

    /// The polynomial that a comparison says is zero, or at least zero.
    pub(super) fn gap(&mut self, formula: Formula) -> Option<(Comparison, Polynomial)> {
        let (comparison, left, right) = self.builder.store.as_comparison(formula)?;
        let difference = self.ring.difference(&self.builder.store, left, right);
        let difference = self.within_limits(difference)?;
        Some((comparison, if comparison == Comparison::Less { difference.shifted(-1) } else { difference }))
    }

    /// A comparison that holds by its polynomial alone.
    pub(super) fn evident(&mut self, formula: Formula) -> Option<Evidence> {
        let (comparison, gap) = self.gap(formula)?;
        let (_, left, right) = self.builder.store.as_comparison(formula)?;
        if comparison == Comparison::Equal {
            return gap.is_zero().then(|| self.equation(Vec::new(), left, right));
        }
        gap.is_natural().then(|| {
            self.ledger.derive(&[], move |builder, ring, _| {
                let gap = gap.term(&mut builder.store);
                let (lemma, gap) = if comparison == Comparison::Less {
                    (Lemma::LtIntro, builder.store.succ(gap))
                } else {
                    (Lemma::LeIntro, gap)
                };
                let sum = builder.store.add(left, gap);
                let identity = ring.identity(builder, right, sum);
                builder.lemma(lemma, &[identity], &[])
            })
        })
    }
}
