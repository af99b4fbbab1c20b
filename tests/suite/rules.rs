//! Each rule, with steps that follow by it and steps that do not.

use unravel::{Method, Options};

use crate::support::{Batch, check, options, run, translate};

const SYMBOLS: &str = "predicate A predicate B predicate C predicate P(x) predicate Q(x, y) function f(x)
    predicate even(x) := exists k. x = k + k
    function half(0) := 0 | half(1) := 0 | half(S S n) := S half(n)";

/// A conclusion, a rule, its premises with `;` between them, and why it is wrong, if it is.
type Case = (&'static str, &'static str, &'static str, &'static str);
const RIGHT: &str = "";
const FORM: &str = "does not have the rule's form";

const INTUITIONISTIC: &[Case] = &[
    ("A, B |- A", "ax", "", RIGHT),
    ("forall x. P(x) |- forall y. P(y)", "ax", "", RIGHT),
    ("x > y, x != 0 |- ~(x = 0)", "ax", "", RIGHT),
    ("A |- B", "ax", "", FORM),
    ("A |- A", "ax", "A", "takes 0 premises, but cites 1"),
    ("false |- A", "false_l", "", RIGHT),
    ("~A |- A", "false_l", "", FORM),
    ("f(x) + 2 = f(x) + S S 0", "eq_r", "", RIGHT),
    ("x + 0 = x", "eq_r", "", FORM),
    ("A -> B |- C", "imp_l", "A; B |- C", RIGHT),
    ("A -> B, B -> C |- C", "imp_l", "A -> B |- B; C |- C", RIGHT),
    // As the paper prints it, the rule would prove `false -> true |- false`.
    ("false -> true |- false", "imp_l", "false |- false; true", "premise 1, `p0`, assumes `false`"),
    ("A -> B |- C", "imp_l", "A |- C; B", "premise 1, `p0`, concludes `C`"),
    ("A -> B |- C", "imp_l", "A; A |- C", "premise 2, `p1`, assumes `A`"),
    ("A -> B", "imp_r", "A |- B", RIGHT),
    ("A -> B", "imp_r", "B", RIGHT),
    ("A -> B", "imp_r", "B |- B", "assumes `B`"),
    ("A /\\ B", "imp_r", "A |- B", FORM),
    ("A /\\ B |- C", "and_l", "A /\\ B, A, B |- C", RIGHT),
    ("A /\\ B |- C", "and_l", "C |- C", "assumes `C`"),
    ("A /\\ B", "and_r", "A; B", RIGHT),
    ("A <-> B", "and_r", "A -> B; B -> A", RIGHT),
    ("A /\\ B", "and_r", "B; A", "premise 1, `p0`, concludes `B`"),
    ("A /\\ B", "and_r", "A", "takes 2 premises, but cites 1"),
    ("A \\/ B |- C", "or_l", "A |- C; B |- C", RIGHT),
    ("A \\/ B |- C", "or_l", "A |- C; A |- C", "premise 2, `p1`, assumes `A`"),
    ("A \\/ B", "or_r", "A", RIGHT),
    ("A \\/ B", "or_r", "B", RIGHT),
    ("A \\/ B", "or_r", "C", "concludes `C`"),
    ("forall x. Q(x, x) |- A", "all_l", "Q(f(y), f(y)) |- A", RIGHT),
    ("forall x. P(S x) |- A", "all_l", "P(5) |- A", RIGHT),
    ("forall x. exists y. x < y |- A", "all_l", "exists z. S y < z |- A", RIGHT),
    ("forall x. exists y. x < y |- A", "all_l", "exists y. S y < y |- A", "assumes `exists y. S y < y`"),
    ("forall x. Q(x, x) |- A", "all_l", "Q(0, 1) |- A", "assumes `Q(0, 1)`"),
    ("P(x) |- forall x. Q(x, x)", "all_r", "P(x) |- Q(y, y)", RIGHT),
    ("forall x. A", "all_r", "A", RIGHT),
    ("P(x) |- forall y. P(y)", "all_r", "P(x) |- P(x)", "the eigenvariable `x` is free"),
    ("forall y. Q(x, y)", "all_r", "Q(x, x)", "the eigenvariable `x` is free"),
    ("forall y. P(y)", "all_r", "P(0)", "concludes `P(0)`"),
    ("exists x. P(x) |- A", "ex_l", "P(y) |- A", RIGHT),
    ("exists x. P(x) |- P(y)", "ex_l", "P(y) |- P(y)", "the eigenvariable `y` is free"),
    ("exists x. P(x) |- A", "ex_l", "P(0) |- A", "assumes `P(0)`"),
    ("exists x. Q(x, y)", "ex_r", "Q(S y, y)", RIGHT),
    ("exists x. Q(x, x)", "ex_r", "Q(0, y)", "concludes `Q(0, y)`"),
    ("x = y |- Q(x, y)", "eq_l", "Q(y, x)", RIGHT),
    ("x = 0, P(x) |- forall z. Q(z, S x)", "eq_l", "x = x, P(0) |- forall z. Q(z, 1)", RIGHT),
    ("2 = y |- P(5)", "eq_l", "P(S S S y)", RIGHT),
    ("x = 0 |- forall x. P(x)", "eq_l", "forall x. P(0)", "is no formula of the step rewritten by `x = 0`"),
    ("x = y, y = z |- P(x)", "eq_l", "P(z)", "`P(z)` in its premise"),
    ("P(x)", "eq_l", "P(x)", FORM),
    ("A, B |- C", "wk", "A |- C", RIGHT),
    ("A |- C", "wk", "A, B |- C", "assumes `B`"),
    ("P(0)", "wk", "P(x)", "concludes `P(x)`"),
    ("A |- C", "cut", "A |- B; B |- C", RIGHT),
    ("A |- C", "cut", "B; P(x) |- C", "premise 2, `p1`, assumes `P(x)`"),
    ("A |- C", "cut", "B |- B; B |- C", "premise 1, `p0`, assumes `B`"),
    ("P(x) |- Q(x, y)", "case x", "P(0) |- Q(0, y); P(S x) |- Q(S x, y)", RIGHT),
    ("P(x)", "case y", "P(x); P(x)", RIGHT),
    ("P(x) |- Q(x, y)", "case x", "Q(0, y); P(x) |- Q(S x, y)", "premise 2, `p1`, assumes `P(x)`"),
    ("P(x)", "case x", "P(S x); P(0)", "premise 1, `p0`, concludes `P(S x)`"),
    ("P(x)", "case", "P(0); P(S x)", "`case` needs its variable"),
    ("A, P(y) |- Q(y, S x)", "subst", "P(x) |- Q(x, y)", RIGHT),
    ("P(0) |- P(1)", "subst", "P(x) |- P(x)", "no instance of its premise"),
    ("exists y. Q(y, y)", "subst", "exists y. Q(x, y)", "no instance of its premise"),
    ("0 != S f(x)", "zero_ne_succ", "", RIGHT),
    ("0 != 3", "zero_ne_succ", "", RIGHT),
    ("0 != x", "zero_ne_succ", "", FORM),
    ("1 != S x", "zero_ne_succ", "", FORM),
    ("S x = 3 |- x = 2", "succ_inj", "", RIGHT),
    ("S x = S y |- y = x", "succ_inj", "", FORM),
    ("x * y + 0 = x * y", "add_zero", "", RIGHT),
    // As the paper prints it.
    ("s + 0 = 0", "add_zero", "", "the nearest instance is |- s + 0 = s"),
    ("0 + x = x", "add_zero", "", FORM),
    ("x + 2 = S (x + 1)", "add_succ", "", RIGHT),
    ("x + S y = S x + y", "add_succ", "", FORM),
    ("x * 0 = 0", "mul_zero", "", RIGHT),
    ("x * 0 = x", "mul_zero", "", FORM),
    ("x * S y = x * y + x", "mul_succ", "", RIGHT),
    ("x * S y = x * y + y", "mul_succ", "", FORM),
    ("Q(0, y), forall x. Q(x, y) -> Q(S x, y) |- Q(f(y), y)", "ind", "", RIGHT),
    ("A, forall x. A -> A |- A", "ind", "", RIGHT),
    ("forall x. P(x) -> P(S x) |- P(y)", "ind", "", FORM),
    ("P(0), forall x. P(x) -> P(x) |- P(y)", "ind", "", FORM),
    ("P(0), P(x) -> P(S x) |- P(y)", "ind", "", FORM),
    ("half(5) = S half(3)", "def", "", RIGHT),
    ("half(S x) = 0", "def", "", FORM),
    ("f(0) = 0", "def", "", FORM),
    ("x < y |- ~even(x)", "def", "exists z. y = x + S z |- ~exists j. x = j + j", RIGHT),
    ("forall y. exists z. S y = x + S z", "def", "forall y. x <= y", RIGHT),
    ("x <= y", "def", "x < y", "`x < y` in its premise"),
    ("even(x)", "def", "exists k. k + k = x", "with definitions folded or unfolded"),
    ("x = y, P(f(x)) |- P(f(y)) \\/ A", "auto", "", RIGHT),
    ("P(2)", "auto", "P(0); P(x) |- P(S x)", RIGHT),
    ("x + y = y + x", "auto", "", "the goal left is |- x + y = y + x"),
    ("x + y = y + x", "arith", "", RIGHT),
    ("x < y |- x + 2 <= y", "arith", "", "counterexample: the sequent is false at x = 0, y = 1"),
];

