//! Reading the proofs of the Cyclist prover, with its definitions.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::input::{Content, Input};
use super::resolved::Resolved;
use crate::diagnostic::Error;
use crate::front::cyclist::{Texts, advice_on_dump, declarations};
use crate::front::{Sources, decode, read_file};

/// Reads what Cyclist's first-order prover prints, as one theorem `goal`.
#[derive(Clone, Debug)]
pub struct CyclistReader {
    name: String,
    path: Option<PathBuf>,
    definitions: Arc<String>,
    sequent: Option<String>,
}

impl CyclistReader {
    /// With the file of definitions that the prover had.
    ///
    /// # Errors
    /// If the file cannot be read.
    pub fn from_file(path: impl AsRef<Path>) -> Result<CyclistReader, Error> {
        let path = path.as_ref();
        let reader = CyclistReader::new(&path.display().to_string(), read_file(path)?)?;
        Ok(CyclistReader { path: Some(path.to_owned()), ..reader })
    }

    /// With definitions from memory. `name` is for messages.
    ///
    /// # Errors
    /// If they are past the limit on the size of a file.
    pub fn new(name: &str, definitions: impl Into<Vec<u8>>) -> Result<CyclistReader, Error> {
        let definitions = Arc::new(decode(name, definitions.into())?);
        Ok(CyclistReader { name: name.to_owned(), path: None, definitions, sequent: None })
    }

    /// Rejects a proof of anything but this sequent, which is in the prover's own notation.
    pub fn expecting(self, sequent: &str) -> CyclistReader {
        CyclistReader { sequent: Some(sequent.to_owned()), ..self }
    }

    /// Reads a file with the prover's output.
    ///
    /// # Errors
    /// If it cannot be read, holds no whole proof, or is past a limit; or if the definitions have a fault.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<Input, Error> {
        let path = path.as_ref();
        self.parse(&path.display().to_string(), read_file(path)?)
    }

    /// As [`CyclistReader::read`], from memory. `name` is for messages.
    ///
    /// # Errors
    /// As [`CyclistReader::read`].
    pub fn parse(&self, name: &str, output: impl Into<Vec<u8>>) -> Result<Input, Error> {
        let mut sources = Sources::default();
        let texts = Texts {
            output: sources.add(name, None, Arc::new(decode(name, output.into())?)),
            definitions: sources.add(&self.name, self.path.as_deref(), Arc::clone(&self.definitions)),
            sequent: self.sequent.as_ref().map(|text| sources.add("--sequent", None, Arc::new(text.clone()))),
        };
        let tree = declarations(&sources, texts)
            .map_err(|error| advice_on_dump(name).map_or(error, |own| own.in_file(name)))?;
        let resolved = Resolved::by(sources, |resolver| resolver.tree(tree))?;
        Ok(Input { content: Content::Proofs(Box::new(resolved)) })
    }
}
