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

/// The shape of a cyclic proof: nodes with positions, and edges with arcs between positions.
///
/// It stands for one theorem, `descent`: the induction principle that justifies any such proof.
#[derive(Clone, Debug, Default)]
pub struct TraceGraph {
    /// In the order given. Elsewhere a node, a position or an edge is its index.
    pub(crate) ids: OrderedSet<u64>,
    /// For each node.
    pub(crate) positions: Vec<OrderedSet<u64>>,
    /// Each with its arcs once more, as [`TraceGraph::matrices`] has them.
    edges: OrderedMap<[u32; 2], Option<[u64; 2]>>,
    /// For each edge.
    pub(crate) arcs: Vec<OrderedSet<([u32; 2], Slope)>>,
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
        if self.ids.contains(&id) {
            return Err(malformed(format!("node {id} is declared twice")));
        }
        let mut distinct = OrderedSet::default();
        if let Some(twice) = positions.iter().find(|&&position| !distinct.insert(position)) {
            return Err(malformed(format!("node {id} has position {twice} twice")));
        }
        self.ids.insert(id);
        self.positions.push(distinct);
        Ok(())
    }

    /// Adds an edge with its arcs, each from a position of `from` to one of `to`.
    /// A second edge with the same ends merges into the first.
    ///
    /// # Errors
    /// If the graph lacks one of the nodes or positions. It is then unchanged.
    pub fn add_edge(&mut self, from: u64, to: u64, arcs: &[(u64, u64, Slope)]) -> Result<(), Error> {
        let node =
            |id: u64| self.ids.get_index_of(&id).ok_or_else(|| malformed(format!("there is no node {id}")));
        let position = |node: usize, position: u64| {
            let index = self.positions[node].get_index_of(&position).map(|index| index as u32);
            index.ok_or_else(|| malformed(format!("node {} has no position {position}", self.ids[node])))
        };
        let (from, to) = (node(from)?, node(to)?);
        let indexed = arcs
            .iter()
            .map(|&(source, target, slope)| Ok(([position(from, source)?, position(to, target)?], slope)));
        let indexed: Vec<([u32; 2], Slope)> = indexed.collect::<Result<_, Error>>()?;
        let entry = self.edges.entry([from as u32, to as u32]);
        let (edge, matrices) = (entry.index(), entry.or_insert(Some([0, 0])));
        for &([source, target], slope) in &indexed {
            let bit = (source.max(target) < u8::BITS).then(|| 1u64 << (source * u8::BITS + target));
            *matrices = matrices.zip(bit).map(|([all, descending], bit)| {
                [all | bit, if slope == Slope::Descending { descending | bit } else { descending }]
            });
        }
        self.arcs.resize_with(self.edges.len(), OrderedSet::default);
        self.arcs[edge].extend(indexed);
        Ok(())
    }

    pub(crate) fn ends(&self, edge: usize) -> (usize, usize) {
        self.edges.keys()[edge].map(|end| end as usize).into()
    }

    /// The ends of each edge and, if they fit, its arcs and its descending arcs as bits: a byte for each source.
    pub(crate) fn matrices(&self) -> impl Iterator<Item = ((usize, usize), Option<[u64; 2]>)> {
        self.edges.iter().map(|(ends, &matrices)| (ends.map(|end| end as usize).into(), matrices))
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
