//! The protocol: what each command does, and what it is answered.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::time::Instant;

use itertools::Itertools;

use super::answer::{
    Answer, Certificates, Contradiction, Satisfaction, Settings, answer, doubtful_recursion,
};
use super::options::{self, Refusal, ScriptOptions};
use super::question::Question;
use super::stack::{Assertion, Stack};
use super::worker::{Failure, NewThread, Worker};
use crate::diagnostic::{Diagnostic, Error, ErrorKind, Problem};
use crate::front::smtlib::{Excerpt, NO_PUSH, Request};

pub(crate) enum Response {
    /// `success`, where that is not printed.
    Silent,
    Text(String),
    Error(Diagnostic),
}

pub(crate) struct Reply {
    pub(crate) response: Response,
    pub(crate) warning: Option<Diagnostic>,
    /// Of an `unsat`, if they are wanted.
    pub(crate) certificates: Option<Result<Certificates, Error>>,
    pub(crate) is_last: bool,
}

/// The answer to the last question, until the assertions change.
pub(super) enum Outcome {
    None,
    Sat(Satisfaction),
    /// With the formulas that the question has assumed.
    Unsat(Contradiction, Vec<Arc<Assertion>>),
    Unknown(&'static str),
}

/// `None` is `success`.
pub(super) type Said = Result<Option<String>, Diagnostic>;

pub(crate) struct Session {
    settings: Settings,
    pub(super) worker: Worker,
    pub(super) options: ScriptOptions,
    has_a_logic: bool,
    pub(super) stack: Stack,
    pub(super) outcome: Outcome,
    questions: usize,
}

pub(super) fn unsupported() -> Said {
    Ok(Some("unsupported".to_owned()))
}

pub(super) fn refusal(command: &Excerpt, message: impl Into<String>) -> Diagnostic {
    command.place(Diagnostic::new(Problem::Syntax, message))
}

impl Session {
    pub(crate) fn new(settings: Settings, new_thread: NewThread) -> Session {
        Session {
            settings,
            worker: Worker::new(new_thread),
            options: ScriptOptions::default(),
            has_a_logic: false,
            stack: Stack::default(),
            outcome: Outcome::None,
            questions: 0,
        }
    }

    /// How many have been asked.
    pub(crate) fn questions(&self) -> usize {
        self.questions
    }

    pub(crate) fn obey(&mut self, command: &Excerpt) -> Reply {
        let mut reply =
            Reply { response: Response::Silent, warning: None, certificates: None, is_last: false };
        // `reset` turns it off, while its sender still waits.
        let was_on = self.options.is_on(options::PRINT_SUCCESS);
        let mut is_a_reset = false;
        let said = catch_unwind(AssertUnwindSafe(|| {
            let request = Request::of(command).map_err(|error| self.noting_a_limit(error, command))?;
            is_a_reset = matches!(request, Request::Reset);
            self.perform(request, command, &mut reply)
        }));
        let said = said.unwrap_or_else(|panic| {
            Err(self.noting_a_limit(command.place(Diagnostic::of_panic(&*panic)), command))
        });
        reply.response = match said {
            Ok(Some(text)) => Response::Text(text),
            Ok(None) if self.options.is_on(options::PRINT_SUCCESS) || is_a_reset && was_on => {
                Response::Text("success".to_owned())
            }
            Ok(None) => Response::Silent,
            Err(error) => Response::Error(error),
        };
        reply.warning.take_if(|_| !self.options.wants_warnings());
        reply
    }

    /// Unless the error shows the command to be wrong, it may have asserted anything. So no later answer is `sat`.
    fn noting_a_limit(&mut self, error: Diagnostic, command: &Excerpt) -> Diagnostic {
        if error.kind() != Some(ErrorKind::Rejected) {
            self.stack.assert_the_unknown(command, error.clone());
            self.outcome = Outcome::None;
        }
        error
    }

