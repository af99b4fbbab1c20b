//! Terms for the variables of a universal, by matching its calls and atoms against those of the branch.
//! Sums are matched as polynomials, so `f(x + 1)` meets `f(3)`.

use itertools::Itertools;

use super::branch::Branch;
use super::instances::Universal;
use super::solver::Solver;
use crate::limits::Exhausted;
use crate::logic::{Bindings, Formula, Name, Store, Term, Terms};
use crate::support::{OrderedSet, deep};

/// Matching stops at this many lists of terms.
const ENOUGH: usize = 400;

#[derive(Clone, Copy)]
pub(super) enum Pattern {
    Atom(Formula),
    Call(Term),
}

impl Pattern {
    pub(super) fn free(self, store: &Store) -> &[Name] {
        match self {
            Pattern::Atom(atom) => store.free(atom),
            Pattern::Call(call) => store.free_in_term(call),
        }
    }
}

fn is_call(store: &Store, term: Term) -> bool {
    store.function_of(term).is_some() || store.operation_of(term).is_some()
}

pub(super) fn patterns(store: &Store, variables: &[Name], body: Formula) -> Vec<Pattern> {
    let is_atom = |formula: &Formula| {
        store.summary(*formula).loose == 0
            && store.predicate_of(*formula).is_some_and(|predicate| !predicate.is_order())
    };
    let atoms = store.subformulas([body]).into_iter().filter(is_atom).map(Pattern::Atom);
    let calls = store
        .terms_in([body])
        .into_iter()
        .filter(|&term| is_call(store, term) && store.term_summary(term).loose == 0);
    let has_variable = |pattern: &Pattern| pattern.free(store).iter().any(|name| variables.contains(name));
    atoms.chain(calls.map(Pattern::Call)).filter(has_variable).collect()
}

struct Matcher<'m, 's> {
    solver: &'m mut Solver<'s>,
    branch: &'m Branch,
    universal: &'m Universal,
    /// Each atom of the branch, asserted, denied or inside a clause.
    atoms: Vec<Formula>,
    found: OrderedSet<Vec<Term>>,
}

impl Solver<'_> {
    pub(super) fn matches(
        &mut self,
        branch: &Branch,
        universal: &Universal,
    ) -> Result<Vec<Vec<Term>>, Exhausted> {
        let store = &self.builder.store;
        let is_covered =
            |name: &Name| universal.patterns.iter().any(|pattern| pattern.free(store).contains(name));
        if !universal.variables.iter().all(is_covered) {
            return Ok(Vec::new());
        }
        let mut atoms = Vec::new();
        if universal.patterns.iter().any(|pattern| matches!(pattern, Pattern::Atom(_))) {
            atoms = store.subformulas(branch.facts.keys().chain(branch.denials.keys()).copied());
            self.budget.spend(atoms.len() / 4)?;
            atoms.retain(|&atom| store.predicate_of(atom).is_some() && store.summary(atom).loose == 0);
        }
        let mut matcher = Matcher { solver: self, branch, universal, atoms, found: OrderedSet::default() };
        matcher.extend(&Bindings::new())?;
        Ok(matcher.found.into_iter().collect())
    }
}

fn value(bindings: &Bindings, name: Name) -> Option<Term> {
    bindings.iter().find(|(other, _)| *other == name).map(|&(_, term)| term)
}

impl Matcher<'_, '_> {
    fn store(&self) -> &Store {
        &self.solver.builder.store
    }

    /// Binds the first open variable by each pattern that has it, and goes on.
    fn extend(&mut self, bindings: &Bindings) -> Result<(), Exhausted> {
        let variables = &self.universal.variables;
        let Some(open) = variables.iter().find(|&&name| value(bindings, name).is_none()) else {
            self.found.insert(variables.iter().filter_map(|&name| value(bindings, name)).collect());
            return Ok(());
        };
        for &pattern in &self.universal.patterns {
            if !pattern.free(self.store()).contains(open) {
                continue;
            }
            self.solver.budget.spend(1 + (self.branch.calls.len() + self.atoms.len()) / 8)?;
            let (operands, targets) = self.targets(pattern);
            for target in targets {
                let mut extended = bindings.clone();
                if self.found.len() < ENOUGH
                    && self.match_all(&operands, &target, &mut extended)?
                    && extended.len() > bindings.len()
                {
                    deep(|| self.extend(&extended))?;
                }
            }
        }
        Ok(())
    }

