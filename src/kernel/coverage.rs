//! The check that the patterns of a definition leave no gap, and do not overlap.

use std::ops::RangeInclusive;

use itertools::Itertools;

use super::fault::Flaw;
use crate::logic::{Pattern, RewriteRule};

/// The most combinations of arguments that one function may tell apart.
pub(crate) const MAX_CASES: usize = 10_000;

fn values_up_to(pattern: Pattern, depth: u32) -> RangeInclusive<u32> {
    match pattern {
        Pattern::Exactly(value) => value..=value,
        Pattern::From(least, _) => least..=depth,
    }
}

/// Each tuple of arguments, up to the depth of the patterns, must fit exactly one rule.
pub(super) fn check_coverage(arity: usize, rules: &[RewriteRule]) -> Result<(), Flaw> {
    let depth = |position: usize| rules.iter().map(|rule| rule.patterns[position].depth()).max().unwrap_or(0);
    let depths: Vec<u32> = (0..arity).map(depth).collect();
    let tuples = depths.iter().fold(1, |tuples: usize, &depth| tuples.saturating_mul(depth as usize + 1));
    if tuples > MAX_CASES {
        return Err(Flaw::TooManyCases);
    }
    let place = |values: &[u32]| {
        values.iter().zip(&depths).fold(0, |place, (&value, &depth)| place * (depth + 1) + value) as usize
    };
    let mut covering: Vec<Option<usize>> = vec![None; tuples];
    for (index, rule) in rules.iter().enumerate() {
        let ranges = rule.patterns.iter().zip(&depths).map(|(&pattern, &depth)| values_up_to(pattern, depth));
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
