//! From a stuck goal to the lemmas that are proposed for it.

use super::agenda::Proposal;
use super::calls::{arguments, calls_in};
use super::conjecture::{Conjecture, is_instance};
use super::rewriter::Origin;
use super::view::View;
use crate::logic::{Body, Comparison, Sequent};
use crate::search::goal::Goal;
use crate::search::plan::Citation;
use crate::search::searcher::Searcher;
use crate::search::statistics::Source;
use crate::search::terms::canonical;

/// On the right of a law, at the first level and at the last.
const FEWEST_SYMBOLS: usize = 3;
const MOST_SYMBOLS: usize = 5;

impl Searcher<'_> {
    pub(super) fn guess_at(&mut self, view: &View, level: usize) {
        let own = view.hypotheses.iter().filter(|own| own.origin != Origin::Lemma).map(|own| own.formula);
        let mut calls = calls_in(&self.builder.store, [view.conclusion].into_iter().chain(own));
        let mut guesses = self.guesses_to_cite(view, &calls);
        if level > 1 {
            guesses.extend(self.by_invariants(view));
            self.rewriting.guesses.insert(view.sequent(), guesses[..].into());
        }
        guesses.extend(calls.iter().filter_map(|&call| self.closed_form_on_integers(call)));
        let observations = self.observations(view);
        let store = &self.builder.store;
        let wants_bounds =
            store.as_comparison(view.conclusion).is_some_and(|(sign, ..)| sign != Comparison::Equal);
        if wants_bounds {
            guesses.extend(self.bounds_among(&calls));
        }
        let store = &self.builder.store;
        // On numbers there are too many terms for that to pay at first.
        calls.retain(|&call| level > 1 || !arguments(store, call).iter().all(|&own| store.is_number(own)));
        guesses.extend(self.laws_of_nests(&[&calls[..], &observations].concat(), wants_bounds));
        guesses.extend(self.laws_for(&calls, (FEWEST_SYMBOLS + level - 1).min(MOST_SYMBOLS)));
        self.propose(&guesses);
    }

    /// Those that may not rewrite the goal, so that it has to remember them. It gains more when lemmas say more of its calls.
    fn guesses_to_cite(&mut self, view: &View, calls: &[Body]) -> Vec<Conjecture> {
        let known = self.rewriting.guesses.get(&view.sequent());
        let mut guesses = known.map(|known| known.to_vec()).unwrap_or_default();
        let (hypotheses, support) = self.with_properties(view);
        let whole = Sequent::new(hypotheses.iter().map(|own| own.formula), [view.conclusion]);
        if self.rewriting.generalised.contains(&whole) {
            return guesses;
        }
        let general = self.conjectures_for(&hypotheses, view.conclusion).into_iter();
        guesses.extend(general.map(|guess| Conjecture { support: support.clone(), ..guess }));
        guesses.extend(self.by_witnesses(view));
        guesses.extend(self.parts_of_the_conclusion(view));
        guesses.extend(self.different_sizes(view));
        guesses.extend(self.relations_among(calls));
        if !self.is_spent() {
            self.rewriting.generalised.insert(whole);
            self.rewriting.guesses.insert(view.sequent(), guesses[..].into());
        }
        guesses
    }

    /// Returns whether the goal is better said of naturals.
    pub(super) fn guess_on_naturals(&mut self, goal: &Goal, view: &View) -> bool {
        let guesses = self.on_naturals(&goal.sequent, view);
        for guess in &guesses {
            self.rewriting.invariants.entry(guess.statement.clone()).or_default();
        }
        self.propose_to_cite(view, &guesses);
        !guesses.is_empty()
    }

    /// For such a goal on naturals. Returns whether there is one that is not proved yet.
    pub(super) fn guess_invariant(&mut self, goal: &Goal, view: &View) -> bool {
        let Some(known) = self.rewriting.invariants.get(&goal.sequent).cloned() else { return false };
        let invariant =
            known.or_else(|| self.relations_among(&calls_in(&self.builder.store, [view.conclusion])));
        self.rewriting.invariants.insert(goal.sequent.clone(), invariant.clone());
        self.propose_to_cite(view, invariant.as_slice());
        invariant.is_some_and(|own| self.if_proved(&own).is_none())
    }

    fn propose_to_cite(&mut self, view: &View, guesses: &[Conjecture]) {
        if !guesses.is_empty() {
            self.propose(guesses);
            self.rewriting.guesses.insert(view.sequent(), guesses.into());
        }
    }

    /// The lemma at hand and the one that it is for, as one lemma.
    fn together(&mut self) -> Conjecture {
        let mut claims = Vec::new();
        for [open, _] in &self.rewriting.stack[..2] {
            let (statement, _) = canonical(&mut self.builder.store, open);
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
            let restates =
                |forms: &[Sequent; 2]| forms.iter().any(|open| is_instance(store, &guess.statement, open));
            let guess = match self.rewriting.stack.iter().position(restates) {
                None => guess.clone(),
                Some(1) => self.together(),
                Some(_) => continue,
            };
            let cost = guess.cost(&self.builder.store);
            let is_needed = guess.source != Source::Exploration;
            let citation = self.citation_of(&guess);
            self.rewriting.proposals.extend(citation.map(|own| Proposal {
                lemma: own.fact,
                cost,
                is_needed,
            }));
        }
    }

    pub(super) fn citation_of(&mut self, guess: &Conjecture) -> Option<Citation> {
        self.spent += 10;
        self.conjecture(&guess.stem(&self.builder.store), &guess.statement, &guess.instance, guess.source)
    }

    pub(super) fn if_proved(&mut self, guess: &Conjecture) -> Option<Citation> {
        self.citation_of(guess).filter(|own| self.is_proved(own.fact))
    }
}
