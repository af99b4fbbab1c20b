//! Constraints on polynomials, and the evidence for their sums, products and roundings.

use std::rc::Rc;

use dashu_int::IBig;
use dashu_int::ops::{DivEuclid, UnsignedAbs};
use itertools::Itertools;

use super::evidence::Evidence;
use super::solver::Solver;
use crate::derive::{Builder, Lemma, Proof};
use crate::logic::{Comparison, Formula, Sort, Term};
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

fn is_on_integers(builder: &Builder, proof: Proof) -> bool {
    builder.store.is_integer(builder.left_side(proof))
}

/// The same constraint on integers.
fn lifted(builder: &mut Builder, ring: &mut Ring, proof: Proof) -> Proof {
    let proof = if builder.is_strict(proof) { as_at_most(builder, proof) } else { proof };
    ring.lifted(builder, proof)
}

/// Applies a lemma that has a natural for its last variable. Among integers it must be told that this is one.
fn with_natural(
    builder: &mut Builder,
    ring: &mut Ring,
    lemma: Lemma,
    proofs: &[Proof],
    natural: Term,
) -> Proof {
    if !is_on_integers(builder, proofs[0]) {
        return builder.lemma(lemma, proofs, &[natural]);
    }
    let is_natural = ring.not_negative(builder, natural);
    builder.lemma(lemma, &[proofs, &[is_natural]].concat(), &[])
}

/// A comparison times the positive summands of a factor.
fn multiple(builder: &mut Builder, ring: &mut Ring, proof: Proof, factor: &Polynomial) -> Proof {
    if *factor == Polynomial::constant(1) {
        return proof;
    }
    if relation(builder, proof) == Some(Comparison::Equal) {
        let sort = builder.store.sort_of(builder.left_side(proof));
        let factor = factor.positive_part(&mut builder.store, sort);
        return builder.lemma(Lemma::EqMul, &[proof], &[factor]);
    }
    let factor = factor.term(&mut builder.store);
    let proof = as_at_most(builder, proof);
    with_natural(builder, ring, Lemma::LeMul, &[proof], factor)
}

/// An equation if all summands are, and else a `<=`. The sum is balanced, so that its terms are shallow.
fn sum(builder: &mut Builder, ring: &mut Ring, proofs: &[Proof], factors: &[Polynomial]) -> Proof {
    let has_integers = proofs.iter().any(|&proof| is_on_integers(builder, proof))
        || factors.iter().any(|factor| factor.sort(&builder.store) != Sort::NAT);
    let mut summands = Vec::new();
    for (&proof, factor) in proofs.iter().zip(factors) {
        let proof = if has_integers { lifted(builder, ring, proof) } else { proof };
        if !factor.negated().is_positive() {
            summands.push(multiple(builder, ring, proof, factor));
        }
        if !factor.is_positive() {
            let turned = builder.symmetry(proof);
            summands.push(multiple(builder, ring, turned, &factor.negated()));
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

/// Lets `conclude` see a proof and some sides of one sort.
fn in_one_sort(
    builder: &mut Builder,
    ring: &mut Ring,
    proof: Proof,
    sides: (Term, Term),
    conclude: impl FnOnce(&mut Builder, &mut Ring, Proof, (Term, Term)) -> Proof,
) -> Proof {
    if builder.sides(proof) == sides {
        return proof;
    }
    if !is_on_integers(builder, proof) && builder.store.is_natural(sides.0) {
        return conclude(builder, ring, proof, sides);
    }
    let proof = lifted(builder, ring, proof);
    let pushed = ring.pushed_sides(builder, sides);
    let concluded = conclude(builder, ring, proof, pushed);
    ring.restored(builder, concluded, sides)
}

/// `a = b`, from an equation whose sides differ as those do.
fn conclude_equation(builder: &mut Builder, ring: &mut Ring, proof: Proof, sides: (Term, Term)) -> Proof {
    in_one_sort(builder, ring, proof, sides, |builder, ring, proof, (a, b)| {
        let (l, r) = builder.sides(proof);
        let left = builder.store.add(a, r);
        let right = builder.store.add(b, l);
        let identity = ring.identity(builder, left, right);
        builder.lemma(Lemma::EqConclude, &[proof, identity], &[])
    })
}

/// `a <= b`, from a comparison whose sides differ by `slack` less.
fn conclude_at_most(
    builder: &mut Builder,
    ring: &mut Ring,
    proof: Proof,
    sides: (Term, Term),
    slack: &Polynomial,
) -> Proof {
    let proof = as_at_most(builder, proof);
    in_one_sort(builder, ring, proof, sides, |builder, ring, proof, (a, b)| {
        let (l, r) = builder.sides(proof);
        let store = &mut builder.store;
        let natural = slack.term(store);
        let slack = slack.positive_part(store, store.sort_of(a));
        let left = store.add(a, r);
        let left = store.add(left, slack);
        let right = store.add(b, l);
        let identity = ring.identity(builder, left, right);
        with_natural(builder, ring, Lemma::LeConclude, &[proof, identity], natural)
    })
}

/// A `<` or a `<=` that holds with a natural to spare.
fn evident_on_integers(
    builder: &mut Builder,
    ring: &mut Ring,
    comparison: Comparison,
    (left, right): (Term, Term),
    gap: &Polynomial,
) -> Proof {
    let is_strict = comparison == Comparison::Less;
    let left = if is_strict { builder.store.next(left) } else { left };
    let zero = builder.store.integer(0);
    let nothing = builder.reflexivity(zero);
    let at_most = conclude_at_most(builder, ring, nothing, (left, right), gap);
    if is_strict { builder.lemma(Lemma::LtOfSuccLe, &[at_most], &[]) } else { at_most }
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
            let sum = sum(builder, ring, proofs, &factors);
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
            let store = &mut builder.store;
            let natural = excess.term(store);
            let excess = excess.positive_part(store, store.sort_of(left));
            let above = store.next(excess);
            let larger = store.add(right, above);
            let identity = ring.identity(builder, left, larger);
            with_natural(builder, ring, Lemma::LeAbsurd, &[sum, identity], natural)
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
            let size = divisor.unsigned_abs();
            let [natural, divisor] =
                [Sort::NAT, store.sort_of(small)].map(|sort| store.number_of(sort, &size));
            let above = store.next(large);
            let low = store.mul(divisor, small);
            let sides = (store.next(low), store.mul(divisor, above));
            let scaled = conclude_at_most(builder, ring, proofs[0], sides, &slack);
            with_natural(builder, ring, Lemma::LeDivide, &[scaled], natural)
        });
        Constraint { polynomial, is_equation: false, evidence }
    }

    pub(super) fn product(&mut self, left: &Constraint, right: &Constraint) -> Constraint {
        let evidence = self.ledger.derive(&[left.evidence, right.evidence], |builder, ring, proofs| {
            let mut both = [as_at_most(builder, proofs[0]), as_at_most(builder, proofs[1])];
            if both.iter().any(|&proof| is_on_integers(builder, proof)) {
                both = both.map(|proof| ring.lifted(builder, proof));
            }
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
        gap.is_natural(&self.builder.store).then(|| {
            self.ledger.derive(&[], move |builder, ring, _| {
                if builder.store.is_integer(left) {
                    return evident_on_integers(builder, ring, comparison, (left, right), &gap);
                }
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
