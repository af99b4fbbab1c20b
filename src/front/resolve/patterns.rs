//! Patterns as they are written, and cases that overlap as disjoint ones.

use itertools::Itertools;

use super::scope::{Resolved, Scope};
use crate::diagnostic::{Diagnostic, Problem};
use crate::front::tree::Expression;
use crate::kernel::MAX_CASES;
use crate::limits;
use crate::logic::{Bindings, Name, Pattern, Sort, Store, Symbol, Syntax, Term, fit};
use crate::support::{Set, deep};

/// The pattern that has no name, if it stands more than once in a case.
const WILDCARD: &str = "_";

/// Some arguments that a case is the first to fit.
pub(super) struct Piece {
    pub(super) patterns: Vec<Pattern>,
    /// What the variables of the case are there.
    pub(super) values: Bindings,
}

/// Names the fields that a row gains.
struct Fields<'f> {
    store: &'f mut Store,
    taken: Vec<Name>,
}

impl Fields<'_> {
    /// A constructor at new variables, named like those of a pattern that has it.
    fn of(&mut self, constructor: Symbol, like: &Pattern) -> Pattern {
        let mut fields = Vec::new();
        for (index, sort) in self.store.argument_sorts(constructor).to_vec().into_iter().enumerate() {
            let hint = like.fields_of(constructor).and_then(|own| own[index].variable());
            let stem = hint.map_or("x", |name| self.store.text(name)).to_owned();
            let name = self.store.primed_beside(&stem, sort, &self.taken);
            self.taken.push(name);
            fields.push(Pattern::From(0, name));
        }
        Pattern::Constructed(constructor, fields.into())
    }

    /// The part of a pattern that another fits too, if there is one, and the parts outside that.
    fn divide(&mut self, own: &Pattern, other: &Pattern) -> (Option<Pattern>, Vec<Pattern>) {
        match (own, other) {
            (_, Pattern::From(0, _)) => (Some(own.clone()), Vec::new()),
            (Pattern::From(..), Pattern::Constructed(constructor, _)) => {
                let mut inside = None;
                let mut outside = Vec::new();
                for sibling in self.store.constructors(self.store.result_sort(*constructor)).to_vec() {
                    let known = self.taken.len();
                    let pattern = self.of(sibling, other);
                    let (common, rest) = self.divide(&pattern, other);
                    outside.extend(rest);
                    if common.is_none() {
                        self.taken.truncate(known);
                    }
                    inside = inside.or(common);
                }
                (inside, outside)
            }
            (Pattern::Constructed(constructor, fields), _)
                if let Some(others) = other.fields_of(*constructor) =>
            {
                let (inside, outside) = deep(|| self.divide_row(fields, others));
                let constructed = |fields: Vec<Pattern>| Pattern::Constructed(*constructor, fields.into());
                (inside.map(constructed), outside.into_iter().map(constructed).collect())
            }
            (_, _) => match own.common(other) {
                Some(part) => (Some(part.clone()), numbers_outside(own, &part)),
                None => (None, vec![own.clone()]),
            },
        }
    }

    /// The same for rows. Those outside are disjoint.
    fn divide_row(
        &mut self,
        row: &[Pattern],
        other: &[Pattern],
    ) -> (Option<Vec<Pattern>>, Vec<Vec<Pattern>>) {
        if !overlap(row, other) {
            return (None, vec![row.to_vec()]);
        }
        let mut shared = Vec::new();
        let mut rows = Vec::new();
        for (position, (own, other)) in row.iter().zip(other).enumerate() {
            let (inside, outside) = self.divide(own, other);
            rows.extend(
                outside.into_iter().map(|part| [&shared[..], &[part], &row[position + 1..]].concat()),
            );
            shared.extend(inside);
        }
        (Some(shared), rows)
    }
}

fn overlap(row: &[Pattern], other: &[Pattern]) -> bool {
    row.iter().zip(other).all(|(own, other)| own.common(other).is_some())
}

