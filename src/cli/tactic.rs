//! The command that the Lean tactic runs.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::streams::print;
use super::threads;
use crate::diagnostic::{Diagnostic, Error};
use crate::tactic::answer;

/// Answers the request on the first line of standard input, which Lean keeps open.
pub(super) fn serve() -> Result<(), Error> {
    end_with_the_parent();
    let request = std::io::stdin().lines().next().unwrap_or_else(|| Ok(String::new()));
    let request = request.map_err(|error| Error::usage(format!("cannot read standard input: {error}")))?;
    let answered = || catch_unwind(AssertUnwindSafe(|| answer(&request)));
    let text = threads::pool(Some(1))?.install(answered).map_err(|panic| Diagnostic::of_panic(&*panic))??;
    Ok(print(&(text + "\n"))?)
}

/// A Lean that is killed cannot end us, and no signal to its group reaches ours.
#[cfg(unix)]
fn end_with_the_parent() {
    use std::os::unix::process::parent_id;
    use std::time::Duration;

    let parent = parent_id();
    let watch = move || {
        while parent_id() == parent {
            std::thread::sleep(Duration::from_millis(100));
        }
        std::process::exit(crate::ErrorKind::NoVerdict.exit_code().into())
    };
    // Without the thread, the time limit still ends the run.
    _ = std::thread::Builder::new().spawn(watch);
}

#[cfg(not(unix))]
fn end_with_the_parent() {}
