//! The symbols and the assumptions that a given certificate takes in a theorem whose proof we have not seen.
//!
//! Only their names are read here. The checker compares the type that they give with the theorem's own, so a
//! misreading can refuse a certificate, and never accept one.

use itertools::Itertools;

use super::file::File;
use crate::kernel::{Fact, FactId};
use crate::logic::Quantifier;

/// The name and the type of each binder of the first quantifier in a theorem's type.
fn binders<'t>(certificate: &'t str, theorem: &str, forall: &str) -> Vec<(&'t str, &'t str)> {
    let after_header = |(start, _): (usize, &str)| {
        let rest = certificate[start + "heorem".len()..].trim_start().strip_prefix(theorem)?;
        rest.trim_start().strip_prefix(':')?.trim_start().strip_prefix(forall.trim())
    };
    let mut rest = certificate.match_indices("heorem").find_map(after_header).unwrap_or_default();
    let mut binders = Vec::new();
    while let Some((inside, after)) = bracketed(rest.trim_start()) {
        binders.extend(inside.split_once(':').map(|(name, kind)| (name.trim(), kind.trim())));
        rest = after;
    }
    binders
}

/// What is inside the brackets that a text starts with, and what follows them.
fn bracketed(text: &str) -> Option<(&str, &str)> {
    let text = text.strip_prefix('(')?;
    let mut open: usize = 1;
    let end = text.find(|char: char| {
        open = open + usize::from(char == '(') - usize::from(char == ')');
        open == 0
    })?;
    Some((&text[..end], &text[end + 1..]))
}

/// The fact, with those of its symbols and assumptions that it needs or the certificate takes.
pub(super) fn as_claimed(file: &File, id: FactId, certificate: &str) -> Fact {
    let derivation = file.derivation;
    let mut fact = derivation.fact(id).clone();
    let binders =
        binders(certificate, &file.fact(id), (file.dialect.words().plain.quantifier)(Quantifier::Forall));
    // A variable may be named like an assumption.
    let proofs = binders.iter().filter(|(_, kind)| !kind.eq_ignore_ascii_case("nat"));
    let assumption = |name: &str| fact.assumptions.iter().copied().find(|&own| file.fact(own) == name);
    let assumptions = proofs.filter_map(|(name, _)| assumption(name)).collect_vec();
    let statements =
        assumptions.iter().chain([&id]).map(|&own| derivation.fact(own).statement.sequent()).collect_vec();
    let mentioned = derivation.store().symbols_in(statements.iter().flat_map(|own| own.formulas()), []);
    let needed = derivation.store().with_dependencies(mentioned);
    fact.symbols.retain(|&symbol| {
        needed.contains(&symbol) || binders.iter().any(|(name, _)| *name == file.symbol(symbol))
    });
    fact.assumptions = assumptions;
    fact
}
