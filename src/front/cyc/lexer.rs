//! Text to tokens.

use unicode_normalization::char::is_combining_mark;

use crate::front::files::is_blank;
use crate::front::source::Span;
use crate::logic::print::Sign;
use crate::logic::{Arithmetic, Comparison, Connective, Operation, Quantifier};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Name,
    /// A word that starts with a digit, such as `12` or `2x`.
    Number,
    Quoted,
    Succ,
    By,
    From,
    Truth(bool),
    Logic,
    Include,
    Predicate,
    Function,
    Assume,
    Theorem,
    Quantifier(Quantifier),
    Infix(Sign),
    /// `≡` or `≢`.
    Congruent(Comparison),
    Not,
    Open,
    Close,
    OpenSquare,
    CloseSquare,
    Comma,
    Dot,
    Colon,
    Semicolon,
    Assign,
    Bar,
    Turnstile,
    Stray(char),
    End,
}

pub(super) const MINUS: Token = Token::Infix(Sign::Arithmetic(Arithmetic::Operation(Operation::Subtract)));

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
        "true" => Token::Truth(true),
        "false" => Token::Truth(false),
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

fn operator(operator: Arithmetic) -> Token {
    Token::Infix(Sign::Arithmetic(operator))
}

fn comparison(comparison: Comparison) -> Token {
    Token::Infix(Sign::Comparison(comparison))
}

fn connective(connective: Connective) -> Token {
    Token::Infix(Sign::Connective(connective))
}

/// The sign that the text starts with, and its length.
fn sign(rest: &str, first: char) -> (Token, usize) {
    match rest.as_bytes() {
        [b'<', b'-', b'>', ..] => (connective(Connective::Iff), 3),
        // As a double negation, what is meant as a comment would change a statement.
        [b'-', b'-', next, ..] if next.is_ascii_whitespace() => (Token::Stray('-'), 2),
        [b'-', b'>', ..] => (connective(Connective::Implies), 2),
        [b'/', b'\\', ..] => (connective(Connective::And), 2),
        [b'\\', b'/', ..] => (connective(Connective::Or), 2),
        [b'|', b'-', ..] | [b'=', b'>', ..] => (Token::Turnstile, 2),
        [b'!', b'=', ..] => (comparison(Comparison::Unequal), 2),
        [b'<', b'=', ..] => (comparison(Comparison::AtMost), 2),
        [b'>', b'=', ..] => (comparison(Comparison::AtLeast), 2),
        [b':', b':', ..] => (Token::Infix(Sign::Cons), 2),
        [b'+', b'+', ..] => (Token::Infix(Sign::Append), 2),
        [b':', b'=', ..] => (Token::Assign, 2),
        _ => (single_sign(first), first.len_utf8()),
    }
}

fn single_sign(char: char) -> Token {
    match char {
        '(' => Token::Open,
        ')' => Token::Close,
        '[' => Token::OpenSquare,
        ']' => Token::CloseSquare,
        ',' => Token::Comma,
        '.' => Token::Dot,
        ':' => Token::Colon,
        ';' => Token::Semicolon,
        '|' => Token::Bar,
        '+' => operator(Arithmetic::Sum),
        '*' | '·' | '×' | '⋅' => operator(Arithmetic::Product),
        '-' | '−' | '∸' => operator(Arithmetic::Operation(Operation::Subtract)),
        '/' | '÷' => operator(Arithmetic::Operation(Operation::Divide)),
        '%' => operator(Arithmetic::Operation(Operation::Remainder)),
        '^' => operator(Arithmetic::Operation(Operation::Power)),
        '∣' => Token::Infix(Sign::Divides),
        '~' | '¬' => Token::Not,
        '=' => comparison(Comparison::Equal),
        '≠' => comparison(Comparison::Unequal),
        '≡' => Token::Congruent(Comparison::Equal),
        '≢' => Token::Congruent(Comparison::Unequal),
        '<' => comparison(Comparison::Less),
        '≤' => comparison(Comparison::AtMost),
        '>' => comparison(Comparison::Greater),
        '≥' => comparison(Comparison::AtLeast),
        '∧' => connective(Connective::And),
        '∨' => connective(Connective::Or),
        '→' => connective(Connective::Implies),
        '↔' => connective(Connective::Iff),
        '∀' => Token::Quantifier(Quantifier::Forall),
        '∃' => Token::Quantifier(Quantifier::Exists),
        '⊤' => Token::Truth(true),
        '⊥' => Token::Truth(false),
        '⊢' | '⇒' => Token::Turnstile,
        other => Token::Stray(other),
    }
}

/// The first token at or after `offset`.
pub(super) fn next_token(text: &str, file: u32, offset: u32) -> (Token, Span) {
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
        '–' | '—' => "a difference has the plain `-`, and an implication is `->`",
        '-' => "a comment starts with `#`, and a double negation is `-(-i)`",
        '∤' => "write `~(t | u)`",
        '&' => "a conjunction is `/\\`",
        '!' => "a negation is `~`",
        '‘' | '’' | '′' | '´' => "a prime in a name is the plain `'`",
        '“' | '”' | '„' | '"' => "a path stands between two plain `\"` on one line",
        char::REPLACEMENT_CHARACTER => {
            "these bytes are not UTF-8; outside comments, save the file as UTF-8 or use the ASCII spellings"
        }
        _ => return None,
    })
}

/// What someone who put this sign where no operand is before it probably wanted.
pub(super) fn misplaced_sign_hint(infix: Sign) -> Option<&'static str> {
    let Sign::Arithmetic(operator) = infix else { return None };
    match operator {
        Arithmetic::Sum => None,
        Arithmetic::Product | Arithmetic::Operation(Operation::Power) => Some("a power is `t ^ u`"),
        Arithmetic::Operation(Operation::Subtract | Operation::Divide | Operation::Remainder) => {
            Some("a comment starts with `#`")
        }
    }
}
