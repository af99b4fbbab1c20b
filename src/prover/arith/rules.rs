//! Equations as rules that rewrite polynomials.

use dashu_int::IBig;
use dashu_int::ops::{Abs, Gcd};

use super::sums::{Constraint, Multiples};
use crate::limits::{Budget, Exhausted};
use crate::logic::Term;
use crate::prover::ring::{Monomial, Polynomial};
use crate::support::OrderedMap;

#[derive(Default)]
pub(super) struct Rules {
    /// An equation has none of the atoms before its own.
    pub(super) solved: OrderedMap<Term, Constraint>,
    /// These have no solved atom.
    pub(super) others: Vec<(Monomial, Constraint)>,
    /// How many equations they were made from.
    pub(super) sources: usize,
}

/// A multiple of the polynomial is `rest` plus the sum of `used`.
pub(super) struct Reduction {
    pub(super) rest: Polynomial,
    pub(super) used: Multiples,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scaling {
    Never,
    IfNeeded,
}

impl Reduction {
    /// Takes away a monomial that is a multiple of the lead of an equation.
    fn eliminate(&mut self, monomial: &Monomial, lead: &Monomial, equation: &Constraint) {
        let own = self.rest.coefficient(monomial);
        let leading = equation.polynomial.coefficient(lead);
        let scale = leading.clone().abs() / IBig::from((&own).gcd(&leading));
        if !scale.is_one() {
            self.rest = self.rest.scaled(&scale);
            for (_, factor) in &mut self.used {
                *factor = factor.scaled(&scale);
            }
        }
        let factor =
            Polynomial::from_iter(monomial.over(lead).map(|cofactor| (cofactor, own * scale / leading)));
        self.rest.add_product(&factor.negated(), &equation.polynomial);
        match self.used.iter_mut().rev().find(|(other, _)| other.evidence == equation.evidence) {
            Some((_, earlier)) => *earlier = earlier.plus(&factor),
            None => self.used.push((equation.clone(), factor)),
        }
    }
}

impl Rules {
    pub(super) fn equations(&self) -> impl Iterator<Item = &Constraint> {
        self.solved.values().chain(self.others.iter().map(|(_, equation)| equation))
    }

    /// The earliest solved atom goes first, so that none comes back.
    fn next_step(&self, rest: &Polynomial, scaling: Scaling) -> Option<(Monomial, Monomial, &Constraint)> {
        if let Some(index) = rest.atoms().filter_map(|atom| self.solved.get_index_of(&atom)).min() {
            let (atom, equation) = self.solved.get_index(index)?;
            let monomial = rest.monomials().rev().find(|monomial| monomial.factors().contains(atom))?;
            return Some((monomial.clone(), Monomial::of([*atom]), equation));
        }
        itertools::iproduct!(rest.summands().rev(), &self.others).find_map(
            |((monomial, own), (lead, equation))| {
                monomial.over(lead)?;
                let fits =
                    scaling == Scaling::IfNeeded || (own % equation.polynomial.coefficient(lead)).is_zero();
                fits.then(|| (monomial.clone(), lead.clone(), equation))
            },
        )
    }

    /// It stops early where the rest would pass a limit.
    pub(super) fn reduction(
        &self,
        polynomial: &Polynomial,
        scaling: Scaling,
        budget: &mut Budget,
    ) -> Result<Reduction, Exhausted> {
        let mut reduction = Reduction { rest: polynomial.clone(), used: Vec::new() };
        while let Some((monomial, lead, equation)) = self.next_step(&reduction.rest, scaling) {
            budget.spend(
                equation.polynomial.weight() + reduction.rest.weight() * (1 + self.others.len()) / 8,
            )?;
            reduction.eliminate(&monomial, &lead, equation);
            if reduction.rest.limit().is_some() {
                return Ok(Reduction { rest: polynomial.clone(), used: Vec::new() });
            }
        }
        reduction.used.retain(|(_, factor)| !factor.is_zero());
        Ok(reduction)
    }

    /// A polynomial without the solved atoms. The other equations are not used.
    pub(super) fn solved_form(
        &self,
        polynomial: &Polynomial,
        budget: &mut Budget,
    ) -> Result<Polynomial, Exhausted> {
        let solved = Rules { solved: self.solved.clone(), ..Rules::default() };
        Ok(solved.reduce(polynomial, budget)?.rest)
    }

    /// The polynomial itself is `rest` plus the sum of `used`.
    pub(super) fn reduce(
        &self,
        polynomial: &Polynomial,
        budget: &mut Budget,
    ) -> Result<Reduction, Exhausted> {
        self.reduction(polynomial, Scaling::Never, budget)
    }
}
