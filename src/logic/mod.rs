//! Terms, formulas and sequents of first-order arithmetic.
//!
//! Terms and formulas are interned in a [`Store`], so equal ids mean equal syntax. Bound variables
//! are de Bruijn indices and free ones are names: formulas that differ only in their bound names
//! are one formula, and substitution cannot capture.
//!
//! Formulas share their parts, so one may be exponentially larger as a tree than in the store. A walk
//! over a formula either remembers the parts that it has met, or has a budget.

mod cases;
mod clause;
mod construct;
mod divisibility;
mod inductive;
mod matching;
mod node;
mod numeral;
pub(crate) mod print;
mod replacement;
mod sequent;
mod store;
mod substitute;
#[cfg(test)]
mod substitution_tests;
mod symbol;
mod walk;
mod written;

pub use cases::{Case, Cases, Value};
pub(crate) use cases::{Meaning, MeaningForm, Measures};
pub use clause::{Clause, ClauseKind};
pub(crate) use inductive::Alternative;
pub use inductive::{Heights, Introduction};
pub use node::{Args, Digits, Formula, FormulaKind, Name, Operation, Substitution, Symbol, Term, TermKind};
pub(crate) use node::{Arithmetic, Bindings, Formulas, Terms};
pub(crate) use numeral::{LARGEST_UNARY, is_within_digit_limit};
pub(crate) use replacement::{Body, Replacement, Replacements, Replacer};
pub use sequent::{Logic, Sequent};
pub use store::Store;
pub(crate) use store::{Extent, StoreMark};
pub(crate) use symbol::Sort;
pub use symbol::{Definition, Equation};
pub use written::{Comparison, Connective, Quantifier, Statement, Written, WrittenKind};
