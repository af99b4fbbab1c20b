//! Coq's words and habits.

use std::sync::LazyLock;

use itertools::Itertools;

use super::their_modules::{EQUATION, THEIRS, alias};
use crate::backends::names::Alphabet;
use crate::backends::proof_terms::language::{
    Branch, DataWords, Declaration, Dialect, Elimination, Expr, Form, Habits, IntegerWords, Kind, Match,
    Node, PreludePlace, PrintedType, TheirLaw, Visibility, Words, entry, hole, name,
};
use crate::logic::print::{ASCII, Notation, Operator, Sign};
use crate::logic::{Arithmetic, Comparison, IntegerOperator, Operation};
use crate::support::Set;

/// Keywords, the names that certificates use, and commands that could stand for an axiom.
/// A word that joined this list would rename what an earlier release has exported.
pub(super) static RESERVED: LazyLock<Set<&str>> = LazyLock::new(|| {
    let words = "_ Axiom CoFixpoint Definition Fixpoint Hypothesis IF Parameter Prop SProp Set Theorem Type \
        Variable as at by cofix else end exists exists2 fix for forall fun if in is let match mod of return then \
        using where with HA S nat True False Admit Admitted Axioms Conjecture Context Declare Hypotheses Infix \
        Load Notation Parameters Redirect Unset Variables admit";
    words.split_whitespace().collect()
});

const NOTATION: Notation = Notation {
    truth: "True",
    falsity: "False",
    succ: "S",
    sign: |sign| match sign {
        Sign::Comparison(Comparison::Unequal) => Operator::Infix("<>"),
        Sign::Arithmetic(
            own @ Arithmetic::Operation(Operation::Divide | Operation::Remainder | Operation::Power),
        ) => Operator::Prefix((WORDS.operator)(own)),
        Sign::Arithmetic(_)
        | Sign::Comparison(_)
        | Sign::Divides
        | Sign::Cons
        | Sign::Append
        | Sign::Connective(_) => (ASCII.sign)(sign),
    },
    ..ASCII
};

pub(super) const DIGIT_LIST: &str = "%uint";

static WORDS: Words = Words {
    plain: NOTATION,
    machine: NOTATION,
    naturals: "nat",
    booleans: "Datatypes.bool",
    data: DataWords {
        qualifier: "Datatypes.",
        bool: "bool",
        list: "list",
        nil: "nil",
        cons: "cons",
        equality: "eq",
        append: "app",
        principle: "_ind",
        beside_constructors: &[],
        small_type: "Set",
        mutual: None,
    },
    integers: IntegerWords {
        sort: "Z",
        qualifier: "BinNums.",
        function: |operator| match operator {
            IntegerOperator::Sum => "BinInt.Z.add",
            IntegerOperator::Product => "BinInt.Z.mul",
            IntegerOperator::Negation => "BinInt.Z.opp",
            IntegerOperator::Difference => "BinInt.Z.sub",
            IntegerOperator::FromNatural => "BinInt.Z.of_nat",
            IntegerOperator::AtMost => "BinInt.Z.le",
            IntegerOperator::Less => "BinInt.Z.lt",
            IntegerOperator::ToNatural => "BinInt.Z.to_nat",
            IntegerOperator::Absolute => "BinInt.Z.abs",
            // A statement has nothing of the prelude.
            IntegerOperator::Quotient => "(fun i j => if j <? 0 then - (i / - j) else i / j)%Z",
            IntegerOperator::Remainder => "BinInt.Z.modulo",
            IntegerOperator::Power => "BinInt.Z.pow",
        },
        scopes: ["%Z", "%nat"],
        prelude: &[include_str!("integers.v"), include_str!("integer_ring.v")],
    },
    choice: "if ",
    is_equal: "Nat.eqb",
    is_less: "Nat.ltb",
    is_at_most: "Nat.leb",
    operator: |operator| match operator {
        Arithmetic::Sum => "Nat.add",
        Arithmetic::Product => "Nat.mul",
        Arithmetic::Operation(Operation::Subtract) => "Nat.sub",
        Arithmetic::Operation(Operation::Divide) => "Nat.div",
        Arithmetic::Operation(Operation::Remainder) => "Nat.modulo",
        Arithmetic::Operation(Operation::Power) => "Nat.pow",
    },
    small_numeral: ["", ""],
    // This is what Coq makes of a large literal. With a name for it, Coq might unfold the literal and not the name,
    // and count to it.
    large_numeral: ["Nat.of_num_uint", DIGIT_LIST],
    local_fact: "let ",
    after_local: " in",
    after_cases: " end",
    comment: ["(* ", " *)"],
    shield: None,
    command: Some("Eval"),
    project_prefix: "",
    beside_constructors: &[],
    prelude: &[
        include_str!("prelude.v"),
        include_str!("numbers.v"),
        include_str!("ring.v"),
        include_str!("linear.v"),
        include_str!("definitions.v"),
        include_str!("data.v"),
    ],
};

