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
    decide(edges, true)
}

/// With `stops_early`, the closure ends at the first bad loop.
pub fn decide(edges: &[Edge], stops_early: bool) -> bool {
    let mut is_sound = true;
    let mut leaving: HashMap<u64, Vec<&Edge>> = HashMap::new();
    edges.iter().for_each(|edge| leaving.entry(edge.0).or_default().push(edge));
    let (mut paths, mut pending): (HashSet<Edge>, Vec<Edge>) =
        (edges.iter().cloned().collect(), edges.to_vec());
    while let Some((from, to, path)) = pending.pop() {
        if from == to
            && compose(&path, &path) == path
            && !path.iter().any(|(&(a, b), &descends)| a == b && descends)
        {
            is_sound = false;
            if stops_early {
                break;
            }
        }
        for edge in leaving.get(&to).into_iter().flatten() {
            let longer = (from, edge.1, compose(&path, &edge.2));
            if paths.insert(longer.clone()) {
                pending.push(longer);
            }
        }
    }
    is_sound
}

/// A graph in Cyclist's JSON, read without the program's reader.
pub fn edges_of_json(graph: &serde_json::Value) -> Vec<Edge> {
    let mut merged: BTreeMap<(u64, u64), Vec<_>> = BTreeMap::new();
    let number = |value: &serde_json::Value| value.as_u64().unwrap();
    for edge in graph["Edge"].as_array().unwrap() {
        let listed =
            edge[1].as_array().unwrap().iter().map(|arc| (number(&arc[0]), number(&arc[1]), arc[2] == 1));
        merged.entry((number(&edge[0][0]), number(&edge[0][1]))).or_default().extend(listed);
    }
    merged.into_iter().map(|((from, to), listed)| (from, to, arcs(listed))).collect()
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
