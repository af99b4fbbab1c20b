//! Growing a cyclic proof by rewriting. At a goal that stays open it splits further, or else guesses lemmas.

use std::cmp::Reverse;

use itertools::Itertools;

use super::agenda::Turn;
use super::blockers::Scheme;
use super::buds::Cycle;
use super::calls::calls_in;
use super::draft::Draft;
use super::measures::plain_measures;
use super::rewriter::Origin;
use super::view::{View, falls_in_all};
use crate::kernel::FactId;
use crate::logic::{Name, Sequent, Sort, Term};
use crate::search::goal::{Goal, Root, Split};
use crate::search::plan::Citation;
use crate::search::searcher::Searcher;
use crate::search::terms::{Call, has_quantifier, variables_in_order};
use crate::support::deep;

/// For an attempt by the lemmas that are known, at each level. It mostly ends sooner, at the first leaf that stays open.
const PLAIN_WORK: usize = 60_000;
const DEEPEST: usize = 24;
const MOST_SCHEMES: usize = 4;
const MOST_FURTHER_SCHEMES: usize = 2;
/// For splitting further without a guess, at one goal.
const WORK_WITHOUT_GUESSES: usize = 4_000;

/// What a branch may still do.
#[derive(Clone, Copy)]
struct Means {
    /// How often it may split where no condition or focus asks for that.
    splits: usize,
    /// How hard it guesses at a stuck goal. At 0 it does not.
    level: usize,
    has_split_a_choice: bool,
}

const CONDITIONS_ONLY: Means = Means { splits: 0, level: 0, has_split_a_choice: false };

/// A proof, with the terms that it needs after `decreasing`.
pub(super) struct Grown {
    pub(super) draft: Draft,
    pub(super) measures: Vec<Term>,
}

