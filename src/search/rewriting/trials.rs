//! Trying a sequent at values of any sort. A variable gets another value while a hypothesis on it fails.

use dashu_int::ops::Abs;
use dashu_int::{IBig, UBig};
use fastrand::Rng;
use itertools::Itertools;

use super::formulas::negated;
use crate::logic::{Formula, FormulaKind, Name, Sequent, Sort, Store, Term};
use crate::prover::{Call, Calls, Point, code_of, decided_by, decoded, encoded};
use crate::search::model::Memory;
use crate::search::samples::Samples;
use crate::search::searcher::Searcher;
use crate::support::deep;

/// A guess has passed at so many points, or when so many have been tried.
pub(super) const ENOUGH: usize = 100;
const MOST_TRIALS: usize = 300;
const WORK_FOR_FURTHER_TESTS: usize = 5_000;
const FEW_TRIALS: usize = 20;
/// Below this many points at which its hypotheses hold, a guess says too little.
const LEAST_SUPPORT: usize = 4;
const SMALL_NUMBER: u8 = 4;
const TRIES_FOR_A_VARIABLE: usize = 8;
const ODDS_OF_A_LEAST_VALUE: u8 = 8;

/// One variable, and the hypotheses that have all their values with it.
struct Stage {
    variable: Name,
    /// What one of those says that it is.
    value: Option<Solution>,
    hypotheses: Vec<Formula>,
}

#[derive(Clone, Copy)]
enum Solution {
    Whole(Term),
    /// The field at this place, as in `split(xs) = pair(ys, zs)`.
    Field(Term, usize),
}

/// Where values come from.
#[derive(Clone, Copy)]
pub(super) enum Supply {
    /// So many of the first of each pool.
    Pools(usize),
    /// New ones, up to this size.
    Fresh(usize),
}

pub(super) struct Trials {
    stages: Vec<Stage>,
    /// The hypotheses without variables.
    closed: Vec<Formula>,
    /// A statement often turns false near a number that it names.
    landmarks: Vec<IBig>,
    pub(super) random: Rng,
}

fn value_for(store: &Store, variable: Name, hypothesis: Formula) -> Option<Solution> {
    let FormulaKind::Equal(left, right) = store.formula(hypothesis) else { return None };
    let is_it = |term: Term| store.as_variable(term) == Some(variable);
    let solution = |(side, value): (Term, Term)| match store.constructor_of(side) {
        _ if store.free_in_term(value).contains(&variable) => None,
        Some(_) => Some(Solution::Field(value, store.operands(side).into_iter().position(is_it)?)),
        None => is_it(side).then_some(Solution::Whole(value)),
    };
    [(left, right), (right, left)].into_iter().find_map(solution)
}

/// A value that has its number among some calls, with that among others.
fn copied(store: &Store, from: &Calls, to: &mut Calls, sort: Sort, value: &UBig) -> UBig {
    let is_made = store.datatype_of(sort).is_some() || store.application_of(sort).is_some();
    let Some(Call(symbol, parts)) = decoded(from, value).filter(|_| is_made) else { return value.clone() };
    let parts = store.argument_sorts(*symbol).iter().zip(parts);
    let parts = parts.map(|(&sort, part)| deep(|| copied(store, from, to, sort, part))).collect();
    encoded(to, Call(*symbol, parts))
}

impl Trials {
    pub(super) fn new(store: &Store, variables: &[Name], hypotheses: &[Formula]) -> Trials {
        let is_solved = |name: Name| hypotheses.iter().any(|&own| value_for(store, name, own).is_some());
        let in_hypotheses = hypotheses.iter().flat_map(|&own| store.free(own)).copied();
        let ordered = in_hypotheses.sorted_by_key(|&name| is_solved(name)).chain(variables.iter().copied());
        let mut stages: Vec<Stage> = ordered
            .unique()
            .map(|variable| Stage { variable, value: None, hypotheses: Vec::new() })
            .collect();
        let mut closed = Vec::new();
        for &hypothesis in hypotheses {
            for index in 0..stages.len() {
                let is_known = |name: &Name| stages[..index].iter().any(|earlier| earlier.variable == *name);
                let is_ready = |&(Solution::Whole(term) | Solution::Field(term, _)): &Solution| {
                    store.free_in_term(term).iter().all(is_known)
                };
                let solution = value_for(store, stages[index].variable, hypothesis).filter(is_ready);
                stages[index].value = stages[index].value.or(solution);
            }
            match stages.iter_mut().rfind(|stage| store.is_free(stage.variable, hypothesis)) {
                Some(stage) => stage.hypotheses.push(hypothesis),
                None => closed.push(hypothesis),
            }
        }
        Trials { stages, closed, landmarks: Vec::new(), random: Rng::with_seed(0) }
    }

