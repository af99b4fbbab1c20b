//! Lean 4.11 and later.

use std::sync::LazyLock;

use itertools::Itertools;

use super::backend::{Backend, HEADING};
use super::interface::Interface;
use super::names::Alphabet;
use super::proof_terms::{Computation, Dialect, Form, Kind, Lemmas, Local, certificate, interface};
use crate::diagnostic::{Diagnostic, Error, Problem};
use crate::front::cyc::is_word;
use crate::kernel::Derivation;
use crate::logic::print::{Notation, Numerals, Operator, UNICODE};
use crate::logic::{Comparison, Operation, Quantifier};
use crate::support::Set;

/// The words that some Lean reads as keywords, or that the audit of a certificate refuses.
static KEYWORDS: LazyLock<Set<&str>> =
    LazyLock::new(|| include_str!("keywords.txt").split_whitespace().collect());
static DECLARED_IN_CLASSICAL: LazyLock<Set<&str>> =
    LazyLock::new(|| include_str!("declared_in_classical.txt").split_whitespace().collect());
/// The names that certificates use.
const RESERVED: [&str; 8] = ["Nat", "Eq", "Ne", "False", "True", "HA", "_", "_root_"];

/// Lean warns of a larger exponent. This one covers every power whose value a numeral can hold.
const OPTION_FOR_POWERS: &str = "set_option exponentiation.threshold 33220\n";

const FOR_STATEMENTS: Notation = Notation {
    truth: "True",
    falsity: "False",
    quantifier: |quantifier| match quantifier {
        Quantifier::Forall => "∀ (",
        Quantifier::Exists => "∃ (",
    },
    after_variable: " : Nat),",
    succ: "Nat.succ",
    mul: Operator::Infix(" * "),
    curried: true,
    abbreviates: false,
    ..UNICODE
};

/// Notation costs Lean a search for instances at every sign.
const FOR_PROOFS: Notation = Notation {
    comparison: |comparison| match comparison {
        Comparison::Equal => Operator::Prefix("@Eq Nat"),
        Comparison::Unequal => Operator::Prefix("@Ne Nat"),
        Comparison::Less => Operator::Prefix("Nat.lt"),
        Comparison::AtMost => Operator::Prefix("Nat.le"),
        Comparison::Greater | Comparison::AtLeast => (FOR_STATEMENTS.comparison)(comparison),
    },
    add: Operator::Prefix("Nat.add"),
    mul: Operator::Prefix("Nat.mul"),
    operation: |operation| match operation {
        Operation::Subtract => Operator::Prefix("Nat.sub"),
        Operation::Divide => Operator::Prefix("Nat.div"),
        Operation::Remainder => Operator::Prefix("Nat.mod"),
        Operation::Power => Operator::Prefix("Nat.pow"),
    },
    numerals: Numerals::Wrapped("nat_lit"),
    large_numerals: Numerals::Wrapped("nat_lit"),
    ..FOR_STATEMENTS
};

fn quote(name: String) -> String {
    let is_plain = name.is_ascii() && !name.starts_with('\'') && !KEYWORDS.contains(name.as_str());
    if is_plain { name } else { format!("«{name}»") }
}

/// Lean's terms, inside a namespace.
struct InNamespace<'n>(&'n str);

impl Alphabet for InNamespace<'_> {
    fn takes(&self, _: usize, _: char) -> bool {
        true
    }

    fn is_reserved(&self, name: &str) -> bool {
        RESERVED.contains(&name)
    }

    fn quote(&self, name: String) -> String {
        quote(name)
    }

    fn is_declared(&self, name: &str) -> bool {
        self.0 == "Classical" && DECLARED_IN_CLASSICAL.contains(name)
    }
}

