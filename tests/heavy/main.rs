//! The tests that need more than the checkers: Chromium, pdfLaTeX, Graphviz, and two installs.

#[path = "../suite/support/mod.rs"]
mod support;

use serde_json::Value;
use support::{Folder, families, project, read};

/// Draws each kind of proof at each stage, and has `reader` look at the file.
fn for_each_picture(flag: &str, file: &str, reader: impl Fn(&Folder)) {
    let awkward = "predicate my_β(x) function 日本 function Größe_ð(x')\ntheorem a_b': my_β(日本), x₁ < Größe_ð(0) |- x₁ = x₁ by auto from c, c, c, c, c, c, c\nc: 0 = 0 by eq_r";
    let named = [
        "certs/ackermann",
        "certs/hydra",
        "certs/basics",
        "tests/proofs/sequents",
        "tests/rejected/each_cycle_alone",
        "tests/rejected/eigenvariable",
    ];
    let written = named
        .map(|name| read(project(&format!("{name}.cyc"))))
        .into_iter()
        .chain([awkward.to_owned(), families::heads(400)])
        .map(|text| (text, ""));
    let stages = ["--stage normal", "--stage sha", "--stage ha"]
        .map(|stage| (read(project("certs/ackermann.cyc")), stage));
    for (text, stage) in written.chain(stages) {
        let folder = Folder::with("p.cyc", &text);
        folder
            .shell(&format!("unravel show p.cyc {stage} {flag} {file}"))
            .expect(i32::from(text.contains("theorem wrong")), &["wrote"]);
        reader(&folder);
    }
}

#[test]
fn pdflatex_compiles_each_figure_within_the_page() {
    for_each_picture("--latex", "o.tex", |folder| {
        let log = folder
            .shell("pdflatex -interaction=nonstopmode -halt-on-error o.tex")
            .expect(0, &["Output written on o.pdf"])
            .out;
        assert!(!log.contains("Overfull"), "{log}");
    });
    Folder::new()
        .unravel(&["show", &project("certs/ackermann.cyc"), "--latex", "-"])
        .expect(0, &[r"\AxiomC{$\pi_{1}$}", r"\fitproof{$\pi_{1}$:"]);
}

#[test]
fn graphviz_reads_each_graph() {
    for_each_picture("--dot", "o.dot", |folder| {
        assert!(folder.shell("dot -Tsvg o.dot").expect(0, &["<svg"]).err.is_empty())
    });
}

/// Opens a page in headless Chromium, runs a function body in it, and returns its result.
fn in_browser(folder: &Folder, page: &str, script: &str) -> Value {
    let helpers = include_str!("browser.js");
    let probe = format!(
        "<script>{helpers}document.body.textContent = 'RESULT' + JSON.stringify((() => {{ {script} }})()) + 'RESULT';</script>"
    );
    folder.write("probe.html", format!("<!DOCTYPE html><meta charset=utf-8><body>{page}{probe}"));
    let flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync";
    let call = format!(
        "chromium {flags} $([ $(id -u) = 0 ] && echo --no-sandbox) --user-data-dir=profile --window-size=1600,900 --dump-dom probe.html"
    );
    let dump = folder.shell(&call).expect(0, &[]).out;
    serde_json::from_str(dump.split("RESULT").nth(1).unwrap())
        .unwrap_or_else(|_| panic!("the script failed: {dump:.500}"))
}

fn in_page(proof: &str, script: &str) -> Value {
    let folder = Folder::with("p.cyc", proof);
    in_browser(&folder, &folder.unravel(&["show", "p.cyc", "--html", "-"]).out, script)
}

#[test]
fn the_page_lights_a_trace_and_folds_a_subtree() {
    let script = "click(withText('button', 'Unfold all'));
        const start = [count('.step'), count('.arrow'), count('.lit')];
        click(withText('button', 'n'));
        const traced = [labels('.progress'), labels('.lit').includes('ms'), labels('.lit').includes('n0')];
        click(withText('.step > text', 'ns:'));
        const folded = [count('.step'), count('.arrow'), withText('.step > text', 'cut [+') !== undefined, collisions()];
        click(withText('.step > text', 'ns:'));
        return [start, traced, folded, count('.step')];";
    let expected = serde_json::json!([[17, 3, 0], [["ns"], true, false], [10, 3, true, []], 17]);
    assert_eq!(in_page(&read(project("certs/ackermann.cyc")), script), expected);
    let rejected = in_page(&read(project("tests/rejected/no_progress.cyc")), "return labels('.fault');");
    assert_eq!(rejected, serde_json::json!(["wrong", "again", "wrong"]));
}

#[test]
fn a_proof_of_a_thousand_steps_opens_folded() {
    let counts = in_page(
        &families::heads(1_000),
        "const folded = count('.step'); click(withText('button', 'Unfold all')); return [folded, count('.step')];",
    );
    assert!(counts[0].as_u64().unwrap() < 200 && counts[1].as_u64().unwrap() > 1_000, "{counts}");
}

#[test]
fn a_wide_proof_opens_folded_to_its_view() {
    let script = "const fits = () => all('.view')[0].scrollWidth <= all('.view')[0].clientWidth;
        const folded = [fits(), withText('svg text', 'max(x, y) falls') !== undefined];
        click(withText('button', 'Unfold all'));
        return [folded, fits()];";
    assert_eq!(in_page(&read(project("certs/hydra.cyc")), script), serde_json::json!([[true, true], false]));
}

#[test]
fn no_text_overlaps_other_text_in_the_page_or_the_image() {
    for (flag, file) in [("--svg", "o.svg"), ("--html", "o.html")] {
        for_each_picture(flag, file, |folder| {
            let found =
                in_browser(folder, &folder.read(file), "return [count('svg text') > 2, collisions()];");
            assert_eq!(found, serde_json::json!([true, []]), "{}", folder.read("p.cyc"));
        });
    }
}

#[test]
fn both_installs_export_and_verify_outside_the_checkout() {
    let (folder, root) = (Folder::with("p.cyc", "theorem t: x < y |- x * 2 < y + y by arith"), project(""));
    // Each install builds the whole program, so the two share their dependencies and skip optimising.
    let install = format!(
        "CARGO_PROFILE_DEV_OPT_LEVEL=0 cargo install --quiet --locked --debug --target-dir {root}target/installs"
    );
    let script = format!(
        "set -e
        {install} --git file://{root} unravel-arith --root git
        cargo package --quiet --locked --no-verify --allow-dirty --manifest-path {root}Cargo.toml --target-dir packed
        tar -xzf packed/package/*.crate
        {install} --path unravel-arith-* --root crate
        rm -r unravel-arith-* packed
        for from in git crate; do $from/bin/unravel export p.cyc --lean $from.lean --coq $from.v; $from/bin/unravel verify p.cyc --coq --tptp; done"
    );
    let ran = folder.shell(&script).expect(0, &[]);
    assert_eq!(
        (ran.out.matches("--coq: accepted").count(), ran.out.matches("--tptp: accepted").count()),
        (2, 2)
    );
    assert_eq!(folder.read("crate.lean"), folder.unravel(&["export", "p.cyc", "--lean", "-"]).out);
}
