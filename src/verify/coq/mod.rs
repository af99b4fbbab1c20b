//! The check of a Coq certificate.
//!
//! That Coq compiles a file says nothing of what it proves. So the `audit` compares it with the statements that were
//! asked for, and lists the axioms that they rest on. `postulates` finds those that no theorem uses.

mod audit;
mod load_path;
mod postulates;
mod words;
