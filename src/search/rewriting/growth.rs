//! Growing a cyclic proof by rewriting. At a goal that stays open it splits further, or else guesses lemmas.

use std::cmp::Reverse;

use itertools::Itertools;

use super::blockers::Scheme;
use super::calls::{arguments, callee, calls_in};
use super::draft::{Draft, Leaf};
use super::rewriter::Origin;
use super::view::{Cycle, View};
use crate::logic::{Bindings, Body, Formula, FormulaKind, Name, Pattern, Sequent, Sort, Term};
use crate::search::goal::{Goal, Root, Split};
use crate::search::plan::Citation;
use crate::search::searcher::Searcher;
use crate::search::terms::{Call, variables_in_order};
use crate::search::theory::calls_of;
use crate::support::deep;

const DEEPEST: usize = 24;
const MOST_SCHEMES: usize = 4;
const MOST_FURTHER_SCHEMES: usize = 2;
/// The shares of the work that is left, for the stages of an attempt on a goal.
const SHARE_WITHOUT_LEMMAS: usize = 4;
const SHARE_OF_LAWS: usize = 3;
const SHARE_OF_GENERALISATIONS: usize = 2;

/// What a branch may still do.
#[derive(Clone, Copy)]
struct Means {
    /// How often it may split where no condition or focus asks for that.
    splits: usize,
    guesses: bool,
}

const CONDITIONS_ONLY: Means = Means { splits: 0, guesses: false };

/// A proof, with the terms that it needs after `decreasing`.
pub(super) struct Grown {
    pub(super) draft: Draft,
    pub(super) measures: Vec<Term>,
}

