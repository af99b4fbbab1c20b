//! A question in variables of its own.
//!
//! The prover meets terms in the order in which the store has made them, and that order decides how long it takes. So
//! a step that `search` closes at once might be out of reach in a file with another history. Over new variables the
//! terms are made anew, in an order that the question alone decides.

use fastrand::Rng;
use itertools::Itertools;

use crate::logic::{Bindings, Formula, Name, Sequent, Store, Term};

pub(super) struct Renaming {
    pub(super) there: Bindings,
    pub(super) back: Bindings,
}

impl Renaming {
    /// Makes the new terms and formulas, in the order of this number.
    pub(super) fn new(store: &mut Store, given: &[Formula], goal: &Sequent, order: u64) -> Renaming {
        let in_text_order = |side: &[Formula]| {
            side.iter().copied().sorted_by_cached_key(|&formula| store.show().formula(formula))
        };
        let formulas: Vec<Formula> = given
            .iter()
            .copied()
            .chain(in_text_order(goal.left()))
            .chain(in_text_order(goal.right()))
            .collect();
        let mut terms: Vec<Term> = store.terms_in(formulas.iter().copied());
        if order > 0 {
            Rng::with_seed(order).shuffle(&mut terms);
        }
        let variables: Vec<Name> = terms.iter().filter_map(|&term| store.as_variable(term)).collect();
        let mut renaming = Renaming { there: Bindings::new(), back: Bindings::new() };
        for variable in variables {
            let (name, new) = store.fresh_variable_of("w", store.sort_of_name(variable));
            renaming.there.push((variable, new));
            renaming.back.push((name, store.var(variable)));
        }
        for term in terms {
            store.substitute_term(term, &renaming.there);
        }
        for formula in formulas {
            store.substitute(formula, &renaming.there);
        }
        renaming
    }
}
