//! The trace condition on one theorem, and the message when it fails.

use itertools::Itertools;

use super::options::Traces;
use crate::cyclic::{Cycle, Positions, cycle_without_fixed_trace};
use crate::diagnostic::{Diagnostic, Place, Problem};
use crate::elaborate::Elaborated;
use crate::front::Sources;
use crate::limits::{Budgets, Exhausted};
use crate::logic::Store;

pub(super) struct TraceCheck<'c> {
    pub(super) sources: &'c Sources,
    pub(super) theorem: &'c Elaborated,
    pub(super) budgets: &'c Budgets,
    pub(super) traces: Traces,
}

pub(super) struct TraceFailure {
    pub(super) diagnostic: Diagnostic,
    /// `None` if the budget ran out.
    pub(super) cycle: Option<Cycle>,
}

/// The labels of a cycle, without the middle of a long one.
pub(super) fn route(labels: Vec<impl std::fmt::Display>) -> String {
    const ENDS: usize = 30;
    match labels.len().checked_sub(2 * ENDS).filter(|&hidden| hidden > 1) {
        Some(hidden) => format!(
            "{} -> ({hidden} more) -> {}",
            labels[..ENDS].iter().join(" -> "),
            labels[ENDS + hidden..].iter().join(" -> ")
        ),
        None => labels.iter().join(" -> "),
    }
}

impl TraceCheck<'_> {
    /// `failing` has the sets of nodes that fail the fixed check.
    pub(super) fn run(&self, store: &mut Store, failing: &[Vec<usize>]) -> Result<(), TraceFailure> {
        let Some(first) = failing.first() else { return Ok(()) };
        let general = self.cycle_without_general_trace(store, failing);
        match self.traces {
            Traces::Fixed => {
                let hint = "the general condition accepts this proof: leave out `--traces fixed`";
                let cycle = cycle_without_fixed_trace(store, &self.theorem.proof, first);
                Err(self.rejection(store, cycle, matches!(general, Ok(None)).then_some(hint)))
            }
            Traces::General => match general {
                Ok(None) => Ok(()),
                Ok(Some(cycle)) => {
                    Err(self.rejection(store, cycle, Some("no other term descends along it either")))
                }
                Err(exhausted) => {
                    let diagnostic =
                        exhausted.during(&format!("checking the traces of `{}`", self.name(store)));
                    Err(TraceFailure { diagnostic: diagnostic.at(self.place(0)), cycle: None })
                }
            },
        }
    }

    fn cycle_without_general_trace(
        &self,
        store: &mut Store,
        failing: &[Vec<usize>],
    ) -> Result<Option<Cycle>, Exhausted> {
        let mut budget = self.budgets.for_traces();
        for nodes in failing {
            let positions = Positions::of(store, &self.theorem.proof, nodes, &mut budget)?;
            if let Some(cycle) = positions.bad_cycle(&mut budget)? {
                return Ok(Some(cycle));
            }
        }
        Ok(None)
    }

    fn name<'s>(&self, store: &'s Store) -> &'s str {
        store.text(self.theorem.proof.nodes[0].label)
    }

    fn place(&self, node: usize) -> Option<Place> {
        self.sources.place(self.theorem.stated.get(node)?.span)
    }

    fn rejection(&self, store: &Store, cycle: Cycle, last_word: Option<&str>) -> TraceFailure {
        let proof = &self.theorem.proof;
        let labels = route(cycle.labels(store, proof));
        let message = format!("`{}` has a cycle on which no trace progresses: {labels}", self.name(store));
        let notes = cycle.reasons(store, proof).into_iter().chain(last_word.map(str::to_owned));
        let (first, _) = cycle.0[0];
        let diagnostic = Diagnostic::new(Problem::Trace, message).at(self.place(first)).notes_from(notes);
        TraceFailure { diagnostic, cycle: Some(cycle) }
    }
}
