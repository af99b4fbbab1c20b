//! The paper's formulas `Î_Λ` and `I_Λ`, which say that a companion holds below its variable.

use itertools::Itertools;

use super::sha::Label;
use crate::derive::{Builder, Proof};
use crate::logic::{Comparison, Formula, Name};

/// `I_Λ` of a stack that is not empty. With the sign `⁻` it is what the top label's Comp inducts on, but for any guard.
pub(crate) fn induction_hypothesis(builder: &mut Builder, stack: &[Label]) -> Formula {
    Companion::of(builder, stack).hypothesis(builder)
}

/// The top label of a stack, with its variables sorted as `Î_Λ` needs them.
pub(super) struct Companion<'c> {
    pub(super) label: &'c Label,
    /// The paper's `v⃗`: those of the other labels.
    pub(super) bounded: Vec<Name>,
    /// The paper's `w⃗`: all the rest.
    pub(super) closed: Vec<Name>,
}

impl<'c> Companion<'c> {
    pub(super) fn of(builder: &Builder, stack: &'c [Label]) -> Companion<'c> {
        let label = &stack[stack.len() - 1];
        let bounded = stack
            .iter()
            .map(|other| other.variable)
            .filter(|&name| name != label.variable)
            .unique()
            .collect_vec();
        let mut closed = label.sequent.free(&builder.store);
        closed.retain(|name| *name != label.variable && !bounded.contains(name));
        Companion { label, bounded, closed }
    }

    /// `Î_Λ = ∀u⃗ ≤ v⃗. ∀w⃗. (⋀Γ → δ)[u⃗/v⃗]`.
    fn claim(&self, builder: &mut Builder) -> Formula {
        let body = builder.as_implication(&self.label.sequent);
        let body = builder.store.forall_each(&self.closed, body);
        self.bounded.iter().rev().fold(body, |body, &variable| {
            let bound = builder.store.var(variable);
            builder.bounded(variable, Comparison::AtMost, bound, body)
        })
    }

    /// `I_Λ`: the claim below the label's variable, and at it too once it has progressed.
    pub(super) fn hypothesis(&self, builder: &mut Builder) -> Formula {
        let relation = if self.label.has_progressed { Comparison::AtMost } else { Comparison::Less };
        let claim = self.claim(builder);
        let bound = builder.store.var(self.label.variable);
        builder.bounded(self.label.variable, relation, bound, claim)
    }

    /// The label's sequent from a proof of its claim.
    pub(super) fn sequent_from(&self, builder: &mut Builder, mut claim: Proof) -> Proof {
        for term in builder.store.vars(&self.bounded) {
            let at_most_itself = builder.at_most_itself(term);
            claim = builder.below_bound(claim, at_most_itself);
        }
        let terms = builder.store.vars(&self.closed);
        let sequent = &self.label.sequent;
        let mut proof = builder.specialise_each(claim, &terms);
        let hypotheses = sequent.left().iter().map(|&hypothesis| builder.assume(hypothesis)).collect_vec();
        if let Some(all) = hypotheses.into_iter().rev().reduce(|rest, first| builder.pair(first, rest)) {
            proof = builder.modus_ponens(proof, all);
        }
        builder.unseal(proof, &[], sequent.right())
    }
}
