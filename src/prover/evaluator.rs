//! The values of terms and formulas, for a proof or for a test of a guess.
//!
//! Every value is a natural. An integer has a code. The value of a constructor or a `fun` at some values is the index of that call among the
//! [`Calls`], so equal values have equal numbers, and only its sort tells how to read one.
//!
//! `ring/` proves a value that was found here, by the same rules and in the same order.

use std::hash::{Hash, Hasher};

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use itertools::Itertools;
use smallvec::SmallVec;

use super::integer_values::{code_of, divided, number_of, operate};
use crate::limits;
use crate::logic::{
    Arguments, Body, Comparison, Formula, FormulaKind as F, LARGEST_UNARY, Name, Operation, RewriteRule,
    Store, Symbol, Term, TermKind, fit, is_within_digit_limit,
};
use crate::support::{OrderedMap, deep, lookup};

/// How far an unbounded quantifier is tried, and the largest bound that is followed.
const UNBOUNDED_RANGE: u64 = 16;
const LARGEST_BOUND: u64 = 1_000;
/// A call costs a proof this many steps or so.
const FUEL_FOR_A_CALL: usize = 16;
/// Beyond these, arithmetic is slow.
const SMALL_BITS: usize = 128;

/// A value for each of some variables.
pub(crate) type Point = SmallVec<[(Name, UBig); 4]>;
type Values = SmallVec<[UBig; 3]>;

/// The value of each call that has been made, and 0 or 1 for each atom. Only a model has calls without a value.
pub(crate) type Calls = OrderedMap<Call, Option<UBig>>;

#[derive(PartialEq, Eq)]
pub(crate) struct Call(pub(crate) Symbol, pub(crate) Values);

// The hash of a `UBig` is slow, and would take a tenth of a search.
impl Hash for Call {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
        self.1.iter().flat_map(UBig::as_words).for_each(|word| word.hash(state));
    }
}

/// Why a term has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NoValue {
    /// It rests on a variable or an uninterpreted symbol.
    Open,
    OutOfFuel,
    TooLong,
}

/// What the symbols are taken to mean, in place of their definitions. Nothing is proved of a value in a model, so
/// a call costs no fuel. Many are asked for, so they stay small, and a call that has none is not tried again.
pub(crate) trait Model {
    /// The first that applies counts.
    fn rules(&self, symbol: Symbol) -> &[RewriteRule];

    /// A value that goes before the rules. A predicate holds unless it has 0.
    fn value(&self, symbol: Symbol, arguments: &[UBig]) -> Option<UBig>;

    /// A value where no rule applies.
    fn value_elsewhere(&self, _symbol: Symbol, _arguments: &[UBig]) -> Option<UBig> {
        None
    }

    /// Whether a quantifier over the items of some data is taken to be settled by the smallest values. That is no proof.
    fn presumes(&self) -> bool {
        false
    }

    /// A longer number is no value. Up to [`SMALL_BITS`] all are.
    fn most_bits(&self) -> usize {
        SMALL_BITS
    }
}

pub(crate) struct Evaluator<'e> {
    pub(super) store: &'e Store,
    pub(super) calls: &'e mut Calls,
    model: Option<&'e dyn Model>,
    pub(crate) fuel: usize,
    /// The values of the quantified variables, from the outermost.
    bound: Vec<u64>,
    /// Set for a test, which goes from left to right and passes over nothing, so that a proof can follow it.
    is_test: bool,
    is_in_call: bool,
    /// How many inductive atoms the search for a derivation is inside.
    pub(super) depth: usize,
}

/// The values of some arguments, and of the fields that patterns have asked for.
pub(super) struct ArgumentValues<'a> {
    calls: &'a Calls,
    arguments: &'a [UBig],
    fields: Vec<UBig>,
}

impl<'a> ArgumentValues<'a> {
    pub(super) fn new(calls: &'a Calls, arguments: &'a [UBig]) -> Self {
        ArgumentValues { calls, arguments, fields: Vec::new() }
    }

    fn at(&self, position: usize) -> &UBig {
        self.arguments.get(position).unwrap_or_else(|| &self.fields[position - self.arguments.len()])
    }
}

/// The constructor or the `fun` that a value has, at its own values.
pub(crate) fn decoded<'c>(calls: &'c Calls, value: &UBig) -> Option<&'c Call> {
    Some(calls.get_index(usize::try_from(value).ok()?)?.0)
}

pub(crate) fn encoded(calls: &mut Calls, call: Call) -> UBig {
    let entry = calls.entry(call);
    let index = UBig::from(entry.index());
    entry.or_insert_with(|| Some(index.clone()));
    index
}

