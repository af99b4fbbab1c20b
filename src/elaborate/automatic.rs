//! The rules `auto` and `arith`: asking the prover, and telling the user why it has no proof.

use itertools::Itertools;

use super::attempt::Attempt;
use crate::cyclic::Inference;
use crate::diagnostic::Diagnostic;
use crate::logic::Name;
use crate::prover::{Answer, Diagnosis, Given, Outcome, Query, Strength};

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
        let reason = match answer {
            Answer::Proved(proof) => return self.fragment(proof),
            Answer::Refuted(values) => Some(self.falsity(&values)),
            Answer::OutOfBudget(exhausted) => Some(exhausted.explanation()),
            Answer::Unknown => None,
        };
        let goal_left = goal_left.unwrap_or_else(|| self.builder.store.sequent_text(self.conclusion));
        Err(self
            .wrong(rule, "it finds no proof")
            .note(format!("the goal left is {goal_left}"))
            .notes_from(reason))
    }

    fn falsity(&self, values: &[(Name, u64)]) -> String {
        if values.is_empty() {
            return "the sequent is false".to_owned();
        }
        let values =
            values.iter().map(|&(name, value)| format!("{} = {value}", self.builder.store.text(name)));
        format!("counterexample: the sequent is false at {}", values.sorted().join(", "))
    }
}
