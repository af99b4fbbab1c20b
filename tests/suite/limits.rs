//! Each limit holds under a cap on memory and time, and long proofs overflow no stack.

use itertools::Itertools;
use unravel::backends::{Backend, Coq, Tstp};
use unravel::{Method, Options, Stage};

use crate::support::{Folder, Ran, check, families, options, translate};

fn capped(folder: &Folder, call: &str) -> Ran {
    folder.shell(&format!("ulimit -v 2000000 -t 40; unravel {call} --jobs 1"))
}

/// As a tree this doubles with each level, and in the store it grows by three formulas.
fn equivalences(depth: usize, term: &str) -> String {
    format!("{}P({term}){}", format!("(P({term}) <-> ").repeat(depth), ")".repeat(depth))
}

#[test]
fn no_command_walks_a_shared_formula_as_a_tree() {
    let [general, instance] = ["x", "S y"].map(|term| equivalences(15, term));
    let steps = (0..200)
        .map(|index| format!("s{index}: forall x. {general} |- {instance} by subst from s{}\n", index + 1));
    let proof = format!(
        "logic classical predicate P(x) theorem {} s200: forall x. {general} |- {instance} by all_l from last\n last: {instance} |- {instance} by ax",
        steps.format("")
    );
    let folder = Folder::with("p.cyc", proof);
    for call in [
        "check",
        "report",
        "show --svg o.svg",
        "translate --to cha",
        "export --lean - --method paper",
        "export --coq - --via negative",
    ] {
        folder.shell(&format!("ulimit -t 10; unravel {call} p.cyc > /dev/null")).expect(0, &[]);
    }
}

#[test]
fn a_function_of_thousands_of_cases_exports_at_once() {
    let folder = Folder::with("p.cyc", families::cases(4_000));
    folder.shell("ulimit -t 20; unravel export p.cyc --lean o.lean --coq o.v").expect(0, &[]);
    assert_eq!(folder.read("o.v").matches("\nTheorem ").count(), 4_000);
}

#[test]
fn past_a_limit_the_exit_code_is_3_and_the_limit_is_named() {
    let doubling = |first: &str, next: fn(usize) -> String| {
        format!("{first}\n{}theorem t: 0 = 0 by eq_r", (1..=60).map(next).join(""))
    };
    let expansion = "the limit on the expansion of a definition";
    for (text, flags, reason) in [
        (
            format!("theorem t: {}0 = 0{} by eq_r", "(".repeat(1_000_000), ")".repeat(1_000_000)),
            "",
            "the limit on nesting is 10000",
        ),
        (format!("theorem t: {}0 = 0 by auto", "~".repeat(1_000_000)), "", "the limit on nesting"),
        (format!("theorem t: x = {} by eq_r", ["x"; 500_000].join(" + ")), "", "the limit on nesting"),
        (format!("theorem t: x = x by {}", "case x from (".repeat(100_000)), "", "the limit on nesting"),
        (
            format!("theorem t: x = {} by eq_r", "9".repeat(10_001)),
            "",
            "the limit on numerals is 10000 digits",
        ),
        (
            format!(
                "theorem t: {} |- 0 = 0 by eq_r",
                (0..5_000).map(|index| format!("x{index} = 0")).join(", ")
            ),
            "",
            "variables in one sequent",
        ),
        (
            format!("theorem t: {}0 = 0{} by auto", "(0 = 0 <-> ".repeat(60), ")".repeat(60)),
            "",
            "the limit on the size of a formula",
        ),
        (
            doubling("predicate P0(x) := x = 0", |level| {
                format!("predicate P{level}(x) := P{0}(x) /\\ P{0}(S x)\n", level - 1)
            }),
            "",
            expansion,
        ),
        (
            doubling("predicate P0(x) := x = 0", |level| {
                format!("predicate P{level}(x) := P{}(x + x)\n", level - 1)
            }),
            "",
            expansion,
        ),
        (
            doubling("function f0(x) := S x", |level| {
                format!("function f{level}(x) := f{0}(f{0}(x))\n", level - 1)
            }),
            "",
            expansion,
        ),
        (
            format!("predicate P(x) theorem t: forall x. {} by auto", equivalences(60, "x")),
            "",
            "the limit on the size of a formula",
        ),
        (
            "function d(x) := x + x function g(0, x) := x | g(S n, x) := g(n, d(x))
            function h(0, x) := x | h(S n, x) := h(n, x + x) theorem t: g(40, x) = h(40, x) by auto"
                .to_owned(),
            "",
            "the limit on the size of a term in a certificate",
        ),
        ("function f(9999, 9999) := 0".to_owned(), "", "the limit on the cases of a function"),
        (families::clique(50), "--method paper", "`--unfold-budget` raises it\n = note: `--method direct`"),
        (families::clique(6), "--method paper", "`--unfold-budget` raises it"),
        (families::funnel(12), "", "`--trace-budget` raises it"),
        (
            families::funnel(4),
            "--trace-budget 2000",
            "reducing the general traces of `descent`: the trace budget of 2000",
        ),
    ] {
        let folder = Folder::with("p.cyc", &text);
        let ran = capped(&folder, &format!("export p.cyc --coq o.v {flags}"))
            .expect(3, &reason.split("\n =").collect_vec());
        assert!(ran.err.len() < 3_000 && folder.names() == ["p.cyc"], "{text:.100}");
    }
}

