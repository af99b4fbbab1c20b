//! Rules with what they act on, and citations with what they put for variables and symbols.

use std::sync::Arc;

use itertools::Itertools;

use super::scope::{Resolved, Scope};
use crate::diagnostic::{Diagnostic, Problem};
use crate::front::document::{Argument, Citation, StatedForm, StatedRule, Target};
use crate::front::source::Span;
use crate::front::tree::{Assignment, Expression, Form, Rule, StepForm, Word};
use crate::logic::{
    Args, Bindings, Body, Formula, Name, Quantifier, Replacement, Replacements, Sequent, Symbol, SymbolKind,
    Term,
};

impl Scope<'_> {
    /// A formula that keeps no spelling.
    fn meaning(&mut self, expression: &Expression) -> Resolved<Formula> {
        let mark = self.store.written_mark();
        let typed = self.typed(expression, SymbolKind::Predicate)?;
        let written = self.formula(&typed)?;
        let formula = self.store.meaning(written);
        self.store.forget_written(mark);
        self.within_size(formula, expression.span)
    }

    fn terms(&mut self, expressions: &[Expression]) -> Resolved<Vec<Term>> {
        expressions.iter().map(|expression| self.typed_term(expression)).collect()
    }

    fn typed_term(&mut self, expression: &Expression) -> Resolved<Term> {
        let typed = self.typed(expression, SymbolKind::Function)?;
        self.term(&typed)
    }

    fn binders(&mut self, words: &[Word]) -> Resolved<Vec<Name>> {
        words.iter().map(|word| self.binder(word)).collect()
    }

    fn variable_list(&mut self, names: &[Name]) -> Args {
        let variables = self.store.vars(names);
        self.store.list(&variables)
    }

    pub(super) fn measures(&mut self, expressions: &[Expression], sequent: &Sequent) -> Resolved<Args> {
        let terms = self.terms(expressions)?;
        for (&term, expression) in terms.iter().zip(expressions) {
            if self.store.position(term).is_none() {
                return Err(expression.span.error("a measure is a number, or a value of a datatype"));
            }
            let stray =
                self.store.free_in_term(term).iter().find(|&&name| !sequent.has_free(self.store, name));
            if let Some(&name) = stray {
                let message =
                    format!("`{}` is in the measure, but is not free in the sequent", self.store.text(name));
                return Err(expression.span.error(message));
            }
        }
        Ok(self.store.list(&terms))
    }

    pub(super) fn rule(&mut self, rule: &Rule) -> Resolved<StatedRule> {
        self.start_sequent();
        Ok(match rule {
            Rule::Named(word, argument) => StatedRule::Named {
                name: self.store.name(&word.text),
                argument: argument
                    .as_ref()
                    .map_or(Ok(Argument::None), |given| self.argument(&word.text, given))?,
                span: word.span,
            },
            Rule::Form(word, form) => {
                StatedRule::Form { keyword: self.store.name(&word.text), form: self.step_form(form)? }
            }
            Rule::OfReader(rule) => StatedRule::OfReader(*rule),
            Rule::Titled(titled) => self.rule(&titled.rule)?,
        })
    }

    fn argument(&mut self, rule: &str, argument: &Expression) -> Resolved<Argument> {
        Ok(match (rule, &argument.form) {
            ("cut" | "and_l" | "or_l" | "imp_l" | "or_r", _) | ("ind", Form::Quantified(_)) => {
                Argument::Formula(self.meaning(argument)?)
            }
            ("ex_r" | "all_l", _) => Argument::Term(self.typed_term(argument)?),
            ("ex_l" | "all_r", Form::Name(word)) => Argument::Variable(self.binder(word)?),
            (_, Form::Name(word)) => Argument::Variable(self.store.name(&word.text)),
            _ => return Err(argument.span.error("expected a variable")),
        })
    }

    fn step_form(&mut self, form: &StepForm) -> Resolved<StatedForm> {
        Ok(match form {
            StepForm::Have(formula) => StatedForm::Have(self.meaning(formula)?),
            StepForm::Obtain(words, body) => {
                let mut names = self.binders(words)?;
                let existential = self.meaning(&Expression::quantified(
                    Quantifier::Exists,
                    words.clone(),
                    body.clone(),
                    body.span,
                ))?;
                let mut inner = existential;
                for name in &mut names {
                    *name = self.store.with_sort(*name, self.store.bound_sort(inner));
                    inner = self.store.parts(inner)[0];
                }
                StatedForm::Obtain(existential, self.variable_list(&names))
            }
            StepForm::Use(witnesses) => {
                let witnesses = self.terms(witnesses)?;
                StatedForm::Use(self.store.list(&witnesses))
            }
            StepForm::Fix(words) => {
                let names = self.binders(words)?;
                StatedForm::Fix(self.variable_list(&names))
            }
            StepForm::Cases(formula) => StatedForm::Cases(self.meaning(formula)?),
            StepForm::Case(subject, patterns) => {
                let subject = self.typed_term(subject)?;
                StatedForm::Case {
                    subject,
                    patterns: self.case_patterns(subject, patterns)?,
                    is_named: !patterns.is_empty(),
                }
            }
        })
    }

    /// What follows `as`. Each pattern has the sort of the subject, and new variables.
    fn case_patterns(&mut self, subject: Term, patterns: &[Expression]) -> Resolved<Args> {
        let mut terms = Vec::new();
        for pattern in patterns {
            let typed = self.typed_pattern(pattern, self.store.sort_of(subject))?;
            terms.push(self.term(&typed)?);
        }
        Ok(self.store.list(&terms))
    }

    pub(super) fn citation(
        &mut self,
        label: &Word,
        assignments: &[Assignment],
        span: Span,
    ) -> Resolved<Citation> {
        let target = Target::Outside(self.store.name(&label.text));
        self.start_sequent();
        if let Some(twice) = assignments.iter().map(|assignment| &assignment.name.text).duplicates().next() {
            return Err(span.error(format!("`{twice}` is substituted twice")));
        }
        let mut pairs = Bindings::new();
        let mut replacements = Vec::new();
        for assignment in assignments {
            match self.replacement(assignment)? {
                Some(replacement) => replacements.push(replacement),
                None => {
                    pairs.push((self.store.name(&assignment.name.text), self.typed_term(&assignment.value)?))
                }
            }
        }
        let replacements = (!replacements.is_empty()).then(|| Arc::new(Replacements(replacements)));
        Ok(Citation { target, substitution: self.store.substitution(&pairs), replacements, span })
    }

    /// `None` if the assignment is to a variable. One of another file may have the name of a symbol here.
    fn replacement(
        &mut self,
        Assignment { name, parameters, value }: &Assignment,
    ) -> Resolved<Option<Replacement>> {
        let Some(symbol) = self.symbol_named(&name.text) else {
            let undeclared = || name.span.error(format!("`{}` is not declared", name.text));
            return if parameters.is_some() { Err(undeclared()) } else { Ok(None) };
        };
        let other = if let Form::Name(word) = &value.form { self.symbol_named(&word.text) } else { None };
        let replacement = match (parameters, other.filter(|&other| self.store.arity(other) > 0)) {
            (Some(words), _) => self.by_expression(symbol, name, words, value)?,
            (None, Some(other)) => self.by_symbol(symbol, other, value.span)?,
            (None, None) if self.is_term(value) && !self.is_open_constant(symbol) => return Ok(None),
            (None, None) => self.by_expression(symbol, name, &[], value)?,
        };
        if !self.store.sort_arguments(symbol).is_empty() {
            return Err(name
                .span
                .error(format!("`{}` has a type with parameters, so nothing can be put for it", name.text)));
        }
        if !self.store.is_uninterpreted(symbol) {
            let error = name.span.error(format!("`{}` is defined, so nothing can be put for it", name.text));
            return Err(
                error.note("a theorem holds for all meanings only of the symbols without a definition")
            );
        }
        Ok(Some(replacement))
    }

    fn is_open_constant(&self, symbol: Symbol) -> bool {
        self.store.is_uninterpreted(symbol)
            && !self.store.is_predicate(symbol)
            && self.store.arity(symbol) == 0
    }

    fn by_expression(
        &mut self,
        symbol: Symbol,
        name: &Word,
        words: &[Word],
        value: &Expression,
    ) -> Resolved<Replacement> {
        let parameters = self.binders(words)?;
        self.require_arity(symbol, parameters.len(), name.span)?;
        let sorts = self.store.argument_sorts(symbol).to_vec();
        let parameters = parameters
            .into_iter()
            .zip(sorts)
            .map(|(name, sort)| self.store.with_sort(name, sort))
            .collect_vec();
        if let Some(twice) = words.iter().duplicates_by(|word| &word.text).next() {
            return Err(twice.span.error(format!("`{}` stands twice among the arguments", twice.text)));
        }
        let outer = (self.variables.of_step.clone(), self.variables.sorts.clone());
        self.variables
            .of_step
            .retain(|&own| !parameters.iter().any(|&other| self.store.have_one_text(own, other)));
        self.variables.of_step.extend(&parameters);
        self.note_sorts(&parameters);
        let body = if self.store.is_predicate(symbol) {
            self.meaning(value).map(Body::Formula)
        } else {
            self.value_for(symbol, value).map(Body::Term)
        };
        (self.variables.of_step, self.variables.sorts) = outer;
        let body = body?;
        Ok(Replacement { symbol, parameters, body })
    }

    fn value_for(&mut self, function: Symbol, value: &Expression) -> Resolved<Term> {
        let term = self.typed_term(value)?;
        let sort = self.store.result_sort(function);
        self.store.term_of_sort(term, sort).ok_or_else(|| {
            value.span.with(Diagnostic::new(Problem::Type, self.store.show().other_sort(term, sort)))
        })
    }

    fn by_symbol(&mut self, symbol: Symbol, other: Symbol, span: Span) -> Resolved<Replacement> {
        let store = &mut *self.store;
        if store.kind(symbol) != store.kind(other)
            || store.signature_sorts(symbol) != store.signature_sorts(other)
        {
            let [own, other] = [symbol, other].map(|symbol| store.symbol_name(symbol));
            return Err(
                span.error(format!("`{other}` is not of the kind of `{own}`, with as many arguments"))
            );
        }
        let parameters: Vec<Name> =
            store.argument_sorts(symbol).to_vec().into_iter().map(|sort| store.fresh_of("v", sort)).collect();
        let arguments = store.vars(&parameters);
        let body = if store.is_predicate(symbol) {
            Body::Formula(store.atom(other, &arguments))
        } else {
            Body::Term(store.apply(other, &arguments))
        };
        Ok(Replacement { symbol, parameters, body })
    }
}
