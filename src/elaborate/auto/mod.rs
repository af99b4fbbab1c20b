//! `auto` and `arith`: a bounded search that yields primitive steps. Nothing trusts it.
//!
//! A step of the same theorem enters as one hypothesis and is cut at the very end. So it is used
//! exactly as cited, and the traces through the result are those of the stated steps.

mod branch;
mod egraph;
mod instances;
mod prove;
mod theory;

use std::rc::Rc;

use itertools::Itertools;

use super::Attempt;
use super::arith::Ring;
use super::counterexample::counterexample;
use crate::cyclic::Inference;
use crate::derive::{Builder, Proof};
use crate::diagnostic::Diagnostic;
use crate::kernel::Rule;
use crate::limits::{Budget, Exhausted};
use crate::logic::{Formula, Logic, Sequent, Set, Substitution, Term};
use branch::{Branch, Universal};

type Outcome = Result<Option<Proof>, Exhausted>;

struct Search<'s> {
    builder: &'s mut Builder,
    budget: Budget,
    logic: Logic,
    ring: Ring,
    is_arith: bool,
    /// Whether to try known terms where matching finds none.
    guesses: bool,
    /// The facts, goals and rounds for which this pass has failed.
    failures: Set<(Vec<Formula>, Formula, usize)>,
    /// How many choices lead to the goal at hand.
    choices: usize,
    open_goal: Option<Sequent>,
}

/// Rounds of instantiation and whether to guess, from the cheapest.
const PASSES: [(usize, bool); 7] =
    [(0, false), (1, false), (2, false), (1, true), (3, false), (2, true), (4, false)];

impl Search<'_> {
    /// Also returns the goal that the first pass left open, which is the plainest.
    fn run(&mut self, branch: &Branch, goal: Formula, is_arith: bool) -> (Outcome, Option<Sequent>) {
        let mut left_open = None;
        // `arith` treats `<` as an atom, so it falls back on `auto`, which unfolds it.
        let modes: &[bool] = if is_arith { &[true, false] } else { &[false] };
        for ((rounds, guesses), &is_arith) in itertools::iproduct!(PASSES, modes) {
            (self.is_arith, self.guesses) = (is_arith, guesses);
            self.failures.clear();
            let outcome = self.prove(branch.clone(), goal, rounds);
            left_open = left_open.or(self.open_goal.take());
            if !matches!(outcome, Ok(None)) {
                return (outcome, left_open);
            }
        }
        (Ok(None), left_open)
    }
}

impl Attempt<'_> {
    pub(super) fn search(&mut self, rule: &str, is_arith: bool) -> Result<Inference, Diagnostic> {
        let (branch, local) = self.starting_branch();
        let goal = self.builder.store.disjunction(self.conclusion.right());
        let mut search = Search {
            builder: self.builder,
            budget: self.budgets.for_search(),
            logic: self.logic,
            ring: Ring::default(),
            is_arith,
            guesses: false,
            failures: Set::default(),
            choices: 0,
            open_goal: None,
        };
        match search.run(&branch, goal, is_arith) {
            (Ok(Some(proof)), _) => {
                let proof = self.builder.unseal(proof, &[], self.conclusion.right());
                let proof = local.into_iter().fold(proof, |proof, premise| self.builder.feed(premise, proof));
                self.fragment(proof)
            }
            (outcome, left_open) => Err(self.explain_search(rule, outcome.err(), left_open)),
        }
    }

    /// The hypotheses and the citations, and a proof from its hole of each step of the same theorem.
    fn starting_branch(&mut self) -> (Branch, Vec<Proof>) {
        let (mut branch, mut local) = (Branch::new(&mut self.builder.store), Vec::new());
        for (index, premise) in self.premises.iter().enumerate() {
            let Some(fact) = premise.fact else {
                // Hypotheses that the step has too need not be discharged and proved again.
                let own = premise
                    .sequent
                    .left()
                    .iter()
                    .copied()
                    .filter(|&f| !self.conclusion.assumes(f))
                    .collect_vec();
                let hole = self.hole(index);
                let sealed = self.builder.seal(hole, &own, premise.sequent.right());
                branch.pending.push(self.builder.assume(self.builder.goal(sealed)));
                local.push(sealed);
                continue;
            };
            let (cited, statement) =
                (self.builder.apply(Rule::Cite(fact), &[]), self.builder.fact(fact).statement.clone());
            let store = &mut self.builder.store;
            let is_relevant = premise.substitution != Substitution::IDENTITY
                || statement.variables().iter().all(|&variable| self.conclusion.has_free(store, variable));
            let (pairs, variables) =
                (store.owned_pairs(premise.substitution), store.vars(statement.variables()));
            let as_cited: Vec<Term> =
                variables.into_iter().map(|variable| store.substitute_term(variable, &pairs)).collect();
            let universal = Universal::cited(self.builder, cited, statement);
            if is_relevant {
                branch.pending.push(universal.at(self.builder, &as_cited));
            }
            if !as_cited.is_empty() {
                branch.universals.push(Rc::new(universal));
            }
        }
        branch
            .pending
            .extend(self.conclusion.left().iter().map(|&hypothesis| self.builder.assume(hypothesis)));
        (branch, local)
    }

    fn explain_search(
        &self,
        rule: &str,
        exhausted: Option<Exhausted>,
        left_open: Option<Sequent>,
    ) -> Diagnostic {
        let store = &self.builder.store;
        let goal = format!(
            "the goal left is {}",
            store.show().sequent(left_open.as_ref().unwrap_or(self.conclusion))
        );
        let diagnostic = self.wrong(rule, "it finds no proof").note(goal);
        match counterexample(store, self.conclusion) {
            Some(values) if values.is_empty() => diagnostic.note("the sequent is false"),
            Some(values) => {
                let values = values
                    .iter()
                    .map(|&(name, value)| format!("{} = {value}", store.text(name)))
                    .sorted()
                    .join(", ");
                diagnostic.note(format!("counterexample: the sequent is false at {values}"))
            }
            None => diagnostic.notes_from(exhausted.map(Exhausted::explanation)),
        }
    }
}
