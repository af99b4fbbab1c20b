//! The product of a proof with the Safra trees of its traces.
//!
//! Each node is copied for each tree that it is reached with. A node of the tree is a ghost `a`, with the hypothesis
//! `t <= a` for each of its positions, or `t < a` if a child has it too. When all are strictly below, `case a`
//! brings them back to `<=`, and the ghost progresses.

use itertools::Itertools;

use super::crossing::Crossing;
use super::runs::{Runs, Transition};
use super::safra::SafraTree;
use super::workplace::{Workplace, order};
use crate::cyclic::{Edge, Inference, Node};
use crate::derive::Proof;
use crate::limits::{Budget, Exhausted};
use crate::logic::{Bindings, Formula, Name, Term};
use crate::size_change::Arc;

struct Product<'p> {
    place: Workplace<'p>,
    runs: &'p Runs,
    /// The node for each state. With the empty tree, a node keeps its place.
    copies: Vec<usize>,
}

/// Puts the product in the place of a set of nodes.
pub(super) fn by_safra_trees(
    place: Workplace,
    nodes: &[usize],
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    let runs = &Runs::of(&place.positions.graph, &place.original.entries(nodes), budget)?;
    let mut product = Product { place, runs, copies: Vec::new() };
    for (state, (node, tree)) in runs.states.iter().enumerate() {
        let copy = if tree.0.is_empty() { nodes[*node] } else { product.copy(nodes[*node], state) };
        product.copies.push(copy);
    }
    for transition in &runs.transitions {
        let effort = product.place.builder.effort();
        let (_, index) = product.place.positions.edges[transition.link];
        let citation = product.cross(transition);
        product.place.reduced.nodes[product.copies[transition.from]].edges[index] = citation;
        budget.spend(2 * (product.place.builder.effort() - effort))?;
    }
    Ok(())
}

impl<'p> Product<'p> {
    fn ghost(&mut self, index: usize) -> (Name, Term) {
        self.place.ghosts.at(&mut self.place.builder.store, index)
    }

    fn tree(&self, state: usize) -> &'p SafraTree {
        &self.runs.states[state].1
    }

    fn copy(&mut self, node: usize, state: usize) -> usize {
        let (local, tree) = &self.runs.states[state];
        let mut hypotheses: Vec<Formula> = Vec::new();
        for &ghost in &self.runs.ghosts[state] {
            let (_, limit) = self.ghost(ghost);
            for &position in &tree.0[ghost].positions {
                let term = self.place.positions.terms[*local][position as usize];
                let order = order(tree.is_strictly_below(position, ghost));
                hypotheses.push(self.place.builder.store.comparison(order, term, limit));
            }
        }
        let original = &self.place.original.nodes[node];
        self.place
            .reduced
            .push(Node { sequent: original.sequent.with_hypotheses(hypotheses), ..original.clone() })
    }

    /// Builds the nodes between a state and the next one.
    fn cross(&mut self, transition: &Transition) -> Edge {
        let crossing = self.place.crossing(transition.link);
        let next = self.tree(transition.to);
        let mut pairs: Bindings = self.place.builder.store.pairs(crossing.edge.substitution).into();
        let mut bounds = Vec::new();
        for &ghost in &self.runs.ghosts[transition.to] {
            if !transition.kept.contains(&ghost) {
                pairs.push((self.ghost(ghost).0, self.start(next, ghost, &crossing, &mut bounds)));
            } else if transition.falling != Some(ghost) {
                for &position in &next.0[ghost].positions {
                    let is_strict = next.is_strictly_below(position, ghost);
                    bounds.push(self.bound(transition, &crossing, ghost, position, is_strict));
                }
            }
        }
        let target = Edge::new(self.copies[transition.to], self.place.builder.store.substitution(&pairs));
        match transition.falling {
            Some(ghost) => self.fall(transition, &crossing, ghost, bounds, target),
            None => {
                let sequent = self.place.under(&crossing.premise, &bounds);
                self.place.bridge(crossing.label, sequent, &bounds, target)
            }
        }
    }

    /// The first value of a ghost, which is above the sum of its positions. Adds the proofs of its bounds.
    fn start(
        &mut self,
        tree: &SafraTree,
        ghost: usize,
        crossing: &Crossing,
        bounds: &mut Vec<Proof>,
    ) -> Term {
        let positions = &tree.0[ghost].positions;
        let summands =
            positions.iter().map(|&position| crossing.after[position as usize]).unique().collect_vec();
        let builder = &mut *self.place.builder;
        for &position in positions {
            let within = builder.within_sum(&[crossing.after[position as usize]], &summands);
            let below = builder.unfolded(within);
            bounds.push(if tree.is_strictly_below(position, ghost) { below } else { builder.relaxed(below) });
        }
        let sum = builder.sum(&summands);
        builder.store.succ(sum)
    }

    /// Adds `case` on a ghost that all its positions are strictly below. `others` are the bounds of the other ghosts.
    fn fall(
        &mut self,
        transition: &Transition,
        crossing: &Crossing,
        ghost: usize,
        mut others: Vec<Proof>,
        target: Edge,
    ) -> Edge {
        let (name, limit) = self.ghost(ghost);
        let positions = &self.tree(transition.to).0[ghost].positions;
        let strict = positions
            .iter()
            .map(|&position| self.bound(transition, crossing, ghost, position, true))
            .collect_vec();
        let sequent = self.place.under(&crossing.premise, &[&strict[..], &others].concat());
        let builder = &mut *self.place.builder;
        let [zero, successor] = builder.store.case_values(name);
        let impossible = builder.substitute(strict[0], &[zero]);
        for proof in strict {
            let below_successor = builder.substitute(proof, &[successor]);
            let weak = builder.store.at_most(builder.left_side(proof), limit);
            others.push(builder.folded(weak, below_successor));
        }
        let [at_zero, at_successor] =
            [zero, successor].map(|value| builder.store.substitute_sequent(&sequent, &[value]));
        let premises = [
            self.place.below_zero(crossing.label, at_zero, impossible),
            self.place.bridge(crossing.label, at_successor, &others, target),
        ];
        Edge::to(self.place.reduced.push(Node::new(
            crossing.label,
            sequent,
            Inference::Case(name),
            &premises,
        )))
    }

    /// That a position of the premise is below a ghost, by an arc from one of the ghost's positions.
    fn bound(
        &mut self,
        transition: &Transition,
        crossing: &Crossing,
        ghost: usize,
        position: u32,
        is_strict: bool,
    ) -> Proof {
        let tree = self.tree(transition.from);
        let was_strict = |arc: &Arc| tree.is_strictly_below(arc.from, ghost);
        let arcs = self.place.positions.graph.links[crossing.link].relation.arcs().iter();
        let arcs = arcs.filter(|arc| arc.to == position && tree.0[ghost].positions.contains(&arc.from));
        let arc = *arcs
            .min_by_key(|arc| (arc.descends || was_strict(arc)) != is_strict)
            .expect("a position comes from somewhere");
        let (_, limit) = self.ghost(ghost);
        let old = self.place.builder.store.comparison(
            order(was_strict(&arc)),
            crossing.before[arc.from as usize],
            limit,
        );
        let mut proof = self.place.builder.assume(old);
        if crossing.changes(arc) {
            let step = self.place.along(arc, crossing);
            proof = self.place.builder.chain(step, proof);
        }
        if is_strict { proof } else { self.place.builder.relaxed(proof) }
    }
}
