//! Inductive predicates: their rules, `cases`, and the traces through their atoms.

use crate::support::run;

const SYMBOLS: &str = "predicate R(x, y) \
    inductive path(x, y) := here: path(x, x) | hop: R(x, y), path(y, z) |- path(x, z) \
    inductive N(x) := zero: N(0) | succ: N(x) |- N(S x)\n";

#[test]
fn a_faulty_rule_is_refused_with_its_cause() {
    for (text, reason) in [
        ("inductive P(x) := r: ~P(x) |- P(x)", "the rule `r` has `P` inside a hypothesis"),
        ("inductive P(x) := r: forall y. P(y) |- P(x)", "the rule `r` has `P` inside a hypothesis"),
        ("inductive P := r: ~Q |- P inductive Q := s: P |- Q", "the rule `r` has `Q` inside a hypothesis"),
        ("inductive P(x) := r: Q(x) |- P(x) predicate Q(x) := ~P(x)", "through the definition of `Q`"),
        ("predicate Q(x) := ~P(x) inductive P(x) := r: Q(x) |- P(x)", "through the definition of `Q`"),
        ("inductive P(x) := r: N(x)", "the rule `r` does not conclude an atom of `P`"),
        ("inductive P(x) := r: P(x) /\\ P(0)", "the rule `r` does not conclude an atom of `P`"),
        ("inductive P(x) := r: P(0, 1)", "`P` takes 1 argument"),
        ("inductive P(x) := P(0)", "expected the name of a rule"),
        ("inductive P(x) r: P(0)", "expected"),
        ("inductive P(x) := here: P(0)", "`here` is declared twice"),
        ("theorem zero: true by auto", "`zero` is declared twice"),
        ("inductive P(x) with N := r: P(0)", "`N` is declared twice"),
    ] {
        run("check", format!("{SYMBOLS}{text}"), &[]).expect(1, &[reason, "p.cyc:2:"]);
    }
    let two = "logic classical inductive P(x) := r: |- P(0), P(1)";
    run("check", two, &[]).expect(1, &["the rule `r` must have one conclusion"]);
}

#[test]
fn cases_gives_each_premise_the_hypotheses_of_its_rule() {
    for (sequent, atom, gained) in [
        ("path(a, b) |- false", "path(a, b)", ["b = a", "R(a, y), path(y, b)"]),
        ("path(y, z) |- false", "path(y, z)", ["z = y", "R(y, y'), path(y', z)"]),
        ("N(x + 1) |- false", "N(x + 1)", ["x + 1 = 0", "x + 1 = S x', N(x')"]),
    ] {
        let text = format!("{SYMBOLS}theorem t: {sequent} by cases {atom} from (sorry), (sorry)");
        let ran = run("check", text, &[]).expect(1, &[]);
        for (line, gained) in ran.err.lines().filter(|line| line.contains("the open sequent")).zip(gained) {
            assert!(
                gained.split("), ").flat_map(|part| part.split("', N")).all(|part| line.contains(part)),
                "{line}"
            );
        }
        assert_eq!(ran.err.matches("the open sequent").count(), 2);
    }
}

#[test]
fn a_wrong_cases_step_is_refused_with_its_cause() {
    for (proof, reason) in [
        ("true by cases N(n) from (auto), (auto)", "`N(n)` is no hypothesis"),
        ("N(n) |- true by cases N(n) from (auto)", "it takes 2 premises, but cites 1"),
        ("N(n) |- n = 0 by cases N(n) from p, p  p: n = 0 |- n = 0 by ax", "premise 2, `p`, assumes `n = 0`"),
        // The rule's variable is fresh, so it is not the step's own `x`.
        (
            "N(n), x = 0 |- n < 2 by cases N(n) from (arith), p  p: n = S x, x = 0 |- n < 2 by arith",
            "assumes `n = S x`",
        ),
    ] {
        run("check", format!("{SYMBOLS}theorem t: {proof}"), &[]).expect(1, &[reason]);
    }
}

#[test]
fn a_cycle_must_carry_round_an_atom_that_cases_has_given() {
    for proof in [
        // The atom is built again from the one that the rule gave.
        "N(n) |- n = 0 by cases N(n) from (ax), again  again: n = S x, N(x) |- n = 0 by have N(S x) by auto from succ; auto from t[n := S x]",
        "N(n) |- n = 0 by cases N(n) from (ax), (wk from t)",
        "path(a, b), path(c, d) |- false by cases path(a, b) from (wk from t), (auto from t[a := c, b := d, c := a, d := b])",
    ] {
        let pieces = [
            "a cycle on which no trace progresses",
            "is taken apart at `t`, but no atom that it gives comes round",
        ];
        run("check", format!("{SYMBOLS}theorem t: {proof}"), &[]).expect(1, &pieces);
    }
    let joined = "theorem t: path(a, b), path(b, c) |- path(a, c) by cases path(a, b) from (auto), (auto from t[a := y], hop)";
    run("check", format!("{SYMBOLS}{joined}"), &[]).expect(0, &[]);
    run("check", format!("{SYMBOLS}{joined}"), &["--traces", "fixed"])
        .expect(1, &["leave out `--traces fixed`"]);
}

#[test]
fn a_goal_that_the_rules_refute_gets_a_counterexample() {
    let even = "inductive E(x) := zero: E(0) | next: E(x) |- E(S S x) theorem t: E(n) |- E(S n) by auto";
    run("check", even, &[]).expect(1, &["false at n = 0"]);
    let endless = "inductive P(x) := up: P(S x) |- P(x) theorem t: P(0) by auto";
    run("check", endless, &[]).expect(1, &["finds no proof"]);
}

#[test]
fn the_problem_has_the_rules_and_only_the_inductions_that_are_used() {
    let problem = |proof: &str| {
        run("export", format!("{SYMBOLS}theorem t: {proof}"), &["--tptp", "-"]).expect(0, &[]).out
    };
    let direct = problem("N(1) by auto");
    assert!(direct.contains("fof(succ, axiom, ! [X] : ('N'(X) => 'N'(s(X))))."), "{direct}");
    assert!(
        !direct.contains("induction") && !direct.contains("height") && !direct.contains("path"),
        "{direct}"
    );
    let cyclic = problem(
        "N(n) |- N(n + n) by cases N(n) from (arith from zero), (arith from t[n := x], succ[x := x + x], succ[x := S (x + x)])",
    );
    assert!(cyclic.contains("N_height_inversion") && cyclic.contains("fof(induction1, axiom"), "{cyclic}");
}

#[test]
fn a_picture_lights_the_variables_of_an_atom_that_falls() {
    let text = "inductive P(x) := r: P(S x) |- P(x) theorem t: P(n) |- false by cases P(n) from (wk from t[n := S n])";
    run("show", text, &["--dot", "-"]).expect(0, &["cases", "n falls"]);
}
