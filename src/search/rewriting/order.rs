//! The order in which lemmas rewrite: a lexicographic path order, in which the variables of a goal are constants.
//!
//! A function is above those that define it, and operators such as `++` are below all others. So a call moves inward
//! through them, as in `len(xs ++ ys) = len(xs) + len(ys)`.

use smallvec::SmallVec;

use super::calls::{arguments, is_callable, parts};
use crate::logic::{Arithmetic, Body, FormulaKind, Head, Name, Store, Symbol, Term};
use crate::support::{Map, deep};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Connective(usize),
    Equation,
    Numeral(Term),
    Successor,
    /// A constructor, a `fun`, an order or an operator of the integers.
    Fixed {
        arity: usize,
        symbol: Symbol,
    },
    Sum,
    Product,
    Operation(u8),
    Variable(Name),
    Defined {
        height: usize,
        arity: usize,
        symbol: Symbol,
    },
}

#[derive(Default)]
pub(super) struct Order {
    /// How deep the definition of each symbol is.
    heights: Map<Symbol, usize>,
    known: Map<(Body, Body), bool>,
}

/// Whether it joins two values of a sort into a third.
fn is_operator(store: &Store, symbol: Symbol) -> bool {
    !store.is_predicate(symbol) && store.argument_sorts(symbol) == [store.result_sort(symbol); 2]
}

/// Data comes first, as a recursion mostly takes that apart.
fn ordered_parts(store: &Store, expression: Body) -> SmallVec<[Body; 4]> {
    let terms = arguments(store, expression);
    if terms.is_empty() {
        return parts(store, expression).into();
    }
    let is_data = |term: &&Term| store.datatype_of(store.sort_of(**term)).is_some();
    let others = terms.iter().filter(|term| !is_data(term));
    terms.iter().filter(is_data).chain(others).copied().map(Body::Term).collect()
}

impl Order {
    /// The symbols must come after those that they call.
    pub(super) fn rank(&mut self, store: &Store, symbol: Symbol, callees: &[Symbol]) {
        let above_callees = callees.iter().filter_map(|callee| self.heights.get(callee)).map(|own| own + 1);
        let least = usize::from(!is_operator(store, symbol));
        self.heights.insert(symbol, above_callees.max().unwrap_or(0).max(least));
    }

    fn of_symbol(&self, store: &Store, symbol: Symbol) -> Precedence {
        let arity = store.arity(symbol);
        if is_callable(store, symbol) {
            Precedence::Defined { height: self.heights.get(&symbol).copied().unwrap_or(0), arity, symbol }
        } else {
            Precedence::Fixed { arity, symbol }
        }
    }

    fn precedence(&self, store: &Store, expression: Body) -> Precedence {
        let term = match expression {
            Body::Term(term) => term,
            Body::Formula(formula) => {
                return match store.predicate_of(formula) {
                    Some(predicate) => self.of_symbol(store, predicate),
                    None if matches!(store.formula(formula), FormulaKind::Equal(..)) => Precedence::Equation,
                    None => Precedence::Connective(store.parts(formula).len()),
                };
            }
        };
        match store.head(term) {
            _ if store.as_numeral(term).is_some() => Precedence::Numeral(term),
            Head::Leaf(_) => store.as_variable(term).map_or(Precedence::Numeral(term), Precedence::Variable),
            Head::Succ => Precedence::Successor,
            Head::Arithmetic(Arithmetic::Sum) => Precedence::Sum,
            Head::Arithmetic(Arithmetic::Product) => Precedence::Product,
            Head::Arithmetic(Arithmetic::Operation(operation)) => Precedence::Operation(operation as u8),
            Head::Apply(symbol) => self.of_symbol(store, symbol),
        }
    }

    pub(super) fn is_above(&mut self, store: &Store, large: Body, small: Body) -> bool {
        if large == small {
            return false;
        }
        if let Some(&known) = self.known.get(&(large, small)) {
            return known;
        }
        let is_above = deep(|| self.compare(store, large, small));
        self.known.insert((large, small), is_above);
        is_above
    }

    fn compare(&mut self, store: &Store, large: Body, small: Body) -> bool {
        let [own, others] = [large, small].map(|expression| ordered_parts(store, expression));
        let [own_head, other_head] = [large, small].map(|expression| self.precedence(store, expression));
        let first_difference = own.iter().zip(&others).find(|(own, other)| own != other);
        let leads = match first_difference {
            Some((&own, &other)) if own_head == other_head => self.is_above(store, own, other),
            Some(_) | None => own_head > other_head,
        };
        if leads && others.iter().all(|&other| self.is_above(store, large, other)) {
            return true;
        }
        own.iter().any(|&part| part == small || self.is_above(store, part, small))
    }
}
