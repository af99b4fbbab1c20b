//! Coq accepts a certificate if it compiles, and rests on no assumption but those allowed.

use itertools::Itertools;

use super::{Failure, Run, Subject};
use crate::backends::Coq;

const FORBIDDEN: &str = "Admit Admitted Axiom Axioms Conjecture Context Declare Hypotheses Hypothesis Infix Load Notation \
    Parameter Parameters Redirect Unset Variable Variables admit";
const EXCLUDED_MIDDLE: [&str; 2] = ["classic", "Classical_Prop.classic"];
/// Each `Print Assumptions` walks all that it is asked about, so it is asked about many theorems at once.
const BATCH: usize = 200;

impl Run<'_> {
    pub(super) fn coq(&mut self, subject: Subject) -> Result<(), Failure> {
        let (text, interface) =
            (subject.text(&Coq::default(), self.derivation)?, Coq::interface(self.derivation));
        let mut source =
            format!("{text}\nLocal Set Warnings \"-abstract-large-number\".\nModule HA_audit.\n");
        for (index, batch) in interface.theorems.chunks(BATCH).enumerate() {
            let uses = batch
                .iter()
                .map(|(name, kind)| format!("  let _ : {kind} := @Certificate.{name} in\n"))
                .join("");
            source += &format!(
                "Module M{index}.\nDefinition uses :=\n{uses}  0.\nPrint Assumptions uses.\nEnd M{index}.\n"
            );
        }
        self.workspace.write("Certificate.v", &(source + "End HA_audit.\n"))?;
        let is_rocq = self.program.path().file_stem().is_some_and(|stem| stem == "rocq");
        let finished = self
            .program
            .run(&self.workspace, &["compile", "-q", "-noglob", "Certificate.v"][usize::from(!is_rocq)..])?;
        if finished.output.lines().any(|line| line.starts_with("Error")) {
            return Err(Failure::rejected(format!("Coq says no, with {}", finished.excerpt())));
        }
        let answers = finished
            .output
            .lines()
            .filter(|line| ["Closed under the global context", "Axioms:"].contains(&line.trim()))
            .count();
        if finished.code != 0 || answers != interface.theorems.len().div_ceil(BATCH) {
            return Err(Failure::no_verdict(format!(
                "Coq ended without a verdict, with {}",
                finished.excerpt()
            )));
        }
        self.audits.extend(["it compiles", "each theorem has its stated type"].map(str::to_owned));
        // Each assumption starts a line under this heading, and its type may run on into indented ones.
        let lines = finished.output.lines().skip_while(|line| *line != "Axioms:");
        let entries = lines.filter(|line| {
            !line.starts_with(' ') && !["Axioms:", "Closed under the global context"].contains(line)
        });
        self.audit_axioms(
            "Print Assumptions",
            &entries.filter_map(|line| line.split_whitespace().next()).collect_vec(),
            &EXCLUDED_MIDDLE,
        )?;
        self.audit_text(&text, &[("(*", "*)")], FORBIDDEN, &interface)
    }
}
