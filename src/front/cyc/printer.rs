//! A tree as a `.cyc` file. Printing gives each part its place, so that a message about a tree made in memory can
//! show a line.

use super::lexer::is_name;
use crate::diagnostic::{Diagnostic, Problem};
use crate::front::source::Span;
use crate::front::tree::{
    Assignment, Body, Citation, Declaration, Expression, Form, Justification, Match, Quantified, Rule,
    Sequent, Step, StepForm, SymbolDeclaration, Type, TypeDeclaration, TypeForm, Word,
};
use crate::logic::SymbolKind;
use crate::logic::print::{ASCII, Level, Sign, ascii_sign};
use crate::support::deep;

type Printed = Result<(), Diagnostic>;

/// A theorem and its proof share a line up to this width.
pub(crate) const WIDTH: usize = 100;

struct Printer {
    text: String,
    file: u32,
    /// As a person would write it, and not with a bracket around each compound part.
    is_plain: bool,
}

/// With a line for each declaration. An error if something that should be a name is none.
pub(crate) fn print_with_places(declarations: &mut [Declaration], file: u32) -> Result<String, Diagnostic> {
    let mut printer = Printer { text: String::new(), file, is_plain: false };
    for declaration in declarations {
        printer.declaration(declaration)?;
        printer.text.push('\n');
    }
    Ok(printer.text)
}

/// A lemma as a person would write it: all that stands before its `by`, and what follows.
pub(crate) fn print_lemma(lemma: &mut Step) -> Result<(String, String), Diagnostic> {
    let mut printer = Printer { text: String::new(), file: u32::MAX, is_plain: true };
    printer.labelled("lemma ", &mut lemma.label, &mut lemma.sequent)?;
    printer.measures(&mut lemma.measures)?;
    let head = std::mem::take(&mut printer.text);
    printer.justification(&mut lemma.justification, Some(2))?;
    Ok((head, printer.text))
}

impl Printer {
    fn span_from(&self, start: usize) -> Span {
        Span { file: self.file, start: start as u32, end: self.text.len() as u32 }
    }

    fn word(&mut self, before: &str, word: &mut Word) -> Printed {
        if !is_name(&word.text) {
            return Err(Diagnostic::new(
                Problem::Syntax,
                format!("`{}` is no name", word.text.escape_debug()),
            ));
        }
        self.text += before;
        let start = self.text.len();
        self.text += &word.text;
        word.span = self.span_from(start);
        Ok(())
    }

    fn list<T>(&mut self, items: &mut [T], mut print: impl FnMut(&mut Self, &mut T) -> Printed) -> Printed {
        for (index, item) in items.iter_mut().enumerate() {
            if index > 0 {
                self.text += ", ";
            }
            print(self, item)?;
        }
        Ok(())
    }

    fn arguments<T>(&mut self, items: &mut [T], print: impl FnMut(&mut Self, &mut T) -> Printed) -> Printed {
        self.text.push('(');
        self.list(items, print)?;
        self.text.push(')');
        Ok(())
    }

    fn after(&mut self, before: &str, expression: &mut Expression) -> Printed {
        self.operand(before, expression, Level::Iff)
    }

    fn expression(&mut self, expression: &mut Expression) -> Printed {
        self.after("", expression)
    }

    /// In a place that asks for this level.
    fn operand(&mut self, before: &str, expression: &mut Expression, level: Level) -> Printed {
        self.text += before;
        let start = self.text.len();
        let is_bracketed = match &expression.form {
            Form::Name(_)
            | Form::Call(..)
            | Form::Numeral(_)
            | Form::Truth(_)
            | Form::Succ(_)
            | Form::List(..)
            | Form::Applied(_)
            | Form::Match(_) => false,
            Form::Not(_) => self.is_plain && Level::Not < level,
            Form::Negative(_) => Level::Negation < level,
            Form::Infix(infix, _) if self.is_plain => infix.precedence().own < level,
            Form::Infix(infix, _) => !matches!(infix, Sign::Comparison(_)),
            Form::Quantified(_) => !self.is_plain || Level::Implies < level,
            Form::If(_) | Form::Annotated(_) | Form::Lambda(_) => true,
        };
        self.text += if is_bracketed { "(" } else { "" };
        deep(|| self.form(&mut expression.form))?;
        self.text += if is_bracketed { ")" } else { "" };
        expression.span = self.span_from(start);
        Ok(())
    }

