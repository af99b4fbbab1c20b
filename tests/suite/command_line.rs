//! Flags, JSON, exit codes, and what happens to output files.

use serde_json::json;

use crate::support::{Folder, PROGRAM, families, project, read, run};

const TWO: &str = "predicate P(x) predicate Unused function f(x) function g(x)
    assume spare: P(9)
    assume b: P(x) |- P(f(x))
    assume a: P(0)
    theorem first: P(f(0)) by auto from a, b
    theorem broken: 0 = 1 by eq_r
    theorem second: y > x, P(z) |- P(f(0)) by wk from first";

#[test]
fn a_statement_takes_its_symbols_assumptions_variables_and_hypotheses_in_order() {
    let lean = run("export", TWO, &["--theorem", "second", "--lean", "-", "--namespace", "My.Proofs"])
        .expect(0, &["namespace My.Proofs\n"])
        .out;
    let statement = itertools::join(
        lean.split("theorem second").nth(1).unwrap().split(":=").next().unwrap().split_whitespace(),
        " ",
    );
    assert_eq!(
        statement,
        ": ∀ (P : Nat → Prop) (f : Nat → Nat) (b : ∀ (x : Nat), P x → P (f x)) (a : P 0) (y x z : Nat), y > x → P z → P (f 0)"
    );
    assert!(lean.contains("theorem first") && !lean.contains("broken"));
    let lean = Folder::new().unravel(&["export", &project("certs/add_comm.cyc"), "--lean", "-"]).out;
    assert!(
        lean.contains("namespace Unravel\nset_option autoImplicit false\n")
            && lean.contains("theorem add_comm : ∀ (x y : Nat), x + y = y + x :=\n")
    );
}

#[test]
fn json_gives_each_verdict_and_each_place() {
    let report = run("check", TWO, &["--json"]).expect(1, &[]);
    assert!(report.err.is_empty());
    let (report, error) = (
        report.json(),
        json!({
            "severity": "error", "code": "step", "message": "`broken` does not follow by `eq_r`: its sequent does not have the rule's form",
            "file": "p.cyc", "line": 6, "column": 13, "source": "    theorem broken: 0 = 1 by eq_r", "notes": ["expected: Γ |- t = t", "found:    |- 0 = 1"],
        }),
    );
    assert_eq!((&report["status"], &report["exit_code"]), (&json!("rejected"), &json!(1)));
    assert_eq!(
        report["files"][0]["theorems"][1],
        json!({"name": "broken", "statement": "|- 0 = 1", "status": "rejected", "diagnostics": [error]})
    );
    assert_eq!(report["files"][0]["theorems"][2]["status"], "accepted");
    assert_eq!(
        Folder::new().unravel(&["check", "gone.cyc", "--json"]).expect(2, &[]).json()["files"][0]["diagnostics"]
            [0]["code"],
        "file"
    );
    let printed =
        run("translate", TWO, &["--theorem", "first", "--to", "ha", "--json"]).expect(0, &[]).json();
    assert!(printed["files"][0]["text"].as_str().unwrap().contains("theorem first"));
}

#[test]
fn a_wrong_call_exits_2_and_says_why() {
    let folder = Folder::with("p.cyc", "theorem t: 0 = 0 by eq_r");
    folder.shell("ln -s p.cyc link && ln p.cyc hard && mkdir folder").expect(0, &[]);
    for (call, reason) in [
        ("", "Usage"),
        ("export p.cyc", "--lean <OUT>"),
        ("check p.cyc --method fast", "possible values: direct, paper"),
        ("check p.cyc --jobs 0", "--jobs"),
        ("verify p.cyc --timeout soon", "positive number of seconds"),
        ("check p.cyc --theorem tt", "did you mean `t`?"),
        ("check gone.cyc", "cannot read gone.cyc"),
        ("check folder", "cannot read folder"),
        ("check - -", "only once"),
        ("export p.cyc --lean - --coq -", "only one output"),
        ("export p.cyc --lean - --json", "only one output"),
        ("export p.cyc --lean o --coq ./o", "named for two outputs"),
        ("export p.cyc --lean o --namespace 'A -/'", "cannot be the namespace"),
        ("export p.cyc --lean ./p.cyc", "is an input"),
        ("export p.cyc --lean link", "is an input"),
        ("translate p.cyc --to ha -o hard", "is an input"),
        ("export - --lean p.cyc < p.cyc", "is an input"),
        ("export p.cyc --lean folder", "it is a folder"),
        ("export p.cyc --coq o --lean gone/o", "cannot write gone/o"),
        ("verify p.cyc --certificate p.cyc", "does not end in"),
    ] {
        folder.shell(&format!("unravel {call}")).expect(2, &[reason]);
    }
    assert_eq!(
        (folder.names(), folder.read("p.cyc")),
        (["folder", "hard", "link", "p.cyc"].map(String::from).to_vec(), "theorem t: 0 = 0 by eq_r".into())
    );
}

