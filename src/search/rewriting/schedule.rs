//! A search by rewriting from its start to its end: the cheap means once, and then the agenda, with tests in between.

use super::agenda::{Proposal, Turn};
use super::draft::Draft;
use super::replay::Finish;
use super::witnesses::with_witnesses;
use crate::kernel::FactId;
use crate::logic::{Sequent, Sort};
use crate::search::plan::Proof;
use crate::search::searcher::{Effort, Failure, Means, Searcher, Standing};
use crate::support::Set;

/// For an attempt of each level.
const WORK_BY_LEVEL: [usize; 5] = [100_000, 150_000, 300_000, 500_000, 800_000];
/// From this level on, the goal also proposes laws that it has not met.
const LEVEL_OF_EXPLORATION: usize = 2;
/// Most goals need only their own symbols, and are proved by then.
const WORK_WITHOUT_OBSERVERS: usize = 500_000;
/// A goal that has a value at fewer has assumptions that are no recursion.
const FEW_POINTS: usize = 30;
/// Of tests, when nothing is left to try.
const LAST_ROUNDS: usize = 100;
const FIRST_TESTS: usize = 1_000;
/// Of all work, for the tests and for each of the means that are tried once.
const SMALL_SHARE: usize = 10;
/// For the tests where those may have no model to refute the goal in.
const SHARE_UNDER_ASSUMPTIONS: usize = 50;

fn work_at(level: usize) -> usize {
    WORK_BY_LEVEL[level.min(WORK_BY_LEVEL.len() - 1)]
}

