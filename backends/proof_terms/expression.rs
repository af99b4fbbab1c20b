//! Proof terms.

use super::dialect::Local;
use crate::logic::print::BREAK;

/// An argument of at most this length stays on the line of the word before it.
const SHORT_WORD: usize = 8;

/// A hypothesis of a proof term, by its index in its scope.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Hypothesis(pub(super) usize);

pub(super) enum Expr {
    Atom(String),
    Hypothesis(Hypothesis),
    Apply(Vec<Expr>),
    /// A part of a conjunction, by a suffix such as `.1`.
    Part(Box<Expr>, &'static str),
    /// Its binders are kept from the innermost.
    Lambda(Vec<Binder>, Box<Expr>),
    Let(Box<Let>),
}

pub(super) struct Let {
    pub(super) local: Local,
    pub(super) binder: Binder,
    /// The type of the value.
    pub(super) statement: String,
    pub(super) value: Expr,
    pub(super) body: Expr,
}

pub(super) enum Binder {
    Named(String),
    Hypothesis(Hypothesis),
}

impl Expr {
    /// Whether the checker can read its type off the term.
    pub(super) fn shows_its_type(&self) -> bool {
        match self {
            Expr::Apply(_) | Expr::Atom(_) | Expr::Part(..) => true,
            Expr::Hypothesis(_) | Expr::Lambda(..) | Expr::Let(_) => false,
        }
    }

    pub(super) fn needs_brackets(&self) -> bool {
        match self {
            Expr::Atom(_) | Expr::Hypothesis(_) | Expr::Part(..) => false,
            Expr::Apply(_) | Expr::Lambda(..) | Expr::Let(_) => true,
        }
    }
}

pub(super) fn lambda(binder: Binder, body: Expr) -> Expr {
    if let Expr::Lambda(mut binders, body) = body {
        binders.push(binder);
        return Expr::Lambda(binders, body);
    }
    Expr::Lambda(vec![binder], Box::new(body))
}

/// A name at some words, which stay on its line, and then at some arguments.
pub(super) fn call(name: &str, words: &[String], arguments: Vec<Expr>) -> Expr {
    let head = Expr::Atom(at_words(name, words));
    if words.is_empty() && arguments.is_empty() {
        return head;
    }
    Expr::Apply([head].into_iter().chain(arguments).collect())
}

pub(super) fn at_words(name: &str, words: &[String]) -> String {
    let mut text = name.to_owned();
    for word in words {
        text.push(' ');
        text += word;
    }
    text
}

/// A head at some arguments, in brackets.
pub(super) fn applied(head: &str, arguments: &[String]) -> String {
    if arguments.is_empty() {
        return head.to_owned();
    }
    let mut text = format!("({head}");
    for argument in arguments {
        text.push(if argument.len() > SHORT_WORD { BREAK } else { ' ' });
        text += argument;
    }
    text + ")"
}

/// `(fun binders => body)`, or the body alone.
pub(super) fn abstracted(binders: &[String], body: &str) -> String {
    if binders.is_empty() {
        format!("({body})")
    } else {
        format!("(fun {} =>{BREAK}{body})", binders.join(" "))
    }
}
