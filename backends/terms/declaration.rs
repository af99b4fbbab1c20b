//! One declaration, and its layout.

use pretty::{Arena, DocAllocator};

use super::{Dialect, Form};
use crate::backends::WIDTH;
use crate::logic::print::{filled, render};

pub(super) struct Declaration<'a> {
    pub(super) form: Form,
    pub(super) name: &'a str,
    pub(super) binders: Vec<&'a str>,
    pub(super) kind: &'a str,
    /// Each part starts a line.
    pub(super) value: Vec<&'a str>,
}

impl Declaration<'_> {
    pub(super) fn write(&self, dialect: &Dialect, out: &mut String) {
        let (arena, form) = (Arena::new(), self.form);
        let space = arena.softline().into_doc();
        let spaced = |text| arena.nil() + space + filled(&arena, text);
        let binders = arena.concat(self.binders.iter().copied().map(spaced));
        let head = arena.text(form.keyword) + self.name + binders + " :" + spaced(self.kind);
        let mut value = arena.nil();
        for part in &self.value {
            let first_word = part.split_whitespace().next();
            let is_misread = form.before_value.ends_with(":=") && first_word == dialect.misread_first_word;
            let text = filled(&arena, part);
            value = value + arena.hardline() + if is_misread { text.parens() } else { text };
        }
        let lines = |text: &'static str| arena.intersperse(text.split('\n'), arena.hardline());
        render(
            &(head.nest(4) + lines(form.before_value) + value.nest(2) + lines(form.after_value)),
            WIDTH,
            out,
        );
    }
}

/// A type by itself, laid out as in a declaration.
pub(super) fn type_text(kind: &str) -> String {
    let (arena, mut text) = (Arena::new(), String::new());
    render(&filled(&arena, kind).nest(4), WIDTH, &mut text);
    text
}
