//! Lean's words and habits.

use std::sync::LazyLock;

use itertools::Itertools;

use super::their_laws::their_law;
use crate::backends::names::{Alphabet, escape};
use crate::backends::proof_terms::language::{
    DataWords, Declaration, Dialect, Elimination, Expr, Form, Habits, IntegerWords, Kind, PreludePlace,
    PrintedType, TheirLaw, Visibility, Words, fresh_list, fun, hole, name,
};
use crate::logic::print::{Notation, Operator, Sign, UNICODE};
use crate::logic::{Arithmetic, Comparison, IntegerOperator, Operation, Quantifier};
use crate::support::Set;

/// The words that some Lean reads as keywords, or that the audit of a certificate refuses.
static KEYWORDS: LazyLock<Set<&str>> =
    LazyLock::new(|| include_str!("keywords.txt").split_whitespace().collect());
static DECLARED_IN_CLASSICAL: LazyLock<Set<&str>> =
    LazyLock::new(|| include_str!("declared_in_classical.txt").split_whitespace().collect());
/// The names that certificates use, and the one that marks a macro's scopes.
pub(super) const RESERVED: [&str; 9] = ["Nat", "Eq", "Ne", "False", "True", "HA", "_", "_root_", "_hyg"];
/// Lean takes a declaration whose name starts so for one of its compiler's.
const COMPILER_PREFIXES: [&str; 3] = ["_cstage", "_elambda", "_spec_"];

const FOR_STATEMENTS: Notation = Notation {
    truth: "True",
    falsity: "False",
    quantifier: |quantifier| match quantifier {
        Quantifier::Forall => "∀ ",
        Quantifier::Exists => "∃ ",
    },
    succ: "Nat.succ",
    sign: |sign| match sign {
        Sign::Arithmetic(Arithmetic::Product) => Operator::Infix("*"),
        Sign::Arithmetic(_)
        | Sign::Comparison(_)
        | Sign::Divides
        | Sign::Cons
        | Sign::Append
        | Sign::Connective(_) => (UNICODE.sign)(sign),
    },
    ..UNICODE
};

/// Notation costs Lean a search for instances at every sign.
const FOR_PROOFS: Notation = Notation {
    sign: |sign| match sign {
        Sign::Comparison(Comparison::Equal) => Operator::Prefix("@Eq Nat"),
        Sign::Comparison(Comparison::Unequal) => Operator::Prefix("@Ne Nat"),
        Sign::Comparison(Comparison::Less) => Operator::Prefix("Nat.lt"),
        Sign::Comparison(Comparison::AtMost) => Operator::Prefix("Nat.le"),
        Sign::Arithmetic(Arithmetic::Sum) => Operator::Prefix("Nat.add"),
        Sign::Arithmetic(Arithmetic::Product) => Operator::Prefix("Nat.mul"),
        Sign::Arithmetic(Arithmetic::Operation(Operation::Subtract)) => Operator::Prefix("Nat.sub"),
        Sign::Arithmetic(Arithmetic::Operation(Operation::Divide)) => Operator::Prefix("Nat.div"),
        Sign::Arithmetic(Arithmetic::Operation(Operation::Remainder)) => Operator::Prefix("Nat.mod"),
        Sign::Arithmetic(Arithmetic::Operation(Operation::Power)) => Operator::Prefix("Nat.pow"),
        Sign::Comparison(_) | Sign::Divides | Sign::Cons | Sign::Append | Sign::Connective(_) => {
            (FOR_STATEMENTS.sign)(sign)
        }
    },
    ..FOR_STATEMENTS
};

/// What makes a name mean the same in every namespace.
pub(super) const ROOT: &str = "_root_.";

/// Lean computes a closed term at once if an operator is at its head.
pub(super) const SHIELD: &str = "_root_.id";