impl Arguments for ArgumentValues<'_> {
    type Value = UBig;

    fn is(&mut self, position: usize, number: u32) -> bool {
        u64::try_from(self.at(position)) == Ok(number.into())
    }

    fn lowered(&mut self, position: usize, successors: u32) -> Option<UBig> {
        match u64::try_from(self.at(position)) {
            Ok(small) => small.checked_sub(successors.into()).map(UBig::from),
            Err(_) => Some(self.at(position) - successors),
        }
    }

    fn fields(&mut self, position: usize, constructor: Symbol) -> Option<usize> {
        let Call(_, fields) = decoded(self.calls, self.at(position)).filter(|call| call.0 == constructor)?;
        let first = self.arguments.len() + self.fields.len();
        self.fields.extend_from_slice(fields);
        Some(first)
    }
}

impl<'e> Evaluator<'e> {
    pub(crate) fn new(store: &'e Store, calls: &'e mut Calls, fuel: usize) -> Evaluator<'e> {
        Evaluator {
            store,
            calls,
            model: None,
            fuel,
            bound: Vec::new(),
            is_test: false,
            is_in_call: false,
            depth: 0,
        }
    }

    pub(crate) fn in_model(self, model: &'e dyn Model) -> Evaluator<'e> {
        Evaluator { model: Some(model), ..self }
    }

    pub(super) fn burn(&mut self, amount: usize) -> Result<(), NoValue> {
        let left = self.fuel.checked_sub(amount);
        self.fuel = left.unwrap_or(0);
        left.map(|_| ()).ok_or(NoValue::OutOfFuel)
    }

    fn both(&mut self, left: Term, right: Term, point: &Point) -> Result<(UBig, UBig), NoValue> {
        deep(|| Ok((self.term(left, point)?, self.term(right, point)?)))
    }

    pub(super) fn terms(&mut self, terms: &[Term], point: &Point) -> Result<Values, NoValue> {
        let mut values = Values::new();
        for &term in terms {
            values.push(self.term(term, point)?);
        }
        Ok(values)
    }

    pub(crate) fn term(&mut self, term: Term, point: &Point) -> Result<UBig, NoValue> {
        self.burn(1)?;
        let store = self.store;
        let value = match store.term(term) {
            TermKind::Var(name) => lookup(point, name).ok_or(NoValue::Open)?.clone(),
            TermKind::Bound(index) => {
                (*self.bound.iter().rev().nth(index as usize).ok_or(NoValue::Open)?).into()
            }
            TermKind::Numeral(value) => value.into(),
            TermKind::LargeNumeral(_) => store.as_number(term).ok_or(NoValue::Open)?,
            TermKind::Integer(_) => code_of(store.as_constant(term).ok_or(NoValue::Open)?),
            TermKind::Succ(inner) => deep(|| self.term(inner, point))? + UBig::ONE,
            TermKind::Add(left, right) => self.both(left, right, point).map(|(a, b)| a + b)?,
            TermKind::Mul(left, right) => self.both(left, right, point).map(|(a, b)| a * b)?,
            TermKind::Operation(operation, left, right) => {
                let (a, b) = self.both(left, right, point)?;
                self.operate(operation, a, b)?
            }
            TermKind::Apply(function, arguments) => {
                deep(|| self.call(function, store.args(arguments), point))?
            }
        };
        if value.bit_len() <= SMALL_BITS {
            return Ok(value);
        }
        self.burn(value.bit_len() / 256)?;
        let fits = match self.model {
            Some(model) => value.bit_len() <= model.most_bits(),
            None => is_within_digit_limit(&value),
        };
        if fits { Ok(value) } else { Err(NoValue::TooLong) }
    }

    fn operate(&self, operation: Operation, a: UBig, b: UBig) -> Result<UBig, NoValue> {
        Ok(match operation {
            Operation::Subtract if a < b => UBig::ZERO,
            Operation::Subtract => a - b,
            Operation::Divide if b.is_zero() => UBig::ZERO,
            Operation::Divide => a / b,
            Operation::Remainder if b.is_zero() => a,
            Operation::Remainder => a % b,
            Operation::Power if b.is_zero() => UBig::ONE,
            Operation::Power if a <= UBig::ONE => a,
            Operation::Power => {
                let most_bits = if self.model.is_some() { SMALL_BITS } else { limits::BITS };
                let is_worth_trying = |exponent: &usize| exponent.saturating_mul(a.bit_len() - 1) < most_bits;
                a.pow(usize::try_from(b).ok().filter(is_worth_trying).ok_or(NoValue::TooLong)?)
            }
        })
    }

    /// A predicate has the value 0 or 1.
    pub(crate) fn call(&mut self, symbol: Symbol, terms: &[Term], point: &Point) -> Result<UBig, NoValue> {
        let key = Call(symbol, self.terms(terms, point)?);
        if let Some(operator) = self.store.integer_operator(symbol) {
            return operate(operator, &key.1, |base, exponent| {
                self.operate(Operation::Power, base, exponent)
            });
        }
        if let Some(known) = self.calls.get(&key) {
            return known.clone().ok_or(NoValue::Open);
        }
        if self.store.makes_values(symbol) {
            return Ok(encoded(self.calls, key));
        }
        let is_inner = std::mem::replace(&mut self.is_in_call, true);
        let value = self.unfolded(symbol, &key.1);
        self.is_in_call = is_inner;
        let is_remembered = match self.model {
            // An inner call may have failed only as others took its fuel.
            Some(_) => value.is_ok() || !is_inner,
            None => value.is_ok() && (self.is_test || !self.store.is_predicate(symbol)),
        };
        if is_remembered {
            self.calls.insert(key, value.clone().ok());
        }
        value
    }

    fn unfolded(&mut self, symbol: Symbol, arguments: &[UBig]) -> Result<UBig, NoValue> {
        let Evaluator { store, model, .. } = *self;
        if let Some(value) = model.and_then(|model| model.value(symbol, arguments)) {
            return Ok(value);
        }
        let rules = model.map_or(&**store.rules(symbol), |model| model.rules(symbol));
        let mut may_fit_some = false;
        for (index, rule) in rules.iter().enumerate() {
            let mut point = Point::new();
            if fit(&rule.patterns, &mut ArgumentValues::new(self.calls, arguments), |pair| point.push(pair))
                .is_err()
            {
                continue;
            }
            let mut truths = rule.guards.iter().map(|&guard| self.formula(guard, &point));
            if let Some(truth) = truths.find(|&truth| truth != Some(true)) {
                may_fit_some |= truth.is_none();
                continue;
            }
            if model.is_none() {
                self.burn(FUEL_FOR_A_CALL + index / 4)?;
            }
            return match rule.meaning.follow(|condition| self.test(condition, &point).ok()).body() {
                Some(Body::Term(term)) => self.term(term, &point),
                Some(Body::Formula(body)) => self.formula(body, &point).map(UBig::from).ok_or(NoValue::Open),
                None => Err(self.why_unknown()),
            };
        }
        if store.is_application(symbol) {
            return self.applied(&arguments[0], &arguments[1..]);
        }
        if let Some(value) =
            model.filter(|_| !may_fit_some).and_then(|own| own.value_elsewhere(symbol, arguments))
        {
            return Ok(value);
        }
        let rules = store.introductions(symbol).ok_or(NoValue::Open)?;
        self.is_derivable(rules, arguments).map(UBig::from).ok_or(NoValue::Open)
    }

    fn applied(&mut self, function: &UBig, arguments: &[UBig]) -> Result<UBig, NoValue> {
        self.burn(FUEL_FOR_A_CALL)?;
        let Call(symbol, captured) = decoded(self.calls, function).ok_or(NoValue::Open)?;
        let lambda = self.store.as_lambda(*symbol).ok_or(NoValue::Open)?;
        let names = lambda.captures.iter().chain(&lambda.parameters).copied();
        let point = names.zip(captured.iter().chain(arguments).cloned()).collect();
        self.term(lambda.body, &point)
    }

    /// Two functions may be equal though their texts differ.
    fn equal(&mut self, left: Term, right: Term, point: &Point) -> Option<bool> {
        let (a, b) = self.both(left, right, point).ok()?;
        (a == b || self.store.has_equality_test(self.store.sort_of(left))).then_some(a == b)
    }

    fn why_unknown(&self) -> NoValue {
        if self.fuel == 0 { NoValue::OutOfFuel } else { NoValue::Open }
    }

    /// The truth of a formula that has a test.
    pub(super) fn test(&mut self, formula: Formula, point: &Point) -> Result<bool, NoValue> {
        let was_test = std::mem::replace(&mut self.is_test, true);
        let truth = self.formula(formula, point);
        self.is_test = was_test;
        truth.ok_or_else(|| self.why_unknown())
    }

    /// `None` means unknown: an uninterpreted symbol, an unbounded search, or too much work.
    pub(crate) fn formula(&mut self, formula: Formula, point: &Point) -> Option<bool> {
        self.burn(1).ok()?;
        deep(|| match self.store.formula(formula) {
            F::False => Some(false),
            F::Equal(left, right) => self.equal(left, right, point),
            F::Atom(predicate, args) => self.atom(predicate, self.store.args(args), point),
            F::And(a, b) => self.either([(a, false), (b, false)], point).map(|truth| !truth),
            F::Or(a, b) => self.either([(a, true), (b, true)], point),
            F::Implies(a, b) => self.either([(a, false), (b, true)], point),
            F::Forall(body) => self.some_instance(formula, (body, false), point).map(|truth| !truth),
            F::Exists(body) => self.some_instance(formula, (body, true), point),
        })
    }

    fn atom(&mut self, predicate: Symbol, terms: &[Term], point: &Point) -> Option<bool> {
        match (predicate, self.store.predicate_definition(predicate)) {
            (Symbol::LESS, _) => self.both(terms[0], terms[1], point).ok().map(|(a, b)| a < b),
            (Symbol::AT_MOST, _) => self.both(terms[0], terms[1], point).ok().map(|(a, b)| a <= b),
            (_, Some((parameters, body))) => {
                let arguments = self.terms(terms, point).ok()?;
                self.formula(body, &parameters.iter().copied().zip(arguments).collect())
            }
            (_, None) => Some(!self.call(predicate, terms, point).ok()?.is_zero()),
        }
    }

    /// Whether one of the formulas has the truth that stands with it.
    fn either(&mut self, parts: [(Formula, bool); 2], point: &Point) -> Option<bool> {
        let is_test = self.is_test;
        any(is_test, parts.into_iter().map(|(part, wanted)| Some(self.formula(part, point)? == wanted)))
    }

    fn some_instance(&mut self, quantified: Formula, body: (Formula, bool), point: &Point) -> Option<bool> {
        let (store, sort) = (self.store, self.store.bound_sort(quantified));
        if !(store.is_number_sort(sort) || store.is_opaque(sort) && self.is_presumed(quantified)) {
            // In a model, a body may have its truth whatever the variable is.
            let is_tried = self.model.is_some() && self.bound.is_empty();
            return Some(is_tried.then(|| self.formula(body.0, point))?? == body.1);
        }
        self.bound.push(0);
        let truth = match self.store.as_divisibility(quantified) {
            Some((divisor, multiple)) => self
                .both(multiple, divisor, point)
                .ok()
                .map(|(a, b)| divided(number_of(store, sort, &a), number_of(store, sort, &b))[1].is_zero()),
            None => self.some_value(quantified, body, point),
        };
        self.bound.pop();
        truth
    }

    /// Whether the body has that truth at some value of the innermost bound variable.
    fn some_value(
        &mut self,
        quantified: Formula,
        (body, wanted): (Formula, bool),
        point: &Point,
    ) -> Option<bool> {
        let is_test = self.is_test;
        let largest = if is_test { u64::from(LARGEST_UNARY) } else { LARGEST_BOUND };
        let range = self.range(quantified, point).filter(|&range| range <= largest);
        if is_test && range.is_none() {
            return None;
        }
        let is_presumed = self.is_presumed(quantified);
        let instances = (0..range.unwrap_or(UNBOUNDED_RANGE)).map(|value| {
            *self.bound.last_mut()? = value;
            Some(self.formula(body, point)? == wanted)
        });
        let untried = (range.is_none() && !is_presumed).then_some(None);
        any(is_test, instances.chain(untried))
    }

    fn is_presumed(&self, quantified: Formula) -> bool {
        let store = self.store;
        let looks_into_data = |part: Formula| {
            let terms = store.atom_terms(part);
            terms.iter().any(|&own| store.term(own) == TermKind::Bound(0))
                && terms.iter().any(|&own| store.datatype_of(store.sort_of(own)).is_some())
        };
        self.model.is_some_and(|model| model.presumes())
            && store.subformulas([quantified]).into_iter().any(looks_into_data)
    }

    /// The number of values that a bounded quantifier ranges over.
    fn range(&mut self, quantified: Formula, point: &Point) -> Option<u64> {
        let (comparison, bound, _) = self.store.as_bounded(quantified)?;
        let bound = u64::try_from(self.term(bound, point).ok()?).ok()?;
        if comparison == Comparison::Less { Some(bound) } else { bound.checked_add(1) }
    }
}

/// Kleene's disjunction. A test ends at the first part that is unknown.
fn any(is_test: bool, truths: impl Iterator<Item = Option<bool>>) -> Option<bool> {
    decided_by(true, truths.take_while_inclusive(|truth| truth.is_some() || !is_test))
}

/// Kleene's disjunction if `decisive` is true, else his conjunction.
pub(crate) fn decided_by(decisive: bool, truths: impl IntoIterator<Item = Option<bool>>) -> Option<bool> {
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
