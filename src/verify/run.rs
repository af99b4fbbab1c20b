//! One checker at work on one derivation, and what the audits in Lean and in Coq share.

use crate::backends::{RestatedTheorem, RestatedType};
use std::borrow::Cow;

use itertools::Itertools;

use super::failure::Failure;
use super::process::{Program, Workspace};
use crate::backends::{Backend, Interface, Module, Origin, Project, Restated, UserModules};
use crate::diagnostic::Error;
use crate::kernel::Derivation;
use crate::logic::Logic;
use crate::support::Map;

/// What a checker is to read.
#[derive(Clone, Copy)]
pub(crate) enum Subject<'s> {
    /// Certificates exported afresh, for every theorem.
    Everything,
    /// This text, which must prove the derivation's statements.
    Certificate(&'s str),
    /// This text, which has been exported to speak of the user's modules.
    Beside(&'s str, &'s UserModules),
    /// These modules, which together must.
    Project(&'s Project),
}

impl<'s> Subject<'s> {
    /// What is to be compiled, in order. A certificate by itself is the module `Certificate`.
    pub(super) fn modules(
        self,
        backend: &dyn Backend,
        derivation: &Derivation,
    ) -> Result<Cow<'s, [Module]>, Error> {
        let body = match self {
            Subject::Everything => backend.export(derivation)?,
            Subject::Certificate(text) | Subject::Beside(text, _) => text.to_owned(),
            Subject::Project(project) => return Ok(Cow::Borrowed(&project.modules)),
        };
        Ok(Cow::Owned(vec![Module { name: "Certificate".to_owned(), header: String::new(), body }]))
    }

    pub(crate) fn origin(self) -> Origin<'s> {
        match self {
            Subject::Everything => Origin::Export,
            Subject::Certificate(text) => Origin::Given(text),
            Subject::Beside(_, modules) => Origin::Beside { modules, audit: true },
            Subject::Project(project) => Origin::Project(&project.exports),
        }
    }

    pub(super) fn project(self) -> Option<&'s Project> {
        match self {
            Subject::Project(project) => Some(project),
            Subject::Everything | Subject::Certificate(_) | Subject::Beside(..) => None,
        }
    }

    pub(super) fn user_modules(self) -> Option<&'s UserModules> {
        if let Subject::Beside(_, modules) = self { Some(modules) } else { None }
    }
}

pub(super) struct Run<'r> {
    pub(super) program: &'r Program,
    pub(super) workspace: Workspace,
    pub(super) derivation: &'r Derivation,
    /// Whether the checker must find modules of the user's.
    pub(super) imports_modules: bool,
    /// What was established, in a few words each.
    pub(super) audits: &'r mut Vec<String>,
    pub(super) uncovered: &'r mut Vec<String>,
}

impl Run<'_> {
    pub(super) fn note_conversions(&mut self, interface: &Interface) {
        self.audits.push("each definition converts to that of the source".to_owned());
        if !interface.bindings.is_empty() {
            self.audits.push("what is bound has the source's constructors, cases or rules".to_owned());
        }
        self.audits.push("each theorem has its stated type".to_owned());
    }

    pub(super) fn note_axioms(&mut self, command: &str, lists_any: bool) {
        let listed =
            if lists_any { "excluded middle alone, and only for classical theorems" } else { "no axiom" };
        self.audits.push(format!("`{command}` lists {listed}"));
    }

    /// The checker lists only the axioms that a theorem uses, but whoever imports the file gets the others too.
    pub(super) fn refuse_declared_axiom(&mut self, declaring: Option<&str>) -> Result<(), Failure> {
        if let Some(word) = declaring {
            return Err(Failure::rejected(format!("the certificate holds `{word}`, which none may")));
        }
        self.audits.push("the text declares no axiom".to_owned());
        Ok(())
    }
}

/// What a checker has said of a certificate, after the binding that its error is about, if any.
pub(super) fn rejection(interface: &Interface, text: &str, line: Option<usize>, said: String) -> Failure {
    match line.and_then(|line| wrong_binding(interface, text, line)) {
        Some(complaint) => Failure::rejected(format!("{complaint}: {said}")),
        None => Failure::rejected(said),
    }
}

/// What is wrong with a binding, if an error on some line of a certificate is in a declaration for one.
fn wrong_binding<'i>(interface: &'i Interface, text: &str, line: usize) -> Option<&'i str> {
    const BEFORE_A_NAME: [&str; 6] = ["def", "theorem", "Definition", "Fixpoint", "Theorem", "Notation"];
    let lines = text.lines().take(line).collect_vec();
    let words = lines.iter().rev().map(|line| line.split_whitespace().tuple_windows());
    let (keyword, declared) = words.flatten().find(|(word, _)| BEFORE_A_NAME.contains(word))?;
    let is_meant = |name: &str| match keyword {
        "Notation" => name.split_once('.').is_some_and(|(_, alias)| alias == declared),
        _ => name == declared,
    };
    interface.bindings.iter().find(|(name, _)| is_meant(name)).map(|(_, complaint)| complaint.as_str())
}

pub(super) fn refuse_words(words: &[&str], refused: &[&str], reason: &str) -> Result<(), Failure> {
    match words.iter().find(|word| refused.contains(word)) {
        Some(word) => Err(Failure::rejected(format!("the certificate holds `{word}`, {reason}"))),
        None => Ok(()),
    }
}

/// The first axiom that a logic does not allow.
pub(super) fn stray_axiom<'a>(listed: &[&'a str], logic: Logic, excluded_middle: &[&str]) -> Option<&'a str> {
    listed.iter().copied().find(|axiom| logic == Logic::Intuitionistic || !excluded_middle.contains(axiom))
}

pub(super) fn refuse_axiom(command: &str, axiom: &str, theorem: &Restated, logic: Logic) -> Failure {
    Failure::rejected(format!(
        "`{command}` lists `{axiom}`, which is not allowed in the {} theorem `{}`",
        logic.name(),
        theorem.source_name
    ))
}

/// A file that knows what an error on each of its lines means.
#[derive(Default)]
pub(super) struct AuditFile {
    pub(super) text: String,
    lines: usize,
    complaints: Map<usize, String>,
}

impl AuditFile {
    pub(super) fn add(&mut self, lines: &str) {
        self.text += lines;
        self.text.push('\n');
        self.lines += lines.matches('\n').count() + 1;
    }

    pub(super) fn compare_definition(&mut self, definition: &Restated, line: &str) {
        self.add(line);
        let complaint =
            format!("the certificate lacks the source's definition of `{}`", definition.source_name);
        self.complaints.insert(self.lines, complaint);
    }

    pub(super) fn compare_theorem(&mut self, theorem: &RestatedTheorem, line: &str) {
        if theorem.is_computed {
            return self.compare_definition(&theorem.restated, line);
        }
        self.add(line);
        let complaint = format!(
            "the certificate lacks the theorem `{}` as the source states it",
            theorem.restated.source_name
        );
        self.complaints.insert(self.lines, complaint);
    }

    pub(super) fn compare_datatype(&mut self, datatype: &RestatedType, line: &str) {
        self.add(line);
        let complaint = format!(
            "the certificate lacks the type `{}` with the source's constructors",
            datatype.claim.source_name
        );
        self.complaints.insert(self.lines, complaint);
    }

    /// `None` for a line that compares nothing.
    pub(super) fn complaint(&self, line: usize) -> Option<&str> {
        self.complaints.get(&line).map(String::as_str)
    }
}
