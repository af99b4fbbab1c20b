//! Witnesses for an existential formula whose equations and congruences are linear in its variables.
//!
//! `exists x. a * x = b` holds where `b` is in the ideal of `a`, and `x` is the cofactor.

use dashu_int::IBig;
use itertools::Itertools;

use super::branch::Branch;
use super::congruences::Membership;
use super::solver::Solver;
use super::universal::{Source, Universal};
use crate::limits::Exhausted;
use crate::logic::{Comparison, Formula, Operation, Sort, Store, Term};
use crate::prover::ring::Polynomial;

const MOST_EQUATIONS: usize = 4;

/// That `target` is the sum of each variable times its factor, or congruent to that.
struct LinearEquation {
    factors: Vec<Polynomial>,
    target: Polynomial,
    modulus: Option<Polynomial>,
}

/// Among naturals, one less than a common multiple of the moduli stands for -1.
fn natural_witness(store: &mut Store, cofactor: &Polynomial, equations: &[LinearEquation]) -> Option<Term> {
    let moduli: Vec<&Polynomial> = equations.iter().map(|own| own.modulus.as_ref()).collect::<Option<_>>()?;
    let product = moduli.into_iter().fold(Polynomial::constant(1), |product, own| product.times(own));
    let product = product.as_term(store, Sort::NAT).filter(|_| cofactor.sort(store) == Sort::NAT)?;
    let one = store.numeral(1);
    let minus_one = store.operation(Operation::Subtract, product, one);
    let (taken, added) = cofactor.sides(store);
    let taken = store.mul(minus_one, taken);
    Some(store.add(added, taken))
}

impl Solver<'_> {
    /// Returns whether it has added an instance.
    pub(super) fn solve_for_witnesses(&mut self, branch: &mut Branch) -> Result<bool, Exhausted> {
        for (index, universal) in branch.universals.clone().into_iter().enumerate() {
            if !matches!(universal.source, Source::Denied(_)) || branch.solved_for.contains(&index) {
                continue;
            }
            let parts = self.builder.store.conjuncts(universal.body).into_iter();
            let linear = parts.filter_map(|part| self.as_linear_equation(&universal, part));
            let equations = linear.take(MOST_EQUATIONS).collect_vec();
            let sort = self.builder.store.sort_of_name(universal.scheme.variables[0]);
            if let Some(witnesses) = self.solution(branch, sort, &equations)? {
                branch.solved_for.insert(index);
                self.add_instance(branch, index, witnesses);
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A formula as a difference that is zero, or a multiple of a modulus.
    fn as_difference(&mut self, formula: Formula) -> Option<(Polynomial, Option<Polynomial>)> {
        let store = &self.builder.store;
        let (left, right, modulus) = match (store.as_congruence(formula), store.as_comparison(formula)) {
            (Some(own), _) => (own.left, own.right, Some(own.modulus)),
            (None, Some((Comparison::Equal, left, right))) if store.is_number(left) => (left, right, None),
            (None, _) => return None,
        };
        let difference = self.polynomial(right)?.minus(&*self.polynomial(left)?);
        let modulus = match modulus {
            Some(modulus) => Some((*self.polynomial(modulus)?).clone()),
            None => None,
        };
        Some((difference, modulus))
    }

    fn as_linear_equation(&mut self, universal: &Universal, part: Formula) -> Option<LinearEquation> {
        let names = &universal.scheme.variables;
        let (mut target, modulus) = self.as_difference(part)?;
        let mut factors = Vec::new();
        for variable in self.builder.store.vars(names) {
            let (factor, rest) = target.around(variable);
            factors.push(factor.negated());
            target = rest;
        }
        let store = &self.builder.store;
        let is_known = |atom: Term| names.iter().all(|name| !store.free_in_term(atom).contains(name));
        let is_linear =
            factors.iter().chain([&target]).chain(&modulus).flat_map(Polynomial::atoms).all(is_known);
        let has_a_variable = !factors.iter().all(Polynomial::is_zero);
        (is_linear && has_a_variable).then_some(LinearEquation { factors, target, modulus })
    }

    fn solution(
        &mut self,
        branch: &mut Branch,
        sort: Sort,
        equations: &[LinearEquation],
    ) -> Result<Option<Vec<Term>>, Exhausted> {
        // The cofactor may have negative summands, though its value is a natural.
        if let ([LinearEquation { factors, target, modulus: None }], Sort::NAT) = (equations, sort)
            && let [factor] = &factors[..]
        {
            let sign = IBig::from(if factor.is_positive() { 1 } else { -1 });
            let quotient = self.quotient_of(branch, &target.scaled(&sign), &factor.scaled(&sign))?;
            return Ok(quotient.and_then(|own| self.witness(sort, &Polynomial::atom(own))));
        }
        let Some(cofactors) = self.cofactors(branch, equations)? else { return Ok(None) };
        let store = &mut self.builder.store;
        let witness =
            |own: &Polynomial| own.as_term(store, sort).or_else(|| natural_witness(store, own, equations));
        Ok(cofactors.iter().map(witness).collect())
    }

    /// Several equations are solved as one: their sum, each times an atom of its own. No other atom is a numeral.
    fn cofactors(
        &mut self,
        branch: &Branch,
        equations: &[LinearEquation],
    ) -> Result<Option<Vec<Polynomial>>, Exhausted> {
        let Some(variables) = equations.first().map(|own| own.factors.len()) else { return Ok(None) };
        let mut generators = vec![Polynomial::default(); variables];
        let mut target = Polynomial::default();
        for (index, equation) in (0..).zip(equations) {
            let tag = match equations.len() {
                1 => Polynomial::constant(1),
                _ => Polynomial::atom(self.builder.store.numeral(index)),
            };
            target.add_product(&tag, &equation.target);
            for (generator, factor) in generators.iter_mut().zip(&equation.factors) {
                generator.add_product(&tag, factor);
            }
            generators.extend(equation.modulus.iter().map(|modulus| tag.times(modulus)));
        }
        let membership = self.membership(branch, &target, &generators)?;
        Ok(membership.map(|Membership { quotients, .. }| quotients.into_iter().take(variables).collect()))
    }
}
