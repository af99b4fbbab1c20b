//! Derivations as explicit proof terms, for Lean and Coq.
//!
//! Most steps are inlined into the step that uses them, so weakening and bookkeeping leave no
//! trace. A step becomes a lemma only if it is shared, or to keep terms shallow.

mod context;
mod declaration;
mod definitions;
mod expression;
mod lower;
mod scope;
mod statements;
mod writer;

use super::names::Alphabet;
use crate::logic::print::Notation;

pub(super) use writer::{certificate, interface};

/// Where a proof is cut into lemmas. Only the benchmark varies this.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Lemmas {
    /// Wherever more than this many steps would be inlined.
    OfSize(u32),
    /// At each step that the user stated.
    Flat,
}

impl Default for Lemmas {
    fn default() -> Lemmas {
        Lemmas::OfSize(128)
    }
}

impl Lemmas {
    fn ends_at(self, step: &crate::kernel::Step, weight: u32) -> bool {
        match self {
            Lemmas::OfSize(size) => weight > size,
            Lemmas::Flat => step.is_stated || Lemmas::default().ends_at(step, weight),
        }
    }
}

/// The words in which one language declares things. A declaration is its keyword, name, binders and
/// type, and then its value between two pieces of text.
#[derive(Clone, Copy)]
pub(super) struct Form {
    pub(super) keyword: &'static str,
    pub(super) before_value: &'static str,
    pub(super) after_value: &'static str,
}

/// How one language declares a record. Its value is its constructor and then its fields.
pub(super) struct RecordSyntax {
    pub(super) form: Form,
    pub(super) after_constructor: &'static str,
    /// What surrounds each field.
    pub(super) field: [&'static str; 2],
    /// Given the record and its constructor, names that with its parameters explicit.
    pub(super) constructor: fn(&str, &str) -> String,
}

/// All that differs between Lean and Coq.
pub(super) struct Dialect {
    /// For what people read: statements and definitions.
    pub(super) public: Notation,
    /// For proofs, where it matters how fast the checker reads them.
    pub(super) internal: Notation,
    pub(super) alphabet: Alphabet,
    pub(super) naturals: &'static str,
    pub(super) zero: &'static str,
    pub(super) forall: &'static str,
    pub(super) theorem: Form,
    pub(super) lemma: Form,
    pub(super) definition: Form,
    pub(super) recursive: Form,
    pub(super) abbreviation: Form,
    pub(super) record: RecordSyntax,
    /// What surrounds the name of the argument that a function recurses on, and whether that comes before its type.
    pub(super) structural: ([&'static str; 2], bool),
    /// Whether a smaller argument must be a variable of the pattern, not a term that equals one.
    pub(super) needs_aliases: bool,
    /// Whether reading a numeral takes the checker so long that proofs should name it once.
    pub(super) names_numerals: bool,
    /// Whether `h.1` is the first part of a conjunction or a record.
    pub(super) numbers_fields: bool,
    /// With more symbols and assumptions, a proof is a lemma that repeats their types.
    pub(super) most_untyped_binders: usize,
    /// A word that starts a command of its own where a value should start.
    pub(super) misread_first_word: Option<&'static str>,
    pub(super) end_match: &'static str,
    /// What starts a local fact, what starts a local value, and what ends either.
    pub(super) local: [&'static str; 3],
    /// The rules as lemmas, with blank lines between them. Each mentions others as `HA.name`.
    pub(super) prelude: &'static str,
    /// Turns the entries of the prelude that are needed into a part of the file.
    pub(super) wrap_prelude: fn(String) -> String,
}
