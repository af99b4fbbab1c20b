//! One printer of terms and formulas, by precedence, for every notation.

mod layout;
mod notation;
mod outline;
mod precedence;
mod printer;
mod show;

pub(crate) use layout::{BREAK, Doc, filled, render, unbroken};
pub(crate) use notation::{ASCII, Notation, Numerals, Operator, UNICODE, UNTYPED};
pub(crate) use outline::outlined;
pub(crate) use precedence::{Level, Precedence};
pub(crate) use printer::{Naming, Printer};
pub(crate) use show::Show;
