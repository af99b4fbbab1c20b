//! A proof file or a trace graph that has been read.

use std::path::Path;
use std::sync::Arc;

use crate::diagnostic::Error;
use crate::front::tree::Declaration;
use crate::front::{Document, Resolver, Sources, decode, read_file};
use crate::kernel::Signature;
use crate::limits;
use crate::logic::Store;
use crate::size_change::TraceGraph;

/// A document, with all that its ids refer to.
#[derive(Debug)]
pub(super) struct Resolved {
    pub(super) store: Store,
    pub(super) signature: Signature,
    pub(super) sources: Sources,
    pub(super) document: Document,
}

impl Resolved {
    pub(super) fn by(
        mut sources: Sources,
        read: impl FnOnce(Resolver) -> Result<Document, Error>,
    ) -> Result<Resolved, Error> {
        let mut store = Store::new();
        let mut signature = Signature::default();
        let document = read(Resolver::new(&mut store, &mut signature, &mut sources))?;
        Ok(Resolved { store, signature, sources, document })
    }
}

#[derive(Debug)]
pub(super) enum Content {
    Proofs(Box<Resolved>),
    /// Its verdict needs no formula, so it is resolved only if more is asked.
    Graph(TraceGraph),
}

/// A `.cyc` file with all that it includes, or a trace graph: read, but not yet checked.
#[derive(Debug)]
pub struct Input {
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
        if graph.nodes().any(|(_, positions)| 2 * positions.len() > limits::VARIABLES) {
            return Err(limits::exceeded("the positions of a node", limits::VARIABLES / 2).into());
        }
        Ok(Input { content: Content::Graph(graph) })
    }

    pub(crate) fn from_bytes(name: &str, path: Option<&Path>, bytes: Vec<u8>) -> Result<Input, Error> {
        let text = decode(name, bytes)?;
        if text.trim_start().starts_with('{') {
            return TraceGraph::from_json(&text)
                .and_then(Input::from_graph)
                .map_err(|error| error.in_file(name));
        }
        let resolved = Resolved::by(Sources::default(), |resolver| resolver.cyc_file(name, path, text))?;
        Ok(Input { content: Content::Proofs(Box::new(resolved)) })
    }

    /// The places of the tree are in `text`, as the first file.
    pub(crate) fn from_tree(name: &str, text: String, tree: Vec<Declaration>) -> Result<Input, Error> {
        let mut sources = Sources::default();
        sources.add(name, None, Arc::new(text));
        let resolved = Resolved::by(sources, |resolver| resolver.tree(tree))?;
        Ok(Input { content: Content::Proofs(Box::new(resolved)) })
    }

    /// The `.cyc` files that were read, the first one first.
    pub(crate) fn paths(&self) -> Vec<&Path> {
        match &self.content {
            Content::Proofs(resolved) => resolved.sources.paths().collect(),
            Content::Graph(_) => Vec::new(),
        }
    }
}
