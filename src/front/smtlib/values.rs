//! What a term of SMT-LIB comes to: a term or a formula of ours, in which `let` has shared the parts.

use std::rc::Rc;

use super::sorts::Sort;
use crate::front::source::{Located, Span};
use crate::limits;
use crate::logic::print::Sign;
use crate::logic::{Connective, Quantifier};
use crate::support::{deep, descendants};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Variable {
    pub(super) name: String,
    pub(super) sort: Sort,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Variable(Variable),
    Zero,
    Successor,
    /// Of a term that is known not to be zero.
    Predecessor,
    /// A numeral of the integers, by its digits.
    Integer(String),
    Negative,
    Absolute,
    /// A sign between two integers, which gives an integer or a formula.
    OnIntegers(Sign),
    /// With the sort of its value.
    Constructor(String, Sort),
    /// If the symbol is generic, with the sorts of the arguments, and then that of the value unless it is an atom.
    Call(String, Vec<Sort>),
    /// Of three parts, a formula and two terms.
    If,
    /// Of the subject, and then each pattern and its value. A formula, if those are.
    Match,
    /// Of the variables, and then the body.
    Lambda,
    /// Of the function, and then the arguments.
    Applied,
    /// A formula, or a term.
    Truth(bool),
    /// The formula that a term is `true`.
    Holds,
    Equal,
    Not,
    Connected(Connective),
    Quantified(Quantifier, Variable),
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

    pub(super) fn as_variable(&self) -> Option<&Variable> {
        if let Kind::Variable(variable) = self.kind() { Some(variable) } else { None }
    }

    /// Their names, from the left.
    pub(super) fn variables(&self) -> Vec<String> {
        let variables = descendants(self, Value::parts).into_iter().filter_map(Value::as_variable);
        variables.map(|variable| variable.name.clone()).collect()
    }

    /// A pattern with another in place of one of its variables.
    pub(super) fn with_value(&self, variable: &Variable, value: &Value) -> Value {
        if self.as_variable() == Some(variable) {
            return value.clone();
        }
        let parts = self.parts().iter().map(|part| deep(|| part.with_value(variable, value))).collect();
        Value::new(self.kind().clone(), parts, self.0.span)
    }

    /// Whether an `if` in its part of this index may move out of it.
    fn is_open_at(&self, index: usize) -> bool {
        !matches!((self.kind(), index), (Kind::If, 0) | (Kind::Match, 1..) | (Kind::Lambda, _))
    }

    /// The first condition in a term or an atom, outside any other and any binder.
    fn first_condition(&self) -> Option<Value> {
        if *self.kind() == Kind::If {
            return Some(self.parts()[0].clone());
        }
        let mut open = self.parts().iter().enumerate().filter(|&(index, _)| self.is_open_at(index));
        deep(|| open.find_map(|(_, part)| part.first_condition()))
    }

    /// With one branch, 1 or 2, for each `if` on this condition.
    fn chosen(&self, condition: &Value, branch: usize) -> Value {
        if *self.kind() == Kind::If && self.parts()[0].is_same(condition) {
            return deep(|| self.parts()[branch].chosen(condition, branch));
        }
        let part = |(index, part): (usize, &Value)| {
            if self.is_open_at(index) { deep(|| part.chosen(condition, branch)) } else { part.clone() }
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
}
