//! The signs of each language that formulas are printed in.

use crate::logic::{Arithmetic, Comparison, Connective, Operation, Quantifier};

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
    pub(crate) connective: fn(Connective) -> &'static str,
    pub(crate) comparison: fn(Comparison) -> Operator,
    /// What stands before a quantifier's variable.
    pub(crate) quantifier: fn(Quantifier) -> &'static str,
    pub(crate) after_variable: &'static str,
    pub(crate) succ: &'static str,
    pub(crate) add: Operator,
    pub(crate) mul: Operator,
    pub(crate) operation: fn(Operation) -> Operator,
    /// Only Coq has no sign for it.
    pub(crate) divides: Option<&'static str>,
    /// The language has no precedences, so every compound operand is bracketed.
    pub(crate) bracket_all: bool,
    /// Print `true`, `<->` and `|` where a formula has their shape.
    pub(crate) abbreviates: bool,
    /// What stands between the hypotheses and the conclusions.
    pub(crate) turnstile: &'static str,
}

impl Notation {
    pub(crate) fn operator(&self, operator: Arithmetic) -> Operator {
        match operator {
            Arithmetic::Sum => self.add,
            Arithmetic::Product => self.mul,
            Arithmetic::Operation(operation) => (self.operation)(operation),
        }
    }
}

pub(crate) const ASCII: Notation = Notation {
    truth: "true",
    falsity: "false",
    not: "~",
    connective: |connective| match connective {
        Connective::And => " /\\",
        Connective::Or => " \\/",
        Connective::Implies => " ->",
        Connective::Iff => " <->",
    },
    comparison: |comparison| match comparison {
        Comparison::Equal => Operator::Infix(" = "),
        Comparison::Unequal => Operator::Infix(" != "),
        Comparison::Less => Operator::Infix(" < "),
        Comparison::AtMost => Operator::Infix(" <= "),
        Comparison::Greater => Operator::Infix(" > "),
        Comparison::AtLeast => Operator::Infix(" >= "),
    },
    quantifier: |quantifier| match quantifier {
        Quantifier::Forall => "forall ",
        Quantifier::Exists => "exists ",
    },
    after_variable: ".",
    succ: "S ",
    add: Operator::Infix(" + "),
    mul: Operator::Infix(" * "),
    operation: |operation| match operation {
        Operation::Subtract => Operator::Infix(" - "),
        Operation::Divide => Operator::Infix(" / "),
        Operation::Remainder => Operator::Infix(" % "),
        Operation::Power => Operator::Infix(" ^ "),
    },
    divides: Some(" | "),
    bracket_all: false,
    abbreviates: true,
    turnstile: "|-",
};

pub(crate) const UNICODE: Notation = Notation {
    truth: "⊤",
    falsity: "⊥",
    not: "¬",
    connective: |connective| match connective {
        Connective::And => " ∧",
        Connective::Or => " ∨",
        Connective::Implies => " →",
        Connective::Iff => " ↔",
    },
    comparison: |comparison| match comparison {
        Comparison::Unequal => Operator::Infix(" ≠ "),
        Comparison::AtMost => Operator::Infix(" ≤ "),
        Comparison::AtLeast => Operator::Infix(" ≥ "),
        Comparison::Equal | Comparison::Less | Comparison::Greater => (ASCII.comparison)(comparison),
    },
    quantifier: |quantifier| match quantifier {
        Quantifier::Forall => "∀",
        Quantifier::Exists => "∃",
    },
    mul: Operator::Infix(" · "),
    divides: Some(" ∣ "),
    turnstile: "⊢",
    ..ASCII
};
