//! The instances of the universal facts of a branch.

use super::branch::Branch;
use super::known_terms::KnownTerms;
use super::solver::Solver;
use super::universal::Source;
use crate::kernel::Rule;
use crate::limits::Exhausted;
use crate::logic::{Bindings, Term};

const MOST_ROUNDS: usize = 6;
/// Of one universal, in one round.
const MOST_AT_ONCE: usize = 40;

impl Solver<'_> {
    /// Returns whether the instance is new. A quantified formula may be given terms for its first variables alone.
    pub(super) fn add_instance(&mut self, branch: &mut Branch, index: usize, terms: Vec<Term>) -> bool {
        let store = &self.builder.store;
        let mut variables = branch.universals[index].scheme.variables.iter().zip(&terms);
        let has_its_sorts = variables.all(|(&name, &term)| store.sort_of_name(name) == store.sort_of(term));
        if !has_its_sorts || !branch.instances.insert((index, terms.clone())) {
            return false;
        }
        let universal = &branch.universals[index];
        match universal.source {
            Source::Cited(fact) => {
                let pairs: Bindings =
                    universal.scheme.variables.iter().copied().zip(terms.iter().copied()).collect();
                let instance = self.builder.store.substitute(universal.body, &pairs);
                self.calculator.obstacles.instances.add(fact, &terms);
                branch.assert(self.infer(instance, &[], move |builder, _| builder.fact_at(fact, &terms)));
            }
            Source::Asserted(fact) => {
                let instance =
                    terms.iter().fold(fact.formula, |formula, &term| self.builder.store.open(formula, term));
                branch.assert(self.infer(instance, &[fact.evidence], move |builder, proofs| {
                    builder.specialise_each(proofs[0], &terms)
                }));
            }
            Source::Denied(mut denial) => {
                for term in terms {
                    let existential = denial.assumed.formula;
                    let instance = self.builder.store.open(existential, term);
                    denial = self.deny_premise(denial, instance, |solver, body| {
                        solver.by_rule(Rule::ExR(existential, term), body)
                    });
                }
                branch.deny(denial);
            }
        }
        true
    }

    /// One round of matching. Returns whether it has found a new instance.
    pub(super) fn instantiate(&mut self, branch: &mut Branch) -> Result<bool, Exhausted> {
        if branch.spent.instance_rounds >= MOST_ROUNDS {
            return Ok(false);
        }
        let mut has_added = false;
        for index in 0..branch.universals.len() {
            let known = &mut KnownTerms { solver: self, branch, atoms: None };
            let matches = branch.universals[index].scheme.matches(known)?;
            let mut found: Vec<Vec<Term>> =
                matches.into_iter().filter_map(|terms| terms.into_iter().collect()).collect();
            found.retain(|terms| !branch.instances.contains(&(index, terms.clone())));
            for terms in found.into_iter().take(MOST_AT_ONCE) {
                has_added |= self.add_instance(branch, index, terms);
            }
        }
        if has_added {
            branch.spent.instance_rounds += 1;
            branch.spent.products /= 2;
        }
        Ok(has_added)
    }
}
