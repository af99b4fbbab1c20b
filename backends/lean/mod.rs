//! Lean 4.

use itertools::Itertools;

use super::names::{Alphabet, is_listed};
use super::terms::{Dialect, Form, Lemmas, RecordSyntax, certificate, interface};
use super::{Backend, HEADING, Interface};
use crate::diagnostic::{Diagnostic, Error, Problem};
use crate::kernel::Derivation;
use crate::logic::print::{Notation, Numerals, Operator, UNICODE};

/// The words that some Lean from 4.11 on reads as keywords, or that the audit of a certificate refuses.
const KEYWORDS: &str = include_str!("keywords.txt");
const DECLARED_IN_CLASSICAL: &str = include_str!("declared_in_classical.txt");

fn quote(name: String) -> String {
    let is_plain = name.is_ascii() && !name.starts_with('\'') && !is_listed(KEYWORDS, &name);
    if is_plain { name } else { format!("«{name}»") }
}

const PUBLIC: Notation = Notation {
    truth: "True",
    falsity: "False",
    quantifiers: (["∀ (", "∃ ("], " : Nat),"),
    succ: "Nat.succ",
    mul: Operator::Infix(" * "),
    curried: true,
    abbreviates: false,
    ..UNICODE
};

const fn form(keyword: &'static str) -> Form {
    Form { keyword, before_value: " :=", after_value: "" }
}

static DIALECT: Dialect = Dialect {
    public: PUBLIC,
    // Notation costs Lean a search for instances at every sign.
    internal: Notation {
        relations: {
            use Operator::Prefix;
            [
                Prefix("@Eq Nat"),
                Prefix("@Ne Nat"),
                Prefix("Nat.lt"),
                Prefix("Nat.le"),
                PUBLIC.relations[4],
                PUBLIC.relations[5],
            ]
        },
        add: Operator::Prefix("Nat.add"),
        mul: Operator::Prefix("Nat.mul"),
        numerals: Numerals::Wrapped("nat_lit"),
        ..PUBLIC
    },
    alphabet: Alphabet {
        spell: str::to_owned,
        is_reserved: |name| is_listed("Nat Eq Ne False True HA _ _root_", name),
        quote,
    },
    naturals: "Nat",
    zero: "(nat_lit 0)",
    forall: "∀ ",
    theorem: form("theorem "),
    lemma: form("private theorem "),
    definition: form("def "),
    recursive: form("def "),
    abbreviation: form("private noncomputable def "),
    record: RecordSyntax {
        form: Form { before_value: " where", ..form("private structure ") },
        after_constructor: " ::",
        field: ["(", ")"],
        constructor: |record, name| format!("@{record}.{name}"),
    },
    structural: (["termination_by structural ", ""], false),
    needs_aliases: false,
    names_numerals: false,
    numbers_fields: true,
    // Lean takes longer to read the types again than to find them.
    most_untyped_binders: usize::MAX,
    misread_first_word: None,
    end_match: "",
    local: ["have ", "let ", ";"],
    prelude: include_str!("prelude.lean"),
    wrap_prelude: |entries| entries,
};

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
        let is_name = |part: &str| crate::syntax::is_word(part) && !(DIALECT.alphabet.is_reserved)(part);
        if !namespace.split('.').all(is_name) {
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

    /// Some declarations in the namespace, under the options of a certificate.
    fn enclose(&self, mut declarations: String) -> String {
        declarations
            .insert_str(0, &format!("-- {HEADING}\nnamespace {}\n{}\n", self.namespace, Lean::OPTIONS));
        declarations + &format!("end {}\n", self.namespace)
    }

    pub(crate) fn interface(&self, derivation: &Derivation) -> Interface {
        interface(derivation, &DIALECT, self.foreign_names())
    }

    fn foreign_names(&self) -> &'static str {
        if self.namespace == "Classical" { DECLARED_IN_CLASSICAL } else { "" }
    }
}

impl Backend for Lean {
    fn extension(&self) -> &str {
        "lean"
    }

    fn export(&self, derivation: &Derivation) -> Result<String, Error> {
        Ok(self.enclose(certificate(derivation, &DIALECT, self.foreign_names(), Lemmas::default())?))
    }
}
