//! Trace graphs as input.

use itertools::Itertools;
use unravel::{Budgets, Input, Method, Options, ParallelEdges, TraceGraph};

use crate::support::closure::{Edge, arcs, is_sound, trace_graph};
use crate::support::{Batch, Folder, options, run};

const GRAPH: &str = r#"{"Bud": [7], "Node": [[7, [4, 2]], [0, [1]], [3, []]],
    "Edge": [[[7, 0], [[4, 1, 1]]], [[0, 7], [[1, 2, 0]]], [[7, 3], []], [[0, 7], [[1, 4, 0]]]]}"#;

#[test]
fn every_command_takes_a_graph() {
    let folder = Folder::with("g.json", GRAPH);
    folder.unravel(&["check", "g.json"]).expect(0, &["g.json: descent: accepted"]);
    folder.unravel(&["report", "g.json"]).expect(0, &["theorem descent", "induction on"]);
    folder.unravel(&["show", "g.json", "--svg", "-"]).expect(0, &["N7(x4, x2)"]);
    folder.unravel(&["translate", "g.json", "--to", "sha"]).expect(0, &["by bud"]);
    for stage in ["ha", "cha", "normal"] {
        folder
            .shell(&format!("unravel translate g.json --to {stage} | unravel check - --traces fixed"))
            .expect(0, &["descent: accepted"]);
    }
    folder.unravel(&["check", "g.json", "--traces", "fixed"]).expect(1, &["the general condition accepts"]);
}

#[test]
fn a_cycle_counts_even_if_the_first_node_does_not_reach_it() {
    let graph =
        r#"{"Node": [[0, [0]], [5, [0]], [6, [0]]], "Edge": [[[5, 6], [[0, 0, 0]]], [[6, 5], [[0, 0, 0]]]]}"#;
    run("check", graph, &[]).expect(1, &["no trace descends infinitely often: 5 -> 6 -> 5"]);
    run("show", graph, &["--dot", "-"]).expect(1, &["#c81e1e"]);
}

