//! General traces: the positions of each sequent, and the arcs between them along each citation.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::components::Components;
use super::inference::Inference;
use super::proof::CyclicProof;
use super::rejection::Cycle;
use crate::limits::{Budget, Exhausted};
use crate::logic::{Bindings, Comparison, Name, Store, Term};
use crate::size_change::{Arc, Link, Ranking, SizeChangeGraph};
use crate::support::Map;

/// The trace graph of a strongly connected set of nodes.
pub(crate) struct Positions {
    pub(crate) graph: SizeChangeGraph,
    /// The term at each position, for each node of the set.
    pub(crate) terms: Vec<Vec<Term>>,
    /// For each link, its node in the proof and the index of its edge.
    pub(crate) edges: Vec<(usize, usize)>,
}

impl CyclicProof {
    /// What the edge of this index puts for the variable of a `case`; nothing for other rules.
    pub(crate) fn case_value(&self, store: &mut Store, node: usize, index: usize) -> Bindings {
        let node = &self.nodes[node];
        let value = |variable: Name| match node.inference {
            Inference::DataCase(_, patterns) => (variable, store.args(patterns)[index]),
            Inference::Case(_) | Inference::Rule(_) | Inference::Fragment(_) => {
                store.case_values(variable)[index]
            }
        };
        node.case_variable().map(value).into_iter().collect()
    }
}

impl Positions {
    /// The set is sorted. Arcs that are of no use to a progressing trace are left out.
    pub(crate) fn of(
        store: &mut Store,
        proof: &CyclicProof,
        nodes: &[usize],
        budget: &mut Budget,
    ) -> Result<Positions, Exhausted> {
        let closed_subterms = |&node: &usize| {
            let mut terms = store.terms_in(proof.nodes[node].sequent.formulas());
            terms.retain(|&term| store.term_summary(term).loose == 0);
            for &measure in proof.measures.get(&node).into_iter().flatten() {
                if !terms.contains(&measure) {
                    terms.push(measure);
                }
            }
            terms.into_iter().filter_map(|term| store.position(term)).unique().collect()
        };
        let mut positions = Positions {
            graph: SizeChangeGraph::default(),
            terms: nodes.iter().map(closed_subterms).collect(),
            edges: Vec::new(),
        };
        for (from, &node) in nodes.iter().enumerate() {
            for (index, edge) in proof.nodes[node].edges.iter().enumerate() {
                if let Ok(to) = nodes.binary_search(&edge.target()) {
                    positions.graph.links.push(Link::new(from, to, []));
                    positions.edges.push((node, index));
                }
            }
        }
        positions.add_numerals(store, proof, budget)?;
        positions.graph.widths = positions.terms.iter().map(Vec::len).collect();
        for link in 0..positions.edges.len() {
            let arcs = positions.arcs(store, proof, link, budget)?;
            let link = &mut positions.graph.links[link];
            *link = Link::new(link.from, link.to, arcs);
        }
        positions.graph.prune();
        Ok(positions)
    }

    /// The terms at the two ends of a link, both as the premise speaks of them.
    pub(crate) fn images(&self, store: &mut Store, proof: &CyclicProof, link: usize) -> [Vec<Term>; 2] {
        let (node, index) = self.edges[link];
        let link = &self.graph.links[link];
        let value = proof.case_value(store, node, index);
        let cited = store.owned_pairs(proof.nodes[node].edges[index].substitution);
        let before = self.terms[link.from].iter().map(|&term| store.substitute_term(term, &value)).collect();
        let after = self.terms[link.to].iter().map(|&term| store.substitute_term(term, &cited)).collect();
        [before, after]
    }

