//! A proof that the assertions of an SMT-LIB problem contradict each other.

use super::input::{Content, Input};
use super::options::Options;
use super::proved::Proved;
use super::smt_problem::SmtProblem;
use crate::diagnostic::{Diagnostic, Error};

/// One that the kernel has checked.
pub(crate) struct SmtProof {
    /// As a `.cyc` file.
    pub(crate) text: String,
    /// The offsets of the assertions that it does without.
    pub(crate) unused: Vec<usize>,
    /// That of its search.
    pub(crate) work: usize,
}

pub(crate) enum ProofSearch {
    Proved(SmtProof),
    /// There is none.
    Refuted,
    Failed(Diagnostic),
}

impl SmtProblem {
    pub(crate) fn look_for_a_proof(&self, options: &Options) -> ProofSearch {
        let error = match self.prove(options) {
            Ok(proof) => return ProofSearch::Proved(proof),
            Err(error) => error,
        };
        if error.diagnostics.iter().any(|own| own.counterexample().is_some()) {
            return ProofSearch::Refuted;
        }
        ProofSearch::Failed(error.into_first())
    }

    fn prove(&self, options: &Options) -> Result<SmtProof, Error> {
        let input = Input { content: Content::Proofs(Box::new(self.resolved.clone())) };
        let Proved { text, checked } = input.prove(options)?;
        let work = checked.verdicts().iter().filter_map(|own| own.search.as_ref()).map(|own| own.work).sum();
        let derivation = checked.translate_with_types()?;
        let mut unused = self.offsets.clone();
        for &assumption in derivation.claims().flat_map(|claim| &derivation.fact(claim).assumptions) {
            unused.remove(&derivation.fact(assumption).name);
        }
        Ok(SmtProof { text, unused: unused.into_values().collect(), work })
    }
}
