//! Running the `search` steps of a document, each on its own and all at once.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

use itertools::Itertools;
use rayon::prelude::*;

use super::options::Options;
use super::resolved::Resolved;
use crate::derive::Builder;
use crate::front::{Author, Citation, Citations, Item, StatedStep, Target};
use crate::kernel::{Fact, FactId, Role};
use crate::limits::Budgets;
use crate::logic::{Logic, Name, Sequent, Statement, Store, Substitution};
use crate::search::{Failure, Found, Precedents, Statistics, Task, search};
use crate::support::{OrderedMap, Set, deep};

/// Is told how many searches have ended, and of how many.
pub(crate) type Progress<'p> = &'p (dyn Fn(usize, usize) + Sync);

type Outcome = (Result<Found, Failure>, Statistics);
pub(super) type Outcomes = OrderedMap<StepIndex, Outcome>;

/// The index of an item, and that of one of its steps.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct StepIndex {
    pub(super) item: usize,
    pub(super) step: usize,
}

/// What all searches of a document start from.
struct Searches<'s> {
    resolved: &'s Resolved,
    options: &'s Options,
    citations: Citations,
    /// The places of the theorems that some recursion needs in order to end.
    grounds: Set<usize>,
    deadline: Option<Instant>,
    /// With a fact for each item.
    builder: Builder,
    /// By the place of their items, so in the order of their ids too.
    facts: Vec<FactId>,
    /// The places of the assumptions.
    assumptions: Vec<usize>,
    precedents: Precedents,
    all_assumptions: Precedents,
    /// Copies of the builder that no search is using. Each search rolls its own back, so it costs no copy.
    idle: Mutex<Vec<Builder>>,
}

/// A search for a claim that no step states, under no assumption.
pub(super) struct LoneClaim<'c> {
    pub(super) name: &'c str,
    pub(super) logic: Logic,
    /// Those that it may use.
    pub(super) theorems: &'c [&'c Item],
    pub(super) budgets: &'c Budgets,
    pub(super) deadline: Option<Instant>,
}

impl LoneClaim<'_> {
    pub(super) fn search(&self, builder: &mut Builder, claim: &Sequent) -> Result<Found, Failure> {
        let mark = builder.mark();
        let mut precedents = Precedents::default();
        for theorem in self.theorems {
            let fact = builder.declare(fact(&builder.store, theorem, Role::Theorem));
            precedents.add(builder, fact);
        }
        let statement = Statement::of_formulas(&mut builder.store, claim.left(), claim.right());
        let own = Fact::new(self.name.to_owned(), Role::Lemma, self.logic, statement);
        let task = Task {
            name: self.name,
            goal: claim,
            logic: self.logic,
            assumptions: &[],
            precedents: &precedents,
            all_assumptions: &Precedents::default(),
            theorem: builder.declare(own),
            may_use: &|_: FactId| true,
            symbols_before: 0,
            cited: &[],
            budgets: self.budgets,
            deadline: self.deadline,
        };
        let (outcome, _) = search(builder, &task);
        builder.roll_back(mark);
        outcome
    }
}

fn fact(store: &Store, item: &Item, role: Role) -> Fact {
    Fact::new(store.text(item.name).to_owned(), role, item.logic, item.statement.clone())
}

pub(super) fn is_unfinished(store: &Store, item: &Item) -> bool {
    item.steps
        .iter()
        .any(|step| step.fault.is_some() || step.rule.name().is_some_and(|rule| store.text(rule) == "sorry"))
}

impl Resolved {
    /// The outcomes are in the order of the document.
    pub(super) fn run_searches(&self, options: &Options, progress: Progress) -> Outcomes {
        let open = self.open_steps();
        if open.is_empty() { Outcomes::default() } else { Searches::new(self, options).run(&open, progress) }
    }

    pub(super) fn step(&self, StepIndex { item, step }: StepIndex) -> &StatedStep {
        &self.document.items[item].steps[step]
    }

