//! Terms and formulas as one line of text, by precedence: for `.cyc` files, messages, pictures and TPTP.
//!
//! A [`Notation`] is the table of a language's signs, and a [`Naming`] gives its variables and symbols. [`Show`] is the
//! printer under the user's own names. Lean and Coq share the tables and the precedences, but print their own terms.

mod declarations;
mod notation;
mod printer;
mod show;
mod sign;
mod surface;

pub(crate) use notation::{ASCII, Notation, Operator, UNICODE, ascii_sign};
pub(crate) use printer::{Naming, Printer};
pub(crate) use show::{Show, has_open_type};
pub(crate) use sign::{Level, Precedence, Sign};
pub(crate) use surface::{Proposition, Surface};
