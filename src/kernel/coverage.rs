//! The check that the patterns of a definition leave no gap, and do not overlap.

use itertools::Itertools;

use super::fault::{Choice, Flaw};
use crate::logic::{Pattern, Sort, Store, Symbol};
use crate::support::deep;

/// The most combinations of arguments that one function may tell apart.
pub(crate) const MAX_CASES: usize = 10_000;

/// A rule by its index, with its patterns for the arguments that are yet to be chosen. `None` fits all.
type Row<'r> = (usize, Vec<Option<&'r Pattern>>);

/// Each tuple of arguments must fit exactly one rule.
pub(super) fn check_coverage(store: &Store, symbol: Symbol) -> Result<(), Flaw> {
    let rules = store.rules(symbol);
    let sorts = store.argument_sorts(symbol);
    if tuples(store, sorts, &rules.iter().map(|rule| &rule.patterns[..]).collect_vec()) > MAX_CASES {
        return Err(Flaw::TooManyCases);
    }
    let rows = rules.iter().map(|rule| rule.patterns.iter().map(Some).collect()).enumerate().collect();
    cover(store, sorts, rows, &mut Vec::new())
}

/// How many tuples there are, if each argument is told apart as far as any pattern looks at it.
fn tuples(store: &Store, sorts: &[Sort], rows: &[&[Pattern]]) -> usize {
    let values = |(position, &sort): (usize, &Sort)| {
        let depth = rows.iter().map(|row| row[position].depth()).max().unwrap_or(0) as usize;
        if sort == Sort::NAT || depth == 0 {
            return depth + 1;
        }
        let of_constructor = |&constructor: &Symbol| {
            let fields = rows.iter().filter_map(|row| row[position].fields_of(constructor)).collect_vec();
            deep(|| tuples(store, store.argument_sorts(constructor), &fields))
        };
        store.constructors(sort).iter().map(of_constructor).fold(0, usize::saturating_add)
    };
    sorts.iter().enumerate().map(values).fold(1, usize::saturating_mul)
}

fn cover(store: &Store, sorts: &[Sort], rows: Vec<Row>, chosen: &mut Vec<Choice>) -> Result<(), Flaw> {
    let Some((&sort, others)) = sorts.split_first() else {
        return match rows[..] {
            [] => Err(Flaw::Gap(chosen.clone())),
            [_] => Ok(()),
            [(first, _), (second, _), ..] => Err(Flaw::Overlap(first, second)),
        };
    };
    let depth = rows.iter().filter_map(|(_, row)| row[0]).map(Pattern::depth).max().unwrap_or(0);
    let choices = match sort {
        Sort::NAT => (0..=depth).map(Choice::Number).collect(),
        _ if depth == 0 => vec![Choice::Any],
        _ => store.constructors(sort).iter().copied().map(Choice::Constructor).collect_vec(),
    };
    for choice in choices {
        let fields = if let Choice::Constructor(own) = choice { store.argument_sorts(own) } else { &[] };
        let fitting = rows.iter().filter_map(|row| narrowed(row, choice, fields.len())).collect();
        chosen.push(choice);
        deep(|| cover(store, &[fields, others].concat(), fitting, chosen))?;
        chosen.pop();
    }
    Ok(())
}

/// A row whose first pattern fits a choice, with patterns for the fields of that in its place.
fn narrowed<'r>((index, row): &Row<'r>, choice: Choice, fields: usize) -> Option<Row<'r>> {
    let mut patterns = vec![None; fields];
    match (row[0], choice) {
        (None | Some(Pattern::From(0, _)), _) => {}
        (Some(Pattern::From(least, _)), Choice::Number(value)) if value >= *least => {}
        (Some(Pattern::Exactly(own)), Choice::Number(value)) if value == *own => {}
        (Some(pattern), Choice::Constructor(own)) => {
            patterns = pattern.fields_of(own)?.iter().map(Some).collect()
        }
        (Some(_), Choice::Number(_) | Choice::Any) => return None,
    }
    patterns.extend(&row[1..]);
    Some((*index, patterns))
}
