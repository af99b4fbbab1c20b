//! Recursions that end by a guessed measure, by a lemma, or by a bound on their own values.

use unravel::{ErrorKind, Input, Method, Options, Stage};

use crate::support::{Batch, Folder, check, options, run, translate};

const HALF: &str = "function half(0) := 0 | half(1) := 0 | half(n + 2) := half(n) + 1\n";
const DEPTH: &str = "function depth(0) := 0 | depth(S n) := S depth(half(n))\n";

/// `back` falls unless an odd number is perfect, so only a theorem can tell that `walk` ends.
const BACK: &str =
    "function parts(n, 0) := 0 | parts(n, S d) := parts(n, d) + (if n % S d = 0 then S d else 0)
function back(0) := 0 | back(S n) := if parts(S (2 * n), 2 * n) = S (2 * n) then S n else n\n";
const WALK: &str = "function walk(0) := 0 | walk(S n) := walk(back(S n))\ntheorem t: walk(2) = 0 by arith\n";

const ENDING: [&str; 14] = [
    "function far(i) := if i < 3000000 then far(i + 1) else i
     theorem t: i >= 3000000 |- far(i) = i by arith",
    "function up(n, r) := if r < n then up(n, r + 1) else r
     theorem t: r <= n |- up(n, r) = n by search",
    "function root(n, r) := if r * r <= n then root(n, r + 1) else r - 1
     theorem t: root(17, 0) = 4 by arith",
    "predicate free(n, d) := d >= n \\/ ~(d | n) /\\ free(n, d + 1)
     theorem t: free(7, 2) by arith",
    "function pour(a, b) := if a > 1 then pour(a - 2, b + 1) else if b > 1 then pour(a + 1, b - 2) else a + b
     theorem t: pour(a, b) <= 2 by search",
    "function half(0) := 0 | half(1) := 0 | half(n + 2) := half(n) + 1
     function depth(0) := 0 | depth(S n) := S depth(half(n))
     theorem t: depth(n) <= n by search",
    "logic classical
     function half(0) := 0 | half(1) := 0 | half(n + 2) := half(n) + 1
     theorem less: half(n) <= n by case n from (arith), (case n from (arith), (arith from less))
     function depth(0) := 0 | depth(S n) := S depth(half(n))
     theorem t: depth(4) = 2 by arith",
    "function below(p, []) := [] | below(p, x :: xs) := if x < p then x :: below(p, xs) else below(p, xs)
     function lows([]) := [] | lows(x :: xs) := x :: lows(below(x, xs))
     theorem t: lows([3, 4, 1, 2]) = [3, 1] by arith",
    "function len([]) := 0 | len(x :: xs) := len(xs) + 1
     function drop(0, xs) := xs | drop(S n, []) := [] | drop(S n, x :: xs) := drop(n, xs)
     theorem shorter: len(drop(n, xs)) <= len(xs) by search
     function each(n, []) := [] | each(n, x :: xs) := x :: each(n, drop(n, xs))
     theorem t: each(1, [[1], [2], [3]]) = [[1], [3]] by arith
     theorem u: each(0, xs) = xs by search",
    "function f(0) := 0 | f(S n) := f(f(n))
     theorem t: f(n) = 0 by search",
    "function m(n) := if n > 20 then n - 2 else m(m(n + 3))
     theorem t: n <= 20 |- m(n) = 19 by search",
    "function m(i : int) := if i > 100 then i - 10 else m(m(i + 11))
     theorem t: i <= 100 |- m(i) = 91 by search",
    "function she(0) := 1 | she(S n) := S n - he(she(n))
     function he(0) := 0 | he(S n) := S n - she(he(n))
     theorem t: she(5) = 3 by arith",
    "function twist([]) := [] | twist(x :: xs) := x :: twist(twist(xs))
     theorem t: twist(xs) = xs by search",
];

