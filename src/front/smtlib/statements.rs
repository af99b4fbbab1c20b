//! The assumptions of a problem, and its goal.

use super::commands::under_par;
use super::expressions::{Piece, Read};
use super::goal::{choose, denied, plainly_negated};
use super::labels::label_of;
use super::meaning::{Reader, Stop};
use super::names::{Names, Symbol, THEOREM, plain_name};
use super::sorts::{Sort, parameters};
use super::values::{Kind, Value};
use crate::front::source::Span;
use crate::front::tree::{Declaration, Justification, Rule, Sequent, Step, Word};
use crate::logic::{Connective, Quantifier};
use crate::support::{Labels, OrderedSet};

pub(super) struct Statements<'p> {
    /// Each as it is written, and as it is read.
    assumptions: Vec<(Piece<'p>, Value)>,
    /// The cases of those definitions that are only assumed, each with its name.
    pub(super) cases: Vec<(String, Value)>,
    goal: Value,
    goal_span: Span,
}

impl<'p> Reader<'_, 'p> {
    fn statement(&mut self, written: Piece<'p>) -> Read<Value> {
        let (names, formula) = under_par(written.items())?.unwrap_or((Vec::new(), written));
        self.parameters = parameters(&names);
        self.of_sort(formula, &Sort::boolean()).map_err(Stop::into_error)
    }

    /// Whether the symbol that has this name of ours has no definition.
    fn is_declared(&self, own: &str) -> bool {
        let mut names = self.script.entities.keys();
        names.any(|name| self.script.is_only_declared(name) && self.names.of(Symbol::Own(name)) == own)
    }

    /// Takes the goal out of the assertions, unless the script names it.
    fn goal(&mut self, assertions: &mut Vec<(Piece<'p>, Value)>) -> Read<(Value, Span)> {
        let script = self.script;
        if let Some(goal) = script.goal {
            return Ok((self.statement(goal)?, goal.span));
        }
        let Some(index) = choose(assertions, |own| self.is_declared(own)) else {
            return Ok((Value::new(Kind::Truth(false), Vec::new(), script.end), script.end));
        };
        let (assertion, value) = assertions.remove(index);
        match (plainly_negated(assertion), denied(&value)) {
            (Some(goal), Some(value)) => Ok((value, goal.span)),
            // The negation of a truth value has been worked out.
            (Some(goal), None) => Ok((self.statement(goal)?, goal.span)),
            (None, value) => {
                Ok((value.expect("the goal is a plain negation, or denies something"), assertion.span))
            }
        }
    }

    pub(super) fn statements(&mut self) -> Read<Statements<'p>> {
        let mut assumptions = Vec::new();
        for &assertion in &self.script.assertions {
            assumptions.push((assertion, self.statement(assertion)?));
        }
        let (goal, goal_span) = self.goal(&mut assumptions)?;
        Ok(Statements { assumptions, cases: Vec::new(), goal, goal_span })
    }
}

/// The outer `forall` goes if that gives the same type: each variable is used, and they come in its order.
fn sequent(names: &Names, formula: &Value, span: Span) -> Sequent<'static> {
    let mut body = formula;
    let mut bound = Vec::new();
    while let Kind::Quantified(Quantifier::Forall, variable) = body.kind() {
        bound.push(&variable.name);
        body = &body.parts()[0];
    }
    let used: OrderedSet<String> = body.variables().into_iter().collect();
    let is_alike = used.iter().filter(|name| bound.contains(name)).eq(bound.iter().copied());
    let mut conclusion = if is_alike { body } else { formula };
    let mut hypotheses = Vec::new();
    while *conclusion.kind() == Kind::Connected(Connective::Implies) {
        hypotheses.push(names.tree(&conclusion.parts()[0]));
        conclusion = &conclusion.parts()[1];
    }
    Sequent { hypotheses, conclusions: vec![names.tree(conclusion)], span }
}

impl Statements<'_> {
    pub(super) fn formulas(&self) -> impl Iterator<Item = &Value> {
        let cases = self.cases.iter().map(|(_, value)| value);
        self.assumptions.iter().map(|(_, value)| value).chain(cases).chain([&self.goal])
    }

    pub(super) fn declarations(&self, names: &Names) -> Vec<Declaration<'static>> {
        let mut labels = Labels::default();
        labels.reserve(THEOREM);
        let mut declarations = Vec::new();
        for (number, (assertion, value)) in (1..).zip(&self.assumptions) {
            let name =
                label_of(assertion).map_or(format!("axiom_{number}"), |name| plain_name(name, |_| false));
            declarations.push(Declaration::Assumption {
                name: Word::at(labels.take(&name), assertion.span),
                sequent: sequent(names, value, assertion.span),
            });
        }
        for (name, value) in &self.cases {
            let span = value.0.span;
            let name = Word::at(labels.take(name), span);
            declarations.push(Declaration::Assumption { name, sequent: sequent(names, value, span) });
        }
        let span = self.goal_span;
        let search =
            Justification { rule: Rule::Named(Word::at("search", span), None), citations: Vec::new(), span };
        let goal = Step::new(Word::at(THEOREM, span), sequent(names, &self.goal, span), search);
        declarations.push(Declaration::Theorem(goal));
        declarations
    }
}
