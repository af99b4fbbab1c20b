//! Terms that are no numbers. They have no columns: the branch keeps them in classes of equal terms, which serve as
//! their normal forms and as their values in the model.

use std::cell::{RefCell, RefMut};

use itertools::Itertools;

use super::branch::{Branch, Claim};
use super::evidence::{Evidence, Fact};
use super::solver::Solver;
use crate::derive::{Builder, Proof};
use crate::kernel::Rule;
use crate::logic::{Formula, Store, Term};
use crate::prover::congruence::{EGraph, Id, Reason};
use crate::support::deep;

/// On one branch.
const MOST_SPLITS: usize = 12;

/// A branch on numbers has no graph.
pub(super) fn graph<'g>(classes: &'g RefCell<Option<EGraph>>, store: &mut Store) -> RefMut<'g, EGraph> {
    RefMut::map(classes.borrow_mut(), |graph| graph.get_or_insert_with(|| EGraph::new(store)))
}

/// That a term has one of some patterns, with their fields bound.
fn alternatives(store: &mut Store, term: Term, patterns: &[Term]) -> Vec<Formula> {
    let alternative = |&pattern: &Term| {
        let fields =
            store.operands(pattern).into_iter().filter_map(|field| store.as_variable(field)).collect_vec();
        let equation = store.equal(term, pattern);
        fields.into_iter().rfold(equation, |body, field| store.exists(field, body))
    };
    patterns.iter().map(alternative).collect()
}

/// The disjunction of the [`alternatives`].
fn exhaustion(builder: &mut Builder, term: Term, patterns: &[Term]) -> Proof {
    let parts = alternatives(&mut builder.store, term, patterns);
    let rests = (0..parts.len()).map(|index| builder.store.disjunction(&parts[index..])).collect_vec();
    let mut branches = Vec::new();
    for (index, &pattern) in patterns.iter().enumerate() {
        let mut rules = (0..index).map(|earlier| Rule::OrR2(rests[earlier])).collect_vec();
        rules.extend((index + 1 < parts.len()).then_some(Rule::OrR1(rests[index])));
        let mut formula = parts[index];
        for field in builder.store.operands(pattern) {
            rules.push(Rule::ExR(formula, field));
            formula = builder.store.open(formula, field);
        }
        let assumed = builder.assume(formula);
        branches.push(rules.into_iter().rfold(assumed, |proof, rule| builder.apply(rule, &[proof])));
    }
    builder.by_constructors(term, patterns, &branches, &rests[..1])
}

