//! The cycles of a graph, cut at the nodes where ways meet.
//!
//! A *junction* is a node that is entered from outside, or by two links that lie on cycles. The other nodes hang
//! in trees below the junctions. A *segment* is a way through such a tree, from its junction to the next one.

use super::components::{cyclic_parts, part_numbers};
use super::graph::SizeChangeGraph;
use super::relation::{Arc, Relation};
use crate::limits::{Budget, Exhausted};

pub(crate) struct Segment {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) last_link: usize,
    pub(super) relation: Relation,
}

/// How a node that is no junction is reached.
struct Approach {
    link: usize,
    /// From its junction.
    relation: Relation,
}

pub(crate) struct Segments<'g> {
    pub(super) graph: &'g SizeChangeGraph,
    pub(crate) list: Vec<Segment>,
    approaches: Vec<Option<Approach>>,
}

/// The links that lie on cycles, by the node that they leave, and whether each node is a junction.
fn junctions(graph: &SizeChangeGraph, entries: &[usize]) -> (Vec<Vec<usize>>, Vec<bool>) {
    let size = graph.widths.len();
    let part = part_numbers(size, graph.links.iter().map(|link| (link.from, link.to)));
    let mut leaving = vec![Vec::new(); size];
    let mut ways_in = vec![0; size];
    for (index, link) in graph.links.iter().enumerate() {
        if part[link.from] == part[link.to] {
            leaving[link.from].push(index);
            ways_in[link.to] += 1;
        }
    }
    for &entry in entries {
        ways_in[entry] += 1;
    }
    let mut is_junction: Vec<bool> = ways_in.iter().map(|&count| count > 1).collect();
    let mut has_junction = vec![false; size];
    for node in (0..size).filter(|&node| is_junction[node]) {
        has_junction[part[node]] = true;
    }
    // A plain cycle that nothing enters is cut at its first node.
    for node in 0..size {
        if !has_junction[part[node]] {
            has_junction[part[node]] = true;
            is_junction[node] = true;
        }
    }
    (leaving, is_junction)
}

impl<'g> Segments<'g> {
    pub(super) fn of(
        graph: &'g SizeChangeGraph,
        entries: &[usize],
        budget: &mut Budget,
    ) -> Result<Segments<'g>, Exhausted> {
        let (leaving, is_junction) = junctions(graph, entries);
        let approaches = is_junction.iter().map(|_| None).collect();
        let mut segments = Segments { graph, list: Vec::new(), approaches };
        for junction in (0..is_junction.len()).filter(|&node| is_junction[node]) {
            let mut pending: Vec<usize> = leaving[junction].iter().rev().copied().collect();
            while let Some(index) = pending.pop() {
                let link = &graph.links[index];
                let relation = match &segments.approaches[link.from] {
                    Some(approach) => approach.relation.then(&link.relation, budget)?,
                    None => link.relation.clone(),
                };
                if is_junction[link.to] {
                    segments.list.push(Segment { from: junction, to: link.to, last_link: index, relation });
                } else {
                    segments.approaches[link.to] = Some(Approach { link: index, relation });
                    pending.extend(leaving[link.to].iter().rev());
                }
            }
        }
        Ok(segments)
    }

    pub(super) fn cyclic_parts(&self, some: &[usize]) -> Vec<Vec<usize>> {
        cyclic_parts(some, |segment| (self.list[segment].from, self.list[segment].to))
    }

    /// The links of a segment, from its last to its first.
    pub(crate) fn links_backwards(&self, segment: usize) -> impl Iterator<Item = usize> + '_ {
        let earlier = |&link: &usize| Some(self.approaches[self.graph.links[link].from].as_ref()?.link);
        std::iter::successors(Some(self.list[segment].last_link), earlier)
    }

    /// Splits an arc from the junction to the end of a link, into one to its start and one along it.
    /// The first descends only if the whole does and the second does not.
    pub(crate) fn split(&self, link: usize, whole: Arc) -> (Arc, Arc) {
        let link = &self.graph.links[link];
        let ending = link.relation.arcs().iter().filter(|arc| arc.to == whole.to);
        let mut splits = ending.map(|&last| {
            (Arc { from: whole.from, to: last.from, descends: whole.descends && !last.descends }, last)
        });
        let is_there = |(first, _): &(Arc, Arc)| match &self.approaches[link.from] {
            Some(approach) => approach.relation.implies(*first),
            None => first.from == first.to && !first.descends,
        };
        splits.find(is_there).expect("an arc of a composition has its parts")
    }
}
