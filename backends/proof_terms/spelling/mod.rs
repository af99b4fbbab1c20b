//! The kernel's terms, formulas and facts in the term language.
//!
//! What a variable, a symbol or a fact is called depends on where it stands: a symbol may be a field of a record, a
//! variable of a shape, or itself. Each such thing is a [`Subject`]. A [`Spelling`] says what stands in for some of
//! them, and all others go by their own names.
//!
//! A [`Scope`] is the plain spelling, a table. It also gives the type of each subject, and statements as the user
//! wrote them. `conversion` leads between such a statement and its meaning in the kernel. In a hosted proof,
//! `needs` has what stands for the types, symbols and laws.

mod conversion;
mod formulas;
mod integers;
mod needs;
mod scope;
mod sorts;
mod subject;

pub(crate) use conversion::{Conversion, convert};
pub(crate) use formulas::Spelling;
pub(crate) use needs::counts_constructors;
pub(crate) use scope::Scope;
pub(crate) use sorts::{datatype_generics, datatype_variables, family_generics};
pub(crate) use subject::{Premise, Subject, clause_parameters};
