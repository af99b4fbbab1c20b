//! One declaration, and its layout.

use pretty::{Arena, DocAllocator};
use unicode_width::UnicodeWidthStr;

use super::dialect::{Dialect, Kind, Visibility};
use crate::backends::backend::WIDTH;
use crate::logic::print::{Doc, UNTYPED, filled, outlined, render};

/// No one reads a text of more bytes.
const LONGEST_OUTLINE: usize = 20_000;

pub(super) struct Declaration {
    pub(super) kind: Kind,
    pub(super) name: String,
    pub(super) binders: Vec<String>,
    /// Its type.
    pub(super) statement: String,
    /// Each part starts a line.
    pub(super) value: Vec<String>,
}

/// Whom a part of a certificate is laid out for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Audience {
    People,
    Checker,
}

impl Audience {
    fn lay_out<'a>(self, arena: &'a Arena<'a>, text: &'a str) -> Doc<'a> {
        if self == Audience::People && text.len() <= LONGEST_OUTLINE {
            outlined(arena, text)
        } else {
            filled(arena, text)
        }
    }
}

impl Declaration {
    /// Lean gives a bare numeral its type last of all. In a proof that is too late: the term has been compared by then.
    /// `(t :)` makes it finish with `t` first.
    fn settle_types(&mut self) {
        if matches!(self.kind, Kind::Theorem | Kind::Lemma) {
            for part in self.value.iter_mut().filter(|part| part.contains(UNTYPED)) {
                *part = part.replace(UNTYPED[0], "(").replace(UNTYPED[1], " :)");
            }
        }
        for text in self.binders.iter_mut().chain([&mut self.statement]).chain(&mut self.value) {
            if text.contains(UNTYPED) {
                *text = text.replace(UNTYPED, "");
            }
        }
    }

    pub(super) fn write(
        mut self,
        dialect: &dyn Dialect,
        visibility: Visibility,
        [of_type, of_value]: [Audience; 2],
        out: &mut String,
    ) {
        self.settle_types();
        let arena = Arena::new();
        let form = dialect.form(self.kind, visibility);
        let lines = |text: &'static str| arena.intersperse(text.split('\n'), arena.hardline());
        let after_blank = |text| match of_type {
            Audience::People => (arena.line() + of_type.lay_out(&arena, text)).group(),
            Audience::Checker => arena.softline() + filled(&arena, text),
        };
        let binders = arena.concat(self.binders.iter().map(|binder| after_blank(binder)));
        let head = arena.text(form.modifier) + form.keyword + self.name.as_str();
        // So a search for the name of a theorem finds the start of its statement.
        let statement = if self.binders.is_empty() {
            arena.softline() + of_type.lay_out(&arena, &self.statement)
        } else {
            after_blank(&self.statement)
        };
        let head = head + binders + " :" + statement;
        let mut value = arena.nil();
        for part in &self.value {
            // Lean ends a case at the first line that is no deeper than its bar.
            let text = of_value.lay_out(&arena, part).nest(if part.starts_with("| ") { 2 } else { 0 });
            value = value
                + arena.hardline()
                + if dialect.misreads_value(self.kind, part) { text.parens() } else { text };
        }
        let whole = head.nest(4) + lines(form.before_value) + value.nest(2) + lines(form.after_value);
        let start = out.len();
        render(&whole, WIDTH, out);
        if out[start..].lines().any(|line| line.len() > WIDTH && line.width() > WIDTH) {
            let text = out.split_off(start);
            *out += &itertools::join(text.lines().map(within_width), "\n");
        }
    }
}

/// A line of one long word gives up its indentation, as far as it must.
fn within_width(line: &str) -> &str {
    let indentation = line.len() - line.trim_start().len();
    &line[line.width().saturating_sub(WIDTH).min(indentation.saturating_sub(1))..]
}

/// A type by itself, laid out as in a declaration. It leaves room for a keyword before it.
pub(super) fn type_text(statement: &str) -> String {
    const KEYWORD: usize = 20;
    let statement = statement.replace(UNTYPED, "");
    let arena = Arena::new();
    let mut text = String::new();
    render(&Audience::People.lay_out(&arena, &statement).nest(4), WIDTH - KEYWORD, &mut text);
    text
}
