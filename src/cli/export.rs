//! The command `export`, and its manifest.

use std::path::{Path, PathBuf};

use itertools::Itertools;
use rayon::prelude::*;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use super::arguments::{Export, METHODS, TRACES, word};
use super::commands::Runner;
use super::outcome::{Outcome, verification_json};
use super::outputs::{self, is_standard};
use crate::Checked;
use crate::backends::{Backend, Coq, Tptp, Tstp};
use crate::diagnostic::{Diagnostic, Error, Problem};
use crate::kernel::Derivation;
use crate::syntax::read_file;
use crate::verify::{Checker, Subject};

pub(super) fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).join("")
}

struct Certificate<'c> {
    /// As in its flag.
    format: &'static str,
    path: &'c Path,
    text: String,
}

impl Runner {
    /// `inputs` is the hash of the file, if a manifest needs it, and the files that it includes.
    pub(super) fn export(
        &self,
        export: &Export,
        checked: Checked,
        inputs: (Option<String>, &[PathBuf]),
        outcome: &mut Outcome,
    ) -> Result<(), Error> {
        let derivation = self.stage("translating", outcome, || checked.translate())?;
        let problem = export.tptp.as_deref().filter(|path| !is_standard(path)).and_then(Path::file_name);
        let tstp = problem.map_or_else(Tstp::default, |name| Tstp::citing(&name.to_string_lossy()));
        let backends: [(&str, &Option<PathBuf>, &(dyn Backend + Sync)); 4] = [
            ("lean", &export.lean, &self.lean),
            ("coq", &export.coq, &Coq::default()),
            ("tptp", &export.tptp, &Tptp::default()),
            ("tstp", &export.tstp, &tstp),
        ];
        let certificates: Vec<Certificate> = self.stage("exporting", outcome, || {
            let wanted = backends
                .par_iter()
                .filter_map(|&(format, path, backend)| Some((format, path.as_deref()?, backend)));
            wanted
                .map(|(format, path, backend)| {
                    Ok(Certificate { format, path, text: backend.export(&derivation)? })
                })
                .collect::<Result<_, Error>>()
        })?;
        outcome.diagnostics.extend(export.coq.as_deref().and_then(module_name_warning));
        if export.verify {
            let text = |format: &str| {
                certificates
                    .iter()
                    .find(|certificate| certificate.format == format)
                    .map(|certificate| certificate.text.as_str())
            };
            // A problem is checked by the derivation that solves it.
            let solution = (export.tptp.is_some() && export.tstp.is_none())
                .then(|| tstp.export(&derivation))
                .transpose()?;
            let texts = [text("lean"), text("coq"), text("tstp").or(solution.as_deref())];
            let runs = Checker::ALL
                .into_iter()
                .zip(texts)
                .filter_map(|(checker, text)| Some((checker, Subject::Certificate(text?))));
            self.run_checkers(&derivation, &runs.collect_vec(), outcome);
            if outcome.failure().is_some() {
                return Ok(());
            }
        }
        let manifest = export
            .manifest
            .as_deref()
            .map(|path| Ok::<_, Error>((path, self.manifest(&derivation, inputs, &certificates, outcome)?)));
        let files = certificates
            .into_iter()
            .map(|certificate| (certificate.path, certificate.text))
            .chain(manifest.transpose()?);
        outputs::write_all(&files.collect_vec(), outcome)
    }

    fn manifest(
        &self,
        derivation: &Derivation,
        (hash, included): (Option<String>, &[PathBuf]),
        certificates: &[Certificate],
        outcome: &Outcome,
    ) -> Result<String, Error> {
        let file =
            |path: &Path, bytes: &[u8]| json!({"path": path.display().to_string(), "sha256": sha256(bytes)});
        let included: Vec<Value> =
            included.iter().map(|path| read_file(path).map(|bytes| file(path, &bytes))).try_collect()?;
        let certificate = |certificate: &Certificate| {
            let mut entry = file(certificate.path, certificate.text.as_bytes());
            entry["format"] = certificate.format.into();
            entry
        };
        let facts = derivation.stated_theorems().map(|theorem| derivation.fact(theorem.fact));
        let typed =
            |(name, kind): (String, String)| json!({"name": name, "type": kind.split_whitespace().join(" ")});
        let theorems = itertools::izip!(
            facts,
            self.lean.interface(derivation).theorems,
            Coq::default().interface(derivation).theorems
        )
        .map(|(fact, lean, coq)| {
            json!({
                "name": fact.name,
                "statement": derivation.store().statement_text(&fact.statement),
                "logic": fact.logic.name(),
                "assumptions": fact.assumptions.iter().map(|&id| &derivation.fact(id).name).collect_vec(),
                "lean": typed((format!("{}.{}", self.lean.namespace(), lean.restated.name), lean.restated.text)),
                "coq": typed((coq.restated.name, coq.restated.text)),
            })
        });
        let manifest = json!({
            "manifest": 1,
            "unravel": env!("CARGO_PKG_VERSION"),
            "input": {"path": outcome.file, "sha256": hash},
            "includes": included,
            "method": word(&METHODS, self.options.method),
            "via": self.options.via_negative.then_some("negative"),
            "traces": word(&TRACES, self.options.traces),
            "theorems": theorems.collect_vec(),
            "certificates": certificates.iter().map(certificate).collect_vec(),
            "checkers": outcome.verifications.iter().map(verification_json).collect_vec(),
        });
        Ok(format!("{manifest:#}\n"))
    }
}

fn module_name_warning(path: &Path) -> Option<Diagnostic> {
    let name = path.file_name()?.to_string_lossy();
    let message = format!(
        "`{}` is no Coq module name, so `coqc` will not take this file",
        name.strip_suffix(".v")?.escape_debug()
    );
    let rule = "to compile it, give it a name of letters, digits and `_` that starts with a letter";
    (!Coq::is_module_name(name.strip_suffix(".v")?))
        .then(|| Diagnostic::new(Problem::Warning, message).note(rule))
}
