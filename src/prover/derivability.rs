//! Whether an inductive atom holds at some numbers, by a bounded search from its rules backwards.

use dashu_int::UBig;
use itertools::Itertools;

use super::evaluator::{ArgumentValues, Evaluator, Point, decided_by};
use crate::logic::{Introduction, Name, Sort, Statement, fit};
use crate::support::lookup;

/// Rules may lead on for ever, as from `P(x)` to `P(S x)`.
const DEEPEST: usize = 200;
/// What is tried for a variable that the conclusion does not fix. It counts as this many levels, too.
const GUESSES: u8 = 12;

impl Evaluator<'_> {
    pub(super) fn is_derivable(&mut self, rules: &[Introduction], arguments: &[UBig]) -> Option<bool> {
        if self.depth > DEEPEST {
            return None;
        }
        decided_by(true, rules.iter().map(|rule| self.is_derivable_by(&rule.statement, arguments)))
    }

    fn is_derivable_by(&mut self, rule: &Statement, arguments: &[UBig]) -> Option<bool> {
        let terms = self.store.atom_terms(rule.conclusions()[0]);
        let with_pattern = terms
            .iter()
            .zip(arguments)
            .filter_map(|(&term, argument)| Some((self.store.as_pattern(term)?, argument.clone())));
        let (patterns, values): (Vec<_>, Vec<UBig>) = with_pattern.unzip();
        let mut fixed = Point::new();
        let Ok(()) = fit(&patterns, &mut ArgumentValues::new(self.calls, &values), |pair| fixed.push(pair))
        else {
            return Some(false);
        };
        let open: Vec<Name> =
            rule.variables().iter().copied().filter(|&name| lookup(&fixed, name).is_none()).collect();
        if open.iter().any(|&name| self.store.sort_of_name(name) != Sort::NAT) {
            return None;
        }
        let levels = if open.is_empty() { 1 } else { 1 + 3 * usize::from(GUESSES) };
        let mut truth = open.is_empty().then_some(false);
        for guesses in open.iter().map(|_| 0..GUESSES).multi_cartesian_product() {
            self.burn(1 + open.len()).ok()?;
            let guessed = open.iter().copied().zip(guesses.into_iter().map(UBig::from));
            self.depth += levels;
            let applies = self.applies(rule, arguments, &fixed.iter().cloned().chain(guessed).collect());
            self.depth -= levels;
            match applies {
                Some(true) => return Some(true),
                Some(false) => {}
                None => truth = None,
            }
        }
        truth
    }

    fn applies(&mut self, rule: &Statement, arguments: &[UBig], point: &Point) -> Option<bool> {
        for (term, argument) in self.store.atom_terms(rule.conclusions()[0]).into_iter().zip(arguments) {
            if self.term(term, point).ok()? != *argument {
                return Some(false);
            }
        }
        decided_by(false, rule.hypotheses().iter().map(|&hypothesis| self.formula(hypothesis, point)))
    }
}
