//! The real checkers can say no, and a checker that misbehaves is not believed.

use std::time::{Duration, Instant};

use crate::support::{Folder, PROGRAM, Ran};

const PROOF: &str = "function double(0) := 0 | double(S n) := S S double(n)
    predicate small(x) := x < 1
    theorem zero_add: 0 + x = x by case x from (auto), (auto from zero_add)";

/// Verifies the certificate of [`PROOF`] after a change to it.
fn tampered(flag: &str, name: &str, change: impl Fn(&str) -> String) -> Ran {
    let folder = Folder::with("p.cyc", PROOF);
    let honest = folder.unravel(&["export", "p.cyc", flag, "-"]).expect(0, &[]).out;
    assert_ne!(change(&honest), honest);
    folder.write(name, change(&honest));
    folder.unravel(&["verify", "p.cyc", "--certificate", name])
}

/// The certificate with its last theorem replaced.
fn with_theorem(certificate: &str, keyword: &str, theorem: &str) -> String {
    format!("{}{theorem}", &certificate[..certificate.rfind(keyword).unwrap()])
}

#[test]
fn verify_names_each_checker_s_version_and_audits() {
    let folder = Folder::with("p.cyc", PROOF);
    let report = folder.unravel(&["verify", "p.cyc", "--json"]).expect(0, &[]).json();
    let checkers = report["files"][0]["checkers"].as_array().unwrap();
    for (checker, [name, version, audit]) in itertools::zip_eq(
        checkers,
        [
            ["lean", "Lean (version 4", "no error"],
            ["coq", "version", "Print Assumptions"],
            ["tptp", "E ", "classical"],
        ],
    ) {
        assert_eq!((&checker["checker"], &checker["status"]), (&name.into(), &"accepted".into()));
        assert!(
            checker["version"].as_str().unwrap().contains(version)
                && checker["audits"].to_string().contains(audit),
            "{checker}"
        );
    }
    assert!(checkers[0].to_string().contains("#print axioms"), "it either ran or is named as skipped");
    assert_eq!(folder.names(), ["p.cyc"]);
}

#[test]
fn lean_refuses_a_changed_statement_and_a_sorry() {
    let weaker = "theorem zero_add : ∀ (x : Nat), x = x := fun _ => rfl\nend Unravel\n";
    tampered("--lean", "c.lean", |text| with_theorem(text, "theorem zero_add", weaker))
        .expect(1, &["Lean says no", "ismatch"]);
    let gap = "theorem zero_add : ∀ (x : Nat), 0 + x = x := sorry\nend Unravel\n";
    tampered("--lean", "c.lean", |text| with_theorem(text, "theorem zero_add", gap))
        .expect(1, &["Lean says no", "sorry"]);
}

#[test]
fn an_added_axiom_fails_in_lean() {
    let assumed =
        "axiom cheat : False\ntheorem zero_add : ∀ (x : Nat), 0 + x = x := cheat.elim\nend Unravel\n";
    let ran =
        tampered("--lean", "c.lean", |text| with_theorem(text, "theorem zero_add", assumed)).expect(1, &[]);
    assert!(ran.err.contains("holds `axiom`") || ran.err.contains("lists `Unravel.cheat`"), "{ran:?}");
}

#[test]
fn coq_refuses_a_changed_statement_an_admitted_proof_and_an_axiom() {
    let theorem =
        |text: &'static str| move |certificate: &str| with_theorem(certificate, "Theorem zero_add", text);
    tampered("--coq", "c.v", |text| text.replace("0 + x = x.", "0 + x = S x.")).expect(1, &["Coq says no"]);
    tampered("--coq", "c.v", theorem("Theorem zero_add : True. exact I. Qed."))
        .expect(1, &["Coq says no", "expected to have type"]);
    tampered("--coq", "c.v", theorem("Theorem zero_add : forall x, 0 + x = x. Admitted."))
        .expect(1, &["`Print Assumptions` lists `zero_add`"]);
    let assumed = "Axiom cheat : False. Theorem zero_add : forall x, 0 + x = x. destruct cheat. Qed.";
    tampered("--coq", "c.v", theorem(assumed)).expect(1, &["lists `cheat`, which is not allowed"]);
    let classical = "Require Import Classical_Prop. Theorem zero_add : forall x, 0 + x = x. intro. apply NNPP. auto. Qed.";
    tampered("--coq", "c.v", theorem(classical)).expect(1, &["lists `classic`, which is not allowed"]);
    tampered("--coq", "c.v", |text| format!("{text}Axiom unused : False.")).expect(1, &["holds `Axiom`"]);
    tampered("--coq", "c.v", |text| text.replace("x < 1", "x < 1 \\/ True"))
        .expect(1, &["lacks this definition", "small"]);
}

#[test]
fn e_refuses_a_step_that_does_not_follow_and_a_derivation_of_something_else() {
    let change = |from: &'static str, to: &'static str| {
        tampered("--tstp", "c.tstp", move |text| text.replacen(from, to, 1))
    };
    change("plain, (plus(zero, zero) = zero)", "plain, (plus(zero, zero) = s(zero))")
        .expect(1, &["E says that `step1` does not follow"]);
    change("[add_zero]", "[]").expect(1, &["`step1` does not follow"]);
    change("[add_zero]", "[zero_add]").expect(1, &["rests on `zero_add`, which is not proved before it"]);
    change("[add_zero]", "[step2]").expect(1, &["rests on `step2`"]);
    change("zero != s(X)", "zero = s(X)").expect(1, &["the leaf `zero_ne_succ` is not in the problem"]);
    change(", conjecture,", ", axiom,").expect(1, &["the leaf `zero_add` is not in the problem"]);
    change("negated_conjecture, ~ (", "negated_conjecture, $false & (")
        .expect(1, &["nor negates the conjecture"]);
    change("plain, $false", "plain, $true").expect(1, &["does not end in `$false`"]);
}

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
            "echo \"'zero_add' depends on axioms: [propext]\"",
            1,
            "lists `propext`, which is not allowed",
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
fn an_interrupt_ends_the_checker_and_leaves_nothing() {
    let folder = with_mock(HANGS);
    let child = export_with_mock(&folder, "--coq").stderr(std::process::Stdio::piped()).spawn().unwrap();
    assert!(eventually(|| folder.path("started").metadata().is_ok_and(|file| file.len() > 0)));
    folder.shell(&format!("kill -INT {}", child.id())).expect(0, &[]);
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (output.status.code(), String::from_utf8_lossy(&output.stderr).trim()),
        (Some(130), "error: interrupted")
    );
    assert_nothing_is_left(&folder);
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