impl Searcher<'_> {
    pub(in crate::search) fn settle_by_rewriting(&mut self, goal: &Sequent) -> Result<Proof, Failure> {
        if let Some((names, opened)) = self.opened(goal) {
            let proof = self.settle_by_rewriting(&opened)?;
            return Ok(self.by_fixing(names, &opened, proof));
        }
        if let Some(freed) = self.freed(goal) {
            let outcome = self.settle_by_rewriting(&freed.sequent);
            return self.at_constants(goal, &freed, outcome);
        }
        self.memory.presumes = true;
        self.prepare(goal);
        // Whatever is found after a part of the search has been cut short would depend on the machine.
        match self.by_all_means(goal)? {
            _ if self.is_out_of_time() => Err(self.stuck_on_the_agenda(goal, true)),
            Some(proof) => Ok(self.with_polished_lemmas(proof)),
            None => self.by_arith_at_last(goal),
        }
    }

    fn by_all_means(&mut self, goal: &Sequent) -> Result<Option<Proof>, Failure> {
        let Some(fact) = self.start_on(goal) else { return Ok(None) };
        self.refute(goal, 0, FIRST_TESTS)?;
        let descents = self.state_descents();
        let mut proof = self.take_turn(&Turn::first(fact));
        if proof.is_none() && self.needs_counting(goal) {
            proof = self.within_share(SMALL_SHARE, |searcher| searcher.by_counting(goal));
        }
        if proof.is_none() && self.is_on_naturals(goal) {
            proof = self.within_share(2, |searcher| searcher.establish(goal));
        }
        if proof.is_some() {
            return Ok(proof);
        }
        self.within_share(SMALL_SHARE, |searcher| searcher.find_closed_forms(goal, Means::Operators));
        self.forget_rules();
        self.choose_operators(goal);
        self.rewriting.agenda.note_news(fact);
        let signs = self.signs();
        self.propose(&signs);
        for Proposal { lemma, .. } in std::mem::take(&mut self.rewriting.proposals) {
            self.take_turn(&Turn::first(lemma));
        }
        for descent in descents {
            self.within_share(SMALL_SHARE, |searcher| searcher.pursue(descent));
        }
        self.by_agenda(goal, fact)
    }

    fn pursue(&mut self, lemma: FactId) {
        while let Some(turn) = self.rewriting.agenda.next(lemma).filter(|_| !self.is_spent()) {
            self.take_turn(&turn);
        }
    }

    fn by_agenda(&mut self, goal: &Sequent, fact: FactId) -> Result<Option<Proof>, Failure> {
        let mut tested_until = self.work();
        let mut rounds = 1..;
        let mut has_observers = false;
        while let Some(turn) = self.rewriting.agenda.next(fact).filter(|_| !self.is_spent()) {
            if !has_observers && self.work() >= WORK_WITHOUT_OBSERVERS {
                has_observers = true;
                if self.take_up_observers(goal) {
                    self.forget_rules();
                    self.rewriting.agenda.note_news(fact);
                    continue;
                }
            }
            if let Some(proof) = self.take_turn(&turn) {
                return Ok(Some(proof));
            }
            let share = if self.assumptions.is_empty() { SMALL_SHARE } else { SHARE_UNDER_ASSUMPTIONS };
            let owed = (self.work() - tested_until) / share;
            if owed >= FIRST_TESTS {
                self.refute(goal, rounds.next().unwrap_or(0), owed)?;
                tested_until = self.work();
            }
        }
        for _ in 0..LAST_ROUNDS {
            self.refute(goal, rounds.next().unwrap_or(0), self.work_left() / LAST_ROUNDS)?;
        }
        Ok(None)
    }

    /// Returns the proof if it is that of the goal.
    fn take_turn(&mut self, turn: &Turn) -> Option<Proof> {
        let Turn { chain, level, .. } = turn;
        let lemma = chain[0];
        let is_the_goal = matches!(self.lemmas[&lemma].standing, Standing::InProgress);
        if self.is_proved(lemma) {
            self.rewriting.agenda.note_proof(lemma);
            return None;
        }
        let statement = self.sequent_of(lemma);
        if !is_the_goal && *level == 1 && !turn.is_repeated && self.fails_further_tests(&statement) {
            self.rewriting.agenda.note_false(lemma);
            return None;
        }
        self.rewriting.stack = chain.iter().map(|&own| self.both_forms(own)).collect();
        let found =
            self.attempt(&statement, turn, if is_the_goal { Finish::Polished } else { Finish::Rough });
        if is_the_goal && found.is_none() && *level >= LEVEL_OF_EXPLORATION {
            let laws = self.within(work_at(*level), Searcher::exploration);
            self.propose(&laws);
        }
        let proposals = std::mem::take(&mut self.rewriting.proposals);
        let is_false = std::mem::take(&mut self.rewriting.is_refuted);
        match found {
            Some((proof, _)) if is_the_goal => return Some(proof),
            Some((proof, draft)) => {
                self.rewriting.drafts.extend(draft.map(|draft| (lemma, draft)));
                self.set_standing(lemma, Standing::Proved(proof));
                self.rewriting.agenda.note_proof(lemma);
            }
            None if is_false => self.rewriting.agenda.note_false(lemma),
            None => self.rewriting.agenda.note_failure(lemma, *level, proposals),
        }
        None
    }

    fn both_forms(&mut self, lemma: FactId) -> [Sequent; 2] {
        let stated = self.sequent_of(lemma);
        let mut rewriter = self.rewriter();
        let normal = stated.map(|formula| rewriter.formula(formula));
        [stated, normal]
    }

    /// A proof by rewriting comes with its draft.
    fn attempt(
        &mut self,
        statement: &Sequent,
        turn: &Turn,
        finish: Finish,
    ) -> Option<(Proof, Option<Draft>)> {
        let level = turn.level;
        if let Some(grown) =
            self.within(work_at(level), |searcher| searcher.grow_by_rewriting(statement, turn))
        {
            let plan = self.replay(&grown.draft, finish)?;
            let measures = if plan.has_buds() { grown.measures } else { Vec::new() };
            return Some((Proof { plan, measures }, Some(grown.draft)));
        }
        if level != 1 || finish == Finish::Polished || !self.is_on_naturals(statement) {
            return None;
        }
        let proof =
            self.within(work_at(level), |searcher| searcher.prove(statement, Effort::FOR_A_CLOSED_FORM));
        Some((proof?, None))
    }

    /// Whether the goal is on integers alone and on assumptions, but not on loops that those define.
    fn needs_counting(&mut self, goal: &Sequent) -> bool {
        let store = &self.builder.store;
        let is_on_integers = store.integers().is_some() && !store.has_sorts_beyond_numbers();
        let is_a_loop =
            !self.rewriting.invariants.is_empty() && self.points_in_favour(goal) >= Some(FEW_POINTS);
        is_on_integers && !self.assumptions.is_empty() && !is_a_loop
    }

    /// Values are a counterexample only in a model of the assumptions.
    fn refute(&mut self, goal: &Sequent, round: u64, work: usize) -> Result<(), Failure> {
        if !self.may_have_a_model() {
            return Ok(());
        }
        let opened = with_witnesses(&mut self.builder.store, goal);
        let found = self.within(work, |searcher| searcher.counterexample_in_round(&opened, round));
        let Some(mut values) = found else { return Ok(()) };
        let store = &self.builder.store;
        for witness in opened.free(store).into_iter().filter(|name| !goal.free(store).contains(name)) {
            values.retain(|(name, _)| name != store.text(witness));
        }
        Err(Failure::Refuted(values))
    }

    fn is_on_naturals(&mut self, sequent: &Sequent) -> bool {
        let store = &self.builder.store;
        let symbols = store.symbols_in(sequent.formulas(), []);
        if store.sorts_in(sequent.formulas().collect(), Vec::new()).iter().any(|&sort| sort != Sort::NAT) {
            return false;
        }
        let known = self.symbols_on_naturals();
        symbols.iter().all(|symbol| symbol.is_natural_order() || known.contains(symbol))
    }

    fn with_polished_lemmas(&mut self, proof: Proof) -> Proof {
        self.allow_more_work(self.task.budgets.prove);
        let mut pending = proof.plan.cited_facts();
        let mut done = Set::default();
        while let Some(fact) = pending.pop() {
            if !done.insert(fact) {
                continue;
            }
            let draft = self.rewriting.drafts.remove(&fact);
            let plan = draft.and_then(|draft| self.replay(&draft, Finish::Polished));
            if let Some(Standing::Proved(own)) = self.lemmas.get_mut(&fact).map(|lemma| &mut lemma.standing) {
                own.plan = plan.unwrap_or_else(|| own.plan.clone());
                pending.extend(own.plan.cited_facts());
            }
        }
        proof
    }
}