    /// A step with a faulty citation is left to the check, which says what is wrong.
    pub(super) fn open_steps(&self) -> Vec<StepIndex> {
        let items = &self.document.items;
        let store = &self.builder.store;
        let all = items
            .iter()
            .enumerate()
            .filter(|(_, own)| own.author != Author::Certificate)
            .flat_map(|(item, own)| (0..own.steps.len()).map(move |step| StepIndex { item, step }));
        let mut open = all.filter(|&index| self.step(index).search_span(store).is_some()).collect_vec();
        if open.is_empty() {
            return open;
        }
        let rules = store.rule_names().map(|(name, _)| name);
        let names: Set<Name> = items.iter().map(|item| item.name).chain(rules).collect();
        let is_known = |citation: &Citation| match citation.target {
            _ if citation.replacements.is_some() => false,
            Target::Outside(name) => names.contains(&name),
            Target::Step(_) => true,
        };
        open.retain(|&index| self.step(index).citations.iter().all(is_known));
        open
    }
}

impl<'s> Searches<'s> {
    fn new(resolved: &'s Resolved, options: &'s Options) -> Searches<'s> {
        let deadline = options.search_timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        let items = &resolved.document.items;
        let mut builder = resolved.builder.clone();
        let is_assumed = |item: &Item| item.is_assumption() && !resolved.granted.contains(&item.name);
        let declare = |item: &Item| {
            let role = if is_assumed(item) { Role::Assumption } else { Role::Theorem };
            builder.declare(fact(&builder.store, item, role))
        };
        let facts = items.iter().map(declare).collect_vec();
        let mut precedents = Precedents::default();
        let mut all_assumptions = Precedents::default();
        for (&fact, item) in facts.iter().zip(items) {
            let index = if is_assumed(item) { &mut all_assumptions } else { &mut precedents };
            index.add(&builder, fact);
        }
        // A builder cannot take these back.
        for symbol in builder.store.symbols() {
            builder.rule_lemmas(symbol);
        }
        let citations = Citations::of(items);
        Searches {
            resolved,
            options,
            grounds: resolved.grounds_of_recursions(&citations),
            citations,
            deadline,
            builder,
            facts,
            assumptions: items.iter().positions(is_assumed).collect(),
            precedents,
            all_assumptions,
            idle: Mutex::default(),
        }
    }

    /// A search takes the earlier theorems for granted. If it has used one that fails, it runs again.
    fn run(&self, open: &[StepIndex], progress: Progress) -> Outcomes {
        let mut outcomes = Outcomes::default();
        loop {
            let dropped = self.dropped(&outcomes);
            outcomes
                .retain(|&step, outcome| !self.used(step, outcome).iter().any(|item| dropped.contains(item)));
            let wanted = self.wanted(&outcomes);
            let is_wanted =
                |step: &StepIndex| wanted.as_ref().is_none_or(|wanted| wanted.contains(&step.item));
            let pending = open.iter().copied().filter(|step| is_wanted(step) && !outcomes.contains_key(step));
            let pending = pending.collect_vec();
            if pending.is_empty() {
                outcomes.sort_keys();
                return outcomes;
            }
            let ended = AtomicUsize::new(outcomes.len());
            let total = outcomes.len() + pending.len();
            progress(outcomes.len(), total);
            let run = |&step: &StepIndex| {
                let outcome = deep(|| self.search_in_a_copy(step, &dropped));
                progress(ended.fetch_add(1, Ordering::Relaxed) + 1, total);
                (step, outcome)
            };
            outcomes.extend(pending.par_iter().with_max_len(1).map(run).collect::<Vec<_>>());
        }
    }

    fn place_of(&self, name: &str) -> Option<usize> {
        self.citations.place_of(self.builder.store.find_name(name)?)
    }

    /// The items that a proof cites, and that its step does not.
    fn used(&self, step: StepIndex, outcome: &Outcome) -> Vec<usize> {
        let (Ok(found), _) = outcome else { return Vec::new() };
        let stated = self.cited_items(self.resolved.step(step)).map(|(item, _)| item).collect_vec();
        let theorems = found.lemmas.values().chain([&found.goal]);
        let cited =
            theorems.flat_map(|own| own.step.justification.labels()).filter_map(|label| self.place_of(label));
        cited.filter(|item| !stated.contains(item)).collect()
    }

    fn cited_items(&self, step: &StatedStep) -> impl Iterator<Item = (usize, Substitution)> {
        step.citations.iter().filter_map(|citation| match citation.target {
            Target::Outside(name) => Some((self.citations.place_of(name)?, citation.substitution)),
            Target::Step(_) => None,
        })
    }

    /// The items that are known to have no proof.
    fn dropped(&self, outcomes: &Outcomes) -> Set<usize> {
        let failed =
            outcomes.iter().filter(|(_, (outcome, _))| outcome.is_err()).map(|(index, _)| index.item);
        let items = self.resolved.document.items.iter();
        self.citations
            .resting_on(failed.chain(items.positions(|item| is_unfinished(&self.builder.store, item))))
    }

    /// The items that the theorem which is asked for needs, as far as is known. `None` if all are asked for.
    fn wanted(&self, outcomes: &Outcomes) -> Option<Set<usize>> {
        let asked = self.place_of(self.options.theorem.as_ref()?);
        let used = outcomes.iter().flat_map(|(&step, outcome)| self.used(step, outcome));
        Some(self.citations.needed_for(used.chain(asked).chain(self.grounds.iter().copied())))
    }

    fn search_in_a_copy(&self, index: StepIndex, dropped: &Set<usize>) -> Outcome {
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return (Err(Failure::OutOfTime { lemma: None }), Statistics::default());
        }
        let idle = || self.idle.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
        let copy = idle().pop();
        let mut builder = copy.unwrap_or_else(|| self.builder.clone());
        let mark = builder.mark();
        let outcome = self.search_at(&mut builder, index, dropped);
        builder.roll_back(mark);
        idle().push(builder);
        outcome
    }

    fn search_at(&self, builder: &mut Builder, index: StepIndex, dropped: &Set<usize>) -> Outcome {
        let items = &self.resolved.document.items;
        let theorem = &items[index.item];
        let cited = self.cited_items(self.resolved.step(index)).collect_vec();
        let has_its_logic = |item: usize| theorem.logic.includes(items[item].logic);
        let circular = self.citations.earlier_resting_on(index.item);
        let may_use = |fact: FactId| {
            let item = fact.index() - self.facts[0].index();
            has_its_logic(item) && !dropped.contains(&item) && !circular.contains(&item)
        };
        let is_later = |item: &usize| *item > index.item;
        let behind_cited = if self.assumptions.last().is_some_and(is_later) {
            self.citations.needed_for(cited.iter().map(|&(item, _)| item))
        } else {
            Set::default()
        };
        let is_granted =
            |&item: &usize| item < index.item && has_its_logic(item) || behind_cited.contains(&item);
        let assumptions = self.assumptions.iter().copied().filter(is_granted).map(|item| self.facts[item]);
        // Such a proof must not bring in the recursion that it is to show to end.
        let may_be_a_ground = self.grounds.iter().any(|&ground| index.item <= ground);
        let task = Task {
            name: self.builder.store.text(theorem.name),
            goal: &self.goal(builder, index),
            logic: theorem.logic,
            assumptions: &assumptions.collect_vec(),
            precedents: &self.precedents,
            all_assumptions: &self.all_assumptions,
            theorem: self.facts[index.item],
            may_use: &may_use,
            symbols_before: if may_be_a_ground { 0 } else { theorem.symbols_before },
            cited: &cited.iter().map(|&(item, substitution)| (self.facts[item], substitution)).collect_vec(),
            budgets: &self.options.budgets,
            deadline: self.deadline,
        };
        search(builder, &task)
    }

    /// The sequent of a step, with each step that it cites as a hypothesis.
    fn goal(&self, builder: &mut Builder, index: StepIndex) -> Sequent {
        let step = self.resolved.step(index);
        let mut goal = step.sequent.clone();
        for citation in &step.citations {
            let Target::Step(other) = citation.target else { continue };
            let cited = self.resolved.step(StepIndex { step: other as usize, ..index });
            let premise = builder.store.instance(&cited.sequent, citation.substitution);
            let own = premise
                .left()
                .iter()
                .copied()
                .filter(|&formula| !step.sequent.assumes(formula))
                .collect_vec();
            goal = goal.with_hypotheses([builder.as_formula(&own, premise.right())]);
        }
        goal
    }
}
