//! Terms, formulas and sequents.
//!
//! A bracket can open a term or a formula, so one precedence climb reads both and never backtracks.

use super::Span;
use super::lexer::Token;
use super::parser::{Items, Parsed, Parser};
use crate::diagnostic::did_you_mean;
use crate::limits;
use crate::logic::print::Level;
use crate::logic::{
    Connective, Formula, Logic, Name, Quantifier, Relation, Symbol, Term, TermKind, Written, WrittenKind,
};

#[derive(Clone, Copy)]
enum Value {
    Term(Term),
    Formula(Written),
}

type Expression = (Value, Span);

/// The level of an operator, and that of its right operand.
fn levels(token: Token) -> Option<(Level, Level)> {
    Some(match token {
        Token::Connective(Connective::Iff) => (Level::Iff, Level::Implies),
        Token::Connective(Connective::Implies) => (Level::Implies, Level::Implies),
        Token::Connective(Connective::Or) => (Level::Or, Level::Or),
        Token::Connective(Connective::And) => (Level::And, Level::And),
        Token::Relation(_) => (Level::Relation, Level::Sum),
        Token::Plus => (Level::Sum, Level::Product),
        Token::Times => (Level::Product, Level::Application),
        _ => return None,
    })
}

impl Parser<'_, '_> {
    pub(super) fn term(&mut self) -> Parsed<Term> {
        self.term_from(Level::Sum)
    }

    fn term_from(&mut self, lowest: Level) -> Parsed<Term> {
        // Most arguments are one word, and need no climb.
        if self.ends_argument() {
            match self.token {
                Token::Number => return self.numeral(),
                Token::Name => {
                    let named = self.named()?;
                    return self.as_term((named, self.previous));
                }
                _ => {}
            }
        }
        let expression = self.expression(lowest)?;
        self.as_term(expression)
    }

    pub(super) fn formula(&mut self) -> Parsed<Written> {
        let expression = self.expression(Level::Iff)?;
        self.as_formula(expression)
    }

    /// The hypotheses and the conclusions, as written.
    pub(super) fn sides(&mut self) -> Parsed<(Items<Written>, Items<Written>)> {
        self.variables.start_sequent();
        let start = self.span;
        let first =
            if self.token == Token::Turnstile { Items::new() } else { self.separated(Self::formula)? };
        let (left, right) = if !self.eat(Token::Turnstile) {
            if first.len() > 1 {
                return Err(self.expected("`|-` after the hypotheses"));
            }
            (Items::new(), first)
        } else if self.token == Token::By || self.token.starts_declaration() {
            (first, Items::new())
        } else {
            (first, self.separated(Self::formula)?)
        };
        if self.logic == Logic::Intuitionistic && right.len() != 1 {
            let message =
                format!("an intuitionistic sequent has one conclusion, but this has {}", right.len());
            let hint = "`logic classical`, first in the file, allows any number";
            return Err(self.error(start.to(self.previous), message).note(hint));
        }
        Ok((left, right))
    }

    /// Refuses a formula that abbreviations have made huge.
    pub(super) fn within_size(&self, formula: Formula, span: Span) -> Parsed<Formula> {
        if self.shared.store.measure(formula).size > limits::FORMULA_SIZE {
            return Err(self.place(span, limits::exceeded("the size of a formula", limits::FORMULA_SIZE)));
        }
        Ok(formula)
    }

    fn as_term(&self, (value, span): Expression) -> Parsed<Term> {
        match value {
            Value::Term(term) => Ok(term),
            Value::Formula(_) => Err(self.error(span, "expected a term, found a formula")),
        }
    }

    fn as_formula(&self, (value, span): Expression) -> Parsed<Written> {
        match value {
            Value::Formula(written) => Ok(written),
            // The stray character is the cause: `x - 1 = y` stops after the term `x`.
            Value::Term(_) if matches!(self.token, Token::Stray(_)) => Err(self.expected("an operator")),
            Value::Term(term) => {
                let text = self.source(span);
                let hint =
                    if matches!(self.token, Token::Name | Token::Number | Token::Open) && !self.at_label() {
                        Some("a product needs its `*`, and arguments their brackets".to_owned())
                    } else if matches!(self.shared.store.term(term), TermKind::Var(_)) {
                        Some(format!("to use it as a formula, declare `predicate {text}`"))
                    } else {
                        None
                    };
                Err(self.error(span, format!("expected a formula, found the term `{text}`")).notes_from(hint))
            }
        }
    }

