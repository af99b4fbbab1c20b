//! The check that a definition defines something, and has no circle but in a group.

use itertools::Itertools;
use std::mem::discriminant;

use super::clauses::make_clauses;
use super::conditions::formulas_of;
use super::coverage::check_coverage;
use super::fault::Flaw;
use super::heights::check_heights;
use super::sorts::WellSorted;
use crate::logic::{
    Body, Case, Definition, Formula, Introduction, Name, Sequent, Store, Symbol, Term, Written,
};
use crate::support::deep;

/// Why unfolding a definition comes to an end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Recursion {
    /// It does not mention itself.
    None,
    /// In every call of its group, the argument of this index is a proper part of its pattern.
    Structural(usize),
    /// Its group is defined by cases. Lemmas of the derivation show that each call descends in a well-founded order.
    WellFounded,
    /// Its group is inductive, or has the heights of one that is.
    Inductive,
}

/// Checks the definition of a symbol, and gives it its clauses.
pub(super) fn admit_definition(
    store: &mut Store,
    sorted: &mut WellSorted,
    symbol: Symbol,
) -> Result<Recursion, Flaw> {
    if let Some(heights) = store.heights(symbol).cloned() {
        check_heights(store, symbol, &heights)?;
    }
    make_clauses(store, symbol);
    check_sorts(store, sorted, symbol)?;
    // The measures are checked with the evidence that the recursion ends.
    let (formulas, terms) = store.parts_beside_measures(symbol);
    let mentioned = store.symbols_in(formulas, terms);
    let is_own = |other: Symbol| store.are_together(symbol, other);
    let kind = |symbol: Symbol| discriminant(store.definition(symbol));
    let is_alone = store.group_size(symbol) == 1;
    if mentioned.iter().any(|&other| other > symbol && !is_own(other))
        || !is_alone && !store.is_given_by_clauses(symbol) && !store.is_size(symbol)
    {
        return Err(Flaw::Circular);
    }
    if store.group(symbol).next().is_some_and(|first| kind(first) != kind(symbol)) {
        return Err(Flaw::Malformed);
    }
    let is_recursive = !is_alone || mentioned.contains(&symbol);
    match store.definition(symbol) {
        Definition::Uninterpreted | Definition::Constructor(_) | Definition::Application => {
            Ok(Recursion::None)
        }
        Definition::Integer(_) => Ok(Recursion::None),
        Definition::Lambda(_) if is_recursive => Err(Flaw::Circular),
        Definition::Lambda(_) => Ok(Recursion::None),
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

/// An instance is the image of its generic symbol, and that has no other parameters than those of its instances.
fn check_sorts(store: &mut Store, sorted: &mut WellSorted, symbol: Symbol) -> Result<(), Flaw> {
    if !store.has_sorts() || store.is_constructor(symbol) || store.is_application(symbol) {
        return Ok(());
    }
    let mut clauses = store.clauses(symbol).iter().map(|clause| clause.statement.sequent()).collect_vec();
    for (index, rule) in store.rules(symbol).clone().iter().enumerate() {
        let patterns = store.pattern_terms(&rule.patterns);
        clauses.extend(rule.body().map(|body| equation_of(store, symbol, &patterns, body)));
        if patterns.len() != store.arity(symbol) {
            return Err(Flaw::IllSorted(index));
        }
    }
    let is_ill_sorted =
        |own: &Sequent| own.formulas().any(|part| sorted.body(store, Body::Formula(part)).is_err());
    if let Some(index) = clauses.iter().position(is_ill_sorted) {
        return Err(Flaw::IllSorted(index));
    }
    if store.is_instance(symbol) {
        return if is_image_of_generic(store, symbol) { Ok(()) } else { Err(Flaw::OtherInstance) };
    }
    let mut parameters = store.parameters_in(store.sorts_of_definitions(&[symbol])).into_iter();
    match parameters
        .find(|own| !store.sort_arguments(symbol).contains(own) && store.as_lambda(symbol).is_none())
    {
        Some(hidden) => Err(Flaw::HiddenParameter(hidden)),
        None => Ok(()),
    }
}

fn equation_of(store: &mut Store, symbol: Symbol, patterns: &[Term], body: Body) -> Sequent {
    match body {
        Body::Term(value) => {
            let call = store.apply(symbol, patterns);
            Sequent::new([], [store.equal(call, value)])
        }
        Body::Formula(value) => Sequent::new([value], [store.atom(symbol, patterns)]),
    }
}

fn is_image_of_generic(store: &mut Store, instance: Symbol) -> bool {
    let generic = store.generic(instance);
    let [(formulas, terms), own] = [generic, instance].map(|symbol| {
        let (formulas, terms) = store.definition_parts(symbol);
        (formulas, terms.into_iter().chain(store.patterns(symbol).flatten()).collect_vec())
    });
    let is_alike = discriminant(store.definition(generic)) == discriminant(store.definition(instance));
    let pairs = store.sort_pairs(instance);
    let mut at_sorts = store.at_sorts(&pairs);
    let formulas: Result<Vec<Formula>, _> = formulas.into_iter().map(|own| at_sorts.formula(own)).collect();
    let terms: Result<Vec<Term>, _> = terms.into_iter().map(|own| at_sorts.term(own)).collect();
    is_alike && (formulas, terms) == (Ok(own.0), Ok(own.1))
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
    check_coverage(store, symbol)
}

/// A call is judged with the variables around it free, so no two of them may share a name.
fn has_its_variables_apart(store: &Store, case: &Case) -> bool {
    let is_apart = |formula: Written| hides_no_variable(store, formula, &case.variables);
    formulas_of(&case.value).into_iter().all(is_apart)
}

fn hides_no_variable(store: &Store, formula: Written, around: &[Name]) -> bool {
    let (variable, parts) = store.written_children(formula);
    let inside = [around, variable.as_slice()].concat();
    variable.is_none_or(|own| !around.iter().any(|&other| store.have_one_text(own, other)))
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

fn is_proper_part(store: &Store, argument: Term, pattern: Term) -> bool {
    let [(own_successors, own_core), (successors, core)] = [argument, pattern].map(|term| store.peel(term));
    own_core == core && own_successors < successors || store.fields_below(pattern).contains(&argument)
}

/// The sizes of a family of datatypes call each other, and have one argument.
fn smaller_argument(store: &Store, function: Symbol) -> Result<Recursion, Flaw> {
    let mut candidates: Vec<usize> = (0..store.arity(function)).collect();
    let mut recursion = Recursion::None;
    let is_call =
        |term: &Term| store.function_of(*term).is_some_and(|other| store.are_together(function, other));
    for (index, equation) in store.equations(function).iter().enumerate() {
        let patterns = store.operands(equation.left);
        for call in store.subterms([equation.right]).into_iter().filter(is_call) {
            let arguments = store.operands(call);
            candidates.retain(|&position| {
                arguments.get(position).is_some_and(|&own| is_proper_part(store, own, patterns[position]))
            });
            recursion = Recursion::Structural(*candidates.first().ok_or(Flaw::NotSmaller(index, call))?);
        }
    }
    Ok(recursion)
}
