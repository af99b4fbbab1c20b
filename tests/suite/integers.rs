//! Integers, as a user meets them.

use itertools::{Itertools, iproduct};
use unravel::build::{Proofs, Step, Term, Type};
use unravel::logic::{Logic, SortKind};
use unravel::{Options, Stage};

use crate::support::{
    Folder, Ran, assert_refuses_after, by_arith, certificate_sizes, check, project, read, run, translate,
    words,
};

const HEAD: &str = "predicate P(i : int) function f(i : int) : int \
    function down(i : int) : int := if i <= 0 then 0 else down(i - 1) + 2\n";

fn promised_goals() -> String {
    let annotated = |goal: &str| {
        // A quantifier that binds one of the two comes first.
        let start = if goal.starts_with("exists") { goal.find('.').unwrap() } else { 0 };
        let typed = |word: String| if word == "i" || word == "j" { format!("({word} : int)") } else { word };
        format!("{}{}", &goal[..start], words(&goal[start..]).into_iter().map(typed).join(""))
    };
    format!("{HEAD}{}", by_arith(include_str!("integer_goals.txt").lines().skip(1).map(annotated)))
}

fn problem(command: &str, text: &str) -> Ran {
    Folder::with("p.smt2", text).unravel(&[command, "p.smt2"])
}

#[test]
fn arith_proves_each_kind_of_goal_that_it_promises() {
    assert!(translate(&promised_goals(), &Options::default()).theorems().len() > 90);
}

#[test]
fn what_holds_of_naturals_alone_is_false_of_integers() {
    assert_refuses_after(
        HEAD,
        &[
            ("theorem t: 0 <= (i : int) by arith", &["the sequent is false", "i = -1"]),
            ("theorem t: (i : int) + 1 != 0 by arith", &["the sequent is false", "i = -1"]),
            ("theorem t: int(nat(i)) = i by arith", &["the sequent is false", "i = -1"]),
            ("theorem t: int(m - n) = int(m) - int(n) by arith", &["the sequent is false"]),
            ("theorem t: (i : int) * i = j * j |- i = j by arith", &["the sequent is false"]),
            ("theorem t: (i : int) <= j |- i * k <= j * k by arith", &["the sequent is false"]),
            ("theorem t: (i : int) | j, j | i |- i = j by arith", &["the sequent is false"]),
            ("theorem t: 0 <= (i : int) ^ n by arith", &["the sequent is false"]),
            ("theorem t: 0 <= (i : int) % j by arith", &["the sequent is false", "j = 0"]),
            ("theorem t: -7 / 2 = -3 by arith", &["the sequent is false"]),
            ("theorem t: P(0), P(1) |- forall i < 2. P(i) by arith", &["does not follow by `arith`"]),
        ],
    );
}

#[test]
fn nothing_converts_silently_and_an_integer_has_no_constructors() {
    let hint = "write `int(n)` or `nat(i)`";
    assert_refuses_after(
        HEAD,
        &[
            ("theorem t: (i : int) + (n : nat) = i by arith", &["`nat`", "`int`", hint]),
            ("theorem t: S (i : int) = i by arith", &["`nat`", "`int`", hint]),
            ("theorem t: 2 ^ -1 = 0 by arith", &["`nat`", "`int`"]),
            ("theorem t: abs([]) = 0 by arith", &["`list(_)`", "`int`"]),
            ("theorem t: P(i) by case i from (arith), (arith)", &["`int`, which has no constructors"]),
            ("theorem t: P(i) by ind forall i. P(i) from (arith), (arith)", &["on a datatype"]),
            ("function g(0 : int) := 0 | g(_) := 1", &["only a variable matches an integer"]),
            (
                "function g(i : int) := if forall j < i. j = 0 then 0 else 1",
                &["cannot be computed", "integer"],
            ),
            ("type int := zero", &["is built in"]),
        ],
    );
}

#[test]
fn what_is_meant_as_a_comment_is_no_double_negation() {
    let text = "theorem t: n <= n + 1 -- obvious\n by arith";
    assert_refuses_after(HEAD, &[(text, &["found `--`", "a comment starts with `#`"])]);
}

