//! Lean compiles the statements, which import nothing; the certificate, or each module of a project; and an audit
//! that imports both. The audit has only full names at explicit arguments, so no instance acts in it.

use std::ffi::OsString;

use itertools::Itertools;

use super::messages::{complaints, has_given_out, is_badly_installed, lacks_a_module, listed_axioms};
use super::screen::{self, after_module_header, refuse_extensions};
use crate::backends::{Interface, Lean, Mention, Module, Restated, RestatedType};
use crate::support::Map;
use crate::verify::checker::Checker;
use crate::verify::failure::Failure;
use crate::verify::process::Finished;
use crate::verify::run::{AuditFile, Run, Subject, refuse_axiom, rejection, stray_axiom};

const DECLARING: [&str; 4] = ["admit", "axiom", "sorry", "sorryAx"];
const EXCLUDED_MIDDLE: [&str; 3] = ["propext", "Classical.choice", "Quot.sound"];

/// The first line of the statements, which shows whether this Lean lists axioms at all.
const LISTING: &str = "#print axioms Nat.rec";

/// Unlike a type ascription, this leaves no place for a coercion.
const EXACTLY: &str = "theorem HA.exactly (A : Prop) (proof : A) (claim : Prop) (same : A = claim) : claim :=\n  \
    @Eq.rec Prop A (fun other _ => other) proof claim same";

fn statements_file(backend: &Lean, interface: &Interface) -> String {
    let mut text = format!("{LISTING}\n{}{EXACTLY}\n", Lean::OPTIONS);
    for (index, definition) in interface.definitions.iter().enumerate() {
        text += &format!("namespace HA.D{index}\n");
        if !definition.mentions.is_empty() {
            text += &format!("variable{}\n", definition.binders());
        }
        text += &format!("{}\nend HA.D{index}\n", definition.text);
    }
    for (index, theorem) in interface.theorems.iter().enumerate() {
        let theorem = &theorem.restated;
        text += &format!("def HA.claim{index}{} : Prop :=\n  {}\n", theorem.binders(), theorem.text);
    }
    for (index, RestatedType { claim, .. }) in interface.datatypes.iter().enumerate() {
        text += &format!("def HA.datatype{index}{} : Prop :=\n  {}\n", claim.binders(), claim.text);
    }
    // A name that Lean has itself fails here, and not in the certificate.
    let theorems = interface.theorems.iter().map(|theorem| &theorem.restated);
    let datatypes = interface.datatypes.iter().map(|datatype| &datatype.claim);
    for declared in interface.definitions.iter().chain(theorems).chain(datatypes).unique_by(|own| &own.name) {
        text += &format!(
            "private theorem {}.{} : _root_.True := _root_.True.intro\n",
            backend.namespace(),
            declared.name
        );
    }
    text
}

/// `module` imports all that is audited.
fn audit_file(backend: &Lean, interface: &Interface, module: &str) -> AuditFile {
    let theirs = |name: &str| {
        if name.starts_with(Lean::ROOT) {
            format!("@{name}")
        } else {
            format!("@_root_.{}.{name}", backend.namespace())
        }
    };
    // What the user has for any type may be bound at one.
    let argument = |Mention { path, is_generic, .. }: &Mention| {
        if path.starts_with(Lean::ROOT) && !is_generic { path.clone() } else { theirs(path) }
    };
    let instantiated = |name: &str, restated: &Restated| {
        let arguments = restated.mentions.iter().map(|mention| format!(" {}", argument(mention))).join("");
        format!("(@_root_.HA.{name}{arguments})")
    };
    let mut file = AuditFile::default();
    file.add(&format!("import Statements\nimport {module}"));
    // Smart unfolding would not open a recursion that has no argument.
    file.add(&format!("{}set_option smartUnfolding false", Lean::OPTIONS));
    for (index, datatype) in interface.datatypes.iter().enumerate() {
        let claim = instantiated(&format!("datatype{index}"), &datatype.claim);
        file.compare_datatype(datatype, &format!("example : Prop := {claim}"));
        let types = (0..datatype.parameters).map(|number| format!(" T{number}")).join("");
        let arm = |(path, fields): &(String, usize)| {
            let head = theirs(path);
            let head = if datatype.parameters == 0 { head.trim_start_matches('@') } else { &head };
            format!(" | {head}{} => True", " _".repeat(datatype.parameters + fields))
        };
        let line = format!(
            "example := fun{types} (x : {}{types}) => match x with{}",
            theirs(&datatype.path),
            datatype.constructors.iter().map(arm).join("")
        );
        file.compare_datatype(datatype, &line);
    }
    for (index, definition) in interface.definitions.iter().enumerate() {
        let ours = instantiated(&format!("D{index}.{}", definition.name), definition);
        let line = format!("example : @Eq _ {ours} {} := @Eq.refl _ {ours}", theirs(&definition.name));
        file.compare_definition(definition, &line);
    }
    for (index, theorem) in interface.theorems.iter().enumerate() {
        let claim = instantiated(&format!("claim{index}"), &theorem.restated);
        let proof = if theorem.is_computed {
            "@Eq.refl _ _".to_owned()
        } else {
            format!("@_root_.HA.exactly _ {} {claim} (@Eq.refl _ {claim})", theirs(&theorem.restated.name))
        };
        file.compare_theorem(theorem, &format!("theorem HA.checked{index} : {claim} := {proof}"));
        file.add(&format!("#print axioms HA.checked{index}"));
    }
    file
}

