//! From general traces to fixed ones, by ghost variables that bound the positions.
//!
//! A set of nodes that has a tuple of measures keeps its shape, with a ghost for each measure. Any other is
//! multiplied with its Safra trees.
//!
//! Either way, a `case` on a ghost stands where its positions have fallen, so no later stage knows of general traces.

mod bounds;
mod crossing;
mod measured;
mod product;
mod runs;
mod safra;
mod workplace;

use crate::cyclic::{Components, CyclicProof, Positions};
use crate::derive::Builder;
use crate::limits::{Budget, Exhausted};
use workplace::{Ghosts, Workplace};

/// An equivalent proof with fixed traces, for one that meets the general condition.
/// What passes the fixed check stays as it is.
pub(crate) fn with_fixed_traces(
    builder: &mut Builder,
    proof: CyclicProof,
    components: Components,
    budget: &mut Budget,
) -> Result<(CyclicProof, Components), Exhausted> {
    let size = proof.nodes.len();
    let mut proof = proof.trimmed();
    let components =
        if proof.nodes.len() == size { components } else { Components::of(&builder.store, &proof) };
    if components.failing.is_empty() {
        return Ok((proof, components));
    }
    let original = &proof.clone();
    let mut ghosts = Ghosts::default();
    for nodes in &components.failing {
        let positions = &Positions::of(&mut builder.store, original, nodes, budget)?;
        let ranking = positions.ranking(&builder.store, original, nodes, budget);
        let workplace = Workplace { builder, original, positions, reduced: &mut proof, ghosts: &mut ghosts };
        match ranking {
            Some(ranking) => measured::by_measures(workplace, nodes, &ranking, budget)?,
            None => product::by_safra_trees(workplace, nodes, budget)?,
        }
    }
    let proof = CyclicProof { heads: proof.heads, ..CyclicProof::of(proof.nodes) }.trimmed();
    let components = Components::of(&builder.store, &proof);
    Ok((proof, components))
}
