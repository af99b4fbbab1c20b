//! Proofs that have not been made yet.

use itertools::Itertools;
use smallvec::{SmallVec, smallvec};

use crate::derive::{Builder, Proof};
use crate::logic::Formula;
use crate::prover::ring::Ring;

/// An entry of a [`Ledger`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Evidence(usize);

#[derive(Clone, Copy)]
pub(super) struct Fact {
    pub(super) formula: Formula,
    pub(super) evidence: Evidence,
}

/// That the goal follows from a formula.
#[derive(Clone, Copy)]
pub(super) struct Denial {
    pub(super) assumed: Fact,
    /// The goal, under that assumption.
    pub(super) then: Evidence,
}

/// Makes a proof from those of the premises.
type Recipe = Box<dyn FnOnce(&mut Builder, &mut Ring, &[Proof]) -> Proof>;

struct Entry {
    premises: SmallVec<[Evidence; 2]>,
    recipe: Recipe,
    /// Sorted.
    assumptions: SmallVec<[Evidence; 4]>,
}

#[derive(Default)]
pub(super) struct Ledger {
    entries: Vec<Entry>,
}

impl Ledger {
    pub(super) fn assume(&mut self, formula: Formula) -> Fact {
        let evidence = self.derive(&[], move |builder, _, _| builder.assume(formula));
        self.entries[evidence.0].assumptions = smallvec![evidence];
        Fact { formula, evidence }
    }

    pub(super) fn derive(
        &mut self,
        premises: &[Evidence],
        recipe: impl FnOnce(&mut Builder, &mut Ring, &[Proof]) -> Proof + 'static,
    ) -> Evidence {
        self.discharging(premises, &[], recipe)
    }

    /// As [`Ledger::derive`], for a rule that discharges some assumptions.
    pub(super) fn discharging(
        &mut self,
        premises: &[Evidence],
        discharged: &[Fact],
        recipe: impl FnOnce(&mut Builder, &mut Ring, &[Proof]) -> Proof + 'static,
    ) -> Evidence {
        let inherited = premises.iter().map(|premise| &self.entries[premise.0].assumptions).kmerge().dedup();
        let assumptions =
            inherited.copied().filter(|&own| discharged.iter().all(|fact| fact.evidence != own)).collect();
        self.entries.push(Entry { premises: premises.into(), recipe: Box::new(recipe), assumptions });
        Evidence(self.entries.len() - 1)
    }

    pub(super) fn rests_on(&self, evidence: Evidence, assumed: Fact) -> bool {
        self.entries[evidence.0].assumptions.binary_search(&assumed.evidence).is_ok()
    }

    pub(super) fn into_proof(mut self, builder: &mut Builder, ring: &mut Ring, root: Evidence) -> Proof {
        self.entries.truncate(root.0 + 1);
        let mut is_needed = vec![false; self.entries.len()];
        is_needed[root.0] = true;
        for (index, entry) in self.entries.iter().enumerate().rev() {
            if is_needed[index] {
                for premise in &entry.premises {
                    is_needed[premise.0] = true;
                }
            }
        }
        let mut proofs: Vec<Option<Proof>> = Vec::new();
        for (entry, is_needed) in self.entries.into_iter().zip(is_needed) {
            let premises: SmallVec<[Proof; 4]> =
                entry.premises.iter().filter_map(|premise| proofs[premise.0]).collect();
            proofs.push(is_needed.then(|| (entry.recipe)(builder, ring, &premises)));
        }
        proofs[root.0].expect("the root is needed")
    }
}
