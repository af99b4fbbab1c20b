//! Coq 8.16 and later, and Rocq 9.

use std::sync::LazyLock;

use itertools::Itertools;

use super::backend::{Backend, HEADING};
use super::interface::{Interface, Origin};
use super::names::Alphabet;
use super::project::{Module, ModuleWriter, SHARED, SourceModule};
use super::proof_terms::{
    Computation, Dialect, Elimination, Exports, Form, InductiveType, Kind, Lemmas, Local, PreludePlace,
    Tests, Unit, Visibility, certificate, interface,
};
use crate::diagnostic::Error;
use crate::kernel::Derivation;
use crate::logic::print::{ASCII, BREAK, Notation, Numerals, Operator};
use crate::logic::{Arithmetic, Comparison, Operation, Quantifier};
use crate::support::Set;

/// Keywords, the names that certificates use, and commands that could stand for an axiom.
/// A word that joined this list would rename what an earlier release has exported.
static RESERVED: LazyLock<Set<&str>> = LazyLock::new(|| {
    let words = "_ Axiom CoFixpoint Definition Fixpoint Hypothesis IF Parameter Prop SProp Set Theorem Type \
        Variable as at by cofix else end exists exists2 fix for forall fun if in is let match mod of return then \
        using where with HA S nat True False Admit Admitted Axioms Conjecture Context Declare Hypotheses Infix \
        Load Notation Parameters Redirect Unset Variables admit";
    words.split_whitespace().collect()
});

/// The modules that certificates mention. One of the user's with such a name could change what a statement says.
const LIBRARIES: [&str; 7] = ["Classical_Prop", "Coq", "Datatypes", "Decimal", "Logic", "Nat", "Number"];

const FOR_STATEMENTS: Notation = Notation {
    truth: "True",
    falsity: "False",
    comparison: |comparison| {
        if comparison == Comparison::Unequal {
            Operator::Infix(" <> ")
        } else {
            (ASCII.comparison)(comparison)
        }
    },
    quantifier: |quantifier| match quantifier {
        Quantifier::Forall => "forall (",
        Quantifier::Exists => "exists (",
    },
    after_variable: " : nat),",
    succ: "S",
    operation: |operation| match operation {
        Operation::Subtract => Operator::Infix(" - "),
        Operation::Divide => Operator::Prefix("Nat.div"),
        Operation::Remainder => Operator::Prefix("Nat.modulo"),
        Operation::Power => Operator::Prefix("Nat.pow"),
    },
    divides: None,
    curried: true,
    abbreviates: false,
    ..ASCII
};

/// This is what Coq makes of a large literal. With a name for it, Coq might unfold the literal and not the name,
/// and count to it.
const FOR_PROOFS: Notation =
    Notation { large_numerals: Numerals::Suffixed("Nat.of_num_uint", DIGIT_LIST), ..FOR_STATEMENTS };
const DIGIT_LIST: &str = "%uint";

/// Coq's table of letters differs between versions; these are in all.
fn is_letter(char: char) -> bool {
    let is_known =
        matches!(char, '\0'..='\u{17F}' | 'Α'..='ω' | 'Ѐ'..='џ' | '一'..='龥') && !matches!(char, 'ª' | 'º');
    is_known && char.is_alphabetic() || char == '_'
}

struct Gallina;

impl Alphabet for Gallina {
    fn takes(&self, index: usize, char: char) -> bool {
        is_letter(char) || index > 0 && matches!(char, '0'..='9' | '\'' | '₀'..='₉')
    }

    fn is_reserved(&self, name: &str) -> bool {
        RESERVED.contains(name)
    }
}

