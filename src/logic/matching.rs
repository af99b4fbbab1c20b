//! First-order matching, and the comparison of the outermost forms of two pieces of syntax.

use std::mem::discriminant;

use smallvec::SmallVec;

use super::node::Sort;
use super::substitute::WORTH_REMEMBERING;
use super::{Bindings, Formula, Head, Name, Store, Term};
use crate::support::{Set, deep, lookup};

/// One match being made. A failure ends it, so a pair that is met again has matched.
struct Matcher<'m> {
    store: &'m mut Store,
    /// If set, no other variable may move.
    only: Option<Name>,
    bindings: &'m mut Bindings,
    met_terms: Set<(Term, Term)>,
    met_formulas: Set<(Formula, Formula)>,
}

impl<'m> Matcher<'m> {
    fn new(store: &'m mut Store, only: Option<Name>, bindings: &'m mut Bindings) -> Matcher<'m> {
        Matcher { store, only, bindings, met_terms: Set::default(), met_formulas: Set::default() }
    }

    fn bind(&mut self, variable: Name, target: Term) -> bool {
        if let Some(&value) = lookup(self.bindings, variable) {
            return value == target;
        }
        self.bindings.push((variable, target));
        self.store.term_summary(target).loose == 0
            && self.store.sort_of(target) == self.store.sort_of_name(variable)
    }

    fn term(&mut self, pattern: Term, target: Term) -> bool {
        if let Some(variable) = self.store.as_variable(pattern) {
            let may_move = self.only.is_none_or(|only| only == variable);
            return if may_move { self.bind(variable, target) } else { pattern == target };
        }
        if self.store.free_in_term(pattern).is_empty() {
            return pattern == target;
        }
        if self.store.term_summary(pattern).size >= WORTH_REMEMBERING
            && !self.met_terms.insert((pattern, target))
        {
            return true;
        }
        let Some(operands) = self.store.paired_operands(pattern, target) else { return false };
        deep(|| operands.into_iter().all(|(pattern, target)| self.term(pattern, target)))
    }

    fn formula(&mut self, pattern: Formula, target: Formula) -> bool {
        if self.store.free(pattern).is_empty() || !self.store.same_form(pattern, target) {
            return pattern == target;
        }
        if self.store.summary(pattern).size >= WORTH_REMEMBERING
            && !self.met_formulas.insert((pattern, target))
        {
            return true;
        }
        let mut terms = self.store.atom_terms(pattern).into_iter().zip(self.store.atom_terms(target));
        let mut parts = self.store.parts(pattern).into_iter().zip(self.store.parts(target));
        terms.all(|(pattern, target)| self.term(pattern, target))
            && deep(|| parts.all(|(pattern, target)| self.formula(pattern, target)))
    }
}

impl Store {
    /// The operands side by side, if two compound terms have the same outermost form.
    pub(crate) fn paired_operands(&mut self, left: Term, right: Term) -> Option<SmallVec<[(Term, Term); 4]>> {
        let head = self.head(left);
        let is_same = !matches!(head, Head::Leaf(_)) && head == self.head(right);
        is_same.then(|| self.children(left).into_iter().zip(self.children(right)).collect())
    }

    /// Whether two formulas have the same connective, quantifier or predicate outermost.
    pub(crate) fn same_form(&self, left: Formula, right: Formula) -> bool {
        discriminant(&self.formula(left)) == discriminant(&self.formula(right))
            && self.predicate_of(left) == self.predicate_of(right)
            && self.bound_sort(left) == self.bound_sort(right)
    }

    /// Extends `bindings` so that they turn `pattern` into `target`. After a failure they hold rubbish.
    pub(crate) fn match_formula(
        &mut self,
        pattern: Formula,
        target: Formula,
        bindings: &mut Bindings,
    ) -> bool {
        Matcher::new(self, None, bindings).formula(pattern, target)
    }

    /// The term for the hole of a sort that makes `pattern` into `target`, if it has the hole.
    pub(crate) fn term_for_hole(&mut self, pattern: Formula, sort: Sort, target: Formula) -> Option<Term> {
        let (hole, _) = self.hole_of(sort);
        let mut bindings = Bindings::new();
        if !Matcher::new(self, Some(hole), &mut bindings).formula(pattern, target) {
            return None;
        }
        bindings.first().map(|&(_, term)| term)
    }
}
