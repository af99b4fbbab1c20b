//! Cited facts that give a symbol its value at all arguments. They may take the place of its definition.

use itertools::Itertools;

use crate::derive::Builder;
use crate::kernel::FactId;
use crate::logic::{Arithmetic, Formula, FormulaKind, Store, Symbol, Term, Terms};
use crate::support::deep;

#[derive(Clone)]
pub(in crate::prover) struct ClosedForm {
    pub(super) symbol: Symbol,
    pub(super) fact: FactId,
    /// For each variable of the fact, the index of the argument that it is.
    pub(super) places: Vec<usize>,
}

/// The summands of a term, without their numeral factors.
fn summands(store: &Store, term: Term) -> Vec<Term> {
    match store.as_arithmetic(term) {
        Some((Arithmetic::Sum, left, right)) => {
            deep(|| [summands(store, left), summands(store, right)].concat())
        }
        Some((Arithmetic::Product, factor, rest))
            if store.as_constant(factor).is_some_and(|own| !own.is_zero()) =>
        {
            deep(|| summands(store, rest))
        }
        Some(_) | None => vec![term],
    }
}

/// The calls that an equation solves for, or the atom on the left of an equivalence, if the symbol stands only there.
fn solved_for(store: &Store, formula: Formula) -> Vec<(Symbol, Terms)> {
    if let FormulaKind::Equal(left, right) = store.formula(formula) {
        let is_alone = |&(function, _): &(Symbol, Terms)| {
            store.calls(left, function).len() == 1 && store.calls(right, function).is_empty()
        };
        let calls = summands(store, left)
            .into_iter()
            .filter(|&call| !store.is_operator(call))
            .filter_map(|call| Some((store.function_of(call)?, store.operands(call))));
        return calls.filter(is_alone).collect();
    }
    let atom = store.as_equivalence(formula).and_then(|(atom, body)| {
        let predicate = store
            .predicate_of(atom)
            .filter(|own| store.by_cases(*own).is_some() && !store.symbols_in([body], []).contains(own))?;
        Some((predicate, store.atom_terms(atom)))
    });
    Vec::from_iter(atom)
}

pub(in crate::prover) fn closed_forms(builder: &Builder, cited: &[FactId]) -> Vec<ClosedForm> {
    let store = &builder.store;
    let of_fact = |&fact: &FactId| {
        let statement = &builder.fact(fact).statement;
        let ([], &[conclusion]) = (statement.hypotheses(), statement.conclusions()) else { return None };
        solved_for(store, conclusion).into_iter().find_map(|(symbol, arguments)| {
            let place =
                |&name| arguments.iter().position(|&argument| store.as_variable(argument) == Some(name));
            let places: Vec<usize> = statement.variables().iter().map(place).collect::<Option<_>>()?;
            (places.len() == arguments.len()).then_some(ClosedForm { symbol, fact, places })
        })
    };
    cited.iter().filter_map(of_fact).unique_by(|form| form.symbol).collect()
}
