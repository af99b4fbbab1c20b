//! The paper's other route for Peano arithmetic: from CPA to CHA, and from HA back to PA.

mod formulas;
mod proofs;

pub(crate) use proofs::Negative;
