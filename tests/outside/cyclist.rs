//! The trace graphs and the proofs of the Cyclist prover. They are no part of this project: `UNRAVEL_CYCLIST`
//! names a folder with `dumped.jsonl`, `tests/verdicts.tsv` and `proofs/index.tsv`, and the files that those list.

use itertools::Itertools;
use unravel::{CyclistReader, ErrorKind, Options};

use crate::support::{self, Batch, check, cyclist, read};

fn folder() -> String {
    std::env::var("UNRAVEL_CYCLIST").expect("UNRAVEL_CYCLIST names the folder")
}

struct Listed {
    name: String,
    proof: String,
    definitions: String,
    sequent: String,
    verdict: String,
}

fn listed_proofs() -> Vec<Listed> {
    let in_folder = |name: &str| read(format!("{}/proofs/{name}", folder()));
    let listed = |line: &str| {
        let (name, definitions, sequent, verdict) = line.split('\t').collect_tuple().unwrap();
        Listed {
            name: name.to_owned(),
            proof: in_folder(name),
            definitions: in_folder(definitions),
            sequent: sequent.to_owned(),
            verdict: verdict.to_owned(),
        }
    };
    in_folder("index.tsv").lines().skip(1).map(listed).collect()
}

#[test]
fn each_proof_gets_its_verdict_and_both_checkers_accept_the_good_ones() {
    let mut batch = Batch::default();
    for Listed { name, proof, definitions, sequent, verdict } in listed_proofs() {
        let checked = cyclist::check(&definitions, &proof, &Options::default()).unwrap();
        if !verdict.starts_with("either") {
            assert_eq!(
                checked.verdicts()[0].failure,
                (verdict == "rejected").then_some(ErrorKind::Rejected),
                "{name}"
            );
        }
        if checked.is_accepted() {
            let as_asked =
                CyclistReader::new("defs", definitions).unwrap().expecting(&sequent).parse(&name, proof);
            assert_eq!(as_asked.is_err(), verdict.contains("rejected with --sequent"), "{name}");
            batch.add_with(&checked.translate().unwrap(), "", "Print Assumptions goal.");
        }
    }
    let ran = support::coq(&batch.coq).expect(0, &[]);
    assert_eq!(ran.out, "Closed under the global context\n".repeat(batch.count));
    assert!(batch.count > 0 && !batch.lean.contains("Classical"));
    support::lean(&batch.lean).expect_silence();
}

#[test]
fn a_mutant_of_a_good_proof_is_rejected_or_coq_accepts_it() {
    let mut batch = Batch::default();
    let mut random = fastrand::Rng::with_seed(16);
    let good = listed_proofs().into_iter().filter(|listed| listed.verdict == "accepted");
    let rejected: usize =
        good.map(|own| cyclist::mutate(&own.definitions, &own.proof, 6, &mut random, &mut batch)).sum();
    println!("{rejected} mutants are rejected, and {} accepted", batch.count);
    assert!(rejected > batch.count && batch.count > 0);
    batch.coq_accepts();
}

#[test]
fn our_verdict_is_cyclist_s_and_coq_accepts_every_sound_graph() {
    let folder = folder();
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
            if batch.count % 5 == 0 {
                sample.add(&derivation);
            }
        }
    }
    println!("{} graphs, {} of them sound, in {} bytes of Coq", graphs.len(), batch.count, batch.coq.len());
    assert!(0 < batch.count && batch.count < graphs.len());
    batch.coq_accepts();
    // Lean is slower, and gets the same terms.
    support::lean(&sample.lean).expect_silence();
}
