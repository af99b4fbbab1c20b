//! Definitions with conditions, and predicates by cases.
//!
//! What the branch settles is unfolded at once. Any other condition needs a split, and going on in that way
//! would never end, so a branch gets only a few of those, when nothing else is left to add.

use super::branch::{Branch, Clause, ClauseKind};
use super::evidence::{Evidence, Fact};
use super::solver::Solver;
use super::unfolding::MOST_UNFOLDINGS;
use crate::limits::Exhausted;
use crate::logic::{Bindings, Formula, FormulaKind as F, Symbol, Term};
use crate::prover::calculator::is_testable;
use crate::prover::ring::Polynomial;
use crate::support::deep;

/// On one branch.
const MOST_HOPEFUL: usize = 6;
/// A split that the bounds settle counts as this many unfoldings.
const SETTLED_SPLIT: usize = 10;

/// How far the branch leads into a case.
enum Reached {
    Equation(Fact),
    /// That the next condition holds or fails.
    Condition(Fact),
}

impl Solver<'_> {
    fn clause(&mut self, symbol: Symbol, index: u32, pairs: Bindings, guards: &[Evidence]) -> Fact {
        let store = &mut self.builder.store;
        let conclusion = match store.equations(symbol).get(index as usize) {
            Some(equation) => store.equal(equation.left, equation.right),
            None => store.clauses(symbol)[index as usize].statement.conclusions()[0],
        };
        let formula = store.substitute(conclusion, &pairs);
        self.infer(formula, guards, move |builder, proofs| {
            let mut proof = builder.clause(symbol, index, &pairs);
            // All are discharged first, as the proof of one guard may assume another.
            for &guard in proofs.iter().rev() {
                proof = builder.discharge(builder.goal(guard), proof);
            }
            proofs.iter().fold(proof, |proof, &guard| builder.modus_ponens(proof, guard))
        })
    }

    fn follow(&mut self, branch: &Branch, function: Symbol, case: usize, pairs: Bindings) -> Reached {
        let store = &mut self.builder.store;
        let rules = store.rules(function).clone();
        let mut guards = Vec::new();
        let reached = rules[case].meaning.follow(|condition| {
            let holds = store.substitute(condition, &pairs);
            let guard = [holds, store.not(holds)].into_iter().find(|side| branch.facts.contains_key(side))?;
            guards.push(branch.facts[&guard]);
            Some(guard == holds)
        });
        match reached.body() {
            Some(_) => Reached::Equation(self.clause(function, reached.clause, pairs, &guards)),
            None => Reached::Condition(self.clause(function, reached.clause, pairs, &[])),
        }
    }

    /// The equation of a case, if the branch has its conditions. One that the bounds settle gets its split.
    pub(super) fn known_equation(
        &mut self,
        branch: &mut Branch,
        function: Symbol,
        case: usize,
        pairs: Bindings,
    ) -> Option<Fact> {
        let decision = match self.follow(branch, function, case, pairs) {
            Reached::Equation(equation) => return Some(equation),
            Reached::Condition(decision) => decision,
        };
        let (condition, _) = self.halves(decision.formula);
        let is_settled = [true, false].into_iter().any(|truth| self.cannot_be(branch, condition, truth));
        if is_settled && force(branch, decision) {
            branch.spent.unfoldings += SETTLED_SPLIT;
        }
        None
    }

    fn cannot_be(&mut self, branch: &Branch, formula: Formula, truth: bool) -> bool {
        let is_opposed =
            if truth { branch.denials.contains_key(&formula) } else { branch.facts.contains_key(&formula) };
        let kind = self.builder.store.formula(formula);
        let mut cannot_be = |part: Formula, truth: bool| deep(|| self.cannot_be(branch, part, truth));
        is_opposed
            || match (kind, truth) {
                (F::False, _) => truth,
                (F::And(a, b), true) | (F::Or(a, b), false) => cannot_be(a, truth) || cannot_be(b, truth),
                (F::And(a, b), false) | (F::Or(a, b), true) => cannot_be(a, truth) && cannot_be(b, truth),
                (F::Implies(a, b), true) => cannot_be(a, false) && cannot_be(b, true),
                (F::Implies(a, b), false) => cannot_be(a, true) || cannot_be(b, false),
                (F::Forall(_) | F::Exists(_), _) => false,
                (F::Equal(..) | F::Atom(..), _) => self.is_ruled_out(branch, formula, truth),
            }
    }

    /// The atoms by cases that the branch asserts or denies, and that nothing has unfolded.
    fn folded_atoms(&mut self, branch: &Branch) -> Vec<(Symbol, Formula)> {
        let mut atoms = Vec::new();
        for &atom in branch.atoms.iter().filter(|atom| !branch.unfolded.contains(atom)) {
            let is_on_branch = branch.facts.contains_key(&atom) || branch.denials.contains_key(&atom);
            if is_on_branch && let Some(predicate) = self.builder.store.predicate_of(atom) {
                atoms.push((predicate, atom));
            }
        }
        atoms
    }

    fn fitted(
        &mut self,
        branch: &Branch,
        symbol: Symbol,
        arguments: &[Term],
    ) -> Result<Option<(usize, Bindings)>, Exhausted> {
        let normal: Result<Option<Vec<Polynomial>>, Exhausted> =
            arguments.iter().map(|&argument| self.normal_form(branch, argument)).collect();
        normal?.map_or(Ok(None), |normal| self.fitting_case(branch, symbol, arguments, &normal))
    }

    /// `P(patterns) <-> body` for the case that an atom fits, and whether unfolding in that way comes to an end.
    fn equivalence(
        &mut self,
        branch: &Branch,
        predicate: Symbol,
        atom: Formula,
    ) -> Result<Option<(Fact, bool)>, Exhausted> {
        let arguments = self.builder.store.atom_terms(atom);
        if let Some(fact) = self.closed_form_at(predicate, &arguments) {
            return Ok(Some((fact, true)));
        }
        let Some((case, pairs)) = self.fitted(branch, predicate, &arguments)? else { return Ok(None) };
        let fact =
            self.clause(predicate, self.builder.store.rules(predicate)[case].meaning.clause, pairs, &[]);
        let (fitted, _) = self.halves(self.halves(fact.formula).0);
        Ok(Some((fact, self.builder.store.definiens(fitted).is_some())))
    }

    pub(super) fn unfold_atoms(&mut self, branch: &mut Branch) -> Result<(), Exhausted> {
        for (predicate, atom) in self.folded_atoms(branch) {
            if branch.spent.unfoldings >= MOST_UNFOLDINGS {
                break;
            }
            let fact = if is_testable(self.builder, atom)
                && let Some(fact) = self.tested(atom)
            {
                fact
            } else if let Some((fact, true)) = self.equivalence(branch, predicate, atom)? {
                fact
            } else {
                continue;
            };
            branch.unfolded.insert(atom);
            branch.spent.unfoldings += SETTLED_SPLIT;
            branch.assert(fact);
        }
        Ok(())
    }

    fn tested(&mut self, atom: Formula) -> Option<Fact> {
        let holds = self.calculator.truth(self.builder, self.ring, atom)?;
        let formula = if holds { atom } else { self.builder.store.not(atom) };
        Some(Fact {
            formula,
            evidence: self.ledger.derive(&[], move |builder, ring, _| ring.truth(builder, atom)),
        })
    }

    /// Unfolds the oldest atom or call that the branch does not settle. Returns whether there is one.
    pub(super) fn unfold_hopefully(&mut self, branch: &mut Branch) -> Result<bool, Exhausted> {
        if branch.spent.hopeful_unfoldings >= MOST_HOPEFUL {
            return Ok(false);
        }
        let has_added = self.unfold_some_atom(branch)? || self.split_some_condition(branch)?;
        if has_added {
            branch.spent.hopeful_unfoldings += 1;
        }
        Ok(has_added)
    }

    fn unfold_some_atom(&mut self, branch: &mut Branch) -> Result<bool, Exhausted> {
        for (predicate, atom) in self.folded_atoms(branch) {
            if let Some((fact, _)) = self.equivalence(branch, predicate, atom)? {
                branch.unfolded.insert(atom);
                branch.assert(fact);
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn split_some_condition(&mut self, branch: &mut Branch) -> Result<bool, Exhausted> {
        for call in branch.opened.clone() {
            let store = &self.builder.store;
            if let Some(function) =
                store.function_of(call).filter(|&function| store.by_cases(function).is_some())
                && !branch.resolved.contains(&call)
                && !self.has_closed_form(function)
                && let Some((case, pairs)) = self.fitted(branch, function, &store.operands(call))?
                && let Reached::Condition(decision) = self.follow(branch, function, case, pairs)
                && force(branch, decision)
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// Returns whether the split is new.
fn force(branch: &mut Branch, decision: Fact) -> bool {
    let is_new = branch.unfolded.insert(decision.formula);
    if is_new {
        branch.clauses.push(Clause { kind: ClauseKind::Condition(decision), is_forced: true });
        branch.is_rewritten = false;
    }
    is_new
}
