//! The theorems of the library that bear on a leaf, and the terms at which they do.

use std::cmp::Reverse;

use itertools::Itertools;

use crate::kernel::FactId;
use crate::logic::{Arithmetic, Bindings, Formula, Name, Operation, Sequent, Store, Term};
use crate::prover::Point;
use crate::search::plan::{Citation, Closing, Question};
use crate::search::searcher::Searcher;
use crate::search::simplifier::Simplifier;
use crate::search::terms::{Call, Head, numerals};
use crate::search::testing::{POINTS, points};
use crate::support::{Set, lookup};

/// These say what a symbol is. They go with each other theorem, at each call.
const BASIC: [&str; 4] = ["gcd_divides", "bezout_sum", "prime_above_one", "factorial_positive"];
const MOST_INSTANCES: usize = 6;
const MOST_MATCHES: usize = 30;
const MOST_TERMS: usize = 8;
/// Of the variables of a theorem, so many may stand in no call of the leaf.
const MOST_LOOSE: usize = 2;
const SMALL_PRIMES: [u32; 6] = [2, 3, 5, 7, 11, 13];

/// What a theorem is fitted to.
struct Leaf {
    calls: Vec<Call>,
    terms: Set<Term>,
    /// For the variables that no call settles.
    candidates: Vec<Term>,
    /// Points at which no hypothesis is seen to fail.
    models: Vec<Point>,
}

/// A power with a numeral for its exponent is a polynomial.
fn needs_a_theorem(store: &Store, call: &Call) -> bool {
    call.head != Head::Power || store.as_numeral(call.arguments[1]).is_none()
}

/// The divisors and dividends of some formulas.
fn divided_terms(store: &Store, formulas: &[Formula]) -> Vec<Term> {
    let parts = store.subformulas(formulas.iter().copied()).into_iter();
    let mut pairs = parts.filter_map(|part| store.as_divisibility(part)).collect_vec();
    for term in store.terms_in(formulas.iter().copied()) {
        if let Some((Arithmetic::Operation(Operation::Remainder), dividend, divisor)) =
            store.as_arithmetic(term)
        {
            pairs.push((divisor, dividend));
        }
    }
    pairs.into_iter().flat_map(<[Term; 2]>::from).collect()
}

/// The ways to bind further variables so that a call of a theorem becomes this one.
fn matched(simplifier: &mut Simplifier, call: &Call, target: &Call, bindings: &Bindings) -> Option<Bindings> {
    let mut bindings = bindings.clone();
    let mut pairs = call.arguments.iter().copied().zip(target.arguments.iter().copied()).collect_vec();
    pairs.sort_by_key(|&(pattern, _)| simplifier.store().free_in_term(pattern).len());
    for (pattern, argument) in pairs {
        let free = simplifier.store().free_in_term(pattern).to_vec();
        let open = free.into_iter().filter(|&name| lookup(&bindings, name).is_none()).collect_vec();
        match open[..] {
            [] => {
                let instance = simplifier.store().substitute_term(pattern, &bindings);
                simplifier.difference(instance, argument).is_zero().then_some(())?;
            }
            [name] => bindings.push((name, simplifier.solved_for(name, pattern, argument, &bindings)?)),
            _ => {
                let store = simplifier.store();
                let [general, special] = [pattern, argument].map(|term| store.equal(term, term));
                store.match_formula(general, special, &mut bindings).then_some(())?;
            }
        }
    }
    Some(bindings)
}

