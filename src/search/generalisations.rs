//! Lemmas that a goal is an instance of: with the root put to use, and with variables for common subterms.

use std::cmp::Reverse;

use dashu_int::UBig;
use itertools::Itertools;

use super::plan::{Citation, Question};
use super::searcher::Searcher;
use super::statistics::Source;
use super::terms::{Call, fresh_names, replaced, size, written};
use crate::logic::{Bindings, Formula, FormulaKind, Sequent, Store, Term};
use crate::support::{OrderedMap, deep};

const LARGEST_LEMMA: u32 = 80;
const MOST_SUBTERMS: usize = 3;
const MOST_GENERALISATIONS: usize = 6;

fn count(store: &Store, term: Term, counts: &mut OrderedMap<Term, usize>) {
    *counts.entry(term).or_default() += 1;
    if counts[&term] == 1 {
        for operand in store.operands(term) {
            deep(|| count(store, operand, counts));
        }
    }
}

/// The compound terms that stand more than once, and not only inside another such; the largest first.
fn common_subterms(store: &Store, sequent: &Sequent) -> Vec<Term> {
    let mut counts = OrderedMap::default();
    for atom in store.subformulas(sequent.formulas()) {
        for term in store.atom_terms(atom) {
            count(store, term, &mut counts);
        }
    }
    let is_compound = |term: Term| {
        store.as_variable(term).is_none()
            && !store.free_in_term(term).is_empty()
            && store.term_summary(term).loose == 0
    };
    let common =
        counts.into_iter().filter(|&(term, count)| count > 1 && is_compound(term)).map(|(term, _)| term);
    common.sorted_by_key(|&term| Reverse(store.term_summary(term).size)).take(MOST_SUBTERMS).collect()
}

