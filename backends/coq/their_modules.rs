//! What stands first in a certificate that speaks of the user's modules.

use itertools::Itertools;

use crate::backends::user_modules::{Bound, UserModules};
use crate::logic::Store;

/// The module that has an alias for each thing of the user's.
pub(super) const THEIRS: &str = "Theirs";

/// What the command `Function` adds to a name, for the equation that it proves.
pub(super) const EQUATION: &str = "_equation";

pub(super) fn alias(path: &str) -> String {
    path.replace('.', "_")
}

/// They are imported only inside a module, as their names and notations might change what a statement says.
pub(super) fn their_modules(store: &Store, modules: &UserModules, bound: &Bound) -> String {
    let each = |command: &str| modules.imports.iter().map(|module| format!("{command} {module}.\n")).join("");
    if bound.symbols.is_empty() {
        return each("Require");
    }
    let defined = bound.symbols.iter().filter(|(symbol, _)| !store.is_constructor(**symbol));
    let equations = defined.map(|(_, path)| (alias(path) + EQUATION, equation(path))).collect_vec();
    // An import hides the stand-in of each equation that exists.
    let stand_ins = equations.iter().map(|(_, name)| format!("Definition {name} := tt.\n")).unique().join("");
    let paths = bound.datatypes.values().chain(bound.symbols.values());
    let aliases = paths.map(|path| (alias(path), path.clone())).chain(equations).unique();
    let aliases =
        aliases.map(|(alias, path)| format!("Notation {alias} := {path} (only parsing).\n")).join("");
    let [requires, imports] = ["Require", "Import"].map(each);
    let tactics = include_str!("their_laws.v").lines().join("\n");
    format!(
        "Local Set Warnings \"-deprecated,-notation-overridden\".\n{requires}\nModule {THEIRS}.\nModule Absent.\n{stand_ins}End Absent.\n\
        Import Absent.\n{imports}{aliases}End {THEIRS}.\n\n{tactics}\n\n"
    )
}

fn equation(path: &str) -> String {
    format!("{}{EQUATION}", path.rsplit_once('.').map_or(path, |(_, name)| name))
}
