//! What became of one file.

use std::path::Path;

use super::streams::is_standard;
use crate::Verdict;
use crate::diagnostic::{Diagnostic, Error, ErrorKind};
use crate::inspect::Report;
use crate::verify::Verification;

#[derive(Default)]
pub(super) struct Outcome {
    pub(super) file: String,
    pub(super) verdicts: Vec<Verdict>,
    pub(super) shows_statements: bool,
    /// Those that belong to no one theorem.
    pub(super) diagnostics: Vec<Diagnostic>,
    pub(super) verifications: Vec<Verification>,
    pub(super) written: Vec<String>,
    /// What `translate --json` and `prove --json` print.
    pub(super) text: Option<String>,
    pub(super) reports: Option<Vec<Report>>,
}

impl Outcome {
    pub(super) fn of(file: &Path, work: impl FnOnce(&mut Outcome) -> Result<(), Error>) -> Outcome {
        let file = if is_standard(file) { "<stdin>".to_owned() } else { file.display().to_string() };
        let mut outcome = Outcome { file, ..Outcome::default() };
        if let Err(error) = work(&mut outcome) {
            outcome.diagnostics.extend(error.diagnostics);
        }
        outcome
    }

    pub(super) fn failure(&self) -> Option<ErrorKind> {
        let checkers =
            self.verifications.iter().filter_map(|verification| Some(verification.failure.as_ref()?.kind));
        self.all_diagnostics().filter_map(Diagnostic::kind).chain(checkers).min()
    }

    pub(super) fn all_diagnostics(&self) -> impl Iterator<Item = &Diagnostic> {
        self.verdicts.iter().flat_map(|verdict| &verdict.diagnostics).chain(&self.diagnostics)
    }
}
