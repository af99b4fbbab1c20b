//! The check of a Coq certificate.

mod audit;
mod postulates;
mod words;
