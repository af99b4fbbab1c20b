//! What each command does with one file.

use std::path::{Path, PathBuf};

use indicatif::ProgressBar;
use rayon::prelude::*;

use super::arguments::{Command, Show, Verify};
use super::outcome::Outcome;
use super::outputs::{self, is_standard, refuse_clashes};
use super::usage;
use crate::backends::Lean;
use crate::diagnostic::Error;
use crate::kernel::Derivation;
use crate::pipeline::report;
use crate::render::{self, Picture};
use crate::syntax::{decode, read_all, read_file};
use crate::verify::{Checker, Subject, Verifier};
use crate::{Checked, Input, Options};

impl Command {
    pub(super) fn files(&self) -> &[PathBuf] {
        match self {
            Command::Check { files } | Command::Verify(Verify { files, .. }) => files,
            Command::Export(export) => std::slice::from_ref(&export.file),
            Command::Translate { file, .. } | Command::Report { file } | Command::Show(Show { file, .. }) => {
                std::slice::from_ref(file)
            }
            Command::Completions { .. } | Command::Man => &[],
        }
    }

    pub(super) fn outputs(&self) -> Vec<&Path> {
        let named = match self {
            Command::Export(export) => {
                vec![&export.lean, &export.coq, &export.tptp, &export.tstp, &export.manifest]
            }
            Command::Show(show) => vec![&show.html, &show.svg, &show.dot, &show.latex],
            Command::Translate { output, .. } => return vec![output],
            _ => Vec::new(),
        };
        named.into_iter().filter_map(Option::as_deref).collect()
    }

    /// Whether standard output is for something other than verdicts.
    pub(super) fn prints_a_result(&self) -> bool {
        matches!(self, Command::Report { .. }) || self.outputs().into_iter().any(is_standard)
    }

    /// How often a file moves the progress bar.
    pub(super) fn stages(&self) -> usize {
        match self {
            Command::Check { .. } => 2,
            Command::Export(export) => 4 + usize::from(export.verify),
            Command::Verify(_) => 4,
            _ => 3,
        }
    }
}

pub(super) struct Runner {
    pub(super) options: Options,
    pub(super) lean: Lean,
    pub(super) verifier: Verifier,
    pub(super) progress: ProgressBar,
    pub(super) json: bool,
}

impl Runner {
    pub(super) fn stage<T>(&self, what: &str, outcome: &Outcome, work: impl FnOnce() -> T) -> T {
        self.progress.set_message(format!("{what} {}", outcome.file.escape_debug()));
        let result = work();
        self.progress.inc(1);
        result
    }

    pub(super) fn perform(&self, command: &Command, file: &Path, outcome: &mut Outcome) -> Result<(), Error> {
        let wants_hashes = matches!(command, Command::Export(export) if export.manifest.is_some());
        let (input, hash) = self.stage("reading", outcome, || -> Result<_, Error> {
            let bytes = if is_standard(file) {
                read_all("standard input", std::io::stdin())?
            } else {
                read_file(file)?
            };
            let hash = wants_hashes.then(|| super::export::sha256(&bytes));
            Ok((Input::from_bytes(&outcome.file, Some(file).filter(|file| !is_standard(file)), bytes)?, hash))
        })?;
        let included: Vec<PathBuf> = input.paths().filter(|path| *path != file).map(Path::to_owned).collect();
        refuse_clashes(&command.outputs(), &included)?;
        let checked = self.stage("checking", outcome, || input.check(&self.options))?;
        outcome.verdicts = checked.verdicts().to_vec();
        match command {
            Command::Show(show) if show.stage.is_none() || checked.is_accepted() => {
                self.show(show, checked, outcome)
            }
            _ if !checked.is_accepted() => Ok(()),
            Command::Export(export) => self.export(export, checked, (hash, &included), outcome),
            Command::Verify(verify) => self.verify(verify, checked, outcome),
            Command::Translate { to, output, .. } => {
                let text = self.stage("translating", outcome, || checked.stage_text(*to))?;
                if self.json && is_standard(output) {
                    outcome.details.insert("text".to_owned(), text.into());
                    return Ok(());
                }
                outputs::write_all(&[(output.as_path(), text)], outcome)
            }
            Command::Report { .. } => {
                let theorems = self.stage("translating", outcome, || checked.report())?;
                if !self.json {
                    outputs::print(&itertools::join(theorems.iter().map(report::as_text), "\n"))?;
                }
                outcome.details.insert("report".to_owned(), theorems.into());
                Ok(())
            }
            _ => {
                outcome.diagnostics.extend(checked.warning_if_empty(&outcome.file));
                Ok(())
            }
        }
    }

    pub(super) fn run_checkers(
        &self,
        derivation: &Derivation,
        runs: &[(Checker, Subject)],
        outcome: &mut Outcome,
    ) {
        let run =
            |&(checker, subject): &(Checker, Subject)| self.verifier.verify(checker, derivation, subject);
        outcome.verifications = self
            .stage("running the checkers on", outcome, || runs.par_iter().with_max_len(1).map(run).collect());
    }

    fn verify(&self, verify: &Verify, checked: Checked, outcome: &mut Outcome) -> Result<(), Error> {
        let mut given: Vec<(Checker, String)> = Vec::new();
        for path in &verify.certificate {
            let checker = match path.extension().and_then(|extension| extension.to_str()) {
                Some("lean") => Checker::Lean,
                Some("v") => Checker::Coq,
                Some("tstp") => Checker::Tptp,
                _ => return Err(usage(format!("{} does not end in .lean, .v or .tstp", path.display()))),
            };
            given.push((checker, decode(&path.display().to_string(), read_file(path)?)?));
        }
        let flags = [verify.lean, verify.coq, verify.tptp];
        let names_none = given.is_empty() && !flags.contains(&true);
        let is_asked = |&checker: &Checker| {
            names_none || flags[checker as usize] && given.iter().all(|pair| pair.0 != checker)
        };
        let fresh = Checker::ALL.into_iter().filter(is_asked).map(|checker| (checker, Subject::Everything));
        let runs: Vec<_> =
            given.iter().map(|(checker, text)| (*checker, Subject::Certificate(text))).chain(fresh).collect();
        let derivation = self.stage("translating", outcome, || checked.translate())?;
        self.run_checkers(&derivation, &runs, outcome);
        Ok(())
    }

    fn show(&self, show: &Show, checked: Checked, outcome: &mut Outcome) -> Result<(), Error> {
        let pictures = self.stage("drawing", outcome, || render::pictures(checked, show.stage))?;
        let formats: [fn(&[Picture]) -> String; 4] = [render::html, render::svg, render::dot, render::latex];
        let wanted = [&show.html, &show.svg, &show.dot, &show.latex].into_iter().zip(formats);
        let files: Vec<_> =
            wanted.filter_map(|(path, draw)| Some((path.as_deref()?, draw(&pictures)))).collect();
        outputs::write_all(&files, outcome)
    }
}
