//! Taking a natural apart: by a tester, by the selector, or by `match`.

use super::commands::Entity;
use super::data::Arm;
use super::expressions::Piece;
use super::meaning::{Meant, Reader, Split, Stop, Typed};
use super::names::Symbol;
use super::sorts::Sort;
use super::values::{Kind, Value};
use crate::front::source::Span;
use crate::logic::Connective;
use crate::support::deep;

/// Whether a condition with this truth says that a term is not zero, given the formula that it is.
fn excludes_zero(condition: &Value, truth: bool, term: &Value, is_zero: &Value) -> bool {
    let parts = condition.parts();
    deep(|| match (condition.kind(), truth) {
        (_, false) if condition.is_same(is_zero) => true,
        (Kind::Equal, true) => [[0, 1], [1, 0]]
            .into_iter()
            .any(|[own, other]| parts[own].is_same(term) && *parts[other].kind() == Kind::Successor),
        (Kind::Equal, false) => parts[1].is_same(term) && *parts[0].kind() == Kind::Zero,
        (Kind::Not, _) => excludes_zero(&parts[0], !truth, term, is_zero),
        (Kind::Connected(Connective::And), true) | (Kind::Connected(Connective::Or), false) => {
            parts.iter().any(|part| excludes_zero(part, truth, term, is_zero))
        }
        (_, _) => false,
    })
}

impl<'p> Reader<'_, 'p> {
    pub(super) fn is_zero(&mut self, term: &Value, span: Span) -> Meant<Value> {
        if let Some(variable) = self.as_pattern_variable(term) {
            return Err(Stop::Split(Split { variable, field_names: Vec::new() }));
        }
        if [Kind::Zero, Kind::Successor].contains(term.kind()) {
            return Ok(Value::new(Kind::Truth(*term.kind() == Kind::Zero), Vec::new(), span));
        }
        Ok(Value::new(Kind::Equal, vec![term.clone(), Value::new(Kind::Zero, Vec::new(), span)], span)
            .lifted(self.allowance)?)
    }

    fn predecessor(term: &Value, span: Span) -> Value {
        if *term.kind() == Kind::Successor {
            term.parts()[0].clone()
        } else {
            Value::new(Kind::Predecessor, vec![term.clone()], span)
        }
    }

    /// The standard leaves its value at zero open, so that is a constant of which nothing is known.
    pub(super) fn selected(&mut self, selector: &'p str, term: &Value, span: Span) -> Meant<Value> {
        let is_zero = self.is_zero(term, span)?;
        let is_guarded =
            self.conditions.iter().any(|(condition, truth)| excludes_zero(condition, *truth, term, &is_zero));
        if *term.kind() == Kind::Successor || is_guarded {
            return Ok(Reader::predecessor(term, span));
        }
        let unknown = self.call_of(Symbol::Elsewhere(selector), Vec::new(), None, false, span);
        if *term.kind() == Kind::Zero {
            return Ok(unknown);
        }
        Ok(Value::new(Kind::If, vec![is_zero, unknown, Reader::predecessor(term, span)], span))
    }

    pub(super) fn is_zero_of(&mut self, subject: Piece<'p>, sort: &Sort, span: Span) -> Meant<Value> {
        let subject = self.of_sort(subject, sort)?;
        self.is_zero(&subject, span)
    }

    pub(super) fn matching_a_natural(
        &mut self,
        span: Span,
        subject: &Typed,
        arms: &[Arm<'p>],
        expected: Option<&Sort>,
    ) -> Meant<Typed> {
        let sort = &subject.sort;
        let condition = self.is_zero(&subject.value, span)?;
        self.choice(condition, span, expected, |reader, is_zero, expected| {
            for Arm { pattern, head, fields, body } in arms {
                let bound = match (reader.script.entities.get(head), &fields[..]) {
                    (Some(Entity::Zero(own)), []) if own == sort => is_zero.then(Vec::new),
                    (Some(Entity::Successor(own)), &[field]) if own == sort => {
                        let value = Reader::predecessor(&subject.value, pattern.span);
                        (!is_zero).then(|| vec![(field, Typed { value, sort: sort.clone() })])
                    }
                    (_, []) if pattern.as_symbol().is_some() => Some(vec![(*head, subject.clone())]),
                    (_, _) => return Err(pattern.expected(&format!("a pattern of `{sort}`")).into()),
                };
                if let Some(bound) = bound {
                    return reader.with_locals(bound, body, expected);
                }
            }
            let missing = if is_zero { "zero" } else { "a successor" };
            Err(span.error(format!("this `match` has no case for {missing}")).into())
        })
    }
}
