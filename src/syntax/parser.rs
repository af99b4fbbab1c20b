//! The parser's state, its loop over declarations, and includes.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use smallvec::SmallVec;

use super::expansion::Expansions;
use super::lexer::{Token, next_token, stray_hint};
use super::{Document, Sources, Span, decode, read_file};
use crate::diagnostic::{Diagnostic, Error, ErrorKind, Problem};
use crate::limits;
use crate::logic::{Logic, Map, Name, OrderedMap, Store, Symbol, deep};

pub(super) type Parsed<T> = Result<T, Diagnostic>;

/// After this many, further syntax errors are most likely echoes.
const MAX_ERRORS: usize = 100;

type Scope = OrderedMap<Name, Symbol>;

/// A few things that stand with commas between them.
pub(super) type Items<T> = SmallVec<[T; 8]>;

/// The variables of the declaration being read.
#[derive(Default)]
pub(super) struct Variables {
    /// Where each first stands, and the number of the last sequent that has it.
    seen: OrderedMap<Name, (Span, usize)>,
    sequent: usize,
    in_sequent: usize,
}

impl Variables {
    pub(super) fn start_sequent(&mut self) {
        (self.sequent, self.in_sequent) = (self.sequent + 1, 0);
    }

    /// Returns how many the sequent has so far.
    pub(super) fn note(&mut self, name: Name, span: Span) -> usize {
        let (_, last) = self.seen.entry(name).or_insert((span, 0));
        self.in_sequent += usize::from(std::mem::replace(last, self.sequent) != self.sequent);
        self.in_sequent
    }
}

/// What all the files of one document share.
pub(super) struct Shared<'w> {
    pub(super) store: &'w mut Store,
    pub(super) sources: &'w mut Sources,
    pub(super) document: Document,
    pub(super) errors: Vec<Diagnostic>,
    pub(super) symbol_spans: Map<Name, Span>,
    pub(super) fact_spans: Map<Name, Span>,
    pub(super) expansions: Expansions,
    /// The files being read, outermost first, each with its name.
    open: Vec<(Option<PathBuf>, String)>,
    finished: Map<PathBuf, (Logic, Scope)>,
}

pub(super) struct Parser<'p, 'w> {
    pub(super) shared: &'p mut Shared<'w>,
    text: &'p str,
    folder: PathBuf,
    pub(super) token: Token,
    pub(super) span: Span,
    pub(super) previous: Span,
    pub(super) logic: Logic,
    /// Only what this file declares or includes, so that it reads the same wherever it is included.
    pub(super) scope: Scope,
    pub(super) variables: Variables,
    nesting: u32,
}

/// Reads a file and all that it includes. Includes are relative to `path`, else to the current folder.
pub(crate) fn parse(
    store: &mut Store,
    sources: &mut Sources,
    name: &str,
    path: Option<&Path>,
    text: String,
) -> Result<Document, Error> {
    let mut shared = Shared {
        store,
        sources,
        document: Document::default(),
        errors: Vec::new(),
        symbol_spans: Map::default(),
        fact_spans: Map::default(),
        expansions: Expansions::default(),
        open: Vec::new(),
        finished: Map::default(),
    };
    shared.document.logic = shared.file(name.to_owned(), path, text).0;
    if shared.errors.is_empty() { Ok(shared.document) } else { Err(Error { diagnostics: shared.errors }) }
}

impl Shared<'_> {
    fn file(&mut self, name: String, path: Option<&Path>, text: String) -> (Logic, Scope) {
        let text = Arc::new(text);
        let file = self.sources.add(name.clone(), path.map(Path::to_owned), Arc::clone(&text));
        self.open.push((path.and_then(|path| path.canonicalize().ok()), name));
        let (token, span) = next_token(&text, file, 0);
        let mut parser = Parser {
            shared: self,
            text: &text,
            folder: path.and_then(Path::parent).unwrap_or(Path::new("")).to_owned(),
            token,
            span,
            previous: span,
            logic: Logic::Intuitionistic,
            scope: Scope::default(),
            variables: Variables::default(),
            nesting: 0,
        };
        parser.declarations();
        let result = (parser.logic, parser.scope);
        self.open.pop();
        result
    }

    pub(super) fn has_given_up(&self) -> bool {
        let is_final = |error: &Diagnostic| error.kind() != Some(ErrorKind::Rejected);
        self.errors.len() >= MAX_ERRORS || self.errors.last().is_some_and(is_final)
    }
}