    /// Each smaller numeral is a subterm too. One that nothing here mentions carries no trace that
    /// the next mentioned one below it would not, so only the mentioned ones become positions.
    fn add_numerals(
        &mut self,
        store: &mut Store,
        proof: &CyclicProof,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let mut mentioned: BTreeSet<u32> = BTreeSet::new();
        for link in 0..self.edges.len() {
            mentioned.extend(
                self.images(store, proof, link)
                    .concat()
                    .into_iter()
                    .filter_map(|term| store.as_numeral(term)),
            );
        }
        for terms in &mut self.terms {
            if let Some(largest) = terms.iter().filter_map(|&term| store.as_numeral(term)).max() {
                terms.retain(|&term| store.as_numeral(term).is_none());
                terms.extend(mentioned.range(..=largest).map(|&value| store.numeral(value)));
                budget.spend(terms.len() / 8)?;
            }
        }
        Ok(())
    }

    fn arcs(
        &self,
        store: &mut Store,
        proof: &CyclicProof,
        link: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Arc>, Exhausted> {
        let (node, index) = self.edges[link];
        let [before, after] = self.images(store, proof, link);
        let value = proof.case_value(store, node, index);
        let step = store.substitute_sequent(&proof.nodes[node].sequent, &value);
        let mut by_core: Map<Term, Vec<(u32, u32)>> = Map::default();
        for (to, &term) in (0..).zip(&after) {
            let (successors, core) = store.peel(term);
            by_core.entry(core).or_default().push((successors, to));
        }
        let mut sized: Map<Term, Vec<u32>> = Map::default();
        for (to, whole) in (0..).zip(&after).filter_map(|(to, &term)| Some((to, store.as_size(term)?))) {
            sized.entry(whole).or_default().push(to);
        }
        let mut below: Map<Term, Vec<(Term, bool)>> = Map::default();
        let proved = proof.descents_along((node, index)).map(|(formula, _)| formula);
        let known = step.left().iter().copied().chain(proved);
        for (relation, small, large) in known.filter_map(|formula| store.as_comparison(formula)) {
            if relation != Comparison::Equal {
                below.entry(large).or_default().push((small, relation == Comparison::Less));
            }
        }
        let mut arcs = Vec::new();
        for (from, &term) in (0..).zip(&before) {
            let known = arcs.len();
            let (successors, core) = store.peel(term);
            let subterms =
                by_core.get(&core).into_iter().flatten().filter(|&&(count, _)| count <= successors);
            arcs.extend(subterms.map(|&(fewer, to)| Arc { from, to, descends: fewer < successors }));
            let fields = store.as_size(term).map(|whole| store.fields_below(whole)).unwrap_or_default();
            budget.spend(fields.len() / 8)?;
            arcs.extend(fields.iter().filter_map(|field| sized.get(field)).flatten().map(|&to| Arc {
                from,
                to,
                descends: true,
            }));
            for &(small, descends) in below.get(&term).into_iter().flatten() {
                let (successors, core) = store.peel(small);
                let equal =
                    by_core.get(&core).into_iter().flatten().filter(|&&(count, _)| count == successors);
                arcs.extend(equal.map(|&(_, to)| Arc { from, to, descends }));
            }
            budget.spend((arcs.len() - known) / 4)?;
        }
        Ok(arcs)
    }

    /// Measures for the cycles of the set, but for those that fixed traces serve.
    pub(crate) fn ranking(
        &self,
        store: &Store,
        proof: &CyclicProof,
        nodes: &[usize],
        budget: &Budget,
    ) -> Option<Ranking<'_>> {
        let has_fixed_traces = |links: &[usize]| {
            let edges: Vec<(usize, usize)> = links.iter().map(|&link| self.edges[link]).collect();
            Components::of(store, &proof.along(&edges)).failing.is_empty()
        };
        Ranking::of(&self.graph, &proof.entries(nodes), &has_fixed_traces, budget.clone())
    }

    pub(crate) fn bad_cycle(&self, budget: &mut Budget) -> Result<Option<Cycle>, Exhausted> {
        let links = self.graph.bad_cycle(budget)?;
        Ok(links.map(|links| Cycle(links.into_iter().map(|link| self.edges[link]).collect())))
    }
}
