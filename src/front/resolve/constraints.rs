//! What each form of expression asks of the types of its parts.
//!
//! On the way the tree loses its annotations, and gains what stands between `bool` and formulas. What is wrong for
//! another cause than its type stays as it is, for the resolution to refuse.

use itertools::Itertools;

use super::inference::{Inference, Slot, Surroundings, Typing};
use super::scope::Resolved;
use super::unifier::Inferred;
use crate::front::source::Span;
use crate::front::tree::{Expression, Form, Match, Quantified, Word};
use crate::logic::print::Sign;
use crate::logic::{BuiltIn, Comparison, IntegerOperator, Sort, SortKind, Symbol};
use crate::support::deep;

#[derive(Clone, Copy)]
pub(super) enum Wanted {
    Formula,
    Term(Inferred),
}

impl Wanted {
    fn term(self) -> Option<Inferred> {
        if let Wanted::Term(own) = self { Some(own) } else { None }
    }
}

fn bool_word(truth: bool, span: Span) -> Expression<'static> {
    Expression { form: Form::Truth(truth), span }
}

impl Inference<'_, '_> {
    pub(super) fn is_formula(&self, expression: &Expression) -> bool {
        if expression.as_name().is_some_and(|word| self.arity(word) > 0) {
            return false;
        }
        match expression.as_call().and_then(|(word, _)| self.members.get(&*word.text)) {
            Some(member) => member.result.is_none(),
            None => !self.scope.is_term(expression),
        }
    }

    /// That of a symbol. A variable has none.
    fn arity(&self, word: &Word) -> usize {
        match self.scope.symbol_named(&word.text) {
            Some(symbol) => self.scope.store.arity(symbol),
            None => self.members.get(&*word.text).map_or(0, |own| own.arguments.len()),
        }
    }

    pub(super) fn check(&mut self, expression: &mut Expression, wanted: Wanted) -> Resolved<()> {
        deep(|| match (&mut expression.form, wanted) {
            (Form::If(_), _) if self.surroundings == Surroundings::Fun => {
                self.as_choice_function(expression, wanted, "if")
            }
            (Form::Match(_), _) if self.surroundings != Surroundings::Case => {
                self.as_choice_function(expression, wanted, "match")
            }
            (Form::If(parts), _) => {
                self.check(&mut parts[0], Wanted::Formula)?;
                parts[1..].iter_mut().try_for_each(|branch| self.check(branch, wanted))
            }
            (Form::Match(own), _) => self.matching(own, wanted),
            (_, Wanted::Formula) => self.as_formula(expression),
            (_, Wanted::Term(expected)) => self.as_term(expression, expected),
        })
    }

    fn as_formula(&mut self, expression: &mut Expression) -> Resolved<()> {
        if self.is_formula(expression) {
            return self.formula(expression);
        }
        let span = expression.span;
        let doubt = self.scope.no_formula(expression);

        if let Some(word) = expression.as_name().filter(|word| self.arity(word) > 0) {
            return Err(self.scope.wrong_arity(&word.text, self.arity(word), 0, span));
        }
        let found = if let Form::Name(word) = &mut expression.form
            && !self.is_symbol(word)
        {
            self.variable(word, Some(doubt.clone()))
        } else {
            let own = self.unifier.open();
            self.term(expression, own)?;
            own
        };
        if !self.may_be_boolean(found) {
            return Err(doubt);
        }
        let boolean = self.boolean(span)?;
        self.require(found, boolean, span)?;
        let mut truth = bool_word(true, span);
        self.as_term(&mut truth, boolean)?;
        *expression = Expression::joined(Sign::Comparison(Comparison::Equal), expression.take(), truth);
        Ok(())
    }

