//! The trace graphs of the Cyclist prover. They are no part of this project: `UNRAVEL_CYCLIST` names
//! a folder with `dumped.jsonl`, and with `tests/*.json` and `tests/verdicts.tsv`.

#[path = "../suite/support/mod.rs"]
mod support;

use support::{Batch, check, read};
use unravel::Options;

#[test]
fn our_verdict_is_cyclist_s_and_coq_accepts_every_sound_graph() {
    let folder = std::env::var("UNRAVEL_CYCLIST").expect("UNRAVEL_CYCLIST names the folder");
    let (verdicts, dumped) =
        (read(format!("{folder}/tests/verdicts.tsv")), read(format!("{folder}/dumped.jsonl")));
    let tests = verdicts
        .lines()
        .filter_map(|line| line.split_once('\t'))
        .map(|(name, verdict)| (read(format!("{folder}/tests/{name}")), verdict == "sound"));
    let dumped = dumped.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    let graphs: Vec<(String, bool)> =
        tests.chain(dumped.map(|entry| (entry["graph"].to_string(), entry["sound"] == true))).collect();
    let mut batch = Batch::default();
    let mut sample = Batch::default();
    for (graph, is_sound) in &graphs {
        let checked = check(graph, &Options::default());
        assert_eq!(
            checked.verdicts()[0].failure,
            (!is_sound).then_some(unravel::ErrorKind::Rejected),
            "{graph}"
        );
        if *is_sound {
            let derivation = checked.translate().unwrap_or_else(|error| panic!("{error}\n{graph}"));
            batch.add(&derivation);
            if batch.count % 8 == 0 {
                sample.add(&derivation);
            }
        }
    }
    println!("{} graphs, {} of them sound, in {} bytes of Coq", graphs.len(), batch.count, batch.coq.len());
    assert!(0 < batch.count && batch.count < graphs.len());
    batch.coq_accepts();
    // Lean is far slower, and gets the same terms.
    support::lean(&sample.lean).expect_silence();
}
