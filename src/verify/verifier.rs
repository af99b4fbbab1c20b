//! The settings of a run, and one verdict of one checker.

use std::sync::OnceLock;
use std::time::Duration;

use super::checker::Checker;
use super::failure::Failure;
use super::process::{Program, Workspace};
use super::run::{Run, Subject};
use crate::backends::Lean;
use crate::kernel::Derivation;

/// What one checker said of one file.
#[derive(Clone, Debug)]
pub(crate) struct Verification {
    pub(crate) checker: Checker,
    pub(crate) version: Option<String>,
    /// What was established, in a few words each.
    pub(crate) audits: Vec<String>,
    /// The theorems that a derivation does not prove on its way.
    pub(crate) uncovered: Vec<String>,
    pub(crate) failure: Option<Failure>,
}

impl Verification {
    /// What was not established, and why.
    pub(crate) fn skipped(&self) -> Vec<String> {
        let names = itertools::join(self.uncovered.iter().map(|name| format!("`{name}`")), ", ");
        let reason = "which this derivation does not cover; `--theorem` chooses its conjecture, and \
            `verify --tptp` checks every theorem";
        Vec::from_iter((!names.is_empty()).then(|| format!("{names}, {reason}")))
    }
}

pub(crate) struct Verifier {
    /// For each process.
    timeout: Duration,
    lean: Lean,
    /// Each checker is looked for once.
    programs: [OnceLock<Result<Program, Failure>>; Checker::ALL.len()],
}

impl Verifier {
    pub(crate) fn new(timeout: Duration, lean: Lean) -> Verifier {
        Verifier { timeout, lean, programs: Default::default() }
    }

    pub(crate) fn verify(&self, checker: Checker, derivation: &Derivation, subject: Subject) -> Verification {
        let mut verification =
            Verification { checker, version: None, audits: Vec::new(), uncovered: Vec::new(), failure: None };
        verification.failure = self.run(derivation, subject, &mut verification).err();
        verification
    }

    fn run(
        &self,
        derivation: &Derivation,
        subject: Subject,
        verification: &mut Verification,
    ) -> Result<(), Failure> {
        let checker = verification.checker;
        let program = self.programs[checker as usize].get_or_init(|| checker.start(self.timeout));
        let program = program.as_ref().map_err(Failure::clone)?;
        verification.version = Some(program.version.clone());
        let mut run = Run {
            program,
            workspace: Workspace::new()?,
            derivation,
            imports_modules: subject.user_modules().is_some_and(|own| !own.imports.is_empty()),
            audits: &mut verification.audits,
            uncovered: &mut verification.uncovered,
        };
        match checker {
            Checker::Lean => run.lean(&self.lean, subject),
            Checker::Coq => run.coq(subject),
            Checker::Tptp => run.eprover(subject),
        }
    }
}
