//! Congruences: their syntax, `arith` by ideals, and what `search` takes from the library.

use itertools::Itertools;
use unravel::Options;

use crate::support::exercises::{exercises, proof_of};
use crate::support::{Batch, Folder, by_arith, check, project, run, translate_file};

/// The exercises that the search does not prove.
const OPEN: [&str; 1] = ["prime(p), prime(q), 3 < q < p |- 24 | p * p - q * q"];
const PRIME: &str = "predicate prime(p) := 1 < p /\\ forall d. d | p -> d = 1 \\/ d = p\n";
const EUCLID: &str = "theorem t: prime(p), p | u * v |- p | u \\/ p | v by search\n";

fn goals() -> Vec<&'static str> {
    include_str!("congruence_goals.txt").lines().skip(1).collect()
}

/// What `prove` writes, which must check as it stands.
fn proved(file: &str) -> String {
    let text = run("prove", file, &[]).expect(0, &[]).out;
    assert!(!text.contains("by search") && check(&text, &Options::default()).is_accepted(), "{text}");
    text
}

#[test]
fn chains_and_congruences_stand_for_plain_comparisons() {
    let head = "function f(x) function mod(x) function g(x, y)\n";
    for (written, meant) in [
        ("0 < k < n", "0 < k /\\ k < n"),
        ("a >= b = c > 1", "a >= b /\\ b = c /\\ c > 1"),
        ("~ 0 < k < n -> k = 0", "~(0 < k /\\ k < n) -> k = 0"),
        ("a ≡ b (mod m)", "a % m = b % m"),
        ("a + 1 = f(b) (mod m * n)", "(a + 1) % (m * n) = f(b) % (m * n)"),
        ("a = b (mod S m)", "a % S m = b % S m"),
        ("a ≡ b (mod (m + 1) * 2)", "a % ((m + 1) * 2) = b % ((m + 1) * 2)"),
        ("a ≢ 1 (mod 4)", "a % 4 != 1 % 4"),
        ("a != b (mod 4)", "a % 4 != b % 4"),
        ("a ≡ b ≡ c (mod m)", "a % m = b % m /\\ b % m = c % m"),
        ("a ≡ -1 (mod m)", "a % m = (-1) % m"),
        // These were calls before there were congruences.
        ("a = f (mod (m))", "a = f(mod(m))"),
        ("a = g (mod(1), 2)", "a = g(mod(1), 2)"),
    ] {
        run("check", format!("{head}theorem t: {written} |- {meant} by ax"), &[]).expect(0, &[]);
    }
    run("check", "function f(x) theorem t: a = f (mod - 1) |- a = f(mod - 1) by ax", &[]).expect(0, &[]);
}

#[test]
fn arith_proves_what_follows_by_ideals() {
    let checked = check(&by_arith(goals().into_iter()), &Options::default());
    assert!(checked.translate_with_types().unwrap().theorems().len() > 50);
}

#[test]
fn arith_refutes_what_only_looks_so() {
    for goal in [
        "a * c ≡ b * c (mod m) |- a ≡ b (mod m)",
        "a | c, b | c |- a * b | c",
        "k * a | k * b |- a | b",
        "m | a - b |- a ≡ b (mod m)",
        "(a : int) | b, b | a |- a = b",
        "a ≡ b (mod m) |- a % m = b",
    ] {
        run("check", format!("theorem t: {goal} by arith"), &[]).expect(1, &["counterexample"]);
    }
}

#[test]
fn arith_says_what_it_made_of_the_cited_facts_before_it_speaks_of_its_budget() {
    let file = "function f(x) function g(x)
        assume grows: f(x) < f(S x) assume other: g(y) = 1
        theorem t: a * a * f(n) + b * b * b != c * c * c + 33 + f(0) by arith from grows, other";
    let said = run("check", file, &["--search-budget", "20000"]).expect(1, &["it gives up"]).err;
    let places = ["it never used `other`", "it used `grows[x := ", "`--search-budget` raises it"]
        .map(|piece| said.find(piece).unwrap_or_else(|| panic!("no `{piece}` in {said}")));
    assert!(places.is_sorted(), "{said}");
}

#[test]
fn an_intuitionistic_file_gets_all_of_the_library_but_the_least_number_principle() {
    let head =
        ["all", "lists", "number_theory"].map(|name| format!("include \"library/{name}.cyc\"\n")).join("");
    let theorem = "theorem t: gcd(a, b) | a by auto from gcd_divides";
    run("check", format!("{head}{theorem}"), &["--theorem", "t"]).expect(0, &[]);
    run("check", "include \"library/all.cyc\" theorem t: 0 = 0 by auto from least", &["--theorem", "t"])
        .expect(1, &["`least`"]);
    run("check", "include \"library/least.cyc\"", &[]).expect(1, &["cannot include a classical one"]);
}

#[test]
fn a_file_that_includes_the_first_library_keeps_the_names_of_the_later_one() {
    let file =
        "logic classical include \"library/all.cyc\" function lcm(a) := a theorem fermat: lcm(1) = 1 by auto";
    run("check", file, &["--theorem", "fermat"]).expect(0, &[]);
}

#[test]
fn a_proof_copies_what_its_file_lacks_and_cites_what_it_has() {
    let copied = proved(&format!("{PRIME}{EUCLID}"));
    assert!(copied.contains("\nfunction t_gcd(") && copied.matches("predicate").count() == 1, "{copied}");
    let cited = proved(&format!("include \"library/gcd.cyc\"\n{EUCLID}"));
    assert!(!cited.contains("lemma ") && !cited.contains("function"), "{cited}");
}

