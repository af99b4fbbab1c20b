//! What is known of the values of a group while its recursion is shown to end.
//!
//! A call in the argument of another is smaller than its case, so it may be taken to be within a bound, if each value
//! that is returned is within it too.

use super::calls::Call;
use crate::logic::{Bindings, Formula, Name, Store, Symbol, Term};

/// A formula on the arguments of a function and its value, which is the last parameter.
#[derive(Clone, Debug)]
pub(crate) struct Bound {
    pub(crate) parameters: Vec<Name>,
    pub(crate) formula: Formula,
}

/// One for each symbol of a group, or none at all.
#[derive(Clone, Debug, Default)]
pub(crate) struct Bounds(pub(crate) Vec<Bound>);

impl Bounds {
    pub(crate) fn of(&self, store: &Store, symbol: Symbol) -> Option<&Bound> {
        self.0.get(store.index_in_group(symbol))
    }

    fn at(&self, store: &mut Store, symbol: Symbol, terms: &[Term]) -> Option<Formula> {
        let Bound { parameters, formula } = self.of(store, symbol)?;
        let pairs: Bindings = parameters.iter().copied().zip(terms.iter().copied()).collect();
        Some(store.substitute(*formula, &pairs))
    }

    /// All that is known where a call is made, or a value returned: its conditions, and then the bounds of its inner calls.
    pub(crate) fn known_at(&self, store: &mut Store, call: &Call) -> Vec<Formula> {
        let bounds = call.inner.iter().filter_map(|inner| self.at(store, inner.callee, &inner.open_terms));
        call.open_guards.iter().copied().chain(bounds).collect()
    }

    /// That a returned value is within the bound of its function.
    pub(crate) fn kept_by(&self, store: &mut Store, returned: &Call) -> Option<Formula> {
        let patterns = &store.cases(returned.caller)[returned.case].patterns;
        let terms = [&patterns[..], &returned.open_arguments].concat();
        self.at(store, returned.caller, &terms)
    }

    /// They are on functions, and speak only of their parameters and of what `is_earlier`.
    pub(super) fn are_well_formed(
        &self,
        store: &Store,
        member: Symbol,
        is_earlier: impl Fn(Symbol) -> bool,
    ) -> bool {
        let fits = |(symbol, Bound { parameters, formula }): (Symbol, &Bound)| {
            !store.is_predicate(symbol)
                && parameters.len() == store.arity(symbol) + 1
                && store.free(*formula).iter().all(|name| parameters.contains(name))
                && store.symbols_in([*formula], []).into_iter().all(&is_earlier)
        };
        self.0.is_empty()
            || self.0.len() == store.group_size(member) && store.group(member).zip(&self.0).all(fits)
    }
}
