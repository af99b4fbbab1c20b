//! The search through the branches: depth first, and again with more depth for as long as that has cut one off.
//! Then it goes by chance.

use std::time::Instant;

use itertools::Itertools;

use super::branch::{Branch, Demand};
use super::candidate::Candidate;
use super::shapes::{at_random, by_constructors, by_truth};
use super::structure::{Fixed, Structure};
use super::unfolding::{Blocker, Choice, EVALUATION_STEPS, Unfolding};
use crate::derive::Builder;
use crate::limits::Budgets;
use crate::logic::{Body, Formula, FormulaKind as F, Logic, Name, Sequent, Store};
use crate::prover::{Answer, Calls, Prover, Query, Strength};
use crate::support::{Map, deep};

const FIRST_DEPTH: usize = 2;
const DEPTH_OF_A_DIVE: usize = 20;
/// Each of the work that is left.
const SHARE_OF_DEEPENING: usize = 2;
const SHARE_OF_A_DIVE: usize = 20;
/// Of the work that is left, for one call of `arith`.
const SHARE_OF_ARITH: usize = 2;
/// What a call of `arith` costs beyond the work that it counts.
const WORK_OF_A_CALL: usize = 50;

pub(crate) enum Finding {
    Found(Structure),
    /// Every branch has closed.
    Impossible,
    Unknown,
}

/// What has come of a branch.
pub(super) enum Ending {
    Model(Box<(Branch, Candidate)>),
    Closed,
    Open,
}

/// Tells whether a closed formula has a proof.
type Prove<'p> = &'p mut dyn FnMut(&mut Builder, Formula) -> bool;

pub(crate) struct Finder<'f> {
    pub(super) builder: &'f mut Builder,
    pub(super) prove: Prove<'f>,
    /// What `prove` has said.
    pub(super) claims: Map<Formula, bool>,
    /// The formulas that are to hold, and their parts.
    pub(super) stated: Vec<Formula>,
    prover: Prover,
    values: Calls,
    work_left: usize,
    deadline: Option<Instant>,
    most_depth: usize,
    /// Whether a branch has wanted more than that.
    has_cut_off: bool,
    is_diving: bool,
    /// It has a fixed seed, so that a script always gets the same models.
    random: fastrand::Rng,
}

/// Whether it is for `arith`: it has no quantifier, and its atoms compare numbers that no call hides.
fn is_numeric(store: &Store, formula: Formula, blockers: &Map<Body, Blocker>) -> bool {
    store.subformulas([formula]).into_iter().all(|part| {
        !matches!(store.formula(part), F::Forall(_) | F::Exists(_))
            && !blockers.contains_key(&Body::Formula(part))
    })
}

/// To choose it settles its part in every demand, where to choose a side of one demand would not.
fn first_open_truth(store: &Store, formula: Formula, blockers: &Map<Body, Blocker>) -> Option<Name> {
    store.subformulas([formula]).into_iter().find_map(|part| {
        if let Choice::Truth(variable) = blockers.get(&Body::Formula(part))?.choice {
            Some(variable)
        } else {
            None
        }
    })
}

impl<'f> Finder<'f> {
    pub(crate) fn new(
        builder: &'f mut Builder,
        prove: Prove<'f>,
        work: usize,
        deadline: Option<Instant>,
    ) -> Self {
        Finder {
            builder,
            prove,
            claims: Map::default(),
            stated: Vec::new(),
            prover: Prover::default(),
            values: Calls::default(),
            work_left: work,
            deadline,
            most_depth: FIRST_DEPTH,
            has_cut_off: false,
            is_diving: false,
            random: fastrand::Rng::with_seed(0),
        }
    }

    pub(crate) fn find(&mut self, formulas: &[Formula], fixed: Option<&Fixed>) -> Finding {
        self.stated = self.builder.store.subformulas(formulas.iter().copied());
        let root =
            Branch { demands: formulas.iter().copied().map(Demand::of).collect(), ..Branch::default() };
        let mut ending = self.within_share(SHARE_OF_DEEPENING, |finder| finder.deepen(&root, fixed));
        if matches!(ending, Ending::Open) && self.most_depth > FIRST_DEPTH {
            ending = self.dive(&root, fixed);
        }
        match ending {
            Ending::Model(found) => self.confirmed(formulas, &found.0, found.1),
            Ending::Closed => Finding::Impossible,
            Ending::Open => Finding::Unknown,
        }
    }