#[test]
fn a_recursion_or_cycle_without_a_bound_is_refused_and_the_bound_is_named() {
    let lower = "`i` falls to `i - 1`, but it lacks a lower bound there, such as `0 < i`";
    let upper = "`i` rises to `i + 1`, but it lacks an upper bound there, such as `i < 0`";
    assert_refuses_after(
        HEAD,
        &[
            ("function g(i : int) := if i = 0 then 0 else g(i - 1)", &["may not end", lower]),
            ("function g(i : int) := if i < 9 then g(i - 1) else 0", &["may not end", lower]),
            ("function g(i : int) := if 0 < i then g(i + 1) else 0", &["may not end", upper]),
            ("function g(i : int) := if i = 0 then 0 else g(i - 1) decreasing i", &["may not end", lower]),
            ("function g(i : int, j) := if j < i then g(i - 1, j - 1) else 0", &["may not end"]),
            ("theorem t: P(i) /\\ false by arith from t[i := i - 1]", &["no trace progresses", lower]),
            ("theorem t: P(i) /\\ false by arith from t[i := i + 1]", &["no trace progresses", upper]),
        ],
    );
}

#[test]
fn a_distance_is_tried_before_the_costly_positions() {
    let text = "predicate Q(i : int) assume any: Q(i)
        function g(i : int) : int := if i >= abs(1) then i else g(i + 1) + 2 % i
        theorem t: Q(g(i))
          by cases i >= abs(1) \\/ ~(i >= abs(1)) from (auto from any), (arith from t[i := i + 1], any)";
    run("check", text, &[]).expect(0, &["t: accepted"]);
}

#[test]
fn the_words_of_integers_are_still_names() {
    let text = "function abs(n) := S n function int(nat) := nat + 2 theorem t: int(x) = abs(abs(x)) by arith";
    let lean = run("export", text, &["--lean", "-"]).expect(0, &[]).out;
    assert!(lean.contains("theorem t : ∀ (x : Nat), int x = abs (abs x)"), "{lean}");
}

#[test]
fn check_reads_each_stage_that_translate_prints() {
    let hiding = format!(
        "{HEAD}type value := int(int) | nat(nat) \
        function size(int(i)) := down(i) | size(nat(_)) := 0
        theorem doubles: 0 <= i |- down(i) = 2 * i
          by cases i <= 0 \\/ 0 < i from (arith), (arith from doubles[i := i - 1])
        theorem sized: size(abs) = size(abs) by case abs as int(i) | nat(n) from (auto), (auto)"
    );
    for source in [read(project("tests/proofs/integers.cyc")), hiding] {
        let checked = check(&source, &Options::default());
        for stage in [Stage::Cha, Stage::Ha, Stage::Induction] {
            let text = checked.clone().stage_text(stage).unwrap();
            assert!(check(&text, &Options::default()).is_accepted(), "{stage:?}");
        }
    }
}

#[test]
fn a_fact_on_numerals_costs_polynomially_in_their_digits() {
    let bytes = |digits: usize| {
        let [a, b] = ["7", "3"].map(|digit| digit.repeat(digits));
        certificate_sizes(&format!("theorem t: -{a} * {b} / -{a} = {b} /\\ -{a} < -{b} by arith"))
    };
    for (short, long) in bytes(6).into_iter().zip(bytes(60)) {
        assert!(long <= 100 * short, "{short} bytes, and then {long}");
    }
}

#[test]
fn a_program_builds_integers_and_reads_them_back() {
    let i = Term::var("i");
    let size = |term: &Term| Term::apply("abs", std::slice::from_ref(term));
    let int = Type::named("int", &[]);
    let mut proofs = Proofs::new(Logic::Intuitionistic);
    proofs.symbol("f", &[], Some(&int));
    let gap = &i - &Term::apply("f", &[]);
    proofs.theorem(&[Step::new("t", &[], &[(-&-&gap).at_most(&size(&-&gap))]).by("arith")]);
    assert!(check(&proofs.text().unwrap(), &Options::default()).is_accepted());
    let checked = proofs.input().unwrap().check(&Options::default()).unwrap();
    assert!(checked.clone().translate().unwrap_err().to_string().contains("translate_with_types"));
    let derivation = checked.translate_with_types().unwrap();
    let store = derivation.store();
    let f = store.symbols().find(|&own| store.symbol_name(own) == "f").unwrap();
    assert_eq!(*store.sort_kind(store.result_sort(f)), SortKind::Int);
}

