//! The forms that state no sequent, proved arcs, instances at symbols, and what their messages advise.

use unravel::backends::{Backend, Coq};
use unravel::build::{Formula, Proofs, Step, Term};
use unravel::logic::Logic;
use unravel::{Method, Options};

use crate::support::{Batch, Folder, check, files_in, options, project, read, run, translate};

const SYMBOLS: &str =
    "predicate A predicate B predicate P(x) predicate Q(x) predicate R(x, y) function f(x)\n";

#[track_caller]
fn rejected(text: &str, pieces: &[&str]) -> String {
    run("check", format!("{SYMBOLS}{text}"), &[]).expect(1, pieces).err
}

#[track_caller]
fn accepted(text: &str) {
    for logic in ["intuitionistic", "classical"] {
        for method in [Method::Direct, Method::Paper] {
            let derivation = translate(&format!("logic {logic} {SYMBOLS}{text}"), &options(method));
            assert!(!derivation.theorems().is_empty());
        }
    }
}

#[test]
fn each_form_and_each_premise_in_place_is_accepted() {
    for text in [
        "theorem t: A, B |- A /\\ B by and_r from (ax), (ax)",
        "theorem t: A -> A by imp_r from (wk from (ax))",
        "theorem t: A \\/ B, A -> B |- B by or_l from (imp_l from (ax), (ax)), (ax)",
        "theorem t: A -> B, B -> A, A |- B by imp_l A -> B from (ax), (ax)",
        "theorem t: forall x y. R(x, y) |- R(0, 1) by all_l 0 from (all_l 1 from (ax))",
        "theorem t: P(x) |- forall x. x = x by all_r from (cut x' = x' from (eq_r), (ax))",
        "theorem t: exists x. P(x) |- exists y. P(y) by ex_l k from a  a: P(k) |- exists y. P(y) by ex_r k from (ax)",
        "theorem t: x < x + 2 by use 1; eq_r",
        "theorem t: exists x y < 3. x < y by use 1, 2; arith",
        "theorem t: 2 | x + x by use x; arith",
        "theorem t: A -> B -> A by fix; ax",
        "theorem t: forall x < 2. forall y < x. y = 0 by fix a b; arith",
        "predicate all := forall x. P(x) -> P(x)  theorem t: all by fix y; ax",
        "theorem t: A by have 0 = 0 by (have 1 = 1 by eq_r; eq_r); wk from a  assume a: A",
        "theorem t: exists x y. R(x, y) /\\ A |- A by obtain a b: R(a, b) /\\ A by ax; ax",
        "theorem t: x < 3 |- x * x < 5 by cases x = 0 \\/ x = 1 \\/ x = 2 from (auto), one, (auto)  one: x = 1 |- x * x < 5 by auto",
        "assume z: P(0)  assume s: P(x) |- P(S x)  assume k: A |- P(x)  assume a: P(x) |- A
         theorem t: P(x) by case x from z, (have A by auto from t, a; auto from k)",
    ] {
        accepted(text);
    }
}

#[test]
fn a_wrong_form_is_rejected_for_its_reason() {
    for (text, reason) in [
        (
            "P(x), exists y. Q(y) |- Q(x) by obtain x: Q(x) by ax; ax",
            "`x` is not fresh: it is free in the sequent",
        ),
        (
            "exists x y. R(x, y) |- A by obtain k k: R(k, k) by auto; auto",
            "`k` is not fresh: it stands twice",
        ),
        ("P(x) |- forall y. P(y) by fix x; ax", "`x` is not fresh"),
        ("P(x) |- forall y. P(y) by all_r x from (ax)", "the eigenvariable `x` is free in the conclusion"),
        ("exists y. Q(y) |- A by obtain f: Q(f) by ax; ax", "`f` is a declared symbol"),
        ("forall x. P(x) by fix x y; auto", "no conclusion has 2 leading `forall` variables"),
        ("A by fix; ax", "no conclusion has a leading `->`"),
        ("forall x. P(x) by use 0; auto", "no conclusion has a leading `exists`"),
        ("P(0) |- exists x. P(x) by use 1; ax", "found:    P(0) |- P(1)"),
        ("A by have A by ax; ax", "`t.1` does not follow by `ax`"),
        ("P(x) by cases x = 0 \\/ x > 1 from (auto), (auto)", "there is no other case"),
        ("A \\/ B |- A by cases A \\/ B from (ax)", "it takes 2 premises, but cites 1"),
        ("A \\/ B |- A by cases A \\/ B from a, a  a: A |- A by ax", "premise 2, `a`, assumes `A`"),
        ("A \\/ B, B \\/ A |- A by or_l from (ax), (ax)", "2 hypotheses have `\\/` outermost"),
        ("A |- A \\/ B by or_r from (ax)", "a premise in place needs the formula"),
        ("A |- A \\/ B by or_r B from a  a: A |- A by ax", "premise 1, `a`, concludes `A`"),
        (
            "P(0) |- exists x. P(x) by ex_r 1 from a  a: P(0) |- P(0) by ax",
            "premise 1, `a`, concludes `P(0)`",
        ),
        ("A |- A by cut B from a, a  a: A |- A by ax", "premise 1, `a`, concludes `A`"),
        ("A by auto from (ax)", "it does not determine its premises"),
        ("A by have B by have A by ax; ax; ax", "before a `;`, `have` needs brackets"),
        ("A by have B by ax", "expected `;` and the rest of the proof"),
        ("A by have h: B by ax; ax", "takes no label"),
        ("P(x) decreasing y by ax", "`y` is in the measure, but is not free"),
    ] {
        rejected(&format!("theorem t: {text}"), &[reason]);
    }
}

