//! Whether a `forall` holds in a candidate, and else the instance that shows it to fail.

use itertools::Itertools;

use super::branch::{Branch, Demand};
use super::candidate::Candidate;
use super::finder::{Ending, Finder};
use super::structure::Fixed;
use crate::logic::{Bindings, FormulaKind as F, Sort, Store, Term};

/// Of the work that is left, for one formula.
const SHARE: usize = 2;

enum Check {
    Holds,
    /// At these values of its outer variables.
    Fails(Vec<Term>),
    Unknown,
}

/// A demand that is about all values: a `forall`, or a denied `exists`.
fn is_universal(store: &Store, demand: Demand) -> bool {
    matches!((store.formula(demand.formula), demand.truth), (F::Forall(_), true) | (F::Exists(_), false))
}

/// An instance at a numeral would let the branch just move its calls elsewhere. So this is an argument with that value.
fn argument_at(
    store: &mut Store,
    branch: &Branch,
    candidate: &mut Candidate,
    sort: Sort,
    value: Term,
) -> Term {
    let rows =
        branch.calls.values().map(|(symbol, row)| store.argument_sorts(*symbol).iter().zip(&row.arguments));
    let mut arguments = rows.flatten().filter(|(own, _)| **own == sort).map(|(_, &term)| term).collect_vec();
    let elements = branch.elements.iter().filter(|(_, own)| **own == sort);
    arguments.extend(elements.map(|(&name, _)| store.var(name)));
    arguments.into_iter().find(|&own| candidate.written_value(store, own) == Some(value)).unwrap_or(value)
}

impl Finder<'_> {
    /// Unless they all hold, the error has the branch with an instance of one, if it may go on with that.
    pub(super) fn first_instance(
        &mut self,
        branch: &Branch,
        universals: &[usize],
        candidate: &mut Candidate,
        fixed: Option<&Fixed>,
    ) -> Result<(), Option<Box<Branch>>> {
        if universals.is_empty() {
            return Ok(());
        }
        let mut structure = candidate.structure(&mut self.builder.store, branch);
        if let Some(fixed) = fixed {
            structure.sizes = fixed.structure.sizes.clone();
        }
        let whole = Fixed { structure, open: Vec::new() };
        for &index in universals {
            let values = match self.check(branch.demands[index], candidate, &whole) {
                Check::Holds => continue,
                Check::Fails(values) => values,
                Check::Unknown => return Err(None),
            };
            let mut instance = self.deeper(branch.demands[index]).ok_or(None)?;
            let mut branch = branch.with_demand(index, instance);
            let store = &mut self.builder.store;
            for value in values {
                let term = argument_at(store, &branch, candidate, store.bound_sort(instance.formula), value);
                instance.formula = store.open(instance.formula, term);
            }
            branch.demands.push(instance);
            return Err(Some(Box::new(branch)));
        }
        Ok(())
    }

    fn check(&mut self, demand: Demand, candidate: &mut Candidate, fixed: &Fixed) -> Check {
        let store = &mut self.builder.store;
        let mut values = Bindings::new();
        for name in store.free(demand.formula).to_vec() {
            let variable = store.var(name);
            let Some(value) = candidate.written_value(store, variable) else { return Check::Unknown };
            values.push((name, value));
        }
        let closed = demand.then(store.substitute(demand.formula, &values), demand.truth);
        match self.within_share(SHARE, |finder| finder.look_for_a_failure(closed, fixed)) {
            Check::Unknown if self.has_a_proof(closed, fixed) => Check::Holds,
            check @ (Check::Holds | Check::Fails(_) | Check::Unknown) => check,
        }
    }

    fn look_for_a_failure(&mut self, mut demand: Demand, fixed: &Fixed) -> Check {
        let store = &mut self.builder.store;
        let mut branch = Branch::default();
        let mut variables = Vec::new();
        while is_universal(store, demand) {
            let variable = branch.new_variable(store, store.bound_sort(demand.formula), Some(fixed));
            demand.formula = store.open(demand.formula, variable);
            variables.push(variable);
        }
        branch.demands.push(Demand::of(demand.formula).then(demand.formula, !demand.truth));
        let (mut branch, mut candidate) = match self.explore(branch, Some(fixed)) {
            Ending::Model(found) => *found,
            Ending::Closed => return Check::Holds,
            Ending::Open => return Check::Unknown,
        };
        let value = |variable: Term| {
            let term = self.unfolding(&mut branch, Some(fixed)).term(variable);
            candidate.written_value(&mut self.builder.store, term)
        };
        variables.into_iter().map(value).collect::<Option<_>>().map_or(Check::Unknown, Check::Fails)
    }

    /// For one that needs induction. Of the structure, the proof knows only the constants.
    fn has_a_proof(&mut self, demand: Demand, fixed: &Fixed) -> bool {
        let store = &mut self.builder.store;
        let is_concrete = |store: &Store, sorts: Vec<Sort>| {
            !store.held_sorts(sorts).into_iter().any(|own| store.is_opaque(own))
        };
        if !self.stated.contains(&demand.formula)
            && !is_concrete(store, store.sorts_in(vec![demand.formula], Vec::new()))
        {
            return false;
        }
        let mut claim = demand.as_formula(store);
        for symbol in store.with_dependencies(store.symbols_in([claim], [])) {
            let is_constant =
                store.is_uninterpreted(symbol) && store.arity(symbol) == 0 && !store.is_predicate(symbol);
            if let Some([row]) = fixed.rows(symbol)
                && is_constant
                && is_concrete(store, vec![store.result_sort(symbol)])
            {
                let constant = store.apply(symbol, &[]);
                let equation = store.equal(constant, row.value);
                claim = store.implies(equation, claim);
            }
        }
        *self.claims.entry(claim).or_insert_with(|| (self.prove)(self.builder, claim))
    }
}
