//! Running Lean, Coq and E on certificates. An exit code alone is never trusted.

mod audit;
pub(crate) mod cleanup;
mod coq;
mod eprover;
mod lean;
mod naming;
mod process;
mod tstp;

use std::path::PathBuf;
use std::sync::OnceLock;
use std::time::Duration;

use crate::backends::Lean;
use crate::diagnostic::{Error, ErrorKind};
use crate::kernel::Derivation;
use process::{Program, Workspace};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Checker {
    Lean,
    Coq,
    Tptp,
}

impl Checker {
    pub(crate) const ALL: [Checker; 3] = [Checker::Lean, Checker::Coq, Checker::Tptp];

    /// As in its flag.
    pub(crate) fn name(self) -> &'static str {
        ["lean", "coq", "tptp"][self as usize]
    }

    fn locate(self) -> Result<PathBuf, Failure> {
        let (variable, programs, how): (&str, &[&str], &str) = match self {
            Checker::Lean => {
                ("UNRAVEL_LEAN", &["lean"], "install Lean 4 with elan, as lean-lang.org describes")
            }
            Checker::Coq => (
                "UNRAVEL_COQ",
                &["rocq", "coqc"],
                "install it with `apt install coq` or `opam install rocq-prover`",
            ),
            Checker::Tptp => (
                "UNRAVEL_EPROVER",
                &["eprover"],
                "install it with `apt install eprover` or `brew install eprover`",
            ),
        };
        let named = std::env::var_os(variable).filter(|path| !path.is_empty());
        let (found, cause) = match &named {
            Some(path) => (
                which::which(path).ok(),
                format!("{variable} names `{}`, which is no program", path.display()),
            ),
            None => (
                programs.iter().find_map(|name| which::which(name).ok()),
                format!("no `{}` is on PATH", programs.join("` or `")),
            ),
        };
        // The checker runs in a folder of its own.
        let found = found.and_then(|path| std::path::absolute(path).ok());
        found.ok_or_else(|| {
            Failure::no_verdict(format!(
                "the checker is missing: {cause}; {how}, or set {variable} to its path"
            ))
        })
    }
}

/// Why a checker has not accepted.
#[derive(Clone, Debug)]
pub(crate) struct Failure {
    pub(crate) kind: ErrorKind,
    pub(crate) message: String,
}

impl Failure {
    fn rejected(message: impl Into<String>) -> Failure {
        Failure { kind: ErrorKind::Rejected, message: message.into() }
    }

    fn no_verdict(message: impl Into<String>) -> Failure {
        Failure { kind: ErrorKind::NoVerdict, message: message.into() }
    }
}

impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Failure {
        Failure { kind: ErrorKind::Usage, message: format!("cannot use a temporary file: {error}") }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure {
            kind: error.kind(),
            message: itertools::join(error.diagnostics().iter().map(|d| d.message()), "; "),
        }
    }
}

/// What one checker said of one file.
#[derive(Clone, Debug)]
pub(crate) struct Verification {
    pub(crate) checker: Checker,
    pub(crate) version: Option<String>,
    /// What was established, in a few words each.
    pub(crate) audits: Vec<String>,
    /// What could not be, and why.
    pub(crate) skipped: Vec<String>,
    pub(crate) failure: Option<Failure>,
}

/// The settings of a run, and what it has learnt of each checker.
pub(crate) struct Verifier {
    /// For each process.
    timeout: Duration,
    lean: Lean,
    programs: [OnceLock<Result<Program, Failure>>; 3],
}

/// One checker at work on one derivation.
struct Run<'r> {
    program: &'r Program,
    workspace: Workspace,
    derivation: &'r Derivation,
    audits: &'r mut Vec<String>,
    skipped: &'r mut Vec<String>,
}

/// What a checker is to read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Subject<'s> {
    /// Certificates exported afresh, for every theorem.
    Everything,
    /// This text, which must prove the derivation's statements.
    Certificate(&'s str),
}

impl Verifier {
    pub(crate) fn new(timeout: Duration, lean: Lean) -> Verifier {
        Verifier { timeout, lean, programs: Default::default() }
    }

    pub(crate) fn verify(&self, checker: Checker, derivation: &Derivation, subject: Subject) -> Verification {
        let (mut audits, mut skipped) = (Vec::new(), Vec::new());
        let program =
            self.programs[checker as usize].get_or_init(|| Program::new(checker.locate()?, self.timeout));
        let outcome = program.as_ref().map_err(Failure::clone).and_then(|program| {
            let mut run = Run {
                program,
                workspace: Workspace::new()?,
                derivation,
                audits: &mut audits,
                skipped: &mut skipped,
            };
            match checker {
                Checker::Lean => run.lean(&self.lean, subject),
                Checker::Coq => run.coq(subject),
                Checker::Tptp => run.eprover(subject),
            }
        });
        let version = program.as_ref().ok().map(|program| program.version.clone());
        Verification { checker, version, audits, skipped, failure: outcome.err() }
    }
}

impl Subject<'_> {
    fn text(self, backend: &dyn crate::backends::Backend, derivation: &Derivation) -> Result<String, Error> {
        match self {
            Subject::Everything => backend.export(derivation),
            Subject::Certificate(text) => Ok(text.to_owned()),
        }
    }
}