#[test]
fn the_integers_of_smt_lib_have_the_meaning_of_the_standard() {
    for text in [
        "(prove (and (= (div (- 7) (- 2)) 4) (= (div 7 (- 2)) (- 3)) (= (mod (- 7) 2) 1) (= (abs -3) 3)))",
        "(prove (and (= (- 9 3 2) 4) (= (div 36 3 2) 6) (< 1 2 3) (not (> 3 1 2)) ((_ divisible 3) 9)))",
        "(prove (forall ((i Int) (j Int)) (=> (distinct j 0) (= i (+ (* j (div i j)) (mod i j))))))",
        "(prove (forall ((i Int)) (= (div i 0) (div (+ i 0) (- 1 1)))))",
        "(declare-const i Int) (assert (> i 0)) (assert (< i 1)) (check-sat)",
        "(declare-datatype Box ((box (item Int)))) (prove (forall ((b Box)) (<= (item b) (abs (item b)))))",
    ] {
        run("check", problem("prove", text).expect(0, &[]).out, &[]).expect(0, &["goal: accepted"]);
    }
    problem("check", "(prove (forall ((i Int)) (>= i 0)))").expect(1, &["false at i = -1"]);
    problem("check", "(prove (= (+ 1 true) 2))").expect(1, &["sort `Int`, found one of `Bool`"]);
    problem("check", "(prove (par (t) (forall ((x t)) (<= x x))))")
        .expect(3, &["`<=` on the parameter `t` is not read"]);
}

#[test]
fn a_division_by_zero_in_smt_lib_has_no_known_value() {
    for claim in [
        "(= (div 1 0) 0)",
        "(= (mod 1 0) 1)",
        "(= (div 1 (- 2 2)) 0)",
        "(= (div 1 0) (div 2 0))",
        "(= (div 1 0) (mod 1 0))",
        "(= (div 4 2 0) 0)",
        "(forall ((i Int)) (= (div 0 i) 0))",
        "(let ((zero 0)) (= (mod 5 zero) 5))",
    ] {
        for goal in [claim.to_owned(), format!("(not {claim})")] {
            let ran = problem("check", &format!("(prove {goal})"));
            // No values show that a claim holds at all integers.
            if goal.starts_with("(not (forall") {
                ran.expect(3, &["neither proves nor refutes"]);
            } else {
                ran.expect(1, &["`goal` is false", "_by_zero("]);
            }
        }
    }
}

mod with_checkers {
    use unravel::Method;

    use super::*;
    use crate::support::{Batch, options, value_of};

    #[test]
    fn statements_have_the_checkers_own_integers_and_our_rounding() {
        let text = "function quotient(i : int, j) := i / j function remainder(i : int, j) := i % j
            theorem a: 0 <= i |- int(nat(i)) = abs(-i) by arith
            theorem b: (i : int) = 2 * (i / 2) + i % 2 by arith
            theorem c: (i : int) | j |- i | j ^ 2 by arith";
        let mut lean = "example : ∀ i : Int, 0 ≤ i → (i.toNat : Int) = (-i).natAbs := a
            example : ∀ i : Int, i = 2 * (i / 2) + i % 2 := b
            example : ∀ i j : Int, i ∣ j → i ∣ j ^ 2 := c\n"
            .to_owned();
        let mut coq = "Import BinInt. Local Open Scope Z_scope.
            Definition a_ : forall i : Z, 0 <= i -> Z.of_nat (Z.to_nat i) = Z.abs (- i) := a.
            Definition b_ : forall i : Z, i = 2 * (i / 2) + i mod 2 := b.\n"
            .to_owned();
        for (i, j) in iproduct!([-7_i64, -6, 0, 7], [-3_i64, 0, 3]) {
            let quotient = i.checked_div_euclid(j).unwrap_or(0);
            let remainder = i.checked_rem_euclid(j).unwrap_or(i);
            for (function, sign, right) in [("quotient", "/", quotient), ("remainder", "%", remainder)] {
                assert_eq!(value_of(&format!("({i} : int) {sign} ({j})")), right.to_string());
                lean += &format!("example : {function} ({i}) ({j}) = {right} := by decide\n");
                coq += &format!("Goal {function} ({i}) ({j}) = {right}. exact eq_refl. Qed.\n");
            }
        }
        let mut batch = Batch::default();
        batch.add_with(&translate(text, &Options::default()), &lean, &coq);
        batch.both_accept();
    }

