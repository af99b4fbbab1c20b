//! Derived rules on whole sequents: a sequent as one formula, and the paper's admissible Case.

use super::builder::{Builder, Proof};
use super::library::Lemma;
use crate::kernel::Rule;
use crate::logic::{Formula, Name, Sequent, Term};

/// The premises of `case x`, each restated about `x` under an equation.
pub(crate) struct Split {
    /// Assumes `x = 0`.
    pub(crate) zero: Proof,
    /// Assumes `x = S predecessor`. Its extra hypotheses speak of `predecessor` where they spoke of `x`.
    pub(crate) succ: Proof,
    pub(crate) predecessor: Name,
}

impl Builder {
    /// `γ₁ → … → γₙ → δ₁ ∨ … ∨ δₘ`.
    pub(crate) fn as_formula(&mut self, left: &[Formula], right: &[Formula]) -> Formula {
        let conclusion = self.store.disjunction(right);
        left.iter().rev().fold(conclusion, |rest, &hypothesis| self.store.implies(hypothesis, rest))
    }

    /// Proves [`Builder::as_formula`] from a proof of the sequent.
    pub(crate) fn seal(&mut self, mut proof: Proof, left: &[Formula], right: &[Formula]) -> Proof {
        let mut rest = right.last().copied().unwrap_or(Formula::FALSE);
        for &conclusion in right.iter().rev().skip(1) {
            rest = self.store.or(conclusion, rest);
            proof = self.inject(rest, 1, proof);
            proof = self.inject(rest, 0, proof);
        }
        proof = self.concluding(proof, rest);
        left.iter().rev().fold(proof, |proof, &hypothesis| self.discharge(hypothesis, proof))
    }

    /// The paper's `⋀Γ → ⋁Δ`, or `⋁Δ` alone if there are no hypotheses.
    pub(crate) fn as_implication(&mut self, sequent: &Sequent) -> Formula {
        let all = (!sequent.left().is_empty()).then(|| self.store.conjunction(sequent.left()));
        self.as_formula(all.as_slice(), sequent.right())
    }

    /// Proves [`Builder::as_implication`] from a proof of the sequent.
    pub(crate) fn seal_conjoined(&mut self, proof: Proof, left: &[Formula], right: &[Formula]) -> Proof {
        let proof = self.assuming_conjunction(left, proof);
        let all = (!left.is_empty()).then(|| self.store.conjunction(left));
        self.seal(proof, all.as_slice(), right)
    }

    /// Proves the sequent from a proof of [`Builder::as_formula`].
    pub(crate) fn unseal(&mut self, mut proof: Proof, left: &[Formula], right: &[Formula]) -> Proof {
        for &hypothesis in left {
            let assumed = self.assume(hypothesis);
            proof = self.modus_ponens(proof, assumed);
        }
        if right.is_empty() {
            return self.absurd(proof, None);
        }
        let branches: Vec<Proof> = right.iter().map(|&conclusion| self.assume(conclusion)).collect();
        let (disjunction, user) = self.assuming_disjunction(right, &branches);
        self.cut(disjunction, proof, user)
    }

    /// The disjunction of some formulas, and a proof that assumes it, from one that assumes each.
    pub(crate) fn assuming_disjunction(&mut self, parts: &[Formula], branches: &[Proof]) -> (Formula, Proof) {
        let join = |(rest, proof): (Formula, Proof), (part, branch): (Formula, Proof)| {
            let either = self.store.or(part, rest);
            (either, self.apply(Rule::OrL(either), &[branch, proof]))
        };
        parts.iter().copied().zip(branches.iter().copied()).rev().reduce(join).expect("there is a disjunct")
    }

    /// Proves `sequent`, with `variable = value` added, from its instance at `value`.
    fn transport(&mut self, mut proof: Proof, sequent: &Sequent, variable: Name, value: Term) -> Proof {
        let term = self.store.var(variable);
        let equation = self.store.equal(term, value);
        for &hypothesis in sequent.left() {
            let instance = self.store.substitute(hypothesis, &[(variable, value)]);
            if instance != hypothesis && self.sequent(proof).assumes(instance) {
                let assumed = self.assume(hypothesis);
                let moved = self.apply(Rule::EqL(equation, hypothesis, variable), &[assumed]);
                proof = self.cut(instance, moved, proof);
            }
        }
        for &conclusion in sequent.right() {
            if self.store.is_free(variable, conclusion) {
                proof = self.apply(Rule::EqLBack(equation, conclusion, variable), &[proof]);
            }
        }
        proof
    }

    pub(crate) fn split(&mut self, sequent: &Sequent, variable: Name, premises: [Proof; 2]) -> Split {
        let (predecessor, term) = self.store.fresh_variable("p");
        let renamed = self.substitute(premises[1], &[(variable, term)]);
        let value = self.store.succ(term);
        Split {
            zero: self.transport(premises[0], sequent, variable, Term::ZERO),
            succ: self.transport(renamed, sequent, variable, value),
            predecessor,
        }
    }

    /// Joins the two halves of a split by the lemma that `term` is zero or a successor.
    pub(crate) fn join(&mut self, term: Term, split: Split) -> Proof {
        let either = self.lemma(Lemma::ZeroOrSucc, &[], &[term]);
        let is_successor = self.store.parts(self.goal(either))[1];
        let succ = self.apply(Rule::ExL(is_successor, split.predecessor), &[split.succ]);
        self.by_cases(either, [split.zero, succ])
    }

    /// The rule Case, for premises whose extra hypotheses do not mention the variable.
    pub(crate) fn case(&mut self, sequent: &Sequent, variable: Name, premises: [Proof; 2]) -> Proof {
        let split = self.split(sequent, variable, premises);
        let term = self.store.var(variable);
        self.join(term, split)
    }

    /// `φ(term)` from proofs of `φ(0)` and of `φ(S x)`, where the second may assume `φ(x)`.
    pub(crate) fn induction(
        &mut self,
        motive: Formula,
        variable: Name,
        term: Term,
        [base, step]: [Proof; 2],
    ) -> Proof {
        let step = self.discharge(motive, step);
        let step = self.generalise(variable, step);
        let axiom = self.apply(Rule::Ind(motive, variable, term), &[]);
        let with_step = self.feed(step, axiom);
        self.feed(base, with_step)
    }
}
