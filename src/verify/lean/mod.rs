//! The check of a Lean certificate.

mod audit;
mod classical_names;
mod messages;
mod screen;
