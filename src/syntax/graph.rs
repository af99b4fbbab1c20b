//! Trace graphs, in memory and in the JSON that the Cyclist prover dumps.

use serde_json::Value;

use crate::diagnostic::{Diagnostic, Error, Problem};
use crate::logic::{OrderedMap, OrderedSet};

/// How a position's value changes along an arc.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Slope {
    /// It does not grow.
    Flat,
    /// It falls.
    Descending,
}

pub(crate) type Arcs = OrderedSet<(usize, usize, Slope)>;

/// The shape of a cyclic proof: nodes with positions, and edges with arcs between positions.
///
/// It stands for one theorem, `descent`: the induction principle that justifies any such proof.
#[derive(Clone, Debug, Default)]
pub struct TraceGraph {
    /// Each id with its positions, in the order given.
    pub(crate) nodes: OrderedMap<u64, OrderedSet<u64>>,
    /// Ends and positions are indices into `nodes`.
    pub(crate) edges: OrderedMap<(usize, usize), Arcs>,
}

/// Unlike a plain JSON value, this refuses a key that stands twice, where edges would be lost.
#[derive(Default, serde::Deserialize)]
#[serde(default, rename_all = "PascalCase")]
struct Lists {
    node: Value,
    edge: Value,
}

fn malformed(message: String) -> Error {
    Diagnostic::new(Problem::Graph, message).into()
}

impl TraceGraph {
    /// A graph without nodes.
    pub fn new() -> TraceGraph {
        TraceGraph::default()
    }

    /// Adds a node with its positions.
    ///
    /// # Errors
    /// If the graph has that node already, or a position stands twice.
    pub fn add_node(&mut self, id: u64, positions: &[u64]) -> Result<(), Error> {
        if self.nodes.contains_key(&id) {
            return Err(malformed(format!("node {id} is declared twice")));
        }
        let mut distinct = OrderedSet::default();
        if let Some(twice) = positions.iter().find(|&&position| !distinct.insert(position)) {
            return Err(malformed(format!("node {id} has position {twice} twice")));
        }
        self.nodes.insert(id, distinct);
        Ok(())
    }

    /// Adds an edge with its arcs, each from a position of `from` to one of `to`.
    /// A second edge with the same ends merges into the first.
    ///
    /// # Errors
    /// If the graph lacks one of the nodes or positions. It is then unchanged.
    pub fn add_edge(&mut self, from: u64, to: u64, arcs: &[(u64, u64, Slope)]) -> Result<(), Error> {
        let node =
            |id: u64| self.nodes.get_index_of(&id).ok_or_else(|| malformed(format!("there is no node {id}")));
        let position = |id: u64, position: u64| {
            let index = self.nodes[&id].get_index_of(&position);
            index.ok_or_else(|| malformed(format!("node {id} has no position {position}")))
        };
        let ends = (node(from)?, node(to)?);
        let indexed = arcs
            .iter()
            .map(|&(source, target, slope)| Ok((position(from, source)?, position(to, target)?, slope)));
        let indexed: Vec<(usize, usize, Slope)> = indexed.collect::<Result<_, Error>>()?;
        self.edges.entry(ends).or_default().extend(indexed);
        Ok(())
    }

    /// Reads `{"Node": [[id, positions], …], "Edge": [[[from, to], arcs], …]}`.
    ///
    /// # Errors
    /// If it is malformed; the message names the entry.
    pub fn from_json(text: &str) -> Result<TraceGraph, Error> {
        let lists: Lists =
            serde_json::from_str(text).map_err(|error| malformed(format!("no trace graph: {error}")))?;
        let mut graph = TraceGraph::new();
        graph.read_entries(&lists.node, "Node", TraceGraph::read_node)?;
        graph.read_entries(&lists.edge, "Edge", TraceGraph::read_edge)?;
        Ok(graph)
    }

    fn read_entries(
        &mut self,
        list: &Value,
        key: &str,
        read: fn(&mut TraceGraph, &Value) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let entries =
            list.as_array().ok_or_else(|| malformed(format!("a graph needs a list under \"{key}\"")))?;
        entries.iter().enumerate().try_for_each(|(index, entry)| {
            read(self, entry).map_err(|error| {
                let message = format!("{key}[{index}]: {}", error.diagnostics[0].message());
                Diagnostic::new(Problem::Graph, message).note(format!("the entry is {entry}")).into()
            })
        })
    }

    fn read_node(&mut self, entry: &Value) -> Result<(), Error> {
        let node = pair(entry).and_then(|(id, positions)| Some((id.as_u64()?, naturals(positions)?)));
        let (id, positions) =
            node.ok_or_else(|| malformed("a node is [id, [position, …]], in natural numbers".into()))?;
        self.add_node(id, &positions)
    }

    fn read_edge(&mut self, entry: &Value) -> Result<(), Error> {
        let edge = pair(entry)
            .and_then(|(ends, arcs)| Some((<[u64; 2]>::try_from(naturals(ends)?).ok()?, arcs.as_array()?)));
        let ([from, to], arcs) = edge.ok_or_else(|| malformed("an edge is [[from, to], [arc, …]]".into()))?;
        let arcs = arcs.iter().map(|arc| match naturals(arc).as_deref() {
            Some(&[source, target, 0]) => Ok((source, target, Slope::Flat)),
            Some(&[source, target, 1]) => Ok((source, target, Slope::Descending)),
            _ => {
                Err(malformed(format!("an arc is [position, position, slope] with slope 0 or 1, not {arc}")))
            }
        });
        self.add_edge(from, to, &arcs.collect::<Result<Vec<_>, Error>>()?)
    }
}

fn pair(value: &Value) -> Option<(&Value, &Value)> {
    match value.as_array()?.as_slice() {
        [first, second] => Some((first, second)),
        _ => None,
    }
}

fn naturals(value: &Value) -> Option<Vec<u64>> {
    value.as_array()?.iter().map(Value::as_u64).collect()
}
