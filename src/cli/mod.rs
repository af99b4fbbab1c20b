//! The command line.
//!
//! `program` reads the `arguments`, and `call` checks that no output would replace an input. `commands` then takes
//! each file through the pipeline to an `outcome`, which is plain data. Only `present` makes text or JSON of that.
//!
//! Results are written all together or not at all, so a failed or interrupted run loses nothing of the user's.

mod arguments;
mod call;
mod commands;
mod export;
mod folders;
mod help;
mod listed_flags;
mod manifest;
mod manual;
mod outcome;
mod outputs;
mod present;
mod program;
mod runner;
mod signals;
mod solve;
mod streams;
mod tactic;
mod threads;
mod verification;

pub use program::command_line;