    fn form(&mut self, form: &mut Form) -> Printed {
        match form {
            Form::Name(name) => self.word("", name)?,
            Form::Call(name, arguments) => {
                self.word("", name)?;
                self.arguments(arguments, Self::expression)?;
            }
            Form::Numeral(digits) => self.text += &digits.text,
            Form::Negative(inner) => self.operand("-", inner, Level::Power)?,
            Form::Truth(truth) => self.text += &truth.to_string(),
            Form::Succ(inner) => self.operand("S ", inner, Level::Application)?,
            Form::Not(inner) if self.is_plain => self.operand("~", inner, Level::Application)?,
            Form::Not(inner) => {
                self.after("~(", inner)?;
                self.text.push(')');
            }
            Form::Infix(infix, operands) => {
                self.operand("", &mut operands[0], infix.precedence().left)?;
                self.operand(
                    &format!(" {} ", ascii_sign(*infix)),
                    &mut operands[1],
                    infix.precedence().right,
                )?;
            }
            Form::Quantified(quantified) => self.quantified(quantified)?,
            Form::List(_, items) => {
                self.text.push('[');
                self.list(items, Self::expression)?;
                self.text.push(']');
            }
            Form::Annotated(annotated) => {
                self.expression(&mut annotated.term)?;
                self.annotation(Some(&mut annotated.annotation))?;
            }
            Form::Lambda(parts) => {
                self.text += "fun";
                let last = parts.len() - 1;
                for (index, part) in parts.iter_mut().enumerate() {
                    self.after(if index < last { " " } else { ". " }, part)?;
                }
            }
            Form::Applied(parts) => {
                self.operand("", &mut parts[0], Level::Atomic)?;
                self.arguments(&mut parts[1..], Self::expression)?;
            }
            Form::Match(own) => self.matching(own)?,
            Form::If(parts) => {
                for (before, part) in ["if ", " then ", " else "].into_iter().zip(parts.iter_mut()) {
                    self.after(before, part)?;
                }
            }
        }
        Ok(())
    }

    fn matching(&mut self, own: &mut Match) -> Printed {
        if own.arms.is_empty() {
            return Err(Diagnostic::new(Problem::Syntax, "a `match` has no arm"));
        }
        self.after("match ", &mut own.subject)?;
        for (index, [pattern, value]) in own.arms.iter_mut().enumerate() {
            self.after(if index == 0 { " with " } else { " | " }, pattern)?;
            self.after(" => ", value)?;
        }
        self.text += " end";
        Ok(())
    }

    fn annotation(&mut self, annotation: Option<&mut Type>) -> Printed {
        let Some(annotation) = annotation else { return Ok(()) };
        self.text += " : ";
        self.type_expression(annotation)
    }

    fn type_expression(&mut self, own: &mut Type) -> Printed {
        let start = self.text.len();
        deep(|| match &mut own.form {
            TypeForm::Named(name, arguments) => self.at_types(name, arguments),
            TypeForm::Function(parts) => {
                let Some((result, arguments)) = parts.split_last_mut() else { return Ok(()) };
                self.arguments(arguments, Self::type_expression)?;
                self.text += " -> ";
                self.type_expression(result)
            }
        })?;
        own.span = self.span_from(start);
        Ok(())
    }

    fn at_types(&mut self, name: &mut Word, types: &mut [Type]) -> Printed {
        self.word("", name)?;
        if types.is_empty() { Ok(()) } else { self.arguments(types, Self::type_expression) }
    }

    fn type_declaration(&mut self, declaration: &mut TypeDeclaration) -> Printed {
        self.word("type ", &mut declaration.name)?;
        if !declaration.parameters.is_empty() {
            self.arguments(&mut declaration.parameters, |printer, parameter| printer.word("", parameter))?;
        }
        for (index, (name, fields)) in declaration.constructors.iter_mut().enumerate() {
            self.text += if index == 0 { " := " } else { " | " };
            self.at_types(name, fields)?;
        }
        Ok(())
    }

