//! The program's own copy of `certs/library/`.

use std::path::{Component, Path, PathBuf};
use std::sync::LazyLock;

use super::cyc::Reader;
use super::renaming::HasNames;
use super::source::Span;
use super::tree::{Declaration, Step, SymbolDeclaration};
use crate::logic::Logic;
use crate::support::{OrderedSet, Set};

/// Where its files are said to be. No file is read from there.
const FOLDER: &str = "<built in>/library";

const FILES: [(&str, &str); 24] = [
    ("ackermann.cyc", include_str!("../../certs/library/ackermann.cyc")),
    ("all.cyc", include_str!("../../certs/library/all.cyc")),
    ("binomials.cyc", include_str!("../../certs/library/binomials.cyc")),
    ("cancellation.cyc", include_str!("../../certs/library/cancellation.cyc")),
    ("congruences.cyc", include_str!("../../certs/library/congruences.cyc")),
    ("coprime.cyc", include_str!("../../certs/library/coprime.cyc")),
    ("divisibility.cyc", include_str!("../../certs/library/divisibility.cyc")),
    ("division.cyc", include_str!("../../certs/library/division.cyc")),
    ("fermat.cyc", include_str!("../../certs/library/fermat.cyc")),
    ("fibonacci.cyc", include_str!("../../certs/library/fibonacci.cyc")),
    ("gauss.cyc", include_str!("../../certs/library/gauss.cyc")),
    ("gcd.cyc", include_str!("../../certs/library/gcd.cyc")),
    ("intuitionistic.cyc", include_str!("../../certs/library/intuitionistic.cyc")),
    ("least.cyc", include_str!("../../certs/library/least.cyc")),
    ("lists.cyc", include_str!("../../certs/library/lists.cyc")),
    ("number_theory.cyc", include_str!("../../certs/library/number_theory.cyc")),
    ("order.cyc", include_str!("../../certs/library/order.cyc")),
    ("parity.cyc", include_str!("../../certs/library/parity.cyc")),
    ("pigeonhole.cyc", include_str!("../../certs/library/pigeonhole.cyc")),
    ("powers.cyc", include_str!("../../certs/library/powers.cyc")),
    ("prime_divisors.cyc", include_str!("../../certs/library/prime_divisors.cyc")),
    ("primes.cyc", include_str!("../../certs/library/primes.cyc")),
    ("semiring.cyc", include_str!("../../certs/library/semiring.cyc")),
    ("sqrt2.cyc", include_str!("../../certs/library/sqrt2.cyc")),
];

/// What `search` may borrow.
pub(crate) static NUMBER_THEORY: LazyLock<Contents> = LazyLock::new(|| Contents::of("number_theory.cyc"));

/// What a file declares, with all that it includes.
#[derive(Default)]
pub(crate) struct Contents {
    pub(crate) definitions: Vec<SymbolDeclaration<'static>>,
    /// Each is a single step.
    pub(crate) theorems: Vec<Step<'static>>,
    pub(crate) variables: OrderedSet<String>,
}

impl Contents {
    fn of(name: &str) -> Contents {
        let mut contents = Contents::default();
        contents.read(name, &mut Set::default());
        let mut variables: OrderedSet<String> =
            contents.definitions.names().into_iter().chain(contents.theorems.names()).collect();
        variables.retain(|name| contents.definitions.iter().all(|own| own.name.text != *name));
        Contents { variables, ..contents }
    }

    fn read(&mut self, name: &str, included: &mut Set<String>) {
        let (_, text) = FILES.into_iter().find(|&(own, _)| own == name).expect("the library is whole");
        for declaration in Reader::new(text, Span::NOWHERE.file) {
            match declaration {
                Ok(Declaration::Include(path)) if included.insert(path.text.to_string()) => {
                    self.read(&path.text, included)
                }
                Ok(Declaration::Include(_)) => {}
                Ok(Declaration::Symbol(symbol)) => self.definitions.push(symbol),
                Ok(Declaration::Theorem(theorem)) => self.theorems.push(theorem),
                _ => unreachable!("a file that is borrowed has only definitions, and theorems of one step"),
            }
        }
    }
}

/// The path and the text of the file that `include` means by `wanted`, in a file of this folder and logic.
pub(super) fn built_in(folder: &Path, wanted: &str, logic: Logic) -> Option<(PathBuf, &'static str)> {
    let wanted: PathBuf = Path::new(wanted).components().filter(|&part| part != Component::CurDir).collect();
    let name = if is_built_in(folder) { &wanted } else { wanted.strip_prefix("library").ok()? };
    let is_too_classical = name == Path::new("all.cyc") && logic == Logic::Intuitionistic;
    let name = if is_too_classical { Path::new("intuitionistic.cyc") } else { name };
    let (name, text) = FILES.into_iter().find(|(other, _)| Path::new(other) == name)?;
    Some((Path::new(FOLDER).join(name), text))
}

pub(super) fn is_built_in(path: &Path) -> bool {
    path.starts_with(FOLDER)
}

pub(super) fn listing() -> String {
    format!("the built-in library has {}", itertools::join(FILES.map(|(name, _)| format!("`{name}`")), ", "))
}
