//! Rules with what they act on, and citations with what they put for variables and symbols.

use std::sync::Arc;

use itertools::Itertools;

use super::scope::{Resolved, Scope};
use crate::front::document::{Argument, Citation, StatedForm, StatedRule, Target};
use crate::front::source::Span;
use crate::front::tree::{Assignment, Expression, Form, Rule, StepForm, Word};
use crate::logic::{Args, Bindings, Body, Formula, Name, Replacement, Replacements, Sequent, Symbol, Term};

impl Scope<'_> {
    /// A formula that keeps no spelling.
    fn meaning(&mut self, expression: &Expression) -> Resolved<Formula> {
        let mark = self.store.written_count();
        let written = self.formula(expression)?;
        let formula = self.store.meaning(written);
        self.store.forget_written(mark);
        self.within_size(formula, expression.span)
    }

    fn terms(&mut self, expressions: &[Expression]) -> Resolved<Vec<Term>> {
        expressions.iter().map(|expression| self.term(expression)).collect()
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
            ("cut" | "and_l" | "or_l" | "imp_l" | "or_r", _) => Argument::Formula(self.meaning(argument)?),
            ("ex_r" | "all_l", _) => Argument::Term(self.term(argument)?),
            ("ex_l" | "all_r", Form::Name(word)) => Argument::Variable(self.binder(word)?),
            (_, Form::Name(word)) => Argument::Variable(self.store.name(&word.text)),
            _ => return Err(argument.span.error("expected a variable")),
        })
    }

    fn step_form(&mut self, form: &StepForm) -> Resolved<StatedForm> {
        Ok(match form {
            StepForm::Have(formula) => StatedForm::Have(self.meaning(formula)?),
            StepForm::Obtain(words, body) => {
                let names = self.binders(words)?;
                let body = self.meaning(body)?;
                let existential = names.iter().rev().fold(body, |body, &name| self.store.exists(name, body));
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
        })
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
                None => pairs.push((self.store.name(&assignment.name.text), self.term(&assignment.value)?)),
            }
        }
        let replacements = (!replacements.is_empty()).then(|| Arc::new(Replacements(replacements)));
        Ok(Citation { target, substitution: self.store.substitution(&pairs), replacements, span })
    }

    fn symbol(&self, word: &Word) -> Option<Symbol> {
        self.file.symbols.get(&self.store.find_name(&word.text)?).copied()
    }

    /// `None` if the assignment is to a variable. One of another file may have the name of a symbol here.
    fn replacement(
        &mut self,
        Assignment { name, parameters, value }: &Assignment,
    ) -> Resolved<Option<Replacement>> {
        let Some(symbol) = self.symbol(name) else {
            let undeclared = || name.span.error(format!("`{}` is not declared", name.text));
            return if parameters.is_some() { Err(undeclared()) } else { Ok(None) };
        };
        let other = if let Form::Name(word) = &value.form { self.symbol(word) } else { None };
        let replacement = match (parameters, other.filter(|&other| self.store.arity(other) > 0)) {
            (Some(words), _) => self.by_expression(symbol, name, words, value)?,
            (None, Some(other)) => self.by_symbol(symbol, other, value.span)?,
            (None, None) if self.is_term(value)? && !self.is_open_constant(symbol) => return Ok(None),
            (None, None) => self.by_expression(symbol, name, &[], value)?,
        };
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
        if let Some(twice) = words.iter().duplicates_by(|word| &word.text).next() {
            return Err(twice.span.error(format!("`{}` stands twice among the arguments", twice.text)));
        }
        let body = if self.store.is_predicate(symbol) {
            Body::Formula(self.meaning(value)?)
        } else {
            Body::Term(self.term(value)?)
        };
        Ok(Replacement { symbol, parameters, body })
    }

    fn by_symbol(&mut self, symbol: Symbol, other: Symbol, span: Span) -> Resolved<Replacement> {
        let store = &mut *self.store;
        if store.sort(symbol) != store.sort(other) || store.arity(symbol) != store.arity(other) {
            let [own, other] = [symbol, other].map(|symbol| store.symbol_name(symbol));
            return Err(
                span.error(format!("`{other}` is not of the kind of `{own}`, with as many arguments"))
            );
        }
        let parameters: Vec<Name> = (0..store.arity(symbol)).map(|_| store.fresh("v")).collect();
        let arguments = store.vars(&parameters);
        let body = if store.is_predicate(symbol) {
            Body::Formula(store.atom(other, &arguments))
        } else {
            Body::Term(store.apply(other, &arguments))
        };
        Ok(Replacement { symbol, parameters, body })
    }
}
