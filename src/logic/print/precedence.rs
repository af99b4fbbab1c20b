//! How tightly each sign binds, in every notation.

use crate::logic::{Arithmetic, Connective, Operation};

/// How tightly a piece of syntax holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Iff,
    Implies,
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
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

impl Precedence {
    pub(crate) const COMPARISON: Precedence = Precedence::new(Level::Comparison, Level::Sum, Level::Sum);

    const fn new(own: Level, left: Level, right: Level) -> Precedence {
        Precedence { own, left, right }
    }

    pub(crate) fn of_operator(operator: Arithmetic) -> Precedence {
        match operator {
            Arithmetic::Sum | Arithmetic::Operation(Operation::Subtract) => {
                Precedence::new(Level::Sum, Level::Sum, Level::Product)
            }
            Arithmetic::Product | Arithmetic::Operation(Operation::Divide | Operation::Remainder) => {
                Precedence::new(Level::Product, Level::Product, Level::Power)
            }
            Arithmetic::Operation(Operation::Power) => {
                Precedence::new(Level::Power, Level::Application, Level::Power)
            }
        }
    }

    /// Lean and Coq disagree on `->` against `<->`, so either one is bracketed under the other.
    pub(crate) fn of_connective(connective: Connective) -> Precedence {
        match connective {
            Connective::And => Precedence::new(Level::And, Level::Not, Level::And),
            Connective::Or => Precedence::new(Level::Or, Level::And, Level::Or),
            Connective::Implies => Precedence::new(Level::Implies, Level::Or, Level::Implies),
            Connective::Iff => Precedence::new(Level::Iff, Level::Or, Level::Or),
        }
    }
}
