//! The tokens of TPTP's first-order form.

/// The longer of two that start alike comes first.
const SIGNS: [&str; 22] = [
    "<=>", "<~>", "=>", "<=", "!=", "~|", "~&", "=", "~", "&", "|", "!", "?", "(", ")", "[", "]", ",", ":",
    ".", ">", "*",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'t> {
    /// A word with a small first letter, or what stands between single quotes.
    Word(&'t str),
    Variable(&'t str),
    Number(&'t str),
    /// A word after `$`.
    Defined(&'t str),
    Sign(&'static str),
    Stray,
    End,
}

/// The text without the blanks and comments that it starts with.
pub(super) fn skip_layout(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        if text.starts_with('%') {
            text = text.split_once('\n').map_or("", |(_, rest)| rest);
        } else if let Some((_, rest)) = text.strip_prefix("/*").and_then(|comment| comment.split_once("*/")) {
            text = rest;
        } else {
            return text;
        }
    }
}

fn word_length(text: &str) -> usize {
    text.find(|char: char| !char.is_ascii_alphanumeric() && char != '_').unwrap_or(text.len())
}

/// The length of what stands before the closing quote.
fn quoted_length(text: &str) -> Option<usize> {
    let mut chars = text.char_indices();
    loop {
        match chars.next()? {
            (0, '\'') | (_, '\n') => return None,
            (length, '\'') => return Some(length),
            (_, '\\') => {
                chars.next();
            }
            _ => {}
        }
    }
}

/// The token that the text starts with, and its length.
pub(super) fn first_token(text: &str) -> (Token<'_>, usize) {
    let length = word_length(text);
    match text.chars().next() {
        None => (Token::End, 0),
        Some('a'..='z') => (Token::Word(&text[..length]), length),
        Some('A'..='Z') => (Token::Variable(&text[..length]), length),
        Some('0'..='9') => (Token::Number(&text[..length]), length),
        Some('$') => {
            let end = 1 + word_length(&text[1..]);
            (Token::Defined(&text[1..end]), end)
        }
        Some('\'') => match quoted_length(&text[1..]) {
            Some(length) => (Token::Word(&text[1..=length]), length + 2),
            None => (Token::Stray, 1),
        },
        Some(other) => match SIGNS.iter().find(|sign| text.starts_with(**sign)) {
            Some(sign) => (Token::Sign(sign), sign.len()),
            None => (Token::Stray, other.len_utf8()),
        },
    }
}
