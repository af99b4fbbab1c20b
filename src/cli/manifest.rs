//! The manifest of an export: what went in, what came out, and what the checkers said.

use std::path::{Path, PathBuf};

use itertools::Itertools;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use super::arguments::{PARALLEL_EDGES, TRACES, word};
use super::folders::{Certificate, Folder};
use super::outcome::Outcome;
use super::present::verification_json;
use super::runner::Runner;
use crate::backends::{self, Coq, UserModules};
use crate::diagnostic::Error;
use crate::front::read_file;
use crate::kernel::Derivation;
use crate::verify::Checker;

/// What an export writes, and the user's modules that it speaks of.
pub(super) struct Written<'w> {
    pub(super) certificates: &'w [Certificate],
    pub(super) folders: &'w [Folder],
    pub(super) modules: &'w UserModules,
}

/// Where an input came from.
pub(super) struct Origin {
    /// Of the file itself, if a manifest needs it.
    pub(super) hash: Option<String>,
    pub(super) included: Vec<PathBuf>,
}

pub(super) fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).join("")
}

fn file_json(path: &Path, bytes: &[u8]) -> Value {
    json!({"path": path.display().to_string(), "sha256": sha256(bytes)})
}

fn certificate_json(certificate: &Certificate) -> Value {
    let mut entry = file_json(&certificate.path, certificate.text.as_bytes());
    entry["format"] = certificate.format.name.into();
    entry
}

fn theorems_json(runner: &Runner, derivation: &Derivation, written: &Written) -> Result<Vec<Value>, Error> {
    let Written { certificates, folders, modules } = *written;
    let typed = |name: String, kind: &str| json!({"name": name, "type": kind.split_whitespace().join(" ")});
    let project =
        |checker: Checker| folders.iter().find(|folder| folder.checker == checker).map(|own| &own.project);
    let is_written =
        |checker: Checker| certificates.iter().any(|own| own.format.name == checker.profile().format);
    let origin = |checker: Checker| match project(checker) {
        Some(own) => backends::Origin::Project(&own.exports),
        None if is_written(checker) => backends::Origin::Beside { modules, audit: false },
        None => backends::Origin::Export,
    };
    let in_lean = runner.lean.interface(derivation, origin(Checker::Lean))?.theorems;
    let in_coq = Coq::default().interface(derivation, origin(Checker::Coq))?.theorems;
    let mut entries = Vec::new();
    for (theorem, lean, coq) in itertools::izip!(derivation.stated_theorems(), in_lean, in_coq) {
        let fact = derivation.fact(theorem.fact);
        let mut entry = json!({
            "name": fact.name,
            "statement": derivation.store().statement_text(&fact.statement),
            "logic": fact.logic.name(),
            "assumptions": fact.assumptions.iter().map(|&id| &derivation.fact(id).name).collect_vec(),
            "lean": typed(format!("{}.{}", runner.lean.namespace(), lean.restated.name), &lean.restated.text),
            "coq": typed(coq.restated.name, &coq.restated.text),
        });
        for Folder { checker, project, .. } in folders {
            let module = project.exports.module_of_theorem(&fact.name);
            entry[checker.profile().name]["module"] =
                module.map(|module| format!("{}.{module}", project.prefix)).into();
        }
        entries.push(entry);
    }
    Ok(entries)
}

pub(super) fn manifest(
    runner: &Runner,
    derivation: &Derivation,
    origin: &Origin,
    written: &Written,
    outcome: &Outcome,
) -> Result<String, Error> {
    let mut included = Vec::new();
    for path in &origin.included {
        included.push(file_json(path, &read_file(path)?));
    }
    let options = &runner.options;
    let manifest = json!({
        "manifest": 1,
        "unravel": env!("CARGO_PKG_VERSION"),
        "input": {"path": outcome.file, "sha256": origin.hash},
        "includes": included,
        "method": options.method.name(),
        "via": options.via_negative.then_some("negative"),
        "traces": word(&TRACES, options.traces),
        "parallel_edges": word(&PARALLEL_EDGES, options.parallel_edges),
        "theorems": theorems_json(runner, derivation, written)?,
        "certificates": written.certificates.iter().map(certificate_json).collect_vec(),
        "checkers": outcome.verifications.iter().map(verification_json).collect_vec(),
    });
    Ok(format!("{manifest:#}\n"))
}
