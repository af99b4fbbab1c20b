//! The cases that a search cannot unfold as it meets them, as that might never end or needs a split.

use super::branch::Branch;
use super::state::Search;
use crate::limits::Exhausted;
use crate::logic::{Body, Head, Symbol};
use crate::prover::congruence::Id;

/// In one round.
const MOST: usize = 12;

impl Search<'_> {
    /// Adds what their cases say of the calls with conditions, and of the atoms that are not unfolded as they stand.
    pub(super) fn unfold_once(&mut self, branch: &mut Branch) -> Result<(), Exhausted> {
        let mut added = 0;
        for (symbol, arguments) in self.applications(branch) {
            self.budget.spend(1)?;
            let store = &self.builder.store;
            let Some((case, pairs)) = branch.theory.applicable_case(store, symbol, &arguments) else {
                continue;
            };
            let is_computed = matches!(store.rules(symbol)[case].body(), Some(Body::Term(_)));
            if !is_computed && added < MOST && branch.unfolded.insert((symbol, case, pairs.clone())) {
                branch.pending.push(self.builder.case_at(symbol, case, &pairs));
                added += 1;
            }
        }
        Ok(())
    }

    fn applications(&mut self, branch: &Branch) -> Vec<(Symbol, Vec<Id>)> {
        let graph = &branch.theory.graph;
        let mut found = Vec::new();
        for &atom in &branch.theory.mentioned {
            let predicate = self.builder.store.predicate_of(atom);
            if let Some(predicate) =
                predicate.filter(|&predicate| self.builder.store.by_cases(predicate).is_some())
                && !self.is_frozen_atom(atom)
                && self.builder.store.definiens(atom).is_none()
            {
                let terms = self.builder.store.atom_terms(atom).into_iter();
                let arguments: Option<Vec<Id>> = terms.map(|term| graph.find(term)).collect();
                found.extend(arguments.map(|arguments| (predicate, arguments)));
            }
        }
        for node in &graph.nodes {
            if let Head::Apply(function) = node.head
                && self.builder.store.by_cases(function).is_some()
                && !self.freezes(node.term)
            {
                found.push((function, node.children.to_vec()));
            }
        }
        found
    }
}
