//! A first look at a small graph: its shortest walks.
//!
//! Most graphs that a prover asks about fail on a short cycle. The look can only reject: where it
//! finds nothing, the full check decides.

use super::bit_matrix::NarrowRelation;
use super::graph::SizeChangeGraph;

const MOST_NODES: usize = 128;
const MOST_WALKS: usize = 200;

#[derive(Clone, Copy)]
struct Step {
    relation: NarrowRelation,
    from: usize,
    /// Another link into the same node.
    sibling: Option<usize>,
}

/// A walk that passes no node below its last. It grows backwards, where a proof has no dead ends.
#[derive(Clone, Copy)]
struct Walk {
    relation: NarrowRelation,
    first: usize,
    last: usize,
    /// The index of the walk that it grew from, and the link that leads into that.
    grown: Option<(usize, usize)>,
}

/// The graph, as it is read backwards.
struct Predecessors {
    /// One for each link.
    steps: Vec<Step>,
    /// A link into each node.
    into: Vec<Option<usize>>,
    /// Whether a link enters the node from one that is no less. The least node of each cycle is such.
    is_companion: Vec<bool>,
}

/// The links of a cycle without descent, from its least node.
pub(super) fn short_bad_cycle(graph: &SizeChangeGraph) -> Option<Vec<usize>> {
    let size = graph.widths.len();
    if size > MOST_NODES {
        return None;
    }
    let mut steps = Vec::with_capacity(graph.links.len());
    let mut into = vec![None; size];
    let mut is_companion = vec![false; size];
    for (index, link) in graph.links.iter().enumerate() {
        let sibling = into[link.to].replace(index);
        steps.push(Step { relation: NarrowRelation::of(&link.relation)?, from: link.from, sibling });
        is_companion[link.to] |= link.to <= link.from;
    }
    Predecessors { steps, into, is_companion }.bad_cycle()
}

impl Predecessors {
    /// A link and those before it, for as long as there is no choice.
    fn backwards(&self, link: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(link), |&link| {
            let node = self.steps[link].from;
            self.into[node].filter(|&before| self.steps[before].sibling.is_none() && !self.is_companion[node])
        })
    }

    fn extended(&self, walks: &[Walk], shorter: usize, link: usize) -> Walk {
        let mut walk = Walk { grown: Some((shorter, link)), ..walks[shorter] };
        for link in self.backwards(link) {
            walk.relation = self.steps[link].relation.then(walk.relation);
            walk.first = self.steps[link].from;
        }
        walk
    }

    fn links_of(&self, walks: &[Walk], mut walk: Walk) -> Vec<usize> {
        let mut links = Vec::new();
        while let Some((shorter, link)) = walk.grown {
            let start = links.len();
            links.extend(self.backwards(link));
            links[start..].reverse();
            walk = walks[shorter];
        }
        links
    }

    fn bad_cycle(&self) -> Option<Vec<usize>> {
        let companions = (0..self.into.len()).filter(|&node| self.is_companion[node]);
        let empty_walk =
            |node: usize| Walk { relation: NarrowRelation::IDENTITY, first: node, last: node, grown: None };
        let mut walks: Vec<Walk> = companions.map(empty_walk).collect();
        let mut shorter = 0;
        while shorter < walks.len() {
            for link in
                std::iter::successors(self.into[walks[shorter].first], |&link| self.steps[link].sibling)
            {
                let walk = self.extended(&walks, shorter, link);
                if walk.first == walk.last && !walk.relation.descends_forever() {
                    return Some(self.links_of(&walks, walk));
                }
                let is_same = |other: &Walk| {
                    (other.relation, other.first, other.last) == (walk.relation, walk.first, walk.last)
                };
                if walks.len() < MOST_WALKS && walk.first >= walk.last && !walks.iter().any(is_same) {
                    walks.push(walk);
                }
            }
            shorter += 1;
        }
        None
    }
}
