//! Whether an inductive atom holds at some numbers, by a bounded search from its rules backwards.

use dashu_int::UBig;
use itertools::Itertools;

use super::counterexample::Point;
use super::evaluation::{Evaluator, Values, decided_by};
use crate::kernel::Pattern;
use crate::logic::{Introduction, Name, Statement};

/// Rules may lead on for ever, as from `P(x)` to `P(S x)`.
const DEEPEST: usize = 200;
/// What is tried for a variable that the conclusion does not fix. It counts as this many levels, too.
const GUESSES: u8 = 12;

impl Evaluator<'_> {
    pub(super) fn is_derivable(
        &mut self,
        rules: &[Introduction],
        arguments: &[UBig],
        outer: &Values,
    ) -> Option<bool> {
        if outer.depth > DEEPEST {
            return None;
        }
        decided_by(
            true,
            rules.iter().map(|rule| self.is_derivable_by(&rule.statement, arguments, outer.depth + 1)),
        )
    }

    fn is_derivable_by(&mut self, rule: &Statement, arguments: &[UBig], depth: usize) -> Option<bool> {
        let mut fixed = Point::new();
        let is_open = |fixed: &Point, name: Name| fixed.iter().all(|(other, _)| *other != name);
        for (term, argument) in self.store.atom_terms(rule.conclusions()[0]).into_iter().zip(arguments) {
            match Pattern::of(self.store, term) {
                Some(Pattern::From(least, _)) if *argument < UBig::from(least) => return Some(false),
                Some(Pattern::From(least, name)) if is_open(&fixed, name) => {
                    fixed.push((name, argument - least))
                }
                Some(Pattern::From(..) | Pattern::Exactly(_)) | None => {}
            }
        }
        let open: Vec<Name> =
            rule.variables().iter().copied().filter(|&name| is_open(&fixed, name)).collect();
        let depth = if open.is_empty() { depth } else { depth + 3 * usize::from(GUESSES) };
        let mut truth = open.is_empty().then_some(false);
        for guesses in open.iter().map(|_| 0..GUESSES).multi_cartesian_product() {
            self.burn(1 + open.len()).ok()?;
            let guessed = open.iter().copied().zip(guesses.into_iter().map(UBig::from));
            let mut values = Values::of(fixed.iter().cloned().chain(guessed).collect());
            values.depth = depth;
            match self.applies(rule, arguments, &mut values) {
                Some(true) => return Some(true),
                Some(false) => {}
                None => truth = None,
            }
        }
        truth
    }

    fn applies(&mut self, rule: &Statement, arguments: &[UBig], values: &mut Values) -> Option<bool> {
        for (term, argument) in self.store.atom_terms(rule.conclusions()[0]).into_iter().zip(arguments) {
            if self.term(term, values).ok()? != *argument {
                return Some(false);
            }
        }
        decided_by(false, rule.hypotheses().iter().map(|&hypothesis| self.formula(hypothesis, values)))
    }
}
