//! What to do about a goal that `auto` or `arith` has not proved. A hint is given only if a search confirms it.

use itertools::Itertools;

use super::attempt::Attempt;
use crate::derive::Proof;
use crate::kernel::Rule;
use crate::logic::{Bindings, Formula, Logic, Name, Sequent, Term};
use crate::prover::{Given, Prover, Query, Strength};

/// How many sets of a cited step's variables are set free, one after another.
const MOST_TRIALS: usize = 8;

impl Attempt<'_> {
    pub(super) fn hint(&mut self, strength: Strength, goal: &Sequent, givens: &[Given]) -> Option<String> {
        let mark = self.builder.mark();
        let mut steps = givens.iter().positions(|given| matches!(given, Given::Premise(_)));
        let hint = steps
            .find_map(|index| self.other_instance(strength, goal, givens, index))
            .or_else(|| self.stronger_rule(strength, goal, givens))
            .or_else(|| self.other_logic(strength, goal, givens));
        self.builder.roll_back(mark);
        hint
    }

    /// It has a prover of its own, as all that it makes is forgotten.
    fn trial(&mut self, strength: Strength, logic: Logic, goal: &Sequent, givens: &[Given]) -> Option<Proof> {
        let budget = self.budgets.for_brief_search();
        Prover::default().proof(self.builder, Query::new(goal, givens, logic, strength, budget))
    }

    fn stronger_rule(&mut self, strength: Strength, goal: &Sequent, givens: &[Given]) -> Option<String> {
        let holds =
            strength == Strength::Auto && self.trial(Strength::Arith, self.logic, goal, givens).is_some();
        holds.then(|| "`arith` proves it".to_owned())
    }

    fn other_logic(&mut self, strength: Strength, goal: &Sequent, givens: &[Given]) -> Option<String> {
        let holds =
            self.logic != Logic::Classical && self.trial(strength, Logic::Classical, goal, givens).is_some();
        holds.then(|| "it holds classically: start the file with `logic classical`".to_owned())
    }

    fn other_instance(
        &mut self,
        strength: Strength,
        goal: &Sequent,
        givens: &[Given],
        index: usize,
    ) -> Option<String> {
        for variables in self.sets_to_free(index) {
            let (general, kept) = self.generalised(index, &variables);
            let Some(proof) = self.trial(strength, self.logic, &goal.with_hypotheses([general]), givens)
            else {
                continue;
            };
            let mut citations = Vec::new();
            for terms in self.instances_in(proof, general, variables.len()) {
                let pairs: Bindings =
                    kept.iter().copied().chain(variables.iter().copied().zip(terms)).collect();
                citations.push(self.usable_citation(index, goal, &pairs));
            }
            let Some(citations) = citations.into_iter().collect::<Option<Vec<String>>>() else { continue };
            if !citations.is_empty() {
                let label = self.builder.store.text(self.cited[index].label);
                return Some(format!(
                    "`{label}` is a step of this proof, so it is used only as cited; `{}` would work",
                    citations.into_iter().unique().join(", ")
                ));
            }
        }
        None
    }

    /// A variable with a `case` is likely the one that falls, so the others come first.
    fn sets_to_free(&self, index: usize) -> Vec<Vec<Name>> {
        let all = self.proof.nodes[self.cited[index].node].sequent.free(&self.builder.store);
        let has_case = |name: &Name| self.proof.nodes.iter().any(|node| node.case_variable() == Some(*name));
        let (cased, others): (Vec<Name>, Vec<Name>) =
            all.iter().take(MOST_TRIALS).copied().partition(has_case);
        let singly = |names: &[Name]| names.iter().map(|&name| vec![name]).collect_vec();
        let sets = [singly(&others), vec![others], singly(&cased), vec![all]].concat();
        sets.into_iter().filter(|set| !set.is_empty()).unique().take(MOST_TRIALS).collect()
    }

    /// The cited step for all values of these variables, and what its citation puts for the others.
    fn generalised(&mut self, index: usize, variables: &[Name]) -> (Formula, Bindings) {
        let store = &mut self.builder.store;
        let mut kept = store.owned_pairs(self.cited[index].substitution);
        kept.retain(|(name, _)| !variables.contains(name));
        let fresh: Vec<Name> =
            variables.iter().map(|&name| store.fresh_of("v", store.sort_of_name(name))).collect();
        let pairs: Bindings =
            kept.iter().copied().chain(variables.iter().copied().zip(store.vars(&fresh))).collect();
        let instance = store.substitute_sequent(&self.proof.nodes[self.cited[index].node].sequent, &pairs);
        let formula = self.builder.as_formula(instance.left(), instance.right());
        (self.builder.store.forall_each(&fresh, formula), kept)
    }

    /// Each list of terms at which a proof takes a formula with this many leading quantifiers.
    fn instances_in(&mut self, proof: Proof, general: Formula, count: usize) -> Vec<Vec<Term>> {
        let rules =
            self.builder.steps_where(proof, |_| true).into_iter().map(|step| self.builder.draft(step).rule);
        let rules = rules.filter(|rule| matches!(rule, Rule::AllL(..))).unique().collect_vec();
        let mut found: Vec<(Formula, Vec<Term>)> = vec![(general, Vec::new())];
        for _ in 0..count {
            for ((formula, terms), &rule) in itertools::iproduct!(std::mem::take(&mut found), &rules) {
                if let Rule::AllL(principal, term) = rule
                    && principal == formula
                {
                    found.push((self.builder.store.open(formula, term), [terms, vec![term]].concat()));
                }
            }
        }
        found.into_iter().map(|(_, terms)| terms).collect()
    }

    /// `None` if a term has a variable of the search, or if a step on the way here would only restate the goal.
    fn usable_citation(&mut self, index: usize, goal: &Sequent, pairs: &[(Name, Term)]) -> Option<String> {
        let store = &mut self.builder.store;
        let cited = &self.proof.nodes[self.cited[index].node];
        let is_own = |term: Term| store.free_in_term(term).iter().all(|&name| goal.has_free(store, name));
        let is_writable = pairs.iter().all(|&(_, term)| is_own(term));
        let is_circular =
            !cited.edges.is_empty() && store.substitute_sequent(&cited.sequent, pairs).weakens_to(goal);
        let substitution = store.substitution(pairs);
        let citation =
            format!("{}{}", store.text(cited.label), store.show().substitution(store.pairs(substitution)));
        (is_writable && !is_circular).then_some(citation)
    }
}
