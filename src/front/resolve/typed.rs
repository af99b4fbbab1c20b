//! Sequents, the expressions of a step, and groups of definitions, each with its types inferred.

use std::borrow::Cow;

use itertools::Itertools;

use super::choice_functions::call_inside_fun;
use super::constraints::Wanted;
use super::inference::{Inference, Surroundings, Typing};
use super::matches::Sorted;
use super::scope::{Meaning, Resolved, Scope};
use super::types::past_limit;
use crate::front::source::Span;
use crate::front::tree::{self, Body, Expression, Form, SymbolDeclaration};
use crate::logic::{Name, Sort, SymbolKind};
use crate::support::{deep, descendants};

/// What becomes of a type that stays open inside another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Openness {
    /// In a statement, which holds for all types.
    Parameter,
    /// In a further step, which is likely to mean some type of its theorem.
    Guessed,
}

impl Scope<'_> {
    pub(super) fn typed_sequent<'e, 't>(
        &mut self,
        sequent: &'e tree::Sequent<'t>,
        openness: Openness,
    ) -> Resolved<Cow<'e, tree::Sequent<'t>>> {
        let mut formulas = sequent.hypotheses.iter().chain(&sequent.conclusions);
        if self.variables.sorts.is_empty()
            && formulas.all(|own| self.is_on_numbers(own, SymbolKind::Predicate, &[]))
        {
            return Ok(Cow::Borrowed(sequent));
        }
        let mut typed = sequent.clone();
        self.mark_signs(&mut typed, tree::Sequent::formulas_mut, |trial, own| trial.sequent(own));
        let mut inference = Inference::new(self);
        inference.sequent(&mut typed)?;
        match openness {
            Openness::Parameter => inference.generalise(&inference.all_types(), sequent.span)?,
            Openness::Guessed => inference.leave_open(sequent.span)?,
        }
        inference.finish()?;
        Ok(Cow::Owned(typed))
    }

    /// A term or a formula beside the sequent at hand, whose variables it shares.
    pub(super) fn typed<'e, 't>(
        &mut self,
        expression: &'e Expression<'t>,
        place: SymbolKind,
    ) -> Resolved<Cow<'e, Expression<'t>>> {
        if self.variables.sorts.is_empty() && self.is_on_numbers(expression, place, &[]) {
            return Ok(Cow::Borrowed(expression));
        }
        let mut typed = expression.clone();
        let shared = self
            .variables
            .of_step
            .iter()
            .map(|&name| (self.store.text(name).to_owned(), self.store.sort_of_name(name)));
        let shared: Vec<(String, Sort)> = shared.collect();
        let infer = |inference: &mut Inference, typed: &mut Expression| {
            for (text, sort) in &shared {
                inference.declare_variable(text, *sort);
            }
            let wanted = match place {
                SymbolKind::Predicate => Wanted::Formula,
                SymbolKind::Function => Wanted::Term(inference.unifier.open()),
            };
            inference.check(typed, wanted)?;
            inference.end_sequent()
        };
        self.mark_signs(&mut typed, |own| vec![own], infer);
        let mut inference = Inference::new(self);
        infer(&mut inference, &mut typed)?;
        inference.leave_open(expression.span)?;
        inference.finish()?;
        Ok(Cow::Owned(typed))
    }

    pub(super) fn typed_pattern<'t>(
        &mut self,
        pattern: &Expression<'t>,
        sort: Sort,
    ) -> Resolved<Expression<'t>> {
        let mut typed = pattern.clone();
        let mut inference = Inference::new(self);
        let own = inference.of_sort(sort, Span::NOWHERE);
        inference.patterns(std::slice::from_mut(&mut typed), &[own])?;
        inference.finish()?;
        Ok(typed)
    }

    /// Notes the variables of a sequent, for the steps and the expressions after it.
    pub(super) fn note_sorts(&mut self, variables: &[Name]) {
        for &name in variables {
            let sort = self.store.sort_of_name(name);
            if sort == Sort::NAT {
                self.variables.sorts.remove(self.store.text(name));
            } else {
                self.variables.sorts.insert(self.store.text(name).to_owned(), sort);
            }
        }
    }

    /// A definition mentions only earlier symbols, so those for its `fun`s come before it.
    pub(super) fn declare_lambdas(&mut self, group: &[&SymbolDeclaration]) -> Resolved<()> {
        let mut pending: Vec<&Expression> = Vec::new();
        for declaration in group {
            match &declaration.body {
                Body::Uninterpreted => {}
                Body::Cases(cases, measures) => {
                    pending.extend(cases.iter().map(|case| &case.value).chain(measures))
                }
                Body::Rules(rules, _) => pending.extend(
                    rules
                        .iter()
                        .flat_map(|rule| rule.sequent.hypotheses.iter().chain(&rule.sequent.conclusions)),
                ),
            }
        }
        while let Some(expression) = pending.pop() {
            if let Form::Lambda(_) = expression.form {
                let mut without_group = expression.clone();
                self.leave_out_group(&mut without_group, &mut Vec::new())?;
                self.term(&without_group)?;
            }
            pending.extend(expression.parts());
        }
        Ok(())
    }

    /// Puts a variable for each call of what is being defined. `own` has the slots of the variables of the `fun`s around.
    fn leave_out_group(&self, expression: &mut Expression, own: &mut Vec<Option<u32>>) -> Resolved<()> {
        if let Form::Lambda(parts) = &expression.form {
            own.extend(parts[..parts.len() - 1].iter().filter_map(Expression::as_name).map(|word| word.slot));
        }
        if let Some((word, _)) = expression.as_call()
            && word.slot.is_some()
            && matches!(self.meaning_of(word), Some(Meaning::Value(_)))
            && self.symbol_named(&word.text).is_none()
        {
            let mut inner =
                descendants(&*expression, Expression::parts).into_iter().filter_map(Expression::as_name);
            if inner.any(|variable| own.contains(&variable.slot)) {
                return Err(call_inside_fun(word, expression.span));
            }
            expression.form = Form::Name(word.clone());
        }
        expression.parts_mut().into_iter().try_for_each(|part| deep(|| self.leave_out_group(part, own)))
    }

    /// Definitions that mention each other have one type each, wherever they stand among them.
    pub(super) fn typed_group<'t>(
        &mut self,
        group: &[&SymbolDeclaration<'t>],
        surroundings: Surroundings,
    ) -> Resolved<Vec<Sorted<'t>>> {
        let mut declarations = group.iter().copied().cloned().collect_vec();
        if surroundings != Surroundings::ChoiceFunction {
            self.mark_signs(
                &mut declarations,
                |all| all.iter_mut().flat_map(|own| own.body.expressions_mut()).collect(),
                |trial, all| trial.group(all, surroundings).map(drop),
            );
        }
        let mut inference = Inference::new(self);
        let typings = inference.group(&mut declarations, surroundings)?;
        let span = group[0].name.span;
        let mut types =
            typings.iter().flat_map(|own| own.arguments.iter().copied().chain(own.result)).collect_vec();
        // A choice function serves all types, so none that is open may become `nat`.
        if surroundings == Surroundings::ChoiceFunction
            && let Some((&last, others)) = types.split_last()
        {
            types = vec![inference.function_type(others, last, span)];
        }
        inference.generalise(&types, span)?;
        inference.finish()?;
        let mut sorted = Vec::new();
        for (declaration, Typing { arguments, result }) in declarations.into_iter().zip(typings) {
            let mut sort = |own| inference.unifier.sort(inference.scope.store, own).map_err(past_limit(span));
            let arguments = arguments.into_iter().map(&mut sort).try_collect()?;
            sorted.push(Sorted { declaration, arguments, result: result.map(sort).transpose()? });
        }
        Ok(sorted)
    }
}

