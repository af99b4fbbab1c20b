//! A goal may hold of a call only by an invariant of its value, as that it is a search tree, or is not empty. Then one
//! lemma says that the call has the invariant, and another that the goal follows from that.

use itertools::Itertools;

use super::calls::{calls_in, is_callable};
use super::conjecture::Conjecture;
use super::rewriter::Origin;
use super::view::View;
use crate::logic::{Body, Formula, Sequent, Term};
use crate::search::searcher::Searcher;
use crate::search::statistics::Source;

const MOST_PROPERTIES: usize = 6;

impl Searcher<'_> {
    pub(super) fn by_invariants(&mut self, view: &View) -> Vec<Conjecture> {
        let stated = view.hypotheses.iter().filter(|own| own.origin == Origin::Goal).map(|own| own.formula);
        let stated = stated.collect_vec();
        let mut properties = Vec::new();
        for call in calls_in(&self.builder.store, [view.conclusion]) {
            let Body::Term(call) = call else { continue };
            for property in self.properties_of(call) {
                let is_new = property != view.conclusion && !view.sequent().assumes(property);
                if is_new
                    && properties.len() < MOST_PROPERTIES
                    && self.passes_tests(&Sequent::new(stated.clone(), [property]))
                {
                    properties.push(property);
                }
            }
        }
        let whole = view.sequent().with_hypotheses(properties.iter().copied());
        if properties.is_empty() || !self.rewriting.generalised.insert(whole) {
            return Vec::new();
        }
        let goal = self.with_needed_hypotheses(view.sequent()).with_hypotheses(properties.iter().copied());
        let mut guesses = Vec::new();
        for general in self.most_general(&goal, Source::Invariant) {
            let store = &mut self.builder.store;
            let premises = store.substitute_each(general.statement.left(), &general.instance);
            let needed = properties.iter().copied().filter(|own| premises.contains(own)).collect_vec();
            for &property in &needed {
                guesses
                    .extend(self.most_general(&Sequent::new(stated.clone(), [property]), Source::Invariant));
            }
            guesses.extend((!needed.is_empty()).then_some(general));
        }
        guesses
    }

    /// Each predicate of one value of its type, and that it is no constant of that type.
    fn properties_of(&mut self, value: Term) -> Vec<Formula> {
        let store = &mut self.builder.store;
        let sort = store.sort_of(value);
        let mut properties = Vec::new();
        for &symbol in
            self.rewriting.vocabulary.iter().filter(|_| store.datatype_of(sort).is_some()).collect_vec()
        {
            if store.is_predicate(symbol)
                && is_callable(store, symbol)
                && store.argument_sorts(symbol) == [sort]
            {
                properties.push(store.atom(symbol, &[value]));
            } else if store.is_constructor(symbol)
                && store.arity(symbol) == 0
                && store.result_sort(symbol) == sort
            {
                let constant = store.apply(symbol, &[]);
                let is_constant = store.equal(value, constant);
                properties.push(store.not(is_constant));
            }
        }
        properties
    }
}
