//! What became of one file, as text and as JSON.

use std::path::Path;

use itertools::Itertools;
use serde_json::{Map, Value, json};

use super::outputs::{is_standard, print};
use super::{complain, stderr_has_colour};
use crate::Verdict;
use crate::diagnostic::{Diagnostic, Error, ErrorKind};
use crate::verify::Verification;

#[derive(Default)]
pub(super) struct Outcome {
    pub(super) file: String,
    pub(super) verdicts: Vec<Verdict>,
    /// Those that belong to no one theorem.
    pub(super) diagnostics: Vec<Diagnostic>,
    pub(super) verifications: Vec<Verification>,
    pub(super) written: Vec<String>,
    /// Further keys of its JSON.
    pub(super) details: Map<String, Value>,
}

fn status(failure: Option<ErrorKind>) -> &'static str {
    match failure {
        None => "accepted",
        Some(ErrorKind::Rejected) => "rejected",
        Some(ErrorKind::Usage) => "error",
        Some(ErrorKind::NoVerdict) => "no verdict",
    }
}

fn diagnostics_json(diagnostics: &[Diagnostic]) -> Value {
    let entry = |diagnostic: &Diagnostic| {
        let place = diagnostic.place();
        json!({
            "severity": if diagnostic.kind().is_some() { "error" } else { "warning" },
            "code": diagnostic.code(),
            "message": diagnostic.message(),
            "file": place.map(|place| &place.file),
            "line": place.map(|place| place.line),
            "column": place.map(|place| place.column),
            "source": place.map(|place| &place.text),
            "notes": diagnostic.notes(),
        })
    };
    diagnostics.iter().map(entry).collect()
}

pub(super) fn verification_json(verification: &Verification) -> Value {
    json!({
        "checker": verification.checker.name(),
        "version": verification.version,
        "status": status(verification.failure.as_ref().map(|failure| failure.kind)),
        "audits": verification.audits,
        "skipped": verification.skipped,
        "message": verification.failure.as_ref().map(|failure| &failure.message),
    })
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

    fn all_diagnostics(&self) -> impl Iterator<Item = &Diagnostic> {
        self.verdicts.iter().flat_map(|verdict| &verdict.diagnostics).chain(&self.diagnostics)
    }

    fn json(&self) -> Value {
        let theorem = |verdict: &Verdict| {
            json!({
                "name": verdict.theorem,
                "statement": verdict.statement,
                "status": status(verdict.failure),
                "diagnostics": diagnostics_json(&verdict.diagnostics),
            })
        };
        let mut entry = json!({
            "file": self.file,
            "status": status(self.failure()),
            "theorems": self.verdicts.iter().map(theorem).collect_vec(),
            "diagnostics": diagnostics_json(&self.diagnostics),
            "checkers": self.verifications.iter().map(verification_json).collect_vec(),
            "written": self.written,
        });
        self.details.iter().for_each(|(key, value)| entry[key] = value.clone());
        entry
    }

    fn summary(&self) -> String {
        let file = &self.file;
        let mut lines = self
            .verdicts
            .iter()
            .map(|verdict| format!("{file}: {}: {}\n", verdict.theorem, status(verdict.failure)))
            .join("");
        for verification in &self.verifications {
            let (name, version) =
                (verification.checker.name(), verification.version.as_deref().unwrap_or("not run"));
            lines += &format!(
                "{file}: --{name}: {} ({version})\n",
                status(verification.failure.as_ref().map(|failure| failure.kind))
            );
            lines.extend(verification.audits.iter().map(|audit| format!("  checked: {audit}\n")));
            lines.extend(verification.skipped.iter().map(|audit| format!("  not checked: {audit}\n")));
        }
        lines.extend(self.written.iter().map(|path| format!("wrote {path}\n")));
        lines
    }
}

/// Prints every outcome, and returns the exit code. With `stdout_is_taken`, only the checkers' verdicts
/// are printed, and on standard error.
pub(super) fn present(outcomes: &[Outcome], as_json: bool, stdout_is_taken: bool) -> Result<u8, Diagnostic> {
    let failure = outcomes.iter().filter_map(Outcome::failure).min();
    let code = failure.map_or(0, ErrorKind::exit_code);
    if as_json {
        let all = json!({"status": status(failure), "exit_code": code, "files": outcomes.iter().map(Outcome::json).collect_vec()});
        return print(&format!("{all:#}\n")).map(|()| code);
    }
    let colour = stderr_has_colour();
    for outcome in outcomes {
        outcome.all_diagnostics().for_each(|diagnostic| complain(&diagnostic.render(colour)));
        for verification in &outcome.verifications {
            let name = verification.checker.name();
            verification.failure.iter().for_each(|failure| {
                complain(&format!("error: {}: --{name}: {}", outcome.file, failure.message))
            });
        }
        if !stdout_is_taken {
            print(&outcome.summary())?;
        } else if !outcome.verifications.is_empty() {
            complain(outcome.summary().trim_end());
        }
    }
    Ok(code)
}
