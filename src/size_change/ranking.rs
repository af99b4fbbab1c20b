//! A lexicographic tuple of measures, which shows a graph to be sound.
//!
//! Each cyclic part gets a *level*: a measure that none of its segments raises, and that some lower. Those cannot
//! be taken for ever. The cyclic parts of the others get the next levels.

use itertools::Itertools;

use super::graph::SizeChangeGraph;
use super::measure_search::{Measure, best_measure};
use super::relation::Arc;
use super::segments::Segments;
use crate::limits::{Budget, Exhausted};
use crate::support::OrderedSet;

/// What one segment does to the measure of a level.
pub(crate) struct Passage {
    pub(crate) segment: usize,
    pub(crate) falls: bool,
    /// One for each position of the measure at its end.
    pub(crate) arcs: Vec<Arc>,
}

pub(crate) struct Level {
    /// How many levels are around it.
    pub(crate) depth: usize,
    pub(crate) measure: Measure,
    pub(crate) passages: Vec<Passage>,
}

pub(crate) struct Ranking<'g> {
    pub(crate) segments: Segments<'g>,
    /// Each after those around it.
    pub(crate) levels: Vec<Level>,
}

impl<'g> Ranking<'g> {
    /// `None` if none is found within the budget. A cyclic part needs no level if its links pass `is_settled`.
    pub(crate) fn of(
        graph: &'g SizeChangeGraph,
        entries: &[usize],
        is_settled: &dyn Fn(&[usize]) -> bool,
        mut budget: Budget,
    ) -> Option<Ranking<'g>> {
        let segments = Segments::of(graph, entries, &mut budget).ok()?;
        let all = (0..segments.list.len()).collect_vec();
        let mut pending = segments.cyclic_parts(&all).into_iter().map(|part| (0, part)).collect_vec();
        let mut levels = Vec::new();
        while let Some((depth, part)) = pending.pop() {
            let mut links: OrderedSet<usize> = OrderedSet::default();
            for &segment in &part {
                // Once a link is known, so are those before it.
                let new =
                    segments.links_backwards(segment).take_while(|link| !links.contains(link)).collect_vec();
                links.extend(new);
            }
            budget.spend(links.len()).ok()?;
            if is_settled(&links.into_iter().collect_vec()) {
                continue;
            }
            let measure = best_measure(&segments, &part, &mut budget).ok()??;
            let mut level = Level::of(&segments, &part, depth, measure)?;
            level.drop_needless_falls(&segments, &mut budget).ok()?;
            pending.extend(level.inner_parts(&segments).into_iter().map(|part| (depth + 1, part)));
            levels.push(level);
        }
        Some(Ranking { segments, levels })
    }
}

impl Level {
    /// This checks the measure, so a verdict does not rest on the search for it.
    fn of(segments: &Segments, part: &[usize], depth: usize, measure: Measure) -> Option<Level> {
        let mut passages = Vec::new();
        for &segment in part {
            let sources = measure.sources(segments, segment);
            passages.push(match sources.falling(measure.aggregate) {
                Some(arcs) => Passage { segment, falls: true, arcs },
                None => Passage { segment, falls: false, arcs: sources.holding(measure.aggregate)? },
            });
        }
        passages.iter().any(|passage| passage.falls).then_some(Level { depth, measure, passages })
    }

    fn inner_parts(&self, segments: &Segments) -> Vec<Vec<usize>> {
        let holding = self.passages.iter().filter(|passage| !passage.falls);
        segments.cyclic_parts(&holding.map(|passage| passage.segment).collect_vec())
    }

    /// The junctions at which a fall counts. Each becomes a conjunct of an invariant.
    pub(crate) fn heads(&self, segments: &Segments) -> Vec<usize> {
        let falling = self.passages.iter().filter(|passage| passage.falls);
        falling.map(|passage| segments.list[passage.segment].to).sorted().dedup().collect()
    }

    /// Does not count the falls into a junction, if that leaves no more cycles to the next levels.
    fn drop_needless_falls(&mut self, segments: &Segments, budget: &mut Budget) -> Result<(), Exhausted> {
        let left_over = |level: &Level| level.inner_parts(segments).iter().map(Vec::len).sum::<usize>();
        let least = left_over(self);
        for head in self.heads(segments).into_iter().rev() {
            budget.spend(self.passages.len() / 4)?;
            let arrives = |passage: &Passage| passage.falls && segments.list[passage.segment].to == head;
            let arriving = self.passages.iter().positions(arrives).collect_vec();
            self.count_falls(&arriving, false);
            if left_over(self) > least {
                self.count_falls(&arriving, true);
            }
        }
        Ok(())
    }

    fn count_falls(&mut self, passages: &[usize], falls: bool) {
        for &passage in passages {
            self.passages[passage].falls = falls;
        }
    }
}
