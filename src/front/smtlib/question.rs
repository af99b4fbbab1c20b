//! The one question of a script: what is declared and asserted at the moment when it is asked.

use super::commands::Script;
use super::expressions::{Expression, Piece, Read, Shape};
use super::labels::add_labels;
use super::levels::{Levels, NO_PUSH, level_count};
use crate::front::source::{Located, Span};

const IGNORED: [&str; 14] = [
    "set-logic",
    "set-info",
    "set-option",
    "echo",
    "declare-sort-parameter",
    "get-info",
    "get-model",
    "get-proof",
    "get-value",
    "get-option",
    "get-assertions",
    "get-assignment",
    "get-unsat-core",
    "get-unsat-assumptions",
];

/// How much a script had before a `push`.
#[derive(Clone, Copy, Default)]
struct Level<'p> {
    entities: usize,
    sorts: usize,
    datatypes: usize,
    labels: usize,
    assertions: usize,
    goal: Option<Piece<'p>>,
}

#[derive(Default)]
struct Session<'p> {
    script: Script<'p>,
    levels: Levels<Level<'p>>,
    has_global_declarations: bool,
    is_checked: bool,
    /// TIP lists hints after its goal, which it does not grant.
    has_hints: bool,
    /// The question is asked, and what is in force has changed since.
    has_moved_on: bool,
}

fn second_question(command: Piece, message: &str) -> Located {
    command.span.unsupported(message).note("give each question a file of its own")
}

pub(super) fn script<'p>(commands: &'p [Expression<'p>], end: Span) -> Read<Script<'p>> {
    let mut session = Session::default();
    for command in commands {
        let (name, arguments) = command.as_command()?;
        if name == "exit" {
            break;
        }
        session.obey(command, name, arguments)?;
    }
    let Session { mut script, is_checked, .. } = session;
    if !is_checked && script.goal.is_none() && script.assertions.is_empty() {
        return Err(end.error("the problem has no goal").note("write `(prove φ)`, or `(assert (not φ))`"));
    }
    script.end = end;
    Ok(script)
}

impl<'p> Session<'p> {
    fn obey(&mut self, command: Piece<'p>, name: &str, arguments: &'p [Expression<'p>]) -> Read<()> {
        let is_asked = self.is_checked || self.has_hints;
        match (name, arguments) {
            ("check-sat" | "check-sat-assuming" | "prove" | "assert-not", _) if self.has_moved_on => {
                return Err(second_question(command, "this is a second question"));
            }
            ("pop" | "reset" | "reset-assertions", _) if is_asked => self.has_moved_on = true,
            _ if self.has_moved_on => {}
            ("check-sat", _) => self.is_checked = true,
            ("check-sat-assuming", [assumed]) => {
                if is_asked && !assumed.list()?.is_empty() {
                    return Err(second_question(command, "this is a second question"));
                }
                assumed.list()?.iter().for_each(|formula| self.assert(formula));
                self.is_checked = true;
                self.has_moved_on = !assumed.items().is_empty();
            }
            ("assert", [_]) if self.has_hints => {}
            ("assert", [_]) if self.is_checked => {
                return Err(second_question(
                    command,
                    "an assertion after `check-sat` asks a second question",
                ));
            }
            ("assert", [formula]) => self.assert(formula),
            ("prove" | "assert-not", [_]) if self.script.goal.is_some() => {
                return Err(command
                    .span
                    .unsupported("this is a second goal")
                    .note("give each goal a file of its own"));
            }
            ("prove" | "assert-not", [formula]) => {
                self.script.goal = Some(formula);
                self.has_hints = name == "prove";
            }
            ("push", [] | [_]) => self.levels.push(self.level(), level_count(arguments)?),
            ("pop", [] | [_]) => {
                let earlier = self.levels.pop(self.level(), level_count(arguments)?);
                self.return_to(earlier.ok_or_else(|| command.span.error(NO_PUSH))?);
            }
            ("reset", []) => *self = Session::default(),
            ("reset-assertions", []) => {
                self.levels = Levels::default();
                self.return_to(Level::default());
            }
            ("set-option", [option, value])
                if matches!(option.shape, Shape::Literal(":global-declarations")) =>
            {
                self.has_global_declarations = value.as_symbol() == Some("true");
            }
            _ if IGNORED.contains(&name) => {}
            _ => self.script.declaration(command)?,
        }
        Ok(())
    }

    fn assert(&mut self, formula: Piece<'p>) {
        add_labels(formula, &mut Vec::new(), &mut self.script.labels);
        self.script.assertions.push(formula);
    }

    fn level(&self) -> Level<'p> {
        let Script { entities, sorts, datatypes, labels, assertions, goal, .. } = &self.script;
        Level {
            entities: entities.len(),
            sorts: sorts.len(),
            datatypes: datatypes.len(),
            labels: labels.len(),
            assertions: assertions.len(),
            goal: *goal,
        }
    }

    fn return_to(&mut self, level: Level<'p>) {
        let script = &mut self.script;
        script.assertions.truncate(level.assertions);
        script.goal = level.goal;
        if !self.has_global_declarations {
            script.entities.truncate(level.entities);
            script.sorts.truncate(level.sorts);
            script.datatypes.truncate(level.datatypes);
            script.labels.truncate(level.labels);
        }
    }
}