/// The parts of a pattern of numbers outside one of its parts.
fn numbers_outside(own: &Pattern, part: &Pattern) -> Vec<Pattern> {
    let mut parts: Vec<Pattern> = (own.least()..part.least()).map(Pattern::Exactly).collect();
    if let (&Pattern::From(_, name), Pattern::Exactly(value)) = (own, part) {
        parts.push(Pattern::From(value + 1, name));
    }
    parts
}

pub(super) fn variables(row: &[Pattern]) -> Vec<Name> {
    row.iter().flat_map(Pattern::variables).collect()
}

/// The pieces of a case after those of some earlier ones. `None` if there are too many.
pub(super) fn pieces(store: &mut Store, row: &[Pattern], earlier: &[Vec<Pattern>]) -> Option<Vec<Piece>> {
    let mut rows = vec![row.to_vec()];
    for other in earlier.iter().filter(|other| overlap(row, other)) {
        let mut rest = Vec::new();
        for narrow in rows {
            let taken = [variables(row), variables(&narrow)].concat();
            rest.extend(Fields { store, taken }.divide_row(&narrow, other).1);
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
    let terms = store.pattern_terms(&patterns).into();
    let fits = fit(row, &mut Syntax(store, terms), |pair| values.push(pair));
    assert!(fits.is_ok(), "a piece is a part of its row");
    Piece { patterns, values }
}

/// The pieces of a piece for each way that one of its variables can start. `like` gives fields their names.
pub(super) fn split(store: &mut Store, piece: &Piece, variable: Name, like: &Pattern) -> Vec<Piece> {
    let mut values = Vec::new();
    if store.sort_of_name(variable) == Sort::NAT {
        values.extend(store.case_values(variable).map(|(_, value)| value));
    }
    for constructor in store.constructors(store.sort_of_name(variable)).to_vec() {
        let pattern = Fields { store, taken: variables(&piece.patterns) }.of(constructor, like);
        values.push(store.pattern_term(&pattern));
    }
    let terms = store.pattern_terms(&piece.patterns);
    let narrow = |value: Term| {
        let mut at_value = |term: Term| store.substitute_term(term, &[(variable, value)]);
        let values = piece.values.iter().map(|&(name, term)| (name, at_value(term))).collect();
        let terms = terms.iter().copied().map(at_value).collect_vec();
        Piece { patterns: terms.into_iter().filter_map(|term| store.as_pattern(term)).collect(), values }
    };
    values.into_iter().map(narrow).collect()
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
                if self.store.is_integer(term) {
                    let message = format!("`{shown}` is no pattern: only a variable matches an integer");
                    let hint = "tell integers apart by a condition, as in `if i = 0 then … else …`";
                    return expression.span.with(Diagnostic::new(Problem::Definition, message).note(hint));
                }
                let message =
                    format!("`{shown}` is no pattern: patterns are built from variables, `0` and `S`");
                let hint = "`n + 2`, `_`, and constructors at patterns are patterns too";
                expression.span.with(Diagnostic::new(Problem::Definition, message).note(hint))
            })?;
            if pattern.parts().into_iter().any(|part| part.least() as usize > MAX_CASES) {
                return Err(expression.span.with(limits::exceeded("the cases of a function", MAX_CASES)));
            }
            row.push(pattern);
        }
        self.name_wildcards(&mut row);
        let mut met = Set::default();
        for (index, pattern) in row.iter().enumerate() {
            if let Some(name) =
                pattern.variables().into_iter().find(|&name| !met.insert(self.store.text(name)))
            {
                let message =
                    format!("`{}` stands twice among the arguments of `{symbol}`", self.store.text(name));
                return Err(expressions[index].span.with(Diagnostic::new(Problem::Definition, message)));
            }
        }
        Ok(row)
    }

    fn name_wildcards(&mut self, row: &mut [Pattern]) {
        let wildcard = self.store.find_name(WILDCARD);
        let is_wild = |pattern: &Pattern| wildcard.is_some() && pattern.variable() == wildcard;
        if row.iter().filter(|pattern| is_wild(pattern)).count() < 2 {
            return;
        }
        for pattern in row.iter_mut().filter(|pattern| is_wild(pattern)) {
            *pattern = Pattern::From(pattern.least(), self.store.primed(WILDCARD, |_, _| true));
        }
    }
}