const CLASSICAL: &[Case] = &[
    ("A |- B, A", "ax", "", RIGHT),
    ("A |-", "ax", "", FORM),
    ("false |-", "false_l", "", RIGHT),
    ("|- A -> B, C", "imp_r", "A |- B, C", RIGHT),
    ("A -> B |- C", "imp_l", "|- A, C; B |-", RIGHT),
    ("|- A \\/ B, C", "or_r", "|- A, B, C, A \\/ B", RIGHT),
    ("A \\/ B", "or_r", "|- A, C", "concludes `C`"),
    ("|- A /\\ B, C", "and_r", "|- A, C; |- C", RIGHT),
    ("|- forall x. P(x), A", "all_r", "|- P(y), A", RIGHT),
    ("|- forall x. P(x), ~P(y)", "all_r", "|- P(y), ~P(y)", "the eigenvariable `y` is free"),
    ("exists x. P(x) |- A, B", "ex_l", "P(y) |- B", RIGHT),
    ("exists x. P(x)", "ex_r", "|- P(0), exists x. P(x)", RIGHT),
    ("|- A, B", "cut", "|- A, C; C |- B", RIGHT),
    ("A", "cut", "|- B, C; B |- A", "premise 1, `p0`, concludes `C`"),
    ("x = y |- P(x), Q(y, y)", "eq_l", "|- P(y), Q(x, y)", RIGHT),
    ("|- P(x), Q(x, x)", "case x", "|- P(0), Q(0, 0); |- Q(S x, S x), P(S x)", RIGHT),
    ("P(0)", "subst", "|- P(x), P(y)", RIGHT),
    ("|- even(x), A", "def", "|- A, exists k. x = k + k", RIGHT),
];