impl Solver<'_> {
    /// The node that stands for the class of a term, with its own term.
    pub(super) fn class(&mut self, branch: &Branch, term: Term) -> (Id, Term) {
        let mut graph = graph(&branch.classes, &mut self.builder.store);
        let id = graph.add(&mut self.builder.store, term);
        (graph.class(id), graph.nodes[graph.class(id)].term)
    }

    /// A term with a constructor that is equal to this one.
    pub(super) fn constructed(&mut self, branch: &Branch, term: Term) -> Option<Term> {
        if self.builder.store.constructor_of(term).is_some() {
            return Some(term);
        }
        let (class, _) = self.class(branch, term);
        let graph = graph(&branch.classes, &mut self.builder.store);
        graph.constructed(class).map(|id| graph.nodes[id].term)
    }

    pub(super) fn meet_data(&mut self, branch: &mut Branch, term: Term) {
        self.class(branch, term);
        if branch.data.insert(term) {
            deep(|| self.meet_atom(branch, term));
        }
    }

    /// The evidence for what the graph has proved from the equations of the branch.
    fn by_graph(&mut self, branch: &Branch, proof: Proof) -> Fact {
        let assumed = self.builder.sequent(proof).left().to_vec();
        let premises = assumed.iter().map(|formula| branch.data_equations[formula]).collect_vec();
        self.infer(self.builder.goal(proof), &premises, move |builder, proofs| {
            if let &[only] = proofs {
                return builder.feed(only, proof);
            }
            // All are discharged first, as the proof of one may assume another.
            let implication =
                assumed.iter().rfold(proof, |proof, &formula| builder.discharge(formula, proof));
            proofs.iter().fold(implication, |proof, &equation| builder.modus_ponens(proof, equation))
        })
    }

    pub(super) fn take_data_equation(&mut self, branch: &mut Branch, fact: Fact, sides: [Term; 2]) {
        branch.data_equations.entry(fact.formula).or_insert(fact.evidence);
        sides.into_iter().for_each(|side| self.meet_data(branch, side));
        branch.is_rewritten = false;
        let mut graph = graph(&branch.classes, &mut self.builder.store);
        let [left, right] = sides.map(|side| graph.add(&mut self.builder.store, side));
        graph.merge(left, right, Reason::Proved(self.builder.assume(fact.formula)));
        let contradiction = graph.contradiction(self.builder, self.ring);
        let mut numbers = std::mem::take(&mut graph.equal_fields);
        numbers.retain(|&(own, other)| own != other && self.builder.store.is_number(graph.nodes[own].term));
        let equations =
            numbers.into_iter().map(|(own, other)| graph.explain(self.builder, self.ring, own, other));
        let consequences = contradiction.into_iter().chain(equations).collect_vec();
        drop(graph);
        for proof in consequences {
            let consequence = self.by_graph(branch, proof);
            branch.assert(consequence);
        }
    }

    pub(super) fn equal_data(&mut self, branch: &Branch, left: Term, right: Term) -> Option<Evidence> {
        let mut graph = graph(&branch.classes, &mut self.builder.store);
        let [left, right] = [left, right].map(|side| graph.add(&mut self.builder.store, side));
        let proof = (graph.class(left) == graph.class(right))
            .then(|| graph.explain(self.builder, self.ring, left, right))?;
        Some(self.by_graph(branch, proof).evidence)
    }

    /// Whether the classes show an equation to hold, or to fail.
    pub(super) fn data_truth(&mut self, branch: &Branch, left: Term, right: Term) -> Option<bool> {
        if self.class(branch, left).0 == self.class(branch, right).0 {
            return Some(true);
        }
        let [left, right] = [self.constructed(branch, left)?, self.constructed(branch, right)?];
        (self.builder.store.head(left) != self.builder.store.head(right)).then_some(false)
    }

    /// The equation for the application of what is equal to a `fun`.
    pub(super) fn beta(&mut self, branch: &Branch, call: Term) -> Option<Fact> {
        let operands = self.builder.store.operands(call);
        let (class, _) = self.class(branch, operands[0]);
        let lambda = graph(&branch.classes, &mut self.builder.store).lambda(&self.builder.store, class)?;
        let proof = self.builder.beta(lambda, &operands[1..])?;
        Some(self.by_graph(branch, proof))
    }

    /// Splits a term whose constructor is not known, if its sort has no recursion. Returns whether there is one.
    pub(super) fn split_on_constructors(&mut self, branch: &mut Branch) -> bool {
        let mut open = branch.data.iter().copied().filter(|&term| {
            let store = &self.builder.store;
            let sort = store.sort_of(term);
            let is_flat = store.datatype_of(sort).is_some()
                && !store.held_sorts(store.field_sorts(sort)).contains(&sort);
            is_flat && self.constructed(branch, term).is_none()
        });
        let Some(term) = open.next().filter(|_| branch.spent.constructor_splits < MOST_SPLITS) else {
            return false;
        };
        branch.spent.constructor_splits += 1;
        let store = &mut self.builder.store;
        let mut patterns = Vec::new();
        for constructor in store.constructors(store.sort_of(term)).to_vec() {
            let sorts = store.argument_sorts(constructor).to_vec();
            let fields = sorts.into_iter().map(|sort| store.fresh_variable_of("v", sort).1).collect_vec();
            patterns.push(store.apply(constructor, &fields));
        }
        let parts = alternatives(store, term, &patterns);
        let either = store.disjunction(&parts);
        let fact = self.infer(either, &[], move |builder, _| exhaustion(builder, term, &patterns));
        branch.pending.push_back(Claim::Forced(fact));
        true
    }
}
