//! What a checker might compute for too long.

use crate::backends::proof_terms::language::Dialect;
use crate::kernel::Derivation;
use crate::limits;
use crate::logic::{Definition, Operation, Store, Symbol, Term};
use crate::prover::{Point, quick_value};
use crate::support::Set;

/// What a checker risks with the definitions of a derivation.
pub(crate) struct Risks<'d> {
    derivation: &'d Derivation,
    /// The predicates without a test that rest on cases. A checker evaluates those to see their connective.
    pub(crate) evaluated_predicates: Set<Symbol>,
    /// The functions that rest on conditions, on a general recursion, or on a power whose exponent may be huge.
    general_functions: Set<Symbol>,
    /// Those whose equations hold by computation, whatever the checker chooses to unfold.
    simple_functions: Set<Symbol>,
    /// Whether the checker computes closed terms, and the store has a function or a power for it to compute.
    pub(crate) watches_closed_terms: bool,
}

impl<'d> Risks<'d> {
    pub(crate) fn of(derivation: &'d Derivation, dialect: &dyn Dialect) -> Risks<'d> {
        let store = derivation.store();
        let is_computed = |term: Term| {
            store.operation_of(term) == Some(Operation::Power) || store.function_of(term).is_some()
        };
        let mut risks = Risks {
            derivation,
            evaluated_predicates: Set::default(),
            general_functions: Set::default(),
            simple_functions: store.symbols().filter(|&symbol| is_simple(derivation, symbol)).collect(),
            watches_closed_terms: dialect.habits().computes_closed_terms
                && store.terms_since(Default::default()).any(is_computed),
        };
        for symbol in store.symbols().filter(|&symbol| !store.is_generated(symbol)) {
            let kind = match store.definition(symbol) {
                Definition::Uninterpreted
                | Definition::Inductive(_)
                | Definition::Height(_)
                | Definition::Constructor(_)
                | Definition::Application
                | Definition::Integer(_) => continue,
                _ if !store.is_predicate(symbol) => &mut risks.general_functions,
                _ if derivation.signature().is_decidable(symbol) => continue,
                Definition::Predicate(..)
                | Definition::Function(_)
                | Definition::Cases(_)
                | Definition::Lambda(_) => &mut risks.evaluated_predicates,
            };
            let has_slow_power = !store.is_predicate(symbol)
                && store.terms_of_definition(symbol).into_iter().any(|term| has_huge_exponent(store, term));
            if store.by_cases(symbol).is_some()
                || has_slow_power
                || store.mentioned_by(symbol).iter().any(|own| kind.contains(own))
            {
                kind.insert(symbol);
            }
        }
        risks
    }

    /// Whether the checker might be slow to compute a call or a power, once its variables have values.
    pub(crate) fn is_costly(&self, term: Term) -> bool {
        let store = self.derivation.store();
        let has_slow_part = store.subterms([term]).into_iter().any(|part| {
            let is_general = store.function_of(part).is_some_and(|own| self.general_functions.contains(&own));
            is_general || has_huge_exponent(store, part)
        });
        has_slow_part || quick_value(store, term, &Point::new()).is_none()
    }

    pub(crate) fn is_simple(&self, symbol: Symbol) -> bool {
        self.simple_functions.contains(&symbol)
    }
}

/// Whether a function has only sums and products of small values, and calls no other defined one.
fn is_simple(derivation: &Derivation, function: Symbol) -> bool {
    const LARGEST_PATTERN: u8 = 2;
    const LARGEST_VALUE: u8 = 200;
    let store = derivation.store();
    let is_harmless = |term: Term| {
        let called = store.symbols_in([], [term]);
        let is_open = called.iter().any(|&own| !derivation.parameters(own).is_empty());
        let point = store.free_in_term(term).iter().map(|&name| (name, LARGEST_PATTERN.into())).collect();
        store.operation_of(term).is_none()
            && called.iter().all(|&own| own == function || store.is_uninterpreted(own))
            && (is_open
                || quick_value(store, term, &point).is_some_and(|value| value <= LARGEST_VALUE.into()))
    };
    let is_shallow = |pattern: Term| store.peel(pattern).0 <= u32::from(LARGEST_PATTERN);
    !store.is_predicate(function)
        && store.by_cases(function).is_none()
        && store.patterns(function).flatten().all(is_shallow)
        && store.terms_of_definition(function).into_iter().all(is_harmless)
}

/// Lean computes no such power, not even of 0 or 1.
fn has_huge_exponent(store: &Store, term: Term) -> bool {
    store.operation_of(term) == Some(Operation::Power)
        && quick_value(store, store.operands(term)[1], &Point::new())
            .is_none_or(|exponent| exponent > limits::DIGITS.into())
}
