//! Names that a `.cyc` file can hold, for the symbols of SMT-LIB.

use itertools::Itertools;

use crate::front::cyc::is_name;
use crate::support::with_underscores;

/// Words that start a declaration or a part of one, without being reserved.
const WORDS: [&str; 7] = ["lemma", "inductive", "if", "then", "else", "decreasing", "with"];

fn spelt_out(char: char) -> Option<&'static str> {
    Some(match char {
        '+' => "plus",
        '-' => "minus",
        '*' => "times",
        '/' => "div",
        '%' => "mod",
        '^' => "pow",
        '<' => "lt",
        '>' => "gt",
        '=' => "eq",
        _ => return None,
    })
}

/// The signs that a symbol starts with become words, and any other becomes `_`.
pub(super) fn plain_name(symbol: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let rest = symbol.trim_start_matches(|char| spelt_out(char).is_some());
    let signs = symbol[..symbol.len() - rest.len()].chars().filter_map(spelt_out).dedup().join("_");
    let is_kept = |char: char| char.is_alphanumeric() || char == '\'';
    let mut stem = signs + &rest.replace(|char| !is_kept(char), "_");
    // `Sx` would be taken for a slip.
    let is_glued = stem.strip_prefix('S').is_some_and(|rest| rest.len() < 3 && !rest.is_empty());
    if is_glued || !stem.starts_with(char::is_alphabetic) {
        stem.insert_str(0, "x_");
    }
    with_underscores(&stem, |name| !is_name(name) || WORDS.contains(&name) || is_taken(name))
}
