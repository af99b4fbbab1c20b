//! The check that a definition defines something, and has no circle but in a group.

use itertools::Itertools;

use super::clauses::make_clauses;
use super::conditions::formulas_of;
use super::coverage::check_coverage;
use super::fault::Flaw;
use super::heights::check_heights;
use crate::logic::{Body, Case, Definition, Introduction, Name, Pattern, Store, Symbol, Term, Written};
use crate::support::deep;

/// Why unfolding a definition comes to an end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Recursion {
    /// It does not mention itself.
    None,
    /// In every call, the argument of this index is a proper part of its pattern.
    Structural(usize),
    /// Its group is defined by cases. Lemmas of the derivation show that each call descends in a well-founded order.
    WellFounded,
    /// Its group is inductive, or has the heights of one that is.
    Inductive,
}

/// Checks the definition of a symbol, and gives it its clauses.
pub(super) fn admit_definition(store: &mut Store, symbol: Symbol) -> Result<Recursion, Flaw> {
    if let Some(heights) = store.heights(symbol).cloned() {
        check_heights(store, symbol, &heights)?;
    }
    make_clauses(store, symbol);
    let mentioned = store.mentioned_by(symbol);
    let is_own = |other: Symbol| store.are_together(symbol, other);
    let kind = |symbol: Symbol| std::mem::discriminant(store.definition(symbol));
    let is_alone = store.group_size(symbol) == 1;
    if mentioned.iter().any(|&other| other > symbol && !is_own(other))
        || !is_alone && !store.is_given_by_clauses(symbol)
    {
        return Err(Flaw::Circular);
    }
    if store.group(symbol).next().is_some_and(|first| kind(first) != kind(symbol)) {
        return Err(Flaw::Malformed);
    }
    let is_recursive = !is_alone || mentioned.contains(&symbol);
    match store.definition(symbol) {
        Definition::Uninterpreted => Ok(Recursion::None),
        Definition::Inductive(rules) => {
            check_introductions(store, symbol, rules).map(|()| Recursion::Inductive)
        }
        Definition::Height(_) => Ok(Recursion::Inductive),
        Definition::Predicate(..) if is_recursive => Err(Flaw::Circular),
        Definition::Predicate(..) => check_rules(store, symbol).map(|()| Recursion::None),
        Definition::Function(_) => check_rules(store, symbol).and_then(|()| smaller_argument(store, symbol)),
        Definition::Cases(cases) => {
            check_rules(store, symbol)?;
            if !cases.cases().iter().all(|case| has_its_variables_apart(store, case)) {
                return Err(Flaw::Malformed);
            }
            Ok(if is_recursive { Recursion::WellFounded } else { Recursion::None })
        }
    }
}

fn check_rules(store: &Store, symbol: Symbol) -> Result<(), Flaw> {
    let is_predicate = store.is_predicate(symbol);
    for (index, rule) in store.rules(symbol).iter().enumerate() {
        let variables = rule.variables();
        if let Some(&twice) = variables.iter().duplicates().next() {
            return Err(Flaw::RepeatedVariable(index, twice));
        }
        for part in rule.parts() {
            if let Some(&name) = store.free_in_body(part).iter().find(|name| !variables.contains(name)) {
                return Err(Flaw::UnboundVariable(index, name));
            }
        }
        let fits_sort = rule.meaning.branches().iter().all(|branch| {
            let is_formula = matches!(branch.body(), Some(Body::Formula(_)));
            is_formula == is_predicate
        });
        let is_closed = rule.parts().into_iter().all(|part| store.body_summary(part).loose == 0);
        if !fits_sort || !is_closed || rule.patterns.len() != store.arity(symbol) {
            return Err(Flaw::Malformed);
        }
    }
    check_coverage(store.arity(symbol), store.rules(symbol))
}

/// A call is judged with the variables around it free, so no two of them may share a name.
fn has_its_variables_apart(store: &Store, case: &Case) -> bool {
    let is_apart = |formula: Written| hides_no_variable(store, formula, &case.variables);
    formulas_of(&case.value).into_iter().all(is_apart)
}

fn hides_no_variable(store: &Store, formula: Written, around: &[Name]) -> bool {
    let (variable, parts) = store.written_children(formula);
    let inside = [around, variable.as_slice()].concat();
    variable.is_none_or(|own| !around.contains(&own))
        && parts.into_iter().all(|part| deep(|| hides_no_variable(store, part, &inside)))
}

/// No earlier symbol mentions the group, so it is enough to look at the hypotheses themselves.
fn check_introductions(store: &Store, symbol: Symbol, rules: &[Introduction]) -> Result<(), Flaw> {
    if !store.is_predicate(symbol) {
        return Err(Flaw::Malformed);
    }
    for (index, Introduction { statement, .. }) in rules.iter().enumerate() {
        if !matches!(statement.conclusions(), &[atom] if store.predicate_of(atom) == Some(symbol)) {
            return Err(Flaw::OtherConclusion(index));
        }
        let inner_parts = statement.hypotheses().iter().flat_map(|&hypothesis| store.parts(hypothesis));
        let mut inner_symbols = store.symbols_in(inner_parts, []).into_iter();
        if let Some(member) = inner_symbols.find(|&other| store.are_together(symbol, other)) {
            return Err(Flaw::NotPositive(index, member));
        }
    }
    Ok(())
}

fn is_proper_part(store: &Store, argument: Term, pattern: Pattern) -> bool {
    store
        .as_pattern(argument)
        .is_some_and(|own| own.variable() == pattern.variable() && own.least() < pattern.least())
}

fn smaller_argument(store: &Store, function: Symbol) -> Result<Recursion, Flaw> {
    let mut candidates: Vec<usize> = (0..store.arity(function)).collect();
    let mut recursion = Recursion::None;
    for (index, rule) in store.rules(function).iter().enumerate() {
        let Some(Body::Term(value)) = rule.body() else { return Err(Flaw::Malformed) };
        for call in store.calls(value, function) {
            let arguments = store.operands(call);
            candidates.retain(|&position| {
                arguments
                    .get(position)
                    .is_some_and(|&own| is_proper_part(store, own, rule.patterns[position]))
            });
            recursion = Recursion::Structural(*candidates.first().ok_or(Flaw::NotSmaller(index, call))?);
        }
    }
    Ok(recursion)
}
