//! The parts of the benchmark on the proofs and the goals of other provers.

use std::path::{Path, PathBuf};

use itertools::Itertools;
use unravel::backends::{Backend, Coq};
use unravel::{CyclistReader, Options};

use crate::measure::{self, Job, PROGRAM, in_turns};
use crate::{direct, families, heading, round};

pub fn folder(variable: &str) -> Option<PathBuf> {
    let folder = std::env::var_os(variable).map(PathBuf::from);
    if folder.is_none() {
        println!("Not measured: {variable} is not set.");
    }
    folder
}

fn one_after_another(mut jobs: Vec<Job<'static>>) -> Job<'static> {
    Box::new(move || jobs.iter_mut().map(|job| job()).sum())
}

fn check_proofs(folder: &Path, definitions: &str, proofs: &[String]) -> Job<'static> {
    measure::on_files(&[PROGRAM, "check", "--jobs", "1", "--defs", definitions], folder, proofs)
}

pub fn cyclist() {
    let scratch = tempfile::tempdir().unwrap();
    let [small, large] = in_turns([1_000, 10_000].map(|nodes| {
        let (definitions, proof) = families::cyclist_ring(nodes);
        std::fs::write(scratch.path().join("ring.defs"), definitions).unwrap();
        std::fs::write(scratch.path().join(nodes.to_string()), proof).unwrap();
        check_proofs(scratch.path(), "ring.defs", &[nodes.to_string()])
    }));
    heading("`check` of 1,000 nodes, ms | of 10,000 nodes, ms | growth");
    println!("| {} |\n", [small * 1e3, large * 1e3, large / small].map(round).join(" | "));

    let Some(folder) = folder("UNRAVEL_CYCLIST").map(|folder| folder.join("proofs")) else { return };
    let index = std::fs::read_to_string(folder.join("index.tsv")).unwrap();
    let rows = index.lines().skip(1).filter_map(|line| line.split('\t').next_tuple());
    let by_definitions = rows.map(|(proof, definitions)| (definitions, proof.to_owned())).into_group_map();
    let mut checks = Vec::new();
    let mut certificates = Vec::new();
    for (definitions, proofs) in &by_definitions {
        checks.push(check_proofs(&folder, definitions, proofs));
        let reader = CyclistReader::from_file(folder.join(definitions)).unwrap();
        let translated = proofs
            .iter()
            .flat_map(|proof| reader.read(folder.join(proof))?.check(&Options::default())?.translate());
        certificates
            .extend(translated.map(|derivation| measure::coq(&Coq::default().export(&derivation).unwrap())));
    }
    let counts = [by_definitions.values().map(Vec::len).sum(), certificates.len()];
    let [check, coq] = in_turns([checks, certificates].map(one_after_another));
    heading("proofs | accepted | `check --jobs 1` of all, s | Coq on the accepted, s | ratio");
    println!("| {} | {} |", counts.iter().join(" | "), [check, coq, check / coq].map(round).join(" | "));
}

/// Our goals on integers, for `arith` and for Coq's own tactics.
fn integer_goals() -> [String; 2] {
    let mut ours = String::new();
    let mut theirs = "Require Import BinInt Lia.\nOpen Scope Z_scope.\n".to_owned();
    for (index, goal) in include_str!("integer_goals.txt").lines().enumerate() {
        let variables = goal.chars().filter(char::is_ascii_lowercase).unique().join(" ");
        ours += &format!("theorem t{index}: forall {variables} : int. {goal} by arith\n");
        let goal = goal.replace("!=", "<>");
        theirs += &format!("Goal forall {variables} : Z, {goal}. Proof. intros; (lia || nia). Qed.\n");
    }
    [ours, theirs]
}

fn beside_lia(name: &str, [ours, theirs]: [String; 2]) {
    let certificate = Coq::default().export(&direct(&ours)).unwrap();
    // Coq's tactics leave their findings in the folder, and do not search again where they meet those.
    let in_new_folder = || -> Job { Box::new(|| measure::coq(&theirs)()) };
    let jobs =
        || [measure::export(&ours), measure::coq(&certificate), in_new_folder(), measure::coq(&theirs)];
    let rounds = (0..5).map(|_| in_turns(jobs())).collect_vec();
    let [export, coq, lia, cached] =
        [0, 1, 2, 3].map(|job| rounds.iter().map(|round| round[job]).sum::<f64>() / rounds.len() as f64);
    let figures = [export, coq, lia, (export + coq) / lia, cached, (export + coq) / cached];
    println!("| {name} | {} |", figures.map(round).join(" | "));
}

/// The same goals by `arith` and by Coq's own tactics.
pub fn lia() {
    heading(
        "over | `export`, s | Coq on its output, s | Coq with `lia` and `nia`, s | ratio | with their cache, s | ratio",
    );
    beside_lia("`Z`", integer_goals());
    let Some(folder) = folder("UNRAVEL_LIA") else { return };
    let read = |name: &str| std::fs::read_to_string(folder.join(name)).unwrap();
    beside_lia("`nat`", ["against_lia.cyc", "AgainstLia.v"].map(read));
}
