//! `if`, `match` and a formula as a `bool`, where no case of a definition can take them: in a `fun` or a sequent.
//!
//! Each becomes the call of a function. As a `fun` does, it *captures* each largest term that has none of its own
//! variables, so `n < 3` and `S m < k` are calls of one function, and a substitution gives what writing its result would.

use itertools::Itertools;

use super::constraints::Wanted;
use super::inference::{Inference, Surroundings};
use super::matches::Sorted;
use super::numbers::marked_operand;
use super::scope::{Resolved, Scope, wrong};
use crate::front::cyc::print_with_places;
use crate::front::source::{Located, Span};
use crate::front::tree::{Body, Case, Declaration, Expression, Form, SymbolDeclaration, Word};
use crate::logic::print::Sign;
use crate::logic::{Symbol, SymbolKind};
use crate::support::{deep, descendants};

/// Takes the captured terms out of a choice, and gives all its variables names by their order.
struct Shaper<'s, 'i, 'o, 't> {
    inference: &'s Inference<'i, 'o>,
    /// The variables that the choice binds, each with its new name, the innermost last.
    bound: Vec<(String, String)>,
    binders: usize,
    captured: Vec<Expression<'t>>,
    parameters: Vec<Expression<'t>>,
    /// The captured variables that are applied, or stand as formulas, each with the error if it is a misspelt symbol.
    doubts: Vec<(String, Located)>,
}

