//! Lean 4.11 and later, or 4.13 and later for inductive predicates.
//!
//! The proofs are those of `proof_terms`, in the words of `dialect`. The prelude has the kernel's rules as
//! lemmas, of which a certificate has those that it uses. It is in `tactic/Unravel/Prelude/`, as the tactic's package
//! compiles it too. Here is what stands around all that: the options, the namespace and the imports.

mod dialect;
mod their_laws;

use itertools::Itertools;

use self::dialect::{InNamespace, RESERVED, ROOT, SHIELD, quote, quote_path};
use super::backend::{Backend, HEADING};
use super::interface::{Interface, Origin};
use super::project::{Module, ModuleWriter, SHARED, SourceModule};
use super::proof_terms::language::Graph;
use super::proof_terms::{Exports, Lemmas, Unit, certificate, hosted_proof, interface};
use super::user_modules::UserModules;
use crate::diagnostic::{Diagnostic, Error, Problem};
use crate::front::cyc::is_word;
use crate::kernel::{Derivation, FactId};

/// Lean warns of a larger exponent. This one covers every power whose value a numeral can hold.
const OPTION_FOR_POWERS: &str = "set_option exponentiation.threshold 33220\n";

/// In the module system, a definition that others can unfold may else mention nothing private.
const OPTIONS_FOR_HIDDEN: &str =
    "set_option backward.privateInPublic true\nset_option backward.privateInPublic.warn false\n";

/// As [`quote`], for the name of a file, which need be no word.
fn quote_any(name: &str) -> String {
    let is_plain = is_word(name) && !name.starts_with(|first: char| first.is_ascii_digit());
    if is_plain { quote(name.to_owned()) } else { format!("«{name}»") }
}

/// The back end for Lean 4.
#[derive(Clone, Debug)]
pub struct Lean {
    namespace: String,
    is_module: bool,
}

impl Default for Lean {
    /// In the namespace `Unravel`.
    fn default() -> Lean {
        Lean { namespace: "Unravel".to_owned(), is_module: false }
    }
}

impl Lean {
    pub(crate) const OPTIONS: &str = "set_option autoImplicit false\nset_option linter.unusedVariables false\n\
        set_option linter.constructorNameAsVariable false\nset_option maxRecDepth 1000000\nset_option maxHeartbeats 0\n";

    /// What stands before the value of a constant that is costly to compute.
    pub(crate) const SHIELD: &str = SHIELD;

    /// What stands before a name that is outside the certificate.
    pub(crate) const ROOT: &str = ROOT;

    /// What follows the imports in the module system.
    const EXPOSING: &str = "@[expose] public section\n";

    pub(crate) fn module_path(prefix: &str, name: &str) -> String {
        format!("{}.{}", quote_any(prefix), quote_any(name))
    }

    /// In another namespace, such as `My.Proofs`.
    ///
    /// # Errors
    /// If it is not made of names with dots between them.
    pub fn in_namespace(namespace: &str) -> Result<Lean, Error> {
        if !namespace.split('.').all(|part| is_word(part) && !RESERVED.contains(&part)) {
            let message = format!("`{}` cannot be the namespace", namespace.escape_debug());
            let rule =
                "a namespace is names with dots between them, and none that certificates use, such as `Nat`";
            return Err(Diagnostic::new(Problem::Usage, message).note(rule).into());
        }
        Ok(Lean { namespace: quote_path(namespace), is_module: false })
    }

    /// For Lean's module system: a file that starts with `module` can import only such files.
    #[must_use]
    pub fn as_module(self) -> Lean {
        Lean { is_module: true, ..self }
    }

    pub(crate) fn namespace(&self) -> &str {
        &self.namespace
    }

    pub(crate) fn interface(&self, derivation: &Derivation, origin: Origin) -> Result<Interface, Error> {
        interface(derivation, &InNamespace(&self.namespace), origin)
    }

    /// The start of a certificate that imports some of the user's modules.
    pub(crate) fn header_beside(&self, modules: &UserModules) -> String {
        self.header(&modules.imports.iter().map(|module| quote_path(module)).collect_vec())
    }

