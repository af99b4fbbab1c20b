//! The values of terms and formulas.

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use itertools::Itertools;

use crate::kernel::Pattern;
use crate::limits;
use crate::logic::{
    Comparison, Definition, Formula, FormulaKind as F, LARGEST_UNARY, Meaning, MeaningForm, Name, Operation,
    Store, Symbol, Term, TermKind, is_within_digit_limit,
};
use crate::support::{OrderedMap, deep};

/// How far an unbounded quantifier is tried, and the largest bound that is followed.
const UNBOUNDED_RANGE: u64 = 16;
const LARGEST_BOUND: u64 = 1_000;
/// A call costs a proof this many steps or so.
const FUEL_FOR_A_CALL: usize = 16;

/// The value of each call that has been made, and 0 or 1 for each atom that has been tested.
pub(crate) type Calls = OrderedMap<(Symbol, Vec<UBig>), UBig>;

/// Why a term has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum NoValue {
    /// It rests on a variable or an uninterpreted symbol.
    Open,
    OutOfFuel,
    TooLong,
}

pub(super) struct Evaluator<'e> {
    pub(super) store: &'e Store,
    pub(super) calls: &'e mut Calls,
    pub(super) fuel: usize,
}

#[derive(Default)]
pub(super) struct Values {
    free: Vec<(Name, UBig)>,
    /// How many inductive atoms the search for a derivation is inside.
    pub(super) depth: usize,
    /// From the outermost quantifier.
    bound: Vec<u64>,
    /// Set for a test, which goes from left to right and passes over nothing, so that a proof can follow it.
    is_test: bool,
}

impl Values {
    pub(super) fn of(free: Vec<(Name, UBig)>) -> Values {
        Values { free, ..Values::default() }
    }

    fn binding(&self, variables: &[Name], values: Vec<UBig>) -> Values {
        Values {
            is_test: self.is_test,
            depth: self.depth,
            ..Values::of(variables.iter().copied().zip(values).collect())
        }
    }
}

/// The index of the case that fits these arguments, and the values of its variables.
pub(super) fn applicable_case(
    store: &Store,
    symbol: Symbol,
    arguments: &[UBig],
) -> Option<(usize, Vec<UBig>)> {
    let mut cases = store.patterns(symbol).enumerate();
    cases.find_map(|(index, patterns)| Some((index, fit(store, &patterns, arguments)?)))
}

fn fit(store: &Store, patterns: &[Term], arguments: &[UBig]) -> Option<Vec<UBig>> {
    let mut values = Vec::new();
    for (&pattern, argument) in patterns.iter().zip(arguments) {
        match Pattern::of(store, pattern)? {
            Pattern::Exactly(value) if UBig::from(value) == *argument => {}
            Pattern::From(least, _) if UBig::from(least) <= *argument => values.push(argument - least),
            Pattern::Exactly(_) | Pattern::From(..) => return None,
        }
    }
    Some(values)
}

fn operate(operation: Operation, a: &UBig, b: &UBig) -> Result<UBig, NoValue> {
    Ok(match operation {
        Operation::Subtract if a < b => UBig::ZERO,
        Operation::Subtract => a - b,
        Operation::Divide if b.is_zero() => UBig::ZERO,
        Operation::Divide => a / b,
        Operation::Remainder if b.is_zero() => a.clone(),
        Operation::Remainder => a % b,
        Operation::Power if b.is_zero() => UBig::ONE,
        Operation::Power if *a <= UBig::ONE => a.clone(),
        Operation::Power => {
            // A digit is less than four bits, so what this refuses unseen is surely too long.
            let is_worth_trying =
                |exponent: &usize| exponent.saturating_mul(a.bit_len() - 1) < 4 * limits::DIGITS;
            a.pow(usize::try_from(b).ok().filter(is_worth_trying).ok_or(NoValue::TooLong)?)
        }
    })
}

