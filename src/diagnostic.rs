//! One type for every message about an input, and the error that carries them.

use std::any::Any;
use std::fmt;
use std::ops::Range;

use annotate_snippets::{Level, Renderer, Snippet};
use itertools::Itertools;

/// Why there is no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is wrong: its syntax, a step, or its traces; or a checker said no.
    Rejected,
    /// A wrong call, or a file that cannot be read or written.
    Usage,
    /// A limit was reached, or a checker gave no answer.
    NoVerdict,
}

impl ErrorKind {
    /// The exit code of the command line.
    pub fn exit_code(self) -> u8 {
        match self {
            ErrorKind::Rejected => 1,
            ErrorKind::Usage => 2,
            ErrorKind::NoVerdict => 3,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Problem {
    Syntax,
    Type,
    Definition,
    Step,
    Refuted,
    Trace,
    Graph,
    Usage,
    File,
    Limit,
    Unsupported,
    Internal,
    Warning,
}

/// A place in a source file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Place {
    /// The name of the file.
    pub file: String,
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
    /// The text of the line, cut short if it is long.
    pub text: String,
    /// The bytes of `text` that are meant.
    pub(crate) marked: Range<usize>,
}

/// The value of each variable and constant, by its name.
pub(crate) type Counterexample = Vec<(String, String)>;

/// One error or warning.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    problem: Problem,
    message: String,
    place: Option<Box<Place>>,
    notes: Vec<String>,
    counterexample: Option<Box<[(String, String)]>>,
}

/// Keeps a message about a huge formula readable.
const LONGEST_MESSAGE: usize = 2_000;

/// The text, cut short with `…` if it has more characters than this.
pub(crate) fn clipped(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

impl Diagnostic {
    pub(crate) fn new(problem: Problem, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            problem,
            message: clipped(&message.into(), LONGEST_MESSAGE),
            place: None,
            notes: Vec::new(),
            counterexample: None,
        }
    }

    /// A stage made something that its checker refuses.
    pub(crate) fn internal(what: impl fmt::Display) -> Diagnostic {
        Diagnostic::new(Problem::Internal, format!("internal error: {what}"))
            .note("this is a fault of unravel and says nothing about the proof; please report it")
    }

    pub(crate) fn of_panic(panic: &(dyn Any + Send)) -> Diagnostic {
        let message =
            panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Diagnostic::internal(message.unwrap_or("a panic"))
    }

    pub(crate) fn at(mut self, place: Option<Place>) -> Diagnostic {
        self.place = place.map(Box::new);
        self
    }

    /// For a message that has no line to point at.
    pub(crate) fn in_file(mut self, name: &str) -> Diagnostic {
        self.message = format!("{name}: {}", self.message);
        self
    }

    pub(crate) fn note(mut self, note: impl Into<String>) -> Diagnostic {
        self.notes.push(clipped(&note.into(), LONGEST_MESSAGE));
        self
    }

    pub(crate) fn notes_from(self, notes: impl IntoIterator<Item = String>) -> Diagnostic {
        notes.into_iter().fold(self, Diagnostic::note)
    }

    /// Adds the values at which a sequent is false, as a note too if there are any.
    pub(crate) fn refuted_at(mut self, mut values: Counterexample) -> Diagnostic {
        values.sort();
        let text = values.iter().map(|(name, value)| format!("{name} = {value}")).join(", ");
        self.counterexample = Some(values.into());
        self.notes_from((!text.is_empty()).then(|| format!("counterexample: the sequent is false at {text}")))
    }

    /// For a definition that another format allows, and ours does not.
    pub(crate) fn unsupported_if_definition(mut self) -> Diagnostic {
        if matches!(self.problem, Problem::Definition | Problem::Type) {
            self.problem = Problem::Unsupported;
        }
        self
    }

    /// The name and the value of each variable and constant, if it shows a sequent to be false.
    pub fn counterexample(&self) -> Option<&[(String, String)]> {
        self.counterexample.as_deref()
    }

    /// One word for what went wrong: `syntax`, `definition`, `step`, `refuted`, `trace`, `graph`, `usage`,
    /// `file`, `limit`, `unsupported`, `internal` or `warning`.
    pub fn code(&self) -> &'static str {
        match self.problem {
            Problem::Syntax => "syntax",
            Problem::Type => "type",
            Problem::Definition => "definition",
            Problem::Step => "step",
            Problem::Refuted => "refuted",
            Problem::Trace => "trace",
            Problem::Graph => "graph",
            Problem::Usage => "usage",
            Problem::File => "file",
            Problem::Limit => "limit",
            Problem::Unsupported => "unsupported",
            Problem::Internal => "internal",
            Problem::Warning => "warning",
        }
    }

