//! Coq compiles the certificate, and then an audit. That states every definition and type before it
//! requires the certificate, and never imports it.

use itertools::Itertools;

use super::load_path::load_path;
use super::postulates::postulate;
use super::words::sentences;
use crate::backends::{Coq, Interface, Restated, RestatedType};
use crate::logic::Logic;
use crate::support::Map;
use crate::verify::checker::Checker;
use crate::verify::failure::Failure;
use crate::verify::process::Finished;
use crate::verify::run::{AuditFile, Run, Subject, refuse_axiom, refuse_words, rejection, stray_axiom};

/// The folder of the modules. The audit is outside it, so it takes the name of none.
const MODULES: &str = "modules";
const REACHING_OUT: [&str; 3] = ["Declare", "Load", "Redirect"];
/// An axiom of the certificate is printed after `Certificate.`, so it cannot pass for this.
const EXCLUDED_MIDDLE: [&str; 1] = ["Classical_Prop.classic"];
const MISSING_LIBRARY: [&str; 6] = [
    "Cannot find a physical path",
    "Unable to locate library",
    "Cannot find library",
    "cannot guess a path",
    "makes inconsistent assumptions",
    "bad version number",
];
/// Each `Print Assumptions` walks all that it is asked about, so it is asked about many theorems at once.
const BATCH: usize = 200;

/// Unlike a cast, this leaves no place for a coercion.
const EXACTLY: &str = "Definition exactly (A : Prop) (proof : A) (claim : Prop) (same : A = claim) : claim :=\n  \
    match same in _ = other return other with eq_refl => proof end.";

/// Theorems of one logic, by their indices.
struct Batch {
    logic: Logic,
    theorems: Vec<usize>,
}

fn batches(interface: &Interface) -> Vec<Batch> {
    let mut batches = Vec::new();
    for logic in [Logic::Intuitionistic, Logic::Classical] {
        let theorems = interface.theorems.iter().positions(|theorem| theorem.logic == logic).collect_vec();
        batches.extend(theorems.chunks(BATCH).map(|theorems| Batch { logic, theorems: theorems.to_vec() }));
    }
    batches
}

/// The compiled modules, and which of them has each name.
struct Libraries<'l> {
    prefix: &'l str,
    /// It requires all others.
    last: &'l str,
    homes: Map<&'l str, &'l str>,
}

impl Libraries<'_> {
    fn path(&self, name: &str) -> String {
        format!("{}.{}.{name}", self.prefix, self.homes.get(name).unwrap_or(&self.last))
    }

    fn theirs(&self, name: &str) -> String {
        format!("(@{})", self.path(name))
    }

    /// One of our own names, at the certificate's definitions.
    fn instantiated(&self, name: &str, restated: &Restated) -> String {
        let arguments =
            restated.mentions.iter().map(|mention| format!(" {}", self.theirs(&mention.path))).join("");
        format!("(@{name}{arguments})")
    }
}

/// Only an inductive type can be the argument of a fixed point, so no value is infinite. The user's may be a record,
/// which cannot be that either, and is theirs to choose.
fn datatype_line(libraries: &Libraries, index: usize, datatype: &RestatedType) -> String {
    let claim = libraries.instantiated(&format!("HA.datatype{index}"), &datatype.claim);
    let types = (0..datatype.parameters).map(|number| format!(" T{number}")).join("");
    let arm = |(name, fields): &(String, usize)| {
        format!(" | @{}{} => tt", libraries.path(name), " _".repeat(datatype.parameters + fields))
    };
    let (keyword, falling) = if datatype.is_bound { ("Definition", "") } else { ("Fixpoint", " {struct x}") };
    format!(
        "Definition typed{index} := {claim}. {keyword} covered{index}{types} (x : {}{types}){falling} : unit := match x with{} end.",
        libraries.theirs(&datatype.path),
        datatype.constructors.iter().map(arm).join("")
    )
}