    fn as_term(&mut self, expression: &mut Expression, expected: Inferred) -> Resolved<()> {
        if !self.is_formula(expression) {
            return self.term(expression, expected);
        }
        if !self.may_be_boolean(expected) {
            return self.formula(expression);
        }
        let span = expression.span;
        let Form::Truth(truth) = expression.form else {
            expression.form =
                Form::If(Box::new([expression.take(), bool_word(true, span), bool_word(false, span)]));
            expression.span = span;
            return match self.surroundings {
                Surroundings::Case | Surroundings::ChoiceFunction => {
                    self.check(expression, Wanted::Term(expected))
                }
                Surroundings::Sequent | Surroundings::Fun => {
                    self.as_choice_function(expression, Wanted::Term(expected), "test")
                }
            };
        };
        let constructor = self.built_in(BuiltIn::Bool, usize::from(truth), span)?;
        self.built_in_call(expression, constructor, Vec::new(), Wanted::Term(expected))
    }

    fn formula(&mut self, expression: &mut Expression) -> Resolved<()> {
        let span = expression.span;
        match &mut expression.form {
            Form::Infix(Sign::Comparison(Comparison::Equal | Comparison::Unequal), sides) => {
                let common = self.unifier.open();
                sides.iter_mut().try_for_each(|side| self.check(side, Wanted::Term(common)))
            }
            Form::Infix(Sign::Comparison(_) | Sign::Divides, sides) => {
                let number = self.unifier.number(span);
                sides.iter_mut().try_for_each(|side| self.check(side, Wanted::Term(number)))
            }
            Form::Quantified(own) => self.quantified(own, span),
            Form::Name(word) => self.call(word, &mut [], None, span),
            Form::Call(word, arguments) => self.call(word, arguments, None, span),
            Form::Truth(_) | Form::Not(_) | Form::Infix(..) => {
                expression.parts_mut().into_iter().try_for_each(|part| self.check(part, Wanted::Formula))
            }
            Form::Numeral(_)
            | Form::Succ(_)
            | Form::Negative(_)
            | Form::If(_)
            | Form::List(..)
            | Form::Annotated(_)
            | Form::Lambda(_)
            | Form::Applied(_)
            | Form::Match(_) => Err(self.scope.no_formula(expression)),
        }
    }

    fn quantified(&mut self, quantified: &mut Quantified, span: Span) -> Resolved<()> {
        let mut common = quantified.annotation.take().map(|own| self.of_annotation(&own)).transpose()?;
        if let Some((_, bound)) = &mut quantified.bound {
            let number = self.unifier.number(span);
            self.check(bound, Wanted::Term(number))?;
            self.require(*common.get_or_insert(number), number, quantified.variables[0].span)?;
        }
        let outer = self.bound.len();
        for word in &mut quantified.variables {
            let own = common.unwrap_or_else(|| self.unifier.open());
            self.bind(word, own);
        }
        self.check(&mut quantified.body, Wanted::Formula)?;
        self.bound.truncate(outer);
        Ok(())
    }