    fn write(&mut self, kind: WrittenKind) -> Value {
        Value::Formula(self.store().write(kind))
    }

    fn expression(&mut self, lowest: Level) -> Parsed<Expression> {
        self.nested(|parser| {
            let start = parser.span;
            let mut left = (parser.operand()?, start.to(parser.previous));
            let mut last = Level::Atomic;
            while let Some((level, right_level)) = levels(parser.token).filter(|pair| pair.0 >= lowest) {
                if level == last && matches!(level, Level::Iff | Level::Relation) {
                    let message = format!("`{}` does not chain", parser.source(parser.span));
                    return Err(parser
                        .error(parser.span, message)
                        .note("use brackets, or `/\\` between the links"));
                }
                let operator = parser.token;
                parser.advance();
                let right = parser.expression(right_level)?;
                (left, last) = ((parser.combine(operator, left, right)?, start.to(right.1)), level);
            }
            Ok(left)
        })
    }

    fn combine(&mut self, operator: Token, left: Expression, right: Expression) -> Parsed<Value> {
        if let Token::Connective(connective) = operator {
            let (left, right) = (self.as_formula(left)?, self.as_formula(right)?);
            return Ok(self.write(WrittenKind::Binary(connective, left, right)));
        }
        let (left, right) = (self.as_term(left)?, self.as_term(right)?);
        let term = match operator {
            Token::Relation(relation) => return Ok(self.write(WrittenKind::Compare(relation, left, right))),
            Token::Plus => self.store().add(left, right),
            _ => self.store().mul(left, right),
        };
        if self.shared.store.term_measure(term).depth > limits::NESTING {
            return Err(self.too_deep());
        }
        Ok(Value::Term(term))
    }

    fn operand(&mut self) -> Parsed<Value> {
        let token = self.token;
        match token {
            Token::Name => return self.named(),
            Token::Number => return self.numeral().map(Value::Term),
            Token::Succ | Token::Not | Token::True | Token::False | Token::Open | Token::Quantifier(_) => {}
            _ => return Err(self.expected("a term or a formula")),
        }
        self.advance();
        Ok(match token {
            Token::Succ => {
                let inner = self.term_from(Level::Application)?;
                if matches!(self.shared.store.term(inner), TermKind::Numeral(limits::NUMERAL..)) {
                    return Err(self.place(self.previous, limits::exceeded("numerals", limits::NUMERAL)));
                }
                Value::Term(self.store().succ(inner))
            }
            Token::Not => {
                let inner = self.expression(Level::Not)?;
                let inner = self.as_formula(inner)?;
                self.write(WrittenKind::Not(inner))
            }
            Token::True => self.write(WrittenKind::True),
            Token::False => self.write(WrittenKind::False),
            Token::Quantifier(quantifier) => Value::Formula(self.quantified(quantifier)?),
            _ => {
                let inner = self.expression(Level::Iff)?.0;
                self.expect(Token::Close, "`)`")?;
                inner
            }
        })
    }

    fn numeral(&mut self) -> Parsed<Term> {
        let span = self.advance();
        let text = self.source(span);
        if let Ok(value @ ..=limits::NUMERAL) = text.parse() {
            return Ok(self.store().numeral(value));
        }
        let rest = text.trim_start_matches(|char: char| char.is_ascii_digit());
        if !rest.is_empty() {
            let digits = &text[..text.len() - rest.len()];
            let hint = match digits {
                "" => "a numeral has the digits 0 to 9, and a name does not start with a digit".to_owned(),
                _ => format!("a product needs its sign: `{digits} * {rest}`"),
            };
            return Err(self.error(span, format!("`{text}` is neither a numeral nor a name")).note(hint));
        }
        Err(self.place(span, limits::exceeded("numerals", limits::NUMERAL)))
    }

