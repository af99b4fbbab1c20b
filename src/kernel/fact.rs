//! Assumptions, theorems and lemmas, by their statements.

use crate::logic::{FactId, Logic, Statement, Symbol};

/// Where a fact comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// The user assumed it. It is a hypothesis of each theorem that cites it.
    Assumption,
    /// The user proved it.
    Theorem,
    /// The translation needed it and proved it. Its name is no promise.
    Lemma,
}

/// A named statement, and what it is stated under.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fact {
    /// Its name in the source.
    pub name: String,
    /// Where it comes from.
    pub role: Role,
    /// The logic of its proof.
    pub logic: Logic,
    /// What it says.
    pub statement: Statement,
    /// The uninterpreted symbols that it holds for, as declared.
    pub symbols: Vec<Symbol>,
    /// The assumptions that it holds under, as declared.
    pub assumptions: Vec<FactId>,
    /// Whether it is a lemma of `lemmas.cyc`, which is the same in every derivation.
    pub(crate) is_built_in: bool,
}

impl Fact {
    /// One that is stated under nothing.
    pub(crate) fn new(name: String, role: Role, logic: Logic, statement: Statement) -> Fact {
        Fact {
            name,
            role,
            logic,
            statement,
            symbols: Vec::new(),
            assumptions: Vec::new(),
            is_built_in: false,
        }
    }
}