fn audit_file(interface: &Interface, libraries: &Libraries, batches: &[Batch]) -> AuditFile {
    let mut file = AuditFile::default();
    if interface.has_integers {
        file.add(Coq::INTEGERS.trim_end());
    }
    file.add("Local Set Warnings \"-all\".\nLocal Open Scope list_scope.\nModule HA.");
    file.add(EXACTLY);
    for (index, definition) in interface.definitions.iter().enumerate() {
        file.add(&format!("Module D{index}.\nSection HA."));
        for mention in &definition.mentions {
            file.add(&format!("Variable {} : {}.", mention.name, mention.kind));
        }
        file.add(&format!("{}\nEnd HA.\nEnd D{index}.", definition.text));
    }
    for (index, theorem) in interface.theorems.iter().enumerate() {
        let Restated { text, .. } = &theorem.restated;
        file.add(&format!("Definition claim{index}{} : Prop :=\n  ({text}).", theorem.restated.binders()));
    }

    for (index, RestatedType { claim, .. }) in interface.datatypes.iter().enumerate() {
        file.add(&format!("Definition datatype{index}{} : Prop :=\n  ({}).", claim.binders(), claim.text));
    }
    file.add(&format!("End HA.\nRequire {}.{}.", libraries.prefix, libraries.last));
    for (index, datatype) in interface.datatypes.iter().enumerate() {
        file.compare_datatype(datatype, &datatype_line(libraries, index, datatype));
    }
    for (index, definition) in interface.definitions.iter().enumerate() {
        let name = &definition.name;
        let theirs = libraries.theirs(name);
        let ours = libraries.instantiated(&format!("HA.D{index}.{name}"), definition);
        // With anything else unfolded first, Coq might compute the terms of the definition.
        let both = format!("HA.D{index}.{name} {}", libraries.path(name));
        let line = format!(
            "Local Strategy expand [{both}]. Definition same{index} : @eq _ {ours} {theirs} := @eq_refl _ {ours}. \
            Local Strategy transparent [{both}]."
        );
        file.compare_definition(definition, &line);
    }
    for (index, theorem) in interface.theorems.iter().enumerate() {
        let claim = libraries.instantiated(&format!("HA.claim{index}"), &theorem.restated);
        let theirs = libraries.theirs(&theorem.restated.name);

        let line = if theorem.is_computed {
            format!("Definition checked{index} : {claim} := @eq_refl _ _.")
        } else {
            format!("Definition checked{index} := @HA.exactly _ {theirs} {claim} (@eq_refl Prop {claim}).")
        };
        file.compare_theorem(theorem, &line);
    }
    for (index, batch) in batches.iter().enumerate() {
        let uses = batch.theorems.iter().map(|theorem| format!("  let _ := checked{theorem} in\n")).join("");
        file.add(&format!("Definition batch{index} :=\n{uses}  tt.\nPrint Assumptions batch{index}."));
    }
    file
}

/// What each `Print Assumptions` lists. An entry starts a line, and may run on into indented ones.
fn listed_assumptions(output: &str) -> Vec<Vec<&str>> {
    let mut answers: Vec<Vec<&str>> = Vec::new();
    for line in output.lines().filter(|line| !line.starts_with(' ')) {
        if ["Closed under the global context", "Axioms:"].contains(&line.trim()) {
            answers.push(Vec::new());
        } else if let Some(answer) = answers.last_mut() {
            answer.extend(line.split_whitespace().next());
        }
    }
    answers
}

fn has_error(finished: &Finished) -> bool {
    finished.output.lines().any(|line| line.starts_with("Error"))
}

fn line_of_error(finished: &Finished) -> Option<usize> {
    let (before, _) = finished.output.split_once("\nError")?;
    let (_, place) = before.rsplit_once("\", line ")?;
    place.split(',').next()?.parse().ok()
}

fn no_verdict(finished: &Finished) -> Failure {
    Failure::no_verdict(format!("Coq ended without a verdict, with {}", finished.excerpt()))
}

