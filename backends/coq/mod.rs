//! Coq 8.16 and later, and Rocq 9.

use super::names::{Alphabet, escape, is_listed};
use super::terms::{Dialect, Form, Lemmas, RecordSyntax, certificate, interface};
use super::{Backend, HEADING, Interface};
use crate::diagnostic::Error;
use crate::kernel::Derivation;
use crate::logic::print::{ASCII, Notation, infixes};

/// Keywords, the names that certificates use, and the words that their audit refuses.
const RESERVED: &str = "_ Axiom CoFixpoint Definition Fixpoint Hypothesis IF Parameter Prop SProp Set Theorem Type \
    Variable as at by cofix else end exists exists2 fix for forall fun if in is let match mod of return then using where with \
    HA S nat True False Admit Admitted Axioms Conjecture Context Declare Hypotheses Infix Load Notation Parameters \
    Redirect Unset Variables admit";

/// Coq's table of letters differs between versions; these are in all.
fn is_letter(char: char) -> bool {
    let is_known =
        matches!(char, '\0'..='\u{17F}' | 'Α'..='ω' | 'Ѐ'..='џ' | '一'..='龥') && !matches!(char, 'ª' | 'º');
    is_known && char.is_alphabetic() || char == '_'
}

const NOTATION: Notation = Notation {
    truth: "True",
    falsity: "False",
    relations: infixes([" = ", " <> ", " < ", " <= ", " > ", " >= "]),
    quantifiers: (["forall (", "exists ("], " : nat),"),
    succ: "S",
    curried: true,
    abbreviates: false,
    ..ASCII
};

const fn form(keyword: &'static str) -> Form {
    Form { keyword, before_value: " :=", after_value: "." }
}

static DIALECT: Dialect = Dialect {
    public: NOTATION,
    internal: NOTATION,
    alphabet: Alphabet {
        spell: |name| {
            escape(name, |index, char| {
                is_letter(char) || index > 0 && matches!(char, '0'..='9' | '\'' | '₀'..='₉')
            })
        },
        is_reserved: |name| is_listed(RESERVED, name),
        quote: |name| name,
    },
    naturals: "nat",
    zero: "0",
    forall: "forall ",
    theorem: Form { keyword: "Theorem ", before_value: ".\nProof. exact (", after_value: ").\nQed." },
    lemma: form("Local Definition "),
    definition: form("Definition "),
    recursive: form("Fixpoint "),
    abbreviation: form("Local Definition "),
    record: RecordSyntax {
        form: Form { after_value: " }.", ..form("Record ") },
        after_constructor: " {",
        field: ["", ";"],
        constructor: |_, name| name.to_owned(),
    },
    structural: (["{struct ", "}"], true),
    needs_aliases: true,
    names_numerals: true,
    numbers_fields: false,
    // For each binder without a type, Coq walks the rest of the statement.
    most_untyped_binders: 100,
    misread_first_word: Some("Eval"),
    end_match: " end",
    local: ["let ", "let ", " in"],
    prelude: include_str!("prelude.v"),
    wrap_prelude: |entries| {
        // Rocq 9 deprecates the short path, and Coq 8 does not know the long one.
        let import = "Local Set Warnings \"-deprecated\".\nRequire Classical_Prop.\n\n";
        format!(
            "{}Module HA.\n{}\nEnd HA.",
            if entries.contains("Classical_Prop") { import } else { "" },
            entries.replace("HA.", "")
        )
    },
};

/// The back end for Coq and Rocq.
#[derive(Clone, Copy, Debug, Default)]
pub struct Coq {
    lemmas: Lemmas,
}

impl Coq {
    #[doc(hidden)]
    pub fn with_lemmas(self, lemmas: Lemmas) -> Coq {
        Coq { lemmas }
    }

    pub(crate) fn interface(&self, derivation: &Derivation) -> Interface {
        interface(derivation, &DIALECT, "")
    }

    /// Whether Coq compiles a file of this name, without its extension.
    pub(crate) fn is_module_name(stem: &str) -> bool {
        !stem.is_empty() && (DIALECT.alphabet.spell)(stem) == stem
    }
}

impl Backend for Coq {
    fn extension(&self) -> &str {
        "v"
    }

    fn export(&self, derivation: &Derivation) -> Result<String, Error> {
        let mut text = certificate(derivation, &DIALECT, "", self.lemmas)?;
        text.insert_str(0, &format!("(* {HEADING} *)\nLocal Set Warnings \"-abstract-large-number\".\n\n"));
        text.pop();
        Ok(text)
    }
}
