//! The searches for one task: among the nearest assumptions, among all, and for a contradiction.

use super::precedents::MOST_PRECEDENTS;
use super::script::Found;
use super::searcher::{Failure, Searcher, Task};
use crate::derive::Builder;

/// What the builder gains is of no use afterwards: a proof is a syntax tree.
pub(crate) fn search(builder: &mut Builder, task: &Task) -> Result<Found, Failure> {
    if builder.store.has_sorts() {
        let mut searcher = Searcher::for_the_goal(builder, task, task.budgets.prove);
        return searcher.settle_by_rewriting(task.goal).map(|proof| searcher.found(&proof));
    }
    if task.assumptions.len() > MOST_PRECEDENTS
        && let Some(found) = briefly_among_the_nearest(builder, task)
    {
        return Ok(found);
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

/// With only the assumptions on the symbols of the goal. To read them all takes longer than an easy proof does.
fn briefly_among_the_nearest(builder: &mut Builder, task: &Task) -> Option<Found> {
    const SHARE: usize = 20;
    let symbols = builder.store.with_dependencies(builder.store.symbols_in(task.goal.formulas(), []));
    let mut nearest = task.all_assumptions.before(task.theorem, &symbols);
    nearest.retain(|fact| task.assumptions.binary_search(fact).is_ok());
    let narrow = Task { assumptions: &nearest, ..*task };
    let mut searcher = Searcher::for_the_goal(builder, &narrow, task.budgets.prove / SHARE);
    let proof = searcher.settle(task.goal).ok()?;
    Some(searcher.found(&proof))
}
