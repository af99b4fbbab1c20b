//! A checker that is missing, broken or misbehaves is not believed, and does not blame the proof.

use std::os::unix::process::ExitStatusExt;
use std::time::{Duration, Instant};

use crate::support::{Folder, PROGRAM, Ran};

const PROOF: &str = "theorem zero_add: 0 + x = x by case x from (auto), (auto from zero_add)";

/// A folder with a proof, and a script that stands in for a checker.
fn with_mock(script: &str) -> Folder {
    let folder = Folder::with("p.cyc", PROOF);
    folder.write("mock", format!("#!/bin/sh\n[ \"$1\" = --version ] && echo 'Mock 1.0' && exit\n{script}\n"));
    folder.write("out", "precious");
    folder.shell("chmod +x mock && mkdir tmp").expect(0, &[]);
    folder
}

fn export_with_mock(folder: &Folder, flag: &str) -> std::process::Command {
    let mut command = std::process::Command::new(PROGRAM);
    command
        .current_dir(folder.path(""))
        .args(["export", "p.cyc", flag, "out", "--verify"])
        .env("TMPDIR", folder.path("tmp"))
        .env("HERE", folder.path(""));
    command.envs(["UNRAVEL_LEAN", "UNRAVEL_COQ", "UNRAVEL_EPROVER"].map(|variable| (variable, "./mock")));
    command
}

#[track_caller]
fn assert_nothing_is_left(folder: &Folder) {
    assert_eq!(folder.read("out"), "precious");
    assert!(
        folder.names().iter().all(|name| !name.starts_with('.'))
            && std::fs::read_dir(folder.path("tmp")).unwrap().next().is_none()
    );
    let is_running = |id: &str| {
        std::fs::read_to_string(format!("/proc/{id}/stat")).is_ok_and(|stat| !stat.contains(") Z "))
    };
    let started = std::fs::read_to_string(folder.path("started")).unwrap_or_default();
    assert!(eventually(|| !started.split_whitespace().any(is_running)), "a process is left of {started}");
}

fn eventually(condition: impl Fn() -> bool) -> bool {
    let start = Instant::now();
    while !condition() && start.elapsed() < Duration::from_secs(20) {
        std::thread::sleep(Duration::from_millis(20));
    }
    condition()
}

const HANGS: &str = "sleep 600 &\necho $$ $! >> $HERE/started\nwait";

#[test]
fn a_checker_that_misbehaves_is_not_believed() {
    for (flag, script, code, reason) in [
        ("--lean", "echo 'Certificate.lean:1:0: error: unknown'", 1, "Lean says no"),
        (
            "--lean",
            "echo \"'HA.checked0' depends on axioms: [propext]\"",
            1,
            "lists `propext`, which is not allowed",
        ),
        ("--lean", "echo 'warning: failed to query latest release'", 3, "did not list the axioms"),
        ("--lean", "echo 'error: could not download the toolchain'; exit 1", 3, "elan default stable"),
        ("--lean", "echo 'PANIC at Lean.Expr: unreachable'", 3, "gave out"),
        ("--lean", "echo 'Statements.lean:1:0: error: unknown'", 3, "this Lean cannot read the statements"),
        (
            "--coq",
            "echo 'Error: Cannot find a physical path bound to logical path Stdlib.'; exit 1",
            3,
            "`rocq-stdlib`",
        ),
        ("--lean", "true", 3, "did not list the axioms"),
        ("--lean", "exit 1", 3, "without a verdict"),
        ("--lean", "kill -SEGV $$", 3, "crashed"),
        ("--coq", "echo 'Closed under the global context'; echo 'Error: no'", 1, "Coq says no"),
        ("--coq", "true", 3, "without a verdict"),
        ("--coq", "echo 'Error: Stack overflow.'; exit 1", 3, "crashed"),
        ("--tptp", "echo '# SZS status GaveUp'", 3, "E gave up"),
        ("--tptp", "echo '# SZS status Theorem'; exit 3", 3, "E gave up"),
        ("--tptp", "echo 'eprover: error'", 3, "without a status"),
        ("--coq", HANGS, 3, "ran out of time after 2 s"),
        ("--tptp", HANGS, 3, "`--timeout` raises the limit"),
    ] {
        let folder = with_mock(script);
        Ran::of(assert_cmd::Command::from_std(export_with_mock(&folder, flag)).args(["--timeout", "2"]))
            .expect(code, &[reason, "Mock 1.0"]);
        assert_nothing_is_left(&folder);
    }
}

