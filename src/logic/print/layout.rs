//! From printed text to lines.
//!
//! What people read is laid out by its structure, in `outline.rs`. That takes longer than a large proof takes to
//! translate, so the lines of such a one are filled: printers mark some blanks with [`BREAK`], and `pretty` chooses
//! among those.

use pretty::{Arena, DocAllocator, DocBuilder};

pub(crate) type Doc<'a> = DocBuilder<'a, Arena<'a>>;

/// A blank at which a line may end. No name holds one.
pub(crate) const BREAK: char = '\n';

/// A longer run may end at any blank.
const LONGEST_RUN: usize = 80;

/// Fills each line with as many runs as fit.
pub(crate) fn filled<'a>(arena: &'a Arena<'a>, text: &'a str) -> Doc<'a> {
    let words = |run: &'a str| run.splitn(if run.len() > LONGEST_RUN { usize::MAX } else { 1 }, ' ');
    arena.intersperse(text.split(BREAK).flat_map(words), arena.softline())
}

pub(crate) fn render(doc: &Doc, width: usize, out: &mut String) {
    doc.render_fmt(width, out).expect("a string takes any text");
}

/// The text as one line.
pub(crate) fn unbroken(text: &str) -> String {
    text.replace(BREAK, " ")
}
