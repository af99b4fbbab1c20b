//! The rules on the goal, and those that branch or choose.
//!
//! Towards the goal `false` every rule is invertible, so that part is a tableau without backtracking,
//! and a classical goal is negated to get there.

use itertools::Itertools;

use super::branch::{Branch, open_block};
use super::hypotheses::Opened;
use super::instances::{Wanted, instances};
use super::state::{Outcome, Search};
use crate::derive::Proof;
use crate::kernel::Rule;
use crate::limits::Exhausted;
use crate::logic::{Formula, FormulaKind as F, Sequent, Sort};
use crate::support::deep;

/// Gives up on this goal unless the search for a part of it succeeds.
macro_rules! require {
    ($outcome:expr) => {
        match $outcome? {
            Some(proof) => proof,
            None => return Ok(None),
        }
    };
}

impl Search<'_> {
    /// `rounds` is how often universal facts may still be instantiated on this branch.
    pub(super) fn prove(&mut self, mut branch: Branch, goal: Formula, rounds: usize) -> Outcome {
        self.budget.spend(4)?;
        if let Some(&known) = branch.facts.get(&goal) {
            return Ok(Some(known));
        }
        self.mention(&mut branch.theory, goal)?;
        let mut opened = Opened::new();
        let proof = match self.absorb(&mut branch, &mut opened)? {
            Some(contradiction) => self.builder.absurd(contradiction, Some(goal)),
            None => require!(deep(|| self.by_goal(branch, goal, rounds))),
        };
        Ok(Some(
            opened
                .into_iter()
                .rev()
                .fold(proof, |proof, (fact, witness)| self.builder.unpack(fact, witness, proof)),
        ))
    }

    fn prove_assuming(
        &mut self,
        branch: Branch,
        hypothesis: Formula,
        goal: Formula,
        rounds: usize,
    ) -> Outcome {
        let assumed = self.builder.assume(hypothesis);
        self.prove(branch.with(assumed), goal, rounds)
    }

    fn by_goal(&mut self, mut branch: Branch, goal: Formula, rounds: usize) -> Outcome {
        if let Some(&known) = branch.facts.get(&goal) {
            return Ok(Some(known));
        }
        Ok(Some(match self.builder.store.formula(goal) {
            F::Implies(a, b) => {
                let proof = require!(self.prove_assuming(branch, a, b, rounds));
                self.builder.discharge(a, proof)
            }
            F::Forall(_) => {
                let (name, _, body) = self.builder.open_fresh(goal);
                let proof = require!(self.prove(branch, body, rounds));
                self.builder.apply(Rule::AllR(goal, name), &[proof])
            }
            F::And(a, b) => {
                let left = match branch.facts.get(&a) {
                    Some(&known) => known,
                    None => {
                        let copy = self.copy(&branch)?;
                        require!(self.prove(copy, a, rounds))
                    }
                };
                let right = require!(deep(|| self.by_goal(branch, b, rounds)));
                self.builder.pair(left, right)
            }
            F::False | F::Equal(..) | F::Atom(..) | F::Or(..) | F::Exists(_) => {
                match (self.by_theory(&mut branch.theory, goal)?, self.unfolding(goal)) {
                    (Some(proof), _) => proof,
                    (None, Some(body)) => {
                        let proof = require!(self.prove(branch, body, rounds));
                        self.builder.folded(goal, proof)
                    }
                    (None, None) => return self.by_hypotheses(branch, goal, rounds),
                }
            }
        }))
    }

    fn by_hypotheses(&mut self, mut branch: Branch, goal: Formula, rounds: usize) -> Outcome {
        let is_refutation = goal == Formula::FALSE;
        if self.is_arith
            && !is_refutation
            && self.builder.store.as_comparison(goal).is_none()
            && let Some(contradiction) = self.by_theory(&mut branch.theory, Formula::FALSE)?
        {
            return Ok(Some(self.builder.absurd(contradiction, Some(goal))));
        }
        let is_settled = |fact: &Proof| {
            self.builder
                .store
                .parts(self.builder.goal(*fact))
                .iter()
                .any(|side| branch.facts.contains_key(side))
        };
        branch.disjunctions.retain(|fact| !is_settled(fact));
        if !branch.disjunctions.is_empty() {
            let disjunction = branch.disjunctions.remove(0);
            return self.split(branch, disjunction, goal, rounds);
        }
        self.note_open_goal(&branch, goal);
        if self.is_classical() && !is_refutation {
            let negation = self.builder.store.not(goal);
            let refutation = require!(self.prove_assuming(branch, negation, Formula::FALSE, rounds));
            return Ok(Some(self.builder.by_contradiction(goal, refutation)));
        }
        if is_refutation && let Some(implication) = self.take_branching_implication(&mut branch) {
            return self.refute_with(branch, implication, rounds);
        }
        self.budget.spend(branch.facts.len() / 16)?;
        let key = (branch.facts.keys().copied().sorted_unstable().collect_vec(), goal, rounds);
        if self.failures.contains(&key) {
            return Ok(None);
        }
        self.choices += 1;
        let chosen = self.choose(&branch, goal, rounds)?;
        self.choices -= 1;
        let outcome = if chosen.is_some() { chosen } else { self.learn_more(branch, goal, rounds)? };
        if outcome.is_none() {
            self.failures.insert(key);
        }
        Ok(outcome)
    }

    /// Keeps the latest goal that no choice led to, for the message if the search fails.
    fn note_open_goal(&mut self, branch: &Branch, goal: Formula) {
        if self.choices == 0 && (goal != Formula::FALSE || !self.is_classical() || self.open_goal.is_none()) {
            let facts = branch.theory.literals.iter().chain(&branch.waiting).chain(&branch.nested);
            self.open_goal = Some(Sequent::new(facts.map(|&fact| self.builder.goal(fact)), [goal]));
        }
    }

    fn split(&mut self, branch: Branch, disjunction: Proof, goal: Formula, rounds: usize) -> Outcome {
        let (a, b) = self.halves(disjunction);
        let copy = self.copy(&branch)?;
        let left = require!(self.prove_assuming(copy, a, goal, rounds));
        if !self.builder.sequent(left).assumes(a) {
            return Ok(Some(left));
        }
        let right = require!(self.prove_assuming(branch, b, goal, rounds));
        Ok(Some(self.builder.by_cases(disjunction, [left, right])))
    }

    /// An implication that a refutation can take apart. Negations come first, as they do not branch.
    fn take_branching_implication(&mut self, branch: &mut Branch) -> Option<Proof> {
        let negates_usably = |&fact: &Proof| match self.halves(fact) {
            (antecedent, Formula::FALSE) => {
                self.is_classical() || matches!(self.builder.store.formula(antecedent), F::Implies(..))
            }
            _ => false,
        };
        if let Some(index) = branch.nested.iter().position(negates_usably) {
            return Some(branch.nested.remove(index));
        }
        [&mut branch.waiting, &mut branch.nested].into_iter().find_map(|list| {
            list.iter()
                .position(|&fact| self.halves(fact).1 != Formula::FALSE)
                .map(|index| list.remove(index))
        })
    }

    fn refute_with(&mut self, branch: Branch, implication: Proof, rounds: usize) -> Outcome {
        let (antecedent, consequent) = self.halves(implication);
        if consequent != Formula::FALSE {
            let negation = self.builder.store.not(antecedent);
            let copy = self.copy(&branch)?;
            let without = require!(self.prove_assuming(copy, negation, Formula::FALSE, rounds));
            if !self.builder.sequent(without).assumes(negation) {
                return Ok(Some(without));
            }
            let assumed = self.builder.assume(antecedent);
            let consequence = self.builder.modus_ponens(implication, assumed);
            let with = require!(self.prove(branch.with(consequence), Formula::FALSE, rounds));
            let negated = self.builder.discharge(antecedent, with);
            return Ok(Some(self.builder.feed(negated, without)));
        }
        let argument = if let F::Implies(a, b) = self.builder.store.formula(antecedent) {
            let not_b = self.weaker_implication(implication, a, b);
            let refutation = require!(self.prove_assuming(branch.with(not_b), a, Formula::FALSE, rounds));
            let anything = self.builder.absurd(refutation, Some(b));
            self.builder.discharge(a, anything)
        } else {
            require!(self.prove(branch, antecedent, rounds))
        };
        Ok(Some(self.builder.modus_ponens(implication, argument)))
    }

    /// `b → c` from `(a → b) → c`.
    fn weaker_implication(&mut self, implication: Proof, a: Formula, b: Formula) -> Proof {
        self.builder.supposing(b, |builder, assumed| {
            let argument = builder.discharge(a, assumed);
            builder.modus_ponens(implication, argument)
        })
    }

    /// Tries each rule that may be the wrong one.
    fn choose(&mut self, branch: &Branch, goal: Formula, rounds: usize) -> Outcome {
        let options: Vec<(Formula, Vec<Rule>)> = match self.builder.store.formula(goal) {
            F::Or(a, b) => vec![(a, vec![Rule::OrR1(goal)]), (b, vec![Rule::OrR2(goal)])],
            F::Exists(_) => self.witnesses(branch, goal)?,
            F::False | F::Equal(..) | F::Atom(..) | F::And(..) | F::Implies(..) | F::Forall(_) => Vec::new(),
        };
        for (subgoal, rules) in options {
            let copy = self.copy(branch)?;
            if let Some(proof) = self.prove(copy, subgoal, rounds)? {
                return Ok(Some(
                    rules.into_iter().rev().fold(proof, |proof, rule| self.builder.apply(rule, &[proof])),
                ));
            }
        }
        for index in 0..branch.nested.len() {
            let mut rest = self.copy(branch)?;
            let implication = rest.nested.remove(index);
            let antecedent = self.halves(implication).0;
            let mut copy = self.copy(&rest)?;
            if let F::Implies(a, b) = self.builder.store.formula(antecedent) {
                copy.pending.push(self.weaker_implication(implication, a, b));
            }
            if let Some(argument) = self.prove(copy, antecedent, rounds)? {
                let consequence = self.builder.modus_ponens(implication, argument);
                return self.prove(rest.with(consequence), goal, rounds);
            }
        }
        Ok(None)
    }

    /// Instances of an existential goal, each with the rules that lead back to it.
    fn witnesses(&mut self, branch: &Branch, goal: Formula) -> Result<Vec<(Formula, Vec<Rule>)>, Exhausted> {
        const MOST: usize = 150;
        let scheme = open_block(self.builder, goal);
        let mut found = instances(
            &scheme,
            &mut self.builder.store,
            &branch.theory,
            &mut self.budget,
            Wanted { most: MOST, guesses: true, tried: &|_| false },
        )?;
        if self.guesses && scheme.variables.len() == 1 && self.builder.store.bound_sort(goal) == Sort::NAT {
            found.extend(found.clone().into_iter().map(|terms| vec![self.builder.store.succ(terms[0])]));
        }
        let mut options = Vec::new();
        for terms in found.into_iter().unique() {
            let mut instance = goal;
            let mut rules = Vec::new();
            for term in terms {
                rules.push(Rule::ExR(instance, term));
                instance = self.builder.store.open(instance, term);
            }
            options.push((instance, rules));
        }
        Ok(options)
    }

    /// Goes on with new facts: instances, or for `arith` the decision of a comparison.
    fn learn_more(&mut self, mut branch: Branch, goal: Formula, rounds: usize) -> Outcome {
        if rounds > 0 {
            self.instantiate(&mut branch)?;
            self.unfold_once(&mut branch)?;
            if !branch.pending.is_empty() {
                return self.prove(branch, goal, rounds - 1);
            }
        }
        if !self.is_arith {
            return Ok(None);
        }
        if let Some(decision) = self.undecided_comparison(&branch, goal) {
            return self.prove(branch.with(decision), goal, 0);
        }
        if self.guesses && self.merge_arguments(&mut branch.theory)? {
            return self.prove(branch, goal, 0);
        }
        Ok(None)
    }

    /// That a comparison holds or fails, for one that an implication or a compound goal depends on.
    fn undecided_comparison(&mut self, branch: &Branch, goal: Formula) -> Option<Proof> {
        let antecedents = branch.waiting.iter().chain(&branch.nested).map(|&fact| self.halves(fact).0);
        let parts = self.builder.store.subformulas(antecedents.chain(self.builder.store.parts(goal)));
        parts.into_iter().filter(|part| !branch.facts.contains_key(part)).find_map(|part| {
            if self.builder.store.summary(part).loose > 0 {
                return None;
            }
            let (relation, left, right) = self.builder.store.as_comparison(part)?;
            let decision = self.builder.decision(relation, left, right);
            (!branch.facts.contains_key(&self.builder.goal(decision))).then_some(decision)
        })
    }
}
