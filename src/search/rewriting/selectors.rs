//! An assumption that takes a value apart by testers, selectors or `match` gives a lemma for each constructor. Those
//! read as cases on patterns.

use itertools::Itertools;

use super::calls::{arguments, callee, calls_in, equated};
use super::conjecture::Conjecture;
use super::rewriter::Blocker;
use crate::kernel::FactId;
use crate::logic::{Bindings, Body, Formula, FormulaKind, Name, Sequent, Store, Symbol};
use crate::prover::Strength;
use crate::search::plan::{Citation, Plan, Question};
use crate::search::searcher::Searcher;
use crate::search::statistics::Source;
use crate::search::theory::add_clauses;

const MOST_SPLITS: usize = 24;

/// A part of an assumption, with patterns for some of its variables.
struct Part {
    sequent: Sequent,
    instance: Bindings,
}

/// The call that a formula would define, and its value.
fn head_and_value(store: &Store, formula: Formula) -> Option<(Body, Body)> {
    let (head, value) = match (store.as_equivalence(formula), store.formula(formula)) {
        (Some((left, right)), _) => (Body::Formula(left), Body::Formula(right)),
        (None, FormulaKind::Equal(left, right)) => (Body::Term(left), Body::Term(right)),
        (None, FormulaKind::Implies(atom, Formula::FALSE)) => {
            (Body::Formula(atom), Body::Formula(Formula::FALSE))
        }
        (None, _) => (Body::Formula(formula), Body::Formula(Formula::TRUE)),
    };
    let has_patterns = arguments(store, head).into_iter().all(|own| store.as_sum_pattern(own).is_some());
    (store.is_uninterpreted(callee(store, head)?) && has_patterns).then_some((head, value))
}

impl Searcher<'_> {
    /// The fact itself if it takes nothing apart.
    pub(super) fn on_patterns(&mut self, fact: FactId) -> Vec<FactId> {
        let whole = self.formula_of(fact);
        let mut clauses = Vec::new();
        add_clauses(self.builder, whole, &[], &mut clauses);
        let part = |(guards, clause): (Vec<Formula>, Formula)| Part {
            sequent: Sequent::new(guards, [clause]),
            instance: Bindings::new(),
        };
        let mut pending = clauses.into_iter().rev().map(part).collect_vec();
        let (mut parts, mut splits) = (Vec::new(), 0);
        while let Some(part) = pending.pop() {
            let Some((sequent, variable)) = self.with_fields_selected(&part.sequent) else { continue };
            match variable.filter(|_| splits < MOST_SPLITS) {
                Some(variable) => {
                    splits += 1;
                    pending.extend(self.cases_of(&Part { sequent, ..part }, variable).into_iter().rev());
                }
                None => parts.push(Part { sequent, ..part }),
            }
        }
        let lemmas = parts
            .iter()
            .filter(|_| splits > 0)
            .map(|part| self.lemma_for(fact, part))
            .collect::<Option<Vec<FactId>>>();
        lemmas.filter(|own| !own.is_empty()).unwrap_or_else(|| vec![fact])
    }

    /// With a variable whose constructor is asked for. `None` if a hypothesis fails.
    fn with_fields_selected(&mut self, part: &Sequent) -> Option<(Sequent, Option<Name>)> {
        let store = &self.builder.store;
        let Some((head, value)) = head_and_value(store, part.right()[0]) else {
            return Some((part.clone(), None));
        };
        let is_plain = |&own: &Symbol| {
            !store.rules(own).is_empty()
                && store.introductions(own).is_none()
                && !store.mentioned_by(own).iter().any(|&other| store.are_together(own, other))
        };
        let called = calls_in(store, part.formulas()).into_iter().filter_map(|call| callee(store, call));
        let plain = store.with_dependencies(called.collect_vec()).into_iter().filter(is_plain).collect_vec();
        self.theory.take_up(store, &plain);
        let mut rewriter = self.rewriter();
        rewriter.uses_lemmas = false;
        rewriter.unfolds_only = Some(plain);
        let mut guards = part.left().iter().map(|&own| rewriter.formula(own)).collect_vec();
        guards.retain(|&own| own != Formula::TRUE);
        let value = rewriter.normal(value);
        let store = &mut rewriter.searcher.builder.store;
        let sequent = Sequent::new(guards.iter().copied(), [equated(store, head, value)]);
        let blocking = calls_in(store, sequent.formulas()).into_iter().filter_map(|call| {
            match rewriter.blockers.get(&call)? {
                Blocker::Argument(term) => Some(*term),
                Blocker::Condition(_) | Blocker::Guard(_) => None,
            }
        });
        let equations = store
            .subformulas(guards.iter().copied())
            .into_iter()
            .filter_map(|own| store.as_data_equation(own));
        let compared =
            equations.filter(|&(_, right)| store.constructor_of(right).is_some()).map(|(left, _)| left);
        let mut variables = blocking.chain(compared).filter_map(|term| store.as_variable(term));
        let variable = variables.find(|own| {
            store.free_in_body(head).contains(own) && store.datatype_of(store.sort_of_name(*own)).is_some()
        });
        (!guards.contains(&Formula::FALSE)).then_some((sequent, variable))
    }

    fn cases_of(&mut self, part: &Part, name: Name) -> Vec<Part> {
        let variable = self.builder.store.var(name);
        let patterns = self.patterns_for(&part.sequent, variable);
        let store = &mut self.builder.store;
        let case = |pattern| {
            let pair = [(name, pattern)];
            let mut instance: Bindings =
                part.instance.iter().map(|&(own, term)| (own, store.substitute_term(term, &pair))).collect();
            if instance.iter().all(|&(own, _)| own != name) {
                instance.push(pair[0]);
            }
            Part { sequent: store.substitute_sequent(&part.sequent, &pair), instance }
        };
        patterns.into_iter().map(case).collect()
    }

    fn lemma_for(&mut self, fact: FactId, part: &Part) -> Option<FactId> {
        let variables = self.builder.fact(fact).statement.variables();
        let pairs: Bindings =
            part.instance.iter().copied().filter(|(name, _)| variables.contains(name)).collect();
        let citation = Citation { fact, substitution: self.builder.store.substitution(&pairs) };
        let closing =
            self.tidy_closing(&Question::new(&part.sequent, vec![citation]), Strength::Arith).ok()?;
        let guess = Conjecture::new(&mut self.builder.store, &part.sequent, &[], Source::Law);
        Some(self.restate(&guess.stem(&self.builder.store), &part.sequent, Plan::Close(closing)))
    }
}
