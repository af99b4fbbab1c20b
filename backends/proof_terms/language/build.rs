//! Making terms. Nothing binds no variables, and nothing is applied to no arguments.

use std::borrow::Borrow;

use super::need::Need;
use super::tree::{Binder, Declaration, Expr, Kind, Local, Match, Node, Passing, Word, Wording};
use crate::logic::print::Sign;
use crate::logic::{Comparison, Connective, Quantifier};

/// Some terms, owned or borrowed.
pub(crate) trait Exprs: IntoIterator<Item: Borrow<Expr>> + Sized {
    fn into_list(self) -> Vec<Expr> {
        self.into_iter().map(|expr| expr.borrow().clone()).collect()
    }
}

impl<T: IntoIterator<Item: Borrow<Expr>>> Exprs for T {}

impl Expr {
    pub(crate) fn at(&self, arguments: impl Exprs) -> Expr {
        let arguments = arguments.into_list();
        if arguments.is_empty() { self.clone() } else { Node::Apply(self.clone(), arguments).into() }
    }

    /// A name, with its implicit arguments too. Anything else has those already.
    pub(crate) fn explicit(self) -> Expr {
        if matches!(self.node(), Node::Name(_) | Node::Entry(_)) { Node::Explicit(self).into() } else { self }
    }

    pub(crate) fn worded(self, wording: Wording) -> Expr {
        Node::Worded(wording, self).into()
    }
}

pub(crate) fn name(text: impl Into<String>) -> Expr {
    Node::Name(text.into()).into()
}

pub(crate) fn fresh(stem: &'static str) -> Expr {
    Node::Local(Local { stem, ..Local::default() }).into()
}

pub(crate) fn fresh_list(stem: &'static str, count: usize) -> Vec<Expr> {
    (0..count).map(|_| fresh(stem)).collect()
}

pub(crate) fn word(word: Word) -> Expr {
    Node::Word(word).into()
}

pub(crate) fn hole() -> Expr {
    word(Word::Hole)
}

pub(crate) fn naturals() -> Expr {
    word(Word::Naturals)
}

pub(crate) fn entry(name: &'static str) -> Expr {
    Node::Entry(name).into()
}

pub(crate) fn numeral(value: u32) -> Expr {
    Node::Numeral(value).into()
}

/// A numeral that shows its type wherever it stands.
pub(crate) fn literal(value: u32) -> Expr {
    numeral(value).worded(Wording::Machine)
}

pub(crate) fn successors(count: u32, number: Expr) -> Expr {
    (0..count).fold(number, |below, _| word(Word::Succ).at([below]))
}

pub(crate) fn infix(sign: Sign, left: Expr, right: Expr) -> Expr {
    Node::Infix(sign, [left, right]).into()
}

pub(crate) fn equal(left: Expr, right: Expr) -> Expr {
    infix(Sign::Comparison(Comparison::Equal), left, right)
}

pub(crate) fn iff(left: Expr, right: Expr) -> Expr {
    infix(Sign::Connective(Connective::Iff), left, right)
}

pub(crate) fn not(proposition: Expr) -> Expr {
    Node::Not(proposition).into()
}

/// `a → b → result`.
pub(crate) fn arrows(arguments: impl Exprs, result: Expr) -> Expr {
    let arrow = |rest: Expr, first: Expr| infix(Sign::Connective(Connective::Implies), first, rest);
    arguments.into_list().into_iter().rev().fold(result, arrow)
}

pub(crate) fn disjunction(parts: impl Exprs) -> Expr {
    let either = |rest: Expr, first: Expr| infix(Sign::Connective(Connective::Or), first, rest);
    parts.into_list().into_iter().rev().reduce(either).unwrap_or_else(|| word(Word::Truth(false)))
}

pub(crate) fn typed(variables: impl Exprs, kind: Expr) -> Binder {
    Binder { variables: variables.into_list(), kind: Some(kind), passing: Passing::Explicit }
}

/// Some binders, none of which is left to the checker.
pub(crate) fn all_explicit(binders: Vec<Binder>) -> Vec<Binder> {
    binders.into_iter().map(|binder| Binder { passing: Passing::Explicit, ..binder }).collect()
}

pub(crate) fn bound_by(binders: &[Binder]) -> Vec<Expr> {
    binders.iter().flat_map(|binder| binder.variables.clone()).collect()
}

pub(crate) fn two_ways(plain: Expr, machine: Expr) -> Expr {
    Node::TwoWays([plain, machine]).into()
}

pub(crate) fn supplied(need: Need, parts: Vec<Expr>) -> Expr {
    Node::Supplied(Box::new(need), parts).into()
}

/// `match subject with | pattern => value …`.
pub(crate) fn matching(subject: &Expr, cases: impl IntoIterator<Item = (Expr, Expr)>) -> Expr {
    let cases = cases.into_iter().map(|(pattern, value)| (vec![pattern], value)).collect();
    Node::Match(Box::new(Match { subjects: vec![subject.clone()], motive: None, cases })).into()
}

/// `(x y : Nat)`, as a list to which other binders can be joined.
pub(crate) fn numbers(variables: &[Expr]) -> Vec<Binder> {
    if variables.is_empty() { Vec::new() } else { vec![typed(variables, naturals())] }
}

pub(crate) fn forall(binders: Vec<Binder>, body: Expr) -> Expr {
    if binders.is_empty() { body } else { Node::Quantified(Quantifier::Forall, binders, body).into() }
}

pub(crate) fn quantified(quantifier: Quantifier, variable: Expr, kind: Expr, body: Expr) -> Expr {
    Node::Quantified(quantifier, vec![typed([variable], kind)], body).into()
}

pub(crate) fn typed_fun(binders: Vec<Binder>, body: Expr) -> Expr {
    if binders.is_empty() { body } else { Node::Function(binders, body).into() }
}

pub(crate) fn fun(variables: impl Exprs, body: Expr) -> Expr {
    let variables = variables.into_list();
    if variables.is_empty() {
        body
    } else {
        typed_fun(vec![Binder { variables, kind: None, passing: Passing::Explicit }], body)
    }
}

pub(crate) fn choice(test: Expr, succeeds: Expr, fails: Expr) -> Expr {
    Node::If([test, succeeds, fails]).into()
}

impl Declaration {
    pub(crate) fn new(
        kind: Kind,
        name: String,
        binders: Vec<Binder>,
        statement: Expr,
        value: Expr,
    ) -> Declaration {
        Declaration { kind, name, binders, statement, value, smaller: None, wordings: [Wording::Plain; 2] }
    }
}
