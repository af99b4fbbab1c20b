//! What falls in the recursion of a call, beside its arguments.

use itertools::Itertools;

use super::calls::{arguments, callee, is_computed, parts};
use super::conjecture::Conjecture;
use super::polynomials::difference;
use super::view::View;
use crate::logic::{
    Bindings, Body, Formula, Meaning, MeaningForm, Numbers, Pattern, RewriteRule, Sequent, Sort, SortPairs,
    Store, Symbol, Term,
};
use crate::search::searcher::Searcher;
use crate::search::sizes::SizeFunction;
use crate::search::statistics::Source;
use crate::search::terms::{Call, falls_plainly};
use crate::support::{deep, reachable};

/// A call in a rule that leads back to the symbol of the rule.
pub(super) struct Recursion {
    pub(super) call: Call,
    /// Under which it is made, and the branch of the rule that has it.
    pub(super) conditions: Vec<Formula>,
    pub(super) body: Body,
}

fn add_branches(
    store: &mut Store,
    meaning: &Meaning,
    conditions: Vec<Formula>,
    all: &mut Vec<(Vec<Formula>, Body)>,
) {
    match &meaning.form {
        MeaningForm::Body(body) => all.push((conditions, *body)),
        MeaningForm::If(condition, branches) => {
            for (own, branch) in [*condition, store.not(*condition)].into_iter().zip(branches.iter()) {
                deep(|| add_branches(store, branch, [&conditions[..], &[own]].concat(), all));
            }
        }
    }
}

impl Searcher<'_> {
    pub(super) fn recursive_calls(&mut self, symbol: Symbol, rule: &RewriteRule) -> Vec<Recursion> {
        let group = self.rewriting.recursions.get(&symbol).cloned().unwrap_or_default();
        let store = &mut self.builder.store;
        let mut branches = Vec::new();
        add_branches(store, &rule.meaning, rule.guards.clone(), &mut branches);
        let mut found = Vec::new();
        for (conditions, body) in branches {
            let calls = reachable([body], |part| parts(store, part))
                .into_iter()
                .filter_map(|part| Call::of(store, part));
            let calls = calls.filter(|call| {
                call.symbol().is_some_and(|own| group.contains(&own)) && !call.is_loose(store)
            });
            found.extend(calls.map(|call| Recursion { call, conditions: conditions.clone(), body }));
        }
        found
    }

    /// The places of those arguments that need a measure: no other falls by its pattern, and this one is computed.
    pub(super) fn measured_places(&mut self, symbol: Symbol) -> Vec<usize> {
        let mut places = Vec::new();
        for rule in self.theory.shared_cases(symbol).iter() {
            for Recursion { call, .. } in self.recursive_calls(symbol, rule) {
                let store = &mut self.builder.store;
                let patterns = store.pattern_terms(&rule.patterns);
                let falls = |(&own, &part): (&Term, &Term)| falls_plainly(store, own, part) == Some(true);
                if !patterns.iter().cartesian_product(&call.arguments).any(falls) {
                    let is_measured = |&own: &Term| {
                        call.arguments.iter().any(|&other| {
                            store.sort_of(other) == store.sort_of(own) && is_computed(store, other)
                        })
                    };
                    places.extend(patterns.iter().positions(is_measured));
                }
            }
        }
        places.into_iter().unique().collect()
    }

    /// Gives a measure to each sort on which some recursion is not structural, or of which the goal equates two
    /// computed values. It is a function of the goal if there is one.
    pub(super) fn choose_sizes(&mut self, goal: &Sequent) {
        let store = &self.builder.store;
        let mut equations = goal.left().iter().filter_map(|&own| store.as_data_equation(own)).collect_vec();
        equations.retain(|&(left, right)| is_computed(store, left) && is_computed(store, right));
        let mut sorts = equations.iter().map(|&(left, _)| store.sort_of(left)).collect_vec();
        for symbol in self.rewriting.recursions.keys().copied().collect_vec() {
            let places = self.measured_places(symbol);
            sorts.extend(places.into_iter().map(|place| self.builder.store.argument_sorts(symbol)[place]));
        }
        for sort in sorts.into_iter().unique() {
            if let Some(size) = self.new_size(sort) {
                let chosen = self.twin_of(size).unwrap_or(size);
                self.rewriting.sizes.insert(sort, chosen);
            }
        }
    }

    /// That the sides of an equation among the hypotheses differ in size.
    pub(super) fn different_sizes(&mut self, view: &View) -> Vec<Conjecture> {
        let mut guesses = Vec::new();
        for hypothesis in &view.hypotheses {
            let store = &mut self.builder.store;
            let Some((left, right)) = store.as_data_equation(hypothesis.formula) else { continue };
            let Some(&size) = self.rewriting.sizes.get(&store.sort_of(left)) else { continue };
            let [left, right] = [left, right].map(|side| store.apply(size, &[side]));
            for claim in [store.less(left, right), store.less(right, left)].map(|own| Sequent::new([], [own]))
            {
                if self.passes_tests(&claim) {
                    guesses.push(Conjecture::new(
                        &mut self.builder.store,
                        &claim,
                        &[],
                        Source::Generalisation,
                    ));
                }
            }
        }
        guesses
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
        others.retain(|&own| {
            !store.is_predicate(own) && store.argument_sorts(own) == store.argument_sorts(size)
        });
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
        let Some(symbol) = callee(store, call).filter(|own| self.rewriting.recursions.contains_key(own))
        else {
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
                measures.extend(
                    store.distances(
                        guards.into_iter().map(|guard| (guard, true)).collect(),
                        Numbers::Integers,
                    ),
                );
            }
        }
        for place in self.measured_places(symbol).into_iter().filter(|_| written.terms.is_empty()) {
            let store = &mut self.builder.store;
            let size = self.rewriting.sizes.get(&store.sort_of(arguments[place]));
            measures.extend(size.map(|&size| store.apply(size, &[arguments[place]])));
        }
        measures.retain(|&own| !self.builder.store.symbols_in([], [own]).contains(&symbol));
        measures
    }
}

/// One that differs from an earlier one by a numeral adds nothing.
pub(super) fn plain_measures(store: &mut Store, measures: Vec<Term>) -> Vec<Term> {
    let mut kept: Vec<Term> = Vec::new();
    for measure in measures {
        let is_alike = |&earlier: &Term| {
            store.is_number(measure)
                && store.is_number(earlier)
                && difference(store, measure, earlier).is_constant()
        };
        if !kept.contains(&measure) && !kept.iter().any(is_alike) {
            kept.push(measure);
        }
    }
    kept
}