    fn term(&mut self, expression: &mut Expression, expected: Inferred) -> Resolved<()> {
        let span = expression.span;
        match &mut expression.form {
            Form::Name(word)
                if self.integer_operator(word).is_some()
                    && matches!(self.unifier.form(expected), Some(SortKind::Function(..))) =>
            {
                expression.form = as_lambda(word, 1);
                self.term(expression, expected)
            }
            Form::Call(word, _) if let Some(operator) = self.integer_operator(word) => {
                self.on_integers(expression, operator, expected)
            }
            Form::Negative(_) => self.on_integers(expression, IntegerOperator::Negation, expected),
            Form::Numeral(_) | Form::Infix(Sign::Arithmetic(_), _) => self.arithmetic(expression, expected),
            Form::Name(word) if !self.is_symbol(word) => {
                let found = self.variable(word, None);
                self.require(found, expected, span)
            }
            Form::Name(word) if self.arity(word) > 0 => {
                let is_no_function =
                    self.unifier.form(expected).is_some_and(|own| !matches!(own, SortKind::Function(..)));
                if is_no_function {
                    return Err(self.scope.wrong_arity(&word.text, self.arity(word), 0, span));
                }
                expression.form = as_lambda(word, self.arity(word));
                self.term(expression, expected)
            }
            Form::Name(word) => self.call(word, &mut [], Some(expected), span),
            Form::Call(word, arguments)
                if self.is_symbol(word) && (self.arity(word) > 0 || arguments.is_empty()) =>
            {
                self.call(word, arguments, Some(expected), span)
            }
            Form::Call(word, arguments) => {
                let mut parts = vec![Expression::name(word.clone())];
                parts.append(arguments);
                self.applied(expression, parts, expected)
            }
            Form::Applied(parts) => {
                let parts = std::mem::take(parts);
                self.applied(expression, parts, expected)
            }
            Form::Infix(sign @ (Sign::Cons | Sign::Append), operands) => {
                let cons = self.built_in(BuiltIn::List, 1, span)?;
                let symbol = self.scope.store.append().filter(|_| *sign == Sign::Append).unwrap_or(cons);
                let operands = operands.iter_mut().map(Expression::take).collect();
                self.built_in_call(expression, symbol, operands, Wanted::Term(expected))
            }
            Form::List(bracket, items) => self.list(bracket, items, expected, span),
            Form::Annotated(annotated) => {
                let own = self.of_annotation_or_mark(&annotated.annotation, expected)?;
                self.require(own, expected, span)?;
                *expression = annotated.term.take();
                self.check(expression, Wanted::Term(own))
            }
            Form::Lambda(parts) => self.lambda(parts, expected, span),
            Form::Succ(_)
            | Form::Infix(..)
            | Form::Truth(_)
            | Form::Not(_)
            | Form::Quantified(_)
            | Form::If(_)
            | Form::Match(_) => {
                let number = self.of_sort(Sort::NAT, span);
                self.require(number, expected, span)?;
                expression.parts_mut().into_iter().try_for_each(|part| self.check(part, Wanted::Term(number)))
            }
        }
    }

    fn call(
        &mut self,
        word: &mut Word,
        arguments: &mut [Expression],
        expected: Option<Inferred>,
        span: Span,
    ) -> Resolved<()> {
        let typing = self.typing(word).expect("the word is a symbol");
        if typing.arguments.len() != arguments.len() {
            return Err(self.scope.wrong_arity(&word.text, typing.arguments.len(), arguments.len(), span));
        }
        self.at_arguments(&typing, arguments, expected, span)
    }

    fn at_arguments(
        &mut self,
        typing: &Typing,
        arguments: &mut [Expression],
        expected: Option<Inferred>,
        span: Span,
    ) -> Resolved<()> {
        if let (Some(found), Some(expected)) = (typing.result, expected) {
            self.require(found, expected, span)?;
        }
        arguments
            .iter_mut()
            .zip(&typing.arguments)
            .try_for_each(|(argument, &own)| self.check(argument, Wanted::Term(own)))
    }