impl Dialect for Gallina {
    fn tests(&self) -> &'static Tests {
        &Tests { kind: "Datatypes.bool", choice: "if", equal: "Nat.eqb", less: "Nat.ltb", at_most: "Nat.leb" }
    }

    fn unfolded_late(&self, names: &[String], level: usize) -> Option<String> {
        Some(format!("Strategy {level} [{}].", names.join("\n  ")))
    }

    fn unfolded_first(&self, names: &[String]) -> [String; 2] {
        ["expand", "transparent"].map(|level| format!("Local Strategy {level} [{}].\n", names.join("\n  ")))
    }

    fn shielded(&self, value: &str) -> String {
        value.to_owned()
    }

    fn local_fixed_point(&self) -> Option<&'static str> {
        Some("fix")
    }

    fn operator(&self, operator: Arithmetic) -> &'static str {
        match operator {
            Arithmetic::Sum => "Nat.add",
            Arithmetic::Product => "Nat.mul",
            Arithmetic::Operation(Operation::Subtract) => "Nat.sub",
            Arithmetic::Operation(Operation::Divide) => "Nat.div",
            Arithmetic::Operation(Operation::Remainder) => "Nat.modulo",
            Arithmetic::Operation(Operation::Power) => "Nat.pow",
        }
    }

    /// Coq's own principles would take names that the source may have, and are of no use for a group.
    fn inductive_declaration(&self, group: &[InductiveType], visibility: Visibility) -> String {
        let one = |own: &InductiveType| {
            format!("{} :={}", own.heading, own.rules.iter().map(|rule| format!("\n  | {rule}")).join(""))
        };
        let scheme = |own: &InductiveType| {
            Some(format!("{} := Minimality for {} Sort Prop", own.principle.as_ref()?, own.name))
        };
        let mut text =
            format!("Local Unset Elimination Schemes.\nInductive {}.", group.iter().map(one).join("\nwith "));
        let schemes = group.iter().filter_map(scheme).join("\nwith ");
        if !schemes.is_empty() {
            text += &format!("\nScheme {schemes}.");
        }
        if visibility == Visibility::Public { text } else { self.hide_types(&group[0].name, text) }
    }

    fn comes_with_inductive(&self, _: &str) -> bool {
        false
    }

    fn rule_name(&self, _: &str, rule: &str) -> String {
        rule.to_owned()
    }

    fn interleaves_hypotheses(&self) -> bool {
        true
    }

    fn principle(&self, _: &str, own_name: &str) -> String {
        own_name.to_owned()
    }

    fn motive(&self, claim: &str, _: &[String]) -> String {
        claim.to_owned()
    }

    fn elimination(
        &self,
        Elimination { predicate, parameters, indices, proof, goal, branches }: &Elimination,
    ) -> String {
        let unnamed = " _".repeat(parameters.len());
        let branches = branches
            .iter()
            .map(|own| format!("{BREAK}| {}{unnamed} {} => {}", own.constructor, own.binders, own.proof));
        format!(
            "match {proof} in {predicate}{unnamed} {} return{BREAK}{goal} with{} end",
            indices.join(" "),
            branches.format("")
        )
    }

    fn statement_notation(&self) -> &'static Notation {
        &FOR_STATEMENTS
    }

    fn proof_notation(&self) -> &'static Notation {
        &FOR_PROOFS
    }

    fn naturals(&self) -> &'static str {
        "nat"
    }

    fn zero(&self) -> &'static str {
        "0"
    }

    fn forall(&self) -> &'static str {
        "forall "
    }

    fn form(&self, kind: Kind, visibility: Visibility) -> Form {
        let modifier = if visibility == Visibility::Public { "" } else { "Local " };
        let plain = |keyword: &'static str| Form { modifier, keyword, before_value: " :=", after_value: "." };
        match kind {
            Kind::Theorem => {
                Form { before_value: ".\nProof. exact (", after_value: ").\nQed.", ..plain("Theorem ") }
            }
            Kind::Lemma
            | Kind::Abbreviation
            | Kind::Definition
            | Kind::Reduced
            | Kind::Transparent
            | Kind::Tested => plain("Definition "),
            Kind::RecursiveDefinition | Kind::ReducedRecursion => plain("Fixpoint "),
            Kind::Record => Form { modifier: "", after_value: " }.", ..plain("Record ") },
        }
    }

    fn project_name(&self, name: String) -> String {
        name
    }

    fn mention_of(&self, module: &str, group: Option<&str>, name: &str) -> String {
        [Some(module), group, Some(name)].into_iter().flatten().join(".")
    }

    /// An `Import` does not reach the files that import this one.
    fn hide_types(&self, first_name: &str, declaration: String) -> String {
        format!("Module {first_name}.\n{declaration}\nEnd {first_name}.\nImport {first_name}.")
    }

    fn comment(&self, text: &str) -> String {
        format!("(* {text} *)")
    }

    /// After `:=`, `Eval` starts a command. Elsewhere it is a name like any other.
    fn misreads_value(&self, kind: Kind, value: &str) -> bool {
        kind != Kind::Theorem && value.split_whitespace().next() == Some("Eval")
    }

    fn local_keyword(&self, _: Local) -> &'static str {
        "let "
    }

    fn after_local(&self) -> &'static str {
        " in"
    }

    fn conjunct_suffix(&self, _: usize) -> Option<&'static str> {
        None
    }

    fn after_last_case(&self) -> &'static str {
        " end"
    }

    fn mark_structural(&self, argument: &str, binders: &mut Vec<String>, _: &mut Vec<String>) {
        binders.push(format!("{{struct {argument}}}"));
    }

    fn needs_aliases(&self) -> bool {
        true
    }

    fn names_numerals(&self) -> bool {
        true
    }

    /// The prelude adds and multiplies lists of digits, and Coq's conversion runs that.
    fn computes_closed_terms(&self) -> bool {
        false
    }

    /// Coq counts up to it.
    fn largest_coefficient(&self) -> Option<u64> {
        Some(3_000)
    }

    fn numeral(&self, value: usize) -> String {
        format!("(Nat.of_num_uint {value}{DIGIT_LIST})")
    }

    fn term_constructor(&self, name: &str) -> String {
        format!("HA.{name}")
    }

    fn computing(&self, computation: &Computation) -> Option<(&'static str, Vec<String>)> {
        const WORTH_COMPILING: usize = 400;
        let digits = &computation.digits;
        let mut arguments: Vec<String> =
            digits.iter().map(|digits| format!("{digits}{DIGIT_LIST}")).collect();
        if computation.is_sum || digits[0].len() * digits[1].len() < WORTH_COMPILING {
            arguments.push("Logic.I".to_owned());
        } else {
            arguments.push(format!("(Logic.I <: HA.is_product {})", arguments.join(" ")));
        }
        Some((if computation.is_sum { "sum" } else { "product" }, arguments))
    }

    /// For each binder without a type, Coq walks the rest of the statement.
    fn most_untyped_binders(&self) -> usize {
        100
    }

    fn constructor_line(&self, constructor: &str) -> String {
        format!("{constructor} {{")
    }

    fn field_line(&self, field: &str, kind: &str) -> String {
        format!("{field} : {kind};")
    }

    fn constructor(&self, _: &str, constructor: &str) -> String {
        constructor.to_owned()
    }

    fn projection(&self, record: &str, _: usize, getter: &str) -> String {
        format!("({getter} {record})")
    }

    fn prelude(&self) -> &'static str {
        concat!(
            include_str!("prelude.v"),
            "\n",
            include_str!("numbers.v"),
            "\n",
            include_str!("ring.v"),
            "\n",
            include_str!("linear.v"),
            "\n",
            include_str!("definitions.v")
        )
    }

    fn wrap_prelude(&self, entries: String, place: PreludePlace) -> String {
        // Rocq 9 deprecates the short path, and Coq 8 does not know the long one.
        const REQUIRE: &str = "Local Set Warnings \"-deprecated\".\nRequire Classical_Prop.\n\n";
        let require = if entries.contains("Classical_Prop") { REQUIRE } else { "" };
        let entries = match place {
            // That whole file is `HA`.
            PreludePlace::Shared => return entries,
            PreludePlace::Certificate => entries.replace("HA.", ""),
            PreludePlace::Module => entries.replace("Definition HA.", "Definition "),
        };
        format!("{require}Module HA.\n{entries}\nEnd HA.")
    }
}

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

    pub(crate) fn interface(&self, derivation: &Derivation, origin: Origin) -> Interface {
        interface(derivation, &Gallina, origin)
    }

    fn body(&self, derivation: &Derivation, unit: Unit) -> Result<(String, Exports), Error> {
        let (mut text, exports) = certificate(derivation, &Gallina, unit, self.lemmas)?;
        let mut options = String::from("Local Set Warnings \"-abstract-large-number\".\n");
        if text.contains(DIGIT_LIST) {
            options += "Local Delimit Scope dec_uint_scope with uint.\n";
        }
        text.insert_str(0, &(options + "\n"));
        text.pop();
        Ok((text, exports))
    }

    /// Why Coq will not compile a file of this name, and what to do about that.
    pub(super) fn file_name_fault(name: &str) -> Option<[String; 2]> {
        if let Some(stem) = name.strip_suffix(".v").filter(|stem| LIBRARIES.contains(stem)) {
            let fault =
                format!("in a file `{name}`, your definitions would hide those of Coq's own `{stem}`");
            return Some([fault, "give it another name".to_owned()]);
        }
        let stem = name.strip_suffix(".v").filter(|stem| stem.is_empty() || Gallina.spell(stem) != *stem)?;
        Some([
            format!("`{}` is no Coq module name, so `coqc` will not take this file", stem.escape_debug()),
            "to compile it, give it a name of letters, digits and `_` that starts with a letter".to_owned(),
        ])
    }
}

