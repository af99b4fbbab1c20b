//! What is left when the agenda has failed: `arith` on the goal as it stands, and else the lemma that is missing.

use itertools::Itertools;

use super::agenda::Turn;
use super::state::Climb;
use super::trials::ENOUGH;
use crate::kernel::FactId;
use crate::logic::{Ground, Sequent};
use crate::prover::{Answer, Strength};
use crate::search::plan::{Citation, Plan, Proof, Question};
use crate::search::searcher::{Failure, Searcher};

/// Of the work, for one call of `arith` or one round of tests.
const SHARE: usize = 30;
const ROUNDS: u64 = 8;

impl Searcher<'_> {
    /// It also finds counterexamples that are not small.
    pub(super) fn by_arith_at_last(&mut self, goal: &Sequent) -> Result<Proof, Failure> {
        let has_spent_its_budget = self.is_spent();
        self.patience = self.task.budgets.prove / SHARE;
        let answer = self.ask_arith(goal, self.patience);
        if let Answer::Refuted(_, values) = &answer
            && self.assumptions.is_empty()
        {
            return Err(Failure::Refuted(values.clone()));
        }
        let assumptions = self.assumptions.iter().filter(|&&fact| !self.is_a_recursion(fact));
        let known = assumptions.chain(&self.theorems).copied().map(Citation::from);
        let question = Question::new(goal, self.cited.iter().copied().chain(known).unique().collect());
        let plan = self.by_arith_alone(goal, &answer);
        match plan.or_else(|| self.tidy_closing(&question, Strength::Arith).ok().map(Plan::Close)) {
            Some(plan) => Ok(plan.into()),
            None => Err(self.stuck_on_the_agenda(goal, has_spent_its_budget)),
        }
    }

    pub(super) fn stuck_on_the_agenda(&mut self, goal: &Sequent, has_spent_its_budget: bool) -> Failure {
        let open = self.rewriting.agenda.open_lemmas().map(|own| self.sequent_of(own)).collect();
        self.stuck(goal, open, has_spent_its_budget, Searcher::blocks)
    }

    /// The rewriting has used those. `arith` could only find that they contradict each other, and so prove anything.
    fn is_a_recursion(&self, assumption: FactId) -> bool {
        let mut rules = self.rewriting.recursions.keys().flat_map(|&symbol| self.theory.cases(symbol));
        rules.any(
            |rule| matches!(rule.ground, Ground::Given(own) if self.builder.at_own_sorts(own) == assumption),
        )
    }

    fn blocks(&mut self, lemma: &Sequent) -> bool {
        self.rewriting.climb = Climb::default();
        // Where tests cannot tell, as of a missing witness, it may well be false.
        let is_open_to_tests = !lemma.left().is_empty() || self.points_in_favour(lemma) == Some(ENOUGH);
        is_open_to_tests
            && self.passes_tests(lemma)
            && (1..=ROUNDS).all(|round| {
                self.within_share(SHARE, |searcher| searcher.counterexample_in_round(lemma, round)).is_none()
            })
            && self.grow_by_rewriting(lemma, &Turn::first(self.task.theorem)).is_none()
    }
}
