//! Each file of an input as a derivation of its own, for a folder of modules.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;

use super::checked::Checked;
use super::input::{Content, Input};
use super::options::Options;
use super::resolved::Resolved;
use crate::backends::SourceModule;
use crate::diagnostic::{Diagnostic, Error};
use crate::front::Sources;
use crate::front::cyc::Reader;
use crate::support::OrderedMap;

struct IncludedFile {
    path: PathBuf,
    text: Arc<String>,
    includes: Vec<String>,
}

/// The files that an input includes, directly or not.
#[derive(Default)]
pub(crate) struct Includes {
    /// By number, each after those that it includes.
    files: OrderedMap<u32, IncludedFile>,
    /// The stems of those that the input includes itself.
    own: Vec<String>,
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

impl Input {
    pub(crate) fn includes(&self) -> Includes {
        let mut includes = Includes::default();
        if let Content::Proofs(resolved) = &self.content {
            includes.own = includes.collect(&resolved.sources, 0);
        }
        includes
    }
}

impl Includes {
    /// Adds all that a file includes, and returns the stems of those that it includes itself.
    fn collect(&mut self, sources: &Sources, file: u32) -> Vec<String> {
        let mut stems = Vec::new();
        for &included in sources.includes(file) {
            let path = sources.location(included).to_owned();
            stems.push(stem(&path));
            if !self.files.contains_key(&included) {
                let includes = self.collect(sources, included);
                let text = Arc::new(sources.whole(included).to_owned());
                self.files.insert(included, IncludedFile { path, text, includes });
            }
        }
        stems
    }

    /// The included files, and then the input, which is at `path`.
    pub(crate) fn modules(self, path: &Path, input: Checked) -> Result<Vec<SourceModule>, Error> {
        let options = input.options.clone();
        let files: Vec<IncludedFile> = self.files.into_values().collect();
        let results: Vec<_> = files.into_par_iter().map(|file| file.module(&options)).collect();
        let mut modules: Vec<SourceModule> = results.into_iter().collect::<Result<_, _>>()?;
        let derivation = input.translate_module()?;
        modules.push(SourceModule {
            file: path.display().to_string(),
            name: stem(path),
            includes: self.own,
            derivation,
        });
        Ok(modules)
    }
}

impl IncludedFile {
    fn module(self, options: &Options) -> Result<SourceModule, Error> {
        let IncludedFile { path, text, includes } = self;
        let file = path.display().to_string();
        let is_empty = Reader::new(&text, 0).next().is_none();
        let resolved = Resolved::by(Sources::default(), |resolver| {
            if is_empty { resolver.tree([]) } else { resolver.cyc_file(&file, Some(&path), text) }
        })?;
        let input = Input { content: Content::Proofs(Box::new(Resolved { is_cyc: true, ..resolved })) };
        let alone = |error: Error| {
            let note = format!("as a module, {file} sees only the files that it includes");
            let noted = |diagnostic: &Diagnostic| diagnostic.clone().note(&note);
            Error::of(error.diagnostics().iter().map(noted).collect())
        };
        let derivation = input.check(options).and_then(Checked::translate_module).map_err(alone)?;
        Ok(SourceModule { file, name: stem(&path), includes, derivation })
    }
}
