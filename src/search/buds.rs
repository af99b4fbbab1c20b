//! The instances of the root that may close a leaf: those whose calls the leaf comes to.

use std::cmp::Reverse;

use itertools::Itertools;

use super::goal::{Goal, Root};
use super::simplifier::Simplifier;
use super::terms::{Call, numerals};
use crate::logic::{Bindings, Name, Operation, Term};
use crate::support::{OrderedSet, lookup};

const MOST_MATCHES: usize = 60;
const MOST_GUESSES: usize = 40;

pub(super) struct BudFinder<'f, 's, 't> {
    pub(super) simplifier: &'f mut Simplifier<'s, 't>,
    pub(super) root: &'f Root,
    pub(super) goal: &'f Goal,
    pub(super) met: &'f OrderedSet<Call>,
}

impl BudFinder<'_, '_, '_> {
    /// The likeliest first. Each has a term for every variable of the root.
    pub(super) fn instances(&mut self) -> Vec<Bindings> {
        let mut partial = vec![Bindings::new()];
        for call in &self.root.calls {
            let extended = partial.iter().flat_map(|bindings| self.matches(call, bindings)).collect_vec();
            partial = partial.into_iter().chain(extended).unique().take(MOST_MATCHES).collect();
        }
        let mut whole = partial.iter().map(|bindings| self.completed(bindings)).collect_vec();
        whole.extend(self.predecessors());
        let scored =
            whole.into_iter().unique().map(|bindings| (self.score(&bindings), bindings)).collect_vec();
        let mut wanted = Vec::new();
        for (index, (score, bindings)) in scored.into_iter().enumerate() {
            if score > 0 || index == 0 || self.root.calls.is_empty() {
                wanted.push((score, bindings));
            }
        }
        wanted.sort_by_key(|&(score, _)| Reverse(score));
        wanted.into_iter().map(|(_, bindings)| bindings).collect()
    }

    /// A variable stays itself, which after `case` is its predecessor.
    fn usual_value(&mut self, name: Name) -> Term {
        let store = self.simplifier.store();
        let position = self.root.variables.iter().position(|&own| own == name);
        match position {
            Some(position) if !self.goal.sequent.has_free(store, name) => self.goal.positions[position],
            Some(_) | None => store.var(name),
        }
    }

    fn completed(&mut self, bindings: &Bindings) -> Bindings {
        let value = |name: Name| lookup(bindings, name).copied();
        self.root
            .variables
            .iter()
            .map(|&name| (name, value(name).unwrap_or_else(|| self.usual_value(name))))
            .collect()
    }

    /// The root one lower in a single variable.
    fn predecessors(&mut self) -> Vec<Bindings> {
        let here: Bindings =
            self.root.variables.iter().copied().zip(self.goal.positions.iter().copied()).collect();
        let lowered = |index: usize| {
            let mut bindings = here.clone();
            bindings[index].1 = self.simplifier.store().predecessor(here[index].1)?;
            Some(bindings)
        };
        (0..here.len()).filter_map(lowered).collect()
    }

    fn score(&mut self, bindings: &Bindings) -> usize {
        self.simplifier.refill();
        let is_met = |call: &&Call| {
            let instance = call.substituted(self.simplifier.store(), bindings);
            self.met.contains(&self.simplifier.normal_call(&instance))
        };
        self.root.calls.iter().filter(is_met).count()
    }

    /// The ways to bind further variables so that a call of the root becomes one of the leaf.
    fn matches(&mut self, call: &Call, bindings: &Bindings) -> Vec<Bindings> {
        if call.variables(self.simplifier.store()).into_iter().all(|name| lookup(bindings, name).is_some()) {
            return Vec::new();
        }
        let mut found = Vec::new();
        for target in self.met.iter().filter(|target| target.head == call.head) {
            let mut ways = vec![bindings.clone()];
            for (&pattern, &argument) in call.arguments.iter().zip(&target.arguments) {
                ways = ways.iter().flat_map(|way| self.solutions(pattern, argument, way)).collect();
            }
            found.extend(ways);
        }
        found
    }

    /// Solves for one open variable, and gives the other open ones their usual values.
    fn solutions(&mut self, pattern: Term, target: Term, bindings: &Bindings) -> Vec<Bindings> {
        let store = self.simplifier.store();
        let open = store
            .free_in_term(pattern)
            .iter()
            .copied()
            .filter(|&name| lookup(bindings, name).is_none())
            .collect_vec();
        let mut found = Vec::new();
        let mut usual = bindings.clone();
        usual.extend(open.iter().map(|&name| (name, self.usual_value(name))));
        let instance = self.simplifier.store().substitute_term(pattern, &usual);
        if self.simplifier.difference(instance, target).is_zero() {
            found.push(usual.clone());
        }
        for (index, &name) in open.iter().enumerate() {
            if let Some(value) = self.simplifier.solved_for(name, pattern, target, &usual) {
                let mut way = usual.clone();
                way[bindings.len() + index].1 = value;
                found.push(way);
            }
        }
        found
    }

    /// For a root without calls: each variable goes to one of them, or to a quotient by one of its numerals.
    pub(super) fn guesses(&mut self) -> Vec<Bindings> {
        let store = self.simplifier.store();
        let mut pool = self.goal.positions[..self.root.variables.len()].to_vec();
        for value in
            numerals(store, self.root.sequent.formulas()).into_iter().filter(|&value| value > 1).take(2)
        {
            let divisor = store.numeral(value);
            let dividends = &self.goal.positions[..self.root.variables.len()];
            pool.extend(
                dividends.iter().map(|&dividend| store.operation(Operation::Divide, dividend, divisor)),
            );
        }
        let tuples = pool.into_iter().permutations(self.root.variables.len()).take(MOST_GUESSES);
        tuples.map(|terms| self.root.variables.iter().copied().zip(terms).collect()).collect()
    }
}
