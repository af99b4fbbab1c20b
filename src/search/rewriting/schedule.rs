//! The rounds of a search by rewriting. Each has more work than the one before, and keeps its lemmas.
//!
//! A lemma gets a share of the work that is left, so the depth of lemmas grows with the rounds, and none starves the
//! others. One that has failed is tried again only with twice the work.

use itertools::Itertools;

use super::conjecture::{Conjecture, is_instance};
use super::growth::Grown;
use super::replay::Finish;
use crate::kernel::FactId;
use crate::logic::{Sequent, Sort};
use crate::prover::{Answer, Strength};
use crate::search::plan::{Citation, Plan, Proof, Question};
use crate::search::searcher::{Effort, Failure, Means, Searcher, Standing};
use crate::search::terms::size;
use crate::support::{Set, deep};

const WORK_WITHOUT_LEMMAS: usize = 10_000;
const FIRST_ROUND: usize = 100_000;
const GROWTH: usize = 3;
const SHARE_OF_TESTS: usize = 10;
const SHARE_OF_A_LEMMA: usize = 2;
const LEAST_WORK: usize = 500;
const DEEPEST_LEMMA: usize = 6;

impl Searcher<'_> {
    pub(in crate::search) fn settle_by_rewriting(&mut self, goal: &Sequent) -> Result<Proof, Failure> {
        if let Some((names, opened)) = self.opened(goal) {
            let proof = self.settle_by_rewriting(&opened)?;
            return Ok(self.by_fixing(names, &opened, proof));
        }
        self.prepare(goal);
        self.rewriting.stack.push(goal.clone());
        if let Some(lemma) = self.conjecture(self.task.name, goal, &[]) {
            self.set_standing(lemma.fact, Standing::InProgress);
        }
        // Whatever is found after a part of the search has been cut short would depend on the machine.
        match self.in_rounds(goal)? {
            _ if self.is_out_of_time() => Err(Failure::OutOfTime),
            Some(proof) => Ok(self.with_polished_lemmas(proof)),
            None => self.by_arith_at_last(goal),
        }
    }

    fn in_rounds(&mut self, goal: &Sequent) -> Result<Option<Proof>, Failure> {
        self.refute(goal, 0, WORK_WITHOUT_LEMMAS / SHARE_OF_TESTS)?;
        let plain = self.within(WORK_WITHOUT_LEMMAS, |searcher| searcher.grow_plainly(goal));
        let mut proof = plain.and_then(|grown| self.finished(&grown, Finish::Polished));
        if proof.is_none() && !self.assumptions.is_empty() && self.needs_counting() {
            proof = self.within_share(SHARE_OF_TESTS, |searcher| searcher.by_counting(goal));
        }
        if proof.is_none() && self.is_on_naturals(goal) {
            proof = self.within_share(2, |searcher| searcher.establish(goal));
        }
        if proof.is_some() {
            return Ok(proof);
        }
        self.within_share(SHARE_OF_TESTS, |searcher| searcher.find_closed_forms(goal, Means::Operators));
        self.forget_rules();
        self.choose_operators(goal);
        let mut work = FIRST_ROUND;
        for round in 1.. {
            trace!(self, "ROUND {work}");
            self.rewriting.is_refuted = false;
            let grown = self.within(work, |searcher| searcher.grow_with_guesses(goal));
            proof = grown.and_then(|grown| self.finished(&grown, Finish::Polished));
            if proof.is_some() || self.is_spent() {
                break;
            }
            let is_last = work >= self.work_left() * GROWTH;
            let tests = if self.rewriting.is_refuted || is_last { work } else { work / SHARE_OF_TESTS };
            self.refute(goal, round, tests)?;
            if is_last {
                break;
            }
            work *= GROWTH;
        }
        Ok(proof)
    }

    /// Whether some function is known only by assumptions, which need not be a recursion.
    fn needs_counting(&self) -> bool {
        self.builder.store.integers().is_some()
    }

    /// Values are a counterexample only if nothing is assumed.
    fn refute(&mut self, goal: &Sequent, round: u64, work: usize) -> Result<(), Failure> {
        if !self.assumptions.is_empty() {
            return Ok(());
        }
        let found = self.within(work, |searcher| searcher.random_counterexample(goal, round));
        found.map_or(Ok(()), |values| Err(Failure::Refuted(values)))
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

    fn finished(&mut self, grown: &Grown, finish: Finish) -> Option<Proof> {
        let plan = self.replay(&grown.draft, finish)?;
        let measures = if plan.has_buds() { grown.measures.clone() } else { Vec::new() };
        Some(Proof { plan, measures })
    }

    /// A citation of a guess, if that has a proof or gets one now.
    pub(super) fn established(&mut self, guess: &Conjecture) -> Option<Citation> {
        let store = &mut self.builder.store;
        if self.rewriting.stack.iter().any(|open| is_instance(store, &guess.statement, open)) {
            return None;
        }
        let stem = guess.stem(store);
        let citation = self.conjecture(&stem, &guess.statement, &guess.instance)?;
        let fact = citation.fact;
        if matches!(self.lemmas[&fact].standing, Standing::Proved(_)) {
            return Some(citation);
        }
        let work = self.work_left() / SHARE_OF_A_LEMMA;
        let least = self.rewriting.failed.get(&fact).map_or(LEAST_WORK, |tried| tried.saturating_mul(2));
        if work < least || self.rewriting.stack.len() > DEEPEST_LEMMA {
            return None;
        }
        self.within(work, |searcher| deep(|| searcher.attempt_lemma(fact))).then_some(citation)
    }

    fn attempt_lemma(&mut self, fact: FactId) -> bool {
        let statement = self.sequent_of(fact);
        let work = self.work_left();
        trace!(self, "? {} [{work}]", self.builder.store.sequent_text(&statement));
        self.set_standing(fact, Standing::InProgress);
        self.rewriting.stack.push(statement.clone());
        let mut proof = None;
        if self.is_on_naturals(&statement) {
            proof = self.within_share(2, |searcher| searcher.prove(&statement, Effort::FOR_A_CLOSED_FORM));
        }
        if proof.is_none()
            && let Some(grown) = self.grow_with_guesses(&statement)
        {
            proof = self.finished(&grown, Finish::Rough);
            self.rewriting.drafts.insert(fact, grown.draft);
        }
        self.rewriting.stack.pop();
        let is_false = std::mem::take(&mut self.rewriting.is_refuted);
        trace!(self, "{} {} [{}]", if proof.is_some() { "PROVED" } else if is_false { "false" } else { "failed" }, self.builder.store.sequent_text(&statement), work - self.work_left());
        let Some(proof) = proof else {
            self.rewriting.drafts.remove(&fact);
            self.rewriting.failed.insert(fact, if is_false { usize::MAX } else { work });
            self.set_standing(fact, Standing::Open(None));
            return false;
        };
        self.set_standing(fact, Standing::Proved(proof));
        true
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

    /// With all its means and all facts. It also finds counterexamples that are not small.
    fn by_arith_at_last(&mut self, goal: &Sequent) -> Result<Proof, Failure> {
        let has_spent_its_budget = self.is_spent();
        self.patience = self.task.budgets.prove / 30;
        let answer = self.ask_arith(goal, self.patience);
        if let Answer::Refuted(_, values) = &answer
            && self.assumptions.is_empty()
        {
            return Err(Failure::Refuted(values.clone()));
        }
        let known = self.assumptions.iter().chain(&self.theorems).copied().map(Citation::from);
        let question = Question::new(goal, self.cited.iter().copied().chain(known).unique().collect());
        let plan = self.by_arith_alone(goal, &answer);
        match plan.or_else(|| self.tidy_closing(&question, Strength::Arith).ok().map(Plan::Close)) {
            Some(plan) => Ok(plan.into()),
            None => Err(Failure::Stuck { goals: vec![self.smallest_open_goal(goal)], has_spent_its_budget }),
        }
    }

    fn smallest_open_goal(&self, goal: &Sequent) -> String {
        let store = &self.builder.store;
        let is_open = |fact: &FactId| !matches!(self.lemmas[fact].standing, Standing::Proved(_));
        let failed = self.rewriting.failed.iter().filter(|&(fact, &work)| work != usize::MAX && is_open(fact));
        let smallest = failed.map(|(&fact, _)| self.sequent_of(fact)).min_by_key(|own| size(store, own));
        store.sequent_text(smallest.as_ref().unwrap_or(goal))
    }
}
