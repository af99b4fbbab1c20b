//! What a model says: the meaning of each declared symbol, and the values of terms.
//!
//! A term is evaluated in a file that has the model as it is printed, so the two cannot differ.

use std::time::Instant;

use itertools::Itertools;

use super::answer::Satisfaction;
use super::question::problem;
use super::stack::{Declaration, Stack};
use crate::diagnostic::{Diagnostic, Problem};
use crate::front::smtlib::{Declares, Excerpt, Meaning, Reach, enumeration};

/// A file whose constants have the values of some terms.
pub(super) struct Evaluation {
    text: String,
    open_values: usize,
    terms: usize,
}

/// The standard keeps names with `@` for the solver.
fn constant(index: usize) -> String {
    format!("@value{index}")
}

impl Satisfaction {
    fn is_guessed(&self, name: &String) -> bool {
        self.guess.iter().any(|guess| guess.names.contains(name))
    }

    /// `None` for a symbol that no assertion needs, and whose sort has no value that we can write.
    fn meaning(&self, stack: &Stack, unknown: &Declaration) -> Option<Meaning> {
        let known = self.model.meanings.get(&unknown.vetted.symbols[0]).cloned();
        known.or_else(|| {
            Meaning::any(&format!("{}{}", stack.context(&unknown.needs).text, unknown.command.text))
        })
    }

    /// The commands that define the declared symbols.
    pub(super) fn definitions(&self, stack: &Stack) -> Vec<String> {
        let unknowns = stack.declarations.iter().filter(|own| own.vetted.declares == Declares::Unknown);
        let tabulated = unknowns.filter(|own| !self.is_guessed(&own.vetted.symbols[0]));
        let meanings = tabulated.filter_map(|own| self.meaning(stack, own)).map(|meaning| meaning.command);
        meanings.chain(self.guess.iter().flat_map(|guess| guess.commands.clone())).collect()
    }

    /// The command that stands for a declaration in the model.
    fn interpreted(&self, stack: &Stack, declaration: &Declaration) -> String {
        let vetted = &declaration.vetted;
        match vetted.declares {
            Declares::Elements(parameters) => {
                let size = self.model.sizes.get(&vetted.sorts[0]).copied().unwrap_or(1);
                enumeration(&vetted.sorts[0], parameters, size)
            }
            Declares::Unknown if self.is_guessed(&vetted.symbols[0]) => String::new(),
            Declares::Unknown if let Some(meaning) = self.meaning(stack, declaration) => meaning.command,
            Declares::Unknown
            | Declares::Sorts
            | Declares::Definition
            | Declares::Recursion
            | Declares::Label { .. } => declaration.command.text.to_string(),
        }
    }

    /// The declarations that some text needs, as the model has them.
    fn declarations_for(&self, stack: &Stack, text: &Excerpt) -> String {
        let guess = self.guess.as_ref().map(|guess| text.with_text(&guess.commands.concat()));
        let mentioned = guess.iter().chain([text]).flat_map(|own| stack.mentioned(own));
        let declarations = stack.with_all_needs(mentioned);
        let commands = declarations.values().map(|own| self.interpreted(stack, own));
        commands.chain(guess.map(|own| own.text.to_string())).map(|command| command + "\n").collect()
    }

    pub(super) fn evaluation(&self, stack: &Stack, terms: &[Excerpt]) -> Result<Evaluation, Diagnostic> {
        let open_values = &self.model.open_values;
        let mut commands: String =
            open_values.iter().map(|equation| format!("(assert {equation})\n")).collect();
        for (index, term) in terms.iter().enumerate() {
            // It may name the elements of the model, so it is read there.
            let mut context = stack.context(&stack.mentioned(term));
            if !context.has_gap {
                context.text = self.declarations_for(stack, term);
            }
            let (name, sort) = (constant(index), context.term(term)?.sort?);
            commands += &format!("(declare-const {name} {sort})\n(assert (= {name} {}))\n", term.text);
        }
        let declarations =
            terms.first().map(|first| self.declarations_for(stack, &first.with_text(&commands)));
        Ok(Evaluation {
            text: declarations.unwrap_or_default() + &commands,
            open_values: open_values.len(),
            terms: terms.len(),
        })
    }
}

impl Evaluation {
    pub(super) fn values(&self, work: usize, deadline: Instant) -> Result<Vec<String>, Diagnostic> {
        let problem =
            problem(&self.text, Reach::Assertions, deadline).map_err(|error| error.into_first().at(None))?;
        let model = problem.evaluate(self.open_values, work);
        let value = |index: usize| Some(model.as_ref()?.meanings.get(&constant(index))?.body.clone());
        let no_value =
            || Diagnostic::new(Problem::Limit, "a term has no value that can be computed and written");
        (0..self.terms).map(|index| value(index).ok_or_else(no_value)).try_collect()
    }
}
