//! What becomes of a goal that is false, or for which no proof is found.

use itertools::Itertools;

use super::closing::Question;
use super::plan::{Citation, Closing, Plan, Proof};
use super::searcher::{Failure, Searcher};
use super::terms::replaced;
use crate::kernel::FactId;
use crate::logic::{Sequent, Symbol, Term};
use crate::prover::{Answer, Diagnosis, Query, Strength};

const MOST_STUCK_GOALS: usize = 5;

impl Searcher<'_> {
    /// Values at which the goal is false, whatever else the file says.
    pub(super) fn refutation(&mut self, goal: &Sequent) -> Option<Failure> {
        let (constants, sequent) = self.with_free_constants(goal);
        let store = &mut self.builder.store;
        let named = |&constant: &Term| {
            let text = store.show().term(constant);
            let name = store.name(&text);
            (constant, store.var(name))
        };
        let pairs = constants.iter().map(named).collect_vec();
        let general = replaced(store, &sequent, &pairs);
        let symbols = self.theory.closure(store, store.symbols_in(general.formulas(), []));
        let store = &self.builder.store;
        let open = symbols.iter().filter(|&&symbol| store.is_uninterpreted(symbol)).collect_vec();
        let is_fixed =
            |symbol: &&Symbol| self.theory.constrained.contains(*symbol) && store.arity(**symbol) > 0;
        let is_inside = |fact: &FactId| self.builder.fact(*fact).statement.variables().is_empty();
        // The assumptions must allow these values: they are hypotheses by now, or else they define the symbols.
        let is_sure = if open.is_empty() {
            constants.is_empty() || self.assumptions.iter().all(is_inside)
        } else {
            !self.theory.is_doubtful && open.iter().all(is_fixed)
        };
        if !is_sure {
            return None;
        }
        let point = self.counterexample(&general)?;
        Some(Failure::Refuted(
            point
                .iter()
                .map(|&(name, value)| (self.builder.store.text(name).to_owned(), value.to_string()))
                .collect(),
        ))
    }

    /// A false goal still follows from an assumption that is false too.
    pub(super) fn by_false_assumption(&mut self, goal: &Sequent) -> Option<Proof> {
        for fact in self.theory.other_assumptions.clone() {
            let Some(point) = self.counterexample(&self.builder.fact(fact).statement.sequent()) else {
                continue;
            };
            let store = &mut self.builder.store;
            let pairs = point.iter().map(|&(name, value)| (name, store.number(&value.into()))).collect_vec();
            let instance = Citation { fact, substitution: store.substitution(&pairs) };
            if let Some(closing) = self.close(&Question::new(goal, vec![instance])) {
                return Some(Plan::Close(closing).into());
            }
        }
        None
    }

    /// `arith` with all its means, which also finds counterexamples that are not small.
    pub(super) fn last_resort(&mut self, goal: &Sequent) -> Result<Proof, Failure> {
        let has_spent_its_budget = self.is_spent();
        let budget = self.task.budgets.for_search().at_most(self.task.budgets.prove / 10);
        let diagnosis = Diagnosis { counterexample: true, goal_left: false };
        let query =
            Query { goal, givens: &[], logic: self.task.logic, strength: Strength::Arith, budget, diagnosis };
        let answer = self.prover.prove(&mut self.builder, query).answer;
        let store = &self.builder.store;
        match answer {
            Answer::Proved(_) => {
                Ok(Plan::Close(Closing { strength: Strength::Arith, buds: Vec::new(), facts: Vec::new() })
                    .into())
            }
            Answer::Refuted(point) => Err(Failure::Refuted(
                point.iter().map(|(name, value)| (store.text(*name).to_owned(), value.to_string())).collect(),
            )),
            Answer::Unknown | Answer::OutOfBudget(_) | Answer::PastLimit(_) => {
                let own = self
                    .stuck
                    .iter()
                    .filter(|(root, _)| root == goal)
                    .map(|(_, leaf)| store.sequent_text(leaf));
                let mut goals = own.take(MOST_STUCK_GOALS).collect_vec();
                if goals.is_empty() {
                    goals.push(store.sequent_text(goal));
                }
                Err(Failure::Stuck { goals, has_spent_its_budget })
            }
        }
    }
}
