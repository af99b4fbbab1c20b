//! What a term of SMT-LIB comes to: a term or a formula of ours, in which `let` has shared the parts.

use std::rc::Rc;

use crate::front::source::{Located, Span};
use crate::front::tree::{Expression, Form, Word};
use crate::limits;
use crate::logic::print::Sign;
use crate::logic::{Arithmetic, Comparison, Connective, Operation, Quantifier};
use crate::support::deep;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Variable(String),
    Zero,
    Successor,
    /// Of a term that is known not to be zero.
    Predecessor,
    Call(String),
    /// Of three parts, a formula and two terms.
    If,
    Truth(bool),
    Equal,
    Not,
    Connected(Connective),
    Quantified(Quantifier, Vec<String>),
}

#[derive(Debug)]
pub(super) struct Node {
    pub(super) kind: Kind,
    pub(super) parts: Vec<Value>,
    /// As a tree.
    pub(super) size: u32,
    pub(super) span: Span,
}

#[derive(Clone, Debug)]
pub(super) struct Value(pub(super) Rc<Node>);

impl Drop for Node {
    fn drop(&mut self) {
        deep(|| self.parts.clear());
    }
}

impl Value {
    pub(super) fn new(kind: Kind, parts: Vec<Value>, span: Span) -> Value {
        let size = parts.iter().fold(1, |size: u32, part| size.saturating_add(part.0.size));
        Value(Rc::new(Node { kind, parts, size, span }))
    }

    pub(super) fn kind(&self) -> &Kind {
        &self.0.kind
    }

    pub(super) fn parts(&self) -> &[Value] {
        &self.0.parts
    }

    pub(super) fn within_limit(self) -> Result<Value, Located> {
        if self.0.size > limits::FORMULA_SIZE {
            Err(self.0.span.with(limits::formula_too_large()))
        } else {
            Ok(self)
        }
    }

    pub(super) fn is_same(&self, other: &Value) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
            || (self.kind(), self.0.size, self.parts().len())
                == (other.kind(), other.0.size, other.parts().len())
                && deep(|| self.parts().iter().zip(other.parts()).all(|(own, other)| own.is_same(other)))
    }

    pub(super) fn truth(&self) -> Option<bool> {
        if let Kind::Truth(truth) = *self.kind() { Some(truth) } else { None }
    }

    pub(super) fn negated(self, span: Span) -> Value {
        match self.truth() {
            Some(truth) => Value::new(Kind::Truth(!truth), Vec::new(), span),
            None => Value::new(Kind::Not, vec![self], span),
        }
    }

    pub(super) fn connected(connective: Connective, left: Value, right: Value, span: Span) -> Value {
        match (connective, left.truth()) {
            (Connective::And | Connective::Implies | Connective::Iff, Some(true))
            | (Connective::Or, Some(false)) => right,
            (Connective::And | Connective::Implies | Connective::Or | Connective::Iff, _) => {
                Value::new(Kind::Connected(connective), vec![left, right], span)
            }
        }
    }

    /// `(condition -> holds) /\ (~condition -> fails)`.
    pub(super) fn by_condition(condition: Value, [holds, fails]: [Value; 2], span: Span) -> Value {
        let holds = Value::connected(Connective::Implies, condition.clone(), holds, span);
        let fails = Value::connected(Connective::Implies, condition.negated(span), fails, span);
        Value::connected(Connective::And, holds, fails, span)
    }

    /// The first condition in a term or an atom, outside any other.
    fn first_condition(&self) -> Option<Value> {
        if *self.kind() == Kind::If {
            Some(self.parts()[0].clone())
        } else {
            deep(|| self.parts().iter().find_map(Value::first_condition))
        }
    }

    /// With one branch, 1 or 2, for each `if` on this condition.
    fn chosen(&self, condition: &Value, branch: usize) -> Value {
        let is_if = *self.kind() == Kind::If;
        if is_if && self.parts()[0].is_same(condition) {
            return deep(|| self.parts()[branch].chosen(condition, branch));
        }
        let part = |(index, part): (usize, &Value)| {
            if is_if && index == 0 { part.clone() } else { deep(|| part.chosen(condition, branch)) }
        };
        Value::new(self.kind().clone(), self.parts().iter().enumerate().map(part).collect(), self.0.span)
    }

    /// An atom as a formula whose terms have no `if`, as a statement may have none.
    pub(super) fn lifted(self, allowance: &mut u32) -> Result<Value, Located> {
        *allowance = allowance
            .checked_sub(self.0.size)
            .ok_or_else(|| self.0.span.with(limits::formula_too_large()))?;
        let Some(condition) = self.first_condition() else { return Ok(self) };
        let holds = deep(|| self.chosen(&condition, 1).lifted(allowance))?;
        let fails = deep(|| self.chosen(&condition, 2).lifted(allowance))?;
        Value::by_condition(condition, [holds, fails], self.0.span).within_limit()
    }

    pub(super) fn tree(&self) -> Expression<'static> {
        let span = self.0.span;
        let part = |index: usize| deep(|| self.parts()[index].tree());
        let infix = |infix: Sign| Form::Infix(infix, Box::new([part(0), part(1)]));
        let form = match self.kind() {
            Kind::Variable(name) => Form::Name(Word::at(name, span)),
            Kind::Zero => Form::Numeral("0".into()),
            Kind::Successor => Form::Succ(Box::new(part(0))),
            Kind::Predecessor => {
                let one = Expression { form: Form::Numeral("1".into()), span };
                Form::Infix(
                    Sign::Arithmetic(Arithmetic::Operation(Operation::Subtract)),
                    Box::new([part(0), one]),
                )
            }
            Kind::Call(name) => Form::Call(Word::at(name, span), (0..self.parts().len()).map(part).collect()),
            Kind::If => Form::If(Box::new([0, 1, 2].map(part))),
            Kind::Truth(truth) => Form::Truth(*truth),
            Kind::Equal => infix(Sign::Comparison(Comparison::Equal)),
            Kind::Not => Form::Not(Box::new(part(0))),
            Kind::Connected(connective) => infix(Sign::Connective(*connective)),
            Kind::Quantified(quantifier, names) => {
                let variables = names.iter().map(|name| Word::at(name, span)).collect();
                return Expression::quantified(*quantifier, variables, part(0), span);
            }
        };
        Expression { form, span }
    }
}
