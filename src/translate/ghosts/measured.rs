//! Fixed traces from a tuple of measures: each level gets a ghost `a`, and its nodes assume `measure <= a`.
//!
//! A segment on which the measure falls ends in `measure < a`. There `case a` brings it back to `<=`, and so the
//! ghost progresses. That sequent is the invariant: for the 2-Hydra, `x < a, y < a |- H(x, y)`.

use itertools::Itertools;

use super::bounds::{Bound, bounds};
use super::crossing::Crossing;
use super::workplace::{Workplace, order};
use crate::cyclic::{Edge, Inference, Node};
use crate::derive::Proof;
use crate::limits::{Budget, Exhausted};
use crate::logic::{Formula, Term};
use crate::size_change::{Aggregate, Level, Ranking};
use crate::support::{Map, OrderedMap};

/// The nodes at which a segment can arrive, if it stays in a level of a junction and leaves those inside that.
#[derive(Clone, Copy)]
struct Arrival {
    holding: usize,
    /// Set if the junction is a head of the level.
    falling: Option<usize>,
}

struct Measured<'m> {
    place: Workplace<'m>,
    nodes: &'m [usize],
    ranking: &'m Ranking<'m>,
    /// The node that has the inference of each junction. Its own place is the way in from outside.
    bodies: Map<usize, usize>,
    /// By junction and level.
    arrivals: Map<(usize, usize), Arrival>,
}

/// Gives a set of nodes the ghosts of its ranking.
pub(super) fn by_measures(
    place: Workplace,
    nodes: &[usize],
    ranking: &Ranking,
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    let graph = &place.positions.graph;
    let bounds = bounds(ranking, graph.links.len(), budget)?;
    let mut levels_at: OrderedMap<usize, Vec<(usize, bool)>> = OrderedMap::default();
    let mut last_passages: Map<usize, (usize, bool)> = Map::default();
    for (index, level) in ranking.levels.iter().enumerate() {
        let heads = level.heads(&ranking.segments);
        for &junction in level.measure.positions.keys() {
            levels_at.entry(junction).or_default().push((index, heads.binary_search(&junction).is_ok()));
        }
        for passage in &level.passages {
            last_passages.insert(ranking.segments.list[passage.segment].last_link, (index, passage.falls));
        }
    }
    let mut measured = Measured { place, nodes, ranking, bodies: Map::default(), arrivals: Map::default() };
    for (&junction, levels) in &levels_at {
        measured.junction(junction, levels);
    }
    for (index, link) in graph.links.iter().enumerate() {
        let target = match last_passages.get(&index) {
            Some(&(level, falls)) => {
                let arrival = measured.arrivals[&(link.to, level)];
                match arrival.falling {
                    Some(head) if falls => head,
                    Some(_) | None => arrival.holding,
                }
            }
            None => measured.bounded_node(link.to, &bounds[index]),
        };
        let effort = measured.place.builder.effort();
        measured.cross(index, &bounds[index], target);
        budget.spend(measured.place.builder.effort() - effort)?;
    }
    Ok(())
}