#[test]
fn no_new_word_is_reserved() {
    accepted(
        "function decreasing(x) := x  predicate lemma  predicate sorry(cases)
         theorem have: lemma, sorry(use) |- lemma by wk from obtain
           obtain: lemma |- lemma by ax
         lemma lemma: decreasing(fix) = fix by def
         theorem use: decreasing(x) = x decreasing x by wk from lemma[fix := x]
         theorem early: c = c by eq_r  function c  theorem late: 0 = 0 by wk from early[c := 0]",
    );
}

#[test]
fn a_hole_shows_its_sequent_and_the_rest_is_checked() {
    let text = "theorem t: P(x) by case x from (sorry), (wk from t[x := S x])";
    rejected(text, &["`t.1` is left open by `sorry`", "the open sequent is |- P(0)", "no trace progresses"]);
    let folder = Folder::with("p.cyc", "theorem t: x = 0 by sorry theorem u: y = 0 by subst from t");
    folder.unravel(&["export", "p.cyc", "--coq", "o.v"]).expect(1, &["`u` cites `t`, which is not accepted"]);
    assert_eq!(folder.names(), ["p.cyc"]);
}

#[test]
fn an_arc_may_need_a_proof() {
    for text in [
        "assume z: P(0)  assume s: P(x - 1) |- P(x)
         theorem t: P(x) by cases x = 0 \\/ x != 0 from (auto from z), (auto from s, t[x := x - 1])",
        "assume s: P(x) |- exists y. x = y + 2 /\\ P(y)
         theorem t: ~P(x) by fix; obtain y: x = y + 2 /\\ P(y) by wk from s; auto from t[x := y]",
        // The hypothesis of the cited instance, and a cited fact.
        "assume s: P(x) |- P(x - 1) /\\ 0 < x - 1  theorem t: P(x), 0 < x |- A by auto from s, t[x := x - 1]",
        "assume less: f(x) < x  assume s: P(f(x)) |- P(x)  theorem t: P(x) by auto from less, s, t[x := f(x)]",
        "assume e: y <= x |- R(x, y)  assume s: R(S x, y) |- R(x, y)
         theorem t: R(x, y) decreasing y - x by case y from (arith from e[y := 0]),
           (cases S y <= x \\/ x < S y from (auto from e), (auto from s, t[x := S x, y := S y]))",
        "assume s: R(x, y) |- exists a b. R(a, b) /\\ a + b < x + y
         theorem t: R(x, y) |- A decreasing x + y
           by obtain a b: R(a, b) /\\ a + b < x + y by wk from s; wk from t[x := a, y := b]",
    ] {
        accepted(text);
    }
}