impl Evaluator<'_> {
    pub(super) fn burn(&mut self, amount: usize) -> Result<(), NoValue> {
        let left = self.fuel.checked_sub(amount);
        self.fuel = left.unwrap_or(0);
        left.map(|_| ()).ok_or(NoValue::OutOfFuel)
    }

    fn terms(&mut self, terms: &[Term], values: &Values) -> Result<Vec<UBig>, NoValue> {
        deep(|| terms.iter().map(|&term| self.term(term, values)).collect())
    }

    pub(super) fn term(&mut self, term: Term, values: &Values) -> Result<UBig, NoValue> {
        self.burn(1)?;
        let operands = self.terms(&self.store.operands(term), values)?;
        let value = match self.store.term(term) {
            TermKind::Var(name) => {
                values.free.iter().find(|(other, _)| *other == name).ok_or(NoValue::Open)?.1.clone()
            }
            TermKind::Bound(index) => {
                (*values.bound.iter().rev().nth(index as usize).ok_or(NoValue::Open)?).into()
            }
            TermKind::Numeral(_) | TermKind::LargeNumeral(_) => {
                self.store.as_number(term).ok_or(NoValue::Open)?
            }
            TermKind::Succ(_) => &operands[0] + 1u8,
            TermKind::Add(..) => &operands[0] + &operands[1],
            TermKind::Mul(..) => &operands[0] * &operands[1],
            TermKind::Operation(operation, ..) => operate(operation, &operands[0], &operands[1])?,
            TermKind::Apply(function, _) => self.call(function, operands)?,
        };
        self.burn(value.bit_len() / 256)?;
        if is_within_digit_limit(&value) { Ok(value) } else { Err(NoValue::TooLong) }
    }

    fn call(&mut self, function: Symbol, arguments: Vec<UBig>) -> Result<UBig, NoValue> {
        let key = (function, arguments);
        if let Some(known) = self.calls.get(&key) {
            return Ok(known.clone());
        }
        let (index, values) = applicable_case(self.store, function, &key.1).ok_or(NoValue::Open)?;
        self.burn(FUEL_FOR_A_CALL + index / 4)?;
        let store = self.store;
        let value = deep(|| match store.equations(function).get(index) {
            Some(case) => self.term(case.right, &Values::default().binding(&case.variables, values)),
            None => {
                let values = Values::default().binding(&store.cases(function)[index].variables, values);
                self.chosen_value(&store.meanings(function)[index], values)
            }
        })?;
        self.calls.insert(key, value.clone());
        Ok(value)
    }

    fn chosen_value(&mut self, mut meaning: &Meaning, mut values: Values) -> Result<UBig, NoValue> {
        loop {
            match &meaning.form {
                MeaningForm::Term(term) => return self.term(*term, &values),
                MeaningForm::Formula(_) => return Err(NoValue::Open),
                MeaningForm::If(condition, branches) => {
                    let [holds, fails] = &**branches;
                    meaning = if self.test(*condition, &mut values)? { holds } else { fails };
                }
            }
        }
    }

    /// The truth of a formula that has a test.
    pub(super) fn test(&mut self, formula: Formula, values: &mut Values) -> Result<bool, NoValue> {
        values.is_test = true;
        let truth = self.formula(formula, values);
        truth.ok_or(if self.fuel == 0 { NoValue::OutOfFuel } else { NoValue::Open })
    }

    /// `None` means unknown: an uninterpreted symbol, an unbounded search, or too much work.
    pub(super) fn formula(&mut self, formula: Formula, values: &mut Values) -> Option<bool> {
        self.burn(1).ok()?;
        let is_test = values.is_test;
        deep(|| match self.store.formula(formula) {
            F::False => Some(false),
            F::Equal(left, right) => Some(self.term(left, values).ok()? == self.term(right, values).ok()?),
            F::Atom(predicate, args) => self.atom(predicate, self.store.args(args), values),
            F::And(a, b) => {
                settled_by(false, is_test, [a, b].into_iter().map(|part| self.formula(part, values)))
            }
            F::Or(a, b) => {
                settled_by(true, is_test, [a, b].into_iter().map(|part| self.formula(part, values)))
            }
            F::Implies(a, b) => {
                let against = self.formula(a, values).map(|truth| !truth);
                settled_by(
                    true,
                    is_test,
                    [against].into_iter().chain(std::iter::once_with(|| self.formula(b, values))),
                )
            }
            F::Forall(body) => self.quantified(false, formula, body, values),
            F::Exists(body) => match self.store.as_divisibility(formula) {
                Some((divisor, multiple)) => self.divides(divisor, multiple, values),
                None => self.quantified(true, formula, body, values),
            },
        })
    }

    fn divides(&mut self, divisor: Term, multiple: Term, values: &mut Values) -> Option<bool> {
        values.bound.push(0);
        let both = self.terms(&[multiple, divisor], values);
        values.bound.pop();
        let both = both.ok()?;
        Some(operate(Operation::Remainder, &both[0], &both[1]).ok()?.is_zero())
    }

    fn atom(&mut self, predicate: Symbol, terms: &[Term], values: &Values) -> Option<bool> {
        let store = self.store;
        if store.is_uninterpreted(predicate) {
            return None;
        }
        let arguments = self.terms(terms, values).ok()?;
        match (predicate, store.definition(predicate)) {
            (Symbol::LESS, _) => Some(arguments[0] < arguments[1]),
            (Symbol::AT_MOST, _) => Some(arguments[0] <= arguments[1]),
            (_, Definition::Predicate(parameters, body)) => {
                self.formula(*body, &mut values.binding(parameters, arguments))
            }
            (_, Definition::Cases(_)) => self.by_cases(predicate, arguments, values),
            (_, Definition::Inductive(rules)) => self.is_derivable(rules, &arguments, values),
            (_, Definition::Uninterpreted | Definition::Function(_) | Definition::Height(_)) => None,
        }
    }

    fn by_cases(&mut self, predicate: Symbol, arguments: Vec<UBig>, outer: &Values) -> Option<bool> {
        let key = (predicate, arguments);
        if let Some(known) = self.calls.get(&key) {
            return Some(known.is_one());
        }
        let (index, values) = applicable_case(self.store, predicate, &key.1)?;
        self.burn(FUEL_FOR_A_CALL + index / 4).ok()?;
        let MeaningForm::Formula(body) = self.store.meanings(predicate)[index].form else { return None };
        let truth =
            self.formula(body, &mut outer.binding(&self.store.cases(predicate)[index].variables, values))?;
        if outer.is_test {
            self.calls.insert(key, UBig::from(truth));
        }
        Some(truth)
    }

    fn quantified(
        &mut self,
        decisive: bool,
        formula: Formula,
        body: Formula,
        values: &mut Values,
    ) -> Option<bool> {
        values.bound.push(0);
        let is_test = values.is_test;
        let largest = if is_test { u64::from(LARGEST_UNARY) } else { LARGEST_BOUND };
        let range = self.range(formula, values).filter(|&range| range <= largest);
        values.bound.pop();
        if is_test && range.is_none() {
            return None;
        }
        let instances = (0..range.unwrap_or(UNBOUNDED_RANGE)).map(|value| {
            values.bound.push(value);
            let truth = self.formula(body, values);
            values.bound.pop();
            truth
        });
        let untried = if range.is_none() { Some(None) } else { None };
        settled_by(decisive, is_test, instances.chain(untried))
    }

    /// The number of values that a bounded quantifier ranges over.
    fn range(&mut self, quantified: Formula, values: &Values) -> Option<u64> {
        let (comparison, bound, _) = self.store.as_bounded(quantified)?;
        let bound = u64::try_from(self.term(bound, values).ok()?).ok()?;
        if comparison == Comparison::Less { Some(bound) } else { bound.checked_add(1) }
    }
}

/// As [`decided_by`], but a test ends at the first part that is unknown.
fn settled_by(decisive: bool, is_test: bool, truths: impl Iterator<Item = Option<bool>>) -> Option<bool> {
    decided_by(decisive, truths.take_while_inclusive(|truth| truth.is_some() || !is_test))
}

/// Kleene's disjunction if `decisive` is true, else his conjunction.
pub(super) fn decided_by(decisive: bool, truths: impl IntoIterator<Item = Option<bool>>) -> Option<bool> {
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
