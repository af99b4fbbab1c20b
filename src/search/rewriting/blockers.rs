//! The splits that would let a goal be rewritten further.

use std::cmp::Reverse;

use dashu_int::ops::Abs;
use itertools::Itertools;

use super::calls::{arguments, callee, calls_in, is_flat, parts, with_arguments};
use super::formulas::{is_literal, leftmost_atom};
use super::polynomials::{expanded, gap};
use super::rewriter::{Blocker, Origin, Rewriter};
use crate::logic::{Arithmetic, Body, Formula, Name, Operation, Pattern, Store, Term};
use crate::search::goal::Split;
use crate::support::{OrderedMap, deep, reachable};

const MOST_STEPS: u8 = 3;
/// From a call to the condition that blocks it. Assumptions may guard each other in a circle, or without end.
const LONGEST_CHAIN: usize = 50;

/// A split, and the call that it is for.
pub(super) type Scheme = (Split, Option<Body>);

/// All parts of some formulas, the inner ones first.
fn inner_first(store: &Store, formula: Formula) -> Vec<Body> {
    let mut all = reachable([Body::Formula(formula)], |part| parts(store, part));
    all.sort_by_key(|&part| store.body_summary(part).size);
    all
}

/// The variable of a comparison that a few steps of `case` decide.
fn small_natural(store: &mut Store, atom: Formula) -> Option<Name> {
    let (_, gap) = gap(store, atom)?;
    let variable = gap.atoms().exactly_one().ok().filter(|&own| store.is_natural(own))?;
    store.as_variable(variable).filter(|_| gap.constant_part().abs() <= MOST_STEPS.into())
}

fn nesting(pattern: &Pattern) -> u32 {
    match pattern {
        Pattern::Constructed(_, fields) => {
            1 + fields.iter().map(|field| deep(|| nesting(field))).max().unwrap_or(0)
        }
        Pattern::Exactly(_) | Pattern::From(..) => pattern.depth().min(1),
    }
}

impl Rewriter<'_, '_> {
    /// The conclusion, and then the hypotheses that are no instances of lemmas.
    fn own_formulas(&self, conclusion: Formula) -> Vec<Formula> {
        let own = self.hypotheses.iter().filter(|own| own.origin != Origin::Lemma).map(|own| own.formula);
        [conclusion].into_iter().chain(own).collect()
    }

    /// An atom whose truth lets an `if` unfold or a connective go. There are only so many, and none loses anything.
    pub(super) fn open_condition(&mut self, conclusion: Formula) -> Option<Formula> {
        let store = &self.searcher.builder.store;
        let of_call = |part: Body| match self.blockers.get(&part)? {
            Blocker::Condition(condition) => Some(*condition),
            Blocker::Argument(_) | Blocker::Guard(_) => None,
        };
        let in_formula = |formula: Formula| inner_first(store, formula).into_iter().find_map(of_call);
        let is_rule =
            |formula: Formula| self.hypotheses.iter().any(|own| own.formula == formula && own.rule.is_some());
        let is_compound = |formula: Formula| !is_literal(store, formula) && !is_rule(formula);
        let mut formulas = self.own_formulas(conclusion).into_iter();
        let mut condition = formulas.find_map(|own| in_formula(own).or(is_compound(own).then_some(own)))?;
        for _ in 0..LONGEST_CHAIN {
            let Some(inner) = in_formula(leftmost_atom(store, condition)) else { break };
            condition = inner;
        }
        Some(leftmost_atom(store, condition))
    }

    /// Whether the conclusion has a choice among numbers, such as a maximum. A lemma may well have it too.
    pub(super) fn has_a_choice(&self, conclusion: Formula) -> bool {
        let store = &self.searcher.builder.store;
        let is_a_choice = |part: Body| match (part, self.blockers.get(&part)) {
            (Body::Term(call), Some(Blocker::Condition(_))) => {
                store.operands(call).into_iter().chain([call]).all(|own| store.is_number(own))
            }
            (_, _) => false,
        };
        calls_in(store, [conclusion]).into_iter().any(is_a_choice)
    }

    /// A term of a type without recursion whose constructor some call needs. It is as harmless to split as a condition.
    pub(super) fn open_constructor(&mut self, conclusion: Formula) -> Option<Split> {
        let store = &self.searcher.builder.store;
        let parts = self.own_formulas(conclusion).into_iter().flat_map(|own| inner_first(store, own));
        let blocking = parts.filter_map(|part| match *self.blockers.get(&part)? {
            Blocker::Argument(term) => is_flat(store, store.sort_of(term)).then_some(term),
            Blocker::Condition(_) | Blocker::Guard(_) => None,
        });
        let term = blocking.collect_vec().into_iter().find(|&own| self.by_its_fields(own).is_none())?;
        Some(self.store().as_variable(term).map_or(Split::Term(term), Split::Variable))
    }

