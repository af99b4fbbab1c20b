//! Using the built-in lemmas of `lemmas.cyc` and `integer_lemmas.cyc`.
//!
//! The builder only states a lemma, when it is first used. Whoever owns the builder then takes the steps
//! of those that are [`Builder::unproved_lemmas`], and proves them like any theorem. The kernel refuses
//! a derivation that cites one without a proof.

use std::sync::LazyLock;

use itertools::Itertools;

use super::builder::{Builder, Proof};
use crate::front::built_in_statement;
use crate::front::cyc::Reader;
use crate::front::tree::{Declaration, Step};
use crate::kernel::{Fact, FactId, Role, Rule};
use crate::logic::{Bindings, Formula, Formulas, Logic, Name, Statement, Term};
use crate::support::OrderedMap;

include!(concat!(env!("OUT_DIR"), "/lemma.rs"));

/// The name of each lemma on integers starts so.
pub(crate) const ON_INTEGERS: &str = "int_";

/// The text of each lemma, by its name. Most runs need few, so each is parsed when it is used.
static LIBRARY: LazyLock<OrderedMap<&str, &str>> = LazyLock::new(|| {
    const OPENING: &str = "\ntheorem ";
    let mut library = OrderedMap::default();
    for text in [include_str!("lemmas.cyc"), include_str!("integer_lemmas.cyc")] {
        let starts = text.match_indices(OPENING).map(|(start, _)| start);
        for (start, end) in starts.chain([text.len()]).tuple_windows() {
            let (name, _) = text[start + OPENING.len()..].split_once(':').expect("a lemma has a label");
            library.insert(name, &text[start..end]);
        }
    }
    library
});

/// A built-in lemma, and then its further steps.
fn steps_of(name: &str) -> Vec<Step<'static>> {
    let step = |declaration| match declaration {
        Ok(Declaration::Theorem(step) | Declaration::Step(step)) => step,
        _ => unreachable!("the built-in lemmas are well written"),
    };
    Reader::new(LIBRARY[name], u32::MAX).map(step).collect()
}

impl Builder {
    /// The twin of a lemma on naturals, if it has one and its first term is an integer.
    pub(crate) fn lemma_for(&self, lemma: Lemma, first: Option<Term>) -> Lemma {
        if first.is_some_and(|term| self.store.is_integer(term)) { lemma.on_integers() } else { lemma }
    }

    /// Applies a built-in lemma to proofs of its hypotheses. `terms` are for the variables that
    /// those leave open, by first occurrence.
    pub(crate) fn lemma(&mut self, lemma: Lemma, proofs: &[Proof], terms: &[Term]) -> Proof {
        let of_proof =
            proofs.first().and_then(|&proof| self.store.atom_terms(self.goal(proof)).first().copied());
        let lemma = self.lemma_for(lemma, of_proof.or(terms.first().copied()));
        let fact = self.stated_lemma(lemma.name());
        let mut bindings = Bindings::new();
        let hypotheses: Formulas = self.fact(fact).statement.hypotheses().into();
        for (&hypothesis, &proof) in hypotheses.iter().zip(proofs) {
            let is_instance = self.store.match_formula(hypothesis, self.goal(proof), &mut bindings);
            assert!(is_instance, "the lemma {lemma:?} is applied to a proof of something else");
        }
        let is_open = |variable: &Name| bindings.iter().all(|(bound, _)| bound != variable);
        let open: Vec<Name> = self.fact(fact).statement.variables().iter().copied().filter(is_open).collect();
        bindings.extend(open.into_iter().zip(terms.iter().copied()));
        let cited = self.cite(fact);
        let instance = self.substitute(cited, &bindings);
        proofs.iter().fold(instance, |user, &proof| self.feed(proof, user))
    }

    /// An axiom of the naturals, or else the lemma that says the same of integers, at these terms.
    pub(crate) fn axiom_at(&mut self, axiom: Rule, of_integers: Lemma, terms: &[Term]) -> Proof {
        if self.store.is_integer(terms[0]) {
            self.lemma(of_integers, &[], terms)
        } else {
            self.apply(axiom, &[])
        }
    }

    /// A lemma as one implication, at terms for all its variables. This does not yet state it.
    pub(crate) fn lemma_formula(&mut self, lemma: Lemma, terms: &[Term]) -> Formula {
        if !self.statements.contains_key(lemma.name()) {
            let statement = self.statement_of(&steps_of(lemma.name())[0]);
            self.statements.insert(lemma.name(), statement);
        }
        let statement = self.statements[lemma.name()].clone();
        let (_, left, right) = self.statement_at(&statement, terms);
        self.as_formula(&left, &right)
    }

    /// Proves a fact as one implication, at terms for all its variables.
    pub(crate) fn fact_at(&mut self, fact: FactId, terms: &[Term]) -> Proof {
        let statement = self.fact(fact).statement.clone();
        let (pairs, left, right) = self.statement_at(&statement, terms);
        let cited = self.cite(fact);
        let instance = self.substitute(cited, &pairs);
        self.seal(instance, &left, &right)
    }

    fn statement_at(
        &mut self,
        statement: &Statement,
        terms: &[Term],
    ) -> (Bindings, Vec<Formula>, Vec<Formula>) {
        let pairs: Bindings = statement.variables().iter().copied().zip(terms.iter().copied()).collect();
        let left = self.store.substitute_each(statement.hypotheses(), &pairs);
        let right = self.store.substitute_each(statement.conclusions(), &pairs);
        (pairs, left, right)
    }

    fn statement_of(&mut self, lemma: &Step) -> Statement {
        built_in_statement(&mut self.store, lemma).expect("the built-in lemmas are well formed")
    }

    /// States a lemma, after those that it cites.
    pub(crate) fn stated_lemma(&mut self, name: &str) -> FactId {
        if let Some(&known) = self.built_in.get(name) {
            return known;
        }
        let (&name, _) = LIBRARY.get_key_value(name).expect("each lemma is in the library");
        let steps = steps_of(name);
        let statement = self.statement_of(&steps[0]);
        let labels = steps.iter().flat_map(|step| step.justification.labels());
        let outside = labels.filter(|&label| steps.iter().all(|step| step.label.text != label));
        let cited: Vec<FactId> = outside.map(|label| self.stated_lemma(label)).collect();
        // A certificate lists lemmas as they were first cited, and that must not depend on when they are proved.
        for fact in cited {
            self.cite(fact);
        }
        let lemma = Fact::new(name.to_owned(), Role::Lemma, Logic::Intuitionistic, statement);
        let fact = self.declare(Fact { is_built_in: true, ..lemma });
        self.built_in.insert(name, fact);
        fact
    }

    /// Each with its declarations, and after those that it cites.
    pub(crate) fn unproved_lemmas(&self) -> Vec<(FactId, Reader<'static>)> {
        let unproved = self.built_in.iter().filter(|(_, fact)| !self.lemma_proofs.contains_key(*fact));
        unproved.map(|(name, &fact)| (fact, Reader::new(LIBRARY[name], u32::MAX))).collect()
    }

    /// The lemmas that are stated, by the names under which they cite each other.
    pub(crate) fn lemma_scope(&mut self) -> OrderedMap<Name, FactId> {
        self.built_in.iter().map(|(name, &fact)| (self.store.name(name), fact)).collect()
    }

    pub(crate) fn library_names() -> impl Iterator<Item = &'static str> {
        LIBRARY.keys().copied()
    }
}
