//! From a sequent and what is given to the first branch, and the passes over that.

use std::rc::Rc;

use itertools::Itertools;

use super::branch::{Branch, Universal};
use super::state::{Outcome, Search};
use crate::derive::{Builder, Proof};
use crate::kernel::FactId;
use crate::limits::Budget;
use crate::logic::{Logic, Sequent, Substitution, Term};
use crate::prover::arith::Ring;
use crate::support::Set;

struct Pass {
    /// Of instantiation.
    rounds: usize,
    guesses: bool,
}

/// From the cheapest.
const PASSES: [Pass; 7] = [
    Pass { rounds: 0, guesses: false },
    Pass { rounds: 1, guesses: false },
    Pass { rounds: 2, guesses: false },
    Pass { rounds: 1, guesses: true },
    Pass { rounds: 3, guesses: false },
    Pass { rounds: 2, guesses: true },
    Pass { rounds: 4, guesses: false },
];

/// A goal with what it may use.
pub(in crate::prover) struct Start<'s> {
    goal: &'s Sequent,
    branch: Branch,
    /// Each premise as one formula, proved from its hole.
    premises: Vec<Proof>,
}

impl<'s> Start<'s> {
    pub(in crate::prover) fn new(builder: &mut Builder, goal: &'s Sequent) -> Start<'s> {
        Start { goal, branch: Branch::new(&mut builder.store), premises: Vec::new() }
    }

    /// A premise enters as one hypothesis and is cut at the very end, so no step of the search lies above its hole.
    pub(in crate::prover) fn add_premise(&mut self, builder: &mut Builder, index: usize, premise: &Sequent) {
        // Hypotheses that the goal has too need not be discharged and proved again.
        let own = premise.left().iter().copied().filter(|&formula| !self.goal.assumes(formula)).collect_vec();
        let hole = builder.hole(index, premise.clone());
        let sealed = builder.seal(hole, &own, premise.right());
        self.branch.pending.push(builder.assume(builder.goal(sealed)));
        self.premises.push(sealed);
    }

    pub(in crate::prover) fn add_fact(
        &mut self,
        builder: &mut Builder,
        fact: FactId,
        substitution: Substitution,
    ) {
        let cited = builder.cite(fact);
        let statement = builder.fact(fact).statement.clone();
        let store = &mut builder.store;
        let is_relevant_as_cited = substitution != Substitution::IDENTITY
            || statement.variables().iter().all(|&variable| self.goal.has_free(store, variable));
        let pairs = store.owned_pairs(substitution);
        let variables = store.vars(statement.variables());
        let as_cited: Vec<Term> =
            variables.into_iter().map(|variable| store.substitute_term(variable, &pairs)).collect();
        let universal = Universal::cited(builder, cited, statement);
        if is_relevant_as_cited {
            self.branch.pending.push(universal.at(builder, &as_cited));
        }
        if !as_cited.is_empty() {
            self.branch.universals.push(Rc::new(universal));
        }
    }
}

pub(in crate::prover) struct Found {
    pub(in crate::prover) proof: Outcome,
    /// The goal that the first pass left open, which is the plainest.
    pub(in crate::prover) goal_left: Option<Sequent>,
}

pub(in crate::prover) fn search(
    builder: &mut Builder,
    ring: &mut Ring,
    start: Start,
    logic: Logic,
    is_arith: bool,
    budget: Budget,
) -> Found {
    let Start { goal, mut branch, premises } = start;
    branch.pending.extend(goal.left().iter().map(|&hypothesis| builder.assume(hypothesis)));
    let conclusion = builder.store.disjunction(goal.right());
    let failures = Set::default();
    let mut search = Search {
        builder,
        ring,
        budget,
        logic,
        is_arith,
        guesses: false,
        failures,
        choices: 0,
        open_goal: None,
    };
    let mut found = Found { proof: Ok(None), goal_left: None };
    // `arith` treats `<` as an atom, so it falls back on `auto`, which unfolds it.
    let modes: &[bool] = if is_arith { &[true, false] } else { &[false] };
    for (pass, &is_arith) in itertools::iproduct!(&PASSES, modes) {
        search.is_arith = is_arith;
        search.guesses = pass.guesses;
        search.failures.clear();
        found.proof = search.prove(branch.clone(), conclusion, pass.rounds);
        found.goal_left = found.goal_left.or(search.open_goal.take());
        if !matches!(found.proof, Ok(None)) {
            break;
        }
    }
    if let Ok(Some(proof)) = &mut found.proof {
        let unsealed = builder.unseal(*proof, &[], goal.right());
        *proof = premises.into_iter().fold(unsealed, |proof, premise| builder.feed(premise, proof));
    }
    found
}
