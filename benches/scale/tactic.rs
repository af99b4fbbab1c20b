//! The part of the benchmark on the Lean tactic.

use std::path::Path;
use std::process::Command;

use itertools::Itertools;
use serde_json::Value;

use crate::measure::{PROGRAM, timed};
use crate::outside::folder;
use crate::{heading, round};

/// The severity and the text of each message of Lean on a file. With one thread, `#time` covers the kernel too.
fn messages(package: &Path, text: &str) -> Vec<(String, String)> {
    std::fs::write(package.join("Goals.lean"), text).unwrap();
    let mut lake = Command::new("lake");
    lake.args(["env", "lean", "--json", "-DElab.async=false", "Goals.lean"]);
    let output = lake.current_dir(package).env("UNRAVEL", PROGRAM).output().unwrap();
    let message = |line: &str| {
        let own: Value = serde_json::from_str(line).unwrap();
        ["severity", "data"].map(|key| own[key].as_str().unwrap().to_owned()).into()
    };
    String::from_utf8_lossy(&output.stdout).lines().map(message).collect()
}

/// The seconds of each theorem, in ascending order, and the number of errors.
fn times(package: &Path, text: &str) -> (Vec<f64>, usize) {
    let said = messages(
        package,
        &text.replace("\ntheorem ", "\n#time theorem ").replace("\nexample ", "\n#time example "),
    );
    let seconds =
        |text: &str| Some(text.strip_prefix("time: ")?.strip_suffix("ms")?.parse::<f64>().ok()? / 1e3);
    let errors = said.iter().filter(|(severity, _)| severity == "error").count();
    (said.iter().filter_map(|(_, text)| seconds(text)).sorted_by(f64::total_cmp).collect(), errors)
}

fn plain_scripts(package: &Path, text: &str) -> usize {
    let asking = text.replace(" unravel\n", " unravel?\n").replace(" unravel [", " unravel? [");
    let said = messages(package, &asking);
    said.iter().filter(|(_, text)| text.starts_with("Try this") && !text.contains("unravel_check")).count()
}

pub fn tactic() {
    let project = Path::new(env!("CARGO_MANIFEST_DIR"));
    let scratch = tempfile::tempdir().unwrap();
    let package = scratch.path().join("tactic");
    assert!(
        Command::new("cp").arg("-r").arg(project.join("tactic")).arg(&package).status().unwrap().success()
    );
    let lake = |word: &str| {
        assert!(Command::new("lake").arg(word).current_dir(&package).output().unwrap().status.success())
    };
    lake("clean");
    let (_, building) = timed(|| lake("build"));
    let (_, importing) = timed(|| messages(&package, "import Unravel\n"));
    heading("`lake build`, s | a file that only imports it, s");
    println!("| {} | {} |\n", round(building), round(importing));

    heading("file | goals | closed | median, s | slowest, s | plain scripts");
    let own =
        std::fs::read_dir(project.join("tests/tactic")).unwrap().map(|entry| entry.unwrap().path()).sorted();
    for path in folder("UNRAVEL_GOALS").map(|folder| folder.join("Goals.lean")).into_iter().chain(own) {
        let text = std::fs::read_to_string(&path).unwrap();
        let (seconds, errors) = times(&package, &text);
        let goals = seconds.len();
        println!(
            "| {} | {goals} | {} | {} | {} | {} |",
            path.file_name().unwrap().display(),
            goals.saturating_sub(errors),
            round(seconds[goals / 2]),
            round(seconds[goals - 1]),
            plain_scripts(&package, &text)
        );
    }
}
