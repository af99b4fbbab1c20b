//! Normal forms of polynomials, under the equations of a branch.
//!
//! An equation is solved for an atom where that needs no division. Any other rewrites its greatest monomial.

use dashu_int::IBig;
use dashu_int::ops::Abs;

use super::branch::Branch;
use super::evidence::Evidence;
use super::rules::{Reduction, Rules, Scaling};
use super::solver::Solver;
use super::sums::Constraint;
use crate::limits::Exhausted;
use crate::logic::{Store, Term};
use crate::prover::ring::{Monomial, Polynomial};
use crate::support::OrderedMap;

/// An atom that stands once, alone and with the coefficient 1 or -1. Best is one that then equals a term,
/// as an integer always does.
fn solvable_atom(
    store: &Store,
    polynomial: &Polynomial,
    defined: Option<Term>,
    solved: &OrderedMap<Term, Constraint>,
) -> Option<Term> {
    if polynomial.atoms().any(|atom| solved.contains_key(&atom)) {
        return None;
    }
    let in_products: Vec<Term> = polynomial
        .monomials()
        .filter(|monomial| monomial.degree() > 1)
        .flat_map(Monomial::factors)
        .copied()
        .collect();
    let negatives = polynomial.summands().filter(|(_, value)| **value < IBig::ZERO).count();
    let candidates = polynomial.summands().filter_map(|(monomial, value)| {
        let atom =
            monomial.as_atom().filter(|atom| value.clone().abs().is_one() && !in_products.contains(atom))?;
        let on_its_side = if *value < IBig::ZERO { negatives } else { polynomial.len() - negatives };
        Some((Some(atom) == defined, store.is_integer(atom), on_its_side == 1, atom))
    });
    candidates.max().map(|(.., atom)| atom)
}

impl Solver<'_> {
    fn reduced_equation(&mut self, rules: &Rules, equation: &Constraint) -> Result<Constraint, Exhausted> {
        self.budget.spend(1 + equation.polynomial.weight() / 2)?;
        let Reduction { used, .. } = rules.reduce(&equation.polynomial, self.budget)?;
        if used.is_empty() {
            return Ok(equation.clone());
        }
        let taken_away = used.into_iter().map(|(rule, factor)| (rule, factor.negated()));
        Ok(self.sum([(equation.clone(), Polynomial::constant(1))].into_iter().chain(taken_away).collect()))
    }

    pub(super) fn update_rules(&mut self, branch: &mut Branch) -> Result<(), Exhausted> {
        if branch.rules.sources == branch.equations.len() {
            return Ok(());
        }
        let mut rules = Rules { sources: branch.equations.len(), ..Rules::default() };
        let mut unsolved = branch.equations.clone();
        // Definitions come first, so that calls become smaller calls, and the hypotheses speak of those.
        unsolved.sort_by_key(|(_, defined)| defined.is_none());
        let mut has_solved = true;
        while has_solved {
            has_solved = false;
            for (equation, defined) in std::mem::take(&mut unsolved) {
                let equation = self.reduced_equation(&rules, &equation)?;
                match solvable_atom(&self.builder.store, &equation.polynomial, defined, &rules.solved) {
                    Some(atom) => {
                        rules.solved.insert(atom, equation);
                        has_solved = true;
                    }
                    None => unsolved.push((equation, defined)),
                }
            }
        }
        for (equation, _) in unsolved {
            let equation = self.reduced_equation(&rules, &equation)?;
            let is_reduced = !equation.polynomial.atoms().any(|atom| rules.solved.contains_key(&atom));
            let lead = equation
                .polynomial
                .monomials()
                .next_back()
                .filter(|lead| is_reduced && lead.degree() > 0)
                .cloned();
            rules.others.extend(lead.map(|lead| (lead, equation)));
        }
        branch.rules = rules.into();
        Ok(())
    }

    pub(super) fn normal_form(
        &mut self,
        branch: &Branch,
        term: Term,
    ) -> Result<Option<Polynomial>, Exhausted> {
        if !self.builder.store.is_number(term) {
            return Ok(Some(Polynomial::atom(self.class(branch, term).1)));
        }
        let Some(polynomial) = self.polynomial(term) else { return Ok(None) };
        self.budget.spend(polynomial.weight())?;
        Ok(Some(branch.rules.reduce(&polynomial, self.budget)?.rest))
    }

    /// `left = right`, if the rules show it.
    pub(super) fn equal_by_rules(
        &mut self,
        branch: &Branch,
        left: Term,
        right: Term,
    ) -> Result<Option<Evidence>, Exhausted> {
        if !self.builder.store.is_number(left) {
            return Ok(self.equal_data(branch, left, right));
        }
        if left == right {
            return Ok(Some(self.equation(Vec::new(), left, right)));
        }
        let Ok(difference) = self.ring.difference(&self.builder.store, left, right) else { return Ok(None) };
        self.budget.spend(1 + difference.weight())?;
        let Reduction { rest, used } = branch.rules.reduce(&difference, self.budget)?;
        Ok(rest.is_zero().then(|| self.equation(used, left, right)))
    }

    /// Tells the linear system what the rules make of each product. Returns whether any of that is new.
    pub(super) fn link_products(&mut self, branch: &mut Branch) -> Result<bool, Exhausted> {
        let products: Vec<Monomial> =
            branch.bounds.monomials().filter(|monomial| monomial.degree() > 1).cloned().collect();
        let stated = branch.bounds.stated();
        let mut has_added = false;
        for product in products {
            self.budget.spend(1 + stated.len() / 8)?;
            let is_stated = stated.iter().any(|bound| !bound.polynomial.coefficient(&product).is_zero());
            let Reduction { used, .. } =
                branch.rules.reduction(&product.into(), Scaling::IfNeeded, self.budget)?;
            if !used.is_empty() {
                let link = self.sum(used);
                // A derived product must not raise the degree, which would derive more of them without end.
                if is_stated {
                    branch.degree = branch.degree.max(link.polynomial.degree());
                }
                has_added |= self.derive(branch, &link);
            }
        }
        Ok(has_added)
    }
}
