//! Coq 8.16 and later, and Rocq 9.
//!
//! The proofs are those of `proof_terms`, in the words of `dialect`. The `.v` files are the prelude: the kernel's rules
//! as lemmas, of which a certificate has those that it uses. Here is what stands around them, and what a file may be
//! called.

mod dialect;
mod their_modules;

use self::dialect::{DIGIT_LIST, Gallina, RESERVED};
use self::their_modules::their_modules;
use super::backend::{Backend, HEADING};
use super::interface::{Interface, Origin};
use super::names::Alphabet;
use super::project::{Module, ModuleWriter, SHARED, SourceModule};
use super::proof_terms::{Exports, Lemmas, Unit, certificate, interface};
use super::user_modules::UserModules;
use crate::diagnostic::Error;
use crate::kernel::Derivation;

/// The modules that certificates mention. One of the user's with such a name could change what a statement says.
const LIBRARIES: [&str; 7] = ["Classical_Prop", "Coq", "Datatypes", "Decimal", "Logic", "Nat", "Number"];

/// The back end for Coq and Rocq.
#[derive(Clone, Copy, Debug, Default)]
pub struct Coq {
    lemmas: Lemmas,
}

impl Coq {
    #[doc(hidden)]
    pub fn with_lemmas(self, lemmas: Lemmas) -> Coq {
        Coq { lemmas }
    }

    pub(crate) fn interface(&self, derivation: &Derivation, origin: Origin) -> Result<Interface, Error> {
        interface(derivation, &Gallina, origin)
    }

    /// It loads only what the integers need, and takes no name but `Z`, which any of the user's may then hide.
    pub(crate) const INTEGERS: &str = "Local Set Warnings \"-deprecated\".\nRequire BinInt.\n\
        Import BinNums(Z).\nImport (notations) BinNums BinInt.\n";

    fn header(derivation: &Derivation) -> String {
        let integers = if derivation.store().integers().is_some() { Coq::INTEGERS } else { "" };
        format!("(* {HEADING} *)\n{integers}")
    }

    /// A certificate that speaks of what some modules of the user's have.
    pub(crate) fn export_beside(
        &self,
        derivation: &Derivation,
        modules: &UserModules,
    ) -> Result<String, Error> {
        let bound = modules.bound(derivation.store(), false)?;
        let (mut text, _) = self.body(derivation, Unit::Whole(&bound))?;
        text.insert_str(0, &(Coq::header(derivation) + &their_modules(derivation.store(), modules, &bound)));
        Ok(text)
    }

    fn body(&self, derivation: &Derivation, unit: Unit) -> Result<(String, Exports), Error> {
        let (mut text, exports) = certificate(derivation, &Gallina, unit, self.lemmas)?;
        let mut options = String::from("Local Set Warnings \"-abstract-large-number\".\n");
        if derivation.store().append().is_some() {
            options += "Local Open Scope list_scope.\n";
        }
        if text.contains(DIGIT_LIST) {
            options += "Local Delimit Scope dec_uint_scope with uint.\n";
        }
        text.insert_str(0, &(options + "\n"));
        text.pop();
        Ok((text, exports))
    }

    /// Why Coq will not compile a file of this name, and what to do about that.
    pub(super) fn file_name_fault(name: &str) -> Option<[String; 2]> {
        if let Some(stem) = name.strip_suffix(".v").filter(|stem| LIBRARIES.contains(stem)) {
            let fault =
                format!("in a file `{name}`, your definitions would hide those of Coq's own `{stem}`");
            return Some([fault, "give it another name".to_owned()]);
        }
        let stem = name.strip_suffix(".v").filter(|stem| stem.is_empty() || Gallina.spell(stem) != *stem)?;
        Some([
            format!("`{}` is no Coq module name, so `coqc` will not take this file", stem.escape_debug()),
            "to compile it, give it a name of letters, digits and `_` that starts with a letter".to_owned(),
        ])
    }
}

impl Backend for Coq {
    fn extension(&self) -> &str {
        "v"
    }

    fn export(&self, derivation: &Derivation) -> Result<String, Error> {
        self.export_beside(derivation, &UserModules::default())
    }
}

impl ModuleWriter for Coq {
    fn name_fault(&self, name: &str) -> Option<&'static str> {
        if name.is_empty() || Gallina.spell(name) != name {
            return Some("a Coq module needs a name of letters, digits and `_` that starts with a letter");
        }
        (RESERVED.contains(name) || LIBRARIES.contains(&name)).then_some("Coq or its library has that name")
    }

    fn libraries(&self) -> &'static [&'static str] {
        &["Coq", "Corelib", "Stdlib"]
    }

    fn shared(&self, _: &str, lemmas: &Derivation) -> Result<Module, Error> {
        let (body, _) = self.body(lemmas, Unit::Shared)?;
        Ok(Module {
            name: SHARED.to_owned(),
            header: format!("(* {HEADING} *)\n"),
            body: body.replace("HA.", ""),
        })
    }

    fn module(
        &self,
        source: &SourceModule,
        prefix: &str,
        imported: &Exports,
    ) -> Result<(Module, Exports), Error> {
        let (body, exports) = self.body(&source.derivation, Unit::Module { name: &source.name, imported })?;
        let mut header = Coq::header(&source.derivation);
        for name in source.imports() {
            header += &format!("Require {}{prefix}.{name}.\n", if name == SHARED { "" } else { "Export " });
        }
        Ok((Module { name: source.name.clone(), header, body }, exports))
    }
}
