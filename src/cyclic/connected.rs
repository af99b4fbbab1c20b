//! Strongly connected parts, by Gabow's walk.
//!
//! Of petgraph's two algorithms one recurses, and the other makes a list for each part. Most parts of a
//! proof are single nodes, and they are looked for again at each level of nesting.

const NONE: u32 = u32::MAX;
const DONE: u32 = u32::MAX - 1;

/// The nodes of a graph, part by part.
pub(super) struct Parts {
    nodes: Vec<usize>,
    bounds: Vec<u32>,
}

impl Parts {
    /// Each part after those that it reaches.
    pub(super) fn iter(&self) -> impl Iterator<Item = &[usize]> {
        self.bounds.windows(2).map(|ends| &self.nodes[ends[0] as usize..ends[1] as usize])
    }
}

pub(super) fn strongly_connected(size: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Parts {
    // The edges that are still to follow from each node, as linked lists of their targets.
    let (mut first, mut links) = (vec![NONE; size], Vec::<(u32, u32)>::with_capacity(size));
    edges.into_iter().for_each(|(from, to)| {
        let next = std::mem::replace(&mut first[from], links.len() as u32);
        links.push((to as u32, next));
    });
    let mut parts = Parts { nodes: Vec::with_capacity(size), bounds: vec![0] };
    // `open` has the nodes that are seen and in no part yet, `place` the index of each there, and
    // `starts` the indices at which a part may start.
    let mut place = vec![NONE; size];
    let [mut path, mut open, mut starts]: [Vec<u32>; 3] = Default::default();
    for root in 0..size as u32 {
        path.extend((place[root as usize] == NONE).then_some(root));
        while let Some(node) = path.last().map(|&node| node as usize) {
            if place[node] == NONE {
                place[node] = open.len() as u32;
                starts.push(place[node]);
                open.push(node as u32);
            }
            if let Some(&(target, next)) = links.get(first[node] as usize) {
                first[node] = next;
                match place[target as usize] {
                    NONE => path.push(target),
                    reached => while starts.pop_if(|start| *start > reached).is_some() {},
                }
                continue;
            }
            path.pop();
            if let Some(start) = starts.pop_if(|start| *start == place[node]) {
                for member in open.drain(start as usize..) {
                    place[member as usize] = DONE;
                    parts.nodes.push(member as usize);
                }
                parts.bounds.push(parts.nodes.len() as u32);
            }
        }
    }
    parts
}

/// For each node of a graph, the number of its strongly connected part.
pub(super) fn part_numbers(size: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Vec<usize> {
    let mut part = vec![0; size];
    for (index, members) in strongly_connected(size, edges).iter().enumerate() {
        members.iter().for_each(|&member| part[member] = index);
    }
    part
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
