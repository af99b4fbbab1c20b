//! The model in which the search tests its goals and guesses.

use dashu_int::UBig;

use super::theory::Theory;
use crate::logic::{Name, RewriteRule, Store, Symbol};
use crate::prover::{Calls, Evaluator, Model, Point};
use crate::support::{Map, lookup};

/// For one term or formula at one point.
const FUEL: usize = 20_000;
const MOST_REMEMBERED: usize = 1_000_000;

/// What the evaluations of one search share.
#[derive(Default)]
pub(super) struct Memory {
    pub(super) calls: Calls,
    /// The values of some uninterpreted constants.
    constants: Map<Symbol, UBig>,
    pub(super) steps: usize,
}

struct TestModel<'m> {
    store: &'m Store,
    theory: &'m Theory,
    constants: &'m Map<Symbol, UBig>,
}

impl Model for TestModel<'_> {
    /// The rules of an inductive predicate do not say where it fails, so only its closed forms count.
    fn rules(&self, symbol: Symbol) -> &[RewriteRule] {
        let is_inductive = self.store.introductions(symbol).is_some();
        if is_inductive { self.theory.closed_forms(symbol) } else { self.theory.cases(symbol) }
    }

    fn value(&self, symbol: Symbol, arguments: &[UBig]) -> Option<UBig> {
        if !self.store.is_uninterpreted(symbol) {
            return None;
        }
        let arbitrary = || {
            self.theory
                .may_mean_anything(self.store, symbol)
                .then(|| arbitrary_value(self.store, symbol, arguments))
        };
        self.constants.get(&symbol).cloned().or_else(arbitrary)
    }
}

/// A theorem holds whatever an uninterpreted symbol means, so any meaning tests it. This one is a hash.
fn arbitrary_value(store: &Store, symbol: Symbol, arguments: &[UBig]) -> UBig {
    let arguments = arguments.iter().map(|argument| u128::try_from(argument).unwrap_or(u128::MAX));
    let mut hash: u128 = 1;
    for value in [symbol.index() as u128].into_iter().chain(arguments) {
        hash = (hash ^ value).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_right(29);
    }
    let range = if store.is_predicate(symbol) { 2 } else { 7 };
    UBig::from(hash % 1_009 % range)
}

impl Memory {
    /// Gives each constant the value that its name has at a point, from now on.
    pub(super) fn interpret(&mut self, constants: &[(Symbol, Name)], point: &Point) {
        self.calls.clear();
        for &(symbol, name) in constants {
            self.constants.extend(lookup(point, name).map(|value| (symbol, value.clone())));
        }
    }

    /// Runs one evaluation, and counts its steps.
    pub(super) fn evaluate<T>(
        &mut self,
        store: &Store,
        theory: &Theory,
        run: impl FnOnce(&mut Evaluator) -> T,
    ) -> T {
        if self.calls.len() > MOST_REMEMBERED {
            self.calls.clear();
        }
        let model = TestModel { store, theory, constants: &self.constants };
        let mut evaluator = Evaluator::new(store, &mut self.calls, FUEL).in_model(&model);
        let result = run(&mut evaluator);
        self.steps += FUEL - evaluator.fuel;
        result
    }
}
