//! The arcs of general traces that need a proof.
//!
//! The search asks `arith` only about the citations of a cycle that has no progressing trace so far, and about the
//! likeliest positions first. In the end it drops each arc that the verdict does not need, as each would make the
//! invariants larger.

use itertools::Itertools;

use super::missing_bound::missing_bound;
use crate::cyclic::{Cycle, CyclicProof, Positions};
use crate::derive::Builder;
use crate::limits::{Budget, Budgets, Exhausted};
use crate::logic::{Comparison, Formula, IntegerOperator, Logic, Numbers, Sequent, Substitution, Term};
use crate::prover::{Answer, Given, Prover, Query, Strength};
use crate::support::{Map, Set};

/// What asking the prover costs beside its search.
pub(super) const WORK_OF_A_QUESTION: usize = 1_000;

/// A node, and the index of one of its edges.
type Citation = (usize, usize);

/// How much has been tried along a citation.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Stage {
    #[default]
    Nothing,
    /// The written measures alone, and briefly, if the citation has a substitution.
    Measures,
    /// Variables and measures, if the citation has a substitution.
    Substituted,
    Variables,
    AllPositions,
    /// Once more with the whole budget, where a brief search ran out.
    Thoroughly,
}

impl Stage {
    fn next(self) -> Option<Stage> {
        match self {
            Stage::Nothing => Some(Stage::Measures),
            Stage::Measures => Some(Stage::Substituted),
            Stage::Substituted => Some(Stage::Variables),
            Stage::Variables => Some(Stage::AllPositions),
            Stage::AllPositions => Some(Stage::Thoroughly),
            Stage::Thoroughly => None,
        }
    }
}

/// A cycle without a progressing trace.
pub(crate) struct NoDescent {
    pub(crate) cycle: Cycle,
    /// Set if the search for arcs did not come to its end.
    pub(crate) exhausted: Option<Exhausted>,
}

pub(crate) struct DescentSearch<'s> {
    builder: &'s mut Builder,
    prover: &'s mut Prover,
    proof: &'s mut CyclicProof,
    budgets: &'s Budgets,
    logic: Logic,
    /// For all questions, and for each trace check after the first.
    work: Budget,
    stages: Map<Citation, Stage>,
    /// The measures that no one has written, once for each node that has one.
    distances: Vec<Term>,
    /// The comparisons that have no proof, and those for which a brief search ran out.
    unproved: Set<(Citation, Formula)>,
    unfinished: Set<(Citation, Formula)>,
}

