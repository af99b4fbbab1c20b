//! The trace condition on one theorem, and the message when it fails.

use itertools::Itertools;

use super::options::Traces;
use crate::cyclic::{Components, Cycle, Positions, cycle_without_fixed_trace};
use crate::derive::Builder;
use crate::diagnostic::{Diagnostic, Problem};
use crate::elaborate::{DescentSearch, Elaborated, NoDescent, with_heights};
use crate::front::{Group, Sources, StatedForm, StatedRule, StatedStep};
use crate::limits::{Budgets, Exhausted};
use crate::prover::Prover;

pub(super) struct TraceCheck<'c> {
    pub(super) builder: &'c mut Builder,
    pub(super) prover: &'c mut Prover,
    pub(super) sources: &'c Sources,
    pub(super) budgets: &'c Budgets,
    pub(super) group: &'c Group,
    /// Its proof gains the arcs that are proved.
    pub(super) theorem: &'c mut Elaborated,
}

pub(super) struct TraceFailure {
    /// The step that the message points at.
    pub(super) step: usize,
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
    pub(super) fn run(&mut self, traces: Traces, failing: &[Vec<usize>]) -> Result<(), TraceFailure> {
        let Some(first) = failing.first() else { return Ok(()) };
        let measured =
            with_heights(self.builder, self.prover, self.budgets, self.group, &self.theorem.proof, failing);
        self.theorem.measured = measured.map_err(|fault| {
            let message = format!("the heights of `{}` fail their check: {fault:?}", self.name(0));
            self.failure(0, Diagnostic::internal(message), None)
        })?;
        let general = match &self.theorem.measured {
            Some(measured) => self
                .cycle_without_general_trace(&Components::of(&self.builder.store, &measured.proof).failing),
            None => self.cycle_without_general_trace(failing),
        };
        match (traces, general) {
            (Traces::Fixed, general) => {
                let hint = "the general condition accepts this proof: leave out `--traces fixed`";
                let cycle = cycle_without_fixed_trace(&self.builder.store, &self.theorem.proof, first);
                let notes = if let Ok(None) = general { vec![hint.to_owned()] } else { Vec::new() };
                Err(self.rejection(cycle, notes))
            }
            (Traces::General, Ok(None)) => Ok(()),
            (Traces::General, Ok(Some((cycle, notes)))) => Err(self.rejection(cycle, notes)),
            (Traces::General, Err(exhausted)) => {
                let diagnostic = exhausted.during(&format!("checking the traces of `{}`", self.name(0)));
                Err(self.failure(0, diagnostic, None))
            }
        }
    }

    /// With the notes on what was tried.
    fn cycle_without_general_trace(
        &mut self,
        failing: &[Vec<usize>],
    ) -> Result<Option<(Cycle, Vec<String>)>, Exhausted> {
        let mut budget = self.budgets.for_traces();
        for nodes in failing {
            let Elaborated { proof, measured, .. } = self.theorem;
            let proof = measured.as_mut().map_or(proof, |measured| &mut measured.proof);
            let positions = Positions::of(&mut self.builder.store, proof, nodes, &mut budget)?;
            let Some(cycle) = positions.bad_cycle(&mut budget)? else { continue };
            let mut search =
                DescentSearch::new(self.builder, self.prover, proof, self.budgets, self.group.logic());
            let Err(NoDescent { cycle, exhausted }) = search.mend(nodes, cycle) else { continue };
            let missing = search.missing_descent(&cycle);
            let cycle =
                self.theorem.measured.as_ref().map_or(cycle.clone(), |measured| measured.as_written(&cycle));
            let mut notes = self.atoms_taken_apart(&cycle);
            if notes.is_empty() && self.theorem.measured.is_none() {
                notes.extend(missing);
            }
            notes.push(match exhausted {
                Some(exhausted) => {
                    format!("other terms may descend along it, but {}", exhausted.explanation())
                }
                None if self.is_foreign() => "no term descends along it either".to_owned(),
                None => "no other term descends along it either; `decreasing` can add one".to_owned(),
            });
            return Ok(Some((cycle, notes)));
        }
        Ok(None)
    }

    /// A note for each `cases` on an inductive atom along a cycle.
    fn atoms_taken_apart(&self, cycle: &Cycle) -> Vec<String> {
        let store = &self.builder.store;
        let note = |step: &StatedStep| {
            let StatedRule::Form { form: StatedForm::Inversion(atom, _), .. } = step.rule else {
                return None;
            };
            Some(format!(
                "`{}` is taken apart at `{}`, but no atom that it gives comes round to be taken apart again",
                store.show().formula(atom),
                store.text(step.label)
            ))
        };
        cycle.0.iter().filter_map(|&(node, _)| self.group.steps.get(node)).filter_map(note).unique().collect()
    }

    /// Whether another prover wrote the proof. Its author knows only its nodes.
    fn is_foreign(&self) -> bool {
        self.group.steps.iter().any(|step| step.origin.is_some())
    }

    /// That of the theorem which has this step.
    fn name(&self, step: usize) -> &str {
        self.builder.store.text(self.group.members[self.group.owner(step)].item.name)
    }

    fn failure(&self, step: usize, diagnostic: Diagnostic, cycle: Option<Cycle>) -> TraceFailure {
        TraceFailure {
            step,
            diagnostic: diagnostic.at(self.sources.place(self.theorem.stated[step].span)),
            cycle,
        }
    }

    fn rejection(&self, cycle: Cycle, notes: Vec<String>) -> TraceFailure {
        let store = &self.builder.store;
        let proof = &self.theorem.proof;
        let (first, _) = cycle.0[0];
        let node_number =
            |&(node, _): &(usize, usize)| Some(store.text(self.group.steps.get(node)?.origin?.node));
        let (labels, reasons) = if self.is_foreign() {
            let mut numbers = cycle.0.iter().filter_map(node_number).dedup().collect_vec();
            numbers.extend(numbers.first().copied());
            (route(numbers), Vec::new())
        } else {
            (route(cycle.labels(store, proof)), cycle.reasons(store, proof))
        };
        let message = format!("`{}` has a cycle on which no trace progresses: {labels}", self.name(first));
        let notes = reasons.into_iter().chain(notes);
        self.failure(first, Diagnostic::new(Problem::Trace, message).notes_from(notes), Some(cycle))
    }
}
