//! Terms, formulas and sequents of first-order arithmetic.
//!
//! Terms and formulas are interned in a [`Store`], so equal ids mean equal syntax. Bound variables
//! are de Bruijn indices and free ones are names: formulas that differ only in their bound names
//! are one formula, and substitution cannot capture.
//!
//! Each term has a sort. A variable has it in its name, so `x` of two sorts is two names with one text.
//!
//! Formulas share their parts, so one may be exponentially larger as a tree than in the store. A walk
//! over a formula either remembers the parts that it has met, or has a budget.

mod cases;
mod clause;
mod construct;
mod datatypes;
mod definition;
mod distances;
mod divisibility;
mod guessed_sorts;
mod inductive;
mod instances;
mod integer_operator;
mod integers;
mod lambda;
mod matching;
pub(crate) mod node;
mod numeral;
mod pattern;
pub(crate) mod print;
mod rebuild;
mod replacement;
mod rewrite_rule;
mod sequent;
mod sort;
mod sort_kind;
mod spelling;
mod store;
mod substitute;
#[cfg(test)]
mod substitution_tests;
mod symbol;
mod walk;
mod written;

pub(crate) use cases::{NormalArguments, Syntax, WrittenCase};
pub use clause::{Clause, ClauseKind};
pub(crate) use datatypes::{APPEND, CONS, NIL};
pub(crate) use definition::{Alternative, Measures, Subderivation, SymbolKind};
pub use definition::{Case, Cases, Definition, Equation, Heights, Introduction, Lambda, Value};
pub(crate) use distances::{MOST_DISTANCES, Numbers};
pub(crate) use divisibility::Congruence;
pub use integer_operator::IntegerOperator;
pub use node::{Args, Digits, Formula, FormulaKind, Name, Operation, Substitution, Symbol, Term, TermKind};
pub(crate) use node::{Arithmetic, Bindings, Body, FactId, Formulas, Head, LARGEST_UNARY, Terms};
pub use node::{Datatype, Sort, SortSubstitution};
pub(crate) use numeral::is_within_digit_limit;
pub(crate) use pattern::{Arguments, Misfit, Pattern, fit};
pub(crate) use rebuild::Rebuilder;
pub(crate) use replacement::{Replacement, Replacements, Replacer};
pub(crate) use rewrite_rule::{Ground, Meaning, MeaningForm, RewriteRule, first_fitting};
pub use sequent::{Logic, Sequent};
pub(crate) use sort::{PastSortLimit, SortPairs};
pub use sort_kind::SortKind;
pub(crate) use sort_kind::{BuiltIn, Constructor};
pub use store::Store;
pub(crate) use store::{Extent, StoreMark};
pub(crate) use symbol::case_name;
pub use written::{Comparison, Connective, Quantifier, Statement, Written, WrittenKind};
