//! The command `export`.

use std::path::{Path, PathBuf};

use itertools::Itertools;
use rayon::prelude::*;

use super::arguments::Export;
use super::manifest::{Certificate, Origin, manifest};
use super::outcome::Outcome;
use super::outputs::write_all;
use super::runner::Runner;
use super::streams::is_standard;
use crate::Checked;
use crate::backends::{FORMATS, Format, Settings};
use crate::diagnostic::{Diagnostic, Error, Problem};
use crate::kernel::Derivation;
use crate::verify::{Checker, Subject};

pub(super) fn export(
    runner: &Runner,
    arguments: &Export,
    checked: Checked,
    origin: &Origin,
    outcome: &mut Outcome,
) -> Result<(), Error> {
    let derivation = runner.stage("translating", outcome, || checked.translate())?;
    let wanted = &arguments.certificates.0;
    let file_names =
        wanted.iter().filter_map(|(format, path)| Some((format.name, file_name(path)?))).collect();
    let settings = Settings { lean: runner.lean.clone(), file_names };
    let write = |(format, path): &(&'static Format, PathBuf)| -> Result<Certificate, Error> {
        Ok(Certificate { format, path: path.clone(), text: (format.backend)(&settings).export(&derivation)? })
    };
    let certificates: Vec<Certificate> =
        runner.stage("exporting", outcome, || wanted.par_iter().map(write).collect::<Result<_, _>>())?;
    outcome.diagnostics.extend(certificates.iter().filter_map(file_name_warning));
    if arguments.verify {
        confirm(runner, &derivation, &settings, &certificates, outcome)?;
        if outcome.failure().is_some() {
            return Ok(());
        }
    }
    let manifest = match &arguments.manifest {
        Some(path) => Some((path.as_path(), manifest(runner, &derivation, origin, &certificates, outcome)?)),
        None => None,
    };
    let paths = wanted.iter().map(|(_, path)| path.as_path());
    let files = paths.zip(certificates.into_iter().map(|certificate| certificate.text)).chain(manifest);
    write_all(&files.collect_vec(), &mut outcome.written)
}

fn file_name(path: &Path) -> Option<String> {
    if is_standard(path) { None } else { Some(path.file_name()?.to_string_lossy().into_owned()) }
}

fn file_name_warning(certificate: &Certificate) -> Option<Diagnostic> {
    let [fault, remedy] = (certificate.format.file_name_fault)(&file_name(&certificate.path)?)?;
    Some(Diagnostic::new(Problem::Warning, fault).note(remedy))
}

/// Gives each checker the very text that is to be written, or else the one that confirms it.
fn confirm(
    runner: &Runner,
    derivation: &Derivation,
    settings: &Settings,
    certificates: &[Certificate],
    outcome: &mut Outcome,
) -> Result<(), Error> {
    let mut texts: Vec<(Checker, String)> = Vec::new();
    for checker in Checker::ALL {
        let (read, _) = checker.reads();
        if let Some(written) = certificates.iter().find(|certificate| certificate.format.name == read) {
            texts.push((checker, written.text.clone()));
        } else if certificates.iter().any(|certificate| certificate.format.confirmed_by == read) {
            let format = FORMATS
                .iter()
                .find(|format| format.name == read)
                .expect("a checker reads one of the formats");
            texts.push((checker, (format.backend)(settings).export(derivation)?));
        }
    }
    let runs = texts.iter().map(|(checker, text)| (*checker, Subject::Certificate(text))).collect_vec();
    runner.run_checkers(derivation, &runs, outcome);
    Ok(())
}
