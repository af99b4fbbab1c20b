//! What must not outlive an interrupted run: checker processes and temporary files.

use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Leftover {
    /// A process that leads a group of its own.
    Process(u32),
    Path(PathBuf),
}

static LEFTOVERS: Mutex<Vec<Leftover>> = Mutex::new(Vec::new());

/// While this is held, an interrupt waits.
pub(crate) fn hold() -> MutexGuard<'static, Vec<Leftover>> {
    LEFTOVERS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Keeps something on the list for as long as it lives.
pub(crate) struct Tracked(Leftover);

/// Makes something and lists it, with no interrupt in between.
pub(crate) fn track<T>(
    make: impl FnOnce() -> std::io::Result<T>,
    describe: impl FnOnce(&T) -> Leftover,
) -> std::io::Result<(T, Tracked)> {
    let mut leftovers = hold();
    let made = make()?;
    let leftover = describe(&made);
    leftovers.push(leftover.clone());
    Ok((made, Tracked(leftover)))
}

impl Drop for Tracked {
    fn drop(&mut self) {
        hold().retain(|other| *other != self.0);
    }
}

/// Ends a checker and every process that it started.
pub(super) fn end_group(leader: u32) {
    #[cfg(unix)]
    if let Some(leader) = i32::try_from(leader).ok().and_then(rustix::process::Pid::from_raw) {
        // The group may be gone already.
        _ = rustix::process::kill_process_group(leader, rustix::process::Signal::KILL);
    }
    #[cfg(not(unix))]
    let _ = leader;
}

/// Removes all that is listed. While the result is held, nothing else can be made.
pub(crate) fn remove_all() -> MutexGuard<'static, Vec<Leftover>> {
    let leftovers = hold();
    for leftover in leftovers.iter().rev() {
        match leftover {
            Leftover::Process(leader) => end_group(*leader),
            Leftover::Path(path) => {
                let _ = std::fs::remove_file(path).or_else(|_| std::fs::remove_dir_all(path));
            }
        }
    }
    leftovers
}