#[test]
fn a_lean_that_lists_axioms_may_list_excluded_middle_for_a_classical_theorem_alone() {
    let listing = |axioms: &str| format!("echo \"'HA.checked0' {axioms}\"");
    let middle = listing("depends on axioms: [propext, Classical.choice, Quot.sound]");
    for (logic, script, code, reason) in [
        ("", listing("does not depend on any axioms"), 0, "lists no axiom"),
        ("", middle.clone(), 1, "not allowed in the intuitionistic theorem"),
        ("logic classical ", middle, 0, "excluded middle alone"),
        ("logic classical ", listing("depends on axioms: [propext, sorryAx]"), 1, "lists `sorryAx`"),
    ] {
        let folder = with_mock(&script);
        folder.write("p.cyc", format!("{logic}{PROOF}"));
        Ran::of(&mut assert_cmd::Command::from_std(export_with_mock(&folder, "--lean")))
            .expect(code, &[reason]);
    }
}

fn start_hanging(folder: &Folder, launcher: &str) -> std::process::Child {
    let export = export_with_mock(folder, "--coq");
    let mut command = std::process::Command::new("sh");
    command.args(["-c", &format!("{launcher} exec \"$0\" \"$@\""), PROGRAM]).args(export.get_args());
    command.envs(export.get_envs().map(|(name, value)| (name, value.unwrap()))).current_dir(folder.path(""));
    let child = command.stderr(std::process::Stdio::piped()).spawn().unwrap();
    assert!(eventually(|| folder.path("started").metadata().is_ok_and(|file| file.len() > 0)));
    child
}

#[test]
fn an_interrupt_ends_the_checker_and_leaves_nothing_and_the_run_dies_of_it() {
    for signal in [2, 15] {
        let folder = with_mock(HANGS);
        let child = start_hanging(&folder, "");
        folder.shell(&format!("kill -{signal} {}", child.id())).expect(0, &[]);
        let output = child.wait_with_output().unwrap();
        assert_eq!(
            (output.status.signal(), String::from_utf8_lossy(&output.stderr).trim()),
            (Some(signal), "error: interrupted")
        );
        assert_nothing_is_left(&folder);
    }
}

#[test]
fn a_hangup_that_the_caller_ignores_stays_ignored() {
    let folder = with_mock(HANGS);
    let mut child = start_hanging(&folder, "trap '' HUP;");
    folder.shell(&format!("kill -HUP {0}; sleep 0.5; kill -TERM {0}", child.id())).expect(0, &[]);
    assert_eq!(child.wait().unwrap().signal(), Some(15));
    assert_nothing_is_left(&folder);
}

#[test]
fn a_lean_that_has_run_and_failed_is_not_to_be_installed() {
    for (script, reason) in [
        ("exit 1", "Lean failed without a verdict"),
        ("echo 'Certificate.lean:1:0: error: maximum recursion depth has been reached'; exit 1", "gave out"),
        (
            "echo 'Statements.lean:1:0: error: cannot use `#print axioms` in a module'; exit 1",
            "cannot list the axioms",
        ),
    ] {
        let folder = with_mock(script);
        let ran = Ran::of(&mut assert_cmd::Command::from_std(export_with_mock(&folder, "--lean")))
            .expect(3, &[reason]);
        assert!(!ran.err.contains("install"), "{ran:?}");
    }
}

#[test]
fn a_missing_checker_gets_a_message_on_how_to_install_it() {
    let folder = Folder::with("p.cyc", PROOF);
    let hints = ["no `lean` is on PATH", "elan", "apt install coq", "apt install eprover", "UNRAVEL_EPROVER"];
    Ran::of(folder.command(PROGRAM).args(["verify", "p.cyc"]).env_clear().env("PATH", folder.path("")))
        .expect(3, &hints);
    Ran::of(folder.command(PROGRAM).args(["verify", "p.cyc", "--coq"]).env("UNRAVEL_COQ", "./gone"))
        .expect(3, &["UNRAVEL_COQ names `./gone`"]);
}
