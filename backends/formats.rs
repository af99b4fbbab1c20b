//! The one list of certificate formats. The command line takes its flags from it.

use super::backend::Backend;
use super::coq::Coq;
use super::lean::Lean;
use super::tptp::{Tptp, Tstp};
use super::user_modules::UserModules;
use crate::diagnostic::Error;
use crate::kernel::Derivation;
use crate::support::Map;

/// What the flags of a run say about certificates.
pub(crate) struct Settings {
    pub(crate) lean: Lean,
    pub(crate) modules: UserModules,
    /// By the name of a format, that of the file which it goes to.
    pub(crate) file_names: Map<&'static str, String>,
}

pub(crate) struct Format {
    /// Its flag, and its name in the manifest.
    pub(crate) name: &'static str,
    pub(crate) help: &'static str,
    pub(crate) export: fn(&Settings, &Derivation) -> Result<String, Error>,
    /// The format that a checker reads to confirm this one.
    pub(crate) confirmed_by: &'static str,
    /// What is wrong with a name for its file, and what to do about that.
    pub(crate) file_name_fault: fn(&str) -> Option<[String; 2]>,
}

impl Format {
    /// The one that a checker reads.
    pub(crate) fn named(name: &str) -> &'static Format {
        FORMATS.iter().find(|format| format.name == name).expect("a checker reads one of the formats")
    }
}

pub(crate) const FORMATS: [Format; 4] = [
    Format {
        name: "lean",
        help: "Write a Lean 4 certificate; `-` is standard output",
        export: |settings, derivation| settings.lean.export_beside(derivation, &settings.modules),
        confirmed_by: "lean",
        file_name_fault: |_| None,
    },
    Format {
        name: "coq",
        help: "Write a Coq certificate",
        export: |settings, derivation| Coq::default().export_beside(derivation, &settings.modules),
        confirmed_by: "coq",
        file_name_fault: Coq::file_name_fault,
    },
    Format {
        name: "tptp",
        help: "Write the TPTP problem of the last theorem",
        export: |_, derivation| Tptp::default().export(derivation),
        confirmed_by: "tstp",
        file_name_fault: |_| None,
    },
    Format {
        name: "tstp",
        help: "Write the TSTP derivation that solves that problem",
        export: |settings, derivation| {
            let problem = settings.file_names.get("tptp");
            problem.map_or_else(Tstp::default, |name| Tstp::citing(name)).export(derivation)
        },
        confirmed_by: "tstp",
        file_name_fault: |_| None,
    },
];
