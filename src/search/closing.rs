//! Asking `arith` to close a leaf, and keeping only the citations that its proof uses.

use itertools::Itertools;

use super::plan::{Citation, Closing, Question};
use super::searcher::{Effort, Searcher};
use super::simplifier::Reading;
use super::terms::Call;
use crate::derive::Proof;
use crate::kernel::FactId;
use crate::logic::{FormulaKind, Ground, Sequent};
use crate::prover::{Answer, Given, IdealUse, Query, Strength};
use crate::support::Set;

const MOST_THEOREMS: usize = 8;
/// What a call of the prover costs before it counts anything.
const START_UP: usize = 500;
/// Making sure of a proof counts for little, so that it does not crowd out the search for the rest.
const REPLAY_DISCOUNT: usize = 8;

impl Searcher<'_> {
    pub(super) fn close(&mut self, question: &Question) -> Option<Closing> {
        let patience = self.patience;
        match self.answers.get(question) {
            Some(Ok(closing)) => return Some(closing.clone()),
            Some(&Err(tried)) if tried >= patience => return None,
            Some(Err(_)) | None if self.is_spent() => return None,
            Some(Err(_)) | None => {}
        }
        let mut answer = if self.uses_number_theory {
            self.closing_by_ideals(question, IdealUse::Alone)
                .or_else(|_| self.tidy_closing(question, Strength::ByIdeals(IdealUse::BeforeProducts)))
        } else {
            self.tidy_closing(question, Strength::ByClosedForms)
        };
        if answer.is_err() && self.needs_logic(question) {
            answer = self.tidy_closing(question, Strength::Auto).or(answer);
        }
        if answer.is_ok() || !self.is_spent() {
            self.answers.insert(question.clone(), answer.clone());
        }
        answer.ok()
    }

    /// With the earlier theorems too, if need be. The first round passes over what is unlikely.
    pub(super) fn close_with_theorems(
        &mut self,
        question: &Question,
        reading: &Reading,
        effort: Effort,
    ) -> Option<Closing> {
        let theorems = self.theorems_for(reading);
        if self.uses_number_theory {
            return self.close_in_number_theory(question, theorems);
        }
        let wider = question.with(theorems);
        if effort == Effort::ROUNDS[0] && self.has_unknown_call(&wider, reading) {
            return None;
        }
        self.close(question).or_else(|| self.close(&wider))
    }

    /// Whether the conclusion keeps a call that does not unfold, and of which nothing else speaks.
    fn has_unknown_call(&mut self, question: &Question, reading: &Reading) -> bool {
        let goal = &question.goal;
        let mut simplifier = self.simplifier(goal);
        let conclusions = goal.right().iter().map(|&formula| simplifier.formula(formula)).collect_vec();
        let mut others = self.simplifier(goal);
        for formula in
            question.buds.iter().flat_map(|(_, bud)| bud.formulas()).chain(goal.left().iter().copied())
        {
            others.refill();
            others.formula(formula);
        }
        let known = others.reading.met;
        let store = &self.builder.store;
        let facts = question.facts.iter().filter(|own| !reading.facts.contains(&own.fact));
        let statements = facts.map(|own| self.builder.fact(own.fact).statement.sequent()).collect_vec();
        let spoken_of = store.symbols_in(statements.iter().flat_map(Sequent::formulas), []);
        let is_unknown = |call: &Call| {
            reading.blocked.contains_key(call)
                && !known.contains(call)
                && call.symbol().is_some_and(|own| !spoken_of.contains(&own))
        };
        Call::all_in(store, &conclusions).iter().any(is_unknown)
    }

    fn needs_logic(&self, question: &Question) -> bool {
        let store = &self.builder.store;
        let formulas = question.goal.formulas().collect_vec();
        let symbols = store.with_dependencies(store.symbols_in(formulas.iter().copied(), []));
        let is_logical = |formula| {
            matches!(store.formula(formula), FormulaKind::Forall(_) | FormulaKind::Exists(_))
                && store.as_divisibility(formula).is_none()
        };
        let defined = symbols
            .iter()
            .filter(|symbol| !symbol.is_natural_order())
            .flat_map(|&symbol| store.definition_parts(symbol).0);
        store.subformulas(formulas.into_iter().chain(defined)).into_iter().any(is_logical)
            || symbols.iter().any(|&symbol| {
                store.is_predicate(symbol)
                    && self.theory.cases(symbol).iter().all(|case| matches!(case.ground, Ground::Given(_)))
            })
    }

    /// Keeps the citations that the proof uses, and only a proof that `check` is sure to find again from those.
    pub(super) fn tidy_closing(&mut self, question: &Question, strength: Strength) -> Result<Closing, usize> {
        let proof = self.first_proof(question, strength)?;
        let mut asked = self.used_by(proof, question);
        loop {
            let proof = self.replayed(&asked, strength).ok_or(usize::MAX)?;
            let used = self.used_by(proof, &asked);
            if used == asked {
                let buds = used.buds.into_iter().map(|(bud, _)| bud).collect();
                return Ok(Closing { strength, buds, facts: used.facts });
            }
            asked = used;
        }
    }

    fn query<'q>(
        &self,
        goal: &'q Sequent,
        givens: &'q [Given],
        strength: Strength,
        work: usize,
    ) -> Query<'q> {
        let budget = self.task.budgets.for_search().at_most(work);
        Query::new(goal, givens, self.task.logic, strength, budget)
    }

    /// An error has the patience up to which it is no use to ask again.
    pub(super) fn first_proof(&mut self, question: &Question, strength: Strength) -> Result<Proof, usize> {
        let givens = question.givens();
        let allowed = if strength == Strength::Auto { self.patience / 4 } else { self.patience };
        let query = self.query(&question.goal, &givens, strength, allowed);
        let outcome = self.prover.prove(self.builder, query);
        self.spent += START_UP + outcome.work;
        match outcome.answer {
            Answer::Proved(proof) => Ok(proof),
            Answer::OutOfBudget(_) => Err(self.patience),
            Answer::Refuted(..) | Answer::Unknown | Answer::PastLimit(_) => Err(usize::MAX),
        }
    }

    /// What `check` finds at the latest.
    pub(super) fn replayed(&mut self, question: &Question, strength: Strength) -> Option<Proof> {
        let givens = question.givens();
        let query = self.query(&question.goal, &givens, strength, usize::MAX);
        let (proof, work) = self.prover.prove_afresh(self.builder, &query);
        self.spent += work / REPLAY_DISCOUNT;
        proof
    }

    /// `arith` with all its means, and nothing given.
    pub(super) fn ask_arith(&mut self, goal: &Sequent, work: usize) -> Answer {
        let mut query = self.query(goal, &[], Strength::Arith, work);
        query.diagnosis.counterexample = true;
        self.prover.prove(self.builder, query).answer
    }

    pub(super) fn used_by(&mut self, proof: Proof, question: &Question) -> Question {
        let steps = self.builder.steps_where(proof, |_| true);
        self.spent += steps.len();
        let drafts = || steps.iter().map(|&step| self.builder.draft(step));
        let holes: Set<u32> = drafts().filter_map(|draft| draft.hole).collect();
        let cited: Set<FactId> = drafts().filter_map(|draft| draft.rule.cited_fact()).collect();
        Question {
            goal: question.goal.clone(),
            buds: (0..)
                .zip(&question.buds)
                .filter(|(index, _)| holes.contains(index))
                .map(|(_, bud)| bud.clone())
                .collect(),
            facts: question.facts.iter().copied().filter(|own| cited.contains(&own.fact)).collect(),
        }
    }

    /// What the user cites, what the calls of a goal unfold by, and the assumptions and lemmas on those calls.
    pub(super) fn facts_for(&mut self, reading: &Reading) -> Vec<Citation> {
        let mut facts: Vec<FactId> = reading.facts.iter().copied().collect();
        for symbol in reading.met.iter().filter_map(Call::symbol).unique() {
            for case in self.theory.cases(symbol) {
                if let Ground::Given(fact) = case.ground {
                    facts.push(fact);
                }
            }
            facts.extend(self.builder.rule_lemmas(symbol));
        }
        facts.extend(&self.theory.other_assumptions);
        facts.extend(self.proved_lemmas().into_iter().filter(|&lemma| self.bears_on(lemma, reading)));
        self.cited.iter().copied().chain(facts.into_iter().map(Citation::from)).unique().collect()
    }

    /// The earlier theorems on the calls of a goal, the latest first.
    pub(super) fn theorems_for(&self, reading: &Reading) -> Vec<Citation> {
        let theorems = self.theorems.iter().rev().copied().filter(|&theorem| self.bears_on(theorem, reading));
        theorems.take(MOST_THEOREMS).map(Citation::from).collect()
    }

    fn bears_on(&self, fact: FactId, reading: &Reading) -> bool {
        let store = &self.builder.store;
        let mut calls =
            Call::all_in(store, &self.builder.fact(fact).statement.sequent().formulas().collect_vec());
        calls.retain(|call| call.symbol().is_some() || store.as_numeral(call.arguments[1]).is_none());
        let is_met = |call: &Call| reading.met.iter().any(|own| own.head == call.head);
        let is_near =
            |call: &Call| is_met(call) || call.symbol().is_none_or(|symbol| self.symbols.contains(&symbol));
        calls.iter().any(is_met) && calls.iter().all(is_near)
    }
}
