//! Integers as the values of the evaluator, which are naturals: `0, -1, 1, -2, …` have the codes `0, 1, 2, 3, …`.

use dashu_int::ops::{Abs, BitTest, DivEuclid, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};

use crate::logic::{IntegerOperator, Sort, Store};

pub(crate) fn code_of(integer: IBig) -> UBig {
    if integer < IBig::ZERO { integer.unsigned_abs() * 2u8 - 1u8 } else { integer.unsigned_abs() * 2u8 }
}

pub(super) fn integer_of(code: &UBig) -> IBig {
    let half = IBig::from(code >> 1);
    if code.bit(0) { -half - 1 } else { half }
}

/// What a value of a sort of numbers stands for.
pub(crate) fn number_of(store: &Store, sort: Sort, value: &UBig) -> IBig {
    if store.is_int(sort) { integer_of(value) } else { value.clone().into() }
}

/// The value for a number, if the sort has it.
pub(super) fn value_of(store: &Store, sort: Sort, number: IBig) -> Option<UBig> {
    if store.is_int(sort) { Some(code_of(number)) } else { number.try_into().ok() }
}

/// `a / b` and `a % b`.
pub(super) fn divided(a: IBig, b: IBig) -> [IBig; 2] {
    if b.is_zero() { [IBig::ZERO, a] } else { [(&a).div_euclid(&b), a.rem_euclid(b).into()] }
}

/// An operator at some values. A predicate gives 0 or 1. `power` is that of the naturals, which may give up.
pub(super) fn operate<E>(
    operator: IntegerOperator,
    operands: &[UBig],
    power: impl FnOnce(UBig, UBig) -> Result<UBig, E>,
) -> Result<UBig, E> {
    let [first, second] = [&operands[0], &operands[operands.len() - 1]];
    let [a, b] = [first, second].map(integer_of);
    Ok(match operator {
        IntegerOperator::Sum => code_of(a + b),
        IntegerOperator::Product => code_of(a * b),
        IntegerOperator::Negation => code_of(-a),
        IntegerOperator::Difference => code_of(a - b),
        IntegerOperator::FromNatural => code_of(first.clone().into()),
        IntegerOperator::AtMost => (a <= b).into(),
        IntegerOperator::Less => (a < b).into(),
        IntegerOperator::ToNatural => a.try_into().unwrap_or_default(),
        IntegerOperator::Absolute => code_of(a.abs()),
        IntegerOperator::Quotient => code_of(divided(a, b)[0].clone()),
        IntegerOperator::Remainder => code_of(divided(a, b)[1].clone()),
        IntegerOperator::Power => {
            let is_negative = a < IBig::ZERO && second.bit(0);
            let size = IBig::from(power(a.unsigned_abs(), second.clone())?);
            code_of(if is_negative { -size } else { size })
        }
    })
}
