//! What falls on each cycle of a proof, and why: for a sentence of the report, and for the arrow of a picture.

use itertools::Itertools;

use crate::cyclic::{Components, CyclicProof, Positions};
use crate::elaborate::AtomArc;
use crate::limits::Budget;
use crate::logic::print::Show;
use crate::logic::{Formula, Name, Store, Term};
use crate::pipeline::{Examined, Translator};
use crate::size_change::{Aggregate, Level, Passage, Ranking};
use crate::support::Map;

/// No one reads of more.
const MOST_CYCLES: usize = 1_000;

/// A node, and the index of one of its edges.
type Citation = (usize, usize);

#[derive(Clone)]
enum Fall {
    /// With the label of its `case`.
    Variable(Name, Name),
    /// With the comparisons that make it fall.
    Measure(Aggregate, Vec<Term>, Vec<Formula>),
    /// That of an inductive atom, with the label of its `cases`.
    Derivation(Formula, Name),
    /// No measure was found, so only the traces tell.
    Unnamed,
}

/// The way from a companion up to a bud, and back.
pub(crate) struct ExplainedCycle {
    pub(crate) bud: Citation,
    fall: Fall,
}

/// The citations from the companion to the bud, for each bud that a depth-first walk meets.
fn cycles(proof: &CyclicProof) -> Vec<Vec<Citation>> {
    let mut cycles = Vec::new();
    let mut is_reached = vec![false; proof.nodes.len()];
    let mut depths: Map<usize, usize> = Map::from_iter([(0, 0)]);
    let mut path: Vec<Citation> = vec![(0, 0)];
    is_reached[0] = true;
    while cycles.len() < MOST_CYCLES
        && let Some(&(node, index)) = path.last()
    {
        let target = proof.nodes[node].edges.get(index).map(|edge| edge.target());
        match target {
            Some(target) if !is_reached[target] => {
                is_reached[target] = true;
                depths.insert(target, path.len());
                path.push((target, 0));
                continue;
            }
            Some(target) => cycles.extend(depths.get(&target).map(|&depth| path[depth..].to_vec())),
            None => {
                depths.remove(&node);
                path.pop();
            }
        }
        if let Some((_, index)) = path.last_mut() {
            *index += 1;
        }
    }
    cycles
}

/// Of several, the one whose component is outermost.
fn falling_variable(
    store: &Store,
    proof: &CyclicProof,
    components: &Components,
    cycle: &[Citation],
) -> Option<Fall> {
    let cased = cycle.iter().filter(|&&(_, index)| index == 1).map(|&(node, _)| node);
    let cased = cased.filter_map(|node| Some((node, proof.nodes[node].case_variable()?)));
    let is_no_head = |node: usize| components.headed(proof, node).is_none();
    let continues = |&(_, variable): &(usize, Name)| {
        cycle
            .iter()
            .all(|&(node, index)| proof.continues(store, variable, node, proof.nodes[node].edges[index]))
    };
    let mut ranked = cased.sorted_by_key(|&(node, _)| (is_no_head(node), components.innermost(node)));
    ranked.find(continues).map(|(node, variable)| Fall::Variable(variable, proof.nodes[node].label))
}

/// The comparisons along a passage by which its measure falls.
fn reasons(
    store: &mut Store,
    proof: &CyclicProof,
    positions: &Positions,
    ranking: &Ranking,
    passage: &Passage,
) -> Vec<Formula> {
    let mut reasons = Vec::new();
    for &arc in passage.arcs.iter().filter(|arc| arc.descends) {
        let mut whole = arc;
        for link in ranking.segments.links_backwards(passage.segment) {
            let (earlier, last) = ranking.segments.split(link, whole);
            whole = earlier;
            if last.descends {
                let [before, after] = positions.images(store, proof, link);
                reasons.push(store.less(after[last.to as usize], before[last.from as usize]));
                break;
            }
        }
    }
    reasons.into_iter().unique().collect()
}

