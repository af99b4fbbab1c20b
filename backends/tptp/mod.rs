//! TPTP: a first-order problem that needs no induction, and the derivation that solves it.
//!
//! Each instance of induction that the derivation uses becomes an axiom of the `problem`, so a first-order prover can
//! confirm the rest.
//!
//! The `solution` has a line for each step, small enough to follow from its parents alone. Large numerals are binary.
//!
//! A problem on the naturals alone is FOF. Any other is TFF, with the `types` that it needs.

mod axioms;
mod binary;
mod chains;
mod datatypes;
mod formulas;
mod lines;
mod numerals;
mod problem;
mod solution;
mod types;
mod vocabulary;

pub(crate) use problem::TptpProblem;

use super::backend::Backend;
use super::names::escape;
use crate::diagnostic::Error;
use crate::kernel::Derivation;

/// The back end for a TPTP problem: the axioms, the assumptions and the instances of induction that
/// the last theorem needs, and that theorem as the conjecture.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Tptp {}

impl Backend for Tptp {
    fn extension(&self) -> &str {
        "p"
    }

    fn export(&self, derivation: &Derivation) -> Result<String, Error> {
        TptpProblem::of_last(derivation)?.text()
    }
}

/// The back end for the TSTP derivation that solves the problem of [`Tptp`].
#[derive(Clone, Debug)]
pub struct Tstp {
    problem: String,
}

impl Default for Tstp {
    /// Its leaves cite `problem.p`.
    fn default() -> Tstp {
        Tstp::citing("problem.p")
    }
}

impl Tstp {
    /// Its leaves cite the problem by this file name.
    pub fn citing(file: &str) -> Tstp {
        Tstp {
            problem: escape(file, |_, char| char == ' ' || char.is_ascii_graphic())
                .replace('\\', "\\\\")
                .replace('\'', "\\'"),
        }
    }
}

impl Backend for Tstp {
    fn extension(&self) -> &str {
        "tstp"
    }

    fn export(&self, derivation: &Derivation) -> Result<String, Error> {
        TptpProblem::of_last(derivation)?.solution(&self.problem)
    }
}
