//! Reads a file of `fof` and `tff` entries, each to its last sign.
//!
//! The parsers that crates offer recurse on a fixed stack, which one large numeral overflows.

use super::fof::{Head, Id, Sentence, SymbolKind, Table};
use super::lexer::{Token, first_token, skip_layout};
use crate::support::deep;

/// Of brackets in a source. Formulas have no such limit.
const DEEPEST_SOURCE: usize = 100;

pub(super) struct Entry<'t> {
    pub(super) name: &'t str,
    pub(super) role: &'t str,
    pub(super) sentence: Sentence,
    /// The formula as the file spells it, for messages.
    pub(super) text: &'t str,
    pub(super) source: Option<Annotation<'t>>,
}

/// A word with its arguments, or a list, whose word is empty.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Annotation<'t> {
    pub(super) word: &'t str,
    pub(super) arguments: Vec<Annotation<'t>>,
}

struct Reader<'r, 't> {
    table: &'r mut Table,
    text: &'t str,
    /// Starts with a token.
    rest: &'t str,
    /// The variables in scope, from the outermost, each with its type if it has one.
    bound: Vec<(&'t str, Option<&'t str>)>,
}

/// An error gives its line and column.
pub(super) fn read_entries<'t>(table: &mut Table, text: &'t str) -> Result<Vec<Entry<'t>>, String> {
    let mut reader = Reader { table, text, rest: skip_layout(text), bound: Vec::new() };
    let mut entries = Vec::new();
    while reader.peek() != Token::End {
        entries.extend(reader.entry()?);
    }
    Ok(entries)
}

