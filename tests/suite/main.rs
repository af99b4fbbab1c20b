//! The tests of the program and of the library. `tests/run` installs the checkers that they call.

mod automation;
mod checkers;
mod command_line;
mod examples;
mod exporter_faults;
mod graphs;
mod limits;
mod manual;
mod mutation;
mod paper;
mod pictures;
mod random_proofs;
mod rules;
mod support;
mod syntax;
mod traces;