#[test]
fn files_includes_and_pictures_have_limits_too() {
    let folder = Folder::with("p.cyc", families::chain(30_000));
    capped(&folder, "show p.cyc --svg o.svg").expect(3, &["the limit on the steps of a picture"]);
    std::fs::File::create(folder.path("huge.cyc")).unwrap().set_len(600 << 20).unwrap();
    capped(&folder, "check huge.cyc").expect(3, &["the limit on file size is 512 MiB"]);
    (0..200)
        .for_each(|index| folder.write(&format!("{index}.cyc"), format!("include \"{}.cyc\"", index + 1)));
    capped(&folder, "check 0.cyc").expect(3, &["the limit on the depth of includes is 100"]);
}

#[test]
fn what_the_paper_s_method_cannot_unfold_the_direct_one_translates() {
    let folder = Folder::with("p.cyc", families::clique(50));
    capped(&folder, "export p.cyc --coq o.v").expect(0, &[]);
    capped(&folder, "report p.cyc").expect(0, &["paper method: past the budget", "direct method: "]);
}

#[test]
fn a_search_that_cannot_end_is_a_wrong_step() {
    let pigeons = (0..12).map(|pigeon| (0..11).map(|hole| format!("P({pigeon}, {hole})")).join(" \\/ "));
    let apart = itertools::iproduct!(0..12, 0..12, 0..11)
        .filter(|(a, b, _)| a < b)
        .map(|(a, b, hole)| format!("~(P({a}, {hole}) /\\ P({b}, {hole}))"));
    for (sequent, reason) in [
        (format!("{} |- false", pigeons.chain(apart).join(", ")), "the search budget of 2000000 ran out"),
        ("5000 * 5000 = 1".to_owned(), "the sequent is false"),
        (format!("{} = 0", ["(x + y + z + 1)"; 60].join(" * ")), "the sequent is false"),
    ] {
        capped(
            &Folder::with("p.cyc", format!("predicate P(x, y) theorem t: {sequent} by arith")),
            "check p.cyc",
        )
        .expect(1, &[reason]);
    }
}

#[test]
fn long_and_deep_proofs_need_little_stack() {
    let work = || {
        let deep = format!("{}x = x", "~~".repeat(4_900));
        let (sum, premises) = (
            ["x"; 9_000].join(" + "),
            format!("{}eq_r{}", "case y from (eq_r), (".repeat(3_000), ")".repeat(3_000)),
        );
        let nested = format!(
            "theorem a: {deep} |- {deep} by ax theorem b: {sum} = {sum} by eq_r theorem c: x = x by {premises}"
        );
        for text in [families::chain(100_000), families::heads(40_000), families::nested(2_000), nested] {
            let derivation = translate(&text, &Options::default());
            assert!(
                Coq::default().export(&derivation).unwrap().contains("Theorem")
                    && Tstp::default().export(&derivation).unwrap().contains("$false")
            );
        }
        let cycle = families::nested_to(1, 30_000);
        assert!(translate(&cycle, &options(Method::Paper)).theorems().last().unwrap().steps.len() > 30_000);
        assert!(
            check(&cycle, &Options::default()).stage_text(Stage::Normal).unwrap().lines().count() > 30_000
        );
    };
    std::thread::Builder::new().stack_size(1 << 20).spawn(work).unwrap().join().unwrap();
}
