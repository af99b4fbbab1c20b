//! What the work on every file of a call shares: its settings, the checkers and the progress bar.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;

use super::arguments::{Call, Command};
use super::outcome::Outcome;
use crate::backends::Lean;
use crate::diagnostic::Error;
use crate::kernel::Derivation;
use crate::verify::{Checker, Subject, Verifier};
use crate::{Checked, CyclistReader, Input, Options};

pub(super) struct Runner {
    pub(super) options: Options,
    pub(super) lean: Lean,
    pub(super) json: bool,
    pub(super) cyclist: Option<CyclistReader>,
    verifier: Verifier,
    /// Only on a terminal.
    progress: Option<ProgressBar>,
}

fn progress_bar(stages: usize) -> Option<ProgressBar> {
    let bar = ProgressBar::new(stages as u64);
    if bar.is_hidden() {
        return None;
    }
    let style =
        ProgressStyle::with_template("[{bar:24}] {elapsed:>3} {wide_msg}").expect("the template is valid");
    bar.set_style(style.progress_chars("=> "));
    bar.enable_steady_tick(Duration::from_millis(200));
    Some(bar)
}

impl Runner {
    pub(super) fn new(call: &Call) -> Result<Runner, Error> {
        let mut lean = Lean::in_namespace(&call.shared.namespace)?;
        if matches!(&call.command, Command::Export(export) if export.module) {
            lean = lean.as_module();
        }
        let mut cyclist = call.shared.defs.as_ref().map(CyclistReader::from_file).transpose()?;
        if let Some(sequent) = &call.shared.sequent {
            cyclist = cyclist.map(|reader| reader.expecting(sequent));
        }
        Ok(Runner {
            cyclist,
            options: call.shared.options(),
            json: call.shared.json,
            verifier: Verifier::new(call.shared.timeout, lean.clone()),
            lean,
            progress: progress_bar(call.command.files().len() * call.command.stages()),
        })
    }

    pub(super) fn stage<T>(&self, what: &str, outcome: &Outcome, work: impl FnOnce() -> T) -> T {
        let Some(progress) = &self.progress else { return work() };
        progress.set_message(format!("{what} {}", outcome.file.escape_debug()));
        let result = work();
        progress.inc(1);
        result
    }

    pub(super) fn show_searches(&self, file: &str, ended: usize, total: usize) {
        if let Some(progress) = &self.progress {
            progress.set_message(format!("searching in {}: {ended} of {total} goals", file.escape_debug()));
        }
    }

    pub(super) fn check(&self, input: Input, outcome: &Outcome) -> Result<Checked, Error> {
        let progress = |ended: usize, total: usize| self.show_searches(&outcome.file, ended, total);
        self.stage("checking", outcome, || input.check_with(&self.options, &progress))
    }

    pub(super) fn run_checkers(
        &self,
        derivation: &Derivation,
        runs: &[(Checker, Subject)],
        outcome: &mut Outcome,
    ) {
        let run =
            |&(checker, subject): &(Checker, Subject)| self.verifier.verify(checker, derivation, subject);
        let run_all = || runs.par_iter().with_max_len(1).map(run).collect();
        outcome.verifications = self.stage("running the checkers on", outcome, run_all);
    }
}

impl Drop for Runner {
    fn drop(&mut self) {
        if let Some(progress) = &self.progress {
            progress.finish_and_clear();
        }
    }
}
