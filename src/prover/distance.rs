//! How far some values are from giving a formula a truth value. It guides the search for a counterexample.

use super::evaluator::{ArgumentValues, Evaluator, Point};
use crate::logic::{Body, Formula, FormulaKind as F, Symbol, Term, first_fitting};
use crate::support::deep;

impl Evaluator<'_> {
    /// How many atoms would have to change, inside the cases of predicates too. It is 0 only if the formula has that truth.
    pub(crate) fn distance(&mut self, formula: Formula, wanted: bool, point: &Point) -> usize {
        let (needs_both, parts) = match self.store.formula(formula) {
            F::And(a, b) => (wanted, [(a, wanted), (b, wanted)]),
            F::Or(a, b) => (!wanted, [(a, wanted), (b, wanted)]),
            F::Implies(a, Formula::FALSE) => return deep(|| self.distance(a, !wanted, point)),
            F::Implies(a, b) => (!wanted, [(a, !wanted), (b, wanted)]),
            F::False | F::Equal(..) | F::Atom(..) | F::Forall(_) | F::Exists(_) => {
                if self.formula(formula, point) == Some(wanted) {
                    return 0;
                }
                let terms = self.store.atom_terms(formula);
                let inside =
                    self.store.predicate_of(formula).and_then(|own| self.body_at(own, &terms, point));
                return inside.map_or(1, |(body, point)| deep(|| self.distance(body, wanted, &point)).max(1));
            }
        };
        let [first, second] = parts.map(|(part, wanted)| deep(|| self.distance(part, wanted, point)));
        if needs_both { first + second } else { first.min(second) }
    }

    fn body_at(&mut self, predicate: Symbol, terms: &[Term], point: &Point) -> Option<(Formula, Point)> {
        let arguments = self.terms(terms, point).ok()?;
        let rules = self.store.rules(predicate);
        let (index, point): (usize, Point) =
            first_fitting(rules, ArgumentValues::new(self.calls, &arguments))?;
        match rules[index].meaning.follow(|condition| self.test(condition, &point).ok()).body()? {
            Body::Formula(body) => Some((body, point)),
            Body::Term(_) => None,
        }
    }
}