static WORDS: Words = Words {
    plain: FOR_STATEMENTS,
    machine: FOR_PROOFS,
    naturals: "Nat",
    booleans: "_root_.Bool",
    data: DataWords {
        qualifier: ROOT,
        bool: "Bool",
        list: "List",
        nil: "List.nil",
        cons: "List.cons",
        equality: "Eq",
        append: "List.append",
        principle: ".rec",
        beside_constructors: &["ctorIdx", "toCtorIdx", "ctorElim", "ctorElimType", "_sizeOf", "_sizeOf_inst"],
        small_type: "Type",
        mutual: Some(["mutual", "end"]),
    },
    integers: IntegerWords {
        sort: "Int",
        qualifier: ROOT,
        function: |operator| match operator {
            IntegerOperator::Sum => "Int.add",
            IntegerOperator::Product => "Int.mul",
            IntegerOperator::Negation => "Int.neg",
            IntegerOperator::Difference => "Int.sub",
            IntegerOperator::FromNatural => "Int.ofNat",
            IntegerOperator::AtMost => "Int.le",
            IntegerOperator::Less => "Int.lt",
            IntegerOperator::ToNatural => "Int.toNat",
            IntegerOperator::Absolute => "Int.natAbs",
            IntegerOperator::Quotient => "Int.ediv",
            IntegerOperator::Remainder => "Int.emod",
            IntegerOperator::Power => "Int.pow",
        },
        scopes: ["", ""],
        prelude: &[
            include_str!("../../tactic/Unravel/Prelude/Integers.lean"),
            include_str!("../../tactic/Unravel/Prelude/IntegerRing.lean"),
        ],
    },
    choice: "bif ",
    is_equal: "Nat.beq",
    is_less: "Nat.blt",
    is_at_most: "Nat.ble",
    operator: |operator| match operator {
        Arithmetic::Sum => "(@_root_.HAdd.hAdd Nat Nat Nat _)",
        Arithmetic::Product => "(@_root_.HMul.hMul Nat Nat Nat _)",
        Arithmetic::Operation(Operation::Subtract) => "(@_root_.HSub.hSub Nat Nat Nat _)",
        Arithmetic::Operation(Operation::Divide) => "(@_root_.HDiv.hDiv Nat Nat Nat _)",
        Arithmetic::Operation(Operation::Remainder) => "(@_root_.HMod.hMod Nat Nat Nat _)",
        Arithmetic::Operation(Operation::Power) => "(@_root_.HPow.hPow Nat Nat Nat _)",
    },
    small_numeral: ["nat_lit", ""],
    large_numeral: ["nat_lit", ""],
    local_fact: "have ",
    after_local: ";",
    after_cases: "",
    comment: ["-- ", ""],
    shield: Some(SHIELD),
    command: None,
    project_prefix: "HA.",
    beside_constructors: &[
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
    ],
    prelude: &[
        include_str!("../../tactic/Unravel/Prelude/Rules.lean"),
        include_str!("../../tactic/Unravel/Prelude/Operators.lean"),
        include_str!("../../tactic/Unravel/Prelude/Ring.lean"),
        include_str!("../../tactic/Unravel/Prelude/Linear.lean"),
        include_str!("../../tactic/Unravel/Prelude/Definitions.lean"),
        include_str!("../../tactic/Unravel/Prelude/Data.lean"),
    ],
};

static HABITS: Habits = Habits {
    is_overloaded: true,
    finds_instances: true,
    knows_constructors: true,
    has_true_first: false,
    has_divisibility: true,
    recurses_by_fix: false,
    wants_motives: false,
    has_numbered_fields: true,
    qualifies_constructors: true,
    interleaves_hypotheses: false,
    names_numerals: false,
    computes_closed_terms: true,
    largest_coefficient: None,
    // Lean takes longer to read the types again than to find them.
    most_untyped_binders: usize::MAX,
};

pub(super) fn quote(name: String) -> String {
    let is_plain = name.is_ascii() && !name.starts_with('\'') && !KEYWORDS.contains(name.as_str());
    if is_plain { name } else { format!("«{name}»") }
}

pub(super) fn quote_path(path: &str) -> String {
    path.split('.').map(|part| quote(part.to_owned())).join(".")
}

fn modifier(visibility: Visibility) -> &'static str {
    match visibility {
        Visibility::Public | Visibility::Project => "",
        Visibility::Private => "private ",
    }
}

