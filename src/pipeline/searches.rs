//! Running the `search` steps of a document, each on its own and all at once.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

use itertools::Itertools;
use rayon::prelude::*;

use super::findings::Finding;
use super::input::Resolved;
use super::options::Options;
use crate::diagnostic::Error;
use crate::front::{Citation, Item, StatedStep, Target, needed_for, resting_on};
use crate::kernel::{Fact, FactId, Role};
use crate::logic::{Logic, Name, Store};
use crate::search::{Cited, Failure, Found, Task, search};
use crate::support::{Map, OrderedMap, Set, deep};

/// Is told how many searches have ended, and of how many.
pub(crate) type Progress<'p> = &'p (dyn Fn(usize, usize) + Sync);

/// The index of an item, and that of one of its steps.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct StepIndex {
    pub(super) item: usize,
    pub(super) step: usize,
}

/// Sets each flag that is set in `more`.
fn add_flags(flags: &mut [bool], more: Vec<bool>) {
    for (flag, is_set) in flags.iter_mut().zip(more) {
        *flag |= is_set;
    }
}

fn fact(store: &Store, item: &Item) -> Fact {
    Fact {
        name: store.text(item.name).to_owned(),
        is_built_in: false,
        role: if item.is_assumption() { Role::Assumption } else { Role::Theorem },
        logic: item.logic,
        statement: item.statement.clone(),
        symbols: Vec::new(),
        assumptions: Vec::new(),
    }
}

fn is_unfinished(store: &Store, item: &Item) -> bool {
    item.steps
        .iter()
        .any(|step| step.fault.is_some() || step.rule.name().is_some_and(|rule| store.text(rule) == "sorry"))
}

impl Resolved {
    /// Puts what it finds in the place of each step, or else why it finds nothing.
    pub(super) fn search(&mut self, options: &Options, progress: Progress) -> Result<Vec<Finding>, Error> {
        self.check_recursions(&options.budgets)?;
        let open = self.open_steps();
        if open.is_empty() {
            return Ok(Vec::new());
        }
        let deadline = options.search_timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        let mut outcomes: OrderedMap<StepIndex, Result<Found, Failure>> = OrderedMap::default();
        // A search takes the earlier theorems for granted. If it has used one that fails, it runs again.
        loop {
            let is_dropped = self.dropped(&outcomes);
            outcomes.retain(|&step, outcome| self.used(step, outcome).iter().all(|&item| !is_dropped[item]));
            let is_wanted = self.wanted(options, &outcomes);
            let pending = open
                .iter()
                .copied()
                .filter(|step| is_wanted[step.item] && !outcomes.contains_key(step))
                .collect_vec();
            if pending.is_empty() {
                outcomes.sort_keys();
                return self.take_in(outcomes);
            }
            let ended = AtomicUsize::new(outcomes.len());
            let total = outcomes.len() + pending.len();
            progress(outcomes.len(), total);
            let run = |&step: &StepIndex| {
                let outcome = deep(|| self.search_at(step, &is_dropped, options, deadline));
                progress(ended.fetch_add(1, Ordering::Relaxed) + 1, total);
                (step, outcome)
            };
            outcomes.extend(pending.par_iter().with_max_len(1).map(run).collect::<Vec<_>>());
        }
    }

    pub(super) fn step(&self, StepIndex { item, step }: StepIndex) -> &StatedStep {
        &self.document.items[item].steps[step]
    }

    /// A step with a faulty citation is left to the check, which says what is wrong.
    fn open_steps(&self) -> Vec<StepIndex> {
        let items = &self.document.items;
        let all = items
            .iter()
            .enumerate()
            .flat_map(|(item, own)| (0..own.steps.len()).map(move |step| StepIndex { item, step }));
        let store = &self.builder.store;
        let rules = || {
            store.symbols().filter_map(|symbol| store.introductions(symbol)).flatten().map(|rule| rule.name)
        };
        let is_known = |citation: &Citation| match citation.target {
            _ if citation.replacements.is_some() => false,
            Target::Outside(name) => items.iter().map(|item| item.name).chain(rules()).contains(&name),
            Target::Step(_) => true,
        };
        let is_plain = |&index: &StepIndex| self.step(index).citations.iter().all(is_known);
        all.filter(|&index| self.step(index).search_span(&self.builder.store).is_some())
            .filter(is_plain)
            .collect()
    }

