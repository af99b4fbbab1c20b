//! For a Lean that cannot list axioms: the declarations whose proofs name a classical principle, directly or not.

use crate::support::Set;

/// Each could bring in a classical principle without naming it.
pub(super) const HIDING: [&str; 6] = ["by", "deriving", "instance", "mutual", "opaque", "open"];
const PRINCIPLES: [&str; 4] = ["Classical", "propext", "Quot", "funext"];

/// The parts of a name with dots, without their quotes.
pub(super) type Path<'t> = Vec<&'t str>;

pub(super) fn unquoted(word: &str) -> &str {
    word.trim_start_matches('«').trim_end_matches('»')
}

/// Joins the tokens around each dot.
fn paths<'t>(tokens: &[&'t str]) -> Vec<(&'t str, Path<'t>)> {
    let mut paths: Vec<(&str, Path)> = Vec::new();
    let mut is_after_dot = false;
    for &token in tokens {
        match paths.last_mut() {
            _ if token == "." => {}
            Some((_, path)) if is_after_dot => path.push(unquoted(token)),
            _ => paths.push((token, vec![unquoted(token)])),
        }
        is_after_dot = token == ".";
    }
    paths
}

/// The full name that a path has inside some namespaces.
fn inside<'t>(namespaces: &[&'t str], path: &[&'t str]) -> Path<'t> {
    match path.split_first() {
        Some((&"_root_", rest)) => rest.to_vec(),
        _ => [namespaces, path].concat(),
    }
}

/// Whether the path, or a part of it before some fields, may mean one of the names.
fn may_mean<'t>(names: &Set<Path<'t>>, namespaces: &[&'t str], path: &[&'t str]) -> bool {
    itertools::iproduct!(0..=namespaces.len(), 1..=path.len())
        .any(|(outer, parts)| names.contains(&inside(&namespaces[..outer], &path[..parts])))
}

/// `is_own` says whether the source has a name, which is then no principle when it stands alone.
pub(super) fn classical_names<'t>(tokens: &[&'t str], is_own: impl Fn(&str) -> bool) -> Set<Path<'t>> {
    let mut classical: Set<Path> = Set::default();
    let mut namespaces: Path = Vec::new();
    let mut declaration: Option<Path> = None;
    let mut is_in_proof = false;
    let mut previous = "";
    for (token, path) in paths(tokens) {
        match previous {
            "namespace" => namespaces.extend(&path),
            "end" if namespaces.ends_with(&path) => namespaces.truncate(namespaces.len() - path.len()),
            "theorem" | "def" | "abbrev" | "inductive" => declaration = Some(inside(&namespaces, &path)),
            _ => {}
        }
        match token {
            "theorem" | "def" | "abbrev" | "example" | "inductive" | "structure" | "namespace" | "end" => {
                declaration = None;
                is_in_proof = false;
            }
            // A statement has the user's variables, which may be named like a theorem.
            ":=" | "|" | "where" => is_in_proof = true,
            _ => {}
        }
        let is_principle =
            path.iter().any(|part| PRINCIPLES.contains(part)) && !(path.len() == 1 && is_own(path[0]));
        if is_in_proof && (is_principle || may_mean(&classical, &namespaces, &path)) {
            classical.extend(declaration.take());
        }
        previous = token;
    }
    classical
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::super::screen::tokens;
    use super::*;

    #[test]
    fn a_proof_is_classical_through_what_it_names_and_not_through_its_statement() {
        let text = "namespace A.B
            private theorem HA.em := Classical.em
            theorem add : P := HA.em
            theorem «at» : P := (A.B.add.1)
            theorem plain : ∀ (add : Nat), add = add := Nat.add funext
            end A.B
            theorem far := _root_.A.B.«at»
            theorem other := add";
        let names = classical_names(&tokens(text).unwrap(), |name| name == "funext");
        let names = names.iter().map(|path| path.join(".")).sorted().collect_vec();
        assert_eq!(names, ["A.B.HA.em", "A.B.add", "A.B.at", "far"]);
    }
}