    /// What it means for the run; `None` for a warning.
    pub fn kind(&self) -> Option<ErrorKind> {
        match self.problem {
            Problem::Warning => None,
            Problem::Usage | Problem::File => Some(ErrorKind::Usage),
            Problem::Limit | Problem::Unsupported | Problem::Internal => Some(ErrorKind::NoVerdict),
            Problem::Syntax
            | Problem::Type
            | Problem::Definition
            | Problem::Step
            | Problem::Refuted
            | Problem::Trace
            | Problem::Graph => Some(ErrorKind::Rejected),
        }
    }

    pub(crate) fn is_limit(&self) -> bool {
        self.problem == Problem::Limit
    }

    /// Its first line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Where it points.
    pub fn place(&self) -> Option<&Place> {
        self.place.as_deref()
    }

    /// Its further lines.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    pub(crate) fn render(&self, colour: bool) -> String {
        let level = if self.problem == Problem::Warning { Level::Warning } else { Level::Error };
        let mut message = level.title(&self.message);
        if let Some(place) = &self.place {
            let snippet = Snippet::source(&place.text).line_start(place.line).origin(&place.file);
            message = message.snippet(snippet.annotation(level.span(place.marked.clone())));
        }
        let message = message.footers(self.notes.iter().map(|note| Level::Note.title(note)));
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        renderer.term_width(1_000).render(message).to_string()
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.render(false))
    }
}

/// Everything that stopped a run.
#[derive(Clone, Debug)]
pub struct Error {
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl Error {
    pub(crate) fn of(diagnostics: Vec<Diagnostic>) -> Error {
        Error { diagnostics }
    }

    pub(crate) fn in_file(self, name: &str) -> Error {
        Error::of(self.diagnostics.into_iter().map(|diagnostic| diagnostic.in_file(name)).collect())
    }

    /// Counts the lines from below so many, which the user has not written. A place among those is dropped.
    pub(crate) fn below_lines(mut self, lines: usize) -> Error {
        for diagnostic in &mut self.diagnostics {
            diagnostic.place.take_if(|place| place.line <= lines);
            diagnostic.place.iter_mut().for_each(|place| place.line -= lines);
        }
        self
    }

    /// For a place that has room for one message.
    pub(crate) fn into_first(self) -> Diagnostic {
        let first = self.diagnostics.into_iter().find(|own| own.kind().is_some());
        first.unwrap_or_else(|| Diagnostic::internal("an error has no cause"))
    }

    /// Why there is no result. One sure rejection outweighs a limit elsewhere.
    pub fn kind(&self) -> ErrorKind {
        self.diagnostics.iter().filter_map(Diagnostic::kind).min().unwrap_or(ErrorKind::NoVerdict)
    }

    /// Its messages, in the order of the source.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    pub(crate) fn usage(message: impl Into<String>) -> Error {
        Diagnostic::new(Problem::Usage, message).into()
    }

    /// The error of a back end that cannot express a derivation.
    pub fn unsupported(message: impl Into<String>) -> Error {
        Diagnostic::new(Problem::Limit, message).into()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}", self.diagnostics.iter().format("\n"))
    }
}

impl std::error::Error for Error {}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Error {
        Error { diagnostics: vec![diagnostic] }
    }
}

/// A hint that names the candidate closest to a misspelt word, if one is close.
pub(crate) fn did_you_mean<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
    // A file with many wrong names and many right ones must not cost their product.
    const CONSIDERED: usize = 2_000;
    if word.len() > 100 {
        return None;
    }
    let word = word.to_lowercase();
    let scored = candidates.into_iter().take(CONSIDERED).filter(|other| other.len() <= 200);
    let (distance, nearest) =
        scored.map(|other| (strsim::osa_distance(&word, &other.to_lowercase()), other)).min()?;
    (distance <= word.chars().count() / 2 + 1).then(|| format!("did you mean `{nearest}`?"))
}
