//! Short invariants from measures, and the sentences of `report` on what falls.

use itertools::Itertools;
use serde_json::Value;
use unravel::{Budgets, Input, Method, Options};

use crate::support::closure::{Edge, arcs, is_sound, trace_graph};
use crate::support::{Batch, Folder, families, options, project, read, run, translate};

/// The formulas of the last theorem's own inductions.
fn invariants(text: &str) -> Vec<String> {
    let report = run("report", text, &["--json"]).expect(0, &[]).json();
    let theorem = report["files"][0]["report"].as_array().unwrap().last().unwrap();
    let own = theorem["direct"]["inductions"].as_array().unwrap().iter().filter(|own| own["lemma"].is_null());
    own.map(|own: &Value| own["formula"].as_str().unwrap().replace("a1", "a").replace("a2", "b")).collect()
}

/// Each theorem falls by what its name says.
const MEASURES: [(&str, &[&str]); 4] = [
    (
        "predicate P(x, y, z) assume a: P(0, y, z) assume b: P(y, x, z) |- P(S x, y, z)
        theorem sum: P(x, y, z) by case x from a, (auto from sum[x := y, y := x], b)",
        &["forall x. forall y. x + y < a -> P(x, y, z)"],
    ),
    (
        "predicate P(x, y) assume a: forall u < x. forall v. P(u, v) |- P(x, y)
        theorem position: P(x, y) by cut from c, a
        c: forall u < x. forall v. P(u, v) by fix u v; wk from position[x := u, y := v]",
        &["forall x. forall y. x < a -> P(x, y)"],
    ),
    (
        "predicate P(x, y, u, v) assume a: P(0, y, u, v) assume b: P(y, x, 9, 9) |- P(S x, y, 0, v)
        assume c: P(y, S x, v, u) |- P(S x, y, S u, v)
        theorem tuple: P(x, y, u, v) by case x from a, (case u from
          (auto from tuple[x := y, y := x, u := 9, v := 9], b), (auto from tuple[x := y, y := S x, u := v, v := u], c))",
        &["forall x. forall y. forall u. forall v. x + y < a -> P(x, y, u, v)",
        "forall x. forall y. forall u. forall v. x + y <= a -> u + v < b -> P(x, y, u, v)"],
    ),
    (
        "predicate P(x, y, z) assume a: P(0, y, z) assume b: P(y, x, 9) |- P(S x, y, 0)
        assume c: P(S x, y, z) |- P(S x, y, S z)
        theorem inner_needs_no_ghost: P(x, y, z) by case x from a, d
        d: P(S x, y, z) by case z from (auto from inner_needs_no_ghost[x := y, y := x, z := 9], b), (auto from d, c)",
        &["S x + y <= a -> P(S x, y, z)", "forall x. forall y. forall z. x + y < a -> P(x, y, z)"],
    ),
];

#[test]
fn the_hydra_and_the_root_of_two_get_one_short_induction() {
    assert_eq!(
        invariants(&read(project("certs/hydra.cyc"))),
        ["forall x. forall y. x < a -> y < a -> H(x, y)"]
    );
    let root = invariants("include \"library/sqrt2.cyc\"");
    assert_eq!(root, ["forall x. forall y. x * x = 2 * (y * y) -> y < a -> y = 0"]);
}

#[test]
fn an_invariant_has_only_the_positions_of_its_measure() {
    for (text, expected) in MEASURES {
        assert_eq!(
            invariants(text).into_iter().sorted().collect_vec(),
            expected.iter().copied().sorted().collect_vec()
        );
    }
}

#[test]
fn the_report_opens_with_what_falls_and_sums_the_lemmas_up() {
    let report = |file: &str| Folder::new().unravel(&["report", &project(file)]).expect(0, &[]).out;
    for (file, sentence) in [
        ("certs/hydra.cyc", "from hydra to c and back, max(x, y) falls, as S x < S S x and x < S S x."),
        (
            "certs/ackermann.cyc",
            "from total to n0 and back, m falls, as `case m` at total leaves its predecessor.",
        ),
        ("certs/euclid.cyc", "b falls, as rem(a, S b) < S b."),
        (
            "certs/even_odd.cyc",
            "the height of N(x) falls, as `cases` at even_or_odd takes its derivation apart.",
        ),
    ] {
        let text = report(file);
        assert!(text.lines().nth(1).unwrap().ends_with(sentence), "{text}");
        assert!(
            text.contains(" more inductions in built-in lemmas, on Δ₀\n") && !text.contains(", in lemma"),
            "{text}"
        );
    }
    assert_eq!(report("certs/ackermann.cyc").matches("On the cycle").count(), 3);
    run("report", families::funnel(2), &[]).expect(0, &["some trace falls", "no one measure was found"]);
}

#[test]
fn without_a_measure_an_invariant_has_only_the_ghosts_that_it_needs() {
    let report = run("report", families::funnel(2), &[]).expect(0, &["induction on a1"]).out;
    let direct = report.split("direct method").nth(1).unwrap().split("paper method").next().unwrap();
    let ghosts = direct
        .split(|char: char| !char.is_alphanumeric())
        .filter(|word| word.len() == 2 && word.starts_with('a'));
    assert_eq!(ghosts.unique().count(), direct.matches("induction on").count(), "{direct}");
}

/// A few permutations and copies of wide tuples, with one arc changed now and then.
fn wide_edges(seed: u64) -> Vec<Edge> {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut edges = Vec::new();
    for (from, to) in [(0, 1), (1, 0), (0, 0), (1, 2), (2, 0)].into_iter().take(random.usize(2..=5)) {
        let mut sources = (0..6).collect_vec();
        sources.swap(random.usize(..2), random.usize(..4));
        if random.u8(..4) == 0 {
            sources[random.usize(..6)] = random.u64(..6);
        }
        let list = sources.into_iter().zip(0..).map(|(source, target)| (source, target, random.u8(..6) == 0));
        edges.push((from, to, arcs(list)));
    }
    edges
}

#[test]
fn a_verdict_by_measures_is_that_of_the_closure_and_the_kernel_accepts_its_proof() {
    let mut sound = 0;
    for seed in 0..200 {
        let edges = wide_edges(seed);
        let graph = trace_graph(3, 6, &edges);
        let cycle = graph.cycle_without_descent(&Budgets::default()).unwrap();
        assert_eq!(cycle.is_none(), is_sound(&edges), "seed {seed}");
        if cycle.is_none() {
            sound += 1;
            let checked = Input::from_graph(graph).unwrap().check(&Options::default()).unwrap();
            assert!(checked.translate().is_ok(), "seed {seed}");
        }
    }
    assert!((30..170).contains(&sound), "{sound}");
}

mod with_checkers {
    use super::*;

    #[test]
    fn lean_and_coq_accept_each_kind_of_measure_at_any_width_and_a_proof_without_one() {
        let mut batch = Batch::default();
        for (text, _) in MEASURES {
            batch.add(&translate(text, &options(Method::Direct)));
            batch.add(&translate(text, &options(Method::Paper)));
        }
        for text in [families::rotation(8), families::rotation(32), families::funnel(3)] {
            batch.add(&translate(&text, &Options::default()));
        }
        batch.both_accept();
    }
}
