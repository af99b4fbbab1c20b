//! What the tests share: the program, a folder to run it in, and the real checkers.

// Each test binary uses its own part of this.
#![allow(dead_code)]

pub mod closure;
pub mod cyclist;
pub mod exercises;
#[path = "../../../benches/scale/families.rs"]
pub mod families;
pub mod lake;
#[path = "../../../benches/scale/questions.rs"]
pub mod questions;
pub mod random;
pub mod random_data;
pub mod random_definitions;
pub mod random_files;
pub mod random_scripts;
pub mod releases;

use std::ops::Range;
use std::path::{Path, PathBuf};

use assert_cmd::Command;
use itertools::Itertools;
use serde_json::Value;
use unravel::backends::{Backend, Coq, Lean, Tstp};
use unravel::kernel::Derivation;
use unravel::{Checked, Input, Method, Options};

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_unravel");

pub fn project(path: &str) -> String {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path).display().to_string()
}

pub fn read(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.as_ref().display()))
}

/// The names, signs and spaces of a text, which make it up again when joined.
pub fn words(text: &str) -> Vec<String> {
    let runs = text
        .chars()
        .chunk_by(|&char| (char.is_alphanumeric() || char == '_', char == ' ', "(),".contains(char)));
    runs.into_iter().map(|(_, run)| run.collect()).collect()
}

/// The usual ones, unless a variable has others, such as `0..100`.
pub fn seeds(variable: &str, usual: Range<u64>) -> Range<u64> {
    let Ok(seeds) = std::env::var(variable) else { return usual };
    let (first, end) = seeds.split("..").map(|seed| seed.parse::<u64>().unwrap()).collect_tuple().unwrap();
    first..end
}

pub fn files_in(folder: &str, extension: &str) -> Vec<String> {
    let paths =
        std::fs::read_dir(project(folder)).unwrap().map(|entry| entry.unwrap().path().display().to_string());
    let mut paths: Vec<String> = paths.filter(|path| path.ends_with(extension)).collect();
    assert!(!paths.is_empty(), "nothing in {folder}");
    paths.sort();
    paths
}

/// The examples, and the proofs that exercise every shape of definition and sequent.
pub fn accepted_files() -> Vec<String> {
    [files_in("certs", ".cyc"), files_in("tests/proofs", ".cyc")].concat()
}

/// The Lean that is named or on PATH, else the one that `tests/run` installs.
pub fn lean_program() -> PathBuf {
    std::env::var_os("UNRAVEL_LEAN")
        .map(PathBuf::from)
        .or(which::which("lean").ok())
        .unwrap_or(project("target/lean/bin/lean").into())
}

#[derive(Debug)]
pub struct Ran {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Ran {
    pub fn of(command: &mut Command) -> Ran {
        let output = command.output().unwrap_or_else(|error| {
            panic!("cannot run {command:?}: {error}; `tests/run` installs the checkers")
        });
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Ran { code: output.status.code().unwrap_or(-1), out: text(&output.stdout), err: text(&output.stderr) }
    }

    /// Asserts the exit code, and that each piece of text was printed.
    #[track_caller]
    pub fn expect(self, code: i32, pieces: &[&str]) -> Ran {
        let all = format!("{}{}", self.out, self.err);
        assert_eq!(self.code, code, "{all:.4000}");
        pieces.iter().for_each(|piece| assert!(all.contains(piece), "no `{piece}` in:\n{all:.4000}"));
        self
    }

    #[track_caller]
    pub fn expect_silence(self) {
        assert!(
            self.code == 0 && self.out.is_empty() && self.err.is_empty(),
            "{:.4000}{:.4000}",
            self.out,
            self.err
        );
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }
}

pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Folder {
        Folder(tempfile::tempdir().unwrap())
    }

    pub fn with(name: &str, contents: impl AsRef<[u8]>) -> Folder {
        let folder = Folder::new();
        folder.write(name, contents);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        read(self.path(name))
    }

    pub fn names(&self) -> Vec<String> {
        let mut names: Vec<String> = std::fs::read_dir(&self.0)
            .unwrap()
            .map(|entry| entry.unwrap().file_name().display().to_string())
            .collect();
        names.sort();
        names
    }

    pub fn command(&self, program: impl AsRef<std::ffi::OsStr>) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(&self.0)
            .env("UNRAVEL_LEAN", lean_program())
            .env("PYTHONPATH", project("target/python"));
        command
    }

    pub fn unravel(&self, args: &[&str]) -> Ran {
        Ran::of(self.command(PROGRAM).args(args))
    }

    /// Runs a script, with `unravel` and `lean` on its PATH.
    pub fn shell(&self, script: &str) -> Ran {
        let ours = [PathBuf::from(PROGRAM), lean_program()]
            .map(|program| program.parent().unwrap().display().to_string());
        Ran::of(
            self.command("bash")
                .args(["-c", script])
                .env("PATH", format!("{}:{}", ours.join(":"), std::env::var("PATH").unwrap())),
        )
    }
}

