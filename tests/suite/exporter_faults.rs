//! Faults that other exporters shipped, each for every back end that it can touch.

use itertools::Itertools;
use unravel::Options;
use unravel::backends::{Backend, Coq};

use crate::support::{Batch, Folder, Ran, families, run, translate};

/// A proof, a theorem's name and type in Lean, and the same in Coq.
type Case = (String, [&'static str; 2], [&'static str; 2]);

fn zero_add(theorem: &str, variable: &str) -> String {
    format!(
        "theorem {theorem}: 0 + {variable} = {variable} by case {variable} from (auto), (auto from {theorem})\n"
    )
}

fn cases() -> Vec<Case> {
    let awkward = "fun at end fix O id Nat ite nat Eq eq HA Prop Type I match _ 'x x' _x β Größe 日本 λ Π ℕ x₁ sorry axiom Axiom Admitted \
        le plus s zero True False Nat_ nat_ fun_ rec none this and or not Certificate Classical M0 uses HA_audit esk1_0 B0 b0";
    let as_theorems =
        awkward.split(' ').tuple_windows().map(|(theorem, variable)| zero_add(theorem, variable)).join("");
    let symbol = |(index, (name, variable)): (usize, (&str, &str))| match index % 4 {
        0 => format!("predicate {name}(v) assume {name}: {name}(v)\n"),
        1 => format!(
            "function {name}(0) := 0 | {name}(S v) := {name}(v) theorem {name}: {name}(1) = 0 by auto\n"
        ),
        2 => format!("predicate {name}({variable}) := {variable} < 1 theorem {name}: {name}(0) by auto\n"),
        _ => format!("function {name} assume {name}: {name} = {name}\n"),
    };
    let as_symbols = awkward.split(' ').tuple_windows().enumerate().map(symbol).join("");
    let cite_all = awkward.split(' ').dropping_back(1).join(", ");
    vec![
        (format!("{as_theorems}theorem all: 0 = 0 by auto from {cite_all}"), ["id", "∀ n : Nat, 0 + n = n"], ["id", "forall n, 0 + n = n"]),
        (format!("{as_symbols}theorem all: 0 = 0 by auto from {cite_all}"), ["«at»", "∀ n : Nat, Nat"], ["at_", "nat -> nat"]),
        (
            "theorem ite: fun + at * end = fix + O |- fun + at * end = fix + O by ax".to_owned(),
            ["ite", "∀ a b c d e : Nat, a + b * c = d + e → a + b * c = d + e"],
            ["ite", "forall a b c d e, a + b * c = d + e -> a + b * c = d + e"],
        ),
        (
            "predicate H(x) predicate f1(x) function x1 assume h1: H(x0) |- f1(x0) assume given1: H(x1)
            theorem step1: f1(x1) by auto from h1, given1
            theorem F1: forall x2 x0. H(x2) -> H(h2) -> f1(x2) /\\ f1(x1) by auto from h1, step1"
                .to_owned(),
            ["F1", "∀ (A B : Nat → Prop) (c : Nat), (∀ x, A x → B x) → A c → ∀ h x (y : Nat), A x → A h → B x ∧ B c"],
            ["F1", "forall (A B : nat -> Prop) c, (forall x, A x -> B x) -> A c -> forall h x (y : nat), A x -> A h -> B x /\\ B c"],
        ),
        (
            "theorem above: forall x. exists y. x < y |- exists z. S y < z by all_l from a
            a: exists w. S y < w |- exists z. S y < z by ax
            assume any: exists y. x < y
            theorem capture: exists z. S y < z by wk from any[x := S y]"
                .to_owned(),
            ["capture", "(∀ x : Nat, ∃ y, x < y) → ∀ y, ∃ z, Nat.succ y < z"],
            ["capture", "(forall x, exists y, x < y) -> forall y, exists z, S y < z"],
        ),
        (
            "predicate p(x) predicate P(x)\ntheorem apart: x = X, x' = _x, β = x_u0027, p(x), P(β) |- p(X) /\\ P(x_u0027) /\\ _x = x' by auto".to_owned(),
            ["apart", "∀ (p q : Nat → Prop) (a b c d e f : Nat), a = b → c = d → e = f → p a → q e → p b ∧ q f ∧ d = c"],
            ["apart", "forall (p q : nat -> Prop) (a b c d e f : nat), a = b -> c = d -> e = f -> p a -> q e -> p b /\\ q f /\\ d = c"],
        ),
        (
            "predicate a predicate b predicate c
            theorem brackets: (a -> b) -> c, ~(forall x. a) /\\ b, (a -> b <-> c), a -> (b <-> c), x + (y + z) = x * (y * z) |- c /\\ x + (y + z) = x * (y * z) by auto"
                .to_owned(),
            ["brackets", "∀ (a b c : Prop) (x y z : Nat), ((a → b) → c) → (¬(∀ _ : Nat, a)) ∧ b → ((a → b) ↔ c) → (a → (b ↔ c)) → x + (y + z) = x * (y * z) → c ∧ x + (y + z) = x * (y * z)"],
            ["brackets", "forall (a b c : Prop) x y z, ((a -> b) -> c) -> (~(forall _ : nat, a)) /\\ b -> ((a -> b) <-> c) -> (a -> (b <-> c)) -> x + (y + z) = x * (y * z) -> c /\\ x + (y + z) = x * (y * z)"],
        ),
    ]
}