impl Run<'_> {
    pub(in crate::verify) fn coq(&mut self, subject: Subject) -> Result<(), Failure> {
        let modules = subject.modules(&Coq::default(), self.derivation)?;
        let project = subject.project();
        let libraries = Libraries {
            prefix: project.map_or("Checked", |project| &project.prefix),
            last: &modules[modules.len() - 1].name,
            homes: project.map(|project| project.exports.homes()).unwrap_or_default(),
        };
        let sentences = modules.iter().flat_map(|module| sentences(&module.body)).collect_vec();
        refuse_words(&sentences.concat(), &REACHING_OUT, "which acts outside the file")?;
        let interface = Coq::default().interface(self.derivation, subject.origin())?;
        for module in modules.iter() {
            let text = module.text();
            let finished = self.compile_coq(&libraries, &format!("{MODULES}/{}.v", module.name), &text)?;
            if has_error(&finished) {
                let said = format!("Coq says no, with {}", finished.excerpt());
                return Err(rejection(&interface, &text, line_of_error(&finished), said));
            }
            if finished.code != 0 {
                return Err(no_verdict(&finished));
            }
        }
        let lists_any = self.audit_in_coq(&interface, &libraries, &batches(&interface))?;
        self.audits.push("it compiles".to_owned());
        self.note_conversions(&interface);
        self.note_axioms("Print Assumptions", lists_any);
        self.refuse_declared_axiom(postulate(&sentences))
    }

    fn compile_coq(&self, libraries: &Libraries, file: &str, text: &str) -> Result<Finished, Failure> {
        self.workspace.write(file, text)?;
        let of_the_user = if self.imports_modules { load_path()? } else { Vec::new() };
        let mut arguments = vec!["-q", "-noglob"];
        arguments.extend(of_the_user.iter().map(String::as_str));
        arguments.extend(["-Q", MODULES, libraries.prefix, file]);
        if self.program.path().file_stem().is_some_and(|stem| stem == "rocq") {
            arguments.insert(0, "compile");
        }
        let finished = self.program.run_in(&self.workspace, &arguments)?;
        let unwrapped = finished.output.split_whitespace().join(" ");
        if finished.code != 0 && MISSING_LIBRARY.iter().any(|sign| unwrapped.contains(sign)) {
            if self.imports_modules {
                return Err(Failure::no_verdict(format!(
                    "Coq cannot load a module of `--import`; compile it, and have its folder be this one, or in \
                    `_CoqProject` or COQPATH\nCoq ends with {}",
                    finished.excerpt()
                )));
            }
            let cause =
                "Coq cannot load a library; Rocq 9 has its standard library in the package `rocq-stdlib`";
            return Err(Checker::Coq.unusable(cause, &finished.excerpt()));
        }
        if finished.code != 0 && unwrapped.contains("Anomaly \"") {
            return Err(no_verdict(&finished));
        }
        Ok(finished)
    }

    /// Returns whether any theorem uses excluded middle.
    fn audit_in_coq(
        &self,
        interface: &Interface,
        libraries: &Libraries,
        batches: &[Batch],
    ) -> Result<bool, Failure> {
        let file = audit_file(interface, libraries, batches);
        let finished = self.compile_coq(libraries, "HA_Audit.v", &file.text)?;
        if let Some(complaint) = line_of_error(&finished).and_then(|line| file.complaint(line)) {
            return Err(Failure::rejected(format!("{complaint}: Coq says no, with {}", finished.excerpt())));
        }
        let answers = listed_assumptions(&finished.output);
        if has_error(&finished) || finished.code != 0 || answers.len() != batches.len() {
            return Err(no_verdict(&finished));
        }
        for (Batch { logic, theorems }, listed) in batches.iter().zip(&answers) {
            let Some(axiom) = stray_axiom(listed, *logic, &EXCLUDED_MIDDLE) else { continue };
            if let [theorem] = theorems[..] {
                let axiom = axiom.trim_start_matches("Certificate.").trim_start_matches("Classical_Prop.");
                return Err(refuse_axiom(
                    "Print Assumptions",
                    axiom,
                    &interface.theorems[theorem].restated,
                    *logic,
                ));
            }
            // Asking again, one by one, names the theorem.
            let singles = theorems.iter().map(|&theorem| Batch { logic: *logic, theorems: vec![theorem] });
            self.audit_in_coq(interface, libraries, &singles.collect_vec())?;
            return Err(no_verdict(&finished));
        }
        Ok(answers.iter().any(|listed| !listed.is_empty()))
    }
}
