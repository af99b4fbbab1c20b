//! The entries of a dialect's prelude that a certificate uses, directly or by other entries.

use itertools::Itertools;

use super::dialect::Dialect;
use crate::support::Set;

/// The first is the entry's own name.
fn mentioned_rules(entry: &str) -> impl Iterator<Item = &str> {
    let is_after_name = |char: char| !char.is_alphanumeric() && char != '_';
    entry.split("HA.").skip(1).filter_map(move |rest| rest.split(is_after_name).next())
}

pub(super) fn prelude(dialect: &dyn Dialect, mut needed: Set<&'static str>) -> String {
    let mut entries = Vec::new();
    for entry in dialect.prelude().trim().rsplit("\n\n") {
        if mentioned_rules(entry).next().is_some_and(|name| needed.contains(name)) {
            needed.extend(mentioned_rules(entry));
            entries.push(entry);
        }
    }
    if entries.is_empty() {
        return String::new();
    }
    dialect.wrap_prelude(entries.iter().rev().join("\n")) + "\n\n"
}