    pub(super) fn of(store: &Store, sequent: &Sequent) -> Trials {
        let numbers =
            store.terms_in(sequent.formulas()).into_iter().filter_map(|term| store.as_constant(term));
        let landmarks = numbers.filter(|number| number.clone().abs() > SMALL_NUMBER.into()).collect();
        Trials { landmarks, ..Trials::new(store, &sequent.free(store), sequent.left()) }
    }
}

impl Searcher<'_> {
    /// One at which the hypotheses hold, if this trial finds any.
    pub(super) fn next_point(&mut self, trials: &mut Trials, supply: Supply) -> Option<Point> {
        let Trials { stages, closed, landmarks, random } = trials;
        let mut point = Point::new();
        self.spent += 1;
        if !closed.iter().all(|&own| self.truth(own, &point) == Some(true)) {
            return None;
        }
        for stage in stages {
            let tries = if stage.value.is_some() { 1 } else { TRIES_FOR_A_VARIABLE };
            let earlier = point.len();
            let is_found = (0..tries).any(|_| {
                point.truncate(earlier);
                let value = match stage.value {
                    Some(Solution::Whole(term)) => self.value(term, &point),
                    Some(Solution::Field(term, place)) => self.field_of(term, place, stage.variable, &point),
                    None if !landmarks.is_empty()
                        && random.u8(..3) == 0
                        && let Some(value) = self.near(landmarks, stage.variable, random) =>
                    {
                        Some(value)
                    }
                    None => Some(self.some_value(stage.variable, &point, supply, random)),
                };
                let Some(value) = value else { return false };
                point.push((stage.variable, value));
                stage.hypotheses.iter().all(|&own| self.truth(own, &point) == Some(true))
            });
            if !is_found {
                return None;
            }
        }
        Some(point)
    }

    /// That of another constructor serves too if it has the sort, as the hypothesis then fails.
    fn field_of(&mut self, term: Term, place: usize, variable: Name, point: &Point) -> Option<UBig> {
        let whole = self.value(term, point)?;
        let Call(constructor, fields) = decoded(&self.memory.calls, &whole)?;
        let store = &self.builder.store;
        let has_its_sort =
            store.argument_sorts(*constructor).get(place) == Some(&store.sort_of_name(variable));
        has_its_sort.then(|| fields[place].clone())
    }

    fn near(&self, landmarks: &[IBig], variable: Name, random: &mut Rng) -> Option<UBig> {
        let number = &landmarks[random.u32(..landmarks.len() as u32) as usize] + random.i32(-2..=4);
        match self.builder.store.sort_of_name(variable) {
            Sort::NAT => number.try_into().ok(),
            sort => self.builder.store.is_int(sort).then(|| code_of(number)),
        }
    }

    /// Now and then that of an earlier variable, as equal values are rare by chance.
    fn some_value(&mut self, variable: Name, point: &Point, supply: Supply, random: &mut Rng) -> UBig {
        let store = &self.builder.store;
        let sort = store.sort_of_name(variable);
        let earlier =
            point.get(random.u32(..8) as usize).filter(|(name, _)| store.sort_of_name(*name) == sort);
        let Memory { samples, calls, .. } = &mut self.memory;
        match (earlier, supply) {
            (Some((_, value)), _) => value.clone(),
            (None, Supply::Pools(count)) => {
                // Many a guess fails only where one value is the least and another is not small.
                let count = if random.u8(..ODDS_OF_A_LEAST_VALUE) == 0 { 1 } else { count };
                let pool = samples.pool(store, calls, sort);
                pool[random.u32(..count.min(pool.len()) as u32) as usize].clone()
            }
            (None, Supply::Fresh(largest)) => {
                let size = random.u32(..=largest as u32) as usize;
                self.spent += size;
                samples.random_value(store, calls, sort, size, random)
            }
        }
    }

    pub(super) fn conclusion_holds(&mut self, sequent: &Sequent, point: &Point) -> Option<bool> {
        decided_by(true, sequent.right().iter().map(|&formula| self.truth(formula, point)))
    }

    /// At how many points its hypotheses and its conclusion hold. `None` if only the hypotheses do at one.
    pub(super) fn points_in_favour(&mut self, sequent: &Sequent) -> Option<usize> {
        if let Some(&known) = self.rewriting.tested.get(sequent) {
            return known;
        }
        // An equation seldom holds by chance, but a trial can make it hold.
        let store = &self.builder.store;
        let denied = sequent.right().iter().exactly_one().ok().and_then(|&own| negated(store, own));
        let absurd = denied.map(|atom| Sequent::new(sequent.left().iter().copied().chain([atom]), []));
        let count = self
            .count_points(sequent, MOST_TRIALS)
            .filter(|_| absurd.is_none_or(|own| self.count_points(&own, MOST_TRIALS).is_some()));
        self.rewriting.tested.insert(sequent.clone(), count);
        count
    }

    /// For a guess that has passed, before much work goes into it.
    pub(super) fn fails_further_tests(&mut self, sequent: &Sequent) -> bool {
        self.tidy_memory();
        let mut trials = Trials::of(&self.builder.store, sequent);
        trials.random.seed(1);
        self.within(WORK_FOR_FURTHER_TESTS, |searcher| {
            (0..MOST_TRIALS).any(|trial| {
                let supply = if trial % 2 == 0 { Supply::Fresh(2 + trial % 5) } else { Supply::Pools(40) };
                let point = if searcher.is_spent() { None } else { searcher.next_point(&mut trials, supply) };
                point.is_some_and(|point| searcher.conclusion_holds(sequent, &point) == Some(false))
            })
        })
    }

    /// For a claim that will be proved or dropped right away.
    pub(super) fn fails_at_once(&mut self, sequent: &Sequent) -> bool {
        if let Some(&known) = self.rewriting.briefly_tested.get(sequent) {
            return known;
        }
        let fails = self.count_points(sequent, FEW_TRIALS).is_none();
        self.rewriting.briefly_tested.insert(sequent.clone(), fails);
        fails
    }

    fn count_points(&mut self, sequent: &Sequent, most_trials: usize) -> Option<usize> {
        self.tidy_memory();
        let mut trials = Trials::of(&self.builder.store, sequent);
        if trials.stages.is_empty() {
            return self.holds_at(sequent, &Point::new()).map_or(Some(0), |holds| holds.then_some(ENOUGH));
        }
        let (mut passed, mut unknown) = (0, 0);
        for trial in 0..most_trials {
            if trial == 4 * FEW_TRIALS && passed + unknown == 0 {
                break;
            }
            let Some(point) = self.next_point(
                &mut trials,
                Supply::Pools(if trial % 2 == 0 { 3 + trial / 8 } else { 6 + 5 * trial }),
            ) else {
                continue;
            };
            match self.conclusion_holds(sequent, &point) {
                Some(false) => return None,
                Some(true) => passed += 1,
                None => unknown += 1,
            }
            if passed + 4 * unknown >= ENOUGH {
                break;
            }
        }
        Some(passed)
    }

    pub(super) fn passes_tests(&mut self, sequent: &Sequent) -> bool {
        self.points_in_favour(sequent).is_some_and(|count| count >= LEAST_SUPPORT)
    }

    /// For where no value of a datatype is at hand.
    pub(super) fn tidy_memory(&mut self) {
        self.tidy_memory_around([]);
    }

    /// The values in some points get their new numbers.
    pub(super) fn tidy_memory_around<'p>(&mut self, points: impl IntoIterator<Item = &'p mut Point>) {
        if !self.memory.is_full() {
            return;
        }
        let old = std::mem::take(&mut self.memory.calls);
        self.memory.samples = Samples::default();
        self.rewriting.banks.clear();
        self.fill_pools();
        let store = &self.builder.store;
        for (name, value) in points.into_iter().flatten() {
            *value = copied(store, &old, &mut self.memory.calls, store.sort_of_name(*name), value);
        }
    }

    /// An uninterpreted symbol takes its values from a pool.
    pub(super) fn fill_pools(&mut self) {
        let store = &self.builder.store;
        for &symbol in &self.symbols {
            if store.is_uninterpreted(symbol) || store.is_application(symbol) {
                self.memory.samples.pool(store, &mut self.memory.calls, store.result_sort(symbol));
            }
        }
    }
}
