//! Where to branch, so that the search for integers ends.
//!
//! A change of basis, which maps integer points to integer points, splits the coordinates in two. The solutions
//! are bounded in each of the first kind, so branching on those ends. In the others they widen without end,
//! so far enough out a rounded point is a solution. This follows Bromberger, *A Reduction from Unbounded Linear
//! Mixed Arithmetic Problems into Bounded Problems* (2018).

use dashu_int::IBig;
use dashu_int::ops::{Abs, BitTest};
use dashu_ratio::RBig;
use itertools::Itertools;

use super::simplex::{Side, Simplex};
use super::tableau::{Form, Tableau, value_of};
use crate::limits::{Budget, Exhausted};
use crate::support::Map;

/// The directions in which the solutions go on without end.
pub(super) struct Cone {
    /// The variables that none of them changes.
    pub(super) bounded: Vec<usize>,
    /// One that takes every other variable away from its bound, by column.
    inward: Map<usize, RBig>,
}

impl Cone {
    /// The variables must include the columns of their sums.
    pub(super) fn of(tableau: &Tableau, variables: &[usize], budget: &mut Budget) -> Result<Cone, Exhausted> {
        let mut cone = Simplex::default();
        let mut copies: Map<usize, usize> = Map::default();
        // Each with the sign that takes it away from its one bound.
        let mut unmoved: Vec<(usize, IBig)> = Vec::new();
        let mut bounded = Vec::new();
        for &variable in variables {
            let form = &tableau.forms[variable];
            let copied = || form.iter().map(|(column, value)| (copies[column], value.clone())).collect_vec();
            let copy = if form.len() == 1 { cone.add_variable() } else { cone.add_sum(&copied()) };
            copies.insert(variable, copy);
            let sides = Side::BOTH
                .into_iter()
                .filter(|&side| tableau.simplex.bound(variable, side).is_some())
                .collect_vec();
            for &side in &sides {
                cone.tighten(copy, side, RBig::ZERO).expect("zero is within both bounds");
            }
            match sides[..] {
                [] => {}
                [Side::Lower] => unmoved.push((variable, IBig::ONE)),
                [Side::Upper] => unmoved.push((variable, IBig::NEG_ONE)),
                _ => bounded.push(variable),
            }
        }
        let mut inward: Map<usize, RBig> =
            tableau.columns(variables).map(|column| (column, RBig::ZERO)).collect();
        while !unmoved.is_empty() {
            budget.spend(variables.len() + unmoved.len() * unmoved.len() / 16)?;
            let mut trial = cone.clone();
            let total = trial.add_sum(
                &unmoved.iter().map(|(variable, sign)| (copies[variable], sign.clone())).collect_vec(),
            );
            if trial.tighten(total, Side::Lower, RBig::ONE).is_err() || trial.solve(budget)?.is_some() {
                break;
            }
            unmoved.retain(|(variable, _)| trial.value(copies[variable]).is_zero());
            for (column, sum) in &mut inward {
                *sum += trial.value(copies[column]);
            }
        }
        bounded.extend(unmoved.into_iter().map(|(variable, _)| variable));
        Ok(Cone { bounded, inward })
    }
}

pub(super) struct Lattice {
    columns: Vec<usize>,
    /// Each new coordinate as a sum of columns, and the point at which it alone is 1.
    coordinates: Vec<Vec<IBig>>,
    basis: Vec<Vec<IBig>>,
    /// The first coordinates, which are bounded, from the narrowest.
    directions: Vec<Form>,
    bounded_columns: Vec<usize>,
    inward: Map<usize, RBig>,
}

fn add_multiple(rows: &mut [Vec<IBig>], target: usize, factor: &IBig, source: usize) {
    for index in 0..rows[target].len() {
        let added = factor * &rows[source][index];
        rows[target][index] += added;
    }
}

impl Lattice {
    pub(super) fn of(
        tableau: &Tableau,
        component: &[usize],
        budget: &mut Budget,
    ) -> Result<Lattice, Exhausted> {
        let Cone { mut bounded, inward } = Cone::of(tableau, component, budget)?;
        let width = |variable: usize| {
            Some(
                tableau.simplex.bound(variable, Side::Upper)?
                    - tableau.simplex.bound(variable, Side::Lower)?,
            )
        };
        bounded.sort_by_key(|&variable| (width(variable).is_none(), width(variable)));
        let columns = tableau.columns(component).collect_vec();
        let size = columns.len();
        budget.spend(size * size / 8)?;
        let unit = |index: usize| (0..size).map(|other| IBig::from(index == other)).collect_vec();
        let identity = (0..size).map(unit).collect_vec();
        let mut lattice = Lattice {
            columns,
            coordinates: identity.clone(),
            basis: identity,
            directions: Vec::new(),
            bounded_columns: Vec::new(),
            inward,
        };
        let mut estimates = Vec::new();
        for variable in bounded {
            if let Some(step) = lattice.align(&tableau.forms[variable], estimates.len(), budget)? {
                estimates.push((width(variable).is_none(), width(variable).unwrap_or(RBig::ONE) / step));
            }
        }
        let narrowest = (0..estimates.len()).sorted_by_key(|&index| &estimates[index]);
        lattice.directions = narrowest.map(|index| lattice.form(index)).collect();
        // An integer may be bounded through the others alone.
        let is_bounded =
            |&index: &usize| lattice.basis[estimates.len()..].iter().all(|wide| wide[index].is_zero());
        lattice.bounded_columns = (0..size).filter(is_bounded).map(|index| lattice.columns[index]).collect();
        Ok(lattice)
    }