#[test]
fn tptp_keeps_names_apart_and_brackets_in_place() {
    let conjecture = |text: &str| {
        run("export", text, &["--tptp", "-"]).expect(0, &[]).out.lines().last().unwrap().to_owned()
    };
    assert_eq!(
        conjecture(&cases()[5].0),
        "fof(apart, conjecture, ! [X_, X, X_u0027, V_x, V_u03B2, X_u0027_] : (((X_ = X) & (X_u0027 = V_x) & (V_u03B2 = X_u0027_) & p(X_) & 'P'(V_u03B2)) \
         => (p(X) & ('P'(X_u0027_) & V_x = X_u0027))))."
    );
    let brackets = conjecture(&cases()[6].0);
    assert!(
        ["((a => b) => c)", "(~ (! [B0] : a) & b)", "plus(X, plus(Y, Z))"]
            .iter()
            .all(|part| brackets.contains(part)),
        "{brackets}"
    );
}

#[test]
fn a_derivation_has_szs_lines_tautologies_by_name_and_no_unused_leaf() {
    let proof = "function idle(x) := x assume spare: 1 = 1 theorem t: x + 0 = x /\\ y = y by and_r from a, b a: x + 0 = x by add_zero b: y = y by eq_r";
    let derivation = run("export", proof, &["--tstp", "-"]).expect(0, &[]).out;
    let (comments, entries): (Vec<&str>, Vec<&str>) =
        derivation.lines().partition(|line| line.starts_with('%'));
    let szs = ["status Theorem", "output start Refutation", "output end Refutation"];
    assert_eq!(comments[1..], szs.map(|words| format!("% SZS {words} for problem.p")));
    assert_eq!(derivation.lines().last(), comments.last().copied());
    let leaves =
        entries.iter().filter(|entry| entry.contains("file(")).map(|entry| entry.split(',').next().unwrap());
    assert_eq!(leaves.collect_vec(), ["fof(add_zero", "fof(t"]);
    let without_parents = run("export", "theorem t: y = y by eq_r", &["--tstp", "-"]);
    assert!(
        !without_parents.expect(0, &["(Y = Y)), introduced(tautology, "]).out.contains("[status(thm)], [])")
    );
}

mod with_checkers {
    use super::*;

    #[test]
    fn names_and_brackets_survive_in_lean_and_coq() {
        let mut batch = Batch::default();
        for (text, [lean_name, lean_type], [coq_name, coq_type]) in cases() {
            let lean = format!("example : {lean_type} := Batch{}.{lean_name}", batch.count + 1);
            batch.add_with(
                &translate(&text, &Options::default()),
                &lean,
                &format!("Definition use : {coq_type} := {coq_name}."),
            );
        }
        batch.both_accept();
    }

    #[test]
    fn names_and_brackets_survive_verification_by_coq_and_e() {
        for (text, ..) in cases() {
            run("verify", &text, &["--coq", "--tptp"]).expect(0, &[]);
        }
    }

    #[test]
    fn e_confirms_a_product_by_a_long_run_of_zeros() {
        let theorem = "theorem t: 1000000007 * 1048577 = 1048577007340039 by auto";
        run("verify", theorem, &["--tptp"]).expect(0, &["accepted"]);
    }

    #[test]
    fn a_file_name_cannot_open_or_close_a_comment() {
        let (folder, name) = (Folder::new(), "a/-b*)(*\"c'\\\nd");
        folder.write(&format!("{name}.cyc"), zero_add("t", "x"));
        let [proof, problem] = [".cyc", ".p"].map(|extension| format!("{name}{extension}"));
        folder
            .unravel(&[
                "export", &proof, "--lean", "o.lean", "--coq", "o.v", "--tptp", &problem, "--tstp", "o.tstp",
            ])
            .expect(0, &[]);
        for (flag, file) in [("--lean", "o.lean"), ("--coq", "o.v")] {
            assert_eq!(folder.read(file), run("export", zero_add("t", "x"), &[flag, "-"]).out);
        }
        folder.unravel(&["verify", &proof, "--certificate", "o.tstp"]).expect(0, &[]);
        Ran::of(folder.command("eprover").args(["--auto", "--silent", "o.tstp"])).expect(0, &["SZS status"]);
    }

    #[test]
    fn an_output_name_that_is_no_coq_module_name_is_verified_and_warned_of() {
        for name in ["03-foo.v", "a.b.v"] {
            let folder = Folder::with("p.cyc", zero_add("t", "x"));
            folder
                .unravel(&["export", "p.cyc", "--coq", name, "--verify"])
                .expect(0, &["--coq: accepted", "is no Coq module name"]);
            assert!(folder.read(name).contains("Theorem t :"));
        }
        assert!(run("export", zero_add("t", "x"), &["--coq", "fine_1.v"]).err.is_empty());
    }