impl<'t> Reader<'_, 't> {
    fn peek(&self) -> Token<'t> {
        first_token(self.rest).0
    }

    fn advance(&mut self) {
        self.rest = skip_layout(&self.rest[first_token(self.rest).1..]);
    }

    fn error(&self, cause: &str) -> String {
        let before = &self.text[..self.text.len() - self.rest.len()];
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&char| char != '\n').count() + 1;
        format!("line {line}, column {column}: {cause}")
    }

    fn expected(&self, what: &str) -> String {
        match first_token(self.rest) {
            (Token::End, _) => self.error(&format!("expected {what}, found the end of the file")),
            (_, length) => self.error(&format!("expected {what}, found `{:.100}`", &self.rest[..length])),
        }
    }

    fn eat(&mut self, sign: &'static str) -> bool {
        let is_there = self.peek() == Token::Sign(sign);
        if is_there {
            self.advance();
        }
        is_there
    }

    fn expect(&mut self, sign: &'static str) -> Result<(), String> {
        if self.eat(sign) { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    /// One or more items with commas between them, and then a closing bracket.
    fn list<T>(
        &mut self,
        close: &'static str,
        mut item: impl FnMut(&mut Self) -> Result<T, String>,
    ) -> Result<Vec<T>, String> {
        let mut items = vec![deep(|| item(self))?];
        while self.eat(",") {
            items.push(deep(|| item(self))?);
        }
        self.expect(close)?;
        Ok(items)
    }

    fn name(&mut self, what: &str) -> Result<&'t str, String> {
        let (Token::Word(name) | Token::Number(name)) = self.peek() else {
            return Err(self.expected(what));
        };
        self.advance();
        Ok(name)
    }

    /// A declaration of a type gives none.
    fn entry(&mut self) -> Result<Option<Entry<'t>>, String> {
        let Token::Word(language @ ("fof" | "tff")) = self.peek() else {
            return Err(self.expected("`fof`"));
        };
        self.advance();
        self.expect("(")?;
        let name = self.name("a name")?;
        self.expect(",")?;
        let role = self.name("a role")?;
        self.expect(",")?;
        if (language, role) == ("tff", "type") {
            return self.declaration().map(|()| None);
        }
        let start = self.rest;
        let sentence = Sentence { is_closure: self.peek() == Token::Sign("!"), formula: self.formula()? };
        let text = start[..start.len() - self.rest.len()].trim_end();
        let source = if self.eat(",") {
            self.list(")", |reader| reader.annotation(0))?.into_iter().next()
        } else {
            self.expect(")")?;
            None
        };
        self.expect(".")?;
        Ok(Some(Entry { name, role, sentence, text, source }))
    }

    fn type_name(&mut self) -> Result<&'t str, String> {
        if let (Token::Defined("i" | "o" | "tType"), length) = first_token(self.rest) {
            let name = &self.rest[..length];
            self.advance();
            return Ok(name);
        }
        self.name("a type")
    }

    /// `f: (a * b) > c).`, of which only `c` matters.
    fn declaration(&mut self) -> Result<(), String> {
        let symbol = self.name("a symbol")?;
        self.expect(":")?;
        let has_several = self.eat("(");
        let mut result = self.type_name()?;
        if has_several {
            while self.eat("*") {
                self.type_name()?;
            }
            self.expect(")")?;
        }
        if self.eat(">") {
            result = self.type_name()?;
        }
        if self
            .table
            .results
            .insert(symbol.to_owned(), result.to_owned())
            .is_some_and(|earlier| earlier != result)
        {
            return Err(self.error(&format!("`{symbol:.100}` has been declared with another type")));
        }
        self.expect(")")?;
        self.expect(".")
    }

    fn annotation(&mut self, depth: usize) -> Result<Annotation<'t>, String> {
        if depth > DEEPEST_SOURCE {
            return Err(self.error("a source is nested too deeply"));
        }
        let inner = |reader: &mut Self| reader.annotation(depth + 1);
        if self.eat("[") {
            let arguments = if self.eat("]") { Vec::new() } else { self.list("]", inner)? };
            return Ok(Annotation { word: "", arguments });
        }
        let word = self.name("a word or a list")?;
        let arguments = if self.eat("(") { self.list(")", inner)? } else { Vec::new() };
        Ok(Annotation { word, arguments })
    }

    /// TPTP has no precedences: `&` and `|` chain, each with itself, and no other connective does.
    fn formula(&mut self) -> Result<Id, String> {
        let mut operands = vec![self.unit()?];
        let Token::Sign(sign @ ("&" | "|" | "=>" | "<=" | "<=>" | "<~>" | "~|" | "~&")) = self.peek() else {
            return Ok(operands[0]);
        };
        while (operands.len() == 1 || ["&", "|"].contains(&sign)) && self.eat(sign) {
            operands.push(self.unit()?);
        }
        Ok(self.table.add(Head::Infix(sign), operands))
    }

    fn unit(&mut self) -> Result<Id, String> {
        match self.peek() {
            Token::Sign("(") => {
                self.advance();
                let inner = deep(|| self.formula())?;
                self.expect(")")?;
                Ok(inner)
            }
            Token::Sign("~") => {
                self.advance();
                let inner = deep(|| self.unit())?;
                Ok(self.table.add(Head::Not, vec![inner]))
            }
            Token::Sign(sign @ ("!" | "?")) => self.quantified(sign),
            Token::Defined(word @ ("true" | "false")) => {
                self.advance();
                Ok(self.table.add(Head::Truth(word == "true"), Vec::new()))
            }
            Token::Word(name) => {
                let arguments = self.arguments()?;
                if !matches!(self.peek(), Token::Sign("=" | "!=")) {
                    return Ok(self.table.apply(name, SymbolKind::Predicate, arguments));
                }
                let left = self.table.function(name, arguments);
                self.equation(left)
            }
            Token::Variable(_) => {
                let left = self.term()?;
                self.equation(left)
            }
            Token::Sign(_) | Token::Defined(_) | Token::Number(_) | Token::Stray | Token::End => {
                Err(self.expected("a formula"))
            }
        }
    }

    fn quantified(&mut self, sign: &'static str) -> Result<Id, String> {
        self.advance();
        self.expect("[")?;
        let variables = self.list("]", Self::variable)?;
        self.expect(":")?;
        let outer = self.bound.len();
        self.bound.extend(&variables);
        let body = deep(|| self.unit())?;
        self.bound.truncate(outer);
        Ok(self.table.add(Head::Quantifier(sign, variables.len()), vec![body]))
    }

    fn variable(&mut self) -> Result<(&'t str, Option<&'t str>), String> {
        let Token::Variable(name) = self.peek() else { return Err(self.expected("a variable")) };
        self.advance();
        Ok((name, if self.eat(":") { Some(self.type_name()?) } else { None }))
    }

    fn equation(&mut self, left: Id) -> Result<Id, String> {
        let is_negated = self.eat("!=");
        if !is_negated {
            self.expect("=")?;
        }
        let right = self.term()?;
        let equation = self.table.add(Head::Infix("="), vec![left, right]);
        Ok(if is_negated { self.table.add(Head::Not, vec![equation]) } else { equation })
    }

    /// Passes a symbol, and reads the terms after it.
    fn arguments(&mut self) -> Result<Vec<Id>, String> {
        self.advance();
        if self.eat("(") { self.list(")", Self::term) } else { Ok(Vec::new()) }
    }

    fn term(&mut self) -> Result<Id, String> {
        if let Token::Word(name) = self.peek() {
            let arguments = self.arguments()?;
            return Ok(self.table.function(name, arguments));
        }
        let Token::Variable(name) = self.peek() else { return Err(self.expected("a term")) };
        let Some(level) = self.bound.iter().rposition(|&(bound, _)| bound == name) else {
            return Err(self.error(&format!("no quantifier binds `{name:.100}`")));
        };
        self.advance();
        let variable = self.table.add(Head::Variable(level), Vec::new());
        Ok(self.table.tagged(variable, self.bound[level].1))
    }
}