impl Backend for Coq {
    fn extension(&self) -> &str {
        "v"
    }

    fn export(&self, derivation: &Derivation) -> Result<String, Error> {
        let (mut text, _) = self.body(derivation, Unit::Whole)?;
        text.insert_str(0, &format!("(* {HEADING} *)\n"));
        Ok(text)
    }
}

impl ModuleWriter for Coq {
    fn name_fault(&self, name: &str) -> Option<&'static str> {
        if name.is_empty() || Gallina.spell(name) != name {
            return Some("a Coq module needs a name of letters, digits and `_` that starts with a letter");
        }
        (RESERVED.contains(name) || LIBRARIES.contains(&name)).then_some("Coq or its library has that name")
    }

    fn libraries(&self) -> &'static [&'static str] {
        &["Coq", "Corelib", "Stdlib"]
    }

    fn shared(&self, _: &str, lemmas: &Derivation) -> Result<Module, Error> {
        let (body, _) = self.body(lemmas, Unit::Shared)?;
        Ok(Module {
            name: SHARED.to_owned(),
            header: format!("(* {HEADING} *)\n"),
            body: body.replace("HA.", ""),
        })
    }

    fn module(
        &self,
        source: &SourceModule,
        prefix: &str,
        imported: &Exports,
    ) -> Result<(Module, Exports), Error> {
        let (body, exports) = self.body(&source.derivation, Unit::Module { name: &source.name, imported })?;
        let mut header = format!("(* {HEADING} *)\n");
        for name in source.imports() {
            header += &format!("Require {}{prefix}.{name}.\n", if name == SHARED { "" } else { "Export " });
        }
        Ok((Module { name: source.name.clone(), header, body }, exports))
    }
}
