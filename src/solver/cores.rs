//! Fewer assertions that still contradict each other.

use std::sync::Arc;
use std::time::Instant;

use itertools::Itertools;

use super::answer::{Contradiction, with_budget};
use super::stack::Assertion;
use crate::pipeline::{ModelSearch, Options, ProofSearch};

/// Of the budget, for each attempt, beyond a multiple of what the proof has taken.
const SHARE: usize = 20;
const MULTIPLE: usize = 2;
const SHARE_FOR_A_MODEL: usize = 300;

/// A proof may carry hypotheses that it does not need, so this proves the rest again without them: first without many
/// of the candidates at once, and at last without each.
pub(super) fn smaller(
    mut contradiction: Contradiction,
    candidates: &[Arc<Assertion>],
    options: &Options,
    deadline: Instant,
) -> Contradiction {
    let mut pending = vec![candidates];
    while let Some(group) = pending.pop().filter(|_| Instant::now() < deadline) {
        if !group.iter().any(|own| contradiction.has(own)) {
            continue;
        }
        match without(&contradiction, group, options, deadline) {
            Some(fewer) => contradiction = fewer,
            None if group.len() > 1 => pending.extend(group.chunks(group.len().div_ceil(2)).collect_vec()),
            None => {}
        }
    }
    contradiction
}

fn without(
    contradiction: &Contradiction,
    group: &[Arc<Assertion>],
    options: &Options,
    deadline: Instant,
) -> Option<Contradiction> {
    let mut question = contradiction.question.clone();
    question.assertions.retain(|own| !group.iter().any(|other| Arc::ptr_eq(own, other)));
    let (file, problem) = question.read(deadline).ok()?;
    if let ModelSearch::Found(_) = problem.look_for_a_model(options.budgets.prove / SHARE_FOR_A_MODEL) {
        return None;
    }
    let work = options.budgets.prove / SHARE + MULTIPLE * contradiction.work;
    match problem.look_for_a_proof(&with_budget(options, work, deadline)) {
        ProofSearch::Proved(proof) => Some(Contradiction::of(question, &file, &proof)),
        ProofSearch::Refuted | ProofSearch::Failed(_) => None,
    }
}
