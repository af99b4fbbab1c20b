//! Some assertions with the declarations that they need, and the file that they make.

use std::sync::Arc;
use std::time::Instant;

use itertools::Itertools;

use super::stack::{Assertion, Declaration, Declarations};
use crate::diagnostic::{Diagnostic, Error};
use crate::front::smtlib::{Declares, Guess, Reach};
use crate::pipeline::SmtProblem;
use crate::support::{Set, reachable};

#[derive(Clone)]
pub(super) struct Question {
    pub(super) declarations: Declarations,
    pub(super) assertions: Vec<Arc<Assertion>>,
    /// Why the first assertion is left out, if any is.
    pub(super) gap: Option<Diagnostic>,
}

/// What a part of a file comes from.
#[derive(Clone, Copy)]
enum Part {
    Declaration(usize),
    Assertion(usize),
}

#[derive(Default)]
pub(super) struct File {
    pub(super) text: String,
    /// Each with the offset at which it ends.
    parts: Vec<(Part, usize)>,
}

/// Reads the text of a question.
pub(super) fn problem(text: &str, reach: Reach, deadline: Instant) -> Result<SmtProblem, Error> {
    SmtProblem::read("question", None, Arc::new(format!("{text}(check-sat)")), reach, Some(deadline))
}

impl File {
    fn add(&mut self, part: Part, command: &str) {
        self.text.extend([command, "\n"]);
        self.parts.push((part, self.text.len()));
    }

    fn part_at(&self, offset: usize) -> Option<Part> {
        self.parts.get(self.parts.partition_point(|&(_, end)| end <= offset)).map(|&(part, _)| part)
    }

    fn part_on_line(&self, line: usize) -> Option<Part> {
        self.part_at(self.text.split_inclusive('\n').take(line - 1).map(str::len).sum())
    }

    /// The index of the assertion at an offset.
    pub(super) fn assertion_at(&self, offset: usize) -> Option<usize> {
        if let Part::Assertion(index) = self.part_at(offset)? { Some(index) } else { None }
    }
}

impl Question {
    /// It leaves out those that are known not to be read.
    pub(super) fn new(declarations: Declarations, mut assertions: Vec<Arc<Assertion>>) -> Question {
        let gap = assertions.iter().find_map(|own| own.gap.clone());
        assertions.retain(|own| own.gap.is_none());
        let mut question = Question { declarations, assertions, gap };
        // A use of an unknown shows its sorts, so that has been seen. Its name may also be that of a bound variable.
        let has_gap =
            |own: &Declaration| own.vetted.gap.is_some() && own.vetted.declares != Declares::Unknown;
        let unread =
            question.declarations.iter().filter(|(_, own)| has_gap(own)).map(|(&place, _)| place).collect();
        question.leave_out_users_of(unread, None);
        question
    }

    /// `cause` is for a declaration that has no gap of its own.
    fn leave_out_users_of(&mut self, unread: Vec<usize>, cause: Option<Diagnostic>) {
        let mut lost: Set<usize> = unread.iter().copied().collect();
        for (&place, declaration) in &self.declarations {
            if declaration.needs.iter().any(|other| lost.contains(other)) {
                lost.insert(place);
            }
        }
        let left_out = self
            .assertions
            .extract_if(.., |own| own.needs.iter().any(|place| lost.contains(place)))
            .collect_vec();
        if let (None, Some(first)) = (&self.gap, left_out.first()) {
            let needed = self.needed_for(first.needs.iter().copied());
            let blamed = needed.into_iter().find(|place| unread.contains(place));
            self.gap = cause.or_else(|| self.declarations[&blamed?].vetted.gap.clone());
        }
    }

    fn needed_for(&self, places: impl IntoIterator<Item = usize>) -> Vec<usize> {
        reachable(places, |place| self.declarations[&place].needs.iter().copied())
    }

    /// A guess takes the place of the declarations of its functions.
    pub(super) fn file(&self, guess: Option<&Guess>) -> File {
        let mut file = File::default();
        let is_guessed = |name: &String| guess.is_some_and(|guess| guess.names.contains(name));
        for place in self
            .needed_for(self.assertions.iter().flat_map(|own| own.needs.iter().copied()))
            .into_iter()
            .sorted()
        {
            let declaration = &self.declarations[&place];
            if !declaration.vetted.symbols.iter().any(is_guessed) {
                file.add(Part::Declaration(place), &declaration.command.text);
            }
        }
        file.text.extend(guess.map(|guess| guess.commands.concat()));
        for (index, assertion) in self.assertions.iter().enumerate() {
            let command = if assertion.is_denied { "assert-not" } else { "assert" };
            file.add(Part::Assertion(index), &format!("({command} {})", assertion.formula.text));
        }
        file
    }

    /// Leaves out each assertion that needs what only the whole shows not to be read, such as an endless recursion.
    pub(super) fn read(&mut self, deadline: Instant) -> Result<(File, SmtProblem), Diagnostic> {
        loop {
            let file = self.file(None);
            let cause = match problem(&file.text, Reach::Assertions, deadline) {
                Ok(problem) => return Ok((file, problem)),
                Err(error) => error.into_first(),
            };
            let count = self.assertions.len();
            match cause.place().and_then(|place| file.part_on_line(place.line)) {
                Some(Part::Assertion(index)) => {
                    let assertion = self.assertions.remove(index);
                    self.gap.get_or_insert(assertion.formula.place(cause.clone()));
                }
                Some(Part::Declaration(place)) => {
                    let placed = self.declarations[&place].command.place(cause.clone());
                    self.leave_out_users_of(vec![place], Some(placed));
                }
                None => {}
            }
            if self.assertions.len() == count || Instant::now() >= deadline {
                return Err(cause.at(None));
            }
        }
    }
}
