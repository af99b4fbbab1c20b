//! What the ring sees of a term, be it a natural or an integer.

use crate::logic::{IntegerOperator, Operation, Store, Term, TermKind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outermost {
    /// Among integers, its negation too.
    Numeral,
    Succ(Term),
    Sum(Term, Term),
    Product(Term, Term),
    Negation(Term),
    /// Of integers, so it does not stop at 0.
    Difference(Term, Term),
    /// `int(n)`.
    Cast(Term),
    Power(Term, Term),
    Other,
}

impl Outermost {
    pub(crate) fn of(store: &Store, term: Term) -> Outermost {
        match store.term(term) {
            TermKind::Numeral(_) | TermKind::LargeNumeral(_) | TermKind::Integer(_) => Outermost::Numeral,
            TermKind::Succ(inner) => Outermost::Succ(inner),
            TermKind::Add(a, b) => Outermost::Sum(a, b),
            TermKind::Mul(a, b) => Outermost::Product(a, b),
            TermKind::Operation(Operation::Power, base, exponent) => Outermost::Power(base, exponent),
            TermKind::Apply(symbol, args) if let Some(operator) = store.integer_operator(symbol) => {
                let is_constant = store.as_constant(term).is_some();
                if is_constant {
                    Outermost::Numeral
                } else {
                    Outermost::of_operator(operator, store.args(args))
                }
            }
            TermKind::Var(_) | TermKind::Bound(_) | TermKind::Apply(..) | TermKind::Operation(..) => {
                Outermost::Other
            }
        }
    }

    fn of_operator(operator: IntegerOperator, operands: &[Term]) -> Outermost {
        use IntegerOperator::*;
        match operator {
            Sum => Outermost::Sum(operands[0], operands[1]),
            Product => Outermost::Product(operands[0], operands[1]),
            Negation => Outermost::Negation(operands[0]),
            Difference => Outermost::Difference(operands[0], operands[1]),
            FromNatural => Outermost::Cast(operands[0]),
            Power => Outermost::Power(operands[0], operands[1]),
            AtMost | Less | ToNatural | Absolute | Quotient | Remainder => Outermost::Other,
        }
    }
}
