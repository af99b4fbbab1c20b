//! From a text with marks to lines.
//!
//! What people read is laid out by its structure: a part that does not fit its line breaks at its loosest sign, and
//! the parts below that are laid out in turn. That takes longer than a large proof takes to translate, so the lines of
//! such a one are only filled.

use pretty::{Arena, DocAllocator, DocBuilder};
use unicode_width::UnicodeWidthStr;

use crate::support::deep;

/// No one reads a text of more bytes.
const LONGEST_OUTLINE: usize = 20_000;
/// Deeper parts are not indented further, so that there is room for them.
const MOST_INDENTS: usize = 16;
/// An argument that is longer has its own line, if the whole application needs more than one.
const LONG_ARGUMENT: usize = 40;
const INDENT: usize = 2;

type Doc<'a> = DocBuilder<'a, Arena<'a>>;

/// Whom a part of a certificate is laid out for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Audience {
    People,
    Checker,
}

/// How the parts of a block stand, if they do not fit one line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    /// Each line takes as many as fit.
    Packed,
    /// As [`Shape::Packed`], but each long one stands alone.
    Call,
    /// Each has a line.
    Stacked,
    /// As [`Shape::Stacked`], with no indentation.
    Flush,
}

#[derive(Clone, Copy)]
pub(super) enum Mark {
    /// A blank between two parts of a block, at which a line may end.
    Gap,
    NewLine,
    Open(Shape),
    Close,
}

#[derive(Default)]
pub(super) struct Draft {
    pub(super) text: String,
    /// Each with its offset in the text.
    marks: Vec<(usize, Mark)>,
}

impl Draft {
    pub(super) fn mark(&mut self, mark: Mark) {
        self.marks.push((self.text.len(), mark));
    }

    pub(super) fn lay_out(self, audience: Audience, indentation: usize, width: usize, out: &mut String) {
        if audience == Audience::Checker || self.text.len() > LONGEST_OUTLINE {
            return self.fill(indentation, width, out);
        }
        let arena = Arena::new();
        let mut outline = Outline { arena: &arena, text: &self.text, marks: self.marks.iter(), offset: 0 };
        let mut lines = String::new();
        let whole = outline.block(Shape::Flush, 0).nest(indentation as isize);
        whole.render_fmt(width, &mut lines).expect("a string takes any text");
        *out += &itertools::join(lines.split('\n').map(|line| within_width(line, width)), "\n");
    }

    fn fill(&self, indentation: usize, width: usize, out: &mut String) {
        let breaks = self.marks.iter().filter(|(_, mark)| matches!(mark, Mark::Gap | Mark::NewLine));
        let mut column = 0;
        let mut last = (0, Mark::Close);
        for &next in breaks.chain(&[(self.text.len(), Mark::Close)]) {
            let run = &self.text[last.0..next.0];
            let length = if run.is_ascii() { run.len() } else { run.width() };
            match last.1 {
                Mark::Gap if column + 1 + length <= width => {
                    out.push(' ');
                    column += 1;
                }
                Mark::Gap | Mark::NewLine => {
                    // Lean ends a case at the first line that is no deeper than its bar.
                    let wanted = indentation + if matches!(last.1, Mark::Gap) { INDENT } else { 0 };
                    column = wanted.min(width.saturating_sub(length).max(1));
                    out.push('\n');
                    out.extend(std::iter::repeat_n(' ', column));
                }
                Mark::Open(_) | Mark::Close => {}
            }
            *out += run;
            column += length;
            last = next;
        }
    }
}

/// A line of one long word gives up its indentation, as far as it must.
fn within_width(line: &str, width: usize) -> &str {
    let indentation = line.len() - line.trim_start().len();
    &line[line.width().saturating_sub(width).min(indentation.saturating_sub(1))..]
}

/// A draft that is being read into a document.
struct Outline<'a> {
    arena: &'a Arena<'a>,
    text: &'a str,
    marks: std::slice::Iter<'a, (usize, Mark)>,
    offset: usize,
}

impl<'a> Outline<'a> {
    /// What comes before the next gap of this block, its length, and whether the block ends there.
    fn part(&mut self, indents: usize) -> (Doc<'a>, usize, bool) {
        let start = self.offset;
        let mut part = self.arena.nil();
        loop {
            let (offset, mark) = self.marks.next().copied().unwrap_or((self.text.len(), Mark::Close));
            part += &self.text[self.offset..offset];
            self.offset = offset;
            match mark {
                Mark::NewLine => part += self.arena.hardline(),
                Mark::Open(shape) => part += deep(|| self.block(shape, indents)),
                Mark::Gap => return (part, offset - start, false),
                Mark::Close => return (part, offset - start, true),
            }
        }
    }

    fn block(&mut self, shape: Shape, indents: usize) -> Doc<'a> {
        let is_indented = shape != Shape::Flush && indents < MOST_INDENTS;
        let (first, mut previous_length, mut has_ended) = self.part(indents);
        let mut others = self.arena.nil();
        while !has_ended {
            let (part, length, is_last) = self.part(indents + usize::from(is_indented));
            let stands_alone = match shape {
                Shape::Packed => false,
                Shape::Call => length.max(previous_length) > LONG_ARGUMENT,
                Shape::Stacked | Shape::Flush => true,
            };
            let part = self.arena.line() + part;
            others += if stands_alone { part } else { part.group() };
            (previous_length, has_ended) = (length, is_last);
        }
        let whole = first + others.nest(if is_indented { INDENT as isize } else { 0 });
        if shape == Shape::Packed { whole } else { whole.group() }
    }
}
