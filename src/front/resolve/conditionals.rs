//! `if` in the body of a definition.
//!
//! No term has an `if`. One inside a function's value moves to the top of it. In a formula,
//! `if φ then ψ else χ` is `(φ -> ψ) /\ (~φ -> χ)`, and one inside a term moves to the top of its atom.

use super::scope::{Resolved, Scope};
use crate::diagnostic::{Diagnostic, Problem};
use crate::front::source::{Located, Span};
use crate::front::tree::{Expression, Form};
use crate::limits;
use crate::logic::print::Sign;
use crate::logic::{Connective, Value, Written, WrittenKind};
use crate::support::deep;

/// The operands of a term, or the terms of an atom.
fn terms_of<'e, 't>(expression: &'e mut Expression<'t>) -> &'e mut [Expression<'t>] {
    match &mut expression.form {
        Form::Call(_, arguments) | Form::List(_, arguments) => arguments,
        Form::Succ(inner) | Form::Negative(inner) => std::slice::from_mut(&mut **inner),
        Form::Infix(Sign::Arithmetic(_) | Sign::Comparison(_) | Sign::Divides, operands) => &mut operands[..],
        Form::Infix(Sign::Connective(_) | Sign::Cons | Sign::Append, _)
        | Form::Annotated(_)
        | Form::Lambda(_)
        | Form::Applied(_)
        | Form::Match(_)
        | Form::Name(_)
        | Form::Numeral(_)
        | Form::Truth(_)
        | Form::Not(_)
        | Form::Quantified(_)
        | Form::If(_) => &mut [],
    }
}

/// Puts one branch, `1` or `2`, for the first `if` of a term or an atom, and returns its condition.
fn choose<'t>(expression: &mut Expression<'t>, branch: usize) -> Option<Expression<'t>> {
    let Form::If(parts) = &mut expression.form else {
        return terms_of(expression).iter_mut().find_map(|term| deep(|| choose(term, branch)));
    };
    let [condition, chosen] = [0, branch].map(|index| parts[index].take());
    *expression = chosen;
    Some(condition)
}

/// The first condition of a term or an atom, and the whole where that holds and where it fails.
fn lifted<'t>(expression: &Expression<'t>) -> Option<[Expression<'t>; 3]> {
    let is_compound =
        matches!(expression.form, Form::Infix(Sign::Connective(_), _) | Form::Not(_) | Form::Quantified(_));
    if is_compound {
        return None;
    }
    let mut holds = expression.clone();
    let condition = choose(&mut holds, 1)?;
    let mut fails = expression.clone();
    choose(&mut fails, 2);
    Some([condition, holds, fails])
}

pub(super) fn outside_a_body(span: Span) -> Located {
    let message = "`if` may stand only in the cases of a definition, or in a `fun`";
    let remedy = "define a function by it, or write `(φ -> ψ) /\\ (~φ -> χ)`";
    span.with(Diagnostic::new(Problem::Syntax, message).note(remedy))
}

impl Scope<'_> {
    fn count_choice(&mut self, span: Span) -> Resolved<()> {
        let Some(body) = &mut self.variables.body else {
            return Err(outside_a_body(span));
        };
        body.choices += 1;
        if body.choices > limits::CONDITIONS {
            return Err(span.with(limits::exceeded("the conditions of one case", limits::CONDITIONS)));
        }
        Ok(())
    }

    /// The value of one case of a function.
    pub(super) fn function_value(&mut self, expression: &Expression) -> Resolved<Value> {
        let Some([condition, holds, fails]) = lifted(expression) else {
            return self.term(expression).map(Value::Term);
        };
        self.count_choice(condition.span)?;
        let written = self.formula(&condition)?;
        let meaning = self.store.meaning(written);
        self.within_size(meaning, condition.span)?;
        let branches = deep(|| Resolved::Ok([self.function_value(&holds)?, self.function_value(&fails)?]))?;
        Ok(Value::If(written, Box::new(branches)))
    }

    /// `None` unless the formula is an `if` of a body, or an atom with one.
    pub(super) fn conditional_formula(&mut self, expression: &Expression) -> Resolved<Option<Written>> {
        let parts = self.variables.body.as_ref().and_then(|_| lifted(expression));
        let Some([condition, holds, fails]) = parts else { return Ok(None) };
        self.count_choice(condition.span)?;
        let asserted = deep(|| self.formula(&condition))?;
        let denied = deep(|| self.formula(&condition))?;
        if let Some(body) = &mut self.variables.body {
            body.conditions.push((asserted, condition.span));
        }
        let denied = self.store.write(WrittenKind::Not(denied));
        let holds = deep(|| self.formula(&holds))?;
        let fails = deep(|| self.formula(&fails))?;
        let first = self.store.write(WrittenKind::Binary(Connective::Implies, asserted, holds));
        let second = self.store.write(WrittenKind::Binary(Connective::Implies, denied, fails));
        Ok(Some(self.store.write(WrittenKind::Binary(Connective::And, first, second))))
    }
}