    fn quantified(&mut self, quantified: &mut Quantified) -> Printed {
        self.text += (ASCII.quantifier)(quantified.quantifier).trim_end();
        for variable in &mut quantified.variables {
            self.word(" ", variable)?;
        }
        self.annotation(quantified.annotation.as_mut())?;
        if let Some((comparison, bound)) = &mut quantified.bound {
            self.after(&format!(" {} ", ascii_sign(Sign::Comparison(*comparison))), bound)?;
        }
        self.after(". ", &mut quantified.body)
    }

    fn labelled(&mut self, keyword: &str, label: &mut Word, sequent: &mut Sequent) -> Printed {
        self.word(keyword, label)?;
        self.text += ": ";
        let start = self.text.len();
        self.list(&mut sequent.hypotheses, Self::expression)?;
        self.text += match (self.is_plain, sequent.hypotheses.len(), sequent.conclusions.len()) {
            (false, _, _) | (true, 1.., 1..) => " |- ",
            (true, 0, 1) => "",
            (true, 0, 0) => "|-",
            (true, 0, _) => "|- ",
            (true, _, 0) => " |-",
        };
        self.list(&mut sequent.conclusions, Self::expression)?;
        sequent.span = self.span_from(start);
        Ok(())
    }

    fn step(&mut self, keyword: &str, step: &mut Step) -> Printed {
        self.labelled(keyword, &mut step.label, &mut step.sequent)?;
        self.measures(&mut step.measures)?;
        self.enclosed(" by ", &mut step.justification, "", None)
    }

    fn enclosed(
        &mut self,
        before: &str,
        justification: &mut Justification,
        after: &str,
        indentation: Option<usize>,
    ) -> Printed {
        let start = self.text.len();
        self.text += before;
        deep(|| self.justification(justification, indentation))?;
        self.text += after;
        justification.span = self.span_from(start);
        Ok(())
    }

    /// On one line if that is short or there is no indentation, and else with a line for each citation below that.
    fn justification(&mut self, justification: &mut Justification, indentation: Option<usize>) -> Printed {
        let start = self.text.len();
        self.rule(&mut justification.rule)?;
        let citations = &mut justification.citations[..];
        if let (Rule::Form(_, form), [Citation::InPlace(rest)]) = (&justification.rule, &mut *citations)
            && matches!(**form, StepForm::Fix(_) | StepForm::Use(_))
        {
            return self.enclosed("; ", rest, "", indentation);
        }
        if let (Rule::Form(_, form), [Citation::InPlace(first), Citation::InPlace(rest)]) =
            (&justification.rule, &mut *citations)
            && matches!(**form, StepForm::Have(_) | StepForm::Obtain(..))
        {
            let has_steps = matches!(&first.rule, Rule::Form(_, own) if !matches!(**own, StepForm::Cases(_) | StepForm::Case(..)));
            if !has_steps {
                self.enclosed(" by ", first, "", None)?;
                let is_long = self.text.len() - start > WIDTH / 2;
                let gap = indentation
                    .filter(|_| is_long)
                    .map_or(" ".to_owned(), |own| format!("\n{}", " ".repeat(own + 3)));
                return self.enclosed(
                    &format!(";{gap}"),
                    rest,
                    "",
                    indentation.map(|own| own + 3 * usize::from(is_long)),
                );
            }
            let gap = |more: usize| {
                indentation.map_or(" ".to_owned(), |own| format!("\n{}", " ".repeat(own + more)))
            };
            self.enclosed(&format!("{}by (", gap(2)), first, ")", indentation.map(|own| own + 4))?;
            return self.enclosed(&format!(";{}", gap(1)), rest, "", indentation);
        }
        if citations.is_empty() {
            return Ok(());
        }
        self.text += " from";
        let end_of_rule = self.text.len();
        self.citations(" ", citations, None)?;
        let Some(indentation) = indentation.filter(|own| own + "by ".len() + self.text.len() - start > WIDTH)
        else {
            return Ok(());
        };
        self.text.truncate(end_of_rule);
        self.citations(&format!("\n{}", " ".repeat(indentation + 2)), citations, Some(indentation + 2))
    }

