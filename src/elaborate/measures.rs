//! Which steps have the terms after `decreasing` as positions.

use itertools::Itertools;

use crate::cyclic::CyclicProof;
use crate::front::StatedStep;
use crate::logic::{Args, Store, Substitution, Term};
use crate::support::{Map, Set};

/// A measure goes to each step that its own reaches, as it is and as each `case` on the way has left it.
pub(super) fn measures(
    store: &mut Store,
    proof: &CyclicProof,
    steps: &[StatedStep],
) -> Map<usize, Vec<Term>> {
    let mut measures: Map<usize, Vec<Term>> = Map::default();
    for (start, step) in steps.iter().enumerate().filter(|(_, step)| step.measures != Args::NONE) {
        let stated = store
            .args(step.measures)
            .to_vec()
            .into_iter()
            .filter_map(|term| store.position(term))
            .collect_vec();
        let mut is_reached = Set::from_iter([start]);
        let mut pending = vec![(start, stated.clone())];
        while let Some((node, carried)) = pending.pop() {
            let sequent = &proof.nodes[node].sequent;
            let is_own =
                |term: &Term| store.free_in_term(*term).iter().all(|&name| sequent.has_free(store, name));
            let own = measures.entry(node).or_default();
            *own = own.iter().chain(&stated).chain(&carried).copied().filter(is_own).unique().collect();
            for (index, edge) in proof.nodes[node].edges.iter().enumerate() {
                if !is_reached.insert(edge.target()) {
                    continue;
                }
                let value = proof.case_value(store, node, index);
                let images = carried.iter().map(|&term| store.substitute_term(term, &value));
                let is_plain = edge.substitution == Substitution::IDENTITY;
                pending.push((edge.target(), if is_plain { images.collect() } else { stated.clone() }));
            }
        }
    }
    measures
}
