//! `translate --to induction`.

use unravel::{Input, Options, Stage};

use crate::support::{Folder, accepted_files, check, families, files_in, read, run};

fn by_induction(file: &str) -> String {
    Input::read(file).unwrap().check(&Options::default()).unwrap().stage_text(Stage::Induction).unwrap()
}

/// Has no cycle, and the statements of the source.
fn assert_right(file: &str, text: &str) {
    let statements = |checked: unravel::Checked| {
        assert!(checked.is_accepted(), "{text}");
        let mut all: Vec<_> =
            checked.verdicts().iter().map(|own| (own.theorem.clone(), own.statement.clone())).collect();
        all.sort();
        all
    };
    let source = Input::read(file).unwrap().check(&Options::default()).unwrap();
    assert_eq!(statements(check(text, &Options::default())), statements(source), "{file}");
    assert!(!run("show", text, &["--dot", "-"]).expect(0, &[]).out.contains("dashed"), "{text}");
}

#[test]
fn gauss_keeps_his_two_steps() {
    let source = "function t(0) := 0 | t(S n) := t(n) + S n
        theorem gauss: 2 * t(n) = n * S n by case n from (arith), (arith from gauss)";
    let expected = "theorem gauss: |- 2 * t(n) = n * S n
  by cut 2 * t(0) = 0 * 1 /\\ (forall n. 2 * t(n) = n * S n -> 2 * t(S n) = S n * S S n)
    from (and_r from
      (arith),
      (fix n; arith)),
    (and_l from (ind))
";
    run("translate", source, &["--to", "induction"]).expect(0, &[expected]);
    run("show", source, &["--stage", "induction", "--dot", "-"]).expect(0, &["by ind"]);
}

#[test]
fn each_file_of_the_library_grows_at_most_sixfold() {
    for file in files_in("certs/library", ".cyc") {
        let text = by_induction(&file);
        assert_right(&file, &text);
        // The result has the included files too.
        let folder = Folder::new();
        folder.unravel(&["export", &file, "--tptp", "p", "--manifest", "m"]).expect(0, &[]);
        let manifest: serde_json::Value = serde_json::from_str(&folder.read("m")).unwrap();
        let included =
            manifest["includes"].as_array().unwrap().iter().map(|own| own["path"].as_str().unwrap());
        let size: usize = included.chain([file.as_str()]).map(|path| read(path).len()).sum();
        assert!(text.len() <= 6 * size, "{file}: {} from {size}", text.len());
    }
}

#[test]
fn every_kind_of_proof_keeps_its_statements_and_needs_no_built_in_lemma() {
    let folder = Folder::with("graph.json", families::funnel(2));
    folder.write("clique.cyc", families::clique(3));
    let generated = ["graph.json", "clique.cyc"].map(|name| folder.path(name).display().to_string());
    for file in accepted_files().into_iter().chain(generated) {
        assert_right(&file, &by_induction(&file));
    }
}
