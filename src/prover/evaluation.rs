//! Evaluating terms and formulas, and looking for small numbers at which a sequent is false.

use itertools::Itertools;

use crate::kernel::Pattern;
use crate::logic::{
    Comparison, Equation, Formula, FormulaKind as F, Name, Sequent, Store, Symbol, Term, TermKind,
};
use crate::support::deep;

const LARGEST_VALUE: u64 = 12;
/// How far an unbounded quantifier is tried, and the largest bound that is followed.
const UNBOUNDED_RANGE: u64 = 16;
const LARGEST_BOUND: u64 = 1_000;
const FUEL_FOR_ONE_POINT: usize = 20_000;
const FUEL: usize = 1_000_000;

/// A result of `None` means unknown: an uninterpreted symbol, an unbounded search, or too much work.
struct Evaluator<'s> {
    store: &'s Store,
    fuel: usize,
}

struct Values {
    free: Vec<(Name, u64)>,
    /// From the outermost quantifier.
    bound: Vec<u64>,
}

impl Values {
    fn of(free: Vec<(Name, u64)>) -> Values {
        Values { free, bound: Vec::new() }
    }
}

/// Values of the free variables that make every hypothesis true and every conclusion false.
pub(super) fn counterexample(store: &Store, sequent: &Sequent) -> Option<Vec<(Name, u64)>> {
    let variables = sequent.free(store);
    let mut fuel = FUEL;
    let last = if variables.is_empty() { 0 } else { LARGEST_VALUE };
    for largest in 0..=last {
        for point in variables.iter().map(|_| 0..=largest).multi_cartesian_product() {
            fuel = fuel.checked_sub(1 + point.len())?;
            let was_tried = largest > 0 && !point.contains(&largest);
            if was_tried {
                continue;
            }
            let mut values = Values::of(variables.iter().copied().zip(point).collect());
            let mut evaluator = Evaluator { store, fuel: FUEL_FOR_ONE_POINT };
            if evaluator.refutes(sequent, &mut values) {
                return Some(values.free);
            }
            fuel = fuel.checked_sub(FUEL_FOR_ONE_POINT - evaluator.fuel)?;
        }
    }
    None
}

/// The values of a case's variables, if it applies to these arguments.
fn match_case(store: &Store, case: &Equation, arguments: &[u64]) -> Option<Values> {
    let mut free = Vec::new();
    for (pattern, &argument) in store.operands(case.left).into_iter().zip(arguments) {
        match Pattern::of(store, pattern)? {
            Pattern::Exactly(value) if u64::from(value) == argument => {}
            Pattern::Exactly(_) => return None,
            Pattern::From(least, variable) => free.push((variable, argument.checked_sub(least.into())?)),
        }
    }
    Some(Values::of(free))
}

impl Evaluator<'_> {
    fn refutes(&mut self, sequent: &Sequent, values: &mut Values) -> bool {
        sequent.left().iter().all(|&formula| self.formula(formula, values) == Some(true))
            && sequent.right().iter().all(|&formula| self.formula(formula, values) == Some(false))
    }

    fn terms(&mut self, terms: &[Term], values: &Values) -> Option<Vec<u64>> {
        deep(|| terms.iter().map(|&term| self.term(term, values)).collect())
    }

    fn term(&mut self, term: Term, values: &Values) -> Option<u64> {
        self.fuel = self.fuel.checked_sub(1)?;
        let operands = self.terms(&self.store.operands(term), values)?;
        match self.store.term(term) {
            TermKind::Var(name) => {
                values.free.iter().find(|(other, _)| *other == name).map(|&(_, value)| value)
            }
            TermKind::Bound(index) => values.bound.iter().rev().nth(index as usize).copied(),
            TermKind::Numeral(value) => Some(value.into()),
            TermKind::Succ(_) => operands[0].checked_add(1),
            TermKind::Add(..) => operands[0].checked_add(operands[1]),
            TermKind::Mul(..) => operands[0].checked_mul(operands[1]),
            TermKind::Apply(function, _) => self.call(function, &operands),
        }
    }

    fn call(&mut self, function: Symbol, arguments: &[u64]) -> Option<u64> {
        for case in self.store.equations(function) {
            if let Some(values) = match_case(self.store, case, arguments) {
                return deep(|| self.term(case.right, &values));
            }
        }
        None
    }

    fn formula(&mut self, formula: Formula, values: &mut Values) -> Option<bool> {
        self.fuel = self.fuel.checked_sub(1)?;
        deep(|| match self.store.formula(formula) {
            F::False => Some(false),
            F::Equal(left, right) => Some(self.term(left, values)? == self.term(right, values)?),
            F::Atom(predicate, args) => self.atom(predicate, self.store.args(args), values),
            F::And(a, b) => decided_by(false, [a, b].into_iter().map(|part| self.formula(part, values))),
            F::Or(a, b) => decided_by(true, [a, b].into_iter().map(|part| self.formula(part, values))),
            F::Implies(a, b) => {
                decided_by(true, [self.formula(a, values).map(|truth| !truth), self.formula(b, values)])
            }
            F::Forall(body) => self.quantified(false, formula, body, values),
            F::Exists(body) => self.quantified(true, formula, body, values),
        })
    }

    fn atom(&mut self, predicate: Symbol, terms: &[Term], values: &Values) -> Option<bool> {
        let (parameters, body) = self.store.predicate_definition(predicate)?;
        let arguments = self.terms(terms, values)?;
        match predicate {
            Symbol::LESS => Some(arguments[0] < arguments[1]),
            Symbol::AT_MOST => Some(arguments[0] <= arguments[1]),
            _ => self.formula(body, &mut Values::of(parameters.iter().copied().zip(arguments).collect())),
        }
    }

    fn quantified(
        &mut self,
        decisive: bool,
        formula: Formula,
        body: Formula,
        values: &mut Values,
    ) -> Option<bool> {
        values.bound.push(0);
        let range = self.range(formula, values).filter(|&range| range <= LARGEST_BOUND);
        values.bound.pop();
        let instances = (0..range.unwrap_or(UNBOUNDED_RANGE)).map(|value| {
            values.bound.push(value);
            let truth = self.formula(body, values);
            values.bound.pop();
            truth
        });
        let untried = if range.is_none() { Some(None) } else { None };
        decided_by(decisive, instances.chain(untried))
    }

    /// The number of values that a bounded quantifier ranges over.
    fn range(&mut self, quantified: Formula, values: &Values) -> Option<u64> {
        let (comparison, bound, _) = self.store.as_bounded(quantified)?;
        let bound = self.term(bound, values)?;
        if comparison == Comparison::Less { Some(bound) } else { bound.checked_add(1) }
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
