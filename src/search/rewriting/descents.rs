//! Why a recursion that is not structural ends: for each of its calls, a lemma says that a size falls. An induction
//! along the recursion needs just those.

use itertools::Itertools;

use super::conjecture::Conjecture;
use super::measures::Recursion;
use super::state::Descent;
use crate::kernel::FactId;
use crate::logic::{RewriteRule, Sequent};
use crate::search::plan::Citation;
use crate::search::searcher::Searcher;
use crate::search::statistics::Source;

impl Searcher<'_> {
    /// Returns the lemmas, those of inner functions first.
    pub(super) fn state_descents(&mut self) -> Vec<FactId> {
        let mut lemmas = Vec::new();
        for symbol in self.rewriting.recursions.keys().copied().collect_vec() {
            let places = self.measured_places(symbol);
            for rule in self.theory.shared_cases(symbol).iter().filter(|_| !places.is_empty()) {
                for recursion in self.recursive_calls(symbol, rule) {
                    let lemma = places.iter().find_map(|&place| self.descent_at(rule, &recursion, place));
                    lemmas.extend(lemma.map(|own| own.fact));
                    let call = recursion.call.body(&mut self.builder.store);
                    self.rewriting.descents.entry(recursion.body).or_default().push(Descent { call, lemma });
                }
            }
        }
        lemmas
    }

    fn descent_at(&mut self, rule: &RewriteRule, recursion: &Recursion, place: usize) -> Option<Citation> {
        let store = &mut self.builder.store;
        let [large, small] =
            [store.pattern_term(&rule.patterns[place]), *recursion.call.arguments.get(place)?];
        let size = *self
            .rewriting
            .sizes
            .get(&store.sort_of(large))
            .filter(|_| store.sort_of(large) == store.sort_of(small))?;
        let [large, small] = [large, small].map(|own| store.apply(size, &[own]));
        let claim = Sequent::new(recursion.conditions.iter().copied(), [store.less(small, large)]);
        if !self.passes_tests(&claim) {
            return None;
        }
        let guess = Conjecture::new(&mut self.builder.store, &claim, &[], Source::Law);
        self.citation_of(&guess)
    }
}
