//! Counterexamples that chance would not meet: values change a little at a time, and a change stays unless it takes the
//! goal further from being false.

use dashu_int::UBig;
use fastrand::Rng;
use itertools::Itertools;

use super::state::Climb;
use crate::logic::{Name, Sequent, Sort};
use crate::prover::{Call, Point, decoded, encoded, value_term};
use crate::search::searcher::Searcher;
use crate::support::deep;

/// So many changes without a gain end a climb.
const PATIENCE: usize = 600;
const LARGEST_VALUE: usize = 400;
const SMALL_VALUES: usize = 6;

impl Searcher<'_> {
    /// Goes on from where it was, with all the work that is left. No variable may be a function.
    pub(super) fn climb(&mut self, goal: &Sequent, random: &mut Rng) -> Option<Point> {
        self.tidy_memory();
        let variables = goal.free(&self.builder.store);
        let Climb { values, mut changes_without_gain } = std::mem::take(&mut self.rewriting.climb);
        let known: Option<Point> =
            values.iter().map(|&(name, term)| Some((name, self.value(term, &Point::new())?))).collect();
        let mut point = match known.filter(|own| !own.is_empty() && changes_without_gain < PATIENCE) {
            Some(point) => point,
            None => {
                changes_without_gain = 0;
                variables
                    .iter()
                    .map(|&name| (name, self.small_value(self.builder.store.sort_of_name(name), random)))
                    .collect()
            }
        };
        let mut distance = self.distance(goal, &point);
        while distance > 0 && !self.is_spent() && !self.memory.is_full() && changes_without_gain < PATIENCE {
            let mut other = point.clone();
            let (name, value) = &mut other[random.u32(..point.len() as u32) as usize];
            *value = self.changed(self.builder.store.sort_of_name(*name), value, random);
            let own = self.distance(goal, &other);
            changes_without_gain = if own < distance { 0 } else { changes_without_gain + 1 };
            if own <= distance {
                (point, distance) = (other, own);
            }
        }
        let store = &mut self.builder.store;
        let as_term = |(name, value): &(Name, UBig)| {
            (*name, value_term(store, &self.memory.calls, store.sort_of_name(*name), value))
        };
        self.rewriting.climb = Climb { values: point.iter().map(as_term).collect(), changes_without_gain };
        (distance == 0).then_some(point)
    }

    fn distance(&mut self, goal: &Sequent, point: &Point) -> usize {
        let hypotheses = goal.left().iter().map(|&formula| (formula, true));
        let mut sum = 0;
        for (formula, wanted) in hypotheses.chain(goal.right().iter().map(|&formula| (formula, false))) {
            sum += self
                .memory
                .evaluate(&self.builder.store, &self.theory, |own| own.distance(formula, wanted, point));
        }
        sum
    }

    fn small_value(&mut self, sort: Sort, random: &mut Rng) -> UBig {
        let pool = self.memory.samples.pool(&self.builder.store, &mut self.memory.calls, sort);
        pool[random.u32(..SMALL_VALUES as u32) as usize].clone()
    }

    /// The places of its fields that lead to each part of a value.
    fn paths(&self, sort: Sort, value: &UBig, path: &mut Vec<usize>, all: &mut Vec<Vec<usize>>) {
        let store = &self.builder.store;
        all.push(path.clone());
        let Some(Call(constructor, fields)) =
            store.datatype_of(sort).and_then(|_| decoded(&self.memory.calls, value))
        else {
            return;
        };
        for (index, (&sort, field)) in store.argument_sorts(*constructor).iter().zip(fields).enumerate() {
            if all.len() < LARGEST_VALUE {
                path.push(index);
                deep(|| self.paths(sort, field, path, all));
                path.pop();
            }
        }
    }

    fn changed(&mut self, sort: Sort, value: &UBig, random: &mut Rng) -> UBig {
        let mut paths = Vec::new();
        self.paths(sort, value, &mut Vec::new(), &mut paths);
        self.spent += 1 + paths.len() / 8;
        let path = &paths[random.u32(..paths.len() as u32) as usize];
        self.changed_at(sort, value, path, random)
    }

    fn changed_at(&mut self, sort: Sort, value: &UBig, path: &[usize], random: &mut Rng) -> UBig {
        let (Some((&index, rest)), Some(Call(constructor, fields))) =
            (path.split_first(), decoded(&self.memory.calls, value))
        else {
            return self.grown(sort, value, random).unwrap_or_else(|| self.small_value(sort, random));
        };
        let (constructor, mut fields) = (*constructor, fields.clone());
        let field_sort = self.builder.store.argument_sorts(constructor)[index];
        fields[index] = deep(|| self.changed_at(field_sort, &fields[index], rest, random));
        encoded(&mut self.memory.calls, Call(constructor, fields))
    }

    /// Half of the time, a value of a recursive type under one more constructor.
    fn grown(&mut self, sort: Sort, value: &UBig, random: &mut Rng) -> Option<UBig> {
        let store = &self.builder.store;
        let recursive = store
            .constructors(sort)
            .iter()
            .filter(|&&own| store.argument_sorts(own).contains(&sort))
            .collect_vec();
        if recursive.is_empty() || random.bool() {
            return None;
        }
        let constructor = *recursive[random.u32(..recursive.len() as u32) as usize];
        let sorts = store.argument_sorts(constructor).to_vec();
        let places = sorts.iter().positions(|&own| own == sort).collect_vec();
        let place = places[random.u32(..places.len() as u32) as usize];
        let field = |(index, own): (usize, Sort)| {
            if index == place { value.clone() } else { self.small_value(own, random) }
        };
        let fields = sorts.into_iter().enumerate().map(field).collect();
        Some(encoded(&mut self.memory.calls, Call(constructor, fields)))
    }
}
