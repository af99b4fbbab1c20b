//! The operators of the integers, as a file writes them.

use super::node::{Arithmetic, Operation, Sort};

/// A built-in function or predicate on integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum IntegerOperator {
    /// `i + j`.
    Sum,
    /// `i * j`.
    Product,
    /// `-i`.
    Negation,
    /// `i - j`.
    Difference,
    /// `int(n)`.
    FromNatural,
    /// `i <= j`.
    AtMost,
    /// `i < j`.
    Less,
    /// `nat(i)`, which stops at 0.
    ToNatural,
    /// `abs(i)`, an integer.
    Absolute,
    /// `i / j`, which leaves a remainder that is not negative. `i / 0` is 0.
    Quotient,
    /// `i % j`, that remainder. `i % 0` is `i`.
    Remainder,
    /// `i ^ n`, for a natural `n`.
    Power,
}

impl IntegerOperator {
    /// In the order of their declaration.
    pub(super) const ALL: [IntegerOperator; 12] = {
        use IntegerOperator::*;
        [
            Sum,
            Product,
            Negation,
            Difference,
            FromNatural,
            AtMost,
            Less,
            ToNatural,
            Absolute,
            Quotient,
            Remainder,
            Power,
        ]
    };

    /// Those that are written as calls.
    pub(crate) const NAMED: [IntegerOperator; 3] =
        [IntegerOperator::FromNatural, IntegerOperator::ToNatural, IntegerOperator::Absolute];

    /// As a file writes it.
    pub(crate) fn text(self) -> &'static str {
        match self {
            IntegerOperator::Sum => "+",
            IntegerOperator::Product => "*",
            IntegerOperator::Negation | IntegerOperator::Difference => "-",
            IntegerOperator::FromNatural => "int",
            IntegerOperator::AtMost => "<=",
            IntegerOperator::Less => "<",
            IntegerOperator::ToNatural => "nat",
            IntegerOperator::Absolute => "abs",
            IntegerOperator::Quotient => "/",
            IntegerOperator::Remainder => "%",
            IntegerOperator::Power => "^",
        }
    }

    /// The one that is written as a call of this name.
    pub(crate) fn named(name: &str) -> Option<IntegerOperator> {
        IntegerOperator::NAMED.into_iter().find(|operator| operator.text() == name)
    }

    pub(crate) fn of(arithmetic: Arithmetic) -> IntegerOperator {
        match arithmetic {
            Arithmetic::Sum => IntegerOperator::Sum,
            Arithmetic::Product => IntegerOperator::Product,
            Arithmetic::Operation(Operation::Subtract) => IntegerOperator::Difference,
            Arithmetic::Operation(Operation::Divide) => IntegerOperator::Quotient,
            Arithmetic::Operation(Operation::Remainder) => IntegerOperator::Remainder,
            Arithmetic::Operation(Operation::Power) => IntegerOperator::Power,
        }
    }

    /// The operator on naturals that has its sign.
    pub(crate) fn arithmetic(self) -> Option<Arithmetic> {
        let operations = [Operation::Subtract, Operation::Divide, Operation::Remainder, Operation::Power];
        let mut all =
            [Arithmetic::Sum, Arithmetic::Product].into_iter().chain(operations.map(Arithmetic::Operation));
        all.find(|&own| IntegerOperator::of(own) == self)
    }

    /// The sorts of its arguments, and that of its value unless it is a predicate.
    pub(super) fn signature(self, int: Sort) -> (Vec<Sort>, Option<Sort>) {
        use IntegerOperator::*;
        match self {
            Sum | Product | Difference | Quotient | Remainder => (vec![int, int], Some(int)),
            Negation | Absolute => (vec![int], Some(int)),
            FromNatural => (vec![Sort::NAT], Some(int)),
            ToNatural => (vec![int], Some(Sort::NAT)),
            AtMost | Less => (vec![int, int], None),
            Power => (vec![int, Sort::NAT], Some(int)),
        }
    }
}
