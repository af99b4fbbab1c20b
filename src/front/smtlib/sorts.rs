//! The sorts of a script: `Bool`, the naturals under any name, and those that are not read.

use super::expressions::{Expression, Piece, Read};
use crate::front::source::{Located, Span};
use crate::support::{OrderedMap, deep};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort<'p> {
    Bool,
    /// By the name of its datatype.
    Natural(&'p str),
}

/// What the name of a sort stands for.
#[derive(Clone, Copy)]
pub(super) enum Synonym<'p> {
    Known(Sort<'p>),
    /// Its own parameter of this index.
    Parameter(usize),
    Other(&'p str),
}

pub(super) fn other_sort(span: Span, name: &str) -> Located {
    span.unsupported(format!("the sort `{name}` is not read"))
        .note("only `Bool` is, and a datatype with one constant and one unary constructor")
}

/// What each name of a sort stands for.
#[derive(Default)]
pub(super) struct Sorts<'p>(pub(super) OrderedMap<&'p str, Synonym<'p>>);

impl<'p> Sorts<'p> {
    pub(super) fn sort(&self, sort: Piece<'p>) -> Read<Sort<'p>> {
        match self.synonym(sort, &[]) {
            Synonym::Known(known) => Ok(known),
            Synonym::Other(name) => Err(other_sort(sort.span, name)),
            Synonym::Parameter(_) => Err(sort.expected("a sort with all its arguments")),
        }
    }

    pub(super) fn synonym(&self, sort: Piece<'p>, parameters: &[Expression]) -> Synonym<'p> {
        if let Some(name) = sort.as_symbol() {
            return match parameters.iter().position(|parameter| parameter.as_symbol() == Some(name)) {
                Some(index) => Synonym::Parameter(index),
                None if name == "Bool" => Synonym::Known(Sort::Bool),
                None => self.0.get(name).copied().unwrap_or(Synonym::Other(name)),
            };
        }
        let head =
            sort.items().iter().filter_map(Expression::as_symbol).find(|&name| name != "_").unwrap_or("()");
        match self.0.get(head) {
            Some(&Synonym::Parameter(index)) if index + 1 < sort.items().len() => {
                deep(|| self.synonym(&sort.items()[index + 1], parameters))
            }
            Some(&known @ (Synonym::Known(_) | Synonym::Other(_))) => known,
            Some(Synonym::Parameter(_)) | None => Synonym::Other(head),
        }
    }
}