#[test]
fn a_failed_run_leaves_every_output_as_it_was() {
    let folder = Folder::with("p.cyc", families::chain(4_000));
    folder.write("wrong.cyc", TWO);
    folder.write("a", "precious");
    for (script, code, reason) in [
        ("unravel export wrong.cyc --lean a --coq b", 1, "broken"),
        ("unravel export p.cyc --tptp a --coq /dev/full", 2, "cannot write /dev/full: No space left"),
        (
            "unravel export p.cyc --tptp a --lean - > /dev/full",
            2,
            "cannot write to standard output: No space left",
        ),
        // The problem fits under the cap on file size, and the certificate does not.
        (
            "trap '' XFSZ; ulimit -f 8; unravel export p.cyc --tptp a --tstp b",
            2,
            "cannot write b: File too large",
        ),
        ("set -o pipefail; unravel export p.cyc --tptp a --lean - | head -c 1", 2, "Broken pipe"),
    ] {
        folder.shell(script).expect(code, &[reason]);
        assert_eq!((folder.read("a").as_str(), folder.names().len()), ("precious", 3), "{script}");
    }
}

#[test]
fn an_output_keeps_its_link_and_its_mode() {
    let folder = Folder::with("p.cyc", "theorem t: 0 = 0 by eq_r");
    let script = "umask 022; echo old > real; chmod 640 real; ln -s real link; unravel export - --coq link --lean new < p.cyc; stat -c '%n %a %F' link real new";
    folder.shell(script).expect(
        0,
        &["<stdin>: t: accepted", "wrote link", "link 777 symbolic link\nreal 640 regular file\nnew 644"],
    );
    assert!(folder.read("real").contains("Theorem t"));
}

#[test]
fn a_terminal_gets_colour_and_a_progress_bar() {
    let folder = Folder::with("p.cyc", families::chain(20_000) + "theorem wrong: 0 = 1 by eq_r");
    let on_terminal = |environment: &str| {
        folder.shell(&format!("env -u NO_COLOR TERM=xterm {environment} script -qec 'stty cols 80 rows 24; {PROGRAM} check p.cyc' /dev/null")).expect(1, &[]).out
    };
    let has_colour = |text: &str| {
        text.split("\u{1b}[").skip(1).any(|rest| {
            rest.trim_start_matches(|char: char| char.is_ascii_digit() || char == ';').starts_with('m')
        })
    };
    let coloured = on_terminal("");
    assert!(has_colour(&coloured) && coloured.contains("reading p.cyc"), "{coloured}");
    assert!(!has_colour(&on_terminal("NO_COLOR=1")));
}

#[test]
fn each_command_has_an_example_a_section_of_the_manual_and_completions() {
    let folder = Folder::new();
    let (page, script) = (
        folder.unravel(&["man"]).expect(0, &[".TH unravel 1"]).out,
        folder.unravel(&["completions", "bash"]).expect(0, &[]).out,
    );
    for command in ["check", "solve", "export", "verify", "translate", "report", "show", "completions", "man"]
    {
        folder.unravel(&[command, "--help"]).expect(0, &[&format!("Example:\n  unravel {command}")]);
        assert!(page.contains(&format!(".SH \"UNRAVEL {}\"", command.to_uppercase())), "{command}");
    }
    folder.write("complete.bash", script);
    folder.shell("source complete.bash; COMP_WORDS=(unravel export --man); COMP_CWORD=2; _unravel unravel --man export; echo $COMPREPLY").expect(0, &["--manifest"]);
}

#[test]
fn the_help_of_a_command_has_the_flags_that_act_on_it_and_it_takes_the_others() {
    let folder = Folder::with("p.cyc", "theorem t: x = x by auto");
    for (command, listed, unlisted) in [
        ("check", "--traces", "--method"),
        ("prove", "--prove-budget", "--defs"),
        ("solve", "--timeout", "--json"),
        ("report", "--unfold-budget", "--namespace"),
        ("export", "--namespace", "--stage"),
        ("man", "--help", "--jobs"),
    ] {
        let help = folder.unravel(&[command, "--help"]).expect(0, &[listed]).out;
        assert!(!help.contains(unlisted), "{help}");
    }
    folder.unravel(&["export", "--help"]).expect(0, &["\nCertificates:\n", "\nInput:\n", "\nLimits:\n"]);
    folder.unravel(&["check", "p.cyc", "--method", "paper", "--namespace", "N"]).expect(0, &["accepted"]);
    folder.unravel(&["--json", "check", "p.cyc"]).expect(0, &["\"status\""]);
}

