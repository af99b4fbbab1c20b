//! Polynomials with integer coefficients. Their atoms are the terms that cannot be multiplied out.
//!
//! Naturals and integers share them: `int(n)` has the polynomial of `n`.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use itertools::Itertools;
use smallvec::SmallVec;

use crate::limits;
use crate::logic::{Operation, Sort, Store, Term, is_within_digit_limit};
use crate::prover::obstacle::Limit;

/// A sorted product. The order is by degree first, so multiplying two by a third keeps it.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Monomial {
    degree: usize,
    factors: SmallVec<[Term; 4]>,
}

impl Monomial {
    pub(crate) fn of(factors: impl IntoIterator<Item = Term>) -> Monomial {
        let mut factors: SmallVec<[Term; 4]> = factors.into_iter().collect();
        factors.sort_unstable();
        Monomial { degree: factors.len(), factors }
    }

    pub(crate) fn factors(&self) -> &[Term] {
        &self.factors
    }

    pub(crate) fn degree(&self) -> usize {
        self.degree
    }

    pub(crate) fn as_atom(&self) -> Option<Term> {
        if let [atom] = self.factors[..] { Some(atom) } else { None }
    }

    pub(crate) fn times(&self, other: &Monomial) -> Monomial {
        Monomial::of(self.factors.iter().chain(&other.factors).copied())
    }

    /// The quotient, if there is no remainder.
    pub(crate) fn over(&self, divisor: &Monomial) -> Option<Monomial> {
        let mut factors = self.factors.clone();
        for factor in &divisor.factors {
            factors.remove(factors.iter().position(|other| other == factor)?);
        }
        Some(Monomial { degree: factors.len(), factors })
    }

    /// The least common multiple.
    pub(super) fn least_multiple(&self, other: &Monomial) -> Monomial {
        let both = itertools::merge_join_by(&self.factors, &other.factors, Ord::cmp);
        Monomial::of(both.map(|factor| *factor.into_left()))
    }

    pub(crate) fn square_root(&self) -> Option<Monomial> {
        let root = Monomial::of(self.factors.iter().step_by(2).copied());
        (root.times(&root) == *self).then_some(root)
    }

    /// Whether no factor is an integer, so that it is not negative.
    pub(crate) fn is_natural(&self, store: &Store) -> bool {
        !self.factors.iter().any(|&factor| store.is_integer(factor))
    }

    fn term(&self, store: &mut Store, sort: Sort, coefficient: &UBig) -> Term {
        let at_sort =
            |&factor: &Term| if store.sort_of(factor) == sort { factor } else { store.cast(factor) };
        let mut factors = self.factors.iter().map(at_sort).collect::<SmallVec<[Term; 4]>>().into_iter();
        let numeral = store.number_of(sort, coefficient);
        let first = if coefficient.is_one() { factors.next().unwrap_or(numeral) } else { numeral };
        factors.fold(first, |product, factor| store.mul(product, factor))
    }
}

/// No coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Polynomial(BTreeMap<Monomial, IBig>);

impl FromIterator<(Monomial, IBig)> for Polynomial {
    fn from_iter<I: IntoIterator<Item = (Monomial, IBig)>>(summands: I) -> Polynomial {
        let mut sum = Polynomial::default();
        for (monomial, coefficient) in summands {
            sum.add(monomial, coefficient);
        }
        sum
    }
}

impl From<Monomial> for Polynomial {
    fn from(monomial: Monomial) -> Polynomial {
        Polynomial::from_iter([(monomial, IBig::ONE)])
    }
}

impl Polynomial {
    pub(crate) fn constant(value: impl Into<IBig>) -> Polynomial {
        Polynomial::from_iter([(Monomial::default(), value.into())])
    }

    pub(crate) fn atom(term: Term) -> Polynomial {
        Monomial::of([term]).into()
    }

    /// From the least monomial.
    pub(crate) fn summands(&self) -> impl DoubleEndedIterator<Item = (&Monomial, &IBig)> + Clone {
        self.0.iter()
    }

