//! The trace check for fixed traces, and the nested components that it finds.
//!
//! In each strongly connected component with a cycle, some variable must continue along every edge
//! and have a `case` node. Those nodes are its heads; without them, the same goes for what is left.

use std::ops::Range;

use itertools::Itertools;

use super::proof::{CyclicProof, Heads};
use super::structural::falling_by_fields;
use crate::logic::{Name, Sort, Store};
use crate::size_change::strongly_connected;
use crate::support::deep;

#[derive(Clone, Debug)]
pub(crate) struct Component {
    pub(crate) variable: Name,
    pub(crate) parent: Option<usize>,
    pub(crate) heads: Vec<usize>,
    /// Itself and the components inside it, which are numbered right after it.
    nested: Range<usize>,
    events: Range<usize>,
}

/// One entry of an order in which every node comes after its premises, but for heads.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Event {
    /// The heads of this component, which come before all that is in it.
    Open(usize),
    Node(usize),
    Close(usize),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Components {
    pub(crate) list: Vec<Component>,
    pub(crate) schedule: Vec<Event>,
    /// The strongly connected sets of nodes that no variable serves.
    pub(crate) failing: Vec<Vec<usize>>,
    innermost: Vec<Option<u32>>,
}

const OUTSIDE: usize = usize::MAX;

struct Search<'p> {
    store: &'p Store,
    proof: &'p CyclicProof,
    /// The index of each node in the set at hand.
    local: Vec<usize>,
    found: Components,
}

impl Components {
    pub(crate) fn of(store: &Store, proof: &CyclicProof) -> Components {
        let size = proof.nodes.len();
        let found = Components { innermost: vec![None; size], ..Components::default() };
        let mut search = Search { store, proof, local: vec![OUTSIDE; size], found };
        search.split((0..size).collect(), None);
        search.found
    }

    pub(crate) fn innermost(&self, node: usize) -> Option<usize> {
        self.innermost[node].map(|component| component as usize)
    }

    /// The component that a node is a head of.
    pub(crate) fn headed(&self, proof: &CyclicProof, node: usize) -> Option<usize> {
        let component = self.innermost(node)?;
        (proof.nodes[node].case_variable() == Some(self.list[component].variable)).then_some(component)
    }

    /// Whether `inner` is `outer` or lies inside it.
    pub(crate) fn encloses(&self, outer: usize, inner: usize) -> bool {
        self.list[outer].nested.contains(&inner)
    }

    pub(crate) fn holds(&self, component: usize, node: usize) -> bool {
        self.innermost(node).is_some_and(|inner| self.encloses(component, inner))
    }

    /// The components that hold a node, from the innermost.
    pub(crate) fn around(&self, node: usize) -> impl Iterator<Item = usize> + '_ {
        std::iter::successors(self.innermost(node), |&component| self.list[component].parent)
    }

    pub(crate) fn members(&self, component: usize) -> impl Iterator<Item = usize> + '_ {
        self.schedule[self.list[component].events.clone()]
            .iter()
            .flat_map(|event| match event {
                Event::Open(inner) => self.list[*inner].heads.as_slice(),
                Event::Node(node) => std::slice::from_ref(node),
                Event::Close(_) => &[],
            })
            .copied()
    }
}

impl Search<'_> {
    fn with_set<T>(&mut self, nodes: &[usize], body: impl FnOnce(&Self) -> T) -> T {
        for (index, &node) in nodes.iter().enumerate() {
            self.local[node] = index;
        }
        let result = body(self);
        for &node in nodes {
            self.local[node] = OUTSIDE;
        }
        result
    }

    fn split(&mut self, nodes: Vec<usize>, parent: Option<usize>) {
        let proof = self.proof;
        let parts = self.with_set(&nodes, |search| {
            let edges = nodes.iter().enumerate().flat_map(|(from, &node)| {
                proof.nodes[node].edges.iter().map(move |edge| (from, search.local[edge.target()]))
            });
            strongly_connected(nodes.len(), edges.filter(|&(_, to)| to != OUTSIDE))
        });
        for part in parts.iter() {
            match *part {
                [only] if proof.nodes[nodes[only]].edges.iter().all(|edge| edge.target() != nodes[only]) => {
                    self.found.innermost[nodes[only]] = parent.map(|parent| parent as u32);
                    self.found.schedule.push(Event::Node(nodes[only]));
                }
                _ => deep(|| self.descend(part.iter().map(|&index| nodes[index]).collect(), parent)),
            }
        }
    }

    fn descend(&mut self, mut nodes: Vec<usize>, parent: Option<usize>) {
        nodes.sort();
        let may_fall_by_fields = self.proof.heads == Heads::Structural && parent.is_none();
        let variable = self.with_set(&nodes, |search| search.variable_for(&nodes)).or_else(|| {
            may_fall_by_fields
                .then(|| falling_by_fields(self.store, self.proof, &nodes))
                .flatten()
                .map(|(variable, _)| variable)
        });
        let Some(variable) = variable else {
            self.found.failing.push(nodes);
            return;
        };
        let is_head = |node: &usize| self.proof.nodes[*node].case_variable() == Some(variable);
        let (heads, rest): (Vec<usize>, Vec<usize>) = nodes.into_iter().partition(is_head);
        let found = &mut self.found;
        let index = found.list.len();
        let first_event = found.schedule.len();
        for &head in &heads {
            found.innermost[head] = Some(index as u32);
        }
        found.list.push(Component { variable, parent, heads, nested: 0..0, events: 0..0 });
        found.schedule.push(Event::Open(index));
        self.split(rest, Some(index));
        let found = &mut self.found;
        found.schedule.push(Event::Close(index));
        found.list[index].nested = index..found.list.len();
        found.list[index].events = first_event..found.schedule.len();
    }

    fn variable_for(&self, nodes: &[usize]) -> Option<Name> {
        let cased = nodes.iter().filter_map(|&node| self.proof.nodes[node].case_variable());
        let may_head = |variable: &Name| {
            self.proof.heads != Heads::Numbers || self.store.sort_of_name(*variable) == Sort::NAT
        };
        cased.unique().filter(may_head).find(|&variable| {
            nodes.iter().map(|&node| &self.proof.nodes[node]).all(|node| {
                let mut inner = node.edges.iter().filter(|edge| self.local[edge.target()] != OUTSIDE);
                node.sequent.has_free(self.store, variable)
                    && inner.all(|edge| !self.store.moves(edge.substitution, variable))
            })
        })
    }
}
