//! One declaration, and its layout.

use pretty::{Arena, DocAllocator};

use super::dialect::{Dialect, Kind};
use crate::backends::backend::WIDTH;
use crate::logic::print::{filled, render};

pub(super) struct Declaration {
    pub(super) kind: Kind,
    pub(super) name: String,
    pub(super) binders: Vec<String>,
    /// Its type.
    pub(super) statement: String,
    /// Each part starts a line.
    pub(super) value: Vec<String>,
}

impl Declaration {
    pub(super) fn write(&self, dialect: &dyn Dialect, out: &mut String) {
        let arena = Arena::new();
        let form = dialect.form(self.kind);
        let lines = |text: &'static str| arena.intersperse(text.split('\n'), arena.hardline());
        let mut head = arena.text(form.keyword) + self.name.as_str();
        for binder in &self.binders {
            head = head + arena.softline() + filled(&arena, binder);
        }
        head = head + " :" + arena.softline() + filled(&arena, &self.statement);
        let mut value = arena.nil();
        for part in &self.value {
            let text = filled(&arena, part);
            value = value
                + arena.hardline()
                + if dialect.misreads_value(self.kind, part) { text.parens() } else { text };
        }
        render(
            &(head.nest(4) + lines(form.before_value) + value.nest(2) + lines(form.after_value)),
            WIDTH,
            out,
        );
    }
}

/// A type by itself, laid out as in a declaration.
pub(super) fn type_text(statement: &str) -> String {
    let arena = Arena::new();
    let mut text = String::new();
    render(&filled(&arena, statement).nest(4), WIDTH, &mut text);
    text
}
