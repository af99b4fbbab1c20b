//! Lean 4.11 and later, or 4.13 and later for inductive predicates.

use std::sync::LazyLock;

use itertools::Itertools;

use super::backend::{Backend, HEADING};
use super::interface::{Interface, Origin};
use super::names::{Alphabet, escape};
use super::project::{Module, ModuleWriter, SHARED, SourceModule};
use super::proof_terms::{
    Computation, Dialect, Elimination, Exports, Form, InductiveType, Kind, Lemmas, Local, PreludePlace,
    Tests, Unit, Visibility, certificate, interface,
};
use crate::diagnostic::{Diagnostic, Error, Problem};
use crate::front::cyc::is_word;
use crate::kernel::Derivation;
use crate::logic::print::{BREAK, Notation, Numerals, Operator, UNICODE};
use crate::logic::{Arithmetic, Comparison, Operation, Quantifier};
use crate::support::Set;

/// The words that some Lean reads as keywords, or that the audit of a certificate refuses.
static KEYWORDS: LazyLock<Set<&str>> =
    LazyLock::new(|| include_str!("keywords.txt").split_whitespace().collect());
static DECLARED_IN_CLASSICAL: LazyLock<Set<&str>> =
    LazyLock::new(|| include_str!("declared_in_classical.txt").split_whitespace().collect());
/// The names that certificates use, and the one that marks a macro's scopes.
const RESERVED: [&str; 9] = ["Nat", "Eq", "Ne", "False", "True", "HA", "_", "_root_", "_hyg"];
/// Lean takes a declaration whose name starts so for one of its compiler's.
const COMPILER_PREFIXES: [&str; 3] = ["_cstage", "_elambda", "_spec_"];

/// Lean warns of a larger exponent. This one covers every power whose value a numeral can hold.
const OPTION_FOR_POWERS: &str = "set_option exponentiation.threshold 33220\n";

/// In the module system, a definition that others can unfold may else mention nothing private.
const OPTIONS_FOR_HIDDEN: &str =
    "set_option backward.privateInPublic true\nset_option backward.privateInPublic.warn false\n";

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
    is_overloaded: true,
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
    is_overloaded: false,
    ..FOR_STATEMENTS
};

fn quote(name: String) -> String {
    let is_plain = name.is_ascii() && !name.starts_with('\'') && !KEYWORDS.contains(name.as_str());
    if is_plain { name } else { format!("«{name}»") }
}

/// As [`quote`], for the name of a file, which need be no word.
fn quote_any(name: &str) -> String {
    let is_plain = is_word(name) && !name.starts_with(|first: char| first.is_ascii_digit());
    if is_plain { quote(name.to_owned()) } else { format!("«{name}»") }
}

fn modifier(visibility: Visibility) -> &'static str {
    match visibility {
        Visibility::Public | Visibility::Project => "",
        Visibility::Private => "private ",
    }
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

    fn spell(&self, name: &str) -> String {
        let is_the_compiler_s = COMPILER_PREFIXES.iter().any(|prefix| name.starts_with(prefix));
        escape(name, |index, _| index > 0 || !is_the_compiler_s)
    }

    fn quote(&self, name: String) -> String {
        quote(name)
    }

    fn is_declared(&self, name: &str) -> bool {
        self.0 == "Classical" && DECLARED_IN_CLASSICAL.contains(name)
    }
}

