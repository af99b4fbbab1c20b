//! Lean 4.

use itertools::Itertools;

use super::names::{Alphabet, is_listed};
use super::terms::{Dialect, Form, Interface, Lemmas, RecordSyntax, certificate, interface};
use super::{Backend, HEADING};
use crate::diagnostic::{Diagnostic, Error, Problem};
use crate::kernel::Derivation;
use crate::logic::print::{Notation, Numerals, Operator, UNICODE};

/// The words that Lean reads as keywords, or that the audit of a certificate refuses.
const KEYWORDS: &str = "Prop Sort Type abbrev add_decl_doc admit assert_not_exists assert_not_imported at attribute axiom \
    bif binder_predicate break builtin_dsimproc builtin_dsimproc_decl builtin_grind_propagator builtin_initialize \
    builtin_simproc builtin_simproc_decl by by_elab calc catch class coinductive coinductive_fixpoint continue \
    dbg_trace declare_bitwise_int_theorems declare_bitwise_uint_theorems declare_command_config_elab \
    declare_config_elab declare_int_theorems declare_simp_like_tactic declare_sint_simprocs declare_syntax_cat \
    declare_uint_simprocs declare_uint_theorems decreasing_by def deriving do docs_to_verso dsimproc \
    dsimproc_decl elab elab_rules elab_stx_quot else end eval_prec eval_prio example exists export extends \
    finally for forall from fun generalizing grind_annotated grind_pattern grind_propagator have haveI hiding if \
    import in include include_str inductive inductive_fixpoint infix infixl infixr init_grind_norm init_quot \
    initialize instance leading_parser lemma let letI let_delayed let_expr let_fun let_tmp local logNamedError \
    logNamedErrorAt logNamedWarning logNamedWarningAt macro macro_rules match match_expr matches max_prec meta \
    mod_cast mut mutual namespace nat_lit no_index nofun nomatch noncomputable nonrec norm_cast_add_elim notation \
    omit opaque open partial partial_fixpoint postfix prefix private protected public recommended_spelling \
    register_builtin_option register_error_explanation register_label_attr register_linter_set register_option \
    register_parser_alias register_simp_attr register_tactic_tag renaming repeat reprove return run_cmd run_elab \
    run_meta run_tac scoped seal section set_library_suggestions set_option set_premise_selector show show_panel_widgets show_term \
    show_term_elab simproc simproc_decl sorry sorryAx structure suffices syntax tactic_alt tactic_extension tactic_name tactic_tag \
    termination_by test_extern then theorem this throwError throwErrorAt throwNamedError throwNamedErrorAt trailing_parser \
    try unif_hint universe unless unsafe unseal until using variable where while with with_annotate_term \
    with_weak_namespace without_expected_type";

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
    end_match: "",
    local: ["have ", "let ", ";"],
    prelude: include_str!("prelude.lean"),
    wrap_prelude: |entries| entries,
};

const OPTIONS: &str = "set_option autoImplicit false\nset_option linter.unusedVariables false\n\
    set_option linter.constructorNameAsVariable false\nset_option maxRecDepth 1000000\nset_option maxHeartbeats 0\n";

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
    pub(crate) fn enclose(&self, mut declarations: String) -> String {
        declarations.insert_str(0, &format!("-- {HEADING}\nnamespace {}\n{OPTIONS}\n", self.namespace));
        declarations + &format!("end {}\n", self.namespace)
    }

    pub(crate) fn interface(derivation: &Derivation) -> Interface {
        interface(derivation, &DIALECT)
    }
}

impl Backend for Lean {
    fn extension(&self) -> &str {
        "lean"
    }

    fn export(&self, derivation: &Derivation) -> Result<String, Error> {
        Ok(self.enclose(certificate(derivation, &DIALECT, Lemmas::default())?))
    }
}
