//! The sequents that a definition by cases or by rules gives to proofs.

use super::Statement;

/// What a clause says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ClauseKind {
    /// Under the conditions on its way, `f(patterns) = t` or `P(patterns) <-> φ`.
    Case,
    /// `φ \/ ~φ`, for the condition of an `if`.
    Decision,
    /// A rule of an inductive predicate.
    Introduction,
    /// `P(xs) |- exists h. H(h, xs)`, where `H` is the height predicate of `P`.
    HasHeight,
    /// `H(h, xs)` gives that some rule of `P` leads to `xs`, from atoms of smaller heights.
    Inversion,
    /// A law of an operator on integers, with its name in a certificate.
    Law(&'static str),
}

/// A sequent that holds by a definition.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Clause {
    /// What it says.
    pub kind: ClauseKind,
    /// The sequent. It has one conclusion.
    pub statement: Statement,
}
