//! Building a proof in memory, as a prover would.
//!
//! The pieces here make the tree that a `.cyc` file would, so a proof built from them means exactly what
//! its text does, and each error points at a line of [`Proofs::text`]. A name that is none is an error too.

mod proofs;
mod terms;
mod types;

pub use proofs::{Proofs, Step};
pub use terms::{Formula, Term};
pub use types::Type;
