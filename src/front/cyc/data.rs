//! Types, lists, `fun` and `match`. None of their words is reserved.

use super::lexer::{MINUS, Token};
use super::parser::{Parsed, Parser};
use crate::front::tree::{Expression, Form, Match, Type, TypeDeclaration, TypeForm, Word};
use crate::logic::Connective;
use crate::logic::print::Sign;

const ARROW: Token = Token::Infix(Sign::Connective(Connective::Implies));

pub(super) fn annotated<'t>(term: Expression<'t>, annotation: Option<Type<'t>>) -> Expression<'t> {
    match annotation {
        Some(annotation) => term.annotated(annotation),
        None => term,
    }
}

impl<'t> Parser<'t> {
    /// What follows `type`.
    pub(super) fn type_declaration(&mut self) -> Parsed<TypeDeclaration<'t>> {
        let name = self.name("the name of a type")?;
        let parameters = self.bracketed(|parser| parser.name("a parameter"))?;
        let mut constructors = Vec::new();
        if self.token == Token::Assign || !parameters.is_empty() {
            self.expect(Token::Assign, "`:=` and the constructors")?;
            self.eat(Token::Bar);
            while constructors.is_empty() || self.eat(Token::Bar) {
                constructors.push((self.name("a constructor")?, self.bracketed(Self::type_expression)?));
            }
        }
        Ok(TypeDeclaration { name, parameters, constructors })
    }

    fn type_expression(&mut self) -> Parsed<Type<'t>> {
        let start = self.span;
        let mut parts = self.nested(1, Self::types_before_arrow)?;
        if self.eat(ARROW) {
            parts.push(self.nested(1, Self::type_expression)?);
            return Ok(Type { form: TypeForm::Function(parts), span: start.to(self.previous) });
        }
        parts
            .pop()
            .filter(|_| parts.is_empty())
            .ok_or_else(|| self.expected("`->` and the type of the result"))
    }

    fn types_before_arrow(&mut self) -> Parsed<Vec<Type<'t>>> {
        if self.eat(Token::Open) {
            let types = self.separated(Self::type_expression)?;
            self.expect(Token::Close, "`,` or `)`")?;
            return Ok(types);
        }
        let name = self.name("a type")?;
        let arguments = self.bracketed(Self::type_expression)?;
        Ok(vec![Type { span: name.span.to(self.previous), form: TypeForm::Named(name, arguments) }])
    }

    /// The type after a `:`, if one is next.
    pub(super) fn annotation(&mut self) -> Parsed<Option<Type<'t>>> {
        self.eat(Token::Colon).then(|| self.type_expression()).transpose()
    }

    /// What stands between brackets or commas: a term or a formula, perhaps with its type.
    pub(super) fn item(&mut self) -> Parsed<Expression<'t>> {
        let item = self.formula();
        if self.token == Token::Colon { Ok(annotated(item?, self.annotation()?)) } else { item }
    }

    pub(super) fn list(&mut self) -> Parsed<Form<'t>> {
        let bracket = self.advance();
        let items = if self.token == Token::CloseSquare { Vec::new() } else { self.separated(Self::item)? };
        self.expect(Token::CloseSquare, "`,` or `]`")?;
        Ok(Form::List(Word::new(self.source(bracket), bracket), items))
    }

    /// Whether `(x y : T)` is next.
    pub(super) fn at_annotated_variables(&self) -> bool {
        let after_names = self.ahead().map(|(token, _)| token).find(|&token| token != Token::Name);
        self.token == Token::Open && self.next_token() == Token::Name && after_names == Some(Token::Colon)
    }

    /// `x y`, `x y : T` or `(x y : T)`.
    pub(super) fn variables(&mut self) -> Parsed<(Vec<Word<'t>>, Option<Type<'t>>)> {
        let is_bracketed = self.at_annotated_variables() && self.eat(Token::Open);
        let mut variables = vec![self.name("a variable")?];
        while self.token == Token::Name {
            variables.push(self.name("a variable")?);
        }
        let annotation = self.annotation()?;
        if is_bracketed {
            self.expect(Token::Close, "`)`")?;
        }
        Ok((variables, annotation))
    }

    pub(super) fn at_lambda(&self) -> bool {
        if !self.at_word("fun") {
            return false;
        }
        let mut next = self.clone();
        next.advance();
        let after_names = self.ahead().map(|(token, _)| token).find(|&token| token != Token::Name);
        let at_variable = next.token == Token::Name && !next.at_declaration();
        at_variable && matches!(after_names, Some(Token::Dot | Token::Colon)) || next.at_annotated_variables()
    }

    pub(super) fn lambda(&mut self) -> Parsed<Form<'t>> {
        self.advance();
        let mut parts = Vec::new();
        while parts.is_empty() || self.token == Token::Name || self.at_annotated_variables() {
            let (variables, annotation) = self.variables()?;
            parts.extend(
                variables.into_iter().map(|word| annotated(Expression::name(word), annotation.clone())),
            );
        }
        self.expect(Token::Dot, "`.` after the variables")?;
        parts.push(self.formula()?);
        Ok(Form::Lambda(parts))
    }

    /// `match (…)` is a call unless a `with` follows.
    pub(super) fn at_match(&self) -> bool {
        let is_inside = |&(token, word): &(Token, &str)| {
            !token.starts_declaration() && !matches!(token, Token::By | Token::Assign) && word != "inductive"
        };
        self.at_word("match")
            && (self.next_token() == MINUS
                || !matches!(self.next_token(), Token::Infix(_) | Token::Bar | Token::Comma | Token::Close))
            && self.ahead().take_while(is_inside).skip(1).any(|(_, word)| word == "with")
    }

    pub(super) fn matching(&mut self) -> Parsed<Form<'t>> {
        let keyword = self.name("`match`")?;
        self.open_matches += 1;
        let parts = self.match_parts(keyword);
        self.open_matches -= 1;
        Ok(Form::Match(Box::new(parts?)))
    }

    fn match_parts(&mut self, keyword: Word<'t>) -> Parsed<Match<'t>> {
        let subject = self.formula()?;
        self.match_word("with")?;
        self.eat(Token::Bar);
        let mut arms = Vec::new();
        while arms.is_empty() || self.eat(Token::Bar) {
            let pattern = self.term()?;
            self.expect(Token::Turnstile, "`=>` after the pattern")?;
            arms.push([pattern, self.formula()?]);
        }
        self.match_word("end")?;
        Ok(Match { keyword, subject, arms })
    }

    fn match_word(&mut self, word: &str) -> Parsed<()> {
        if !self.at_word(word) {
            return Err(self.expected(&format!("`{word}`")).note("write `match t with p => u | q => v end`"));
        }
        self.advance();
        Ok(())
    }

    /// Whether the `|` at hand starts an arm of a `match`.
    pub(super) fn at_arm(&self) -> bool {
        let ends_pattern = |&(token, word): &(Token, &str)| {
            matches!(token, Token::Turnstile | Token::Bar)
                || token.starts_declaration()
                || ["end", "match"].contains(&word)
        };
        self.open_matches > 0 && matches!(self.ahead().find(ends_pattern), Some((Token::Turnstile, _)))
    }
}
