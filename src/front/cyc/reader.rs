//! The declarations of one file, one by one. After an error it goes on at the next step or declaration,
//! so that one run reports them all.

use std::borrow::Cow;

use super::lexer::Token;
use super::parser::{Parsed, Parser};
use crate::front::source::Located;
use crate::front::tree::{Case, Declaration, Expression, Form, Step, Word};
use crate::logic::Logic;

pub(crate) struct Reader<'t> {
    parser: Parser<'t>,
    is_at_start: bool,
    is_in_theorem: bool,
    /// An error in a definition comes after its bare declaration, so that uses of the name are no errors too.
    postponed: Option<Located>,
}

impl<'t> Iterator for Reader<'t> {
    type Item = Parsed<Declaration<'t>>;

    fn next(&mut self) -> Option<Self::Item> {
        let result = match self.postponed.take() {
            Some(error) => Err(error),
            None if self.parser.token == Token::End => return None,
            None => self.declaration(),
        };
        self.is_at_start = false;
        while result.is_err() && !self.parser.at_declaration() && !self.is_at_step() {
            self.parser.advance();
        }
        Some(result)
    }
}

impl<'t> Reader<'t> {
    pub(crate) fn new(text: &'t str, file: u32) -> Reader<'t> {
        Reader { parser: Parser::new(text, file), is_at_start: true, is_in_theorem: false, postponed: None }
    }

    fn is_at_step(&self) -> bool {
        self.is_in_theorem && self.parser.at_label()
    }

    fn declaration(&mut self) -> Parsed<Declaration<'t>> {
        let parser = &mut self.parser;
        if self.is_in_theorem && !parser.at_declaration() {
            return parser.further_step().map(Declaration::Step);
        }
        self.is_in_theorem = parser.token == Token::Theorem || parser.at_word("lemma");
        if self.is_in_theorem {
            parser.advance();
            let name = parser.heading()?;
            parser.step(name).map(Declaration::Theorem)
        } else if parser.eat(Token::Assume) {
            Ok(Declaration::Assumption { name: parser.heading()?, sequent: parser.sequent()? })
        } else if parser.eat(Token::Predicate) {
            self.predicate()
        } else if parser.eat(Token::Function) {
            self.function()
        } else if parser.eat(Token::Include) {
            let span = parser.expect(Token::Quoted, "a path in quotes")?;
            Ok(Declaration::Include(Word {
                text: Cow::Borrowed(parser.source(span).trim_matches('"')),
                span,
            }))
        } else if parser.eat(Token::Logic) {
            self.logic()
        } else {
            Err(parser.expected("`theorem`, `assume`, `predicate`, `function` or `include`"))
        }
    }

    fn logic(&mut self) -> Parsed<Declaration<'t>> {
        let parser = &mut self.parser;
        if !self.is_at_start {
            return Err(parser.previous.error("`logic` must come first in its file"));
        }
        let logic = match parser.source(parser.span) {
            "classical" => Logic::Classical,
            "intuitionistic" => Logic::Intuitionistic,
            _ => return Err(parser.expected("`classical` or `intuitionistic`")),
        };
        parser.advance();
        Ok(Declaration::Logic(logic))
    }

    fn predicate(&mut self) -> Parsed<Declaration<'t>> {
        let name = self.parser.name("a name")?;
        let parameters = self.parser.bracketed(|parser| parser.name("a variable"))?;
        let mut body = None;
        if self.parser.eat(Token::Assign) {
            match self.parser.formula() {
                Ok(formula) => body = Some(formula),
                Err(error) => self.postponed = Some(error),
            }
        }
        Ok(Declaration::Predicate { name, parameters, body })
    }

    fn function(&mut self) -> Parsed<Declaration<'t>> {
        let name = self.parser.name("a name")?;
        let patterns = self.parser.bracketed(Parser::term)?;
        let is_variable = |pattern: &Expression| matches!(pattern.form, Form::Name(_));
        let mut cases = Vec::new();
        if self.parser.token == Token::Assign {
            let span = name.span.to(self.parser.previous);
            match self.parser.cases(Expression { form: Form::Call(name.clone(), patterns.clone()), span }) {
                Ok(all) => cases = all,
                Err(error) => self.postponed = Some(error),
            }
        } else if !patterns.iter().all(is_variable) {
            self.postponed = Some(self.parser.expected("`:=` after a pattern"));
        }
        Ok(Declaration::Function { name, patterns, cases })
    }
}

impl<'t> Parser<'t> {
    fn cases(&mut self, mut call: Expression<'t>) -> Parsed<Vec<Case<'t>>> {
        let mut cases = Vec::new();
        loop {
            self.expect(Token::Assign, "`:=`")?;
            cases.push(Case { call, value: self.term()? });
            if !self.eat(Token::Bar) {
                return Ok(cases);
            }
            call = self.term()?;
        }
    }

    fn heading(&mut self) -> Parsed<Word<'t>> {
        let name = self.name("a name")?;
        self.expect(Token::Colon, "`:` after the name")?;
        Ok(name)
    }

    fn further_step(&mut self) -> Parsed<Step<'t>> {
        let label = self.name("the label of a step, or a declaration")?;
        if !self.eat(Token::Colon) {
            let error =
                label.span.error(format!("expected `:` after `{}`, as the label of a step", label.text));
            return Err(error.note("citations follow `from`, with commas between them"));
        }
        self.step(label)
    }

    fn step(&mut self, label: Word<'t>) -> Parsed<Step<'t>> {
        let sequent = self.sequent()?;
        let mut measures = Vec::new();
        if self.at_word("decreasing") {
            self.advance();
            measures = self.separated(Self::term)?;
        }
        self.expect(Token::By, "`by` and a rule")?;
        Ok(Step { label, sequent, measures, justification: self.justification()? })
    }
}