    #[test]
    fn certificates_stay_within_the_checkers_depth_limits() {
        let conjuncts = (0..2_000).map(|index| ["P(x)", "x = x", "P(y)"][index % 3]).join(" /\\ ");
        let wide = format!("predicate P(x)\ntheorem wide: {conjuncts} |- {conjuncts} by ax\n");
        let numeral =
            "theorem big: 4999 + 1 = 5000 by auto\ntheorem most: x + 10000 = S (x + 9999) by add_succ";
        let searched = format!(
            "{wide}theorem built: P(x), P(y) |- {conjuncts} by auto\ntheorem used: {conjuncts} /\\ P(z) |- P(z) by auto"
        );
        let mut batch = Batch::default();
        let counted = "theorem counted: 20 * 20 = 400 by auto";
        for text in [
            &searched,
            counted,
            &families::chain(20_000),
            numeral,
            &families::mutual(300),
            &families::nested_to(8, 100),
        ] {
            batch.add(&translate(text, &Options::default()));
        }
        batch.both_accept();
        for text in [&wide, numeral] {
            run("verify", text, &["--tptp"]).expect(0, &[]);
        }
        // E sees one step at a time, so a long chain is no deeper for it than a short one.
        let derivation = run("export", families::chain(20_000), &["--tstp", "-"]).expect(0, &[]).out;
        assert!(derivation.lines().count() > 20_000 && derivation.lines().all(|line| line.len() < 1_000));
    }

    #[test]
    fn bundles_of_every_depth_keep_each_symbol_and_assumption_in_its_place() {
        let mut batch = Batch::default();
        for (count, logic) in [(2, ""), (9, ""), (48, "logic classical"), (129, "")] {
            // Two symbols and two assumptions for each, under the names that bundles would have.
            let declare = |index: usize| match index % 3 {
                0 => format!(
                    "predicate T{index} function make{index} predicate get{index} := T{index} /\\ make{index} = {index}"
                ),
                1 => format!(
                    "predicate T{index}(x) function make{index}(x) predicate get{index} := T{index}(make{index}(0)) /\\ true"
                ),
                _ => format!(
                    "predicate T{index}(x, y) function make{index} predicate get{index} := T{index}(make{index}, 1) <-> true"
                ),
            };
            let links = (1..count).map(|index| {
                format!(
                    "{} assume up{index}: get{} |- get{index} assume idle{index}: x = x\n",
                    declare(index),
                    index - 1
                )
            });
            let steps = (1..count).rev().map(|index| {
            format!("s{index}: get{index} by cut from s{}, u{index} u{index}: get{0} |- get{index} by cut from idle{index}, up{index}\n", index - 1)
        });
            let last = count - 1;
            let text = format!(
            "{logic} {} assume start: get0 assume idle0: x = x {} theorem end: get{last} by cut from idle0, s{last}\n{} s0: get0 by wk from start
            theorem again: get{last} /\\ x = x |- get{last} by wk from end",
            declare(0),
            links.format(""),
            steps.format(""),
        );
            let derivation = translate(&text, &Options::default());
            assert_eq!(Coq::default().export(&derivation).unwrap().contains("Record"), count > 2);
            batch.add(&derivation);
        }
        batch.both_accept();
    }

    #[test]
    fn only_the_last_theorem_is_a_conjecture() {
        let true_then_false = "theorem fine: 0 = 0 by eq_r\ntheorem wrong: 0 = 1 by wk from fine";
        assert!(run("export", true_then_false, &["--tptp", "-"]).expect(1, &[]).out.is_empty());
        let folder =
            Folder::with("p.cyc", zero_add("fine", "x") + "theorem last: 0 + 2 = 2 by subst from fine");
        folder.unravel(&["export", "p.cyc", "--tptp", "o.p", "--tstp", "o.tstp"]).expect(0, &[]);
        for file in ["o.p", "o.tstp"] {
            assert_eq!(
                folder
                    .read(file)
                    .lines()
                    .filter(|line| line.contains(", conjecture,"))
                    .map(|line| &line[..9])
                    .collect_vec(),
                ["fof(last,"]
            );
        }
        // With the conjecture made false, no true lemma is left for E to answer for.
        folder.write("false.p", folder.read("o.p").replace("= s(s(zero)))).", "= zero))."));
        assert_ne!(folder.read("false.p"), folder.read("o.p"));
        assert!(
            !Ran::of(folder.command("eprover").args(["--auto", "--silent", "--cpu-limit=1", "false.p"]))
                .out
                .contains("status Theorem")
        );
        folder
            .unravel(&["export", "p.cyc", "--theorem", "fine", "--tptp", "-"])
            .expect(0, &["fof(fine, conjecture"]);
    }
}
