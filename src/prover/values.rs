//! Values of any sort: the smallest ones, and the term for one.

use dashu_int::UBig;
use itertools::Itertools;

use super::evaluator::{Call, Calls, decoded, encoded};
use super::integer_values::integer_of;
use crate::logic::{Sort, SortKind, Store, Term};
use crate::support::{Map, deep};

const HEAVIEST: usize = 12;
/// Of one sort, and of one weight.
const MOST_VALUES: usize = 60;

/// A value of a parameter is a numeral, as if that were the naturals.
pub(crate) fn value_term(store: &mut Store, calls: &Calls, sort: Sort, value: &UBig) -> Term {
    if store.is_int(sort) {
        return store.integer(integer_of(value));
    }
    let has_calls = matches!(store.sort_kind(sort), SortKind::Data(..) | SortKind::Function(..));
    let Some(Call(symbol, values)) = decoded(calls, value).filter(|_| has_calls) else {
        return store.number(value);
    };
    let sorts = store.argument_sorts(*symbol).to_vec();
    let operands = sorts
        .into_iter()
        .zip(values)
        .map(|(own, value)| deep(|| value_term(store, calls, own, value)))
        .collect_vec();
    store.apply(*symbol, &operands)
}

/// The lightest first. A number weighs as much as its code, and a constructor with fields one more than those. No function
/// is among them.
pub(crate) fn small_values(store: &Store, calls: &mut Calls, sort: Sort) -> Vec<UBig> {
    let mut values = ByWeight { store, calls, known: Map::default() };
    (0..=HEAVIEST).flat_map(|weight| values.of(sort, weight)).take(MOST_VALUES).collect()
}

struct ByWeight<'b> {
    store: &'b Store,
    calls: &'b mut Calls,
    known: Map<(Vec<Sort>, usize), Vec<Vec<UBig>>>,
}

impl ByWeight<'_> {
    fn of(&mut self, sort: Sort, weight: usize) -> Vec<UBig> {
        match self.store.sort_kind(sort) {
            SortKind::Nat | SortKind::Int | SortKind::Parameter(_) | SortKind::Uninterpreted(_) => {
                return vec![weight.into()];
            }
            SortKind::Function(..) => return Vec::new(),
            SortKind::Data(..) => {}
        }
        let mut values = Vec::new();
        for &constructor in self.store.constructors(sort) {
            let fields = self.store.argument_sorts(constructor);
            let Some(rest) = weight.checked_sub(usize::from(!fields.is_empty())) else { continue };
            for tuple in self.tuples(fields, rest) {
                values.push(encoded(self.calls, Call(constructor, tuple.into())));
            }
        }
        values
    }

    fn tuples(&mut self, sorts: &[Sort], weight: usize) -> Vec<Vec<UBig>> {
        let Some((&first, others)) = sorts.split_first() else {
            return Vec::from_iter((weight == 0).then(Vec::new));
        };
        if let Some(known) = self.known.get(&(sorts.to_vec(), weight)) {
            return known.clone();
        }
        let mut tuples = Vec::new();
        for own in 0..=weight {
            let [firsts, rests] = deep(|| {
                [
                    self.of(first, own).into_iter().map(|value| vec![value]).collect(),
                    self.tuples(others, weight - own),
                ]
            });
            tuples.extend(
                itertools::iproduct!(firsts, &rests)
                    .map(|(first, rest)| [&first[..], rest].concat())
                    .take(MOST_VALUES),
            );
        }
        tuples.truncate(MOST_VALUES);
        self.known.insert((sorts.to_vec(), weight), tuples.clone());
        tuples
    }
}
