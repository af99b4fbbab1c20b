//! What defines `-`, `/`, `%` and `^`. Each operator is the only function that meets its laws, and HA
//! proves that there is one.

use crate::logic::{Formula, Operation, Store, Term};

/// A defining fact of a built-in operator, about the terms `s` and `t`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Law {
    /// `s + t - t = s`.
    SubtractAdded,
    /// `s - (s + t) = 0`.
    SubtractMore,
    /// `s / 0 = 0`.
    DivideByZero,
    /// `s = t * (s / t) + s % t`.
    Division,
    /// `s % S t < S t`.
    RemainderBelow,
    /// `s ^ 0 = 1`.
    PowerZero,
    /// `s ^ S t = s ^ t * s`.
    PowerSucc,
}

impl Law {
    pub(crate) const ALL: [Law; 7] = [
        Law::SubtractAdded,
        Law::SubtractMore,
        Law::DivideByZero,
        Law::Division,
        Law::RemainderBelow,
        Law::PowerZero,
        Law::PowerSucc,
    ];

    /// Its name in a certificate.
    pub fn name(self) -> &'static str {
        match self {
            Law::SubtractAdded => "sub_added",
            Law::SubtractMore => "sub_more",
            Law::DivideByZero => "div_zero",
            Law::Division => "division",
            Law::RemainderBelow => "mod_below",
            Law::PowerZero => "pow_zero",
            Law::PowerSucc => "pow_succ",
        }
    }

    pub(crate) fn defines(self, operation: Operation) -> bool {
        match self {
            Law::SubtractAdded | Law::SubtractMore => operation == Operation::Subtract,
            Law::DivideByZero | Law::Division | Law::RemainderBelow => {
                matches!(operation, Operation::Divide | Operation::Remainder)
            }
            Law::PowerZero | Law::PowerSucc => operation == Operation::Power,
        }
    }

    pub(crate) fn formula(self, store: &mut Store, s: Term, t: Term) -> Formula {
        match self {
            Law::SubtractAdded => {
                let sum = store.add(s, t);
                let difference = store.operation(Operation::Subtract, sum, t);
                store.equal(difference, s)
            }
            Law::SubtractMore => {
                let sum = store.add(s, t);
                let difference = store.operation(Operation::Subtract, s, sum);
                store.equal(difference, Term::ZERO)
            }
            Law::DivideByZero => {
                let quotient = store.operation(Operation::Divide, s, Term::ZERO);
                store.equal(quotient, Term::ZERO)
            }
            Law::Division => {
                let quotient = store.operation(Operation::Divide, s, t);
                let remainder = store.operation(Operation::Remainder, s, t);
                let product = store.mul(t, quotient);
                let sum = store.add(product, remainder);
                store.equal(s, sum)
            }
            Law::RemainderBelow => {
                let divisor = store.succ(t);
                let remainder = store.operation(Operation::Remainder, s, divisor);
                store.less(remainder, divisor)
            }
            Law::PowerZero => {
                let power = store.operation(Operation::Power, s, Term::ZERO);
                let one = store.numeral(1);
                store.equal(power, one)
            }
            Law::PowerSucc => {
                let exponent = store.succ(t);
                let power = store.operation(Operation::Power, s, exponent);
                let lower = store.operation(Operation::Power, s, t);
                let product = store.mul(lower, s);
                store.equal(power, product)
            }
        }
    }
}
