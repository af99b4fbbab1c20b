//! Text to tokens.

use unicode_normalization::char::is_combining_mark;

use super::Span;
use crate::logic::{Connective, Quantifier, Relation};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Name,
    /// A word that starts with a digit, such as `12` or `2x`.
    Number,
    Quoted,
    Succ,
    By,
    From,
    True,
    False,
    Logic,
    Include,
    Predicate,
    Function,
    Assume,
    Theorem,
    Quantifier(Quantifier),
    Connective(Connective),
    Relation(Relation),
    Not,
    Plus,
    Times,
    Open,
    Close,
    OpenSquare,
    CloseSquare,
    Comma,
    Dot,
    Colon,
    Assign,
    Bar,
    Turnstile,
    Stray(char),
    End,
}

impl Token {
    pub(super) fn starts_declaration(self) -> bool {
        use Token::*;
        matches!(self, Logic | Include | Predicate | Function | Assume | Theorem | End)
    }
}

fn is_name_char(char: char) -> bool {
    char.is_alphanumeric() || char == '_' || char == '\'' || (!char.is_ascii() && is_combining_mark(char))
}

/// Whether the text is one name or one reserved word.
pub(crate) fn is_word(text: &str) -> bool {
    text.chars().all(is_name_char) && !text.is_empty() && word(text) != Token::Number
}

/// Whether the text is one name.
pub(crate) fn is_name(text: &str) -> bool {
    is_word(text) && word(text) == Token::Name
}

fn word(text: &str) -> Token {
    match text {
        "S" => Token::Succ,
        "by" => Token::By,
        "from" => Token::From,
        "forall" => Token::Quantifier(Quantifier::Forall),
        "exists" => Token::Quantifier(Quantifier::Exists),
        "true" => Token::True,
        "false" => Token::False,
        "logic" => Token::Logic,
        "include" => Token::Include,
        "predicate" => Token::Predicate,
        "function" => Token::Function,
        "assume" => Token::Assume,
        "theorem" => Token::Theorem,
        _ if text.starts_with(char::is_numeric) => Token::Number,
        _ => Token::Name,
    }
}

fn sign(rest: &str, first: char) -> (Token, usize) {
    let long = match rest.as_bytes() {
        [b'<', b'-', b'>', ..] => return (Token::Connective(Connective::Iff), 3),
        [b'-', b'>', ..] => Some(Token::Connective(Connective::Implies)),
        [b'/', b'\\', ..] => Some(Token::Connective(Connective::And)),
        [b'\\', b'/', ..] => Some(Token::Connective(Connective::Or)),
        [b'|', b'-', ..] | [b'=', b'>', ..] => Some(Token::Turnstile),
        [b'!', b'=', ..] => Some(Token::Relation(Relation::Unequal)),
        [b'<', b'=', ..] => Some(Token::Relation(Relation::AtMost)),
        [b'>', b'=', ..] => Some(Token::Relation(Relation::AtLeast)),
        [b':', b'=', ..] => Some(Token::Assign),
        _ => None,
    };
    let short = match first {
        '(' => Token::Open,
        ')' => Token::Close,
        '[' => Token::OpenSquare,
        ']' => Token::CloseSquare,
        ',' => Token::Comma,
        '.' => Token::Dot,
        ':' => Token::Colon,
        '|' => Token::Bar,
        '+' => Token::Plus,
        '*' | '·' | '×' | '⋅' => Token::Times,
        '~' | '¬' => Token::Not,
        '=' => Token::Relation(Relation::Equal),
        '≠' => Token::Relation(Relation::Unequal),
        '<' => Token::Relation(Relation::Less),
        '≤' => Token::Relation(Relation::AtMost),
        '>' => Token::Relation(Relation::Greater),
        '≥' => Token::Relation(Relation::AtLeast),
        '∧' => Token::Connective(Connective::And),
        '∨' => Token::Connective(Connective::Or),
        '→' => Token::Connective(Connective::Implies),
        '↔' => Token::Connective(Connective::Iff),
        '∀' => Token::Quantifier(Quantifier::Forall),
        '∃' => Token::Quantifier(Quantifier::Exists),
        '⊤' => Token::True,
        '⊥' => Token::False,
        '⊢' | '⇒' => Token::Turnstile,
        other => Token::Stray(other),
    };
    long.map_or((short, first.len_utf8()), |token| (token, 2))
}

