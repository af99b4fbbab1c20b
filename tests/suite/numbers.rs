//! Large numerals, the operators and divisibility, from the parser to the checkers.

use unravel::build::{Proofs, Step, Term};
use unravel::logic::Logic;
use unravel::{Options, Stage};

use crate::support::{Batch, Folder, by_arith, certificate_sizes, check, families, run, translate, value_of};

const HEAD: &str = "predicate P(x)
predicate Q(x)
predicate R(x, y)
function f(x)
function g(x, y)
function fib(0) := 0 | fib(1) := 1 | fib(S S n) := fib(S n) + fib(n)
function sum(0) := 0 | sum(S n) := sum(n) + S n
function fact(0) := 1 | fact(S n) := S n * fact(n)
function pow(x, 0) := 1 | pow(x, S n) := pow(x, n) * x
predicate even(x) := exists k. x = 2 * k
predicate odd(x) := exists k. x = 2 * k + 1";

fn accepts(sequent: &str, rule: &str) -> bool {
    check(&format!("{HEAD} theorem t: {sequent} by {rule}"), &Options::default()).is_accepted()
}

fn promised_goals() -> String {
    format!("{HEAD}\n{}", by_arith(include_str!("arith_goals.txt").lines().skip(1)))
}

#[test]
fn arith_proves_each_kind_of_goal_that_it_promises() {
    assert!(translate(&promised_goals(), &Options::default()).theorems().len() > 180);
}

#[test]
fn the_operators_bind_as_the_manual_says() {
    for (written, meant) in [
        ("a ^ b ^ c", "a ^ (b ^ c)"),
        ("a * b ^ c", "a * (b ^ c)"),
        ("S a ^ b", "(S a) ^ b"),
        ("a - b - c", "(a - b) - c"),
        ("a - b + c", "(a - b) + c"),
        ("a / b * c % d", "((a / b) * c) % d"),
        ("a + b / c", "a + (b / c)"),
        ("S 9999", "0010000"),
    ] {
        assert!(accepts(&format!("{written} = {meant}"), "eq_r"), "{written}");
    }
    assert!(accepts("a + 1 | b * 2 /\\ P(a) |- (exists k. b * 2 = (a + 1) * k) /\\ P(a)", "ax"));
    run("check", "theorem t: a | b | c by auto", &[]).expect(1, &["`|` does not chain"]);
    run("check", "theorem t: a = a | b = b by auto", &[]).expect(1, &["does not chain"]);
    run("check", "theorem t: -1 < (x : nat) by auto", &[]).expect(1, &["nothing converts silently"]);
    assert!(accepts("-a ^ n * b - -c = (-(a ^ n)) * b - (-c)", "eq_r"));
}

#[test]
fn the_operators_take_no_name_from_a_file() {
    let text = "function pow(x) := x function div(x) := 0 function mod(0) := 1 | mod(S n) := 2
        theorem compute: pow(2) ^ 2 + div(4) / 2 + mod(5) % 3 = 6 by auto";
    assert!(check(text, &Options::default()).is_accepted());
}

#[test]
fn a_wrong_fact_on_numbers_is_rejected() {
    for (sequent, rule, reason) in [
        ("99999999999 + 1 = 100000000001", "compute", "99999999999 + 1 = 100000000000"),
        ("4294967296 * 4294967296 = 0", "compute", "18446744073709551616"),
        ("x + 1 = S x", "compute", "for three numerals"),
        ("s - t + t = s", "def", "a law of an operator"),
        ("s % t < t", "def", "a law of an operator"),
        ("x - y + y = x", "arith", "false at x = 0, y = 1"),
        ("x % y < y", "arith", "false at x = 0, y = 0"),
        ("0 ^ n = 0", "arith", "false at n = 0"),
        ("7 * x + 11 * y != 1000", "arith", "counterexample"),
        ("x < 4294967296 |- x + 1 < 4294967296", "arith", "false at x = 4294967295"),
        ("0 | x", "arith", "false at x = 1"),
    ] {
        run("check", format!("theorem t: {sequent} by {rule}"), &[]).expect(1, &[reason]);
    }
}

#[test]
fn arith_is_never_weaker_than_auto() {
    for sequent in [
        "exists k. 7 = 2 * k + 1",
        "forall y. exists z. R(y, z) |- exists z. R(f(x), z)",
        "(P(x) -> Q(x)) -> P(x), P(x) -> Q(x) |- Q(x)",
        "~~(P(x) \\/ ~P(x))",
    ] {
        assert!(accepts(sequent, "auto") && accepts(sequent, "arith"), "{sequent}");
    }
}

#[test]
fn a_term_of_a_cited_fact_is_tried_as_an_instance() {
    let text = "predicate R(x, y) predicate Q(x) assume up: R(5, z) |- Q(z)
        theorem t: forall y. exists z. R(y, z) |- exists z. Q(z) by auto from up";
    assert!(check(text, &Options::default()).is_accepted());
}

