//! What is known along one link, and the node that carries bounds across it.

use itertools::Itertools;

use super::workplace::{Workplace, order};
use crate::cyclic::{Edge, Inference, Node};
use crate::derive::{Lemma, Proof};
use crate::logic::{Formula, Name, Sequent, Term};
use crate::size_change::Arc;
use crate::support::OrderedMap;

/// All is as the premise speaks of it.
pub(super) struct Crossing {
    pub(super) link: usize,
    pub(super) label: Name,
    pub(super) edge: Edge,
    /// The positions at both ends.
    pub(super) before: Vec<Term>,
    pub(super) after: Vec<Term>,
    pub(super) premise: Sequent,
    step: Sequent,
}

impl Crossing {
    pub(super) fn changes(&self, arc: Arc) -> bool {
        arc.descends || self.after[arc.to as usize] != self.before[arc.from as usize]
    }
}

impl Workplace<'_> {
    pub(super) fn crossing(&mut self, link: usize) -> Crossing {
        let (node, index) = self.positions.edges[link];
        let source = &self.original.nodes[node];
        let edge = source.edges[index];
        let store = &mut self.builder.store;
        let [before, after] = self.positions.images(store, self.original, link);
        let case_value = self.original.case_value(store, node, index);
        let step = store.substitute_sequent(&source.sequent, &case_value);
        Crossing {
            link,
            label: source.label,
            edge,
            before,
            after,
            premise: self.original.premise(store, edge),
            step,
        }
    }

    /// The comparison that an arc stands for.
    pub(super) fn along(&mut self, arc: Arc, crossing: &Crossing) -> Proof {
        let small = crossing.after[arc.to as usize];
        let large = crossing.before[arc.from as usize];
        if !crossing.changes(arc) {
            return self.builder.at_most_itself(small);
        }
        let comparison = self.builder.store.comparison(order(arc.descends), small, large);
        let mut proved = self.original.descents_along(self.positions.edges[crossing.link]);
        match proved.find(|&(formula, _)| formula == comparison) {
            Some((_, proof)) => proof,
            None if crossing.step.assumes(comparison) => self.builder.assume(comparison),
            None => self.builder.plainly_below(small, large),
        }
    }

    /// A sequent with all that some proofs assume.
    pub(super) fn under(&self, sequent: &Sequent, proofs: &[Proof]) -> Sequent {
        sequent.with_hypotheses(proofs.iter().flat_map(|&proof| self.builder.sequent(proof).left()).copied())
    }

    /// Derives a sequent from a hole for it, which has the conclusions of some proofs as further hypotheses.
    pub(super) fn with_proved(&mut self, sequent: &Sequent, proofs: &[Proof]) -> Proof {
        let premise = sequent.with_hypotheses(proofs.iter().map(|&proof| self.builder.goal(proof)));
        let hole = self.builder.hole(0, premise);
        proofs.iter().fold(hole, |user, &proof| self.builder.feed(proof, user))
    }

    /// A citation of the sequent, which proves the bounds that `target` has beyond it.
    pub(super) fn bridge(&mut self, label: Name, sequent: Sequent, bounds: &[Proof], target: Edge) -> Edge {
        let mut proofs: OrderedMap<Formula, Proof> = OrderedMap::default();
        for &proof in bounds {
            proofs.entry(self.builder.goal(proof)).or_insert(proof);
        }
        // A bound that is given needs no proof, and may be what proves another.
        proofs.retain(|&formula, _| !sequent.assumes(formula));
        if proofs.is_empty() {
            return target;
        }
        let fragment = self.with_proved(&sequent, &proofs.into_values().collect_vec());
        Edge::to(self.reduced.push(Node::new(label, sequent, Inference::Fragment(fragment), &[target])))
    }

    /// Anything, from a proof that a term is below zero.
    pub(super) fn below_zero(&mut self, label: Name, sequent: Sequent, impossible: Proof) -> Edge {
        let contradiction = self.builder.lemma(Lemma::NotLtZero, &[impossible], &[]);
        let anything = self.builder.absurd(contradiction, sequent.right().first().copied());
        Edge::to(self.reduced.push(Node::new(label, sequent, Inference::Fragment(anything), &[])))
    }
}