impl<'t> Shaper<'_, '_, '_, 't> {
    fn new_word(&self, letter: char, number: usize, span: Span) -> Word<'t> {
        let mut word = Word::at(format!("{letter}{number}"), span);
        while self.inference.is_symbol(&word) {
            word.text.to_mut().push('\'');
        }
        word
    }

    fn new_name(&self, word: &Word) -> Option<&String> {
        self.bound.iter().rfind(|(written, _)| *written == word.text).map(|(_, new)| new)
    }

    /// A symbol keeps its name. It is a constructor, or an error of the resolution.
    fn bind(&mut self, word: &mut Word<'t>) {
        if !self.inference.is_symbol(word) {
            self.binders += 1;
            let new = self.new_word('v', self.binders, word.span);
            self.bound.push((word.text.to_string(), new.text.to_string()));
            *word = new;
        }
    }

    fn bind_all(&mut self, pattern: &mut Expression<'t>) {
        if let Form::Name(word) = &mut pattern.form {
            self.bind(word);
        }
        for part in pattern.parts_mut() {
            deep(|| self.bind_all(part));
        }
    }

    fn has_bound_variable(&self, expression: &Expression) -> bool {
        let mut calls =
            descendants(expression, Expression::parts).into_iter().filter_map(Expression::as_call);
        !self.bound.is_empty() && calls.any(|(word, _)| self.new_name(word).is_some())
    }

    fn capture(&mut self, term: &mut Expression<'t>) {
        let parameter = Expression::name(self.new_word('x', self.captured.len() + 1, term.span));
        self.captured.push(std::mem::replace(term, parameter.clone()));
        self.parameters.push(parameter);
    }

    /// `place` says whether a term or a formula is wanted.
    fn part(&mut self, part: &mut Expression<'t>, place: SymbolKind) -> Resolved<()> {
        if let Some(operand) = marked_operand(part) {
            return self.part(operand, place);
        }
        let is_choice = matches!(part.form, Form::If(_) | Form::Match(_));
        let is_formula = place == SymbolKind::Predicate && (is_choice || self.inference.is_formula(part));
        if is_formula || matches!(part.form, Form::Truth(_)) || self.has_bound_variable(part) {
            return deep(|| self.inside(part, place));
        }
        if let Some(word) = part.as_name().filter(|_| place == SymbolKind::Predicate) {
            self.doubts.push((word.text.to_string(), self.inference.scope.no_formula(part)));
        }
        self.capture(part);
        Ok(())
    }

    fn parts(&mut self, expression: &mut Expression<'t>, place: SymbolKind) -> Resolved<()> {
        expression.parts_mut().into_iter().try_for_each(|part| self.part(part, place))
    }

    fn inside(&mut self, expression: &mut Expression<'t>, place: SymbolKind) -> Resolved<()> {
        let [term, formula] = [SymbolKind::Function, SymbolKind::Predicate];
        let outer = self.bound.len();
        match &mut expression.form {
            Form::Name(_) | Form::Call(..) => self.call(expression)?,
            Form::Not(_) | Form::Infix(Sign::Connective(_), _) => self.parts(expression, formula)?,
            Form::If(parts) => {
                self.part(&mut parts[0], formula)?;
                parts[1..].iter_mut().try_for_each(|branch| self.part(branch, place))?;
            }
            Form::Quantified(own) => {
                own.bound.iter_mut().try_for_each(|(_, bound)| self.part(bound, term))?;
                own.variables.iter_mut().for_each(|word| self.bind(word));
                self.part(&mut own.body, formula)?;
            }
            Form::Lambda(parts) => {
                let (body, variables) = parts.split_last_mut().expect("`fun` has a body");
                variables.iter_mut().for_each(|variable| self.bind_all(variable));
                self.part(body, term)?;
            }
            Form::Match(own) => {
                self.part(&mut own.subject, term)?;
                self.arms(&mut own.arms, place)?;
            }
            Form::Numeral(_)
            | Form::Truth(_)
            | Form::Succ(_)
            | Form::Negative(_)
            | Form::Infix(..)
            | Form::List(..)
            | Form::Annotated(_)
            | Form::Applied(_) => self.parts(expression, term)?,
        }
        self.bound.truncate(outer);
        Ok(())
    }

    fn arms(&mut self, arms: &mut [[Expression<'t>; 2]], place: SymbolKind) -> Resolved<()> {
        let outer = self.bound.len();
        for [pattern, value] in arms {
            require_distinct_variables(self.inference, pattern)?;
            self.bind_all(pattern);
            self.part(value, place)?;
            self.bound.truncate(outer);
        }
        Ok(())
    }

    fn call(&mut self, call: &mut Expression<'t>) -> Resolved<()> {
        let (Form::Name(word) | Form::Call(word, _)) = &mut call.form else { return Ok(()) };
        if let Some(new) = self.new_name(word) {
            word.text = new.clone().into();
        } else if self.inference.members.contains_key(&*word.text) {
            return Err(call_inside_fun(word, call.span));
        } else if !self.inference.is_symbol(word) && self.inference.integer_operator(word).is_none() {
            self.doubts.push((word.text.to_string(), self.inference.scope.undeclared(word)));
            let mut function = Expression::name(word.clone());
            self.capture(&mut function);
            *word = function.as_name().expect("a variable takes its place").clone();
        }
        self.parts(call, SymbolKind::Function)
    }
}

/// The new names would hide this error.
fn require_distinct_variables(inference: &Inference, pattern: &Expression) -> Resolved<()> {
    let words = descendants(pattern, Expression::parts).into_iter().filter_map(Expression::as_name);
    let variables = words.filter(|word| word.text != "_" && !inference.is_symbol(word));
    match variables.duplicates_by(|word| &word.text).next() {
        Some(twice) => Err(wrong(twice.span, format!("`{}` stands twice in the pattern", twice.text))),
        None => Ok(()),
    }
}

pub(super) fn call_inside_fun(word: &Word, span: Span) -> Located {
    wrong(span, format!("`{}` is called inside a `fun`, at its variable, in its own definition", word.text))
        .note("define a function for the loop, which then calls it")
}

impl Inference<'_, '_> {
    /// Makes an `if` or a `match` the call of a function. `suffix` ends the name of a new one.
    pub(super) fn as_choice_function<'t>(
        &mut self,
        choice: &mut Expression<'t>,
        wanted: Wanted,
        suffix: &str,
    ) -> Resolved<()> {
        if self.signs.is_some() {
            return self.check_in_place(choice, wanted);
        }
        let span = choice.span;
        let kind = if let Wanted::Formula = wanted { SymbolKind::Predicate } else { SymbolKind::Function };
        let mut shaper = Shaper {
            inference: self,
            bound: Vec::new(),
            binders: 0,
            captured: Vec::new(),
            parameters: Vec::new(),
            doubts: Vec::new(),
        };
        // Each case has the patterns that stand before the parameters, and a value.
        let mut rows = Vec::new();
        let mut arguments = Vec::new();
        if let Form::Match(own) = &mut choice.form {
            shaper.arms(&mut own.arms, kind)?;
            arguments.push(own.subject.take());
            rows.extend(own.arms.drain(..).map(|[pattern, value]| (vec![pattern], value)));
        } else {
            shaper.inside(choice, kind)?;
            rows.push((Vec::new(), choice.take()));
        }
        let Shaper { captured, parameters, mut doubts, .. } = shaper;
        arguments.extend(captured);
        let symbol = self.scope.choice_function(declaration(kind, rows, &parameters, span), suffix)?;

        doubts.retain(|(name, _)| self.free.get(name).is_none_or(|variable| variable.doubt.is_some()));
        choice.span = span;
        // What it captures may have an `if` too.
        let surroundings = self.surroundings;
        if surroundings == Surroundings::Sequent {
            self.surroundings = Surroundings::Fun;
        }
        self.built_in_call(choice, symbol, arguments, wanted)?;
        self.surroundings = surroundings;
        for (name, doubt) in doubts {
            if let Some(variable) = self.free.get_mut(&name) {
                variable.doubt = Some(doubt);
            }
        }
        Ok(())
    }
}