impl Dialect for InNamespace<'_> {
    fn tests(&self) -> &'static Tests {
        &Tests { kind: "_root_.Bool", choice: "bif", equal: "Nat.beq", less: "Nat.blt", at_most: "Nat.ble" }
    }

    fn unfolded_late(&self, _: &[String], _: usize) -> Option<String> {
        None
    }

    /// Lean unfolds a definition before those that it mentions. But a recursion without its arguments it would leave.
    fn unfolded_first(&self, _: &[String]) -> [String; 2] {
        ["set_option smartUnfolding false in\n".to_owned(), String::new()]
    }

    /// Lean computes a closed term at once if an operator is at its head.
    fn shielded(&self, value: &str) -> String {
        format!("{}({value})", Lean::SHIELD)
    }

    fn local_fixed_point(&self) -> Option<&'static str> {
        None
    }

    fn operator(&self, operator: Arithmetic) -> &'static str {
        match operator {
            Arithmetic::Sum => "(@_root_.HAdd.hAdd Nat Nat Nat _)",
            Arithmetic::Product => "(@_root_.HMul.hMul Nat Nat Nat _)",
            Arithmetic::Operation(Operation::Subtract) => "(@_root_.HSub.hSub Nat Nat Nat _)",
            Arithmetic::Operation(Operation::Divide) => "(@_root_.HDiv.hDiv Nat Nat Nat _)",
            Arithmetic::Operation(Operation::Remainder) => "(@_root_.HMod.hMod Nat Nat Nat _)",
            Arithmetic::Operation(Operation::Power) => "(@_root_.HPow.hPow Nat Nat Nat _)",
        }
    }

    /// Without the option, the form of a recursor would depend on the variables of the rules.
    fn inductive_declaration(&self, group: &[InductiveType], visibility: Visibility) -> String {
        let one = |own: &InductiveType| {
            format!(
                "{}inductive {} where{}",
                modifier(visibility),
                own.heading,
                own.rules.iter().map(|rule| format!("\n  | {rule}")).join("")
            )
        };
        let [open, close] = if group.len() > 1 { ["mutual\n", "\nend"] } else { ["", ""] };
        format!(
            "set_option inductive.autoPromoteIndices false\n{open}{}{close}",
            group.iter().map(one).join("\n")
        )
    }

    fn comes_with_inductive(&self, name: &str) -> bool {
        [
            "rec",
            "rec_1",
            "recOn",
            "casesOn",
            "below",
            "ibelow",
            "brecOn",
            "binductionOn",
            "noConfusion",
            "noConfusionType",
        ]
        .contains(&name)
    }

    fn rule_name(&self, predicate: &str, rule: &str) -> String {
        format!("{predicate}.{rule}")
    }

    fn interleaves_hypotheses(&self) -> bool {
        false
    }

    fn principle(&self, predicate: &str, _: &str) -> String {
        format!("@{predicate}.rec")
    }

    fn motive(&self, claim: &str, indices: &[String]) -> String {
        let indices = indices.iter().map(|index| format!(" {index}")).join("");
        format!("(fun{indices} _ => {claim}{indices})")
    }

    fn elimination(
        &self,
        Elimination { predicate, parameters, indices, proof, goal, branches }: &Elimination,
    ) -> String {
        let parameters = parameters.iter().map(|parameter| format!(" {parameter}")).join("");
        let indices = indices.join(" ");
        let branches =
            branches.iter().map(|own| format!("{BREAK}(fun {} => {})", own.binders, own.proof)).join("");
        format!(
            "@{predicate}.casesOn{parameters} (fun {indices} _ =>{BREAK}{goal}) {indices} {proof}{branches}"
        )
    }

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

    fn form(&self, kind: Kind, visibility: Visibility) -> Form {
        let modifier = modifier(visibility);
        let plain = |keyword: &'static str| Form { modifier, keyword, before_value: " :=", after_value: "" };
        match kind {
            Kind::Theorem | Kind::Lemma => plain("theorem "),
            Kind::Definition | Kind::RecursiveDefinition => plain("def "),
            Kind::Reduced | Kind::ReducedRecursion | Kind::Abbreviation => plain("noncomputable def "),
            Kind::Transparent => plain("noncomputable abbrev "),
            Kind::Tested => plain("abbrev "),
            Kind::Record => Form { before_value: " where", ..plain("structure ") },
        }
    }

    fn project_name(&self, name: String) -> String {
        format!("HA.{name}")
    }

    fn mention_of(&self, _: &str, _: Option<&str>, name: &str) -> String {
        name.to_owned()
    }

    fn hide_types(&self, _: &str, declaration: String) -> String {
        declaration
    }

    fn comment(&self, text: &str) -> String {
        format!("-- {text}")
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
            include_str!("ring.lean"),
            "\n",
            include_str!("linear.lean"),
            "\n",
            include_str!("definitions.lean")
        )
    }

    fn wrap_prelude(&self, entries: String, place: PreludePlace) -> String {
        match place {
            PreludePlace::Certificate | PreludePlace::Module => entries,
            PreludePlace::Shared => entries.replace("private ", ""),
        }
    }
}

/// The back end for Lean 4.
#[derive(Clone, Debug)]
pub struct Lean {
    namespace: String,
    is_module: bool,
}

