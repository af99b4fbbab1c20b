//! Short chains of rewriting, each of which is one line.
//!
//! The kernel takes two steps to use an equation, and each repeats both sides of the goal. A prover finds a
//! few rewrites by itself, so only the last step of a chain needs a line.

use crate::kernel::{Rule, Step, Theorem};
use crate::logic::{FormulaKind, Store};

/// A chain ends with the step that makes it this long. A prover decides closed equations, and must search
/// among those with variables.
const CLOSED_LENGTH: usize = 8;
const OPEN_LENGTH: usize = 4;

/// A prover may get lost among equations with variables that are larger than this.
const LARGEST_OPEN_EQUATION: u32 = 20;

fn is_easy(store: &Store, step: &Step) -> bool {
    step.sequent()
        .formulas()
        .all(|formula| store.free(formula).is_empty() || store.summary(formula).size <= LARGEST_OPEN_EQUATION)
}

fn only_rewrites(store: &Store, step: &Step) -> bool {
    matches!(step.rule(), Rule::Cut(_) | Rule::EqL(..) | Rule::EqLBack(..) | Rule::Wk)
        && step.sequent().formulas().all(|formula| matches!(store.formula(formula), FormulaKind::Equal(..)))
}

/// These axioms only make terms smaller, so a prover needs no instance of them.
fn only_simplifies(step: &Step) -> bool {
    matches!(step.rule(), Rule::AddZero(_) | Rule::MulZero(_))
}

/// For each step, whether it is part of the line of the one step that uses it.
pub(super) fn inside_chains(store: &Store, theorem: &Theorem) -> Vec<bool> {
    let steps = &theorem.steps;
    let mut users: Vec<Vec<usize>> = vec![Vec::new(); steps.len()];
    for (index, step) in steps.iter().enumerate() {
        for premise in step.premises() {
            users[premise].push(index);
        }
    }
    let mut is_inside = vec![false; steps.len()];
    let mut lengths = vec![1; steps.len()];
    for (index, step) in steps.iter().enumerate() {
        let [user] = users[index][..] else { continue };
        let is_link = only_rewrites(store, step) || only_simplifies(step);
        if !is_link || !only_rewrites(store, &steps[user]) {
            continue;
        }
        let mut neighbours = step.premises().chain(steps[user].premises()).chain([user]);
        if !neighbours.all(|neighbour| is_easy(store, &steps[neighbour])) {
            continue;
        }
        let is_closed = step.sequent().free(store).is_empty();
        let longest = if is_closed { CLOSED_LENGTH } else { OPEN_LENGTH };
        if lengths[index] < longest {
            is_inside[index] = true;
            lengths[user] += lengths[index];
        }
    }
    is_inside
}
