//! What the linear system cannot see of products: multiples and products of its bounds, and squares.

use dashu_int::IBig;
use dashu_int::ops::Gcd;
use dashu_ratio::RBig;
use itertools::Itertools;

use super::branch::Branch;
use super::solver::Solver;
use super::sums::Constraint;
use crate::limits::Exhausted;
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
}

impl Product<'_> {
    fn polynomial(&self) -> Polynomial {
        match self {
            Product::Multiple(constraint, factor) => constraint.polynomial.times(&factor.clone().into()),
            Product::Pair(left, right) => left.polynomial.times(&right.polynomial),
            Product::Square(root) => root.times(root),
        }
    }

    fn holds_at(&self, value: &RBig) -> bool {
        let is_equation = matches!(self, Product::Multiple(constraint, _) if constraint.is_equation);
        if is_equation { value.is_zero() } else { *value >= RBig::ZERO }
    }
}

/// Each bound times what makes one of its monomials a known one.
fn multiples<'p>(branch: &Branch, bounds: &'p [Constraint]) -> Vec<Product<'p>> {
    let mut found = Vec::new();
    let products = branch.bounds.monomials().filter(|monomial| monomial.degree() > 1);
    for bound in bounds {
        let own = bound.polynomial.monomials().filter(|monomial| monomial.degree() > 0);
        let cofactors =
            itertools::iproduct!(own, products.clone()).filter_map(|(own, product)| product.over(own));
        let fits = |factor: &Monomial| {
            factor.degree() > 0 && factor.degree() + bound.polynomial.degree() <= branch.degree
        };
        found.extend(cofactors.filter(fits).unique().map(|factor| Product::Multiple(bound, factor)));
    }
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

/// `(a - b)²` for any two known squares whose roots have a known product, and `(2a - 1)²`.
fn plain_squares(branch: &Branch) -> Vec<Polynomial> {
    let roots = branch.bounds.monomials().filter_map(Monomial::square_root).take(MOST_PAIRED).collect_vec();
    let mut found = Vec::new();
    for (index, root) in roots.iter().enumerate() {
        let own = Polynomial::from(root.clone());
        if branch.bounds.column(root).is_some() {
            found.extend([own.shifted(-1), own.plus(&own).shifted(-1)]);
        }
        let partners =
            roots[..index].iter().filter(|other| branch.bounds.column(&root.times(other)).is_some());
        found.extend(partners.map(|other| own.minus(&other.clone().into())));
    }
    found
}

/// The roots of the squares that completing the square finds in a polynomial, one after another.
fn completed_squares(mut rest: Polynomial) -> Vec<Polynomial> {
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
    found.retain(|root| !root.is_natural());
    found
}

impl Solver<'_> {
    fn squares(&mut self, branch: &Branch, bounds: &[Constraint]) -> Result<Vec<Polynomial>, Exhausted> {
        let mut roots = plain_squares(branch);
        for bound in bounds.iter().filter(|bound| bound.polynomial.degree() > 1) {
            self.budget.spend(8 * bound.polynomial.weight())?;
            let reduced = branch.rules.reduce(&bound.polynomial, self.budget)?.rest;
            for form in [(*bound.polynomial).clone(), reduced] {
                roots.extend(completed_squares(form.negated()));
                if bound.is_equation {
                    roots.extend(completed_squares(form));
                }
            }
        }
        Ok(roots)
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
        let mut candidates = multiples(branch, &bounds);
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
            };
            branch.spent.products += usize::from(self.derive(branch, &constraint));
        }
        Ok(branch.spent.products > before)
    }
}
