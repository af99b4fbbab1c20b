//! The premises of a split, and the step that joins their proofs.

use super::goal::{Goal, Height, Split};
use super::plan::Plan;
use super::searcher::Searcher;
use crate::elaborate::premises::{aside_with_all_variables, fresh_variables, of_inversion};
use crate::elaborate::usual_patterns;
use crate::logic::{Formula, Name, Sequent, Sort, Term};

/// What a split makes of a goal.
pub(super) struct Premises {
    /// Those of a `case`, or the variables that a claim is proved for.
    pub(super) patterns: Vec<Term>,
    pub(super) goals: Vec<Goal>,
}

impl Searcher<'_> {
    /// `None` for a term that has no constructors.
    pub(super) fn premises(&mut self, goal: &Goal, split: Split) -> Option<Premises> {
        let goal = Goal { path: [&goal.path[..], &[split]].concat(), ..goal.clone() };
        let assuming =
            |formula: Formula| Goal { sequent: goal.sequent.with_hypotheses([formula]), ..goal.clone() };
        let mut patterns = Vec::new();
        let goals = match split {
            Split::Variable(name) => {
                let variable = self.builder.store.var(name);
                patterns = self.patterns_for(&goal.sequent, variable);
                patterns.iter().map(|&pattern| self.substituted(&goal, &[(name, pattern)])).collect()
            }
            Split::Term(term) => {
                patterns = self.patterns_for(&goal.sequent, term);
                patterns.iter().map(|&pattern| assuming(self.builder.store.equal(term, pattern))).collect()
            }
            Split::Condition(condition) => {
                [condition, self.builder.store.not(condition)].map(assuming).to_vec()
            }
            Split::Inversion(atom) => self.inverted(&goal, atom)?,
            Split::Claim(claim) => {
                let aside = aside_with_all_variables(&mut self.builder.store, &goal.sequent, claim);
                let (names, sequent) = self.opened(&aside)?;
                patterns = self.builder.store.vars(&names);
                vec![Goal { sequent, ..goal.clone() }, assuming(claim)]
            }
        };
        (!goals.is_empty() || matches!(split, Split::Inversion(_))).then_some(Premises { patterns, goals })
    }

    pub(super) fn joined(&mut self, split: Split, patterns: &[Term], plans: Vec<Plan>) -> Plan {
        let store = &mut self.builder.store;
        match split {
            Split::Variable(name) if store.sort_of_name(name) == Sort::NAT => Plan::Case(name, plans),
            Split::Variable(name) => Plan::CaseAs(store.var(name), patterns.to_vec(), plans),
            Split::Term(term) => Plan::CaseAs(term, patterns.to_vec(), plans),
            Split::Condition(condition) => {
                let negation = store.not(condition);
                Plan::Cases(store.or(condition, negation), plans)
            }
            Split::Inversion(atom) => Plan::Cases(atom, plans),
            Split::Claim(claim) => {
                let names = patterns.iter().filter_map(|&own| store.as_variable(own)).collect();
                let mut plans = plans.into_iter();
                let proof = plans.next().map(|body| Plan::Fix(names, Box::new(body)));
                Plan::Have(claim, proof.into_iter().chain(plans).collect())
            }
        }
    }

    pub(super) fn patterns_for(&mut self, sequent: &Sequent, subject: Term) -> Vec<Term> {
        let store = &mut self.builder.store;
        let is_named = |name: Name| self.symbol_names.contains(&name);
        let patterns = usual_patterns(store, sequent, subject, &is_named);
        store.args(patterns).to_vec()
    }

    fn substituted(&mut self, goal: &Goal, pairs: &[(Name, Term)]) -> Goal {
        let store = &mut self.builder.store;
        let on_path = |&split: &Split| match split {
            Split::Inversion(atom) => Split::Inversion(store.substitute(atom, pairs)),
            Split::Variable(_) | Split::Term(_) | Split::Condition(_) | Split::Claim(_) => split,
        };
        Goal {
            path: goal.path.iter().map(on_path).collect(),
            sequent: store.substitute_sequent(&goal.sequent, pairs),
            positions: goal
                .positions
                .iter()
                .map(|&position| store.substitute_term(position, pairs))
                .collect(),
            heights: goal
                .heights
                .iter()
                .map(|&own| Height { atom: store.substitute(own.atom, pairs), ..own })
                .collect(),
            focus: goal.focus.as_ref().map(|call| call.substituted(store, pairs)),
        }
    }

    fn inverted(&mut self, goal: &Goal, atom: Formula) -> Option<Vec<Goal>> {
        let store = &mut self.builder.store;
        let variables = fresh_variables(store, &goal.sequent, atom, |name| self.symbol_names.contains(&name));
        let origin = goal.heights.iter().find(|own| own.atom == atom)?.origin;
        let predicate = store.predicate_of(atom)?;
        let premises = of_inversion(store, &goal.sequent, atom, variables).ok()?;
        let premise = |sequent: Sequent| {
            let is_of_group = |own: &Formula| {
                store.predicate_of(*own).is_some_and(|own| store.are_together(predicate, own))
            };
            let gained =
                sequent.left().iter().copied().filter(|&own| !goal.sequent.assumes(own)).filter(is_of_group);
            let heights = goal
                .heights
                .iter()
                .copied()
                .chain(gained.map(|atom| Height { atom, origin, is_lower: true }))
                .collect();
            Goal { sequent, heights, ..goal.clone() }
        };
        Some(premises.into_iter().map(premise).collect())
    }
}
