//! One step on a call by the cases of its symbol, or else what blocks that.

use super::calls::{arguments, is_computed, with_arguments};
use super::rewriter::{Blocker, Rewriter};
use super::state::Descent;
use crate::logic::Terms;
use crate::logic::{
    Bindings, Body, Formula, Ground, MeaningForm, Misfit, NormalArguments, RewriteRule, Symbol, Syntax, Term,
    fit,
};
use crate::search::plan::Citation;

/// Of one symbol, for one goal.
const MOST_GUARDED_CALLS: usize = 40;
const MOST_OPEN_CALLS: usize = 200;

impl Rewriter<'_, '_> {
    pub(super) fn unfolded(&mut self, symbol: Symbol, call: Body) -> Option<Body> {
        let arguments = arguments(self.store(), call);
        if self.store().is_application(symbol) {
            return self.store().beta_reduced(arguments[0], &arguments[1..]).map(Body::Term);
        }
        if self.store().introductions(symbol).is_some()
            || self.unfolds_only.as_ref().is_some_and(|only| !only.contains(&symbol))
        {
            return None;
        }
        // An assumption may have the very call in its guard, or one at ever other arguments.
        if self.open_calls.contains(&call) {
            return None;
        }
        if self.open_calls.len() >= MOST_OPEN_CALLS {
            self.give_up();
            return None;
        }
        let mut blocker = None;
        for rule in self.searcher.theory.shared_cases(symbol).iter() {
            self.open_calls.push(call);
            let unfolded = self.unfolded_by(symbol, rule, call, &arguments);
            self.open_calls.pop();
            match unfolded {
                Ok(body) => return Some(body),
                Err(_) if matches!(rule.ground, Ground::ClosedForm(_)) => {}
                Err(own) => blocker = blocker.or(own),
            }
        }
        if let Some(Blocker::Argument(record)) = blocker
            && !self.is_a_selector(symbol)
            && arguments.contains(&record)
            && let Some(whole) = self.by_its_fields(record)
        {
            let arguments: Terms =
                arguments.iter().map(|&own| if own == record { whole } else { own }).collect();
            return Some(with_arguments(self.store(), call, &arguments));
        }
        self.blockers.extend(blocker.map(|blocker| (call, blocker)));
        None
    }

    /// There is no blocker if the rule can never fit.
    fn unfolded_by(
        &mut self,
        symbol: Symbol,
        rule: &RewriteRule,
        call: Body,
        arguments: &[Term],
    ) -> Result<Body, Option<Blocker>> {
        let mut bindings = Bindings::new();
        let mut normal = NormalArguments(Syntax(self.store(), arguments.into()));
        match fit(&rule.patterns, &mut normal, |pair| bindings.push(pair)) {
            Ok(()) => {}
            Err(Misfit::Final) => return Err(None),
            Err(Misfit::Undecided(position)) => return Err(Some(Blocker::Argument(normal.0.1[position]))),
        }
        let may_go_on = rule.patterns.iter().all(|pattern| pattern.depth() == 0)
            && self.searcher.rewriting.recursions.contains_key(&symbol);
        if self.searcher.rewriting.unchecked.contains(&symbol) && !self.stated.contains(&call) {
            return Err(None);
        }
        if may_go_on && self.is_under_a_guard && matches!(call, Body::Formula(_)) {
            return Err(None);
        }
        let descends = |body: Body| self.searcher.rewriting.descents.contains_key(&body);
        if self.recursive_calls.contains(&call) && rule.parts().into_iter().any(descends) {
            return Err(None);
        }
        let blocker = if may_go_on { Blocker::Guard } else { Blocker::Condition };
        let mut decided = |condition: Formula| {
            let condition = self.store().substitute(condition, &bindings);
            match self.formula(condition) {
                Formula::TRUE => Ok(true),
                Formula::FALSE => Ok(false),
                open => Err(Some(blocker(open))),
            }
        };
        for &guard in &rule.guards {
            if !decided(guard)? {
                return Err(None);
            }
        }
        let mut meaning = &rule.meaning;
        let body = loop {
            match &meaning.form {
                MeaningForm::Body(body) => break *body,
                MeaningForm::If(condition, branches) => {
                    meaning = &branches[usize::from(!decided(*condition)?)]
                }
            }
        };
        if may_go_on && !self.store().free_in_body(call).is_empty() {
            self.note_guarded(symbol, call);
        }
        match rule.ground {
            Ground::Definition => {}
            // `arith` takes it for the definition, if there is one.
            Ground::ClosedForm(fact) if !self.store().is_uninterpreted(symbol) => {
                _ = self.used.insert(fact.into())
            }
            Ground::ClosedForm(fact) | Ground::Given(fact) => self.cite(fact, &bindings),
        }
        for descent in self.searcher.rewriting.descents.get(&body).cloned().unwrap_or_default() {
            self.note_descent(&descent, &bindings);
        }
        Ok(self.store().substitute_body(body, &bindings))
    }

    /// Under `0 <= x`, the case `0 <= x -> f(x) = f(x + 1)` applies for ever.
    fn note_guarded(&mut self, symbol: Symbol, call: Body) {
        let calls = self.guarded_calls.entry(symbol).or_default();
        calls.insert(call);
        if calls.len() > MOST_GUARDED_CALLS {
            self.give_up();
        }
    }

    fn note_descent(&mut self, descent: &Descent, bindings: &Bindings) {
        let call = self.store().substitute_body(descent.call, bindings);
        let terms = arguments(self.store(), call);
        let terms = self.terms(&terms);
        if terms.iter().any(|&own| is_computed(self.store(), own)) {
            let call = with_arguments(self.store(), call, &terms);
            self.recursive_calls.insert(call);
        }
        if let Some(Citation { fact, substitution }) =
            descent.lemma.filter(|own| self.searcher.is_proved(own.fact))
        {
            let variables = self.searcher.lemmas[&fact].variables.clone();
            let store = self.store();
            let own = store.owned_pairs(substitution);
            let terms = store.vars(&variables).into_iter().map(|term| {
                let term = store.substitute_term(term, &own);
                store.substitute_term(term, bindings)
            });
            let pairs: Bindings = variables.iter().copied().zip(terms).collect();
            let substitution = store.substitution(&pairs);
            self.descents.insert(Citation { fact, substitution });
        }
    }
}