impl Searcher<'_> {
    /// A lemma with variables for these terms, cited at them.
    pub(super) fn abstracted(&mut self, sequent: &Sequent, terms: &[Term]) -> Option<Citation> {
        let store = &mut self.builder.store;
        let names = fresh_names(store, terms.len(), &sequent.free(store));
        let pairs = terms.iter().copied().zip(store.vars(&names)).collect_vec();
        let general = replaced(store, sequent, &pairs);
        let instance: Bindings = names.into_iter().zip(terms.iter().copied()).collect();
        self.support(&general)?;
        self.conjecture(&format!("{}_lemma", self.task.name), &general, &instance, Source::Generalisation)
    }

    /// The most general first. Hypotheses go where the tests allow it.
    pub(super) fn generalisations(&mut self, sequent: &Sequent) -> Vec<Citation> {
        if size(&self.builder.store, sequent) > LARGEST_LEMMA {
            return Vec::new();
        }
        let mut lean = sequent.clone();
        for &hypothesis in sequent.left() {
            let without = Sequent::new(
                lean.left().iter().copied().filter(|&own| own != hypothesis),
                lean.right().iter().copied(),
            );
            if self.is_borne_out(&without) {
                lean = without;
            }
        }
        let common = common_subterms(&self.builder.store, &lean);
        let choices = common.into_iter().powerset().sorted_by_key(|terms| Reverse(terms.len()));
        choices.filter_map(|terms| self.abstracted(&lean, &terms)).collect()
    }

    /// Of the normal forms of a leaf: once for each way to rewrite it by a bud, and as it is.
    pub(super) fn generalisations_of_leaf(&mut self, question: &Question) -> Vec<Citation> {
        let goal = &question.goal;
        let plain = self.simplifier(goal).sequent(goal);
        let mut forms = Vec::new();
        for (_, bud) in &question.buds {
            let &[conclusion] = bud.right() else { continue };
            for (atom, value) in self.simplifier(goal).solutions(conclusion) {
                let mut simplifier = self.simplifier(goal);
                simplifier.put(atom, value);
                forms.push(simplifier.sequent(goal));
            }
            forms.extend(self.rest_of_multiple(goal, conclusion));
        }
        forms.retain(|form| *form != plain);
        forms.push(plain);
        let all = forms.iter().unique().flat_map(|form| self.generalisations(form));
        all.unique().take(MOST_GENERALISATIONS).collect()
    }

    /// From `d | a` the goal `d | k * a + rest` leaves `d | rest`.
    fn rest_of_multiple(&mut self, goal: &Sequent, known: Formula) -> Option<Sequent> {
        let store = &self.builder.store;
        let (divisor, multiple) = store.as_divisibility(*goal.right().first()?)?;
        let (_, known) = store.as_divisibility(known)?;
        let mut simplifier = self.simplifier(goal).with_exact_differences();
        let multiple = simplifier.polynomial(multiple);
        let known = simplifier.polynomial(known);
        let (leading, coefficient) = known.summands().next_back()?;
        let rest = multiple.minus(&known.scaled(&(multiple.coefficient(leading) / coefficient)));
        let rest = [rest.negated(), rest].into_iter().find(|own| own.is_positive())?;
        let store = &mut self.builder.store;
        let rest = written(store, &rest);
        Some(Sequent::new(goal.left().iter().copied(), [store.divides(divisor, rest)]))
    }

    /// For a call that starts a loop at numerals: the goal in the midst of that loop.
    pub(super) fn invariants(&mut self, goal: &Sequent) -> Vec<Citation> {
        let &[conclusion] = goal.right() else { return Vec::new() };
        let mut found = Vec::new();
        for call in Call::all_in(&self.builder.store, &[conclusion]) {
            let store = &self.builder.store;
            let is_function = call.symbol().is_some() && call.predicate(store).is_none();
            for index in call
                .arguments
                .iter()
                .positions(|&argument| is_function && store.as_numeral(argument).is_some())
                .collect_vec()
            {
                found.extend(self.invariants_at(goal, &call, index));
            }
            found.extend(self.up_to_a_numeral(goal, &call));
            if is_function && call.arguments.len() > 1 && !call.is_loose(&self.builder.store) {
                found.extend(self.invariants_of_bounds(goal, &call));
            }
        }
        found
    }

    fn invariants_at(&mut self, goal: &Sequent, call: &Call, index: usize) -> Vec<Citation> {
        let store = &mut self.builder.store;
        let name = fresh_names(store, 1, &goal.free(store))[0];
        let counter = store.var(name);
        let term = call.term(store);
        let general = call.with_argument(index, counter);
        let at = |store: &mut Store, value: Term| replaced(store, goal, &[(term, value)]);
        // The argument is what the result is to be, so far.
        let general_term = general.term(store);
        let mut candidates =
            vec![at(store, general_term).with_hypotheses(at(store, counter).right().iter().copied())];
        // It counts up to a variable, and another argument holds the result for the count so far.
        let sides = store.atom_terms(goal.right()[0]).into_iter().filter(|&side| side != term).collect_vec();
        let others = call
            .arguments
            .iter()
            .positions(|&own| store.as_numeral(own).is_some())
            .filter(|&other| other != index)
            .collect_vec();
        for (bound, &side, &other) in itertools::iproduct!(call.variables(store), &sides, &others) {
            let so_far = store.substitute_term(side, &[(bound, counter)]);
            let midway = general.with_argument(other, so_far).term(store);
            let bound = store.var(bound);
            candidates.push(at(store, midway).with_hypotheses([store.at_most(counter, bound)]));
        }
        candidates.retain(|candidate| self.is_borne_out(candidate));
        let stem = format!("{}_invariant", call.stem(&self.builder.store));
        candidates
            .iter()
            .filter_map(|candidate| {
                self.conjecture(&stem, candidate, &[(name, call.arguments[index])], Source::Relation)
            })
            .collect()
    }

    /// For a goal on an uninterpreted symbol at a numeral: the goal at each number up to that.
    fn up_to_a_numeral(&mut self, goal: &Sequent, call: &Call) -> Option<Citation> {
        let store = &mut self.builder.store;
        call.symbol().filter(|&symbol| store.is_uninterpreted(symbol))?;
        let index = call
            .arguments
            .iter()
            .position(|&own| store.as_number(own).is_some_and(|value| value > UBig::ONE))?;
        let numeral = call.arguments[index];
        let name = fresh_names(store, 1, &goal.free(store))[0];
        let counter = store.var(name);
        let claim =
            replaced(store, goal, &[(numeral, counter)]).with_hypotheses([store.at_most(counter, numeral)]);
        self.conjecture(
            &format!("{}_lemma", self.task.name),
            &claim,
            &[(name, numeral)],
            Source::Generalisation,
        )
    }

    /// For a call that narrows some bounds down to its result: what is to hold just past the result holds of one.
    fn invariants_of_bounds(&mut self, goal: &Sequent, call: &Call) -> Vec<Citation> {
        let store = &mut self.builder.store;
        let starts = call.arguments.iter().positions(|&own| store.as_variable(own).is_none()).collect_vec();
        let names = fresh_names(store, starts.len(), &goal.free(store));
        let bounds = store.vars(&names);
        let general = starts
            .iter()
            .zip(&bounds)
            .fold(call.clone(), |own, (&index, &bound)| own.with_argument(index, bound));
        let instance: Bindings =
            names.into_iter().zip(starts.iter().map(|&index| call.arguments[index])).collect();
        let [term, general] = [call, &general].map(|own| own.term(store));
        let one = store.numeral(1);
        let past = [store.succ(term), store.add(term, one)];
        let mut candidates = Vec::new();
        for bound in bounds {
            let at_bound = replaced(store, goal, &past.map(|own| (own, bound)));
            if !store.terms_in(at_bound.formulas()).contains(&term) {
                candidates.push(
                    replaced(store, goal, &[(term, general)])
                        .with_hypotheses(at_bound.right().iter().copied()),
                );
            }
        }
        candidates.retain(|candidate| self.is_borne_out(candidate));
        let stem = format!("{}_invariant", call.stem(&self.builder.store));
        candidates.iter().filter_map(|own| self.conjecture(&stem, own, &instance, Source::Relation)).collect()
    }

    /// One lemma for each conjunct of the conclusion.
    pub(super) fn conjuncts(&mut self, sequent: &Sequent) -> Option<Vec<Citation>> {
        let store = &self.builder.store;
        let &[conclusion] = sequent.right() else { return None };
        let FormulaKind::And(left, right) = store.formula(conclusion) else { return None };
        let hypotheses = || sequent.left().iter().copied();
        let parts = match store.as_equivalence(conclusion) {
            Some((left, right)) => [(left, right), (right, left)]
                .map(|(from, to)| Sequent::new(hypotheses().chain([from]), [to])),
            None => [left, right].map(|part| Sequent::new(hypotheses(), [part])),
        };
        parts.iter().map(|part| self.abstracted(part, &[])).collect()
    }
}
