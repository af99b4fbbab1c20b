//! A function that counts the constructors of a value, for a proof whose file has no measure of its own.

use itertools::Itertools;

use super::terms::fresh_names_of;
use crate::derive::Builder;
use crate::logic::{Datatype, Pattern, Sort, Symbol, Term, Value};

/// One that a proof defines.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SizeFunction {
    pub(crate) name: String,
    pub(crate) datatype: Datatype,
}

impl SizeFunction {
    /// A value is one more than its fields of the same type together, and 0 if it has none.
    pub(crate) fn define(&self, builder: &mut Builder) -> Symbol {
        let store = &mut builder.store;
        let sort = store.generic_sort(self.datatype);
        let name = store.name(&self.name);
        let symbol = store.declare_sorted(name, vec![sort], Some(Sort::NAT));
        let mut cases = Vec::new();
        for constructor in store.constructors(sort).to_vec() {
            let sorts = store.argument_sorts(constructor).to_vec();
            let names = fresh_names_of(store, &sorts, &[]);
            let mut fields = store.vars(&names);
            fields.retain(|&field| store.sort_of(field) == sort);
            let sizes = fields.into_iter().map(|field| store.apply(symbol, &[field])).collect_vec();
            let sum = sizes.into_iter().reduce(|sum, size| store.add(sum, size));
            let pattern =
                Pattern::Constructed(constructor, names.iter().map(|&name| Pattern::From(0, name)).collect());
            cases.push((vec![pattern], Value::Term(sum.map_or(Term::ZERO, |sum| store.succ(sum)))));
        }
        store.define_plainly(symbol, &cases);
        store.generalise(&[symbol]);
        builder.signature.admit_symbols(store).expect("a recursion on fields ends");
        symbol
    }
}