    /// A certificate that speaks of what those have.
    pub(crate) fn export_beside(
        &self,
        derivation: &Derivation,
        modules: &UserModules,
    ) -> Result<String, Error> {
        let bound = modules.bound(derivation.store(), true)?;
        let (mut text, _) = self.body(derivation, Unit::Whole(&bound))?;
        text.insert_str(0, &self.header_beside(modules));
        Ok(text)
    }

    /// For the tactic, which has the symbols whose names are `given`.
    pub(crate) fn hosted_proof(
        derivation: &Derivation,
        theorem: FactId,
        given: &dyn Fn(&str) -> bool,
    ) -> Result<Graph, Error> {
        hosted_proof(derivation, &InNamespace(""), theorem, given)
    }

    /// The comment and the imports that a file starts with.
    fn header(&self, imports: &[String]) -> String {
        let [module, public, section] =
            if self.is_module { ["module\n", "public ", Lean::EXPOSING] } else { [""; 3] };
        let imports = imports.iter().map(|import| format!("{public}import {import}\n")).join("");
        format!("-- {HEADING}\n{module}{imports}{section}")
    }

    fn body(&self, derivation: &Derivation, unit: Unit) -> Result<(String, Exports), Error> {
        let namespace = &self.namespace;
        let (mut text, exports) = certificate(derivation, &InNamespace(namespace), unit, Lemmas::default())?;
        let for_powers = if ["Nat.pow", "Int.pow", "^"].iter().any(|sign| text.contains(sign)) {
            OPTION_FOR_POWERS
        } else {
            ""
        };
        let for_module =
            if self.is_module && has_hidden_definitions(derivation) { OPTIONS_FOR_HIDDEN } else { "" };
        // Two modules may each decide the equality of one type, and Lean must see that they do it alike.
        let has_twins = matches!(unit, Unit::Module { .. }) && derivation.store().has_sorts();
        let for_twins = if has_twins { "set_option smartUnfolding false\n" } else { "" };
        text.insert_str(
            0,
            &format!("namespace {namespace}\n{}{for_powers}{for_module}{for_twins}\n", Lean::OPTIONS),
        );
        Ok((text + &format!("end {namespace}\n"), exports))
    }
}

/// Whether a public definition may rest on private ones.
fn has_hidden_definitions(derivation: &Derivation) -> bool {
    let store = derivation.store();
    store.has_sorts() || store.symbols().any(|symbol| store.is_given_by_clauses(symbol))
}

impl Backend for Lean {
    fn extension(&self) -> &str {
        "lean"
    }

    fn export(&self, derivation: &Derivation) -> Result<String, Error> {
        self.export_beside(derivation, &UserModules::default())
    }
}

impl ModuleWriter for Lean {
    fn name_fault(&self, name: &str) -> Option<&'static str> {
        let is_quotable =
            !name.is_empty() && !name.contains(['«', '»', '.']) && !name.contains(char::is_control);
        (!is_quotable || RESERVED.contains(&name))
            .then_some("a Lean module needs a name without dots that is not Lean's own")
    }

    fn libraries(&self) -> &'static [&'static str] {
        &["Init", "Lake", "Lean", "Std"]
    }

    fn shared(&self, prefix: &str, lemmas: &Derivation) -> Result<Module, Error> {
        let own = Lean { namespace: quote_any(prefix), is_module: self.is_module };
        let (body, _) = own.body(lemmas, Unit::Shared)?;
        Ok(Module { name: SHARED.to_owned(), header: self.header(&[]), body })
    }

    fn module(
        &self,
        source: &SourceModule,
        prefix: &str,
        imported: &Exports,
    ) -> Result<(Module, Exports), Error> {
        let (body, exports) = self.body(&source.derivation, Unit::Module { name: &source.name, imported })?;
        let imports = source.imports().map(|name| Lean::module_path(prefix, name)).collect_vec();
        let header = format!("{}open {}\n", self.header(&imports), quote_any(prefix));
        Ok((Module { name: source.name.clone(), header, body }, exports))
    }
}
