//! Closed terms that are too large to unfold. A search first treats each as a constant. If that fails it assumes
//! their values, and the values that a proof uses are proved afterwards.

use dashu_int::UBig;

use super::branch::Branch;
use super::state::{ClosedTerms, Search};
use crate::derive::{Builder, Proof};
use crate::logic::{Comparison, Formula, Operation, Term};
use crate::prover::calculator::{is_closed, is_testable};
use crate::prover::evaluator::{Calls, Evaluator, NoValue, Point};
use crate::prover::integer_values::number_of;

/// A term is unfolded if its value is at most this, and takes no more fuel than that.
const SMALL_VALUE: u8 = 16;
const SMALL_FUEL: usize = 200;

fn is_too_large_to_unfold(builder: &Builder, term: Term) -> bool {
    let store = &builder.store;
    if store.function_of(term).is_some_and(|function| store.makes_values(function)) {
        return false;
    }
    let has_no_counting_law = store.integer_operator_of(term).is_some()
        || matches!(store.operation_of(term), Some(Operation::Divide | Operation::Remainder));
    let may_need_a_split = store.function_of(term).is_some_and(|function| store.by_cases(function).is_some());
    match Evaluator::new(store, &mut Calls::default(), SMALL_FUEL).term(term, &Point::new()) {
        Ok(value) => {
            has_no_counting_law
                || may_need_a_split
                || store.is_natural(term) && value > UBig::from(SMALL_VALUE)
        }
        Err(NoValue::Open) => false,
        Err(NoValue::OutOfFuel | NoValue::TooLong) => is_closed(builder, term),
    }
}

impl Search<'_> {
    fn is_large(&mut self, term: Term) -> bool {
        let builder = &*self.builder;
        builder.store.free_in_term(term).is_empty()
            && *self.frozen.is_large.entry(term).or_insert_with(|| is_too_large_to_unfold(builder, term))
    }

    /// Whether a term is to stay as it is.
    pub(super) fn freezes(&mut self, term: Term) -> bool {
        let store = &self.builder.store;
        let is_unfolded = self.frozen.treatment == ClosedTerms::Unfolded;
        if store.as_constant(term).is_some()
            || is_unfolded && store.operation_of(term).is_none()
            || !self.is_large(term)
        {
            return false;
        }
        if !is_unfolded {
            self.frozen.terms.insert(term);
        }
        true
    }

    pub(super) fn is_frozen_atom(&self, formula: Formula) -> bool {
        self.frozen.treatment == ClosedTerms::Computed && is_testable(self.builder, formula)
    }

    /// Notes the comparisons in a formula whose sides are closed, if one of them is large or an integer, and the atoms with a test.
    pub(super) fn note_closed_comparisons(&mut self, formula: Formula) {
        if self.frozen.treatment == ClosedTerms::Unfolded {
            return;
        }
        for part in self.builder.store.subformulas([formula]) {
            let store = &self.builder.store;
            if self.is_frozen_atom(part) {
                self.frozen.comparisons.insert(part);
            } else if let Some((_, left, right)) = store.as_comparison(part)
                && store.free(part).is_empty()
                && [left, right].iter().all(|&side| is_closed(self.builder, side))
                && (store.is_integer(left) || self.is_large(left) || self.is_large(right))
            {
                self.frozen.comparisons.insert(part);
            }
        }
    }

    /// Returns whether the branch has gained any.
    pub(super) fn assume_values(&mut self, branch: &mut Branch) -> bool {
        let before = self.frozen.assumed.len();
        let (terms, comparisons) = self.frozen.evaluated;
        self.frozen.evaluated = (self.frozen.terms.len(), self.frozen.comparisons.len());
        for &term in &self.frozen.terms[terms..] {
            if let Some(value) = self.calculator.value(self.builder, self.ring, term) {
                let value = self.ring.value_term(self.builder, self.builder.store.sort_of(term), &value);
                self.frozen.assumed.push(self.builder.store.equal(term, value));
            }
        }
        for &formula in &self.frozen.comparisons[comparisons..] {
            let Some((comparison, left, right)) = self.builder.store.as_comparison(formula) else {
                let truth = self.calculator.truth(self.builder, self.ring, formula);
                self.frozen
                    .assumed
                    .extend(truth.map(|holds| if holds { formula } else { self.builder.store.not(formula) }));
                continue;
            };
            let number = |side: Term| {
                let value = self.calculator.value(self.builder, self.ring, side)?;
                Some(number_of(&self.builder.store, self.builder.store.sort_of(side), &value))
            };
            let [Some(left), Some(right)] = [left, right].map(number) else {
                continue;
            };
            let holds = left == right && comparison != Comparison::Less
                || left < right && comparison != Comparison::Equal;
            self.frozen.assumed.push(if holds { formula } else { self.builder.store.not(formula) });
        }
        branch
            .pending
            .extend(self.frozen.assumed[before..].iter().map(|&formula| self.builder.assume(formula)));
        self.frozen.assumed.len() > before
    }

    pub(super) fn with_values_proved(&mut self, mut proof: Proof) -> Proof {
        for formula in std::mem::take(&mut self.frozen.assumed) {
            if self.builder.sequent(proof).assumes(formula) {
                let atom = self.builder.store.parts(formula).first().copied().unwrap_or(formula);
                let value = self.ring.truth(self.builder, atom);
                proof = self.builder.cut(formula, value, proof);
            }
        }
        proof
    }
}
