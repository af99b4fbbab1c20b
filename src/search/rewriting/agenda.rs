//! Which open lemma to work on next.
//!
//! An attempt that fails proposes lemmas, each at a cost that grows with its size. A lemma is as far away as the
//! cheapest chain of proposals from the goal, and each attempt on it moves it further. The nearest comes next, so no
//! lemma starves another, and one that nothing wants any more is never tried.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::kernel::FactId;
use crate::support::{Map, OrderedMap};

/// How far an attempt of each level puts a lemma back. The first is cheap, and proposes nothing.
const DELAYS: [usize; 5] = [0, 8, 18, 30, 44];
/// For each attempt after those.
const FURTHER_DELAY: usize = 16;

#[derive(Clone, Copy)]
pub(super) struct Proposal {
    pub(super) lemma: FactId,
    pub(super) cost: usize,
    /// Whether its proof is a reason to try again at once.
    pub(super) is_needed: bool,
}

#[derive(Default)]
struct Entry {
    /// That of the next attempt.
    level: usize,
    /// Those of the last attempt.
    proposals: Vec<Proposal>,
    /// Set when one of those has been proved since.
    is_due: bool,
    is_settled: bool,
    /// How many lemmas had been proved at the last attempt.
    known: usize,
}

#[derive(Default)]
pub(super) struct Agenda {
    entries: OrderedMap<FactId, Entry>,
    proved: usize,
}

/// An attempt that is to be made.
pub(super) struct Turn {
    /// From the lemma to the goal.
    pub(super) chain: Vec<FactId>,
    pub(super) level: usize,
    /// Whether that level has been tried before.
    pub(super) is_repeated: bool,
}

impl Turn {
    pub(super) fn first(lemma: FactId) -> Turn {
        Turn { chain: vec![lemma], level: 0, is_repeated: false }
    }
}

impl Entry {
    fn delay(&self) -> usize {
        let last = DELAYS.len() - 1;
        if self.is_due {
            0
        } else {
            DELAYS[self.level.min(last)] + FURTHER_DELAY * self.level.saturating_sub(last)
        }
    }
}

impl Agenda {
    /// `None` if every lemma has had all levels, and nothing has been proved since.
    pub(super) fn next(&mut self, goal: FactId) -> Option<Turn> {
        let mut proposers: Map<FactId, Option<FactId>> = Map::default();
        let mut pending = BinaryHeap::from([Reverse((0, goal, None))]);
        let mut best: Option<(usize, FactId)> = None;
        while let Some(Reverse((distance, lemma, proposer))) = pending.pop() {
            let entry = self.entries.entry(lemma).or_default();
            if best.is_some_and(|(least, _)| least <= distance) {
                break;
            }
            if entry.is_settled || proposers.contains_key(&lemma) {
                continue;
            }
            proposers.insert(lemma, proposer);
            let is_worn_out = entry.level >= DELAYS.len() && entry.known == self.proved;
            if !is_worn_out && best.is_none_or(|(least, _)| distance + entry.delay() < least) {
                best = Some((distance + entry.delay(), lemma));
            }
            pending.extend(
                entry.proposals.iter().map(|own| Reverse((distance + own.cost, own.lemma, Some(lemma)))),
            );
        }
        let (_, lemma) = best?;
        let entry = &self.entries[&lemma];
        let chain = std::iter::successors(Some(lemma), |own| proposers[own]).collect();
        Some(Turn { chain, level: entry.level - usize::from(entry.is_due), is_repeated: entry.is_due })
    }

    pub(super) fn note_failure(&mut self, lemma: FactId, level: usize, proposals: Vec<Proposal>) {
        self.entries
            .insert(lemma, Entry { level: level + 1, proposals, known: self.proved, ..Entry::default() });
    }

    /// That something has been learnt which may bear on a lemma that has had an attempt.
    pub(super) fn note_news(&mut self, lemma: FactId) {
        self.entries[&lemma].is_due = true;
    }

    pub(super) fn note_false(&mut self, lemma: FactId) {
        self.entries.entry(lemma).or_default().is_settled = true;
    }

    pub(super) fn note_proof(&mut self, lemma: FactId) {
        self.entries.entry(lemma).or_default().is_settled = true;
        self.proved += 1;
        for entry in self.entries.values_mut() {
            entry.is_due |= entry.proposals.iter().any(|own| own.lemma == lemma && own.is_needed);
        }
    }

    /// Those that have been tried with guesses of their own, and are neither proved nor false.
    pub(super) fn open_lemmas(&self) -> impl Iterator<Item = FactId> {
        self.entries.iter().filter(|(_, entry)| entry.level > 1 && !entry.is_settled).map(|(&lemma, _)| lemma)
    }
}
