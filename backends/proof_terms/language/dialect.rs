//! All that differs between two languages of proof terms.

use super::tree::{Declaration, Expr, Visibility};
use crate::backends::names::Alphabet;
use crate::logic::print::Notation;
use crate::logic::{Arithmetic, IntegerOperator};

pub(crate) trait Dialect: Alphabet {
    fn words(&self) -> &'static Words;

    fn habits(&self) -> &'static Habits;

    fn form(&self, declaration: &Declaration, visibility: Visibility) -> Form;

    fn inductive_declaration(&self, group: &[PrintedType], visibility: Visibility) -> String;

    /// Each type has these parameters, which its constructors take implicitly.
    fn datatype_declaration(&self, group: &[PrintedType], parameters: &[String]) -> String;

    fn record_declaration(&self, record: &PrintedType, constructor: &str) -> String;

    /// Tells the checker to unfold some definitions only after those of a lower level. Most have level 0.
    fn unfolded_late(&self, names: &[String], level: usize) -> Option<String>;

    /// What stands before and after a lemma, so that the checker unfolds these definitions before any other.
    fn unfolded_first(&self, names: &[String]) -> [String; 2];

    /// How other modules mention a name of [`Visibility::Project`]. An inductive predicate comes with the first of its
    /// group.
    fn mention_of(&self, module: &str, group: Option<&str>, name: &str) -> String;

    /// Turns some entries of the prelude into a part of a file.
    fn wrap_prelude(&self, entries: String, place: PreludePlace) -> String;

    /// The principle of induction of a predicate, at its parameters and at a claim of some arity for each of its group.
    fn principle(
        &self,
        predicate: &str,
        own_name: &str,
        parameters: &[Expr],
        claims: &[(Expr, usize)],
    ) -> Expr;

    fn elimination(&self, elimination: Elimination) -> Expr;

    /// A proof of `a + b = c` or `a * b = c` by their digits, for a checker that would count through large numerals.
    fn computation(&self, operator: Arithmetic, digits: &[String]) -> Option<Expr>;

    /// Likewise a proof of `int(a) = a`, given the integer.
    fn cast(&self, digits: &str, integer: Expr) -> Option<Expr>;

    /// How a certificate mentions something of the user's modules, whatever names it has itself.
    fn their_name(&self, path: &str) -> String;

    /// The theorem with a name and a type, proved by what the user's definition at a path has.
    fn their_law(&self, heading: &str, path: &str, law: TheirLaw) -> String;
}

/// What a certificate proves of a definition of the user's.
#[derive(Clone, Copy)]
pub(crate) enum TheirLaw {
    Case,
    Rule,
    /// That an inductive predicate is the least that has the rules.
    Least,
}

