//! What a reader of a Lean or Coq certificate relies on, written afresh from the source.

use super::proof_terms::Exports;
use super::user_modules::UserModules;
use crate::logic::Logic;

/// Where a certificate comes from.
#[derive(Clone, Copy)]
pub(crate) enum Origin<'o> {
    Export,
    /// It speaks of the user's modules. So do the statements, unless they are for an `audit`.
    Beside {
        modules: &'o UserModules,
        audit: bool,
    },
    /// The names are those that its modules have declared.
    Project(&'o Exports),
    /// Its text says which assumptions a theorem takes that only it proves.
    Given(&'o str),
}

pub(crate) struct Interface {
    pub(crate) has_integers: bool,
    /// The name of each declaration that can fail for a wrong binding, with what its failure means.
    pub(crate) bindings: Vec<(String, String)>,
    pub(crate) datatypes: Vec<RestatedType>,
    pub(crate) definitions: Vec<Restated>,
    /// Those of the source, and then those that stand for a definition by cases or by rules.
    pub(crate) theorems: Vec<RestatedTheorem>,
}

/// A definition or a theorem.
pub(crate) struct Restated {
    pub(crate) source_name: String,
    /// Its name in the certificate.
    pub(crate) name: String,
    /// The whole declaration of a definition, or the type of a theorem.
    pub(crate) text: String,
    /// The other definitions that stand in the text.
    pub(crate) mentions: Vec<Mention>,
}

pub(crate) struct RestatedTheorem {
    pub(crate) restated: Restated,
    pub(crate) logic: Logic,
    /// Whether `/` or `%` stands in it, in its proof, or in anything that those rest on.
    pub(crate) divides: bool,
    /// Whether it is an equation that defines a symbol, and holds by computation. The certificate has no theorem for it.
    pub(crate) is_computed: bool,
}

/// A datatype. It is the certificate's own if its constructors have their types, and a match on them covers it.
pub(crate) struct RestatedType {
    /// How many types it takes.
    pub(crate) parameters: usize,
    /// As a [`Mention`] has it.
    pub(crate) path: String,
    /// Whether it is the user's.
    pub(crate) is_bound: bool,
    /// The name of each constructor in the certificate, and the number of its fields.
    pub(crate) constructors: Vec<(String, usize)>,
    /// A true claim that mentions the type and each constructor.
    pub(crate) claim: Restated,
}

#[derive(Clone)]
pub(crate) struct Mention {
    pub(crate) name: String,
    /// Its name in the certificate, which for a constructor may have that of its type before it, or else the user's.
    pub(crate) path: String,
    /// Whether it takes types first.
    pub(crate) is_generic: bool,
    pub(crate) kind: String,
}

impl Restated {
    /// Binds each mentioned definition, so that the text can be read at a certificate's own. Two types then
    /// differ in no name, and comparing them computes nothing.
    pub(crate) fn binders(&self) -> String {
        self.mentions.iter().map(|mention| format!(" ({} : {})", mention.name, mention.kind)).collect()
    }
}
