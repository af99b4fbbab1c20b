//! Patterns as they are written, and cases that overlap as disjoint ones.

use super::scope::{Resolved, Scope};
use crate::diagnostic::{Diagnostic, Problem};
use crate::front::tree::Expression;
use crate::kernel::MAX_CASES;
use crate::limits;
use crate::logic::{Bindings, Name, Pattern, Store, Term};

/// The pattern that has no name, if it stands more than once in a case.
const WILDCARD: &str = "_";

/// Some arguments that a case is the first to fit.
pub(super) struct Piece {
    pub(super) patterns: Vec<Pattern>,
    /// What the variables of the case are there.
    pub(super) values: Bindings,
}

/// The parts of a pattern outside one of its parts.
fn outside(own: Pattern, part: Pattern) -> Vec<Pattern> {
    let mut parts: Vec<Pattern> = (own.least()..part.least()).map(Pattern::Exactly).collect();
    if let (Pattern::From(_, name), Pattern::Exactly(value)) = (own, part) {
        parts.push(Pattern::From(value + 1, name));
    }
    parts
}

/// Disjoint rows that fit just what `row` fits and `earlier` does not.
fn difference(row: Vec<Pattern>, earlier: &[Pattern]) -> Vec<Vec<Pattern>> {
    let shared: Option<Vec<Pattern>> =
        row.iter().zip(earlier).map(|(&own, &other)| own.common(other)).collect();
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
    Some(rows.into_iter().map(|narrow| piece(store, row, narrow)).collect())
}

fn piece(store: &mut Store, row: &[Pattern], patterns: Vec<Pattern>) -> Piece {
    let mut values = Bindings::new();
    for (&written, &pattern) in row.iter().zip(&patterns) {
        if let Pattern::From(from, name) = written {
            let core = pattern.variable().map_or(Term::ZERO, |own| store.var(own));
            values.push((name, store.successors(pattern.least() - from, core)));
        }
    }
    Piece { patterns, values }
}

impl Scope<'_> {
    /// The patterns of one case of the symbol of this name.
    pub(super) fn patterns(&mut self, symbol: &str, expressions: &[Expression]) -> Resolved<Vec<Pattern>> {
        let mut row = Vec::new();
        for expression in expressions {
            let term = self.term(expression)?;
            let is_large = self.store.is_large_numeral(self.store.peel(term).1);
            let pattern =
                if is_large { Some(Pattern::Exactly(u32::MAX)) } else { self.store.as_sum_pattern(term) };
            let pattern = pattern.ok_or_else(|| {
                let shown = self.store.show().term(term);
                let message =
                    format!("`{shown}` is no pattern: patterns are built from variables, `0` and `S`");
                let hint = "`n + 2` and `_` are patterns too";
                expression.span.with(Diagnostic::new(Problem::Definition, message).note(hint))
            })?;
            if pattern.least() as usize > MAX_CASES {
                return Err(expression.span.with(limits::exceeded("the cases of a function", MAX_CASES)));
            }
            row.push(pattern);
        }
        self.name_wildcards(&mut row);
        for (index, &pattern) in row.iter().enumerate() {
            if let Some(name) = pattern.variable().filter(|&name| has_variable(&row[..index], name)) {
                let message =
                    format!("`{}` stands twice among the arguments of `{symbol}`", self.store.text(name));
                return Err(expressions[index].span.with(Diagnostic::new(Problem::Definition, message)));
            }
        }
        Ok(row)
    }

    fn name_wildcards(&mut self, row: &mut [Pattern]) {
        let wildcard = self.store.find_name(WILDCARD);
        let is_wild = |pattern: Pattern| wildcard.is_some() && pattern.variable() == wildcard;
        if row.iter().filter(|&&pattern| is_wild(pattern)).count() < 2 {
            return;
        }
        for pattern in row.iter_mut().filter(|pattern| is_wild(**pattern)) {
            *pattern = Pattern::From(pattern.least(), self.store.primed(WILDCARD, |_, _| true));
        }
    }
}

fn has_variable(row: &[Pattern], name: Name) -> bool {
    row.iter().any(|&pattern| pattern.variable() == Some(name))
}
