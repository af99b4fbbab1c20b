//! Plain meanings for uninterpreted symbols, of which models are made.

use dashu_int::UBig;
use itertools::Itertools;

use super::searcher::Searcher;
use super::testing::{POINTS, points};
use crate::diagnostic::Counterexample;
use crate::kernel::{FactId, Role};
use crate::logic::{Name, Sequent, Store, Symbol, Term};
use crate::prover::Call;

/// For one set of symbols.
const MOST_INTERPRETATIONS: usize = 24;
/// Beyond it, a value may be unknown only as it is costly.
const LARGEST_ARGUMENT: u8 = 2;

/// What a symbol is guessed to be. A predicate holds unless it has 0.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Guess {
    Constant(u32),
    /// Its first argument, plus this.
    Shift(u32),
}

const FOR_A_FUNCTION: [Guess; 4] = [Guess::Constant(0), Guess::Constant(1), Guess::Shift(0), Guess::Shift(1)];
const FOR_A_PREDICATE: [Guess; 2] = [Guess::Constant(1), Guess::Constant(0)];

/// A meaning for each of some symbols that have arguments.
pub(super) struct Interpretation(Vec<(Symbol, Guess)>);

impl Interpretation {
    /// Those come first that treat all functions alike, and all predicates.
    pub(super) fn some_of(store: &Store, symbols: &[Symbol]) -> Vec<Interpretation> {
        let alike = itertools::iproduct!(FOR_A_PREDICATE, FOR_A_FUNCTION).map(|(predicate, function)| {
            symbols
                .iter()
                .map(|&own| if store.is_predicate(own) { predicate } else { function })
                .collect_vec()
        });
        let choices =
            |&own: &Symbol| if store.is_predicate(own) { &FOR_A_PREDICATE[..] } else { &FOR_A_FUNCTION };
        let mixed = symbols.iter().map(|own| choices(own).iter().copied()).multi_cartesian_product();
        let all = alike.chain(mixed).unique().take(MOST_INTERPRETATIONS);
        all.map(|guesses| Interpretation(symbols.iter().copied().zip(guesses).collect())).collect()
    }

    /// As a counterexample shows it, such as `f(n, _)` with `n + 1`.
    pub(super) fn values(&self, store: &Store) -> Counterexample {
        let shown = |&(symbol, guess): &(Symbol, Guess)| {
            let (first, value) = match guess {
                Guess::Constant(value) => ("_", value_text(store, symbol, &value.into())),
                Guess::Shift(0) => ("n", "n".to_owned()),
                Guess::Shift(count) => ("n", format!("n + {count}")),
            };
            let others = ", _".repeat(store.arity(symbol) - 1);
            (format!("{}({first}{others})", store.symbol_name(symbol)), value)
        };
        self.0.iter().map(shown).collect()
    }
}

pub(super) fn value_text(store: &Store, symbol: Symbol, value: &UBig) -> String {
    if store.is_predicate(symbol) { (!value.is_zero()).to_string() } else { value.to_string() }
}

impl Searcher<'_> {
    /// For each symbol, an assumption that says what it is at all arguments.
    pub(super) fn assume_interpretation(&mut self, interpretation: &Interpretation) -> Vec<FactId> {
        let assume = |&(symbol, guess): &(Symbol, Guess)| {
            let store = &mut self.builder.store;
            let arguments = (0..store.arity(symbol)).map(|_| store.fresh_variable("v").1).collect_vec();
            let value = match guess {
                Guess::Constant(value) => store.numeral(value),
                Guess::Shift(count) => store.successors(count, arguments[0]),
            };
            self.assume_value(symbol, &arguments, value)
        };
        interpretation.0.iter().map(assume).collect()
    }

    pub(super) fn assume_value(&mut self, symbol: Symbol, arguments: &[Term], value: Term) -> FactId {
        let store = &mut self.builder.store;
        let formula = if store.is_predicate(symbol) {
            let atom = store.atom(symbol, arguments);
            if store.as_numeral(value) == Some(0) { store.not(atom) } else { atom }
        } else {
            let call = store.apply(symbol, arguments);
            store.equal(call, value)
        };
        self.declare("model", Role::Assumption, &Sequent::new([], [formula]))
    }

    /// The values that evaluation has made up for functions, as a counterexample shows them.
    pub(super) fn arbitrary_values(&self) -> Counterexample {
        let store = &self.builder.store;
        let mut shown = Counterexample::new();
        for (Call(symbol, arguments), value) in &self.memory.calls {
            if let Some(value) = value
                && !arguments.is_empty()
                && self.theory.may_mean_anything(store, *symbol)
            {
                let call = format!("{}({})", store.symbol_name(*symbol), arguments.iter().format(", "));
                shown.push((call, value_text(store, *symbol, value)));
            }
        }
        shown
    }

    /// Whether the assumptions give a symbol a value at all the arguments that are tried.
    pub(super) fn is_determined(&mut self, symbol: Symbol) -> bool {
        if self.theory.cases(symbol).is_empty() {
            return false;
        }
        let store = &mut self.builder.store;
        let (names, arguments): (Vec<Name>, Vec<Term>) =
            (0..store.arity(symbol)).map(|_| store.fresh_variable("v")).unzip();
        let mut points = points(&names, POINTS);
        points.retain(|point| point.iter().all(|(_, value)| *value <= LARGEST_ARGUMENT.into()));
        let store = &self.builder.store;
        points.iter().all(|point| {
            self.memory
                .evaluate(store, &self.theory, |evaluator| evaluator.call(symbol, &arguments, point).is_ok())
        })
    }
}
