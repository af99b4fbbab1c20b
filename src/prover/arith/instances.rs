//! What holds for all values of some variables, and its instances.

use super::branch::Branch;
use super::evidence::{Denial, Fact};
use super::matching::{Pattern, patterns};
use super::solver::Solver;
use crate::derive::Builder;
use crate::kernel::{FactId, Rule};
use crate::limits::Exhausted;
use crate::logic::{Bindings, Formula, Name, Term};

const MOST_ROUNDS: usize = 6;
/// Of one universal, in one round.
const MOST_AT_ONCE: usize = 40;

#[derive(Clone, Copy)]
pub(super) enum Source {
    Cited(FactId),
    /// A universal formula.
    Asserted(Fact),
    /// An existential formula.
    Denied(Denial),
}

pub(super) struct Universal {
    pub(super) source: Source,
    pub(super) variables: Vec<Name>,
    /// With those variables free.
    pub(super) body: Formula,
    pub(super) patterns: Vec<Pattern>,
}

impl Universal {
    pub(super) fn cited(builder: &mut Builder, fact: FactId) -> Universal {
        let statement = builder.fact(fact).statement.clone();
        let body = builder.as_formula(statement.hypotheses(), statement.conclusions());
        let variables = statement.variables().to_vec();
        Universal {
            source: Source::Cited(fact),
            patterns: patterns(&builder.store, &variables, body),
            variables,
            body,
        }
    }

    pub(super) fn asserted(builder: &mut Builder, fact: Fact) -> Universal {
        Universal::opened(builder, Source::Asserted(fact), fact.formula)
    }

    pub(super) fn denied(builder: &mut Builder, denial: Denial) -> Universal {
        Universal::opened(builder, Source::Denied(denial), denial.assumed.formula)
    }

    fn opened(builder: &mut Builder, source: Source, formula: Formula) -> Universal {
        let (variables, body) = builder.open_block(formula);
        Universal { source, patterns: patterns(&builder.store, &variables, body), variables, body }
    }
}

impl Solver<'_> {
    /// Returns whether the instance is new. A quantified formula may be given terms for its first variables alone.
    pub(super) fn add_instance(&mut self, branch: &mut Branch, index: usize, terms: Vec<Term>) -> bool {
        if !branch.instances.insert((index, terms.clone())) {
            return false;
        }
        let universal = &branch.universals[index];
        match universal.source {
            Source::Cited(fact) => {
                let pairs: Bindings =
                    universal.variables.iter().copied().zip(terms.iter().copied()).collect();
                let instance = self.builder.store.substitute(universal.body, &pairs);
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
            let mut found = self.matches(branch, &branch.universals[index])?;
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
