//! Laws of the calls at which a goal is stuck. The outermost few symbols of a call, over variables, are a hole to fill,
//! as in `rev(xs ++ ys) = ?`.

use itertools::Itertools;

use super::calls::{callee, equated, parts};
use super::conjecture::Conjecture;
use super::matching::match_call;
use super::rewriter::Blocker;
use super::shapes::{Shape, compositions, nests, shapes};
use crate::logic::{Bindings, Body, Formula, Name, Sequent, Store};
use crate::search::searcher::Searcher;
use crate::search::statistics::Source;
use crate::support::reachable;

const MOST_SHAPES: usize = 40;

impl Searcher<'_> {
    /// Those that would rewrite some calls, with up to so many symbols on their right.
    pub(super) fn laws_for(&mut self, calls: &[Body], symbols: usize) -> Vec<Conjecture> {
        let mut shapes = shapes(&mut self.builder.store, calls);
        self.spent += 5 * shapes.len();
        shapes.retain(|shape| self.is_stuck(shape.call));
        shapes.truncate(MOST_SHAPES);
        self.laws_of(&shapes, symbols, Source::Law)
    }

    pub(super) fn laws_of_nests(&mut self, calls: &[Body], wants_bounds: bool) -> Vec<Conjecture> {
        let mut nests = nests(&mut self.builder.store, calls);
        self.spent += 5 * nests.len();
        nests.retain(|shape| self.is_stuck(shape.call));
        let mut laws = Vec::new();
        let mut settled = Vec::new();
        for shape in nests.iter().take(MOST_SHAPES) {
            if !has_an_instance(&mut self.builder.store, shape.call, &settled) {
                let own = self.embedding_laws(shape, wants_bounds);
                settled.extend((!own.is_empty()).then_some(shape.call));
                laws.extend(own);
            }
        }
        laws
    }

    /// A shape is passed over if a more general one has a law.
    fn laws_of(&mut self, shapes: &[Shape], symbols: usize, source: Source) -> Vec<Conjecture> {
        let mut laws: Vec<Conjecture> = Vec::new();
        let mut settled: Vec<Body> = Vec::new();
        for shape in shapes {
            let inner = calls_in_call(&self.builder.store, shape.call);
            if has_an_instance(&mut self.builder.store, shape.call, &settled) || self.is_spent() {
                continue;
            }
            if let Some((law, shrinks)) = self.law_for(shape, symbols, source) {
                settled.extend((shrinks && source == Source::Law && inner.len() > 1).then_some(shape.call));
                laws.push(law);
            }
        }
        laws
    }

    /// A law for each function at the call of each other, whether or not a goal has that.
    pub(super) fn exploration(&mut self) -> Vec<Conjecture> {
        let store = &mut self.builder.store;
        let symbols =
            self.symbols.iter().copied().filter(|own| self.rewriting.own_symbols.contains(own)).collect_vec();
        let mut calls = Vec::new();
        for (index, &outer) in symbols.iter().enumerate() {
            // A pair comes when both its symbols have had their own laws.
            let pairs = symbols[..=index].iter().flat_map(|&other| [(outer, other), (other, outer)]);
            calls.extend(pairs.unique().flat_map(|(outer, inner)| compositions(store, outer, inner)));
        }
        let mut shapes =
            calls.into_iter().flat_map(|call| shapes(store, &[call])).unique_by(|own| own.call).collect_vec();
        shapes.retain(|shape| self.is_stuck(shape.call));
        self.laws_of(&shapes, 3, Source::Exploration)
    }

    /// That a function from data to the integers is never negative, as a length is not.
    pub(super) fn signs(&mut self) -> Vec<Conjecture> {
        let mut laws = Vec::new();
        for symbol in self.symbols.clone() {
            let store = &mut self.builder.store;
            let is_on_data =
                store.argument_sorts(symbol).iter().any(|&sort| store.datatype_of(sort).is_some());
            if !is_on_data
                || !store.is_int(store.result_sort(symbol))
                || !self.rewriting.recursions.contains_key(&symbol)
            {
                continue;
            }
            let names = store.argument_names(symbol, "hole");
            let operands = store.vars(&names);
            let [zero, call] = [store.integer(0), store.apply(symbol, &operands)];
            let law = Sequent::new([], [store.at_most(zero, call)]);
            if self.passes_tests(&law) {
                laws.push(Conjecture::new(&mut self.builder.store, &law, &[], Source::Law));
            }
        }
        laws
    }

    /// Whether nothing rewrites a call, and no split on a condition would.
    fn is_stuck(&mut self, call: Body) -> bool {
        let mut rewriter = self.rewriter();
        rewriter.normal(call) == call
            && !rewriter.blockers.values().any(|own| matches!(own, Blocker::Condition(_)))
    }

    /// With whether it rewrites every instance of the shape.
    fn law_for(&mut self, shape: &Shape, symbols: usize, source: Source) -> Option<(Conjecture, bool)> {
        let variables: Vec<Name> = shape.instance.iter().map(|&(name, _)| name).collect();
        for value in self.values_for(shape.call, &variables, symbols) {
            let store = &mut self.builder.store;
            let [call, result] = [shape.call, value].map(|own| store.substitute_body(own, &shape.instance));
            if !self.rewriting.order.is_above(store, call, result) {
                continue;
            }
            let shrinks = callee(store, value) != callee(store, shape.call);
            let law: Formula = equated(store, shape.call, value);
            let statement = Sequent::new([], [law]);
            if self.passes_tests(&statement) && self.rewriter().formula(law) != Formula::TRUE {
                return Some((
                    Conjecture::new(&mut self.builder.store, &statement, &shape.instance, source),
                    shrinks,
                ));
            }
        }
        None
    }
}

fn calls_in_call(store: &Store, call: Body) -> Vec<Body> {
    let mut all = reachable([call], |part| parts(store, part));
    all.retain(|&part| callee(store, part).is_some());
    all
}

/// Whether a call has an instance of one of some others in it.
fn has_an_instance(store: &mut Store, call: Body, others: &[Body]) -> bool {
    let inner = calls_in_call(store, call);
    others
        .iter()
        .cartesian_product(inner)
        .any(|(&general, own)| match_call(store, general, own, &mut Bindings::new()))
}
