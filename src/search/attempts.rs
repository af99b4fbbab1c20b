//! The searches for one task: brief ones of each kind, a long one, and one for a contradiction.

use super::precedents::MOST_PRECEDENTS;
use super::script::Found;
use super::searcher::{Failure, Searcher, Task};
use crate::derive::Builder;
use crate::limits::Budgets;

/// Of the budget, for each brief search.
const BRIEF_SHARE: usize = 20;

/// What the builder gains is of no use afterwards: a proof is a syntax tree.
pub(crate) fn search(builder: &mut Builder, task: &Task) -> Result<Found, Failure> {
    if builder.store.has_sorts() {
        return by_rewriting(builder, task);
    }
    if task.assumptions.len() > MOST_PRECEDENTS
        && let Ok(found) = briefly_among_the_nearest(builder, task)
    {
        return Ok(found);
    }
    // Each kind soon finds some proofs that the other never does.
    for kind in [on_naturals, by_rewriting] {
        match briefly(builder, task, kind) {
            Err(Failure::Stuck { .. }) => {}
            settled => return settled,
        }
    }
    let mut searcher = Searcher::for_the_goal(builder, task, task.budgets.prove);
    let stuck = match searcher.settle(task.goal) {
        Ok(proof) => return Ok(searcher.found(&proof)),
        Err(stuck @ Failure::Stuck { .. }) if !task.assumptions.is_empty() => stuck,
        Err(failure) => return Err(failure),
    };
    // The goal may have taken all the work, and have been the wrong thing to look at.
    searcher.allow_more_work(task.budgets.prove / 2);
    match searcher.by_contradiction() {
        _ if searcher.is_out_of_time() => Err(Failure::OutOfTime),
        found => found.ok_or(stuck),
    }
}

fn on_naturals(builder: &mut Builder, task: &Task) -> Result<Found, Failure> {
    let mut searcher = Searcher::for_the_goal(builder, task, task.budgets.prove);
    searcher.settle(task.goal).map(|proof| searcher.found(&proof))
}

fn by_rewriting(builder: &mut Builder, task: &Task) -> Result<Found, Failure> {
    let mut searcher = Searcher::for_the_goal(builder, task, task.budgets.prove);
    searcher.settle_by_rewriting(task.goal).map(|proof| searcher.found(&proof))
}

/// It leaves the builder as it was, so what comes after does not depend on it.
fn briefly(
    builder: &mut Builder,
    task: &Task,
    kind: fn(&mut Builder, &Task) -> Result<Found, Failure>,
) -> Result<Found, Failure> {
    let budgets = Budgets { prove: task.budgets.prove / BRIEF_SHARE, ..*task.budgets };
    let mark = builder.mark();
    let outcome = kind(builder, &Task { budgets: &budgets, ..*task });
    builder.roll_back(mark);
    outcome
}

/// With only the assumptions on the symbols of the goal. To read them all takes longer than an easy proof does.
fn briefly_among_the_nearest(builder: &mut Builder, task: &Task) -> Result<Found, Failure> {
    let symbols = builder.store.with_dependencies(builder.store.symbols_in(task.goal.formulas(), []));
    let mut nearest = task.all_assumptions.before(task.theorem, &symbols);
    nearest.retain(|fact| task.assumptions.binary_search(fact).is_ok());
    briefly(builder, &Task { assumptions: &nearest, ..*task }, on_naturals)
}