/// All have one name, so that two of the same shape have one text.
fn declaration<'t>(
    kind: SymbolKind,
    rows: Vec<(Vec<Expression<'t>>, Expression<'t>)>,
    parameters: &[Expression<'t>],
    span: Span,
) -> SymbolDeclaration<'t> {
    let name = Word::at("choice", span);
    let mut cases = Vec::new();
    for (patterns, value) in rows {
        let span = patterns.first().map_or(span, |pattern| pattern.span);
        let call = Expression { form: Form::Call(name.clone(), [&patterns[..], parameters].concat()), span };
        cases.push(Case { call, value });
    }
    let patterns = cases[0].call.parts().into_iter().cloned().collect();
    SymbolDeclaration { kind, name, patterns, result: None, body: Body::Cases(cases, Vec::new()) }
}

impl Scope<'_> {
    /// The symbol that the file has for this shape, or else a new one. It is named after the declaration at hand.
    fn choice_function(&mut self, mut declaration: SymbolDeclaration, suffix: &str) -> Resolved<Symbol> {
        let span = declaration.name.span;
        let shape = print_with_places(&mut [Declaration::Symbol(declaration.clone())], u32::MAX)
            .map_err(|error| span.with(error))?;
        if let Some(&known) = self.file.choice_functions.get(&shape) {
            return Ok(known);
        }
        let name = self.store.primed(&format!("{}_{suffix}", self.variables.owner), |_, _| true);
        declaration.name = Word::at(self.store.text(name), span);
        if let Body::Cases(cases, _) = &mut declaration.body {
            for case in cases {
                let patterns = case.call.parts_mut().into_iter().map(Expression::take).collect();
                case.call.form = Form::Call(declaration.name.clone(), patterns);
            }
        }
        let typed = self.typed_group(&[&declaration], Surroundings::ChoiceFunction)?;
        let Sorted { declaration, arguments, result } = &typed[0];
        let Body::Cases(cases, _) = &declaration.body else { unreachable!("a choice has cases") };
        self.declare_lambdas(&[declaration])?;
        let symbol = self.store.declare_sorted(name, arguments.clone(), *result);
        self.store.generalise(&[symbol]);
        let resolved = self.cases(symbol, &[symbol], cases, &[], true)?;
        if !self.store.define_plainly(symbol, &resolved.cases) {
            self.store.define_by_cases(symbol, &resolved.cases, resolved.measures);
        }
        self.store.generalise(&[symbol]);
        // As a constant it could be taken for a variable of the user's.
        if !arguments.is_empty() {
            self.file.symbols.insert(name, symbol);
        }
        self.file.choice_functions.insert(shape, symbol);
        self.variables.new_choice_functions.push((name, span));
        Ok(symbol)
    }
}