    /// The variable that keeps a call from fitting any case.
    pub(super) fn split_for(&mut self, call: Body) -> Option<Split> {
        self.split_within(call, LONGEST_CHAIN)
    }

    fn split_within(&mut self, call: Body, links: usize) -> Option<Split> {
        let terms = arguments(self.store(), call);
        let terms = self.terms(&terms);
        let call = with_arguments(self.store(), call, &terms);
        let symbol = callee(self.store(), call)?;
        if self.unfolded(symbol, call).is_some() {
            return None;
        }
        match *self.blockers.get(&call)? {
            Blocker::Argument(term) => {
                let store = self.store();
                store.as_variable(store.peel(term).1).map(Split::Variable)
            }
            Blocker::Guard(condition) => {
                let atom = leftmost_atom(self.store(), condition);
                let by_cases = small_natural(self.store(), atom).map(Split::Variable);
                Some(
                    by_cases
                        .or_else(|| self.split_within(Body::Formula(atom), links.checked_sub(1)?))
                        .unwrap_or(Split::Condition(atom)),
                )
            }
            Blocker::Condition(_) => None,
        }
    }

    /// What blocks the most calls comes first, and a term that is no variable last.
    pub(super) fn schemes(&mut self, conclusion: Formula) -> Vec<Scheme> {
        let mut weights: OrderedMap<Split, (usize, Option<Body>)> = OrderedMap::default();
        for (index, formula) in self.own_formulas(conclusion).into_iter().enumerate() {
            let store = &self.searcher.builder.store;
            for part in reachable([Body::Formula(formula)], |part| parts(store, part)) {
                let mut schemes = Vec::new();
                self.add_schemes(part, &mut schemes);
                for (split, call) in schemes {
                    let (weight, focus) = weights.entry(split).or_insert((0, call));
                    *weight += if index == 0 { 3 } else { 2 };
                    if self.appetite(call) > self.appetite(*focus) {
                        *focus = call;
                    }
                }
            }
        }
        let rank = |(split, (weight, _)): &(Split, (usize, Option<Body>))| {
            (matches!(split, Split::Term(_)), Reverse(*weight))
        };
        weights.into_iter().sorted_by_key(rank).map(|(split, (_, call))| (split, call)).collect()
    }

    /// How many constructors the cases of a call look at.
    fn appetite(&mut self, call: Option<Body>) -> u32 {
        let Some(symbol) = call.and_then(|call| callee(self.store(), call)) else { return 0 };
        let depths =
            self.searcher.theory.cases(symbol).iter().map(|rule| rule.patterns.iter().map(nesting).sum());
        depths.max().unwrap_or(0)
    }

    fn add_schemes(&mut self, call: Body, schemes: &mut Vec<Scheme>) {
        if let Body::Term(term) = call
            && let Some((Arithmetic::Operation(Operation::Power), _, exponent)) =
                self.store().as_arithmetic(term)
        {
            return self.add_schemes_for(exponent, None, schemes);
        }
        match self.blockers.get(&call).copied() {
            Some(Blocker::Argument(term)) => self.add_schemes_for(term, Some(call), schemes),
            Some(Blocker::Guard(_)) => schemes.extend(self.split_for(call).map(|split| (split, Some(call)))),
            Some(Blocker::Condition(condition)) => {
                let atom = leftmost_atom(self.store(), condition);
                if !self.open_calls.contains(&call) {
                    self.open_calls.push(call);
                    deep(|| self.add_schemes(Body::Formula(atom), schemes));
                    self.open_calls.pop();
                }
            }
            None => {}
        }
    }

    /// For an argument whose constructor a call needs.
    fn add_schemes_for(&mut self, argument: Term, call: Option<Body>, schemes: &mut Vec<Scheme>) {
        let store = self.store();
        let atoms: Vec<Term> = expanded(store, argument).atoms().unique().collect();
        for atom in atoms {
            if let Some(variable) = self.store().as_variable(atom) {
                schemes.push((Split::Variable(variable), call));
            } else {
                deep(|| self.add_schemes(Body::Term(atom), schemes));
                schemes.extend(self.by_its_fields(atom).is_none().then_some((Split::Term(atom), None)));
            }
        }
    }
}
