//! The verdict on a bare trace graph, and its theorem for when more than that is asked.

use super::examination::{Examination, Verdict};
use super::options::Traces;
use super::resolved::Resolved;
use super::trace_check::route;
use crate::cyclic::Cycle;
use crate::diagnostic::{Diagnostic, Error, Problem};
use crate::front::{Sources, graph};
use crate::limits::Budgets;
use crate::size_change::{ParallelEdges, TraceGraph};

#[derive(Clone, Debug)]
pub(super) struct JudgedGraph {
    graph: TraceGraph,
    parallel_edges: ParallelEdges,
    /// The indices of the edges of a cycle without descent.
    bad_cycle: Option<Vec<usize>>,
}

impl JudgedGraph {
    pub(super) fn new(graph: TraceGraph, parallel_edges: ParallelEdges) -> JudgedGraph {
        JudgedGraph { graph, parallel_edges, bad_cycle: None }
    }

    /// By the general condition.
    pub(super) fn judge(&mut self, budgets: &Budgets) -> Verdict {
        let edges = self.graph.edges(self.parallel_edges);
        let mut diagnostics = Vec::new();
        match self.graph.bad_cycle(&edges, budgets) {
            Ok(None) => {}
            Ok(Some(cycle)) => {
                let ids = cycle.iter().chain(cycle.first()).map(|&edge| self.graph.id(edges[edge].from));
                let message = format!(
                    "the graph has a cycle on which no trace descends infinitely often: {}",
                    route(ids.collect())
                );
                diagnostics.push(Diagnostic::new(Problem::Trace, message));
                self.bad_cycle = Some(cycle);
            }
            Err(limit) => diagnostics.push(limit),
        }
        Verdict::new(graph::THEOREM.to_owned(), graph::statement_text(&self.graph), diagnostics)
    }

    pub(super) fn warning_of_merges(&self) -> Option<Diagnostic> {
        if self.parallel_edges == ParallelEdges::Apart {
            return None;
        }
        let unlike = self.graph.unlike_parallel_edges();
        let (from, to) = unlike.first()?;
        let message =
            format!("the edges from node {from} to node {to} have different arcs, and are merged into one");
        let others = (unlike.len() > 1)
            .then(|| format!("the same holds for {} more pairs of nodes", unlike.len() - 1));
        let hint = "if they are two ways to go, as two recursive calls are, use `--parallel-edges apart`";
        Some(Diagnostic::new(Problem::Warning, message).notes_from(others).note(hint))
    }

    /// States and elaborates the theorem. Without a trace condition, [`JudgedGraph::judge`] has decided that.
    pub(super) fn examine(
        &self,
        budgets: &Budgets,
        traces: Option<Traces>,
    ) -> Result<(Examination, Verdict), Error> {
        let edges = self.graph.edges(self.parallel_edges);
        let tree = graph::declarations(&self.graph, &edges);
        let resolved = Resolved::by(Sources::default(), |resolver| resolver.without_limits().tree(tree))?;
        let (mut examination, mut verdicts) = Examination::of(resolved, budgets, traces)?;
        let verdict = verdicts.remove(0);
        let examined = &mut examination.theorems[0];
        if !examined.theorem.wrong.is_empty() {
            return Err(Diagnostic::internal(Error::of(verdict.diagnostics)).into());
        }
        if let Some(cycle) = &self.bad_cycle {
            let steps = cycle.iter().flat_map(|&edge| graph::steps_of_edge(&self.graph, &edges, edge));
            examined.bad_cycle = Some(Cycle(steps.collect()));
        }
        Ok((examination, verdict))
    }
}
