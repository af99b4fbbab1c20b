//! Guessing an equation from values: one term as a polynomial in some others, by linear algebra modulo a prime.

use dashu_int::IBig;
use dashu_int::ops::{Gcd, RemEuclid};
use itertools::Itertools;

use super::searcher::Searcher;
use super::testing::{POINTS, points};
use crate::logic::Term;
use crate::prover::{Monomial, Point, Polynomial, number_of};

const PRIME: u64 = (1 << 61) - 1;
/// Of the numerator and of the denominator of a coefficient.
const LARGEST_COEFFICIENT: i128 = 5_000;
/// So many points more than unknowns make a fit no accident.
const SPARE_POINTS: usize = 4;
const MOST_CANDIDATES: usize = 400;

/// `multiplier * target = value`.
pub(super) struct Fit {
    pub(super) multiplier: IBig,
    pub(super) value: Polynomial,
}

fn reduced(value: u128) -> u64 {
    let folded = (value & u128::from(PRIME)) + (value >> 61);
    ((folded & u128::from(PRIME)) + (folded >> 61)) as u64 % PRIME
}

fn times(left: u64, right: u64) -> u64 {
    reduced(u128::from(left) * u128::from(right))
}

/// The pairs `(r, s)` of Euclid's algorithm, in each of which `s * value` is `r` modulo the prime.
fn remainders(value: u64) -> impl Iterator<Item = (i128, i128)> {
    let first = ((i128::from(PRIME), 0), (i128::from(value), 1));
    let next = |&((r, s), (next_r, next_s)): &((i128, i128), (i128, i128))| {
        let quotient = r.checked_div(next_r)?;
        Some(((next_r, next_s), (r - quotient * next_r, s - quotient * next_s)))
    };
    std::iter::successors(Some(first), next).map(|(_, pair)| pair)
}

fn inverse(value: u64) -> u64 {
    remainders(value)
        .find(|&(remainder, _)| remainder == 1)
        .map_or(0, |(_, factor)| factor.rem_euclid(PRIME.into()) as u64)
}

/// The small fraction that a residue stands for, with a positive denominator.
fn fraction(value: u64) -> Option<(i128, i128)> {
    let (numerator, denominator) =
        remainders(value).find(|&(remainder, _)| remainder <= LARGEST_COEFFICIENT)?;
    (denominator.abs() <= LARGEST_COEFFICIENT).then(|| (numerator * denominator.signum(), denominator.abs()))
}

/// Values at the points, and the combination of the candidates that has them.
struct Row {
    values: Vec<u64>,
    combination: Vec<u64>,
}

impl Row {
    /// Subtracts the multiple of another that makes it zero at that one's pivot, where that one is 1.
    fn eliminate(&mut self, other: &Row, pivot: usize) {
        if self.values[pivot] == 0 {
            return;
        }
        let factor = PRIME - self.values[pivot];
        self.combination.resize(self.combination.len().max(other.combination.len()), 0);
        let pairs = self
            .values
            .iter_mut()
            .zip(&other.values)
            .chain(self.combination.iter_mut().zip(&other.combination));
        for (own, &value) in pairs {
            *own = (*own + times(factor, value)) % PRIME;
        }
    }

    /// Scales it so that it is 1 at the pivot.
    fn normalise(&mut self, pivot: usize) {
        let scale = inverse(self.values[pivot]);
        for value in self.values.iter_mut().chain(&mut self.combination) {
            *value = times(*value, scale);
        }
    }

    fn is_zero(&self) -> bool {
        self.values.iter().all(|&value| value == 0)
    }
}

fn fit(combination: &[u64], monomials: &[&Monomial]) -> Option<Fit> {
    let fractions: Vec<(i128, i128)> =
        combination.iter().map(|&value| fraction((PRIME - value) % PRIME)).collect::<Option<_>>()?;
    let lcm = |lcm: IBig, &(_, denominator): &(i128, i128)| {
        &lcm * denominator / IBig::from((&lcm).gcd(IBig::from(denominator)))
    };
    let multiplier = fractions.iter().fold(IBig::ONE, lcm);
    let summand = |(&monomial, (numerator, denominator)): (&&Monomial, (i128, i128))| {
        (monomial.clone(), &multiplier * numerator / denominator)
    };
    let value = monomials.iter().zip(fractions).map(summand).collect();
    Some(Fit { multiplier, value })
}

/// All products of up to so many of some terms, the shortest first.
pub(super) fn products(terms: &[Term], degree: usize) -> Vec<Monomial> {
    let of_degree =
        |count: usize| terms.iter().copied().combinations_with_replacement(count).map(Monomial::of);
    (0..=degree).flat_map(of_degree).take(MOST_CANDIDATES).collect()
}

impl Searcher<'_> {
    fn residue(&mut self, term: Term, point: &Point) -> u64 {
        let value = self.value(term, point).unwrap_or_default();
        let store = &self.builder.store;
        let residue = number_of(store, store.sort_of(term), &value).rem_euclid(IBig::from(PRIME));
        u64::try_from(residue).unwrap_or_default()
    }

    /// The target by the first candidates that span it.
    pub(super) fn express(&mut self, target: Term, candidates: &[Monomial]) -> Option<Fit> {
        self.express_at(points(self.builder.store.free_in_term(target), POINTS), target, candidates)
    }

    pub(super) fn express_at(
        &mut self,
        mut points: Vec<Point>,
        target: Term,
        candidates: &[Monomial],
    ) -> Option<Fit> {
        let candidates = &candidates[..candidates.len().min(MOST_CANDIDATES)];
        points.retain(|point| self.value(target, point).is_some());
        let mut terms = vec![target];
        for term in candidates.iter().flat_map(Monomial::factors).copied().unique() {
            let known =
                points.iter().filter(|point| self.value(term, point).is_some()).cloned().collect_vec();
            if 2 * known.len() >= points.len() && term != target {
                points = known;
                terms.push(term);
            }
        }
        let mut column = |term: Term| points.iter().map(|point| self.residue(term, point)).collect_vec();
        let columns = terms.iter().map(|&term| column(term)).collect_vec();
        let mut rest = Row { values: columns[0].clone(), combination: Vec::new() };
        let mut basis: Vec<(usize, Row)> = Vec::new();
        let mut monomials = Vec::new();
        for monomial in candidates {
            if rest.is_zero() || basis.len() + SPARE_POINTS >= points.len() {
                break;
            }
            let indices: Option<Vec<usize>> = monomial
                .factors()
                .iter()
                .map(|factor| Some(1 + terms[1..].iter().position(|own| own == factor)?))
                .collect();
            let Some(indices) = indices else { continue };
            let values = (0..points.len())
                .map(|point| indices.iter().fold(1, |value, &index| times(value, columns[index][point])))
                .collect();
            let mut row = Row { values, combination: [vec![0; basis.len()], vec![1]].concat() };
            for (pivot, other) in &basis {
                row.eliminate(other, *pivot);
            }
            self.spent += (1 + basis.len()) * points.len() / 64;
            let Some(pivot) = row.values.iter().position(|&value| value != 0) else { continue };
            row.normalise(pivot);
            rest.eliminate(&row, pivot);
            basis.push((pivot, row));
            monomials.push(monomial);
        }
        let is_spanned = points.len() > SPARE_POINTS && rest.is_zero();
        if is_spanned { fit(&rest.combination, &monomials) } else { None }
    }
}
