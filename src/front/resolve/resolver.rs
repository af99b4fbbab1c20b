//! The loop over declarations, and includes.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use itertools::Itertools;

use super::definitions::Symbols;
use super::later::{Later, mentions};
use super::scope::{FileScope, NamedType, Resolved, Scope, Variables};
use super::steps::{Around, Steps};
use super::types::mentioned_types;
use crate::diagnostic::{Diagnostic, Error, ErrorKind};
use crate::front::cyc::Reader;
use crate::front::document::{Author, Document, Item, Rules};
use crate::front::files::{decode, read_file};
use crate::front::library;
use crate::front::source::{Sources, Span};
use crate::front::tree::{Declaration, Step, SymbolDeclaration, TypeDeclaration, Word};
use crate::kernel::Signature;
use crate::limits;
use crate::logic::{Logic, Name, Sort, SortKind, Statement, Store, Symbol};
use crate::support::{Map, Set, deep};

/// After this many, further errors are most likely echoes.
const MOST_ERRORS: usize = 100;

/// Makes one document of one file and all that it includes.
pub(crate) struct Resolver<'r> {
    store: &'r mut Store,
    sources: &'r mut Sources,
    rules: &'static dyn Rules,
    symbols: Symbols<'r>,
    fact_places: Map<Name, Span>,
    items: Vec<Item>,
    errors: Vec<Diagnostic>,
    has_limits: bool,
    /// The files being read, outermost first, each with its name.
    open: Vec<(Option<PathBuf>, String)>,
    /// Each with its number.
    finished: Map<PathBuf, (u32, FileScope)>,
}

/// One file being read.
#[derive(Default)]
struct File {
    folder: PathBuf,
    names: Names,
    /// The theorem whose steps are being read, and those steps.
    theorem: Option<Item>,
    steps: Steps,
    /// The symbols that were declared before their turn, as an earlier definition mentions them.
    early: Set<String>,
    early_types: Set<String>,
}

/// All that a [`Scope`] keeps of a file from one declaration to the next.
#[derive(Default)]
struct Names {
    file: FileScope,
    variables: Variables,
    has_limits: bool,
}

impl Names {
    fn of(store: &mut Store, logic: Logic, symbols: &[Symbol]) -> Names {
        let constructors = store.datatypes().flat_map(|own| store.constructors(store.generic_sort(own)));
        let mut symbols =
            symbols.iter().chain(constructors).map(|&symbol| store.generic(symbol)).collect_vec();
        symbols.retain(|&symbol| store.has_a_quoted_name(symbol));
        let symbols =
            symbols.into_iter().map(|symbol| (store.name(&store.quoted_name(symbol)), symbol)).collect();
        let named_type = |sort: Sort| match *store.sort_kind(sort) {
            SortKind::Uninterpreted(name) => Some((name, NamedType::Uninterpreted)),
            SortKind::Data(datatype, _) => {
                Some((store.find_name(store.datatype_name(datatype))?, NamedType::Data(datatype)))
            }
            SortKind::Nat | SortKind::Int | SortKind::Parameter(_) | SortKind::Function(..) => None,
        };
        Names {
            file: FileScope {
                types: store.sorts().filter_map(named_type).collect(),
                logic,
                symbols,
                ..FileScope::default()
            },
            ..Names::default()
        }
    }

    fn scope<'s>(&'s mut self, store: &'s mut Store, sources: &'s Sources) -> Scope<'s> {
        Scope {
            store,
            sources,
            file: &mut self.file,
            variables: &mut self.variables,
            has_limits: self.has_limits,
        }
    }
}

/// The statement of a theorem that no user wrote, on symbols that the store has already.
pub(crate) fn statement(
    store: &mut Store,
    theorem: &Step,
    symbols: &[Symbol],
) -> Result<Statement, Diagnostic> {
    statement_among(Names::of(store, Logic::Classical, symbols), store, theorem)
}

/// The statement of a built-in lemma. No name of the user's means anything in it.
pub(crate) fn built_in_statement(store: &mut Store, lemma: &Step) -> Result<Statement, Diagnostic> {
    statement_among(Names::default(), store, lemma)
}