    pub(crate) fn monomials(&self) -> impl DoubleEndedIterator<Item = &Monomial> + Clone {
        self.0.keys()
    }

    /// The greatest of its monomials that is less than another.
    pub(super) fn monomial_below(&self, bound: &Monomial) -> Option<&Monomial> {
        self.0.range(..bound).next_back().map(|(monomial, _)| monomial)
    }

    /// One that each summand has.
    pub(crate) fn common_atom(&self) -> Option<Term> {
        let mut atoms = self.monomials().next()?.factors.iter().copied();
        atoms.find(|atom| self.monomials().all(|monomial| monomial.factors.contains(atom)))
    }

    /// With repetitions.
    pub(crate) fn atoms(&self) -> impl Iterator<Item = Term> + '_ {
        self.0.keys().flat_map(|monomial| monomial.factors.iter().copied())
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// A measure of the work that reading it takes.
    pub(crate) fn weight(&self) -> usize {
        self.0.iter().map(|(monomial, value)| 1 + monomial.degree / 4 + value.bit_len() / 256).sum()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn degree(&self) -> usize {
        self.0.keys().next_back().map_or(0, Monomial::degree)
    }

    pub(crate) fn coefficient(&self, monomial: &Monomial) -> IBig {
        self.0.get(monomial).cloned().unwrap_or_default()
    }

    pub(crate) fn constant_part(&self) -> IBig {
        self.coefficient(&Monomial::default())
    }

    pub(crate) fn is_constant(&self) -> bool {
        self.degree() == 0
    }

    /// Whether no coefficient is negative.
    pub(crate) fn is_positive(&self) -> bool {
        self.0.values().all(|coefficient| *coefficient > IBig::ZERO)
    }

    /// Whether it is a term of the naturals.
    pub(crate) fn is_natural(&self, store: &Store) -> bool {
        self.is_positive() && self.sort(store) == Sort::NAT
    }

    /// The integers if an atom is one, and else the naturals.
    pub(crate) fn sort(&self, store: &Store) -> Sort {
        let int = store.integers();
        int.filter(|_| self.atoms().any(|atom| store.is_integer(atom))).unwrap_or(Sort::NAT)
    }

    pub(crate) fn within_limits(self) -> Result<Polynomial, Limit> {
        self.limit().map_or(Ok(self), Err)
    }

    /// The limit that it is past.
    pub(crate) fn limit(&self) -> Option<Limit> {
        if self.len() > limits::MONOMIALS || self.degree() > limits::DEGREE {
            return Some(Limit::Polynomial);
        }
        let is_short = |coefficient: &IBig| {
            coefficient.bit_len() < 64 || is_within_digit_limit(&coefficient.unsigned_abs())
        };
        if self.0.values().all(is_short) { None } else { Some(Limit::Digits) }
    }

    fn add(&mut self, monomial: Monomial, coefficient: IBig) {
        match self.0.entry(monomial) {
            Entry::Vacant(_) if coefficient.is_zero() => {}
            Entry::Vacant(entry) => {
                entry.insert(coefficient);
            }
            Entry::Occupied(mut entry) => {
                *entry.get_mut() += coefficient;
                if entry.get().is_zero() {
                    entry.remove();
                }
            }
        }
    }

    pub(crate) fn add_product(&mut self, left: &Polynomial, right: &Polynomial) {
        for ((first, a), (second, b)) in itertools::iproduct!(&left.0, &right.0) {
            self.add(first.times(second), a * b);
        }
    }

    pub(crate) fn plus(&self, other: &Polynomial) -> Polynomial {
        let mut sum = self.clone();
        for (monomial, coefficient) in &other.0 {
            sum.add(monomial.clone(), coefficient.clone());
        }
        sum
    }

    pub(crate) fn minus(&self, other: &Polynomial) -> Polynomial {
        self.plus(&other.negated())
    }

    pub(crate) fn shifted(&self, amount: impl Into<IBig>) -> Polynomial {
        self.plus(&Polynomial::constant(amount))
    }

    pub(crate) fn negated(&self) -> Polynomial {
        self.scaled(&IBig::NEG_ONE)
    }

    pub(crate) fn scaled(&self, factor: &IBig) -> Polynomial {
        self.0.iter().map(|(monomial, coefficient)| (monomial.clone(), coefficient * factor)).collect()
    }

    pub(crate) fn times(&self, other: &Polynomial) -> Polynomial {
        let mut product = Polynomial::default();
        product.add_product(self, other);
        product
    }

    /// The greatest common divisor of the coefficients, but for the constant. Zero if there is no other.
    pub(crate) fn content(&self) -> IBig {
        let coefficients = self.0.iter().filter(|(monomial, _)| monomial.degree > 0);
        coefficients.fold(UBig::ZERO, |content, (_, value)| content.gcd(value.unsigned_abs())).into()
    }

    /// The quotient, if there is no remainder and it is found in a few steps.
    pub(crate) fn over(&self, divisor: &Polynomial) -> Option<Polynomial> {
        let (lead, lead_coefficient) = divisor.0.last_key_value()?;
        let mut rest = self.clone();
        let mut quotient = Polynomial::default();
        while let Some((monomial, coefficient)) = rest.0.last_key_value() {
            if !(coefficient % lead_coefficient).is_zero() || quotient.len() > limits::MONOMIALS {
                return None;
            }
            let summand = Polynomial::from_iter([(monomial.over(lead)?, coefficient / lead_coefficient)]);
            rest.add_product(&summand.negated(), divisor);
            quotient = quotient.plus(&summand);
        }
        Some(quotient)
    }

    /// `(factor, rest)`, such that it is `atom * factor + rest` and the rest is without the atom.
    pub(crate) fn around(&self, atom: Term) -> (Polynomial, Polynomial) {
        let atom = Monomial::of([atom]);
        let mut factor = Polynomial::default();
        let mut rest = Polynomial::default();
        for (monomial, coefficient) in &self.0 {
            match monomial.over(&atom) {
                Some(quotient) => factor.add(quotient, coefficient.clone()),
                None => rest.add(monomial.clone(), coefficient.clone()),
            }
        }
        (factor, rest)
    }

    /// The sum of its positive summands, whose atoms are naturals. For a natural polynomial, that is all.
    pub(crate) fn term(&self, store: &mut Store) -> Term {
        self.positive_part(store, Sort::NAT)
    }

    /// The same in a sort that has all its atoms.
    pub(crate) fn positive_part(&self, store: &mut Store, sort: Sort) -> Term {
        let positive = self.0.iter().filter(|(_, coefficient)| **coefficient > IBig::ZERO);
        let summands =
            positive.map(|(monomial, value)| monomial.term(store, sort, &value.unsigned_abs())).collect_vec();
        summands
            .into_iter()
            .reduce(|sum, summand| store.add(sum, summand))
            .unwrap_or_else(|| store.zero(sort))
    }

    /// The whole of it as a term of a sort, if there is one.
    pub(crate) fn as_term(&self, store: &mut Store, sort: Sort) -> Option<Term> {
        if !store.is_int(sort) {
            return (sort == Sort::NAT && self.is_natural(store)).then(|| self.term(store));
        }
        let [added, taken] = [self, &self.negated()].map(|part| part.positive_part(store, sort));
        Some(if self.is_positive() {
            added
        } else if self.negated().is_positive() {
            store.negation(taken)
        } else {
            store.operation(Operation::Subtract, added, taken)
        })
    }

    /// `(left, right)`, such that it is `right - left`.
    pub(crate) fn sides(&self, store: &mut Store) -> (Term, Term) {
        let sort = self.sort(store);
        (self.negated().positive_part(store, sort), self.positive_part(store, sort))
    }
}