#[test]
fn a_descent_that_may_stand_still_or_rise_is_rejected() {
    let by =
        |term: &str| format!("assume s: P({term}) |- P(x)  theorem t: P(x) by auto from s, t[x := {term}]");
    rejected(
        &by("x - 1"),
        &["no trace progresses", "the likeliest position is `x`", "no proof of |- x - 1 < x"],
    );
    rejected(&by("x / 2"), &["no proof of |- x / 2 < x"]);
    rejected(&by("f(x)"), &["no proof of |- f(x) < x"]);
    let raised =
        "assume s: R(x, S y) |- R(x, y)  theorem t: R(x, y) decreasing y - x by auto from s, t[y := S y]";
    let said = rejected(raised, &["the likeliest position is `y - x`", "S y - x < y - x"]);
    assert!(!said.contains("budget"), "{said}");
    // What one citation proves says nothing of another.
    rejected(
        "theorem t: P(x) by cases x = 0 \\/ x > 0 from (auto from t[x := x - 1], s), (auto from t[x := x - 1], s)
         assume s: P(x - 1) |- P(x)",
        &["t -> t.1 -> t"],
    );
    let halving = format!(
        "{SYMBOLS}assume s: P(x) |- P(x / 2) /\\ 0 < x / 2 theorem t: P(x), 0 < x |- A by auto from s, t[x := x / 2]"
    );
    run("check", &halving, &["--traces", "fixed"]).expect(1, &["the general condition accepts this proof"]);
    run("check", &halving, &["--trace-budget", "500"]).expect(1, &["`--trace-budget` raises it"]);
}

#[test]
fn theorems_that_cite_each_other_are_one_proof() {
    let said =
        rejected("theorem a: A by wk from b  theorem b: A by wk from a", &["a -> b -> a", "`b` cites `a`"]);
    assert_eq!(said.matches("error:").count(), 2, "{said}");
    rejected(
        "theorem a: P(x) by case x from (sorry), b  theorem b: P(S x) by auto from a",
        &["`a.1` is left open", "`b` does not follow by `auto`"],
    );
    let text = read(project("tests/proofs/descents.cyc"));
    run("check", &text, &["--theorem", "pong"]).expect(0, &["ping: accepted\np.cyc: pong: accepted"]);
    let certificate = Coq::default().export(&translate(&text, &Options::default())).unwrap();
    assert!(certificate.contains("Theorem ping :") && certificate.contains("Theorem pong :"));
}

#[test]
fn a_theorem_that_waits_for_a_later_one_keeps_the_order_of_the_assumptions() {
    let text = "theorem t: A /\\ B by auto from u, a  assume a: A  assume b: B  theorem u: B by wk from b";
    run("export", format!("{SYMBOLS}{text}"), &["--coq", "-"]).expect(0, &["(a : A) (b : B), A /\\ B."]);
}

const INDUCTION: &str =
    "assume z: P(0)  assume s: P(y) |- P(S y)  theorem all: P(y) by case y from z, (auto from all, s)\n";

#[test]
fn a_theorem_holds_at_any_predicate_or_function() {
    for text in [
        "theorem t: Q(0), forall x. Q(x) -> Q(S x) |- Q(y) by wk from all[P := Q]",
        "theorem t: 0 + n = n by auto from all[P(k) := 0 + k = k, y := n]",
        "theorem t: R(y, 0), forall k. R(y, k) -> R(y, S k) |- R(y, 5) by wk from all[P(k) := R(y, k), y := 5]",
        "theorem t: ~P(0), forall x. ~P(x) -> ~P(S x) |- ~P(y) by wk from all[P(x) := ~P(x)]",
        "theorem t: exists y. y = n by auto from all[P(k) := exists y. y = k, y := n]",
        "predicate both(x) := P(x) /\\ P(S x)  theorem two: both(y) by auto from all
         theorem t: Q(0), forall x. Q(x) -> Q(S x) |- Q(y) /\\ Q(S y) by wk from two[P := Q]
         theorem u: 0 + y = y by auto from t[Q(k) := 0 + k = k]",
        "include \"library/pigeonhole.cyc\"
         theorem t: forall i < n. i * m < 3, 3 < n |- exists j < n. exists i < j. i * m = j * m
           by wk from pigeonhole[hole(i) := i * m, m := 3]",
    ] {
        accepted(&format!("{INDUCTION}{text}"));
    }
}

