//! The command line.

mod arguments;
mod commands;
mod export;
mod manual;
mod outcome;
mod outputs;

use std::io::{IsTerminal, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::Parser;
use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;

use crate::backends::Lean;
use crate::diagnostic::{Diagnostic, Error, Problem};
use crate::verify::{Verifier, cleanup};
use arguments::{Call, Command};
use commands::Runner;
use outcome::Outcome;

/// Dropping a deeply nested value takes stack, and only the recursions that we write can ask for more.
const STACK: usize = 64 << 20;
const INTERRUPTED: i32 = 130;

/// Runs the `unravel` program on the arguments of this process.
pub fn command_line() -> ExitCode {
    let call = match Call::try_parse() {
        Ok(call) => call,
        Err(error) => {
            return ExitCode::from(if error.print().is_ok() && !error.use_stderr() { 0 } else { 2 });
        }
    };
    // Without the handler an interrupt still ends the run, only less tidily.
    _ = ctrlc::set_handler(|| {
        complain("\nerror: interrupted");
        cleanup::exit_interrupted(INTERRUPTED)
    });
    // A panic is reported as an internal error of its file.
    std::panic::set_hook(Box::new(|_| {}));
    let printed = match call.command {
        Command::Completions { shell } => outputs::print(&manual::completions(shell)).map(|()| 0),
        Command::Man => outputs::print(&manual::page()).map(|()| 0),
        _ => outcome::present(&run(&call), call.shared.json, call.command.prints_a_result()),
    };
    ExitCode::from(printed.unwrap_or_else(|error| {
        complain(&error.render(stderr_has_colour()));
        2
    }))
}

/// Standard error is the last resort, so a failure to write there is dropped.
fn complain(text: &str) {
    _ = writeln!(std::io::stderr(), "{text}");
}

fn stderr_has_colour() -> bool {
    let is_refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    std::io::stderr().is_terminal()
        && !is_refused
        && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

fn usage(message: impl Into<String>) -> Error {
    Diagnostic::new(Problem::Usage, message).into()
}

/// Shown on a terminal only.
fn progress_bar(stages: usize) -> ProgressBar {
    let bar = ProgressBar::new(stages as u64);
    if !bar.is_hidden() {
        bar.set_style(
            ProgressStyle::with_template("[{bar:24}] {elapsed:>3} {wide_msg}")
                .expect("the template is valid")
                .progress_chars("=> "),
        );
        bar.enable_steady_tick(Duration::from_millis(200));
    }
    bar
}

/// One outcome for each file, in the order of the call.
fn run(call: &Call) -> Vec<Outcome> {
    let (files, shared) = (call.command.files(), &call.shared);
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(shared.jobs.map_or(0, usize::from))
        .stack_size(STACK)
        .build();
    let pool = pool.map_err(|error| {
        Error::unsupported(format!("cannot start threads: {error}; try a smaller `--jobs`"))
    });
    let (lean, pool) =
        match call.validate().and_then(|()| Ok((Lean::in_namespace(&shared.namespace)?, pool?))) {
            Ok(prepared) => prepared,
            Err(error) => return vec![Outcome::of(&files[0], |_| Err(error))],
        };
    let progress = progress_bar(files.len() * call.command.stages());
    let runner = Runner {
        options: shared.options(),
        verifier: Verifier::new(shared.timeout, lean.clone()),
        lean,
        progress,
        json: shared.json,
    };
    let work = |file: &PathBuf| {
        Outcome::of(file, |outcome| {
            catch_unwind(AssertUnwindSafe(|| runner.perform(&call.command, file, outcome))).unwrap_or_else(
                |panic| {
                    let message = panic
                        .downcast_ref::<String>()
                        .map(String::as_str)
                        .or(panic.downcast_ref::<&str>().copied());
                    Err(Diagnostic::internal(message.unwrap_or("a panic")).into())
                },
            )
        })
    };
    let outcomes = pool.install(|| files.par_iter().with_max_len(1).map(work).collect());
    runner.progress.finish_and_clear();
    outcomes
}

impl Call {
    /// What the parser of arguments cannot see.
    fn validate(&self) -> Result<(), Error> {
        let files = self.command.files();
        if files.iter().filter(|file| outputs::is_standard(file)).count() > 1 {
            return Err(usage("standard input, `-`, can be read only once"));
        }
        let on_stdout = self.command.outputs().into_iter().filter(|path| outputs::is_standard(path)).count();
        let json_holds_it = matches!(self.command, Command::Translate { .. });
        if on_stdout + usize::from(self.shared.json && !json_holds_it) > 1 {
            return Err(usage("only one output can go to standard output, and `--json` counts as one"));
        }
        if matches!(&self.command, Command::Verify(verify) if !verify.certificate.is_empty() && files.len() > 1)
        {
            return Err(usage("`--certificate` belongs to one FILE"));
        }
        outputs::refuse_clashes(&self.command.outputs(), files)
    }
}