impl Inference<'_, '_> {
    fn sequent(&mut self, sequent: &mut tree::Sequent) -> Resolved<()> {
        for formula in sequent.formulas_mut() {
            self.check(formula, Wanted::Formula)?;
        }
        self.end_sequent()
    }

    fn group(
        &mut self,
        group: &mut [SymbolDeclaration],
        surroundings: Surroundings,
    ) -> Resolved<Vec<Typing>> {
        let typings: Vec<Typing> = group.iter().map(|own| self.member(own)).try_collect()?;
        for (declaration, typing) in group.iter_mut().zip(&typings) {
            self.definition(declaration, typing, surroundings)?;
        }
        Ok(typings)
    }

    fn member(&mut self, declaration: &SymbolDeclaration) -> Resolved<Typing> {
        let arguments = declaration.patterns.iter().map(|_| self.unifier.open()).collect();
        let result = match &declaration.result {
            Some(annotation) => Some(self.of_annotation(annotation)?),
            None => (declaration.kind == SymbolKind::Function).then(|| self.unifier.open()),
        };
        let typing = Typing { arguments, result };
        self.members.insert(declaration.name.text.to_string(), typing.clone());
        Ok(typing)
    }

    fn definition(
        &mut self,
        declaration: &mut SymbolDeclaration,
        typing: &Typing,
        surroundings: Surroundings,
    ) -> Resolved<()> {
        let name = &declaration.name.text;
        if !matches!(declaration.body, Body::Cases(..)) {
            self.patterns(&mut declaration.patterns, &typing.arguments)?;
            self.bound.clear();
        }
        match &mut declaration.body {
            Body::Uninterpreted => Ok(()),
            Body::Rules(rules, _) => rules.iter_mut().try_for_each(|rule| self.sequent(&mut rule.sequent)),
            Body::Cases(cases, measures) => {
                let mut all_variables = Vec::new();
                for tree::Case { call, value } in cases {
                    let count =
                        call.as_call().filter(|(word, _)| word.text == *name).map(|(_, own)| own.len());
                    match count {
                        None => return Err(call.span.error(format!("expected another case of `{name}`"))),
                        Some(count) if count != typing.arguments.len() => {
                            return Err(self.scope.wrong_arity(
                                name,
                                typing.arguments.len(),
                                count,
                                call.span,
                            ));
                        }
                        Some(_) => {}
                    }
                    if let Form::Call(_, patterns) = &mut call.form {
                        self.patterns(patterns, &typing.arguments)?;
                    }
                    self.surroundings = surroundings;
                    self.check(value, typing.result.map_or(Wanted::Formula, Wanted::Term))?;
                    self.surroundings = Surroundings::Sequent;
                    self.end_sequent()?;
                    all_variables.append(&mut self.bound);
                }
                self.bound = all_variables;
                for measure in measures {
                    let own = self.unifier.open();
                    self.check(measure, Wanted::Term(own))?;
                }
                self.bound.clear();
                self.end_sequent()
            }
        }
    }
}
