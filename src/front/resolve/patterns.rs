//! Patterns as they are written, and cases that overlap as disjoint ones.

use super::scope::{Resolved, Scope};
use crate::diagnostic::{Diagnostic, Problem};
use crate::front::tree::Expression;
use crate::kernel::{MAX_CASES, Pattern};
use crate::limits;
use crate::logic::{Bindings, Name, Store, Term, TermKind};

/// The pattern that has no name, if it stands more than once in a case.
const WILDCARD: &str = "_";

/// Some arguments that a case is the first to fit.
pub(super) struct Piece {
    pub(super) patterns: Vec<Term>,
    /// What the variables of the case are there.
    pub(super) values: Bindings,
}

/// `n + 2` and `2 + n` are `S S n`.
fn pattern_of(store: &Store, term: Term) -> Option<Pattern> {
    let (mut successors, mut core) = store.peel(term);
    while let TermKind::Add(left, right) = store.term(core) {
        let (added, rest) = match store.as_numeral(right) {
            Some(added) => (added, left),
            None => (store.as_numeral(left)?, right),
        };
        let (inner, rest) = store.peel(rest);
        successors = successors.saturating_add(added).saturating_add(inner);
        core = rest;
    }
    match store.as_variable(core) {
        Some(name) => Some(Pattern::From(successors, name)),
        None if store.is_large_numeral(core) => Some(Pattern::Exactly(u32::MAX)),
        None => (core == Term::ZERO).then_some(Pattern::Exactly(successors)),
    }
}

fn least(pattern: Pattern) -> u32 {
    let (Pattern::Exactly(value) | Pattern::From(value, _)) = pattern;
    value
}

/// The part of a pattern that another fits too.
fn common(own: Pattern, other: Pattern) -> Option<Pattern> {
    match (own, other) {
        (Pattern::Exactly(value), Pattern::Exactly(same)) => (value == same).then_some(own),
        (Pattern::Exactly(value), Pattern::From(from, _)) => (value >= from).then_some(own),
        (Pattern::From(from, _), Pattern::Exactly(value)) => (value >= from).then_some(other),
        (Pattern::From(from, name), Pattern::From(other_from, _)) => {
            Some(Pattern::From(from.max(other_from), name))
        }
    }
}

/// The parts of a pattern outside one of its parts.
fn outside(own: Pattern, part: Pattern) -> Vec<Pattern> {
    let mut parts: Vec<Pattern> = (least(own)..least(part)).map(Pattern::Exactly).collect();
    if let (Pattern::From(_, name), Pattern::Exactly(value)) = (own, part) {
        parts.push(Pattern::From(value + 1, name));
    }
    parts
}

/// Disjoint rows that fit just what `row` fits and `earlier` does not.
fn difference(row: Vec<Pattern>, earlier: &[Pattern]) -> Vec<Vec<Pattern>> {
    let shared: Option<Vec<Pattern>> =
        row.iter().zip(earlier).map(|(&own, &other)| common(own, other)).collect();
    let Some(shared) = shared else { return vec![row] };
    let mut rows = Vec::new();
    for position in 0..row.len() {
        for part in outside(row[position], shared[position]) {
            rows.push([&shared[..position], &[part], &row[position + 1..]].concat());
        }
    }
    rows
}

/// The pieces of a case after those of some earlier ones. `None` if there are too many.
pub(super) fn pieces(store: &mut Store, row: &[Pattern], earlier: &[Vec<Pattern>]) -> Option<Vec<Piece>> {
    let mut rows = vec![row.to_vec()];
    for other in earlier {
        let mut rest = Vec::new();
        for row in rows {
            rest.extend(difference(row, other));
            if rest.len() > MAX_CASES {
                return None;
            }
        }
        rows = rest;
    }
    Some(rows.into_iter().map(|narrow| piece(store, row, &narrow)).collect())
}

fn piece(store: &mut Store, row: &[Pattern], narrow: &[Pattern]) -> Piece {
    let mut piece = Piece { patterns: Vec::new(), values: Bindings::new() };
    for (&written, &pattern) in row.iter().zip(narrow) {
        let core = match pattern {
            Pattern::Exactly(_) => Term::ZERO,
            Pattern::From(_, name) => store.var(name),
        };
        piece.patterns.push(store.successors(least(pattern), core));
        if let Pattern::From(from, name) = written {
            piece.values.push((name, store.successors(least(pattern) - from, core)));
        }
    }
    piece
}

impl Scope<'_> {
    /// The patterns of one case of the symbol of this name.
    pub(super) fn patterns(&mut self, symbol: &str, expressions: &[Expression]) -> Resolved<Vec<Pattern>> {
        let mut row = Vec::new();
        for expression in expressions {
            let term = self.term(expression)?;
            let pattern = pattern_of(self.store, term).ok_or_else(|| {
                let shown = self.store.show().term(term);
                let message =
                    format!("`{shown}` is no pattern: patterns are built from variables, `0` and `S`");
                let hint = "`n + 2` and `_` are patterns too";
                expression.span.with(Diagnostic::new(Problem::Definition, message).note(hint))
            })?;
            if least(pattern) as usize > MAX_CASES {
                return Err(expression.span.with(limits::exceeded("the cases of a function", MAX_CASES)));
            }
            row.push(pattern);
        }
        self.name_wildcards(&mut row);
        for (index, &pattern) in row.iter().enumerate() {
            if let Some(name) = variable_of(pattern).filter(|&name| has_variable(&row[..index], name)) {
                let message =
                    format!("`{}` stands twice among the arguments of `{symbol}`", self.store.text(name));
                return Err(expressions[index].span.with(Diagnostic::new(Problem::Definition, message)));
            }
        }
        Ok(row)
    }

    fn name_wildcards(&mut self, row: &mut [Pattern]) {
        let wildcard = self.store.find_name(WILDCARD);
        let is_wild = |pattern: Pattern| wildcard.is_some() && variable_of(pattern) == wildcard;
        if row.iter().filter(|&&pattern| is_wild(pattern)).count() < 2 {
            return;
        }
        for pattern in row.iter_mut().filter(|pattern| is_wild(**pattern)) {
            *pattern = Pattern::From(least(*pattern), self.store.primed(WILDCARD, |_, _| true));
        }
    }
}

pub(super) fn variable_of(pattern: Pattern) -> Option<Name> {
    match pattern {
        Pattern::Exactly(_) => None,
        Pattern::From(_, name) => Some(name),
    }
}

fn has_variable(row: &[Pattern], name: Name) -> bool {
    row.iter().any(|&pattern| variable_of(pattern) == Some(name))
}
