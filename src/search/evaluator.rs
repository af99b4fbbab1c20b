//! Values in machine numbers, by the cases of a [`Theory`]. `None` is unknown: too large, too slow, or not given.

use smallvec::SmallVec;

use super::theory::{Case, Ground, Theory, Value};
use crate::kernel::Pattern;
use crate::logic::{Comparison, Formula, FormulaKind as F, Name, Operation, Store, Symbol, Term, TermKind};
use crate::prover::is_derivable;
use crate::support::{Map, deep};

pub(super) type Number = u128;
pub(super) type Point = SmallVec<[(Name, Number); 6]>;
type Arguments = SmallVec<[Number; 4]>;

/// For one term or formula at one point.
const FUEL: usize = 20_000;
/// How far an unbounded quantifier is tried, and the largest bound that is followed.
const UNBOUNDED_RANGE: Number = 12;
const LARGEST_BOUND: Number = 500;
const MOST_REMEMBERED: usize = 1_000_000;

#[derive(Default)]
pub(super) struct Memory {
    calls: Map<(Symbol, Arguments), Option<Number>>,
    /// The values of some uninterpreted constants. A predicate holds unless it has 0.
    constants: Map<Symbol, Number>,
    pub(super) steps: usize,
}

impl Memory {
    /// Gives each constant the value that its name has at a point, from now on.
    pub(super) fn interpret(&mut self, constants: &[(Symbol, Name)], point: &Point) {
        self.calls.clear();
        for &(symbol, name) in constants {
            self.constants
                .extend(point.iter().find(|(own, _)| *own == name).map(|&(_, value)| (symbol, value)));
        }
    }

    /// The calls that have been evaluated since then, with their values.
    pub(super) fn calls(&self) -> impl Iterator<Item = (Symbol, &[Number], Number)> {
        self.calls
            .iter()
            .filter_map(|((symbol, arguments), value)| Some((*symbol, &arguments[..], (*value)?)))
    }
}

pub(super) struct Evaluator<'e> {
    store: &'e Store,
    theory: &'e Theory,
    memory: &'e mut Memory,
    /// The count of steps at which it gives up.
    end: usize,
    /// The values of the quantified variables, from the outermost.
    bound: Vec<Number>,
    is_in_call: bool,
}

fn operate(operation: Operation, left: Number, right: Number) -> Option<Number> {
    match operation {
        Operation::Subtract => Some(left.saturating_sub(right)),
        Operation::Divide => Some(left.checked_div(right).unwrap_or(0)),
        Operation::Remainder => Some(left.checked_rem(right).unwrap_or(left)),
        Operation::Power => left.checked_pow(u32::try_from(right).ok()?),
    }
}

fn fit(case: &Case, arguments: &[Number]) -> Option<Point> {
    let mut point = Point::new();
    for (&pattern, &argument) in case.patterns.iter().zip(arguments) {
        match pattern {
            Pattern::Exactly(value) if Number::from(value) == argument => {}
            Pattern::Exactly(_) => return None,
            Pattern::From(least, name) => point.push((name, argument.checked_sub(least.into())?)),
        }
    }
    Some(point)
}

/// A theorem holds whatever an uninterpreted symbol means, so any meaning tests it. This one is a hash.
fn arbitrary_value(store: &Store, symbol: Symbol, arguments: &[Number]) -> Number {
    let mut hash: Number = 1;
    for &value in [symbol.index() as Number].iter().chain(arguments) {
        hash = (hash ^ value).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_right(29);
    }
    let range = if store.is_predicate(symbol) { 2 } else { 7 };
    hash % 1_009 % range
}

