//! The passes over the first branch.

use std::rc::Rc;

use super::branch::{Branch, Universal};
use super::state::{ClosedTerms, Frozen, Outcome, Search};
use crate::logic::{Formula, Sequent};
use crate::prover::attempt::Attempt;
use crate::support::Set;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::prover) enum Mode {
    Plain,
    /// Atoms are proved by linear arithmetic, and `<` is not unfolded.
    Arithmetic,
}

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

pub(in crate::prover) struct Found {
    pub(in crate::prover) proof: Outcome,
    /// The goal that the first pass left open, which is the plainest.
    pub(in crate::prover) goal_left: Option<Sequent>,
    /// Whether it has left a closed term as it was, which it could have unfolded.
    pub(in crate::prover) has_frozen: bool,
}

pub(in crate::prover) fn search(attempt: &mut Attempt, mode: Mode, closed_terms: ClosedTerms) -> Found {
    let Attempt { builder, ring, calculator, start, .. } = attempt;
    let mut branch = Branch::new(&mut builder.store);
    branch.theory.may_use_lemmas = !attempt.is_for_lemma;
    branch.pending = start.known(builder);
    branch.universals = start.cited.iter().map(|&fact| Rc::new(Universal::cited(builder, fact))).collect();
    let goal = start.goal(builder);
    let hints = start.terms_of_cited(builder);
    let mut search = Search {
        builder,
        ring,
        calculator,
        budget: attempt.budget.clone(),
        logic: attempt.logic,
        is_arith: mode == Mode::Arithmetic,
        guesses: false,
        failures: Set::default(),
        choices: 0,
        open_goal: None,
        frozen: Frozen { treatment: closed_terms, ..Frozen::default() },
    };
    let mut goal_left = None;
    let mut proof = search.passes(branch.clone(), goal, &mut goal_left);
    if matches!(proof, Ok(None)) && !hints.is_empty() {
        for term in hints {
            branch.theory.graph.add(&mut search.builder.store, term);
        }
        proof = search.passes(branch, goal, &mut goal_left);
    }
    Found { proof, goal_left: goal_left.or(search.open_goal), has_frozen: search.frozen.has_any() }
}

impl Search<'_> {
    fn passes(&mut self, mut branch: Branch, goal: Formula, goal_left: &mut Option<Sequent>) -> Outcome {
        let mut passes = PASSES.iter().peekable();
        while let Some(pass) = passes.peek() {
            self.guesses = pass.guesses;
            self.failures.clear();
            if let Some(proof) = self.prove(branch.clone(), goal, pass.rounds)? {
                return Ok(Some(self.with_values_proved(proof)));
            }
            *goal_left = goal_left.take().or(self.open_goal.take());
            // A pass that has met new closed terms is tried again with their values.
            if !self.assume_values(&mut branch) {
                passes.next();
            }
        }
        Ok(None)
    }
}
