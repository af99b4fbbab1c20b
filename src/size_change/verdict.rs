//! The verdict on a graph: sound, or a cycle on which no trace descends infinitely often.

use super::elimination;
use super::graph::SizeChangeGraph;
use super::ranking::Ranking;
use super::short_cycles::short_bad_cycle;
use crate::limits::{Budget, Exhausted};

/// With fewer positions in each node, pruning costs more than it saves.
const WORTH_PRUNING: usize = 12;

/// With fewer, the elimination is quick even if every permutation of them arises.
const WORTH_A_MEASURE: usize = 6;

impl SizeChangeGraph {
    /// The links of a bad cycle, from its least node.
    pub(crate) fn bad_cycle(&self, budget: &mut Budget) -> Result<Option<Vec<usize>>, Exhausted> {
        let is_wide = self.widths.iter().any(|&width| width >= WORTH_A_MEASURE);
        if is_wide && Ranking::of(self, &[], &|_| false, budget.clone()).is_some() {
            return Ok(None);
        }
        let Some(mut cycle) = elimination::bad_cycle(self, budget)? else { return Ok(None) };
        let first = (0..cycle.len()).min_by_key(|&index| self.links[cycle[index]].from).unwrap_or(0);
        cycle.rotate_left(first);
        Ok(Some(cycle))
    }

    /// As [`SizeChangeGraph::bad_cycle`], for a graph that a prover asks about, which is likely small and unsound.
    pub(crate) fn likely_bad_cycle(mut self, budget: &mut Budget) -> Result<Option<Vec<usize>>, Exhausted> {
        if let Some(cycle) = short_bad_cycle(&self) {
            return Ok(Some(cycle));
        }
        if self.widths.iter().any(|&width| width > WORTH_PRUNING) {
            self.prune();
        }
        self.bad_cycle(budget)
    }
}
