//! The declarations of one file, one by one. After an error it goes on at the next step or declaration,
//! so that one run reports them all.

use super::data::annotated;
use super::lexer::Token;
use super::parser::{Parsed, Parser};
use crate::front::source::Located;
use crate::front::tree::{
    Body, Case, Declaration, Expression, Form, NamedSequent, Step, SymbolDeclaration, Word,
};
use crate::logic::{Logic, SymbolKind};

#[derive(Clone)]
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
            self.symbol(SymbolKind::Predicate)
        } else if parser.eat(Token::Function) {
            self.symbol(SymbolKind::Function)
        } else if parser.at_word("inductive") {
            self.inductive()
        } else if parser.at_word("type") {
            parser.advance();
            parser.type_declaration().map(Declaration::Type)
        } else if parser.eat(Token::Include) {
            let span = parser.expect(Token::Quoted, "a path in quotes")?;
            Ok(Declaration::Include(Word::new(parser.source(span).trim_matches('"'), span)))
        } else if parser.eat(Token::Logic) {
            self.logic()
        } else {
            Err(parser
                .expected("`theorem`, `assume`, `predicate`, `function`, `inductive`, `type` or `include`"))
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

    fn symbol(&mut self, kind: SymbolKind) -> Parsed<Declaration<'t>> {
        let name = self.parser.name("a name")?;
        let patterns = self.parser.bracketed(Parser::item)?;
        let result = if kind == SymbolKind::Function { self.parser.annotation()? } else { None };
        let is_variable = |pattern: &Expression| pattern.bare().as_name().is_some();
        let body = if self.parser.token == Token::Assign {
            let span = name.span.to(self.parser.previous);
            self.parser.cases(Expression { form: Form::Call(name.clone(), patterns.clone()), span })
        } else if patterns.iter().all(is_variable) {
            Ok(Body::Uninterpreted)
        } else {
            Err(self.parser.expected("`:=` after a pattern"))
        };
        Ok(Declaration::Symbol(SymbolDeclaration {
            kind,
            name,
            patterns,
            result,
            body: self.unless_faulty(body),
        }))
    }

    fn inductive(&mut self) -> Parsed<Declaration<'t>> {
        self.parser.advance();
        let name = self.parser.name("a name")?;
        let patterns = self.parser.bracketed(|parser| {
            Ok(annotated(Expression::name(parser.name("a variable")?), parser.annotation()?))
        })?;
        let body = self.parser.rules();
        let body = self.unless_faulty(body);
        Ok(Declaration::Symbol(SymbolDeclaration {
            kind: SymbolKind::Predicate,
            name,
            patterns,
            result: None,
            body,
        }))
    }

    fn unless_faulty(&mut self, body: Parsed<Body<'t>>) -> Body<'t> {
        body.unwrap_or_else(|error| {
            self.postponed = Some(error);
            Body::Uninterpreted
        })
    }
}

impl<'t> Parser<'t> {
    fn cases(&mut self, mut call: Expression<'t>) -> Parsed<Body<'t>> {
        let mut cases = Vec::new();
        loop {
            self.expect(Token::Assign, "`:=`")?;
            let value = self.formula()?;
            cases.push(Case { call, value });
            if !self.eat(Token::Bar) {
                return Ok(Body::Cases(cases, self.measures()?));
            }
            call = self.term()?;
        }
    }

    fn rules(&mut self) -> Parsed<Body<'t>> {
        let mut heights = None;
        if self.at_word("with") {
            self.advance();
            heights = Some(self.name("a name for the height predicate")?);
        }
        self.expect(Token::Assign, "`:=` and the rules")?;
        let mut rules = Vec::new();
        let mut has_next = self.eat(Token::Bar) || !self.at_declaration();
        while has_next {
            if !self.at_label() {
                return Err(self
                    .expected("the name of a rule, and `:`")
                    .note("a rule is `name: hypotheses |- atom`"));
            }
            rules.push(NamedSequent { name: self.heading()?, sequent: self.sequent()? });
            has_next = self.eat(Token::Bar);
        }
        Ok(Body::Rules(rules, heights))
    }

    fn measures(&mut self) -> Parsed<Vec<Expression<'t>>> {
        if !self.at_word("decreasing") {
            return Ok(Vec::new());
        }
        self.advance();
        self.separated(Self::term)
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
        let measures = self.measures()?;
        self.expect(Token::By, "`by` and a rule")?;
        Ok(Step { label, sequent, measures, justification: self.justification()? })
    }
}
