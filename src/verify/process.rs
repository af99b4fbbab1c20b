//! Running a checker under a time limit, in a temporary folder.

use std::ffi::{OsStr, OsString};
use std::io::{Read, Seek};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::time::Duration;

use itertools::Itertools;
use wait_timeout::ChildExt;

use super::cleanup::{Leftover, Tracked, end_group, track};
use super::failure::Failure;

pub(super) struct Workspace {
    folder: tempfile::TempDir,
    _tracked: Tracked,
}

impl Workspace {
    pub(super) fn new() -> std::io::Result<Workspace> {
        // Lean finds its modules by a list of paths, in which none can have a colon.
        let usual = std::path::absolute(std::env::temp_dir())?;
        let parent = if std::env::join_paths([&usual]).is_ok() { usual } else { PathBuf::from("/tmp") };
        let make = || tempfile::Builder::new().prefix("unravel-").tempdir_in(parent);
        let (folder, tracked) = track(make, |folder| Leftover::Path(folder.path().to_owned()))?;
        Ok(Workspace { folder, _tracked: tracked })
    }

    pub(super) fn folder(&self) -> &Path {
        self.folder.path()
    }

    pub(super) fn write(&self, name: &str, text: &str) -> std::io::Result<()> {
        let path = self.folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap_or(self.folder()))?;
        std::fs::write(path, text)
    }
}

pub(super) struct Program {
    path: PathBuf,
    timeout: Duration,
    /// As `--version` prints it.
    pub(super) version: String,
}

/// A process that came to its own end.
pub(super) struct Finished {
    pub(super) code: i32,
    /// Standard output and standard error together.
    pub(super) output: String,
}

impl Finished {
    /// The start of the output, for a message.
    pub(super) fn excerpt(&self) -> String {
        let lines = self.output.lines().filter(|line| !line.trim().is_empty()).take(20);
        format!(
            "exit code {}{}",
            self.code,
            lines.map(|line| format!("\n{}", line.chars().take(300).collect::<String>())).join("")
        )
    }
}

impl Program {
    pub(super) fn new(path: PathBuf, timeout: Duration) -> Program {
        Program { path, timeout, version: String::new() }
    }

    pub(super) fn path(&self) -> &Path {
        &self.path
    }

    pub(super) fn timeout(&self) -> Duration {
        self.timeout
    }

    pub(super) fn run_in(&self, workspace: &Workspace, arguments: &[&str]) -> Result<Finished, Failure> {
        self.run(workspace, Command::new(&self.path).args(arguments).current_dir(workspace.folder()))
    }

    /// Runs in the caller's folder.
    pub(super) fn run_here(
        &self,
        workspace: &Workspace,
        arguments: &[impl AsRef<OsStr>],
        variables: &[(&str, OsString)],
    ) -> Result<Finished, Failure> {
        self.run(workspace, Command::new(&self.path).args(arguments).envs(variables.iter().cloned()))
    }

    fn run(&self, workspace: &Workspace, command: &mut Command) -> Result<Finished, Failure> {
        const OUTPUT_READ: u64 = 16 << 20;
        const EXHAUSTION: [&str; 4] =
            ["Stack overflow", "Out of memory", "out of memory", "deep recursion was detected"];
        let name = self.path.display();
        // A file, for a pipe would block a talkative checker and outlive a dead one.
        let mut log = tempfile::tempfile_in(workspace.folder())?;
        command.stdin(Stdio::null()).stdout(log.try_clone()?).stderr(log.try_clone()?);
        let status = self.wait_for(command)?;
        let mut bytes = Vec::new();
        log.rewind()?;
        log.take(OUTPUT_READ).read_to_end(&mut bytes)?;
        let output =
            String::from_utf8_lossy(&bytes).replace(&format!("{}/", workspace.folder().display()), "");
        let finished = Finished { code: status.code().unwrap_or(-1), output };
        // A shell in between reports a signal as a code above 128.
        if !(0..126).contains(&finished.code) || EXHAUSTION.iter().any(|sign| finished.output.contains(sign))
        {
            return Err(Failure::no_verdict(format!("{name} crashed ({status}): {}", finished.excerpt())));
        }
        Ok(finished)
    }

    /// Leaves no process of the command behind.
    fn wait_for(&self, command: &mut Command) -> Result<ExitStatus, Failure> {
        let name = self.path.display();
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        let started = track(|| command.spawn(), |child| Leftover::Process(child.id()));
        let (mut child, _tracked) =
            started.map_err(|error| Failure::no_verdict(format!("cannot start {name}: {error}")))?;
        let status = child.wait_timeout(self.timeout);
        end_group(child.id());
        if let Ok(Some(status)) = status {
            return Ok(status);
        }
        _ = child.kill().and_then(|()| child.wait());
        let seconds = self.timeout.as_secs_f64();
        Err(Failure::no_verdict(format!(
            "{name} ran out of time after {seconds} s and was ended; `--timeout` raises the limit"
        )))
    }
}