fn is_blank(char: char) -> bool {
    // The last three are invisible: a zero-width space, a byte-order mark, DOS's end of file.
    char.is_whitespace() || matches!(char, '\u{200B}' | '\u{FEFF}' | '\u{1A}')
}

/// The first token at or after `offset`. Words and brackets in ASCII, which are most of a large file, come first.
#[inline]
pub(super) fn next_token(text: &str, file: u32, offset: u32) -> (Token, Span) {
    let (bytes, mut start) = (text.as_bytes(), offset as usize);
    while matches!(bytes.get(start), Some(b' ' | b'\n')) {
        start += 1;
    }
    let mut end = start + 1;
    let token = match bytes.get(start) {
        Some(b',') => Token::Comma,
        Some(b'(') => Token::Open,
        Some(b')') => Token::Close,
        Some(first) if first.is_ascii_alphanumeric() => {
            while bytes
                .get(end)
                .is_some_and(|&byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'\''))
            {
                end += 1;
            }
            if bytes.get(end).is_some_and(|byte| !byte.is_ascii()) {
                return any_token(text, file, offset);
            }
            if first.is_ascii_digit() { Token::Number } else { word(&text[start..end]) }
        }
        _ => return any_token(text, file, offset),
    };
    (token, Span { file, start: start as u32, end: end as u32 })
}

#[inline(never)]
fn any_token(text: &str, file: u32, offset: u32) -> (Token, Span) {
    let mut rest = text[offset as usize..].trim_start_matches(is_blank);
    while rest.starts_with('#') {
        rest = rest.find('\n').map_or("", |end| rest[end..].trim_start_matches(is_blank));
    }
    let (token, length) = match rest.chars().next() {
        // The end is shown where the last token ends, not on some empty line.
        None => return (Token::End, Span { file, start: offset, end: offset }),
        Some(first) if is_name_char(first) => {
            let length = rest.find(|char| !is_name_char(char)).unwrap_or(rest.len());
            (word(&rest[..length]), length)
        }
        Some('"') => match rest[1..].find(['"', '\n']) {
            Some(end) if rest[1 + end..].starts_with('"') => (Token::Quoted, end + 2),
            _ => (Token::Stray('"'), 1),
        },
        Some(first) => sign(rest, first),
    };
    let start = (text.len() - rest.len()) as u32;
    (token, Span { file, start, end: start + length as u32 })
}

/// What someone who typed this character probably wanted.
pub(super) fn stray_hint(char: char) -> Option<&'static str> {
    Some(match char {
        '-' | '−' | '–' | '—' | '∸' => {
            "there is no subtraction: move the term to the other side, or define it with `function`; \
             an implication is `->`"
        }
        '/' | '÷' | '%' => "there is no division; a conjunction is `/\\` and a comment starts with `#`",
        '^' => "there are no powers: define one with `function`; a conjunction is `/\\`",
        '&' => "a conjunction is `/\\`",
        '!' => "a negation is `~`",
        '‘' | '’' | '′' | '´' => "a prime in a name is the plain `'`",
        '“' | '”' | '„' | '"' => "a path stands between two plain `\"` on one line",
        ';' => "steps need no separator",
        char::REPLACEMENT_CHARACTER => {
            "these bytes are not UTF-8; outside comments, save the file as UTF-8 or use the ASCII spellings"
        }
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_short_way_to_a_token_agrees_with_the_general_one() {
        let pieces = [
            "S", "by", "x", "7", "_", "'", "é", "₁", "\u{301}", "∧", ",", "(", ")", ":", "=", "#", " ", "\n",
            "\t",
        ];
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..50_000 {
            let text: String = (0..random.usize(..6)).map(|_| pieces[random.usize(..pieces.len())]).collect();
            assert_eq!(next_token(&text, 0, 0), any_token(&text, 0, 0), "{text:?}");
        }
    }
}
