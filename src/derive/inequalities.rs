//! Derived rules on `<` and `<=`: transitivity, and the paper's admissible Ind, ∀L* and ∀R*.

use super::builder::{Builder, Proof};
use super::library::Lemma;
use crate::kernel::Rule;
use crate::logic::{Comparison, Formula, Name, Term};

impl Builder {
    /// Whether a proof concludes `s < t`.
    pub(crate) fn is_strict(&self, proof: Proof) -> bool {
        self.store
            .as_comparison(self.goal(proof))
            .is_some_and(|(comparison, ..)| comparison == Comparison::Less)
    }

    /// Transitivity. The result is strict if either inequality is.
    pub(crate) fn chain(&mut self, first: Proof, second: Proof) -> Proof {
        let lemma = match (self.is_strict(first), self.is_strict(second)) {
            (true, true) => Lemma::LtTrans,
            (true, false) => Lemma::LtOfLtOfLe,
            (false, true) => Lemma::LtOfLeOfLt,
            (false, false) => Lemma::LeTrans,
        };
        self.lemma(lemma, &[first, second], &[])
    }

    /// `s <= t` from that or from `s < t`.
    pub(crate) fn relaxed(&mut self, proof: Proof) -> Proof {
        if self.is_strict(proof) { self.lemma(Lemma::LeOfLt, &[proof], &[]) } else { proof }
    }

    pub(crate) fn at_most_itself(&mut self, term: Term) -> Proof {
        self.lemma(Lemma::LeRefl, &[], &[term])
    }

    /// `t < S … S t`.
    pub(crate) fn under_successors(&mut self, small: Term, large: Term) -> Proof {
        let mut proof = self.lemma(Lemma::LtSucc, &[], &[small]);
        for _ in self.store.peel(small).0 + 1..self.store.peel(large).0 {
            let relaxed = self.relaxed(proof);
            proof = self.unfolded(relaxed);
        }
        proof
    }

    /// That a comparison holds, or else one of the comparisons that exclude it.
    pub(crate) fn decision(&mut self, relation: Comparison, left: Term, right: Term) -> Proof {
        let lemma = match relation {
            Comparison::Equal => Lemma::EqOrApart,
            Comparison::Less => Lemma::LtOrGe,
            Comparison::AtMost => Lemma::LeOrGt,
            Comparison::Unequal | Comparison::Greater | Comparison::AtLeast => {
                unreachable!("{relation:?} only abbreviates, so no formula has it")
            }
        };
        self.lemma(lemma, &[], &[left, right])
    }

    /// `∀ variable' R bound. body[variable'/variable]`, where the bound may mention the variable.
    pub(crate) fn bounded(
        &mut self,
        variable: Name,
        relation: Comparison,
        bound: Term,
        body: Formula,
    ) -> Formula {
        let (copy, term) = self.store.fresh_variable("u");
        let guard = self.store.comparison(relation, term, bound);
        let body = self.store.substitute(body, &[(variable, term)]);
        let guarded = self.store.implies(guard, body);
        self.store.forall(copy, guarded)
    }

    /// ∀L*: the body of a bounded formula, at the term that an inequality puts below its bound.
    pub(crate) fn below_bound(&mut self, bounded: Proof, inequality: Proof) -> Proof {
        let instance = self.specialise(bounded, self.left_side(inequality));
        let guard = self.store.parts(self.goal(instance))[0];
        let fitting = if guard == self.goal(inequality) { inequality } else { self.relaxed(inequality) };
        self.modus_ponens(instance, fitting)
    }

    /// ∀R*: proves a bounded formula by a function from the proof that a fresh variable is below the bound.
    pub(crate) fn for_all_below(
        &mut self,
        relation: Comparison,
        bound: Term,
        body: impl FnOnce(&mut Builder, Proof) -> Proof,
    ) -> Proof {
        let (name, variable) = self.store.fresh_variable("u");
        let guard = self.store.comparison(relation, variable, bound);
        let guarded = self.supposing(guard, body);
        self.generalise(name, guarded)
    }

    /// Ind: `φ(term)` from a proof of `φ(x)` that may assume `∀y < x. φ(y)`, and nothing else about `x`.
    /// It takes one ordinary induction, on that hypothesis.
    pub(crate) fn strong_induction(&mut self, variable: Name, step: Proof, term: Term) -> Proof {
        let claim = self.goal(step);
        let current = self.store.var(variable);
        let below = self.bounded(variable, Comparison::Less, current, claim);
        let base = self.for_all_below(Comparison::Less, Term::ZERO, |builder, impossible| {
            let goal = builder.store.substitute(claim, &[(variable, builder.left_side(impossible))]);
            let contradiction = builder.lemma(Lemma::NotLtZero, &[impossible], &[]);
            builder.absurd(contradiction, Some(goal))
        });
        let next = self.store.succ(current);
        let step = self.for_all_below(Comparison::Less, next, |builder, inequality| {
            let either = builder.lemma(Lemma::LtOrEqOfLtSucc, &[inequality], &[]);
            let sides = builder.store.parts(builder.goal(either));
            let hypothesis = builder.assume(below);
            let smaller = builder.assume(sides[0]);
            let branches = [
                builder.below_bound(hypothesis, smaller),
                builder.apply(Rule::EqLBack(sides[1], claim, variable), &[step]),
            ];
            builder.by_cases(either, branches)
        });
        let above = self.store.succ(term);
        let all_below = self.induction(below, variable, above, [base, step]);
        let is_below = self.lemma(Lemma::LtSucc, &[], &[term]);
        self.below_bound(all_below, is_below)
    }
}
