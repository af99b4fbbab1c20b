//! The check that a definition defines something: no gap, no overlap, and no circle but in a group.

use itertools::Itertools;

use super::groups::{check_cases, check_rules};
use crate::logic::{Definition, Equation, Name, Store, Symbol, Term, TermKind, Written};

/// Why a definition is refused. An index is that of an equation, a case or a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    /// It mentions a later group, or its own without cases or rules.
    Circular,
    /// Its parameters, its sort or its bound variables do not fit its declaration.
    Malformed,
    NotAPattern(usize, Term),
    RepeatedVariable(usize, Name),
    UnboundVariable(usize, Name),
    /// No equation covers these arguments.
    Gap(Vec<u32>),
    /// Two equations cover these arguments.
    Overlap(usize, usize, Vec<u32>),
    /// No argument is smaller in this call and in every call before it.
    NotSmaller(usize, Term),
    TooManyCases,
    /// This part of a condition has no test.
    Undecidable(usize, Written),
    /// The rule does not conclude an atom of its predicate.
    OtherConclusion(usize),
    /// This predicate of the group stands in a hypothesis, and is not the whole of it.
    NotPositive(usize, Symbol),
}

/// The most combinations of arguments that one function may tell apart.
pub(crate) const MAX_CASES: usize = 10_000;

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

/// The values that one pattern matches.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Pattern {
    Exactly(u32),
    /// A variable under this many successors.
    From(u32, Name),
}

impl Pattern {
    pub(crate) fn of(store: &Store, term: Term) -> Option<Pattern> {
        let (successors, core) = store.peel(term);
        if let TermKind::Var(name) = store.term(core) {
            return Some(Pattern::From(successors, name));
        }
        (core == Term::ZERO).then_some(Pattern::Exactly(successors))
    }

    /// The least value from which on it tells no values apart.
    pub(crate) fn depth(self) -> u32 {
        match self {
            Pattern::Exactly(value) => value + 1,
            Pattern::From(least, _) => least,
        }
    }

    fn values_up_to(self, depth: u32) -> std::ops::RangeInclusive<u32> {
        match self {
            Pattern::Exactly(value) => value..=value,
            Pattern::From(least, _) => least..=depth,
        }
    }
}

pub(super) fn check_definition(store: &Store, symbol: Symbol) -> Result<Recursion, Flaw> {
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
    match store.definition(symbol) {
        Definition::Cases(cases) => {
            check_cases(store, symbol, cases)?;
            let is_recursive = !is_alone || mentioned.contains(&symbol);
            Ok(if is_recursive { Recursion::WellFounded } else { Recursion::None })
        }
        Definition::Inductive(rules) => check_rules(store, symbol, rules).map(|()| Recursion::Inductive),
        Definition::Height(_) => Ok(Recursion::Inductive),
        Definition::Uninterpreted => Ok(Recursion::None),
        Definition::Predicate(parameters, body) => {
            if mentioned.contains(&symbol) {
                return Err(Flaw::Circular);
            }
            if !store.is_predicate(symbol)
                || parameters.len() != store.arity(symbol)
                || store.summary(*body).loose > 0
            {
                return Err(Flaw::Malformed);
            }
            check_variables(0, parameters, store.free(*body))?;
            Ok(Recursion::None)
        }
        Definition::Function(equations) => {
            let rows = equations.iter().enumerate().map(|(index, case)| patterns(store, symbol, index, case));
            check_coverage(store.arity(symbol), &rows.collect::<Result<Vec<_>, Flaw>>()?)?;
            smaller_argument(store, symbol)
        }
    }
}

pub(super) fn check_variables(index: usize, bound: &[Name], used: &[Name]) -> Result<(), Flaw> {
    if let Some(&twice) = bound.iter().duplicates().next() {
        return Err(Flaw::RepeatedVariable(index, twice));
    }
    match used.iter().find(|name| !bound.contains(name)) {
        Some(&name) => Err(Flaw::UnboundVariable(index, name)),
        None => Ok(()),
    }
}

