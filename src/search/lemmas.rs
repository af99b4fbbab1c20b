//! Guessed lemmas. Each is a fact that `arith` may use at once, and is proved only if it does.

use itertools::Itertools;

use super::plan::{Citation, Closing, Question};
use super::searcher::{Effort, Lemma, Means, Searcher, Standing};
use super::simplifier::Reading;
use super::statistics::Source;
use super::terms::{Call, canonical, variables_in_order};
use crate::kernel::{Fact, FactId, Role};
use crate::logic::{Bindings, Name, Sequent, Statement, Term};
use crate::support::deep;

const MOST_STUCK_CALLS: usize = 5;

impl Searcher<'_> {
    pub(super) fn declare(&mut self, stem: &str, role: Role, sequent: &Sequent) -> FactId {
        let statement = Statement::of_sequent(&mut self.builder.store, sequent);
        self.builder.declare(Fact::new(stem.to_owned(), role, self.task.logic, statement))
    }

    pub(super) fn state(&mut self, stem: &str, sequent: &Sequent) -> FactId {
        let fact = self.declare(stem, Role::Lemma, sequent);
        let variables = variables_in_order(&self.builder.store, sequent);
        self.lemmas.insert(fact, Lemma { variables, source: None, standing: Standing::Open(None) });
        fact
    }

    /// States the goal as a lemma that is being proved, so that nothing guesses it.
    pub(super) fn start_on(&mut self, goal: &Sequent) -> Option<FactId> {
        let Citation { fact, .. } = self.conjecture(self.task.name, goal, &[], Source::Goal)?;
        self.lemmas[&fact].source = None;
        self.set_standing(fact, Standing::InProgress);
        Some(fact)
    }

    /// A citation of a statement at some terms. `None` if it is being proved, as that would be a circle.
    pub(super) fn conjecture(
        &mut self,
        stem: &str,
        sequent: &Sequent,
        instance: &[(Name, Term)],
        source: Source,
    ) -> Option<Citation> {
        let (key, variables) = canonical(&mut self.builder.store, sequent);
        let fact = match self.by_statement.get(&key) {
            Some(&known) => known,
            None => {
                let fact = self.state(stem, sequent);
                self.lemmas[&fact].source = Some(source);
                *self.by_statement.entry(key).or_insert(fact)
            }
        };
        let lemma = &self.lemmas[&fact];
        if matches!(lemma.standing, Standing::InProgress) {
            return None;
        }
        let store = &mut self.builder.store;
        let terms =
            store.vars(&variables).into_iter().map(|variable| store.substitute_term(variable, instance));
        let pairs: Bindings = lemma.variables.iter().copied().zip(terms).collect();
        Some(Citation { fact, substitution: store.substitution(&pairs) })
    }

    /// Those of the library are left out, as they serve only at chosen terms.
    pub(super) fn proved_lemmas(&self) -> Vec<FactId> {
        self.lemmas
            .iter()
            .filter(|(_, lemma)| {
                matches!(lemma.standing, Standing::Proved(_)) && lemma.source != Some(Source::Library)
            })
            .map(|(&fact, _)| fact)
            .collect()
    }

    pub(super) fn is_proved(&self, fact: FactId) -> bool {
        self.lemmas.get(&fact).is_some_and(|lemma| matches!(lemma.standing, Standing::Proved(_)))
    }

    pub(super) fn set_standing(&mut self, fact: FactId, standing: Standing) {
        self.lemmas[&fact].standing = standing;
    }

    fn is_hopeless(&self, fact: FactId, effort: Effort) -> bool {
        self.lemmas.get(&fact).is_some_and(|lemma| match lemma.standing {
            Standing::Open(tried) => tried.is_some_and(|tried| tried.covers(effort)),
            Standing::InProgress => true,
            Standing::Proved(_) => false,
        })
    }

    /// It may take a part of the work that is left.
    pub(super) fn prove_lemma(&mut self, fact: FactId, effort: Effort) -> bool {
        if self.lemmas.get(&fact).is_none_or(|lemma| matches!(lemma.standing, Standing::Proved(_))) {
            return true;
        }
        if self.is_hopeless(fact, effort) {
            return false;
        }
        self.set_standing(fact, Standing::InProgress);
        let sequent = self.builder.fact(fact).statement.sequent();
        let proof = self.within_share(3, |searcher| deep(|| searcher.prove(&sequent, effort)));
        let is_proved = proof.is_some();
        self.set_standing(fact, proof.map_or(Standing::Open(Some(effort)), Standing::Proved));
        is_proved
    }

    /// Proves the guesses that a proof would use. If one fails, it asks again without that one.
    pub(super) fn close_assuming(
        &mut self,
        question: &Question,
        mut guesses: Vec<Citation>,
        effort: Effort,
    ) -> Option<Closing> {
        loop {
            guesses.retain(|guess| !self.is_hopeless(guess.fact, effort));
            if guesses.iter().all(|guess| question.facts.contains(guess)) {
                return None;
            }
            let closing = self.close(&question.with(guesses.iter().copied()))?;
            if closing.facts.iter().all(|cited| self.prove_lemma(cited.fact, effort)) {
                return Some(closing);
            }
        }
    }

    pub(super) fn close_with_guesses(
        &mut self,
        question: &Question,
        reading: &Reading,
        effort: Effort,
    ) -> Option<Closing> {
        self.close_by_laws(question, reading, effort).or_else(|| {
            let mut guesses = self.generalisations_of_leaf(question).into_iter();
            guesses.find_map(|guess| self.close_assuming(question, vec![guess], effort.for_lemmas()))
        })
    }

    pub(super) fn close_by_laws(
        &mut self,
        question: &Question,
        reading: &Reading,
        effort: Effort,
    ) -> Option<Closing> {
        let effort = effort.for_lemmas();
        let store = &self.builder.store;
        let is_tight = |call: &&Call| !call.is_loose(store);
        let mut stuck = reading.blocked.keys().filter(is_tight).take(MOST_STUCK_CALLS).cloned().collect_vec();
        for (_, bud) in &question.buds {
            let blocked =
                self.read(bud).blocked.into_keys().filter(|call| !reading.blocked.contains_key(call));
            stuck.extend(blocked.take(1));
        }
        let mut has_new_form = false;
        for call in &stuck {
            let shape = self.shape(call, |store, argument| store.as_numeral(argument).is_some());
            for means in [Means::Operators, Means::OtherFunctions] {
                has_new_form |= self.find_closed_form(&shape, &Sequent::default(), means, effort);
            }
        }
        let lemmas = if has_new_form { self.proved_lemmas() } else { Vec::new() };
        let question = &question.with(lemmas.into_iter().map(Citation::from));
        let equations = stuck.iter().flat_map(|call| self.equations_on(call)).unique().collect_vec();
        if let Some(closing) =
            self.close(question).or_else(|| self.close_assuming(question, equations.clone(), effort))
        {
            return Some(closing);
        }
        let bounds = stuck.iter().flat_map(|call| self.bounds_on(call)).unique().collect_vec();
        if let Some(closing) = self.close_assuming(question, bounds, effort) {
            return Some(closing);
        }
        // Together they may have swamped `arith`.
        equations.into_iter().find_map(|guess| self.close_assuming(question, vec![guess], effort))
    }
}
