//! Fuzzes the reader of `.cyc` files, and all that follows it.
#![no_main]

mod pipeline;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // An include would read whatever file the fuzzer happens to name.
    if !bytes.contains(&b'"') {
        pipeline::run(unravel::Input::parse("fuzz", bytes), bytes.len());
    }
});
