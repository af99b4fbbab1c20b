//! S-expressions.

use crate::front::files::is_blank;
use crate::front::source::{Located, Span};
use crate::limits;
use crate::support::deep;

pub(super) type Read<T> = Result<T, Located>;

pub(super) enum Shape<'t> {
    /// Without its bars, if it is quoted.
    Symbol(&'t str),
    /// A numeral, a string or a keyword.
    Literal(&'t str),
    List(Vec<Expression<'t>>),
}

pub(super) struct Expression<'t> {
    pub(super) shape: Shape<'t>,
    pub(super) span: Span,
}

// It may be deeper than the stack.
impl Drop for Expression<'_> {
    fn drop(&mut self) {
        deep(|| self.shape = Shape::Literal(""));
    }
}

impl<'t> Expression<'t> {
    pub(super) fn as_symbol(&self) -> Option<&'t str> {
        if let Shape::Symbol(text) = self.shape { Some(text) } else { None }
    }

    /// Nothing, unless it is a list.
    pub(super) fn items(&self) -> &[Expression<'t>] {
        if let Shape::List(items) = &self.shape { items } else { &[] }
    }

    /// The symbol that a list starts with, and the rest.
    pub(super) fn as_application(&self) -> Option<(&'t str, &[Expression<'t>])> {
        let (head, rest) = self.items().split_first()?;
        Some((head.as_symbol()?, rest))
    }

    pub(super) fn as_command(&self) -> Read<(&'t str, &[Expression<'t>])> {
        self.as_application().ok_or_else(|| self.expected("a command, such as `(assert …)`"))
    }

    pub(super) fn expected(&self, what: &str) -> Located {
        self.span.error(format!("expected {what}"))
    }

    pub(super) fn symbol(&self) -> Read<&'t str> {
        self.as_symbol().ok_or_else(|| self.expected("a symbol"))
    }

    pub(super) fn list(&self) -> Read<&[Expression<'t>]> {
        if let Shape::List(items) = &self.shape {
            Ok(items)
        } else {
            Err(self.expected("a list in brackets"))
        }
    }

    /// The pairs of a list such as `((x Nat) (y Nat))`.
    pub(super) fn bindings(&self) -> Read<Vec<(&'t str, &Expression<'t>)>> {
        let mut pairs: Vec<(&str, &Expression)> = Vec::new();
        for item in self.list()? {
            let [name, value] = item.items() else {
                return Err(item.expected("a name and what it is, in brackets"));
            };
            if pairs.len() >= limits::VARIABLES {
                return Err(item.span.with(limits::exceeded("variables in one sequent", limits::VARIABLES)));
            }
            if pairs.iter().any(|(other, _)| Some(*other) == name.as_symbol()) {
                return Err(name.span.error(format!("`{}` is bound twice", name.symbol()?)));
            }
            pairs.push((name.symbol()?, value));
        }
        Ok(pairs)
    }
}

/// The length of the token that a text starts with. `None` if it does not end.
fn token_length(text: &str) -> Option<usize> {
    match text.chars().next()? {
        '(' | ')' => Some(1),
        ';' => Some(text.find('\n').unwrap_or(text.len())),
        // Two quotes inside a string then read as two strings, which no meaning depends on.
        mark @ ('|' | '"') => Some(text[1..].find(mark)? + 2),
        _ => Some(text.find(|char| is_blank(char) || "();|\"".contains(char)).unwrap_or(text.len())),
    }
}

/// With the place where the text ends.
pub(super) fn read(text: &str, file: u32) -> Read<(Vec<Expression<'_>>, Span)> {
    let mut open: Vec<(Span, Vec<Expression>)> = Vec::new();
    let mut items = Vec::new();
    let mut span = Span { file, start: 0, end: 0 };
    loop {
        let rest = text[span.end as usize..].trim_start_matches(is_blank);
        if rest.is_empty() {
            return match open.first() {
                Some((bracket, _)) => Err(bracket.error("this `(` is never closed")),
                None => Ok((items, span)),
            };
        }
        let start = (text.len() - rest.len()) as u32;
        let length = token_length(rest);
        span = Span { file, start, end: start + length.unwrap_or(1) as u32 };
        let token =
            &rest[..length.ok_or_else(|| span.error(format!("this `{}` is never closed", &rest[..1])))?];
        match token.as_bytes()[0] {
            b';' => {}
            b'(' if open.len() >= limits::NESTING => return Err(span.with(limits::too_deep())),
            b'(' => open.push((span, std::mem::take(&mut items))),
            b')' => {
                let (bracket, outer) = open.pop().ok_or_else(|| span.error("this `)` closes nothing"))?;
                let inner = std::mem::replace(&mut items, outer);
                items.push(Expression { shape: Shape::List(inner), span: bracket.to(span) });
            }
            b'|' => items.push(Expression { shape: Shape::Symbol(&token[1..token.len() - 1]), span }),
            b'0'..=b'9' | b'"' | b':' | b'#' => items.push(Expression { shape: Shape::Literal(token), span }),
            _ => items.push(Expression { shape: Shape::Symbol(token), span }),
        }
    }
}

/// A term or a sort of the script.
pub(super) type Piece<'p> = &'p Expression<'p>;
