//! Values at which a goal with types is false: found at random, made small, and confirmed by its definitions alone.

use dashu_int::UBig;
use itertools::Itertools;

use super::trials::{Supply, Trials};
use crate::diagnostic::Counterexample;
use crate::logic::{Bindings, Formula, Sequent, Sort, SortKind, Store, Symbol};
use crate::prover::{Call, Calls, Point, decoded, encoded, value_term};
use crate::search::interpretations::value_text;
use crate::search::model::Memory;
use crate::search::samples::is_made_up;
use crate::search::searcher::Searcher;
use crate::support::deep;

const LARGEST_SIZE: usize = 12;
const MOST_SHRINKING_STEPS: usize = 200;

impl Searcher<'_> {
    /// Takes all the work that is left, unless it finds one. Each round has other values, and gives the uninterpreted
    /// symbols other meanings.
    pub(super) fn counterexample_in_round(&mut self, goal: &Sequent, round: u64) -> Option<Counterexample> {
        if round == 0 || !self.symbols.iter().any(|&own| self.builder.store.is_uninterpreted(own)) {
            return self.random_counterexample(goal, round);
        }
        self.in_memory(Memory::with_seed(round), |searcher| {
            searcher.fill_pools();
            searcher.random_counterexample(goal, round)
        })
    }

    fn random_counterexample(&mut self, goal: &Sequent, round: u64) -> Option<Counterexample> {
        let mut trials = Trials::of(&self.builder.store, goal);
        trials.random.seed(round);
        let store = &self.builder.store;
        let sorts = goal.free(store).into_iter().map(|name| store.sort_of_name(name)).collect_vec();
        let count = if sorts.is_empty() { 1 } else { usize::MAX };
        let can_climb = sorts.iter().all(|&sort| store.has_equality_test(sort))
            && sorts.iter().any(|&sort| store.datatype_of(sort).is_some());
        if can_climb
            && round > 0
            && let Some(point) = self.within_share(2, |searcher| searcher.climb(goal, &mut trials.random))
        {
            let point = self.shrunk(goal, point);
            return self.confirmed_by_definitions(goal, &point);
        }
        for trial in 0..count {
            if self.is_spent() {
                break;
            }
            self.tidy_memory();
            let supply =
                if round == 0 { Supply::Pools(4 + trial) } else { Supply::Fresh(1 + trial % LARGEST_SIZE) };
            let Some(point) = self.next_point(&mut trials, supply) else { continue };
            if self.conclusion_holds(goal, &point) == Some(false) {
                let point = self.shrunk(goal, point);
                return self.confirmed_by_definitions(goal, &point);
            }
        }
        None
    }

    fn shrunk(&mut self, goal: &Sequent, mut point: Point) -> Point {
        let mut pending = self.smaller_points(&point);
        let mut steps = 0;
        while steps < MOST_SHRINKING_STEPS
            && let Some(other) = pending.pop()
        {
            if self.holds_at(goal, &other) == Some(false) {
                pending = self.smaller_points(&other);
                point = other;
                steps += 1;
            }
            self.tidy_memory_around(pending.iter_mut().chain([&mut point]));
        }
        point
    }

    /// The most promising last.
    fn smaller_points(&mut self, point: &Point) -> Vec<Point> {
        let mut points = Vec::new();
        for (index, (name, value)) in point.iter().enumerate() {
            for smaller in self.smaller_values(self.builder.store.sort_of_name(*name), value) {
                let mut other = point.clone();
                other[index].1 = smaller;
                points.push(other);
            }
        }
        points.reverse();
        points
    }

    /// A constant, a field of its own sort, or itself with one smaller field.
    fn smaller_values(&mut self, sort: Sort, value: &UBig) -> Vec<UBig> {
        let store = &self.builder.store;
        match store.sort_kind(sort) {
            SortKind::Function(..) => return Vec::new(),
            SortKind::Nat | SortKind::Int | SortKind::Parameter(_) | SortKind::Uninterpreted(_) => {
                let below =
                    [1u8, 2].into_iter().filter(|&step| *value >= step.into()).map(|step| value - step);
                return [UBig::ZERO, value / 2u8]
                    .into_iter()
                    .chain(below)
                    .filter(|own| own < value)
                    .collect();
            }
            SortKind::Data(..) => {}
        }
        let Some(Call(constructor, fields)) = decoded(&self.memory.calls, value) else { return Vec::new() };
        let (constructor, fields) = (*constructor, fields.clone());
        let sorts = store.argument_sorts(constructor).to_vec();
        let is_below = |own: Symbol| store.arity(own) == 0 && (!fields.is_empty() || own < constructor);
        let constants = store.constructors(sort).iter().copied().filter(|&own| is_below(own));
        let mut smaller =
            constants.map(|own| encoded(&mut self.memory.calls, Call(own, Default::default()))).collect_vec();
        smaller.extend(
            sorts.iter().zip(&fields).filter(|(own, _)| **own == sort).map(|(_, field)| field.clone()),
        );
        for (index, &own) in sorts.iter().enumerate() {
            for field in deep(|| self.smaller_values(own, &fields[index])) {
                let mut others = fields.clone();
                others[index] = field;
                smaller.push(encoded(&mut self.memory.calls, Call(constructor, others)));
            }
        }
        smaller
    }

    /// Evaluates the goal anew, with no closed form, and shows each value that was made up on the way. What has no
    /// value, as a `forall` has none, must have a proof.
    fn confirmed_by_definitions(&mut self, goal: &Sequent, point: &Point) -> Option<Counterexample> {
        let (unknown, shown) =
            self.in_a_model(|searcher| Some((searcher.left_to_prove(goal, point)?, searcher.shown(point))))??;
        unknown.into_iter().all(|claim| self.holds_in_every_model(claim)).then_some(shown)
    }

    /// What must hold for a goal to be false at a point, beyond what has a value there. `None` if it is true there.
    fn left_to_prove(&mut self, goal: &Sequent, point: &Point) -> Option<Vec<Formula>> {
        let hypotheses = goal.left().iter().map(|&own| (own, true));
        let mut claims = Vec::new();
        for (formula, wanted) in hypotheses.chain(goal.right().iter().map(|&own| (own, false))) {
            match self.truth(formula, point) {
                Some(truth) if truth == wanted => {}
                Some(_) => return None,
                None => {
                    let claim = if wanted { formula } else { self.builder.store.not(formula) };
                    claims.push(self.at_values(claim, point));
                }
            }
        }
        Some(claims)
    }

    /// A variable stays if no term has its value.
    fn at_values(&mut self, formula: Formula, point: &Point) -> Formula {
        let store = &mut self.builder.store;
        let mut values = Bindings::new();
        for (name, value) in point {
            let sort = store.sort_of_name(*name);
            let is_concrete = |own: Sort| store.is_number_sort(own) || store.datatype_of(own).is_some();
            if store.held_sorts([sort]).into_iter().all(is_concrete) {
                values.push((*name, value_term(store, &self.memory.calls, sort, value)));
            }
        }
        store.substitute(formula, &values)
    }

    fn shown(&mut self, point: &Point) -> Counterexample {
        let store = &mut self.builder.store;
        let calls = &self.memory.calls;
        let mut shown = Counterexample::new();
        let mut functions: Vec<(Sort, &UBig, String)> = Vec::new();
        for (name, value) in point {
            let sort = store.sort_of_name(*name);
            if store.application_of(sort).is_some() {
                functions.push((sort, value, store.text(*name).to_owned()));
            } else {
                shown.push((store.text(*name).to_owned(), text_of(store, calls, sort, value)));
            }
        }
        for (Call(symbol, arguments), value) in calls {
            let Some(value) = value else { continue };
            let sorts = store.argument_sorts(*symbol).to_vec();
            let is_applied = store.is_application(*symbol) && is_made_up(&arguments[0]);
            if !is_applied && !self.theory.may_mean_anything(store, *symbol) {
                continue;
            }
            let mut texts = sorts
                .iter()
                .zip(arguments)
                .map(|(&sort, own)| text_of(store, calls, sort, own))
                .collect_vec();
            let mut names =
                vec![if is_applied { texts.remove(0) } else { store.symbol_name(*symbol).to_owned() }];
            let is_meant = |(sort, own, _): &&(Sort, &UBig, String)| {
                is_applied && *sort == sorts[0] && **own == arguments[0]
            };
            if functions.iter().any(|own| is_meant(&own)) {
                names = functions.iter().filter(is_meant).map(|(_, _, name)| name.clone()).collect();
            }
            let result = if store.is_predicate(*symbol) {
                value_text(store, *symbol, value)
            } else {
                text_of(store, calls, store.result_sort(*symbol), value)
            };
            let brackets = if texts.is_empty() { String::new() } else { format!("({})", texts.join(", ")) };
            shown.extend(names.into_iter().map(|name| (name + &brackets, result.clone())));
        }
        shown
    }
}

/// A function that was made up shows as its number.
fn text_of(store: &mut Store, calls: &Calls, sort: Sort, value: &UBig) -> String {
    let term = value_term(store, calls, sort, value);
    store.show().term(term)
}