impl Default for Lean {
    /// In the namespace `Unravel`.
    fn default() -> Lean {
        Lean { namespace: "Unravel".to_owned(), is_module: false }
    }
}

impl Lean {
    pub(crate) const OPTIONS: &str = "set_option autoImplicit false\nset_option linter.unusedVariables false\n\
        set_option linter.constructorNameAsVariable false\nset_option maxRecDepth 1000000\nset_option maxHeartbeats 0\n";

    /// What stands before the value of a constant that is costly to compute.
    pub(crate) const SHIELD: &str = "_root_.id ";

    /// What follows the imports in the module system.
    const EXPOSING: &str = "@[expose] public section\n";

    pub(crate) fn module_path(prefix: &str, name: &str) -> String {
        format!("{}.{}", quote_any(prefix), quote_any(name))
    }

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
        let namespace = namespace.split('.').map(|part| quote(part.to_owned())).join(".");
        Ok(Lean { namespace, is_module: false })
    }

    /// For Lean's module system: a file that starts with `module` can import only such files.
    #[must_use]
    pub fn as_module(self) -> Lean {
        Lean { is_module: true, ..self }
    }

    pub(crate) fn namespace(&self) -> &str {
        &self.namespace
    }

    pub(crate) fn interface(&self, derivation: &Derivation, origin: Origin) -> Interface {
        interface(derivation, &InNamespace(&self.namespace), origin)
    }

    /// The comment and the imports that a file starts with.
    fn header(&self, imports: &[String]) -> String {
        let [module, public, section] =
            if self.is_module { ["module\n", "public ", Lean::EXPOSING] } else { [""; 3] };
        let imports = imports.iter().map(|import| format!("{public}import {import}\n")).join("");
        format!("-- {HEADING}\n{module}{imports}{section}")
    }

    fn body(&self, derivation: &Derivation, unit: Unit) -> Result<(String, Exports), Error> {
        let namespace = &self.namespace;
        let (mut text, exports) = certificate(derivation, &InNamespace(namespace), unit, Lemmas::default())?;
        let for_powers = if text.contains("Nat.pow") || text.contains('^') { OPTION_FOR_POWERS } else { "" };
        let for_module =
            if self.is_module && has_hidden_definitions(derivation) { OPTIONS_FOR_HIDDEN } else { "" };
        text.insert_str(0, &format!("namespace {namespace}\n{}{for_powers}{for_module}\n", Lean::OPTIONS));
        Ok((text + &format!("end {namespace}\n"), exports))
    }
}

/// Whether a public definition may rest on private ones.
fn has_hidden_definitions(derivation: &Derivation) -> bool {
    let store = derivation.store();
    store.symbols().any(|symbol| store.is_given_by_clauses(symbol))
}

impl Backend for Lean {
    fn extension(&self) -> &str {
        "lean"
    }

    fn export(&self, derivation: &Derivation) -> Result<String, Error> {
        let (mut text, _) = self.body(derivation, Unit::Whole)?;
        text.insert_str(0, &self.header(&[]));
        Ok(text)
    }
}

impl ModuleWriter for Lean {
    fn name_fault(&self, name: &str) -> Option<&'static str> {
        let is_quotable =
            !name.is_empty() && !name.contains(['«', '»', '.']) && !name.contains(char::is_control);
        (!is_quotable || RESERVED.contains(&name))
            .then_some("a Lean module needs a name without dots that is not Lean's own")
    }

    fn libraries(&self) -> &'static [&'static str] {
        &["Init", "Lake", "Lean", "Std"]
    }

    fn shared(&self, prefix: &str, lemmas: &Derivation) -> Result<Module, Error> {
        let own = Lean { namespace: quote_any(prefix), is_module: self.is_module };
        let (body, _) = own.body(lemmas, Unit::Shared)?;
        Ok(Module { name: SHARED.to_owned(), header: self.header(&[]), body })
    }

    fn module(
        &self,
        source: &SourceModule,
        prefix: &str,
        imported: &Exports,
    ) -> Result<(Module, Exports), Error> {
        let (body, exports) = self.body(&source.derivation, Unit::Module { name: &source.name, imported })?;
        let imports = source.imports().map(|name| Lean::module_path(prefix, name)).collect_vec();
        let header = format!("{}open {}\n", self.header(&imports), quote_any(prefix));
        Ok((Module { name: source.name.clone(), header, body }, exports))
    }
}
