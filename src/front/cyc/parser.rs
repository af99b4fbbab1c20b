//! The parser's place in the tokens of one file.

use super::lexer::{Token, misplaced_sign_hint, next_token, stray_hint};
use crate::diagnostic::{Diagnostic, Problem};
use crate::front::source::{Located, Span};
use crate::front::tree::Word;
use crate::limits;
use crate::support::deep;

pub(super) type Parsed<T> = Result<T, Located>;

#[derive(Clone)]
pub(super) struct Parser<'t> {
    text: &'t str,
    pub(super) token: Token,
    pub(super) span: Span,
    /// That of the token before.
    pub(super) previous: Span,
    nesting: usize,
    /// How many `if`s wait for their `then` or their `else`.
    pub(super) open_conditionals: usize,
    /// How many `match`es wait for their `end`.
    pub(super) open_matches: usize,
    /// Set while the term of a `case` is read.
    pub(super) awaits_as: bool,
    /// Set while the term after a `≡` is read.
    pub(super) awaits_modulus: bool,
    /// How many chains and congruences it has read. Each has some term twice.
    pub(super) copies: usize,
}

impl<'t> Parser<'t> {
    pub(super) fn new(text: &'t str, file: u32) -> Parser<'t> {
        let (token, span) = next_token(text, file, 0);
        Parser {
            text,
            token,
            span,
            previous: span,
            nesting: 0,
            open_conditionals: 0,
            open_matches: 0,
            awaits_as: false,
            awaits_modulus: false,
            copies: 0,
        }
    }

    pub(super) fn source(&self, span: Span) -> &'t str {
        &self.text[span.range()]
    }

    /// Returns the span of the token that it passes.
    pub(super) fn advance(&mut self) -> Span {
        self.previous = self.span;
        (self.token, self.span) = next_token(self.text, self.span.file, self.span.end);
        self.previous
    }

    pub(super) fn eat(&mut self, token: Token) -> bool {
        let is_there = self.token == token;
        if is_there {
            self.advance();
        }
        is_there
    }

    pub(super) fn at_label(&self) -> bool {
        self.token == Token::Name && self.next_token() == Token::Colon
    }

    pub(super) fn next_token(&self) -> Token {
        next_token(self.text, self.span.file, self.span.end).0
    }

    /// Whether this is a word that is a keyword in some places, and a name in others.
    pub(super) fn at_word(&self, word: &str) -> bool {
        self.token == Token::Name && self.source(self.span) == word
    }

    pub(super) fn at_lemma(&self) -> bool {
        if !self.at_word("lemma") {
            return false;
        }
        let (name, span) = next_token(self.text, self.span.file, self.span.end);
        name == Token::Name && next_token(self.text, span.file, span.end).0 == Token::Colon
    }

    /// Each token after the one at hand, with its text, up to the end of the file.
    pub(super) fn ahead(&self) -> impl Iterator<Item = (Token, &'t str)> + use<'t> {
        let text = self.text;
        let file = self.span.file;
        let next = move |&(_, span): &(Token, Span)| Some(next_token(text, file, span.end));
        let tokens = std::iter::successors(Some((self.token, self.span)), next).skip(1);
        tokens
            .take_while(|&(token, _)| token != Token::End)
            .map(move |(token, span)| (token, &text[span.range()]))
    }

    /// Whether a name comes next, then perhaps arguments, and then `:=`, or else this word.
    pub(super) fn is_before_head(&self, or_word: Option<&str>) -> bool {
        let mut ahead = self.ahead();
        if !matches!(ahead.next(), Some((Token::Name, _))) {
            return false;
        }
        let mut open = 0usize;
        for (token, text) in ahead {
            if token == Token::Open {
                open += 1;
            } else if token == Token::Close && open > 0 {
                open -= 1;
            } else if open == 0 || token.starts_declaration() {
                return token == Token::Assign || Some(text) == or_word;
            }
        }
        false
    }

    pub(super) fn at_inductive(&self) -> bool {
        self.at_word("inductive") && self.is_before_head(Some("with"))
    }

    pub(super) fn at_declaration(&self) -> bool {
        if self.token != Token::Name {
            return self.token.starts_declaration();
        }
        match self.source(self.span) {
            "lemma" => self.at_lemma(),
            "inductive" => self.at_inductive(),
            "type" => self.at_type(),
            _ => false,
        }
    }

    /// `type` is no reserved word, so a name must follow it, and then a definition or the next declaration.
    pub(super) fn at_type(&self) -> bool {
        if !self.at_word("type") || self.next_token() != Token::Name {
            return false;
        }
        let mut next = self.clone();
        next.advance();
        let goes_on = ["decreasing", "then", "else"].iter().any(|word| next.at_word(word));
        next.advance();
        let at_next_type = next.at_word("type") && next.next_token() == Token::Name;
        let ends = next.token.starts_declaration() || next.at_lemma() || next.at_inductive() || at_next_type;
        self.is_before_head(None) || ends && !goes_on
    }

    /// Whether a name here is part of what is being read, and starts no step or lemma.
    pub(super) fn at_operand_name(&self) -> bool {
        self.token == Token::Name && !self.at_label() && !self.at_declaration()
    }

    pub(super) fn expected(&self, what: &str) -> Located {
        let mut found = format!("`{}`", self.source(self.span));
        let mut hint = None;
        if self.token == Token::End {
            found = "the end of the file".to_owned();
        } else if let Token::Infix(infix) = self.token {
            hint = misplaced_sign_hint(infix).map(str::to_owned);
        } else if self.token == Token::Semicolon {
            hint =
                Some("steps need no separator; `;` belongs to `have`, `obtain`, `use` and `fix`".to_owned());
        } else if let Token::Stray(char) = self.token {
            hint = stray_hint(char).map(str::to_owned);
            if !char.is_ascii_graphic() {
                found = format!("`{}` (U+{:04X})", char.escape_debug(), char as u32);
            }
        }
        self.span.with(
            Diagnostic::new(Problem::Syntax, format!("expected {what}, found {found}")).notes_from(hint),
        )
    }

    pub(super) fn expect(&mut self, token: Token, what: &str) -> Parsed<Span> {
        if self.token == token { Ok(self.advance()) } else { Err(self.expected(what)) }
    }

    pub(super) fn name(&mut self, what: &str) -> Parsed<Word<'t>> {
        let text = self.source(self.span);
        if self.token != Token::Name && text.starts_with(|char: char| char.is_ascii_alphabetic()) {
            return Err(self.expected(what).note(format!("`{text}` is a reserved word")));
        }
        let span = self.expect(Token::Name, what)?;
        Ok(Word::new(text, span))
    }

    /// One or more items with commas between them.
    pub(super) fn separated<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        loop {
            items.push(item(self)?);
            if !self.eat(Token::Comma) {
                return Ok(items);
            }
        }
    }

    /// Items in round brackets, or none if no bracket follows.
    pub(super) fn bracketed<T>(&mut self, item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        if !self.eat(Token::Open) || self.eat(Token::Close) {
            return Ok(Vec::new());
        }
        let items = self.separated(item)?;
        self.expect(Token::Close, "`,` or `)`")?;
        Ok(items)
    }

    pub(super) fn nested<T>(
        &mut self,
        levels: usize,
        body: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        if self.nesting + levels > limits::NESTING {
            return Err(self.span.with(limits::too_deep()));
        }
        self.nesting += levels;
        let result = deep(|| body(self));
        self.nesting -= levels;
        result
    }
}
