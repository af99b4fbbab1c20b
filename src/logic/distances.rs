//! A number may rise for ever, and an integer fall, but not its distance from a bound. That is a measure which no one
//! has to write.

use itertools::Itertools;

use super::{
    Body, Comparison, Formula, FormulaKind, Measures, Name, Operation, Store, Symbol, Term, Value,
    WrittenCase,
};
use crate::support::{deep, reachable};

/// Each makes the order of a recursion wider.
pub(crate) const MOST_DISTANCES: usize = 8;

/// Whose comparisons give a distance. A natural mostly falls itself, so it gets one only when that has failed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Numbers {
    Integers,
    All,
}

impl Store {
    /// Some terms that are positive where their comparisons in these formulas are as each formula needs for its truth.
    pub(crate) fn distances(&mut self, formulas: Vec<(Formula, bool)>, numbers: Numbers) -> Vec<Term> {
        let parts = |(formula, truth): (Formula, bool)| {
            let turns = matches!(self.formula(formula), FormulaKind::Implies(..));
            self.parts(formula).into_iter().zip([truth != turns, truth])
        };
        let parts = reachable(formulas, parts)
            .into_iter()
            .filter_map(|(part, truth)| self.distance(part, truth, numbers));
        parts.unique().take(MOST_DISTANCES).collect()
    }

    fn distance(&mut self, formula: Formula, truth: bool, numbers: Numbers) -> Option<Term> {
        let (comparison, left, right) = self.as_comparison(formula)?;
        let is_wanted = numbers == Numbers::All || self.is_integer(left);
        if comparison == Comparison::Equal || !is_wanted || self.summary(formula).loose > 0 {
            return None;
        }
        let (small, large) = if truth { (left, right) } else { (right, left) };
        let is_strict = truth == (comparison == Comparison::Less);
        let is_positive = self.as_constant(small).is_some_and(|bound| bound + u8::from(is_strict) > 0.into());
        // A positive variable is a position itself.
        if is_positive && self.as_variable(large).is_some() || self.free(formula).is_empty() {
            return None;
        }
        // A difference of naturals stops at 0, so the 1 is added before.
        if !is_strict && self.is_natural(large) {
            let beyond = self.next(large);
            return Some(self.operation(Operation::Subtract, beyond, small));
        }
        let difference = self.operation(Operation::Subtract, large, small);
        Some(if is_strict { difference } else { self.next(difference) })
    }

    /// The conditions under which a value calls a member of its group.
    fn guards(&mut self, value: &Value, members: &[Symbol], guards: &mut Vec<(Formula, bool)>) -> bool {
        let calls = |store: &Store, body: Body| store.mentions_any(body, members);
        match value {
            Value::Term(term) => calls(self, Body::Term(*term)),
            Value::Formula(body) => {
                let body = self.meaning(*body);
                let is_recursive = calls(self, Body::Formula(body));
                guards.extend([(body, true), (body, false)].into_iter().filter(|_| is_recursive));
                is_recursive
            }
            Value::If(condition, branches) => {
                let meaning = self.meaning(*condition);
                let mut is_recursive = self.guards(&Value::Formula(*condition), members, guards);
                for (branch, truth) in branches.iter().zip([true, false]) {
                    if deep(|| self.guards(branch, members, guards)) {
                        guards.push((meaning, truth));
                        is_recursive = true;
                    }
                }
                is_recursive
            }
        }
    }

    fn mentions_any(&self, body: Body, members: &[Symbol]) -> bool {
        let symbols = match body {
            Body::Term(term) => self.symbols_in([], [term]),
            Body::Formula(formula) => self.symbols_in([formula], []),
        };
        symbols.iter().any(|symbol| members.contains(symbol))
    }

    /// The distances that guard the recursive calls of a group, at the reserved names of the arguments.
    pub(crate) fn guarding_distances<'c>(
        &mut self,
        members: &[Symbol],
        cases: impl Iterator<Item = (Symbol, &'c WrittenCase)>,
        numbers: Numbers,
    ) -> Vec<Term> {
        let mut found = Vec::new();
        for (symbol, (patterns, value)) in cases {
            let mut guards = Vec::new();
            self.guards(value, members, &mut guards);
            let names = self.argument_names(symbol, "x");
            let whole = patterns.iter().zip(self.vars(&names)).filter(|(pattern, _)| pattern.depth() == 0);
            let pairs: Vec<(Name, Term)> =
                whole.filter_map(|(pattern, own)| Some((pattern.variable()?, own))).collect();
            for distance in self.distances(guards, numbers) {
                if !self.mentions_any(Body::Term(distance), members) {
                    found.push(self.substitute_term(distance, &pairs));
                }
            }
        }
        found.into_iter().unique().collect()
    }

    /// The first of some terms at those names that the arguments of a symbol give a value.
    pub(crate) fn as_measures(&mut self, symbol: Symbol, terms: &[Term], most: usize) -> Measures {
        let parameters = self.argument_names(symbol, "x");
        let is_own = |term: &Term| self.free_in_term(*term).iter().all(|name| parameters.contains(name));
        let terms = terms.iter().copied().filter(is_own).take(most).collect();
        Measures { parameters, terms, are_written: false }
    }
}
