//! Tokens, terms and forms, as the prover reads and prints them.

use super::syntax::{Atom, Form, Literal, LiteralKind, Product, Sequent, Shape, Term, Terms};
use crate::front::files::is_blank;
use crate::front::source::{Located, Sources, Span};
use crate::limits;
use crate::support::deep;

pub(super) type Parsed<T> = Result<T, Located>;

const LONG_SIGNS: [&str; 5] = ["|-", "=>", "!=", "/\\", "\\/"];

pub(super) struct Parser<'p> {
    text: &'p str,
    /// Empty at the end of the text.
    pub(super) token: &'p str,
    pub(super) span: Span,
    /// That of the token before.
    pub(super) previous: Span,
    terms: &'p mut Terms,
    /// Set while a rule in brackets may follow a term.
    pub(super) is_before_rule: bool,
}

pub(super) fn is_number(token: &str) -> bool {
    !token.is_empty() && token.bytes().all(|byte| byte.is_ascii_digit())
}

pub(super) fn is_name(token: &str) -> bool {
    token.starts_with(|first: char| first.is_ascii_alphabetic())
}

/// The first token at or after an offset, and where it starts.
fn token_at(text: &str, offset: usize) -> (&str, usize) {
    let rest = text[offset..].trim_start_matches(is_blank);
    let is_in_word = |char: char| char.is_ascii_alphanumeric() || char == '_' || char == '\'';
    let length = match rest.chars().next() {
        // The end is shown where the last token ends.
        None => return ("", offset),
        Some(first) if first.is_ascii_alphanumeric() => {
            rest.find(|char| !is_in_word(char)).unwrap_or(rest.len())
        }
        Some(_) if LONG_SIGNS.iter().any(|sign| rest.starts_with(sign)) => 2,
        Some(first) => first.len_utf8(),
    };
    (&rest[..length], text.len() - rest.len())
}

