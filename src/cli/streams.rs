//! Standard output and standard error.

use std::io::{IsTerminal, Write};
use std::path::Path;

use crate::diagnostic::{Diagnostic, Problem};

pub(super) fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub(super) fn unwritable(what: impl std::fmt::Display, error: &std::io::Error) -> Diagnostic {
    Diagnostic::new(Problem::File, format!("cannot write {what}: {error}"))
}

pub(super) fn print(text: &str) -> Result<(), Diagnostic> {
    let mut out = std::io::stdout().lock();
    out.write_all(text.as_bytes())
        .and_then(|()| out.flush())
        .map_err(|error| unwritable("to standard output", &error))
}

/// Standard error is the last resort, so a failure to write there is dropped.
pub(super) fn complain(text: &str) {
    _ = std::io::stderr().write_all(text.as_bytes());
}

pub(super) fn stderr_has_colour() -> bool {
    let is_refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    std::io::stderr().is_terminal()
        && !is_refused
        && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

/// Collects what is to be printed, as a write for each line would cost more than checking a graph does.
pub(super) struct Transcript {
    output: String,
    errors: String,
    /// If both streams go to one place, as on a terminal, their order matters and one text holds both.
    is_one_stream: bool,
}

impl Transcript {
    pub(super) fn new() -> Transcript {
        let is_one_stream = match (same_file::Handle::stdout(), same_file::Handle::stderr()) {
            (Ok(output), Ok(errors)) => output == errors,
            (Err(_), _) | (_, Err(_)) => false,
        };
        Transcript { output: String::new(), errors: String::new(), is_one_stream }
    }

    pub(super) fn output(&mut self) -> &mut String {
        &mut self.output
    }

    pub(super) fn errors(&mut self) -> &mut String {
        if self.is_one_stream { &mut self.output } else { &mut self.errors }
    }

    pub(super) fn finish(self) -> Result<(), Diagnostic> {
        complain(&self.errors);
        print(&self.output)
    }
}