    /// The items that a proof cites, and that its step does not.
    fn used(&self, step: StepIndex, outcome: &Result<Found, Failure>) -> Vec<usize> {
        let Ok(found) = outcome else { return Vec::new() };
        let scripts = found.lemmas.values().chain([&found.goal]).map(|written| &written.script);
        let cited: Set<&Cited> = scripts.flat_map(|script| script.citations()).collect();
        let is_stated = |name: Name| {
            self.step(step)
                .citations
                .iter()
                .any(|own| matches!(own.target, Target::Outside(other) if other == name))
        };
        let is_used = |item: &Item| {
            cited.contains(&Cited::Named(self.builder.store.text(item.name).to_owned()))
                && !is_stated(item.name)
        };
        self.document.items.iter().positions(is_used).collect()
    }

    /// For each item, whether it is known to have no proof.
    fn dropped(&self, outcomes: &OrderedMap<StepIndex, Result<Found, Failure>>) -> Vec<bool> {
        let items = &self.document.items;
        let failed = outcomes.iter().filter(|(_, outcome)| outcome.is_err()).map(|(index, _)| index.item);
        let unfinished = items.iter().positions(|item| is_unfinished(&self.builder.store, item));
        let mut is_dropped = vec![false; items.len()];
        for base in failed.chain(unfinished) {
            add_flags(&mut is_dropped, resting_on(items, base));
        }
        is_dropped
    }

    /// For each item, whether the theorem that is asked for needs it, as far as is known.
    fn wanted(
        &self,
        options: &Options,
        outcomes: &OrderedMap<StepIndex, Result<Found, Failure>>,
    ) -> Vec<bool> {
        let items = &self.document.items;
        let Some(name) = &options.theorem else { return vec![true; items.len()] };
        let asked = items.iter().position(|item| self.builder.store.text(item.name) == name);
        let mut is_wanted = vec![false; items.len()];
        for item in outcomes.iter().flat_map(|(&step, outcome)| self.used(step, outcome)).chain(asked) {
            add_flags(&mut is_wanted, needed_for(items, item));
        }
        is_wanted
    }

    fn search_at(
        &self,
        index: StepIndex,
        is_dropped: &[bool],
        options: &Options,
        deadline: Option<Instant>,
    ) -> Result<Found, Failure> {
        let items = &self.document.items;
        let theorem = &items[index.item];
        let step = self.step(index);
        let mut builder = self.builder.clone();
        let is_circular = resting_on(items, index.item);
        let mut by_name: Map<Name, FactId> = Map::default();
        let mut facts = Vec::new();
        for (position, item) in items.iter().enumerate() {
            let id = builder.declare(fact(&builder.store, item));
            by_name.insert(item.name, id);
            let has_its_logic = item.logic == Logic::Intuitionistic || theorem.logic == Logic::Classical;
            if position < index.item && has_its_logic && !is_dropped[position] && !is_circular[position] {
                facts.push(id);
            }
        }
        let mut goal = step.sequent.clone();
        let mut cited = Vec::new();
        for citation in &step.citations {
            match citation.target {
                Target::Outside(name) => {
                    cited.extend(by_name.get(&name).map(|&fact| (fact, citation.substitution)))
                }
                Target::Step(other) => {
                    let premise =
                        builder.store.instance(&theorem.steps[other as usize].sequent, citation.substitution);
                    let own = premise
                        .left()
                        .iter()
                        .copied()
                        .filter(|&formula| !step.sequent.assumes(formula))
                        .collect_vec();
                    goal = goal.with_hypotheses([builder.as_formula(&own, premise.right())]);
                }
            }
        }
        let name = self.builder.store.text(theorem.name);
        search(
            builder,
            &Task {
                name,
                goal: &goal,
                logic: theorem.logic,
                facts: &facts,
                cited: &cited,
                budgets: &options.budgets,
                deadline,
            },
        )
    }
}
