//! The verdict on a bare trace graph.

use crate::cyclic::{Arc, Link, Skeleton, short_bad_cycle};
use crate::diagnostic::{Diagnostic, Error};
use crate::limits::Budgets;
use crate::syntax::{Slope, TraceGraph};

const WORTH_PRUNING: usize = 12;

impl TraceGraph {
    /// The verdict alone: `None` if every infinite path has a trace that descends infinitely often,
    /// else the nodes of a cycle that has none.
    ///
    /// # Errors
    /// If the trace budget runs out.
    pub fn cycle_without_descent(&self, budgets: &Budgets) -> Result<Option<Vec<u64>>, Error> {
        Ok(self.bad_cycle(budgets)?.map(|nodes| nodes.into_iter().map(|node| self.ids[node]).collect()))
    }

    /// The indices of the nodes of a cycle without descent.
    pub(super) fn bad_cycle(&self, budgets: &Budgets) -> Result<Option<Vec<usize>>, Diagnostic> {
        if let Some(cycle) = short_bad_cycle(self.ids.len(), self.matrices()) {
            return Ok(Some(cycle));
        }
        let link = |edge: usize| {
            let arc = |&([from, to], slope): &([u32; 2], Slope)| Arc {
                from,
                to,
                descends: slope == Slope::Descending,
            };
            Link::new(self.ends(edge).0, self.ends(edge).1, self.arcs[edge].iter().map(arc))
        };
        let mut skeleton = Skeleton {
            widths: self.positions.iter().map(|positions| positions.len()).collect(),
            links: (0..self.arcs.len()).map(link).collect(),
        };
        if skeleton.widths.iter().any(|&width| width > WORTH_PRUNING) {
            skeleton.prune();
        }
        let edges = skeleton
            .bad_cycle(&mut budgets.for_traces())
            .map_err(|exhausted| exhausted.during("checking the traces"))?;
        Ok(edges.map(|edges| edges.into_iter().map(|edge| self.ends(edge).0).collect()))
    }
}
