//! Which congruences a branch is asked for: those that a witness, a remainder or a denied equation needs.
//!
//! Each ends as a linear fact. Two numbers that are congruent are equal, or apart by the modulus at least.

use std::rc::Rc;

use dashu_ratio::RBig;
use itertools::Itertools;

use super::branch::Branch;
use super::congruences::Membership;
use super::evidence::Fact;
use super::solver::Solver;
use crate::derive::Lemma;
use crate::limits::Exhausted;
use crate::logic::{Comparison, Term};
use crate::prover::ring::Polynomial;

const MOST_MODULI: usize = 8;
const MOST_EQUATIONS: usize = 12;
const MOST_CANCELLED: usize = 6;

impl Solver<'_> {
    /// Returns whether it has added anything.
    pub(super) fn use_ideals(&mut self, branch: &mut Branch) -> Result<bool, Exhausted> {
        let state = (branch.equations.len(), branch.denials.len(), branch.opened.len());
        if branch.last_asked_for_congruences == Some(state) {
            return Ok(false);
        }
        let has_added = self.solve_for_witnesses(branch)?
            || self.bound_divisors(branch)?
            || self.compare_remainders(branch)?
            || self.compare_sides(branch)?
            || self.bound_sides(branch)?
            || self.simplify_equations(branch)?;
        if !has_added {
            branch.last_asked_for_congruences = Some(state);
        }
        Ok(has_added)
    }

    /// Asserts what a lemma says of a congruence, once. Returns the fact if it is new.
    fn new_congruence(
        &mut self,
        branch: &mut Branch,
        lemma: Lemma,
        difference: &Polynomial,
        modulus: &Polynomial,
    ) -> Result<Option<Fact>, Exhausted> {
        let key = (lemma.name(), difference.clone(), modulus.clone());
        if branch.congruences.contains(&key) {
            return Ok(None);
        }
        let fact = self.by_congruence(branch, lemma, difference, modulus)?;
        if fact.is_some() {
            branch.congruences.insert(key);
        }
        Ok(fact)
    }

    fn keep_apart(
        &mut self,
        branch: &mut Branch,
        difference: &Polynomial,
        modulus: &Polynomial,
    ) -> Result<bool, Exhausted> {
        let fact = self.new_congruence(branch, Lemma::CongruentApart, difference, modulus)?;
        Ok(branch.assert_new(Vec::from_iter(fact)))
    }

    /// A new variable for the quotient, without its sign, if the modulus divides the difference.
    pub(super) fn quotient_of(
        &mut self,
        branch: &mut Branch,
        difference: &Polynomial,
        modulus: &Polynomial,
    ) -> Result<Option<Term>, Exhausted> {
        let fact = self.new_congruence(branch, Lemma::CongruentQuotient, difference, modulus)?;
        Ok(fact.map(|exists| self.open_existential(branch, exists)))
    }

    /// A divisor is at most its multiple, unless that is zero.
    fn bound_divisors(&mut self, branch: &mut Branch) -> Result<bool, Exhausted> {
        let mut facts = Vec::new();
        let store = &self.builder.store;
        let pairs = branch.facts.keys().filter_map(|&formula| store.as_divisibility(formula)).collect_vec();
        for (divisor, multiple) in pairs {
            if let (Some(divisor), Some(multiple)) = (self.polynomial(divisor), self.polynomial(multiple))
                && !divisor.is_constant()
                && multiple.degree() <= 1
                && branch.bounds.value(&multiple.minus(&divisor)).is_some_and(|gap| gap < RBig::ZERO)
            {
                facts.extend(self.new_congruence(branch, Lemma::CongruentApart, &multiple, &divisor)?);
            }
        }
        Ok(branch.assert_new(facts))
    }

    /// Remainders by one modulus that are congruent to each other, or to a number.
    fn compare_remainders(&mut self, branch: &mut Branch) -> Result<bool, Exhausted> {
        let mut has_added = false;
        let mut seen: Vec<(Polynomial, Polynomial, Term)> = Vec::new();
        for remainder in branch.opened.clone() {
            let Some((modulus, _)) = self.builder.store.as_remainder(remainder) else { continue };
            let Some(written) = self.polynomial(modulus) else { continue };
            let modulus = branch.rules.reduce(&written, self.budget)?.rest;
            let atom = Polynomial::atom(remainder);
            let residue = self.residue(branch, &atom, &modulus)?;
            let alike = seen.iter().find(|(own, other, _)| (own, other) == (&modulus, &residue));
            let other = match alike {
                _ if residue.is_constant() => Some(residue.clone()),
                Some(&(.., other)) => Some(Polynomial::atom(other)),
                None => None,
            };
            if let Some(difference) = other.map(|other| atom.minus(&other))
                && !branch.rules.reduce(&difference, self.budget)?.rest.is_zero()
            {
                let cases = self.new_congruence(branch, Lemma::CongruentApart, &difference, &written)?;
                has_added |= branch.force_new(cases);
            }
            seen.push((modulus, residue, remainder));
        }
        Ok(has_added)
    }

    /// The divisor and the dividend of each denied divisibility, each remainder, and each asserted divisibility.
    pub(super) fn divisions(&self, branch: &Branch) -> Vec<(Term, Term)> {
        let store = &self.builder.store;
        let denied = branch.denials.keys().filter_map(|&formula| store.as_divisibility(formula));
        let remainders = branch.opened.iter().filter_map(|&term| store.as_remainder(term));
        let asserted = branch.facts.keys().filter_map(|&formula| store.as_divisibility(formula));
        denied.chain(remainders).chain(asserted).collect()
    }

    fn moduli(&mut self, branch: &Branch) -> Vec<Rc<Polynomial>> {
        let divisors = self.divisions(branch).into_iter().map(|(divisor, _)| divisor).unique();
        divisors.take(MOST_MODULI).filter_map(|term| self.polynomial(term)).collect()
    }

    /// The sides of a denied equation may be equal after all, or congruent, or divide each other.
    fn compare_sides(&mut self, branch: &mut Branch) -> Result<bool, Exhausted> {
        let mut has_added = false;
        let store = &self.builder.store;
        let equations =
            branch.denials.iter().filter_map(|(&formula, &denial)| match store.as_comparison(formula) {
                Some((Comparison::Equal, left, right)) if store.is_number(left) => {
                    Some((denial, left, right))
                }
                Some(_) | None => None,
            });
        for (denial, left, right) in equations.take(MOST_EQUATIONS).collect_vec() {
            let (Some(first), Some(second)) = (self.polynomial(left), self.polynomial(right)) else {
                continue;
            };
            let difference = second.minus(&first);
            if let Some(Membership { equations, .. }) = self.membership(branch, &difference, &[])? {
                let equation = self.equation(equations, left, right);
                branch.closed_by = Some(self.defy(denial, equation));
                return Ok(true);
            }
            for (divisor, multiple) in [(&first, &second), (&second, &first)] {
                if !multiple.is_zero() && divisor.len() == 1 && **divisor != Polynomial::constant(1) {
                    has_added |= self.keep_apart(branch, multiple, divisor)?;
                }
            }
            if difference.degree() == 1 {
                for modulus in self.moduli(branch) {
                    has_added |= self.keep_apart(branch, &difference, &modulus)?;
                }
            }
        }
        Ok(has_added)
    }

    /// The sides of denied comparisons that divide a number have few values.
    fn bound_sides(&mut self, branch: &mut Branch) -> Result<bool, Exhausted> {
        let mut has_added = false;
        let store = &self.builder.store;
        let comparisons = branch.denials.keys().filter_map(|&formula| store.as_comparison(formula));
        let sides =
            comparisons.flat_map(|(_, left, right)| [left, right]).filter(|&side| store.is_number(side));
        for side in sides.unique().take(2 * MOST_EQUATIONS).collect_vec() {
            if let Some(side) = self.polynomial(side).filter(|own| own.len() == 1 && !own.is_constant()) {
                has_added |= self.bound_by_a_multiple(branch, &side)?;
            }
        }
        Ok(has_added)
    }

    fn bound_by_a_multiple(&mut self, branch: &mut Branch, divisor: &Polynomial) -> Result<bool, Exhausted> {
        let ideal = self.ideal(branch, std::slice::from_ref(divisor))?;
        let Some(number) = ideal.basis().find(|member| member.is_constant()) else {
            return Ok(false);
        };
        let is_bounded = self.keep_apart(branch, number, divisor)?;
        if is_bounded && *number != Polynomial::constant(1) {
            self.quotient_of(branch, number, divisor)?;
        }
        Ok(is_bounded)
    }

    /// The linear equations of the ideal, and failing those, one that a common factor can be taken out of.
    fn simplify_equations(&mut self, branch: &mut Branch) -> Result<bool, Exhausted> {
        let ideal = self.ideal(branch, &[])?;
        let mut has_added = false;
        for member in ideal.basis().filter(|member| member.degree() <= 1) {
            if !branch.rules.reduce(member, self.budget)?.rest.is_zero()
                && let Some(equation) = self.member_as_equation(branch, member)?
            {
                has_added |= branch.assert_new(vec![equation]);
            }
        }
        for member in ideal.basis() {
            if !has_added
                && branch.cancelled.len() < MOST_CANCELLED
                && let Some(factor) = member.common_atom()
                && branch.cancelled.insert(member.clone())
            {
                let cases = self.cancelled(branch, member, factor)?;
                has_added = branch.force_new(cases);
            }
        }
        Ok(has_added)
    }
}
