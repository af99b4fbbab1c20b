//! What a command asks of a solver. No term is looked into yet.

use itertools::Itertools;

use super::commands::{CHANGING_THE_PROBLEM, NOT_READ};
use super::excerpt::Excerpt;
use super::expressions::{Expression, Piece, Read, Shape, read};
use super::levels::level_count;
use crate::diagnostic::Diagnostic;

pub(crate) enum Request {
    /// Also any command that is not known, as reading it says what is wrong.
    Declare,
    /// TIP's `assert-not` denies its formula.
    Assert {
        formula: Excerpt,
        is_denied: bool,
    },
    /// With the formulas that are assumed for this question alone.
    Check(Vec<Excerpt>),
    /// TIP's goal, which is a question.
    Prove(Excerpt),
    Push(u64),
    Pop(u64),
    Reset,
    ResetAssertions,
    SetLogic,
    SetInfo,
    /// A keyword and a value, as they are written.
    SetOption(String, String),
    Inquire(Inquiry),
    Exit,
    NotRead {
        may_change_the_problem: bool,
    },
}

/// A command that changes nothing.
pub(crate) enum Inquiry {
    /// Each with its keyword.
    Option(String),
    Info(String),
    Model,
    Values(Vec<Excerpt>),
    Assignment,
    Assertions,
    UnsatCore,
    UnsatAssumptions,
    /// With its quotes.
    Echo(String),
}

fn keyword(expression: Piece) -> Read<String> {
    match expression.shape {
        Shape::Literal(text) if text.starts_with(':') => Ok(text.to_owned()),
        Shape::Literal(_) | Shape::Symbol(_) | Shape::List(_) => Err(expression.expected("a keyword")),
    }
}

/// Two quotes in a string have split it into parts that touch.
fn is_one_string(parts: &[Expression]) -> bool {
    parts.iter().all(|part| matches!(part.shape, Shape::Literal(text) if text.starts_with('"')))
        && parts.iter().tuple_windows().all(|(first, second)| first.span.end == second.span.start)
}

impl Request {
    pub(crate) fn of(command: &Excerpt) -> Result<Request, Diagnostic> {
        let request = read(&command.text, 0).and_then(|(all, end)| {
            let whole = all.first().ok_or_else(|| end.error("expected a command"))?;
            Request::read(command, whole)
        });
        request.map_err(|error| command.locate(error, 0))
    }

    fn read(command: &Excerpt, whole: Piece) -> Read<Request> {
        let (name, arguments) = whole.as_command()?;
        let parts =
            |list: Piece| list.list().map(|items| items.iter().map(|own| command.part(own)).collect());
        let text_from = |first: Piece| {
            let last = arguments.last().unwrap_or(first);
            command.text[first.span.to(last.span).range()].to_owned()
        };
        Ok(match (name, arguments) {
            ("assert" | "assert-not", [formula]) => {
                Request::Assert { formula: command.part(formula), is_denied: name == "assert-not" }
            }
            ("check-sat", []) => Request::Check(Vec::new()),
            ("check-sat-assuming", [assumed]) => Request::Check(parts(assumed)?),
            ("prove", [formula]) => Request::Prove(command.part(formula)),
            ("push", [] | [_]) => Request::Push(level_count(arguments)?),
            ("pop", [] | [_]) => Request::Pop(level_count(arguments)?),
            ("reset", []) => Request::Reset,
            ("reset-assertions", []) => Request::ResetAssertions,
            ("set-logic", [logic]) => logic.symbol().map(|_| Request::SetLogic)?,
            ("set-info", [key, ..]) => keyword(key).map(|_| Request::SetInfo)?,
            ("set-option", [key, value @ ..]) => {
                Request::SetOption(keyword(key)?, value.first().map(text_from).unwrap_or_default())
            }
            ("get-option", [key]) => Request::Inquire(Inquiry::Option(keyword(key)?)),
            ("get-info", [key]) => Request::Inquire(Inquiry::Info(keyword(key)?)),
            ("get-model", []) => Request::Inquire(Inquiry::Model),
            ("get-value", [terms]) if terms.items().is_empty() => {
                return Err(terms.expected("a list of terms"));
            }
            ("get-value", [terms]) => Request::Inquire(Inquiry::Values(parts(terms)?)),
            ("get-assignment", []) => Request::Inquire(Inquiry::Assignment),
            ("get-assertions", []) => Request::Inquire(Inquiry::Assertions),
            ("get-unsat-core", []) => Request::Inquire(Inquiry::UnsatCore),
            ("get-unsat-assumptions", []) => Request::Inquire(Inquiry::UnsatAssumptions),
            ("echo", [first, ..]) if is_one_string(arguments) => {
                Request::Inquire(Inquiry::Echo(text_from(first)))
            }
            ("echo", [other, ..]) => return Err(other.expected("one string")),
            ("exit", []) => Request::Exit,
            _ if name == "get-proof" || NOT_READ.contains(&name) => {
                Request::NotRead { may_change_the_problem: false }
            }
            _ if name == "declare-sort-parameter" || CHANGING_THE_PROBLEM.contains(&name) => {
                Request::NotRead { may_change_the_problem: true }
            }
            _ => Request::Declare,
        })
    }
}