    #[test]
    fn lean_and_coq_accept_what_arith_promises() {
        run("verify", promised_goals(), &["--lean", "--coq"])
            .expect(0, &["`Print Assumptions` lists no axiom"]);
    }

    #[test]
    fn all_three_checkers_accept_a_cycle_on_an_integer_by_both_methods() {
        let text = format!(
            "{HEAD}theorem doubles: 0 <= i |- down(i) = 2 * i
               by cases i <= 0 \\/ 0 < i from (arith), (arith from doubles[i := i - 1])"
        );
        for method in ["direct", "paper"] {
            run("verify", &text, &["--method", method]).expect(
                0,
                &["`#print axioms` lists no axiom", "`Print Assumptions` lists no axiom", "--tptp: accepted"],
            );
        }
    }

    #[test]
    fn the_checkers_own_names_may_be_the_user_s_and_classical_proofs_go_by_way_of_ha() {
        let text = "logic classical type Z := Z0 | Zpos(int) type Int := ofNat(int) | negSucc
            function BinInt(Z0) := 0 | BinInt(Zpos(Z)) := Z / -2 function toNat(ofNat(Int)) := nat(Int) | toNat(_) := 0
            predicate P(i : int)
            theorem named: BinInt(Zpos(3)) < int(toNat(ofNat(Z))) by arith
            theorem turns: P(0), 0 <= i |- P(i) \\/ exists j. P(j - 1) /\\ ~P(j)
              by cases i = 0 \\/ 0 < i from (auto), (arith from turns[i := i - 1])";
        let mut batch = Batch::default();
        for (method, via_negative) in iproduct!([Method::Direct, Method::Paper], [false, true]) {
            let mut options = options(method);
            options.via_negative = via_negative;
            batch.add(&translate(text, &options));
        }
        batch.both_accept();
    }

    #[test]
    fn the_audit_refuses_another_rounding_and_another_type_of_numbers() {
        let source = "function half(i : int) := i / -2 theorem t: half(i) = half(i) by auto";
        let lean = |kind: &str, half: &str| {
            format!(
                "namespace Unravel\ndef half (i : {kind}) : {kind} := {half}\n\
                theorem t : ∀ i, half i = half i := fun _ => rfl\nend Unravel\n"
            )
        };
        let coq = "Require Import BinInt.\nDefinition half (i : Z) : Z := Z.div i (-2).\n\
            Theorem t : forall i, half i = half i. reflexivity. Qed.\n";
        let other = "lacks the source's definition of `half`";
        for (name, certificate, code, message) in [
            ("c.lean", lean("Int", "i / -2"), 0, "--lean: accepted"),
            ("c.lean", lean("Int", "Int.fdiv i (-2)"), 1, other),
            ("c.lean", lean("Nat", "i / 2"), 1, "lacks the theorem `t` as the source states it"),
            ("c.v", coq.to_owned(), 1, other),
        ] {
            let folder = Folder::with("p.cyc", source);
            folder.write(name, certificate);
            folder.unravel(&["verify", "p.cyc", "--certificate", name]).expect(code, &[message]);
        }
    }

    #[test]
    fn modules_share_their_integers() {
        let folder = Folder::with("Base.cyc", format!("{HEAD}theorem low: i <= 0 |- down(i) = 0 by arith"));
        folder.write("Plain.cyc", "theorem comm: x + y = y + x by arith");
        folder.write(
            "Halves.cyc",
            "theorem halves: (i : int) / 2 + (i + 1) / 2 = i /\\ 0 <= (i ^ n) ^ 2 by arith",
        );
        folder.write(
            "All.cyc",
            "include \"Base.cyc\" include \"Plain.cyc\" include \"Halves.cyc\" \
            theorem doubles: 0 <= i |- down(i) / 2 + (down(i) + 1) / 2 = 2 * i \
              by cases i <= 0 \\/ 0 < i from (arith from low), (arith from doubles[i := i - 1], halves)",
        );
        for flags in ["", "--module"] {
            folder
                .shell(&format!(
                    "rm -rf L C; unravel export All.cyc --lean-dir L --coq-dir C {flags} --verify"
                ))
                .expect(0, &["--lean: accepted", "--coq: accepted"]);
        }
    }
}