static HABITS: Habits = Habits {
    is_overloaded: false,
    finds_instances: false,
    knows_constructors: false,
    has_true_first: true,
    has_divisibility: false,
    recurses_by_fix: true,
    wants_motives: true,
    has_numbered_fields: false,
    qualifies_constructors: false,
    interleaves_hypotheses: true,
    names_numerals: true,
    // The prelude adds and multiplies lists of digits, and Coq's conversion runs that.
    computes_closed_terms: false,
    // Coq counts up to it.
    largest_coefficient: Some(3_000),
    // For each binder without a type, Coq walks the rest of the statement.
    most_untyped_binders: 100,
};

/// Coq's table of letters differs between versions; these are in all.
fn is_letter(char: char) -> bool {
    let is_known =
        matches!(char, '\0'..='\u{17F}' | 'Α'..='ω' | 'Ѐ'..='џ' | '一'..='龥') && !matches!(char, 'ª' | 'º');
    is_known && char.is_alphabetic() || char == '_'
}

pub(super) struct Gallina;

impl Alphabet for Gallina {
    fn takes(&self, index: usize, char: char) -> bool {
        is_letter(char) || index > 0 && matches!(char, '0'..='9' | '\'' | '₀'..='₉')
    }

    fn is_reserved(&self, name: &str) -> bool {
        RESERVED.contains(name)
    }
}

/// Keeps the names of a declaration of types from a file that imports them: an `Import` does not reach that.
fn hidden_types(first_name: &str, declaration: &str) -> String {
    format!("Module {first_name}.\n{declaration}\nEnd {first_name}.\nImport {first_name}.")
}

/// Coq's own principles would take names that the source may have, and are of no use for a group.
fn inductive_types(group: &[PrintedType]) -> String {
    let one = |own: &PrintedType| {
        format!("{} :={}", own.heading, own.members.iter().map(|rule| format!("\n  | {rule}")).join(""))
    };
    format!("Local Unset Elimination Schemes.\nInductive {}.", group.iter().map(one).join("\nwith "))
}

