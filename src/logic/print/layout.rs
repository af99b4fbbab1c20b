//! From printed text to lines.
//!
//! Printers mark each place where a line may end with [`BREAK`], and `pretty` chooses among those.
//! A document has one node for each run between two marks: one for each sign would take longer to
//! lay out than the proof takes to check.

use pretty::{Arena, DocAllocator, DocBuilder};

pub(crate) type Doc<'a> = DocBuilder<'a, Arena<'a>>;

/// A blank at which a line may end. No name holds one.
pub(crate) const BREAK: char = '\n';

/// Fills each line with as many runs as fit.
pub(crate) fn filled<'a>(arena: &'a Arena<'a>, text: &'a str) -> Doc<'a> {
    let (space, mut start) = (arena.softline().into_doc(), 0);
    let ends = memchr::memchr_iter(BREAK as u8, text.as_bytes()).chain([text.len()]);
    arena.intersperse(ends.map(|end| &text[std::mem::replace(&mut start, end + 1)..end]), space)
}

pub(crate) fn render(doc: &Doc, width: usize, out: &mut String) {
    doc.render_fmt(width, out).expect("a string takes any text");
}

/// The text as one line.
pub(crate) fn unbroken(text: String) -> String {
    if !text.contains(BREAK) {
        return text;
    }
    let (arena, mut line) = (Arena::new(), String::with_capacity(text.len()));
    render(&filled(&arena, &text), isize::MAX as usize / 2, &mut line);
    line
}
