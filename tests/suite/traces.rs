//! The two trace conditions, on small proofs that each show one point.

use unravel::{Method, Options, Traces};

use crate::support::{Folder, check, files_in, options, project, read, run, translate};

#[test]
fn each_rejected_sample_is_refused_for_its_own_reason() {
    let reasons: [&[&str]; 3] = [
        &["each_cycle_alone", "no trace progresses", "`x` is lost at `c`", "`y` is lost at `b`"],
        &["eigenvariable", "the eigenvariable `x` is free in the conclusion"],
        &["no_progress", "wrong -> again -> wrong", "no variable is free on it"],
    ];
    for (file, reason) in itertools::zip_eq(files_in("tests/rejected", ".cyc"), reasons) {
        for traces in ["fixed", "general"] {
            let folder = Folder::new();
            let ran = folder
                .unravel(&["export", &file, "--traces", traces, "--lean", "out.lean"])
                .expect(1, reason);
            assert!(!ran.err.contains("general condition accepts") && folder.names().is_empty());
        }
    }
}

#[test]
fn a_rejection_says_of_each_variable_why_it_fails() {
    let text = "predicate P(x, y, z)\nassume zero: P(0, y, z)\nassume step: P(S x, y, 0) |- P(S x, y, z)
        theorem t: P(x, y, z) by case x from zero, a
        a: P(S x, y, z) by cut from b, step
        b: P(S x, y, 0) by wk from t[x := S x, z := 0]";
    let reasons = [
        "t -> a -> b -> t",
        "`x` is lost at `b`, which cites `t` with `x := S x`",
        "`y` never progresses",
        "`z` is lost at `a`: it is not free in `b`",
    ];
    run("check", text, &["--traces", "fixed"]).expect(1, &reasons);
}

#[test]
fn the_fixed_condition_says_when_the_general_one_would_pass() {
    for name in ["hydra", "strong_induction", "euclid"] {
        let text = read(project(&format!("certs/{name}.cyc")));
        run("check", &text, &["--traces", "fixed"]).expect(1, &["the general condition accepts this proof"]);
        let reduced = run("translate", &text, &["--to", "cha"]).expect(0, &[]).out;
        run("check", reduced, &["--traces", "fixed"]).expect(0, &[]);
    }
}

#[test]
fn a_proof_with_fixed_traces_gets_the_same_certificate_under_both_conditions() {
    let text = read(project("certs/ackermann.cyc"));
    let [fixed, general] = ["fixed", "general"]
        .map(|traces| run("export", &text, &["--traces", traces, "--coq", "-"]).expect(0, &[]).out);
    assert_eq!(fixed, general);
}

#[test]
fn subst_takes_the_substitution_that_moves_fewest_variables() {
    // `y := S y` would fit too, and would lose the trace of `y`.
    let text = "predicate P(x)\npredicate A\nassume zero: P(0) |- A\nassume down: P(S y) |- P(y)
        theorem t: P(y) |- A by case y from zero, a
        a: P(S y) |- A by cut from down, b
        b: P(S y), P(y) |- A by subst from t";
    run("check", text, &["--traces", "fixed"]).expect(0, &[]);
}

#[test]
fn a_hypothesis_carries_a_trace_only_as_it_reads_in_the_premise() {
    let file = |hypothesis: &str| {
        format!(
            "predicate P(x)\nassume order: {hypothesis}\nassume step: P(y) |- P(x)
        theorem t: P(x) by cut from order, a\na: {hypothesis} |- P(x) by cut from t[x := y], step"
        )
    };
    run("check", file("y < x"), &[]).expect(0, &[]);
    run("check", file("x > y"), &[]).expect(0, &[]);
    for useless in ["y <= x", "x < y", "y < S x", "y = x", "~(y < x)"] {
        run("check", file(useless), &[]).expect(1, &["no trace progresses"]);
    }
    // Under `case y`, the hypothesis `y < x` says `0 < x`, and nothing of the `y` in the premise.
    let stale = "predicate P(x)\nassume succ: P(x)\nassume order: y < x\ntheorem t: P(x) by cut from order, a
        a: y < x |- P(x) by case y from b, succ\nb: P(x) by cut from t[x := y], succ";
    run("check", stale, &[]).expect(1, &["no trace progresses"]);
}

#[test]
fn a_trace_may_run_through_numerals() {
    let text = "predicate P(x)\nassume large: 5 <= x\nassume step: P(3) |- P(5)\nassume lift: P(5) |- P(x)
        theorem t: P(x) by cut from large, a
        a: 5 <= x |- P(x) by cut from b, lift
        b: P(5) by cut from t[x := 3], step";
    [Method::Direct, Method::Paper].into_iter().for_each(|method| drop(translate(text, &options(method))));
    run("check", text.replace("P(3)", "P(5)").replace(":= 3", ":= 5"), &[])
        .expect(1, &["no trace progresses"]);
}

#[test]
fn auto_keeps_the_traces_of_its_citations_even_those_it_does_not_need() {
    run("check", "theorem t: x = x by auto from t", &[]).expect(1, &["t -> t", "`x` never progresses"]);
    run("check", "predicate P(x)\nassume z: P(0)\ntheorem t: P(x) by case x from z, (auto from t)", &[])
        .expect(1, &["`t.2` does not follow by `auto`"]);
    let text = "predicate P(x)\nassume z: P(0)\nassume s: exists y. P(y) |- P(S x)\ntheorem t: P(x) by case x from z, a
        a: P(S x) by auto from b, s\nb: x = x -> exists y. P(y) by auto from t";
    let mut fixed = Options::default();
    fixed.traces = Traces::Fixed;
    let primitive = check(text, &fixed).stage_text(unravel::Stage::Cha).unwrap();
    assert!(!primitive.contains("auto") && check(&primitive, &fixed).is_accepted());
}
