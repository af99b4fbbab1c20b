//! The hypotheses of a goal, each in normal form under the others, and the instances of lemmas that join them.

use itertools::Itertools;

use super::calls::{callee, calls_in, parts};
use super::formulas::{is_atomic, negated};
use super::lemma_rules::Trigger;
use super::matching::match_call;
use super::polynomials::{gap, not_negative, solutions, zero};
use super::rewriter::{Hypothesis, Origin, Rewriter};
use crate::logic::{Bindings, Body, Comparison, Formula, FormulaKind as F, Store};
use crate::search::plan::Citation;
use crate::support::{deep, reachable};

const MOST_PASSES: usize = 4;
/// Of one lemma, and of all.
const MOST_MATCHES: usize = 6;
const MOST_INSTANCES: usize = 12;

impl Hypothesis {
    /// Whether it is an equation whose left side is gone from all else.
    pub(super) fn is_solved(&self) -> bool {
        matches!(self.rule, Some((Body::Term(_), _)))
    }

    /// Whether that side is a variable, so that a lemma does as well without it.
    pub(super) fn is_idle(&self, store: &Store) -> bool {
        matches!(self.rule, Some((Body::Term(left), _)) if store.as_variable(left).is_some())
    }
}

impl Rewriter<'_, '_> {
    /// Returns whether it is news.
    pub(super) fn assume(&mut self, formula: Formula, origin: Origin) -> bool {
        let normal = self.formula(formula);
        self.assume_normal(normal, origin);
        normal != Formula::TRUE
    }

    pub(super) fn assume_cited(&mut self, citation: Citation) -> bool {
        let whole = self.searcher.formula_of(citation.fact);
        let pairs = self.store().owned_pairs(citation.substitution);
        let instance = self.store().substitute(whole, &pairs);
        self.used.insert(citation);
        self.assume(instance, Origin::Lemma)
    }

    fn assume_normal(&mut self, formula: Formula, origin: Origin) {
        let rule = self.as_rule(formula);
        match self.store().formula(formula) {
            _ if formula == Formula::TRUE => {}
            F::False => self.is_contradictory = true,
            F::And(left, right) if rule.is_none() => {
                deep(|| self.assume(left, origin));
                deep(|| self.assume(right, origin));
            }
            F::Equal(..)
            | F::Atom(..)
            | F::And(..)
            | F::Or(..)
            | F::Implies(..)
            | F::Forall(_)
            | F::Exists(_) => {
                let tight = self.as_tight_bound(formula);
                self.hypotheses.push(Hypothesis { formula, origin, rule });
                self.normal_forms.clear();
                if let Some(equation) = tight {
                    self.hypotheses.pop();
                    self.assume_normal(equation, origin);
                }
            }
        }
    }

    /// The equation that an inequality comes to, if its converse is known.
    fn as_tight_bound(&mut self, formula: Formula) -> Option<Formula> {
        let (Comparison::Less | Comparison::AtMost, gap) = gap(self.store(), formula)? else { return None };
        let converse = not_negative(self.store(), &gap.negated());
        (self.by_arithmetic(converse) == Formula::TRUE).then(|| zero(self.store(), &gap))
    }

    fn as_rule(&mut self, formula: Formula) -> Option<(Body, Body)> {
        let store = self.store();
        let on_terms = |(left, right)| (Body::Term(left), Body::Term(right));
        let on_formulas = |(left, right)| (Body::Formula(left), Body::Formula(right));
        let mut choices: Vec<(Body, Body)> = Vec::new();
        if let Some((left, right)) = store.as_data_equation(formula) {
            let both = [(left, right), (right, left)].into_iter();
            choices.extend(both.filter(|&(side, _)| store.constructor_of(side).is_none()).map(on_terms));
        } else if let Some((Comparison::Equal, gap)) = gap(store, formula) {
            choices.extend(solutions(store, &gap).into_iter().map(on_terms));
        } else if let Some((left, right)) = store.as_equivalence(formula) {
            choices.extend([(left, right), (right, left)].map(on_formulas));
            choices.retain(|&(side, _)| callee(store, side).is_some());
        }
        choices.retain(|&(side, value)| !reachable([value], |part| parts(store, part)).contains(&side));
        let plain = match negated(store, formula) {
            Some(atom) => Some(on_formulas((atom, Formula::FALSE))),
            None => is_atomic(store, formula).then(|| on_formulas((formula, Formula::TRUE))),
        };
        choices
            .into_iter()
            .reduce(|best, other| if self.is_better_solved(other.0, best.0) { other } else { best })
            .or(plain)
    }

    /// A variable is the best to be rid of, and else the greatest call.
    fn is_better_solved(&mut self, own: Body, other: Body) -> bool {
        let is_variable = |side: Body| matches!(side, Body::Term(term) if self.searcher.builder.store.as_variable(term).is_some());
        if is_variable(own) == is_variable(other) { self.is_above(own, other) } else { is_variable(own) }
    }

    /// Brings each hypothesis to its normal form under all the others.
    pub(super) fn interreduce(&mut self) {
        for _ in 0..MOST_PASSES {
            let mut has_changed = false;
            let mut index = 0;
            for _ in 0..self.hypotheses.len() {
                if self.is_contradictory || self.hypotheses.len() < 2 {
                    return;
                }
                let own = self.hypotheses.remove(index);
                self.normal_forms.clear();
                let normal = self.formula(own.formula);
                if normal == own.formula {
                    self.hypotheses.insert(index, own);
                    self.normal_forms.clear();
                    index += 1;
                } else {
                    has_changed |= normal != Formula::TRUE;
                    self.assume_normal(normal, own.origin);
                }
            }
            if !has_changed {
                return;
            }
        }
    }

    /// Assumes the lemmas that do not rewrite, where the goal has their calls. Returns whether that is news.
    pub(super) fn assume_instances(&mut self, conclusion: Formula) -> bool {
        let triggers = self.searcher.rewriting.rules.triggers.clone();
        if triggers.is_empty() {
            return false;
        }
        let formulas = [conclusion].into_iter().chain(self.hypotheses.iter().map(|own| own.formula));
        let calls = calls_in(&self.searcher.builder.store, formulas);
        let mut count = 0;
        for trigger in triggers.iter().rev() {
            for bindings in self.matches(trigger, &calls) {
                let clause = &trigger.clause;
                let whole = self.searcher.builder.as_formula(&clause.conditions, &[clause.conclusion]);
                let instance = self.store().substitute(whole, &bindings);
                if count < MOST_INSTANCES && self.assume(instance, Origin::Lemma) {
                    self.cite_clause(clause, &bindings);
                    count += 1;
                }
            }
        }
        count > 0
    }

    fn matches(&mut self, trigger: &Trigger, calls: &[Body]) -> Vec<Bindings> {
        let mut found = vec![Bindings::new()];
        for &pattern in &trigger.calls {
            self.searcher.spent += 1 + found.len() * calls.len() / 8;
            let extended = found.iter().cartesian_product(calls).filter_map(|(bindings, &call)| {
                let mut bindings = bindings.clone();
                match_call(self.store(), pattern, call, &mut bindings).then_some(bindings)
            });
            found = extended.take(MOST_MATCHES).collect();
        }
        found
    }
}
