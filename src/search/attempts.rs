//! The searches for one task: brief ones of each kind, a long one, and one for a contradiction.

use super::plan::{Citation, Plan, Question};
use super::precedents::MOST_PRECEDENTS;
use super::script::Found;
use super::searcher::{Failure, Searcher, Task};
use super::statistics::Statistics;
use super::terms::has_no_variable;
use crate::derive::Builder;
use crate::limits::Budgets;
use crate::logic::Logic;
use crate::prover::Strength;

/// Of the budget, for each brief search.
const BRIEF_SHARE: usize = 20;
/// Of that, for `arith` alone.
const SHARE_OF_ARITH: usize = 2;
const SHARE_OF_NUMBER_THEORY: usize = 2;

type Kind = fn(&mut Searcher) -> Result<Found, Failure>;

struct Attempts<'a> {
    builder: &'a mut Builder,
    statistics: Statistics,
}

/// It leaves the builder as it was: a proof is a syntax tree.
pub(crate) fn search(builder: &mut Builder, task: &Task) -> (Result<Found, Failure>, Statistics) {
    let mut attempts = Attempts { builder, statistics: Statistics::default() };
    (attempts.in_turn(task), attempts.statistics)
}

impl Attempts<'_> {
    fn in_turn(&mut self, task: &Task) -> Result<Found, Failure> {
        if self.builder.store.has_sorts() {
            let found = self.briefly_from_plain_facts(task, &[by_arith, by_truth_values]);
            let found = found.or_else(|| self.by_number_theory(task));
            return found.map_or_else(|| self.attempt(task, by_rewriting), Ok);
        }
        if task.assumptions.len() > MOST_PRECEDENTS
            && let Ok(found) = self.briefly_among_the_nearest(task)
        {
            return Ok(found);
        }
        // Each kind soon finds some proofs that the other never does.
        for kind in [on_naturals, by_rewriting] {
            match self.briefly(task, kind) {
                Err(Failure::Stuck { .. }) => {}
                settled => return settled,
            }
        }
        let found = self.briefly_from_plain_facts(task, &[by_truth_values]);
        let found = found.or_else(|| self.by_number_theory(task));
        found.map_or_else(|| self.attempt(task, on_naturals_or_by_contradiction), Ok)
    }

    fn by_number_theory(&mut self, task: &Task) -> Option<Found> {
        self.within_share(task, in_number_theory, SHARE_OF_NUMBER_THEORY).ok()
    }

    fn attempt(&mut self, task: &Task, kind: Kind) -> Result<Found, Failure> {
        let mark = self.builder.mark();
        let mut searcher = Searcher::for_the_goal(self.builder, task, task.budgets.prove);
        let outcome = kind(&mut searcher);
        self.statistics.add(&searcher.statistics(outcome.as_ref().ok()));
        self.builder.roll_back(mark);
        outcome
    }

    fn briefly(&mut self, task: &Task, kind: Kind) -> Result<Found, Failure> {
        self.within_share(task, kind, BRIEF_SHARE)
    }

    fn within_share(&mut self, task: &Task, kind: Kind, denominator: usize) -> Result<Found, Failure> {
        let budgets = Budgets { prove: task.budgets.prove / denominator, ..*task.budgets };
        self.attempt(&Task { budgets: &budgets, ..*task }, kind)
    }

    /// With only the assumptions that have no variable. Rewriting would take them for cases, and miss that they clash.
    fn briefly_from_plain_facts(&mut self, task: &Task, kinds: &[Kind]) -> Option<Found> {
        let mut plain = task.assumptions.to_vec();
        plain.retain(|&fact| {
            has_no_variable(&self.builder.store, &self.builder.fact(fact).statement.sequent())
        });
        if plain.is_empty() {
            return None;
        }
        kinds.iter().find_map(|&kind| self.briefly(&Task { assumptions: &plain, ..*task }, kind).ok())
    }

    /// With only the assumptions on the symbols of the goal. To read them all takes longer than an easy proof does.
    fn briefly_among_the_nearest(&mut self, task: &Task) -> Result<Found, Failure> {
        let store = &self.builder.store;
        let symbols = store.with_dependencies(store.symbols_in(task.goal.formulas(), []));
        let mut nearest = task.all_assumptions.before(task.theorem, &symbols);
        nearest.retain(|fact| task.assumptions.binary_search(fact).is_ok());
        self.briefly(&Task { assumptions: &nearest, ..*task }, on_naturals)
    }
}

fn by_arith(searcher: &mut Searcher) -> Result<Found, Failure> {
    let task = searcher.task;
    searcher.patience = searcher.work_left() / SHARE_OF_ARITH;
    let facts = task.assumptions.iter().copied().map(Citation::from).collect();
    let closing = searcher
        .tidy_closing(&Question::new(task.goal, facts), Strength::Arith)
        .or(Err(Failure::NOTHING_TO_TRY))?;
    Ok(searcher.found(&Plan::Close(closing).into()))
}

/// An atom of an uninterpreted predicate has its two cases only in classical logic.
fn by_truth_values(searcher: &mut Searcher) -> Result<Found, Failure> {
    let task = searcher.task;
    let plan = (task.logic == Logic::Classical).then(|| searcher.by_truth_values(task.goal)).flatten();
    Ok(searcher.found(&plan.ok_or(Failure::NOTHING_TO_TRY)?.into()))
}

fn by_rewriting(searcher: &mut Searcher) -> Result<Found, Failure> {
    searcher.settle_by_rewriting(searcher.task.goal).map(|proof| searcher.found(&proof))
}

fn in_number_theory(searcher: &mut Searcher) -> Result<Found, Failure> {
    searcher.settle_by_number_theory(searcher.task.goal).map(|proof| searcher.found(&proof))
}

fn on_naturals(searcher: &mut Searcher) -> Result<Found, Failure> {
    searcher.settle(searcher.task.goal).map(|proof| searcher.found(&proof))
}

fn on_naturals_or_by_contradiction(searcher: &mut Searcher) -> Result<Found, Failure> {
    let task = searcher.task;
    let stuck = match on_naturals(searcher) {
        Err(stuck @ Failure::Stuck { .. }) if !task.assumptions.is_empty() => stuck,
        settled => return settled,
    };
    // The goal may have taken all the work, and have been the wrong thing to look at.
    searcher.allow_more_work(task.budgets.prove / 2);
    match searcher.by_contradiction() {
        _ if searcher.is_out_of_time() => Err(Failure::OutOfTime { lemma: None }),
        found => found.ok_or(stuck),
    }
}
