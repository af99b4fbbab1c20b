//! All that differs between two languages of proof terms.

use crate::backends::names::Alphabet;
use crate::logic::print::Notation;

/// What a declaration declares.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::backends) enum Kind {
    Theorem,
    /// A fact that the file keeps to itself.
    Lemma,
    Definition,
    RecursiveDefinition,
    /// A definition that the file keeps to itself.
    Abbreviation,
    Record,
}

/// A declaration is its keyword, name, binders and type, and then its value between two pieces of text.
pub(in crate::backends) struct Form {
    pub(in crate::backends) keyword: &'static str,
    pub(in crate::backends) before_value: &'static str,
    pub(in crate::backends) after_value: &'static str,
}

/// What a proof term binds by `let`.
#[derive(Clone, Copy)]
pub(in crate::backends) enum Local {
    Fact,
    Value,
}

/// `a + b = c` or `a * b = c`, where some numeral is large.
pub(in crate::backends) struct Computation {
    pub(in crate::backends) is_sum: bool,
    /// Those of `a`, `b` and `c`.
    pub(in crate::backends) digits: Vec<String>,
}

pub(in crate::backends) trait Dialect: Alphabet {
    /// For what people read: statements and definitions.
    fn statement_notation(&self) -> &'static Notation;

    /// For proofs, where it matters how fast the checker reads them.
    fn proof_notation(&self) -> &'static Notation;

    fn naturals(&self) -> &'static str;

    /// As an argument in a proof.
    fn zero(&self) -> &'static str;

    fn forall(&self) -> &'static str;

    fn form(&self, kind: Kind) -> Form;

    /// Whether this value would be read as something else, unless it stands in brackets.
    fn misreads_value(&self, kind: Kind, value: &str) -> bool;

    fn local_keyword(&self, local: Local) -> &'static str;

    fn after_local(&self) -> &'static str;

    /// What follows a proof to give a side, `0` or `1`, of its conjunction. Without it, the prelude has rules for that.
    fn conjunct_suffix(&self, side: usize) -> Option<&'static str>;

    fn after_last_case(&self) -> &'static str;

    /// Says which argument a function recurses on, in its binders or after its cases.
    fn mark_structural(&self, argument: &str, binders: &mut Vec<String>, cases: &mut Vec<String>);

    /// Whether a smaller argument must be a variable of the pattern, not a term that equals one.
    fn needs_aliases(&self) -> bool;

    /// Whether reading a numeral takes the checker so long that proofs should name it once.
    fn names_numerals(&self) -> bool;

    /// Whether the checker computes a closed term when it compares it with another spelling of it.
    fn computes_closed_terms(&self) -> bool;

    /// The largest number that the checker should meet when it multiplies a term out, if it has one.
    fn largest_coefficient(&self) -> Option<u64>;

    fn numeral(&self, value: usize) -> String;

    /// The full name of a constructor of the prelude's type of terms.
    fn term_constructor(&self, name: &str) -> String;

    /// An entry of the prelude, and its arguments, for a checker that would count through large numerals.
    fn computing(&self, computation: &Computation) -> Option<(&'static str, Vec<String>)>;

    /// With more symbols and assumptions, a proof is a lemma that repeats their types.
    fn most_untyped_binders(&self) -> usize;

    /// The line that declares a record's constructor.
    fn constructor_line(&self, constructor: &str) -> String;

    fn field_line(&self, field: &str, kind: &str) -> String;

    /// The constructor as a function, with its parameters explicit.
    fn constructor(&self, record: &str, constructor: &str) -> String;

    /// A field of a record. `number` counts from 1, and `getter` is the field's name at the record's parameters.
    fn projection(&self, record: &str, number: usize, getter: &str) -> String;

    /// The rules as lemmas, with blank lines between them. Each mentions others as `HA.name`.
    fn prelude(&self) -> &'static str;

    /// Turns the entries of the prelude that are needed into a part of the file.
    fn wrap_prelude(&self, entries: String) -> String;
}
