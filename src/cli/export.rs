//! The command `export`.

use std::path::{Path, PathBuf};

use itertools::Itertools;
use rayon::prelude::*;

use super::arguments::Export;
use super::folders::{Certificate, Folder, folders};
use super::manifest::{Origin, Written, manifest};
use super::outcome::Outcome;
use super::outputs::{refuse_clashes, write_all};
use super::runner::Runner;
use super::streams::{is_standard, unwritable};
use crate::Checked;
use crate::backends::{Format, Settings, UserModules};
use crate::diagnostic::{Diagnostic, Error, Problem};
use crate::kernel::Derivation;
use crate::pipeline::Includes;
use crate::verify::{Checker, Subject};

/// `includes` is set if the call names a folder.
pub(super) fn export(
    runner: &Runner,
    arguments: &Export,
    checked: Checked,
    includes: Option<Includes>,
    origin: &Origin,
    outcome: &mut Outcome,
) -> Result<(), Error> {
    let (derivation, folders) =
        runner.stage("translating", outcome, || translate(runner, arguments, checked, includes))?;
    let wanted = &arguments.certificates.0;
    let file_names =
        wanted.iter().filter_map(|(format, path)| Some((format.name, file_name(path)?))).collect();
    let settings = Settings { lean: runner.lean.clone(), modules: arguments.user_modules()?, file_names };
    let write = |(format, path): &(&'static Format, PathBuf)| -> Result<Certificate, Error> {
        Ok(Certificate { format, path: path.clone(), text: (format.export)(&settings, &derivation)? })
    };
    let mut certificates: Vec<Certificate> =
        runner.stage("exporting", outcome, || wanted.par_iter().map(write).collect::<Result<_, _>>())?;
    outcome.diagnostics.extend(certificates.iter().filter_map(file_name_warning));
    if arguments.verify {
        let texts = texts_to_confirm(&derivation, &settings, &certificates)?;
        let files =
            texts.iter().map(|(checker, text)| (*checker, subject(*checker, text, &settings.modules)));
        let projects = folders.iter().map(|folder| (folder.checker, Subject::Project(&folder.project)));
        runner.run_checkers(&derivation, &files.chain(projects).collect_vec(), outcome);
        if outcome.failure().is_some() {
            return Ok(());
        }
    }
    certificates.extend(folders.iter().flat_map(Folder::certificates));
    let written = Written { certificates: &certificates, folders: &folders, modules: &settings.modules };
    let manifest = match &arguments.manifest {
        Some(path) => Some((path.clone(), manifest(runner, &derivation, origin, &written, outcome)?)),
        None => None,
    };
    let files = certificates.into_iter().map(|Certificate { path, text, .. }| (path, text)).chain(manifest);
    let (paths, texts): (Vec<PathBuf>, Vec<String>) = files.unzip();
    let paths = paths.iter().map(PathBuf::as_path).collect_vec();
    // The files of a folder were not known when the call was checked.
    if !folders.is_empty() {
        refuse_clashes(&paths, &[&origin.included[..], std::slice::from_ref(&arguments.file)].concat())?;
    }
    for folder in &folders {
        std::fs::create_dir_all(&folder.path).map_err(|error| unwritable(folder.path.display(), &error))?;
    }
    write_all(&paths.into_iter().zip(texts).collect_vec(), &mut outcome.written)
}

fn translate(
    runner: &Runner,
    arguments: &Export,
    checked: Checked,
    includes: Option<Includes>,
) -> Result<(Derivation, Vec<Folder>), Error> {
    let Some(includes) = includes else { return Ok((checked.translate_with_types()?, Vec::new())) };
    if !arguments.certificates.0.is_empty() {
        checked.require_theorem()?;
    }
    let mut sources = includes.modules(&arguments.file, checked)?;
    let folders = folders(runner, arguments, &sources)?;
    Ok((sources.pop().expect("the input is the last module").derivation, folders))
}

fn subject<'s>(checker: Checker, text: &'s str, modules: &'s UserModules) -> Subject<'s> {
    if modules.is_empty() || checker == Checker::Tptp {
        Subject::Certificate(text)
    } else {
        Subject::Beside(text, modules)
    }
}

fn file_name(path: &Path) -> Option<String> {
    if is_standard(path) { None } else { Some(path.file_name()?.to_string_lossy().into_owned()) }
}

fn file_name_warning(certificate: &Certificate) -> Option<Diagnostic> {
    let [fault, remedy] = (certificate.format.file_name_fault)(&file_name(&certificate.path)?)?;
    Some(Diagnostic::new(Problem::Warning, fault).note(remedy))
}

/// Each checker gets the very text that is to be written, or else the one that confirms it.
fn texts_to_confirm(
    derivation: &Derivation,
    settings: &Settings,
    certificates: &[Certificate],
) -> Result<Vec<(Checker, String)>, Error> {
    let mut texts: Vec<(Checker, String)> = Vec::new();
    for checker in Checker::ALL {
        let read = checker.profile().format;
        if let Some(written) = certificates.iter().find(|certificate| certificate.format.name == read) {
            texts.push((checker, written.text.clone()));
        } else if certificates.iter().any(|certificate| certificate.format.confirmed_by == read) {
            texts.push((checker, (Format::named(read).export)(settings, derivation)?));
        }
    }
    Ok(texts)
}
