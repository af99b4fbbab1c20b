//! Numerals and signs, which serve the naturals and the integers.
//!
//! A choice function is declared before the types around it are known, yet its signs must be those of one sort. So a
//! *trial* of the inference comes first, and each sign that it finds to be on integers gets a *mark*: an annotation on
//! its first operand, which stays in the function.

use super::constraints::Wanted;
use super::inference::{Inference, Slot, Surroundings};
use super::scope::{Resolved, Scope};
use super::types::past_limit;
use super::unifier::Inferred;
use crate::front::tree::{Expression, Form, Type, TypeForm, Word};
use crate::logic::print::Sign;
use crate::logic::{Arithmetic, Comparison, IntegerOperator, Operation, Sort, SortKind};
use crate::support::{Map, deep};

/// The number of a mark. No annotation of a file has one.
fn number_of_mark(annotation: &Type) -> Option<u32> {
    if let TypeForm::Named(word, _) = &annotation.form { word.slot } else { None }
}

pub(super) fn marked_operand<'e, 't>(expression: &'e mut Expression<'t>) -> Option<&'e mut Expression<'t>> {
    let Form::Annotated(annotated) = &mut expression.form else { return None };
    number_of_mark(&annotated.annotation).map(|_| &mut annotated.term)
}

/// The first operand of a sign that is for numbers alone.
fn first_operand<'e, 't>(expression: &'e mut Expression<'t>) -> Option<&'e mut Expression<'t>> {
    let Form::Infix(sign, operands) = &mut expression.form else { return None };
    match sign {
        Sign::Comparison(Comparison::Equal | Comparison::Unequal)
        | Sign::Cons
        | Sign::Append
        | Sign::Connective(_) => None,
        Sign::Comparison(_) | Sign::Arithmetic(_) | Sign::Divides => Some(&mut operands[0]),
    }
}

/// `count` is the number of the next mark.
fn mark_all(expression: &mut Expression, count: &mut u32) {
    expression.parts_mut().into_iter().for_each(|part| deep(|| mark_all(part, count)));
    if let Some(operand) = first_operand(expression) {
        let word = Word { slot: Some(*count), ..Word::at("int", operand.span) };
        let mark = Type { form: TypeForm::Named(word, Vec::new()), span: operand.span };
        *operand = operand.take().annotated(mark);
        *count += 1;
    }
}

fn keep_marks(expression: &mut Expression, is_kept: &impl Fn(u32) -> bool) {
    if let Form::Annotated(annotated) = &mut expression.form
        && number_of_mark(&annotated.annotation).is_some_and(|number| !is_kept(number))
    {
        *expression = annotated.term.take();
    }
    expression.parts_mut().into_iter().for_each(|part| deep(|| keep_marks(part, is_kept)));
}

impl Scope<'_> {
    /// Marks the signs on integers in the `expressions` of a tree. `infer` takes the whole tree.
    pub(super) fn mark_signs<'t, T: Clone>(
        &mut self,
        tree: &mut T,
        expressions: impl Fn(&mut T) -> Vec<&mut Expression<'t>>,
        infer: impl FnOnce(&mut Inference, &mut T) -> Resolved<()>,
    ) {
        let mut count = 0;
        expressions(tree).into_iter().for_each(|expression| mark_all(expression, &mut count));
        if count == 0 {
            return;
        }
        let mut trial = Inference::new(self);
        trial.signs = Some(Map::default());
        // The inference itself will meet the error.
        infer(&mut trial, &mut tree.clone()).ok();
        let signs = trial.signs.take().unwrap_or_default();
        let is_on_integers = |number: u32| {
            signs.get(&number).is_some_and(|&own| trial.unifier.form(own) == Some(&SortKind::Int))
        };
        expressions(tree).into_iter().for_each(|expression| keep_marks(expression, &is_on_integers));
    }
}

impl Inference<'_, '_> {
    /// In a trial a mark asks nothing, and the type of its place is noted.
    pub(super) fn of_annotation_or_mark(
        &mut self,
        annotation: &Type,
        expected: Inferred,
    ) -> Resolved<Inferred> {
        match (&mut self.signs, number_of_mark(annotation)) {
            (Some(signs), Some(number)) => Ok(*signs.entry(number).or_insert(expected)),
            (_, Some(_)) if self.unifier.form(expected) == Some(&SortKind::Int) => Ok(expected),
            (_, _) => self.of_annotation(annotation),
        }
    }

    /// Checks a choice without making a function of it.
    pub(super) fn check_in_place(&mut self, choice: &mut Expression, wanted: Wanted) -> Resolved<()> {
        let surroundings = std::mem::replace(&mut self.surroundings, Surroundings::Case);
        self.check(choice, wanted)?;
        self.surroundings = surroundings;
        Ok(())
    }

    /// `int`, `nat` or `abs`, unless the name means something of the file's own.
    pub(super) fn integer_operator(&self, word: &Word) -> Option<IntegerOperator> {
        let is_variable =
            || self.bound.iter().any(|(name, _)| *name == word.text) || self.free.contains_key(&*word.text);
        IntegerOperator::named(&word.text).filter(|_| !self.is_symbol(word) && !is_variable())
    }

    /// Makes an expression with one operand the call of an operator.
    pub(super) fn on_integers(
        &mut self,
        expression: &mut Expression,
        operator: IntegerOperator,
        expected: Inferred,
    ) -> Resolved<()> {
        let span = expression.span;
        let operands: Vec<Expression> = expression.parts_mut().into_iter().map(Expression::take).collect();
        if operands.len() != 1 {
            return Err(self.scope.wrong_arity(operator.text(), 1, operands.len(), span));
        }
        self.scope.store.sort(SortKind::Int).map_err(past_limit(span))?;
        self.built_in_call(
            expression,
            self.scope.store.integer_symbol(operator),
            operands,
            Wanted::Term(expected),
        )
    }

    /// A numeral, or a sign between two terms.
    pub(super) fn arithmetic(&mut self, expression: &mut Expression, expected: Inferred) -> Resolved<()> {
        let span = expression.span;
        let number = self.unifier.number(span);
        self.require(number, expected, span)?;
        if let Form::Numeral(digits) = &mut expression.form {
            digits.slot = Some(self.slot(Slot::Value(Some(number)), span));
        } else if let Form::Infix(sign, operands) = &mut expression.form {
            let is_power = *sign == Sign::Arithmetic(Arithmetic::Operation(Operation::Power));
            let second = if is_power { self.of_sort(Sort::NAT, span) } else { number };
            self.check(&mut operands[0], Wanted::Term(number))?;
            self.check(&mut operands[1], Wanted::Term(second))?;
        }
        Ok(())
    }
}
