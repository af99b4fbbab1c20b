//! From printed text to lines.
//!
//! Printers mark each place where a line may end with [`BREAK`], and `pretty` chooses among those.
//! A document has one node for each run between two marks: one for each sign would take longer to
//! lay out than a large proof takes to translate.

use pretty::{Arena, DocAllocator, DocBuilder};

pub(crate) type Doc<'a> = DocBuilder<'a, Arena<'a>>;

/// A blank at which a line may end. No name holds one.
pub(crate) const BREAK: char = '\n';

/// Fills each line with as many runs as fit.
pub(crate) fn filled<'a>(arena: &'a Arena<'a>, text: &'a str) -> Doc<'a> {
    arena.intersperse(text.split(BREAK), arena.softline())
}

pub(crate) fn render(doc: &Doc, width: usize, out: &mut String) {
    doc.render_fmt(width, out).expect("a string takes any text");
}

/// The text as one line.
pub(crate) fn unbroken(text: &str) -> String {
    text.replace(BREAK, " ")
}
