//! One printer of terms and formulas, by precedence, for every notation.

mod layout;
mod notation;
mod outline;
mod printer;
mod show;

pub(crate) use layout::{BREAK, Doc, filled, render, unbroken};
pub(crate) use notation::{ASCII, Notation, Numerals, Operator, UNICODE, UNTYPED};
pub(crate) use outline::outlined;
pub(crate) use printer::{Level, Naming, Printer};
pub(crate) use show::Show;
