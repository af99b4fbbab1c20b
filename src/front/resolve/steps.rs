//! Statements, and the steps of one theorem.

use itertools::Itertools;
use smallvec::SmallVec;

use super::expressions::Sides;
use super::scope::{Resolved, Scope};
use crate::front::document::{Citation, StatedRule, StatedStep, Target};
use crate::front::source::Span;
use crate::front::tree::{self, Expression, Justification, Rule, Word};
use crate::logic::{Bindings, Formulas, Name, Sequent, Statement, Substitution, Written};
use crate::support::{Map, deep};

/// A longer label for a premise in place gives way to a number.
const LONGEST_PATH: usize = 60;

impl Scope<'_> {
    pub(super) fn statement(&mut self, sequent: &tree::Sequent, name: &Word) -> Resolved<Statement> {
        let Sides { hypotheses, conclusions } = self.sides(sequent)?;
        let statement = Statement::new(self.store, hypotheses, conclusions);
        for formula in statement.sequent().formulas() {
            self.within_size(formula, name.span)?;
        }
        Ok(statement)
    }

    /// Only statements keep their spelling.
    fn sequent(&mut self, sequent: &tree::Sequent, label: &Word) -> Resolved<Sequent> {
        let mark = self.store.written_count();
        let Sides { hypotheses, conclusions } = self.sides(sequent)?;
        let left = self.meanings(&hypotheses, label.span)?;
        let right = self.meanings(&conclusions, label.span)?;
        self.store.forget_written(mark);
        Ok(Sequent::new(left, right))
    }

    fn meanings(&mut self, side: &[Written], span: Span) -> Resolved<Formulas> {
        let mut formulas = Formulas::new();
        for &written in side {
            let formula = self.store.meaning(written);
            formulas.push(self.within_size(formula, span)?);
        }
        Ok(formulas)
    }

    fn rule(&mut self, rule: &Rule) -> StatedRule {
        match rule {
            Rule::Named(word, argument) => StatedRule::Named {
                name: self.store.name(&word.text),
                argument: argument.as_ref().map(|argument| self.store.name(&argument.text)),
                span: word.span,
            },
            Rule::OfReader(rule) => StatedRule::OfReader(*rule),
        }
    }

    fn substitution(&mut self, assignments: &[(Word, Expression)], span: Span) -> Resolved<Substitution> {
        self.start_sequent();
        let mut pairs = Bindings::new();
        for (variable, term) in assignments {
            pairs.push((self.store.name(&variable.text), self.term(term)?));
        }
        if let Some(twice) = pairs.iter().map(|&(variable, _)| variable).duplicates().next() {
            return Err(span.error(format!("`{}` is substituted twice", self.store.text(twice))));
        }
        Ok(self.store.substitution(&pairs))
    }
}

#[derive(Default)]
pub(super) struct Steps {
    steps: Vec<StatedStep>,
    /// Where each label stands, and the index of its step.
    labels: Map<Name, (Span, u32)>,
}

impl Steps {
    /// The first step, which has the theorem's name and statement.
    pub(super) fn start(
        &mut self,
        scope: &mut Scope,
        step: &tree::Step,
        statement: &Statement,
    ) -> Resolved<()> {
        let label = self.new_label(scope, &step.label)?;
        self.add_justified(scope, label, statement.sequent(), &step.justification, step.label.span)
    }

    pub(super) fn add(&mut self, scope: &mut Scope, step: &tree::Step) -> Resolved<()> {
        let label = self.new_label(scope, &step.label)?;
        let sequent = scope.sequent(&step.sequent, &step.label)?;
        self.add_justified(scope, label, sequent, &step.justification, step.label.span)
    }

    fn new_label(&mut self, scope: &mut Scope, word: &Word) -> Resolved<Name> {
        let label = scope.store.name(&word.text);
        match self.labels.insert(label, (word.span, self.steps.len() as u32)) {
            Some((first, _)) => Err(scope.declared_twice(word, first)),
            None => Ok(label),
        }
    }

    fn add_justified(
        &mut self,
        scope: &mut Scope,
        label: Name,
        sequent: Sequent,
        justification: &Justification,
        start: Span,
    ) -> Resolved<()> {
        let index = self.steps.len();
        let rule = scope.rule(&justification.rule);
        let span = start.to(justification.span);
        self.steps.push(StatedStep { label, span, sequent, rule, citations: SmallVec::new() });
        for citation in &justification.citations {
            let citation = match citation {
                tree::Citation::InPlace(premise) => deep(|| self.add_in_place(scope, index, premise))?,
                tree::Citation::Named { label, substitution, span } => Citation {
                    target: Target::Outside(scope.store.name(&label.text)),
                    substitution: scope.substitution(substitution, *span)?,
                    span: *span,
                },
            };
            self.steps[index].citations.push(citation);
        }
        Ok(())
    }

    fn add_in_place(
        &mut self,
        scope: &mut Scope,
        parent: usize,
        premise: &Justification,
    ) -> Resolved<Citation> {
        let store = &mut *scope.store;
        let step = &self.steps[parent];
        let position = step.citations.len();
        let variable = match step.rule {
            StatedRule::Named { name, argument, .. } if store.text(name) == "case" && position < 2 => {
                argument
            }
            StatedRule::Named { .. } | StatedRule::OfReader(_) => None,
        };
        let Some(variable) = variable else {
            let error = premise.span.error("only the two premises of `case x` may be written in place");
            return Err(error.note("give this premise a label and state its sequent"));
        };
        let sequent = store.case_premise(&step.sequent, variable, position);
        let index = self.steps.len();
        // No label has a dot, so this one is no one else's.
        let label = match store.text(step.label) {
            path if path.len() < LONGEST_PATH => format!("{path}.{}", position + 1),
            _ => format!("{}.n{index}", store.text(self.steps[0].label)),
        };
        let label = store.name(&label);
        self.add_justified(scope, label, sequent, premise, premise.span)?;
        Ok(Citation {
            target: Target::Step(index as u32),
            substitution: Substitution::IDENTITY,
            span: premise.span,
        })
    }

    /// A label hides an earlier theorem of its name, wherever it stands.
    pub(super) fn finish(mut self) -> Vec<StatedStep> {
        for citation in self.steps.iter_mut().flat_map(|step| &mut step.citations) {
            if let Target::Outside(name) = citation.target
                && let Some(&(_, index)) = self.labels.get(&name)
            {
                citation.target = Target::Step(index);
            }
        }
        self.steps
    }
}