/// A line of the prelude, with `private` if it starts an entry.
fn as_private(line: &str) -> String {
    let starts_an_entry = ["theorem ", "def ", "abbrev ", "inductive ", "noncomputable "]
        .iter()
        .any(|word| line.starts_with(word));
    if starts_an_entry { format!("private {line}") } else { line.to_owned() }
}

/// Lean's terms, inside a namespace.
pub(super) struct InNamespace<'n>(pub(super) &'n str);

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
    fn words(&self) -> &'static Words {
        &WORDS
    }

    fn habits(&self) -> &'static Habits {
        &HABITS
    }

    fn form(&self, declaration: &Declaration, visibility: Visibility) -> Form {
        let keyword = match declaration.kind {
            Kind::Theorem | Kind::Lemma => "theorem ",
            Kind::Definition => "def ",
            Kind::Reduced | Kind::Abbreviation => "noncomputable def ",
            Kind::Transparent => "noncomputable abbrev ",
            Kind::Tested => "abbrev ",
        };
        Form { keywords: [modifier(visibility), keyword].concat(), before_value: " :=", after_value: "" }
    }

    /// Without the option, the form of a recursor would depend on the variables of the rules.
    fn inductive_declaration(&self, group: &[PrintedType], visibility: Visibility) -> String {
        let one = |own: &PrintedType| {
            format!(
                "{}inductive {} where{}",
                modifier(visibility),
                own.heading,
                own.members.iter().map(|rule| format!("\n  | {rule}")).join("")
            )
        };
        let [open, close] = if group.len() > 1 { ["mutual\n", "\nend"] } else { ["", ""] };
        format!(
            "set_option inductive.autoPromoteIndices false\n{open}{}{close}",
            group.iter().map(one).join("\n")
        )
    }

    fn datatype_declaration(&self, group: &[PrintedType], _: &[String]) -> String {
        self.inductive_declaration(group, Visibility::Public)
    }

    fn record_declaration(&self, record: &PrintedType, constructor: &str) -> String {
        let fields = record.members.iter().map(|field| format!("\n  ({field})")).join("");
        format!("private structure {} where\n  {constructor} ::{fields}", record.heading)
    }

    fn unfolded_late(&self, _: &[String], _: usize) -> Option<String> {
        None
    }

    /// Lean unfolds a definition before those that it mentions. But a recursion without its arguments it would leave.
    fn unfolded_first(&self, _: &[String]) -> [String; 2] {
        ["set_option smartUnfolding false in\n".to_owned(), String::new()]
    }

    fn mention_of(&self, _: &str, _: Option<&str>, name: &str) -> String {
        name.to_owned()
    }

    fn wrap_prelude(&self, entries: String, place: PreludePlace) -> String {
        match place {
            PreludePlace::Certificate | PreludePlace::Module => entries.lines().map(as_private).join("\n"),
            PreludePlace::Shared => entries,
        }
    }

    fn principle(&self, predicate: &str, _: &str, parameters: &[Expr], claims: &[(Expr, usize)]) -> Expr {
        let motive = |(claim, arity): &(Expr, usize)| {
            let indices = fresh_list("x", *arity);
            fun(&indices, fun([hole()], claim.at(&indices)))
        };
        name(format!("{predicate}.rec")).explicit().at(parameters).at(claims.iter().map(motive))
    }

    fn elimination(
        &self,
        Elimination { predicate, parameters, indices, proof, goal, branches }: Elimination,
    ) -> Expr {
        let motive = fun(&indices, fun([hole()], goal));
        let cases = name(format!("{predicate}.casesOn")).explicit().at(parameters).at([motive]).at(indices);
        cases.at([proof]).at(branches.into_iter().map(|branch| fun(branch.variables, branch.proof)))
    }

    fn computation(&self, _: Arithmetic, _: &[String]) -> Option<Expr> {
        None
    }

    fn cast(&self, _: &str, _: Expr) -> Option<Expr> {
        None
    }

    fn their_name(&self, path: &str) -> String {
        format!("{ROOT}{}", quote_path(path))
    }

    fn their_law(&self, heading: &str, path: &str, law: TheirLaw) -> String {
        their_law(heading, &self.their_name(path), law)
    }
}