impl Dialect for Gallina {
    fn words(&self) -> &'static Words {
        &WORDS
    }

    fn habits(&self) -> &'static Habits {
        &HABITS
    }

    fn form(&self, declaration: &Declaration, visibility: Visibility) -> Form {
        let modifier = if visibility == Visibility::Public { "" } else { "Local " };
        let (keyword, before_value, after_value) = match declaration.kind {
            Kind::Theorem => ("Theorem ", ".\nProof. exact (", ").\nQed."),
            _ if declaration.smaller.is_some() => ("Fixpoint ", " :=", "."),
            Kind::Lemma
            | Kind::Definition
            | Kind::Reduced
            | Kind::Transparent
            | Kind::Tested
            | Kind::Abbreviation => ("Definition ", " :=", "."),
        };
        Form { keywords: [modifier, keyword].concat(), before_value, after_value }
    }

    fn inductive_declaration(&self, group: &[PrintedType], visibility: Visibility) -> String {
        let scheme = |own: &PrintedType| {
            Some(format!("{} := Minimality for {} Sort Prop", own.principle.as_ref()?, own.name))
        };
        let mut text = inductive_types(group);
        let schemes = group.iter().filter_map(scheme).join("\nwith ");
        if !schemes.is_empty() {
            text += &format!("\nScheme {schemes}.");
        }
        if visibility == Visibility::Public { text } else { hidden_types(&group[0].name, &text) }
    }

    fn datatype_declaration(&self, group: &[PrintedType], parameters: &[String]) -> String {
        let mut text = inductive_types(group);
        for own in group {
            if let Some(principle) = &own.principle {
                text += &format!("\nScheme {principle} := Induction for {} Sort Prop.", own.name);
            }
            for constructor in own.member_names.iter().filter(|_| !parameters.is_empty()) {
                text += &format!("\nArguments {constructor} {{{}}}.", parameters.join(" "));
            }
        }
        text
    }

    fn record_declaration(&self, record: &PrintedType, constructor: &str) -> String {
        let fields = record.members.iter().map(|field| format!("\n  {field};")).join("");
        hidden_types(&record.name, &format!("Record {} :=\n  {constructor} {{{fields} }}.", record.heading))
    }

    fn unfolded_late(&self, names: &[String], level: usize) -> Option<String> {
        Some(format!("Strategy {level} [{}].", names.join("\n  ")))
    }

    fn unfolded_first(&self, names: &[String]) -> [String; 2] {
        ["expand", "transparent"].map(|level| format!("Local Strategy {level} [{}].\n", names.join("\n  ")))
    }

    fn mention_of(&self, module: &str, group: Option<&str>, name: &str) -> String {
        [Some(module), group, Some(name)].into_iter().flatten().join(".")
    }

    fn wrap_prelude(&self, entries: String, place: PreludePlace) -> String {
        // Rocq 9 deprecates the short path, and Coq 8 does not know the long one.
        const REQUIRE: &str = "Local Set Warnings \"-deprecated\".\nRequire Classical_Prop.\n\n";
        let require = if entries.contains("Classical_Prop") { REQUIRE } else { "" };
        let entries = match place {
            // That whole file is `HA`.
            PreludePlace::Shared => return entries,
            PreludePlace::Certificate => entries.replace("HA.", ""),
            PreludePlace::Module => {
                entries.replace("Definition HA.", "Definition ").replace("HA.int_", "int_")
            }
        };
        format!("{require}Module HA.\n{entries}\nEnd HA.")
    }

    fn principle(&self, _: &str, own_name: &str, parameters: &[Expr], claims: &[(Expr, usize)]) -> Expr {
        name(own_name).explicit().at(parameters).at(claims.iter().map(|(claim, _)| claim))
    }

    fn elimination(
        &self,
        Elimination { predicate, parameters, indices, proof, goal, branches }: Elimination,
    ) -> Expr {
        let unnamed = vec![hole(); parameters.len()];
        let case = |own: Branch| (vec![own.constructor.explicit().at(&unnamed).at(own.variables)], own.proof);
        let motive = Some([name(predicate).explicit().at(&unnamed).at(indices), goal]);
        Node::Match(Box::new(Match {
            subjects: vec![proof],
            motive,
            cases: branches.into_iter().map(case).collect(),
        }))
        .into()
    }

    fn computation(&self, operator: Arithmetic, digits: &[String]) -> Option<Expr> {
        const WORTH_COMPILING: usize = 400;
        let is_sum = operator == Arithmetic::Sum;
        let numbers = digits.iter().map(|digits| name(format!("{digits}{DIGIT_LIST}"))).collect_vec();
        let mut holds = name("Logic.I");
        if !is_sum && digits[0].len() * digits[1].len() >= WORTH_COMPILING {
            holds = Node::Annotated(holds, "<:", entry("is_product").at(&numbers)).into();
        }
        Some(entry(if is_sum { "sum" } else { "product" }).at(numbers).at([holds]))
    }

    fn cast(&self, digits: &str, integer: Expr) -> Option<Expr> {
        Some(entry("int_digits").at([name(format!("{digits}{DIGIT_LIST}")), integer, name("Logic.eq_refl")]))
    }

    fn their_name(&self, path: &str) -> String {
        format!("{THEIRS}.{}", alias(path))
    }

    fn their_law(&self, heading: &str, path: &str, law: TheirLaw) -> String {
        let tactic = match law {
            TheirLaw::Case => &format!("intros; TheirLaws.by_cases {}{EQUATION}", self.their_name(path)),
            TheirLaw::Rule => "intros; TheirLaws.by_rule",
            TheirLaw::Least => "intros; TheirLaws.by_induction",
        };
        format!("Theorem {heading}.\nProof. {tactic}. Qed.")
    }
}
