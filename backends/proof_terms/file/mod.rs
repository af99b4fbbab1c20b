//! What the declarations of one certificate share, and where they go.
//!
//! A [`File`] is asked, and a [`Writer`] is written to. The file knows the name of each symbol, fact, [`Part`] of a
//! definition and [`Helper`], and gives a new one when it is first asked. In a project, `exports` says which of those
//! another module has, and `theirs` which a module of the user's has. `risks` says what the checker might compute for too long.
//!
//! The writer prints each declaration as it comes, and notes the entries of the `prelude` that it mentions.

mod exports;
mod generics;
mod parts;
mod prelude;
mod risks;
mod state;
mod theirs;
mod writer;

pub(crate) use exports::{Exports, OfSort, Unit, is_shared};
pub(crate) use generics::{Examples, Generics, Property, is_truth, sort_variables};
pub(crate) use parts::{Part, ValueKind, is_law, value_kind};
pub(crate) use prelude::{entry_for, prelude};
pub(crate) use state::{File, Helper};
pub(crate) use writer::Writer;
