//! A branch as the matcher sees it. Sums are compared as polynomials, so `f(x + 1)` meets `f(3)`.

use super::branch::Branch;
use super::solver::Solver;
use crate::limits::Exhausted;
use crate::logic::{Bindings, Formula, Head, Name, Store, Term, Terms};
use crate::prover::matching::Known;

pub(super) struct KnownTerms<'k, 's> {
    pub(super) solver: &'k mut Solver<'s>,
    pub(super) branch: &'k Branch,
    /// Each atom of the branch, asserted, denied or inside a clause, once a trigger has asked for one.
    pub(super) atoms: Option<Vec<Formula>>,
}

impl Known for KnownTerms<'_, '_> {
    fn store(&mut self) -> &mut Store {
        &mut self.solver.builder.store
    }

    fn applications(&mut self, head: Head) -> Result<Vec<Terms>, Exhausted> {
        let Branch { facts, denials, calls, .. } = self.branch;
        let store = &self.solver.builder.store;
        if self.atoms.is_none() && matches!(head, Head::Apply(symbol) if store.is_predicate(symbol)) {
            let mut atoms = store.subformulas(facts.keys().chain(denials.keys()).copied());
            self.solver.budget.spend(atoms.len() / 4)?;
            atoms.retain(|&atom| store.predicate_of(atom).is_some() && store.summary(atom).loose == 0);
            self.atoms = Some(atoms);
        }
        let atoms = self.atoms.as_deref().unwrap_or_default();
        self.solver.budget.spend(1 + (calls.len() + atoms.len()) / 8)?;
        let atoms = atoms.iter().filter(|&&atom| store.predicate_of(atom).map(Head::Apply) == Some(head));
        let calls = calls.iter().filter(|&&call| store.head(call) == head);
        Ok(atoms.map(|&atom| store.atom_terms(atom)).chain(calls.map(|&call| store.operands(call))).collect())
    }

    fn decompositions(&mut self, head: Head, target: Term) -> Vec<Terms> {
        let store = self.store();
        Vec::from_iter((store.head(target) == head).then(|| store.children(target)))
    }

    fn is_instance(&mut self, pattern: Term, bindings: &Bindings, target: Term) -> Result<bool, Exhausted> {
        let instance = self.store().substitute_term(pattern, bindings);
        let values = self.solver.values(self.branch, &[instance, target]);
        Ok(values.is_some_and(|values| values[0] == values[1])
            || self.solver.equal_by_rules(self.branch, instance, target)?.is_some())
    }

    fn spend(&mut self) -> Result<(), Exhausted> {
        self.solver.budget.spend(2)
    }

    fn equal_call(&mut self, head: Head, target: Term) -> Result<Option<Terms>, Exhausted> {
        for &call in self.branch.calls.iter().filter(|&&call| call != target) {
            if self.store().head(call) == head
                && self.solver.equal_by_rules(self.branch, call, target)?.is_some()
            {
                return Ok(Some(self.store().operands(call)));
            }
        }
        Ok(None)
    }

    /// The term for a variable that makes a polynomial, linear in it, the target.
    fn solve(
        &mut self,
        name: Name,
        pattern: Term,
        bindings: &Bindings,
        target: Term,
    ) -> Result<Option<Term>, Exhausted> {
        // A cited fact shares its variables with the goal, so the open one needs a name of its own.
        let store = &mut self.solver.builder.store;
        let sort = store.sort_of_name(name);
        let (hole, unknown) = store.hole_of(sort);
        let pairs: Bindings = bindings.iter().copied().chain([(name, unknown)]).collect();
        let instance = store.substitute_term(pattern, &pairs);
        let Ok(difference) = self.solver.ring.difference(store, instance, target) else { return Ok(None) };
        let (factor, rest) = difference.around(unknown);
        let quotient = self.solver.exact_quotient(self.branch, &rest, &factor.negated())?;
        let store = &mut self.solver.builder.store;
        let solution = quotient.and_then(|quotient| quotient.as_term(store, sort));
        Ok(solution.filter(|&term| !store.free_in_term(term).contains(&hole)))
    }
}
