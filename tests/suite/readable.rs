//! What a person meets in a certificate, and how large it is.

use itertools::Itertools;

use crate::support::{Folder, accepted_files, families, project, run};

fn export(file: &str, flags: &[&str]) -> String {
    Folder::new().unravel(&[&["export", file], flags, &["-"]].concat()).expect(0, &[]).out
}

#[test]
fn no_line_passes_100_columns_unless_one_word_does() {
    let folder = Folder::with("mutual.cyc", families::mutual(3_000));
    folder.write("digits.cyc", families::long_product(120));
    folder.write("rules.cyc", families::many_rules(12));
    let generated = folder.names().into_iter().map(|name| folder.path(&name).display().to_string());
    for file in accepted_files().into_iter().chain(generated).chain([project("certs/library/all.cyc")]) {
        for flag in ["--lean", "--coq"] {
            for line in export(&file, &[flag]).lines().filter(|line| line.chars().count() > 100) {
                assert!(line.split_whitespace().any(|word| word.len() >= 100), "{file}: {line}");
            }
        }
    }
}

#[test]
fn theorems_that_cite_each_other_share_one_proof() {
    for flag in ["--lean", "--coq", "--tstp"] {
        let size =
            |count| run("export", families::ring_of_theorems(count), &[flag, "-"]).expect(0, &[]).out.len();
        let (small, large) = (size(6), size(60));
        assert!(large < 13 * small, "{flag}: {small} and {large} bytes");
    }
}

#[test]
fn a_theorem_shows_its_induction_after_a_lemma_for_each_step() {
    let file = project("certs/library/gauss.cyc");
    let lean = export(&file, &["--theorem", "gauss", "--lean"]);
    let in_order = [
        "-- Machinery",
        "HA.induction",
        "-- Definitions",
        "def triangle",
        "-- Theorems",
        "private theorem gauss_1 : 2 * triangle 0 = 0 * (0 + 1) :=",
        "private theorem gauss_2 (n : Nat) (h1 : 2 * triangle n = n * (n + 1)) :
    2 * triangle (Nat.succ n) = Nat.succ n * (Nat.succ n + 1) :=",
        "theorem gauss : ∀ (n : Nat), 2 * triangle n = n * (n + 1) :=
  fun n =>
    HA.induction (fun n' => 2 * triangle n' = n' * (n' + 1)) gauss_1 (fun n' h1 => gauss_2 n' h1) n
",
    ];
    let places = in_order.map(|piece| lean.find(piece).unwrap_or_else(|| panic!("no {piece} in {lean}")));
    assert!(places.is_sorted(), "{lean}");
    let coq = export(&file, &["--theorem", "gauss", "--coq"]);
    assert!(
        coq.contains("Local Definition gauss_2 (n : nat) (h1 : 2 * triangle n = n * (n + 1)) :"),
        "{coq}"
    );
}

#[test]
fn the_proof_of_each_theorem_with_a_cycle_has_its_induction_within_a_screen() {
    for file in ["certs/hydra.cyc", "certs/ackermann.cyc", "certs/library/sqrt2.cyc", "certs/euclid.cyc"] {
        let lean = export(&project(file), &["--lean"]);
        let (_, last) = lean.rsplit_once("\ntheorem ").unwrap();
        assert!(last.contains("HA.induction") && last.lines().count() < 40, "{last}");
    }
}

#[test]
fn a_linear_fact_is_one_computation() {
    let text = "theorem t: x + y = 10, x + 3 * y = 16, z < x |- z + y <= 9 by arith";
    let lean = run("export", text, &["--lean", "-"]).expect(0, &[]).out;
    let (_, proof) = lean.rsplit_once("\ntheorem ").unwrap();
    assert!(proof.matches("HA.refuted").count() == 1 && proof.len() < 1_200, "{proof}");
}

#[test]
fn the_library_stays_small() {
    let files = "semiring cancellation order powers parity division gauss least sqrt2".split(' ');
    let text =
        format!("logic classical {}", files.map(|name| format!("include \"library/{name}.cyc\"")).join(" "));
    let bytes = run("export", text, &["--lean", "-"]).expect(0, &[]).out.len();
    assert!(bytes < 142_000, "{bytes}");
}

mod with_checkers {
    use super::*;

    #[test]
    fn a_variable_hides_no_theorem_lemma_or_symbol() {
        let text = "predicate x(u) function h1 assume n: x(u)
            theorem y: x(h1) by wk from n[u := h1]
            theorem t_2: y + 0 = y by auto
            theorem t: x(y) /\\ n + t_1 + t_2 + lemma_lt_succ < S (y + n + t_1 + t_2 + lemma_lt_succ)
              by case y from (arith from n, y), (arith from t, n, t_2)";
        run("verify", text, &["--lean", "--coq"]).expect(0, &[]);
    }
}