    /// The operands of a pattern, and those of each thing on the branch that has its head.
    fn targets(&self, pattern: Pattern) -> (Terms, Vec<Terms>) {
        let store = self.store();
        match pattern {
            Pattern::Atom(atom) => {
                let alike = self.atoms.iter().filter(|&&other| store.same_form(atom, other));
                (store.atom_terms(atom), alike.map(|&other| store.atom_terms(other)).collect())
            }
            Pattern::Call(call) => {
                let alike = self.branch.calls.iter().filter(|&&other| {
                    store.function_of(call) == store.function_of(other)
                        && store.operation_of(call) == store.operation_of(other)
                });
                (store.operands(call), alike.map(|&other| store.operands(other)).collect())
            }
        }
    }

    /// The smallest patterns go first, as they bind what the others need.
    fn match_all(
        &mut self,
        patterns: &[Term],
        targets: &[Term],
        bindings: &mut Bindings,
    ) -> Result<bool, Exhausted> {
        let pairs = patterns
            .iter()
            .zip(targets)
            .sorted_by_key(|&(&pattern, _)| self.store().term_summary(pattern).size);
        for (&pattern, &target) in pairs {
            if !deep(|| self.match_term(pattern, target, bindings))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn match_term(
        &mut self,
        pattern: Term,
        target: Term,
        bindings: &mut Bindings,
    ) -> Result<bool, Exhausted> {
        self.solver.budget.spend(2)?;
        let is_open =
            |name: &Name| self.universal.variables.contains(name) && value(bindings, *name).is_none();
        let open: Vec<Name> = self.store().free_in_term(pattern).iter().copied().filter(is_open).collect();
        if open.is_empty() {
            let instance = self.solver.builder.store.substitute_term(pattern, bindings);
            let values = self.solver.values(self.branch, &[instance, target]);
            return Ok(values.is_some_and(|values| values[0] == values[1])
                || self.solver.equal_by_rules(self.branch, instance, target)?.is_some());
        }
        if let Some(name) = self.store().as_variable(pattern) {
            bindings.push((name, target));
            return Ok(true);
        }
        let mut extended = bindings.clone();
        if let Some(pairs) = self.solver.builder.store.paired_operands(pattern, target) {
            let (patterns, targets): (Terms, Terms) = pairs.into_iter().unzip();
            if self.match_all(&patterns, &targets, &mut extended)? {
                *bindings = extended;
                return Ok(true);
            }
        }
        if is_call(self.store(), pattern) {
            return self.match_equal_call(pattern, target, bindings);
        }
        let [name] = open[..] else { return Ok(false) };
        let solution = self.solve_for(name, pattern, target, bindings)?;
        bindings.extend(solution.map(|term| (name, term)));
        Ok(solution.is_some())
    }

    /// Matches a call against one that has the target's normal form.
    fn match_equal_call(
        &mut self,
        pattern: Term,
        target: Term,
        bindings: &mut Bindings,
    ) -> Result<bool, Exhausted> {
        for &call in self.branch.calls.iter().filter(|&&call| call != target) {
            if let Some(pairs) = self.solver.builder.store.paired_operands(pattern, call)
                && self.solver.equal_by_rules(self.branch, call, target)?.is_some()
            {
                let (patterns, targets): (Terms, Terms) = pairs.into_iter().unzip();
                return self.match_all(&patterns, &targets, bindings);
            }
        }
        Ok(false)
    }

    /// The term for a variable that makes a polynomial, linear in it, the target.
    fn solve_for(
        &mut self,
        name: Name,
        pattern: Term,
        target: Term,
        bindings: &Bindings,
    ) -> Result<Option<Term>, Exhausted> {
        // A cited fact shares its variables with the goal, so the open one needs a name of its own.
        let store = &mut self.solver.builder.store;
        let unknown = store.hole();
        let pairs: Bindings = bindings.iter().copied().chain([(name, unknown)]).collect();
        let instance = store.substitute_term(pattern, &pairs);
        let Ok(difference) = self.solver.ring.difference(store, instance, target) else { return Ok(None) };
        let (factor, rest) = difference.around(unknown);
        let quotient = self.solver.exact_quotient(self.branch, &rest, &factor.negated())?;
        let store = &mut self.solver.builder.store;
        let hole = store.hole_name();
        let solution = quotient.filter(|quotient| quotient.is_natural()).map(|quotient| quotient.term(store));
        Ok(solution.filter(|&term| !store.free_in_term(term).contains(&hole)))
    }
}
