//! Bounds on the values of a group, for a call whose argument is the value of another.
//!
//! It starts from many comparisons between a value and the arguments. One that some returned value does not keep gives
//! way to a weaker one, or to none, until all are kept.

use std::cmp::Reverse;

use dashu_int::IBig;
use itertools::Itertools;

use super::reasons::{Reason, Reasoner};
use crate::kernel::{Bound, Bounds, Call, returns};
use crate::limits::Exhausted;
use crate::logic::{Bindings, Comparison, Formula, Name, Sequent, Store, Symbol, Term};

/// Of the numerals in a group, so many are tried as the gap between a value and an argument.
const MOST_GAPS: usize = 6;

/// Bounds, and for each returned value the reason for each of their conjuncts.
#[derive(Clone, Debug, Default)]
pub(crate) struct KeptBounds {
    pub(crate) bounds: Bounds,
    pub(crate) returns: Vec<(Call, Vec<Reason>)>,
}

/// What may still be true of one function.
struct Candidates {
    parameters: Vec<Name>,
    /// Each has the strongest last, which implies the others.
    chains: Vec<Vec<Formula>>,
}

impl Candidates {
    fn strongest(&self) -> Vec<Formula> {
        self.chains.iter().filter_map(|chain| chain.last().copied()).collect()
    }
}

/// The group has only functions, whose values have one type. `measuring` are functions from data to numbers.
pub(super) fn value_bounds(
    reasoner: &mut Reasoner,
    member: Symbol,
    measuring: &[Symbol],
) -> Result<Option<KeptBounds>, Exhausted> {
    let builder = &mut *reasoner.builder;
    let returns = returns(&mut builder.store, &builder.signature, member);
    let store = &mut builder.store;
    let members = store.group(member).collect_vec();
    let gaps = gaps(store, &members);
    let mut all = members.iter().map(|&symbol| candidates(store, symbol, &gaps, measuring)).collect_vec();
    while all.iter().all(|own| !own.strongest().is_empty()) {
        let store = &mut reasoner.builder.store;
        let bound = |own: &Candidates| Bound {
            parameters: own.parameters.clone(),
            formula: store.conjunction(&own.strongest()),
        };
        let bounds = Bounds(all.iter().map(bound).collect());
        let mut kept = Vec::new();
        for returned in &returns {
            let own = &mut all[reasoner.builder.store.index_in_group(returned.caller)];
            let Some(reasons) = keep(reasoner, &bounds, returned, own)? else { break };
            kept.push((returned.clone(), reasons));
        }
        if kept.len() == returns.len() {
            return Ok(Some(KeptBounds { bounds, returns: kept }));
        }
    }
    Ok(None)
}

/// The reasons why a value keeps each candidate. If it does not, it drops those that it fails.
fn keep(
    reasoner: &mut Reasoner,
    bounds: &Bounds,
    returned: &Call,
    candidates: &mut Candidates,
) -> Result<Option<Vec<Reason>>, Exhausted> {
    let store = &mut reasoner.builder.store;
    let known = bounds.known_at(store, returned);
    let patterns = &store.cases(returned.caller)[returned.case].patterns;
    let terms = patterns.iter().chain(&returned.open_arguments).copied();
    let pairs: Bindings = candidates.parameters.iter().copied().zip(terms).collect();
    let mut reasons = Vec::new();
    for chain in &mut candidates.chains {
        let Some(&strongest) = chain.last() else { continue };
        let claim =
            Sequent::new(known.iter().copied(), [reasoner.builder.store.substitute(strongest, &pairs)]);
        let reason = reasoner.by_arith(&claim)?.or_else(|| reasoner.by_search(&claim));
        if reason.is_none() {
            chain.pop();
        }
        reasons.push(reason);
    }
    Ok(reasons.into_iter().collect())
}

/// The smallest numerals of a group, with 0, the largest first.
fn gaps(store: &Store, members: &[Symbol]) -> Vec<u32> {
    let terms = members.iter().flat_map(|&member| store.terms_of_definition(member));
    let numerals = terms.filter_map(|term| store.as_constant(term).or(Some(IBig::from(store.peel(term).0))));
    let gaps = numerals.filter_map(|value| u32::try_from(value).ok()).chain([0]);
    gaps.sorted().dedup().take(MOST_GAPS).sorted_by_key(|&gap| Reverse(gap)).collect()
}

fn candidates(store: &mut Store, function: Symbol, gaps: &[u32], measuring: &[Symbol]) -> Candidates {
    let sorts = [store.argument_sorts(function), &[store.result_sort(function)]].concat();
    let parameters = store.reserved_names("x", &sorts);
    let mut arguments = store.vars(&parameters);
    let value = arguments.remove(store.arity(function));
    let mut chains = Vec::new();
    for argument in arguments {
        for [of_value, of_argument] in comparable(store, [value, argument], measuring) {
            for [small, large] in [[of_value, of_argument], [of_argument, of_value]] {
                let gaps = if store.is_number(value) { gaps } else { &[0] };
                chains.push(gaps.iter().map(|&gap| within_gap(store, small, large, gap)).collect());
            }
        }
    }
    if store.is_integer(value) {
        let zero = store.integer(0);
        chains.push(vec![within_gap(store, zero, value, 0)]);
    }
    Candidates { parameters, chains }
}

/// The numbers by which two terms of one type may be compared.
fn comparable(store: &mut Store, terms: [Term; 2], measuring: &[Symbol]) -> Vec<[Term; 2]> {
    let sort = store.sort_of(terms[0]);
    if sort != store.sort_of(terms[1]) {
        return Vec::new();
    }
    if store.is_number_sort(sort) {
        return vec![terms];
    }
    let functions = measuring.iter().copied().filter(|&own| store.argument_sorts(own) == [sort]);
    let functions = functions.chain(store.size_function(sort)).collect_vec();
    functions.into_iter().map(|function| terms.map(|term| store.apply(function, &[term]))).collect()
}

/// `small <= large + gap`.
fn within_gap(store: &mut Store, small: Term, large: Term, gap: u32) -> Formula {
    let numeral = if store.is_integer(large) { store.integer(gap) } else { store.numeral(gap) };
    let limit = if gap == 0 { large } else { store.add(large, numeral) };
    store.comparison(Comparison::AtMost, small, limit)
}
