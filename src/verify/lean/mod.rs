//! The check of a Lean certificate.
//!
//! That Lean compiles a file says nothing of what it proves. So the `audit` compares it with the statements that were
//! asked for, and lists the axioms that they rest on.
//!
//! A file can also change how Lean reads the audit. The `screen` refuses such a file before Lean sees it.

mod audit;
mod messages;
mod screen;
