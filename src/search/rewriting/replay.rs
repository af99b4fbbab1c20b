//! From a draft to a proof: `arith` closes each leaf from what the rewriting has used.

use itertools::Itertools;

use super::draft::{Draft, Leaf};
use crate::logic::{Logic, Sequent};
use crate::prover::Strength;
use crate::search::goal::Split;
use crate::search::plan::{Citation, Closing, Plan, Question};
use crate::search::searcher::Searcher;
use crate::support::deep;

const PATIENCE: usize = 200_000;
/// For a step that would only be shorter.
const PATIENCE_FOR_POLISH: usize = 5_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Finish {
    /// Enough to know that there is a proof.
    Rough,
    /// As short as `arith` allows, and sure to be found again by `check`.
    Polished,
}

/// One leaf for a part that only splits on conditions, which `arith` does by itself.
fn merged(draft: &Draft) -> Option<Leaf> {
    let (sequent, branches) = match draft {
        Draft::Leaf(leaf) => return leaf.descents.iter().all(Vec::is_empty).then(|| leaf.clone()),
        Draft::Split { sequent, split: Split::Condition(_), branches, .. } => (sequent, branches),
        Draft::Split { .. } => return None,
    };
    let leaves: Vec<Leaf> = branches.iter().map(|branch| deep(|| merged(branch))).collect::<Option<_>>()?;
    let buds = leaves.iter().flat_map(|leaf| &leaf.question.buds).unique().cloned().collect_vec();
    let facts = leaves.iter().flat_map(|leaf| &leaf.question.facts).unique().copied().collect();
    Some(Leaf {
        descents: vec![Vec::new(); buds.len()],
        question: Question { goal: sequent.clone(), buds, facts },
    })
}

impl Searcher<'_> {
    pub(super) fn replay(&mut self, draft: &Draft, finish: Finish) -> Option<Plan> {
        let (sequent, split, patterns, branches) = match draft {
            Draft::Leaf(leaf) => return self.closed(leaf, finish, PATIENCE).map(Plan::Close),
            Draft::Split { sequent, split, patterns, branches } => (sequent, *split, patterns, branches),
        };
        let mut decision = None;
        if let Split::Condition(condition) = split {
            let is_decided = self.task.logic == Logic::Classical || self.builder.is_decidable(condition);
            decision = if is_decided { None } else { self.decision(condition) };
            let can_split = is_decided || decision.is_some() || self.can_decide(sequent, condition);
            let patience = if can_split { PATIENCE_FOR_POLISH } else { PATIENCE };
            let wanted = merged(draft).filter(|_| !can_split || finish == Finish::Polished);
            let closing = wanted.and_then(|leaf| self.closed(&leaf, finish, patience));
            if closing.is_some() || !can_split {
                return closing.map(Plan::Close);
            }
        }
        let plans =
            branches.iter().map(|branch| deep(|| self.replay(branch, finish))).collect::<Option<_>>()?;
        Some(match (self.joined(split, patterns, plans), decision) {
            (cases @ Plan::Cases(either, _), Some(lemma)) => {
                Plan::Have(either, vec![Plan::by_auto_from(lemma), cases])
            }
            (plan, _) => plan,
        })
    }

    fn closed(&mut self, leaf: &Leaf, finish: Finish, patience: usize) -> Option<Closing> {
        if self.rewriting.unconfirmed.contains(&leaf.question) {
            return None;
        }
        let outer = std::mem::replace(&mut self.patience, patience);
        let mut closing = self.closed_with_patience(leaf, finish);
        if closing.is_none() && patience == PATIENCE && self.task.logic != Logic::Classical {
            closing = self.with_decisions(leaf).and_then(|leaf| self.closed_with_patience(&leaf, finish));
        }
        if closing.is_none() && patience == PATIENCE {
            self.rewriting.unconfirmed.insert(leaf.question.clone());
        }
        self.patience = outer;
        closing
    }

    fn closed_with_patience(&mut self, leaf: &Leaf, finish: Finish) -> Option<Closing> {
        let proof = self.first_proof(&leaf.question, Strength::Arith);
        let used = self.used_by(proof.ok()?, &leaf.question);
        let buds = used.buds.iter().map(|(bud, _)| *bud).collect();
        let mut closing = Closing { strength: Strength::Arith, buds, facts: used.facts.clone() };
        if finish == Finish::Polished {
            closing = self.polished(&used).unwrap_or(closing);
        }
        for ((bud, _), descents) in leaf.question.buds.iter().zip(&leaf.descents) {
            for &descent in descents.iter().filter(|_| closing.buds.contains(bud)) {
                let claim = Sequent::new(leaf.question.goal.left().iter().copied(), [descent]);
                let question = Question::new(&claim, leaf.question.facts.clone());
                let proof = self.first_proof(&question, Strength::Comparison);
                closing.facts.extend(self.used_by(proof.ok()?, &question).facts);
            }
        }
        closing.facts = closing.facts.into_iter().unique().collect();
        Some(closing)
    }

    /// A person cites a lemma by its name, and leaves its terms to the reader.
    fn polished(&mut self, question: &Question) -> Option<Closing> {
        let facts = question.facts.iter().map(|own| Citation::from(own.fact)).unique().collect();
        let by_names = Question { facts, ..question.clone() };
        let patience = std::mem::replace(&mut self.patience, PATIENCE_FOR_POLISH);
        let closing =
            if by_names == *question { None } else { self.tidy_closing(&by_names, Strength::Arith).ok() };
        self.patience = patience;
        closing.or_else(|| self.tidy_closing(question, Strength::Arith).ok())
    }
}
