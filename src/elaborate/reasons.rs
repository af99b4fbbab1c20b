//! The proofs of the small claims that show a recursion to end.

use super::descents::WORK_OF_A_QUESTION;
use crate::derive::{Builder, Proof};
use crate::limits::{Budget, Budgets, Exhausted};
use crate::logic::{Logic, Sequent};
use crate::prover::{Answer, Prover, Query, Strength};

/// Says whether `search` proves a claim. Whoever gives it keeps that proof, as a lemma.
pub(crate) type Finder<'f> = &'f mut dyn FnMut(&mut Builder, &Sequent) -> bool;

#[derive(Clone, Debug)]
pub(crate) enum Reason {
    Arith(Proof),
    /// The statement of the lemma.
    Search(Sequent),
}

pub(super) struct Reasoner<'r> {
    pub(super) builder: &'r mut Builder,
    pub(super) prover: Prover,
    pub(super) budgets: &'r Budgets,
    pub(super) work: Budget,
    /// Set if a question ran out of its own budget.
    pub(super) unfinished: Option<Exhausted>,
    finder: Option<Finder<'r>>,
}

impl<'r> Reasoner<'r> {
    pub(super) fn new(
        builder: &'r mut Builder,
        budgets: &'r Budgets,
        finder: Option<Finder<'r>>,
    ) -> Reasoner<'r> {
        Reasoner {
            builder,
            prover: Prover::default(),
            budgets,
            work: budgets.for_traces(),
            unfinished: None,
            finder,
        }
    }

    pub(super) fn can_search(&self) -> bool {
        self.finder.is_some()
    }

    pub(super) fn by_arith(&mut self, claim: &Sequent) -> Result<Option<Reason>, Exhausted> {
        let budget = self.budgets.for_search().fraction(4);
        let query = Query::new(claim, &[], Logic::Intuitionistic, Strength::Comparison, budget);
        let outcome = self.prover.prove(self.builder, query);
        self.work.spend(WORK_OF_A_QUESTION + outcome.work / 4)?;
        match outcome.answer {
            Answer::Proved(proof) if self.builder.proves(proof, claim, Logic::Intuitionistic) => {
                return Ok(Some(Reason::Arith(proof)));
            }
            Answer::OutOfBudget(_) => self.unfinished = Some(self.budgets.for_search().exhausted()),
            Answer::Proved(_) | Answer::Refuted(..) | Answer::Unknown | Answer::PastLimit(_) => {}
        }
        Ok(None)
    }

    pub(super) fn by_search(&mut self, claim: &Sequent) -> Option<Reason> {
        let finder = self.finder.as_mut()?;
        finder(self.builder, claim).then(|| Reason::Search(claim.clone()))
    }
}
