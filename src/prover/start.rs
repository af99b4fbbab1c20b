//! From a sequent and what is given to facts and one goal, and from a proof of that back to the sequent.

use itertools::Itertools;

use super::renaming::Renaming;
use crate::derive::{Builder, Proof};
use crate::kernel::FactId;
use crate::logic::{Formula, FormulaKind, Sequent, Substitution, Term};
use crate::support::Set;

pub(super) struct Start<'s> {
    sequent: &'s Sequent,
    /// The premises, assumed, and the facts as they are cited.
    given: Vec<Proof>,
    /// Those that have variables.
    pub(super) cited: Vec<FactId>,
    /// Those that are cited at terms.
    pub(super) at_terms: Vec<FactId>,
    /// The terms at which some of them are among what is given.
    pub(super) given_at: Vec<(FactId, Vec<Term>)>,
    /// Each premise as one formula, proved from its hole.
    premises: Vec<Proof>,
    /// Then a sequent that is false may still follow, from an assumption that fails there.
    pub(super) rests_on_assumptions: bool,
}

impl<'s> Start<'s> {
    pub(super) fn new(sequent: &'s Sequent) -> Start<'s> {
        Start {
            sequent,
            given: Vec::new(),
            cited: Vec::new(),
            at_terms: Vec::new(),
            given_at: Vec::new(),
            premises: Vec::new(),
            rests_on_assumptions: false,
        }
    }

    /// A premise enters as one hypothesis and is cut at the very end, so no step of the search lies above its hole.
    pub(super) fn add_premise(&mut self, builder: &mut Builder, index: usize, premise: &Sequent) {
        // Hypotheses that the goal has too need not be discharged and proved again.
        let own =
            premise.left().iter().copied().filter(|&formula| !self.sequent.assumes(formula)).collect_vec();
        let hole = builder.hole(index, premise.clone());
        let sealed = builder.seal(hole, &own, premise.right());
        self.given.push(builder.assume(builder.goal(sealed)));
        self.premises.push(sealed);
    }

    pub(super) fn add_fact(&mut self, builder: &mut Builder, fact: FactId, substitution: Substitution) {
        builder.cite(fact);
        self.at_terms.extend((substitution != Substitution::IDENTITY).then_some(fact));
        self.rests_on_assumptions |= !builder.assumptions_behind(&[fact]).is_empty();
        let variables = builder.fact(fact).statement.variables().to_vec();
        let store = &mut builder.store;
        let is_relevant_as_cited = substitution != Substitution::IDENTITY
            || variables.iter().all(|&variable| self.sequent.has_free(store, variable));
        let pairs = store.owned_pairs(substitution);
        let as_cited: Vec<Term> = store
            .vars(&variables)
            .into_iter()
            .map(|variable| store.substitute_term(variable, &pairs))
            .collect();
        if is_relevant_as_cited {
            self.given.push(builder.fact_at(fact, &as_cited));
            self.given_at.push((fact, as_cited.clone()));
        }
        if !as_cited.is_empty() {
            self.cited.push(fact);
        }
    }

    pub(super) fn renaming(&self, builder: &mut Builder, order: u64) -> Renaming {
        let given = self.given.iter().map(|&proof| builder.goal(proof)).collect_vec();
        Renaming::new(&mut builder.store, &given, self.sequent, order)
    }

    /// The same start in other variables. It has no holes, and no values are taken to refute it.
    pub(super) fn renamed<'r>(
        &self,
        builder: &mut Builder,
        renaming: &Renaming,
        sequent: &'r Sequent,
    ) -> Start<'r> {
        Start {
            given: self.given.iter().map(|&proof| builder.substitute(proof, &renaming.there)).collect(),
            cited: self.cited.clone(),
            at_terms: self.at_terms.clone(),
            rests_on_assumptions: true,
            ..Start::new(sequent)
        }
    }

    /// What is given, and then the hypotheses.
    pub(super) fn known(&self, builder: &mut Builder) -> Vec<Proof> {
        let hypotheses = self.sequent.left().iter().map(|&hypothesis| builder.assume(hypothesis));
        self.given.iter().copied().chain(hypotheses).collect()
    }

    /// The terms that only a cited fact has, and that mean something in the sequent. They are worth a guess.
    pub(super) fn terms_of_cited(&self, builder: &Builder) -> Vec<Term> {
        let store = &builder.store;
        let statements = self.cited.iter().map(|&fact| builder.fact(fact).statement.sequent()).collect_vec();
        let mut terms = store.terms_in(statements.iter().flat_map(Sequent::formulas));
        let own: Set<Term> = store.terms_in(self.sequent.formulas()).into_iter().collect();
        terms.retain(|&term| {
            !own.contains(&term)
                && store.term_summary(term).loose == 0
                && store.free_in_term(term).iter().all(|&variable| self.sequent.has_free(store, variable))
        });
        terms
    }

    /// What is known and what is wanted.
    fn formulas(&self, builder: &Builder) -> Vec<Formula> {
        self.given.iter().map(|&proof| builder.goal(proof)).chain(self.sequent.formulas()).collect()
    }

    /// Whether `forall` stands anywhere in what is known, or in a definition of that.
    pub(super) fn has_universal(&self, builder: &Builder) -> bool {
        let store = &builder.store;
        let formulas = self.formulas(builder);
        let symbols = store.with_dependencies(store.symbols_in(formulas.iter().copied(), []));
        let definitions = symbols.into_iter().flat_map(|symbol| store.definition_parts(symbol).0);
        let parts = store.subformulas(formulas.into_iter().chain(definitions));
        parts.into_iter().any(|part| matches!(store.formula(part), FormulaKind::Forall(_)))
    }

    /// Whether the goal and the cited facts speak of multiples, and are not linear.
    pub(super) fn has_divisibility(&self, builder: &Builder) -> bool {
        let store = &builder.store;
        let mut formulas = self.formulas(builder);
        for &fact in &self.cited {
            formulas.extend(builder.fact(fact).statement.sequent().formulas());
        }
        let terms = store.terms_spelt_out(&formulas);
        terms.iter().any(|&term| store.is_of_multiples(term))
            && terms.iter().any(|&term| store.is_nonlinear(term))
    }

    pub(super) fn goal(&self, builder: &mut Builder) -> Formula {
        builder.store.disjunction(self.sequent.right())
    }

    /// A sequent that is true if there is a proof.
    pub(super) fn refutable(&self, builder: &Builder) -> Option<Sequent> {
        let premises = self.premises.iter().map(|&premise| builder.goal(premise));
        (!self.rests_on_assumptions).then(|| self.sequent.with_hypotheses(premises))
    }

    pub(super) fn finish(&self, builder: &mut Builder, proof: Proof) -> Proof {
        let unsealed = builder.unseal(proof, &[], self.sequent.right());
        self.premises.iter().fold(unsealed, |proof, &premise| builder.feed(premise, proof))
    }
}