    fn deepen(&mut self, root: &Branch, fixed: Option<&Fixed>) -> Ending {
        self.most_depth = FIRST_DEPTH;
        self.is_diving = false;
        loop {
            self.has_cut_off = false;
            match self.explore(root.clone(), fixed) {
                Ending::Open if self.has_cut_off && !self.is_spent() => {
                    self.most_depth += self.most_depth / 2
                }
                ending @ (Ending::Model(_) | Ending::Closed | Ending::Open) => return ending,
            }
        }
    }

    /// Where data has many constructors, a model is often too deep to list all that is smaller, and yet not rare. So
    /// this takes a value at random at each split of data, again and again.
    fn dive(&mut self, root: &Branch, fixed: Option<&Fixed>) -> Ending {
        self.most_depth = DEPTH_OF_A_DIVE;
        self.is_diving = true;
        while !self.is_spent() {
            if let found @ Ending::Model(_) =
                self.within_share(SHARE_OF_A_DIVE, |finder| finder.explore(root.clone(), fixed))
            {
                return found;
            }
            self.spend(1);
        }
        Ending::Open
    }

    /// The formulas as they were given have the last word. One with a quantifier may have no value here.
    fn confirmed(&mut self, formulas: &[Formula], branch: &Branch, mut candidate: Candidate) -> Finding {
        let store = &mut self.builder.store;
        if formulas.iter().any(|&formula| candidate.truth(store, formula) == Some(false)) {
            return Finding::Unknown;
        }
        Finding::Found(candidate.structure(store, branch))
    }

