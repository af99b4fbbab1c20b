//! Proving atoms: by equations, the axioms of arithmetic, definitions of functions, and `arith`.

use itertools::Itertools;

use super::state::{Outcome, Search};
use super::theory::Theory;
use crate::derive::Proof;
use crate::limits::Exhausted;
use crate::logic::{Arithmetic, Formula, FormulaKind, Head, Symbol, Term};
use crate::prover::arith::{Effort, Ending, Solver, Stop};
use crate::prover::congruence::{EGraph, Id, Reason};

/// Computing stops here, as `5000 * 5000` or a cyclic equation would not stop by itself.
const MAX_NODES: usize = 30_000;

impl Search<'_> {
    /// Applies the axioms and the equations of functions wherever they fit.
    pub(super) fn compute(&mut self, theory: &mut Theory) -> Result<(), Exhausted> {
        let mut has_changed = true;
        while has_changed {
            has_changed = false;
            let mut earlier = std::mem::take(&mut theory.stuck).into_iter();
            while let Some(id) = earlier.next().or_else(|| self.next_new_node(theory, &mut has_changed)) {
                self.budget.spend(1)?;
                if theory.graph.is_absurd() || theory.graph.nodes.len() > MAX_NODES {
                    return Ok(());
                }
                if self.freezes(theory.graph.nodes[id].term) || !self.may_compute(&theory.graph, id) {
                    continue;
                }
                let Some(equation) = theory.computation(self.builder, id) else {
                    theory.stuck.push(id);
                    continue;
                };
                let (left, right) = self.builder.sides(equation);
                let [left, right] = [left, right].map(|side| theory.graph.add(&mut self.builder.store, side));
                theory.graph.merge(left, right, Reason::Proved(equation));
                has_changed = true;
            }
        }
        Ok(())
    }

    fn may_compute(&self, graph: &EGraph, id: Id) -> bool {
        const SMALL: u32 = 3;
        let node = &graph.nodes[id];
        match node.head {
            // Polynomials do better with large numerals.
            Head::Arithmetic(Arithmetic::Sum) | Head::Arithmetic(Arithmetic::Product) => {
                !self.is_arith || self.builder.store.peel(graph.nodes[node.children[1]].term).0 <= SMALL
            }
            Head::Arithmetic(Arithmetic::Operation(_)) => true,
            Head::Apply(function) => {
                let store = &self.builder.store;
                !store.is_uninterpreted(function)
                    && !store.makes_values(function)
                    && !store.is_operator(node.term)
            }
            Head::Leaf(_) | Head::Succ => false,
        }
    }

    fn next_new_node(&mut self, theory: &mut Theory, has_changed: &mut bool) -> Option<Id> {
        let id = theory.seen;
        let node = theory.graph.nodes.get(id)?.clone();
        theory.seen += 1;
        let store = &mut self.builder.store;
        if self.is_arith
            && let Ok(polynomial) = self.ring.polynomial(store, node.term)
        {
            let sort = store.sort_of(node.term);
            if polynomial.is_constant()
                && let Some(numeral) = polynomial.as_term(store, sort)
            {
                theory.graph.add(store, numeral);
            }
            let twin = *theory.by_polynomial.entry((sort, polynomial)).or_insert(id);
            theory.graph.merge(id, twin, Reason::SamePolynomial);
            *has_changed = true;
            if let Head::Apply(_) = node.head {
                for &argument in &node.children {
                    self.show_as_successor(&mut theory.graph, argument);
                }
            }
        }
        Some(id)
    }

    /// An argument such as `1 + n` must show itself as a successor to meet a pattern.
    fn show_as_successor(&mut self, graph: &mut EGraph, argument: Id) {
        let store = &mut self.builder.store;
        let Ok(polynomial) = self.ring.polynomial(store, graph.nodes[argument].term) else { return };
        let smaller = polynomial.shifted(-1);
        if store.is_natural(graph.nodes[argument].term)
            && smaller.is_natural(store)
            && graph.predecessor(argument).is_none()
        {
            let smaller = smaller.term(store);
            let successor = store.succ(smaller);
            graph.add(store, successor);
        }
    }

    /// Proves an equation, an atom or `false` from the literals.
    pub(super) fn by_theory(&mut self, theory: &mut Theory, goal: Formula) -> Outcome {
        match self.builder.store.formula(goal) {
            FormulaKind::Equal(left, right) => self.equal(theory, left, right, self.is_arith),
            FormulaKind::Atom(predicate, _) => match self.by_congruence(theory, goal, predicate)? {
                None if self.is_arith && self.builder.store.is_order(predicate) => self.linear(theory, goal),
                found => Ok(found),
            },
            FormulaKind::False if self.is_arith => self.linear(theory, goal),
            FormulaKind::False
            | FormulaKind::And(..)
            | FormulaKind::Or(..)
            | FormulaKind::Implies(..)
            | FormulaKind::Forall(_)
            | FormulaKind::Exists(_) => Ok(None),
        }
    }

    fn equal(&mut self, theory: &mut Theory, left: Term, right: Term, with_linear: bool) -> Outcome {
        let [a, b] = [left, right].map(|side| theory.graph.add(&mut self.builder.store, side));
        let is_known = theory.graph.class(a) == theory.graph.class(b);
        let is_identity = with_linear && {
            let [first, second] = [left, right].map(|side| self.ring.polynomial(&self.builder.store, side));
            first.is_ok() && first == second
        };
        if is_identity {
            // The graph may know it too, but by a detour through other identities.
            Ok(Some(self.ring.identity(self.builder, left, right)))
        } else if is_known {
            Ok(Some(theory.graph.explain(self.builder, self.ring, a, b)))
        } else if with_linear {
            let equation = self.builder.store.equal(left, right);
            self.linear(theory, equation)
        } else {
            Ok(None)
        }
    }

    fn by_congruence(&mut self, theory: &mut Theory, goal: Formula, predicate: Symbol) -> Outcome {
        let wanted = self.builder.store.atom_terms(goal);
        self.budget.spend(theory.literals.len() / 16)?;
        let with_linear = self.is_arith && !self.builder.store.is_order(predicate);
        'literals: for proof in theory.literals.clone() {
            let known = self.builder.goal(proof);
            if !self.builder.store.same_form(known, goal) {
                continue;
            }
            let mut equations = Vec::new();
            for (own, &target) in self.builder.store.atom_terms(known).into_iter().zip(&wanted) {
                let Some(equation) = self.equal(theory, own, target, with_linear)? else {
                    continue 'literals;
                };
                equations.push(equation);
            }
            return Ok(Some(self.builder.at_equal_arguments(proof, &equations)));
        }
        Ok(None)
    }

    /// The equations of the graph are only assumed, and those that the proof uses are explained afterwards.
    fn linear(&mut self, theory: &mut Theory, goal: Formula) -> Outcome {
        let store = &self.builder.store;
        let graph = &mut theory.graph;
        let is_comparison = |literal: &Proof| store.as_comparison(self.builder.goal(*literal)).is_some();
        let mut known = theory.literals.iter().copied().filter(is_comparison).collect_vec();
        let mut merged: Vec<(Id, Id)> = Vec::new();
        self.budget.spend(graph.nodes.len() / 4)?;
        for class in (0..graph.nodes.len()).filter(|&id| graph.class(id) == id && graph.members(id).len() > 1)
        {
            let members = graph.members(class).iter().copied().sorted();
            let distinct = members.unique_by(|&id| self.ring.polynomial(store, graph.nodes[id].term).ok());
            merged.extend(distinct.tuple_windows::<(Id, Id)>());
        }
        let equations = merged
            .iter()
            .map(|&(a, b)| self.builder.store.equal(graph.nodes[a].term, graph.nodes[b].term))
            .collect_vec();
        known.extend(equations.iter().map(|&equation| self.builder.assume(equation)));
        let solver =
            Solver::new(self.builder, self.ring, self.calculator, &mut self.budget, Effort::Products);
        let proof = match solver.solve(&known, goal) {
            Ok(Ending::Proved(proof)) => proof,
            Ok(Ending::Open(_)) | Err(Stop::Refuted(_)) => return Ok(None),
            Err(Stop::Exhausted(exhausted)) => return Err(exhausted),
        };
        // All are discharged before any is explained, as an explanation may rest on the same formula.
        let used = merged
            .into_iter()
            .zip(equations)
            .filter(|&(_, equation)| self.builder.sequent(proof).assumes(equation))
            .collect_vec();
        let implication =
            used.iter().rev().fold(proof, |proof, &(_, equation)| self.builder.discharge(equation, proof));
        Ok(Some(used.into_iter().fold(implication, |proof, ((left, right), _)| {
            let equation = graph.explain(self.builder, self.ring, left, right);
            self.builder.modus_ponens(proof, equation)
        })))
    }

    /// Merges two arguments of one function that linear arithmetic shows equal. Returns whether it found any.
    pub(super) fn merge_arguments(&mut self, theory: &mut Theory) -> Result<bool, Exhausted> {
        const MOST: usize = 12;
        let calls = theory
            .graph
            .nodes
            .iter()
            .filter(|node| matches!(node.head, Head::Apply(_)) && !self.builder.store.is_operator(node.term))
            .take(MOST)
            .cloned()
            .collect_vec();
        for (first, second) in
            itertools::iproduct!(&calls, &calls).filter(|(a, b)| a.term < b.term && a.head == b.head)
        {
            for (&a, &b) in first.children.iter().zip(&second.children) {
                let left = theory.graph.nodes[a].term;
                let right = theory.graph.nodes[b].term;
                if self.builder.store.is_number(left)
                    && theory.graph.class(a) != theory.graph.class(b)
                    && let Some(equation) = self.equal(theory, left, right, true)?
                {
                    theory.graph.merge(a, b, Reason::Proved(equation));
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}
