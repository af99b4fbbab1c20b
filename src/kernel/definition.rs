//! The check that a definition defines something: no gap, no overlap, no endless recursion.

use itertools::Itertools;

use crate::logic::{Definition, Name, Store, Symbol, Term, TermKind};

/// Why a definition is refused. An index is that of an equation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    /// It mentions a later symbol, or a predicate mentions itself.
    Circular,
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
}

/// The most combinations of arguments that one function may tell apart.
pub(crate) const MAX_CASES: usize = 10_000;

/// How a function recurses and splits its arguments.
pub(crate) struct Recursion {
    /// The argument that is smaller in every call, if there is a call.
    pub(crate) argument: Option<usize>,
    /// For each argument, the least value from which on no pattern tells values apart.
    pub(crate) depths: Vec<u32>,
}

/// Whether a pattern `S … S x`, or a numeral, matches a value.
pub(crate) fn covers(store: &Store, pattern: Term, value: u32) -> bool {
    let (successors, core) = store.peel(pattern);
    if core == Term::ZERO { value == successors } else { value >= successors }
}

fn check_variables(index: usize, bound: &[Name], used: &[Name]) -> Result<(), Flaw> {
    if let Some(&twice) = bound.iter().duplicates().next() {
        return Err(Flaw::RepeatedVariable(index, twice));
    }
    used.iter()
        .find(|name| !bound.contains(name))
        .map_or(Ok(()), |&name| Err(Flaw::UnboundVariable(index, name)))
}

pub(crate) fn check_definition(store: &Store, symbol: Symbol) -> Result<Recursion, Flaw> {
    let is_allowed = |other: &Symbol| *other < symbol || (*other == symbol && !store.is_predicate(symbol));
    if !store.mentioned_by(symbol).iter().all(is_allowed) {
        return Err(Flaw::Circular);
    }
    match store.definition(symbol) {
        Definition::Function(_) => {
            Ok(Recursion { depths: check_cases(store, symbol)?, argument: smaller_argument(store, symbol)? })
        }
        other => {
            if let Definition::Predicate(parameters, body) = other {
                check_variables(0, parameters, store.free(*body))?;
            }
            Ok(Recursion { argument: None, depths: Vec::new() })
        }
    }
}

fn check_cases(store: &Store, function: Symbol) -> Result<Vec<u32>, Flaw> {
    let mut depths: Vec<u32> = vec![0; store.arity(function)];
    let mut rows = Vec::new();
    for (index, case) in store.equations(function).iter().enumerate() {
        if !matches!(store.term(case.left), TermKind::Apply(head, _) if head == function) {
            return Err(Flaw::NotAPattern(index, case.left));
        }
        let (patterns, mut bound) = (store.operands(case.left), Vec::new());
        for (&pattern, depth) in patterns.iter().zip(&mut depths) {
            let (successors, core) = store.peel(pattern);
            match store.term(core) {
                TermKind::Var(name) => bound.push(name),
                TermKind::Numeral(_) => {}
                _ => return Err(Flaw::NotAPattern(index, pattern)),
            }
            *depth = (*depth).max(successors + u32::from(core == Term::ZERO));
        }
        check_variables(index, &bound, store.free_in_term(case.right))?;
        rows.push(patterns);
    }
    if depths.iter().fold(1, |cases: usize, &depth| cases.saturating_mul(depth as usize + 1)) > MAX_CASES {
        return Err(Flaw::TooManyCases);
    }
    for values in depths.iter().map(|&depth| 0..=depth).multi_cartesian_product() {
        let mut covering =
            rows.iter().positions(|row| row.iter().zip(&values).all(|(&p, &v)| covers(store, p, v)));
        match (covering.next(), covering.next()) {
            (None, _) => return Err(Flaw::Gap(values)),
            (Some(first), Some(second)) => return Err(Flaw::Overlap(first, second, values)),
            _ => {}
        }
    }
    Ok(depths)
}

fn smaller_argument(store: &Store, function: Symbol) -> Result<Option<usize>, Flaw> {
    let mut candidates: Option<Vec<usize>> = None;
    for (index, case) in store.equations(function).iter().enumerate() {
        let patterns = store.operands(case.left);
        for call in store.subterms([case.right]) {
            if !matches!(store.term(call), TermKind::Apply(head, _) if head == function) {
                continue;
            }
            let args = store.operands(call);
            let remaining = candidates.get_or_insert_with(|| (0..patterns.len()).collect());
            remaining.retain(|&position| {
                let (pattern, arg) = (store.peel(patterns[position]), store.peel(args[position]));
                arg.1 == pattern.1 && arg.0 < pattern.0
            });
            if remaining.is_empty() {
                return Err(Flaw::NotSmaller(index, call));
            }
        }
    }
    Ok(candidates.map(|remaining| remaining[0]))
}
