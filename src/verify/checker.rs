//! The three checkers, and how each is found and asked for its version.

use std::path::PathBuf;
use std::time::Duration;

use super::failure::Failure;
use super::process::{Program, Workspace};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Checker {
    Lean,
    Coq,
    Tptp,
}

pub(crate) struct Profile {
    /// As in its flag.
    pub(crate) name: &'static str,
    pub(crate) help: &'static str,
    /// The name and the extension of the format that it reads.
    pub(crate) format: &'static str,
    pub(crate) extension: &'static str,
    variable: &'static str,
    programs: &'static [&'static str],
    /// How to get the checker.
    hint: &'static str,
    /// What the line with its version starts with.
    banners: &'static [&'static str],
}

impl Checker {
    pub(crate) const ALL: [Checker; 3] = [Checker::Lean, Checker::Coq, Checker::Tptp];

    pub(crate) fn profile(self) -> Profile {
        match self {
            Checker::Lean => Profile {
                name: "lean",
                help: "Run Lean",
                format: "lean",
                extension: "lean",
                variable: "UNRAVEL_LEAN",
                programs: &["lean"],
                hint: "install Lean 4.11 or later with elan, as lean-lang.org describes, and choose it with \
                    `elan default stable` or a `lean-toolchain` file in this folder",
                banners: &["Lean (version"],
            },
            Checker::Coq => Profile {
                name: "coq",
                help: "Run Coq",
                format: "coq",
                extension: "v",
                variable: "UNRAVEL_COQ",
                programs: &["rocq", "coqc"],
                hint: "install it with its standard library, by `apt install coq` or `opam install rocq-prover`",
                banners: &["The Coq Proof Assistant", "The Rocq Prover"],
            },
            Checker::Tptp => Profile {
                name: "tptp",
                help: "Have E prove each step of the TSTP derivation",
                format: "tstp",
                extension: "tstp",
                variable: "UNRAVEL_EPROVER",
                programs: &["eprover"],
                hint: "install it with `apt install eprover` or `brew install eprover`",
                banners: &["E "],
            },
        }
    }

    /// No verdict, because of the installation.
    pub(super) fn unusable(self, cause: &str, output: &str) -> Failure {
        let Profile { variable, hint, .. } = self.profile();
        let separator = if output.is_empty() { "" } else { "\nit ends with " };
        Failure::no_verdict(format!("{cause}; {hint}, or set {variable} to its path{separator}{output}"))
    }

    fn locate(self) -> Result<PathBuf, Failure> {
        let Profile { variable, programs, .. } = self.profile();
        let (found, cause) = match std::env::var_os(variable).filter(|path| !path.is_empty()) {
            Some(path) => (
                which::which(&path).ok(),
                format!("{variable} names `{}`, which is no program", path.display()),
            ),
            None => (
                programs.iter().find_map(|name| which::which(name).ok()),
                format!("no `{}` is on PATH", programs.join("` or `")),
            ),
        };
        // The checker may run in a folder of its own.
        let found = found.and_then(|path| std::path::absolute(path).ok());
        found.ok_or_else(|| self.unusable(&format!("the checker is missing: {cause}"), ""))
    }

    /// Finds the program, and asks it for its version. A launcher such as elan may speak first.
    pub(super) fn start(self, timeout: Duration) -> Result<Program, Failure> {
        let mut program = Program::new(self.locate()?, timeout);
        let finished = program.run_here(&Workspace::new()?, &["--version"], &[])?;
        let banners = self.profile().banners;
        let is_banner = |line: &&str| banners.iter().any(|banner| line.starts_with(banner));
        let is_remark =
            |line: &&str| ["info:", "warning:", "error:"].iter().any(|word| line.starts_with(word));
        let version = match finished.output.lines().find(is_banner) {
            Some(banner) => banner,
            None if finished.code != 0 => {
                return Err(self.unusable("the checker cannot run", &finished.excerpt()));
            }
            None => finished.output.lines().find(|line| !is_remark(line)).unwrap_or("unknown version"),
        };
        program.version = version.trim().to_owned();
        Ok(program)
    }
}
