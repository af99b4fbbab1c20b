//! Fuzzes the reader of trace graphs, and all that follows it.
#![no_main]

mod pipeline;

libfuzzer_sys::fuzz_target!(|text: &str| {
    pipeline::run(unravel::TraceGraph::from_json(text).and_then(unravel::Input::from_graph), text.len());
});
