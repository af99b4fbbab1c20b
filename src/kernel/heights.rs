//! The heights of the derivations of an inductive predicate.
//!
//! The height predicate `H(h, xs)` of `P` says that `P(xs)` has a derivation of height at most `h`.
//! It is defined by recursion on `h`, so a trace through an inductive atom is one through a number.

use itertools::Itertools;

use super::fault::Flaw;
use crate::logic::{
    Alternative, Bindings, Clause, ClauseKind, Formula, Heights, Name, Sort, Statement, Store, Subderivation,
    Symbol,
};

/// Gives the next new variable, by its stem.
type Naming<'n> = &'n mut dyn FnMut(&mut Store, &'static str) -> Name;

/// Declares and defines the height predicates of the inductive group that was defined last.
pub(crate) fn add_heights(store: &mut Store, members: &[Symbol], names: &[Name]) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    for (&member, &name) in members.iter().zip(names) {
        symbols.push(store.declare_sorted(name, [&[Sort::NAT], store.argument_sorts(member)].concat(), None));
    }
    for (&predicate, &symbol) in members.iter().zip(&symbols) {
        let heights = heights_of(store, predicate, &mut Store::fresh);
        store.define_heights(symbol, heights);
    }
    store.join_in_a_group(&symbols);
    symbols.iter().for_each(|&symbol| store.generalise_as(symbol, members[0]));
    symbols
}

/// They must be what [`add_heights`] makes, for some new variables.
pub(super) fn check_heights(store: &mut Store, symbol: Symbol, heights: &Heights) -> Result<(), Flaw> {
    let predicate = heights.predicate;
    let is_in_place = store.height_predicate(predicate) == Some(symbol)
        && store.group_size(symbol) == store.group_size(predicate)
        && store.index_in_group(symbol) == store.index_in_group(predicate)
        && store.is_predicate(symbol)
        && store.arity(symbol) == store.arity(predicate) + 1;
    let mut names = [&[heights.height], &heights.parameters[..]].concat();
    names.extend(heights.alternatives.iter().flat_map(|own| &own.subderivations).map(|own| own.height));
    let rules = store.introductions(predicate).unwrap_or_default();
    let of_rules = rules.iter().flat_map(|rule| rule.statement.variables()).unique();
    if !is_in_place || !names.iter().chain(of_rules).all_unique() {
        return Err(Flaw::OtherHeights);
    }
    let mut names = names.into_iter();
    let made =
        heights_of(store, predicate, &mut |store, stem| names.next().unwrap_or_else(|| store.fresh(stem)));
    if made == *heights { Ok(()) } else { Err(Flaw::OtherHeights) }
}

fn heights_of(store: &mut Store, predicate: Symbol, name: Naming) -> Heights {
    let height = name(store, "h");
    let mut parameters = Vec::new();
    for sort in store.argument_sorts(predicate).to_vec() {
        let parameter = name(store, "u");
        parameters.push(store.with_sort(parameter, sort));
    }
    let mut heights = Heights { predicate, height, parameters, alternatives: Vec::new() };
    for rule in store.introductions(predicate).unwrap_or_default().to_vec() {
        let alternative = alternative(store, &heights, &rule.statement, name);
        heights.alternatives.push(alternative);
    }
    heights
}

fn alternative(store: &mut Store, heights: &Heights, rule: &Statement, name: Naming) -> Alternative {
    let mut met: Vec<Name> = Vec::new();
    let mut pairs = Bindings::new();
    let mut equated = Vec::new();
    for (argument, &parameter) in store.atom_terms(rule.conclusions()[0]).into_iter().zip(&heights.parameters)
    {
        let parameter = store.var(parameter);
        match store.as_variable(argument).filter(|name| !met.contains(name)) {
            Some(name) => pairs.push((name, parameter)),
            None => equated.push((parameter, argument)),
        }
        met.extend(store.free_in_term(argument));
    }
    let mut equations = Vec::new();
    for (parameter, argument) in equated {
        let value = store.substitute_term(argument, &pairs);
        equations.push(store.equal(parameter, value));
    }
    let hypotheses = store.substitute_each(rule.hypotheses(), &pairs);
    let mut subderivations = Vec::new();
    for (hypothesis, &atom) in hypotheses.iter().enumerate() {
        if store.predicate_of(atom).is_some_and(|other| store.are_together(other, heights.predicate)) {
            let height = name(store, "k");
            let lower = store.var(height);
            let upper = store.var(heights.height);
            let is_lower = store.less(lower, upper);
            let has_height = store.at_height(atom, lower).expect("its group is inductive");
            subderivations.push(Subderivation { hypothesis, height, is_lower, has_height });
        }
    }
    let mut variables = rule.variables().to_vec();
    variables.retain(|name| pairs.iter().all(|(replaced, _)| replaced != name));
    Alternative { variables, equations, hypotheses, subderivations }
}

pub(super) fn clauses_of_heights(store: &mut Store, symbol: Symbol, heights: &Heights) -> Vec<Clause> {
    let arguments = store.vars(&[&[heights.height], &heights.parameters[..]].concat());
    let atom = store.atom(heights.predicate, &arguments[1..]);
    let bounded = store.atom(symbol, &arguments);
    let has_height = store.exists(heights.height, bounded);
    let mut alternatives = Vec::new();
    for alternative in &heights.alternatives {
        let body = store.conjunction(&alternative.conjuncts());
        alternatives
            .push(alternative.witnesses().into_iter().rfold(body, |body, name| store.exists(name, body)));
    }
    let by_some_rule = balanced_disjunction(store, &alternatives);
    let has_height = Statement::of_formulas(store, &[atom], &[has_height]);
    let inversion = Statement::of_formulas(store, &[bounded], &[by_some_rule]);
    vec![
        Clause { kind: ClauseKind::HasHeight, statement: has_height },
        Clause { kind: ClauseKind::Inversion, statement: inversion },
    ]
}

/// The first half has `len / 2` parts. Reaching a part then costs the logarithm of their number.
fn balanced_disjunction(store: &mut Store, parts: &[Formula]) -> Formula {
    if parts.len() < 2 {
        return store.disjunction(parts);
    }
    let (left, right) = parts.split_at(parts.len() / 2);
    let left = balanced_disjunction(store, left);
    let right = balanced_disjunction(store, right);
    store.or(left, right)
}