impl<'s> DescentSearch<'s> {
    pub(crate) fn new(
        builder: &'s mut Builder,
        prover: &'s mut Prover,
        proof: &'s mut CyclicProof,
        budgets: &'s Budgets,
        logic: Logic,
    ) -> DescentSearch<'s> {
        DescentSearch {
            builder,
            prover,
            proof,
            budgets,
            logic,
            work: budgets.for_traces(),
            stages: Map::default(),
            distances: Vec::new(),
            unproved: Set::default(),
            unfinished: Set::default(),
        }
    }

    /// Adds arcs until each cycle of a strongly connected set has a progressing trace. `cycle` is one that has none.
    pub(crate) fn mend(&mut self, nodes: &[usize], mut cycle: Cycle) -> Result<(), NoDescent> {
        self.add_distances(nodes);
        loop {
            match self.next_cycle(nodes, &cycle) {
                Ok(Progress::Sound) => break,
                Ok(Progress::Unsound(next)) => cycle = next,
                Ok(Progress::Stuck) => return Err(NoDescent { cycle, exhausted: None }),
                Err(exhausted) => return Err(NoDescent { cycle, exhausted: Some(exhausted) }),
            }
        }
        self.drop_needless(nodes);
        Ok(())
    }

    /// Makes the distances of integers from their bounds positions.
    fn add_distances(&mut self, nodes: &[usize]) {
        let store = &mut self.builder.store;
        if store.integers().is_none() {
            return;
        }
        let sequents = nodes.iter().map(|&node| &self.proof.nodes[node].sequent);
        let hypotheses = sequents.clone().flat_map(Sequent::left).map(|&formula| (formula, true));
        let conclusions = sequents.flat_map(Sequent::right).map(|&formula| (formula, false));
        let distances = store.distances(hypotheses.chain(conclusions).collect(), Numbers::Integers);
        for (&node, distance) in itertools::iproduct!(nodes, distances) {
            let position = store.truncation(distance);
            let sequent = &self.proof.nodes[node].sequent;
            let measures = self.proof.measures.entry(node).or_default();
            if store.free_in_term(distance).iter().all(|&name| sequent.has_free(store, name))
                && !measures.contains(&position)
            {
                measures.push(position);
                self.distances.push(position);
            }
        }
    }

    fn positions(&mut self, nodes: &[usize]) -> Result<Positions, Exhausted> {
        self.work.spend(10 * nodes.len())?;
        Positions::of(&mut self.builder.store, self.proof, nodes, &mut self.work)
    }

    fn next_cycle(&mut self, nodes: &[usize], cycle: &Cycle) -> Result<Progress, Exhausted> {
        let positions = self.positions(nodes)?;
        let links: Map<Citation, usize> = positions.edges.iter().copied().zip(0..).collect();
        let mut has_gained = false;
        while !has_gained {
            let stages =
                cycle.0.iter().map(|citation| self.stages.get(citation).copied().unwrap_or_default());
            let Some(stage) = stages.min().and_then(Stage::next) else { return Ok(Progress::Stuck) };
            // A late citation has the most hypotheses.
            for &citation in cycle.0.iter().rev() {
                if self.stages.get(&citation).is_none_or(|&reached| reached < stage) {
                    self.stages.insert(citation, stage);
                    has_gained |= self.search(&positions, links[&citation], stage)?;
                }
            }
        }
        Ok(self.positions(nodes)?.bad_cycle(&mut self.work)?.map_or(Progress::Sound, Progress::Unsound))
    }

    /// Returns whether the link has gained an arc.
    fn search(&mut self, positions: &Positions, link: usize, stage: Stage) -> Result<bool, Exhausted> {
        let citation @ (node, index) = positions.edges[link];
        let edge = self.proof.nodes[node].edges[index];
        if stage <= Stage::Substituted && edge.substitution == Substitution::IDENTITY {
            return Ok(false);
        }
        let [before, after] = positions.images(&mut self.builder.store, self.proof, link);
        let ends = &positions.graph.links[link];
        let larger = self.chosen(node, &positions.terms[ends.from], before, stage);
        let smaller = self.chosen(edge.target(), &positions.terms[ends.to], after, stage);
        let mut has_gained = false;
        for (&large, &small) in itertools::iproduct!(&larger, &smaller) {
            let store = &mut self.builder.store;
            let (large_count, large_core) = store.peel(large);
            let (small_count, small_core) = store.peel(small);
            let is_plain = large_core == small_core;
            if is_plain && (small_count < large_count || stage < Stage::AllPositions) {
                continue;
            }
            let weak = store.at_most(small, large);
            let strict = store.less(small, large);
            let known = self.proof.descents_along(citation).count();
            if small == large || self.prove(citation, weak, stage)? {
                self.prove(citation, strict, stage)?;
            }
            has_gained |= self.proof.descents_along(citation).count() > known;
        }
        Ok(has_gained)
    }

    /// The images of those positions of a node that this stage tries.
    fn chosen(&self, node: usize, terms: &[Term], images: Vec<Term>, stage: Stage) -> Vec<Term> {
        let store = &self.builder.store;
        let is_a_measure =
            |term: &Term| self.proof.measures.get(&node).is_some_and(|measures| measures.contains(term));
        let is_likely = |term: &Term| {
            store.as_variable(store.peel(*term).1).is_some()
                || store
                    .operand_under(IntegerOperator::ToNatural, *term)
                    .is_some_and(|own| store.as_variable(own).is_some())
                || store.as_size(*term).is_some_and(|whole| store.as_pattern(whole).is_some())
                || is_a_measure(term)
        };
        let is_chosen = |term: &Term| match stage {
            Stage::Nothing | Stage::Measures => is_a_measure(term) && !self.distances.contains(term),
            Stage::Substituted | Stage::Variables => is_likely(term),
            Stage::AllPositions | Stage::Thoroughly => true,
        };
        let pairs = terms.iter().zip(images).filter(|(term, _)| is_chosen(term));
        pairs.map(|(_, image)| image).unique().collect()
    }

    /// Returns whether the comparison has a proof along the citation.
    fn prove(&mut self, citation: Citation, comparison: Formula, stage: Stage) -> Result<bool, Exhausted> {
        let key = (citation, comparison);
        if self.proof.descents.get(&citation).is_some_and(|proofs| proofs.contains_key(&comparison)) {
            return Ok(true);
        }
        if self.unproved.contains(&key) || stage < Stage::Thoroughly && self.unfinished.contains(&key) {
            return Ok(false);
        }
        let goal = Sequent::new(self.hypotheses(citation), [comparison]);
        let facts = self.proof.nodes[citation.0].edges.iter().filter_map(|edge| {
            self.proof.nodes[edge.target()].cited_fact().map(|fact| Given::Fact(fact, edge.substitution))
        });
        let givens: Vec<Given> = facts.collect();
        let is_brief = stage < Stage::Thoroughly;
        let budget = match stage {
            Stage::Nothing | Stage::Measures => self.budgets.for_brief_search().fraction(10),
            Stage::Substituted | Stage::Variables | Stage::AllPositions => self.budgets.for_brief_search(),
            Stage::Thoroughly => self.budgets.for_search(),
        };
        let query = Query::new(&goal, &givens, self.logic, Strength::Comparison, budget);
        let outcome = self.prover.prove(self.builder, query);
        self.work.spend(WORK_OF_A_QUESTION + outcome.work)?;
        match outcome.answer {
            Answer::Proved(proof) if self.builder.proves(proof, &goal, self.logic) => {
                self.proof.descents.entry(citation).or_default().insert(comparison, proof);
                let store = &mut self.builder.store;
                let label = store.name(&format!("{}.falls", store.text(self.proof.nodes[citation.0].label)));
                self.builder.label(proof, label);
                return Ok(true);
            }
            Answer::OutOfBudget(_) if stage == Stage::Measures => false,
            Answer::OutOfBudget(_) if is_brief => self.unfinished.insert(key),
            Answer::Proved(_)
            | Answer::Refuted(..)
            | Answer::Unknown
            | Answer::OutOfBudget(_)
            | Answer::PastLimit(_) => self.unproved.insert(key),
        };
        Ok(false)
    }

    /// Those of the step, as its premise reads them, and those of the cited instance.
    fn hypotheses(&mut self, (node, index): Citation) -> Vec<Formula> {
        let store = &mut self.builder.store;
        let value = self.proof.case_value(store, node, index);
        let own = store.substitute_each(self.proof.nodes[node].sequent.left(), &value);
        let premise = self.proof.premise(store, self.proof.nodes[node].edges[index]);
        [&own[..], premise.left()].concat()
    }

    /// It stops when the work runs out, with more arcs than are needed.
    fn drop_needless(&mut self, nodes: &[usize]) {
        let own = self.proof.descents.iter().filter(|((node, _), _)| nodes.binary_search(node).is_ok());
        let arcs = own.flat_map(|(&citation, proofs)| proofs.keys().map(move |&formula| (citation, formula)));
        let store = &self.builder.store;
        let is_strict =
            |formula: Formula| matches!(store.as_comparison(formula), Some((Comparison::Less, ..)));
        let order = |&(_, formula): &(Citation, Formula)| {
            (!is_strict(formula), usize::MAX - store.summary(formula).size as usize)
        };
        for (citation, formula) in arcs.sorted_by_key(order).collect_vec() {
            let Some(proof) = self.proof.descents[&citation].shift_remove(&formula) else { continue };
            let verdict = self.positions(nodes).and_then(|positions| positions.bad_cycle(&mut self.work));
            if !matches!(verdict, Ok(None)) {
                self.proof.descents[&citation].insert(formula, proof);
            }
            if verdict.is_err() {
                return;
            }
        }
    }

    /// For the likeliest position on a cycle, the comparison that would make it progress.
    pub(crate) fn missing_descent(&mut self, cycle: &Cycle) -> Option<String> {
        let substitutes = |&(node, index): &Citation| {
            self.proof.nodes[node].edges[index].substitution != Substitution::IDENTITY
        };
        let last = cycle.0.iter().rposition(substitutes).unwrap_or(cycle.0.len() - 1);
        let citation @ (node, index) = cycle.0[last];
        let edge = self.proof.nodes[node].edges[index];
        let store = &mut self.builder.store;
        let mut measures = self.proof.measures.get(&edge.target()).cloned().unwrap_or_default();
        measures.retain(|measure| !self.distances.contains(measure));
        let variables = self.proof.nodes[edge.target()].sequent.free(store);
        let candidates = [measures.clone(), store.vars(&variables)]
            .concat()
            .into_iter()
            .filter_map(|term| store.position(term))
            .collect_vec();
        let mut best = None;
        for position in candidates.into_iter().take(50) {
            let mut large = position;
            for &(node, index) in cycle.0[last + 1..].iter().chain(&cycle.0[..=last]) {
                let value = self.proof.case_value(store, node, index);
                large = store.substitute_term(large, &value);
            }
            let small = store.substitute_term(position, &store.owned_pairs(edge.substitution));
            let weak = store.at_most(small, large);
            let strict = store.less(small, large);
            let is_proved = |formula| self.proof.descents_along(citation).any(|(other, _)| other == formula);
            let is_plain =
                store.peel(small).1 == store.peel(large).1 && store.peel(small).0 < store.peel(large).0;
            let shares_variable =
                store.free_in_term(small).iter().any(|name| store.free_in_term(large).contains(name));
            let rank = (
                measures.contains(&position),
                is_proved(weak),
                small != position || large != position,
                shares_variable,
            );
            if !is_plain && !is_proved(strict) && best.is_none_or(|(other, _, _)| rank > other) {
                best = Some((rank, position, strict));
            }
        }
        let (_, position, strict) = best?;
        let hypotheses = self.hypotheses(citation);
        let sides = self.builder.store.atom_terms(strict);
        if let Some(bound) =
            missing_bound(self.builder, self.prover, self.budgets, &hypotheses, [sides[1], sides[0]])
        {
            return Some(format!("at `{}`, {bound}", self.builder.store.text(self.proof.nodes[node].label)));
        }
        let goal = Sequent::new(hypotheses, [strict]);
        let store = &self.builder.store;
        Some(format!(
            "the likeliest position is `{}`, but at `{}` there is no proof of {}",
            store.show().term(position),
            store.text(self.proof.nodes[node].label),
            store.sequent_text(&goal)
        ))
    }
}

enum Progress {
    Sound,
    /// There are new arcs, and this cycle has no progressing trace even so.
    Unsound(Cycle),
    /// All has been tried along the cycle.
    Stuck,
}
