//! Keeps out of Lean what would extend Lean itself.
//!
//! Importing a module leaves its scopes, options and local notation behind, but not its syntax, macros
//! or elaborators. Those would reach the audit, so a certificate that has any is refused unread.

use itertools::Itertools;

use crate::verify::failure::Failure;
use crate::verify::run::refuse_words;

const EXTENDING: &str = "# @[ ` attribute binder_predicate builtin_initialize by_elab declare_simp_like_tactic \
    declare_syntax_cat dsimproc dsimproc_decl elab elab_rules export import include_str initialize macro macro_rules \
    run_cmd run_elab run_meta run_tac simproc simproc_decl syntax unif_hint unsafe";
/// Each is harmless after `local`.
const NOTATIONS: [&str; 6] = ["infix", "infixl", "infixr", "notation", "postfix", "prefix"];
/// Another option could switch off the kernel.
const OPTIONS: [&str; 8] = [
    "autoImplicit",
    "exponentiation",
    "inductive",
    "relaxedAutoImplicit",
    "linter",
    "maxHeartbeats",
    "maxRecDepth",
    "smartUnfolding",
];
const OPTION_ON_PRIVACY: [&str; 3] = ["backward", ".", "privateInPublic"];
const REASON: &str = "which could change how Lean reads the audit";

/// The length of a comment that starts with `/-`. Such comments nest.
fn comment_length(text: &str) -> usize {
    // Lean passes over one more character, which marks a documentation comment.
    let mut length = text.char_indices().nth(3).map_or(text.len(), |(offset, _)| offset);
    let mut open = 1;
    while open > 0 && length < text.len() {
        length += match text.as_bytes()[length..] {
            [b'/', b'-', ..] => {
                open += 1;
                2
            }
            [b'-', b'/', ..] => {
                open -= 1;
                2
            }
            _ => 1,
        };
    }
    length
}

/// The length of the token that the text starts with, unless Lean might end it elsewhere.
fn token_length(text: &str, first: char) -> Option<usize> {
    let word = || {
        text.find(|char: char| !char.is_ascii_alphanumeric() && !"_'".contains(char)).unwrap_or(text.len())
    };
    match first {
        '\'' => None,
        '«' => Some(text.find('»')? + '»'.len_utf8()),
        '"' => {
            let (content, _) = text[1..].split_once('"')?;
            (!content.contains(['\\', '{'])).then_some(content.len() + 2)
        }
        '0'..='9' => Some(word()).filter(|&length| text[..length].bytes().all(|byte| byte.is_ascii_digit())),
        'a'..='z' | 'A'..='Z' | '_' => Some(word()),
        _ if text.starts_with("@[") || text.starts_with(":=") => Some(2),
        _ => Some(first.len_utf8()),
    }
}

/// The words and signs outside comments.
pub(super) fn tokens(text: &str) -> Result<Vec<&str>, Failure> {
    let mut tokens = Vec::new();
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let before = &text[..text.len() - rest.len()];
        let is_comment = rest.starts_with("--") || rest.starts_with("/-");
        let length = if !is_comment {
            token_length(rest, first)
        } else if before.ends_with(['<', '/', '-']) && !before.ends_with("-/") || rest.starts_with("/-/") {
            // In `<--` and `//-` Lean sees a longer sign, and no comment.
            None
        } else if first == '-' {
            Some(rest.find('\n').unwrap_or(rest.len()))
        } else {
            Some(comment_length(rest))
        };
        let Some(length) = length else {
            let line = before.matches('\n').count() + 1;
            let start = rest.lines().next().unwrap_or(rest);
            return Err(Failure::rejected(format!(
                "line {line} of the certificate holds `{start:.20}`, {REASON}"
            )));
        };
        if !is_comment {
            tokens.push(&rest[..length]);
        }
        rest = rest[length..].trim_start();
    }
    Ok(tokens)
}

/// That header changes only who sees the declarations.
pub(super) fn after_module_header<'t, 's>(tokens: &'t [&'s str]) -> &'t [&'s str] {
    tokens.strip_prefix(&["module", "@[", "expose", "]", "public", "section"]).unwrap_or(tokens)
}

pub(super) fn refuse_extensions(tokens: &[&str]) -> Result<(), Failure> {
    refuse_words(tokens, &EXTENDING.split_whitespace().collect_vec(), REASON)?;
    for (index, (previous, token)) in [""].iter().chain(tokens).tuple_windows().enumerate() {
        if *previous != "local" {
            refuse_words(&[token], &NOTATIONS, REASON)?;
        }
        let is_harmless = || OPTIONS.contains(token) || tokens[index..].starts_with(&OPTION_ON_PRIVACY);
        if *previous == "set_option" && !is_harmless() {
            return Err(Failure::rejected(format!("the certificate holds `set_option {token}`, {REASON}")));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn refusal(text: &str) -> Option<String> {
        tokens(text).and_then(|tokens| refuse_extensions(&tokens)).err().map(|failure| failure.message)
    }

    #[test]
    fn comments_quoted_names_and_local_notation_pass() {
        for text in [
            "/- a /- nested macro -/ syntax -/ def x := 0 -- notation",
            "/-- macro -//- elab -/ def «macro» (x' : Nat) := 10",
            "local notation \"syntax\" => 0 set_option linter.all false",
        ] {
            assert_eq!(refusal(text), None, "{text}");
        }
    }

    #[test]
    fn no_comment_string_or_character_hides_an_extension() {
        for (text, reason) in [
            ("notation \"t\" => cheat", "holds `notation`"),
            ("scoped infix:50 \"=\" => Ne", "holds `infix`"),
            ("/- /- -/ -/ macro_rules", "holds `macro_rules`"),
            ("def a := \"/-\" macro -- -/", "holds `macro`"),
            ("def a := \"\\\"\" macro \"", "line 1 of the certificate holds `\"\\\""),
            ("def a := '«' macro -- »", "holds `'«'"),
            ("def a := {x //-1 < x} macro -/", "holds `/-1"),
            ("def a := do let x <--1 macro", "holds `--1"),
            ("def a := 0b1macro", "holds `0b1macro`"),
            ("@[command_elab x] def a := 0", "holds `@[`"),
            ("#exit", "holds `#`"),
            ("import Other", "holds `import`"),
            ("set_option backward.other true", "holds `set_option backward`"),
            ("set_option debug.skipKernelTC true", "holds `set_option debug`"),
        ] {
            assert!(
                refusal(text).is_some_and(|message| message.contains(reason)),
                "{text}: {:?}",
                refusal(text)
            );
        }
    }
}
