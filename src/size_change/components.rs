//! Strongly connected parts, by Gabow's walk.
//!
//! Of petgraph's two algorithms one recurses, and the other gives the parts in another order, on which
//! the bytes of every certificate depend.

use crate::support::{OrderedMap, OrderedSet};

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Unseen,
    /// Seen and in no part yet, at this index of `Walk::open`.
    Open(usize),
    Done,
}

/// The nodes of a graph, part by part.
pub(crate) struct Parts {
    nodes: Vec<usize>,
    bounds: Vec<usize>,
}

impl Parts {
    /// Each part after those that it reaches.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &[usize]> {
        self.bounds.windows(2).map(|ends| &self.nodes[ends[0]..ends[1]])
    }
}

struct Walk {
    /// For each node, the last of its edges that is still to follow.
    next_edge: Vec<Option<usize>>,
    /// The target of each edge, and the edge before it from the same node.
    edges: Vec<(usize, Option<usize>)>,
    states: Vec<State>,
    open: Vec<usize>,
    /// The indices of `open` at which a part may start.
    starts: Vec<usize>,
    parts: Parts,
}

pub(crate) fn strongly_connected(size: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Parts {
    let mut walk = Walk {
        next_edge: vec![None; size],
        edges: Vec::new(),
        states: vec![State::Unseen; size],
        open: Vec::new(),
        starts: Vec::new(),
        parts: Parts { nodes: Vec::new(), bounds: vec![0] },
    };
    for (from, to) in edges {
        let before = walk.next_edge[from].replace(walk.edges.len());
        walk.edges.push((to, before));
    }
    let mut path = Vec::new();
    for root in 0..size {
        walk.reach(root, &mut path);
        while let Some(&node) = path.last() {
            if let Some(target) = walk.follow_edge(node) {
                walk.reach(target, &mut path);
            } else {
                path.pop();
                walk.leave(node);
            }
        }
    }
    walk.parts
}

impl Walk {
    fn follow_edge(&mut self, node: usize) -> Option<usize> {
        let (target, before) = self.edges[self.next_edge[node]?];
        self.next_edge[node] = before;
        Some(target)
    }

    fn reach(&mut self, node: usize, path: &mut Vec<usize>) {
        match self.states[node] {
            State::Unseen => {
                self.states[node] = State::Open(self.open.len());
                self.starts.push(self.open.len());
                self.open.push(node);
                path.push(node);
            }
            // A cycle closes, so no part starts inside it.
            State::Open(index) => self.starts.truncate(self.starts.partition_point(|&start| start <= index)),
            State::Done => {}
        }
    }

    fn leave(&mut self, node: usize) {
        let Some(start) = self.starts.pop_if(|start| self.states[node] == State::Open(*start)) else {
            return;
        };
        for member in self.open.drain(start..) {
            self.states[member] = State::Done;
            self.parts.nodes.push(member);
        }
        self.parts.bounds.push(self.parts.nodes.len());
    }
}

/// For each node of a graph, the number of its strongly connected part.
pub(crate) fn part_numbers(size: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Vec<usize> {
    let mut numbers = vec![0; size];
    for (number, members) in strongly_connected(size, edges).iter().enumerate() {
        for &member in members {
            numbers[member] = number;
        }
    }
    numbers
}

/// Those of some edges that lie on cycles, by their strongly connected parts.
pub(crate) fn cyclic_parts(edges: &[usize], ends: impl Fn(usize) -> (usize, usize)) -> Vec<Vec<usize>> {
    let mut nodes: OrderedSet<usize> = OrderedSet::default();
    let mut numbered = Vec::new();
    for (from, to) in edges.iter().map(|&edge| ends(edge)) {
        numbered.push((nodes.insert_full(from).0, nodes.insert_full(to).0));
    }
    let part = part_numbers(nodes.len(), numbered.iter().copied());
    let mut parts: OrderedMap<usize, Vec<usize>> = OrderedMap::default();
    for (&edge, (from, to)) in edges.iter().zip(numbered) {
        if part[from] == part[to] {
            parts.entry(part[from]).or_default().push(edge);
        }
    }
    parts.into_values().collect()
}

#[cfg(test)]
mod tests {
    use petgraph::graph::DiGraph;

    use super::*;

    #[test]
    fn the_parts_are_those_of_petgraph_and_come_after_what_they_reach() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..5_000 {
            let size = random.usize(1..12);
            let edges: Vec<_> =
                (0..random.usize(..2 * size)).map(|_| (random.usize(..size), random.usize(..size))).collect();
            let part = part_numbers(size, edges.iter().copied());
            let graph =
                DiGraph::<(), (), usize>::from_edges(edges.iter().copied().chain([(size - 1, size - 1)]));
            let expected = petgraph::algo::kosaraju_scc(&graph);
            assert_eq!(part.iter().max(), Some(&(expected.len() - 1)), "{edges:?}");
            assert!(
                expected
                    .iter()
                    .all(|nodes| nodes.iter().all(|node| part[node.index()] == part[nodes[0].index()]))
            );
            assert!(edges.iter().all(|&(from, to)| part[from] >= part[to]), "{edges:?}");
        }
    }
}
