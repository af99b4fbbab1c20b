//! A document that has been resolved, as the later stages take it.

use std::time::Instant;

use crate::derive::Builder;
use crate::diagnostic::{Diagnostic, Error};
use crate::elaborate::{Descents, InPlace};
use crate::front::{Citations, Document, Item, Resolver, Sources};
use crate::kernel::Signature;
use crate::logic::{Name, Store, Symbol};
use crate::search::Statistics;
use crate::support::{Map, OrderedMap, Set};

/// A document, with all that its ids refer to.
#[derive(Clone, Debug)]
pub(super) struct Resolved {
    pub(super) builder: Builder,
    pub(super) sources: Sources,
    pub(super) document: Document,
    /// By the first symbol of each recursion that needs a proof. One is missing while a budget stands in the way.
    pub(super) endings: OrderedMap<Symbol, Ending>,
    /// The assumptions that are known to be true of the definitions, so that no counterexample needs a model of them.
    pub(super) granted: Set<Name>,
    /// Of the searches of each theorem, by its name.
    pub(super) statistics: Map<String, Statistics>,
    /// Whether the first source is a `.cyc` file.
    pub(super) is_cyc: bool,
    /// Of the whole document. Its last verdict has them.
    pub(super) warnings: Vec<Diagnostic>,
    /// For the searches that show a recursion to end.
    pub(super) deadline: Option<Instant>,
}

/// A recursion that ends, if its lemmas are accepted.
#[derive(Clone, Debug)]
pub(super) struct Ending {
    pub(super) descents: Descents,
    /// Each after those that it cites. They prove the claims that `arith` does not.
    pub(super) lemmas: Vec<Item>,
}

impl Resolved {
    /// Its recursions are not yet known to end.
    pub(super) fn unchecked(
        mut sources: Sources,
        read: impl FnOnce(Resolver) -> Result<Document, Error>,
    ) -> Result<Resolved, Error> {
        let mut store = Store::new();
        let mut signature = Signature::default();
        let document = read(Resolver::new(&mut store, &mut signature, &mut sources, &InPlace))?;
        let builder = Builder::new(store, signature);
        Ok(Resolved {
            builder,
            sources,
            document,
            endings: OrderedMap::default(),
            granted: Set::default(),
            statistics: Map::default(),
            is_cyc: false,
            warnings: Vec::new(),
            deadline: None,
        })
    }

    /// The places of the theorems that the lemmas on recursions rest on, but for those that a search may add.
    pub(super) fn grounds_of_recursions(&self, citations: &Citations) -> Set<usize> {
        let cited = self.endings.values().flat_map(|ending| &ending.lemmas).flat_map(Item::cited_facts);
        citations.needed_for(cited.filter_map(|name| citations.place_of(name)))
    }
}
