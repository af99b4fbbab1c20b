//! Trace graphs in the JSON that the Cyclist prover dumps.

use serde::Deserialize;
use serde_json::Value;
use smallvec::SmallVec;

use crate::diagnostic::{Diagnostic, Error, Problem};
use crate::size_change::{Slope, TraceGraph};

type NodeEntry = (u64, SmallVec<[u64; 8]>);
type EdgeEntry = ([u64; 2], SmallVec<[[u64; 3]; 8]>);

/// Unlike a plain JSON value, this refuses a key that stands twice, where edges would be lost.
#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Lists<Nodes, Edges> {
    node: Option<Nodes>,
    edge: Option<Edges>,
}

fn malformed(message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Problem::Graph, message)
}

fn in_entry(key: &str, index: usize, cause: &str, entry: impl serde::Serialize) -> Error {
    let entry = serde_json::to_string(&entry).unwrap_or_default();
    malformed(format!("{key}[{index}]: {cause}")).note(format!("the entry is {entry}")).into()
}

fn no_list(key: &str) -> Diagnostic {
    malformed(format!("a graph needs a list under \"{key}\""))
}

/// The first entry of a list that is not of its type.
fn check_entries<Entry: for<'d> Deserialize<'d>>(
    list: Option<Value>,
    key: &str,
    form: &str,
) -> Result<(), Error> {
    let Some(Value::Array(entries)) = list else { return Err(no_list(key).into()) };
    match entries.iter().position(|entry| Entry::deserialize(entry).is_err()) {
        Some(index) => Err(in_entry(key, index, form, &entries[index])),
        None => Ok(()),
    }
}

/// Reads the text again, as plain values, to name the entry at fault.
fn explain(text: &str, error: &serde_json::Error) -> Error {
    let no_graph = |error: &serde_json::Error| Error::from(malformed(format!("no trace graph: {error}")));
    let lists: Lists<Value, Value> = match serde_json::from_str(text) {
        Ok(lists) => lists,
        Err(error) => return no_graph(&error),
    };
    let node_form = "a node is [id, [position, …]], in natural numbers";
    let edge_form =
        "an edge is [[from, to], [arc, …]], and an arc is [position, position, slope], in natural numbers";
    let nodes = check_entries::<NodeEntry>(lists.node, "Node", node_form);
    nodes
        .and_then(|()| check_entries::<EdgeEntry>(lists.edge, "Edge", edge_form))
        .err()
        .unwrap_or_else(|| no_graph(error))
}

impl TraceGraph {
    /// Reads `{"Node": [[id, positions], …], "Edge": [[[from, to], arcs], …]}`.
    ///
    /// # Errors
    /// If it is malformed; the message names the entry.
    pub fn from_json(text: &str) -> Result<TraceGraph, Error> {
        let lists: Lists<Vec<NodeEntry>, Vec<EdgeEntry>> =
            serde_json::from_str(text).map_err(|error| explain(text, &error))?;
        let mut graph = TraceGraph::new();
        for (index, entry) in lists.node.ok_or_else(|| no_list("Node"))?.iter().enumerate() {
            let (id, positions) = entry;
            let added = graph.add_node(*id, positions);
            added.map_err(|error| in_entry("Node", index, error.diagnostics()[0].message(), entry))?;
        }
        for (index, entry) in lists.edge.ok_or_else(|| no_list("Edge"))?.iter().enumerate() {
            let added = graph.add_edge_entry(entry);
            added.map_err(|error| in_entry("Edge", index, error.diagnostics()[0].message(), entry))?;
        }
        Ok(graph)
    }

    fn add_edge_entry(&mut self, ([from, to], entries): &EdgeEntry) -> Result<(), Error> {
        let mut arcs: SmallVec<[(u64, u64, Slope); 8]> = SmallVec::new();
        for &[source, target, slope] in entries {
            let slope = match slope {
                0 => Slope::Flat,
                1 => Slope::Descending,
                _ => {
                    let form = "an arc is [position, position, slope] with slope 0 or 1";
                    return Err(malformed(format!("{form}, not [{source},{target},{slope}]")).into());
                }
            };
            arcs.push((source, target, slope));
        }
        self.add_edge(*from, *to, &arcs)
    }
}
