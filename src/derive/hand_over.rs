//! Handing what was built to the kernel.

use smallvec::SmallVec;

use super::builder::{Builder, Proof};
use crate::diagnostic::Diagnostic;
use crate::kernel::{Derivation, FactId, Fault, Kernel, Step, Termination, Theorem};
use crate::logic::{Logic, Sequent};
use crate::support::{OrderedMap, Set, deep};

impl Builder {
    /// Whether the kernel accepts a proof without holes as one of the goal.
    pub(crate) fn proves(&mut self, proof: Proof, goal: &Sequent, logic: Logic) -> bool {
        let draft = self.draft(proof);
        !draft.is_open && draft.sequent.weakens_to(goal) && self.check(proof, logic).is_ok()
    }

    /// Has the kernel check each step of a proof, up to its holes.
    pub(crate) fn check(&mut self, root: Proof, logic: Logic) -> Result<(), Fault> {
        for proof in self.steps_where(root, |draft| !draft.is_checked && draft.hole.is_none()) {
            let draft = &self.drafts[proof.index()];
            let premises: SmallVec<[&Sequent; 2]> =
                draft.premises.iter().map(|premise| &self.drafts[premise.index()].sequent).collect();
            let mut kernel =
                Kernel { store: &mut self.store, signature: &mut self.signature, facts: &self.facts };
            kernel.check_step(logic, draft.rule, &draft.sequent, &premises)?;
            drop(premises);
            // What passes in HA passes in PA, but not the other way round.
            self.drafts[proof.index()].is_checked = logic == Logic::Intuitionistic;
        }
        Ok(())
    }

    /// Some theorems and the lemmas that they use, each after what it cites and with its steps.
    pub(crate) fn with_lemmas(&self, theorems: &[(FactId, Proof)]) -> OrderedMap<FactId, Vec<Proof>> {
        let mut all = OrderedMap::default();
        let mut met = Set::default();
        for &(fact, root) in theorems {
            self.collect(fact, root, &mut met, &mut all);
        }
        all
    }

    /// It ends on a circle of lemmas too, which the kernel then refuses.
    fn collect(
        &self,
        fact: FactId,
        root: Proof,
        met: &mut Set<FactId>,
        all: &mut OrderedMap<FactId, Vec<Proof>>,
    ) {
        met.insert(fact);
        let steps = self.steps_where(root, |_| true);
        for &step in &steps {
            if let Some(cited) = self.draft(step).rule.cited_fact()
                && !met.contains(&cited)
                && let Some(&proof) = self.lemma_proofs.get(&cited)
            {
                deep(|| self.collect(cited, proof, met, all));
            }
        }
        all.insert(fact, steps);
    }

    pub(crate) fn finish(
        self,
        roots: &[(FactId, Proof)],
        evidence: Vec<Termination>,
    ) -> Result<Derivation, Diagnostic> {
        let mut positions: Vec<u32> = vec![0; self.drafts.len()];
        let mut theorems = Vec::new();
        for (fact, proofs) in self.with_lemmas(roots) {
            let mut steps = Vec::with_capacity(proofs.len());
            let mut labels = Vec::new();
            for proof in proofs {
                labels.extend(self.labels.get(&proof).map(|&label| (steps.len(), label)));
                positions[proof.index()] = steps.len() as u32;
                let draft = self.draft(proof);
                let premises = draft.premises.iter().map(|premise| positions[premise.index()]).collect();
                steps.push(Step::new(draft.sequent.clone(), draft.rule, premises));
            }
            theorems.push(Theorem { fact, steps, labels });
        }
        drop(self.drafts);
        Derivation::check(self.store, self.facts, theorems, evidence).map_err(|refusal| {
            let place = format!("step {} of `{}`", refusal.step, refusal.subject);
            Diagnostic::internal(format!("the kernel refuses {place}: {:?}", refusal.fault))
        })
    }
}