#[test]
fn show_without_a_format_draws_in_the_terminal() {
    let cycle = "theorem t: 0 + x = x by case x from (auto), (auto from t)";
    let drawn = run("show", cycle, &[])
        .expect(0, &["├─ t.1:  ⊢ 0 + 0 = 0   by auto\n", "↺ back to t, where x falls"]);
    assert_eq!(run("show", cycle, &["--json"]).expect(0, &[]).json()["files"][0]["text"], drawn.out);
    run("show", cycle, &["--stage", "sha"]).expect(0, &["↺ back to c1"]);
    run("show", "theorem t: x = 0 by wk from t", &[]).expect(1, &["theorem t (not accepted)", "✗"]);
    let long = run("show", families::chain(2_000), &[]).expect(0, &[]).out;
    let indentation = |line: &str| line.chars().take_while(|&own| "│├└─ ".contains(own)).count();
    assert!(long.lines().count() > 2_000 && long.lines().map(indentation).max() == Some(63));
}

#[test]
fn a_report_speaks_plainly_first_and_stays_short() {
    let report = run("report", families::clique(12), &[]).expect(0, &["more, which `--json` has"]).out;
    let (plain, terms) = report.split_once("In the paper's terms").unwrap();
    assert!(plain.contains("There is an induction on") && !plain.contains(['Θ', '⪯', 'Π', 'Δ']), "{plain}");
    assert!(terms.lines().filter(|line| line.contains("⪯ bud")).all(|line| line.len() < 120), "{terms}");
    assert!(report.lines().count() < 150, "{report}");
}

mod with_checkers {
    use super::*;

    #[test]
    fn output_is_the_same_for_any_number_of_jobs_and_plain_in_a_pipe() {
        let folder = Folder::with("0.cyc", families::heads(8_000));
        (1..8).for_each(|index| {
            folder.write(
                &format!("{index}.cyc"),
                if index % 3 == 0 { TWO } else { "theorem t: x + y = y + x by arith" },
            )
        });
        let [one, many] = [1, 8].map(|jobs| {
            folder
            .shell(&format!(
                "unravel verify --tptp [1-7].cyc --jobs {jobs} 2>&1; unravel check *.cyc --jobs {jobs} 2>&1"
            ))
            .expect(1, &[])
            .out
        });
        assert!(one == many && !one.contains(['\u{1b}', '\r']));
        let hydra = read(project("certs/hydra.cyc"));
        for flag in ["--lean", "--coq", "--tptp", "--tstp"] {
            assert_eq!(
                run("export", &hydra, &[flag, "-", "--jobs", "1"]).out,
                run("export", &hydra, &[flag, "-"]).out
            );
        }
    }

    #[test]
    fn the_manifest_records_hashes_statements_method_and_verdicts() {
        let folder = Folder::with("base.cyc", "assume a: 0 = 0");
        folder.write("p.cyc", "include \"base.cyc\" theorem fun: x = x by auto from a");
        folder
            .unravel(&[
                "export",
                "p.cyc",
                "--coq",
                "o.v",
                "--tptp",
                "o.p",
                "--method",
                "paper",
                "--verify",
                "--manifest",
                "m.json",
            ])
            .expect(0, &[]);
        let manifest: serde_json::Value = serde_json::from_str(&folder.read("m.json")).unwrap();
        let files = [
            &manifest["input"],
            &manifest["includes"][0],
            &manifest["certificates"][0],
            &manifest["certificates"][1],
        ];
        folder.write(
            "sums",
            files
                .map(|file| {
                    format!("{}  {}\n", file["sha256"].as_str().unwrap(), file["path"].as_str().unwrap())
                })
                .concat(),
        );
        folder.shell("sha256sum -c sums").expect(0, &["p.cyc: OK\nbase.cyc: OK\no.v: OK\no.p: OK"]);
        assert_eq!(manifest["method"], "paper");
        assert_eq!(
            manifest["theorems"],
            json!([{
                "name": "fun", "statement": "|- x = x", "logic": "intuitionistic", "assumptions": ["a"],
                "lean": {"name": "Unravel.«fun»", "type": "∀ (a : 0 = 0) (x : Nat), x = x"},
                "coq": {"name": "fun_", "type": "forall (a : 0 = 0) (x : nat), x = x"},
            }])
        );
        let checkers = manifest["checkers"].as_array().unwrap();
        assert!(
            checkers.len() == 2
                && checkers
                    .iter()
                    .all(|checker| checker["status"] == "accepted" && checker["version"].is_string())
        );
    }
}