impl<'p> Parser<'p> {
    pub(super) fn new(sources: &'p Sources, file: u32, offset: usize, terms: &'p mut Terms) -> Parser<'p> {
        let span = Span { file, start: offset as u32, end: offset as u32 };
        let mut parser = Parser {
            text: sources.whole(file),
            token: "",
            span,
            previous: span,
            terms,
            is_before_rule: false,
        };
        parser.advance();
        parser
    }

    /// Returns the token that it passes.
    pub(super) fn advance(&mut self) -> &'p str {
        let (token, start) = token_at(self.text, self.span.end as usize);
        self.previous = self.span;
        self.span = Span { start: start as u32, end: (start + token.len()) as u32, ..self.span };
        std::mem::replace(&mut self.token, token)
    }

    /// The tokens after the one at hand. They go on empty at the end.
    pub(super) fn ahead(&self) -> impl Iterator<Item = &'p str> + use<'p> {
        let text = self.text;
        let next = move |&(token, start): &(&str, usize)| Some(token_at(text, start + token.len()));
        std::iter::successors(Some((self.token, self.span.start as usize)), next)
            .skip(1)
            .map(|(token, _)| token)
    }

    pub(super) fn eat(&mut self, token: &str) -> bool {
        let is_there = self.token == token;
        if is_there {
            self.advance();
        }
        is_there
    }

    pub(super) fn expected(&self, what: &str) -> Located {
        match self.token {
            "" => self.span.error(format!("expected {what}, found the end of the text")),
            token => {
                self.span.error(format!("expected {what}, found `{:.60}`", token.escape_debug().to_string()))
            }
        }
    }

    pub(super) fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    pub(super) fn whole_sequent(&mut self) -> Parsed<Sequent> {
        let sequent = self.sequent()?;
        if self.token.is_empty() { Ok(sequent) } else { Err(self.expected("the end of the sequent")) }
    }

    pub(super) fn sequent(&mut self) -> Parsed<Sequent> {
        let start = self.span;
        let left = self.form()?;
        self.expect("|-")?;
        let right = self.form()?;
        Ok(Sequent { left, right, span: start.to(self.previous) })
    }

    /// Passes one of some words, unless it starts an atom.
    fn eat_constant(&mut self, words: [&str; 2]) -> bool {
        let starts_atom = match self.ahead().next() {
            Some("(") => !self.opens_rule(self.ahead().skip(1)),
            next => matches!(next, Some("=" | "!=")),
        };
        !starts_atom && words.into_iter().any(|word| self.eat(word))
    }

    fn form(&mut self) -> Parsed<Form> {
        if self.eat_constant(["F", "false"]) {
            return Ok(Form::new());
        }
        let mut form = vec![self.product()?];
        while self.eat("\\/") {
            self.within_nesting(form.len())?;
            form.push(self.product()?);
        }
        Ok(form)
    }

    pub(super) fn product(&mut self) -> Parsed<Product> {
        let mut product = Product::new();
        loop {
            if !self.eat_constant(["T", "true"]) {
                self.within_nesting(product.len())?;
                product.push(self.atom()?);
            }
            if !self.eat("&") && !self.eat("/\\") {
                return Ok(product);
            }
        }
    }

    pub(super) fn atom(&mut self) -> Parsed<Atom> {
        let start = self.span;
        let name = self.token;
        let has_tag = is_name(name) && self.ahead().next() == Some("[");
        let left = if has_tag { self.tagged_call()? } else { self.term(0)? };
        let literal = if self.token == "=" || self.token == "!=" {
            let kind = if self.advance() == "=" { LiteralKind::Equal } else { LiteralKind::Unequal };
            Literal { kind, arguments: vec![left, self.term(0)?] }
        } else if let Shape::Call(name, arguments) = self.terms.shape(left) {
            Literal { kind: LiteralKind::Predicate(name.clone()), arguments: arguments.clone() }
        } else {
            return Err(self.expected(&format!("`=`, `!=` or arguments after `{name}`")));
        };
        Ok(Atom { literal, tag: "".into(), span: start.to(self.previous) })
    }

    fn tagged_call(&mut self) -> Parsed<Term> {
        let name = self.advance();
        self.expect("[")?;
        if !is_name(self.token) && !is_number(self.token) {
            return Err(self.expected("a tag"));
        }
        self.advance();
        self.expect("]")?;
        self.call(name, 0)
    }

    fn within_nesting(&self, depth: usize) -> Parsed<()> {
        if depth >= limits::NESTING { Err(self.span.with(limits::too_deep())) } else { Ok(()) }
    }

    fn term(&mut self, depth: usize) -> Parsed<Term> {
        self.within_nesting(depth)?;
        if is_number(self.token) {
            let digits = self.advance().trim_start_matches('0');
            return Ok(self
                .terms
                .intern(Shape::Numeral(if digits.is_empty() { "0" } else { digits }.into())));
        }
        if !is_name(self.token) {
            return Err(self.expected("a term"));
        }
        let name = self.advance();
        if self.token != "(" || depth == 0 && self.opens_rule(self.ahead()) {
            return Ok(self.terms.variable(name));
        }
        self.call(name, depth)
    }

    fn call(&mut self, name: &str, depth: usize) -> Parsed<Term> {
        self.expect("(")?;
        let mut arguments = Vec::new();
        while self.token != ")" && (arguments.is_empty() || self.eat(",")) {
            arguments.push(deep(|| self.term(depth + 1))?);
        }
        self.expect(")")?;
        Ok(self.terms.intern(Shape::Call(name.into(), arguments)))
    }

    /// Whether these tokens after a `(` are a rule and not arguments, as in `x=y (Id)`.
    fn opens_rule(&self, mut tokens: impl Iterator<Item = &'p str>) -> bool {
        if !self.is_before_rule {
            return false;
        }
        match (tokens.next(), tokens.next()) {
            (Some(")"), after) => after == Some("["),
            (Some("Id" | "Weaken" | "Subst" | "Backl" | "Open"), Some(")")) => {
                !matches!(tokens.next(), Some("(" | "=" | "!=" | "/\\" | "\\/" | "|-"))
            }
            (Some(first), Some(second)) => is_name(first) && (second == "." || is_name(second)),
            (_, _) => false,
        }
    }
}
