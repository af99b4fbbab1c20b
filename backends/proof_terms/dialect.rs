//! All that differs between two languages of proof terms.

use crate::backends::names::Alphabet;
use crate::logic::Arithmetic;
use crate::logic::print::Notation;

/// What a declaration declares.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::backends) enum Kind {
    Theorem,
    /// A fact that is no theorem of the source.
    Lemma,
    Definition,
    RecursiveDefinition,
    /// A definition that the checker can reduce, but need not compile.
    Reduced,
    ReducedRecursion,
    /// As [`Kind::Reduced`], and unfolded before the definitions in it.
    Transparent,
    /// A predicate that stands for its test, so that the checker can decide it.
    Tested,
    /// A name for a formula or a numeral.
    Abbreviation,
    Record,
}

/// Who can use a declaration.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::backends) enum Visibility {
    Public,
    /// The other modules of a project, under a name that no user meets by chance.
    Project,
    Private,
}

/// A declaration is its keywords, name, binders and type, and then its value between two pieces of text.
pub(in crate::backends) struct Form {
    pub(in crate::backends) modifier: &'static str,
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

/// The words of tests.
pub(in crate::backends) struct Tests {
    pub(in crate::backends) kind: &'static str,
    /// What stands before `c then a else b`.
    pub(in crate::backends) choice: &'static str,
    pub(in crate::backends) equal: &'static str,
    pub(in crate::backends) less: &'static str,
    pub(in crate::backends) at_most: &'static str,
}

/// One predicate of an inductive declaration.
pub(in crate::backends) struct InductiveType {
    pub(in crate::backends) name: String,
    /// Its name, its parameters and its type.
    pub(in crate::backends) heading: String,
    /// Each constructor with its type.
    pub(in crate::backends) rules: Vec<String>,
    /// The name for its principle of induction, if the certificate needs one and the checker gives it none.
    pub(in crate::backends) principle: Option<String>,
}

/// A proof of an inductive atom, being taken apart.
pub(in crate::backends) struct Elimination<'e> {
    pub(in crate::backends) predicate: &'e str,
    pub(in crate::backends) parameters: &'e [String],
    /// The arguments of the atom, which are variables.
    pub(in crate::backends) indices: &'e [String],
    pub(in crate::backends) proof: &'e str,
    pub(in crate::backends) goal: &'e str,
    pub(in crate::backends) branches: Vec<Branch>,
}

pub(in crate::backends) struct Branch {
    pub(in crate::backends) constructor: String,
    pub(in crate::backends) binders: String,
    pub(in crate::backends) proof: String,
}

pub(in crate::backends) trait Dialect: Alphabet {
    fn tests(&self) -> &'static Tests;
    /// Tells the checker to unfold some definitions only after those of a lower level. Most have level 0.
    fn unfolded_late(&self, names: &[String], level: usize) -> Option<String>;
    /// What stands before and after a lemma, so that the checker unfolds these definitions before any other.
    fn unfolded_first(&self, names: &[String]) -> [String; 2];
    /// The value of a constant, in a form that the checker compares with the constant without computing it.
    fn shielded(&self, value: &str) -> String;
    /// The keyword of a recursion inside a term, if the arguments of a recursive definition are all its own.
    fn local_fixed_point(&self) -> Option<&'static str>;
    /// The very function that the operator's notation in a statement applies.
    fn operator(&self, operator: Arithmetic) -> &'static str;
    fn inductive_declaration(&self, group: &[InductiveType], visibility: Visibility) -> String;
    /// Whether the checker declares this name beside the constructors of each inductive predicate.
    fn comes_with_inductive(&self, name: &str) -> bool;
    /// The full name of a constructor.
    fn rule_name(&self, predicate: &str, rule: &str) -> String;
    /// Whether a principle of induction has each induction hypothesis right after its atom, or all at the end.
    fn interleaves_hypotheses(&self) -> bool;
    /// The principle of induction, which takes the parameters and then each claim as [`Dialect::motive`] gives it.
    fn principle(&self, predicate: &str, own_name: &str) -> String;
    fn motive(&self, claim: &str, indices: &[String]) -> String;
    fn elimination(&self, elimination: &Elimination) -> String;

    /// For what people read: statements and definitions.
    fn statement_notation(&self) -> &'static Notation;

    /// For proofs, where it matters how fast the checker reads them.
    fn proof_notation(&self) -> &'static Notation;

    fn naturals(&self) -> &'static str;

    /// As an argument in a proof.
    fn zero(&self) -> &'static str;

    fn forall(&self) -> &'static str;

    fn form(&self, kind: Kind, visibility: Visibility) -> Form;

    /// The name under which a module declares something for [`Visibility::Project`].
    fn project_name(&self, name: String) -> String;

    /// How other modules mention that. An inductive predicate comes with the first of its group.
    fn mention_of(&self, module: &str, group: Option<&str>, name: &str) -> String;

    /// Keeps the names of a declaration of types from a file that imports them, if no keyword does.
    fn hide_types(&self, first_name: &str, declaration: String) -> String;

    fn comment(&self, text: &str) -> String;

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

    /// Turns some entries of the prelude into a part of a file.
    fn wrap_prelude(&self, entries: String, place: PreludePlace) -> String;
}

/// Which file some entries of the prelude go to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::backends) enum PreludePlace {
    /// One that stands alone.
    Certificate,
    /// The module that all others of a project import.
    Shared,
    /// One of those others, for the entries that the shared one lacks.
    Module,
}
