//! One stage of every theorem, as text.

use super::cyc_text::cyc_file;
use super::induction_text::induction_file;
use super::sha_text::sha_file;
use crate::cyclic::{CyclicProof, Inference, Node};
use crate::diagnostic::{Diagnostic, Error};
use crate::kernel::FactId;
use crate::logic::Name;
use crate::pipeline::{Checked, Stage, Staged, Translator};
use crate::support::{OrderedMap, Set};
use crate::translate::{Depth, primitive, restore_cases, without_induction};

impl Checked {
    /// Prints one stage. All but [`Stage::Sha`] are `.cyc` files.
    ///
    /// # Errors
    /// As [`Checked::translate`].
    pub fn stage_text(self, stage: Stage) -> Result<String, Error> {
        match stage {
            Stage::Cha => self.cyclic_text(|_, staged| Ok(staged.proof)),
            Stage::Normal => self.cyclic_text(|translator, staged| {
                let sha = translator.sha(&staged)?;
                let (tree, _) = translator.normal(staged.fact, &sha)?;
                Ok(tree.proof)
            }),
            Stage::Sha => self.sha_text(),
            Stage::Ha => self.primitive_text(),
            Stage::Induction => self.own_steps_text(),
        }
    }

    fn cyclic_text(
        mut self,
        stage: fn(&mut Translator, Staged) -> Result<CyclicProof, Diagnostic>,
    ) -> Result<String, Error> {
        // A `.cyc` file proves the statements as written, and those of the negative translation are others.
        self.options.via_negative = false;
        let (mut translator, theorems) = self.into_translator()?;
        let mut proofs = Vec::new();
        for examined in theorems {
            let staged = translator.fixed(examined)?;
            proofs.push((staged.fact, stage(&mut translator, staged)?));
        }
        let mut printable = Printable { translator, seen: Set::default(), proofs: OrderedMap::default() };
        for (fact, proof) in proofs {
            printable.add(fact, &proof)?;
        }
        let Translator { builder, logic, .. } = printable.translator;
        cyc_file(&builder.store, &builder.facts, logic, &printable.proofs)
    }

    fn sha_text(self) -> Result<String, Error> {
        let (mut translator, theorems) = self.into_translator()?;
        let mut proofs = Vec::new();
        for examined in theorems {
            let staged = translator.fixed(examined)?;
            proofs.push((staged.fact, translator.sha(&staged)?));
        }
        sha_file(&translator.builder.store, &translator.builder.facts, &proofs)
    }

    /// The primitive steps stand in for a text that the check does not accept.
    fn own_steps_text(mut self) -> Result<String, Error> {
        self.options.via_negative = false;
        let (translator, theorems) = self.clone().into_translator()?;
        induction_file(translator, theorems)?.map_or_else(|| self.primitive_text(), Ok)
    }

    fn primitive_text(self) -> Result<String, Error> {
        let (translator, theorems) = self.into_translator()?;
        let logic = translator.logic;
        let derivation = translator.derivation(theorems)?;
        // The lemmas on why a recursion ends are found again when the file is read.
        let theorems = derivation.needed_for(derivation.stated_theorems().map(|theorem| theorem.fact));
        let proofs =
            theorems.into_iter().map(|theorem| (theorem.fact, CyclicProof::of_theorem(&derivation, theorem)));
        cyc_file(derivation.store(), derivation.facts(), logic, &proofs.collect())
    }
}

/// Proofs in primitive rules without `ind`, each after the lemmas that it cites.
struct Printable {
    translator: Translator,
    seen: Set<FactId>,
    proofs: OrderedMap<FactId, CyclicProof>,
}

impl Printable {
    fn add(&mut self, fact: FactId, proof: &CyclicProof) -> Result<(), Diagnostic> {
        let translator = &mut self.translator;
        let proof = primitive(&mut translator.builder, proof, Depth::All);
        let mut proof = without_induction(&mut translator.builder.store, proof);
        restore_cases(&mut translator.builder.store, &mut proof);
        let proof = proof.trimmed();
        let logic = translator.builder.fact(fact).logic;
        proof
            .check(&mut translator.builder, logic)
            .map_err(|why| translator.refused("the cyclic proof", fact, why))?;
        let proof = translator.analysed(fact, logic, proof)?.proof;
        for lemma in proof.nodes.iter().filter_map(Node::cited_fact) {
            let builder = &self.translator.builder;
            if let Some(&root) = builder.lemma_proofs.get(&lemma)
                && self.seen.insert(lemma)
            {
                let whole = Node::new(
                    Name::STEP,
                    builder.fact(lemma).statement.sequent(),
                    Inference::Fragment(root),
                    &[],
                );
                self.add(lemma, &CyclicProof::of(vec![whole]))?;
            }
        }
        self.proofs.insert(fact, proof);
        Ok(())
    }
}
