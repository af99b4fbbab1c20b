//! What a call reads and writes, and whether that can be done.

use std::path::{Path, PathBuf};

use super::arguments::{Call, Command, Export, Show, Verify};
use super::outputs::{is_standard_output, refuse_clashes};
use super::streams::is_standard;
use crate::backends::UserModules;
use crate::diagnostic::Error;

impl Command {
    pub(super) fn files(&self) -> &[PathBuf] {
        match self {
            Command::Check { files } | Command::Verify(Verify { files, .. }) => files,
            Command::Export(export) => std::slice::from_ref(&export.file),
            Command::Prove { file, .. }
            | Command::Translate { file, .. }
            | Command::Report { file }
            | Command::Show(Show { file, .. }) => std::slice::from_ref(file),
            Command::Completions { .. } | Command::Man | Command::Solve(_) | Command::Tactic => &[],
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
            Command::Prove { output, .. } | Command::Translate { output, .. } => vec![output],
            Command::Check { .. }
            | Command::Verify(_)
            | Command::Report { .. }
            | Command::Completions { .. }
            | Command::Man
            | Command::Solve(_)
            | Command::Tactic => Vec::new(),
        }
    }

    /// Whether standard output is for something other than verdicts.
    pub(super) fn prints_a_result(&self) -> bool {
        let draws_as_text = matches!(self, Command::Show(show) if show.pictures.0.is_empty());
        matches!(self, Command::Report { .. })
            || draws_as_text
            || self.outputs().into_iter().any(is_standard_output)
    }

    /// How often a file moves the progress bar.
    pub(super) fn stages(&self) -> usize {
        match self {
            Command::Completions { .. } | Command::Man | Command::Solve(_) | Command::Tactic => 0,
            Command::Check { .. } | Command::Prove { .. } => 2,
            Command::Translate { .. } | Command::Report { .. } | Command::Show(_) => 3,
            Command::Verify(_) => 4,
            Command::Export(export) if export.verify => 5,
            Command::Export(_) => 4,
        }
    }
}

impl Export {
    pub(super) fn has_folders(&self) -> bool {
        self.lean_dir.is_some() || self.coq_dir.is_some()
    }

    pub(super) fn user_modules(&self) -> Result<UserModules, Error> {
        UserModules::new(&self.imports, &self.bindings)
    }

    fn validate(&self, is_one_theorem: bool) -> Result<(), Error> {
        let can_import = self.certificates.0.iter().any(|(format, _)| ["lean", "coq"].contains(&format.name));
        if !self.user_modules()?.is_empty() && (!can_import || self.has_folders()) {
            return Err(Error::usage(
                "`--import` and `--bind` are for `--lean` or `--coq`, and not for a folder of modules",
            ));
        }
        let has_lean =
            self.lean_dir.is_some() || self.certificates.0.iter().any(|(format, _)| format.name == "lean");
        if self.module && !has_lean {
            return Err(Error::usage("`--module` is for Lean, so it needs `--lean` or `--lean-dir`"));
        }
        if self.has_folders() && is_standard(&self.file) {
            return Err(Error::usage(
                "a module is named by its file, so a folder of them needs one, and not `-`",
            ));
        }
        if self.has_folders() && is_one_theorem {
            return Err(Error::usage(
                "a module has all of its file, so `--theorem` cannot go with a folder of them",
            ));
        }
        for folder in self.lean_dir.iter().chain(&self.coq_dir) {
            if is_standard(folder) || folder.exists() && !folder.is_dir() {
                return Err(Error::usage(format!("cannot write into {}: it is no folder", folder.display())));
            }
        }
        Ok(())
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
        let json_holds_it = matches!(self.command, Command::Prove { .. } | Command::Translate { .. });
        if on_stdout + usize::from(self.shared.json && !json_holds_it) > 1 {
            return Err(Error::usage(
                "only one output can go to standard output, and `--json` counts as one",
            ));
        }
        if matches!(&self.command, Command::Verify(verify) if !verify.certificate.is_empty() && files.len() > 1)
        {
            return Err(Error::usage("`--certificate` belongs to one FILE"));
        }
        if self.shared.sequent.is_some() && self.shared.defs.is_none() {
            return Err(Error::usage("`--sequent` is for a proof by Cyclist, so it needs `--defs`"));
        }
        if let Command::Export(export) = &self.command {
            export.validate(self.shared.theorem.is_some())?;
        }
        refuse_clashes(&self.command.outputs(), files)
    }
}