impl Dialect for InNamespace<'_> {
    fn statement_notation(&self) -> &'static Notation {
        &FOR_STATEMENTS
    }

    fn proof_notation(&self) -> &'static Notation {
        &FOR_PROOFS
    }

    fn naturals(&self) -> &'static str {
        "Nat"
    }

    fn zero(&self) -> &'static str {
        "(nat_lit 0)"
    }

    fn forall(&self) -> &'static str {
        "∀ "
    }

    fn form(&self, kind: Kind) -> Form {
        let plain = |keyword: &'static str| Form { keyword, before_value: " :=", after_value: "" };
        match kind {
            Kind::Theorem => plain("theorem "),
            Kind::Lemma => plain("private theorem "),
            Kind::Definition | Kind::RecursiveDefinition => plain("def "),
            Kind::Abbreviation => plain("private noncomputable def "),
            Kind::Record => Form { before_value: " where", ..plain("private structure ") },
        }
    }

    fn misreads_value(&self, _: Kind, _: &str) -> bool {
        false
    }

    fn local_keyword(&self, local: Local) -> &'static str {
        match local {
            Local::Fact => "have ",
            Local::Value => "let ",
        }
    }

    fn after_local(&self) -> &'static str {
        ";"
    }

    fn conjunct_suffix(&self, side: usize) -> Option<&'static str> {
        Some(if side == 0 { ".1" } else { ".2" })
    }

    fn after_last_case(&self) -> &'static str {
        ""
    }

    fn mark_structural(&self, argument: &str, _: &mut Vec<String>, cases: &mut Vec<String>) {
        cases.push(format!("termination_by structural {argument}"));
    }

    fn needs_aliases(&self) -> bool {
        false
    }

    fn names_numerals(&self) -> bool {
        false
    }

    fn computes_closed_terms(&self) -> bool {
        true
    }

    fn largest_coefficient(&self) -> Option<u64> {
        None
    }

    fn numeral(&self, value: usize) -> String {
        format!("(nat_lit {value})")
    }

    fn term_constructor(&self, name: &str) -> String {
        format!("HA.T.{name}")
    }

    fn computing(&self, _: &Computation) -> Option<(&'static str, Vec<String>)> {
        None
    }

    /// Lean takes longer to read the types again than to find them.
    fn most_untyped_binders(&self) -> usize {
        usize::MAX
    }

    fn constructor_line(&self, constructor: &str) -> String {
        format!("{constructor} ::")
    }

    fn field_line(&self, field: &str, kind: &str) -> String {
        format!("({field} : {kind})")
    }

    fn constructor(&self, record: &str, constructor: &str) -> String {
        format!("@{record}.{constructor}")
    }

    fn projection(&self, record: &str, number: usize, _: &str) -> String {
        format!("{record}.{number}")
    }

    fn prelude(&self) -> &'static str {
        concat!(
            include_str!("prelude.lean"),
            "\n",
            include_str!("numbers.lean"),
            "\n",
            include_str!("ring.lean")
        )
    }

    fn wrap_prelude(&self, entries: String) -> String {
        entries
    }
}

/// The back end for Lean 4.
#[derive(Clone, Debug)]
pub struct Lean {
    namespace: String,
}

impl Default for Lean {
    /// In the namespace `Unravel`.
    fn default() -> Lean {
        Lean { namespace: "Unravel".to_owned() }
    }
}

impl Lean {
    pub(crate) const OPTIONS: &str = "set_option autoImplicit false\nset_option linter.unusedVariables false\n\
        set_option linter.constructorNameAsVariable false\nset_option maxRecDepth 1000000\nset_option maxHeartbeats 0\n";

    /// In another namespace, such as `My.Proofs`.
    ///
    /// # Errors
    /// If it is not made of names with dots between them.
    pub fn in_namespace(namespace: &str) -> Result<Lean, Error> {
        if !namespace.split('.').all(|part| is_word(part) && !RESERVED.contains(&part)) {
            let message = format!("`{}` cannot be the namespace", namespace.escape_debug());
            let rule =
                "a namespace is names with dots between them, and none that certificates use, such as `Nat`";
            return Err(Diagnostic::new(Problem::Usage, message).note(rule).into());
        }
        Ok(Lean { namespace: namespace.split('.').map(|part| quote(part.to_owned())).join(".") })
    }

    pub(crate) fn namespace(&self) -> &str {
        &self.namespace
    }

    pub(crate) fn interface(&self, derivation: &Derivation) -> Interface {
        interface(derivation, &InNamespace(&self.namespace))
    }
}

impl Backend for Lean {
    fn extension(&self) -> &str {
        "lean"
    }

    fn export(&self, derivation: &Derivation) -> Result<String, Error> {
        let namespace = &self.namespace;
        let mut text = certificate(derivation, &InNamespace(namespace), Lemmas::default())?;
        let for_powers = if text.contains("Nat.pow") { OPTION_FOR_POWERS } else { "" };
        text.insert_str(0, &format!("-- {HEADING}\nnamespace {namespace}\n{}{for_powers}\n", Lean::OPTIONS));
        Ok(text + &format!("end {namespace}\n"))
    }
}
