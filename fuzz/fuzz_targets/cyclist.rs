//! Fuzzes the reader of Cyclist's proofs, and all that follows it. A line `---` ends the definitions.
#![no_main]

mod pipeline;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (definitions, proof) = text.split_once("\n---\n").unwrap_or(("", text));
    let input = unravel::CyclistReader::new("defs", definitions).and_then(|reader| reader.parse("proof", proof));
    pipeline::run(input, text.len());
});
