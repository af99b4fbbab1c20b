//! Why a recursion ends where its arguments and `arith` do not show it: guessed measures, lemmas by `search`, and
//! bounds on the values of nested calls.

use itertools::Itertools;

use super::reasons::{Finder, Reasoner};
use super::recursion::{Descents, descents_within};
use super::value_bounds::{KeptBounds, value_bounds};
use crate::derive::Builder;
use crate::kernel::{recursive_calls, widest_arity};
use crate::limits::Budgets;
use crate::logic::{Measures, Numbers, SortPairs, Store, Symbol, Term, WrittenCase};

/// Each is a question to `arith` for each call.
const MOST_MEASURES: usize = 16;

/// `member` is the first symbol of its group, and `known` are earlier symbols that may measure its arguments. The group
/// keeps the guessed measures that it needs.
pub(crate) fn guessed_descents(
    builder: &mut Builder,
    budgets: &Budgets,
    member: Symbol,
    known: &[Symbol],
    finder: Finder,
) -> Option<Descents> {
    let members = builder.store.group(member).collect_vec();
    let original = measures_of(&builder.store, &members);
    let measuring = measuring_functions(&mut builder.store, &members, known);
    let may_guess = original.iter().all(|own| !own.are_written);
    let measures =
        if may_guess { guesses(&mut builder.store, &members, &measuring) } else { original.clone() };
    let mut descents = set_measures(builder, &members, measures)
        .and_then(|()| by_all_means(Reasoner::new(builder, budgets, Some(finder)), member, &measuring));
    match &mut descents {
        Some(descents) if may_guess => drop_idle_measures(builder, &members, descents)?,
        Some(_) => {}
        None => set_measures(builder, &members, original)?,
    }
    descents
}

fn by_all_means(mut reasoner: Reasoner, member: Symbol, measuring: &[Symbol]) -> Option<Descents> {
    if let Some(descents) = descents_within(&mut reasoner, member, KeptBounds::default()) {
        return Some(descents);
    }
    let Builder { store, signature, .. } = &mut *reasoner.builder;
    let is_nested = recursive_calls(store, signature, member).iter().any(|call| !call.inner.is_empty());
    let is_like_the_first =
        |own: Symbol| !store.is_predicate(own) && store.result_sort(own) == store.result_sort(member);
    if !is_nested || !store.group(member).all(is_like_the_first) {
        return None;
    }
    let bounds = value_bounds(&mut reasoner, member, measuring).ok()??;
    descents_within(&mut reasoner, member, bounds)
}

fn measures_of(store: &Store, members: &[Symbol]) -> Vec<Measures> {
    members.iter().filter_map(|&member| Some(store.by_cases(member)?.measures.clone())).collect()
}

/// It fails if a measure has no instance at the types of one of the group's.
fn set_measures(builder: &mut Builder, members: &[Symbol], measures: Vec<Measures>) -> Option<()> {
    for (&member, own) in members.iter().zip(measures) {
        builder.store.set_measures(member, &own).ok()?;
    }
    builder.signature.admit_symbols(&mut builder.store).ok()
}

/// The functions to numbers among some symbols, at the types of data that a group takes.
fn measuring_functions(store: &mut Store, members: &[Symbol], known: &[Symbol]) -> Vec<Symbol> {
    let sorts = members.iter().flat_map(|&member| store.argument_sorts(member)).copied().unique();
    let sorts = sorts.filter(|&sort| store.datatype_of(sort).is_some()).collect_vec();
    let mut functions = Vec::new();
    for (&symbol, &sort) in known.iter().cartesian_product(&sorts) {
        let mut pairs = SortPairs::new();
        let measures_it = store.is_defined_in_source(symbol)
            && !store.is_predicate(symbol)
            && store.is_number_sort(store.result_sort(symbol))
            && matches!(store.argument_sorts(symbol), &[own] if store.match_sort(own, sort, &mut pairs));
        if measures_it {
            functions.extend(store.at_sorts(&pairs).symbol(symbol).ok());
        }
    }
    functions
}

/// The distances in its conditions, the measuring functions at its arguments, and sums of its numbers.
fn guesses(store: &mut Store, members: &[Symbol], measuring: &[Symbol]) -> Vec<Measures> {
    let mut cases: Vec<(Symbol, WrittenCase)> = Vec::new();
    for &member in members {
        let patterns = store.rules(member).iter().map(|rule| rule.patterns.clone());
        cases
            .extend(patterns.zip(store.cases(member)).map(|(own, case)| (member, (own, case.value.clone()))));
    }
    let mut terms =
        store.guarding_distances(members, cases.iter().map(|(own, case)| (*own, case)), Numbers::All);
    for &member in members {
        let names = store.argument_names(member, "x");
        let mut numbers = Vec::new();
        for argument in store.vars(&names) {
            let sort = store.sort_of(argument);
            let functions =
                measuring.iter().filter(|&&own| store.argument_sorts(own) == [sort]).collect_vec();
            let measured = functions.into_iter().map(|&own| store.apply(own, &[argument])).collect_vec();
            terms.extend(&measured);
            let number = if store.is_number(argument) { Some(argument) } else { measured.first().copied() };
            numbers.extend(number.and_then(|number| store.position(number)));
        }
        terms.extend(sums(store, &numbers));
    }
    let terms = terms.into_iter().unique().collect_vec();
    members.iter().map(|&member| store.as_measures(member, &terms, MOST_MEASURES)).collect()
}

/// Of each two, and of all.
fn sums(store: &mut Store, numbers: &[Term]) -> Vec<Term> {
    let all = (numbers.len() > 2).then(|| numbers.to_vec());
    let choices = all.into_iter().chain(numbers.iter().copied().combinations(2).take(MOST_MEASURES));
    choices.filter_map(|own| own.into_iter().reduce(|sum, number| store.add(sum, number))).collect()
}

/// Each makes the order wider, and every induction along the recursion too.
fn drop_idle_measures(builder: &mut Builder, members: &[Symbol], descents: &mut Descents) -> Option<()> {
    let first = widest_arity(&builder.store, members[0]) as u32;
    let ends = descents.ways.iter().flat_map(|way| &way.arcs).flat_map(|arc| [arc.from, arc.to]);
    let needed = (0..first).chain(ends).sorted().dedup().collect_vec();
    for arc in descents.ways.iter_mut().flat_map(|way| &mut way.arcs) {
        [arc.from, arc.to] =
            [arc.from, arc.to].map(|end| needed.partition_point(|&other| other < end) as u32);
    }
    let mut measures = measures_of(&builder.store, members);
    for own in &mut measures {
        let placed = (first..).zip(std::mem::take(&mut own.terms));
        own.terms = placed.filter(|(place, _)| needed.contains(place)).map(|(_, term)| term).collect();
    }
    set_measures(builder, members, measures)
}
