//! The tests of the program and of the library. `tests/run` installs the checkers that they call.

mod audits_with_checkers;
mod automation;
mod checkers;
mod command_line;
mod examples;
mod exporter_faults;
mod first_client;
mod first_release;
mod graphs;
mod limits;
mod linear;
mod manual;
mod mutation;
mod numbers;
mod own_back_end;
mod paper;
mod pictures;
mod random_proofs;
mod rules;
mod steps;
mod support;
mod syntax;
mod traces;
