//! The rules `auto` and `arith`: asking the prover, and telling the user why it has no proof.

use itertools::Itertools;

use super::attempt::Attempt;
use crate::cyclic::Inference;
use crate::diagnostic::{Diagnostic, Problem};
use crate::limits::{self, Exhausted};
use crate::prover::{Answer, Diagnosis, Given, Limit, Outcome, Point, Query, Strength};

impl Attempt<'_> {
    pub(super) fn automatic(&mut self, rule: &str, strength: Strength) -> Result<Inference, Diagnostic> {
        let mut givens = Vec::new();
        for (cited, premise) in self.cited.iter().zip(self.premises) {
            givens.push(match cited.fact {
                Some(fact) => Given::Fact(fact, cited.substitution),
                None => Given::Premise(premise),
            });
        }
        let query = Query {
            goal: self.conclusion,
            givens: &givens,
            logic: self.logic,
            strength,
            budget: self.budgets.for_search(),
            diagnosis: Diagnosis { counterexample: true, goal_left: true },
        };
        let Outcome { answer, goal_left } = self.prover.prove(self.builder, query);
        let diagnostic = match answer {
            Answer::Proved(proof) => return self.fragment(proof),
            Answer::PastLimit(limit) => return Err(self.past_limit(rule, limit)),
            Answer::OutOfBudget(exhausted) => self.stopped(rule, exhausted),
            Answer::Refuted(_) | Answer::Unknown => self.wrong(rule, "it finds no proof"),
        };
        let goal_left = goal_left.unwrap_or_else(|| self.builder.store.sequent_text(self.conclusion));
        let falsity = if let Answer::Refuted(point) = answer { Some(self.falsity(&point)) } else { None };
        Err(diagnostic.note(format!("the goal left is {goal_left}")).notes_from(falsity))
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
