//! The entries of a dialect's prelude that a certificate uses, directly or by other entries.

use itertools::Itertools;

use super::exports::Unit;
use crate::backends::proof_terms::language::{Dialect, PreludePlace};
use crate::derive::ON_INTEGERS;
use crate::kernel::Fact;
use crate::support::Set;

/// The first is the entry's own name.
fn mentioned_rules(entry: &str) -> impl Iterator<Item = &str> {
    let is_after_name = |char: char| !char.is_alphanumeric() && char != '_';
    entry.split("HA.").skip(1).filter_map(move |rest| rest.split(is_after_name).next())
}

/// The built-in lemmas that have a far shorter proof there, from the checker's own order.
const OWN_LEMMAS: [&str; 21] = [
    "succ_le_of_lt",
    "zero_or_succ",
    "le_or_gt",
    "eq_or_apart",
    "le_elim",
    "le_add",
    "le_mul",
    "int_succ_le_of_lt",
    "int_lt_of_succ_le",
    "int_le_or_gt",
    "int_eq_or_apart",
    "int_le_elim",
    "int_le_add",
    "int_le_mul",
    "int_of_succ",
    "int_of_add",
    "int_of_mul",
    "int_nat_cases",
    "int_abs_cases",
    "int_division",
    "int_mod_below",
];

/// The entry that stands for a fact, if one does.
pub(crate) fn entry_for(fact: &Fact) -> Option<&'static str> {
    OWN_LEMMAS.into_iter().find(|&name| fact.is_built_in && name == fact.name)
}

/// A blank line ends an entry, whichever line ends the checkout has given the text. A file's header names none.
fn entries_of(text: &str) -> Vec<String> {
    let text = text.trim().lines().join("\n");
    text.split("\n\n").filter(|part| mentioned_rules(part).next().is_some()).map(str::to_owned).collect()
}

pub(crate) fn prelude(dialect: &dyn Dialect, unit: Unit, needed: Set<&str>) -> String {
    let mut entries = Vec::new();
    let words = dialect.words();
    let has_integers = needed.iter().any(|name| name.starts_with(ON_INTEGERS));
    let all = entries_of(
        &[words.prelude, if has_integers { words.integers.prelude } else { &[] }].concat().join("\n"),
    );
    let mut needed: Set<&str> = needed.into_iter().collect();
    for entry in all.iter().rev() {
        let name = mentioned_rules(entry).next().unwrap_or_default();
        let is_needed = needed.contains(name);
        // An intuitionistic project must not load excluded middle.
        let is_shared = !entry.contains("Classical") && !name.starts_with(ON_INTEGERS);
        let is_here = match unit {
            Unit::Whole(_) => is_needed,
            Unit::Shared => is_shared,
            Unit::Hosted { .. } => false,
            Unit::Module { .. } => is_needed && !is_shared,
        };
        if is_here {
            needed.extend(mentioned_rules(entry));
            entries.push(entry);
        }
    }
    if entries.is_empty() {
        return String::new();
    }
    let place = match unit {
        Unit::Whole(_) | Unit::Hosted { .. } => PreludePlace::Certificate,
        Unit::Shared => PreludePlace::Shared,
        Unit::Module { .. } => PreludePlace::Module,
    };
    dialect.wrap_prelude(entries.iter().rev().join("\n"), place) + "\n\n"
}

#[cfg(test)]
mod tests {
    use super::entries_of;

    #[test]
    fn the_entries_are_the_same_with_either_line_end() {
        let text = "module\n\ndef HA.a :=\n  0\n\ndef HA.b := HA.a\n";
        assert_eq!(entries_of(text), ["def HA.a :=\n  0", "def HA.b := HA.a"]);
        assert_eq!(entries_of(&text.replace('\n', "\r\n")), entries_of(text));
    }
}
