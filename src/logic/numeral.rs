//! Numerals of any size. A small one is a tower of successors, and a large one is a constant.

use std::sync::LazyLock;

use dashu_int::UBig;

use super::{Digits, LARGEST_UNARY, Store, Term, TermKind};
use crate::limits;

static FIRST_TOO_LONG: LazyLock<UBig> = LazyLock::new(|| UBig::from(10u8).pow(limits::DIGITS));

pub(crate) fn is_within_digit_limit(value: &UBig) -> bool {
    *value < *FIRST_TOO_LONG
}

impl Store {
    /// A large numeral in decimal.
    pub fn digits(&self, digits: Digits) -> String {
        self.large_value(digits).to_string()
    }

    /// The numeral of a value, in its one form.
    pub(crate) fn number(&mut self, value: &UBig) -> Term {
        match u32::try_from(value) {
            Ok(small @ ..=LARGEST_UNARY) => self.numeral(small),
            Ok(_) | Err(_) => {
                let digits = self.intern_digits(value);
                self.intern_term(TermKind::LargeNumeral(digits))
            }
        }
    }

    /// The value of a numeral, small or large.
    pub(crate) fn as_number(&self, term: Term) -> Option<UBig> {
        if let TermKind::LargeNumeral(digits) = self.term(term) {
            return Some(self.large_value(digits).clone());
        }
        self.as_numeral(term).map(UBig::from)
    }

    pub(crate) fn is_large_numeral(&self, term: Term) -> bool {
        matches!(self.term(term), TermKind::LargeNumeral(_))
    }
}
