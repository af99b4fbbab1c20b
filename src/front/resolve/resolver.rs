//! The loop over declarations, and includes.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::definitions::Symbols;
use super::scope::{FileScope, Resolved, Scope, Variables};
use super::steps::Steps;
use crate::diagnostic::{Diagnostic, Error, ErrorKind};
use crate::front::cyc::Reader;
use crate::front::document::{Document, Item};
use crate::front::files::{decode, read_file};
use crate::front::library;
use crate::front::source::{Sources, Span};
use crate::front::tree::{Declaration, Word};
use crate::kernel::Signature;
use crate::limits;
use crate::logic::{Logic, Name, Store};
use crate::support::{Map, deep};

/// After this many, further errors are most likely echoes.
const MOST_ERRORS: usize = 100;

/// Makes one document of one file and all that it includes.
pub(crate) struct Resolver<'r> {
    store: &'r mut Store,
    sources: &'r mut Sources,
    symbols: Symbols<'r>,
    fact_places: Map<Name, Span>,
    items: Vec<Item>,
    errors: Vec<Diagnostic>,
    has_limits: bool,
    /// The files being read, outermost first, each with its name.
    open: Vec<(Option<PathBuf>, String)>,
    finished: Map<PathBuf, FileScope>,
}

/// One file being read.
#[derive(Default)]
struct File {
    folder: PathBuf,
    scope: FileScope,
    variables: Variables,
    /// The theorem whose steps are being read, and those steps.
    theorem: Option<Item>,
    steps: Steps,
}

/// What all paths to one file have in common.
fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

