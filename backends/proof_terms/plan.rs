//! Which steps of a theorem become lemmas.

use crate::kernel::{Derivation, Rule, Step};

/// A shared step that is no larger than this is repeated rather than named.
const REPEATED_STEPS: u32 = 8;

/// Where a proof is cut into lemmas. The benchmark varies this, to find the best size.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Lemmas {
    /// Wherever more than this many steps would be inlined.
    OfSize(u32),
    /// Wherever one step would be inlined into another.
    Flat,
}

impl Default for Lemmas {
    fn default() -> Lemmas {
        Lemmas::OfSize(128)
    }
}

/// The steps of a theorem, and the name of each that is a lemma.
pub(super) struct Plan<'p> {
    pub(super) steps: &'p [Step],
    pub(super) lemmas: Vec<Option<Box<str>>>,
    pub(super) is_classical: bool,
}

/// How much a step writes, beside its premises.
fn own_weight(derivation: &Derivation, step: &Step) -> u32 {
    if let Rule::Cite(id) = step.rule() {
        let fact = derivation.fact(id);
        return 1 + (fact.assumptions.len() + fact.symbols.len()) as u32 / 4;
    }
    u32::from(!matches!(step.rule(), Rule::Ax(_)))
}

pub(super) fn which_are_lemmas(derivation: &Derivation, steps: &[Step], lemmas: Lemmas) -> Vec<bool> {
    let store = derivation.store();
    let most_inlined = match lemmas {
        Lemmas::OfSize(size) => size,
        Lemmas::Flat => 1,
    };
    let mut uses = vec![0u32; steps.len()];
    let mut is_lemma = vec![false; steps.len()];
    for step in steps {
        for premise in step.premises() {
            uses[premise] += 1;
        }
        // Inlining an instance repeats its terms, and a chain of those could double them at each link.
        if let Rule::Subst(substitution) = step.rule() {
            let is_large =
                store.pairs(substitution).iter().any(|&(_, term)| store.term_measure(term).size > 2);
            is_lemma[step.premise(0)] |= is_large && steps[step.premise(0)].premises().len() > 0;
        }
    }
    let mut weights: Vec<u32> = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        let weight =
            own_weight(derivation, step) + step.premises().map(|premise| weights[premise]).sum::<u32>();
        let is_last = index + 1 == steps.len();
        is_lemma[index] |= !is_last && (weight > most_inlined || uses[index] > 1 && weight > REPEATED_STEPS);
        weights.push(if is_lemma[index] { 1 } else { weight });
    }
    is_lemma
}
