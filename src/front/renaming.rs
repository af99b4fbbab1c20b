//! Other names for the symbols and variables of a syntax tree. Labels, rules and types keep theirs.

use super::tree::{
    Body, Citation, Expression, Form, Justification, Rule, Step, StepForm, SymbolDeclaration, Word,
};
use crate::support::{Map, deep};

type Visitor<'v, 't> = &'v mut dyn FnMut(&mut Word<'t>);

pub(crate) trait HasNames<'t>: Clone {
    fn visit_names(&mut self, visit: Visitor<'_, 't>);

    /// With repetitions.
    fn names(&self) -> Vec<String> {
        let mut names = Vec::new();
        self.clone().visit_names(&mut |word| names.push(word.text.to_string()));
        names
    }

    fn renamed(&self, names: &Map<String, String>) -> Self {
        let mut copy = self.clone();
        copy.visit_names(&mut |word| {
            if let Some(name) = names.get(&*word.text) {
                word.text = name.clone().into();
            }
        });
        copy
    }
}

impl<'t, T: HasNames<'t>> HasNames<'t> for Vec<T> {
    fn visit_names(&mut self, visit: Visitor<'_, 't>) {
        for own in self {
            own.visit_names(visit);
        }
    }
}

impl<'t> HasNames<'t> for Word<'t> {
    fn visit_names(&mut self, visit: Visitor<'_, 't>) {
        visit(self);
    }
}

impl<'t> HasNames<'t> for Expression<'t> {
    fn visit_names(&mut self, visit: Visitor<'_, 't>) {
        if let Form::Name(word) | Form::Call(word, _) = &mut self.form {
            visit(word);
        } else if let Form::Quantified(quantified) = &mut self.form {
            quantified.variables.visit_names(visit);
        }
        for part in self.parts_mut() {
            deep(|| part.visit_names(visit));
        }
    }
}

impl<'t> HasNames<'t> for Rule<'t> {
    fn visit_names(&mut self, visit: Visitor<'_, 't>) {
        match self {
            Rule::Named(_, Some(argument)) => argument.visit_names(visit),
            Rule::Named(_, None) | Rule::OfReader(_) => {}
            Rule::Titled(titled) => titled.rule.visit_names(visit),
            Rule::Form(_, form) => match &mut **form {
                StepForm::Have(formula) | StepForm::Cases(formula) => formula.visit_names(visit),
                StepForm::Use(terms) => terms.visit_names(visit),
                StepForm::Fix(variables) => variables.visit_names(visit),
                StepForm::Obtain(variables, formula) => {
                    variables.visit_names(visit);
                    formula.visit_names(visit);
                }
                StepForm::Case(subject, patterns) => {
                    subject.visit_names(visit);
                    patterns.visit_names(visit);
                }
            },
        }
    }
}

impl<'t> HasNames<'t> for Justification<'t> {
    fn visit_names(&mut self, visit: Visitor<'_, 't>) {
        self.rule.visit_names(visit);
        for citation in &mut self.citations {
            match citation {
                Citation::InPlace(premise) => deep(|| premise.visit_names(visit)),
                Citation::Named { substitution, .. } => {
                    for assignment in substitution {
                        visit(&mut assignment.name);
                        if let Some(parameters) = &mut assignment.parameters {
                            parameters.visit_names(visit);
                        }
                        assignment.value.visit_names(visit);
                    }
                }
            }
        }
    }
}

impl<'t> HasNames<'t> for Step<'t> {
    fn visit_names(&mut self, visit: Visitor<'_, 't>) {
        for formula in self.sequent.formulas_mut() {
            formula.visit_names(visit);
        }
        self.measures.visit_names(visit);
        self.justification.visit_names(visit);
    }
}

impl<'t> HasNames<'t> for SymbolDeclaration<'t> {
    fn visit_names(&mut self, visit: Visitor<'_, 't>) {
        visit(&mut self.name);
        self.patterns.visit_names(visit);
        if let Body::Cases(cases, _) = &mut self.body {
            for case in cases {
                case.call.visit_names(visit);
            }
        }
        for expression in self.body.expressions_mut() {
            expression.visit_names(visit);
        }
    }
}
