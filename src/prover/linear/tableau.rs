//! The variables of a simplex, each as a sum of columns.

use std::rc::Rc;

use dashu_int::IBig;
use dashu_ratio::RBig;
use itertools::Itertools;

use super::simplex::Simplex;
use crate::limits::{Budget, Exhausted};
use crate::support::{Map, reachable};

/// A sum of columns, sorted. Its first coefficient is positive, and its coefficients have no common factor.
pub(crate) type Form = Vec<(usize, IBig)>;

#[derive(Clone, Default)]
pub(super) struct Tableau {
    pub(super) simplex: Simplex,
    pub(super) forms: Vec<Rc<Form>>,
}

pub(super) fn value_of(form: &[(usize, IBig)], value: impl Fn(usize) -> RBig) -> RBig {
    form.iter().fold(RBig::ZERO, |sum, (column, coefficient)| sum + value(*column) * coefficient)
}

impl Tableau {
    pub(super) fn columns<'s>(&'s self, variables: &'s [usize]) -> impl Iterator<Item = usize> + 's {
        variables.iter().copied().filter(|&variable| self.forms[variable].len() == 1)
    }

    /// The variables that share a column with this one, directly or not.
    pub(super) fn component(&self, start: usize, budget: &mut Budget) -> Result<Vec<usize>, Exhausted> {
        let mut users: Vec<Vec<usize>> = vec![Vec::new(); self.forms.len()];
        for (variable, form) in self.forms.iter().enumerate() {
            budget.spend(1 + form.len() / 8)?;
            for (column, _) in form.iter() {
                users[*column].push(variable);
            }
        }
        let neighbours =
            |own: usize| self.forms[own].iter().map(|(column, _)| column).chain(&users[own]).copied();
        Ok(reachable([start], neighbours).into_iter().sorted().collect())
    }

    /// Gives the columns of a component these values, if that breaks no bound.
    pub(super) fn move_to(&mut self, component: &[usize], point: &Map<usize, RBig>) -> bool {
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
