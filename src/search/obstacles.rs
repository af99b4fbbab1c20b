//! What a search that has failed tells the user: the smallest goal that has passed its tests and has no proof.

use itertools::Itertools;

use super::searcher::{Failure, Searcher};
use super::terms::{canonical, size};
use crate::logic::Sequent;

const MOST_CANDIDATES: usize = 12;
const WORK_FOR_A_CANDIDATE: usize = 30_000;

impl Searcher<'_> {
    /// `blocks` looks at a candidate once more, as a later lemma may prove it and a further test refute it.
    pub(super) fn stuck(
        &mut self,
        goal: &Sequent,
        mut candidates: Vec<Sequent>,
        has_spent_its_budget: bool,
        mut blocks: impl FnMut(&mut Self, &Sequent) -> bool,
    ) -> Failure {
        let store = &mut self.builder.store;
        let (own, _) = canonical(store, goal);
        candidates.retain(|candidate| {
            let symbols = store.symbols_in(candidate.formulas(), []);
            let is_in_the_file =
                symbols.iter().all(|&symbol| !self.sizes.contains_key(&store.generic(symbol)));
            is_in_the_file && canonical(store, candidate).0 != own
        });
        candidates.sort_by_key(|candidate| size(store, candidate));
        let work = WORK_FOR_A_CANDIDATE.min(self.task.budgets.prove / MOST_CANDIDATES);
        let mut smallest = candidates.iter().unique().take(MOST_CANDIDATES);
        let found = smallest.find(|own| {
            self.is_out_of_time() || self.beyond_the_budget(work, |searcher| blocks(searcher, own))
        });
        let lemma = found.map(|own| Box::new(self.open_lemma(own)));
        if self.is_out_of_time() {
            Failure::OutOfTime { lemma }
        } else {
            Failure::Stuck { lemma, has_spent_its_budget }
        }
    }
}
