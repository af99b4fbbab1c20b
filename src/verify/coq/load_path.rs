//! Where Coq is to look for the user's modules, though it runs in a folder of its own.

use std::path::{Path, absolute};

use itertools::Itertools;

/// The flags `-Q` and `-R` of the `_CoqProject` in the current folder, or else one for that folder itself.
pub(super) fn load_path() -> std::io::Result<Vec<String>> {
    let project = ["_CoqProject", "_RocqProject"].iter().find_map(|name| std::fs::read_to_string(name).ok());
    let project = project.unwrap_or_default();
    let code = project.lines().filter_map(|line| line.split('#').next());
    let words = code.flat_map(str::split_whitespace).map(|word| word.trim_matches('"'));
    let mut entries = words.tuple_windows().filter(|(flag, _, _)| ["-Q", "-R"].contains(flag)).collect_vec();
    if entries.is_empty() {
        entries.push(("-Q", ".", ""));
    }
    let mut flags = Vec::new();
    for (flag, folder, name) in entries {
        flags.extend([flag.to_owned(), absolute(Path::new(folder))?.display().to_string(), name.to_owned()]);
    }
    Ok(flags)
}