impl Searcher<'_> {
    /// First with the basic theorems alone, and then with each other one.
    pub(in crate::search) fn close_by_library(&mut self, question: &Question) -> Option<Closing> {
        let leaf = self.leaf(question);
        let mut basic = Vec::new();
        let mut others = Vec::new();
        for (label, theorem) in self.loan.offered.clone() {
            let instances = self.instances(theorem, &leaf);
            if BASIC.contains(&label.as_str()) {
                basic.extend(instances);
            } else if !instances.is_empty() {
                others.push(instances);
            }
        }
        let with_basic = question.with(basic);
        if with_basic != *question
            && let Some(closing) = self.close_carrying_over(&with_basic)
        {
            return Some(closing);
        }
        others.into_iter().rev().find_map(|instances| self.close_carrying_over(&with_basic.with(instances)))
    }

    fn close_carrying_over(&mut self, question: &Question) -> Option<Closing> {
        let closing = self.close(question)?;
        closing.facts.iter().all(|cited| self.is_carried_over(cited.fact)).then_some(closing)
    }

    fn leaf(&mut self, question: &Question) -> Leaf {
        let goal = &question.goal;
        let sequents = [goal].into_iter().chain(question.buds.iter().map(|(_, bud)| bud));
        let formulas = sequents.flat_map(Sequent::formulas).collect_vec();
        let mut simplifier = self.simplifier(goal);
        let mut calls = Call::all_in(simplifier.store(), &formulas);
        for &formula in &formulas {
            simplifier.refill();
            simplifier.formula(formula);
        }
        calls.extend(std::mem::take(&mut simplifier.reading.met));
        let mut simplifier = self.multiplier();
        calls.retain(|call| !call.is_loose(simplifier.store()) && needs_a_theorem(simplifier.store(), call));
        let calls = calls.into_iter().unique_by(|call| simplifier.normal_call(call)).collect_vec();

        let store = &mut self.builder.store;
        let variables = goal.free(store);
        let mut candidates = store.vars(&variables);
        let numbers = numerals(store, goal.formulas());
        let is_a_factor = |&prime: &u32| prime <= 3 || numbers.iter().any(|&own| own > 0 && own % prime == 0);
        candidates.extend(divided_terms(store, &formulas));
        candidates.extend(SMALL_PRIMES.into_iter().filter(is_a_factor).map(|prime| store.numeral(prime)));
        candidates.retain(|&term| store.is_natural(term) && store.term_summary(term).loose == 0);
        let mut models = points(&variables, POINTS);
        models.retain(|point| goal.left().iter().all(|&formula| self.truth(formula, point) != Some(false)));
        Leaf {
            calls,
            terms: self.builder.store.terms_in(formulas).into_iter().collect(),
            candidates: candidates.into_iter().unique().take(MOST_TERMS).collect(),
            models,
        }
    }

    /// The likeliest first. There are none for a theorem on a symbol that the leaf does not come to.
    fn instances(&mut self, theorem: FactId, leaf: &Leaf) -> Vec<Citation> {
        let sequent = self.sequent_of(theorem);
        let store = &self.builder.store;
        let mut calls = Call::all_in(store, &sequent.formulas().collect_vec());
        calls.retain(|call| needs_a_theorem(store, call));
        let is_near = |call: &Call| match call.head {
            Head::Symbol(symbol) => self.symbols.contains(&symbol),
            Head::Power => leaf.calls.iter().any(|own| own.head == Head::Power),
        };
        if calls.is_empty() || !calls.iter().all(is_near) {
            return Vec::new();
        }
        calls.retain(|call| !call.is_loose(store));
        calls.sort_by_key(|call| call.arguments.iter().map(|&own| store.term_summary(own).size).sum::<u32>());
        let variables = sequent.free(store);
        let mut scored = Vec::new();
        for (matches, partial) in self.matches(&calls, leaf) {
            let loose =
                variables.iter().copied().filter(|&name| lookup(&partial, name).is_none()).collect_vec();
            if matches + 1 < calls.len() || matches == 0 && !calls.is_empty() || loose.len() > MOST_LOOSE {
                continue;
            }
            for bindings in completions(&partial, &loose, &leaf.candidates) {
                self.spent += 20;
                let store = &mut self.builder.store;
                let instance = store.substitute_sequent(&sequent, &bindings);
                let terms = store.terms_in(instance.formulas());
                let unknown = terms.iter().filter(|term| !leaf.terms.contains(term)).count();
                scored.push(((Reverse(matches), unknown), bindings, instance));
            }
        }
        scored.sort_by_key(|&(score, ..)| score);
        let mut citations = Vec::new();
        for (_, bindings, instance) in scored {
            if citations.len() < MOST_INSTANCES && self.may_apply(&instance, leaf) {
                citations.push(Citation {
                    fact: theorem,
                    substitution: self.builder.store.substitution(&bindings),
                });
            }
        }
        citations.into_iter().unique().collect()
    }

    fn may_apply(&mut self, instance: &Sequent, leaf: &Leaf) -> bool {
        let mut tests = itertools::iproduct!(&leaf.models, instance.left());
        tests.all(|(point, &hypothesis)| self.truth(hypothesis, point) != Some(false))
    }

    /// Each with the number of the calls that it turns into calls of the leaf.
    fn matches(&mut self, calls: &[Call], leaf: &Leaf) -> Vec<(usize, Bindings)> {
        let simplifier = &mut self.multiplier();
        let mut partial = vec![(0, Bindings::new())];
        for call in calls {
            let mut extended = Vec::new();
            for ((count, bindings), target) in itertools::iproduct!(&partial, &leaf.calls) {
                if target.head == call.head {
                    extended
                        .extend(matched(simplifier, call, target, bindings).map(|more| (count + 1, more)));
                }
            }
            extended.extend(partial);
            partial =
                extended.into_iter().unique_by(|(_, bindings)| bindings.clone()).take(MOST_MATCHES).collect();
        }
        partial
    }
}

fn completions(partial: &Bindings, loose: &[Name], candidates: &[Term]) -> Vec<Bindings> {
    let mut all = vec![partial.clone()];
    for &name in loose {
        let with_value =
            |(bindings, &term): (&Bindings, &Term)| bindings.iter().copied().chain([(name, term)]).collect();
        all = itertools::iproduct!(&all, candidates).map(with_value).collect();
    }
    all
}