    fn named(&mut self) -> Parsed<Value> {
        let (name, span) = self.name("a name")?;
        match self.scope.get(&name) {
            Some(&symbol) => self.application(symbol, span),
            None if self.token == Token::Open => {
                let (text, store) = (self.source(span), &*self.shared.store);
                let hint = did_you_mean(text, self.scope.keys().map(|&name| store.text(name)));
                let how = "declare it first with `predicate` or `function`; a product needs its `*`";
                Err(self.error(span, format!("`{text}` is not declared")).notes_from(hint).note(how))
            }
            None => {
                self.note_variable(name, span)?;
                Ok(Value::Term(self.store().var(name)))
            }
        }
    }

    fn application(&mut self, symbol: Symbol, span: Span) -> Parsed<Value> {
        let args = self.bracketed(Self::term)?;
        let arity = self.shared.store.arity(symbol);
        if args.len() != arity {
            let plural = if arity == 1 { "" } else { "s" };
            let message =
                format!("`{}` takes {arity} argument{plural}, but has {}", self.source(span), args.len());
            return Err(self.error(span.to(self.previous), message));
        }
        if self.shared.store.is_predicate(symbol) {
            let args = self.store().list(&args);
            return Ok(self.write(WrittenKind::Atom(symbol, args)));
        }
        Ok(Value::Term(self.store().apply(symbol, &args)))
    }

    fn note_variable(&mut self, name: Name, span: Span) -> Parsed<()> {
        if self.variables.note(name, span) > limits::VARIABLES {
            return Err(self.place(span, limits::exceeded("variables in one sequent", limits::VARIABLES)));
        }
        Ok(())
    }

    pub(super) fn variable(&mut self) -> Parsed<Name> {
        let (name, span) = self.name("a variable")?;
        if self.scope.contains_key(&name) {
            return Err(
                self.error(span, format!("`{}` is a declared symbol, not a variable", self.source(span)))
            );
        }
        self.note_variable(name, span)?;
        Ok(name)
    }

    fn quantified(&mut self, quantifier: Quantifier) -> Parsed<Written> {
        let mut variables = vec![self.variable()?];
        while self.token == Token::Name {
            variables.push(self.variable()?);
        }
        let bound = self.bound(&variables)?;
        if !self.eat(Token::Comma) {
            self.expect(Token::Dot, "`.` after the variables")?;
        }
        // Each variable is a level of its own.
        let mut body = self.under(variables.len() - 1)?;
        let connective = if quantifier == Quantifier::Forall { Connective::Implies } else { Connective::And };
        let store = self.store();
        for &variable in variables.iter().rev() {
            if let Some((relation, bound)) = bound {
                let term = store.var(variable);
                let guard = store.write(WrittenKind::Compare(relation, term, bound));
                body = store.write(WrittenKind::Binary(connective, guard, body));
            }
            body = store.write(WrittenKind::Quantified(quantifier, variable, body));
        }
        Ok(body)
    }

    fn under(&mut self, levels: usize) -> Parsed<Written> {
        if levels == 0 { self.formula() } else { self.nested(|parser| parser.under(levels - 1)) }
    }

    fn bound(&mut self, variables: &[Name]) -> Parsed<Option<(Relation, Term)>> {
        let relation = match self.token {
            Token::Relation(Relation::Equal | Relation::Unequal) => return Ok(None),
            Token::Relation(relation) => relation,
            _ => return Ok(None),
        };
        self.advance();
        let start = self.span;
        let bound = self.term()?;
        let store = &*self.shared.store;
        match variables.iter().find(|name| store.free_in_term(bound).contains(name)) {
            Some(&name) => Err(self
                .error(
                    start.to(self.previous),
                    format!("the bound on `{0}` mentions `{0}`", store.text(name)),
                )
                .note("rename the bound variable")),
            None => Ok(Some((relation, bound))),
        }
    }
}
