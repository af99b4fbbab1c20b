//! A cycle without a progressing trace, and why each variable fails on it.

use std::collections::VecDeque;

use itertools::Itertools;

use super::proof::{CyclicProof, Edge};
use crate::logic::{Name, Sort, Store};
use crate::support::Map;

/// A closed walk, as each node with the index of the edge that leaves it.
#[derive(Clone, Debug)]
pub(crate) struct Cycle(pub(crate) Vec<(usize, usize)>);

/// Shows a cycle in a set of nodes that fails the fixed check. The set is sorted.
pub(crate) fn cycle_without_fixed_trace(store: &Store, proof: &CyclicProof, nodes: &[usize]) -> Cycle {
    let start = nodes[0];
    let mut cycle = Cycle(shortest_path(proof, nodes, start, |_, edge| edge.target() == start));
    // Each detour loses one more variable, and some edge of the set loses each that progresses.
    while let Some(variable) = cycle.surviving_variable(store, proof) {
        let mut detour =
            shortest_path(proof, nodes, start, |from, edge| !proof.continues(store, variable, from, edge));
        let Some(&(last, index)) = detour.last() else { break };
        let end = proof.nodes[last].edges[index].target();
        if end != start {
            detour.extend(shortest_path(proof, nodes, end, |_, edge| edge.target() == start));
        }
        let detour = Cycle(detour);
        if detour.surviving_variable(store, proof).is_none() {
            return detour;
        }
        cycle.0.extend(detour.0);
    }
    cycle
}

/// A shortest path within `nodes` whose last edge passes a test.
fn shortest_path(
    proof: &CyclicProof,
    nodes: &[usize],
    start: usize,
    is_last: impl Fn(usize, Edge) -> bool,
) -> Vec<(usize, usize)> {
    let mut came_from = Map::<usize, (usize, usize)>::default();
    let mut queue = VecDeque::from([start]);
    while let Some(node) = queue.pop_front() {
        for (index, &edge) in proof.nodes[node].edges.iter().enumerate() {
            if nodes.binary_search(&edge.target()).is_err() {
                continue;
            }
            if is_last(node, edge) {
                let back =
                    std::iter::successors(Some((node, index)), |(node, _)| came_from.get(node).copied());
                return back.collect_vec().into_iter().rev().collect();
            }
            if edge.target() != start && !came_from.contains_key(&edge.target()) {
                came_from.insert(edge.target(), (node, index));
                queue.push_back(edge.target());
            }
        }
    }
    Vec::new()
}

impl Cycle {
    fn variables(&self, store: &Store, proof: &CyclicProof) -> Vec<Name> {
        self.0.iter().flat_map(|&(node, _)| proof.nodes[node].sequent.free(store)).unique().collect()
    }

    /// The first edge that does not carry the variable on from a sequent that has it.
    fn loss(&self, store: &Store, proof: &CyclicProof, variable: Name) -> Option<(usize, Edge)> {
        let mut edges = self.0.iter().map(|&(node, index)| (node, proof.nodes[node].edges[index]));
        edges.find(|&(node, edge)| {
            proof.nodes[node].sequent.has_free(store, variable)
                && !proof.continues(store, variable, node, edge)
        })
    }

    fn surviving_variable(&self, store: &Store, proof: &CyclicProof) -> Option<Name> {
        proof.nodes[self.0.first()?.0].sequent.free(store).into_iter().find(|&variable| {
            self.0.iter().any(|&(node, index)| proof.progresses(variable, node, index))
                && self.loss(store, proof, variable).is_none()
        })
    }

    /// The labels along the cycle, with the first again at the end.
    pub(crate) fn labels<'s>(&self, store: &'s Store, proof: &CyclicProof) -> Vec<&'s str> {
        self.0.iter().chain(self.0.first()).map(|&(node, _)| store.text(proof.nodes[node].label)).collect()
    }

    /// One line for each variable: where it is lost, or that it never progresses.
    pub(crate) fn reasons(&self, store: &Store, proof: &CyclicProof) -> Vec<String> {
        const SHOWN: usize = 50;
        let variables = self.variables(store, proof);
        let reason = |&variable: &Name| {
            let name = store.text(variable);
            let Some((node, edge)) = self.loss(store, proof, variable) else {
                if store.is_int(store.sort_of_name(variable)) {
                    return format!(
                        "`{name}` never progresses: no citation on the cycle moves it to a bound"
                    );
                }
                if store.sort_of_name(variable) != Sort::NAT {
                    return format!(
                        "`{name}` never progresses: the cycle takes no field of it by `case {name}`"
                    );
                }
                return format!(
                    "`{name}` never progresses: the cycle takes no second premise of `case {name}`"
                );
            };
            let [from, to] = [node, edge.target()].map(|node| store.text(proof.nodes[node].label));
            match store.pairs(edge.substitution).iter().find(|(moved, _)| *moved == variable) {
                Some(&(_, term)) => {
                    format!(
                        "`{name}` is lost at `{from}`, which cites `{to}` with `{name} := {}`",
                        store.show().term(term)
                    )
                }
                None => format!("`{name}` is lost at `{from}`: it is not free in `{to}`"),
            }
        };
        let mut reasons: Vec<String> = variables.iter().take(SHOWN).map(reason).collect();
        match variables.len() {
            0 => reasons.push("no variable is free on it".to_owned()),
            count if count > SHOWN => {
                reasons.push(format!("and {} more variables fail likewise", count - SHOWN))
            }
            _ => {}
        }
        reasons
    }
}
