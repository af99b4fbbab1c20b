//! From a stuck goal to the lemmas that are proposed for it.

use itertools::Itertools;

use super::agenda::Proposal;
use super::calls::calls_in;
use super::conjecture::{Conjecture, is_instance};
use super::rewriter::Origin;
use super::view::View;
use crate::search::plan::Citation;
use crate::search::searcher::{Searcher, Standing};

/// On the right of a law, at the first level and at the last.
const FEWEST_SYMBOLS: usize = 3;
const MOST_SYMBOLS: usize = 5;

impl Searcher<'_> {
    pub(super) fn guess_at(&mut self, view: &View, level: usize) {
        let sequent = view.sequent();
        let mut guesses = match self.rewriting.guesses.get(&sequent) {
            Some(known) => known.to_vec(),
            None => self.generalisations_at(view),
        };
        if !self.is_spent() {
            self.rewriting.guesses.insert(sequent, guesses[..].into());
        }
        let sure = view.hypotheses.iter().filter(|own| own.origin != Origin::Bud).copied().collect_vec();
        for &descent in &view.descents {
            guesses.extend(self.conjectures_for(&sure, descent));
        }
        let own = view.hypotheses.iter().filter(|own| own.origin != Origin::Lemma).map(|own| own.formula);
        let calls = calls_in(&self.builder.store, [view.conclusion].into_iter().chain(own));
        guesses.extend(self.laws_for(&calls, (FEWEST_SYMBOLS + level - 1).min(MOST_SYMBOLS)));
        self.propose(&guesses);
    }

    fn generalisations_at(&mut self, view: &View) -> Vec<Conjecture> {
        let (hypotheses, support) = self.with_properties(view);
        let mut guesses = self.conjectures_for(&hypotheses, view.conclusion);
        guesses.iter_mut().for_each(|guess| guess.support.clone_from(&support));
        guesses
    }

    /// An instance of a lemma that is waiting for this one would lead in a circle.
    pub(super) fn propose(&mut self, guesses: &[Conjecture]) {
        for guess in guesses {
            let store = &mut self.builder.store;
            if self.rewriting.stack.iter().any(|open| is_instance(store, &guess.statement, open)) {
                continue;
            }
            let cost = guess.cost(store);
            let citation = self.citation_of(guess);
            self.rewriting.proposals.extend(citation.map(|own| Proposal { lemma: own.fact, cost }));
        }
    }

    fn citation_of(&mut self, guess: &Conjecture) -> Option<Citation> {
        self.spent += 10;
        self.conjecture(&guess.stem(&self.builder.store), &guess.statement, &guess.instance)
    }

    pub(super) fn if_proved(&mut self, guess: &Conjecture) -> Option<Citation> {
        self.citation_of(guess).filter(|own| matches!(self.lemmas[&own.fact].standing, Standing::Proved(_)))
    }
}