/// For each citation that ends a segment on which a measure falls, the depth of that measure and its fall.
fn falling_measures(
    store: &mut Store,
    proof: &CyclicProof,
    nodes: &[usize],
    budget: &mut Budget,
) -> Option<Vec<(Citation, (usize, Fall))>> {
    let positions = Positions::of(store, proof, nodes, budget).ok()?;
    let ranking = positions.ranking(store, proof, nodes, budget)?;
    let mut falls = Vec::new();
    for Level { depth, measure, passages } in &ranking.levels {
        for passage in passages.iter().filter(|passage| passage.falls) {
            let segment = &ranking.segments.list[passage.segment];
            let terms =
                measure.positions[&segment.to].iter().map(|&own| positions.terms[segment.to][own as usize]);
            let fall = Fall::Measure(
                measure.aggregate,
                terms.collect(),
                reasons(store, proof, &positions, &ranking, passage),
            );
            falls.push((positions.edges[segment.last_link], (*depth, fall)));
        }
    }
    Some(falls)
}

/// For a proof that meets the trace condition. `atoms` has the arcs between its inductive hypotheses.
pub(super) fn explained_cycles(
    store: &mut Store,
    proof: &CyclicProof,
    components: &Components,
    atoms: &[AtomArc],
    mut budget: Budget,
) -> Vec<ExplainedCycle> {
    let mut measures: Map<Citation, (usize, Fall)> = Map::default();
    for nodes in &components.failing {
        measures.extend(falling_measures(store, proof, nodes, &mut budget).into_iter().flatten());
    }
    let taken_apart: Map<Citation, Formula> =
        atoms.iter().filter(|arc| arc.progresses).map(|arc| (arc.edge, arc.atom)).collect();
    let explained = |cycle: Vec<Citation>| {
        let measure =
            cycle.iter().filter_map(|citation| measures.get(citation)).min_by_key(|(depth, _)| depth);
        let derivation = |citation: &Citation| {
            Some(Fall::Derivation(*taken_apart.get(citation)?, proof.nodes[citation.0].label))
        };
        let fall = measure
            .map(|(_, fall)| fall.clone())
            .or_else(|| falling_variable(store, proof, components, &cycle))
            .or_else(|| cycle.iter().find_map(derivation));
        ExplainedCycle { bud: cycle[cycle.len() - 1], fall: fall.unwrap_or(Fall::Unnamed) }
    };
    cycles(proof).into_iter().map(explained).collect()
}

impl Translator {
    pub(super) fn cycles_as_written(&mut self, examined: &Examined) -> Vec<ExplainedCycle> {
        let Examined { theorem, components, .. } = examined;
        let atoms = theorem.measured.as_ref().map_or(&[][..], |measured| &measured.arcs);
        let budget = self.options.budgets.for_traces();
        explained_cycles(&mut self.builder.store, &theorem.proof, components, atoms, budget)
    }
}

impl ExplainedCycle {
    /// Such as `max(x, y)`.
    pub(crate) fn what_falls(&self, show: Show) -> String {
        let listed = |terms: &[Term], sign: &str| terms.iter().map(|&term| show.term(term)).join(sign);
        match &self.fall {
            Fall::Variable(variable, _) => show.variable(*variable),
            Fall::Measure(Aggregate::Maximum, terms, _) if terms.len() > 1 => {
                format!("max({})", listed(terms, ", "))
            }
            Fall::Measure(_, terms, _) => listed(terms, " + "),
            Fall::Derivation(atom, _) => format!("the height of {}", show.formula(*atom)),
            Fall::Unnamed => "some trace".to_owned(),
        }
    }

    pub(super) fn why(&self, show: Show) -> String {
        match &self.fall {
            Fall::Variable(variable, label) => {
                format!(
                    "`case {}` at {} leaves its predecessor",
                    show.variable(*variable),
                    show.store.text(*label)
                )
            }
            Fall::Measure(_, _, reasons) => reasons.iter().map(|&reason| show.formula(reason)).join(" and "),
            Fall::Derivation(_, label) => {
                format!("`cases` at {} takes its derivation apart", show.store.text(*label))
            }
            Fall::Unnamed => {
                "the trace check shows, though no one measure was found for all cycles".to_owned()
            }
        }
    }
}
