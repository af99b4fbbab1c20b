//! Powers whose exponent is no small numeral: their laws, and the bounds that they keep.

use dashu_int::ops::Gcd;
use dashu_int::{IBig, UBig};
use itertools::Itertools;

use super::branch::Branch;
use super::evidence::Fact;
use super::solver::Solver;
use crate::derive::Lemma;
use crate::kernel::{Law, Rule};
use crate::limits::{self, Exhausted};
use crate::logic::{Operation, Term, TermKind};
use crate::prover::ring::{Monomial, Polynomial};

const MOST_ROUNDS: usize = 8;
/// Among more, pairs are not compared.
const MOST_POWERS: usize = 24;

impl Solver<'_> {
    pub(super) fn as_power(&self, term: Term) -> Option<(Term, Term)> {
        let TermKind::Operation(Operation::Power, base, exponent) = self.builder.store.term(term) else {
            return None;
        };
        Some((base, exponent))
    }

    fn term_of(&mut self, monomial: &Monomial, coefficient: &IBig) -> Term {
        Polynomial::from_iter([(monomial.clone(), coefficient.clone())]).term(&mut self.builder.store)
    }

    /// An equation that takes a power apart, by its exponent if it can and else by its base.
    pub(super) fn power_equation(
        &mut self,
        branch: &Branch,
        power: Term,
        normal: &[Polynomial],
    ) -> Option<Fact> {
        let (base, exponent) = self.as_power(power)?;
        let written = self.polynomial(exponent)?;
        let by_exponent = [&normal[1], &*written]
            .into_iter()
            .filter(|form| form.is_natural())
            .find_map(|form| self.by_exponent(power, base, form));
        if by_exponent.is_some() || normal[1].is_constant() {
            return by_exponent;
        }
        let written = self.polynomial(base)?;
        [&*written, &normal[0]]
            .into_iter()
            .filter(|form| form.is_natural())
            .find_map(|form| self.by_base(branch, form, exponent))
    }

    fn by_exponent(&mut self, power: Term, base: Term, exponent: &Polynomial) -> Option<Fact> {
        if exponent.is_constant() {
            let numeral = exponent.term(&mut self.builder.store);
            let same = self.builder.store.operation(Operation::Power, base, numeral);
            return (same != power).then(|| self.axiom(Rule::EqR(same)));
        }
        let (monomial, coefficient) = exponent.summands().next()?;
        if exponent.len() == 1 {
            let times = u32::try_from(coefficient)
                .ok()
                .filter(|&times| (2..=limits::DEGREE).contains(&(times as usize)))?;
            let terms = [base, self.term_of(monomial, &IBig::ONE), self.builder.store.numeral(times)];
            return Some(self.lemma(Lemma::PowMul, &terms));
        }
        let least = self.term_of(monomial, coefficient);
        let rest: Polynomial =
            exponent.summands().skip(1).map(|(monomial, value)| (monomial.clone(), value.clone())).collect();
        let rest = rest.term(&mut self.builder.store);
        Some(if self.builder.store.as_numeral(least) == Some(1) {
            self.axiom(Rule::Law(Law::PowerSucc, base, rest))
        } else {
            self.lemma(Lemma::PowAdd, &[base, rest, least])
        })
    }

    fn by_base(&mut self, branch: &Branch, base: &Polynomial, exponent: Term) -> Option<Fact> {
        let (monomial, coefficient) = base.summands().exactly_one().ok()?;
        let Some((&last, others)) = monomial.factors().split_last() else {
            let factor = IBig::from(self.shared_factor(branch, coefficient)?);
            let terms =
                [self.term_of(monomial, &factor), self.term_of(monomial, &(coefficient / &factor)), exponent];
            return Some(self.lemma(Lemma::MulPow, &terms));
        };
        if !others.is_empty() || !coefficient.is_one() {
            let first = self.term_of(&Monomial::of(others.iter().copied()), coefficient);
            return Some(self.lemma(Lemma::MulPow, &[first, last, exponent]));
        }
        let (inner_base, inner_exponent) = self.as_power(last)?;
        let law = self.lemma(Lemma::PowMul, &[inner_base, inner_exponent, exponent]);
        let sides = self.builder.store.atom_terms(law.formula);
        let turned = self.builder.store.equal(sides[1], sides[0]);
        Some(self.infer(turned, &[law.evidence], |builder, proofs| builder.symmetry(proofs[0])))
    }

    /// A proper factor of a number that the base of another power has too.
    fn shared_factor(&self, branch: &Branch, number: &IBig) -> Option<UBig> {
        let number = UBig::try_from(number.clone()).ok()?;
        let bases =
            branch.opened.iter().filter_map(|&call| self.builder.store.as_number(self.as_power(call)?.0));
        bases.map(|base| base.gcd(&number)).find(|factor| UBig::ONE < *factor && *factor < number)
    }

    /// Adds the facts on powers that the model does not meet, and returns whether there are any.
    pub(super) fn bound_powers(&mut self, branch: &mut Branch) -> Result<bool, Exhausted> {
        let is_atomic = |call: &&Term| !branch.resolved.contains(call);
        let powers: Vec<(Term, Term)> = branch
            .calls
            .iter()
            .filter(is_atomic)
            .filter_map(|&call| self.as_power(call))
            .take(MOST_POWERS)
            .collect();
        if powers.is_empty() || branch.spent.power_rounds >= MOST_ROUNDS {
            return Ok(false);
        }
        branch.spent.power_rounds += 1;
        self.budget.spend(40 * powers.len() * powers.len())?;
        let mut lemmas = Vec::new();
        for &(a, m) in &powers {
            for lemma in [Lemma::PowPositive, Lemma::OnePow, Lemma::ZeroPow, Lemma::PowAboveExponent] {
                lemmas.push(self.lemma(lemma, &[a, m]));
            }
            lemmas.extend([Lemma::PowOfZero, Lemma::PowAboveBase].map(|lemma| self.lemma(lemma, &[m, a])));
            for &(b, n) in powers.iter().filter(|&&other| other != (a, m)) {
                lemmas.push(self.lemma(Lemma::PowMonotone, &[a, b, m, n]));
                if self.value(branch, a) == self.value(branch, b) {
                    lemmas.push(self.lemma(Lemma::PowLargerExponent, &[a, m, n]));
                }
                if self.value(branch, m) == self.value(branch, n) {
                    lemmas.push(self.lemma(Lemma::PowLargerBase, &[a, b, m]));
                }
            }
        }
        lemmas.retain(|lemma| self.agrees(branch, lemma.formula, true) != Some(true));
        Ok(branch.assert_new(lemmas))
    }
}
