//! Lean accepts a certificate if it is silent about it, and lists no axiom but those allowed.

use itertools::Itertools;

use super::process::Finished;
use super::{Failure, Run, Subject};
use crate::backends::Lean;

const FORBIDDEN: &str = "admit attribute axiom by_elab elab elab_rules export import infix infixl infixr instance macro \
    macro_rules notation opaque open postfix prefix run_cmd run_elab run_meta run_tac sorry sorryAx syntax unif_hint unsafe \
    variable by #";
const HIDDEN: [(&str, &str); 3] = [("--", "\n"), ("/-", "-/"), ("«", "»")];
const EXCLUDED_MIDDLE: [&str; 3] = ["propext", "Classical.choice", "Quot.sound"];

impl Run<'_> {
    pub(super) fn lean(&mut self, backend: &Lean, subject: Subject) -> Result<(), Failure> {
        let (text, interface) = (subject.text(backend, self.derivation)?, Lean::interface(self.derivation));
        let names = interface
            .theorems
            .iter()
            .map(|theorem| format!("_root_.{}.{}", backend.namespace(), theorem.0))
            .collect_vec();
        let uses = names
            .iter()
            .zip(&interface.theorems)
            .map(|(name, theorem)| format!("example : {} :=\n  @{name}\n", theorem.1))
            .join("");
        let plain = format!("{text}\n{}", backend.enclose(uses));
        let run = |source: &str| -> Result<Finished, Failure> {
            self.workspace.write("Certificate.lean", source)?;
            self.program.run(&self.workspace, &["-DwarningAsError=true", "Certificate.lean"])
        };
        // The WebAssembly build takes every file for a `module`, where the command is an error.
        let audited = (!self.program.version.contains("wasm"))
            .then(|| {
                run(&format!(
                    "{plain}{}",
                    names.iter().map(|name| format!("#print axioms {name}\n")).join("")
                ))
            })
            .transpose()?
            .filter(|finished| !finished.output.contains("cannot use `#print axioms`"));
        let lists_axioms = audited.is_some();
        let finished = audited.map_or_else(|| run(&plain), Ok)?;
        let complains =
            ["error:", "error(", "warning:", "PANIC"].iter().any(|word| finished.output.contains(word));
        match (complains, finished.code) {
            (true, _) => return Err(Failure::rejected(format!("Lean says no, with {}", finished.excerpt()))),
            (false, 0) => self
                .audits
                .extend(["no error or warning", "each theorem has its stated type"].map(str::to_owned)),
            (false, _) => {
                return Err(Failure::no_verdict(format!(
                    "Lean failed without a verdict, with {}",
                    finished.excerpt()
                )));
            }
        }
        if lists_axioms {
            let lists = finished
                .output
                .split("depends on axioms: [")
                .skip(1)
                .filter_map(|rest| Some(rest.split_once(']')?.0))
                .collect_vec();
            if lists.len() + finished.output.matches("does not depend on any axioms").count() != names.len() {
                return Err(Failure::no_verdict(format!(
                    "Lean did not list the axioms of each theorem, with {}",
                    finished.excerpt()
                )));
            }
            self.audit_axioms(
                "#print axioms",
                &lists.iter().flat_map(|list| list.split(',')).map(str::trim).collect_vec(),
                &EXCLUDED_MIDDLE,
            )?;
        } else {
            self.skipped.push("`#print axioms`, which this build of Lean refuses".to_owned());
        }
        // These are no keywords, so the user may have chosen one as a name.
        let doors = ["Classical", "propext", "Quot", "funext"]
            .into_iter()
            .filter(|word| self.derivation.store().find_name(word).is_none());
        let forbidden =
            [FORBIDDEN].into_iter().chain(doors.filter(|_| !self.derivation.is_classical())).join(" ");
        self.audit_text(&text, &HIDDEN, &forbidden, &interface)
    }
}
