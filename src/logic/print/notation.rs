//! The signs of each language that formulas are printed in.

use super::sign::Sign;
use crate::logic::{APPEND, Arithmetic, CONS, Comparison, Connective, Operation, Quantifier};

#[derive(Clone, Copy)]
pub(crate) enum Operator {
    Infix(&'static str),
    Prefix(&'static str),
}

#[derive(Clone, Copy)]
pub(crate) struct Notation {
    pub(crate) truth: &'static str,
    pub(crate) falsity: &'static str,
    pub(crate) not: &'static str,
    pub(crate) sign: fn(Sign) -> Operator,
    /// What stands before a quantifier's variable.
    pub(crate) quantifier: fn(Quantifier) -> &'static str,
    pub(crate) after_variable: &'static str,
    pub(crate) succ: &'static str,
    /// The language has no precedences, so every compound operand is bracketed.
    pub(crate) bracket_all: bool,
    /// Print `true`, `<->` and `|` where a formula has their shape.
    pub(crate) abbreviates: bool,
    /// Print lists, `fun` and the application of a function value as a file has them, and not as symbols.
    pub(crate) has_data_signs: bool,
    /// What stands between the hypotheses and the conclusions.
    pub(crate) turnstile: &'static str,
}

pub(crate) fn ascii_sign(sign: Sign) -> &'static str {
    match sign {
        Sign::Connective(Connective::And) => "/\\",
        Sign::Connective(Connective::Or) => "\\/",
        Sign::Connective(Connective::Implies) => "->",
        Sign::Connective(Connective::Iff) => "<->",
        Sign::Comparison(Comparison::Equal) => "=",
        Sign::Comparison(Comparison::Unequal) => "!=",
        Sign::Comparison(Comparison::Less) => "<",
        Sign::Comparison(Comparison::AtMost) => "<=",
        Sign::Comparison(Comparison::Greater) => ">",
        Sign::Comparison(Comparison::AtLeast) => ">=",
        Sign::Divides => "|",
        Sign::Cons => CONS,
        Sign::Append => APPEND,
        Sign::Arithmetic(Arithmetic::Sum) => "+",
        Sign::Arithmetic(Arithmetic::Product) => "*",
        Sign::Arithmetic(Arithmetic::Operation(Operation::Subtract)) => "-",
        Sign::Arithmetic(Arithmetic::Operation(Operation::Divide)) => "/",
        Sign::Arithmetic(Arithmetic::Operation(Operation::Remainder)) => "%",
        Sign::Arithmetic(Arithmetic::Operation(Operation::Power)) => "^",
    }
}

pub(crate) const ASCII: Notation = Notation {
    truth: "true",
    falsity: "false",
    not: "~",
    sign: |sign| Operator::Infix(ascii_sign(sign)),
    quantifier: |quantifier| match quantifier {
        Quantifier::Forall => "forall ",
        Quantifier::Exists => "exists ",
    },
    after_variable: ".",
    succ: "S ",
    bracket_all: false,
    abbreviates: true,
    has_data_signs: true,
    turnstile: "|-",
};

pub(crate) const UNICODE: Notation = Notation {
    truth: "⊤",
    falsity: "⊥",
    not: "¬",
    sign: |sign| {
        Operator::Infix(match sign {
            Sign::Connective(Connective::And) => "∧",
            Sign::Connective(Connective::Or) => "∨",
            Sign::Connective(Connective::Implies) => "→",
            Sign::Connective(Connective::Iff) => "↔",
            Sign::Comparison(Comparison::Unequal) => "≠",
            Sign::Comparison(Comparison::AtMost) => "≤",
            Sign::Comparison(Comparison::AtLeast) => "≥",
            Sign::Divides => "∣",
            Sign::Arithmetic(Arithmetic::Product) => "·",
            Sign::Comparison(_) | Sign::Arithmetic(_) | Sign::Cons | Sign::Append => ascii_sign(sign),
        })
    },
    quantifier: |quantifier| match quantifier {
        Quantifier::Forall => "∀",
        Quantifier::Exists => "∃",
    },
    turnstile: "⊢",
    ..ASCII
};
