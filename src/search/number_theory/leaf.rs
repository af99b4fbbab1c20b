//! What a leaf offers to the theorems of the library: its calls, and terms for the variables that those leave open.

use itertools::Itertools;

use crate::logic::{Formula, Operation, Sequent, Store, Term};
use crate::prover::{Point, Polynomial};
use crate::search::plan::Question;
use crate::search::searcher::Searcher;
use crate::search::terms::{Call, Head, numerals, written};
use crate::search::testing::{POINTS, points};
use crate::support::Set;

const MOST_TERMS: usize = 8;
const LARGEST_SUMMAND: u32 = 6;
const SMALL_PRIMES: [u32; 6] = [2, 3, 5, 7, 11, 13];

#[derive(Default)]
pub(super) struct Leaf {
    pub(super) calls: Vec<Call>,
    pub(super) has_quantified_call: bool,
    pub(super) formulas: Set<Formula>,
    pub(super) terms: Set<Term>,
    /// For the variables that no call settles: terms of the leaf, or else small primes.
    pub(super) candidates: [Vec<Term>; 2],
    /// Points at which no hypothesis is seen to fail.
    pub(super) models: Vec<Point>,
}

/// A power with a numeral for its exponent is a polynomial.
pub(super) fn needs_a_theorem(store: &Store, call: &Call) -> bool {
    call.head != Head::Power || store.as_numeral(call.arguments[1]).is_none()
}

impl Searcher<'_> {
    /// Those that are written, and those that these come to without a case on a quotient or a difference.
    fn calls_of_leaf(&mut self, goal: &Sequent, formulas: &[Formula]) -> Vec<Call> {
        let mut simplifier = self.simplifier(goal);
        for &formula in formulas {
            simplifier.refill();
            simplifier.formula(formula);
        }
        let reached = std::mem::take(&mut simplifier.reading.met);
        let store = &self.builder.store;
        let is_plain = |call: &Call| {
            let terms = store.subterms(call.arguments.iter().copied());
            terms.into_iter().all(|term| store.operation_of(term).is_none_or(|own| own == Operation::Power))
        };
        let mut calls = Call::all_in(store, formulas);
        calls.extend(reached.into_iter().filter(is_plain));
        calls.retain(|call| !call.is_loose(store) && needs_a_theorem(store, call));
        let mut simplifier = self.multiplier();
        calls.into_iter().unique_by(|call| simplifier.normal_call(call)).collect()
    }

    /// The sums of a variable and a little that divide the argument of a predicate, or two sides that are congruent.
    fn linear_factors(&mut self, goal: &Sequent, calls: &[Call]) -> Vec<Term> {
        let store = &mut self.builder.store;
        let atoms = calls.iter().filter(|call| call.predicate(store).is_some());
        let mut pairs = atoms.flat_map(|call| &call.arguments).map(|&own| (own, Term::ZERO)).collect_vec();
        for part in store.subformulas(goal.formulas()) {
            let congruence = store.as_congruence(part).filter(|_| store.summary(part).loose == 0);
            pairs.extend(congruence.map(|own| (own.left, own.right)));
        }
        let variables = goal.free(store);
        let variables = store.vars(&variables).into_iter().map(Polynomial::atom).collect_vec();
        let summands = (1..=LARGEST_SUMMAND).map(Polynomial::constant).chain(variables.clone());
        let sums =
            itertools::iproduct!(&variables, summands).map(|(own, more)| own.plus(&more)).collect_vec();
        let mut simplifier = self.multiplier().with_exact_differences();
        let mut factors = Vec::new();
        for (left, right) in pairs {
            let whole = simplifier.difference(left, right);
            let dividing = sums.iter().filter(|sum| whole.degree() > 1 && whole.over(sum).is_some());
            factors.extend(dividing.map(|sum| written(simplifier.store(), sum)));
        }
        factors
    }

    pub(super) fn leaf(&mut self, question: &Question) -> Leaf {
        let goal = &question.goal;
        let sequents = [goal].into_iter().chain(question.buds.iter().map(|(_, bud)| bud));
        let formulas = sequents.flat_map(Sequent::formulas).collect_vec();
        let calls = self.calls_of_leaf(goal, &formulas);
        let factors = self.linear_factors(goal, &calls);
        let store = &mut self.builder.store;
        let variables = goal.free(store);
        let mut terms = [store.vars(&variables), factors].concat();
        terms.extend(store.divisions(&formulas).into_iter().flat_map(<[Term; 2]>::from));
        terms.extend(calls.iter().filter(|call| call.symbol().is_some()).flat_map(|call| &call.arguments));
        terms.retain(|&term| {
            store.is_natural(term) && store.term_summary(term).loose == 0 && store.as_numeral(term).is_none()
        });
        let numbers = numerals(store, goal.formulas());
        let is_a_factor = |&prime: &u32| prime <= 3 || numbers.iter().any(|&own| own > 0 && own % prime == 0);
        let primes = SMALL_PRIMES.into_iter().filter(is_a_factor).map(|prime| store.numeral(prime)).collect();
        let candidates = [terms.into_iter().unique().take(MOST_TERMS).collect(), primes];
        let mut models = points(&variables, POINTS);
        models.retain(|point| goal.left().iter().all(|&formula| self.truth(formula, point) != Some(false)));
        let store = &self.builder.store;
        Leaf {
            calls,
            has_quantified_call: Call::all_in(store, &formulas).iter().any(|call| call.is_loose(store)),
            formulas: store.subformulas(goal.formulas()).into_iter().collect(),
            terms: store.terms_in(formulas).into_iter().collect(),
            candidates,
            models,
        }
    }
}
