//! `--lean-dir` and `--coq-dir`: a folder of modules.

use std::path::{Path, PathBuf};

use super::arguments::Export;
use super::runner::Runner;
use crate::backends::{Coq, Format, ModuleWriter, Project, SourceModule};
use crate::diagnostic::Error;
use crate::pipeline::built_in_lemmas;
use crate::verify::Checker;

pub(super) struct Certificate {
    pub(super) format: &'static Format,
    pub(super) path: PathBuf,
    pub(super) text: String,
}

pub(super) struct Folder {
    pub(super) checker: Checker,
    pub(super) path: PathBuf,
    pub(super) project: Project,
}

/// The last part of a path, also if that is `.`.
fn prefix(folder: &Path) -> String {
    let whole = if folder.file_name().is_some() { Ok(folder.to_owned()) } else { folder.canonicalize() };
    whole.unwrap_or_default().file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// Those that a call asks for.
pub(super) fn folders(
    runner: &Runner,
    arguments: &Export,
    sources: &[SourceModule],
) -> Result<Vec<Folder>, Error> {
    let lemmas = built_in_lemmas()?;
    let folder = |checker: Checker, writer: &dyn ModuleWriter, path: &PathBuf| -> Result<Folder, Error> {
        Ok(Folder {
            checker,
            path: path.clone(),
            project: Project::of(writer, &prefix(path), &lemmas, sources)?,
        })
    };
    let lean = arguments.lean_dir.iter().map(|path| folder(Checker::Lean, &runner.lean, path));
    let coq = arguments.coq_dir.iter().map(|path| folder(Checker::Coq, &Coq::default(), path));
    lean.chain(coq).collect()
}

impl Folder {
    pub(super) fn certificates(&self) -> impl Iterator<Item = Certificate> + '_ {
        let extension = self.checker.profile().extension;
        self.project.modules.iter().map(move |module| Certificate {
            format: Format::named(self.checker.profile().format),
            path: self.path.join(format!("{}.{extension}", module.name)),
            text: module.text(),
        })
    }
}
