//! Inequalities between sums of terms, which add from the left.

use super::builder::{Builder, Proof};
use super::library::Lemma;
use crate::logic::Term;
use crate::support::deep;

impl Builder {
    pub(crate) fn sum(&mut self, summands: &[Term]) -> Term {
        summands.iter().copied().reduce(|sum, term| self.store.add(sum, term)).unwrap_or(Term::ZERO)
    }

    /// Adds two inequalities side by side. The result is strict if either is.
    pub(crate) fn added(&mut self, first: Proof, second: Proof) -> Proof {
        if self.is_strict(first) {
            let second = self.relaxed(second);
            return self.lemma(Lemma::LtAddLe, &[first, second], &[]);
        }
        let lemma = if self.is_strict(second) { Lemma::LeAddLt } else { Lemma::LeAdd };
        self.lemma(lemma, &[first, second], &[])
    }

    /// That the sum of some summands, in any order, is at most that of all.
    pub(crate) fn within_sum(&mut self, some: &[Term], all: &[Term]) -> Proof {
        let (&last, earlier) = some.split_last().expect("a sum has a summand");
        let place = all.iter().rposition(|&term| term == last).expect("each summand is among all");
        if earlier.is_empty() {
            return self.summand_within(all, place);
        }
        let others = [&all[..place], &all[place + 1..]].concat();
        let before = deep(|| self.within_sum(earlier, &others));
        let same = self.at_most_itself(last);
        let with_last = self.added(before, same);
        match self.moved_into(all, place) {
            Some(moved) => self.chain(with_last, moved),
            None => with_last,
        }
    }

    fn summand_within(&mut self, all: &[Term], place: usize) -> Proof {
        let mut proof = if place == 0 {
            self.at_most_itself(all[0])
        } else {
            let before = self.sum(&all[..place]);
            self.lemma(Lemma::LeAddLeft, &[], &[all[place], before])
        };
        for &later in &all[place + 1..] {
            proof = self.lemma(Lemma::LeAddMore, &[proof], &[later]);
        }
        proof
    }

    /// That the sum with one summand moved to its end is at most the sum. `None` if it stands there.
    fn moved_into(&mut self, all: &[Term], place: usize) -> Option<Proof> {
        let next = *all.get(place + 1)?;
        let (mut proof, rest) = if place == 0 {
            (self.lemma(Lemma::LeAddSwap, &[], &[next, all[0]]), &all[2..])
        } else {
            let so_far = self.sum(&all[..=place]);
            (self.at_most_itself(so_far), &all[place + 1..])
        };
        for &later in rest {
            proof = self.lemma(Lemma::LeAddBetween, &[proof], &[later]);
        }
        Some(proof)
    }
}
