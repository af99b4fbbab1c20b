//! The rules that only a reader uses. Where a reader has made up the step, a mistake is an internal error.

use super::attempt::Attempt;
use crate::cyclic::Inference;
use crate::derive::Proof;
use crate::diagnostic::Diagnostic;
use crate::front::tree::ReaderRule;
use crate::logic::{Formula, FormulaKind, Name};

impl Attempt<'_> {
    pub(super) fn reader_rule(&mut self, rule: ReaderRule) -> Result<Inference, Diagnostic> {
        let proof = match rule {
            ReaderRule::Scheme => self.by_scheme(),
            ReaderRule::Closures => self.by_closures(),
            ReaderRule::Entailment => return self.entailment(),
        };
        self.fragment(proof)
    }

    fn by_scheme(&mut self) -> Proof {
        let scheme = self.hole(0);
        let arguments = self.builder.store.atom_terms(self.conclusion.right()[0]);
        let mut proof = self.builder.specialise_each(scheme, &arguments);
        for index in 1..self.premises.len() {
            let antecedent = self.builder.store.parts(self.builder.goal(proof))[0];
            let argument = self.closure(index, antecedent);
            proof = self.builder.modus_ponens(proof, argument);
        }
        proof
    }

    fn by_closures(&mut self) -> Proof {
        let Some(last) = self.premises.len().checked_sub(1) else {
            return self.builder.supposing(Formula::FALSE, |_, assumed| assumed);
        };
        let mut rest = self.conclusion.right()[0];
        let mut closures = Vec::new();
        for index in 0..last {
            let parts = self.builder.store.parts(rest);
            closures.push(self.closure(index, parts[0]));
            rest = parts[1];
        }
        let last = self.closure(last, rest);
        closures.into_iter().rev().fold(last, |rest, first| self.builder.pair(first, rest))
    }

    /// `∀ys. Γ → Q(ys)` from the premise `Γ ⊢ Q(ys)`.
    fn closure(&mut self, index: usize, closed: Formula) -> Proof {
        let store = &mut self.builder.store;
        let atom = self.premises[index].right()[0];
        let arguments = store.atom_terms(atom);
        let variables: Vec<Name> =
            arguments.iter().filter_map(|&argument| store.as_variable(argument)).collect();
        let mut body = arguments.iter().fold(closed, |formula, &argument| store.open(formula, argument));
        let mut hypotheses = Vec::new();
        while let FormulaKind::Implies(hypothesis, rest) = store.formula(body) {
            hypotheses.push(hypothesis);
            body = rest;
        }
        let hole = self.hole(index);
        let sealed = self.builder.seal(hole, &hypotheses, &[atom]);
        self.builder.generalise_each(&variables, sealed)
    }
}
