//! The command line.

mod arguments;
mod call;
mod commands;
mod export;
mod folders;
mod listed_flags;
mod manifest;
mod manual;
mod outcome;
mod outputs;
mod present;
mod program;
mod runner;
mod signals;
mod streams;
mod threads;
mod verification;

pub use program::command_line;
