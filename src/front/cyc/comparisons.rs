//! Chains such as `0 < k < n`, and congruences `a ≡ b (mod m)`. Both stand for plain comparisons.

use itertools::Itertools;

use super::lexer::{MINUS, Token};
use super::parser::{Parsed, Parser};
use crate::front::source::Span;
use crate::front::tree::Expression;
use crate::logic::print::Sign;
use crate::logic::{Arithmetic, Comparison, Connective, Operation};

/// A sign of comparison, and the term after it.
struct Link<'t> {
    comparison: Comparison,
    /// Whether it is written `≡` or `≢`.
    needs_a_modulus: bool,
    sign: Span,
    term: Expression<'t>,
}

/// Whether the terms that it compares rise. `None` for an equation.
fn rises(comparison: Comparison) -> Option<bool> {
    match comparison {
        Comparison::Less | Comparison::AtMost => Some(true),
        Comparison::Greater | Comparison::AtLeast => Some(false),
        Comparison::Equal | Comparison::Unequal => None,
    }
}

impl<'t> Parser<'t> {
    pub(super) fn comparison(&self) -> Option<Comparison> {
        let (Token::Infix(Sign::Comparison(comparison)) | Token::Congruent(comparison)) = self.token else {
            return None;
        };
        Some(comparison)
    }

    pub(super) fn at_modulus(&self) -> bool {
        self.token == Token::Open && self.ahead().next() == Some((Token::Name, "mod"))
    }

    /// `mod` is no reserved word, so `f (mod (m))` and `f (mod - 1)` are calls unless a `≡` is before them.
    pub(super) fn at_arguments(&self) -> bool {
        let starts_a_modulus = |(token, _): (Token, &str)| {
            matches!(token, Token::Name | Token::Number | Token::Succ)
                || self.awaits_modulus && matches!(token, Token::Open | MINUS)
        };
        self.token == Token::Open && !(self.at_modulus() && self.ahead().nth(1).is_some_and(starts_a_modulus))
    }

    /// From the first sign on. `copies` is that count before the first term.
    pub(super) fn comparisons(&mut self, first: Expression<'t>, copies: usize) -> Parsed<Expression<'t>> {
        let mut links = Vec::new();
        while let Some(comparison) = self.comparison() {
            let needs_a_modulus = matches!(self.token, Token::Congruent(_));
            let sign = self.advance();
            let outer = std::mem::replace(&mut self.awaits_modulus, needs_a_modulus);
            let term = self.nested(links.len(), Self::term);
            self.awaits_modulus = outer;
            links.push(Link { comparison, needs_a_modulus, sign, term: term? });
        }
        self.check_chain(&links)?;
        let modulus = self.modulus(&links)?;
        let span = first.span.to(self.previous);
        if links.len() > 1 || modulus.is_some() {
            // Each level would double the formula.
            if self.copies > copies {
                let error = span.error("a chain or a congruence cannot have another inside it");
                return Err(error.note("write the outer one with `/\\` or `%`"));
            }
            self.copies += 1;
        }
        let side = |term: Expression<'t>| match &modulus {
            Some(modulus) => {
                let remainder = Sign::Arithmetic(Arithmetic::Operation(Operation::Remainder));
                Expression::joined(remainder, term, modulus.clone())
            }
            None => term,
        };
        let mut left = side(first);
        let mut parts = Vec::new();
        let last = links.len() - 1;
        for (index, link) in links.into_iter().enumerate() {
            let mut term = side(link.term);
            let right = if index < last { term.clone() } else { term.take() };
            parts.push(Expression::joined(Sign::Comparison(link.comparison), left, right));
            left = term;
        }
        let mut whole = Expression::connected(Connective::And, parts, span);
        whole.span = span;
        Ok(whole)
    }

    /// `a != b != c` and `a < b > c` say less than they seem to.
    fn check_chain(&self, links: &[Link]) -> Parsed<()> {
        let unequal = links.iter().find(|link| links.len() > 1 && link.comparison == Comparison::Unequal);
        let directed = links.iter().filter_map(|link| Some((link, rises(link.comparison)?)));
        let turning = directed.tuple_windows().find(|((_, before), (_, own))| before != own);
        let (link, flaw) = match (unequal, turning) {
            (Some(link), _) => (link, "does not chain"),
            (None, Some((_, (link, _)))) => (link, "turns its chain round"),
            (None, None) => return Ok(()),
        };
        Err(link
            .sign
            .error(format!("`{}` {flaw}", self.source(link.sign)))
            .note("write `/\\` between the links"))
    }

    fn modulus(&mut self, links: &[Link]) -> Parsed<Option<Expression<'t>>> {
        if !self.at_modulus() {
            let Some(link) = links.iter().find(|link| link.needs_a_modulus) else { return Ok(None) };
            let sign = self.source(link.sign);
            let error = link.sign.error(format!("`{sign}` needs a modulus"));
            return Err(
                error.note(format!("write `a {sign} b (mod m)`; an equivalence of formulas is `<->`"))
            );
        }
        if let Some(link) = links.iter().find(|link| rises(link.comparison).is_some()) {
            let error = link.sign.error(format!("`{}` has no modulus", self.source(link.sign)));
            return Err(error.note("compare the remainders: `a % m < b % m`"));
        }
        self.advance();
        self.advance();
        let modulus = self.term()?;
        self.expect(Token::Close, "`)` after the modulus")?;
        Ok(Some(modulus))
    }
}
