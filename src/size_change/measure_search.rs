//! The search for a measure that no segment of a cyclic part raises, and that many lower.
//!
//! It starts from all positions, and drops those that some segment does not cover. That finds a maximum if there is
//! one. It may miss a sum, as the choice of one is NP-hard.

use std::collections::BTreeMap;

use super::measure::{Aggregate, Sources};
use super::segments::Segments;
use crate::limits::{Budget, Exhausted};
use crate::support::Set;

#[derive(Clone, Debug)]
pub(crate) struct Measure {
    pub(crate) aggregate: Aggregate,
    /// At each junction, sorted.
    pub(crate) positions: BTreeMap<usize, Vec<u32>>,
}

impl Measure {
    pub(super) fn sources(&self, segments: &Segments, segment: usize) -> Sources {
        let segment = &segments.list[segment];
        Sources::between(&segment.relation, &self.positions[&segment.from], &self.positions[&segment.to])
    }

    fn size(&self) -> usize {
        self.positions.values().map(Vec::len).sum()
    }
}

struct Search<'s> {
    segments: &'s Segments<'s>,
    part: &'s [usize],
    budget: &'s mut Budget,
    /// The segments that are to lower the measure.
    lowering: Set<usize>,
}

/// The measure that most segments of a strongly connected part lower, and of those the smallest.
pub(super) fn best_measure(
    segments: &Segments,
    part: &[usize],
    budget: &mut Budget,
) -> Result<Option<Measure>, Exhausted> {
    let mut found = Vec::new();
    for aggregate in [Aggregate::Maximum, Aggregate::Sum] {
        let mut search = Search { segments, part, budget, lowering: Set::default() };
        let Some(measure) = search.run(aggregate)? else { continue };
        let others = part.len() - search.lowering.len();
        if others == 0 && measure.size() == measure.positions.len() {
            return Ok(Some(measure));
        }
        found.push((others, measure));
    }
    let best = found.into_iter().min_by_key(|(others, measure)| (*others, measure.size()));
    Ok(best.map(|(_, measure)| measure))
}

impl Search<'_> {
    fn run(&mut self, aggregate: Aggregate) -> Result<Option<Measure>, Exhausted> {
        let segments = self.segments;
        let junctions = self.part.iter().map(|&segment| segments.list[segment].to);
        let all = |junction: usize| (junction, (0..segments.graph.widths[junction] as u32).collect());
        let widest = Measure { aggregate, positions: junctions.map(all).collect() };
        let Some(mut measure) = self.narrowed(widest)? else { return Ok(None) };
        for &segment in self.part {
            if !segments.list[segment].relation.arcs().iter().any(|arc| arc.descends) {
                continue;
            }
            self.lowering.insert(segment);
            if measure.sources(segments, segment).falling(aggregate).is_some() {
                continue;
            }
            match self.narrowed(measure.clone())? {
                Some(narrower) => measure = narrower,
                None => {
                    self.lowering.remove(&segment);
                }
            }
        }
        if self.lowering.is_empty() {
            return Ok(None);
        }
        self.without_needless_positions(measure).map(Some)
    }

    fn without_needless_positions(&mut self, mut measure: Measure) -> Result<Measure, Exhausted> {
        for (junction, positions) in measure.positions.clone() {
            for position in positions.into_iter().rev() {
                let present = &measure.positions[&junction];
                if present.len() == 1 || !present.contains(&position) {
                    continue;
                }
                let mut fewer = measure.clone();
                fewer.positions.entry(junction).or_default().retain(|&other| other != position);
                measure = self.narrowed(fewer)?.unwrap_or(measure);
            }
        }
        Ok(measure)
    }

    /// Drops positions until each segment does to the measure what it is to do.
    fn narrowed(&mut self, mut measure: Measure) -> Result<Option<Measure>, Exhausted> {
        let segments = self.segments;
        let aggregate = measure.aggregate;
        loop {
            let size = measure.size();
            for &index in self.part {
                let segment = &segments.list[index];
                self.budget.spend(1 + segment.relation.arcs().len() / 4)?;
                let must_descend = aggregate == Aggregate::Maximum && self.lowering.contains(&index);
                let cover = measure.sources(segments, index).cover(aggregate).into_iter().flatten();
                let kept: Vec<u32> =
                    cover.filter(|arc| arc.descends || !must_descend).map(|arc| arc.to).collect();
                if kept.is_empty() {
                    return Ok(None);
                }
                measure.positions.insert(segment.to, kept);
            }
            if measure.size() == size {
                break;
            }
        }
        let lowers = |&segment: &usize| measure.sources(segments, segment).falling(aggregate).is_some();
        Ok(self.lowering.iter().all(lowers).then_some(measure))
    }
}
