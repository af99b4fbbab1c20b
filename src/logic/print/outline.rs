//! The structure of a printed term or formula, as a document with groups and nesting.
//!
//! Lean and Coq agree on brackets, binders and the order of the signs, so this reads the structure off the text.
//! A part that does not fit its line breaks at its loosest sign, and the parts below that are laid out in turn.

use pretty::{Arena, DocAllocator};

use super::layout::{BREAK, Doc};
use crate::support::deep;

/// Deeper parts are not indented further, so that there is room for them.
const MOST_INDENTS: usize = 16;
/// An argument that is longer has its own line, if the whole application needs more than one.
const LONG_ARGUMENT: usize = 40;

const QUANTIFIERS: [&str; 4] = ["∀", "∃", "forall", "exists"];

/// The words that start a line, from the loosest.
const LEADING: [&[&str]; 2] = [&["|"], &["then", "else"]];
/// The signs that end one.
const TRAILING: [&[&str]; 9] = [
    &["=>"],
    &[":"],
    &["↔", "<->"],
    &["→", "->"],
    &["∨", "\\/"],
    &["∧", "/\\"],
    &["=", "≠", "<>", "<", "≤", "<=", ">", "≥", ">=", "∣"],
    &["+", "-"],
    &["*", "/", "%"],
];

/// The pieces of a text between the blanks that no bracket holds.
fn pieces(text: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut depth: usize = 0;
    let mut start = 0;
    for (offset, char) in text.char_indices() {
        match char {
            '(' => depth += 1,
            ')' => depth = depth.saturating_sub(1),
            ' ' | BREAK if depth == 0 => {
                pieces.push(&text[start..offset]);
                start = offset + 1;
            }
            _ => {}
        }
    }
    pieces.push(&text[start..]);
    pieces.retain(|piece| !piece.is_empty());
    pieces
}

/// A place in the document.
#[derive(Clone, Copy)]
struct Place<'a> {
    arena: &'a Arena<'a>,
    indents: usize,
}

pub(crate) fn outlined<'a>(arena: &'a Arena<'a>, text: &'a str) -> Doc<'a> {
    Place { arena, indents: 0 }.phrase(&pieces(text))
}

impl<'a> Place<'a> {
    fn indented(self, lay_out: impl FnOnce(Place<'a>) -> Doc<'a>) -> Doc<'a> {
        if self.indents == MOST_INDENTS {
            return lay_out(self);
        }
        lay_out(Place { indents: self.indents + 1, ..self }).nest(2)
    }

    /// A word, or a bracket with what is glued to it.
    fn piece(self, piece: &'a str) -> Doc<'a> {
        let (Some(open), Some(close)) = (piece.find('('), piece.rfind(')')) else {
            return self.arena.text(piece);
        };
        let inside = deep(|| self.phrase(&pieces(&piece[open + 1..close.max(open + 1)])));
        self.arena.text(&piece[..=open]) + inside + &piece[close.max(open + 1)..]
    }

    fn phrase(self, pieces: &[&'a str]) -> Doc<'a> {
        let head_end = match pieces {
            [] => return self.arena.nil(),
            [only] => return self.piece(only),
            ["have" | "let", ..] => return self.local(pieces),
            ["fun", ..] => pieces.iter().position(|&piece| piece == "=>"),
            [first, ..] if QUANTIFIERS.contains(first) => {
                pieces.iter().position(|piece| piece.ends_with(','))
            }
            _ => None,
        };
        match head_end {
            Some(end) => self.hanging(&pieces[..=end], &pieces[end + 1..]),
            None => self.at_loosest_sign(pieces).unwrap_or_else(|| self.application(pieces)),
        }
    }

    /// A head, and a body on its line or indented below it.
    fn hanging(self, head: &[&'a str], body: &[&'a str]) -> Doc<'a> {
        let body = self.indented(|inner| self.arena.line() + deep(|| inner.phrase(body)));
        self.indented(|inner| inner.packed(head)) + body.group()
    }

    fn packed(self, pieces: &[&'a str]) -> Doc<'a> {
        let others = pieces[1..].iter().map(|piece| (self.arena.line() + self.piece(piece)).group());
        self.piece(pieces[0]) + self.arena.concat(others)
    }

    /// `have h : A := value; body`, whose body is not indented.
    fn local(self, pieces: &[&'a str]) -> Doc<'a> {
        let sign = pieces.iter().position(|&piece| piece == ":=");
        let end = pieces.iter().position(|&piece| piece == "in" || piece.ends_with(';'));
        let (Some(sign), Some(end)) = (sign, end.filter(|&end| Some(end) > sign)) else {
            return self.packed(pieces);
        };
        let value = self.indented(|inner| self.arena.line() + inner.piece(pieces[sign + 1]));
        let closing = self.arena.concat(pieces[sign + 2..=end].iter().map(|&word| self.arena.space() + word));
        let binding = self.indented(|inner| inner.packed(&pieces[..=sign])) + value.group() + closing;
        (binding + self.arena.line() + self.phrase(&pieces[end + 1..])).group()
    }

    fn at_loosest_sign(self, pieces: &[&'a str]) -> Option<Doc<'a>> {
        // A binder reaches to the end, so the signs after it are its own.
        let opens = |piece: &&str| QUANTIFIERS.contains(piece) || *piece == "fun";
        let reach = pieces.iter().position(opens).unwrap_or(pieces.len()).min(pieces.len() - 1);
        let cuts = |signs: &[&str], shift: usize| -> Vec<usize> {
            (1..reach).filter(|&index| signs.contains(&pieces[index])).map(|index| index + shift).collect()
        };
        if let Some(cuts) = LEADING.iter().map(|words| cuts(words, 0)).find(|cuts| !cuts.is_empty()) {
            return Some(self.stacked(pieces, &cuts));
        }
        let cuts = TRAILING.iter().map(|signs| cuts(signs, 1)).find(|cuts| !cuts.is_empty())?;
        let operand = |place: Place<'a>, start: usize, end: usize| {
            if end == pieces.len() {
                return deep(|| place.phrase(&pieces[start..]));
            }
            place.phrase(&pieces[start..end - 1]) + " " + pieces[end - 1]
        };
        let ends = cuts.iter().copied().skip(1).chain([pieces.len()]);
        let others = self.indented(|inner| {
            let operands = cuts.iter().zip(ends).map(|(&start, end)| operand(inner, start, end));
            self.arena.concat(operands.map(|operand| (self.arena.line() + operand).group()))
        });
        Some(operand(self, 0, cuts[0]) + others)
    }

    /// Parts that are all on one line, or each on its own.
    fn stacked(self, pieces: &[&'a str], cuts: &[usize]) -> Doc<'a> {
        let ends = cuts.iter().copied().skip(1).chain([pieces.len()]);
        let others = self.indented(|inner| {
            let parts = cuts.iter().zip(ends).map(|(&start, end)| deep(|| inner.phrase(&pieces[start..end])));
            self.arena.concat(parts.map(|part| self.arena.line() + part))
        });
        (self.phrase(&pieces[..cuts[0]]) + others).group()
    }

    fn application(self, pieces: &[&'a str]) -> Doc<'a> {
        let arguments = self.indented(|inner| {
            inner.arena.concat(pieces.windows(2).map(|pair| {
                let argument = self.arena.line() + inner.piece(pair[1]);
                if pair.iter().any(|piece| piece.len() > LONG_ARGUMENT) { argument } else { argument.group() }
            }))
        });
        (self.piece(pieces[0]) + arguments).group()
    }
}
