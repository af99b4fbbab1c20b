//! Formulas as the user wrote them, with their abbreviations and bound names.
//!
//! Certificates state theorems in this form. The kernel proves its meaning, and the checker then
//! confirms that the two agree.

use super::{Args, Formula, Name, Symbol, Term};

/// A formula as it was written. [`super::Store::written`] gives its outermost form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Written(pub(super) u32);

/// The sign between two terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Comparison {
    /// `=`.
    Equal,
    /// `!=`.
    Unequal,
    /// `<`.
    Less,
    /// `<=`.
    AtMost,
    /// `>`.
    Greater,
    /// `>=`.
    AtLeast,
}

/// The sign between two formulas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Connective {
    /// `/\`.
    And,
    /// `\/`.
    Or,
    /// `->`.
    Implies,
    /// `<->`.
    Iff,
}

/// A quantifier. A bound on it is spelt out in its body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Quantifier {
    /// `forall`.
    Forall,
    /// `exists`.
    Exists,
}

/// The outermost form of a formula as it was written. Its terms name their variables, bound ones too.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum WrittenKind {
    /// `true`.
    True,
    /// `false`.
    False,
    /// Two terms, compared.
    Compare(Comparison, Term, Term),
    /// A predicate at its arguments.
    Atom(Symbol, Args),
    /// A negation.
    Not(Written),
    /// Two formulas, connected.
    Binary(Connective, Written, Written),
    /// A quantifier, its variable and its body.
    Quantified(Quantifier, Name, Written),
    /// `t | u`, which means `exists k. u = t * k`.
    Divides(Term, Term),
}

/// The sequent of a theorem or an assumption, in the user's order and spelling.
#[derive(Clone, Debug)]
pub struct Statement {
    pub(super) written_hypotheses: Vec<Written>,
    pub(super) written_conclusions: Vec<Written>,
    pub(super) variables: Vec<Name>,
    pub(super) hypotheses: Vec<Formula>,
    pub(super) conclusions: Vec<Formula>,
}

impl Statement {
    /// The free variables, by first occurrence.
    pub fn variables(&self) -> &[Name] {
        &self.variables
    }

    /// The hypotheses as they were written, with their abbreviations and bound names.
    pub fn written_hypotheses(&self) -> &[Written] {
        &self.written_hypotheses
    }

    /// The conclusions as they were written.
    pub fn written_conclusions(&self) -> &[Written] {
        &self.written_conclusions
    }

    /// What each hypothesis means, in the order written.
    pub fn hypotheses(&self) -> &[Formula] {
        &self.hypotheses
    }

    /// What each conclusion means, in the order written. They stand for their disjunction.
    pub fn conclusions(&self) -> &[Formula] {
        &self.conclusions
    }
}