fn file(logic: &str, (conclusion, rule, premises, _): &Case) -> String {
    let premises: Vec<&str> = premises.split_terminator(';').collect();
    let assumptions: String =
        premises.iter().enumerate().map(|(index, premise)| format!("assume p{index}: {premise}\n")).collect();
    let citations = itertools::join((0..premises.len()).map(|index| format!("p{index}")), ", ");
    format!(
        "logic {logic}\n{SYMBOLS}\n{assumptions}theorem t: {conclusion} by {rule}{}{citations}",
        if premises.is_empty() { "" } else { " from " }
    )
}

fn cases() -> impl Iterator<Item = (String, &'static str)> {
    let tables = [("intuitionistic", INTUITIONISTIC), ("classical", CLASSICAL)];
    tables.into_iter().flat_map(|(logic, table)| table.iter().map(move |case| (file(logic, case), case.3)))
}

#[test]
fn a_wrong_step_is_refused_for_its_reason() {
    for (text, reason) in cases().filter(|case| case.1 != RIGHT) {
        run("check", &text, &[]).expect(1, &[reason, "p.cyc:", "theorem t:", "t: rejected"]);
    }
}

#[test]
fn an_error_shows_its_place_and_what_was_expected_beside_what_was_found() {
    let text = "predicate A\npredicate B\n\ntheorem t: A -> B by imp_r from u\n  u: B |- B by ax\n";
    let pieces = ["p.cyc:4:9", "theorem t: A -> B by imp_r from u", "expected: A |- B", "found:    B |- B"];
    run("check", text, &[]).expect(1, &pieces);
}

