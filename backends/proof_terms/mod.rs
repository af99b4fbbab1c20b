//! Derivations as explicit proof terms, for any dialect: Lean and Coq.
//!
//! Each folder rests on those before it:
//!
//! - `language`: one small term language, and its printer. A dialect is the tables that the printer reads.
//! - `file`: the names of one certificate, and the text so far.
//! - `spelling`: the kernel's terms, formulas and facts in that language.
//! - `definitions`: the user's definitions, and the lemmas that say what they are.
//! - `theorems`: the steps of each proof.
//!
//! `certificate` puts a file together from those, and `restate` gives an audit its statements without the proofs.
//! `hosted` gives the tactic the proofs without the definitions.
//!
//! No step leaves it to the checker what to unfold or to compute. `definitions/shapes` has the equations of definitions
//! for that, and `theorems/abstraction` the theorems. The one exception is in `theorems/evident`.

mod certificate;
mod claims;
mod definitions;
mod file;
mod hosted;
pub(super) mod language;
mod restate;
mod spelling;
mod theorems;

pub(super) use certificate::certificate;
pub(crate) use file::{Exports, Unit};
pub(super) use hosted::hosted_proof;
pub(super) use restate::interface;
pub(crate) use spelling::counts_constructors;
pub use theorems::Lemmas;
