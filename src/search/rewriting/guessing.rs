//! From a stuck goal to the lemmas that are proposed for it.

use super::agenda::Proposal;
use super::calls::{arguments, calls_in};
use super::conjecture::{Conjecture, Source, is_instance};
use super::rewriter::Origin;
use super::view::View;
use crate::logic::{Body, Comparison, Sequent};
use crate::search::goal::Goal;
use crate::search::plan::Citation;
use crate::search::terms::canonical;
use crate::search::searcher::Searcher;

/// On the right of a law, at the first level and at the last.
const FEWEST_SYMBOLS: usize = 3;
const MOST_SYMBOLS: usize = 5;

impl Searcher<'_> {
    pub(super) fn guess_at(&mut self, view: &View, level: usize) {
        let sequent = view.sequent();
        let own = view.hypotheses.iter().filter(|own| own.origin != Origin::Lemma).map(|own| own.formula);
        let mut calls = calls_in(&self.builder.store, [view.conclusion].into_iter().chain(own));
        let mut guesses = self.rewriting.guesses.get(&sequent).map(|known| known.to_vec()).unwrap_or_default();
        if guesses.iter().all(|own| matches!(own.source, Source::Relation | Source::Residues)) {
            guesses.extend(self.guesses_to_cite(view, &calls));
        }
        if !self.is_spent() {
            self.rewriting.guesses.insert(sequent, guesses[..].into());
        }
        let store = &self.builder.store;
        let wants_bounds = store.as_comparison(view.conclusion).is_some_and(|(sign, ..)| sign != Comparison::Equal);
        // On numbers there are too many terms for that to pay at first.
        calls.retain(|&call| level > 1 || !arguments(store, call).iter().all(|&own| store.is_number(own)));
        guesses.extend(self.laws_of_nests(&calls, wants_bounds));
        guesses.extend(self.laws_for(&calls, (FEWEST_SYMBOLS + level - 1).min(MOST_SYMBOLS)));
        self.propose(&guesses);
    }

    /// Returns whether the goal is better said of naturals.
    pub(super) fn guess_on_naturals(&mut self, goal: &Goal, view: &View) -> bool {
        let guesses = self.on_naturals(&goal.sequent, view);
        self.rewriting.of_residues.extend(guesses.iter().map(|own| own.statement.clone()));
        self.propose_to_cite(view, &guesses);
        !guesses.is_empty()
    }

    /// Only for the goal of the search, as that takes long.
    pub(super) fn guess_relations(&mut self, goal: &Goal, view: &View) {
        if self.rewriting.stack.len() == 1 || self.rewriting.of_residues.contains(&goal.sequent) {
            let relations = self.relations_among(&calls_in(&self.builder.store, [view.conclusion]));
            self.propose_to_cite(view, relations.as_slice());
        }
    }

    fn propose_to_cite(&mut self, view: &View, guesses: &[Conjecture]) {
        if !guesses.is_empty() {
            self.propose(guesses);
            self.rewriting.guesses.insert(view.sequent(), guesses.into());
        }
    }

    /// Those that may not rewrite the goal, so that it has to remember them.
    fn guesses_to_cite(&mut self, view: &View, calls: &[Body]) -> Vec<Conjecture> {
        let (hypotheses, support) = self.with_properties(view);
        let mut guesses = self.conjectures_for(&hypotheses, view.conclusion);
        guesses.iter_mut().for_each(|guess| guess.support.clone_from(&support));
        guesses.extend(self.different_sizes(view));
        guesses.extend(self.relations_among(calls));
        guesses
    }

    /// The open lemmas from the one at hand up to one that it needs again, as one lemma.
    fn together(&mut self, count: usize) -> Conjecture {
        let mut claims = Vec::new();
        for [open, _] in self.rewriting.stack[..count].to_vec() {
            let (statement, _) = canonical(&mut self.builder.store, &open);
            claims.push(self.builder.as_formula(statement.left(), statement.right()));
        }
        claims.sort_unstable();
        let store = &mut self.builder.store;
        let statement = Sequent::new([], [store.conjunction(&claims)]);
        Conjecture::new(store, &statement, &[], Source::Mutual)
    }

    /// An instance of a lemma that is waiting for this one would lead in a circle. So the two are proposed together.
    pub(super) fn propose(&mut self, guesses: &[Conjecture]) {
        for guess in guesses {
            let store = &mut self.builder.store;
            let restates = |forms: &[Sequent; 2]| forms.iter().any(|open| is_instance(store, &guess.statement, open));
            let guess = match self.rewriting.stack.iter().position(restates) {
                None => guess.clone(),
                Some(1) => self.together(2),
                Some(_) => continue,
            };
            let cost = guess.cost(&self.builder.store);
            let is_needed = guess.source != Source::Exploration;
            let citation = self.citation_of(&guess);
            self.rewriting.proposals.extend(citation.map(|own| Proposal { lemma: own.fact, cost, is_needed }));
        }
    }

    pub(super) fn citation_of(&mut self, guess: &Conjecture) -> Option<Citation> {
        self.spent += 10;
        self.conjecture(&guess.stem(&self.builder.store), &guess.statement, &guess.instance)
    }

    pub(super) fn if_proved(&mut self, guess: &Conjecture) -> Option<Citation> {
        self.citation_of(guess).filter(|own| self.is_proved(own.fact))
    }
}
