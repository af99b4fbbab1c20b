//! What the linear system cannot see of products: multiples and products of its bounds, and squares.

use dashu_int::IBig;
use dashu_int::ops::Gcd;
use dashu_ratio::RBig;
use itertools::Itertools;

use super::branch::Branch;
use super::solver::Solver;
use super::sums::Constraint;
use crate::limits::Exhausted;
use crate::logic::{Store, Term};
use crate::prover::ring::{Monomial, Polynomial};

/// On one branch, and in one round.
const MOST_PRODUCTS: usize = 400;
const MOST_AT_ONCE: usize = 30;
/// Only the latest bounds are multiplied in pairs.
const MOST_PAIRED: usize = 40;

enum Product<'p> {
    Multiple(&'p Constraint, Monomial),
    Pair(&'p Constraint, &'p Constraint),
    Square(Polynomial),
    /// A square, times naturals, times bounds.
    Signed(Factors<'p>),
}

/// What shows the sign of a monomial with integers.
struct Factors<'p> {
    root: Monomial,
    naturals: Monomial,
    bounds: Vec<&'p Constraint>,
}

impl<'p> Factors<'p> {
    /// Each integer that is not squared needs a bound that keeps it on one side of zero.
    fn of(store: &Store, bounds: &'p [Constraint], monomial: &Monomial) -> Option<Factors<'p>> {
        let (integers, naturals): (Vec<Term>, Vec<Term>) =
            monomial.factors().iter().partition(|&&factor| store.is_integer(factor));
        let mut root = Vec::new();
        let mut signs = Vec::new();
        for (count, atom) in integers.into_iter().dedup_with_count() {
            root.extend(std::iter::repeat_n(atom, count / 2));
            if count % 2 == 1 {
                signs.push(sign_bound(bounds, atom)?);
            }
        }
        Some(Factors { root: Monomial::of(root), naturals: Monomial::of(naturals), bounds: signs })
    }
}

/// A bound that keeps an atom on one side of zero.
pub(super) fn sign_bound(bounds: &[Constraint], atom: Term) -> Option<&Constraint> {
    bounds.iter().find(|Constraint { polynomial, .. }| {
        polynomial.degree() == 1 && polynomial.atoms().eq([atom]) && polynomial.constant_part() <= IBig::ZERO
    })
}

impl Product<'_> {
    fn polynomial(&self) -> Polynomial {
        match self {
            Product::Multiple(constraint, factor) => constraint.polynomial.times(&factor.clone().into()),
            Product::Pair(left, right) => left.polynomial.times(&right.polynomial),
            Product::Square(root) => root.times(root),
            Product::Signed(Factors { root, naturals, bounds }) => {
                let first = Polynomial::from(root.times(root).times(naturals));
                bounds.iter().fold(first, |product, bound| product.times(&bound.polynomial))
            }
        }
    }

    fn holds_at(&self, value: &RBig) -> bool {
        let is_equation = matches!(self, Product::Multiple(constraint, _) if constraint.is_equation);
        if is_equation { value.is_zero() } else { *value >= RBig::ZERO }
    }
}

/// Each bound times what makes one of its monomials a known one.
fn multiples<'p>(store: &Store, branch: &Branch, bounds: &'p [Constraint]) -> Vec<Product<'p>> {
    let mut found = Vec::new();
    let products = branch.bounds.monomials().filter(|monomial| monomial.degree() > 1);
    for bound in bounds {
        let own = bound.polynomial.monomials().filter(|monomial| monomial.degree() > 0);
        let cofactors =
            itertools::iproduct!(own, products.clone()).filter_map(|(own, product)| product.over(own));
        let fits = |factor: &Monomial| {
            factor.degree() > 0 && factor.degree() + bound.polynomial.degree() <= branch.degree
        };
        for factor in cofactors.filter(fits).unique() {
            if bound.is_equation || factor.is_natural(store) {
                found.push(Product::Multiple(bound, factor));
            } else if let Some(mut factors) = Factors::of(store, bounds, &factor) {
                factors.bounds.push(bound);
                found.push(Product::Signed(factors));
            }
        }
    }
    let signed = products.filter(|product| !product.is_natural(store));
    found.extend(signed.filter_map(|product| Factors::of(store, bounds, product)).map(Product::Signed));
    found
}

fn pairs<'p>(branch: &Branch, bounds: &'p [Constraint]) -> Vec<Product<'p>> {
    let inequalities = bounds.iter().rev().filter(|bound| !bound.is_equation).take(MOST_PAIRED).collect_vec();
    let mut found = Vec::new();
    for (index, &left) in inequalities.iter().enumerate() {
        for &right in &inequalities[index..] {
            let mut products =
                itertools::iproduct!(left.polynomial.monomials(), right.polynomial.monomials());
            if products.all(|(a, b)| branch.bounds.monomial_value(&a.times(b)).is_some()) {
                found.push(Product::Pair(left, right));
            }
        }
    }
    found
}