    fn rule(&mut self, rule: &mut Rule) -> Printed {
        match rule {
            Rule::Named(name, argument) => {
                self.word("", name)?;
                argument.as_mut().map_or(Ok(()), |argument| self.after(" ", argument))
            }
            Rule::Form(keyword, form) => {
                self.word("", keyword)?;
                match &mut **form {
                    StepForm::Cases(formula) | StepForm::Have(formula) => self.after(" ", formula),
                    StepForm::Case(subject, patterns) => {
                        self.after(" ", subject)?;
                        for (index, pattern) in patterns.iter_mut().enumerate() {
                            self.after(if index == 0 { " as " } else { " | " }, pattern)?;
                        }
                        Ok(())
                    }
                    StepForm::Fix(names) => names.iter_mut().try_for_each(|name| self.word(" ", name)),
                    StepForm::Obtain(names, formula) => {
                        names.iter_mut().try_for_each(|name| self.word(" ", name))?;
                        self.after(": ", formula)
                    }
                    StepForm::Use(terms) => {
                        self.text.push(' ');
                        self.list(terms, Self::expression)
                    }
                }
            }
            Rule::OfReader(_) | Rule::Titled(..) => {
                Err(Diagnostic::internal(format!("no file can name the rule {rule:?}")))
            }
        }
    }

    fn citations(&mut self, gap: &str, citations: &mut [Citation], indentation: Option<usize>) -> Printed {
        for (index, citation) in citations.iter_mut().enumerate() {
            self.text += if index > 0 { "," } else { "" };
            self.text += gap;
            self.citation(citation, indentation)?;
        }
        Ok(())
    }

    fn citation(&mut self, citation: &mut Citation, indentation: Option<usize>) -> Printed {
        let start = self.text.len();
        match citation {
            Citation::InPlace(justification) => self.enclosed("(", justification, ")", indentation)?,
            Citation::Named { label, substitution, span } => {
                self.word("", label)?;
                if !substitution.is_empty() {
                    self.text.push('[');
                    self.list(substitution, |printer, Assignment { name, parameters, value }| {
                        printer.word("", name)?;
                        if let Some(parameters) = parameters {
                            printer
                                .arguments(parameters, |printer, parameter| printer.word("", parameter))?;
                        }
                        printer.after(" := ", value)
                    })?;
                    self.text.push(']');
                }
                *span = self.span_from(start);
            }
        }
        Ok(())
    }

    fn symbol(
        &mut self,
        SymbolDeclaration { kind, name, patterns, result, body }: &mut SymbolDeclaration,
    ) -> Printed {
        let keyword = match (&*body, kind) {
            (Body::Rules(..), _) => "inductive ",
            (Body::Uninterpreted | Body::Cases(..), SymbolKind::Predicate) => "predicate ",
            (Body::Uninterpreted | Body::Cases(..), SymbolKind::Function) => "function ",
        };
        self.word(keyword, name)?;
        self.arguments(patterns, Self::expression)?;
        self.annotation(result.as_mut())?;
        match body {
            Body::Uninterpreted => {}
            Body::Cases(cases, measures) => {
                cases[0].call.span = self.span_from(name.span.start as usize);
                for (index, case) in cases.iter_mut().enumerate() {
                    if index > 0 {
                        self.after(" | ", &mut case.call)?;
                    }
                    self.after(" := ", &mut case.value)?;
                }
                self.measures(measures)?;
            }
            Body::Rules(rules, heights) => {
                if let Some(heights) = heights {
                    self.word(" with ", heights)?;
                }
                self.text += " :=";
                for (index, rule) in rules.iter_mut().enumerate() {
                    self.labelled(if index == 0 { " " } else { " | " }, &mut rule.name, &mut rule.sequent)?;
                }
            }
        }
        Ok(())
    }

    fn measures(&mut self, measures: &mut [Expression]) -> Printed {
        if !measures.is_empty() {
            self.text += " decreasing ";
        }
        self.list(measures, Self::expression)
    }

    fn declaration(&mut self, declaration: &mut Declaration) -> Printed {
        match declaration {
            Declaration::Logic(logic) => self.text += &format!("logic {}", logic.name()),
            Declaration::Include(path) => self.text += &format!("include \"{}\"", path.text),
            Declaration::Type(own) => self.type_declaration(own)?,
            Declaration::Symbol(symbol) => self.symbol(symbol)?,
            Declaration::Assumption { name, sequent } => self.labelled("assume ", name, sequent)?,
            Declaration::Theorem(step) => self.step("theorem ", step)?,
            Declaration::Step(step) => self.step("  ", step)?,
        }
        Ok(())
    }
}
