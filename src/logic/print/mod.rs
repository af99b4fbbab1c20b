//! Terms and formulas as one line of text, by precedence: for `.cyc` files, messages, pictures and TPTP.
//!
//! A [`Notation`] is the table of a language's signs, and a [`Naming`] gives its variables and symbols. [`Show`] is the
//! printer under the user's own names. Lean and Coq share the tables and the precedences, but print their own terms.

mod notation;
mod precedence;
mod printer;
mod show;

pub(crate) use notation::{ASCII, Notation, Operator, UNICODE};
pub(crate) use precedence::{Level, Precedence};
pub(crate) use printer::{Naming, Printer};
pub(crate) use show::Show;
