//! Laws that relate a nest of calls to the same with less inside, as `count(x, flat(merge(s, t)))` is the sum of
//! `count(x, flat(s))` and `count(x, flat(t))`. They reach deeper than the terms that can be listed.

use itertools::Itertools;

use super::calls::{arguments, equated, with_arguments};
use super::conjecture::Conjecture;
use super::rewriter::Origin;
use super::shapes::Shape;
use crate::logic::{Body, Formula, Sequent, Store, Term};
use crate::search::searcher::Searcher;
use crate::search::statistics::Source;
use crate::support::deep;

const MOST_EMBEDDED: usize = 5;

/// A term with one of its parts replaced by a part of that, the least change first.
fn embedded(store: &mut Store, term: Term) -> Vec<Term> {
    let operands = store.operands(term);
    let mut found = Vec::new();
    for (index, &operand) in operands.iter().enumerate() {
        for smaller in deep(|| embedded(store, operand)) {
            let mut changed = operands.clone();
            changed[index] = smaller;
            found.push(store.with_operands(term, &changed));
        }
    }
    found.extend(
        store.subterms(operands).into_iter().filter(|&own| store.sort_of(own) == store.sort_of(term)),
    );
    found
}

fn embedded_calls(store: &mut Store, call: Body) -> Vec<Body> {
    let terms = arguments(store, call);
    let mut calls = Vec::new();
    for (index, &term) in terms.iter().enumerate() {
        for smaller in embedded(store, term) {
            let mut changed = terms.clone();
            changed[index] = smaller;
            calls.push(with_arguments(store, call, &changed));
        }
    }
    calls.into_iter().unique().take(MOST_EMBEDDED).collect()
}

/// Each of some calls, and each two of them together.
fn combinations(store: &mut Store, calls: &[Body]) -> Vec<Body> {
    let mut all = calls.to_vec();
    for [&first, &second] in calls.iter().array_combinations() {
        match (first, second) {
            (Body::Term(first), Body::Term(second)) if store.is_number(first) => {
                all.push(Body::Term(store.add(first, second)))
            }
            (Body::Formula(first), Body::Formula(second)) => {
                all.extend([store.and(first, second), store.or(first, second)].map(Body::Formula));
            }
            (Body::Term(_) | Body::Formula(_), _) => {}
        }
    }
    all
}

impl Searcher<'_> {
    /// An equation if there is one, and else what an atom follows from or leads to.
    pub(super) fn embedding_laws(&mut self, shape: &Shape, wants_bounds: bool) -> Vec<Conjecture> {
        let store = &mut self.builder.store;
        let smaller = embedded_calls(store, shape.call);
        let values = combinations(store, &smaller);
        self.spent += 4 * values.len();
        let equations =
            values.iter().map(|&value| Sequent::new([], [equated(store, shape.call, value)])).collect_vec();
        let mut laws = Vec::from_iter(equations.into_iter().find(|law| self.passes_tests(law)));
        if let (true, Body::Formula(atom)) = (laws.is_empty(), shape.call) {
            let atoms =
                smaller.iter().filter_map(|&own| if let Body::Formula(own) = own { Some(own) } else { None });
            laws = self.implications(atom, &atoms.collect_vec());
        }
        if let (true, Body::Term(call)) = (laws.is_empty() && wants_bounds, shape.call) {
            laws = self.bounds(call, &smaller);
        }
        laws.retain(|law| !self.is_known(law));
        laws.iter()
            .map(|law| Conjecture::new(&mut self.builder.store, law, &shape.instance, Source::Law))
            .collect()
    }

    /// That one function to numbers is at most another, where a goal has both at the same arguments.
    pub(super) fn bounds_among(&mut self, calls: &[Body]) -> Vec<Conjecture> {
        let mut laws = Vec::new();
        for pair in calls.iter().permutations(2) {
            let store = &mut self.builder.store;
            let (&Body::Term(small), &Body::Term(large)) = (pair[0], pair[1]) else { continue };
            let operands = store.operands(small);
            let are_alike = store.is_number(small)
                && store.sort_of(small) == store.sort_of(large)
                && operands == store.operands(large)
                && !operands.iter().all(|&own| store.is_number(own));
            if !are_alike {
                continue;
            }
            let sorts = operands.iter().map(|&own| store.sort_of(own)).collect_vec();
            let names = store.reserved_names("hole", &sorts);
            let variables = store.vars(&names);
            let [small, large] = [small, large].map(|call| store.with_operands(call, &variables));
            let law = Sequent::new([], [store.at_most(small, large)]);
            if self.passes_tests(&law) && !self.is_known(&law) {
                let instance = names.into_iter().zip(operands).collect_vec();
                laws.push(Conjecture::new(&mut self.builder.store, &law, &instance, Source::Law));
            }
        }
        laws
    }

    /// By a call with less inside, or by a number among its variables.
    fn bounds(&mut self, call: Term, smaller: &[Body]) -> Vec<Sequent> {
        let store = &mut self.builder.store;
        if !store.is_number(call) {
            return Vec::new();
        }
        let mut laws = Vec::new();
        for &own in smaller {
            if let Body::Term(other) = own {
                laws.extend(
                    [store.at_most(call, other), store.at_most(other, call)]
                        .map(|bound| Sequent::new([], [bound])),
                );
            }
        }
        for name in store.free_in_term(call).to_vec() {
            let [variable, zero] = [store.var(name), store.zero(store.sort_of(call))];
            if store.sort_of(variable) == store.sort_of(call) {
                let is_not_negative = store.is_integer(variable).then(|| store.at_most(zero, variable));
                laws.push(Sequent::new(is_not_negative, [store.at_most(call, variable)]));
            }
        }
        laws.retain(|law| self.passes_tests(law));
        laws
    }

    fn implications(&mut self, atom: Formula, smaller: &[Formula]) -> Vec<Sequent> {
        let mut laws = smaller.iter().map(|&own| Sequent::new([atom], [own])).collect_vec();
        laws.retain(|law| self.passes_tests(law));
        let reasons = (1..=2).flat_map(|count| smaller.iter().copied().combinations(count));
        laws.extend(reasons.map(|own| Sequent::new(own, [atom])).find(|law| self.passes_tests(law)));
        laws
    }

    pub(super) fn is_known(&mut self, law: &Sequent) -> bool {
        let mut rewriter = self.rewriter();
        for &hypothesis in law.left() {
            rewriter.assume(hypothesis, Origin::Goal);
        }
        law.right().iter().any(|&own| rewriter.formula(own) == Formula::TRUE)
    }
}