fn says_no(finished: &Finished) -> String {
    format!("Lean says no, with {}", finished.excerpt())
}

fn require_success(finished: &Finished) -> Result<(), Failure> {
    if finished.code == 0 {
        return Ok(());
    }
    Err(no_verdict("Lean failed without a verdict", finished))
}

/// Advice on installing Lean helps only where its installation is at fault.
fn no_verdict(cause: &str, finished: &Finished) -> Failure {
    if is_badly_installed(&finished.output) {
        return Checker::Lean.unusable(cause, &finished.excerpt());
    }
    Failure::no_verdict(format!("{cause}; it ends with {}", finished.excerpt()))
}

fn cannot_list_axioms(finished: &Finished) -> Failure {
    no_verdict("this Lean cannot list the axioms of a theorem, so it gives no verdict", finished)
}

impl Run<'_> {
    pub(in crate::verify) fn lean(&mut self, backend: &Lean, subject: Subject) -> Result<(), Failure> {
        let modules = subject.modules(backend, self.derivation)?;
        let project = subject.project();
        let mut tokens = Vec::new();
        let header = subject.user_modules().map_or_else(String::new, |own| backend.header_beside(own));
        for module in modules.iter() {
            let body = module.body.strip_prefix(&header).unwrap_or(&module.body);
            tokens.extend(after_module_header(&screen::tokens(body)?));
        }
        refuse_extensions(&tokens)?;
        let mut interface = backend.interface(self.derivation, subject.origin())?;
        // An earlier release wrote its constants bare, and Lean would compute them to compare the two.
        if modules.iter().all(|module| !module.body.contains(Lean::SHIELD)) {
            for definition in &mut interface.definitions {
                definition.text = definition.text.replace(Lean::SHIELD, "");
            }
        }
        let folder = project.map_or_else(String::new, |project| format!("{}/", project.prefix));
        let (statements, certificates) = rayon::join(
            || self.compile_statements(backend, &interface),
            || modules.iter().try_for_each(|module| self.compile_certificate(&folder, module, &interface)),
        );
        statements.and(certificates)?;
        self.audits.push("no error or warning".to_owned());
        let last = &modules[modules.len() - 1].name;
        let import = project.map_or_else(|| last.clone(), |project| Lean::module_path(&project.prefix, last));
        let output = self.audit_in_lean(backend, &interface, &import)?;
        self.note_conversions(&interface);
        self.audit_axioms(&interface, &output)?;
        self.refuse_declared_axiom(tokens.into_iter().find(|token| DECLARING.contains(token)))
    }

    /// Runs in the caller's folder, whose `lean-toolchain` chooses the version.
    fn run_lean(&self, module: &str, text: &str, flags: &[OsString]) -> Result<Finished, Failure> {
        let file = format!("{module}.lean");
        self.workspace.write(&file, text)?;
        let folder = self.workspace.folder();
        let mut arguments: Vec<OsString> = vec!["-R".into(), folder.into()];
        arguments.extend_from_slice(flags);
        arguments.push(folder.join(file).into());
        let mut search_path = OsString::from(folder);
        let inherited = std::env::var_os("LEAN_PATH").filter(|path| !path.is_empty());
        for further in inherited.into_iter().chain(self.imports_modules.then(|| ".".into())) {
            search_path.push(if cfg!(windows) { ";" } else { ":" });
            search_path.push(further);
        }
        let finished = self.program.run_here(&self.workspace, &arguments, &[("LEAN_PATH", search_path)])?;
        if self.imports_modules && lacks_a_module(&finished.output) {
            return Err(Failure::no_verdict(format!(
                "Lean cannot find a module of `--import`; build it, and run this under `lake env` or with \
                its folder in LEAN_PATH\nLean ends with {}",
                finished.excerpt()
            )));
        }
        if has_given_out(&finished.output) {
            return Err(no_verdict("Lean gave out without a verdict", &finished));
        }
        Ok(finished)
    }

    fn compile_module(&self, module: &str, text: &str) -> Result<Finished, Failure> {
        let compiled = self.workspace.folder().join(format!("{module}.olean"));
        self.run_lean(module, text, &["-o".into(), compiled.into()])
    }

    fn compile_certificate(
        &self,
        folder: &str,
        module: &Module,
        interface: &Interface,
    ) -> Result<(), Failure> {
        let text = module.text();
        let finished = self.compile_module(&format!("{folder}{}", module.name), &text)?;
        if let Some(&line) = complaints(&finished.output, &format!("{}.lean", module.name)).iter().min() {
            return Err(rejection(interface, &text, Some(line), says_no(&finished)));
        }
        require_success(&finished)
    }

    /// This module is ours alone, so a failure here is none of the certificate's.
    fn compile_statements(&self, backend: &Lean, interface: &Interface) -> Result<(), Failure> {
        let finished = self.compile_module("Statements", &statements_file(backend, interface))?;
        let complaints = complaints(&finished.output, "Statements.lean");
        if complaints.is_empty() {
            return require_success(&finished);
        }
        if complaints[0] == 1 && finished.output.contains("#print axioms") {
            return Err(cannot_list_axioms(&finished));
        }
        if finished.output.contains("has already been declared") {
            return Err(Failure::usage(format!(
                "a name clashes with one of Lean's own in `{}`; choose another `--namespace`\nLean ends with {}",
                backend.namespace(),
                finished.excerpt()
            )));
        }
        Err(no_verdict("this Lean cannot read the statements, which need Lean 4.11 or later", &finished))
    }

    fn audit_in_lean(
        &self,
        backend: &Lean,
        interface: &Interface,
        module: &str,
    ) -> Result<Finished, Failure> {
        let file = audit_file(backend, interface, module);
        let finished = self.run_lean("Audit", &file.text, &[])?;
        if let Some(&line) = complaints(&finished.output, "Audit.lean").first() {
            if file
                .text
                .lines()
                .nth(line.saturating_sub(1))
                .is_some_and(|own| own.starts_with("#print axioms"))
            {
                return Err(cannot_list_axioms(&finished));
            }
            let complaint =
                file.complaint(line).unwrap_or("the certificate cannot stand beside its statements");
            return Err(Failure::rejected(format!("{complaint}: {}", says_no(&finished))));
        }
        require_success(&finished)?;
        Ok(finished)
    }

    fn audit_axioms(&mut self, interface: &Interface, finished: &Finished) -> Result<(), Failure> {
        let answers: Map<&str, Vec<&str>> = listed_axioms(&finished.output).into_iter().collect();
        let mut lists_any = false;
        let has_bindings = !interface.bindings.is_empty();
        for (index, theorem) in interface.theorems.iter().enumerate() {
            let Some(listed) = answers.get(format!("HA.checked{index}").as_str()) else {
                let message =
                    format!("Lean did not list the axioms of each theorem, with {}", finished.excerpt());
                return Err(Failure::no_verdict(message));
            };
            // Lean's own facts on `/` and `%` rest on it.
            let listed = listed
                .iter()
                .copied()
                .filter(|&axiom| !(theorem.divides && axiom == "propext"))
                .filter(|axiom| !(has_bindings && EXCLUDED_MIDDLE.contains(axiom)))
                .collect_vec();
            lists_any |= !listed.is_empty();
            if let Some(axiom) = stray_axiom(&listed, theorem.logic, &EXCLUDED_MIDDLE) {
                return Err(refuse_axiom("#print axioms", axiom, &theorem.restated, theorem.logic));
            }
        }
        if has_bindings {
            self.audits.push("`#print axioms` lists none beyond Lean's usual three".to_owned());
            return Ok(());
        }
        self.note_axioms("#print axioms", lists_any);
        if interface.theorems.iter().any(|theorem| theorem.divides) {
            self.audits
                .push("`propext` is allowed beyond that, in the theorems that use `/` or `%`".to_owned());
        }
        Ok(())
    }
}
