//! A goal on constants, as SMT-LIB often has it, is one on variables. What is assumed of them alone is its hypotheses.

use itertools::Itertools;

use super::plan::{Citation, Plan, Proof, Question};
use super::searcher::{Failure, Searcher};
use super::terms::{fresh_names_of, has_no_variable, is_constant, replaced};
use crate::kernel::FactId;
use crate::logic::{Bindings, Sequent, Symbol};
use crate::prover::Strength;

/// The goal over variables.
pub(super) struct Freed {
    pub(super) sequent: Sequent,
    /// The constant for each variable.
    instance: Bindings,
    /// The assumptions that have become hypotheses.
    absorbed: Vec<FactId>,
}

impl Searcher<'_> {
    fn symbols_of(&self, facts: &[FactId]) -> Vec<Symbol> {
        let sequents = facts.iter().map(|&fact| self.sequent_of(fact)).collect_vec();
        self.builder.store.symbols_in(sequents.iter().flat_map(Sequent::formulas), [])
    }

    /// `None` if it has no constant but those of a definition or of a general fact.
    /// The assumptions that become hypotheses leave those of the search.
    pub(super) fn freed(&mut self, goal: &Sequent) -> Option<Freed> {
        let (mut absorbed, mut general): (Vec<FactId>, Vec<FactId>) = self
            .assumptions
            .iter()
            .partition(|&&fact| has_no_variable(&self.builder.store, &self.sequent_of(fact)));
        general.extend(self.cited.iter().map(|own| own.fact));
        let store = &self.builder.store;
        let stated = [store.symbols_in(goal.formulas(), []), self.symbols_of(&absorbed)].concat();
        let (mut constants, others): (Vec<Symbol>, Vec<Symbol>) =
            stated.into_iter().unique().partition(|&own| is_constant(store, own));
        let bound = store.with_dependencies([others, self.symbols_of(&general)].concat());
        constants.retain(|own| !bound.contains(own) && !store.is_predicate(*own) && !store.is_instance(*own));
        absorbed.retain(|&fact| self.symbols_of(&[fact]).iter().any(|own| constants.contains(own)));
        if constants.is_empty() {
            return None;
        }
        let hypotheses = absorbed.iter().map(|&fact| self.formula_of(fact)).collect_vec();
        let store = &mut self.builder.store;
        let sorts = constants.iter().map(|&own| store.result_sort(own)).collect_vec();
        let names = fresh_names_of(store, &sorts, &goal.free(store));
        let terms = constants.iter().map(|&own| store.apply(own, &[])).collect_vec();
        let pairs = terms.iter().copied().zip(store.vars(&names)).collect_vec();
        let sequent = replaced(store, &goal.with_hypotheses(hypotheses), &pairs);
        self.assumptions.retain(|fact| !absorbed.contains(fact));
        Some(Freed { sequent, instance: names.into_iter().zip(terms).collect(), absorbed })
    }

    /// From what has come of the goal over variables.
    pub(super) fn at_constants(
        &mut self,
        goal: &Sequent,
        freed: &Freed,
        outcome: Result<Proof, Failure>,
    ) -> Result<Proof, Failure> {
        let proof = outcome.map_err(|failure| self.with_constants_named(freed, failure))?;
        let fact = self.proved("general", &freed.sequent, proof);
        let lemma = Citation { fact, substitution: self.builder.store.substitution(&freed.instance) };
        let facts = [lemma].into_iter().chain(freed.absorbed.iter().copied().map(Citation::from)).collect();
        match self.tidy_closing(&Question::new(goal, facts), Strength::Arith) {
            Ok(closing) => Ok(Plan::Close(closing).into()),
            Err(_) => Err(Failure::NOTHING_TO_TRY),
        }
    }

    fn with_constants_named(&self, freed: &Freed, mut failure: Failure) -> Failure {
        let store = &self.builder.store;
        if let Failure::Refuted(values) = &mut failure {
            for (name, _) in values {
                if let Some(&(_, constant)) = freed.instance.iter().find(|(own, _)| store.text(*own) == name)
                {
                    *name = store.show().term(constant);
                }
            }
        }
        failure
    }
}
