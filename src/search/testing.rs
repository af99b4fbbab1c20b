//! Trying a sequent at small values.

use dashu_int::UBig;
use fastrand::Rng;
use itertools::Itertools;

use super::searcher::Searcher;
use super::terms::numerals;
use crate::logic::{Formula, Name, Sequent, Term};
use crate::prover::{Point, decided_by};

/// For a guess, and for the goal.
pub(super) const POINTS: usize = 130;
const POINTS_FOR_THE_GOAL: usize = 600;
/// After this many points without a verdict, only the smallest have one.
const MOST_UNKNOWN: usize = 40;

/// All the smallest points, and then some larger ones. They are the same on every run.
pub(super) fn points(variables: &[Name], count: usize) -> Vec<Point> {
    let point = |values: Vec<u32>| -> Point {
        variables.iter().copied().zip(values.into_iter().map(UBig::from)).collect()
    };
    if variables.len() < 2 {
        let values = if variables.is_empty() { 1 } else { count as u32 / 3 };
        return (0..values).map(|value| point(vec![value])).collect();
    }
    let up_to = |largest: u32| {
        variables
            .iter()
            .map(move |_| 0..=largest)
            .multi_cartesian_product()
            .filter(move |values| values.contains(&largest))
    };
    let mut all = (0..).flat_map(up_to).take(count / 3).collect_vec();
    let mut random = Rng::with_seed(0);
    for largest in [5, 12] {
        all.extend(
            (0..count / 3).map(|_| variables.iter().map(|_| random.u8(0..=largest).into()).collect_vec()),
        );
    }
    all.into_iter().unique().map(point).collect()
}

impl Searcher<'_> {
    pub(super) fn value(&mut self, term: Term, point: &Point) -> Option<UBig> {
        self.memory.evaluate(&self.builder.store, &self.theory, |evaluator| evaluator.term(term, point).ok())
    }

    pub(super) fn truth(&mut self, formula: Formula, point: &Point) -> Option<bool> {
        self.memory.evaluate(&self.builder.store, &self.theory, |evaluator| evaluator.formula(formula, point))
    }

    pub(super) fn holds_at(&mut self, sequent: &Sequent, point: &Point) -> Option<bool> {
        let hypotheses = sequent.left().iter().map(|&formula| (formula, false));
        let literals = hypotheses.chain(sequent.right().iter().map(|&formula| (formula, true)));
        decided_by(true, literals.map(|(formula, wanted)| Some(self.truth(formula, point)? == wanted)))
    }

    /// Or else how many points pass.
    pub(super) fn first_failure(
        &mut self,
        points: Vec<Point>,
        mut passes: impl FnMut(&mut Self, &Point) -> Option<bool>,
    ) -> Result<usize, Box<Point>> {
        let mut passed = 0;
        for (index, point) in points.into_iter().enumerate() {
            match passes(self, &point) {
                Some(true) => passed += 1,
                Some(false) => return Err(Box::new(point)),
                None if index - passed >= MOST_UNKNOWN => break,
                None => {}
            }
        }
        Ok(passed)
    }

    /// How many points bear a sequent out. `None` if one does not.
    pub(super) fn support(&mut self, sequent: &Sequent) -> Option<usize> {
        let points = points(&sequent.free(&self.builder.store), POINTS);
        self.first_failure(points, |searcher, point| searcher.holds_at(sequent, point)).ok()
    }

    /// For a guess that has no other reason than its tests.
    pub(super) fn is_borne_out(&mut self, sequent: &Sequent) -> bool {
        const ENOUGH: usize = 5;
        self.support(sequent).is_some_and(|count| count >= ENOUGH)
    }

    pub(super) fn counterexample(&mut self, sequent: &Sequent) -> Option<Point> {
        let points = self.points_for_a_goal(&sequent.free(&self.builder.store), sequent.formulas().collect());
        self.first_failure(points, |searcher, point| searcher.holds_at(sequent, point))
            .err()
            .map(|point| *point)
    }

    pub(super) fn points_for_a_goal(&self, variables: &[Name], formulas: Vec<Formula>) -> Vec<Point> {
        let mut points = points(variables, POINTS_FOR_THE_GOAL);
        // A statement often turns false near a number that it names.
        for value in
            numerals(&self.builder.store, formulas).into_iter().rev().take(3).filter(|&value| value > 5)
        {
            for (index, offset) in (0..variables.len()).cartesian_product(0..3) {
                let near = |(own, &name): (usize, &Name)| {
                    (name, UBig::from(if own == index { value + offset - 1 } else { offset }))
                };
                points.push(variables.iter().enumerate().map(near).collect());
            }
        }
        points
    }

    /// Points at which the hypotheses hold.
    pub(super) fn models(&mut self, sequent: &Sequent) -> Vec<Point> {
        let mut points = points(&sequent.free(&self.builder.store), POINTS);
        points.retain(|point| sequent.left().iter().all(|&formula| self.truth(formula, point) == Some(true)));
        points
    }
}
