//! Laws of the calls at which a goal is stuck. The outermost few symbols of a call, over variables, are a hole to fill,
//! as in `rev(xs ++ ys) = ?`.

use itertools::Itertools;

use super::calls::{arguments, callee, equated, is_callable, parts, with_arguments};
use super::conjecture::{Conjecture, Source};
use super::matching::match_call;
use super::rewriter::Blocker;
use crate::logic::{Bindings, Body, Formula, Name, Sequent, Store, Symbol, Term};
use crate::search::searcher::Searcher;
use crate::search::terms::{Call, Head};
use crate::support::{deep, reachable};

/// Below the symbol of the call.
const MOST_INNER_SYMBOLS: usize = 2;
const LONGEST_NEST: usize = 4;
const MOST_VARIABLES: usize = 4;
const MOST_SHAPES: usize = 40;

/// The top of a term.
#[derive(Clone)]
enum Outline {
    /// A variable stands for this.
    Cut(Term),
    Kept(Term, Vec<Outline>),
}

/// A call over variables, and the terms at which the goal has it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Shape {
    pub(super) call: Body,
    pub(super) instance: Bindings,
}

/// The ways to keep just so many symbols of some terms.
fn outlines(store: &Store, terms: &[Term], symbols: usize) -> Vec<Vec<Outline>> {
    let Some((&last, others)) = terms.split_last() else { return Vec::from_iter((symbols == 0).then(Vec::new)) };
    let mut rows = Vec::new();
    for own in 0..=symbols {
        let tops = deep(|| outlines_of(store, last, own));
        for (row, top) in outlines(store, others, symbols - own).into_iter().cartesian_product(tops) {
            rows.push([row, vec![top]].concat());
        }
    }
    rows
}

fn outlines_of(store: &Store, term: Term, symbols: usize) -> Vec<Outline> {
    let is_lambda = store.function_of(term).is_some_and(|own| store.as_lambda(own).is_some());
    if is_lambda && store.operands(term).is_empty() {
        return Vec::from_iter((symbols == 0).then(|| Outline::Kept(term, Vec::new())));
    }
    match symbols.checked_sub(1) {
        None => vec![Outline::Cut(term)],
        Some(_) if store.as_variable(term).is_some() => Vec::new(),
        Some(rest) => outlines(store, &store.operands(term), rest).into_iter().map(|own| Outline::Kept(term, own)).collect(),
    }
}

impl Outline {
    fn add_cuts(&self, cuts: &mut Vec<Term>) {
        match self {
            Outline::Cut(term) => cuts.push(*term),
            Outline::Kept(_, operands) => operands.iter().for_each(|operand| operand.add_cuts(cuts)),
        }
    }

    /// With these terms for its cuts, from the left.
    fn filled(&self, store: &mut Store, terms: &mut impl Iterator<Item = Term>) -> Term {
        match self {
            Outline::Cut(term) => terms.next().unwrap_or(*term),
            Outline::Kept(term, operands) => {
                let operands = operands.iter().map(|operand| operand.filled(store, terms)).collect_vec();
                store.with_operands(*term, &operands)
            }
        }
    }
}

/// `shares` says whether equal cuts get one variable.
fn shape(store: &mut Store, call: Body, row: &[Outline], shares: bool) -> Option<Shape> {
    let mut cuts = Vec::new();
    row.iter().for_each(|outline| outline.add_cuts(&mut cuts));
    let owner = |index: usize| if shares { cuts.iter().position(|&own| own == cuts[index]).unwrap_or(index) } else { index };
    let owners = (0..cuts.len()).map(owner).unique().sorted_by_key(|&index| store.sort_of(cuts[index])).collect_vec();
    if owners.len() > MOST_VARIABLES {
        return None;
    }
    let sorts = owners.iter().map(|&index| store.sort_of(cuts[index])).collect_vec();
    let names = store.reserved_names("hole", &sorts);
    let variables = store.vars(&names);
    let mut terms = (0..cuts.len()).filter_map(|index| Some(variables[owners.iter().position(|&own| own == owner(index))?]));
    let operands = row.iter().map(|outline| outline.filled(store, &mut terms)).collect_vec();
    let instance = names.into_iter().zip(owners.iter().map(|&index| cuts[index])).collect();
    Some(Shape { call: with_arguments(store, call, &operands), instance })
}

