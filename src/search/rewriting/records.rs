//! A value of a type with one constructor is that constructor at its fields. Where functions name those fields, a
//! computed value needs no `case`, and the goal keeps its calls in view for a lemma.

use itertools::Itertools;

use super::rewriter::Rewriter;
use crate::logic::{Body, Ground, Pattern, RewriteRule, Symbol, Term};

/// The place of the field that a function gives, if that is all it does.
fn selected_field(rewriter: &Rewriter, symbol: Symbol) -> Option<usize> {
    let [rule @ RewriteRule { ground: Ground::Definition, .. }] = rewriter.searcher.theory.cases(symbol)
    else {
        return None;
    };
    let ([Pattern::Constructed(_, fields)], Some(Body::Term(value))) = (&rule.patterns[..], rule.body())
    else {
        return None;
    };
    let name = rewriter.searcher.builder.store.as_variable(value)?;
    fields.iter().position(|field| matches!(*field, Pattern::From(0, own) if own == name))
}

impl Rewriter<'_, '_> {
    pub(super) fn is_a_selector(&self, symbol: Symbol) -> bool {
        selected_field(self, symbol).is_some()
    }

    /// `pair(first(t), second(t))` for a call `t`.
    pub(super) fn by_its_fields(&mut self, record: Term) -> Option<Term> {
        let store = &self.searcher.builder.store;
        let sort = store.sort_of(record);
        let &[constructor] = store.constructors(sort) else { return None };
        store.function_of(record)?;
        let own = self.searcher.symbols.iter().copied().filter(|&own| store.argument_sorts(own) == [sort]);
        let own = own.collect_vec();
        let selector =
            |place: usize| own.iter().copied().find(|&own| selected_field(self, own) == Some(place));
        let selectors: Vec<Symbol> = (0..store.arity(constructor)).map(selector).collect::<Option<_>>()?;
        let store = self.store();
        let fields = selectors.into_iter().map(|selector| store.apply(selector, &[record])).collect_vec();
        Some(store.apply(constructor, &fields))
    }
}