#[test]
fn huge_numbers_get_an_answer_or_a_named_limit_at_once() {
    let digits = "the limit on numerals is 10000 digits";
    for (goal, code, said) in [
        ("2 ^ 2 ^ 2 ^ 2 ^ 2 ^ 2 = 0".to_owned(), 3, digits),
        ("2 ^ 2 ^ 2 ^ 2 ^ 2 ^ 2 > 0".to_owned(), 0, "accepted"),
        (format!("x < {}", "9".repeat(1_000_000)), 3, digits),
        (format!("{0} + 1 > {0}", "8".repeat(10_000)), 0, "accepted"),
        (format!("{0} * {0} = 1", "8".repeat(10_000)), 3, digits),
        ("(a + b + c + d + e) ^ 60 = (b + a + c + d + e) ^ 60".to_owned(), 0, "accepted"),
    ] {
        let folder = Folder::with("p.cyc", format!("theorem t: {goal} by arith"));
        folder.shell("ulimit -v 2000000 -t 10; unravel check p.cyc --jobs 1").expect(code, &[said]);
    }
}

#[test]
fn a_fact_on_numerals_costs_polynomially_in_their_digits() {
    for (short, long) in certificate_sizes(&families::long_product(6))
        .into_iter()
        .zip(certificate_sizes(&families::long_product(60)))
    {
        assert!(long <= 100 * short, "{short} bytes, and then {long}");
    }
    for (name, text) in families::CLOSED_FACTS {
        assert!(certificate_sizes(text).iter().all(|&size| size < 100_000), "{name}");
    }
}

#[test]
fn check_reads_what_translate_prints() {
    let checked = check(include_str!("../proofs/numbers.cyc"), &Options::default());
    let text = checked.stage_text(Stage::Ha).unwrap();
    assert!(text.contains("by compute") && check(&text, &Options::default()).is_accepted());
}

#[test]
fn the_builder_has_the_operators() {
    let x = Term::var("x");
    let large = Term::from_digits("123456789012345678901234567890").unwrap();
    let whole = &(&(&x / &large) * &large) + &(&x % &large);
    let goal = (&whole - &Term::numeral(0)).divides(&x.pow(&Term::numeral(2)));
    let mut proofs = Proofs::new(Logic::Intuitionistic);
    proofs.theorem(&[Step::new("t", &[], &[goal]).by("arith")]);
    assert!(proofs.input().unwrap().check(&Options::default()).unwrap().is_accepted());
    assert!(Term::from_digits("-1").is_none());
}

mod with_checkers {
    use super::*;

    /// Each operator at small values and at zero, with what our evaluator makes of it.
    fn values() -> Vec<(u32, &'static str, u32, u32)> {
        let cases = itertools::iproduct!([0, 1, 7], ["-", "/", "%", "^"], [0, 1, 3]);
        cases
            .map(|(a, sign, b)| (a, sign, b, value_of(&format!("{a} {sign} {b}")).parse().unwrap()))
            .collect()
    }

    #[test]
    fn statements_have_the_checkers_own_operators_and_values() {
        let text = "theorem a: y <= x |- x - y + y = x / 1 + x % 1 by arith
            theorem b: a | b |- a ∣ b ^ 2 by arith
            theorem c: x < 4294967296 |- x < 2 ^ 32 by arith
            function pow(x, 0) := 1 | pow(x, S n) := pow(x, n) * x
            theorem d: pow(3, pow(3, 90)) < pow(3, pow(3, 90)) + 1 by arith
            theorem e: 3 ^ 300 % 2 = 1 by arith";
        let mut lean = "example : ∀ y x : Nat, y ≤ x → x - y + y = x / 1 + x % 1 := a
example : ∀ a b : Nat, a ∣ b → a ∣ b ^ 2 := b
example : ∀ x : Nat, x < 4294967296 → x < 2 ^ 32 := c\n"
            .to_owned();
        let mut coq =
            "Definition a_ : forall y x : nat, y <= x -> x - y + y = Nat.div x 1 + Nat.modulo x 1 := a.
Definition b_ : forall a b : nat, (exists k, b = a * k) -> exists k, Nat.pow b 2 = a * k := b.
Local Set Warnings \"-abstract-large-number\".
Definition c_ : forall x : nat, x < 4294967296 -> x < Nat.pow 2 32 := c.\n"
                .to_owned();
        for (index, (a, sign, b, value)) in values().into_iter().enumerate() {
            let function = ["sub", "div", "modulo", "pow"]["-/%^".find(sign).unwrap()];
            lean += &format!("example : ({a} {sign} {b} : Nat) = {value} := rfl\n");
            coq += &format!("Definition value{index} : Nat.{function} {a} {b} = {value} := eq_refl.\n");
        }
        let mut batch = Batch::default();
        batch.add_with(&translate(text, &Options::default()), &lean, &coq);
        batch.both_accept();
    }

    #[test]
    fn coq_accepts_what_arith_promises() {
        let mut batch = Batch::default();
        batch.add(&translate(&promised_goals(), &Options::default()));
        batch.coq_accepts();
    }
}
