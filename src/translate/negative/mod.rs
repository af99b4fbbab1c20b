//! The paper's other route for Peano arithmetic: from CPA to CHA, and from HA back to PA.
//!
//! It stands between the fixed traces and either method. `proofs` translates each rule and keeps the cycles, so the
//! trace condition still holds. After the method, the equivalence in `formulas` gives back the user's own statement.

mod formulas;
mod proofs;

pub(crate) use proofs::Negative;
