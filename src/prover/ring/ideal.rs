//! Ideals of polynomials over the integers, by strong Gröbner bases.
//!
//! Divisibility and congruence are membership in an ideal, and the cofactors that show it are the witnesses
//! (Harrison, *Automating elementary number-theoretic proofs using Gröbner bases*, 2007). Most members never serve
//! in a proof, so each keeps only how it came from earlier ones.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use dashu_int::IBig;
use dashu_int::ops::{DivEuclid, ExtendedGcd, Gcd};

use super::polynomial::{Monomial, Polynomial};
use crate::limits::{Budget, Exhausted};

/// For one basis. One that is cut short still shows that some polynomials are members.
const MOST_WORK: usize = 20_000;

/// A sum of multiples of members, each by its index.
type Combination = Vec<(usize, Polynomial)>;

struct Member {
    polynomial: Polynomial,
    /// Empty for a generator.
    origin: Combination,
}

/// A member whose greatest summand rewrites others. Its coefficient is positive.
struct Divisor {
    member: usize,
    lead: Monomial,
    coefficient: IBig,
}

pub(crate) struct Ideal {
    /// The generators come first.
    members: Vec<Member>,
    generators: usize,
    basis: Vec<Divisor>,
}

/// What is left of a polynomial when members are taken away.
pub(crate) struct Residue {
    pub(crate) rest: Polynomial,
    taken: Combination,
}

/// The combinations that are yet to be reduced, those of the least monomial first.
#[derive(Default)]
struct Agenda {
    order: BinaryHeap<Reverse<(Monomial, usize)>>,
    combinations: Vec<Combination>,
}

impl Agenda {
    fn push(&mut self, rank: Monomial, combination: Combination) {
        self.order.push(Reverse((rank, self.combinations.len())));
        self.combinations.push(combination);
    }

    fn pop(&mut self) -> Option<Combination> {
        let Reverse((_, index)) = self.order.pop()?;
        Some(std::mem::take(&mut self.combinations[index]))
    }

    /// The combination in which the leads cancel, and the one that leaves the gcd of their coefficients.
    fn push_overlaps(&mut self, first: &Divisor, second: &Divisor) {
        let lead = first.lead.least_multiple(&second.lead);
        let part = |divisor: &Divisor, coefficient: IBig| {
            let cofactor = lead.over(&divisor.lead).map(|monomial| (monomial, coefficient));
            (divisor.member, Polynomial::from_iter(cofactor))
        };
        let (a, b) = (&first.coefficient, &second.coefficient);
        let common = IBig::from(a.gcd(b));
        let are_coprime = common.is_one() && lead.degree() == first.lead.degree() + second.lead.degree();
        if !are_coprime {
            self.push(lead.clone(), vec![part(first, b / &common), part(second, -a / &common)]);
        }
        if common != *a && common != *b {
            let (_, x, y) = a.gcd_ext(b);
            self.push(lead.clone(), vec![part(first, x), part(second, y)]);
        }
    }
}

impl Ideal {
    pub(crate) fn new(generators: &[Polynomial], budget: &mut Budget) -> Result<Ideal, Exhausted> {
        let member = |own: &Polynomial| Member { polynomial: own.clone(), origin: Vec::new() };
        let members = generators.iter().map(member).collect();
        let mut ideal = Ideal { members, generators: generators.len(), basis: Vec::new() };
        let mut agenda = Agenda::default();
        for index in 0..generators.len() {
            agenda.push(Monomial::default(), vec![(index, Polynomial::constant(1))]);
        }
        let end = budget.left().saturating_sub(MOST_WORK);
        while budget.left() >= end
            && let Some(combination) = agenda.pop()
        {
            ideal.extend(combination, &mut agenda, budget)?;
        }
        Ok(ideal)
    }

    fn extend(
        &mut self,
        mut origin: Combination,
        agenda: &mut Agenda,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let mut sum = Polynomial::default();
        for (member, factor) in &origin {
            sum.add_product(factor, &self.members[*member].polynomial);
        }
        let Residue { rest, taken } = self.residue(&sum, budget)?;
        let Some((lead, coefficient)) = rest.summands().next_back().filter(|_| rest.limit().is_none()) else {
            return Ok(());
        };
        let sign = coefficient.signum();
        let divisor =
            Divisor { member: self.members.len(), lead: lead.clone(), coefficient: coefficient * &sign };
        origin.extend(taken.into_iter().map(|(member, factor)| (member, factor.negated())));
        let origin = origin.into_iter().map(|(member, factor)| (member, factor.scaled(&sign))).collect();
        self.members.push(Member { polynomial: rest.scaled(&sign), origin });

        budget.spend(self.basis.len())?;
        for other in &self.basis {
            agenda.push_overlaps(other, &divisor);
        }
        // The overlap with the new divisor has all that such a one would still give.
        self.basis.retain(|other| {
            other.lead.over(&divisor.lead).is_none() || !(&other.coefficient % &divisor.coefficient).is_zero()
        });
        self.basis.push(divisor);
        Ok(())
    }

    /// Two polynomials that differ by a member have the same rest, if the basis is whole.
    pub(crate) fn residue(&self, polynomial: &Polynomial, budget: &mut Budget) -> Result<Residue, Exhausted> {
        let mut residue = Residue { rest: polynomial.clone(), taken: Vec::new() };
        let mut next = polynomial.monomials().next_back().cloned();
        while let Some(monomial) = next.filter(|_| residue.rest.limit().is_none()) {
            budget.spend(1 + (self.basis.len() + residue.rest.len()) / 16)?;
            let fitting = self.basis.iter().filter_map(|own| Some((own, monomial.over(&own.lead)?)));
            if let Some((divisor, cofactor)) = fitting.min_by_key(|(own, _)| &own.coefficient) {
                let quotient = residue.rest.coefficient(&monomial).div_euclid(&divisor.coefficient);
                let factor = Polynomial::from_iter([(cofactor, quotient)]);
                if !factor.is_zero() {
                    let member = &self.members[divisor.member].polynomial;
                    budget.spend(member.weight() * factor.weight() / 2)?;
                    residue.rest.add_product(&factor.negated(), member);
                    residue.taken.push((divisor.member, factor));
                }
            }
            next = residue.rest.monomial_below(&monomial).cloned();
        }
        Ok(residue)
    }

    /// A factor for each generator, such that they add up to the polynomial. `None` if it is not seen to be a member.
    pub(crate) fn cofactors(
        &self,
        polynomial: &Polynomial,
        budget: &mut Budget,
    ) -> Result<Option<Vec<Polynomial>>, Exhausted> {
        let Residue { rest, taken } = self.residue(polynomial, budget)?;
        if !rest.is_zero() {
            return Ok(None);
        }
        let mut factors = vec![Polynomial::default(); self.members.len()];
        for (member, factor) in taken {
            factors[member] = factors[member].plus(&factor);
        }
        for member in self.members[self.generators..].iter().rev() {
            let own = factors.pop().unwrap_or_default();
            if own.limit().is_some() {
                return Ok(None);
            }
            for (earlier, factor) in &member.origin {
                budget.spend(own.weight() * factor.weight() / 2)?;
                factors[*earlier].add_product(&own, factor);
            }
        }
        Ok(factors.iter().all(|own| own.limit().is_none()).then_some(factors))
    }

    pub(crate) fn basis(&self) -> impl Iterator<Item = &Polynomial> {
        self.basis.iter().map(|divisor| &self.members[divisor.member].polynomial)
    }
}
