//! Taking a natural apart: by a tester, by the selector, or by `match`.

use super::commands::Entity;
use super::expressions::{Expression, Piece};
use super::meaning::{Meant, Reader, Stop, Typed, formula};
use super::sorts::{Sort, other_sort};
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
        if let Kind::Variable(name) = term.kind()
            && self.pattern_variables.contains(name)
        {
            return Err(Stop::Split(name.clone()));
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
        self.reached.insert(selector);
        let unknown = Value::new(Kind::Call(self.names[selector].clone()), Vec::new(), span);
        if *term.kind() == Kind::Zero {
            return Ok(unknown);
        }
        Ok(Value::new(Kind::If, vec![is_zero, unknown, Reader::predecessor(term, span)], span))
    }

    pub(super) fn tester(
        &mut self,
        term: Piece<'p>,
        constructor: &str,
        subject: Piece<'p>,
    ) -> Meant<Typed<'p>> {
        let (sort, is_zero) = match self.script.entities.get(constructor) {
            Some(Entity::Zero(sort)) => (sort, true),
            Some(Entity::Successor(sort)) => (sort, false),
            Some(Entity::OfOtherSort(sort)) => return Err(other_sort(term.span, sort).into()),
            Some(Entity::Predecessor(_) | Entity::Function(_) | Entity::Polymorphic) | None => {
                return Err(term.span.error(format!("`{constructor}` is no constructor")).into());
            }
        };
        let subject = self.of_sort(subject, Sort::Natural(sort))?;
        let test = self.is_zero(&subject, term.span)?;
        Ok(formula(if is_zero { test } else { test.negated(term.span) }))
    }

    /// The cases stand in one list, or each after the word `case` as in the first TIP format.
    pub(super) fn matching(
        &mut self,
        term: Piece<'p>,
        subject: Piece<'p>,
        written: &'p [Expression<'p>],
    ) -> Meant<Typed<'p>> {
        let cases = match written {
            [list] if list.as_application().is_none() => list.list()?,
            _ => written,
        };
        let subject = self.term(subject)?;
        let Sort::Natural(sort) = subject.sort else {
            return Err(term.expected("a datatype after `match`").into());
        };
        let condition = self.is_zero(&subject.value, term.span)?;
        self.choice(condition, term.span, |reader, is_zero| {
            for case in cases {
                let ([pattern, body] | [_, pattern, body]) = case.items() else {
                    return Err(case.expected("a pattern and a term").into());
                };
                let (name, fields) = pattern
                    .as_application()
                    .map_or_else(|| pattern.symbol().map(|name| (name, &[][..])), Ok)?;
                let bound = match (reader.script.entities.get(name), fields) {
                    (Some(&Entity::Zero(own)), []) if own == sort => is_zero.then(Vec::new),
                    (Some(&Entity::Successor(own)), [field]) if own == sort => {
                        // The standard reads it as a variable, and some solvers as a pattern.
                        if matches!(reader.script.entities.get(field.symbol()?), Some(Entity::Zero(_))) {
                            return Err(field
                                .span
                                .unsupported("expected a variable, as patterns do not nest")
                                .into());
                        }
                        let value = Reader::predecessor(&subject.value, field.span);
                        let bound = vec![(field.symbol()?, Typed { value, sort: subject.sort })];
                        if is_zero { None } else { Some(bound) }
                    }
                    (_, []) if pattern.as_symbol().is_some() => Some(vec![(name, subject.clone())]),
                    (_, _) => return Err(pattern.expected(&format!("a pattern of `{sort}`")).into()),
                };
                if let Some(bound) = bound {
                    return reader.with_locals(bound, body);
                }
            }
            Err(term
                .span
                .error(format!(
                    "this `match` has no case for {}",
                    if is_zero { "zero" } else { "a successor" }
                ))
                .into())
        })
    }
}
