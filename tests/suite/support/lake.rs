//! A Lake project that requires the tactic's package by a git URL, as the README says.

use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use serde_json::Value;

use super::{Folder, PROGRAM, Ran, lean_program, project, read};

/// It stays between runs, so that an unchanged package is built once.
fn kept(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("tactic").join(name)
}

/// A block of the manual, with a repository that has the package of this checkout.
pub fn with_url(block: &str) -> String {
    block.replace("\"URL\"", &format!("\"file://{}\"", kept("repository").display()))
}

static BUILT: LazyLock<PathBuf> = LazyLock::new(|| {
    let readme = read(project("README.md"));
    let (_, rest) = readme.split_once("# lakefile.toml\n").unwrap();
    let (repository, user) = (kept("repository"), kept("user"));
    std::fs::create_dir_all(&user).unwrap();
    std::fs::write(user.join("lakefile.toml"), with_url(rest.split_once("```").unwrap().0)).unwrap();
    let script = format!(
        "set -e; mkdir -p {repository:?}; cd {repository:?}; git init --quiet; rm -rf tactic
         tar -C {:?} --exclude .lake -cf - tactic | tar -xf -
         git add -A; git diff --cached --quiet || git -c user.name=test -c user.email=test commit --quiet -m package
         cd {user:?}; lake update; lake build --wfail Unravel",
        project("")
    );
    Folder::new().shell(&script).expect(0, &["Build completed successfully"]);
    user
});

/// Gives a folder the package as that project has fetched and built it.
pub fn copy_package(folder: &Folder) {
    folder.shell(&format!("cp -a {0:?}/.lake {0:?}/lake-manifest.json .", *BUILT)).expect(0, &[]);
}

/// A Lean that can import the package and the modules of its folder, and runs our program.
pub fn lean_with_package(folder: &Folder) -> Command {
    let modules = [BUILT.join(".lake/packages/unravel/tactic/.lake/build/lib/lean"), folder.path("")];
    let mut lean = Command::new(lean_program());
    lean.current_dir(folder.path("")).env("UNRAVEL", PROGRAM);
    lean.env("LEAN_PATH", std::env::join_paths(modules).unwrap());
    lean
}

/// One message of Lean.
#[derive(Debug)]
pub struct Message {
    pub is_error: bool,
    pub line: usize,
    pub column: usize,
    pub text: String,
}

/// What some Lean says of a file.
pub fn messages_of(mut lean: Command, folder: &Folder, text: &str) -> Vec<Message> {
    folder.write("Goals.lean", text);
    lean.args(["--json", "Goals.lean"]);
    let ran = Ran::of(&mut assert_cmd::Command::from_std(lean));
    assert!(ran.err.is_empty(), "{ran:?}");
    let message = |line: &str| {
        let own: Value = serde_json::from_str(line).unwrap();
        Message {
            is_error: own["severity"] == "error",
            line: own["pos"]["line"].as_u64().unwrap() as usize,
            column: own["pos"]["column"].as_u64().unwrap() as usize,
            text: own["data"].as_str().unwrap().to_owned(),
        }
    };
    ran.out.lines().map(message).collect()
}

/// What Lean says of a file that may import the package.
pub fn messages(text: &str) -> Vec<Message> {
    let folder = Folder::new();
    messages_of(lean_with_package(&folder), &folder, text)
}

/// A file with what each bare `unravel?` offers in its place, and those scripts.
pub fn with_suggestions(text: &str) -> (String, Vec<String>) {
    let mut lines: Vec<String> = text.lines().map(str::to_owned).collect();
    let mut scripts = Vec::new();
    for message in messages(text) {
        let Some(script) = message.text.strip_prefix("Try this:\n  [apply] ") else { continue };
        let script = script.replace("\n  ", "\n");
        let indented = script.replace('\n', &format!("\n{}", " ".repeat(message.column)));
        lines[message.line - 1] = lines[message.line - 1].replace("unravel?", &indented);
        scripts.push(script);
    }
    (lines.join("\n"), scripts)
}