#[test]
fn two_proofs_share_their_copies() {
    let text = proved(&format!("{PRIME}{EUCLID}theorem u: prime(p), p | a ^ n |- p | a by search\n"));
    assert!(text.matches("function ").count() == 1 && text.matches("_bezout:").count() == 1, "{text}");
}

#[test]
fn the_copies_keep_clear_of_the_names_of_the_file() {
    let others =
        "function t_gcd(z) := z + 1\nfunction a := 2\nfunction k(z) := z\ntheorem t_bezout: a = 2 by auto\n";
    let text = proved(&format!("{PRIME}{others}{EUCLID}"));
    assert!(text.contains("function t_gcd_1("), "{text}");
}

#[test]
fn a_function_that_only_passes_the_tests_is_not_taken_for_the_library_s() {
    let file = "function gcd(a, b) := if b = 0 then a else gcd(b, a % b)
        function near(a, b) := if a = 100003 /\\ b = 7 then 0 else gcd(a, b)
        theorem t: near(a, b) = near(b, a) by search";
    assert!(!check(file, &Options::default()).is_accepted());
}

#[test]
fn a_numeral_in_a_long_chain_of_assumptions_becomes_an_induction() {
    let file = "predicate P(x) assume start: P(0) assume link: 0 < x <= 500 |- P(x - 1) <-> P(x)
        theorem t: P(500) by search\n";
    assert!(proved(file).contains("x <= 500 |- P(x)"));
}

#[test]
fn the_solver_proves_congruences_too() {
    let script = "(set-logic NIA)
        (declare-const a Int) (declare-const b Int) (declare-const c Int) (declare-const m Int)
        (assert (> m 0)) (assert (= (mod a m) (mod b m)))
        (assert (not (= (mod (* a a c) m) (mod (* b b c) m)))) (check-sat)";
    Folder::with("p.smt2", script).unravel(&["solve", "p.smt2"]).expect(0, &["unsat"]);
}

mod with_checkers {
    use super::*;

    #[test]
    fn lean_and_coq_accept_proofs_by_ideals() {
        let mut batch = Batch::default();
        let file = by_arith(goals().into_iter().step_by(3));
        batch.add(&check(&file, &Options::default()).translate_with_types().unwrap());
        batch.both_accept();
    }

    #[test]
    fn lean_and_coq_accept_the_library_at_the_usual_statements() {
        let derivation = translate_file(&project("certs/library/number_theory.cyc"), &Options::default());
        assert!(derivation.theorems().iter().all(|own| derivation.fact(own.fact).assumptions.is_empty()));
        let in_lean = "example : ∀ p a : Nat, prime p → a ^ p % p = a % p := fermat
            example : ∀ m n a b : Nat, gcd m n = 1 → 0 < m → 0 < n →
              ∃ x, x < m * n ∧ x % m = a % m ∧ x % n = b % n := chinese_remainder\n";
        let in_coq = "Definition little : forall p a, prime p -> Nat.modulo (Nat.pow a p) p = Nat.modulo a p := fermat.
            Definition binomial : forall x n, expansion x n n = Nat.pow (1 + x) n := binomial_theorem.\n";
        let mut batch = Batch::default();
        batch.add_with(&derivation, in_lean, in_coq);
        batch.both_accept();
    }

    #[test]
    fn the_exercises_get_proofs_that_need_no_search_and_that_coq_accepts() {
        let mut batch = Batch::default();
        let mut exercises = exercises("number_theory");
        exercises.retain(|(_, statement)| !OPEN.contains(&statement.as_str()));
        let mut open = Vec::new();
        for (index, (definitions, statement)) in exercises.iter().enumerate() {
            let Some(text) = proof_of(definitions, statement) else {
                open.push(statement);
                continue;
            };
            let written = check(&text, &Options::default()).translate();
            let derivation = written.unwrap_or_else(|error| panic!("{error}\n{text}"));
            if index % 8 == 0 {
                batch.add(&derivation);
            }
        }
        assert!(exercises.len() >= 60 && open.is_empty(), "{}", open.iter().join("\n"));
        batch.coq_accepts();
    }

    #[test]
    fn two_modules_with_copies_go_together_and_so_do_their_written_proofs() {
        let folder = Folder::with("Both.cyc", "include \"A.cyc\" include \"B.cyc\"");
        folder.write("Prime.cyc", PRIME);
        for name in ["A", "B"] {
            let theorem = EUCLID.replace("theorem t", &format!("theorem of_{name}"));
            folder.write(&format!("{name}.cyc"), format!("include \"Prime.cyc\"\n{theorem}"));
        }
        folder.unravel(&["export", "Both.cyc", "--coq-dir", "Demo", "--verify"]).expect(0, &[]);
        for file in ["A.cyc", "B.cyc"] {
            folder.write(file, folder.unravel(&["prove", file]).expect(0, &[]).out);
        }
        folder.unravel(&["check", "Both.cyc"]).expect(0, &[]);
    }

    #[test]
    fn a_certificate_with_copies_passes_against_its_source() {
        let folder = Folder::with("p.cyc", format!("{PRIME}{EUCLID}"));
        folder.unravel(&["export", "p.cyc", "--lean", "P.lean"]).expect(0, &[]);
        folder.unravel(&["verify", "p.cyc", "--certificate", "P.lean"]).expect(0, &[]);
    }
}