impl<'r> Resolver<'r> {
    pub(crate) fn new(
        store: &'r mut Store,
        signature: &'r mut Signature,
        sources: &'r mut Sources,
    ) -> Resolver<'r> {
        Resolver {
            store,
            sources,
            symbols: Symbols::new(signature),
            fact_places: Map::default(),
            items: Vec::new(),
            errors: Vec::new(),
            has_limits: true,
            open: Vec::new(),
            finished: Map::default(),
        }
    }

    /// For a tree that a reader makes up, and that no one wrote.
    pub(crate) fn without_limits(self) -> Resolver<'r> {
        Resolver { has_limits: false, ..self }
    }

    /// Includes are relative to `path`, else to the current folder.
    pub(crate) fn cyc_file(
        mut self,
        name: &str,
        path: Option<&Path>,
        text: String,
    ) -> Result<Document, Error> {
        let scope = self.read_cyc(name, path, text);
        self.finish(scope.logic)
    }

    pub(crate) fn tree<'t>(
        mut self,
        tree: impl IntoIterator<Item = Declaration<'t>>,
    ) -> Result<Document, Error> {
        let scope = self.declarations(File::default(), tree.into_iter().map(Ok));
        self.finish(scope.logic)
    }

    fn finish(mut self, logic: Logic) -> Result<Document, Error> {
        self.symbols.admit_uninterpreted(self.store);
        if self.errors.is_empty() {
            Ok(Document { logic, items: self.items })
        } else {
            Err(Error::of(self.errors))
        }
    }

    fn read_cyc(&mut self, name: &str, path: Option<&Path>, text: String) -> FileScope {
        let text = Arc::new(text);
        let number =
            self.sources.add(name, path.filter(|path| !library::is_built_in(path)), Arc::clone(&text));
        let mut reader = Reader::new(&text, number).peekable();
        if self.open.is_empty() && reader.peek().is_none() {
            self.note(Err(
                Span { file: number, start: 0, end: 0 }.error("the file is empty: it declares nothing")
            ));
        }
        self.open.push((path.map(identity), name.to_owned()));
        let folder = path.and_then(Path::parent).unwrap_or(Path::new("")).to_owned();
        let scope = self.declarations(File { folder, ..File::default() }, reader);
        self.open.pop();
        scope
    }

    fn declarations<'t>(
        &mut self,
        mut file: File,
        entries: impl Iterator<Item = Resolved<Declaration<'t>>>,
    ) -> FileScope {
        for entry in entries {
            // After an error it is unclear which theorem a step belongs to.
            if !matches!(entry, Ok(Declaration::Step(_))) {
                self.end_declaration(&mut file);
            }
            let result = entry.and_then(|declaration| self.declaration(&mut file, &declaration));
            self.note(result);
            if self.has_given_up() {
                break;
            }
        }
        self.end_declaration(&mut file);
        file.scope
    }

    fn note(&mut self, result: Resolved<()>) {
        if let Err(error) = result {
            self.errors.push(self.sources.locate(error));
        }
    }

    fn has_given_up(&self) -> bool {
        let is_final = |error: &Diagnostic| error.kind() != Some(ErrorKind::Rejected);
        self.errors.len() >= MOST_ERRORS || self.errors.last().is_some_and(is_final)
    }

    fn end_declaration(&mut self, file: &mut File) {
        let steps = std::mem::take(&mut file.steps).finish();
        self.items.extend(file.theorem.take().map(|theorem| Item { steps, ..theorem }));
        let mut scope = Scope {
            store: self.store,
            sources: self.sources,
            file: &mut file.scope,
            variables: &mut file.variables,
            has_limits: self.has_limits,
        };
        let result = scope.refuse_glued_successors();
        if !self.has_given_up() {
            self.note(result);
        }
    }

    fn declaration(&mut self, file: &mut File, declaration: &Declaration) -> Resolved<()> {
        let logic = file.scope.logic;
        let scope = &mut Scope {
            store: self.store,
            sources: self.sources,
            file: &mut file.scope,
            variables: &mut file.variables,
            has_limits: self.has_limits,
        };
        match declaration {
            Declaration::Logic(logic) => scope.file.logic = *logic,
            Declaration::Include(path) => self.include(file, path)?,
            Declaration::Predicate { name, parameters, body } => {
                self.symbols.predicate(scope, name, parameters, body.as_ref())?;
            }
            Declaration::Function { name, patterns, cases } => {
                self.symbols.function(scope, name, patterns, cases)?
            }
            Declaration::Assumption { name: word, sequent } => {
                let name = scope.new_name(word, &mut self.fact_places)?;
                self.items.push(Item {
                    name,
                    file: word.span.file,
                    logic,
                    statement: scope.statement(sequent, word)?,
                    steps: Vec::new(),
                });
            }
            Declaration::Theorem(step) => {
                let name = scope.new_name(&step.label, &mut self.fact_places)?;
                let statement = scope.statement(&step.sequent, &step.label)?;
                file.steps.start(scope, step, &statement, &self.fact_places)?;
                file.theorem =
                    Some(Item { name, file: step.label.span.file, logic, statement, steps: Vec::new() });
            }
            Declaration::Step(step) => file.steps.add(scope, step, &self.fact_places)?,
        }
        Ok(())
    }

    fn include(&mut self, file: &mut File, word: &Word) -> Resolved<()> {
        let mut path = file.folder.join(&*word.text);
        let mut built_in = None;
        if (library::is_built_in(&path) || path.symlink_metadata().is_err())
            && let Some((own_path, text)) = library::built_in(&file.folder, &word.text)
        {
            path = own_path;
            built_in = Some(text);
        }
        let name = path.display().to_string();
        let identity = identity(&path);
        if let Some(first) = self.open.iter().position(|(open, _)| open.as_ref() == Some(&identity)) {
            let names = itertools::join(self.open[first..].iter().map(|(_, name)| name), " -> ");
            return Err(word.span.error(format!("a loop of includes: {names} -> {name}")));
        }
        if !self.finished.contains_key(&identity) {
            if self.open.len() > limits::INCLUDE_DEPTH {
                return Err(word.span.with(limits::exceeded("the depth of includes", limits::INCLUDE_DEPTH)));
            }
            let hint = word.text.starts_with("library/").then(library::listing);
            let text = built_in
                .map_or_else(|| read_file(&path), |text| Ok(text.into()))
                .and_then(|bytes| decode(&name, bytes))
                .map_err(|error| word.span.with(error.notes_from(hint)))?;
            let included = deep(|| self.read_cyc(&name, Some(&path), text));
            self.finished.insert(identity.clone(), included);
        }
        let included = &self.finished[&identity];
        file.scope.symbols.extend(&included.symbols);
        if included.logic == Logic::Classical && file.scope.logic != Logic::Classical {
            let error = word.span.error("an intuitionistic file cannot include a classical one");
            return Err(error.note("start this file with `logic classical`"));
        }
        Ok(())
    }
}
