//! What the prover is asked, and what it answers.

use super::arith::Ring;
use super::auto::{Start, search};
use super::evaluation::counterexample;
use crate::derive::{Builder, Proof};
use crate::kernel::FactId;
use crate::limits::{Budget, Exhausted};
use crate::logic::{Logic, Name, Sequent, Substitution};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Strength {
    Auto,
    Arith,
}

/// Something that a proof may use.
#[derive(Clone, Copy)]
pub(crate) enum Given<'g> {
    /// Used exactly as it stands, so that traces do not depend on the search. The proof has a hole for it,
    /// whose index is that of the given.
    Premise(&'g Sequent),
    /// Used at any terms, and first under this substitution.
    Fact(FactId, Substitution),
}

/// What to find out if there is no proof. Each costs time, and a search for proofs wants neither.
#[derive(Clone, Copy, Default)]
pub(crate) struct Diagnosis {
    pub(crate) counterexample: bool,
    pub(crate) goal_left: bool,
}

pub(crate) struct Query<'q> {
    pub(crate) goal: &'q Sequent,
    pub(crate) givens: &'q [Given<'q>],
    pub(crate) logic: Logic,
    pub(crate) strength: Strength,
    pub(crate) budget: Budget,
    pub(crate) diagnosis: Diagnosis,
}

#[derive(Debug)]
pub(crate) enum Answer {
    Proved(Proof),
    /// The goal is false at these values of its variables.
    Refuted(Vec<(Name, u64)>),
    Unknown,
    OutOfBudget(Exhausted),
}

#[derive(Debug)]
pub(crate) struct Outcome {
    pub(crate) answer: Answer,
    /// The plainest goal at which the search stopped. It is text, as its formulas are gone.
    pub(crate) goal_left: Option<String>,
}

/// Belongs to one builder. It keeps the normal forms of the attempts that succeeded.
#[derive(Default)]
pub(crate) struct Prover {
    pub(super) ring: Ring,
}

impl Prover {
    pub(crate) fn prove(&mut self, builder: &mut Builder, query: Query) -> Outcome {
        let builder_mark = builder.mark();
        let ring_mark = self.ring.mark();
        let mut start = Start::new(builder, query.goal);
        for (index, given) in query.givens.iter().enumerate() {
            match *given {
                Given::Premise(sequent) => start.add_premise(builder, index, sequent),
                Given::Fact(fact, substitution) => start.add_fact(builder, fact, substitution),
            }
        }
        let is_arith = query.strength == Strength::Arith;
        let found = search(builder, &mut self.ring, start, query.logic, is_arith, query.budget);
        let mut answer = match found.proof {
            Ok(Some(proof)) => return Outcome { answer: Answer::Proved(proof), goal_left: None },
            Ok(None) => Answer::Unknown,
            Err(exhausted) => Answer::OutOfBudget(exhausted),
        };
        let goal_left = found.goal_left.filter(|_| query.diagnosis.goal_left);
        let goal_left = goal_left.map(|sequent| builder.store.sequent_text(&sequent));
        builder.roll_back(builder_mark);
        self.ring.roll_back(ring_mark);
        if query.diagnosis.counterexample
            && let Some(values) = counterexample(&builder.store, query.goal)
        {
            answer = Answer::Refuted(values);
        }
        Outcome { answer, goal_left }
    }
}
