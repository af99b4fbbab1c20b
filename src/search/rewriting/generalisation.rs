//! Lemmas from a stuck goal: the goal with variables for subterms and with fewer hypotheses, as far as the tests allow,
//! and likewise the equations between those of its subterms that agree on all tests.

use std::cmp::Reverse;

use dashu_int::UBig;
use itertools::Itertools;

use super::calls::{calls_in, equated, is_callable, parts};
use super::comparisons::is_on_numbers;
use super::conjecture::Conjecture;
use super::formulas::{negated, opposite};
use super::rewriter::{Hypothesis, Origin};
use super::trials::{Supply, Trials};
use super::view::View;
use crate::logic::{Bindings, Body, Formula, FormulaKind, Name, Sequent, Sort, Store, Term};
use crate::search::plan::Citation;
use crate::search::searcher::Searcher;
use crate::search::statistics::Source;
use crate::search::terms::{replaced, size};
use crate::search::theory::add_clauses;
use crate::support::{OrderedMap, deep, reachable};

const LARGEST_GOAL: u32 = 200;
const MOST_EQUATIONS: usize = 3;
/// Of one term, for taking some of them apart.
const MOST_OCCURRENCES: usize = 6;
const POINTS_FOR_AGREEMENT: usize = 24;

/// A sequent on its way to a lemma, and what its new variables stand for.
#[derive(Clone)]
struct General {
    sequent: Sequent,
    instance: Bindings,
}

/// Puts a variable for the chosen occurrences of a term, as counted from the left.
struct Occurrences<'o> {
    term: Term,
    chosen: &'o [usize],
    variable: Term,
    count: usize,
}

impl Occurrences<'_> {
    fn in_term(&mut self, store: &mut Store, term: Term) -> Term {
        if term == self.term {
            self.count += 1;
            return if self.chosen.contains(&(self.count - 1)) { self.variable } else { term };
        }
        let operands =
            store.operands(term).into_iter().map(|own| deep(|| self.in_term(store, own))).collect_vec();
        store.with_operands(term, &operands)
    }

    fn in_formula(&mut self, store: &mut Store, formula: Formula) -> Formula {
        if let Some((left, right)) = store.as_equivalence(formula) {
            let [left, right] = [left, right].map(|side| deep(|| self.in_formula(store, side)));
            return store.equivalence(left, right);
        }
        let terms = store.atom_terms(formula).into_iter().map(|own| self.in_term(store, own)).collect_vec();
        let parts =
            store.parts(formula).into_iter().map(|own| deep(|| self.in_formula(store, own))).collect_vec();
        store.with_children(formula, &terms, &parts)
    }
}

/// Those without bound variables, the largest first.
fn subterms(store: &Store, sequent: &Sequent) -> Vec<Term> {
    let mut terms = store.terms_in(sequent.right().iter().chain(sequent.left()).copied());
    terms.retain(|&term| store.term_summary(term).loose == 0);
    terms.sort_by_key(|&term| Reverse(store.term_summary(term).size));
    terms
}