fn statement_among(mut names: Names, store: &mut Store, theorem: &Step) -> Result<Statement, Diagnostic> {
    let sources = &Sources::default();
    names
        .scope(store, sources)
        .typed_statement(&theorem.sequent, &theorem.label)
        .map_err(|error| sources.locate(error))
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
        rules: &'static dyn Rules,
    ) -> Resolver<'r> {
        Resolver {
            store,
            sources,
            rules,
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
        text: Arc<String>,
    ) -> Result<Document, Error> {
        let scope = self.read_cyc(name, path, text);
        self.finish(scope.logic)
    }

    pub(crate) fn tree<'t>(
        mut self,
        tree: impl IntoIterator<Item = Declaration<'t>, IntoIter: Clone>,
    ) -> Result<Document, Error> {
        let scope = self.declarations(File::default(), tree.into_iter().map(Ok));
        self.finish(scope.logic)
    }

    /// Theorems on symbols that the store has already.
    pub(crate) fn theorems(
        mut self,
        steps: Vec<Step>,
        logic: Logic,
        symbols: &[Symbol],
    ) -> Result<Vec<Item>, Error> {
        let file = File { names: Names::of(self.store, logic, symbols), ..File::default() };
        self.declarations(file, steps.into_iter().map(|step| Ok(Declaration::Theorem(step))));
        Ok(self.finish(logic)?.items)
    }

    /// A definition on symbols that the store has already. Returns its symbol, and how many cases that has.
    pub(crate) fn definition(
        mut self,
        declaration: SymbolDeclaration,
        symbols: &[Symbol],
    ) -> Result<(Symbol, usize), Error> {
        let name = self.store.name(&declaration.name.text);
        let file = File { names: Names::of(self.store, Logic::Intuitionistic, symbols), ..File::default() };
        let scope = self.declarations(file, std::iter::once(Ok(Declaration::Symbol(declaration))));
        let document = self.finish(scope.logic)?;
        let symbol = scope.symbols[&name];
        Ok((symbol, document.case_spans.get(&symbol).map_or(1, Vec::len)))
    }

    fn finish(mut self, logic: Logic) -> Result<Document, Error> {
        if self.errors.is_empty() {
            self.symbols.finish(self.store);
            Ok(Document { logic, items: self.items, case_spans: self.symbols.spans })
        } else {
            Err(Error::of(self.errors))
        }
    }

    fn read_cyc(&mut self, name: &str, path: Option<&Path>, text: Arc<String>) -> FileScope {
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
        mut entries: impl Iterator<Item = Resolved<Declaration<'t>>> + Clone,
    ) -> FileScope {
        file.names.has_limits = self.has_limits;
        let mut later = None;
        while let Some(entry) = entries.next() {
            // After an error it is unclear which theorem a step belongs to.
            if !matches!(entry, Ok(Declaration::Step(_))) {
                self.end_declaration(&mut file);
            }
            if later.is_none() && entry.as_ref().is_ok_and(|declaration| self.looks_ahead(&file, declaration))
            {
                later = Some(Later::of(entries.clone().flatten()));
            }
            let result = entry.and_then(|declaration| {
                let read = self.declaration(&mut file, &declaration, later.as_ref());
                read.and(self.admit_symbols_of(&mut file, &declaration))
            });
            self.note(result);
            if self.has_given_up() {
                break;
            }
        }
        self.end_declaration(&mut file);
        file.names.file
    }

    fn note(&mut self, result: Resolved<()>) {
        if let Err(error) = result {
            self.errors.push(self.sources.locate(error));
        }
    }

    fn has_given_up(&self) -> bool {
        let is_final = |error: &Diagnostic| error.kind() != Some(ErrorKind::Rejected);
        self.symbols.lacks_sorts
            || self.errors.len() >= MOST_ERRORS
            || self.errors.last().is_some_and(is_final)
    }

    fn end_declaration(&mut self, file: &mut File) {
        let steps = std::mem::take(&mut file.steps).finish();
        self.items.extend(file.theorem.take().map(|theorem| Item { steps, ..theorem }));
        let result = file.names.scope(self.store, self.sources).refuse_glued_successors();
        if !self.has_given_up() {
            self.note(result);
        }
    }

    fn is_declared(&self, file: &File, name: &str) -> bool {
        self.store.find_name(name).is_some_and(|name| file.names.file.symbols.contains_key(&name))
    }

    fn is_type_declared(&self, file: &File, name: &str) -> bool {
        self.store.find_name(name).is_some_and(|name| file.names.file.types.contains_key(&name))
    }

    /// Whether a declaration mentions something that may come later.
    fn looks_ahead(&self, file: &File, declaration: &Declaration) -> bool {
        if let Declaration::Type(own) = declaration {
            return mentioned_types(own)
                .into_iter()
                .any(|name| name != own.name.text && !self.is_type_declared(file, name));
        }
        let Declaration::Symbol(symbol) = declaration else { return false };
        mentions(symbol).iter().any(|own| own.name != symbol.name.text && !self.is_declared(file, own.name))
    }

    /// Declares a type, after the later ones that it needs.
    fn datatype<'t>(
        &mut self,
        file: &mut File,
        own: &TypeDeclaration<'t>,
        later: Option<&Later<'t>>,
    ) -> Resolved<()> {
        if file.early_types.remove(&*own.name.text) {
            return Ok(());
        }
        let groups = later.map_or_else(
            || vec![vec![own]],
            |later| later.type_groups(own, |name| self.is_type_declared(file, name)),
        );
        for group in groups {
            file.early_types.extend(
                group
                    .iter()
                    .filter(|other| other.name.text != own.name.text)
                    .map(|other| other.name.text.to_string()),
            );
            self.symbols.types(&mut file.names.scope(self.store, self.sources), &group)?;
        }
        Ok(())
    }

    /// Declares a symbol, after the later ones that it needs.
    fn symbol<'t>(&mut self, file: &mut File, symbol: &SymbolDeclaration<'t>, later: Option<&Later<'t>>) {
        if file.early.remove(&*symbol.name.text) {
            return;
        }
        let groups = match later {
            Some(later) => later.groups(symbol, |name| self.is_declared(file, name)),
            None => vec![vec![symbol]],
        };
        for group in groups {
            let others = group.iter().filter(|other| other.name.text != symbol.name.text);
            file.early.extend(others.map(|other| other.name.text.to_string()));
            let mut scope = file.names.scope(self.store, self.sources);
            scope.start_sequent();
            let result = self.symbols.group(&mut scope, &group, &mut self.fact_places);
            self.note(result);
            if self.symbols.lacks_sorts {
                break;
            }
        }
    }

    fn declaration<'t>(
        &mut self,
        file: &mut File,
        declaration: &Declaration<'t>,
        later: Option<&Later<'t>>,
    ) -> Resolved<()> {
        let logic = file.names.file.logic;
        let symbols_before = self.store.extent().symbols;
        let scope = &mut file.names.scope(self.store, self.sources);
        match declaration {
            Declaration::Logic(logic) => scope.file.logic = *logic,
            Declaration::Include(path) => self.include(file, path)?,
            Declaration::Type(own) => self.datatype(file, own, later)?,
            Declaration::Symbol(symbol) => self.symbol(file, symbol, later),
            Declaration::Assumption { name: word, sequent } => {
                let name = scope.new_name(word, &mut self.fact_places)?;
                self.items.push(Item {
                    name,
                    file: word.span.file,
                    symbols_before,
                    author: Author::User,
                    logic,
                    statement: scope.typed_statement(sequent, word)?,
                    steps: Vec::new(),
                });
            }
            Declaration::Theorem(step) => {
                let name = scope.new_name(&step.label, &mut self.fact_places)?;
                let statement = scope.typed_statement(&step.sequent, &step.label)?;
                let around = Around { facts: &self.fact_places, rules: self.rules };
                file.steps.start(scope, step, &statement, around)?;
                file.theorem = Some(Item {
                    name,
                    file: step.label.span.file,
                    symbols_before,
                    author: Author::User,
                    logic,
                    statement,
                    steps: Vec::new(),
                });
            }
            Declaration::Step(step) => {
                file.steps.add(scope, step, Around { facts: &self.fact_places, rules: self.rules })?
            }
        }
        Ok(())
    }

    /// Has the kernel check the symbols that the text of a fact or a step has brought, even if that is in error.
    fn admit_symbols_of(&mut self, file: &mut File, declaration: &Declaration) -> Resolved<()> {
        let (Declaration::Assumption { name, .. }
        | Declaration::Theorem(Step { label: name, .. })
        | Declaration::Step(Step { label: name, .. })) = declaration
        else {
            return Ok(());
        };
        if !self.store.has_sorts() && file.names.variables.new_choice_functions.is_empty() {
            return Ok(());
        }
        self.symbols.admit_made(&mut file.names.scope(self.store, self.sources), name.span)
    }

    fn include(&mut self, file: &mut File, word: &Word) -> Resolved<()> {
        let mut path = file.folder.join(&*word.text);
        let mut built_in = None;
        if (library::is_built_in(&path) || path.symlink_metadata().is_err())
            && let Some((own_path, text)) = library::built_in(&file.folder, &word.text, file.names.file.logic)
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
            let number = self.sources.len();
            let included = deep(|| self.read_cyc(&name, Some(&path), Arc::new(text)));
            self.finished.insert(identity.clone(), (number, included));
        }
        let (number, included) = &self.finished[&identity];
        self.sources.note_include(word.span, *number);
        file.names.file.symbols.extend(&included.symbols);
        file.names.file.types.extend(&included.types);
        for (shape, &symbol) in &included.choice_functions {
            file.names.file.choice_functions.entry(shape.clone()).or_insert(symbol);
        }
        if !file.names.file.logic.includes(included.logic) {
            let error = word.span.error("an intuitionistic file cannot include a classical one");
            return Err(error.note("start this file with `logic classical`"));
        }
        Ok(())
    }
}
