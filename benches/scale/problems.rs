//! The search beside cvc5, on outside sets of problems.

use std::path::{Path, PathBuf};
use std::process::Command;

use itertools::Itertools;

use crate::measure::{self, PROGRAM, timed};
use crate::outside::folder;
use crate::{heading, round};

/// For each prover, on each problem.
const SECONDS: u32 = 10;
const COLUMNS: &str =
    "set | problems | `unravel` | median, s | cvc5 | cannot be given | both | ours on those, s | cvc5's, s";

/// The seconds of each prover that solves a problem.
struct Outcome {
    ours: Option<f64>,
    theirs: Option<f64>,
    is_unread: bool,
}

/// A proof counts only if Coq and Lean accept its certificate.
fn ours(file: &Path, is_false: bool) -> Option<f64> {
    let run = |arguments: &[&str]| Command::new(PROGRAM).args(arguments).arg(file).output().unwrap();
    let (output, seconds) = timed(|| run(&["check", "--jobs", "1", "--timeout", &SECONDS.to_string()]));
    if output.status.code() != Some(is_false.into()) || seconds > SECONDS.into() {
        return None;
    }
    let certificate = |flag: &str| String::from_utf8(run(&["export", flag, "-"]).stdout).unwrap();
    let accepts = |flag: &str, checker: fn(&str) -> measure::Job<'static>| {
        let text = certificate(flag);
        !text.is_empty() && checker(&text)().is_finite()
    };
    (is_false || accepts("--coq", measure::coq) && accepts("--lean", measure::lean)).then_some(seconds)
}

fn outcome(file: &Path, is_false: bool) -> Outcome {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/scale/run_cvc5.py");
    // cvc5 does not always keep to its own limit.
    let mut command = Command::new("timeout");
    command.args([&(SECONDS + 1).to_string(), "python3", script]).arg(file).arg(SECONDS.to_string());
    let output = command.output().unwrap();
    assert!(output.status.code() != Some(1), "{}", String::from_utf8_lossy(&output.stderr));
    let printed = String::from_utf8_lossy(&output.stdout);
    let (answer, seconds) = printed.split_whitespace().next_tuple().unwrap_or_default();
    let theirs = seconds.parse().ok().filter(|_| answer == if is_false { "sat" } else { "unsat" });
    Outcome { ours: ours(file, is_false), theirs, is_unread: answer == "unread" }
}

/// On two cores, one for each run.
fn row(name: &str, files: &[PathBuf], is_false: bool) {
    let half =
        |start: usize| files.iter().skip(start).step_by(2).map(|file| outcome(file, is_false)).collect_vec();
    let outcomes = std::thread::scope(|scope| {
        [0, 1].map(|start| scope.spawn(move || half(start))).map(|own| own.join().unwrap())
    });
    let outcomes = outcomes.into_iter().flatten().collect_vec();
    let ours = outcomes.iter().filter_map(|own| own.ours).sorted_by(f64::total_cmp).collect_vec();
    let both = outcomes.iter().filter_map(|own| own.ours.zip(own.theirs)).collect_vec();
    let cells = [
        files.len().to_string(),
        ours.len().to_string(),
        round(ours.get(ours.len() / 2).copied().unwrap_or(f64::NAN)),
        outcomes.iter().filter(|own| own.theirs.is_some()).count().to_string(),
        outcomes.iter().filter(|own| own.is_unread).count().to_string(),
        both.len().to_string(),
        round(both.iter().map(|own| own.0).sum()),
        round(both.iter().map(|own| own.1).sum()),
    ];
    println!("| {name} | {} |", cells.join(" | "));
}

pub fn on_naturals() {
    let Some(folder) = folder("UNRAVEL_TIP") else { return };
    let index = std::fs::read_to_string(folder.join("index.tsv")).unwrap();
    let rows = index.lines().skip(1).filter_map(|line| line.split('\t').next_tuple());
    let files = rows.filter(|&(_, truth)| truth == "true").map(|(name, _)| folder.join(name)).collect_vec();
    heading(COLUMNS);
    row("TIP's naturals", &files, false);
}

pub fn on_data() {
    let Some(folder) = folder("UNRAVEL_PROBLEMS") else { return };
    heading(COLUMNS);
    for set in ["tip/isaplanner", "tip/prod", "tip/tip2015", "tip/false", "oeis", "vampire"] {
        let files = std::fs::read_dir(folder.join(set)).unwrap().map(|entry| entry.unwrap().path());
        let files =
            files.filter(|file| file.extension().is_some_and(|own| own == "smt2")).sorted().collect_vec();
        row(set, &files, set == "tip/false");
    }
}

/// Each theorem alone, with the definitions of its file.
pub fn on_number_theory() {
    heading("file | theorems | proved | median, s | slowest, s");
    let own = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/exercises/number_theory.cyc");
    let alone = tempfile::Builder::new().suffix(".cyc").tempfile().unwrap();
    for path in folder("UNRAVEL_NUMBERS").map(|folder| folder.join("textbook.cyc")).into_iter().chain([own]) {
        let text = std::fs::read_to_string(&path).unwrap();
        let (theorems, definitions): (Vec<&str>, Vec<&str>) =
            text.lines().partition(|line| line.starts_with("theorem"));
        let mut times = Vec::new();
        for theorem in &theorems {
            std::fs::write(alone.path(), definitions.iter().chain([theorem]).join("\n")).unwrap();
            times.extend(ours(alone.path(), false));
        }
        times.sort_by(f64::total_cmp);
        let [median, slowest] =
            [times.get(times.len() / 2), times.last()].map(|own| round(own.copied().unwrap_or(f64::NAN)));
        let name = path.file_name().unwrap().display();
        println!("| {name} | {} | {} | {median} | {slowest} |", theorems.len(), times.len());
    }
}
