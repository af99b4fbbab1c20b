//! Short equations on data that hold by unfolding, where a checker has nothing to run away with.
//!
//! `len([] ++ ys) = len(ys)` then needs neither a rewriting nor a lemma for each equation that it uses.

use super::proof_scope::ProofScope;
use crate::backends::proof_terms::language::Expr;
use crate::backends::proof_terms::spelling::{Premise, Spelling, Subject};
use crate::kernel::{Rule, Step};
use crate::logic::{Definition, FormulaKind, Store, Symbol, Term};

const MOST_STEPS: usize = 12;
const LARGEST_SIDE: u32 = 12;
const MOST_CASES: usize = 8;

/// The functions that a term calls, but for those that only make or apply values. `None` if it has arithmetic.
fn calls(store: &Store, term: Term) -> Option<Vec<Symbol>> {
    let parts = store.subterms([term]);
    let is_arithmetic =
        |&part: &Term| store.is_operator(part) || store.as_number(part).is_some() && part != Term::ZERO;
    let computes = |&symbol: &Symbol| !store.is_constructor(symbol) && !store.is_application(symbol);
    let called = parts.iter().filter_map(|&part| store.function_of(part)).filter(computes);
    (!parts.iter().any(is_arithmetic)).then(|| called.collect())
}

/// Whether it takes linear time: each of its cases calls at most itself, once.
fn is_inert(store: &Store, function: Symbol) -> bool {
    let Definition::Function(equations) = store.definition(function) else { return false };
    let is_small = |right: Term| store.term_summary(right).size <= LARGEST_SIDE;
    let calls_once = |right: Term| calls(store, right).is_some_and(|own| own.is_empty() || own == [function]);
    equations.len() <= MOST_CASES && equations.iter().all(|own| is_small(own.right) && calls_once(own.right))
}

impl ProofScope<'_, '_> {
    /// The proof by reflexivity, if the step of this index is such an equation.
    pub(super) fn evident(&self, steps: &[Step], index: usize) -> Option<Expr> {
        let store = self.file.store;
        let sequent = steps[index].sequent();
        let ([], &[goal]) = (sequent.left(), sequent.right()) else { return None };
        let FormulaKind::Equal(left, right) = store.formula(goal) else { return None };
        let is_harmless = |side: Term| {
            store.term_summary(side).size <= LARGEST_SIDE
                && calls(store, side)
                    .is_some_and(|own| own.into_iter().all(|function| is_inert(store, function)))
        };
        let is_evident = store.has_sorts()
            && !self.has_costly_values
            && self.only_unfolds(steps, index)
            && is_harmless(left)
            && is_harmless(right);
        is_evident.then(|| self.reflexivity(store.sort_of(left), self.term(right)))
    }

    /// Whether a step rests on few others, which only rewrite by the equations of functions that are not abstract here.
    fn only_unfolds(&self, steps: &[Step], index: usize) -> bool {
        let mut pending = vec![index];
        for _ in 0..MOST_STEPS {
            let Some(step) = pending.pop().map(|own| &steps[own]) else { return true };
            let rule = step.rule();
            let is_allowed = if let Rule::Equation(function, case, _) = rule {
                self.stand_in(Subject::Premise(Premise::Equation(function, case))).is_none()
            } else {
                matches!(
                    rule,
                    Rule::EqR(_) | Rule::Ax(_) | Rule::Cut(_) | Rule::Wk | Rule::EqL(..) | Rule::EqLBack(..)
                )
            };
            if !is_allowed {
                return false;
            }
            pending.extend(step.premises());
        }
        false
    }
}
