//! A parsed proof file or trace graph.

use std::path::Path;

use crate::diagnostic::Error;
use crate::limits;
use crate::logic::Store;
use crate::syntax::{Document, Sources, TraceGraph, decode, parse, read_file};

#[derive(Debug)]
pub(super) enum Content {
    Proofs(Document),
    Graph(TraceGraph),
}

/// A `.cyc` file with all that it includes, or a trace graph: read, but not yet checked.
#[derive(Debug)]
pub struct Input {
    pub(super) store: Store,
    pub(super) sources: Sources,
    pub(super) content: Content,
}

impl Input {
    /// Reads a `.cyc` file, or a graph in Cyclist's JSON, which starts with `{`.
    ///
    /// # Errors
    /// If a file cannot be read, has a syntax error or a bad definition, or is past a limit.
    pub fn read(path: impl AsRef<Path>) -> Result<Input, Error> {
        let path = path.as_ref();
        Input::from_bytes(&path.display().to_string(), Some(path), read_file(path)?)
    }

    /// As [`Input::read`], from memory. `name` is for messages; includes are relative to the current folder.
    ///
    /// # Errors
    /// As [`Input::read`].
    pub fn parse(name: &str, contents: impl Into<Vec<u8>>) -> Result<Input, Error> {
        Input::from_bytes(name, None, contents.into())
    }

    /// The theorem `descent` of a graph.
    ///
    /// # Errors
    /// If a node has more positions than a sequent may have variables.
    pub fn from_graph(graph: TraceGraph) -> Result<Input, Error> {
        if graph.positions.iter().any(|positions| 2 * positions.len() > limits::VARIABLES) {
            return Err(limits::exceeded("the positions of a node", limits::VARIABLES / 2).into());
        }
        Ok(Input { store: Store::new(), sources: Sources::default(), content: Content::Graph(graph) })
    }

    pub(crate) fn from_bytes(name: &str, path: Option<&Path>, bytes: Vec<u8>) -> Result<Input, Error> {
        let text = decode(name, bytes)?;
        if text.trim_start().starts_with('{') {
            let name_file = |error: Error| Error {
                diagnostics: error.diagnostics.into_iter().map(|d| d.in_file(name)).collect(),
            };
            return TraceGraph::from_json(&text).and_then(Input::from_graph).map_err(name_file);
        }
        let (mut store, mut sources) = (Store::new(), Sources::default());
        let document = parse(&mut store, &mut sources, name, path, text)?;
        Ok(Input { store, sources, content: Content::Proofs(document) })
    }

    /// The `.cyc` files that were read, the first one first.
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.sources.paths()
    }
}
