//! A folder of modules: one for each source file, and one for what they share.

use super::backend::Backend;
use super::proof_terms::Exports;
use crate::diagnostic::{Diagnostic, Error, Problem};
use crate::kernel::Derivation;
use crate::support::Map;

/// The module with the prelude and the built-in lemmas. It is the same in every project of one prefix.
pub(super) const SHARED: &str = "HA";

/// One source file, checked and translated as if it had been asked for.
pub(crate) struct SourceModule {
    /// For messages.
    pub(crate) file: String,
    /// Its stem.
    pub(crate) name: String,
    /// The stems of the files that it includes itself.
    pub(crate) includes: Vec<String>,
    pub(crate) derivation: Derivation,
}

impl SourceModule {
    pub(super) fn imports(&self) -> impl Iterator<Item = &str> {
        [SHARED].into_iter().chain(self.includes.iter().map(String::as_str))
    }
}

#[derive(Clone)]
pub(crate) struct Module {
    pub(crate) name: String,
    /// Its imports, which hold nothing of the user's but the names of files.
    pub(crate) header: String,
    pub(crate) body: String,
}

impl Module {
    pub(crate) fn text(&self) -> String {
        format!("{}{}", self.header, self.body)
    }
}

pub(crate) trait ModuleWriter: Backend {
    /// Why no module, and no prefix, can have this name.
    fn name_fault(&self, name: &str) -> Option<&'static str>;
    /// The prefixes of the checker's own libraries, which a folder of that name would hide.
    fn libraries(&self) -> &'static [&'static str];
    fn shared(&self, prefix: &str, lemmas: &Derivation) -> Result<Module, Error>;
    fn module(
        &self,
        source: &SourceModule,
        prefix: &str,
        imported: &Exports,
    ) -> Result<(Module, Exports), Error>;
}

pub(crate) struct Project {
    pub(crate) prefix: String,
    /// Each after those that it imports.
    pub(crate) modules: Vec<Module>,
    /// Those of the last, which imports all others.
    pub(crate) exports: Exports,
}

fn refuse_names(writer: &dyn ModuleWriter, prefix: &str, sources: &[SourceModule]) -> Result<(), Error> {
    let refusal =
        |message: String, note: &str| Err(Diagnostic::new(Problem::Usage, message).note(note).into());
    let hides = writer.libraries().contains(&prefix).then_some("a library of the checker has that name");
    if let Some(fault) = writer.name_fault(prefix).or(hides) {
        return refusal(
            format!("the folder `{}` cannot be the prefix of modules", prefix.escape_debug()),
            fault,
        );
    }
    // Some file systems do not tell `Sum` from `sum`.
    let mut owners: Map<String, &str> = Map::from_iter([(SHARED.to_lowercase(), "the shared machinery")]);
    for SourceModule { file, name, .. } in sources {
        if let Some(other) = owners.insert(name.to_lowercase(), file) {
            let message = format!("{file} and {other} would both be the module `{}`", name.escape_debug());
            return refusal(message, "a module is named by the stem of its file, so rename one");
        }
        if let Some(fault) = writer.name_fault(name) {
            return refusal(format!("{file} cannot be the module `{}`", name.escape_debug()), fault);
        }
    }
    Ok(())
}

impl Project {
    /// Each source comes after those that it includes. `lemmas` has all built-in lemmas.
    pub(crate) fn of(
        writer: &dyn ModuleWriter,
        prefix: &str,
        lemmas: &Derivation,
        sources: &[SourceModule],
    ) -> Result<Project, Error> {
        refuse_names(writer, prefix, sources)?;
        let mut modules = vec![writer.shared(prefix, lemmas)?];
        let mut exports: Map<&str, Exports> = Map::default();
        for source in sources {
            let imported = Exports::joined(source.includes.iter().map(|name| &exports[name.as_str()]))?;
            imported.refuse_other_order(&source.derivation, &source.file)?;
            let (module, own) = writer.module(source, prefix, &imported)?;
            modules.push(module);
            exports.insert(&source.name, own);
        }
        let exports = sources.last().and_then(|last| exports.remove(last.name.as_str())).unwrap_or_default();
        Ok(Project { prefix: prefix.to_owned(), modules, exports })
    }
}
