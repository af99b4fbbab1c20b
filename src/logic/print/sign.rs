//! The signs between two terms or formulas, and how tightly each binds in every notation.

use crate::logic::{Arithmetic, Comparison, Connective, Operation};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    Arithmetic(Arithmetic),
    Comparison(Comparison),
    Divides,
    /// `::`.
    Cons,
    /// `++`.
    Append,
    Connective(Connective),
}

/// How tightly a piece of syntax holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Iff,
    Implies,
    Or,
    And,
    Not,
    Comparison,
    List,
    Sum,
    Product,
    /// `-i`.
    Negation,
    Power,
    Application,
    Atomic,
}

/// The level of a sign, and those at which its operands need no brackets.
#[derive(Clone, Copy)]
pub(crate) struct Precedence {
    pub(crate) own: Level,
    pub(crate) left: Level,
    pub(crate) right: Level,
}

impl Sign {
    pub(crate) fn precedence(self) -> Precedence {
        let [own, left, right] = match self {
            Sign::Arithmetic(Arithmetic::Sum | Arithmetic::Operation(Operation::Subtract)) => {
                [Level::Sum, Level::Sum, Level::Product]
            }
            Sign::Arithmetic(
                Arithmetic::Product | Arithmetic::Operation(Operation::Divide | Operation::Remainder),
            ) => [Level::Product, Level::Product, Level::Negation],
            Sign::Arithmetic(Arithmetic::Operation(Operation::Power)) => {
                [Level::Power, Level::Application, Level::Power]
            }
            Sign::Cons | Sign::Append => [Level::List, Level::Sum, Level::List],
            Sign::Comparison(_) | Sign::Divides => [Level::Comparison, Level::List, Level::List],
            Sign::Connective(Connective::And) => [Level::And, Level::Not, Level::And],
            Sign::Connective(Connective::Or) => [Level::Or, Level::And, Level::Or],
            // Lean and Coq disagree on `->` against `<->`, so either one is bracketed under the other.
            Sign::Connective(Connective::Implies) => [Level::Implies, Level::Or, Level::Implies],
            Sign::Connective(Connective::Iff) => [Level::Iff, Level::Or, Level::Or],
        };
        Precedence { own, left, right }
    }
}