impl Searcher<'_> {
    /// By the lemmas that are known.
    pub(super) fn grow_plainly(&mut self, sequent: &Sequent) -> Option<Grown> {
        let (mut cycle, view) = self.start(sequent);
        let goal = cycle.root.goal();
        let schemes = self.first_schemes(&goal, &view);
        let mut draft = self.extend_from(&mut cycle, &goal, view, &[], CONDITIONS_ONLY);
        for (splits, &scheme) in [0, 1, 3].into_iter().cartesian_product(&schemes) {
            if draft.is_none() {
                draft = self.branch(&mut cycle, &goal, scheme, &[], Means { splits, guesses: false });
            }
        }
        Some(grown(&cycle.root, draft?))
    }

    /// With the lemmas that it guesses and proves on the way.
    pub(super) fn grow_with_guesses(&mut self, sequent: &Sequent) -> Option<Grown> {
        let plainly = |searcher: &mut Self| searcher.within_share(SHARE_WITHOUT_LEMMAS, |own| own.grow_plainly(sequent));
        if let Some(grown) = plainly(self) {
            return Some(grown);
        }
        let (mut cycle, mut view) = self.start(sequent);
        let goal = cycle.root.goal();
        if self.learn_laws(&cycle, &goal, &view) {
            if let Some(grown) = plainly(self) {
                return Some(grown);
            }
            (cycle, view) = self.start(sequent);
        }
        let goal = cycle.root.goal();
        let means = Means { splits: 1, guesses: true };
        let mut schemes = self.first_schemes(&goal, &view);
        schemes.extend(view.condition.map(|condition| (Split::Condition(condition), None)));
        let draft = self
            .by_generalising(&mut cycle, &goal, &view)
            .or_else(|| self.by_some_scheme(&mut cycle, &goal, &schemes, means));
        Some(grown(&cycle.root, draft?))
    }

    fn start(&mut self, sequent: &Sequent) -> (Cycle, View) {
        let root = Root::new(&mut self.builder.store, sequent, &[], Vec::new());
        let goal = root.goal();
        let view = self.view(&Cycle { root, patterns: Vec::new() }, &goal, &[]);
        let store = &self.builder.store;
        let own = view.hypotheses.iter().filter(|own| own.origin == Origin::Goal).map(|own| own.formula);
        let mut patterns = calls_in(store, [view.conclusion].into_iter().chain(own).chain(sequent.formulas()));
        patterns.retain(|&call| !store.free_in_body(call).is_empty());
        patterns.sort_by_key(|&call| Reverse(store.body_summary(call).size));
        let measures = patterns.iter().flat_map(|&call| self.measures_of(call)).unique().collect_vec();
        let root = Root::new(&mut self.builder.store, sequent, &measures, Vec::new());
        (Cycle { root, patterns }, view)
    }

    /// What falls in the recursion of a call, beside its arguments.
    fn measures_of(&mut self, call: Body) -> Vec<Term> {
        let store = &mut self.builder.store;
        let Some(symbol) = callee(store, call).filter(|own| self.rewriting.recursive.contains(own)) else {
            return Vec::new();
        };
        let arguments = arguments(store, call);
        let written = store.by_cases(symbol).map(|cases| cases.measures.clone()).unwrap_or_default();
        let mut measures = store.measures_at(&written, &arguments);
        for rule in self.theory.cases(symbol).iter().filter(|rule| !rule.guards.is_empty()) {
            let names = rule.patterns.iter().map(Pattern::variable);
            let pairs: Bindings = names.zip(arguments.iter().copied()).filter_map(|(name, own)| Some((name?, own))).collect();
            let is_recursive = calls_of(store, rule).iter().filter_map(Call::symbol).any(|own| self.rewriting.recursive.contains(&own));
            if is_recursive && pairs.len() == rule.variables().len() {
                let guards = store.substitute_each(&rule.guards, &pairs);
                measures.extend(store.distances(guards.into_iter().map(|guard| (guard, true)).collect()));
            }
        }
        measures
    }

    /// Inductive hypotheses first; then what blocks the most calls; then any other variable.
    fn first_schemes(&mut self, goal: &Goal, view: &View) -> Vec<Scheme> {
        let store = &self.builder.store;
        let has_cases = |&name: &Name| {
            let sort = store.sort_of_name(name);
            sort == Sort::NAT || store.datatype_of(sort).is_some()
        };
        let variables = variables_in_order(store, &view.sequent()).into_iter().filter(has_cases);
        let others = variables.map(|name| (Split::Variable(name), None));
        let inversions = goal.inversions().into_iter().map(|split| (split, None));
        let all = inversions.chain(view.schemes.iter().copied()).chain(others);
        all.unique_by(|(split, _)| *split).take(MOST_SCHEMES).collect()
    }

    fn by_some_scheme(&mut self, cycle: &mut Cycle, goal: &Goal, schemes: &[Scheme], means: Means) -> Option<Draft> {
        schemes.iter().enumerate().find_map(|(index, &scheme)| {
            let left = self.work_left();
            let work = if index + 1 == schemes.len() { left } else { left / 3 * 2 };
            self.within(work, |searcher| searcher.branch(cycle, goal, scheme, &[], means))
        })
    }

    fn branch(
        &mut self,
        cycle: &mut Cycle,
        goal: &Goal,
        (split, focus): Scheme,
        cited: &[Citation],
        means: Means,
    ) -> Option<Draft> {
        if self.is_spent() || self.rewriting.is_refuted || goal.path.len() >= DEEPEST {
            return None;
        }
        let focus = focus.and_then(|call| Call::of(&self.builder.store, call));
        let premises = self.premises(&Goal { focus, ..goal.clone() }, split)?;
        let before = cycle.root.links.len();
        let extend = |premise: &Goal| {
            let view = self.view(cycle, premise, cited);
            deep(|| self.extend_from(cycle, premise, view, cited, means))
        };
        let Some(branches) = premises.goals.iter().map(extend).collect() else {
            cycle.root.links.truncate(before);
            return None;
        };
        Some(Draft::Split { sequent: goal.sequent.clone(), split, patterns: premises.patterns, branches })
    }

    fn extend_from(&mut self, cycle: &mut Cycle, goal: &Goal, view: View, cited: &[Citation], means: Means) -> Option<Draft> {
        if view.is_closed() {
            cycle.root.links.extend(view.links);
            return Some(Draft::Leaf(view.leaf));
        }
        if view.has_given_up {
            return None;
        }
        if let Some(split) = view.pending {
            let focus = goal.focus.as_ref().map(|call| call.body(&mut self.builder.store));
            return self.branch(cycle, goal, (split, focus), &[], means);
        }
        if let Some(condition) = view.condition {
            return self.branch(cycle, goal, (Split::Condition(condition), None), cited, means);
        }
        if let Some(leaf) = self.by_arith(&view) {
            cycle.root.links.extend(view.links);
            return Some(Draft::Leaf(leaf));
        }
        if !means.guesses {
            return self.by_splitting_further(cycle, goal, &view, means);
        }
        trace!(self, "stuck {}", self.builder.store.sequent_text(&view.sequent()));
        if self.points_in_favour(&view.sequent()).is_none() {
            self.rewriting.is_refuted = true;
            return None;
        }
        let plain = Means { splits: 2, guesses: false };
        let split = self.within_share(SHARE_WITHOUT_LEMMAS, |own| own.by_splitting_further(cycle, goal, &view, plain));
        if split.is_some() {
            return split;
        }
        if self.learn_laws(cycle, goal, &view) {
            let view = self.view(cycle, goal, cited);
            return deep(|| self.extend_from(cycle, goal, view, cited, means));
        }
        self.by_generalising(cycle, goal, &view).or_else(|| self.by_splitting_further(cycle, goal, &view, means))
    }

    fn by_splitting_further(&mut self, cycle: &mut Cycle, goal: &Goal, view: &View, means: Means) -> Option<Draft> {
        let means = Means { splits: means.splits.checked_sub(1)?, ..means };
        let mut schemes = self.first_schemes(goal, view);
        let wanted = view.schemes.len() + goal.inversions().len();
        schemes.truncate(wanted.clamp(1, MOST_FURTHER_SCHEMES));
        self.by_some_scheme(cycle, goal, &schemes, means)
    }

    /// Where rewriting knows too little: of quantifiers, and of assumptions that are no cases.
    fn by_arith(&mut self, view: &View) -> Option<Leaf> {
        let store = &self.builder.store;
        let is_quantified = |&own: &Formula| matches!(store.formula(own), FormulaKind::Forall(_) | FormulaKind::Exists(_));
        let others = &self.theory.other_assumptions;
        if others.is_empty() && !store.subformulas(view.sequent().formulas()).iter().any(is_quantified) {
            return None;
        }
        let question = view.leaf.question.with(others.iter().copied().map(Citation::from));
        self.close(&question).map(|_| Leaf { question, descents: view.leaf.descents.clone() })
    }

    /// Proves laws of the calls of a goal for as long as they rewrite it. Returns whether there are any.
    fn learn_laws(&mut self, cycle: &Cycle, goal: &Goal, view: &View) -> bool {
        self.within_share(SHARE_OF_LAWS, |searcher| {
            let mut later: Option<View> = None;
            loop {
                let view = later.as_ref().unwrap_or(view);
                if view.is_closed() || !searcher.prove_a_law(view) {
                    return later.is_some();
                }
                later = Some(searcher.view(cycle, goal, &[]));
            }
        })
    }

    fn by_generalising(&mut self, cycle: &mut Cycle, goal: &Goal, view: &View) -> Option<Draft> {
        self.within_share(SHARE_OF_GENERALISATIONS, |searcher| {
            let mut cited = Vec::new();
            for conjecture in searcher.conjectures_for(view) {
                let Some(citation) = searcher.established(&conjecture) else { continue };
                if conjecture.gives_the_goal {
                    cycle.root.links.extend(view.links.clone());
                    let question = view.leaf.question.with([citation]);
                    return Some(Draft::Leaf(Leaf { question, descents: view.leaf.descents.clone() }));
                }
                cited.push(citation);
                let view = searcher.view(cycle, goal, &cited);
                if let Some(draft) = searcher.extend_from(cycle, goal, view, &cited, CONDITIONS_ONLY) {
                    return Some(draft);
                }
            }
            None
        })
    }
}

fn grown(root: &Root, draft: Draft) -> Grown {
    let is_used = |&index: &usize| root.links.iter().flat_map(|link| link.relation.arcs()).any(|arc| arc.to as usize == index && arc.descends);
    let measures = (root.variables.len()..root.positions.len()).filter(is_used).map(|index| root.positions[index]);
    Grown { draft, measures: measures.collect() }
}