/// The most general first.
fn shapes(store: &mut Store, calls: &[Body]) -> Vec<Shape> {
    let mut found = Vec::new();
    for (symbols, &call, shares) in itertools::iproduct!(0..=MOST_INNER_SYMBOLS, calls, [false, true]) {
        for row in outlines(store, &arguments(store, call), symbols) {
            found.extend(shape(store, call, &row, shares));
        }
    }
    found.into_iter().unique().collect()
}

/// Those that keep symbols along one path only.
fn nests(store: &mut Store, calls: &[Body]) -> Vec<Shape> {
    let mut found = Vec::new();
    for (symbols, &call) in (1..=LONGEST_NEST).cartesian_product(calls) {
        for row in paths(store, &arguments(store, call), symbols) {
            found.extend(shape(store, call, &row, false));
        }
    }
    found.into_iter().unique_by(|own| own.call).collect()
}

fn paths(store: &Store, terms: &[Term], symbols: usize) -> Vec<Vec<Outline>> {
    let row = terms.iter().flat_map(|&term| outlines_of(store, term, 0)).collect_vec();
    if symbols == 0 {
        return vec![row];
    }
    let mut rows = Vec::new();
    for (index, &term) in terms.iter().enumerate() {
        if store.datatype_of(store.sort_of(term)).is_none() || store.operands(term).is_empty() {
            continue;
        }
        for operands in paths(store, &store.operands(term), symbols - 1) {
            rows.push([&row[..index], &[Outline::Kept(term, operands)], &row[index + 1..]].concat());
        }
    }
    rows
}

/// One symbol with the call of another at one of its arguments, and variables elsewhere.
fn compositions(store: &mut Store, outer: Symbol, inner: Symbol) -> Vec<Body> {
    if !is_callable(store, outer) || store.is_predicate(inner) || store.integer_operator(inner).is_some() || store.as_lambda(inner).is_some() {
        return Vec::new();
    }
    let [own, others] = [(outer, "outer"), (inner, "inner")].map(|(symbol, stem)| store.argument_names(symbol, stem));
    let [arguments, operands] = [own, others].map(|names| store.vars(&names));
    let call = Call { head: Head::Symbol(outer), arguments };
    let term = store.apply(inner, &operands);
    let places = store.argument_sorts(outer).iter().positions(|&sort| sort == store.sort_of(term)).collect_vec();
    places.into_iter().map(|place| call.with_argument(place, term).body(store)).collect()
}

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
        let symbols = self.symbols.iter().copied().filter(|own| self.rewriting.own_symbols.contains(own)).collect_vec();
        let mut calls = Vec::new();
        for (index, &outer) in symbols.iter().enumerate() {
            // A pair comes when both its symbols have had their own laws.
            let pairs = symbols[..=index].iter().flat_map(|&other| [(outer, other), (other, outer)]);
            calls.extend(pairs.unique().flat_map(|(outer, inner)| compositions(store, outer, inner)));
        }
        let mut shapes = calls.into_iter().flat_map(|call| shapes(store, &[call])).unique_by(|own| own.call).collect_vec();
        shapes.retain(|shape| self.is_stuck(shape.call));
        self.laws_of(&shapes, 3, Source::Exploration)
    }

    /// That a function from data to the integers is never negative, as a length is not.
    pub(super) fn signs(&mut self) -> Vec<Conjecture> {
        let mut laws = Vec::new();
        for symbol in self.symbols.clone() {
            let store = &mut self.builder.store;
            let is_on_data = store.argument_sorts(symbol).iter().any(|&sort| store.datatype_of(sort).is_some());
            if !is_on_data || !store.is_int(store.result_sort(symbol)) || !self.rewriting.recursions.contains_key(&symbol) {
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
        rewriter.normal(call) == call && !rewriter.blockers.values().any(|own| matches!(own, Blocker::Condition(_)))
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
                return Some((Conjecture::new(&mut self.builder.store, &statement, &shape.instance, source), shrinks));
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
    others.iter().cartesian_product(inner).any(|(&general, own)| match_call(store, general, own, &mut Bindings::new()))
}
