//! Derived rules on `<` and `<=`: transitivity, and the paper's admissible Ind, ∀L* and ∀R*.

use super::{Builder, Proof};
use crate::kernel::Rule;
use crate::logic::{Formula, Name, Relation, Term};

impl Builder {
    /// Whether a proof concludes `s < t`.
    pub(crate) fn is_strict(&self, proof: Proof) -> bool {
        self.store.as_comparison(self.goal(proof)).is_some_and(|comparison| comparison.0 == Relation::Less)
    }

    /// Transitivity. The result is strict if either inequality is.
    pub(crate) fn chain(&mut self, first: Proof, second: Proof) -> Proof {
        let name = match (self.is_strict(first), self.is_strict(second)) {
            (true, true) => "lt_trans",
            (true, false) => "lt_of_lt_of_le",
            (false, true) => "lt_of_le_of_lt",
            (false, false) => "le_trans",
        };
        self.lemma(name, &[first, second], &[])
    }

    /// `s <= t` from that or from `s < t`.
    pub(crate) fn relaxed(&mut self, proof: Proof) -> Proof {
        if self.is_strict(proof) { self.lemma("le_of_lt", &[proof], &[]) } else { proof }
    }

    pub(crate) fn at_most_itself(&mut self, term: Term) -> Proof {
        self.lemma("le_refl", &[], &[term])
    }

    /// That a comparison holds, or else one of the comparisons that exclude it.
    pub(crate) fn decision(&mut self, relation: Relation, left: Term, right: Term) -> Proof {
        let name = match relation {
            Relation::Equal => "eq_or_apart",
            Relation::Less => "lt_or_ge",
            _ => "le_or_gt",
        };
        self.lemma(name, &[], &[left, right])
    }

    /// `∀ variable' R bound. body[variable'/variable]`, where the bound may mention the variable.
    pub(crate) fn bounded(
        &mut self,
        variable: Name,
        relation: Relation,
        bound: Term,
        body: Formula,
    ) -> Formula {
        let (copy, term) = self.store.fresh_variable("u");
        let (guard, body) =
            (self.store.comparison(relation, term, bound), self.store.substitute(body, &[(variable, term)]));
        let guarded = self.store.implies(guard, body);
        self.store.forall(copy, guarded)
    }

    /// ∀L*: the body of a bounded formula, at the term that an inequality puts below its bound.
    pub(crate) fn below_bound(&mut self, bounded: Proof, inequality: Proof) -> Proof {
        let instance = self.specialise(bounded, self.sides(inequality).0);
        let guard = self.store.parts(self.goal(instance))[0];
        let fitting = if guard == self.goal(inequality) { inequality } else { self.relaxed(inequality) };
        self.modus_ponens(instance, fitting)
    }

    /// ∀R*: proves a bounded formula by a function from the proof that a fresh variable is below the bound.
    pub(crate) fn for_all_below(
        &mut self,
        relation: Relation,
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
        let (claim, current) = (self.goal(step), self.store.var(variable));
        let below = self.bounded(variable, Relation::Less, current, claim);
        let base = self.for_all_below(Relation::Less, Term::ZERO, |builder, impossible| {
            let goal = builder.store.substitute(claim, &[(variable, builder.sides(impossible).0)]);
            let contradiction = builder.lemma("not_lt_zero", &[impossible], &[]);
            builder.absurd(contradiction, Some(goal))
        });
        let next = self.store.succ(current);
        let step = self.for_all_below(Relation::Less, next, |builder, inequality| {
            let either = builder.lemma("lt_or_eq_of_lt_succ", &[inequality], &[]);
            let sides = builder.store.parts(builder.goal(either));
            let (hypothesis, smaller) = (builder.assume(below), builder.assume(sides[0]));
            let branches = [
                builder.below_bound(hypothesis, smaller),
                builder.apply(Rule::EqLBack(sides[1], claim, variable), &[step]),
            ];
            builder.by_cases(either, branches)
        });
        let above = self.store.succ(term);
        let (all_below, is_below) =
            (self.induction(below, variable, above, [base, step]), self.lemma("lt_succ", &[], &[term]));
        self.below_bound(all_below, is_below)
    }
}
