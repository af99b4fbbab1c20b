//! Whether the assumptions of a goal with types have a model that can be evaluated: some of them define their symbols
//! by a recursion that ends, and the others follow from those.

use itertools::Itertools;

use super::state::Model;
use crate::kernel::{FactId, Role};
use crate::logic::{Formula, Sequent};
use crate::search::precedents::Precedents;
use crate::search::searcher::{Searcher, Task};
use crate::search::theory::Theory;

/// Of all the work of a search, for the definitions, and again for the other assumptions.
const SHARE: usize = 10;
const MOST_CLAIMS_ON_VALUES: usize = 8;

impl Searcher<'_> {
    /// It is looked for only once a test has failed.
    pub(super) fn may_have_a_model(&self) -> bool {
        !matches!(self.rewriting.model, Model::NotFound)
    }

    /// Evaluates by the definitions alone, and the assumptions that are some. `None` if those give no model.
    pub(super) fn in_a_model<T>(&mut self, evaluate: impl FnOnce(&mut Self) -> T) -> Option<T> {
        let model = match std::mem::replace(&mut self.rewriting.model, Model::NotFound) {
            Model::NotFound => return None,
            Model::Found(theory) => *theory,
            Model::NotSought if self.assumptions.is_empty() => {
                self.rewriting.model = Model::NotSought;
                Theory::new(self.builder, &self.symbols, &[])
            }
            Model::NotSought => self.model_of_the_assumptions()?,
        };
        let own = std::mem::replace(&mut self.theory, model);
        self.memory.forget_results(&self.builder.store);
        let presumes = std::mem::replace(&mut self.memory.presumes, false);
        let result = evaluate(self);
        self.memory.presumes = presumes;
        let model = std::mem::replace(&mut self.theory, own);
        if !self.assumptions.is_empty() {
            self.rewriting.model = Model::Found(Box::new(model));
        }
        Some(result)
    }

    fn model_of_the_assumptions(&mut self) -> Option<Theory> {
        // The search knows a generic one only at some types.
        let is_generic = |&fact: &FactId| {
            !self.builder.store.parameters_of_statement(&self.builder.fact(fact).statement).is_empty()
        };
        if self.assumptions.iter().any(is_generic) {
            return None;
        }
        let work = self.task.budgets.prove / SHARE;
        let stated = self.rewriting.assumed.iter().map(|&fact| self.sequent_of(fact)).collect_vec();
        let mut definitions =
            stated.iter().map(|own| self.declare("model", Role::Assumption, own)).collect_vec();
        let mut theory = self.beyond_the_budget(work, |searcher| searcher.sound_part(&mut definitions))?;
        let defining = definitions.iter().map(|&fact| self.sequent_of(fact)).collect_vec();
        let mut others = self.assumptions.iter().map(|&fact| self.sequent_of(fact)).collect_vec();
        others.retain(|own| !defining.contains(own));
        let all_follow =
            |searcher: &mut Self| others.iter().all(|own| searcher.follows_from(&definitions, own));
        // What has no case may mean anything in the cases of the others.
        let constrained = std::mem::take(&mut theory.constrained).into_iter();
        theory.constrained = constrained.filter(|&symbol| !theory.cases(symbol).is_empty()).collect();
        self.beyond_the_budget(work, all_follow).then_some(theory)
    }

    /// Drops facts until the rest are a sound definition.
    fn sound_part(&mut self, definitions: &mut Vec<FactId>) -> Option<Theory> {
        while !self.is_spent() {
            let outcome = self.among(definitions.clone(), 1, |inner| match inner.unfit_definitions() {
                unfit if unfit.is_empty() => Ok(std::mem::take(&mut inner.theory)),
                unfit => Err(unfit),
            });
            match outcome {
                Ok(theory) => return Some(theory),
                Err(unfit) => definitions.retain(|fact| !unfit.contains(fact)),
            }
        }
        None
    }

    fn unfit_definitions(&mut self) -> Vec<FactId> {
        if self.theory.other_assumptions.is_empty() {
            Vec::from_iter(self.unsound_definition())
        } else {
            self.theory.other_assumptions.clone()
        }
    }

    /// For a claim about the values of a counterexample. Tests may come to those again, and to ever more.
    pub(super) fn holds_in_every_model(&mut self, claim: Formula) -> bool {
        let known = &self.rewriting.claims_on_values;
        if known.contains_key(&claim) || known.len() >= MOST_CLAIMS_ON_VALUES {
            return known.get(&claim) == Some(&true);
        }
        let work = self.task.budgets.prove / SHARE / MOST_CLAIMS_ON_VALUES;
        let holds = self.beyond_the_budget(work, |own| own.follows_from(&[], &Sequent::new([], [claim])));
        self.rewriting.claims_on_values.insert(claim, holds);
        holds
    }

    /// Without the earlier theorems, which may rest on what is to be shown.
    fn follows_from(&mut self, definitions: &[FactId], claim: &Sequent) -> bool {
        let precedents = &Precedents::default();
        let task = Task { goal: claim, assumptions: definitions, precedents, cited: &[], ..*self.task };
        let work = self.work_left();
        let mut inner = Searcher::for_the_goal(self.builder, &task, work);
        inner.rewriting.model = Model::NotFound;
        let is_proved = inner.settle_by_rewriting(claim).is_ok();
        self.spent += inner.work();
        is_proved
    }
}