#[test]
fn no_guess_makes_an_endless_recursion_end() {
    for (text, pieces) in [
        ("function f(n, r) := if r < n then f(n + 1, r + 1) else r", &["calls `f(n + 1, r + 1)`"][..]),
        ("function f(a, b) := if a > 0 /\\ b > 9 then f(a - 1 + b, 10) else 0", &["`decreasing`"]),
        ("function f(0) := 1 | f(S n) := f(f(n))", &["no bound on the value of `f(n)`"]),
        ("function m(n) := if n > 50 then n - 6 else m(m(n + 6))", &["no bound on the value of `m(n + 6)`"]),
        // It would keep its bound, were the inner call smaller.
        ("function f(n) := if n < 9 then 0 else f(f(n))", &["`f(n)` calls `f(f(n))`"]),
        // The call in the condition is not always made, so its bound is not known.
        ("function f(n) := if n > 7 /\\ f(n - 1) = 1 then 0 else if n = 7 then f(f(n - 1) + 7) else 0", &[]),
        (
            "function keep([]) := [] | keep(x :: xs) := if x > 5 then x :: keep(xs) else keep(xs)
             function f([]) := 0 | f(x :: xs) := f(keep(x :: xs))",
            &["prove that as a theorem before this one"],
        ),
        // A theorem on the recursion itself shows nothing, nor one under an assumption.
        (
            "function f(n) := if n = 9 then S f(n) else 0  theorem t: f(9) = S f(9) by arith  theorem u: n < n by arith from t",
            &[],
        ),
        (
            "assume no: n < n  theorem t: n < n by wk from no  function f(n) := if n = 9 then S f(n) else 0",
            &[],
        ),
    ] {
        run("check", text, &[]).expect(1, &["may not end"]).expect(1, pieces);
    }
}

#[test]
fn a_recursion_stands_or_falls_with_the_theorem_that_it_rests_on() {
    run("check", format!("{BACK}{WALK}"), &[])
        .expect(1, &["the recursion of `walk` may not end: nothing falls"]);
    for (proof, code) in [("sorry", 1), ("ax", 1), ("search", 3)] {
        let text = format!("{BACK}theorem lower: back(S n) <= n by {proof}\n{WALK}");
        for flags in [&["--prove-budget", "20000"][..], &["--prove-budget", "20000", "--theorem", "t"]] {
            let ran =
                run("check", &text, flags).expect(code, &["it rests on `lower`, which is not accepted"]);
            assert!(!ran.out.contains("accepted"), "{}", ran.out);
        }
    }
    let text = format!("{BACK}theorem lower: back(S n) <= n by sorry\n{WALK}");
    let refusal = Input::parse("p.cyc", text).unwrap().check(&Options::default()).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::Rejected);
}

#[test]
fn the_lemmas_on_a_recursion_have_no_verdict_and_are_found_again_in_each_printed_stage() {
    let text = format!("{HALF}{DEPTH}theorem t: depth(n) <= n by search\n");
    let checked = check(&text, &Options::default());
    assert_eq!(checked.verdicts().len(), 1);
    for stage in [Stage::Cha, Stage::Induction, Stage::Ha] {
        let printed = checked.clone().stage_text(stage).unwrap();
        assert!(!printed.contains("depth_falls"), "{printed}");
        check(&printed, &Options::default());
    }
}

#[test]
fn a_recursion_of_smt_lib_that_ends_by_lemmas_assumes_nothing_and_its_false_goal_is_refuted() {
    let head = "(declare-datatype L ((nil) (cons (hd Int) (tl L))))
        (define-fun-rec without ((x Int) (l L)) L
          (match l ((nil nil) ((cons h t) (ite (= h x) (without x t) (cons h (without x t)))))))
        (define-fun-rec once ((l L)) L (match l ((nil nil) ((cons h t) (cons h (once (without h t)))))))";
    let answer = |goal: &str| {
        let folder = Folder::with("p.smt2", format!("{head}(assert (not (forall ((l L)) {goal})))"));
        folder.unravel(&["prove", "p.smt2"])
    };
    let proved = answer("(= (once (once l)) (once l))").expect(0, &["function once"]);
    assert!(!proved.out.contains("assume") && !proved.err.contains("warning"), "{}", proved.out);
    answer("(= (once l) l)").expect(1, &["false at l = cons(0, cons(0, nil))"]);
}

mod with_checkers {
    use super::*;

    #[test]
    fn each_way_to_end_is_certified() {
        let mut batch = Batch::default();
        for (index, text) in ENDING.into_iter().enumerate() {
            let method = if index % 4 == 1 { Method::Paper } else { Method::Direct };
            let derivation = translate(text, &options(method));
            assert!(derivation.theorems().iter().all(|own| derivation.fact(own.fact).assumptions.is_empty()));
            batch.add(&derivation);
        }
        batch.both_accept();
    }

    #[test]
    fn a_module_brings_the_theorem_that_its_recursion_rests_on() {
        let less =
            "theorem less: half(n) <= n by case n from (arith), (case n from (arith), (arith from less))\n";
        let folder = Folder::with("halves.cyc", format!("{HALF}{less}"));
        folder.write("depths.cyc", format!("include \"halves.cyc\"\n{DEPTH}"));
        folder.write("p.cyc", "include \"depths.cyc\"\ntheorem t: depth(n) <= n by search\n");
        folder
            .unravel(&["export", "p.cyc", "--coq-dir", "Out", "--lean-dir", "Out", "--verify"])
            .expect(0, &[]);
    }
}