impl<'e> Evaluator<'e> {
    pub(super) fn new(store: &'e Store, theory: &'e Theory, memory: &'e mut Memory) -> Evaluator<'e> {
        if memory.calls.len() > MOST_REMEMBERED {
            memory.calls.clear();
        }
        Evaluator { store, theory, end: memory.steps + FUEL, memory, bound: Vec::new(), is_in_call: false }
    }

    fn step(&mut self) -> Option<()> {
        self.memory.steps += 1;
        (self.memory.steps < self.end).then_some(())
    }

    pub(super) fn term(&mut self, term: Term, point: &Point) -> Option<Number> {
        self.step()?;
        let store = self.store;
        match store.term(term) {
            TermKind::Var(name) => point.iter().find(|(own, _)| *own == name).map(|&(_, value)| value),
            TermKind::Bound(index) => self.bound.iter().rev().nth(index as usize).copied(),
            TermKind::Numeral(value) => Some(value.into()),
            TermKind::LargeNumeral(_) => store.as_number(term)?.try_into().ok(),
            TermKind::Succ(inner) => deep(|| self.term(inner, point))?.checked_add(1),
            TermKind::Add(left, right) => {
                deep(|| self.term(left, point)?.checked_add(self.term(right, point)?))
            }
            TermKind::Mul(left, right) => {
                deep(|| self.term(left, point)?.checked_mul(self.term(right, point)?))
            }
            TermKind::Operation(operation, left, right) => {
                deep(|| operate(operation, self.term(left, point)?, self.term(right, point)?))
            }
            TermKind::Apply(function, arguments) => {
                deep(|| self.call(function, store.args(arguments), point))
            }
        }
    }

    /// A predicate has the value 0 or 1.
    fn call(&mut self, symbol: Symbol, terms: &[Term], point: &Point) -> Option<Number> {
        let arguments: Arguments = terms.iter().map(|&term| self.term(term, point)).collect::<Option<_>>()?;
        let key = (symbol, arguments);
        if let Some(&known) = self.memory.calls.get(&key) {
            return known;
        }
        let is_inner = std::mem::replace(&mut self.is_in_call, true);
        let value = self.unfolded(symbol, &key.1);
        self.is_in_call = is_inner;
        // An inner call may have failed only as others took its fuel.
        if value.is_some() || !is_inner {
            self.memory.calls.insert(key, value);
        }
        value
    }

    fn unfolded(&mut self, symbol: Symbol, arguments: &[Number]) -> Option<Number> {
        let Evaluator { store, theory, .. } = *self;
        if let Some(&value) = self.memory.constants.get(&symbol) {
            return Some(value);
        }
        let is_inductive = store.introductions(symbol).is_some();
        for case in theory
            .cases(symbol)
            .iter()
            .filter(|case| !is_inductive || matches!(case.ground, Ground::ClosedForm(_)))
        {
            let Some(point) = fit(case, arguments) else { continue };
            if case.guards.iter().all(|&guard| self.formula(guard, &point) == Some(true)) {
                return match case.value {
                    Value::Term(term) => self.term(term, &point),
                    Value::Formula(formula) => self.formula(formula, &point).map(Number::from),
                };
            }
        }
        if is_inductive {
            let mut fuel = self.end.saturating_sub(self.memory.steps);
            let truth = is_derivable(store, symbol, arguments, &mut fuel);
            self.memory.steps = self.memory.steps.max(self.end - fuel);
            return truth.map(Number::from);
        }
        theory.may_mean_anything(store, symbol).then(|| arbitrary_value(store, symbol, arguments))
    }

    pub(super) fn formula(&mut self, formula: Formula, point: &Point) -> Option<bool> {
        self.step()?;
        let store = self.store;
        deep(|| match store.formula(formula) {
            F::False => Some(false),
            F::Equal(left, right) => Some(self.term(left, point)? == self.term(right, point)?),
            F::Atom(predicate, arguments) => match (predicate, store.args(arguments)) {
                (Symbol::LESS, &[left, right]) => Some(self.term(left, point)? < self.term(right, point)?),
                (Symbol::AT_MOST, &[left, right]) => {
                    Some(self.term(left, point)? <= self.term(right, point)?)
                }
                (_, terms) => Some(self.call(predicate, terms, point)? != 0),
            },
            F::And(left, right) => self.either([(left, false), (right, false)], point).map(|truth| !truth),
            F::Or(left, right) => self.either([(left, true), (right, true)], point),
            F::Implies(left, right) => self.either([(left, false), (right, true)], point),
            F::Forall(body) => self.some_instance(formula, body, false, point).map(|truth| !truth),
            F::Exists(body) => self.some_instance(formula, body, true, point),
        })
    }

    /// Whether one of the formulas has the truth that stands with it.
    fn either(&mut self, parts: [(Formula, bool); 2], point: &Point) -> Option<bool> {
        let mut result = Some(false);
        for (part, wanted) in parts {
            match self.formula(part, point) {
                Some(truth) if truth == wanted => return Some(true),
                Some(_) => {}
                None => result = None,
            }
        }
        result
    }

    fn some_instance(
        &mut self,
        quantified: Formula,
        body: Formula,
        wanted: bool,
        point: &Point,
    ) -> Option<bool> {
        self.bound.push(0);
        let result = self.some_instance_inside(quantified, body, wanted, point);
        self.bound.pop();
        result
    }

    fn some_instance_inside(
        &mut self,
        quantified: Formula,
        body: Formula,
        wanted: bool,
        point: &Point,
    ) -> Option<bool> {
        if let Some((divisor, multiple)) = self.store.as_divisibility(quantified) {
            return Some(
                operate(Operation::Remainder, self.term(multiple, point)?, self.term(divisor, point)?)? == 0,
            );
        }
        let range = self.store.as_bounded(quantified).and_then(|(comparison, bound, _)| {
            let bound = self.term(bound, point).filter(|&bound| bound <= LARGEST_BOUND)?;
            Some(if comparison == Comparison::Less { bound } else { bound + 1 })
        });
        let mut result = range.map(|_| false);
        for value in 0..range.unwrap_or(UNBOUNDED_RANGE) {
            *self.bound.last_mut()? = value;
            match self.formula(body, point) {
                Some(truth) if truth == wanted => return Some(true),
                Some(_) => {}
                None => result = None,
            }
        }
        result
    }
}