impl Searcher<'_> {
    /// By the lemmas that are known. Above level 0 it proposes others, from the first goal at which each scheme is stuck.
    pub(super) fn grow_by_rewriting(&mut self, sequent: &Sequent, turn: &Turn) -> Option<Grown> {
        let level = turn.level;
        let (mut cycle, view) = self.start(sequent);
        let goal = cycle.root.goal();
        let is_reduced = level == 0 && self.guess_on_naturals(&goal, &view);
        let awaits_invariant = level == 0 && self.guess_invariant(&goal, &view);
        let further_work = match level {
            0 if is_reduced => 0,
            _ if level == 0 || turn.is_repeated => WORK_WITHOUT_GUESSES,
            _ => self.work_left() / 6,
        };
        let mut draft = self.by_a_proved_guess(&mut cycle, &goal, &view, &[]);
        if draft.is_none() && !awaits_invariant {
            let plain =
                |searcher: &mut Self| searcher.without_guesses(&mut cycle, &goal, &view, further_work);
            draft = self.within(PLAIN_WORK * (1 + level), plain);
        }
        if draft.is_none() && level > 0 {
            self.guess_at(&view, level);
            let mut schemes = self.first_schemes(&goal, &view);
            schemes.retain(|(split, _)| !matches!(split, Split::Term(_)));
            schemes.truncate((view.schemes.len() + goal.inversions().len()).clamp(1, level + 1));
            schemes.extend(view.harmless.map(|split| (split, None)));
            draft = self.by_some_scheme(
                &mut cycle,
                &goal,
                &schemes,
                Means { splits: level.min(3) - 1, level, ..CONDITIONS_ONLY },
            );
        }
        Some(grown(&cycle.root, draft?))
    }

    fn without_guesses(
        &mut self,
        cycle: &mut Cycle,
        goal: &Goal,
        view: &View,
        further_work: usize,
    ) -> Option<Draft> {
        let schemes = self.first_schemes(goal, view);
        let mut draft = self.within_share(2, |own| own.extend_from(cycle, goal, view, &[], CONDITIONS_ONLY));
        for &scheme in &schemes {
            let plain = |searcher: &mut Self| searcher.branch(cycle, goal, scheme, &[], CONDITIONS_ONLY);
            draft = draft.or_else(|| self.within_share(2, plain));
        }
        self.within(further_work, |searcher| {
            let mut deeper = [1, 3].into_iter().cartesian_product(&schemes);
            draft.or_else(|| {
                deeper.find_map(|(splits, &scheme)| {
                    searcher.branch(cycle, goal, scheme, &[], Means { splits, ..CONDITIONS_ONLY })
                })
            })
        })
    }

    fn start(&mut self, sequent: &Sequent) -> (Cycle, View) {
        let root = Root::new(&mut self.builder.store, sequent, &[], Vec::new());
        let goal = root.goal();
        let view = self.view(&Cycle { root, patterns: Vec::new() }, &goal, &[]);
        let store = &self.builder.store;
        let own = view.hypotheses.iter().filter(|own| own.origin == Origin::Goal).map(|own| own.formula);
        let mut patterns =
            calls_in(store, [view.conclusion].into_iter().chain(own).chain(sequent.formulas()));
        patterns.retain(|&call| !store.free_in_body(call).is_empty());
        patterns.sort_by_key(|&call| Reverse(store.body_summary(call).size));
        let measures = patterns.iter().rev().flat_map(|&call| self.measures_of(call)).collect_vec();
        let measures = plain_measures(&mut self.builder.store, measures);
        let root = Root::new(&mut self.builder.store, sequent, &measures, Vec::new());
        (Cycle { root, patterns }, view)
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

    fn by_some_scheme(
        &mut self,
        cycle: &mut Cycle,
        goal: &Goal,
        schemes: &[Scheme],
        means: Means,
    ) -> Option<Draft> {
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
            deep(|| self.extend_from(cycle, premise, &view, cited, means))
        };
        let Some(branches) = premises.goals.iter().map(extend).collect() else {
            cycle.root.links.truncate(before);
            return None;
        };
        Some(Draft::Split { sequent: goal.sequent.clone(), split, patterns: premises.patterns, branches })
    }

    fn extend_from(
        &mut self,
        cycle: &mut Cycle,
        goal: &Goal,
        view: &View,
        cited: &[Citation],
        means: Means,
    ) -> Option<Draft> {
        if view.is_closed() {
            return Some(cycle.leaf(view, []));
        }
        if view.has_given_up {
            return None;
        }
        if let Some(split) = view.pending {
            let focus = goal.focus.as_ref().map(|call| call.body(&mut self.builder.store));
            return self.branch(cycle, goal, (split, focus), &[], means);
        }
        if let Some(split) = view.harmless {
            return self.by_a_harmless_split(cycle, goal, view, split, cited, means);
        }
        if let Some(draft) =
            self.by_a_proved_guess(cycle, goal, view, cited).or_else(|| self.by_arith(cycle, view))
        {
            return Some(draft);
        }
        if means.level > 0 {
            if self.points_in_favour(&view.sequent()).is_none() {
                self.rewriting.is_refuted = true;
                return None;
            }
            let plain = |searcher: &mut Self| {
                searcher.by_splitting_further(cycle, goal, view, Means { splits: 2, ..CONDITIONS_ONLY })
            };
            if let Some(draft) = self.within(WORK_WITHOUT_GUESSES * means.level, plain) {
                return Some(draft);
            }
            self.guess_at(view, means.level);
            if let Some(draft) = self.by_a_proved_guess(cycle, goal, view, cited) {
                return Some(draft);
            }
        }
        self.by_splitting_further(cycle, goal, view, means)
    }

    /// The first goal with a choice gets guesses as it is. Each half of the choice may need the other in its induction.
    fn by_a_harmless_split(
        &mut self,
        cycle: &mut Cycle,
        goal: &Goal,
        view: &View,
        split: Split,
        cited: &[Citation],
        means: Means,
    ) -> Option<Draft> {
        let is_whole = view.has_a_choice && !means.has_split_a_choice;
        if is_whole && let Some(draft) = self.by_a_proved_guess(cycle, goal, view, cited) {
            return Some(draft);
        }
        let cited = if let Split::Variable(_) = split { &[] } else { cited };
        let further = Means { has_split_a_choice: means.has_split_a_choice || is_whole, ..means };
        if is_whole && means.level > 0 {
            let plain = Means { has_split_a_choice: true, ..CONDITIONS_ONLY };
            let draft =
                self.within_share(3, |searcher| searcher.branch(cycle, goal, (split, None), cited, plain));
            if draft.is_some() {
                return draft;
            }
            self.guess_at(view, means.level);
        }
        self.branch(cycle, goal, (split, None), cited, further)
    }

    fn by_splitting_further(
        &mut self,
        cycle: &mut Cycle,
        goal: &Goal,
        view: &View,
        means: Means,
    ) -> Option<Draft> {
        let means = Means { splits: means.splits.checked_sub(1)?, ..means };
        let mut schemes = self.first_schemes(goal, view);
        schemes.retain(|(split, _)| means.level == 0 || !matches!(split, Split::Term(_)));
        let wanted = view.schemes.len() + goal.inversions().len();
        schemes.truncate(wanted.clamp(1, MOST_FURTHER_SCHEMES));
        self.by_some_scheme(cycle, goal, &schemes, means)
    }

    /// Where rewriting knows too little: of quantifiers, and of assumptions on numbers that are no cases.
    fn by_arith(&mut self, cycle: &mut Cycle, view: &View) -> Option<Draft> {
        let others = &self.theory.other_assumptions;
        let store = &self.builder.store;
        let is_a_law_of_data = |&fact: &FactId| {
            let stated = self.sequent_of(fact);
            let sorts = store.sorts_in(stated.formulas().collect(), Vec::new());
            !has_quantifier(store, &stated) && sorts.into_iter().any(|sort| store.datatype_of(sort).is_some())
        };
        if others.iter().all(is_a_law_of_data) && !has_quantifier(store, &view.sequent()) {
            return None;
        }
        let others = others.iter().copied().map(Citation::from).collect_vec();
        self.close(&view.leaf.question.with(others.clone())).map(|_| cycle.leaf(view, others))
    }

    /// By a lemma that was guessed at this very goal. One that rewrites it has done so already.
    fn by_a_proved_guess(
        &mut self,
        cycle: &mut Cycle,
        goal: &Goal,
        view: &View,
        cited: &[Citation],
    ) -> Option<Draft> {
        let guesses = self.rewriting.guesses.get(&view.sequent()).cloned()?;
        let mut more = cited.to_vec();
        for guess in guesses.iter() {
            let Some(citation) = self.if_proved(guess) else { continue };
            let citations = guess.support.iter().copied().chain([citation]);
            if !guess.gives_the_goal() {
                more.extend(citations.filter(|own| !cited.contains(own)));
            } else if !self.rewriting.unconfirmed.contains(&view.leaf.question.with(citations.clone())) {
                return Some(cycle.leaf(view, citations));
            }
        }
        if more.len() == cited.len() {
            return None;
        }
        let view = self.view(cycle, goal, &more);
        deep(|| self.extend_from(cycle, goal, &view, &more, CONDITIONS_ONLY))
    }
}

fn grown(root: &Root, draft: Draft) -> Grown {
    let is_used = |&index: &usize| {
        root.links
            .iter()
            .flat_map(|link| link.relation.arcs())
            .any(|arc| arc.to as usize == index && arc.descends)
    };
    // The check looks for an arc between each two measures, so one that suffices stands alone.
    let all = root.variables.len()..root.positions.len();
    let needed = match all.clone().filter(is_used).find(|&index| falls_in_all(&root.links, index)) {
        Some(index) => vec![index],
        None => all.filter(is_used).collect(),
    };
    let measures = needed.into_iter().map(|index| root.positions[index]);
    Grown { draft, measures: measures.collect() }
}
