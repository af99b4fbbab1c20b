//! A goal in a file with types: `arith` at once, or after `case` on one variable.
//!
//! The other means of the search know numbers alone.

use itertools::Itertools;

use super::plan::{Citation, Plan, Proof, Question};
use super::searcher::{Effort, Failure, Searcher};
use super::terms::variables_in_order;
use crate::elaborate::usual_patterns;
use crate::logic::{Name, Sequent, Store, Term};
use crate::prover::{Answer, Strength};
use crate::support::Set;

impl Searcher<'_> {
    pub(super) fn settle_on_data(&mut self, goal: &Sequent) -> Result<Proof, Failure> {
        if let Some((names, opened)) = self.opened(goal) {
            let proof = self.settle_on_data(&opened)?;
            return Ok(self.by_fixing(names, &opened, proof));
        }
        let answer = self.ask_arith(goal, self.task.budgets.prove / 10);
        if let Answer::Refuted(_, values) = &answer
            && self.assumptions.is_empty()
        {
            return Err(Failure::Refuted(values.clone()));
        }
        let known = self.assumptions.iter().chain(&self.theorems).copied().map(Citation::from);
        let facts = self.cited.iter().copied().chain(known).unique().collect_vec();
        self.patience = Effort::FOR_A_CLOSED_FORM.patience;
        let variables = variables_in_order(&self.builder.store, goal);
        let question = Question::new(goal, facts.clone());
        let plan = self
            .by_arith_alone(goal, &answer)
            .or_else(|| self.close(&question).map(Plan::Close))
            .or_else(|| variables.into_iter().find_map(|variable| self.by_case_on(goal, variable, &facts)))
            .or_else(|| self.tidy_closing(&question, Strength::Arith).ok().map(Plan::Close));
        match plan {
            _ if self.is_out_of_time() => Err(Failure::OutOfTime),
            Some(plan) => Ok(plan.into()),
            None => Err(Failure::Stuck {
                goals: vec![self.builder.store.sequent_text(goal)],
                has_spent_its_budget: self.is_spent(),
            }),
        }
    }

    /// Each premise may cite the goal at the fields of the variable's own sort.
    fn by_case_on(&mut self, goal: &Sequent, variable: Name, facts: &[Citation]) -> Option<Plan> {
        let store = &mut self.builder.store;
        let subject = store.var(variable);
        let symbols: Set<Name> =
            store.symbols().filter_map(|own| store.find_name(store.symbol_name(own))).collect();
        let patterns = usual_patterns(store, goal, subject, &|name| symbols.contains(&name));
        let mut branches = Vec::new();
        for pattern in store.args(patterns).to_vec() {
            let store = &mut self.builder.store;
            let leaf = store.substitute_sequent(goal, &[(variable, pattern)]);
            let mut buds = Vec::new();
            for field in own_fields(store, pattern) {
                let pairs = Vec::from_iter((field != subject).then_some((variable, field)));
                buds.push((store.substitution(&pairs), store.substitute_sequent(goal, &pairs)));
            }
            branches.push(Plan::Close(self.close(&Question { goal: leaf, buds, facts: facts.to_vec() })?));
        }
        (!branches.is_empty()).then_some(Plan::Case(variable, branches))
    }
}

fn own_fields(store: &Store, pattern: Term) -> Vec<Term> {
    store
        .operands(pattern)
        .into_iter()
        .filter(|&field| store.sort_of(field) == store.sort_of(pattern))
        .collect()
}
