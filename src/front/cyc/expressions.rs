//! Terms, formulas and sequents.
//!
//! A bracket can open a term or a formula, so one precedence climb reads both and never backtracks.

use itertools::Itertools;

use super::lexer::{MINUS, Token};
use super::parser::{Parsed, Parser};
use crate::front::tree::{Expression, Form, Quantified, Sequent, Word};
use crate::logic::print::{Level, Precedence, Sign};
use crate::logic::{Comparison, Quantifier};

/// A text that is one term and nothing else.
pub(crate) fn lone_term(text: &str) -> Option<Expression<'_>> {
    let mut parser = Parser::new(text, u32::MAX);
    parser.term().ok().filter(|_| parser.token == Token::End)
}

impl<'t> Parser<'t> {
    pub(super) fn term(&mut self) -> Parsed<Expression<'t>> {
        self.expression(Level::List)
    }

    pub(super) fn formula(&mut self) -> Parsed<Expression<'t>> {
        self.expression(Level::Iff)
    }

    pub(super) fn sequent(&mut self) -> Parsed<Sequent<'t>> {
        let start = self.span;
        let first = if self.token == Token::Turnstile { Vec::new() } else { self.separated(Self::formula)? };
        if !self.eat(Token::Turnstile) {
            if first.len() > 1 {
                return Err(self.expected("`|-` after the hypotheses"));
            }
            return Ok(Sequent { hypotheses: Vec::new(), conclusions: first, span: start.to(self.previous) });
        }
        let at_measures = self.at_word("decreasing")
            && matches!(self.next_token(), Token::Name | Token::Number | Token::Succ);
        let has_no_conclusion = self.token == Token::By || self.at_declaration() || at_measures;
        let conclusions = if has_no_conclusion { Vec::new() } else { self.separated(Self::formula)? };
        Ok(Sequent { hypotheses: first, conclusions, span: start.to(self.previous) })
    }

    fn expression(&mut self, lowest: Level) -> Parsed<Expression<'t>> {
        self.nested(1, |parser| parser.climb(lowest))
    }

    fn climb(&mut self, lowest: Level) -> Parsed<Expression<'t>> {
        let copies = self.copies;
        let mut left = if self.at_conditional() { self.conditional(lowest)? } else { self.operand()? };
        self.refuse_missing_operator()?;
        let mut last_level = Level::Atomic;
        while let Some(infix) = self.infix() {
            let Precedence { own: level, right, .. } = infix.precedence();
            // A printer brackets `->` under `<->`, but no one has to.
            let right_level = if level == Level::Iff { Level::Implies } else { right };
            if level < lowest {
                break;
            }
            if level == last_level && matches!(level, Level::Iff | Level::Comparison) {
                let error = self.span.error(format!("`{}` does not chain", self.source(self.span)));
                return Err(error.note("use brackets, or `/\\` between the links"));
            }
            left = if let Sign::Comparison(_) = infix {
                self.comparisons(left, copies)?
            } else {
                self.advance();
                Expression::joined(infix, left, self.expression(right_level)?)
            };
            last_level = level;
        }
        Ok(left)
    }

    /// `if` is no reserved word, so `if (…)` is a call, and `if - t` a difference, unless a `then` follows an operand.
    fn at_conditional(&self) -> bool {
        if !self.at_word("if") {
            return false;
        }
        let mut next = self.clone();
        next.advance();
        if next.token != Token::Open && next.token != MINUS {
            let at_name = next.at_operand_name() && !next.at_word("decreasing");
            return at_name
                || matches!(
                    next.token,
                    Token::Number
                        | Token::Succ
                        | Token::Not
                        | Token::Truth(_)
                        | Token::Quantifier(_)
                        | Token::OpenSquare
                );
        }
        let is_inside = |&(token, _): &(Token, &str)| {
            !token.starts_declaration() && !matches!(token, Token::By | Token::Assign)
        };
        self.ahead().take_while(is_inside).tuple_windows().any(|((before, _), (_, word))| {
            word == "then"
                && matches!(
                    before,
                    Token::Name | Token::Number | Token::Close | Token::CloseSquare | Token::Truth(_)
                )
        })
    }

    /// What follows `else` goes as far as a term or a formula can in this place.
    fn conditional(&mut self, lowest: Level) -> Parsed<Expression<'t>> {
        let start = self.advance();
        self.open_conditionals += 1;
        let first =
            self.formula_before("then").and_then(|condition| Ok((condition, self.formula_before("else")?)));
        self.open_conditionals -= 1;
        let (condition, holds) = first?;
        let fails = if lowest < Level::List { self.formula()? } else { self.term()? };
        Ok(Expression { span: start.to(self.previous), form: Form::If(Box::new([condition, holds, fails])) })
    }

    fn formula_before(&mut self, word: &str) -> Parsed<Expression<'t>> {
        let formula = self.formula()?;
        if !self.at_word(word) {
            return Err(self.expected(&format!("`{word}`")).note("write `if φ then t else u`"));
        }
        self.advance();
        Ok(formula)
    }

    /// The sign at hand. A `|` before the next case or rule is none.
    fn infix(&self) -> Option<Sign> {
        if let Token::Infix(infix) = self.token {
            return Some(infix);
        }
        if let Some(comparison) = self.comparison() {
            return Some(Sign::Comparison(comparison));
        }
        let starts_rule = || self.ahead().map(|(token, _)| token).take(2).eq([Token::Name, Token::Colon]);
        (self.token == Token::Bar && !starts_rule() && !self.is_before_head(None) && !self.at_arm())
            .then_some(Sign::Divides)
    }

    fn refuse_missing_operator(&self) -> Parsed<()> {
        if matches!(self.token, Token::Stray(_)) {
            return Err(self.expected("an operator"));
        }
        let at_name = self.token == Token::Name && self.at_operand_name() && !self.at_end_of_part();
        if at_name || matches!(self.token, Token::Number | Token::Open) && !self.at_modulus() {
            return Err(self
                .expected("an operator")
                .note("a product needs its `*`, and arguments their brackets"));
        }
        Ok(())
    }

    /// Whether the name at hand is a word that what is around waits for.
    fn at_end_of_part(&self) -> bool {
        match self.source(self.span) {
            "then" | "else" => self.open_conditionals > 0,
            "with" | "end" => self.open_matches > 0,
            "as" => self.awaits_as,
            word => word == "decreasing",
        }
    }

    fn operand(&mut self) -> Parsed<Expression<'t>> {
        let start = self.span;
        let form = if self.token == Token::Name {
            match self.source(start) {
                "fun" if self.at_lambda() => self.lambda()?,
                "match" if self.at_match() => self.matching()?,
                _ => self.named()?,
            }
        } else if self.token == Token::OpenSquare {
            self.list()?
        } else if self.token == Token::Number {
            self.numeral()?
        } else if self.eat(Token::Succ) {
            Form::Succ(Box::new(self.expression(Level::Application)?))
        } else if self.eat(MINUS) {
            Form::Negative(Box::new(self.expression(Level::Negation)?))
        } else if self.eat(Token::Not) {
            Form::Not(Box::new(self.expression(Level::Not)?))
        } else if let Token::Truth(truth) = self.token {
            self.advance();
            Form::Truth(truth)
        } else if let Token::Quantifier(quantifier) = self.token {
            self.advance();
            Form::Quantified(Box::new(self.quantified(quantifier)?))
        } else {
            self.expect(Token::Open, "a term or a formula")?;
            let mut inner = self.item()?;
            inner.span = start.to(self.expect(Token::Close, "`)`")?);
            return self.applications(inner);
        };
        let operand = Expression { form, span: start.to(self.previous) };
        self.applications(operand)
    }

    /// An operand with the arguments that follow it, if it may be a function.
    fn applications(&mut self, mut function: Expression<'t>) -> Parsed<Expression<'t>> {
        while self.at_arguments()
            && matches!(
                function.form,
                Form::Call(..) | Form::Applied(_) | Form::Annotated(_) | Form::Lambda(_)
            )
        {
            let start = function.span;
            let mut parts = vec![function];
            parts.extend(self.bracketed(Self::item)?);
            function = Expression { form: Form::Applied(parts), span: start.to(self.previous) };
        }
        Ok(function)
    }

    fn named(&mut self) -> Parsed<Form<'t>> {
        let name = self.name("a name")?;
        Ok(if self.at_arguments() { Form::Call(name, self.bracketed(Self::item)?) } else { Form::Name(name) })
    }

    fn numeral(&mut self) -> Parsed<Form<'t>> {
        let span = self.advance();
        let text = self.source(span);
        let rest = text.trim_start_matches(|char: char| char.is_ascii_digit());
        if rest.is_empty() {
            return Ok(Form::Numeral(Word::new(text, span)));
        }
        let hint = match &text[..text.len() - rest.len()] {
            "" => "a numeral has the digits 0 to 9, and a name does not start with a digit".to_owned(),
            digits => format!("a product needs its sign: `{digits} * {rest}`"),
        };
        Err(span.error(format!("`{text}` is neither a numeral nor a name")).note(hint))
    }

    fn quantified(&mut self, quantifier: Quantifier) -> Parsed<Quantified<'t>> {
        let (variables, annotation) = self.variables()?;
        let mut bound = None;
        if self.at_annotated_variables() {
            let start = self.span;
            let inner = self.nested(variables.len(), |parser| parser.quantified(quantifier))?;
            let body = Expression { form: Form::Quantified(Box::new(inner)), span: start.to(self.previous) };
            return Ok(Quantified { quantifier, variables, annotation, bound, body });
        }
        if let Token::Infix(Sign::Comparison(comparison)) = self.token
            && !matches!(comparison, Comparison::Equal | Comparison::Unequal)
        {
            self.advance();
            bound = Some((comparison, self.term()?));
        }
        if !self.eat(Token::Comma) {
            self.expect(Token::Dot, "`.` after the variables")?;
        }
        // Each variable is a level of its own.
        let body = self.nested(variables.len() - 1, Self::formula)?;
        Ok(Quantified { quantifier, variables, annotation, bound, body })
    }
}
