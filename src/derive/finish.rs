//! Handing what was built to the kernel.

use smallvec::SmallVec;

use super::{Builder, Proof};
use crate::diagnostic::Diagnostic;
use crate::kernel::{Derivation, FactId, Fault, Rule, Step, Theorem, check_step};
use crate::logic::{Logic, OrderedMap, Sequent, deep};

impl Builder {
    /// Has the kernel check each step of a proof, up to its holes.
    pub(crate) fn check(&mut self, root: Proof, logic: Logic) -> Result<(), Fault> {
        for proof in self.steps_where(root, |draft| !draft.is_checked && draft.hole.is_none()) {
            let draft = &self.drafts[proof.0 as usize];
            let premises: SmallVec<[&Sequent; 2]> =
                draft.premises.iter().map(|premise| &self.drafts[premise.0 as usize].sequent).collect();
            check_step(&mut self.store, &self.facts, logic, draft.rule, &draft.sequent, &premises)?;
            drop(premises);
            // What passes in HA passes in PA, but not the other way round.
            self.drafts[proof.0 as usize].is_checked = logic == Logic::Intuitionistic;
        }
        Ok(())
    }

    /// Some theorems and the lemmas that they use, each after what it cites and with its steps.
    pub(crate) fn with_lemmas(&self, theorems: &[(FactId, Proof)]) -> OrderedMap<FactId, Vec<Proof>> {
        let mut all = OrderedMap::default();
        theorems.iter().for_each(|&(fact, root)| self.collect(fact, root, &mut all));
        all
    }

    fn collect(&self, fact: FactId, root: Proof, all: &mut OrderedMap<FactId, Vec<Proof>>) {
        let steps = self.steps_where(root, |_| true);
        for &step in &steps {
            if let Rule::Cite(cited) = self.draft(step).rule
                && !all.contains_key(&cited)
                && let Some(&proof) = self.lemma_proofs.get(&cited)
            {
                deep(|| self.collect(cited, proof, all));
            }
        }
        all.insert(fact, steps);
    }

    pub(crate) fn finish(self, theorems: &[(FactId, Proof)]) -> Result<Derivation, Diagnostic> {
        let mut index: Vec<u32> = vec![0; self.drafts.len()];
        let mut copy = |(fact, proofs): (FactId, Vec<Proof>)| {
            let steps = proofs.iter().enumerate().map(|(position, &proof)| {
                index[proof.0 as usize] = position as u32;
                let draft = self.draft(proof);
                let premises = draft.premises.iter().map(|premise| index[premise.0 as usize]).collect();
                let mut step = Step::new(draft.sequent.clone(), draft.rule, premises);
                step.is_stated = draft.is_stated;
                step
            });
            Theorem { fact, steps: steps.collect() }
        };
        let theorems: Vec<Theorem> = self.with_lemmas(theorems).into_iter().map(&mut copy).collect();
        drop(self.drafts);
        Derivation::check(self.store, self.facts, theorems).map_err(|refusal| {
            let (subject, step, fault) = (refusal.subject, refusal.step, refusal.fault);
            Diagnostic::internal(format!("the kernel refuses step {step} of `{subject}`: {fault:?}"))
        })
    }
}
