//! Looking for small numbers at which a sequent is false.

use itertools::Itertools;

use crate::kernel::covers;
use crate::logic::{
    Definition, Formula, FormulaKind as F, Name, Relation, Sequent, Store, Symbol, Term, TermKind, deep,
};

/// How far an unbounded quantifier is tried.
const RANGE: u64 = 16;
const FUEL_FOR_ONE_POINT: usize = 20_000;
const FUEL: usize = 1_000_000;

struct Evaluator<'s> {
    store: &'s Store,
    fuel: usize,
}

#[derive(Default)]
struct Values {
    free: Vec<(Name, u64)>,
    bound: Vec<u64>,
}

/// Values of the free variables that make every hypothesis true and every conclusion false.
pub(super) fn counterexample(store: &Store, sequent: &Sequent) -> Option<Vec<(Name, u64)>> {
    let (variables, mut fuel) = (sequent.free(store), FUEL);
    for largest in 0..=if variables.is_empty() { 0 } else { 12 } {
        for point in variables.iter().map(|_| 0..=largest).multi_cartesian_product() {
            fuel = fuel.checked_sub(1 + point.len())?;
            if largest > 0 && !point.contains(&largest) {
                continue;
            }
            let mut values =
                Values { free: variables.iter().copied().zip(point).collect(), bound: Vec::new() };
            let mut evaluator = Evaluator { store, fuel: FUEL_FOR_ONE_POINT };
            let mut all = |side: &[Formula], truth: bool| {
                side.iter().all(|&f| evaluator.formula(f, &mut values) == Some(truth))
            };
            if all(sequent.left(), true) && all(sequent.right(), false) {
                return Some(values.free);
            }
            fuel = fuel.checked_sub(FUEL_FOR_ONE_POINT - evaluator.fuel)?;
        }
    }
    None
}

/// `None` means unknown: an uninterpreted symbol, an unbounded search, or too much work.
impl Evaluator<'_> {
    fn terms(&mut self, terms: &[Term], values: &Values) -> Option<Vec<u64>> {
        deep(|| terms.iter().map(|&term| self.term(term, values)).collect())
    }

    fn term(&mut self, term: Term, values: &Values) -> Option<u64> {
        self.fuel = self.fuel.checked_sub(1)?;
        let operands = self.terms(&self.store.operands(term), values)?;
        match self.store.term(term) {
            TermKind::Var(name) => values.free.iter().find(|pair| pair.0 == name).map(|pair| pair.1),
            TermKind::Bound(index) => values.bound.iter().rev().nth(index as usize).copied(),
            TermKind::Numeral(value) => Some(value.into()),
            TermKind::Succ(_) => operands[0].checked_add(1),
            TermKind::Add(..) => operands[0].checked_add(operands[1]),
            TermKind::Mul(..) => operands[0].checked_mul(operands[1]),
            TermKind::Apply(function, _) => self.call(function, &operands),
        }
    }

    fn call(&mut self, function: Symbol, args: &[u64]) -> Option<u64> {
        let store = self.store;
        let fits =
            |(&pattern, &arg): (&Term, &u64)| covers(store, pattern, arg.try_into().unwrap_or(u32::MAX));
        let case = store
            .equations(function)
            .iter()
            .find(|case| store.operands(case.left).iter().zip(args).all(fits))?;
        let bind = |(pattern, &arg): (Term, &u64)| {
            Some((*store.free_in_term(pattern).first()?, arg - u64::from(store.peel(pattern).0)))
        };
        let free = store.operands(case.left).into_iter().zip(args).filter_map(bind).collect();
        deep(|| self.term(case.right, &Values { free, bound: Vec::new() }))
    }

    fn formula(&mut self, formula: Formula, values: &mut Values) -> Option<bool> {
        self.fuel = self.fuel.checked_sub(1)?;
        let store = self.store;
        if let Some((relation, left, right)) = store.as_comparison(formula) {
            let order = self.term(left, values)?.cmp(&self.term(right, values)?);
            return Some(
                order.is_eq() && relation != Relation::Less || order.is_lt() && relation != Relation::Equal,
            );
        }
        deep(|| match store.formula(formula) {
            F::Atom(predicate, args) => {
                let Definition::Predicate(parameters, body) = store.definition(predicate) else {
                    return None;
                };
                let free = parameters.iter().copied().zip(self.terms(store.args(args), values)?).collect();
                self.formula(*body, &mut Values { free, bound: Vec::new() })
            }
            F::And(a, b) => decided_by(false, [a, b].into_iter().map(|part| self.formula(part, values))),
            F::Or(a, b) => decided_by(true, [a, b].into_iter().map(|part| self.formula(part, values))),
            F::Implies(a, b) => {
                decided_by(true, [self.formula(a, values).map(|truth| !truth), self.formula(b, values)])
            }
            F::Forall(_) => self.quantified(false, formula, values),
            F::Exists(_) => self.quantified(true, formula, values),
            _ => Some(false),
        })
    }

    fn quantified(&mut self, decisive: bool, formula: Formula, values: &mut Values) -> Option<bool> {
        let body = self.store.parts(formula)[0];
        values.bound.push(0);
        let bound = self.bound(formula, values).filter(|&bound| bound <= 1_000);
        values.bound.pop();
        let instances = (0..bound.unwrap_or(RANGE)).map(|value| {
            values.bound.push(value);
            let truth = self.formula(body, values);
            values.bound.pop();
            truth
        });
        decided_by(decisive, instances.chain(bound.is_none().then_some(None)))
    }

    /// The number of values that a bounded quantifier ranges over.
    fn bound(&mut self, quantified: Formula, values: &Values) -> Option<u64> {
        let (relation, bound, _) = self.store.as_bounded(quantified)?;
        self.term(bound, values)?.checked_add(u64::from(relation != Relation::Less))
    }
}

/// Kleene's disjunction if `decisive` is true, else his conjunction.
fn decided_by(decisive: bool, truths: impl IntoIterator<Item = Option<bool>>) -> Option<bool> {
    let mut result = Some(!decisive);
    for truth in truths {
        match truth {
            Some(truth) if truth == decisive => return Some(decisive),
            None => result = None,
            Some(_) => {}
        }
    }
    result
}
