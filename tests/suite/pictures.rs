//! What each picture says. The programs that read them are tried in `tests/heavy`.

use crate::support::{Folder, project, read, run};

#[test]
fn the_image_has_an_arrow_for_each_bud_and_the_formula_of_each_component() {
    let pieces = [
        "induction on m:  ∀n. ∃r. Ack(m, n, r)",
        "induction on n:  ∃r. Ack(S m, n, r)",
        ">total[n := q]:  ⊢ ∃r. Ack(m, q, r)<",
        "case m<",
        ">m falls<",
        ">n falls<",
    ];
    let image = run("show", read(project("certs/ackermann.cyc")), &["--svg", "-"]).expect(0, &pieces).out;
    assert_eq!(image.matches("class=\"arrow\"").count(), 3);
    let current =
        run("show", read(project("certs/add_comm.cyc")), &["--svg", "-", "--theorem", "zero_add"]).out;
    assert!(
        current == read(project("docs/zero_add.svg")),
        "`certs/update` must renew the picture of the README"
    );
}

#[test]
fn each_stage_is_drawn_in_each_format_with_the_user_s_names_as_text() {
    let folder = Folder::with(
        "p.cyc",
        "predicate my_β(x')\nassume a: my_β(0)\nassume b: my_β(x') |- my_β(S x')\ntheorem mine: my_β(x') by case x' from a, (auto from mine, b)",
    );
    for (stage, piece) in [
        ("", "by auto"),
        ("--stage normal", "by cut"),
        ("--stage sha", "x'⁺ ↦ c1 | ⊢ my_β(x')"),
        ("--stage ha", "by ind"),
    ] {
        folder
            .shell(&format!("unravel show p.cyc {stage} --html o.html --svg o.svg --dot o.dot --latex o.tex"))
            .expect(0, &[]);
        assert!(
            ["o.html", "o.svg", "o.dot"].iter().all(|file| folder.read(file).contains("my_β(x')"))
                && folder.read("o.dot").contains(piece),
            "{stage}"
        );
        assert!(folder.read("o.tex").contains(r"\mathit{my\_\beta }(x{}')"));
        assert_eq!(folder.read("o.tex").contains(r"\quad{\star}"), stage != "--stage ha");
        assert!(!folder.read("o.html").replace("http://www.w3.org/2000/svg", "").contains("http"));
    }
}

#[test]
fn a_rejected_proof_is_drawn_with_its_fault_marked() {
    let marked = |name: &str| {
        let graph = run("show", read(project(&format!("tests/rejected/{name}.cyc"))), &["--dot", "-"])
            .expect(1, &["wrong (not accepted)"])
            .out;
        graph
            .lines()
            .filter(|line| line.contains("#fde0e0"))
            .map(|line| line.split(['"', '\\']).nth(1).unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    assert_eq!(marked("no_progress"), ["wrong", "again"]);
    assert_eq!(marked("eigenvariable"), ["wrong"]);
    assert_eq!(marked("each_cycle_alone"), ["wrong", "a", "b", "c"]);
}

#[test]
fn an_arrow_says_what_falls_and_a_wide_proof_is_stacked() {
    let image =
        |file: &str| Folder::new().unravel(&["show", &project(file), "--svg", "-"]).expect(0, &[]).out;
    assert_eq!(image("certs/hydra.cyc").matches(">max(x, y) falls<").count(), 3);
    let library = image("certs/library/all.cyc");
    let width: f64 = library.split('"').nth(3).unwrap().parse().unwrap();
    assert!(width < 1_600.0, "{width}");
    // A narrow proof stays a tree, whose rules stand beside their lines.
    assert!(library.contains(">by case m<") && library.contains(">case x<"));
}
