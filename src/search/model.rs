//! The model in which the search tests its goals and guesses.

use dashu_int::UBig;

use super::samples::{Samples, is_made_up};
use super::theory::Theory;
use crate::logic::{Name, RewriteRule, Sort, Store, Symbol};
use crate::prover::{Call, Calls, Evaluator, Model, Point};
use crate::support::{Map, lookup};

/// For one term or formula at one point.
const FUEL: usize = 20_000;
const LONG_BITS: usize = 1_024;
const MOST_REMEMBERED: usize = 300_000;
/// Nothing can be forgotten while values of datatypes are at hand. Beyond this, nothing has a value until it is.
const MOST_HELD: usize = 900_000;

/// What the evaluations of one search share.
#[derive(Default)]
pub(super) struct Memory {
    pub(super) calls: Calls,
    /// The values of some uninterpreted constants.
    constants: Map<Symbol, UBig>,
    pub(super) samples: Samples,
    pub(super) steps: usize,
    has_long_numbers: bool,
    /// Set while a test only has to sort out guesses.
    pub(super) presumes: bool,
    /// It decides what the uninterpreted symbols mean.
    seed: u64,
}

struct TestModel<'m> {
    store: &'m Store,
    theory: &'m Theory,
    constants: &'m Map<Symbol, UBig>,
    samples: &'m Samples,
    has_long_numbers: bool,
    presumes: bool,
    seed: u64,
}

impl Model for TestModel<'_> {
    /// The rules of an inductive predicate do not say where it fails, so only its closed forms count.
    fn rules(&self, symbol: Symbol) -> &[RewriteRule] {
        let is_inductive = self.store.introductions(symbol).is_some();
        if is_inductive { self.theory.closed_forms(symbol) } else { self.theory.cases(symbol) }
    }

    fn value(&self, symbol: Symbol, arguments: &[UBig]) -> Option<UBig> {
        if self.store.is_application(symbol) && is_made_up(&arguments[0]) {
            return self.arbitrary_value(symbol, arguments);
        }
        if !self.store.is_uninterpreted(symbol) {
            return None;
        }
        let is_free = self.theory.may_mean_anything(self.store, symbol);
        self.constants
            .get(&symbol)
            .cloned()
            .or_else(|| is_free.then(|| self.arbitrary_value(symbol, arguments))?)
    }

    fn value_elsewhere(&self, symbol: Symbol, arguments: &[UBig]) -> Option<UBig> {
        let is_free = self.presumes && self.theory.is_free_beside_its_cases(self.store, symbol);
        is_free.then(|| self.arbitrary_value(symbol, arguments))?
    }

    fn presumes(&self) -> bool {
        self.presumes
    }

    fn most_bits(&self) -> usize {
        if self.has_long_numbers { LONG_BITS } else { 0 }
    }
}

impl TestModel<'_> {
    /// A theorem holds whatever an uninterpreted symbol means, so any meaning tests it. This one is a hash.
    fn arbitrary_value(&self, symbol: Symbol, arguments: &[UBig]) -> Option<UBig> {
        let arguments = arguments.iter().map(|argument| u128::try_from(argument).unwrap_or(u128::MAX));
        let factor = 0x9E37_79B9_7F4A_7C15_u128.wrapping_mul(2 * u128::from(self.seed) + 1);
        let mut hash: u128 = 1;
        for value in [symbol.index() as u128].into_iter().chain(arguments) {
            hash = (hash ^ value).wrapping_mul(factor).rotate_right(29);
        }
        let hash = (hash % 1_009) as usize;
        match self.store.result_sort(symbol) {
            _ if self.store.is_predicate(symbol) => Some((hash % 2).into()),
            Sort::NAT => Some((hash % 7).into()),
            sort if self.store.is_int(sort) => Some((hash % 16).into()),
            sort => self.samples.small(sort, hash),
        }
    }
}

impl Memory {
    pub(super) fn with_seed(seed: u64) -> Memory {
        Memory { seed, ..Memory::default() }
    }

    pub(super) fn for_long_numbers() -> Memory {
        Memory { has_long_numbers: true, ..Memory::default() }
    }

    /// Gives each constant the value that its name has at a point, from now on.
    pub(super) fn interpret(&mut self, constants: &[(Symbol, Name)], point: &Point) {
        self.calls.clear();
        for &(symbol, name) in constants {
            self.constants.extend(lookup(point, name).map(|value| (symbol, value.clone())));
        }
    }

    pub(super) fn is_full(&self) -> bool {
        self.calls.len() > MOST_REMEMBERED
    }

    /// Forgets what each call gives, while each value of a datatype keeps its number.
    pub(super) fn forget_results(&mut self, store: &Store) {
        let kept = |(index, (call, value)): (usize, (Call, Option<UBig>))| {
            if store.makes_values(call.0) {
                (call, value)
            } else {
                (Call(Symbol::LESS, [index.into()].into_iter().collect()), None)
            }
        };
        self.calls = std::mem::take(&mut self.calls).into_iter().enumerate().map(kept).collect();
    }

    /// Runs one evaluation, and counts its steps.
    pub(super) fn evaluate<T>(
        &mut self,
        store: &Store,
        theory: &Theory,
        run: impl FnOnce(&mut Evaluator) -> T,
    ) -> T {
        // A value of a datatype is its place among the calls.
        if self.is_full() && !store.has_sorts() {
            self.calls.clear();
        }
        let model = TestModel {
            store,
            theory,
            constants: &self.constants,
            samples: &self.samples,
            has_long_numbers: self.has_long_numbers,
            presumes: self.presumes,
            seed: self.seed,
        };
        let fuel = if self.calls.len() < MOST_HELD { FUEL } else { 0 };
        let mut evaluator = Evaluator::new(store, &mut self.calls, fuel).in_model(&model);
        let result = run(&mut evaluator);
        self.steps += fuel - evaluator.fuel;
        result
    }
}
