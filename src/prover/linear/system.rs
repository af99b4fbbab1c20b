//! Bounds on sums of columns. A column is a natural number.

use std::rc::Rc;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::lattice::{Cone, Lattice};
use super::simplex::{Conflict, Side, Simplex};
use crate::limits::{Budget, Exhausted};
use crate::support::{Map, Set};

/// A sum of columns, sorted. Its first coefficient is positive, and its coefficients have no common factor.
pub(crate) type Form = Vec<(usize, IBig)>;

/// After this many splits on one branch, the lattice may have only wide directions. Then every other split is on a
/// column with a small value, as one with a large coefficient has.
const PATIENCE: usize = 6;

pub(crate) enum Integrality {
    /// Every column had an integer for its value.
    Had,
    /// It has one now.
    Reached,
    /// This sum has a value strictly between the number and the next. Splitting there, again and again, ends.
    Split(Form, IBig),
}

/// Its variables are the columns, and the sums that have a bound.
#[derive(Clone, Default)]
pub(crate) struct System {
    pub(super) simplex: Simplex,
    pub(super) forms: Vec<Rc<Form>>,
    sums: Map<Rc<Form>, usize>,
    /// It serves for as long as only its own directions get new bounds.
    lattice: Option<Rc<Lattice>>,
    splits: usize,
}

pub(super) fn value_of(form: &[(usize, IBig)], value: impl Fn(usize) -> RBig) -> RBig {
    form.iter().fold(RBig::ZERO, |sum, (column, coefficient)| sum + value(*column) * coefficient)
}

impl System {
    pub(crate) fn len(&self) -> usize {
        self.forms.len()
    }

    pub(crate) fn add_column(&mut self) -> usize {
        let column = self.simplex.add_variable();
        self.forms.push(Rc::new(vec![(column, IBig::ONE)]));
        self.simplex.tighten(column, Side::Lower, RBig::ZERO).expect("a new column has no other bound");
        column
    }

    /// The variable for a sum.
    pub(crate) fn variable(&mut self, form: Form) -> usize {
        if let [(column, _)] = form[..] {
            return column;
        }
        if let Some(&known) = self.sums.get(&form) {
            return known;
        }
        let variable = self.simplex.add_sum(&form);
        self.forms.push(Rc::new(form));
        self.sums.insert(Rc::clone(&self.forms[variable]), variable);
        variable
    }

    pub(crate) fn value(&self, variable: usize) -> &RBig {
        self.simplex.value(variable)
    }

    pub(crate) fn bound_on(&self, form: &Form, side: Side) -> Option<&RBig> {
        let variable = if let [(column, _)] = form[..] { column } else { *self.sums.get(form)? };
        self.simplex.bound(variable, side)
    }

    /// Whether a bound says more than the one that the variable has.
    pub(crate) fn is_tighter(&self, variable: usize, side: Side, bound: &RBig) -> bool {
        self.simplex.bound(variable, side).is_none_or(|old| side.excludes(bound, old))
    }

    pub(crate) fn tighten(&mut self, variable: usize, side: Side, bound: RBig) -> Result<(), Conflict> {
        self.lattice.take_if(|lattice| !lattice.has_direction(&self.forms[variable]));
        self.simplex.tighten(variable, side, bound)
    }

    /// Finds rational values, or else says why there are none.
    pub(crate) fn solve(&mut self, budget: &mut Budget) -> Result<Option<Conflict>, Exhausted> {
        self.simplex.solve(budget)
    }

    /// The variables that take only finitely many integer values.
    pub(crate) fn bounded(&self, budget: &mut Budget) -> Result<Set<usize>, Exhausted> {
        let all: Vec<usize> = (0..self.len()).collect();
        Ok(Cone::of(self, &all, budget)?.bounded.into_iter().collect())
    }

    /// Goes from rational values towards integers, one group of connected variables after another.
    pub(crate) fn round(&mut self, budget: &mut Budget) -> Result<Integrality, Exhausted> {
        let mut result = Integrality::Had;
        while let Some(fractional) = (0..self.len()).find(|&variable| !self.value(variable).is_int()) {
            result = Integrality::Reached;
            let component = self.component(fractional, budget)?;
            let nearest = |column: usize| self.value(column).round().into();
            let nearest: Map<usize, RBig> =
                self.columns(&component).map(|column| (column, nearest(column))).collect();
            if self.move_to(&component, &nearest) {
                continue;
            }
            let lattice = match self.lattice.clone().filter(|lattice| lattice.covers(self, &component)) {
                Some(known) => known,
                None => Rc::new(Lattice::of(self, &component, budget)?),
            };
            self.lattice = Some(Rc::clone(&lattice));
            if let Some((direction, below)) = lattice.fractional_direction(self) {
                self.splits += 1;
                let is_due = self.splits > PATIENCE && self.splits.is_multiple_of(2);
                if is_due && let Some((column, below)) = lattice.least_fractional_column(self) {
                    return Ok(Integrality::Split(column, below));
                }
                return Ok(Integrality::Split(direction, below));
            }
            let mut distance = IBig::ZERO;
            while !self.move_to(&component, &lattice.point_beyond(self, &distance, budget)?) {
                distance = distance * 2 + 1;
            }
        }
        Ok(result)
    }

    pub(super) fn columns<'s>(&'s self, variables: &'s [usize]) -> impl Iterator<Item = usize> + 's {
        variables.iter().copied().filter(|&variable| self.forms[variable].len() == 1)
    }

    /// The variables that share a column with this one, directly or not.
    fn component(&self, start: usize, budget: &mut Budget) -> Result<Vec<usize>, Exhausted> {
        let mut users: Vec<Vec<usize>> = vec![Vec::new(); self.len()];
        for (variable, form) in self.forms.iter().enumerate() {
            budget.spend(1 + form.len() / 8)?;
            for (column, _) in form.iter() {
                users[*column].push(variable);
            }
        }
        let mut is_reached = vec![false; self.len()];
        let mut pending = vec![start];
        while let Some(variable) = pending.pop() {
            if !std::mem::replace(&mut is_reached[variable], true) {
                pending.extend(self.forms[variable].iter().map(|(column, _)| *column));
                pending.extend(&users[variable]);
            }
        }
        Ok((0..self.len()).filter(|&variable| is_reached[variable]).collect())
    }

    /// Gives the columns of a component these values, if that breaks no bound.
    fn move_to(&mut self, component: &[usize], point: &Map<usize, RBig>) -> bool {
        let value =
            |&variable: &usize| (variable, value_of(&self.forms[variable], |column| point[&column].clone()));
        let values: Vec<(usize, RBig)> = component.iter().map(value).collect();
        if !values.iter().all(|(variable, value)| self.simplex.allows(*variable, value)) {
            return false;
        }
        for (variable, value) in values {
            self.simplex.set_value(variable, value);
        }
        true
    }
}