    /// One row of Hermite's normal form: changes the coordinates from `rank` on, until the sum has only the first
    /// of those. Returns its coefficient, unless the sum has none of them.
    fn align(&mut self, form: &Form, rank: usize, budget: &mut Budget) -> Result<Option<IBig>, Exhausted> {
        budget.spend(form.len() * self.columns.len() / 8)?;
        let index =
            |column: &usize| self.columns.binary_search(column).expect("the column is in the component");
        let at = |point: &Vec<IBig>| form.iter().map(|(column, value)| value * &point[index(column)]).sum();
        let mut row: Vec<IBig> = self.basis.iter().map(at).collect();
        loop {
            let nonzero = (rank..row.len()).filter(|&index| !row[index].is_zero());
            let Some(pivot) = nonzero.min_by_key(|&index| row[index].clone().abs()) else { return Ok(None) };
            row.swap(rank, pivot);
            self.basis.swap(rank, pivot);
            self.coordinates.swap(rank, pivot);
            for other in rank + 1..row.len() {
                self.reduce(&mut row, other, rank, budget)?;
            }
            if row[rank + 1..].iter().all(IBig::is_zero) {
                break;
            }
        }
        for earlier in 0..rank {
            self.reduce(&mut row, earlier, rank, budget)?;
        }
        Ok(Some(row[rank].clone().abs()))
    }

    /// Takes from one entry the nearest multiple of the pivot.
    fn reduce(
        &mut self,
        row: &mut [IBig],
        other: usize,
        pivot: usize,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let times = (RBig::from(row[other].clone()) / &row[pivot]).round();
        if times.is_zero() {
            return Ok(());
        }
        row[other] -= &times * &row[pivot].clone();
        add_multiple(&mut self.basis, other, &-&times, pivot);
        add_multiple(&mut self.coordinates, pivot, &times, other);
        budget.spend(1 + self.basis[other].iter().map(|entry| 1 + entry.bit_len() / 64).sum::<usize>() / 8)
    }

    fn summands(&self, coordinate: usize) -> Form {
        let summands = self.columns.iter().copied().zip(self.coordinates[coordinate].iter().cloned());
        summands.filter(|(_, value)| !value.is_zero()).collect()
    }

    fn form(&self, coordinate: usize) -> Form {
        let summands = self.summands(coordinate);
        let sign = summands[0].1.signum();
        summands.into_iter().map(|(column, value)| (column, value * &sign)).collect()
    }

    pub(super) fn has_direction(&self, form: &Form) -> bool {
        self.directions.contains(form)
            || matches!(form[..], [(column, _)] if self.bounded_columns.contains(&column))
    }

    pub(super) fn covers(&self, tableau: &Tableau, component: &[usize]) -> bool {
        tableau.columns(component).eq(self.columns.iter().copied())
    }

    /// A bounded coordinate whose value is no integer, and the integer below that.
    pub(super) fn fractional_direction(&self, tableau: &Tableau) -> Option<(Form, IBig)> {
        self.directions.iter().find_map(|direction| {
            let value = value_of(direction, |column| tableau.simplex.value(column).clone());
            (!value.is_int()).then(|| (direction.clone(), value.floor()))
        })
    }

    /// As [`Lattice::fractional_direction`], among the bounded columns.
    pub(super) fn least_fractional_column(&self, tableau: &Tableau) -> Option<(Form, IBig)> {
        let fractional =
            self.bounded_columns.iter().filter(|&&column| !tableau.simplex.value(column).is_int());
        let &column = fractional.min_by_key(|&&column| tableau.simplex.value(column).clone().abs())?;
        Some((vec![(column, IBig::ONE)], tableau.simplex.value(column).floor()))
    }

    /// An integer point near the one that lies this far inward from the values at hand.
    pub(super) fn point_beyond(
        &self,
        tableau: &Tableau,
        distance: &IBig,
        budget: &mut Budget,
    ) -> Result<Map<usize, RBig>, Exhausted> {
        budget.spend(1 + self.columns.len() * self.columns.len() / 4)?;
        let mut point = vec![IBig::ZERO; self.columns.len()];
        for (coordinate, unit) in self.basis.iter().enumerate() {
            let moved = |column: usize| tableau.simplex.value(column) + &self.inward[&column] * distance;
            let rounded = value_of(&self.summands(coordinate), moved).round();
            for (sum, entry) in point.iter_mut().zip(unit) {
                *sum += &rounded * entry;
            }
        }
        Ok(self.columns.iter().copied().zip(point.into_iter().map(RBig::from)).collect())
    }
}
