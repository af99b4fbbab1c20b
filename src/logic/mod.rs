//! Terms, formulas and sequents of first-order arithmetic.
//!
//! Terms and formulas are interned in a [`Store`], so equal ids mean equal syntax. Bound variables
//! are de Bruijn indices and free ones are names: formulas that differ only in their bound names
//! are one formula, and substitution cannot capture.

mod matching;
mod node;
pub(crate) mod print;
mod sequent;
mod store;
mod substitute;
mod symbol;
mod tables;
mod written;

pub(crate) use matching::Bindings;
pub(crate) use node::Terms;
pub use node::{Args, Formula, FormulaKind, Name, Substitution, Term, TermKind};
pub(crate) use sequent::Formulas;
pub use sequent::{Logic, Sequent};
pub use store::Store;
pub(crate) use symbol::Sort;
pub use symbol::{Definition, Equation, Symbol};
pub use written::Statement;
pub(crate) use written::{Connective, Quantifier, Relation, Written, WrittenKind};

pub(crate) type Map<K, V> = rustc_hash::FxHashMap<K, V>;
pub(crate) type Set<T> = rustc_hash::FxHashSet<T>;
/// For a large table whose keys are single ids.
pub(crate) type IdMap<K, V> =
    std::collections::HashMap<K, V, std::hash::BuildHasherDefault<tables::IdHasher>>;
pub(crate) type IdSet<T> = std::collections::HashSet<T, std::hash::BuildHasherDefault<tables::IdHasher>>;
pub(crate) type OrderedSet<T> = indexmap::IndexSet<T, rustc_hash::FxBuildHasher>;
pub(crate) type OrderedMap<K, V> = indexmap::IndexMap<K, V, rustc_hash::FxBuildHasher>;

/// Runs one level of a recursion, on more stack if little is left.
pub(crate) fn deep<T>(body: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 4 << 20, body)
}
