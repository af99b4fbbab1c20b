//! A command or a term of a script that is read as it comes. It keeps its text, as the script does not stay.

use std::sync::Arc;

use itertools::Itertools;

use super::expressions::{Expression, Piece, read};
use crate::diagnostic::Diagnostic;
use crate::front::source::Located;
use crate::support::descendants;

#[derive(Clone)]
pub(crate) struct Excerpt {
    pub(crate) text: Arc<str>,
    /// Where it starts in the script.
    pub(crate) line: usize,
    pub(crate) column: usize,
}

impl Excerpt {
    /// Other text, that messages put in its place.
    pub(crate) fn with_text(&self, text: &str) -> Excerpt {
        Excerpt { text: text.into(), ..*self }
    }

    fn position(&self, offset: usize) -> (usize, usize) {
        let before = &self.text[..self.text.floor_char_boundary(offset)];
        match before.rsplit_once('\n') {
            Some((_, last)) => (self.line + before.matches('\n').count(), last.chars().count() + 1),
            None => (self.line, self.column + before.chars().count()),
        }
    }

    /// For an expression that was read from its text.
    pub(super) fn part(&self, part: Piece) -> Excerpt {
        let (line, column) = self.position(part.span.range().start);
        Excerpt { text: self.text[part.span.range()].into(), line, column }
    }

    fn place_at(&self, offset: usize, diagnostic: Diagnostic) -> Diagnostic {
        let (line, column) = self.position(offset);
        diagnostic.at(None).in_file(&format!("line {line} column {column}"))
    }

    /// Puts the place of its start into a message.
    pub(crate) fn place(&self, diagnostic: Diagnostic) -> Diagnostic {
        self.place_at(0, diagnostic)
    }

    /// For an error in a text that has so many bytes before this one.
    pub(super) fn locate(&self, error: Located, before: usize) -> Diagnostic {
        self.place_at(error.span.range().start.saturating_sub(before), error.diagnostic)
    }

    /// All that may be names which it uses. A tester stands for its constructor too.
    pub(crate) fn symbols(&self) -> Vec<String> {
        let all = read(&self.text, 0).map(|(all, _)| all).unwrap_or_default();
        let parts = all.iter().flat_map(|whole| descendants(whole, Expression::items));
        let symbols = parts.filter_map(Expression::as_symbol);
        symbols
            .flat_map(|name| [Some(name), name.strip_prefix("is-")])
            .flatten()
            .unique()
            .map(String::from)
            .collect()
    }
}
