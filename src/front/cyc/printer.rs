//! A tree as a `.cyc` file, with a line for each declaration and a bracket around each compound part.
//! Printing gives each part its place, so that a message about a tree made in memory can show a line.

use super::lexer::is_name;
use crate::diagnostic::{Diagnostic, Problem};
use crate::front::source::Span;
use crate::front::tree::{Assignment, Body, Rule, Sequent, Step, StepForm, SymbolDeclaration, Word};
use crate::front::tree::{
    Citation, Declaration, Expression, Form, Infix, Justification, Operator, Quantified,
};
use crate::logic::Sort;
use crate::logic::print::{self, ASCII};
use crate::support::deep;

type Printed = Result<(), Diagnostic>;

struct Printer {
    text: String,
    file: u32,
}

/// An error if something that should be a name is none.
pub(crate) fn print_with_places(declarations: &mut [Declaration], file: u32) -> Result<String, Diagnostic> {
    let mut printer = Printer { text: String::new(), file };
    for declaration in declarations {
        printer.declaration(declaration)?;
        printer.text.push('\n');
    }
    Ok(printer.text)
}

fn sign(infix: Infix) -> String {
    let operator = match infix {
        Infix::Connective(connective) => return format!("{} ", (ASCII.connective)(connective)),
        Infix::Comparison(comparison) => (ASCII.comparison)(comparison),
        Infix::Operator(Operator::Add) => ASCII.add,
        Infix::Operator(Operator::Mul) => ASCII.mul,
        Infix::Operator(Operator::Defined(operation)) => (ASCII.operation)(operation),
        Infix::Divides => return " | ".to_owned(),
    };
    let (print::Operator::Infix(sign) | print::Operator::Prefix(sign)) = operator;
    sign.to_owned()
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
        self.text += before;
        self.expression(expression)
    }

    fn expression(&mut self, expression: &mut Expression) -> Printed {
        let start = self.text.len();
        deep(|| self.form(&mut expression.form))?;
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
            Form::Numeral(digits) => self.text += digits,
            Form::Truth(truth) => self.text += &truth.to_string(),
            Form::Succ(inner) => self.after("S ", inner)?,
            Form::Not(inner) => {
                self.after("~(", inner)?;
                self.text.push(')');
            }
            Form::Infix(infix, operands) => {
                let [open, close] = if matches!(infix, Infix::Comparison(_)) { ["", ""] } else { ["(", ")"] };
                self.after(open, &mut operands[0])?;
                self.after(&sign(*infix), &mut operands[1])?;
                self.text += close;
            }
            Form::Quantified(quantified) => self.quantified(quantified)?,
            Form::If(parts) => {
                for (before, part) in ["(if ", " then ", " else "].into_iter().zip(parts.iter_mut()) {
                    self.after(before, part)?;
                }
                self.text.push(')');
            }
        }
        Ok(())
    }

    fn quantified(&mut self, quantified: &mut Quantified) -> Printed {
        self.text.push('(');
        self.text += (ASCII.quantifier)(quantified.quantifier).trim_end();
        for variable in &mut quantified.variables {
            self.word(" ", variable)?;
        }
        if let Some((comparison, bound)) = &mut quantified.bound {
            self.after(&sign(Infix::Comparison(*comparison)), bound)?;
        }
        self.after(". ", &mut quantified.body)?;
        self.text.push(')');
        Ok(())
    }

    fn labelled(&mut self, keyword: &str, label: &mut Word, sequent: &mut Sequent) -> Printed {
        self.word(keyword, label)?;
        self.text += ": ";
        let start = self.text.len();
        self.list(&mut sequent.hypotheses, Self::expression)?;
        self.text += " |- ";
        self.list(&mut sequent.conclusions, Self::expression)?;
        sequent.span = self.span_from(start);
        Ok(())
    }

    fn step(&mut self, keyword: &str, step: &mut Step) -> Printed {
        self.labelled(keyword, &mut step.label, &mut step.sequent)?;
        self.measures(&mut step.measures)?;
        self.justification(" by ", &mut step.justification, "")
    }

    fn justification(&mut self, before: &str, justification: &mut Justification, after: &str) -> Printed {
        let start = self.text.len();
        match &mut justification.rule {
            Rule::Named(name, None) => self.word(before, name)?,
            Rule::Named(name, Some(argument)) => {
                self.word(before, name)?;
                self.after(" ", argument)?;
            }
            Rule::Form(keyword, form) => {
                let StepForm::Cases(formula) = &mut **form else {
                    return Err(Diagnostic::internal(format!("no tree in memory has `{}`", keyword.text)));
                };
                self.word(before, keyword)?;
                self.after(" ", formula)?;
            }
            rule @ (Rule::OfReader(_) | Rule::Titled(..)) => {
                return Err(Diagnostic::internal(format!("no file can name the rule {rule:?}")));
            }
        }
        if !justification.citations.is_empty() {
            self.text += " from ";
        }
        deep(|| self.list(&mut justification.citations, Self::citation))?;
        self.text += after;
        justification.span = self.span_from(start);
        Ok(())
    }

    fn citation(&mut self, citation: &mut Citation) -> Printed {
        let start = self.text.len();
        match citation {
            Citation::InPlace(justification) => self.justification("(", justification, ")")?,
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
        SymbolDeclaration { sort, name, patterns, body }: &mut SymbolDeclaration,
    ) -> Printed {
        let keyword = match (&*body, sort) {
            (Body::Rules(..), _) => "inductive ",
            (Body::Uninterpreted | Body::Cases(..), Sort::Predicate) => "predicate ",
            (Body::Uninterpreted | Body::Cases(..), Sort::Function) => "function ",
        };
        self.word(keyword, name)?;
        self.arguments(patterns, Self::expression)?;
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
            Declaration::Symbol(symbol) => self.symbol(symbol)?,
            Declaration::Assumption { name, sequent } => self.labelled("assume ", name, sequent)?,
            Declaration::Theorem(step) => self.step("theorem ", step)?,
            Declaration::Step(step) => self.step("  ", step)?,
        }
        Ok(())
    }
}