#[test]
fn an_instance_captures_no_variable_and_drops_no_assumption() {
    for (text, reason) in [
        // With `y` captured, both assumptions would hold.
        ("theorem t: y = 0 |- 5 <= y by arith from all[P(k) := k <= y, y := 5]", "the sequent is false"),
        ("theorem t: Q(0) |- Q(y) by wk from all[P := Q]", "assumes `forall y. Q(y) -> Q(S y)`"),
        ("theorem t: false by auto from all[P(k) := false]", "it finds no proof"),
        (
            "theorem e: (forall y. P(y)) -> P(x) by auto  theorem t: (forall y. y = y) -> x = y by wk from e[P(k) := k = y]",
            "forall y'. y' = y",
        ),
        ("theorem t: Q(0) by wk from z[P := Q]", "`z` is an assumption, so it cannot be cited at another"),
        ("theorem t: P(x) by wk from t[P := Q]", "`t` is a step of this proof, so it cannot be cited"),
        ("theorem t: A by wk from all[P := R]", "`R` is not of the kind of `P`"),
        ("theorem t: A by wk from all[P(x, y) := A]", "`P` takes 1 argument, but has 2"),
        ("theorem t: A by wk from all[P(x) := x]", "expected a formula"),
        ("predicate D(x) := A  theorem t: A by wk from all[D(x) := A]", "`D` is defined"),
        (
            "theorem w: P(x) by sorry  theorem t: A by wk from w[P(x) := A]",
            "`t` cites `w`, which is not accepted",
        ),
    ] {
        rejected(&format!("{INDUCTION}{text}"), &[reason]);
    }
}

#[test]
fn the_library_is_built_in_and_gives_way_to_a_file() {
    for file in files_in("certs/library", ".cyc") {
        let name = file.rsplit('/').next().unwrap();
        let text = format!("logic classical include \"library/{name}\"");
        assert!(unravel::Input::parse("p.cyc", text).is_ok(), "{name}");
    }
    let folder =
        Folder::with("p.cyc", "include \"library/order.cyc\" theorem t: ~(3 < 3) by subst from lt_irrefl");
    folder.unravel(&["export", "p.cyc", "--coq", "o.v", "--manifest", "m.json"]).expect(0, &[]);
    folder.write("library/order.cyc", "assume other: false");
    folder.unravel(&["check", "p.cyc"]).expect(1, &["`lt_irrefl` is no step"]);
    run("check", "include \"library/odrer.cyc\"", &[])
        .expect(2, &["the built-in library has", "`order.cyc`"]);
}

#[test]
fn a_message_says_what_to_do_next() {
    let accumulator = "function count(0, a) := a | count(S n, a) := count(n, S a)
        theorem t: count(n, a) = a + n by case n from (arith), (arith from t)";
    rejected(
        accumulator,
        &["`t` is a step of this proof, so it is used only as cited; `t[a := S a]` would work"],
    );
    rejected(
        "theorem t: P(0) |- P(0) /\\ Q(3) by auto from q  q: Q(x) by sorry",
        &["`q[x := 3]` would work"],
    );
    rejected("theorem t: ~~A |- A by auto", &["start the file with `logic classical`"]);
    rejected("theorem t: x + y = y + x by auto", &["`arith` proves it"]);
    rejected("theorem t: 0 + n = n by induction n", &["`case n from"]);
    rejected("theorem t: 0 + n = n by induction on n from (auto), (auto from t)", &["`case n from"]);
    rejected(
        "theorem t: exists k. R(k, y) |- forall y. Q(y) by auto",
        &["the goal left is R(k, y) |- Q(y')"],
    );
    let said = rejected("theorem t: P(x) by case x from (auto), (auto from t)", &["it finds no proof"]);
    assert!(!said.contains("would work") && !said.contains("budget"), "{said}");
}

#[test]
fn the_builder_takes_a_measure() {
    let [x, y] = ["x", "y"].map(Term::var);
    let claim = |x: &Term| [Formula::atom("R", &[x.clone(), y.clone()])];
    let mut proofs = Proofs::new(Logic::Intuitionistic);
    proofs.predicate("R", 2);
    proofs.assume(&Step::new("below", &[], &[x.less_than(&y)]));
    proofs.assume(&Step::new("next", &claim(&x.succ()), &claim(&x)));
    let step = Step::new("t", &[], &claim(&x)).decreasing(&[&y - &x]).by("auto");
    proofs.theorem(&[step.citing("below", &[]).citing("next", &[]).citing("t", &[("x", x.succ())])]);
    assert!(check(&proofs.text().unwrap(), &Options::default()).is_accepted());
    assert!(proofs.input().unwrap().check(&Options::default()).unwrap().is_accepted());
}

mod with_checkers {
    use super::*;

    #[test]
    fn the_new_forms_pass_through_the_negative_translation() {
        let mut negative = Options::default();
        negative.via_negative = true;
        let mut batch = Batch::default();
        for name in ["forms", "descents"] {
            let text = format!("logic classical\n{}", read(project(&format!("tests/proofs/{name}.cyc"))));
            batch.add(&translate(&text, &negative));
        }
        batch.coq_accepts();
    }
}
