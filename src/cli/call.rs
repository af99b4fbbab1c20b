//! What a call reads and writes, and whether that can be done.

use std::path::{Path, PathBuf};

use super::arguments::{Call, Command, Show, Verify};
use super::outputs::refuse_clashes;
use super::streams::is_standard;
use crate::diagnostic::Error;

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
        match self {
            Command::Export(export) => export
                .certificates
                .0
                .iter()
                .map(|(_, path)| path.as_path())
                .chain(export.manifest.as_deref())
                .collect(),
            Command::Show(show) => show.pictures.0.iter().map(|(_, path)| path.as_path()).collect(),
            Command::Translate { output, .. } => vec![output],
            Command::Check { .. }
            | Command::Verify(_)
            | Command::Report { .. }
            | Command::Completions { .. }
            | Command::Man => Vec::new(),
        }
    }

    /// Whether standard output is for something other than verdicts.
    pub(super) fn prints_a_result(&self) -> bool {
        matches!(self, Command::Report { .. }) || self.outputs().into_iter().any(is_standard)
    }

    /// How often a file moves the progress bar.
    pub(super) fn stages(&self) -> usize {
        match self {
            Command::Completions { .. } | Command::Man => 0,
            Command::Check { .. } => 2,
            Command::Translate { .. } | Command::Report { .. } | Command::Show(_) => 3,
            Command::Verify(_) => 4,
            Command::Export(export) => 4 + usize::from(export.verify),
        }
    }
}

impl Call {
    /// What the parser of arguments cannot see.
    pub(super) fn validate(&self) -> Result<(), Error> {
        let files = self.command.files();
        if files.iter().filter(|file| is_standard(file)).count() > 1 {
            return Err(Error::usage("standard input, `-`, can be read only once"));
        }
        let on_stdout = self.command.outputs().into_iter().filter(|path| is_standard(path)).count();
        let json_holds_it = matches!(self.command, Command::Translate { .. });
        if on_stdout + usize::from(self.shared.json && !json_holds_it) > 1 {
            return Err(Error::usage(
                "only one output can go to standard output, and `--json` counts as one",
            ));
        }
        if matches!(&self.command, Command::Verify(verify) if !verify.certificate.is_empty() && files.len() > 1)
        {
            return Err(Error::usage("`--certificate` belongs to one FILE"));
        }
        refuse_clashes(&self.command.outputs(), files)
    }
}