impl Searcher<'_> {
    /// Each function of the goal from one value to a number, at each call of a conclusion, such as `len(rev(xs))`.
    pub(super) fn observations(&mut self, view: &View) -> Vec<Body> {
        let store = &mut self.builder.store;
        let mut observed = Vec::new();
        for (call, &observer) in
            calls_in(store, [view.conclusion]).into_iter().cartesian_product(&self.rewriting.vocabulary)
        {
            if let Body::Term(term) = call
                && !self.rewriting.observers.contains(&observer)
                && is_callable(store, observer)
                && !store.is_predicate(observer)
                && store.argument_sorts(observer) == [store.sort_of(term)]
                && store.is_number_sort(store.result_sort(observer))
                && !store.is_number(term)
            {
                observed.push(Body::Term(store.apply(observer, &[term])));
            }
        }
        observed
    }

    /// The hypotheses of a goal, and what lemmas say of the calls that a variable may come to stand for, such as
    /// `len(rev(xs)) = len(xs)`. With them come the instances of those lemmas.
    pub(super) fn with_properties(&mut self, view: &View) -> (Vec<Hypothesis>, Vec<Citation>) {
        let observations = self.observations(view);
        let mut rewriter = self.rewriter();
        rewriter.hypotheses = view.hypotheses.clone();
        let mut hypotheses = view.hypotheses.clone();
        for observed in observations {
            let value = rewriter.normal(observed);
            let store = rewriter.store();
            if !reachable([value], |part| parts(store, part)).contains(&parts(store, observed)[0]) {
                hypotheses.push(Hypothesis {
                    formula: equated(store, observed, value),
                    origin: Origin::Lemma,
                    rule: None,
                });
            }
        }
        (hypotheses, rewriter.used.into_iter().collect())
    }

    /// Each conjunct as a lemma of its own, with the hypotheses that it needs.
    pub(super) fn parts_of_the_conclusion(&mut self, view: &View) -> Vec<Conjecture> {
        let mut clauses = Vec::new();
        add_clauses(self.builder, view.conclusion, &[], &mut clauses);
        if clauses.len() < 2 {
            return Vec::new();
        }
        let own = view
            .hypotheses
            .iter()
            .filter(|own| own.origin == Origin::Goal)
            .map(|own| own.formula)
            .collect_vec();
        let part = |(premises, conclusion): (Vec<Formula>, Formula)| {
            let sequent = Sequent::new(own.iter().copied().chain(premises), [conclusion]);
            let lean = self.with_needed_hypotheses(sequent);
            Conjecture::new(&mut self.builder.store, &lean, &[], Source::Law)
        };
        clauses.into_iter().map(part).collect()
    }

    pub(super) fn conjectures_for(
        &mut self,
        hypotheses: &[Hypothesis],
        conclusion: Formula,
    ) -> Vec<Conjecture> {
        let whole = Sequent::new(hypotheses.iter().map(|own| own.formula), [conclusion]);
        if self.is_spent() || size(&self.builder.store, &whole) > LARGEST_GOAL {
            return Vec::new();
        }
        let forms = self.forms_of(hypotheses, conclusion);
        let mut found: Vec<(General, Source)> = Vec::new();
        for form in &forms {
            let mut all = self.generalised(form);
            let plain = all.pop();
            found.extend(all.into_iter().map(|own| (own, Source::Generalisation)));
            found.extend(plain.map(|own| (own, Source::Goal)));
        }
        for equation in self.agreements(&forms[0]) {
            found.extend(self.generalised(&equation).into_iter().take(2).map(|own| (own, Source::Agreement)));
        }
        let store = &mut self.builder.store;
        let all = found
            .into_iter()
            .map(|(own, source)| Conjecture::new(store, &own.sequent, &own.instance, source));
        all.unique_by(|own| own.statement.clone()).collect()
    }

    pub(super) fn with_needed_hypotheses(&mut self, sequent: Sequent) -> Sequent {
        self.with_fewer_hypotheses(General { sequent, instance: Bindings::new() }).sequent
    }

    /// With as many variables and as few hypotheses as its tests allow.
    pub(super) fn most_general(&mut self, sequent: &Sequent, source: Source) -> Vec<Conjecture> {
        if self.is_spent() || size(&self.builder.store, sequent) > LARGEST_GOAL {
            return Vec::new();
        }
        let found = self.generalised(sequent).into_iter().take(2);
        let guesses =
            found.map(|own| Conjecture::new(&mut self.builder.store, &own.sequent, &own.instance, source));
        guesses.unique_by(|own| own.statement.clone()).collect()
    }

    /// The goal, and the same with each induction hypothesis read from right to left.
    fn forms_of(&mut self, all: &[Hypothesis], conclusion: Formula) -> Vec<Sequent> {
        let store = &mut self.builder.store;
        let hypotheses = all.iter().filter(|own| !own.is_idle(store)).map(|own| own.formula).collect_vec();
        let mut goal = Sequent::new(hypotheses.iter().copied(), [conclusion]);
        let is_absurd = conclusion == Formula::FALSE
            || self.points_in_favour(&Sequent::new(hypotheses.iter().copied(), [])) == Some(0);
        let store = &mut self.builder.store;
        let own = all.iter().filter(|own| own.origin == Origin::Goal).map(|own| own.formula);
        let denied = own.filter(|own| hypotheses.contains(own)).max_by_key(|&own| {
            (!is_on_numbers(store, own) && negated(store, own).is_some(), store.summary(own).size)
        });
        let mut forms = Vec::new();
        if let Some(denied) = denied.filter(|_| is_absurd) {
            let others = hypotheses.iter().copied().filter(|&own| own != denied);
            let turned = Sequent::new(others, [opposite(store, denied)]);
            forms.extend((conclusion != Formula::FALSE).then(|| goal.clone()));
            goal = turned;
        }
        forms.insert(0, goal.clone());
        for own in all.iter().filter(|own| own.origin == Origin::Bud) {
            let Some((Body::Term(left), Body::Term(right))) = own.rule else { continue };
            let others = Sequent::new(
                goal.left().iter().copied().filter(|&other| other != own.formula),
                goal.right().iter().copied(),
            );
            let turned = replaced(store, &others, &[(right, left)]);
            forms.extend((turned.right() != goal.right()).then_some(turned));
        }
        forms
    }

    /// Equations between subterms of a goal, under its hypotheses.
    fn agreements(&mut self, goal: &Sequent) -> Vec<Sequent> {
        self.tidy_memory();
        let mut trials = Trials::of(&self.builder.store, goal);
        let points = (0..4 * POINTS_FOR_AGREEMENT)
            .filter_map(|trial| self.next_point(&mut trials, Supply::Pools(40 + 5 * trial)));
        let points = points.take(POINTS_FOR_AGREEMENT).collect_vec();
        let mut classes: OrderedMap<(Sort, Vec<UBig>), Vec<Term>> = OrderedMap::default();
        for term in subterms(&self.builder.store, goal).into_iter().rev() {
            if let Some(values) = points.iter().map(|point| self.value(term, point)).collect() {
                classes.entry((self.builder.store.sort_of(term), values)).or_default().push(term);
            }
        }
        let mut equations = Vec::new();
        for (&small, &large) in classes.values().flat_map(|class| class.iter().take(3).tuple_windows()) {
            let store = &mut self.builder.store;
            let both = [store.equal(large, small), store.equal(small, large)];
            let is_stated = both.iter().any(|&own| goal.assumes(own) || goal.concludes(own));
            // That cancels what both sides of an equation of numbers have.
            let normal = self.rewriter().formula(both[0]);
            let equation = Sequent::new(goal.left().iter().copied(), [normal]);
            let is_known = is_stated || equations.contains(&equation) || self.is_known(&equation);
            if !is_known && equations.len() < MOST_EQUATIONS && self.passes_tests(&equation) {
                equations.push(equation);
            }
        }
        equations
    }

    /// The most general first, and last the one that only has fewer hypotheses.
    fn generalised(&mut self, sequent: &Sequent) -> Vec<General> {
        let start = General { sequent: sequent.clone(), instance: Bindings::new() };
        let lean = self.with_fewer_hypotheses(start.clone());
        if !self.passes_tests(&lean.sequent) {
            return Vec::new();
        }
        let mut found = Vec::new();
        for first in [start, lean.clone()] {
            let abstracted = self.with_variables(first);
            let abstracted = self.with_fewer_hypotheses(abstracted);
            let abstracted = self.without_names(abstracted);
            let apart = self.with_variables_apart(abstracted);
            let apart = self.with_fewer_hypotheses(apart);
            found.push(self.without_names(apart));
        }
        found.push(lean);
        found
    }

    fn with_fewer_hypotheses(&mut self, mut general: General) -> General {
        let store = &self.builder.store;
        let hypotheses = general.sequent.left().iter().copied();
        for hypothesis in hypotheses.sorted_by_key(|&own| Reverse(store.summary(own).size)).collect_vec() {
            let others = general.sequent.left().iter().copied().filter(|&own| own != hypothesis);
            let without = Sequent::new(others, general.sequent.right().iter().copied());
            if self.points_in_favour(&without).is_some() {
                general.sequent = without;
            }
        }
        general
    }

    /// Drops each equation that only gives a term another name: a variable, or a term on variables of no other use.
    fn without_names(&mut self, mut general: General) -> General {
        for index in (0..general.sequent.left().len()).rev() {
            let store = &mut self.builder.store;
            let Some(&equation) = general.sequent.left().get(index) else { continue };
            let FormulaKind::Equal(left, right) = store.formula(equation) else { continue };
            let others = general.sequent.left().iter().copied().filter(|&own| own != equation);
            let others = Sequent::new(others, general.sequent.right().iter().copied());
            let without = |(name, value): (Term, Term)| {
                let sequent = replaced(store, &others, &[(name, value)]);
                let is_gone =
                    |&own: &Name| !sequent.has_free(store, own) && !store.free_in_term(value).contains(&own);
                let variables = store.free_in_term(name);
                (!variables.is_empty() && variables.iter().all(is_gone)).then_some(sequent)
            };
            let choices = [(left, right), (right, left)].into_iter().filter_map(without).collect_vec();
            if let Some(sequent) = choices.into_iter().find(|own| self.passes_tests(own)) {
                general.sequent = sequent;
            }
        }
        general
    }

    fn new_variable(&mut self, general: &General, term: Term) -> (Name, Term) {
        let store = &mut self.builder.store;
        let name = store.reserved_name("general", general.instance.len());
        let name = store.with_sort(name, store.sort_of(term));
        (name, store.var(name))
    }

    /// Keeps the sequent, in which a new variable stands for a term, if it passes.
    fn try_out(&mut self, general: &mut General, sequent: Sequent, (name, term): (Name, Term)) -> bool {
        let passes = sequent != general.sequent && !self.is_spent() && self.passes_tests(&sequent);
        if passes {
            let term = self.builder.store.substitute_term(term, &general.instance);
            general.instance.push((name, term));
            general.sequent = sequent;
        }
        passes
    }

    /// A variable for each occurrence of a term, the largest terms first.
    fn with_variables(&mut self, mut general: General) -> General {
        let conclusion = Sequent::new([], general.sequent.right().iter().copied());
        let is_absurd = conclusion.right() == [Formula::FALSE];
        for term in subterms(&self.builder.store, if is_absurd { &general.sequent } else { &conclusion }) {
            if self.builder.store.as_variable(term).is_none() {
                let (name, variable) = self.new_variable(&general, term);
                let sequent = replaced(&mut self.builder.store, &general.sequent, &[(term, variable)]);
                self.try_out(&mut general, sequent, (name, term));
            }
        }
        general
    }

    /// A variable for one or two occurrences of a term that has more.
    fn with_variables_apart(&mut self, mut general: General) -> General {
        for term in subterms(&self.builder.store, &general.sequent) {
            let (name, variable) = self.new_variable(&general, term);
            let sequent = general.sequent.clone();
            let at = |store: &mut Store, chosen: &[usize]| {
                let mut occurrences = Occurrences { term, chosen, variable, count: 0 };
                (sequent.map(|formula| occurrences.in_formula(store, formula)), occurrences.count)
            };
            let (_, count) = at(&mut self.builder.store, &[]);
            let sizes = (1..count.min(3)).filter(|_| count <= MOST_OCCURRENCES);
            for chosen in sizes.flat_map(|size| (0..count).combinations(size)) {
                let (apart, _) = at(&mut self.builder.store, &chosen);
                self.spent += size(&self.builder.store, &apart) as usize / 4;
                if self.try_out(&mut general, apart, (name, term)) {
                    break;
                }
            }
        }
        general
    }
}
