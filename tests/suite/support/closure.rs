//! The plain size-change criterion, as an oracle: close all paths under composition, and ask each
//! idempotent loop for a descending arc from a position to itself.

use std::collections::{BTreeMap, HashMap, HashSet};

use unravel::{Slope, TraceGraph};

/// Whether the arc between two positions descends.
pub type Arcs = BTreeMap<(u64, u64), bool>;
pub type Edge = (u64, u64, Arcs);

pub fn arcs(list: impl IntoIterator<Item = (u64, u64, bool)>) -> Arcs {
    let mut arcs = Arcs::new();
    list.into_iter().for_each(|(from, to, descends)| *arcs.entry((from, to)).or_default() |= descends);
    arcs
}

pub fn compose(first: &Arcs, second: &Arcs) -> Arcs {
    arcs(first.iter().flat_map(|(&(a, b), &x)| {
        second.range((b, 0)..=(b, u64::MAX)).map(move |(&(_, c), &y)| (a, c, x || y))
    }))
}

pub fn is_sound(edges: &[Edge]) -> bool {
    let mut leaving: HashMap<u64, Vec<&Edge>> = HashMap::new();
    edges.iter().for_each(|edge| leaving.entry(edge.0).or_default().push(edge));
    let (mut paths, mut pending): (HashSet<Edge>, Vec<Edge>) =
        (edges.iter().cloned().collect(), edges.to_vec());
    while let Some((from, to, path)) = pending.pop() {
        if from == to
            && compose(&path, &path) == path
            && !path.iter().any(|(&(a, b), &descends)| a == b && descends)
        {
            return false;
        }
        for edge in leaving.get(&to).into_iter().flatten() {
            let longer = (from, edge.1, compose(&path, &edge.2));
            if paths.insert(longer.clone()) {
                pending.push(longer);
            }
        }
    }
    true
}

/// The graph whose nodes `0..nodes` each have the positions `0..width`.
pub fn trace_graph(nodes: u64, width: u64, edges: &[Edge]) -> TraceGraph {
    let mut graph = TraceGraph::new();
    (0..nodes).for_each(|node| graph.add_node(node, &Vec::from_iter(0..width)).unwrap());
    for (from, to, arcs) in edges {
        let slope = |descends: bool| if descends { Slope::Descending } else { Slope::Flat };
        graph
            .add_edge(
                *from,
                *to,
                &Vec::from_iter(arcs.iter().map(|(&(a, b), &descends)| (a, b, slope(descends)))),
            )
            .unwrap();
    }
    graph
}
