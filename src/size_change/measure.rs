//! A measure: the maximum or the sum of some positions at each junction, and what a segment does to it.

use super::relation::{Arc, Relation};
use crate::support::deep;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Aggregate {
    Maximum,
    Sum,
}

/// The arcs of a relation between two sorted sets of positions, for each of the second. Those that descend come first.
pub(super) struct Sources(Vec<Vec<Arc>>);

impl Sources {
    pub(super) fn between(relation: &Relation, from: &[u32], to: &[u32]) -> Sources {
        let mut sources = vec![Vec::new(); to.len()];
        for arc in relation.arcs().iter().filter(|arc| from.binary_search(&arc.from).is_ok()) {
            if let Ok(target) = to.binary_search(&arc.to) {
                sources[target].push(*arc);
            }
        }
        for arcs in &mut sources {
            arcs.sort_by_key(|arc| !arc.descends);
        }
        Sources(sources)
    }

    /// For each position, an arc by which it is within the measure before, if it has one.
    /// In a sum, no two start at the same position.
    pub(super) fn cover(&self, aggregate: Aggregate) -> Vec<Option<Arc>> {
        match aggregate {
            Aggregate::Maximum => self.0.iter().map(|arcs| arcs.first().copied()).collect(),
            Aggregate::Sum => self.matching(None),
        }
    }

    /// Arcs that show the measure not to rise.
    pub(super) fn holding(&self, aggregate: Aggregate) -> Option<Vec<Arc>> {
        self.cover(aggregate).into_iter().collect()
    }

    /// Arcs that show the measure to fall.
    pub(super) fn falling(&self, aggregate: Aggregate) -> Option<Vec<Arc>> {
        let holding = self.holding(aggregate).filter(|arcs| !arcs.is_empty())?;
        match aggregate {
            Aggregate::Maximum => holding.iter().all(|arc| arc.descends).then_some(holding),
            Aggregate::Sum if holding.iter().any(|arc| arc.descends) => Some(holding),
            Aggregate::Sum => self.0.iter().enumerate().find_map(|(target, arcs)| {
                let mut descending = arcs.iter().filter(|arc| arc.descends);
                descending.find_map(|&arc| self.matching(Some((target, arc))).into_iter().collect())
            }),
        }
    }

    /// A largest matching, by augmenting paths, which holds the given arc of a target.
    fn matching(&self, given: Option<(usize, Arc)>) -> Vec<Option<Arc>> {
        let mut chosen = vec![None; self.0.len()];
        if let Some((target, arc)) = given {
            chosen[target] = Some(arc);
        }
        for target in 0..self.0.len() {
            if chosen[target].is_none() {
                let mut tried = Vec::from_iter(given.map(|(_, arc)| arc.from));
                self.augment(target, &mut chosen, &mut tried);
            }
        }
        chosen
    }

    fn augment(&self, target: usize, chosen: &mut [Option<Arc>], tried: &mut Vec<u32>) -> bool {
        for &arc in &self.0[target] {
            if tried.contains(&arc.from) {
                continue;
            }
            tried.push(arc.from);
            let holder = chosen.iter().position(|other| other.is_some_and(|other| other.from == arc.from));
            if holder.is_none_or(|holder| deep(|| self.augment(holder, chosen, tried))) {
                chosen[target] = Some(arc);
                return true;
            }
        }
        false
    }
}
