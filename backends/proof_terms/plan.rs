//! Which steps of a theorem a certificate has, and which of those become lemmas.

use super::reflection::by_normal_forms;
use super::state::State;
use crate::kernel::{Derivation, FactId, Role, Rule, Step};
use crate::support::Set;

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
    pub(super) treatments: &'p [Treatment],
    pub(super) is_classical: bool,
}

/// What a certificate makes of a step.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Treatment {
    Replayed,
    /// An identity, which the checker computes.
    Computed,
    /// Only such an identity rests on it.
    Omitted,
}

impl Treatment {
    /// The premises that the certificate has.
    fn premises(self, step: &Step) -> impl Iterator<Item = usize> {
        step.premises().filter(move |_| self == Treatment::Replayed)
    }
}

impl State<'_> {
    /// For each theorem its steps, or nothing if it is a lemma that no step which remains cites.
    pub(super) fn treatments(&mut self) -> Vec<Option<Vec<Treatment>>> {
        let derivation = self.derivation;
        let mut cited: Set<FactId> = Set::default();
        let mut all = Vec::new();
        for theorem in derivation.theorems().iter().rev() {
            if derivation.fact(theorem.fact).role == Role::Lemma && !cited.contains(&theorem.fact) {
                all.push(None);
                continue;
            }
            let treatments = self.treatments_of(&theorem.steps);
            for (step, &treatment) in theorem.steps.iter().zip(&treatments) {
                if let (Rule::Cite(fact), Treatment::Replayed) = (step.rule(), treatment) {
                    cited.insert(fact);
                }
            }
            all.push(Some(treatments));
        }
        all.reverse();
        all
    }

    fn treatments_of(&mut self, steps: &[Step]) -> Vec<Treatment> {
        let by_normal_forms = by_normal_forms(self.derivation, steps);
        let mut treatments = vec![Treatment::Omitted; steps.len()];
        treatments[steps.len() - 1] = Treatment::Replayed;
        for (index, step) in steps.iter().enumerate().rev() {
            if treatments[index] == Treatment::Replayed && by_normal_forms[index] && self.is_identity(step) {
                treatments[index] = Treatment::Computed;
            }
            for premise in treatments[index].premises(step) {
                treatments[premise] = Treatment::Replayed;
            }
        }
        treatments
    }
}

/// How much a step writes, beside its premises.
fn own_weight(derivation: &Derivation, step: &Step, treatment: Treatment) -> u32 {
    match treatment {
        Treatment::Replayed => {}
        Treatment::Computed => return 1 + derivation.store().measure(step.sequent().right()[0]).size / 2,
        Treatment::Omitted => return 0,
    }
    if let Rule::Cite(id) = step.rule() {
        let fact = derivation.fact(id);
        return 1 + (fact.assumptions.len() + fact.symbols.len()) as u32 / 4;
    }
    u32::from(!matches!(step.rule(), Rule::Ax(_)))
}

pub(super) fn which_are_lemmas(
    derivation: &Derivation,
    steps: &[Step],
    treatments: &[Treatment],
    lemmas: Lemmas,
) -> Vec<bool> {
    let store = derivation.store();
    let most_inlined = match lemmas {
        Lemmas::OfSize(size) => size,
        Lemmas::Flat => 1,
    };
    let mut uses = vec![0u32; steps.len()];
    let mut is_lemma = vec![false; steps.len()];
    for (step, &treatment) in steps.iter().zip(treatments) {
        for premise in treatment.premises(step) {
            uses[premise] += 1;
        }
        // Inlining an instance repeats its terms, and a chain of those could double them at each link.
        if let (Rule::Subst(substitution), Treatment::Replayed) = (step.rule(), treatment) {
            let is_large =
                store.pairs(substitution).iter().any(|&(_, term)| store.term_measure(term).size > 2);
            is_lemma[step.premise(0)] |= is_large && steps[step.premise(0)].premises().len() > 0;
        }
    }
    let mut weights: Vec<u32> = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        let inherited: u32 = treatments[index].premises(step).map(|premise| weights[premise]).sum();
        let weight = own_weight(derivation, step, treatments[index]) + inherited;
        let is_last = index + 1 == steps.len();
        is_lemma[index] |= !is_last && (weight > most_inlined || uses[index] > 1 && weight > REPEATED_STEPS);
        weights.push(if is_lemma[index] { 1 } else { weight });
    }
    is_lemma
}
