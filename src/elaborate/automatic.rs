//! The rules `auto` and `arith`: asking the prover, and telling the user why it has no proof.

use itertools::Itertools;

use super::attempt::{Attempt, Cited};
use crate::cyclic::Inference;
use crate::derive::Proof;
use crate::diagnostic::{Diagnostic, Problem};
use crate::limits::{self, Exhausted};
use crate::logic::Sequent;
use crate::prover::{Answer, Diagnosis, Given, Limit, Outcome, Point, Query, Strength};

fn givens<'g>(cited: &[Cited], premises: &'g [Sequent]) -> Vec<Given<'g>> {
    let given = |(cited, premise): (&Cited, &'g Sequent)| match cited.fact {
        Some(fact) => Given::Fact(fact, cited.substitution),
        None => Given::Premise(premise),
    };
    cited.iter().zip(premises).map(given).collect()
}

impl Attempt<'_> {
    pub(super) fn automatic(&mut self, rule: &str, strength: Strength) -> Result<Inference, Diagnostic> {
        let givens = givens(self.cited, self.premises);
        let proof = self.search(rule, strength, self.conclusion, &givens)?;
        self.fragment(proof)
    }

    pub(super) fn search(
        &mut self,
        rule: &str,
        strength: Strength,
        goal: &Sequent,
        givens: &[Given],
    ) -> Result<Proof, Diagnostic> {
        let query = Query {
            goal,
            givens,
            logic: self.logic,
            strength,
            budget: self.budgets.for_search(),
            diagnosis: Diagnosis { counterexample: true, goal_left: true },
        };
        let Outcome { answer, goal_left, .. } = self.prover.prove(self.builder, query);
        let diagnostic = match answer {
            Answer::Proved(proof) => return Ok(proof),
            Answer::PastLimit(limit) => return Err(self.past_limit(rule, limit)),
            Answer::OutOfBudget(exhausted) => self.stopped(rule, exhausted),
            Answer::Refuted(_) | Answer::Unknown => self.wrong(rule, "it finds no proof"),
        };
        let goal_left = goal_left.unwrap_or_else(|| self.builder.store.sequent_text(goal));
        let hint = match answer {
            Answer::Refuted(point) => Some(self.falsity(&point)),
            Answer::Proved(_) | Answer::PastLimit(_) | Answer::OutOfBudget(_) | Answer::Unknown => {
                self.hint(strength, goal, givens)
            }
        };
        Err(diagnostic.note(format!("the goal left is {goal_left}")).notes_from(hint))
    }

    fn stopped(&self, rule: &str, exhausted: Exhausted) -> Diagnostic {
        let label = self.builder.store.text(self.label);
        Diagnostic::new(
            Problem::Step,
            format!("`{label}` is not proved by `{rule}`: {}", exhausted.explanation()),
        )
    }

    fn past_limit(&self, rule: &str, limit: Limit) -> Diagnostic {
        let (diagnostic, what) = match limit {
            Limit::Digits => (limits::numeral_too_long(), "a value that it computes"),
            Limit::Polynomial => (limits::polynomial_too_large(), "a product that it multiplies out"),
        };
        let label = self.builder.store.text(self.label);
        diagnostic.note(format!("`{rule}` can neither prove nor refute `{label}`, as {what} is too large"))
    }

    fn falsity(&self, values: &Point) -> String {
        if values.is_empty() {
            return "the sequent is false".to_owned();
        }
        let values =
            values.iter().map(|(name, value)| format!("{} = {value}", self.builder.store.text(*name)));
        format!("counterexample: the sequent is false at {}", values.sorted().join(", "))
    }
}