#[test]
fn one_run_reports_every_wrong_step_and_each_theorem_that_rests_on_one() {
    let text = "theorem a: 0 = 1 by cut from b, c\nb: 1 = 2 by eq_r\nc: 1 = 2 |- 0 = 1 by ax\n\
        theorem fine: 0 = 0 by eq_r\ntheorem d: x = 0 by add_zero\ntheorem e: 0 = 1 by wk from a";
    let pieces = [
        "`b` does not follow",
        "`c` does not follow",
        "`d` does not follow",
        "`e` cites `a`, which is not accepted",
        "fine: accepted",
        "e: rejected",
    ];
    run("check", text, &[]).expect(1, &pieces);
}

#[test]
fn a_step_that_nothing_cites_is_checked_and_gets_a_warning() {
    run("check", "theorem t: 0 = 0 by eq_r\nidle: 1 = 1 by eq_r", &[])
        .expect(0, &["warning: nothing cites the step `idle`"]);
    run("check", "theorem t: 0 = 0 by eq_r\nidle: 1 = 2 by eq_r", &[]).expect(1, &["`idle` does not follow"]);
    run("check", "theorem t: 0 = 0 by eq_r\nidle: 1 = 2 by wk from idle", &[]).expect(1, &["idle -> idle"]);
}

#[test]
fn a_label_hides_an_earlier_theorem_and_a_later_one_is_within_its_file() {
    run("check", "theorem a: 0 = 0 by eq_r\ntheorem t: 1 = 1 by wk from a\na: 1 = 1 by eq_r", &[])
        .expect(0, &[]);
    run("check", "theorem t: 0 = 0 by wk from later\ntheorem later: 0 = 0 by eq_r", &[])
        .expect(0, &["t: accepted\np.cyc: later: accepted"]);
    let folder = crate::support::Folder::with("inner.cyc", "theorem t: 0 = 0 by wk from later");
    folder.write("p.cyc", "include \"inner.cyc\" theorem later: 0 = 0 by eq_r");
    folder.unravel(&["check", "p.cyc"]).expect(1, &["`later` is no step of this theorem"]);
}

#[test]
fn a_substitution_is_simultaneous() {
    let file = |goal: &str| {
        format!(
            "predicate Q(x, y)\nassume a: Q(x, y)\ntheorem t: {goal} by wk from a[x := y, y := x, z := 0]"
        )
    };
    run("check", file("Q(y, x)"), &[]).expect(0, &["warning: `z` is not free in `a`"]);
    run("check", file("Q(x, x)"), &[]).expect(1, &["concludes `Q(y, x)`"]);
}

mod with_checkers {
    use super::*;

    #[test]
    fn a_right_step_passes_every_route_and_both_checkers() {
        let mut batch = Batch::default();
        for (text, _) in cases().filter(|case| case.1 == RIGHT) {
            batch.add(&translate(&text, &Options::default()));
            let mut other = options(Method::Paper);
            other.via_negative = true;
            let printed = check(&text, &other).stage_text(unravel::Stage::Ha).unwrap();
            assert!(check(&printed, &Options::default()).is_accepted(), "{printed}");
        }
        batch.both_accept();
    }
}