#[test]
fn a_malformed_graph_gets_an_error_that_names_the_entry() {
    let nodes = r#""Node": [[0, [0]], [1, [1]]]"#;
    for (graph, reason) in [
        (r#"{"Node": [[0, [0]]"#.to_owned(), "no trace graph: EOF"),
        (r#"{"Edge": []}"#.to_owned(), "needs a list under \"Node\""),
        (format!("{{{nodes}}}"), "needs a list under \"Edge\""),
        (r#"{"Node": [[0, [0]], [0, [1]]], "Edge": []}"#.to_owned(), "Node[1]: node 0 is declared twice"),
        (r#"{"Node": [[0, [3, 3]]], "Edge": []}"#.to_owned(), "Node[0]: node 0 has position 3 twice"),
        (r#"{"Node": [[-1, []]], "Edge": []}"#.to_owned(), "Node[0]: a node is [id, [position, …]]"),
        (format!(r#"{{{nodes}, "Edge": [[[0, 1], []], [[0, 2], []]]}}"#), "Edge[1]: there is no node 2"),
        (format!(r#"{{{nodes}, "Edge": [[[0, 1], [[0, 0, 1]]]]}}"#), "Edge[0]: node 1 has no position 0"),
        (format!(r#"{{{nodes}, "Edge": [[[0, 1], [[0, 1, 2]]]]}}"#), "slope 0 or 1, not [0,1,2]"),
        (format!(r#"{{{nodes}, "Edge": [[0, 1]]}}"#), "Edge[0]: an edge is"),
        (format!(r#"{{{nodes}, "Edge": [[[0, 0], []]], "Edge": []}}"#), "duplicate field `Edge`"),
    ] {
        run("check", graph, &[]).expect(1, &["p.cyc: ", reason]);
    }
}

/// The verdict is the closure's, and a cycle that is given has no descent. Returns whether the graph is sound.
fn assert_verdict(graph: &TraceGraph, edges: &[Edge], seed: u64) -> bool {
    let cycle = graph.cycle_without_descent(&Budgets::default()).unwrap();
    assert_eq!(cycle.is_none(), is_sound(edges), "seed {seed}");
    let Some(cycle) = cycle else { return true };
    let arcs_between =
        |ends: (u64, u64)| edges.iter().find(|edge| (edge.0, edge.1) == ends).unwrap().2.clone();
    let ring = (0..cycle.len())
        .map(|at| (at, (at + 1) % cycle.len()))
        .map(|(at, next)| (at as u64, next as u64, arcs_between((cycle[at], cycle[next]))));
    assert!(!is_sound(&ring.collect_vec()) && cycle.iter().min() == cycle.first(), "seed {seed}");
    false
}

#[test]
fn trees_with_back_links_agree_with_the_closure_on_both_sides_of_eight_positions() {
    let mut sound = 0;
    for seed in 0..600 {
        let mut random = fastrand::Rng::with_seed(seed);
        let (nodes, width) =
            (if seed % 100 == 0 { 128 + seed / 100 % 2 } else { random.u64(2..12) }, random.u64(7..=9));
        let tree = (1..nodes).map(|node| (node - random.u64(1..=node.min(2)), node)).collect_vec();
        let back = (0..2).map(|_| (random.u64(nodes / 2..nodes), random.u64(..nodes / 2))).collect_vec();
        let edge = |(from, to): (u64, u64)| {
            // Only the last three positions have arcs, and an edge may swap two of them.
            let moved = if random.u8(..6) == 0 { [1, 0, 2] } else { [0, 1, 2] };
            let listed = (0..3)
                .map(|at| (width - 1 - at, width - 1 - moved[at as usize], random.u8(..5) == 0))
                .collect_vec();
            (from, to, arcs(listed.into_iter().filter(|_| random.u8(..12) > 0)))
        };
        let edges: Vec<Edge> = tree.into_iter().chain(back).unique().map(edge).collect();
        sound += usize::from(assert_verdict(&trace_graph(nodes, width, &edges), &edges, seed));
    }
    assert!((100..500).contains(&sound), "{sound} are sound");
}

/// Each of two calls makes one argument smaller, and may make the other anything.
const TWO_CALLS: &str = r#"{"Node": [[4, [1, 2]]], "Edge": [[[4, 4], [[1, 1, 1]]], [[4, 4], [[2, 2, 1]]]]}"#;

#[test]
fn edges_with_the_same_ends_merge_with_a_warning_or_stay_apart() {
    let warning = "warning: the edges from node 4 to node 4 have different arcs";
    run("check", TWO_CALLS, &[]).expect(0, &[warning, "`--parallel-edges apart`", "descent: accepted"]);
    let json = run("check", TWO_CALLS, &["--json", "--parallel-edges", "merge"]).expect(0, &[]).json();
    assert_eq!(json["files"][0]["theorems"][0]["diagnostics"][0]["severity"], "warning");
    let apart = ["--parallel-edges", "apart"];
    let rejected =
        run("check", TWO_CALLS, &apart).expect(1, &["no trace descends infinitely often: 4 -> 4 -> 4"]);
    assert!(!rejected.err.contains("warning"));
    assert!(run("export", TWO_CALLS, &["--coq", "-", apart[0], apart[1]]).expect(1, &[]).out.is_empty());
    run("show", TWO_CALLS, &["--dot", "-", apart[0], apart[1]]).expect(1, &["e4_4_1", "#c81e1e"]);
    let twice_the_same = TWO_CALLS.replace("[2, 2, 1]", "[1, 1, 1]");
    assert_eq!(run("check", twice_the_same, &[]).expect(0, &[]).err, "");

    let graph = TraceGraph::from_json(TWO_CALLS).unwrap();
    assert_eq!(graph.cycle_without_descent(&Budgets::default()).unwrap(), None);
    assert_eq!(
        graph.cycle_without_descent_with(ParallelEdges::Apart, &Budgets::default()).unwrap(),
        Some(vec![4, 4])
    );
    assert!(!Input::from_graph(graph).unwrap().check(&edges_apart()).unwrap().is_accepted());
}

fn edges_apart() -> Options {
    let mut options = Options::default();
    options.parallel_edges = ParallelEdges::Apart;
    options
}

#[test]
fn random_graphs_with_edges_apart_agree_with_the_closure_and_state_what_their_verdict_says() {
    let mut sound = 0;
    for seed in 0..500 {
        let mut random = fastrand::Rng::with_seed(seed);
        let nodes = random.u64(1..=3);
        let width = random.u64(0..=2);
        let mut edges: Vec<Edge> = Vec::new();
        for _ in 0..random.u64(0..=4) {
            let listed = (0..2 * width)
                .map(|_| (random.u64(..width), random.u64(..width), random.bool()))
                .collect_vec();
            edges.push((random.u64(..nodes), random.u64(..nodes), arcs(listed)));
        }
        let checked =
            Input::from_graph(trace_graph(nodes, width, &edges)).unwrap().check(&edges_apart()).unwrap();
        assert_eq!(checked.is_accepted(), is_sound(&edges), "seed {seed}");
        if checked.is_accepted() {
            let stated = checked.verdicts()[0].statement.clone();
            let derivation = checked.translate().unwrap_or_else(|error| panic!("seed {seed}: {error}"));
            let fact = derivation.fact(derivation.theorems().last().unwrap().fact);
            assert_eq!(derivation.store().statement_text(&fact.statement), stated);
            sound += 1;
        }
    }
    assert!((100..400).contains(&sound), "{sound} are sound");
}

mod with_checkers {
    use super::*;

    #[test]
    fn descent_has_the_documented_statement_and_all_checkers_accept_it() {
        let mut batch = Batch::default();
        let lean = "example : ∀ (N7 : Nat → Nat → Prop) (N0 : Nat → Prop) (N3 : Prop),
        (∀ a b, (∀ y, y < a → N0 y) → N3 → N7 a b) → (∀ a, (∀ y z, z ≤ a → y ≤ a → N7 y z) → N0 a) → N3 →
        (∀ a b, N7 a b) ∧ (∀ a, N0 a) ∧ N3 := descent";
        let coq = "Definition use : forall (N7 : nat -> nat -> Prop) (N0 : nat -> Prop) (N3 : Prop),
        (forall a b, (forall y, y < a -> N0 y) -> N3 -> N7 a b) -> (forall a, (forall y z, z <= a -> y <= a -> N7 y z) -> N0 a) -> N3 ->
        (forall a b, N7 a b) /\\ (forall a, N0 a) /\\ N3 := descent.";
        for method in [Method::Direct, Method::Paper] {
            batch.add_with(&crate::support::translate(GRAPH, &options(method)), lean, coq);
        }
        batch.add(&crate::support::translate(r#"{"Node": [], "Edge": []}"#, &Options::default()));
        batch.both_accept();
        run("verify", GRAPH, &["--tptp", "--coq"]).expect(0, &["lists no axiom"]);
    }

    #[test]
    fn random_graphs_agree_with_the_closure_and_the_kernel_accepts_each_sound_one() {
        let (mut batch, mut sound) = (Batch::default(), 0);
        for seed in 0..1_500 {
            let mut random = fastrand::Rng::with_seed(seed);
            let (nodes, width) = (random.u64(1..=4), random.u64(1..=3));
            let mut edges: Vec<Edge> = Vec::new();
            for (from, to) in itertools::iproduct!(0..nodes, 0..nodes) {
                // With several arcs out of one position and into another, traces split and join.
                let listed = (0..random.u64(1..=2 * width))
                    .map(|_| (random.u64(..width), random.u64(..width), random.bool()))
                    .collect_vec();
                edges.extend((random.u64(..nodes + 1) < 2).then(|| (from, to, arcs(listed))));
            }
            // Narrow graphs have a check of their own for short cycles, which eight more positions rule out.
            let shift = |(from, to, narrow): &Edge| {
                (*from, *to, arcs(narrow.iter().map(|(&(a, b), &descends)| (a + 8, b + 8, descends))))
            };
            let (graph, wide) = (
                trace_graph(nodes, width, &edges),
                trace_graph(nodes, width + 8, &edges.iter().map(shift).collect_vec()),
            );
            assert_verdict(&wide, &edges, seed);
            if !assert_verdict(&graph, &edges, seed) {
                continue;
            }
            let derivation = Input::from_graph(graph)
                .unwrap()
                .check(&Options::default())
                .unwrap()
                .translate()
                .unwrap_or_else(|error| panic!("seed {seed}: {error}"));
            sound += 1;
            if sound % 20 == 0 {
                batch.add(&derivation);
            }
        }
        assert!((200..1_300).contains(&sound), "{sound} are sound");
        batch.coq_accepts();
    }

    #[test]
    fn edges_that_stay_apart_are_each_a_premise_of_descent() {
        let ackermann = TWO_CALLS.replace("[2, 2, 1]", "[1, 1, 0], [2, 2, 1]");
        let statement =
            "Definition use : forall (N : nat -> nat -> Prop), (forall m n, (forall a b, a < m -> N a b) ->
        (forall a b, a <= m -> b < n -> N a b) -> N m n) -> forall m n, N m n := descent.";
        let mut batch = Batch::default();
        batch.add_with(&crate::support::translate(&ackermann, &edges_apart()), "", statement);
        batch.coq_accepts();
    }
}
