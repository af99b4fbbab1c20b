//! The search for a goal on divisibility: induction as ever, with leaves that ideals and the built-in library close.
//!
//! No file needs to include the library. The search takes a `loan` of its definitions and theorems, and a proof
//! carries copies of those that it uses. `recognition` finds the user's symbols that are the library's under another
//! definition, and `selection` picks the theorems for a leaf. `reductions` has the steps that only number
//! theory takes.

mod instances;
mod leaf;
pub(super) mod loan;
mod recognition;
mod reductions;
mod schedule;
mod selection;
mod trial_division;
