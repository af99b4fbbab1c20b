//! The values that a branch may choose for a variable that is no number. The numbers in them stay open.

use fastrand::Rng;
use itertools::Itertools;

use super::branch::Branch;
use super::structure::{Fixed, constructors_by_size};
use crate::logic::{Name, Sort, Store, Symbol, Term};

/// Of one random value, in constructors with fields.
const LARGEST_SHAPE: usize = 10;

/// A candidate has taken it for false, and so has failed.
pub(super) fn by_truth(store: &mut Store, branch: &Branch, variable: Name) -> Vec<Branch> {
    [1, 0].map(|truth| branch.clone().with_binding(variable, store.numeral(truth))).into()
}

/// One branch for each constructor, with variables for its fields.
pub(super) fn by_constructors(
    store: &mut Store,
    branch: &Branch,
    variable: Name,
    fixed: Option<&Fixed>,
) -> Vec<Branch> {
    let sort = store.sort_of_name(variable);
    if sort == Sort::NAT {
        let (_, predecessor) = store.fresh_variable("v");
        return [Term::ZERO, store.succ(predecessor)]
            .map(|value| branch.clone().with_binding(variable, value))
            .into();
    }
    let mut branches = Vec::new();
    for constructor in constructors_by_size(store, sort) {
        let mut branch = branch.clone();
        let sorts = store.argument_sorts(constructor).to_vec();
        let fields = sorts.into_iter().map(|own| branch.new_variable(store, own, fixed)).collect_vec();
        branches.push(branch.with_binding(variable, store.apply(constructor, &fields)));
    }
    branches
}

pub(super) fn at_random(
    store: &mut Store,
    mut branch: Branch,
    variable: Name,
    fixed: Option<&Fixed>,
    random: &mut Rng,
) -> Branch {
    let (sort, size) = (store.sort_of_name(variable), random.usize(..=LARGEST_SHAPE));
    let value = Shapes { store, branch: &mut branch, fixed, random }.of(sort, size);
    branch.with_binding(variable, value)
}

struct Shapes<'s> {
    store: &'s mut Store,
    branch: &'s mut Branch,
    fixed: Option<&'s Fixed>,
    random: &'s mut Rng,
}

impl Shapes<'_> {
    /// Of about this size. Where that allows no constructor, it is a variable.
    fn of(&mut self, sort: Sort, size: usize) -> Term {
        if sort == Sort::NAT {
            return self.store.number(&size.into());
        }
        let all = self.store.constructors(sort).iter().copied();
        let (constants, others): (Vec<Symbol>, Vec<Symbol>) =
            all.partition(|&own| self.store.arity(own) == 0);
        let choices = if size == 0 || others.is_empty() { constants } else { others };
        let Some(constructor) = self.random.choice(choices) else {
            return self.branch.new_variable(self.store, sort, self.fixed);
        };
        let sorts = self.store.argument_sorts(constructor).to_vec();
        let mut sizes = vec![0; sorts.len()];
        let growing = sorts
            .iter()
            .positions(|&own| !self.store.field_sorts(own).is_empty() || own == Sort::NAT)
            .collect_vec();
        for _ in 1..size {
            let Some(&position) = self.random.choice(&growing) else { break };
            sizes[position] += 1;
        }
        let fields = sorts.into_iter().zip(sizes).map(|(own, size)| self.of(own, size)).collect_vec();
        self.store.apply(constructor, &fields)
    }
}
