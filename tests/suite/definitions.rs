//! Definitions by cases: conditions, groups, and why a recursion ends.

use itertools::Itertools;
use unravel::build::{Formula, Proofs, Step, Term};
use unravel::kernel::Recursion;
use unravel::logic::{Definition, Logic};
use unravel::{ErrorKind, Input, Method, Options};

use crate::support::random_definitions::{Group, Member};
use crate::support::{Batch, Folder, check, options, project, read, run, translate};

const GCD: &str = "function gcd(a, b) := if b = 0 then a else gcd(b, a % b)\n";

#[test]
fn a_recursion_that_may_not_end_is_refused_with_the_calls_of_a_cycle() {
    for (text, pieces) in [
        ("function f(x) := S f(x - 1)", &["`f(x)` calls `f(x - 1)`", "`decreasing`"][..]),
        (
            "function mod(a, b) := if a < b then a else mod(a - b, b)",
            &["`mod(a, b)` calls `mod(a - b, b)` where `~(a < b)`"],
        ),
        (
            "function f(0, y) := 0 | f(x, 0) := 0 | f(S x, S y) := f(x, S S y) + f(S S x, y)",
            &["`f(S x, S y)` calls `f(x, S S y)`", "`f(S x, S y)` calls `f(S S x, y)`"],
        ),
        ("function f(n) := g(n) function g(n) := f(n)", &["`f(n)` calls `g(n)`", "`g(n)` calls `f(n)`"]),
        ("predicate P(n) := ~Q(n) predicate Q(n) := P(n)", &["`P(n)` calls `Q(n)`"]),
        ("function f(n, r) := if r > n then f(n, r + 1) else r", &["calls `f(n, r + 1)` where `n < r`"]),
        ("function f(n, r) := if r <= n then f(n, r + 1) else r decreasing n - r", &["calls `f(n, r + 1)`"]),
        // The left side of `<->` and the right side of `/\` settle nothing, and a bound variable is another.
        ("predicate P(n) := n > 0 <-> P(n - 1)", &["`P(n)` calls `P(n - 1)`"]),
        ("predicate P(n) := P(n - 1) /\\ n > 0", &["`P(n)` calls `P(n - 1)`"]),
        ("predicate P(0) := true | P(S n) := forall n. P(n)", &["`P(S n)` calls `P(n')`"]),
        ("function f(n) := if f(n) = 0 then 0 else 1", &["`f(n)` calls `f(n)`"]),
    ] {
        run("check", text, &[]).expect(1, &["may not end", "p.cyc:1:"]).expect(1, pieces);
        assert_eq!(Input::parse("p.cyc", text).unwrap_err().kind(), ErrorKind::Rejected);
    }
}

#[test]
fn a_faulty_condition_or_measure_is_refused_with_its_cause() {
    let symbols = "predicate U(x) inductive I(x) := i: I(0) predicate far(x) := exists y. y > x\n";
    for (text, reason) in [
        ("function f(x) := if U(x) then 0 else 1", "`U(x)` is uninterpreted"),
        ("function f(x) := if I(x) then 0 else 1", "`I(x)` is inductive"),
        ("function f(x) := if far(x) then 0 else 1", "`far(x)` has a definition that gives no test"),
        ("function f(x) := if forall y. x <= y then 0 else 1", "`forall y. x <= y` has no bound"),
        ("function f(x) := if exists y > x. y = y then 0 else 1", "has no bound"),
        ("predicate P(x) := if U(x) then true else false", "`U(x)` is uninterpreted"),
        (
            "predicate P(0) := U(0) | P(S n) := f(n) = 0 function f(n) := if P(n) then 0 else 1",
            "`P(n)` has a definition",
        ),
        ("function f(x) := if x = 0 then 1", "expected `else`"),
        ("function f(x) := if x = 0 1 else 2", "expected an operator"),
        ("function f(x) := if S x then 1 else 2", "expected a formula"),
        ("function f(x) := if y = 0 then 1 else 2", "`y` is free in the body"),
        (
            "theorem t: (if x = 0 then 1 else 2) > 0 by arith",
            "`if` may stand only in the cases of a definition",
        ),
        ("function f(x) := f(x) decreasing y", "`y` is in the measure, but in no pattern"),
        ("function f(x) := f(x) decreasing f(x)", "a measure cannot mention what is being defined"),
        ("function f(0, x) := 0 | f(x, y) := f(x, y) decreasing x", "in different arguments"),
        ("predicate P(0) := true", "no case covers `P(1)`"),
        ("predicate P(0) := true | P(x, y) := true", "`P` takes 1 argument, but has 2"),
        ("theorem t: g(0) = 0 by auto function g(x) := 0", "`g` is not declared"),
        ("function f(x) := g(x) function g(x) := 0 function g(x) := 1", "`g` is declared twice"),
    ] {
        run("check", format!("{symbols}{text}"), &[]).expect(1, &[reason, "p.cyc:2:"]);
    }
}

