//! Bounds on sums of columns. A column is a natural or an integer.

use std::rc::Rc;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::lattice::{Cone, Lattice};
use super::simplex::{Conflict, Side};
use super::tableau::{Form, Tableau};
use crate::limits::{Budget, Exhausted};
use crate::support::{Map, Set};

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
    tableau: Tableau,
    sums: Map<Rc<Form>, usize>,
    /// It serves for as long as only its own directions get new bounds.
    lattice: Option<Rc<Lattice>>,
    splits: usize,
}

impl System {
    pub(crate) fn len(&self) -> usize {
        self.tableau.forms.len()
    }

    pub(crate) fn add_column(&mut self, is_natural: bool) -> usize {
        let column = self.tableau.simplex.add_variable();
        self.tableau.forms.push(Rc::new(vec![(column, IBig::ONE)]));
        if is_natural {
            let bounded = self.tableau.simplex.tighten(column, Side::Lower, RBig::ZERO);
            bounded.expect("a new column has no other bound");
        }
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
        let variable = self.tableau.simplex.add_sum(&form);
        self.tableau.forms.push(Rc::new(form));
        self.sums.insert(Rc::clone(&self.tableau.forms[variable]), variable);
        variable
    }

    pub(crate) fn value(&self, variable: usize) -> &RBig {
        self.tableau.simplex.value(variable)
    }

    pub(crate) fn bound_on(&self, form: &Form, side: Side) -> Option<&RBig> {
        let variable = if let [(column, _)] = form[..] { column } else { *self.sums.get(form)? };
        self.tableau.simplex.bound(variable, side)
    }

    /// Whether a bound says more than the one that the variable has.
    pub(crate) fn is_tighter(&self, variable: usize, side: Side, bound: &RBig) -> bool {
        self.tableau.simplex.bound(variable, side).is_none_or(|old| side.excludes(bound, old))
    }

    pub(crate) fn tighten(&mut self, variable: usize, side: Side, bound: RBig) -> Result<(), Conflict> {
        self.lattice.take_if(|lattice| !lattice.has_direction(&self.tableau.forms[variable]));
        self.tableau.simplex.tighten(variable, side, bound)
    }

    /// Finds rational values, or else says why there are none.
    pub(crate) fn solve(&mut self, budget: &mut Budget) -> Result<Option<Conflict>, Exhausted> {
        self.tableau.simplex.solve(budget)
    }

    /// The variables that take only finitely many integer values.
    pub(crate) fn bounded(&self, budget: &mut Budget) -> Result<Set<usize>, Exhausted> {
        let all: Vec<usize> = (0..self.len()).collect();
        Ok(Cone::of(&self.tableau, &all, budget)?.bounded.into_iter().collect())
    }

    /// Goes from rational values towards integers, one group of connected variables after another.
    pub(crate) fn round(&mut self, budget: &mut Budget) -> Result<Integrality, Exhausted> {
        let mut result = Integrality::Had;
        while let Some(fractional) = (0..self.len()).find(|&variable| !self.value(variable).is_int()) {
            result = Integrality::Reached;
            let component = self.tableau.component(fractional, budget)?;
            let nearest = |column: usize| self.value(column).round().into();
            let nearest: Map<usize, RBig> =
                self.tableau.columns(&component).map(|column| (column, nearest(column))).collect();
            if self.tableau.move_to(&component, &nearest) {
                continue;
            }
            let lattice =
                match self.lattice.clone().filter(|lattice| lattice.covers(&self.tableau, &component)) {
                    Some(known) => known,
                    None => Rc::new(Lattice::of(&self.tableau, &component, budget)?),
                };
            self.lattice = Some(Rc::clone(&lattice));
            if let Some((direction, below)) = lattice.fractional_direction(&self.tableau) {
                self.splits += 1;
                let is_due = self.splits > PATIENCE && self.splits.is_multiple_of(2);
                if is_due && let Some((column, below)) = lattice.least_fractional_column(&self.tableau) {
                    return Ok(Integrality::Split(column, below));
                }
                return Ok(Integrality::Split(direction, below));
            }
            let mut distance = IBig::ZERO;
            while let point = lattice.point_beyond(&self.tableau, &distance, budget)?
                && !self.tableau.move_to(&component, &point)
            {
                distance = distance * 2 + 1;
            }
        }
        Ok(result)
    }
}