impl<'p> Parser<'p, '_> {
    pub(super) fn store(&mut self) -> &mut Store {
        self.shared.store
    }

    pub(super) fn source(&self, span: Span) -> &'p str {
        &self.text[span.start as usize..span.end as usize]
    }

    pub(super) fn advance(&mut self) -> Span {
        self.previous = self.span;
        (self.token, self.span) = next_token(self.text, self.span.file, self.span.end);
        self.previous
    }

    pub(super) fn eat(&mut self, token: Token) -> bool {
        let is_there = self.token == token;
        if is_there {
            self.advance();
        }
        is_there
    }

    pub(super) fn at_label(&self) -> bool {
        self.token == Token::Name && next_token(self.text, self.span.file, self.span.end).0 == Token::Colon
    }

    pub(super) fn bytes_left(&self) -> usize {
        self.text.len() - self.span.end as usize
    }

    /// Whether a `,` or a `)` stands right after the token.
    pub(super) fn ends_argument(&self) -> bool {
        matches!(self.text.as_bytes().get(self.span.end as usize), Some(b',' | b')'))
    }

    pub(super) fn place(&self, span: Span, diagnostic: Diagnostic) -> Diagnostic {
        diagnostic.at(self.shared.sources.place(span))
    }

    pub(super) fn error(&self, span: Span, message: impl Into<String>) -> Diagnostic {
        self.place(span, Diagnostic::new(Problem::Syntax, message))
    }

    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        let found = match self.token {
            Token::End => "the end of the file".to_owned(),
            Token::Stray(char) if !char.is_ascii_graphic() => {
                format!("`{}` (U+{:04X})", char.escape_debug(), char as u32)
            }
            _ => format!("`{}`", self.source(self.span)),
        };
        let hint = if let Token::Stray(char) = self.token { stray_hint(char) } else { None };
        self.error(self.span, format!("expected {what}, found {found}")).notes_from(hint.map(str::to_owned))
    }

    pub(super) fn expect(&mut self, token: Token, what: &str) -> Parsed<Span> {
        if self.token == token { Ok(self.advance()) } else { Err(self.expected(what)) }
    }

    pub(super) fn name(&mut self, what: &str) -> Parsed<(Name, Span)> {
        let text = self.source(self.span);
        if self.token != Token::Name && text.starts_with(|char: char| char.is_ascii_alphabetic()) {
            return Err(self.expected(what).note(format!("`{text}` is a reserved word")));
        }
        let span = self.expect(Token::Name, what)?;
        Ok((self.store().name(text), span))
    }

    /// One or more items with commas between them.
    pub(super) fn separated<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Items<T>> {
        let mut items = Items::new();
        items.push(item(self)?);
        while self.eat(Token::Comma) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Items in round brackets, or none if no bracket follows.
    pub(super) fn bracketed<T>(&mut self, item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Items<T>> {
        if !self.eat(Token::Open) || self.eat(Token::Close) {
            return Ok(Items::new());
        }
        let items = self.separated(item)?;
        self.expect(Token::Close, "`,` or `)`")?;
        Ok(items)
    }

    pub(super) fn too_deep(&self) -> Diagnostic {
        self.place(self.span, limits::exceeded("nesting", format!("{} levels", limits::NESTING)))
    }

    pub(super) fn nested<T>(&mut self, body: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.nesting >= limits::NESTING {
            return Err(self.too_deep());
        }
        self.nesting += 1;
        let result = deep(|| body(self));
        self.nesting -= 1;
        result
    }

    pub(super) fn declared_twice(&self, span: Span, first: Span) -> Diagnostic {
        let first = self
            .shared
            .sources
            .place(first)
            .map(|at| format!("it is first declared at {}:{}", at.file, at.line));
        self.error(span, format!("`{}` is declared twice", self.source(span))).notes_from(first)
    }

    fn declarations(&mut self) {
        if self.token == Token::End && self.shared.open.len() == 1 {
            let error = self.error(self.span, "the file is empty: it declares nothing");
            self.shared.errors.push(error);
        }
        let first = self.span;
        while self.token != Token::End && !self.shared.has_given_up() {
            self.variables.seen.clear();
            self.variables.start_sequent();
            let start = self.span;
            let result = match self.token {
                Token::Logic => self.logic_line(start == first),
                Token::Include => self.include(),
                Token::Predicate => self.predicate(),
                Token::Function => self.function(),
                Token::Assume => self.assumption(),
                Token::Theorem => self.theorem(),
                _ => Err(self.expected("`theorem`, `assume`, `predicate`, `function` or `include`")),
            };
            if let Err(error) = result.and_then(|()| self.refuse_glued_successors()) {
                self.shared.errors.push(error);
                while !self.token.starts_declaration() && !self.shared.has_given_up() {
                    self.advance();
                }
            }
        }
    }

    fn logic_line(&mut self, is_first: bool) -> Parsed<()> {
        let span = self.advance();
        if !is_first {
            return Err(self.error(span, "`logic` must come first in its file"));
        }
        self.logic = match self.source(self.span) {
            "classical" => Logic::Classical,
            "intuitionistic" => Logic::Intuitionistic,
            _ => return Err(self.expected("`classical` or `intuitionistic`")),
        };
        self.advance();
        Ok(())
    }

    fn include(&mut self) -> Parsed<()> {
        self.advance();
        let span = self.expect(Token::Quoted, "a path in quotes")?;
        let path = self.folder.join(self.source(span).trim_matches('"'));
        let name = path.display().to_string();
        let identity = path.canonicalize().unwrap_or_else(|_| path.clone());
        if let Some(first) = self.shared.open.iter().position(|(open, _)| open.as_ref() == Some(&identity)) {
            let names: Vec<&str> = self.shared.open[first..].iter().map(|(_, name)| name.as_str()).collect();
            return Err(self.error(span, format!("a loop of includes: {} -> {name}", names.join(" -> "))));
        }
        if !self.shared.finished.contains_key(&identity) {
            if self.shared.open.len() > limits::INCLUDE_DEPTH {
                return Err(
                    self.place(span, limits::exceeded("the depth of includes", limits::INCLUDE_DEPTH))
                );
            }
            let text = read_file(&path).and_then(|bytes| decode(&name, bytes));
            let text = text.map_err(|error| self.place(span, error))?;
            let included = deep(|| self.shared.file(name, Some(&path), text));
            self.shared.finished.insert(identity.clone(), included);
        }
        let (logic, scope) = &self.shared.finished[&identity];
        self.scope.extend(scope);
        if *logic == Logic::Classical && self.logic != Logic::Classical {
            return Err(self
                .error(span, "an intuitionistic file cannot include a classical one")
                .note("start this file with `logic classical`"));
        }
        Ok(())
    }

    /// The paper's `Sx` and `S0` would silently be new variables.
    fn refuse_glued_successors(&self) -> Parsed<()> {
        let store = &*self.shared.store;
        let is_known = |name: Name| self.variables.seen.contains_key(&name) || self.scope.contains_key(&name);
        for (&name, &(span, _)) in &self.variables.seen {
            let text = store.text(name);
            for count in 1..=text.len() - text.trim_start_matches('S').len() {
                let rest = &text[count..];
                let is_numeral = !rest.is_empty() && rest.bytes().all(|byte| byte.is_ascii_digit());
                if is_numeral || store.find_name(rest).is_some_and(is_known) {
                    return Err(self
                        .error(span, format!("`{text}` would be a new variable, not a successor"))
                        .note(format!(
                            "write `{}{rest}` with a space, or rename the variable",
                            "S ".repeat(count)
                        )));
                }
            }
        }
        Ok(())
    }
}
