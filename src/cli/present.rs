//! Outcomes as text and as JSON.

use std::fmt::Write;

use itertools::Itertools;
use serde_json::{Value, json};

use super::outcome::Outcome;
use super::streams::{Transcript, print, stderr_has_colour};
use crate::Verdict;
use crate::diagnostic::{Diagnostic, ErrorKind};
use crate::search::Statistics;
use crate::verify::Verification;

fn status(failure: Option<ErrorKind>) -> &'static str {
    match failure {
        None => "accepted",
        Some(ErrorKind::Rejected) => "rejected",
        Some(ErrorKind::Usage) => "error",
        Some(ErrorKind::NoVerdict) => "no verdict",
    }
}

fn diagnostics_json(diagnostics: &[Diagnostic]) -> Value {
    let entry = |diagnostic: &Diagnostic| {
        let place = diagnostic.place();
        let mut entry = json!({
            "severity": if diagnostic.kind().is_some() { "error" } else { "warning" },
            "code": diagnostic.code(),
            "message": diagnostic.message(),
            "file": place.map(|place| &place.file),
            "line": place.map(|place| place.line),
            "column": place.map(|place| place.column),
            "source": place.map(|place| &place.text),
            "notes": diagnostic.notes(),
        });
        if let Some(values) = diagnostic.counterexample() {
            entry["counterexample"] = values.iter().cloned().collect();
        }
        entry
    };
    diagnostics.iter().map(entry).collect()
}

pub(super) fn verification_json(verification: &Verification) -> Value {
    json!({
        "checker": verification.checker.profile().name,
        "version": verification.version,
        "status": status(verification.failure.as_ref().map(|failure| failure.kind)),
        "audits": verification.audits,
        "skipped": verification.skipped(),
        "message": verification.failure.as_ref().map(|failure| &failure.message),
    })
}

fn statistics_json(statistics: &Statistics) -> Value {
    let sources = statistics.sources.iter().map(|(source, own)| {
        (source.name(), json!({ "guessed": own.guessed, "proved": own.proved, "used": own.used }))
    });
    json!({ "work": statistics.work, "sources": sources.collect::<Value>() })
}

fn verdict_json(verdict: &Verdict) -> Value {
    let mut entry = json!({
        "name": verdict.theorem,
        "statement": verdict.statement,
        "status": status(verdict.failure),
        "diagnostics": diagnostics_json(&verdict.diagnostics),
    });
    if let Some(statistics) = &verdict.search {
        entry["search"] = statistics_json(statistics);
    }
    entry
}

fn outcome_json(outcome: &Outcome) -> Value {
    let mut entry = json!({
        "file": outcome.file,
        "status": status(outcome.failure()),
        "theorems": outcome.verdicts.iter().map(verdict_json).collect_vec(),
        "diagnostics": diagnostics_json(&outcome.diagnostics),
        "checkers": outcome.verifications.iter().map(verification_json).collect_vec(),
        "written": outcome.written,
    });
    if let Some(text) = &outcome.text {
        entry["text"] = json!(text);
    }
    if let Some(reports) = &outcome.reports {
        entry["report"] = json!(reports);
    }
    entry
}

pub(super) fn present_json(outcomes: &[Outcome], failure: Option<ErrorKind>) -> Result<(), Diagnostic> {
    let all = json!({
        "status": status(failure),
        "exit_code": failure.map_or(0, ErrorKind::exit_code),
        "files": outcomes.iter().map(outcome_json).collect_vec(),
    });
    print(&format!("{all:#}\n"))
}

fn write_summary(outcome: &Outcome, out: &mut String) {
    let file = &outcome.file;
    for verdict in &outcome.verdicts {
        _ = writeln!(out, "{file}: {}: {}", verdict.theorem, status(verdict.failure));
        if outcome.shows_statements {
            _ = writeln!(out, "  statement: {}", verdict.statement);
        }
    }
    for verification in &outcome.verifications {
        let status = status(verification.failure.as_ref().map(|failure| failure.kind));
        let version = verification.version.as_deref().unwrap_or("not run");
        _ = writeln!(out, "{file}: --{}: {status} ({version})", verification.checker.profile().name);
        out.extend(verification.audits.iter().map(|audit| format!("  checked: {audit}\n")));
        out.extend(verification.skipped().iter().map(|audit| format!("  not checked: {audit}\n")));
    }
    out.extend(outcome.written.iter().map(|path| format!("wrote {path}\n")));
}

/// With `stdout_is_taken`, only the checkers' verdicts are printed, and on standard error.
pub(super) fn present_text(outcomes: &[Outcome], stdout_is_taken: bool) -> Result<(), Diagnostic> {
    let colour = stderr_has_colour();
    let mut transcript = Transcript::new();
    for outcome in outcomes {
        for diagnostic in outcome.all_diagnostics() {
            _ = writeln!(transcript.errors(), "{}", diagnostic.render(colour));
        }
        for verification in &outcome.verifications {
            if let Some(failure) = &verification.failure {
                let checker = verification.checker.profile().name;
                _ = writeln!(
                    transcript.errors(),
                    "error: {}: --{checker}: {}",
                    outcome.file,
                    failure.message
                );
            }
        }
        if !stdout_is_taken {
            write_summary(outcome, transcript.output());
        } else if outcome.shows_statements || !outcome.verifications.is_empty() {
            write_summary(outcome, transcript.errors());
        }
    }
    transcript.finish()
}