    fn is_spent(&self) -> bool {
        self.work_left == 0 || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    fn spend(&mut self, work: usize) {
        self.work_left = self.work_left.saturating_sub(work);
    }

    /// Gives a search this part of the work that is left.
    pub(super) fn within_share<T>(&mut self, denominator: usize, search: impl FnOnce(&mut Self) -> T) -> T {
        let kept = self.work_left - self.work_left / denominator;
        self.work_left -= kept;
        let result = search(self);
        self.work_left += kept;
        result
    }

    pub(super) fn unfolding<'u>(
        &'u mut self,
        branch: &'u mut Branch,
        fixed: Option<&'u Fixed>,
    ) -> Unfolding<'u> {
        Unfolding::new(self.builder, branch, fixed, &mut self.values, &mut self.work_left)
    }

    pub(super) fn explore(&mut self, mut branch: Branch, fixed: Option<&Fixed>) -> Ending {
        let mut unfolding = self.unfolding(&mut branch, fixed);
        if !unfolding.settle() {
            return Ending::Closed;
        }
        let blockers = unfolding.blockers;
        self.spend(1 + branch.demands.len() + branch.calls.len());
        if self.is_spent() {
            return Ending::Open;
        }
        if let Err(ending) = self.choose_numbers(&mut branch, &blockers) {
            return ending;
        }
        let store = &mut self.builder.store;
        let Some(mut candidate) = Candidate::of(store, &branch, fixed) else { return Ending::Open };
        // The smallest leaves the fewest choices.
        let by_size = (0..branch.demands.len())
            .sorted_by_key(|&index| store.summary(branch.demands[index].formula).size);
        let (universals, others): (Vec<usize>, Vec<usize>) = by_size.partition(|&index| {
            matches!(store.formula(branch.demands[index].formula), F::Forall(_) | F::Exists(_))
        });
        let mut is_unmet = |&index: &usize| {
            candidate.truth(store, branch.demands[index].formula) != Some(branch.demands[index].truth)
        };
        let unmet = others.into_iter().find(&mut is_unmet);
        let universals =
            universals.into_iter().filter(|index| unmet.is_none() && is_unmet(index)).collect_vec();
        self.spend(candidate.steps / EVALUATION_STEPS);
        let alternatives = match unmet {
            Some(index) => self.split(&branch, index, &blockers, &mut candidate, fixed),
            None if !candidate.broken_congruences.is_empty() => {
                branch.demands.extend(candidate.broken_congruences.into_iter().map(Demand::of));
                Some(vec![branch])
            }
            None => match self.first_instance(&branch, &universals, &mut candidate, fixed) {
                Ok(()) => return Ending::Model(Box::new((branch, candidate))),
                Err(instantiated) => instantiated.map(|own| vec![*own]),
            },
        };
        alternatives.map_or(Ending::Open, |alternatives| self.explore_each(alternatives, fixed))
    }

    fn explore_each(&mut self, alternatives: Vec<Branch>, fixed: Option<&Fixed>) -> Ending {
        let mut whole = if self.is_diving { Ending::Open } else { Ending::Closed };
        for alternative in alternatives {
            match deep(|| self.explore(alternative, fixed)) {
                found @ Ending::Model(_) => return found,
                Ending::Closed => {}
                Ending::Open => whole = Ending::Open,
            }
        }
        whole
    }

    /// Keeps the numbers of the branch if they meet its demands on numbers, and else asks `arith` for others.
    fn choose_numbers(&mut self, branch: &mut Branch, blockers: &Map<Body, Blocker>) -> Result<(), Ending> {
        let store = &mut self.builder.store;
        let numeric =
            branch.demands.iter().filter(|demand| is_numeric(store, demand.formula, blockers)).collect_vec();
        let formulas = numeric.into_iter().map(|demand| demand.as_formula(store)).collect_vec();
        let mut present = Candidate::of_numbers(branch);
        if formulas.iter().all(|&formula| present.truth(store, formula) == Some(true)) {
            return Ok(());
        }
        let goal = Sequent::new(formulas, [Formula::FALSE]);
        let budgets = Budgets { search: self.work_left / SHARE_OF_ARITH, ..Budgets::default() };
        let mut query = Query::new(&goal, &[], Logic::Classical, Strength::Arith, budgets.for_search());
        query.diagnosis.counterexample = true;
        let outcome = self.prover.prove(self.builder, query);
        self.spend(WORK_OF_A_CALL + outcome.work);
        match outcome.answer {
            Answer::Refuted(point, _) => branch.numbers.extend(point),
            Answer::Proved(_) => return Err(Ending::Closed),
            Answer::Unknown | Answer::OutOfBudget(_) | Answer::PastLimit(_) => return Err(Ending::Open),
        }
        Ok(())
    }

    /// One step deeper, unless that is too deep.
    pub(super) fn deeper(&mut self, demand: Demand) -> Option<Demand> {
        self.has_cut_off |= demand.depth >= self.most_depth;
        (demand.depth < self.most_depth).then_some(Demand { depth: demand.depth + 1, ..demand })
    }

    /// Branches that leave out no way to meet a demand, if there is a choice to make.
    fn split(
        &mut self,
        branch: &Branch,
        index: usize,
        blockers: &Map<Body, Blocker>,
        candidate: &mut Candidate,
        fixed: Option<&Fixed>,
    ) -> Option<Vec<Branch>> {
        let demand = branch.demands[index];
        let either = |sides: [(Formula, bool); 2]| {
            Some(sides.map(|(side, truth)| branch.with_demand(index, demand.then(side, truth))).into())
        };
        if let Some(variable) = first_open_truth(&self.builder.store, demand.formula, blockers) {
            return Some(by_truth(&mut self.builder.store, branch, variable));
        }
        match self.builder.store.formula(demand.formula) {
            F::And(a, b) | F::Or(a, b) => return either([(a, demand.truth), (b, demand.truth)]),
            F::Implies(a, b) => return either([(a, false), (b, true)]),
            F::False | F::Equal(..) | F::Atom(..) | F::Forall(_) | F::Exists(_) => {}
        }
        let Blocker { choice, recurs } = *blockers.get(&Body::Formula(demand.formula))?;
        let demand = if recurs { self.deeper(demand)? } else { demand };
        let branch = branch.with_demand(index, demand);
        let store = &mut self.builder.store;
        match choice {
            Choice::None => None,
            Choice::Truth(variable) => Some(by_truth(store, &branch, variable)),
            Choice::Body(body) => Some(vec![branch.with_demand(index, demand.then(body, demand.truth))]),
            Choice::Constructor(variable) if self.is_diving => {
                Some(vec![at_random(store, branch, variable, fixed, &mut self.random)])
            }
            Choice::Constructor(variable) => Some(by_constructors(store, &branch, variable, fixed)),
            Choice::Condition(condition) => {
                let present = candidate.truth(store, condition).unwrap_or(true);
                let decided = |truth: bool| {
                    let mut branch = branch.clone();
                    branch.decisions.insert(condition, truth);
                    branch.demands.push(demand.then(condition, truth));
                    branch
                };
                Some([present, !present].map(decided).into())
            }
        }
    }
}
