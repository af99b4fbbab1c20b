//! How the tactic treats a program that fails, and that it leaves no process behind.

#![cfg(unix)]

use std::io::Write;
use std::os::unix::fs::PermissionsExt;
use std::process::{Child, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::support::lake::{lean_with_package, messages_of};
use crate::support::{Folder, PROGRAM, project, read};

const GOAL: &str = "import Unravel\nexample (xs : List Nat) : xs ++ [] = xs := by unravel";
const INSTALL: &str = "cargo install --locked --path";
const VERSION: &str = env!("CARGO_PKG_VERSION");

/// A folder with a program that tells our version, and else runs a script.
fn with_program(script: &str) -> Folder {
    with_script(&format!("[ \"$1\" = --version ] && echo unravel {VERSION} && exit\n{script}"))
}

fn with_script(script: &str) -> Folder {
    let folder = Folder::with("program", format!("#!/bin/sh\n{script}\n"));
    std::fs::set_permissions(folder.path("program"), std::fs::Permissions::from_mode(0o755)).unwrap();
    folder
}

#[track_caller]
fn assert_fails(folder: &Folder, pieces: &[&str]) {
    let mut lean = lean_with_package(folder);
    lean.env("UNRAVEL", folder.path("program"));
    let said = messages_of(lean, folder, GOAL);
    assert!(said.len() == 1 && said[0].is_error && said[0].line == 2, "{said:#?}");
    pieces
        .iter()
        .for_each(|piece| assert!(said[0].text.contains(piece), "no `{piece}` in:\n{}", said[0].text));
}

#[track_caller]
fn wait_until(seconds: u64, what: &str, holds: impl Fn() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(start.elapsed() < Duration::from_secs(seconds), "{what}");
        std::thread::sleep(Duration::from_millis(20));
    }
}

/// Waits until a script has written the id of a process.
fn started(folder: &Folder) -> String {
    let id = || std::fs::read_to_string(folder.path("id")).unwrap_or_default();
    wait_until(120, "the program does not start", || id().ends_with('\n'));
    id().trim().to_owned()
}

/// One that has ended may still wait to be reaped.
#[track_caller]
fn assert_ends(id: &str) {
    let state = || std::fs::read_to_string(format!("/proc/{id}/stat")).unwrap_or_default();
    wait_until(5, "a process is left behind", || state().is_empty() || state().contains(") Z "));
}

#[test]
fn the_package_has_the_version_of_the_program() {
    assert!(read(project("tactic/lakefile.toml")).contains(&format!("version = \"{VERSION}\"")));
    assert!(read(project("tactic/Unravel/Program.lean")).contains(&format!("String := \"{VERSION}\"")));
}

#[test]
fn a_missing_program_is_named_with_the_command_that_installs_it() {
    let folder = Folder::new();
    assert_fails(&folder, &["is missing: `UNRAVEL` is", INSTALL]);
    let mut lean = lean_with_package(&folder);
    lean.env_remove("UNRAVEL").env("PATH", folder.path(""));
    let said = messages_of(lean, &folder, GOAL);
    assert!(said[0].text.contains("not found on `PATH`") && said[0].text.contains(INSTALL), "{said:?}");
}

#[test]
fn a_program_of_another_version_is_not_asked() {
    let folder = with_script("[ \"$1\" = --version ] && echo unravel 0.1.0 || touch asked");
    assert_fails(&folder, &["of another version, 0.1.0", &format!("needs unravel {VERSION}"), INSTALL]);
    assert!(!folder.path("asked").exists());
}

#[test]
fn a_program_that_dies_takes_along_what_it_has_started() {
    let folder = with_program("sleep 100 & echo $! > id; echo no memory >&2; kill -9 $$");
    assert_fails(&folder, &["died with exit code", "no memory"]);
    assert_ends(&started(&folder));
}

#[test]
fn nonsense_is_an_error() {
    for script in ["echo hello", "printf '\\377\\376'", "true", "echo '{\"proved\": 3}'"] {
        assert_fails(&with_program(script), &["makes no sense"]);
    }
}

#[test]
fn a_wrong_proof_does_not_pass_lean_s_kernel() {
    let proved = |entries: Value| {
        let graph = json!({"entries": entries, "declarations": [{"statement": 0, "value": 1}]});
        json!({"proved": {"graph": graph, "variables": [], "claims": [], "text": ""}})
    };
    let constant = |name: &str| json!({"constant": {"name": name, "isExplicit": true}});
    for (entries, cause) in [
        (json!([constant("False"), constant("HA.computed")]), "(kernel) declaration type mismatch"),
        (json!([constant("True"), constant("HA.computed")]), "(kernel) application type mismatch"),
        (json!([constant("False"), constant("sorryAx")]), "`sorryAx` is not known"),
        (json!([constant("False"), {"side": {"whole": 1, "index": 0}}]), "there is no entry 1"),
    ] {
        assert_fails(
            &with_program(&format!("echo '{}'", proved(entries))),
            &["does not accept the proof", cause],
        );
    }
}

fn send(server: &mut Child, mut message: Value) {
    message["jsonrpc"] = json!("2.0");
    let text = message.to_string();
    write!(server.stdin.as_mut().unwrap(), "Content-Length: {}\r\n\r\n{text}", text.len()).unwrap();
}

#[test]
fn an_edit_in_the_editor_ends_the_program_and_all_that_it_has_started() {
    let folder = with_program("trap '' TERM; sleep 100 & echo $! > id; wait");
    let mut lean = lean_with_package(&folder);
    lean.env("UNRAVEL", folder.path("program")).arg("--server").stdin(Stdio::piped()).stdout(Stdio::null());
    let mut server = lean.spawn().unwrap();
    let uri = format!("file://{}", folder.path("Goals.lean").display());
    let document = json!({"uri": uri, "languageId": "lean", "version": 1, "text": GOAL});
    send(&mut server, json!({"id": 1, "method": "initialize", "params": {"capabilities": {}}}));
    send(&mut server, json!({"method": "initialized", "params": {}}));
    send(&mut server, json!({"method": "textDocument/didOpen", "params": {"textDocument": document}}));
    let id = started(&folder);
    let changes = json!([{"text": GOAL.replace("by unravel", "by simp")}]);
    let change = json!({"textDocument": {"uri": uri, "version": 2}, "contentChanges": changes});
    send(&mut server, json!({"method": "textDocument/didChange", "params": change}));
    assert_ends(&id);
    assert!(server.try_wait().unwrap().is_none());
    send(&mut server, json!({"id": 2, "method": "shutdown"}));
    send(&mut server, json!({"method": "exit"}));
    server.wait().unwrap();
}

#[test]
fn the_program_ends_with_a_lean_that_is_killed() {
    let folder = with_program(&format!("echo $$ > id; exec {PROGRAM} \"$@\""));
    let fermat = "example (x y z n : Nat) (h : 2 < n) (e : x ^ n + y ^ n = z ^ n) : x * y = 0";
    folder.write("Goals.lean", format!("import Unravel\n{fermat} := by unravel (timeout := 600)"));
    let mut lean =
        lean_with_package(&folder).env("UNRAVEL", folder.path("program")).arg("Goals.lean").spawn().unwrap();
    let id = started(&folder);
    std::thread::sleep(Duration::from_millis(500));
    assert!(std::path::Path::new(&format!("/proc/{id}")).exists());
    lean.kill().unwrap();
    lean.wait().unwrap();
    assert_ends(&id);
}

#[test]
fn the_program_refuses_what_is_no_request() {
    Folder::new()
        .shell("echo '{}' | unravel tactic")
        .expect(2, &["no request of the tactic", "missing field"]);
}