/// `(a - b)²` for any two known squares whose roots have a known product, and `(2a - 1)²`. With integers,
/// the same with `+` too.
fn plain_squares(store: &Store, branch: &Branch) -> Vec<Polynomial> {
    let roots = branch.bounds.monomials().filter_map(Monomial::square_root).take(MOST_PAIRED).collect_vec();
    let mut found = Vec::new();
    for (index, root) in roots.iter().enumerate() {
        let own = Polynomial::from(root.clone());
        if branch.bounds.column(root).is_some() {
            found.extend([own.shifted(-1), own.plus(&own).shifted(-1)]);
            found.extend([own.shifted(1), own.plus(&own).shifted(1)]);
        }
        let partners =
            roots[..index].iter().filter(|other| branch.bounds.column(&root.times(other)).is_some());
        for other in partners.cloned().map(Polynomial::from) {
            found.extend([own.minus(&other), own.plus(&other)]);
        }
    }
    found.retain(|root| !root.is_natural(store));
    found
}

/// The roots of the squares that completing the square finds in a polynomial, one after another.
fn completed_squares(store: &Store, mut rest: Polynomial) -> Vec<Polynomial> {
    const MOST: usize = 8;
    let mut found = Vec::new();
    while found.len() < MOST {
        let positive =
            rest.summands().rev().filter(|(monomial, value)| monomial.degree() > 0 && **value > IBig::ZERO);
        let mut roots = positive.filter_map(|(monomial, _)| monomial.square_root()).collect_vec();
        let Some(first) = roots.first().cloned() else { break };
        let leading = rest.coefficient(&first.times(&first));
        roots[0] = Monomial::default();
        let mixed = roots.into_iter().map(|other| (other.clone(), rest.coefficient(&first.times(&other))));
        let root: Polynomial = mixed.chain([(first.clone(), &leading * 2)]).collect();
        rest = rest.scaled(&(leading * 4)).minus(&root.times(&root));
        let content = root.content().gcd(root.constant_part());
        found.push(root.over(&Polynomial::constant(content)).unwrap_or(root));
    }
    found.retain(|root| !root.is_natural(store));
    found
}

impl Solver<'_> {
    fn squares(&mut self, branch: &Branch, bounds: &[Constraint]) -> Result<Vec<Polynomial>, Exhausted> {
        let mut roots = plain_squares(&self.builder.store, branch);
        for bound in bounds.iter().filter(|bound| bound.polynomial.degree() > 1) {
            self.budget.spend(8 * bound.polynomial.weight())?;
            let reduced = branch.rules.reduce(&bound.polynomial, self.budget)?.rest;
            for form in [(*bound.polynomial).clone(), reduced] {
                roots.extend(completed_squares(&self.builder.store, form.negated()));
                if bound.is_equation {
                    roots.extend(completed_squares(&self.builder.store, form));
                }
            }
        }
        Ok(roots)
    }

    fn signed_product(&mut self, Factors { root, naturals, bounds }: Factors) -> Constraint {
        let square = (root.degree() > 0).then(|| self.square(root.into()));
        let factors = square.into_iter().chain(bounds.into_iter().cloned());
        let product =
            factors.reduce(|product, bound| self.product(&product, &bound)).expect("it has an integer");
        self.sum(vec![(product, naturals.into())])
    }

    /// Adds products that the model breaks, or else some with new monomials. Returns whether there are any.
    pub(super) fn multiply_bounds(&mut self, branch: &mut Branch) -> Result<bool, Exhausted> {
        if branch.spent.products >= MOST_PRODUCTS || branch.bounds.wrong_products().next().is_none() {
            return Ok(false);
        }
        let bounds = branch.bounds.stated();
        let weight: usize = bounds.iter().map(|bound| bound.polynomial.weight()).sum();
        self.budget
            .spend(weight * (branch.bounds.monomials().count() + bounds.len().min(MOST_PAIRED)) / 8)?;
        let mut candidates = multiples(&self.builder.store, branch, &bounds);
        candidates.extend(pairs(branch, &bounds));
        candidates.extend(self.squares(branch, &bounds)?.into_iter().map(Product::Square));
        let mut broken = Vec::new();
        let mut unseen = Vec::new();
        for candidate in candidates {
            let polynomial = candidate.polynomial();
            self.budget.spend(polynomial.weight())?;
            match branch.bounds.value(&polynomial) {
                _ if branch.derived.contains(&polynomial) => {}
                Some(value) if candidate.holds_at(&value) => {}
                Some(_) => broken.push(candidate),
                None => unseen.push(candidate),
            }
        }
        let before = branch.spent.products;
        for product in if broken.is_empty() { unseen } else { broken }.into_iter().take(MOST_AT_ONCE) {
            let constraint = match product {
                Product::Multiple(constraint, factor) => self.sum(vec![(constraint.clone(), factor.into())]),
                Product::Pair(left, right) => self.product(left, right),
                Product::Square(root) => self.square(root),
                Product::Signed(factors) => self.signed_product(factors),
            };
            branch.spent.products += usize::from(self.derive(branch, &constraint));
        }
        Ok(branch.spent.products > before)
    }
}
