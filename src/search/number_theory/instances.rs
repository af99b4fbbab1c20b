//! The terms at which a theorem of the library bears on a leaf.

use std::cmp::Reverse;

use itertools::Itertools;

use super::leaf::{Leaf, needs_a_theorem};
use crate::kernel::FactId;
use crate::logic::{Bindings, Name, Sequent, Term};
use crate::search::plan::Citation;
use crate::search::searcher::Searcher;
use crate::search::simplifier::Simplifier;
use crate::search::terms::{Call, Head};
use crate::support::lookup;

const MOST_INSTANCES: usize = 6;
const MOST_MATCHES: usize = 30;
/// Of the variables of a theorem, so many may stand in no call of the leaf.
const MOST_LOOSE: usize = 2;
/// The work that is counted for looking at one instance.
const WORK_OF_AN_INSTANCE: usize = 20;

/// Binds further variables so that a call of a theorem becomes the target.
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
    /// The likeliest first. There are none for a theorem on a symbol that the leaf does not come to.
    pub(super) fn instances(&mut self, theorem: FactId, leaf: &Leaf, candidates: &[Term]) -> Vec<Citation> {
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
        let is_quantified = calls.iter().all(|call| call.is_loose(store));
        if is_quantified && !leaf.has_quantified_call {
            return Vec::new();
        }
        calls.retain(|call| !call.is_loose(store));
        calls.sort_by_key(|call| call.arguments.iter().map(|&own| store.term_summary(own).size).sum::<u32>());
        let variables = sequent.free(store);
        let mut scored = Vec::new();
        for (matches, partial) in self.matches(&calls, leaf) {
            let loose =
                variables.iter().copied().filter(|&name| lookup(&partial, name).is_none()).collect_vec();
            let fits = match calls.len() - matches {
                0 => loose.len() <= MOST_LOOSE,
                1 => matches > 0 && loose.is_empty(),
                _ => false,
            };
            if !fits {
                continue;
            }
            for bindings in completions(&partial, &loose, candidates) {
                self.spent += WORK_OF_AN_INSTANCE;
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

    /// A hypothesis that the leaf speaks of may be there to be refuted.
    fn may_apply(&mut self, instance: &Sequent, leaf: &Leaf) -> bool {
        let hypotheses = instance.left().iter().filter(|hypothesis| !leaf.formulas.contains(hypothesis));
        let mut tests = itertools::iproduct!(&leaf.models, hypotheses);
        tests.all(|(point, &hypothesis)| self.truth(hypothesis, point) != Some(false))
    }

    /// Each with the number of the calls that it turns into calls of the leaf, no two into the same.
    fn matches(&mut self, calls: &[Call], leaf: &Leaf) -> Vec<(usize, Bindings)> {
        let simplifier = &mut self.multiplier();
        let mut partial: Vec<(Vec<&Call>, Bindings)> = vec![(Vec::new(), Bindings::new())];
        for call in calls {
            let mut extended = Vec::new();
            for ((targets, bindings), target) in itertools::iproduct!(&partial, &leaf.calls) {
                if target.head == call.head
                    && !targets.contains(&target)
                    && let Some(more) = matched(simplifier, call, target, bindings)
                {
                    extended.push(([&targets[..], &[target]].concat(), more));
                }
            }
            extended.extend(partial);
            partial =
                extended.into_iter().unique_by(|(_, bindings)| bindings.clone()).take(MOST_MATCHES).collect();
        }
        partial.into_iter().map(|(targets, bindings)| (targets.len(), bindings)).collect()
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
