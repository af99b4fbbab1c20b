//! Whether some assertions have a model: searches for one and for a proof that there is none, in turns.

use std::sync::Arc;
use std::time::Instant;

use super::question::{File, Question, problem};
use super::stack::{Assertion, Declarations, text_of};
use crate::backends::{Backend, Coq, Lean};
use crate::diagnostic::{Diagnostic, Error};
use crate::front::smtlib::{Guess, Model, Reach};
use crate::limits::Budgets;
use crate::pipeline::{Input, ModelSearch, Options, ProofSearch, SmtProblem, SmtProof};
use crate::support::keep_flagged;

#[derive(Clone, Copy)]
enum Sought {
    Model,
    Proof,
}

/// Each with its share of the budget. Most questions that have an answer have it soon, so neither search may keep the
/// other waiting.
const TURNS: [(Sought, usize); 5] =
    [(Sought::Model, 300), (Sought::Proof, 20), (Sought::Model, 10), (Sought::Proof, 1), (Sought::Model, 2)];

/// What the flags of a run say.
#[derive(Clone)]
pub(crate) struct Settings {
    pub(crate) options: Options,
    /// Set if certificates are wanted.
    pub(crate) lean: Option<Lean>,
}

pub(crate) struct Certificates {
    pub(crate) cyc: String,
    pub(crate) lean: String,
    pub(crate) coq: String,
}

/// Assertions that contradict each other.
#[derive(Clone)]
pub(super) struct Contradiction {
    pub(super) question: Question,
    /// That of the search for its proof.
    pub(super) work: usize,
}

pub(super) struct Satisfaction {
    pub(super) model: Model,
    /// The model is of the problem with these definitions.
    pub(super) guess: Option<Guess>,
}

pub(super) enum Answer {
    Unsat(Contradiction, Option<Result<Certificates, Error>>),
    Sat(Satisfaction),
    /// With a cause, unless it is just that the searches have failed.
    Unknown(Option<Diagnostic>),
}

pub(super) fn with_budget(options: &Options, prove: usize, deadline: Instant) -> Options {
    let search_timeout = Some(deadline.saturating_duration_since(Instant::now()));
    Options { budgets: Budgets { prove, ..options.budgets }, search_timeout, ..options.clone() }
}

impl Contradiction {
    /// Without the assertions that the proof does not use.
    pub(super) fn of(mut question: Question, file: &File, proof: &SmtProof) -> Contradiction {
        let mut is_used = vec![true; question.assertions.len()];
        for index in proof.unused.iter().filter_map(|&offset| file.assertion_at(offset)) {
            is_used[index] = false;
        }
        keep_flagged(&mut question.assertions, &is_used);
        Contradiction { question, work: proof.work }
    }

    pub(super) fn has(&self, assertion: &Arc<Assertion>) -> bool {
        self.question.assertions.iter().any(|own| Arc::ptr_eq(own, assertion))
    }
}

/// They are exported from the very text of the proof, so that `verify --certificate` takes them with it.
fn certificates(text: String, options: &Options, lean: &Lean) -> Result<Certificates, Error> {
    let derivation = Input::parse("proof.cyc", text.as_str())?.check(options)?.translate_with_types()?;
    Ok(Certificates { cyc: text, lean: lean.export(&derivation)?, coq: Coq::default().export(&derivation)? })
}

/// The problem with definitions for the functions that its assertions spell out, if those end.
fn with_guesses(question: &Question, file: &File, deadline: Instant) -> Option<(Guess, SmtProblem)> {
    let guess = Guess::of(&file.text)?;
    let mut problem = problem(&question.file(Some(&guess)).text, Reach::Assertions, deadline).ok()?;
    problem.doubtful_recursion().is_none().then_some((guess, problem))
}

pub(super) fn answer(mut question: Question, settings: &Settings, deadline: Instant) -> Answer {
    let (file, problem) = match question.read(deadline) {
        Ok(read) => read,
        Err(cause) => return Answer::Unknown(Some(cause)),
    };
    let mut guessed = None;
    let (mut may_have_a_model, mut may_have_a_proof) = (true, true);
    let mut fault = None;
    for (sought, share) in TURNS {
        let work = settings.options.budgets.prove / share;
        match sought {
            Sought::Model if may_have_a_model => match problem.look_for_a_model(work) {
                ModelSearch::Found(model) => return satisfied(question, Satisfaction { model, guess: None }),
                ModelSearch::Impossible => may_have_a_model = false,
                ModelSearch::Failed => {
                    if let Some((guess, own)) =
                        guessed.get_or_insert_with(|| with_guesses(&question, &file, deadline))
                        && let ModelSearch::Found(model) = own.look_for_a_model(work)
                    {
                        return satisfied(question, Satisfaction { model, guess: Some(guess.clone()) });
                    }
                }
            },
            Sought::Proof if may_have_a_proof => {
                match problem.look_for_a_proof(&with_budget(&settings.options, work, deadline)) {
                    ProofSearch::Proved(proof) => {
                        let contradiction = Contradiction::of(question, &file, &proof);
                        return Answer::Unsat(
                            contradiction,
                            settings
                                .lean
                                .as_ref()
                                .map(|lean| certificates(proof.text, &settings.options, lean)),
                        );
                    }
                    ProofSearch::Refuted => may_have_a_proof = false,
                    ProofSearch::Failed(cause) => fault = Some(cause).filter(|own| !own.is_limit()),
                }
            }
            Sought::Model | Sought::Proof => {}
        }
    }
    Answer::Unknown(question.gap.or(fault.map(|own| own.at(None))))
}

/// A model of the rest says nothing of an assertion that is left out.
fn satisfied(question: Question, satisfaction: Satisfaction) -> Answer {
    if question.gap.is_some() { Answer::Unknown(question.gap) } else { Answer::Sat(satisfaction) }
}

/// A recursion asserts its equations even if nothing uses it, and those are known to have a model only if it ends.
pub(super) fn doubtful_recursion(declarations: &Declarations, deadline: Instant) -> Option<Diagnostic> {
    let text = text_of(declarations.values());
    let doubt = match problem(&text, Reach::Recursions, deadline) {
        Ok(mut problem) => problem.doubtful_recursion(),
        Err(error) => Some(error.into_first()),
    };
    doubt.map(|own| own.at(None))
}
