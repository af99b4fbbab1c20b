//! Assumptions that only give a term a name are put into the others once, in a lemma. Else each step would cite them all.

use itertools::Itertools;

use crate::kernel::FactId;
use crate::logic::{Body, Ground, Sequent, Symbol};
use crate::prover::Strength;
use crate::search::plan::{Citation, Plan, Question};
use crate::search::searcher::Searcher;

impl Searcher<'_> {
    fn is_a_helper(&mut self, symbol: Symbol) -> bool {
        let [rule] = self.theory.cases(symbol) else { return false };
        let is_plain = rule.guards.is_empty() && rule.patterns.iter().all(|own| own.depth() == 0);
        let is_a_name =
            is_plain && matches!((rule.ground, rule.body()), (Ground::Given(_), Some(Body::Term(_))));
        is_a_name && !self.rewriting.recursions.contains_key(&symbol)
    }

    /// The facts, with a lemma in place of each case that calls a helper. The helpers of a goal stay.
    pub(super) fn without_helpers(&mut self, goal: &Sequent, facts: &[FactId]) -> Vec<FactId> {
        let symbols = self.symbols.clone();
        let helpers = symbols.iter().copied().filter(|&own| self.is_a_helper(own)).collect_vec();
        let stated = self.builder.store.symbols_in(goal.formulas(), []);
        let mut restated = facts.to_vec();
        for symbol in symbols.into_iter().filter(|own| !helpers.contains(own) || stated.contains(own)) {
            let others = helpers.iter().copied().filter(|&own| own != symbol).collect_vec();
            for fact in &mut restated {
                if self.theory.cases(symbol).iter().any(|rule| rule.ground == Ground::Given(*fact)) {
                    *fact = self.with_helpers_unfolded(symbol, *fact, &others).unwrap_or(*fact);
                }
            }
        }
        restated
    }

    fn with_helpers_unfolded(&mut self, symbol: Symbol, fact: FactId, helpers: &[Symbol]) -> Option<FactId> {
        let stated = self.sequent_of(fact);
        let mut rewriter = self.rewriter();
        rewriter.uses_lemmas = false;
        rewriter.unfolds_only = Some(helpers.to_vec());
        let unfolded = stated.map(|formula| rewriter.with_normal_terms(formula));
        let used = rewriter.used.iter().map(|own| own.fact).collect_vec();
        if used.is_empty() || used.contains(&fact) {
            return None;
        }
        let question =
            Question::new(&unfolded, [fact].into_iter().chain(used).unique().map(Citation::from).collect());
        let closing = self.tidy_closing(&question, Strength::Arith).ok()?;
        Some(self.restate(
            &format!("{}_eq", self.builder.store.symbol_name(symbol)),
            &unfolded,
            Plan::Close(closing),
        ))
    }
}
