//! Fuzzes the reader of SMT-LIB, the search, and all that follows them.
#![no_main]

mod pipeline;

libfuzzer_sys::fuzz_target!(|text: &str| {
    pipeline::run(unravel::Input::parse("problem.smt2", text), text.len());
});
