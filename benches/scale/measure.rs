//! Time and peak memory of the program's stages, and the time of the checkers.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use unravel::backends::{Backend, Coq, Lean};
use unravel::{Input, Options};

use crate::questions::peak_of;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_unravel");
pub const STAGES: [&str; 5] = ["parse", "check", "translate", "coq", "lean"];

pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = work();
    (std::hint::black_box(result), start.elapsed().as_secs_f64())
}

/// One run of something, which gives its seconds, or no number if it fails.
pub type Job<'j> = Box<dyn FnMut() -> f64 + 'j>;

/// The mean seconds of each job. They take turns, so that a slow spell of the machine falls on all alike.
/// A short one is repeated to fill its turn, and a long one sits out once it has had its share.
pub fn in_turns<const N: usize>(mut jobs: [Job; N]) -> [f64; N] {
    const ROUNDS: usize = 5;
    const TURN: f64 = 0.5;
    const SHARE: f64 = 40.0;
    let mut totals = [(0.0, 0.0); N];
    for _ in 0..ROUNDS {
        for (job, (seconds, runs)) in jobs.iter_mut().zip(&mut totals) {
            let end = f64::min(*seconds + TURN, SHARE);
            while *seconds < end {
                *seconds += job();
                *runs += 1.0;
            }
        }
    }
    totals.map(|(seconds, runs)| seconds / runs)
}

/// What a child process does: print the seconds and the peak after each stage, and then the bytes of each certificate.
pub fn print_stages(file: &str) {
    fn stage<T>(work: impl FnOnce() -> T) -> T {
        let (result, seconds) = timed(work);
        print!("{seconds} {} ", peak_of("self"));
        result
    }
    let input = stage(|| Input::read(file).unwrap());
    let checked = stage(|| input.check(&Options::default()).unwrap());
    let derivation = stage(|| checked.translate_with_types().unwrap());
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
    let start = Instant::now();
    while start.elapsed().as_secs() < 3 {
        let output =
            Command::new(std::env::current_exe().unwrap()).arg("--stages").arg(file).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        runs.push(
            String::from_utf8_lossy(&output.stdout)
                .split_whitespace()
                .map(|word| word.parse().unwrap())
                .collect(),
        );
    }
    let mean = |column: usize| runs.iter().map(|run| run[column]).sum::<f64>() / runs.len() as f64;
    Stages {
        seconds: std::array::from_fn(|stage| mean(2 * stage)),
        megabytes: std::array::from_fn(|stage| mean(2 * stage + 1)),
        bytes: [mean(10), mean(11)],
    }
}

/// Runs a command on a text, in a file of this name. A failure is told, as a checker may fail on a large proof.
fn on_file(mut command: Command, name: &str, text: &str) -> Job<'static> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), text).unwrap();
    command.arg(name);
    Box::new(move || {
        let (output, seconds) = timed(|| {
            command
                .current_dir(&folder)
                .output()
                .unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"))
        });
        if output.status.success() {
            return seconds;
        }
        let [out, err] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
        eprintln!("{command:?}: {out:.500}{err:.500}");
        f64::NAN
    })
}

/// What the call prints is dropped. Some of the files may be rejected.
pub fn on_files(call: &[&str], folder: &Path, names: &[String]) -> Job<'static> {
    let mut command = Command::new(call[0]);
    command.args(&call[1..]).args(names).current_dir(folder).stdout(Stdio::null()).stderr(Stdio::null());
    Box::new(move || {
        let (status, seconds) = timed(|| command.status().unwrap());
        if matches!(status.code(), Some(0 | 1)) { seconds } else { f64::NAN }
    })
}

/// What the program prints is dropped.
pub fn unravel(arguments: &[&str], text: &str) -> Job<'static> {
    let mut command = Command::new(PROGRAM);
    command.args(arguments).stdout(Stdio::null());
    on_file(command, "family.cyc", text)
}

pub fn export(text: &str) -> Job<'static> {
    unravel(&["export", "--coq", "-"], text)
}

fn checker(variable: &str, program: &str) -> Command {
    Command::new(std::env::var(variable).unwrap_or(program.to_owned()))
}

pub fn coq(text: &str) -> Job<'static> {
    on_file(checker("UNRAVEL_COQ", "coqc"), "Certificate.v", text)
}

pub fn lean(text: &str) -> Job<'static> {
    on_file(checker("UNRAVEL_LEAN", "lean"), "Certificate.lean", text)
}