    fn perform(&mut self, request: Request, command: &Excerpt, reply: &mut Reply) -> Said {
        let is_global = self.options.is_on(options::GLOBAL_DECLARATIONS);
        match request {
            Request::Declare => {
                self.stack.declare(command).map_err(|error| self.noting_a_limit(error, command))?
            }
            Request::Assert { formula, is_denied } => {
                self.stack
                    .assert(&formula, is_denied)
                    .map_err(|error| self.noting_a_limit(error, command))?;
            }
            Request::Push(count) => self.stack.push(count),
            Request::Pop(count) => {
                self.stack.pop(count, is_global).then_some(()).ok_or_else(|| refusal(command, NO_PUSH))?
            }
            Request::ResetAssertions => self.stack.clear(is_global),
            Request::Reset => (self.stack, self.options, self.has_a_logic) = Default::default(),
            Request::NotRead { may_change_the_problem } => {
                if may_change_the_problem {
                    let cause = Diagnostic::new(Problem::Unsupported, "this command is not read");
                    self.noting_a_limit(command.place(cause), command);
                }
                return unsupported();
            }
            Request::Check(assumed) => return self.check(&assumed, false, reply),
            Request::Prove(goal) => return self.check(&[goal], true, reply),
            Request::Inquire(inquiry) => return self.inquire(inquiry, command),
            Request::SetLogic if std::mem::replace(&mut self.has_a_logic, true) => {
                return Err(refusal(command, "the logic is set already"));
            }
            Request::SetLogic | Request::SetInfo => return Ok(None),
            Request::SetOption(option, value) => return self.set_option(option, value, command),
            Request::Exit => reply.is_last = true,
        }
        self.outcome = Outcome::None;
        Ok(None)
    }

    fn set_option(&mut self, option: String, value: String, command: &Excerpt) -> Said {
        match self.options.set(option.clone(), value) {
            Ok(()) => Ok(None),
            Err(Refusal::Unsupported) => unsupported(),
            Err(Refusal::WrongValue(wanted)) => Err(refusal(command, format!("`{option}` takes {wanted}"))),
        }
    }

    /// A script may lower the limits of the run, but not raise them.
    pub(super) fn limits(&self) -> (Settings, Instant) {
        let mut settings = self.settings.clone();
        let budget = &mut settings.options.budgets.prove;
        *budget = self.options.budget().map_or(*budget, |own| own.min(*budget));
        let timeout = self.options.timeout().into_iter().chain(settings.options.search_timeout).min();
        (settings, Instant::now() + timeout.unwrap_or_default())
    }

    fn check(&mut self, formulas: &[Excerpt], is_denied: bool, reply: &mut Reply) -> Said {
        let (settings, deadline) = self.limits();
        let assumed: Vec<Arc<Assertion>> =
            formulas.iter().map(|own| self.stack.assumption(own, is_denied)).try_collect()?;
        self.questions += 1;
        let assertions = [&self.stack.assertions[..], &assumed].concat();
        let declarations =
            self.stack.with_all_needs(assertions.iter().flat_map(|own| own.needs.iter().copied()));
        let work = move || answer(Question::new(declarations, assertions), &settings, deadline);
        let answer =
            self.worker.run(deadline, work).and_then(|answer| self.unless_doubtful(answer, deadline));
        self.outcome = match answer {
            Ok(Answer::Sat(satisfaction)) => Outcome::Sat(satisfaction),
            Ok(Answer::Unsat(contradiction, certificates)) => {
                reply.certificates = certificates;
                Outcome::Unsat(contradiction, assumed)
            }
            Ok(Answer::Unknown(_)) if Instant::now() >= deadline => Outcome::Unknown("timeout"),
            Err(Failure::OutOfTime) => Outcome::Unknown("timeout"),
            Ok(Answer::Unknown(None)) => Outcome::Unknown("incomplete"),
            Ok(Answer::Unknown(Some(cause))) | Err(Failure::Fault(cause)) => {
                reply.warning = Some(cause);
                Outcome::Unknown("incomplete")
            }
        };
        let word = match self.outcome {
            Outcome::Sat(_) => "sat",
            Outcome::Unsat(..) => "unsat",
            Outcome::Unknown(_) | Outcome::None => "unknown",
        };
        Ok(Some(word.to_owned()))
    }

    /// `sat` waits until each recursion in force is known to end.
    fn unless_doubtful(&mut self, answer: Answer, deadline: Instant) -> Result<Answer, Failure> {
        let Answer::Sat(_) = answer else { return Ok(answer) };
        let declarations = self.stack.with_all_needs(self.stack.new_recursions());
        if !declarations.is_empty()
            && let Some(doubt) =
                self.worker.run(deadline, move || doubtful_recursion(&declarations, deadline))?
        {
            return Ok(Answer::Unknown(Some(doubt)));
        }
        self.stack.note_that_all_end();
        Ok(answer)
    }
}
