//! Powers whose exponent is no small numeral: their laws, and the bounds that they keep.

use dashu_int::ops::{Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use itertools::Itertools;

use super::branch::Branch;
use super::evidence::Fact;
use super::solver::{IdealUse, Solver};
use crate::derive::Lemma;
use crate::kernel::{Law, Rule};
use crate::limits::{self, Exhausted};
use crate::logic::{Operation, Sort, Term};
use crate::prover::ring::{Monomial, Outermost, Polynomial};

const MOST_ROUNDS: usize = 8;
/// Among more, pairs are not compared.
const MOST_POWERS: usize = 24;

impl Solver<'_> {
    pub(super) fn as_power(&self, term: Term) -> Option<(Term, Term)> {
        let Outermost::Power(base, exponent) = Outermost::of(&self.builder.store, term) else {
            return None;
        };
        Some((base, exponent))
    }

    fn term_of(&mut self, sort: Sort, monomial: &Monomial, coefficient: &IBig) -> Term {
        let summand = Polynomial::from_iter([(monomial.clone(), coefficient.clone())]);
        summand.as_term(&mut self.builder.store, sort).expect("the summand is of a term of that sort")
    }

    /// Those of some polynomials that are terms of a sort.
    fn of_sort<'p>(&self, sort: Sort, forms: [&'p Polynomial; 2]) -> Vec<&'p Polynomial> {
        forms.into_iter().filter(|form| sort != Sort::NAT || form.is_natural(&self.builder.store)).collect()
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
        let mut forms = [&normal[1], &written];
        // The witness of a hypothesis such as `3 | n + 3` would hide that `a ^ (n + 3)` is a multiple of `a ^ n`.
        if self.ideal_use != IdealUse::None && !normal[1].is_constant() {
            forms.reverse();
        }
        let by_exponent =
            self.of_sort(Sort::NAT, forms).into_iter().find_map(|form| self.by_exponent(power, base, form));
        if by_exponent.is_some() || normal[1].is_constant() {
            return by_exponent;
        }
        let written = self.polynomial(base)?;
        let sort = self.builder.store.sort_of(base);
        self.of_sort(sort, [&written, &normal[0]])
            .into_iter()
            .find_map(|form| self.by_base(branch, sort, form, exponent))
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
            let terms =
                [base, self.term_of(Sort::NAT, monomial, &IBig::ONE), self.builder.store.numeral(times)];
            return Some(self.lemma(Lemma::PowMul, &terms));
        }
        let least = self.term_of(Sort::NAT, monomial, coefficient);
        let rest: Polynomial =
            exponent.summands().skip(1).map(|(monomial, value)| (monomial.clone(), value.clone())).collect();
        let rest = rest.term(&mut self.builder.store);
        Some(if self.builder.store.as_numeral(least) != Some(1) {
            self.lemma(Lemma::PowAdd, &[base, rest, least])
        } else if self.builder.store.is_integer(base) {
            self.lemma(Lemma::IntPowSucc, &[base, rest])
        } else {
            self.axiom(Rule::Law(Law::PowerSucc, base, rest))
        })
    }

    fn by_base(&mut self, branch: &Branch, sort: Sort, base: &Polynomial, exponent: Term) -> Option<Fact> {
        let (monomial, coefficient) = base.summands().exactly_one().ok()?;
        let Some((&last, others)) = monomial.factors().split_last() else {
            let factor = IBig::from(self.shared_factor(branch, coefficient)?);
            let terms = [
                self.term_of(sort, monomial, &factor),
                self.term_of(sort, monomial, &(coefficient / &factor)),
                exponent,
            ];
            return Some(self.lemma(Lemma::MulPow, &terms));
        };
        let last = self.term_of(sort, &Monomial::of([last]), &IBig::ONE);
        if !others.is_empty() || !coefficient.is_one() {
            let first = self.term_of(sort, &Monomial::of(others.iter().copied()), coefficient);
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
        let number = number.unsigned_abs();
        let bases =
            branch.opened.iter().filter_map(|&call| self.builder.store.as_constant(self.as_power(call)?.0));
        bases
            .map(|base| base.unsigned_abs().gcd(&number))
            .find(|factor| UBig::ONE < *factor && *factor < number)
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
        // A congruence needs at most that a power is positive.
        let rivals = if self.ideal_use == IdealUse::Alone { 1 } else { powers.len() };
        self.budget.spend(40 * powers.len() * rivals)?;
        let (signed, powers): (Vec<_>, Vec<_>) =
            powers.into_iter().partition(|&(base, _)| self.builder.store.is_integer(base));
        let mut lemmas = Vec::new();
        // A power of an integer is one of a natural, but for its sign.
        for (a, m) in signed {
            let zero = self.builder.store.integer(0);
            let is_negative = self.builder.store.less(a, zero);
            lemmas.push(self.lemma(Lemma::IntPowOfNatural, &[a, m]));
            if self.agrees(branch, is_negative, true) == Some(true) {
                lemmas.push(self.lemma(Lemma::IntPowOfNegative, &[a, m]));
            }
        }
        for &(a, m) in &powers {
            for lemma in [Lemma::PowPositive, Lemma::OnePow, Lemma::ZeroPow] {
                lemmas.push(self.lemma(lemma, &[a, m]));
            }
            if self.ideal_use == IdealUse::Alone {
                lemmas.push(self.lemma(Lemma::PowOfZero, &[m, a]));
                continue;
            }
            lemmas.push(self.lemma(Lemma::PowAboveExponent, &[a, m]));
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
