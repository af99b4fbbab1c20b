//! A goal is called false only with a model of its assumptions, and what the search finds is accepted.

use serde_json::json;

use crate::support::run;

const CONTRADICTORY: [&str; 7] = [
    "function c  assume odd: c < c  theorem t: x = 0 by search",
    "function f(x)  assume falls: f(S x) < f(x)  theorem t: false by search",
    "function f(x)  assume halves: 2 * f(x + 2) < f(x)  theorem t: x = 0 by search",
    "predicate P(x)  assume start: P(0)  assume next: P(x) |- P(S x)  assume gap: ~P(1000)  theorem t: x = 1 by search",
    "predicate P(x)  assume some: P(5)  assume lower: P(x) |- exists y. y < x /\\ P(y)  theorem t: 0 = 1 by search",
    "function d(0) := 0 | d(S x) := S S d(x)  function c  assume odd: d(c) = 2 * c + 1  theorem t: x < x by search",
    "function p(0, y) := y | p(S x, y) := S p(x, y)  function a  function b  assume same: p(b, p(x, 0)) = a
    theorem t: b = 7 by search",
];

#[test]
fn what_follows_from_a_contradiction_is_proved_and_the_proof_needs_no_search() {
    for text in CONTRADICTORY {
        let written = run("prove", text, &[]).expect(0, &[]).out;
        assert!(!written.contains("search"), "{written}");
        run("check", written, &[]).expect(0, &["t: accepted"]);
    }
}

#[test]
fn without_a_model_there_is_no_verdict() {
    for text in [
        // It fails only far beyond any test.
        "function c  assume none: c * c = 2 * x * x + 3 * c * c + 1 \\/ x < 1000000 ^ 2  theorem t: 0 = 1 by search",
        "function f(x)  assume cubes: f(0) ^ 3 + f(1) ^ 3 = f(2) ^ 3 /\\ 0 < f(0) * f(1)  theorem t: x = 0 by search",
    ] {
        let answer = run("check", text, &["--json", "--prove-budget", "300000"]).json();
        assert_ne!(answer["exit_code"], 1, "{text}");
    }
}

#[test]
fn assumptions_that_have_a_model_do_not_hide_a_counterexample() {
    for assumptions in [
        "",
        "function c  assume large: 3 < c",
        "predicate P(x)  assume start: P(0)  assume next: P(x) |- P(S x)",
        "function f(x)  assume first: f(0) = 1  assume next: f(S x) = 2 * f(x)",
    ] {
        let answer = run("check", format!("{assumptions}  theorem t: x * y <= x + y by search"), &["--json"])
            .expect(1, &[])
            .json();
        let diagnostic = &answer["files"][0]["theorems"][0]["diagnostics"][0];
        let value = |name: &str| diagnostic["counterexample"][name].as_str().unwrap().parse::<u64>().unwrap();
        assert_eq!(diagnostic["code"], "refuted");
        assert!(value("x") * value("y") > value("x") + value("y"), "{diagnostic}");
    }
}

#[test]
fn a_function_of_the_goal_that_no_assumption_gives_is_part_of_the_counterexample() {
    for (text, values) in [
        (
            "function f(x, y)  assume idle: f(x, x) = x  theorem t: f(x, 0) = f(0, x) by search",
            json!({"f(n, _)": "n", "x": "1"}),
        ),
        ("function f(x)  assume grows: x < f(x)  theorem t: f(0) = 2 by search", json!({"f(n)": "n + 1"})),
        (
            "function f(x)  assume small: f(x) <= 1  theorem t: f(x) = 0 by search",
            json!({"f(_)": "1", "x": "0"}),
        ),
        (
            "predicate P(x)  predicate Q(x)  assume one: P(x) \\/ Q(x)  theorem t: P(0) |- Q(0) by search",
            json!({"P(_)": "true", "Q(_)": "false"}),
        ),
        (
            "function d(x)  assume none: d(0) = 0  assume more: d(S x) = S S d(x)
            function f(x)  assume below: f(x) <= d(x)  theorem t: f(x) = d(x) by search",
            json!({"f(_)": "0", "x": "1"}),
        ),
    ] {
        let answer = run("check", text, &["--json"]).expect(1, &[]).json();
        assert_eq!(answer["files"][0]["theorems"][0]["diagnostics"][0]["counterexample"], values, "{text}");
    }
}

#[test]
fn a_function_of_which_nothing_is_assumed_has_the_values_that_the_goal_needs() {
    let answer =
        run("check", "function f(x)  theorem t: f(0) = f(1) by search", &["--json"]).expect(1, &[]).json();
    let values = answer["files"][0]["theorems"][0]["diagnostics"][0]["counterexample"].as_object().unwrap();
    assert!(values.len() == 2 && values["f(0)"] != values["f(1)"], "{values:?}");
}

#[test]
fn a_goal_without_variables_is_false_if_its_denial_has_a_model() {
    run("check", "theorem t: exists x. x + x = 1 by search", &[]).expect(1, &["`t` is false"]);
    let table = "predicate P(x)  assume one: P(1)  assume two: ~P(2)";
    run("check", format!("{table}  theorem t: P(0) by search"), &[]).expect(1, &["`t` is false"]);
    run("check", format!("{table}  theorem t: exists x. P(x) by search"), &[]).expect(0, &[]);
}

#[test]
fn a_wrong_step_has_its_counterexample_as_data_unless_an_assumption_may_rule_that_out() {
    let diagnostic = |text: &str| {
        run("check", text, &["--json"]).expect(1, &[]).json()["files"][0]["theorems"][0]["diagnostics"][0]
            .clone()
    };
    assert_eq!(diagnostic("theorem t: x != 4 by arith")["counterexample"], json!({"x": "4"}));
    let assumed =
        diagnostic("function f(x)  assume falls: f(S x) < f(x)  theorem t: x != 4 by arith from falls");
    assert!(assumed["counterexample"].is_null() && !assumed.to_string().contains("is false"), "{assumed}");
}

#[test]
fn a_step_that_the_search_closes_by_a_lucky_order_is_accepted() {
    let text = "function u(0, y) := y | u(S x, y) := S x / 2 + u(x, y)
        theorem t: u(x, 1) / 3 + (x + x) * x = (3 + x * x) / 12 + (x + x) * x by search";
    run("check", run("prove", text, &[]).expect(0, &[]).out, &[]).expect(0, &["t: accepted"]);
}

mod with_checkers {
    use super::*;

    #[test]
    fn the_checkers_accept_the_proofs_by_contradiction() {
        for text in CONTRADICTORY {
            run("verify", text, &["--lean", "--coq"]).expect(0, &[]);
        }
    }
}
