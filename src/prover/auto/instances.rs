//! Terms for quantified variables: those that match in the graph of equal terms, and guesses.

use itertools::Itertools;

use super::theory::Theory;
use crate::limits::{Budget, Exhausted};
use crate::logic::{Bindings, Head, Name, Sort, Store, Term, Terms};
use crate::prover::congruence::Id;
use crate::prover::matching::{Known, Match, Scheme};
use crate::support::Map;

/// How many known terms are tried for a variable that matching leaves open.
const GUESSES: usize = 12;

/// Which instances are asked for.
pub(super) struct Wanted<'w> {
    pub(super) most: usize,
    /// Whether known terms also stand in where a trigger finds no match.
    pub(super) guesses: bool,
    /// Says of some terms that they are known already.
    pub(super) tried: &'w dyn Fn(&[Term]) -> bool,
}

/// Lists of terms for the variables.
pub(super) fn instances(
    scheme: &Scheme,
    store: &mut Store,
    theory: &Theory,
    budget: &mut Budget,
    Wanted { most, guesses, tried }: Wanted,
) -> Result<Vec<Vec<Term>>, Exhausted> {
    let mut matches = scheme.matches(&mut Classes { store, theory, budget })?;
    let is_matched = |(term, &name): (&Option<Term>, &Name)| term.is_some() || !scheme.has_trigger(name);
    matches.retain(|own| guesses || own.iter().zip(&scheme.variables).all(is_matched));
    let sorts = scheme.variables.iter().map(|&name| store.sort_of_name(name)).collect_vec().into_iter();
    // Each type has a value, though no term may show one. A number always does.
    let mut some_value = |sort: Sort| {
        let name = store.sorted_name("any?", sort);
        (sort, store.var(name))
    };
    let some_values: Map<Sort, Term> =
        sorts.clone().filter(|&sort| sort != Sort::NAT).map(&mut some_value).collect();
    let graph = &theory.graph;
    let weight = |id: Id| {
        let term = graph.nodes[id].term;
        let (successors, _) = store.peel(term);
        (store.term_summary(term).size.saturating_add(successors), id)
    };
    let simplest =
        |id: Id| graph.members(id).iter().copied().min_by_key(|&member| weight(member)).unwrap_or(id);
    let classes = (0..graph.nodes.len()).filter(|&id| graph.class(id) == id).map(simplest);
    let known = |sort: Sort| {
        let alike = classes.clone().filter(|&id| store.sort_of(graph.nodes[id].term) == sort);
        let terms =
            alike.k_smallest_by_key(GUESSES, |&id| weight(id)).map(|id| graph.nodes[id].term).collect_vec();
        (sort, if terms.is_empty() { some_values.get(&sort).copied().into_iter().collect() } else { terms })
    };
    let known: Map<Sort, Vec<Term>> = sorts.clone().unique().map(known).collect();
    budget.spend(graph.nodes.len() / 8)?;
    let choices = |(term, sort): (Option<Term>, Sort)| match term.and_then(|term| graph.find(term)) {
        Some(id) => vec![graph.nodes[simplest(id)].term],
        None => known[&sort].clone(),
    };
    let gaps = |own: &Match| own.iter().filter(|term| term.is_none()).count();
    let completed = matches
        .into_iter()
        .sorted_by_key(gaps)
        .flat_map(|own| own.into_iter().zip(sorts.clone()).map(choices).multi_cartesian_product());
    Ok(completed.filter(|terms| !tried(terms)).unique().take(most).collect())
}

/// One term stands for each class.
struct Classes<'c> {
    store: &'c mut Store,
    theory: &'c Theory,
    budget: &'c mut Budget,
}

impl Classes<'_> {
    fn terms_for(&self, ids: impl Iterator<Item = Id>) -> Terms {
        let graph = &self.theory.graph;
        ids.map(|id| graph.nodes[graph.class(id)].term).collect()
    }

    fn operands_among(&self, ids: impl Iterator<Item = Id>, head: Head) -> Vec<Terms> {
        let alike = ids.map(|id| &self.theory.graph.nodes[id]).filter(|node| node.head == head);
        alike.map(|node| self.terms_for(node.children.iter().copied())).unique().collect()
    }
}

impl Known for Classes<'_> {
    fn store(&mut self) -> &mut Store {
        self.store
    }

    fn applications(&mut self, head: Head) -> Result<Vec<Terms>, Exhausted> {
        let graph = &self.theory.graph;
        self.budget.spend(1 + graph.nodes.len() / 16)?;
        let atoms = self
            .theory
            .mentioned
            .iter()
            .filter(|&&atom| self.store.predicate_of(atom).map(Head::Apply) == Some(head));
        let of_atoms = atoms.map(|&atom| {
            self.terms_for(self.store.atom_terms(atom).into_iter().filter_map(|term| graph.find(term)))
        });
        Ok(of_atoms.unique().chain(self.operands_among(0..graph.nodes.len(), head)).collect())
    }

    fn decompositions(&mut self, head: Head, target: Term) -> Vec<Terms> {
        let graph = &self.theory.graph;
        self.operands_among(graph.find(target).into_iter().flat_map(|id| graph.members(id)).copied(), head)
    }

    fn is_instance(&mut self, pattern: Term, bindings: &Bindings, target: Term) -> Result<bool, Exhausted> {
        self.budget.spend(self.store.term_summary(pattern).size as usize / 4)?;
        let graph = &self.theory.graph;
        Ok(graph.class_of_instance(self.store, pattern, bindings) == graph.find(target))
    }

    fn spend(&mut self) -> Result<(), Exhausted> {
        self.budget.spend(1)
    }
}