#[test]
fn a_definition_mentions_no_later_one_of_another_file() {
    let folder = Folder::with("a.cyc", "function f(x) := g(x)");
    folder.write("p.cyc", "include \"a.cyc\" function g(x) := x theorem t: true by auto");
    folder.unravel(&["check", "p.cyc"]).expect(1, &["`g` is not declared", "a.cyc:1:"]);
}

#[test]
fn the_words_of_definitions_are_still_names() {
    let text = "function if(x) := x function inductive(with) := with
        theorem then: if(then) + else = then + inductive(else) by auto";
    run("check", text, &[]).expect(0, &["then: accepted"]);
    run("check", "theorem t: if + then = then + if by arith theorem u: if | if by arith", &[]).expect(0, &[]);
}

#[test]
fn only_what_needs_it_is_a_new_kind_of_definition() {
    let text = format!(
        "{GCD} function least(0, _) := 0 | least(_, 0) := 0 | least(S x, S y) := S least(x, y)
         predicate sign(x) := if x = 0 then true else x > 1 function pick(x) := if x = 0 then 1 else 2
         theorem t: true by auto"
    );
    let derivation = translate(&text, &Options::default());
    let store = derivation.store();
    let kind = |name: &str| {
        let symbol = store.symbols().find(|&symbol| store.symbol_name(symbol) == name).unwrap();
        (matches!(store.definition(symbol), Definition::Cases(_)), derivation.recursion(symbol))
    };
    assert_eq!(kind("gcd"), (true, Recursion::WellFounded));
    assert_eq!(kind("pick"), (true, Recursion::None));
    assert_eq!(kind("least"), (false, Recursion::Structural(0)));
    assert_eq!(kind("sign"), (false, Recursion::None));
}

#[test]
fn a_false_goal_about_a_recursion_fails_soon_and_with_a_counterexample() {
    let symbols = format!("{GCD}predicate down(n) := n = 0 \\/ down(n - 1) /\\ n != 3\n");
    for (goal, rule, piece) in [
        ("gcd(a, b) = a", "arith", "false at a = 0, b = 1"),
        ("gcd(a, b) <= a", "auto", "false at a = 0, b = 1"),
        ("down(n)", "auto", "false at n = 3"),
        ("down(n)", "arith", "false at n = 3"),
        ("gcd(a, b) = gcd(b, a) + 0 * gcd(a + b, b)", "auto", "finds no proof"),
        ("gcd(a, b) = a", "def", "does not follow by `def`"),
    ] {
        run("check", format!("{symbols}theorem t: {goal} by {rule}"), &[]).expect(1, &[piece]);
    }
    let huge = "include \"library/ackermann.cyc\" theorem t: ack(5, 5) = 0 by auto";
    run("check", huge, &[]).expect(1, &["`--search-budget` raises it"]);
}

#[test]
fn a_recursion_that_the_default_budget_cannot_settle_is_tried_again_with_the_given_one() {
    let text = format!("{GCD}theorem t: true by auto");
    run("check", &text, &["--search-budget", "1000"]).expect(0, &[]);
    run("export", &text, &["--coq", "-", "--trace-budget", "5"]).expect(3, &["`--trace-budget` raises it"]);
}

#[test]
fn a_theorem_about_such_a_definition_is_not_cited_at_another_parameter() {
    let text = "function h(x) function f(n) := if n = 0 then h(0) else f(n - 1)
        theorem t: f(0) = h(0) by auto theorem u: true by auto from t[h(x) := x]";
    run("check", text, &[]).expect(1, &["`t` cannot be cited at another `h`, as it uses `f`"]);
}

#[test]
fn the_classes_count_a_test_as_bounded_and_a_derivation_as_a_witness() {
    for (symbol, class) in [
        ("predicate P(0) := true | P(S n) := ~P(n)", "Δ₀"),
        ("predicate P(0) := true | P(S n) := forall k. k = k /\\ P(n)", "Π₁"),
        ("inductive P(x) := zero: P(0) | next: P(x) |- P(S x)", "Σ₁"),
    ] {
        let text = format!(
            "{symbol} theorem t: P(n) |- P(n) by case n from (ax), (cut P(n) -> P(n) from (imp_r from t), (ax))"
        );
        let report = run("report", text, &[]).expect(0, &[]).out;
        assert!(report.lines().any(|line| line.contains("Θ") && line.contains(class)), "{report}");
    }
}