impl Measured<'_> {
    fn ghost(&mut self, level: usize) -> Term {
        self.place.ghosts.at(&mut self.place.builder.store, self.ranking.levels[level].depth).1
    }

    fn below(&mut self, summands: &[Term], is_strict: bool, limit: Term) -> Formula {
        let sum = self.place.builder.sum(summands);
        self.place.builder.store.comparison(order(is_strict), sum, limit)
    }

    /// The sums that must be below a limit for a measure to be, given the terms of a junction's positions.
    fn sums(level: &Level, junction: usize, terms: &[Term]) -> Vec<Vec<Term>> {
        let summands = level.measure.positions[&junction].iter().map(|&position| terms[position as usize]);
        match level.measure.aggregate {
            Aggregate::Maximum => summands.map(|term| vec![term]).collect(),
            Aggregate::Sum => vec![summands.collect()],
        }
    }

    fn all_below(&mut self, sums: &[Vec<Term>], is_strict: bool, limit: Term) -> Vec<Formula> {
        sums.iter().map(|summands| self.below(summands, is_strict, limit)).collect()
    }

    /// Puts a ghost after another before the node of a junction. Each level is given with whether it has a head here.
    fn junction(&mut self, junction: usize, levels: &[(usize, bool)]) {
        let node = &self.place.original.nodes[self.nodes[junction]];
        let mut outer = self.nodes[junction];
        for &(level, is_head) in levels {
            let sums =
                Self::sums(&self.ranking.levels[level], junction, &self.place.positions.terms[junction]);
            let ghost = self.ghost(level);
            let hypotheses = self.all_below(&sums, false, ghost);
            let sequent = self.place.reduced.nodes[outer].sequent.with_hypotheses(hypotheses);
            let holding = self.place.reduced.push(Node { sequent, ..node.clone() });
            let falling = is_head.then(|| self.head(outer, holding, &sums, level));
            let arrival = Arrival { holding, falling };
            self.enter(outer, arrival, &sums, level);
            self.arrivals.insert((junction, level), arrival);
            outer = holding;
        }
        self.bodies.insert(junction, outer);
    }

    /// Makes a node follow from the next level, whose ghost starts as the sum of all that it bounds.
    fn enter(&mut self, outer: usize, arrival: Arrival, sums: &[Vec<Term>], level: usize) {
        let builder = &mut *self.place.builder;
        let (ghost, _) = self.place.ghosts.at(&mut builder.store, self.ranking.levels[level].depth);
        let parts = sums.iter().map(|summands| builder.sum(summands)).collect_vec();
        let mut start = builder.sum(&parts);
        let mut proofs = parts.iter().map(|&part| builder.within_sum(&[part], &parts)).collect_vec();
        if arrival.falling.is_some() {
            start = builder.store.succ(start);
            proofs = proofs.into_iter().map(|proof| builder.unfolded(proof)).collect();
        }
        let substitution = builder.store.substitution(&[(ghost, start)]);
        let citation = Edge::new(arrival.falling.unwrap_or(arrival.holding), substitution);
        let Node { label, sequent, .. } = self.place.reduced.nodes[outer].clone();
        let fragment = self.place.with_proved(&sequent, &proofs);
        self.place.reduced.nodes[outer] =
            Node::new(label, sequent, Inference::Fragment(fragment), &[citation]);
    }

    /// Adds `case` on the ghost, with the measure strictly below it, and the two premises of that.
    fn head(&mut self, outer: usize, holding: usize, sums: &[Vec<Term>], level: usize) -> usize {
        let Node { label, sequent, .. } = self.place.reduced.nodes[outer].clone();
        let (name, ghost) =
            self.place.ghosts.at(&mut self.place.builder.store, self.ranking.levels[level].depth);
        let above = self.place.builder.store.succ(ghost);
        let [strict, at_zero, at_successor] =
            [ghost, Term::ZERO, above].map(|limit| self.all_below(sums, true, limit));
        let weak = self.all_below(sums, false, ghost);

        let builder = &mut *self.place.builder;
        let impossible = builder.assume(at_zero[0]);
        let mut relaxed = Vec::new();
        for (&atom, &definition) in weak.iter().zip(&at_successor) {
            let assumed = builder.assume(definition);
            relaxed.push(builder.folded(atom, assumed));
        }
        let zero = self.place.below_zero(label, sequent.with_hypotheses(at_zero), impossible);
        let successor =
            self.place.bridge(label, sequent.with_hypotheses(at_successor), &relaxed, Edge::to(holding));
        self.place.reduced.push(Node::new(
            label,
            sequent.with_hypotheses(strict),
            Inference::Case(name),
            &[zero, successor],
        ))
    }

    /// Gives a node that is no junction the bounds of the one link into it.
    fn bounded_node(&mut self, node: usize, bounds: &[Bound]) -> usize {
        let terms = &self.place.positions.terms[node];
        let hypotheses = bounds.iter().map(|bound| self.at_end(bound, terms)).collect_vec();
        let sequent = &mut self.place.reduced.nodes[self.nodes[node]].sequent;
        *sequent = sequent.with_hypotheses(hypotheses);
        self.nodes[node]
    }

    fn at_end(&mut self, bound: &Bound, terms: &[Term]) -> Formula {
        let summands = bound.arcs.iter().map(|arc| terms[arc.to as usize]).collect_vec();
        let ghost = self.ghost(bound.level);
        self.below(&summands, bound.is_strict, ghost)
    }

    /// Leads a link to its target, through a node that proves the target's bounds if they are new.
    fn cross(&mut self, link: usize, bounds: &[Bound], target: usize) {
        let crossing = self.place.crossing(link);
        let proofs = bounds.iter().map(|bound| self.prove(bound, &crossing)).collect_vec();
        let sequent = self.place.under(&crossing.premise, &proofs);
        let citation = self.place.bridge(
            crossing.label,
            sequent,
            &proofs,
            Edge::new(target, crossing.edge.substitution),
        );
        let positions = self.place.positions;
        let (node, index) = positions.edges[link];
        let source = self.bodies.get(&positions.graph.links[link].from).copied().unwrap_or(node);
        self.place.reduced.nodes[source].edges[index] = citation;
    }

    /// A bound at the end of a link, from what its start assumes.
    fn prove(&mut self, bound: &Bound, crossing: &Crossing) -> Proof {
        let mut proof = self.at_start(bound, crossing);
        if bound.arcs.iter().any(|&arc| crossing.changes(arc)) {
            let each = bound.arcs.iter().map(|&arc| self.place.along(arc, crossing)).collect_vec();
            let builder = &mut *self.place.builder;
            let all = each[1..].iter().fold(each[0], |sum, &next| builder.added(sum, next));
            proof = builder.chain(all, proof);
        }
        if bound.is_strict { proof } else { self.place.builder.relaxed(proof) }
    }

    /// A junction assumes the bound of its whole sum, of which a link may take a part, in any order.
    fn at_start(&mut self, bound: &Bound, crossing: &Crossing) -> Proof {
        let level = &self.ranking.levels[bound.level];
        let from = self.place.positions.graph.links[crossing.link].from;
        let some = bound.arcs.iter().map(|arc| crossing.before[arc.from as usize]).collect_vec();
        let all = if level.measure.aggregate == Aggregate::Sum && self.bodies.contains_key(&from) {
            Self::sums(level, from, &crossing.before).concat()
        } else {
            some.clone()
        };
        let ghost = self.ghost(bound.level);
        let hypothesis = self.below(&all, bound.was_strict, ghost);
        let builder = &mut *self.place.builder;
        let assumed = builder.assume(hypothesis);
        if some == all {
            return assumed;
        }
        let part = builder.within_sum(&some, &all);
        builder.chain(part, assumed)
    }
}
