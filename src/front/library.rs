//! The program's own copy of `certs/library/`.

use std::path::{Component, Path, PathBuf};

/// Where its files are said to be. No file is read from there.
const FOLDER: &str = "<built in>/library";

const FILES: [(&str, &str); 17] = [
    ("ackermann.cyc", include_str!("../../certs/library/ackermann.cyc")),
    ("all.cyc", include_str!("../../certs/library/all.cyc")),
    ("binomials.cyc", include_str!("../../certs/library/binomials.cyc")),
    ("cancellation.cyc", include_str!("../../certs/library/cancellation.cyc")),
    ("divisibility.cyc", include_str!("../../certs/library/divisibility.cyc")),
    ("division.cyc", include_str!("../../certs/library/division.cyc")),
    ("gauss.cyc", include_str!("../../certs/library/gauss.cyc")),
    ("gcd.cyc", include_str!("../../certs/library/gcd.cyc")),
    ("least.cyc", include_str!("../../certs/library/least.cyc")),
    ("lists.cyc", include_str!("../../certs/library/lists.cyc")),
    ("order.cyc", include_str!("../../certs/library/order.cyc")),
    ("parity.cyc", include_str!("../../certs/library/parity.cyc")),
    ("pigeonhole.cyc", include_str!("../../certs/library/pigeonhole.cyc")),
    ("powers.cyc", include_str!("../../certs/library/powers.cyc")),
    ("primes.cyc", include_str!("../../certs/library/primes.cyc")),
    ("semiring.cyc", include_str!("../../certs/library/semiring.cyc")),
    ("sqrt2.cyc", include_str!("../../certs/library/sqrt2.cyc")),
];

/// The path and the text of the file that `include` means by `wanted`, in a file of this folder.
pub(super) fn built_in(folder: &Path, wanted: &str) -> Option<(PathBuf, &'static str)> {
    let wanted: PathBuf = Path::new(wanted).components().filter(|&part| part != Component::CurDir).collect();
    let name = if is_built_in(folder) { &wanted } else { wanted.strip_prefix("library").ok()? };
    let (name, text) = FILES.into_iter().find(|(other, _)| Path::new(other) == name)?;
    Some((Path::new(FOLDER).join(name), text))
}

pub(super) fn is_built_in(path: &Path) -> bool {
    path.starts_with(FOLDER)
}

pub(super) fn listing() -> String {
    format!("the built-in library has {}", itertools::join(FILES.map(|(name, _)| format!("`{name}`")), ", "))
}
