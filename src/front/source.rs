//! Places in source files, and their way back to lines.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use crate::diagnostic::{Diagnostic, Place, Problem};

/// Some bytes of one file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    pub(super) file: u32,
    pub(super) start: u32,
    pub(super) end: u32,
}

/// A diagnostic whose place is still a span.
#[derive(Clone, Debug)]
pub(crate) struct Located {
    pub(super) span: Span,
    pub(super) diagnostic: Diagnostic,
}

impl Span {
    /// The span of something that no file holds.
    pub(crate) const NOWHERE: Span = Span { file: u32::MAX, start: 0, end: 0 };

    pub(super) fn to(self, last: Span) -> Span {
        Span { end: last.end.max(self.end), ..self }
    }

    pub(crate) fn file(self) -> u32 {
        self.file
    }

    pub(crate) fn is_in_first_file(self) -> bool {
        self.file == 0
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub(super) fn with(self, diagnostic: Diagnostic) -> Located {
        Located { span: self, diagnostic }
    }

    pub(super) fn error(self, message: impl Into<String>) -> Located {
        self.with(Diagnostic::new(Problem::Syntax, message))
    }

    /// For what is right in its own format, and is not read here.
    pub(super) fn unsupported(self, message: impl Into<String>) -> Located {
        self.with(Diagnostic::new(Problem::Unsupported, message))
    }
}

impl Located {
    pub(super) fn note(self, note: impl Into<String>) -> Located {
        self.span.with(self.diagnostic.note(note))
    }
}

#[derive(Clone, Debug)]
struct Source {
    name: String,
    path: Option<PathBuf>,
    text: Arc<String>,
    line_starts: OnceLock<Vec<usize>>,
    /// The numbers of the files that it includes itself.
    includes: Vec<u32>,
}

/// The file that was asked for, and those that it includes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sources(Vec<Source>);

impl Sources {
    /// Returns the number of the file, from 0.
    pub(crate) fn add(&mut self, name: &str, path: Option<&Path>, text: Arc<String>) -> u32 {
        let path = path.map(Path::to_owned);
        self.0.push(Source {
            name: name.to_owned(),
            path,
            text,
            line_starts: OnceLock::new(),
            includes: Vec::new(),
        });
        self.0.len() as u32 - 1
    }

    pub(super) fn len(&self) -> u32 {
        self.0.len() as u32
    }

    pub(super) fn note_include(&mut self, place: Span, included: u32) {
        if let Some(source) =
            self.0.get_mut(place.file as usize).filter(|own| !own.includes.contains(&included))
        {
            source.includes.push(included);
        }
    }

    pub(crate) fn includes(&self, file: u32) -> &[u32] {
        self.0.get(file as usize).map_or(&[], |source| &source.includes)
    }

    /// What the includes of an included file are relative to. A file of the built-in library has only a name.
    pub(crate) fn location(&self, file: u32) -> &Path {
        let source = &self.0[file as usize];
        source.path.as_deref().unwrap_or(Path::new(&source.name))
    }

    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.0.iter().filter_map(|source| source.path.as_deref())
    }

    pub(crate) fn whole(&self, file: u32) -> &str {
        &self.0[file as usize].text
    }

    pub(super) fn text(&self, span: Span) -> &str {
        self.0.get(span.file as usize).map_or("", |source| &source.text[span.range()])
    }

    /// The start of the text at a place, on one line.
    pub(super) fn excerpt(&self, span: Span) -> String {
        const LONGEST: usize = 60;
        let text = self.text(span);
        let start = &text[..text.floor_char_boundary(LONGEST)];
        itertools::join(start.split_whitespace(), " ") + if start.len() < text.len() { "…" } else { "" }
    }

    pub(super) fn locate(&self, located: Located) -> Diagnostic {
        located.diagnostic.at(self.place(located.span))
    }

    pub(crate) fn place(&self, span: Span) -> Option<Place> {
        const CONTEXT: usize = 200;
        let source = self.0.get(span.file as usize)?;
        let text = source.text.as_str();
        let starts = source
            .line_starts
            .get_or_init(|| [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect());
        let start = span.start as usize;
        let line = starts.partition_point(|&line_start| line_start <= start);
        let line_start = starts[line - 1];
        let line_end = starts.get(line).map_or(text.len(), |next| next - 1);
        let from = text.ceil_char_boundary(line_start.max(start.saturating_sub(CONTEXT)));
        let to = text.floor_char_boundary(line_end.min(start + CONTEXT));
        let end = (span.end as usize).clamp(start, to);
        // Control characters would shift the marks, or act on a terminal.
        let shown = |part: &str| part.replace(char::is_control, " ");
        let before = shown(&text[from..start]);
        let marked = shown(&text[start..end]);
        Some(Place {
            file: source.name.clone(),
            line,
            column: text[line_start..start].chars().count() + 1,
            marked: before.len()..before.len() + marked.len(),
            text: before + &marked + &shown(&text[end..to]),
        })
    }
}
