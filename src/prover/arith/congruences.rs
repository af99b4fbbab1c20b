//! Congruences that follow from the equations of a branch, as members of the ideal of those and a modulus.

use std::rc::Rc;

use itertools::Itertools;

use super::branch::Branch;
use super::evidence::Fact;
use super::solver::Solver;
use super::sums::{Constraint, Multiples};
use crate::derive::Lemma;
use crate::limits::Exhausted;
use crate::logic::{Sort, Term};
use crate::prover::ring::{Ideal, Polynomial};

/// That a polynomial is the sum of `equations`, and of each modulus times its quotient.
pub(super) struct Membership {
    pub(super) equations: Multiples,
    pub(super) quotients: Vec<Polynomial>,
}

impl Solver<'_> {
    /// That of the equations which are solved for no atom, and then of the moduli, all in normal form.
    pub(super) fn ideal(&mut self, branch: &Branch, moduli: &[Polynomial]) -> Result<Rc<Ideal>, Exhausted> {
        let others = branch.rules.others.iter();
        let mut generators = others.map(|(_, equation)| (*equation.polynomial).clone()).collect_vec();
        for modulus in moduli {
            generators.push(branch.rules.reduce(modulus, self.budget)?.rest);
        }
        self.budget.spend(generators.iter().map(Polynomial::weight).sum::<usize>() / 4)?;
        if let Some(known) = self.ideals.get(&generators) {
            return Ok(Rc::clone(known));
        }
        let ideal = Rc::new(Ideal::new(&generators, self.budget)?);
        self.ideals.insert(generators, Rc::clone(&ideal));
        Ok(ideal)
    }

    /// The same for polynomials that are congruent.
    pub(super) fn residue(
        &mut self,
        branch: &Branch,
        polynomial: &Polynomial,
        modulus: &Polynomial,
    ) -> Result<Polynomial, Exhausted> {
        let ideal = self.ideal(branch, std::slice::from_ref(modulus))?;
        let normal = branch.rules.reduce(polynomial, self.budget)?.rest;
        Ok(ideal.residue(&normal, self.budget)?.rest)
    }

    pub(super) fn membership(
        &mut self,
        branch: &Branch,
        polynomial: &Polynomial,
        moduli: &[Polynomial],
    ) -> Result<Option<Membership>, Exhausted> {
        let ideal = self.ideal(branch, moduli)?;
        let normal = branch.rules.reduce(polynomial, self.budget)?;
        let Some(mut cofactors) = ideal.cofactors(&normal.rest, self.budget)? else { return Ok(None) };
        let quotients = cofactors.split_off(branch.rules.others.len());
        let mut equations = normal.used;
        equations.extend(branch.rules.others.iter().map(|(_, equation)| equation.clone()).zip(cofactors));
        for (modulus, quotient) in moduli.iter().zip(&quotients) {
            for (equation, factor) in branch.rules.reduce(modulus, self.budget)?.used {
                equations.push((equation, factor.times(quotient).negated()));
            }
        }
        equations.retain(|(_, factor)| !factor.is_zero());
        let is_small = |(equation, factor): &(Constraint, Polynomial)| {
            factor.times(&equation.polynomial).limit().is_none()
        };
        Ok(equations.iter().all(is_small).then_some(Membership { equations, quotients }))
    }

    /// What a lemma with the hypothesis `a + m * u = b + m * v` concludes, if `b - a` is a multiple of the modulus.
    pub(super) fn by_congruence(
        &mut self,
        branch: &Branch,
        lemma: Lemma,
        difference: &Polynomial,
        modulus: &Polynomial,
    ) -> Result<Option<Fact>, Exhausted> {
        let Some(Membership { equations, quotients }) =
            self.membership(branch, difference, std::slice::from_ref(modulus))?
        else {
            return Ok(None);
        };
        let store = &mut self.builder.store;
        let quotient = &quotients[0];
        let sorts = [difference, modulus, quotient].map(|own| own.sort(store));
        let sort = sorts.into_iter().max().unwrap_or(Sort::NAT);
        let Some(m) = modulus.as_term(store, sort) else { return Ok(None) };
        let [a, u, b, v] = [&difference.negated(), quotient, difference, &quotient.negated()]
            .map(|own| own.positive_part(store, sort));
        Ok(Some(self.lemma_from(lemma, &[a, m, u, b, v], equations)))
    }

    pub(super) fn member_as_equation(
        &mut self,
        branch: &Branch,
        member: &Polynomial,
    ) -> Result<Option<Fact>, Exhausted> {
        let Some(Membership { equations, .. }) = self.membership(branch, member, &[])? else {
            return Ok(None);
        };
        let (left, right) = member.sides(&mut self.builder.store);
        let formula = self.builder.store.equal(left, right);
        Ok(Some(Fact { formula, evidence: self.equation(equations, left, right) }))
    }

    /// That an atom which divides a member is zero, or else the quotient is.
    pub(super) fn cancelled(
        &mut self,
        branch: &Branch,
        member: &Polynomial,
        atom: Term,
    ) -> Result<Option<Fact>, Exhausted> {
        let Some(Membership { equations, .. }) = self.membership(branch, member, &[])? else {
            return Ok(None);
        };
        let store = &mut self.builder.store;
        let sort = member.sort(store);
        let (quotient, _) = member.around(atom);
        let terms = [&Polynomial::atom(atom), &quotient.negated(), &quotient]
            .map(|own| own.positive_part(store, sort));
        Ok(Some(self.lemma_from(Lemma::MulCancel, &terms, equations)))
    }

    /// The conclusion of a lemma whose hypothesis is the sum of some equations.
    fn lemma_from(&mut self, lemma: Lemma, terms: &[Term], equations: Multiples) -> Fact {
        let implication = self.lemma(lemma, terms);
        let sides = self.builder.store.atom_terms(self.halves(implication.formula).0);
        let equation = self.equation(equations, sides[0], sides[1]);
        self.modus_ponens(implication, equation)
    }
}
