//! Time and peak memory of the program's stages, and the time of the checkers.

use std::path::Path;
use std::process::Command;
use std::time::Instant;

use unravel::backends::{Backend, Coq, Lean};
use unravel::{Input, Options};

pub const STAGES: [&str; 5] = ["parse", "check", "translate", "coq", "lean"];

pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = work();
    (result, start.elapsed().as_secs_f64())
}

/// The least of some timings: fewer, the longer they take.
pub fn best(mut run: impl FnMut() -> f64) -> f64 {
    let first = run();
    (0..if first < 0.5 { 4 } else { usize::from(first < 5.0) }).map(|_| run()).fold(first, f64::min)
}

/// The most memory that this process has held so far, in MB. Linux only.
fn peak() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kilobytes =
        status.split("VmHWM:").nth(1).and_then(|rest| rest.split_whitespace().next()?.parse::<f64>().ok());
    kilobytes.map_or(f64::NAN, |kilobytes| kilobytes / 1000.0)
}

/// What a child process does: print the seconds and the peak after each stage, and then the bytes of each certificate.
pub fn print_stages(file: &str) {
    fn stage<T>(work: impl FnOnce() -> T) -> T {
        let (result, seconds) = timed(work);
        print!("{seconds} {} ", peak());
        result
    }
    let input = stage(|| Input::read(file).unwrap());
    let checked = stage(|| input.check(&Options::default()).unwrap());
    let derivation = stage(|| checked.translate().unwrap());
    let coq = stage(|| Coq::default().export(&derivation).unwrap().len());
    let lean = stage(|| Lean::default().export(&derivation).unwrap().len());
    println!("{coq} {lean}");
}

pub struct Stages {
    pub seconds: [f64; 5],
    pub megabytes: [f64; 5],
    /// For Coq and for Lean.
    pub bytes: [f64; 2],
}

/// Runs the stages in a process of their own, so that its peak is theirs.
pub fn stages(file: &Path) -> Stages {
    let mut runs: Vec<Vec<f64>> = Vec::new();
    best(|| {
        let (output, seconds) = timed(|| {
            Command::new(std::env::current_exe().unwrap()).arg("--stages").arg(file).output().unwrap()
        });
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        runs.push(
            String::from_utf8_lossy(&output.stdout)
                .split_whitespace()
                .map(|word| word.parse().unwrap())
                .collect(),
        );
        seconds
    });
    let least = |column: usize| runs.iter().map(|run| run[column]).fold(f64::INFINITY, f64::min);
    Stages {
        seconds: std::array::from_fn(|stage| least(2 * stage)),
        megabytes: std::array::from_fn(|stage| least(2 * stage + 1)),
        bytes: [least(10), least(11)],
    }
}

/// The seconds that a command takes. If it fails, as a checker may on a large proof, that is told and there is no number.
fn seconds(command: &mut Command) -> f64 {
    let (output, seconds) =
        timed(|| command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}")));
    if output.status.success() {
        return seconds;
    }
    eprintln!(
        "{command:?}: {:.500}{:.500}",
        String::from_utf8_lossy(&output.stdout),
        String::from_utf8_lossy(&output.stderr)
    );
    f64::NAN
}

pub fn unravel(command: &str, file: &Path, flags: &[&str]) -> f64 {
    best(|| seconds(Command::new(env!("CARGO_BIN_EXE_unravel")).arg(command).arg(file).args(flags)))
}

fn checker(variable: &str, program: &str, name: &str, text: &str) -> f64 {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), text).unwrap();
    best(|| {
        seconds(
            Command::new(std::env::var(variable).unwrap_or(program.to_owned()))
                .current_dir(&folder)
                .arg(name),
        )
    })
}

pub fn coq(text: &str) -> f64 {
    checker("UNRAVEL_COQ", "coqc", "Certificate.v", text)
}

pub fn lean(text: &str) -> f64 {
    checker("UNRAVEL_LEAN", "lean", "Certificate.lean", text)
}