/// Runs a command on a proof in `p.cyc`.
pub fn run(command: &str, proof: impl AsRef<[u8]>, flags: &[&str]) -> Ran {
    Folder::with("p.cyc", proof).unravel(&[&[command, "p.cyc"], flags].concat())
}

/// Each text, on the line after `head`, is refused at that line for its reasons.
#[track_caller]
pub fn assert_refuses_after(head: &str, cases: &[(&str, &[&str])]) {
    for (text, reasons) in cases {
        run("check", format!("{head}{text}"), &[]).expect(1, &[reasons, &["p.cyc:2:"][..]].concat());
    }
}

/// The theorems `t0`, `t1` and so on.
pub fn by_arith(goals: impl Iterator<Item = impl std::fmt::Display>) -> String {
    goals.enumerate().map(|(index, goal)| format!("theorem t{index}: {goal} by arith\n")).collect()
}

/// What the evaluator makes of a closed term.
pub fn value_of(term: &str) -> String {
    let checked = check(&format!("theorem t: x != {term} by arith"), &Options::default());
    let said = checked.verdicts()[0].diagnostics[0].to_string();
    said.rsplit("x = ").next().unwrap().trim().to_owned()
}

/// The bytes of the certificates for Coq, Lean and E.
pub fn certificate_sizes(proof: &str) -> [usize; 3] {
    let derivation = translate(proof, &Options::default());
    let backends: [&dyn Backend; 3] = [&Coq::default(), &Lean::default(), &Tstp::default()];
    backends.map(|backend| backend.export(&derivation).unwrap().len())
}

pub fn options(method: Method) -> Options {
    let mut options = Options::default();
    options.method = method;
    options
}

#[track_caller]
pub fn check(proof: &str, options: &Options) -> Checked {
    Input::parse("p.cyc", proof)
        .and_then(|input| input.check(options))
        .unwrap_or_else(|error| panic!("{error}\n{proof:.4000}"))
}

#[track_caller]
pub fn translate(proof: &str, options: &Options) -> Derivation {
    check(proof, options).translate_with_types().unwrap_or_else(|error| panic!("{error}\n{proof:.4000}"))
}

pub fn translate_file(path: &str, options: &Options) -> Derivation {
    Input::read(path)
        .and_then(|input| input.check(options)?.translate_with_types())
        .unwrap_or_else(|error| panic!("{error}"))
}

pub fn coq(text: &str) -> Ran {
    Ran::of(Folder::with("Batch.v", text).command("coqc").arg("Batch.v"))
}

pub fn lean(text: &str) -> Ran {
    Ran::of(
        Folder::with("Batch.lean", text)
            .command(lean_program())
            .args(["-DwarningAsError=true", "Batch.lean"]),
    )
}

/// The first word of each result of `why3 prove`.
pub fn why3_results(conf: &str, arguments: &str) -> Vec<String> {
    let ran = Folder::new()
        .shell(&format!("HOME=$PWD why3 --extra-config={conf} prove -P Unravel -t 60 {arguments}"));
    let results =
        ran.out.split("Prover result is: ").skip(1).map(|rest| rest.split(' ').next().unwrap().to_owned());
    let results = results.collect_vec();
    assert!(!results.is_empty(), "{ran:?}; `tests/run` installs Why3");
    results
}

/// Many certificates for one run of each checker.
#[derive(Default)]
pub struct Batch {
    pub lean: String,
    pub coq: String,
    pub count: usize,
}

impl Batch {
    /// Adds a certificate, and some text that may use its theorems.
    pub fn add_with(&mut self, derivation: &Derivation, lean_uses: &str, coq_uses: &str) {
        self.count += 1;
        let name = format!("Batch{}", self.count);
        self.lean += &Lean::in_namespace(&name).unwrap().export(derivation).unwrap();
        self.lean += &format!(
            "section\nopen {name}\nset_option maxRecDepth 100000\nset_option linter.unusedVariables false\n{lean_uses}\nend\n"
        );
        let mut certificate = Coq::default().export(derivation).unwrap();
        // Coq warns of a `Require` inside a module.
        for line in ["Require Classical_Prop.", "Require BinInt."] {
            if certificate.contains(line) {
                certificate = certificate.replace(line, "");
                self.coq.insert_str(0, &format!("{line}\n"));
            }
        }
        self.coq += &format!("Module {name}.\n{certificate}\n{coq_uses}\nEnd {name}.\n");
    }

    pub fn add(&mut self, derivation: &Derivation) {
        self.add_with(derivation, "", "");
    }

    #[track_caller]
    pub fn coq_accepts(&self) {
        coq(&self.coq).expect_silence();
    }

    #[track_caller]
    pub fn both_accept(&self) {
        self.coq_accepts();
        lean(&self.lean).expect_silence();
    }
}