pub(crate) struct Words {
    /// The signs of each [`Wording`](super::tree::Wording).
    pub(crate) plain: Notation,
    pub(crate) machine: Notation,
    pub(crate) naturals: &'static str,
    pub(crate) booleans: &'static str,
    pub(crate) data: DataWords,
    pub(crate) integers: IntegerWords,
    /// What stands before `c then a else b`.
    pub(crate) choice: &'static str,
    pub(crate) is_equal: &'static str,
    pub(crate) is_less: &'static str,
    pub(crate) is_at_most: &'static str,
    pub(crate) operator: fn(Arithmetic) -> &'static str,
    /// What stands around the digits of a numeral in the machine's wording.
    pub(crate) small_numeral: [&'static str; 2],
    pub(crate) large_numeral: [&'static str; 2],
    pub(crate) local_fact: &'static str,
    pub(crate) after_local: &'static str,
    pub(crate) after_cases: &'static str,
    pub(crate) comment: [&'static str; 2],
    /// A function that lets the checker compare a constant with its value, without computing that.
    pub(crate) shield: Option<&'static str>,
    /// A name that is read as a command at the start of a definition's value.
    pub(crate) command: Option<&'static str>,
    /// What stands before a name of [`Visibility::Project`].
    pub(crate) project_prefix: &'static str,
    /// The names that the checker declares beside the constructors of each inductive predicate.
    pub(crate) beside_constructors: &'static [&'static str],
    /// The rules as lemmas, with blank lines between them. Each mentions others as `HA.name`.
    pub(crate) prelude: &'static [&'static str],
}

/// What the checker has for integers.
pub(crate) struct IntegerWords {
    pub(crate) sort: &'static str,
    /// What makes the sort or a function the checker's own, whatever a file declares.
    pub(crate) qualifier: &'static str,
    /// The function for an operator. For some, the checker's own needs more around it.
    pub(crate) function: fn(IntegerOperator) -> &'static str,
    /// What follows a bracket in which numerals and signs are those of the integers, and of the naturals again.
    pub(crate) scopes: [&'static str; 2],
    /// The entries of the prelude on them, which no project shares, as most have no integers.
    pub(crate) prelude: &'static [&'static str],
}

/// What the checker has for datatypes.
pub(crate) struct DataWords {
    /// What makes one of these names mean the checker's own, whatever a file declares.
    pub(crate) qualifier: &'static str,
    pub(crate) bool: &'static str,
    pub(crate) list: &'static str,
    pub(crate) nil: &'static str,
    pub(crate) cons: &'static str,
    pub(crate) append: &'static str,
    pub(crate) equality: &'static str,
    /// What follows the name of a type in that of its principle of induction.
    pub(crate) principle: &'static str,
    /// Beyond those of an inductive predicate.
    pub(crate) beside_constructors: &'static [&'static str],
    /// The sort of a type without parameters.
    pub(crate) small_type: &'static str,
    /// What stands around definitions that call each other, if those may go through other types.
    pub(crate) mutual: Option<[&'static str; 2]>,
}

/// What the checker needs, and what it is slow at.
pub(crate) struct Habits {
    /// Numerals and signs serve many types.
    pub(crate) is_overloaded: bool,
    /// It has classes for types with a value and with a decidable equality, and a `fun` may have implicit binders.
    pub(crate) finds_instances: bool,
    /// It proves by itself that constructors are distinct and injective.
    pub(crate) knows_constructors: bool,
    /// The constructor `true` comes before `false`.
    pub(crate) has_true_first: bool,
    /// Without a sign for it, divisibility is spelt out.
    pub(crate) has_divisibility: bool,
    /// A recursive definition is a term `fix`. It takes all the definition's arguments, and a smaller one must be a
    /// variable of the pattern, not a term that equals one.
    pub(crate) recurses_by_fix: bool,
    /// Whether it would compute, with numerals too, to find the type of a `match` that depends on its subject.
    pub(crate) wants_motives: bool,
    /// A record and a conjunction have the parts `.1`, `.2` and so on.
    pub(crate) has_numbered_fields: bool,
    /// A constructor is named after its type, as `T.make`.
    pub(crate) qualifies_constructors: bool,
    /// A principle of induction has each induction hypothesis right after its atom, and not all at the end.
    pub(crate) interleaves_hypotheses: bool,
    /// Reading a numeral takes so long that proofs should name it once.
    pub(crate) names_numerals: bool,
    /// It computes a closed term when it compares it with another spelling of it.
    pub(crate) computes_closed_terms: bool,
    /// The largest number that it should meet when it multiplies a term out, if it has one.
    pub(crate) largest_coefficient: Option<u64>,
    /// With more symbols and assumptions, a proof is a lemma that repeats their types.
    pub(crate) most_untyped_binders: usize,
}

/// A declaration is its keywords, name, binders and type, and then its value between two pieces of text.
pub(crate) struct Form {
    pub(crate) keywords: String,
    pub(crate) before_value: &'static str,
    pub(crate) after_value: &'static str,
}

/// An inductive predicate or a record, which lacks only its keywords.
pub(crate) struct PrintedType {
    pub(crate) name: String,
    /// Its name, its parameters and its type.
    pub(crate) heading: String,
    /// Each constructor or field, with its type.
    pub(crate) members: Vec<String>,
    pub(crate) member_names: Vec<String>,
    /// The name for its principle of induction, if the certificate needs one and the checker gives it none.
    pub(crate) principle: Option<String>,
}

/// A proof of an inductive atom, being taken apart.
pub(crate) struct Elimination {
    pub(crate) predicate: String,
    pub(crate) parameters: Vec<Expr>,
    /// The arguments of the atom, which are variables.
    pub(crate) indices: Vec<Expr>,
    pub(crate) proof: Expr,
    pub(crate) goal: Expr,
    pub(crate) branches: Vec<Branch>,
}

pub(crate) struct Branch {
    pub(crate) constructor: Expr,
    pub(crate) variables: Vec<Expr>,
    pub(crate) proof: Expr,
}

/// Which file some entries of the prelude go to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum PreludePlace {
    /// One that stands alone.
    Certificate,
    /// The module that all others of a project import.
    Shared,
    /// One of those others, for the entries that the shared one lacks.
    Module,
}

impl dyn Dialect + '_ {
    /// The full name of a constructor.
    pub(crate) fn constructor(&self, kind: &str, name: &str) -> String {
        if self.habits().qualifies_constructors { format!("{kind}.{name}") } else { name.to_owned() }
    }
}
