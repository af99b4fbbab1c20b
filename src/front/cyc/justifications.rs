//! What follows `by`: a rule with its citations, or one of the forms that state no sequent.

use super::lexer::{MINUS, Token};
use super::parser::{Parsed, Parser};
use crate::front::tree::{Assignment, Citation, Expression, Justification, Rule, StepForm, Word};

impl<'t> Parser<'t> {
    pub(super) fn justification(&mut self) -> Parsed<Justification<'t>> {
        if self.token == Token::Open { self.bracketed_justification() } else { self.bare_justification() }
    }

    fn bracketed_justification(&mut self) -> Parsed<Justification<'t>> {
        let start = self.advance();
        let mut justification = self.nested(1, Self::justification)?;
        justification.span = start.to(self.expect(Token::Close, "`)`")?);
        Ok(justification)
    }

    fn bare_justification(&mut self) -> Parsed<Justification<'t>> {
        let word = self.name("a rule")?;
        let start = word.span;
        let (rule, citations) = match self.step_form(&word.text)? {
            Some(form) => {
                let citations = self.premises_of(&form)?;
                (Rule::Form(word, Box::new(form)), citations)
            }
            None => {
                let argument = self.argument(&word.text)?.map(Box::new);
                (Rule::Named(word, argument), self.citations()?)
            }
        };
        Ok(Justification { rule, citations, span: start.to(self.previous) })
    }

    fn step_form(&mut self, keyword: &str) -> Parsed<Option<StepForm<'t>>> {
        Ok(Some(match keyword {
            "have" if self.at_label() => {
                let error = self.span.error("the formula of `have` takes no label");
                return Err(error.note("it becomes a hypothesis, which `auto` and `arith` use by themselves"));
            }
            "have" => StepForm::Have(self.formula()?),
            "obtain" => {
                let mut variables = vec![self.name("a variable")?];
                variables.extend(self.names()?);
                self.expect(Token::Colon, "`:` after the variables")?;
                StepForm::Obtain(variables, self.formula()?)
            }
            "use" => StepForm::Use(self.separated(Self::term)?),
            "fix" => StepForm::Fix(self.names()?),
            "cases" => StepForm::Cases(self.formula()?),
            "case" if self.at_more_than_a_name() => self.case()?,
            _ => return Ok(None),
        }))
    }

    fn at_more_than_a_name(&self) -> bool {
        if !self.at_operand_name() {
            return matches!(self.token, Token::Open | Token::OpenSquare);
        }
        let mut next = self.clone();
        next.advance();
        matches!(next.token, Token::Open | Token::Infix(_)) || next.at_word("as") && !next.at_label()
    }

    fn case(&mut self) -> Parsed<StepForm<'t>> {
        self.awaits_as = true;
        let subject = self.term();
        self.awaits_as = false;
        let subject = subject?;
        let mut patterns = Vec::new();
        while if patterns.is_empty() { self.at_word("as") } else { self.token == Token::Bar } {
            self.advance();
            patterns.push(self.term()?);
        }
        Ok(StepForm::Case(subject, patterns))
    }

    fn names(&mut self) -> Parsed<Vec<Word<'t>>> {
        let mut names = Vec::new();
        while self.token == Token::Name {
            names.push(self.name("a variable")?);
        }
        Ok(names)
    }

    fn premises_of(&mut self, form: &StepForm) -> Parsed<Vec<Citation<'t>>> {
        let mut premises = Vec::new();
        match form {
            StepForm::Cases(_) | StepForm::Case(..) => return self.citations(),
            StepForm::Have(_) | StepForm::Obtain(..) => premises.push(Citation::InPlace(self.side_proof()?)),
            StepForm::Use(_) | StepForm::Fix(_) => {}
        }
        self.expect(Token::Semicolon, "`;` and the rest of the proof")?;
        premises.push(Citation::InPlace(self.nested(1, Self::justification)?));
        Ok(premises)
    }

    /// The proof before a `;`.
    fn side_proof(&mut self) -> Parsed<Justification<'t>> {
        self.expect(Token::By, "`by` and a rule")?;
        if ["have", "obtain", "use", "fix"].iter().any(|keyword| self.at_word(keyword)) {
            let error = self.span.error(format!("before a `;`, `{}` needs brackets", self.source(self.span)));
            return Err(error.note("write `have φ by (…; …); …`"));
        }
        self.nested(1, Self::justification)
    }

    fn argument(&mut self, rule: &str) -> Parsed<Option<Expression<'t>>> {
        let at_expression = self.at_operand_name()
            || matches!(
                self.token,
                Token::Number
                    | Token::Succ
                    | MINUS
                    | Token::Not
                    | Token::Open
                    | Token::OpenSquare
                    | Token::Truth(_)
                    | Token::Quantifier(_)
            );
        let is_motive = rule == "ind" && matches!(self.token, Token::Quantifier(_));
        if is_motive
            || at_expression && ["cut", "and_l", "or_l", "imp_l", "or_r", "ex_r", "all_l"].contains(&rule)
        {
            return self.formula().map(Some);
        }
        if rule == "induction" && self.at_word("on") && self.next_token() == Token::Name {
            self.advance();
        }
        if !self.at_operand_name() {
            return Ok(None);
        }
        self.name("a variable").map(Expression::name).map(Some)
    }

    fn citations(&mut self) -> Parsed<Vec<Citation<'t>>> {
        if self.eat(Token::From) { self.separated(Self::citation) } else { Ok(Vec::new()) }
    }

    fn citation(&mut self) -> Parsed<Citation<'t>> {
        if self.token == Token::Open {
            return self.bracketed_justification().map(Citation::InPlace);
        }
        let label = self.name("a citation")?;
        let start = label.span;
        let mut substitution = Vec::new();
        if self.eat(Token::OpenSquare) {
            substitution = self.separated(Self::assignment)?;
            self.expect(Token::CloseSquare, "`,` or `]`")?;
        }
        Ok(Citation::Named { label, substitution, span: start.to(self.previous) })
    }

    fn assignment(&mut self) -> Parsed<Assignment<'t>> {
        let name = self.name("a variable or a symbol")?;
        let mut parameters = None;
        if self.token == Token::Open {
            parameters = Some(self.bracketed(|parser| parser.name("a variable"))?);
        }
        self.expect(Token::Assign, "`:=`")?;
        Ok(Assignment { name, parameters, value: self.formula()? })
    }
}
