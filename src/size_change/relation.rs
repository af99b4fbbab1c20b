//! What a link or a path does to the positions.

use smallvec::SmallVec;

use super::components::part_numbers;
use crate::limits::{Budget, Exhausted};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Arc {
    pub(crate) from: u32,
    pub(crate) to: u32,
    pub(crate) descends: bool,
}

/// Sorted, with one arc at most between two positions.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Relation(SmallVec<[Arc; 8]>);

/// Which of some arcs between `size` positions lie on a cycle that descends.
pub(super) fn on_descending_cycle(size: usize, arcs: &[Arc]) -> Vec<bool> {
    let part = part_numbers(size, arcs.iter().map(|arc| (arc.from as usize, arc.to as usize)));
    let common_part = |arc: &Arc| Some(part[arc.from as usize]).filter(|&from| from == part[arc.to as usize]);
    let mut descends = vec![false; size];
    for part in arcs.iter().filter(|arc| arc.descends).filter_map(common_part) {
        descends[part] = true;
    }
    arcs.iter().map(|arc| common_part(arc).is_some_and(|part| descends[part])).collect()
}

impl Relation {
    pub(super) fn new(arcs: impl IntoIterator<Item = Arc>) -> Relation {
        let mut arcs: SmallVec<[Arc; 8]> = arcs.into_iter().collect();
        arcs.sort_unstable_by_key(|arc| (arc.from, arc.to, !arc.descends));
        arcs.dedup_by_key(|arc| (arc.from, arc.to));
        Relation(arcs)
    }

    pub(crate) fn arcs(&self) -> &[Arc] {
        &self.0
    }

    /// Whether it has this arc, or one with the same ends that descends.
    pub(super) fn implies(&self, arc: Arc) -> bool {
        let found = self.0.binary_search_by_key(&(arc.from, arc.to), |own| (own.from, own.to));
        found.is_ok_and(|index| self.0[index].descends || !arc.descends)
    }

    /// This relation, and then the next.
    pub(super) fn then(&self, next: &Relation, budget: &mut Budget) -> Result<Relation, Exhausted> {
        let mut arcs: SmallVec<[Arc; 8]> = SmallVec::new();
        for first in &self.0 {
            let start = next.0.partition_point(|second| second.from < first.to);
            let before = arcs.len();
            for second in next.0[start..].iter().take_while(|second| second.from == first.to) {
                arcs.push(Arc {
                    from: first.from,
                    to: second.to,
                    descends: first.descends || second.descends,
                });
            }
            budget.spend((arcs.len() - before) / 8)?;
        }
        budget.spend(self.0.len() / 8)?;
        Ok(Relation::new(arcs))
    }

    /// Whether the other has each of these arcs, and descends wherever this one does.
    pub(super) fn is_weaker_than(&self, other: &Relation) -> bool {
        let mut others = other.0.iter();
        let mut is_covered = |arc: &Arc| {
            let ends = (arc.from, arc.to);
            let twin = others.find(|twin| (twin.from, twin.to) >= ends);
            twin.is_some_and(|twin| (twin.from, twin.to) == ends && twin.descends >= arc.descends)
        };
        self.0.len() <= other.0.len() && self.0.iter().all(&mut is_covered)
    }

    /// Whether going round this loop forever has a trace that descends infinitely often.
    pub(super) fn descends_forever(&self, width: usize) -> bool {
        if self.0.iter().any(|arc| arc.descends && arc.from == arc.to) {
            return true;
        }
        self.0.iter().any(|arc| arc.descends) && on_descending_cycle(width, &self.0).contains(&true)
    }
}
