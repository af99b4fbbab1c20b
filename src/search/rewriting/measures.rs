//! What falls in the recursion of a call, beside its arguments.

use itertools::Itertools;

use super::calls::{arguments, callee};
use crate::logic::{Bindings, Body, Pattern, RewriteRule, Sequent, Sort, SortPairs, Store, Symbol, Term};
use crate::search::searcher::Searcher;
use crate::search::sizes::SizeFunction;
use crate::search::terms::{Call, falls_plainly};
use crate::search::theory::calls_of;

/// Whether a term is a value of a datatype that some function computes.
fn is_computed(store: &Store, term: Term) -> bool {
    store.datatype_of(store.sort_of(term)).is_some() && store.as_pattern(term).is_none()
}

impl Searcher<'_> {
    fn recursive_calls(&mut self, symbol: Symbol, rule: &RewriteRule) -> Vec<Call> {
        let group = self.rewriting.recursions.get(&symbol).cloned().unwrap_or_default();
        let mut calls = calls_of(&mut self.builder.store, rule);
        calls.retain(|call| call.symbol().is_some_and(|own| group.contains(&own)));
        calls
    }

    /// The places of those arguments that need a measure: no other falls by its pattern, and this one is computed.
    fn measured_places(&mut self, symbol: Symbol) -> Vec<usize> {
        let mut places = Vec::new();
        for rule in self.theory.shared_cases(symbol).iter() {
            for call in self.recursive_calls(symbol, rule) {
                let store = &mut self.builder.store;
                let patterns = store.pattern_terms(&rule.patterns);
                let falls = |(&own, &part): (&Term, &Term)| falls_plainly(store, own, part) == Some(true);
                if !patterns.iter().cartesian_product(&call.arguments).any(falls) {
                    let is_measured = |&own: &Term| call.arguments.iter().any(|&other| store.sort_of(other) == store.sort_of(own) && is_computed(store, other));
                    places.extend(patterns.iter().positions(is_measured));
                }
            }
        }
        places.into_iter().unique().collect()
    }

    /// Gives each sort on which some recursion is not structural a measure: a function of the goal if there is one.
    pub(super) fn choose_sizes(&mut self) {
        for symbol in self.rewriting.recursions.keys().copied().collect_vec() {
            for place in self.measured_places(symbol) {
                let sort = self.builder.store.argument_sorts(symbol)[place];
                if !self.rewriting.sizes.contains_key(&sort)
                    && let Some(size) = self.new_size(sort)
                {
                    let chosen = self.twin_of(size).unwrap_or(size);
                    self.rewriting.sizes.insert(sort, chosen);
                }
            }
        }
    }

    fn new_size(&mut self, sort: Sort) -> Option<Symbol> {
        let store = &mut self.builder.store;
        let datatype = store.datatype_of(sort).filter(|_| store.field_sorts(sort).contains(&sort))?;
        let known = self.sizes.iter().find(|(_, own)| own.datatype == datatype).map(|(&symbol, _)| symbol);
        let generic = known.unwrap_or_else(|| {
            let store = &mut self.builder.store;
            let name = store.primed(&format!("{}_size", store.datatype_name(datatype)), |_, _| true);
            let function = SizeFunction { name: store.text(name).to_owned(), datatype };
            let symbol = function.define(self.builder);
            self.sizes.insert(symbol, function);
            symbol
        });
        let store = &mut self.builder.store;
        let mut pairs = SortPairs::new();
        store.match_sort(store.generic_sort(datatype), sort, &mut pairs);
        let size = store.at_sorts(&pairs).symbol(generic).ok()?;
        self.builder.signature.admit_symbols(store).ok()?;
        self.theory.take_up(store, &[size]);
        Some(size)
    }

    /// A function of the goal that seems to be a size, among the naturals or the integers.
    fn twin_of(&mut self, size: Symbol) -> Option<Symbol> {
        let store = &mut self.builder.store;
        let names = store.argument_names(size, "operand");
        let operands = store.vars(&names);
        let mut others = self.symbols.clone();
        others.retain(|&own| !store.is_predicate(own) && store.argument_sorts(own) == store.argument_sorts(size));
        others.into_iter().find(|&other| {
            let store = &mut self.builder.store;
            let [own, count] = [other, size].map(|symbol| store.apply(symbol, &operands));
            let count = if store.is_integer(own) { store.cast(count) } else { count };
            let is_same = store.is_number(own).then(|| Sequent::new([], [store.equal(own, count)]));
            is_same.is_some_and(|is_same| self.passes_tests(&is_same))
        })
    }

    pub(super) fn measures_of(&mut self, call: Body) -> Vec<Term> {
        let store = &mut self.builder.store;
        let Some(symbol) = callee(store, call).filter(|own| self.rewriting.recursions.contains_key(own)) else {
            return Vec::new();
        };
        let arguments = arguments(store, call);
        let written = store.by_cases(symbol).map(|cases| cases.measures.clone()).unwrap_or_default();
        let mut measures = store.measures_at(&written, &arguments);
        for rule in self.theory.shared_cases(symbol).iter().filter(|rule| !rule.guards.is_empty()) {
            let names = rule.patterns.iter().map(Pattern::variable).zip(arguments.iter().copied());
            let pairs: Bindings = names.filter_map(|(name, own)| Some((name?, own))).collect();
            if pairs.len() == rule.variables().len() && !self.recursive_calls(symbol, rule).is_empty() {
                let store = &mut self.builder.store;
                let guards = store.substitute_each(&rule.guards, &pairs);
                measures.extend(store.distances(guards.into_iter().map(|guard| (guard, true)).collect()));
            }
        }
        for place in self.measured_places(symbol).into_iter().filter(|_| written.terms.is_empty()) {
            let store = &mut self.builder.store;
            let size = self.rewriting.sizes.get(&store.sort_of(arguments[place]));
            measures.extend(size.map(|&size| store.apply(size, &[arguments[place]])));
        }
        measures
    }
}
