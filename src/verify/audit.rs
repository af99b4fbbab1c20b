//! What a checker's acceptance does not show, read off the text of a certificate.

use itertools::Itertools;

use super::{Failure, Run};
use crate::backends::Interface;

/// The words of a text, outside the brackets that it may have for comments and for quoted names.
fn words<'t>(mut text: &'t str, hidden: &[(&str, &str)]) -> Vec<&'t str> {
    let is_word_char = |char: char| char.is_alphanumeric() || char == '_' || char == '\'';
    let mut words = Vec::new();
    while let Some(first) = text.chars().next() {
        let brackets = hidden.iter().find(|pair| text.starts_with(pair.0));
        let length = match brackets {
            Some((open, close)) => {
                text[open.len()..].find(close).map_or(text.len(), |end| open.len() + end + close.len())
            }
            None if is_word_char(first) => text.find(|char| !is_word_char(char)).unwrap_or(text.len()),
            None => first.len_utf8(),
        };
        if !first.is_whitespace() && (brackets.is_none() || first == '«') {
            words.push(&text[..length]);
        }
        text = &text[length..];
    }
    words
}

impl Run<'_> {
    /// No word that brings in an axiom or changes what a statement says, and each definition as exported.
    pub(super) fn audit_text(
        &mut self,
        text: &str,
        hidden: &[(&str, &str)],
        forbidden: &str,
        interface: &Interface,
    ) -> Result<(), Failure> {
        let (found, forbidden) = (words(text, hidden), forbidden.split_whitespace().collect_vec());
        if let Some(word) = found.iter().find(|word| forbidden.contains(word)) {
            return Err(Failure::rejected(format!("the certificate holds `{word}`, which none may")));
        }
        for definition in &interface.definitions {
            let wanted = words(definition, hidden);
            // In Lean a definition has no last word, so what follows must start something else.
            let is_whole = |next: &str| {
                wanted.last() == Some(&".") || ["def", "theorem", "private", "end"].contains(&next)
            };
            if !found
                .windows(wanted.len() + 1)
                .any(|window| window.starts_with(&wanted) && is_whole(window[wanted.len()]))
            {
                return Err(Failure::rejected(format!(
                    "the certificate lacks this definition:\n{definition}"
                )));
            }
        }
        self.audits.push("no declared axiom, no gap and no changed definition in the text".to_owned());
        Ok(())
    }

    /// Holds the axioms that a checker listed against those of the logic.
    pub(super) fn audit_axioms(
        &mut self,
        command: &str,
        listed: &[&str],
        excluded_middle: &[&str],
    ) -> Result<(), Failure> {
        let is_allowed = |axiom: &&str| self.derivation.is_classical() && excluded_middle.contains(axiom);
        if let Some(axiom) = listed.iter().find(|axiom| !is_allowed(axiom)) {
            return Err(Failure::rejected(format!("`{command}` lists `{axiom}`, which is not allowed")));
        }
        self.audits.push(format!(
            "`{command}` lists {}",
            if listed.is_empty() { "no axiom" } else { "excluded middle alone" }
        ));
        Ok(())
    }
}
