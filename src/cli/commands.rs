//! What each command does with one file.

use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::arguments::{Command, Show};
use super::export::export;
use super::manifest::{Origin, sha256};
use super::outcome::Outcome;
use super::outputs::{refuse_clashes, write_all};
use super::runner::Runner;
use super::streams::{is_standard, print};
use super::verification::verify;
use crate::diagnostic::Error;
use crate::front::{read_all, read_file};
use crate::render::{pictures, report_text, terminal_text};
use crate::{Checked, Input, Stage};

pub(super) fn perform(
    runner: &Runner,
    command: &Command,
    file: &Path,
    outcome: &mut Outcome,
) -> Result<(), Error> {
    let wants_hash = matches!(command, Command::Export(export) if export.manifest.is_some());
    let (input, origin) =
        runner.stage("reading", outcome, || read(runner, file, &outcome.file, wants_hash))?;
    // The prover may have misread its sequent, so the user must see what is proved.
    outcome.shows_statements = runner.cyclist.is_some();
    refuse_clashes(&command.outputs(), &origin.included)?;
    let has_folders = matches!(command, Command::Export(export) if export.has_folders());
    let includes = has_folders.then(|| input.includes());
    if let Command::Verify(arguments) = command {
        return verify(runner, arguments, input, outcome);
    }
    if let Command::Prove { output, .. } = command {
        let progress = |ended: usize, total: usize| runner.show_searches(&outcome.file, ended, total);
        let proved = runner.stage("checking", outcome, || input.prove_with(&runner.options, &progress))?;
        outcome.verdicts = proved.checked.into_verdicts();
        return write_text(runner, output, proved.text, outcome);
    }
    let checked = runner.check(input, outcome)?;
    if let Command::Check { .. } = command {
        outcome.diagnostics.extend(checked.warning_if_empty(&outcome.file));
        outcome.verdicts = checked.into_verdicts();
        return Ok(());
    }
    outcome.verdicts = checked.verdicts().to_vec();
    let takes_a_rejected_proof = matches!(command, Command::Show(Show { stage: None, .. }));
    if !checked.is_accepted() && !takes_a_rejected_proof {
        return Ok(());
    }
    match command {
        Command::Export(arguments) => export(runner, arguments, checked, includes, &origin, outcome),
        Command::Translate { to, output, .. } => translate(runner, *to, output, checked, outcome),
        Command::Report { .. } => report(runner, checked, outcome),
        Command::Show(arguments) => show(runner, arguments, checked, outcome),
        Command::Check { .. }
        | Command::Verify(_)
        | Command::Prove { .. }
        | Command::Completions { .. }
        | Command::Man
        | Command::Solve(_)
        | Command::Tactic => Ok(()),
    }
}

fn read(runner: &Runner, file: &Path, name: &str, wants_hash: bool) -> Result<(Input, Origin), Error> {
    let path = Some(file).filter(|file| !is_standard(file));
    let bytes = match path {
        Some(path) => read_file(path)?,
        None => read_all("standard input", std::io::stdin())?,
    };
    let hash = wants_hash.then(|| sha256(&bytes));
    let input = match &runner.cyclist {
        Some(reader) => reader.parse(name, bytes)?,
        None => Input::from_bytes(name, path, bytes)?,
    };
    let included: Vec<PathBuf> =
        input.paths().into_iter().filter(|&path| path != file).map(Path::to_owned).collect();
    Ok((input, Origin { hash, included }))
}

fn translate(
    runner: &Runner,
    stage: Stage,
    output: &Path,
    checked: Checked,
    outcome: &mut Outcome,
) -> Result<(), Error> {
    let text = runner.stage("translating", outcome, || checked.stage_text(stage))?;
    write_text(runner, output, text, outcome)
}

fn write_text(runner: &Runner, output: &Path, text: String, outcome: &mut Outcome) -> Result<(), Error> {
    if runner.json && is_standard(output) {
        outcome.text = Some(text);
        return Ok(());
    }
    write_all(&[(output, text)], &mut outcome.written)
}

fn report(runner: &Runner, checked: Checked, outcome: &mut Outcome) -> Result<(), Error> {
    let reports = runner.stage("translating", outcome, || checked.reports())?;
    if !runner.json {
        print(&report_text(&reports))?;
    }
    outcome.reports = Some(reports);
    Ok(())
}

fn show(runner: &Runner, arguments: &Show, checked: Checked, outcome: &mut Outcome) -> Result<(), Error> {
    let pictures =
        runner.stage("drawing", outcome, || checked.views(arguments.stage).map(|views| pictures(&views)))?;
    if arguments.pictures.0.is_empty() {
        return write_text(runner, Path::new("-"), terminal_text(&pictures), outcome);
    }
    let files = arguments.pictures.0.iter().map(|(format, path)| (path.as_path(), (format.draw)(&pictures)));
    write_all(&files.collect_vec(), &mut outcome.written)
}