fn patterns(store: &Store, function: Symbol, index: usize, case: &Equation) -> Result<Vec<Pattern>, Flaw> {
    if !store.is_call(case.left, function) {
        return Err(Flaw::NotAPattern(index, case.left));
    }
    let patterns = checked_patterns(store, function, index, &store.operands(case.left), &case.variables)?;
    check_variables(index, &case.variables, store.free_in_term(case.right))?;
    if store.term_summary(case.right).loose > 0 {
        return Err(Flaw::Malformed);
    }
    Ok(patterns)
}

pub(super) fn checked_patterns(
    store: &Store,
    symbol: Symbol,
    index: usize,
    terms: &[Term],
    variables: &[Name],
) -> Result<Vec<Pattern>, Flaw> {
    let mut patterns = Vec::new();
    let mut bound = Vec::new();
    for &term in terms {
        if store.is_large_numeral(store.peel(term).1) {
            return Err(Flaw::TooManyCases);
        }
        let pattern = Pattern::of(store, term).ok_or(Flaw::NotAPattern(index, term))?;
        if let Pattern::From(_, name) = pattern {
            bound.push(name);
        }
        patterns.push(pattern);
    }
    check_variables(index, &bound, &[])?;
    if patterns.len() != store.arity(symbol) || bound != variables {
        return Err(Flaw::Malformed);
    }
    Ok(patterns)
}

/// Each tuple of arguments, up to the depth of the patterns, must fit exactly one row.
pub(super) fn check_coverage(arity: usize, rows: &[Vec<Pattern>]) -> Result<(), Flaw> {
    let depth = |position: usize| rows.iter().map(|row| row[position].depth()).max().unwrap_or(0);
    let depths: Vec<u32> = (0..arity).map(depth).collect();
    let tuples = depths.iter().fold(1, |tuples: usize, &depth| tuples.saturating_mul(depth as usize + 1));
    if tuples > MAX_CASES {
        return Err(Flaw::TooManyCases);
    }
    let place = |values: &[u32]| {
        values.iter().zip(&depths).fold(0, |place, (&value, &depth)| place * (depth + 1) + value) as usize
    };
    let mut covering: Vec<Option<usize>> = vec![None; tuples];
    for (index, row) in rows.iter().enumerate() {
        let ranges = row.iter().zip(&depths).map(|(pattern, &depth)| pattern.values_up_to(depth));
        for values in ranges.multi_cartesian_product() {
            if let Some(first) = covering[place(&values)].replace(index) {
                return Err(Flaw::Overlap(first, index, values));
            }
        }
    }
    let mut all = depths.iter().map(|&depth| 0..=depth).multi_cartesian_product();
    match all.find(|values| covering[place(values)].is_none()) {
        Some(values) => Err(Flaw::Gap(values)),
        None => Ok(()),
    }
}

fn is_proper_part(store: &Store, argument: Term, pattern: Term) -> bool {
    let (argument_successors, argument_core) = store.peel(argument);
    let (pattern_successors, pattern_core) = store.peel(pattern);
    argument_core == pattern_core && argument_successors < pattern_successors
}

fn smaller_argument(store: &Store, function: Symbol) -> Result<Recursion, Flaw> {
    let mut candidates: Vec<usize> = (0..store.arity(function)).collect();
    let mut recursion = Recursion::None;
    for (index, case) in store.equations(function).iter().enumerate() {
        let patterns = store.operands(case.left);
        for call in store.calls(case.right, function) {
            let arguments = store.operands(call);
            let is_smaller = |&position: &usize| {
                arguments
                    .get(position)
                    .is_some_and(|&argument| is_proper_part(store, argument, patterns[position]))
            };
            candidates.retain(is_smaller);
            recursion = Recursion::Structural(*candidates.first().ok_or(Flaw::NotSmaller(index, call))?);
        }
    }
    Ok(recursion)
}