    /// Makes an expression the call of a symbol that its text does not name.
    pub(super) fn built_in_call<'t>(
        &mut self,
        expression: &mut Expression<'t>,
        symbol: Symbol,
        mut arguments: Vec<Expression<'t>>,
        wanted: Wanted,
    ) -> Resolved<()> {
        let mut word = Word::at(self.scope.store.symbol_name(symbol), expression.span);
        let typing = self.instance(&mut word, symbol);
        self.at_arguments(&typing, &mut arguments, wanted.term(), expression.span)?;
        expression.form = Form::Call(word, arguments);
        Ok(())
    }

    /// Makes an expression the application of the first of some parts to the others.
    fn applied<'t>(
        &mut self,
        expression: &mut Expression<'t>,
        mut parts: Vec<Expression<'t>>,
        expected: Inferred,
    ) -> Resolved<()> {
        let span = expression.span;
        let arguments = parts[1..].iter().map(|_| self.unifier.open()).collect_vec();
        let function = self.function_type(&arguments, expected, span);
        if let Form::Name(word) = &mut parts[0].form
            && !self.is_symbol(word)
        {
            let doubt = self.scope.undeclared(word);
            let found = self.variable(word, Some(doubt.clone()));
            let is_free = self.bound.iter().all(|(name, _)| *name != word.text);
            let is_no_function =
                self.unifier.form(found).is_some_and(|own| !matches!(own, SortKind::Function(..)));
            if arguments.is_empty() || is_free && is_no_function {
                return Err(doubt);
            }
            self.require(found, function, word.span)?;
        } else if arguments.is_empty() {
            return Err(span.error("a function is applied to at least one argument"));
        } else {
            self.check(&mut parts[0], Wanted::Term(function))?;
        }
        self.at_arguments(&Typing { arguments, result: None }, &mut parts[1..], None, span)?;
        let mut word = Word::at("@", span);
        word.slot = Some(self.slot(Slot::Application(function), span));
        expression.form = Form::Call(word, parts);
        Ok(())
    }

    /// The bracket stands for the empty list.
    fn list(
        &mut self,
        bracket: &mut Word,
        items: &mut [Expression],
        expected: Inferred,
        span: Span,
    ) -> Resolved<()> {
        let nil = self.built_in(BuiltIn::List, 0, span)?;
        let item = self.unifier.open();
        let store = &*self.scope.store;
        let found = self.unifier.known(store.sort_kind(store.result_sort(nil)), vec![item], span);
        bracket.slot = Some(self.slot(Slot::Symbol(nil, vec![item]), span));
        self.require(found, expected, span)?;
        items.iter_mut().try_for_each(|own| self.check(own, Wanted::Term(item)))
    }

    fn lambda(&mut self, parts: &mut [Expression], expected: Inferred, span: Span) -> Resolved<()> {
        let (body, variables) = parts.split_last_mut().expect("`fun` has a body");
        let arguments = variables.iter().map(|_| self.unifier.open()).collect_vec();
        let result = self.unifier.open();
        let found = self.function_type(&arguments, result, span);
        self.require(found, expected, span)?;
        let outer = self.bound.len();
        self.patterns(variables, &arguments)?;
        let surroundings = std::mem::replace(&mut self.surroundings, Surroundings::Fun);
        self.check(body, Wanted::Term(result))?;
        self.surroundings = surroundings;
        self.bound.truncate(outer);
        Ok(())
    }

    fn matching(&mut self, own: &mut Match, wanted: Wanted) -> Resolved<()> {
        own.keyword.slot = Some(self.slot(Slot::Value(wanted.term()), own.keyword.span));
        let subject = self.unifier.open();
        // The slot after that of the keyword has the sort of the subject.
        self.slot(Slot::Value(Some(subject)), own.subject.span);
        self.check(&mut own.subject, Wanted::Term(subject))?;
        for [pattern, value] in &mut own.arms {
            let outer = self.bound.len();
            self.patterns(std::slice::from_mut(pattern), &[subject])?;
            self.check(value, wanted)?;
            self.bound.truncate(outer);
        }

        Ok(())
    }

    /// Binds the variables of some patterns, which have these types.
    pub(super) fn patterns(&mut self, patterns: &mut [Expression], types: &[Inferred]) -> Resolved<()> {
        let mut pending = patterns.iter_mut().rev().collect_vec();
        while let Some(pattern) = pending.pop() {
            if let Form::Name(word) = &mut pattern.form
                && !self.is_symbol(word)
            {
                if word.text == "_" {
                    self.wildcards += 1;
                    word.text = format!("_{}", self.wildcards).into();
                }
                let own = self.unifier.open();
                self.bind(word, own);
            } else {
                pending.extend(pattern.parts_mut().into_iter().rev());
            }
        }
        patterns.iter_mut().zip(types).try_for_each(|(pattern, &own)| self.check(pattern, Wanted::Term(own)))
    }
}

/// The name of a function as a value: `fun x y. f(x, y)`.
fn as_lambda<'t>(word: &Word<'t>, arity: usize) -> Form<'t> {
    let variables =
        (1..=arity).map(|number| Expression::name(Word::at(format!("x'{number}"), word.span))).collect_vec();
    let call = Expression { form: Form::Call(word.clone(), variables.clone()), span: word.span };
    Form::Lambda(variables.into_iter().chain([call]).collect())
}