#[test]
fn definitions_and_rules_can_be_built_in_memory() {
    let [a, b, zero] = [Term::var("a"), Term::var("b"), Term::numeral(0)];
    let gcd = |a: &Term, b: &Term| Term::apply("gcd", &[a.clone(), b.clone()]);
    let atom = |name: &str, term: &Term| Formula::atom(name, std::slice::from_ref(term));
    let mut proofs = Proofs::new(Logic::Intuitionistic);
    let body = Term::conditional(&b.equals(&zero), &a, &gcd(&b, &(&a % &b)));
    proofs.define_function("gcd", &[(vec![a.clone(), b.clone()], body)], &[]);
    let even = [(vec![zero.clone()], Formula::constant(true)), (vec![a.succ()], !&atom("even", &a))];
    proofs.define_predicate("even", &even, &[]);
    proofs.inductive("never", 1, &[Step::new("again", &[atom("never", &a)], &[atom("never", &a)])]);
    let value = gcd(&Term::numeral(12), &Term::numeral(18));
    proofs.theorem(&[Step::new("six", &[], &[atom("even", &value)]).by("auto")]);
    let empty = Step::new("empty", &[atom("never", &b)], &[Formula::constant(false)]);
    proofs.theorem(&[empty.by_cases(&atom("never", &b)).citing("empty", &[])]);
    proofs.input().unwrap().check(&Options::default()).unwrap().translate().unwrap();
    assert!(check(&proofs.text().unwrap(), &Options::default()).is_accepted());

    proofs.define_function("loop", &[(vec![a.clone()], Term::apply("loop", &[a]))], &[]);
    assert!(proofs.input().unwrap_err().to_string().contains("`loop(a)` calls `loop(a)`"));
    let without_cases = Proofs::new(Logic::Intuitionistic).define_function("f", &[], &[]).input();
    assert!(without_cases.unwrap_err().to_string().contains("`f` has no case"));
}

/// The value that a counterexample shows, or else whether the atom has a proof.
fn our_value(group: &Group, member: &Member, call: &str) -> String {
    let goal = if member.is_predicate { call.to_owned() } else { format!("{call} != v") };
    let checked = check(&format!("{}theorem t: {goal} by arith", group.text), &Options::default());
    if member.is_predicate {
        return checked.is_accepted().to_string();
    }
    let message = checked.verdicts()[0].diagnostics[0].to_string();
    let (_, value) =
        message.split_once("false at v = ").unwrap_or_else(|| panic!("{message}\n{}", group.text));
    value.split_whitespace().next().unwrap().to_owned()
}

mod with_checkers {
    use super::*;

    #[test]
    fn coq_accepts_each_random_definition_that_we_do_and_computes_our_values() {
        // With this variable, Lean gets them too.
        let seeds: u64 = std::env::var("UNRAVEL_SEEDS").map_or(70, |count| count.parse().unwrap());
        let mut batch = Batch::default();
        let mut mutual = 0;
        for (seed, group) in (0..seeds).map(|seed| (seed, Group::new(seed))) {
            let symbols = match Input::parse("p.cyc", format!("{}theorem t: true by auto", group.text)) {
                Ok(input) => input.check(&Options::default()).unwrap().translate().unwrap(),
                Err(error) => {
                    assert!(error.to_string().contains("may not end"), "{error}\n{}", group.text);
                    continue;
                }
            };
            let store = symbols.store();
            mutual += usize::from(store.symbols().any(|symbol| store.group(symbol).len() > 1));
            // A predicate of one formula is that formula, and has no test of its own.
            let has_value = |member: &&Member| {
                let symbol =
                    store.symbols().find(|&symbol| store.symbol_name(symbol) == member.name).unwrap();
                !matches!(store.definition(symbol), Definition::Predicate(..))
            };
            let mut text = format!("{}theorem t: true by auto\n", group.text);
            let mut goals = String::new();
            for (member, point) in
                itertools::iproduct!(group.members.iter().filter(has_value), [[seed % 3, 2], [5, seed % 4]])
            {
                let call = format!("{}({})", member.name, point[..member.arity].iter().join(", "));
                let value = our_value(&group, member, &call);
                let (claim, suffix) = match value.as_str() {
                    "true" => (call, "_test"),
                    "false" => (format!("~{call}"), "_test"),
                    _ => (format!("{call} = {value}"), ""),
                };
                text += &format!("theorem t{}: {claim} by auto\n", text.len());
                let applied = format!("{}{suffix} {}", member.name, point[..member.arity].iter().join(" "));
                goals += &format!("Goal {applied} = {value}. reflexivity. Qed.\n");
            }
            batch.add_with(&translate(&text, &Options::default()), "", &goals);
        }
        assert!(
            (seeds as usize / 2..seeds as usize).contains(&batch.count) && mutual >= 3,
            "{} accepted, {mutual} mutual",
            batch.count
        );
        batch.coq_accepts();
        if std::env::var_os("UNRAVEL_SEEDS").is_some() {
            batch.both_accept();
        }
    }

