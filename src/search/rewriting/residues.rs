//! A goal on an integer with a lower bound is one on a natural. If the goal halves it, it is one for each remainder.

use dashu_int::IBig;
use dashu_int::ops::Gcd;
use itertools::Itertools;

use super::calls::{arguments, calls_in};
use super::conjecture::Conjecture;
use super::polynomials::{gap, written};
use super::view::View;
use crate::logic::{
    Arithmetic, Body, Comparison, Formula, Name, Operation, RewriteRule, Sequent, Sort, Store, Term,
};
use crate::prover::Polynomial;
use crate::search::searcher::Searcher;
use crate::search::statistics::Source;
use crate::search::terms::as_atom;

const LARGEST_MODULUS: u32 = 10;

/// An integer variable, and the numeral that a hypothesis puts below it.
fn lower_bound(store: &mut Store, hypothesis: Formula) -> Option<(Name, IBig)> {
    let (Comparison::Less | Comparison::AtMost, gap) = gap(store, hypothesis)? else { return None };
    let variable = as_atom(&gap.shifted(-gap.constant_part()))?;
    Some((store.as_variable(variable).filter(|_| store.is_integer(variable))?, -gap.constant_part()))
}

/// The least multiple of the numerals by which these terms divide what has no call, as far as that stays small.
fn modulus(store: &Store, terms: impl IntoIterator<Item = Term>) -> u32 {
    let mut modulus: u32 = 1;
    for term in store.subterms(terms) {
        if let Some((Arithmetic::Operation(Operation::Divide | Operation::Remainder), dividend, divisor)) =
            store.as_arithmetic(term)
            && let Some(Ok(divisor @ 1..=LARGEST_MODULUS)) = store.as_constant(divisor).map(u32::try_from)
            && store.symbols_in([], [dividend]).into_iter().all(|own| store.integer_operator(own).is_some())
        {
            let multiple = modulus / modulus.gcd(divisor) * divisor;
            modulus = if multiple <= LARGEST_MODULUS { multiple } else { modulus };
        }
    }
    modulus
}

impl Searcher<'_> {
    /// For the divisions in the arguments of its calls, and then for all that it comes to.
    pub(super) fn on_naturals(&mut self, goal: &Sequent, view: &View) -> Vec<Conjecture> {
        let store = &mut self.builder.store;
        let bounds = view.hypotheses.iter().filter_map(|own| lower_bound(store, own.formula)).collect_vec();
        let mut calls = calls_in(store, [view.conclusion]);
        calls.retain(|&call| arguments(store, call).iter().all(|&own| store.is_number(own)));
        let counts = calls.iter().flat_map(|&call| arguments(store, call)).collect_vec();
        let is_counted =
            |(name, _): &&(Name, IBig)| counts.iter().any(|&own| store.free_in_term(own).contains(name));
        let Some((name, bound)) = bounds.iter().find(is_counted) else { return Vec::new() };
        let mut terms = store.terms_in([view.conclusion]);
        let in_goal = terms.clone();
        let parts = self
            .symbols
            .iter()
            .flat_map(|&symbol| self.theory.cases(symbol))
            .flat_map(RewriteRule::parts)
            .collect_vec();
        let mut rewriter = self.rewriter();
        for part in parts {
            if let Body::Term(term) = rewriter.normal(part) {
                terms.push(term);
            }
        }
        let store = &mut self.builder.store;
        let moduli = [counts, in_goal, terms].map(|terms| modulus(store, terms));
        moduli
            .into_iter()
            .unique()
            .filter_map(|modulus| by_residues(store, goal, *name, bound, modulus))
            .collect()
    }
}

fn by_residues(
    store: &mut Store,
    goal: &Sequent,
    name: Name,
    bound: &IBig,
    modulus: u32,
) -> Option<Conjecture> {
    let int = store.int();
    let count = store.reserved_names("count", &[Sort::NAT])[0];
    let multiple = Polynomial::atom(store.var(count)).scaled(&modulus.into());
    let mut hypotheses = goal.left().to_vec();
    hypotheses.retain(|&own| lower_bound(store, own) != Some((name, bound.clone())));
    let conclusion = store.disjunction(goal.right());
    let claim = hypotheses.into_iter().rfold(conclusion, |rest, own| store.implies(own, rest));
    let mut claims = Vec::new();
    for remainder in 0..modulus {
        let value = written(store, int, &multiple.shifted(bound + remainder))?;
        claims.push(store.substitute(claim, &[(name, value)]));
    }
    let distance = Polynomial::atom(store.var(name)).shifted(-bound);
    let [distance, divisor] = [written(store, int, &distance)?, store.integer(modulus)];
    let quotient =
        if modulus == 1 { distance } else { store.operation(Operation::Divide, distance, divisor) };
    let instance = [(count, store.truncation(quotient))];
    let statement = Sequent::new([], [store.conjunction(&claims)]);
    Some(Conjecture::new(store, &statement, &instance, Source::Residues))
}
