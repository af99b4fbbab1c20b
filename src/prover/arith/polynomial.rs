//! Polynomials with natural coefficients, over the terms that are no sum, product or successor.

use std::collections::BTreeMap;

use itertools::Itertools;
use smallvec::SmallVec;

use crate::limits;
use crate::logic::{Store, Term};

/// A sorted product. The order is by degree first, so multiplying two by a third keeps it.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Monomial {
    degree: usize,
    factors: SmallVec<[Term; 4]>,
}

impl Monomial {
    pub(super) fn of(factors: impl IntoIterator<Item = Term>) -> Monomial {
        let factors: SmallVec<[Term; 4]> = factors.into_iter().sorted().collect();
        Monomial { degree: factors.len(), factors }
    }

    /// What this must be multiplied by to give `multiple`, if that is a proper multiple.
    pub(super) fn cofactor(&self, multiple: &Monomial) -> Option<Monomial> {
        let mut rest = multiple.factors.clone();
        for factor in &self.factors {
            rest.remove(rest.iter().position(|other| other == factor)?);
        }
        (self.degree > 0 && !rest.is_empty()).then(|| Monomial::of(rest))
    }

    pub(super) fn term(&self, store: &mut Store, coefficient: u32) -> Term {
        let mut factors = self.factors.iter().copied();
        let numeral = store.numeral(coefficient);
        let first = if coefficient == 1 { factors.next().unwrap_or(numeral) } else { numeral };
        factors.fold(first, |product, factor| store.mul(product, factor))
    }
}

/// No coefficient is zero. Operations give `None` where the result would be too large to prove.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Polynomial(pub(super) BTreeMap<Monomial, u32>);

const MAX_MONOMIALS: usize = 2_000;
const MAX_DEGREE: usize = 200;

impl Polynomial {
    fn collect(summands: impl IntoIterator<Item = (Monomial, u32)>) -> Option<Polynomial> {
        let mut sum = BTreeMap::new();
        for (monomial, coefficient) in summands.into_iter().filter(|&(_, coefficient)| coefficient > 0) {
            let is_too_high = monomial.degree > MAX_DEGREE;
            let total: &mut u32 = sum.entry(monomial).or_default();
            *total = total.checked_add(coefficient).filter(|&total| total <= limits::NUMERAL)?;
            if is_too_high || sum.len() > MAX_MONOMIALS {
                return None;
            }
        }
        Some(Polynomial(sum))
    }

    pub(super) fn constant(value: u32) -> Option<Polynomial> {
        Polynomial::collect([(Monomial::default(), value)])
    }

    pub(super) fn atom(term: Term) -> Option<Polynomial> {
        Polynomial::collect([(Monomial::of([term]), 1)])
    }

    pub(super) fn plus(&self, other: &Polynomial) -> Option<Polynomial> {
        Polynomial::collect(self.0.clone().into_iter().chain(other.0.clone()))
    }

    pub(super) fn times(&self, other: &Polynomial) -> Option<Polynomial> {
        if self.0.len() * other.0.len() > 10 * MAX_MONOMIALS {
            return None;
        }
        Polynomial::collect(itertools::iproduct!(&self.0, &other.0).map(|((left, a), (right, b))| {
            (Monomial::of(left.factors.iter().chain(&right.factors).copied()), a.saturating_mul(*b))
        }))
    }

    /// The difference, if it has no negative coefficient.
    pub(super) fn minus(&self, other: &Polynomial) -> Option<Polynomial> {
        let mut difference = self.0.clone();
        for (monomial, &coefficient) in &other.0 {
            let rest = difference.get_mut(monomial)?;
            *rest = rest.checked_sub(coefficient)?;
        }
        Polynomial::collect(difference)
    }

    /// A term with this value.
    pub(crate) fn term(&self, store: &mut Store) -> Term {
        let summands =
            self.0.iter().map(|(monomial, &coefficient)| monomial.term(store, coefficient)).collect_vec();
        summands.into_iter().reduce(|sum, summand| store.add(sum, summand)).unwrap_or(Term::ZERO)
    }

    /// The polynomial less one, if it has a constant part.
    pub(crate) fn predecessor(&self) -> Option<Polynomial> {
        self.minus(&Polynomial::constant(1)?)
    }

    pub(crate) fn is_constant(&self) -> bool {
        self.0.keys().all(|monomial| monomial.degree == 0)
    }
}