    #[test]
    fn a_user_s_file_computes_with_the_definitions_and_matches_on_the_rules() {
        let text = format!(
            "{GCD}function ack(0, n) := n + 1 | ack(m + 1, 0) := ack(m, 1) | ack(m + 1, n + 1) := ack(m, ack(m + 1, n))
             predicate even(0) := true | even(S n) := odd(n) predicate odd(0) := false | odd(S n) := even(n)
             function up(n, r) := if r * r < n then up(n, r + 1) else r decreasing n - r
             predicate R(x, y) inductive path(x, y) := here: path(x, x) | hop: R(x, y), path(y, z) |- path(x, z)
             theorem t: true by auto"
        );
        let lean = "example : gcd 1071 462 = 21 := rfl\nexample : gcd 1071 462 = 21 := by decide
example : gcd 832040 514229 = 1 := by decide\nexample : ack 2 3 = 9 := by decide\nexample : up 1000 0 = 32 := rfl
example : even 10 ∧ ¬odd 10 := by decide\nexample (a : Nat) : gcd a 0 = a := gcd_case_1 0 a rfl
example (R : Nat → Nat → Prop) (a b : Nat) (p : path R a b) : a = b ∨ ∃ y, R a y :=
  match p with | .here _ => Or.inl rfl | .hop _ y _ r _ => Or.inr ⟨y, r⟩";
        let coq = "Goal gcd 1071 462 = 21. reflexivity. Qed.\nGoal ack 2 3 = 9. reflexivity. Qed.
Goal ack 3 4 = 125. vm_compute. reflexivity. Qed.\nGoal up 1000 0 = 32. reflexivity. Qed.\nGoal even 10. reflexivity. Qed.
Definition first_hop R a b (p : path R a b) : a = b \\/ exists y, R a y :=
  match p with here _ x => or_introl eq_refl | hop _ x y z r _ => or_intror (ex_intro _ y r) end.
Goal forall R a b, path R a b -> True. intros R a b p. induction p; exact I. Qed.";
        let mut batch = Batch::default();
        batch.add_with(
            &translate(&text, &Options::default()),
            &format!("set_option maxRecDepth 512\n{lean}"),
            coq,
        );
        for file in ["recursion", "rules"] {
            let mut options = options(Method::Direct);
            options.via_negative = true;
            let classical =
                format!("logic classical\n{}", read(project(&format!("tests/proofs/{file}.cyc"))));
            let mut negative = Batch::default();
            negative.add(&translate(&classical, &options));
            negative.coq_accepts();
        }
        batch.both_accept();
    }

    #[test]
    fn the_audit_sees_a_certificate_of_another_definition() {
        for (own, other, law) in [
            (GCD, GCD.replace("then a", "then S a"), "gcd_case_1"),
            (
                "inductive P(x) := zero: P(0)",
                "inductive P(x) := zero: P(0) | one: P(1)".to_owned(),
                "P_least",
            ),
            ("inductive P(x) := zero: P(0)", "inductive P(x) := zero: P(1)".to_owned(), "zero"),
        ] {
            let folder = Folder::with("own.cyc", format!("{own} theorem t: true by auto"));
            folder.write("other.cyc", format!("{other} theorem t: true by auto"));
            folder.unravel(&["export", "other.cyc", "--coq", "other.v"]).expect(0, &[]);
            folder.unravel(&["verify", "own.cyc", "--certificate", "other.v"]).expect(1, &[law]);
        }
    }

    #[test]
    fn all_three_checkers_pass_the_audit_of_groups_and_rules() {
        let text = "function half(n) := if n < 2 then 0 else S half(n - 2)
            predicate even(0) := true | even(S n) := ~even(n)
            inductive E(x) := zero: E(0) | after_odd: O(x) |- E(S x) inductive O(x) := after_even: E(x) |- O(S x)
            theorem t: O(n) |- half(2) = 1 /\\ ~even(1) /\\ n != 0 by cases O(n) from (auto)";
        run("verify", text, &["--lean", "--coq", "--tptp"]).expect(0, &[]);
    }
}
