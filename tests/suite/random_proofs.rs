//! Seeded random pre-proofs, against the plain size-change closure, the kernel and the checkers.

use itertools::Itertools;
use unravel::backends::{Backend, Coq};
use unravel::{Checked, Method, Options, Stage, Traces};

use crate::support::closure::{Edge, is_sound};
use crate::support::random::{PreProof, Style};
use crate::support::{Batch, check, options, run, translate};

/// Asserts that the cycle of a rejection is one, and that going round it forever has no progressing trace.
fn assert_cycle_is_bad(checked: &Checked, edges: &[Edge]) {
    let errors = &checked.verdicts()[0].diagnostics;
    let message =
        errors.iter().find(|error| error.code() == "trace").unwrap_or_else(|| panic!("{errors:?}")).message();
    let steps = message
        .rsplit(": ")
        .next()
        .unwrap()
        .split(" -> ")
        .map(|label| label[1..].parse::<u64>().unwrap())
        .collect_vec();
    assert_eq!(steps.first(), steps.last());
    let length = steps.len() as u64 - 1;
    let link = |(index, (&from, &to))| {
        (
            index,
            (index + 1) % length,
            edges.iter().find(|edge| (edge.0, edge.1) == (from, to)).unwrap().2.clone(),
        )
    };
    assert!(!is_sound(&(0..).zip(steps.iter().tuple_windows()).map(link).collect_vec()), "{message}");
}

/// The texts of the sound ones, once each verdict has agreed with the oracle.
fn sound_proofs(seeds: u64, traces: Traces, on_data: bool) -> Vec<String> {
    let mut options = Options::default();
    options.traces = traces;
    let sound = (0..seeds).filter_map(|seed| {
        let proof = PreProof::new(
            seed,
            Style { general: traces == Traces::General, classical: seed % 3 == 0, quantifiers: 0, on_data },
        );
        let edges = if traces == Traces::Fixed { proof.fixed_traces() } else { proof.general_traces() };
        let checked = check(&proof.text(), &options);
        if checked.is_accepted() && !is_sound(&edges) {
            // The oracle knows no proved arcs, so the kernel must confirm those.
            assert!(traces == Traces::General, "seed {seed}:\n{}", proof.text());
            checked
                .translate_with_types()
                .unwrap_or_else(|error| panic!("seed {seed}: {error}\n{}", proof.text()));
            return None;
        }
        assert_eq!(checked.is_accepted(), is_sound(&edges), "seed {seed}:\n{}", proof.text());
        if !checked.is_accepted() {
            assert_cycle_is_bad(&checked, &edges);
        }
        checked.is_accepted().then(|| proof.text())
    });
    let sound = sound.collect_vec();
    assert!(
        (seeds / 10..seeds * 9 / 10).contains(&(sound.len() as u64)),
        "{} of {seeds} are sound",
        sound.len()
    );
    sound
}

fn statement(derivation: &unravel::kernel::Derivation) -> String {
    let certificate = Coq::default().export(derivation).unwrap();
    certificate.split("Theorem s0").nth(1).unwrap().split("Proof.").next().unwrap().to_owned()
}

/// Takes each proof through both methods and every stage. Some of the certificates go to the checkers.
fn translate_all(proofs: &[String], for_checkers: usize) {
    let (mut batch, mut fixed, mut unfolded) = (Batch::default(), Options::default(), 0);
    fixed.traces = Traces::Fixed;
    for (index, text) in proofs.iter().enumerate() {
        let mut paper = options(Method::Paper);
        (paper.via_negative, paper.budgets.unfold) = (index % 2 == 0, 10_000);
        let direct = translate(text, &Options::default());
        let by_paper = match check(text, &paper).translate_with_types() {
            Ok(derivation) => derivation,
            Err(error) => {
                assert!(error.to_string().contains("--unfold-budget"), "{error}\n{text}");
                continue;
            }
        };
        unfolded += 1;
        assert_eq!(statement(&direct), statement(&by_paper));
        let stage = [Stage::Cha, Stage::Normal, Stage::Ha, Stage::Induction][index % 4];
        let printed = check(text, &Options::default()).stage_text(stage).unwrap();
        let again = check(&printed, &fixed);
        let errors = again.verdicts().iter().flat_map(|verdict| &verdict.diagnostics).collect_vec();
        assert!(again.is_accepted(), "{errors:?} in the stage {stage:?} of\n{text}");
        if batch.count < for_checkers
            && (100..1_500).contains(&by_paper.theorems().last().unwrap().steps.len())
        {
            batch.add(&direct);
            batch.add(&by_paper);
        }
    }
    assert!(
        10 * unfolded >= 8 * proofs.len(),
        "only {unfolded} of {} unfold within the budget",
        proofs.len()
    );
    assert!(batch.count >= for_checkers);
    batch.both_accept();
}

mod with_checkers {
    use super::*;

    #[test]
    fn fixed_traces_agree_with_the_closure_and_every_translation_is_accepted() {
        let proofs = sound_proofs(700, Traces::Fixed, false);
        let shape = |text: &&String| {
            run("report", text, &["--json"]).json()["files"][0]["report"][0]["components"]
                .as_array()
                .unwrap()
                .clone()
        };
        let components = proofs.iter().take(150).flat_map(|text| shape(&text)).collect_vec();
        assert!(
            components.iter().filter(|component| !component["inside"].is_null()).count() >= 5,
            "too few nested cycles"
        );
        assert!(
            components.iter().filter(|component| component["heads"].as_array().unwrap().len() > 1).count()
                >= 5,
            "too few interleaved cycles"
        );
        translate_all(&proofs, 30);
    }

    #[test]
    fn general_traces_agree_with_the_closure_and_every_reduction_is_accepted() {
        let mut fixed = Options::default();
        fixed.traces = Traces::Fixed;
        let mut proofs = sound_proofs(600, Traces::General, false);
        proofs.retain(|text| !check(text, &fixed).is_accepted());
        assert!(proofs.len() >= 50, "only {} need general traces", proofs.len());
        translate_all(&proofs, 12);
    }

    #[test]
    fn both_kinds_of_trace_on_data_agree_with_the_closure_and_every_translation_is_accepted() {
        let proofs = [Traces::Fixed, Traces::General].map(|traces| sound_proofs(120, traces, true));
        translate_all(&proofs.concat(), 10);
    }
}
