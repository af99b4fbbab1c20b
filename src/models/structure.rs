//! What the uninterpreted sorts and symbols mean.

use crate::logic::{Sort, SortKind, Store, Symbol, Term, Terms};
use crate::support::{OrderedMap, deep};

/// A symbol's value at some arguments. That of a predicate is 1 where it holds, and else 0.
#[derive(Clone)]
pub(crate) struct Row {
    pub(crate) arguments: Terms,
    pub(crate) value: Term,
}

/// All its terms are values.
#[derive(Clone, Default)]
pub(crate) struct Structure {
    /// Where no row fits, a symbol has the value of its first, and without a row the least of its sort.
    pub(crate) tables: OrderedMap<Symbol, Vec<Row>>,
    /// The number of elements of each sort. One that is not here has one.
    pub(crate) sizes: OrderedMap<Sort, usize>,
}

/// A structure that a search may not change, but for some symbols.
#[derive(Default)]
pub(crate) struct Fixed {
    pub(crate) structure: Structure,
    pub(crate) open: Vec<Symbol>,
}

impl Fixed {
    pub(super) fn rows(&self, symbol: Symbol) -> Option<&[Row]> {
        let rows = self.structure.tables.get(&symbol).map_or(&[][..], Vec::as_slice);
        (!self.open.contains(&symbol)).then_some(rows)
    }

    pub(super) fn size(&self, sort: Sort) -> usize {
        self.structure.sizes.get(&sort).copied().unwrap_or(1)
    }
}

/// The sort of the values in a table.
pub(super) fn value_sort(store: &Store, symbol: Symbol) -> Sort {
    if store.is_predicate(symbol) { Sort::NAT } else { store.result_sort(symbol) }
}

/// Those with fewer fields first.
pub(super) fn constructors_by_size(store: &Store, sort: Sort) -> Vec<Symbol> {
    let mut constructors = store.constructors(sort).to_vec();
    constructors.sort_by_key(|&constructor| store.arity(constructor));
    constructors
}

/// `None` if each value holds a function.
pub(super) fn least_value(store: &mut Store, sort: Sort) -> Option<Term> {
    least_outside(store, sort, &[])
}

/// One that has no part of the sorts around it.
fn least_outside(store: &mut Store, sort: Sort, around: &[Sort]) -> Option<Term> {
    match store.sort_kind(sort) {
        SortKind::Nat | SortKind::Parameter(_) | SortKind::Uninterpreted(_) => return Some(Term::ZERO),
        SortKind::Int => return Some(store.zero(sort)),
        SortKind::Function(..) => return None,
        SortKind::Data(..) if around.contains(&sort) => return None,
        SortKind::Data(..) => {}
    }
    let around = [around, &[sort]].concat();
    constructors_by_size(store, sort).into_iter().find_map(|constructor| {
        let sorts = store.argument_sorts(constructor).to_vec();
        let fields: Option<Terms> =
            sorts.into_iter().map(|own| deep(|| least_outside(store, own, &around))).collect();
        Some(store.apply(constructor, &fields?))
    })
}
