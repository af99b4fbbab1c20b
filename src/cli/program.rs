//! From the arguments of the process to its exit code.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::FromArgMatches;
use rayon::prelude::*;

use super::arguments::{Call, Command};
use super::commands::perform;
use super::help::with_help_by_command;
use super::outcome::Outcome;
use super::present::{present_json, present_text};
use super::runner::Runner;
use super::solve::solve;
use super::streams::{complain, print, stderr_has_colour};
use super::{manual, signals, tactic, threads};
use crate::diagnostic::{Diagnostic, Error, ErrorKind};

/// Runs the `unravel` program on the arguments of this process.
pub fn command_line() -> ExitCode {
    let matches = with_help_by_command().try_get_matches();
    let call = match matches.and_then(|matches| Call::from_arg_matches(&matches)) {
        Ok(call) => call,
        Err(error) => {
            return ExitCode::from(if error.print().is_ok() && !error.use_stderr() { 0 } else { 2 });
        }
    };
    // Without the handler an interrupt still ends the run, only less tidily.
    _ = signals::handle();
    // A panic is reported as an internal error of its file.
    std::panic::set_hook(Box::new(|_| {}));
    ExitCode::from(answer(&call).unwrap_or_else(|error| {
        complain(&(error.render(stderr_has_colour()) + "\n"));
        ErrorKind::Usage.exit_code()
    }))
}

/// Returns the exit code, or why nothing could be printed.
fn answer(call: &Call) -> Result<u8, Diagnostic> {
    if let Command::Completions { shell } = call.command {
        return print(&manual::completions(shell)).map(|()| 0);
    }
    if let Command::Man = call.command {
        return print(&manual::page()).map(|()| 0);
    }
    if let Command::Tactic = call.command {
        return Ok(tactic::serve().map_or_else(|error| complain_of(&error), |()| 0));
    }
    if let Command::Solve(arguments) = &call.command {
        return Ok(solve(arguments, &call.shared).unwrap_or_else(|error| complain_of(&error)));
    }
    let outcomes =
        run(call).unwrap_or_else(|error| vec![Outcome::of(&call.command.files()[0], |_| Err(error))]);
    let failure = outcomes.iter().filter_map(Outcome::failure).min();
    if call.shared.json {
        present_json(&outcomes, failure)?;
    } else {
        present_text(&outcomes, call.command.prints_a_result())?;
    }
    Ok(failure.map_or(0, ErrorKind::exit_code))
}

/// Returns the exit code.
fn complain_of(error: &Error) -> u8 {
    complain(&format!("{error}\n"));
    error.kind().exit_code()
}

/// One outcome for each file, in the order of the call.
fn run(call: &Call) -> Result<Vec<Outcome>, Error> {
    call.validate()?;
    let runner = Runner::new(call)?;
    let pool = threads::pool(call.shared.jobs.map(usize::from))?;
    let work = |file: &PathBuf| {
        Outcome::of(file, |outcome| {
            let result = catch_unwind(AssertUnwindSafe(|| perform(&runner, &call.command, file, outcome)));
            result.unwrap_or_else(|panic| Err(Diagnostic::of_panic(&*panic).into()))
        })
    };
    let files = call.command.files();
    // Files differ widely in cost, so each is a task of its own.
    let largest_task = if pool.current_num_threads() == 1 { files.len() } else { 1 };
    Ok(pool.install(|| files.par_iter().with_max_len(largest_task).map(work).collect()))
}
