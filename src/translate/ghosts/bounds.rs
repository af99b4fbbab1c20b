//! Which sums of positions each link must keep below a ghost, for the measures at the junctions to be below it.
//!
//! They are found backwards from the end of each segment, so a node has only those that some later one needs.

use itertools::Itertools;

use crate::limits::{Budget, Exhausted};
use crate::size_change::{Aggregate, Arc, Level, Passage, Ranking};
use crate::support::Set;

/// That the sum of the ends of some arcs is below a ghost, as that of their starts is.
pub(super) struct Bound {
    pub(super) level: usize,
    pub(super) arcs: Vec<Arc>,
    pub(super) was_strict: bool,
    pub(super) is_strict: bool,
}

/// The arcs of each sum that a passage bounds. One of them descends if the bound is to be strict, and else none.
fn sums(level: &Level, passage: &Passage) -> Vec<Vec<Arc>> {
    let flat = |arc: &Arc| Arc { descends: false, ..*arc };
    match level.measure.aggregate {
        Aggregate::Maximum if passage.falls => passage.arcs.iter().map(|&arc| vec![arc]).collect(),
        Aggregate::Maximum => passage.arcs.iter().map(|arc| vec![flat(arc)]).collect(),
        Aggregate::Sum => {
            let mut arcs = passage.arcs.iter().map(flat).collect_vec();
            if let Some(first) = passage.arcs.iter().position(|arc| arc.descends) {
                arcs[first].descends = passage.falls;
            }
            vec![arcs]
        }
    }
}

/// For each of so many links.
pub(super) fn bounds(
    ranking: &Ranking,
    links: usize,
    budget: &mut Budget,
) -> Result<Vec<Vec<Bound>>, Exhausted> {
    let descends = |arcs: &[Arc]| arcs.iter().any(|arc| arc.descends);
    let mut bounds: Vec<Vec<Bound>> = (0..links).map(|_| Vec::new()).collect();
    let mut known: Set<(usize, usize, Vec<Arc>)> = Set::default();
    for (index, level) in ranking.levels.iter().enumerate() {
        for passage in &level.passages {
            for mut whole in sums(level, passage) {
                for link in ranking.segments.links_backwards(passage.segment) {
                    if !known.insert((link, index, whole.clone())) {
                        break;
                    }
                    budget.spend(whole.len())?;
                    let is_strict = descends(&whole);
                    let (earlier, arcs) = whole.iter().map(|&arc| ranking.segments.split(link, arc)).unzip();
                    whole = earlier;
                    bounds[link].push(Bound { level: index, arcs, was_strict: descends(&whole), is_strict });
                }
            }
        }
    }
    Ok(bounds)
}
