//! First-order matching, and the comparison of the outermost forms of two pieces of syntax.

use std::mem::discriminant;

use smallvec::{SmallVec, smallvec};

use super::{Formula, FormulaKind, Name, Store, Term, TermKind, deep};

pub(crate) type Bindings = SmallVec<[(Name, Term); 12]>;

impl Store {
    /// The operands side by side, if two compound terms have the same outermost form.
    pub(crate) fn paired_operands(&mut self, left: Term, right: Term) -> Option<SmallVec<[(Term, Term); 4]>> {
        let is_same = match (self.term(left), self.term(right)) {
            (TermKind::Add(..), TermKind::Add(..)) | (TermKind::Mul(..), TermKind::Mul(..)) => true,
            (TermKind::Apply(first, _), TermKind::Apply(second, _)) => first == second,
            _ => return Some(smallvec![(self.predecessor(left)?, self.predecessor(right)?)]),
        };
        is_same.then(|| self.operands(left).into_iter().zip(self.operands(right)).collect())
    }

    /// Whether two formulas have the same connective, quantifier or predicate outermost.
    pub(crate) fn same_form(&self, left: Formula, right: Formula) -> bool {
        match (self.formula(left), self.formula(right)) {
            (FormulaKind::Atom(first, _), FormulaKind::Atom(second, _)) => first == second,
            (first, second) => discriminant(&first) == discriminant(&second),
        }
    }

    /// Extends `bindings` so that they turn `pattern` into `target`. With `only`, no other
    /// variable may move. After a failure the bindings hold rubbish.
    pub(crate) fn match_term(
        &mut self,
        pattern: Term,
        target: Term,
        only: Option<Name>,
        bindings: &mut Bindings,
    ) -> bool {
        match self.term(pattern) {
            TermKind::Var(name) if only.is_some_and(|only| only != name) => pattern == target,
            TermKind::Var(name) => match bindings.iter().find(|pair| pair.0 == name) {
                Some(pair) => pair.1 == target,
                None => {
                    bindings.push((name, target));
                    self.term_measure(target).loose == 0
                }
            },
            _ if self.free_in_term(pattern).is_empty() => pattern == target,
            _ => self.paired_operands(pattern, target).is_some_and(|pairs| {
                deep(|| {
                    pairs
                        .into_iter()
                        .all(|(pattern, target)| self.match_term(pattern, target, only, bindings))
                })
            }),
        }
    }

    /// As [`Store::match_term`].
    pub(crate) fn match_formula(
        &mut self,
        pattern: Formula,
        target: Formula,
        only: Option<Name>,
        bindings: &mut Bindings,
    ) -> bool {
        if self.free(pattern).is_empty() || !self.same_form(pattern, target) {
            return pattern == target;
        }
        let mut terms = self.atom_terms(pattern).into_iter().zip(self.atom_terms(target));
        let mut parts = self.parts(pattern).into_iter().zip(self.parts(target));
        terms.all(|(pattern, target)| self.match_term(pattern, target, only, bindings))
            && deep(|| parts.all(|(pattern, target)| self.match_formula(pattern, target, only, bindings)))
    }

    /// A variable that no file can name, to mark a place in a formula.
    pub(crate) fn hole(&mut self) -> (Name, Term) {
        let name = self.name("?");
        (name, self.var(name))
    }
}
