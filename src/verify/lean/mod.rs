//! The check of a Lean certificate.

mod audit;
mod messages;
mod screen;
