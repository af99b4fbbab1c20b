//! A goal as rewriting leaves it, with the induction hypotheses and the lemmas that bear on it.

use itertools::Itertools;

use super::blockers::Scheme;
use super::buds::{Cycle, Reach};
use super::calls::calls_in;
use super::draft::{Draft, Leaf};
use super::quantifiers::universal_part;
use super::rewriter::{Hypothesis, Origin, Rewriter};
use crate::logic::{Bindings, Formula, Sequent, Substitution};
use crate::search::goal::{Goal, Root, Split};
use crate::search::plan::{Citation, Question};
use crate::search::searcher::Searcher;
use crate::size_change::{Arc, Link};

const MOST_BUDS: usize = 8;

pub(super) struct View {
    pub(super) hypotheses: Vec<Hypothesis>,
    /// `true` if the goal is proved.
    pub(super) conclusion: Formula,
    /// All that it rests on, and the links of those buds.
    pub(super) leaf: Leaf,
    pub(super) links: Vec<Link>,
    /// What the focus of the goal still needs.
    pub(super) pending: Option<Split>,
    /// One that loses nothing, and of which there are only so many.
    pub(super) harmless: Option<Split>,
    /// Whether that split would take a choice apart that a lemma could keep.
    pub(super) has_a_choice: bool,
    pub(super) schemes: Vec<Scheme>,
    pub(super) has_given_up: bool,
}

impl Cycle {
    /// Closes a goal from all that its view rests on, and some more.
    pub(super) fn leaf(&mut self, view: &View, more: impl IntoIterator<Item = Citation>) -> Draft {
        self.root.links.extend(view.links.iter().cloned());
        Draft::Leaf(Leaf { question: view.leaf.question.with(more), descents: view.leaf.descents.clone() })
    }
}

impl View {
    pub(super) fn is_closed(&self) -> bool {
        self.conclusion == Formula::TRUE
    }

    pub(super) fn sequent(&self) -> Sequent {
        Sequent::new(self.hypotheses.iter().map(|own| own.formula), [self.conclusion])
    }
}

impl Searcher<'_> {
    /// `cited` are instances of lemmas that were found for this very goal.
    pub(super) fn view(&mut self, cycle: &Cycle, goal: &Goal, cited: &[Citation]) -> View {
        self.read_lemmas();
        let with_terms = self.cited.iter().filter(|own| own.substitution != Substitution::IDENTITY);
        let instances = with_terms.chain(cited).copied().collect_vec();
        let cited = [&self.cited[..], cited].concat();
        let mut rewriter = self.rewriter();
        if !rewriter.searcher.rewriting.unchecked.is_empty() {
            rewriter.stated = calls_in(rewriter.store(), goal.sequent.formulas());
        }
        let mut view = View {
            hypotheses: Vec::new(),
            conclusion: rewriter.store().disjunction(goal.sequent.right()),
            leaf: Leaf { question: Question::new(&goal.sequent, cited), descents: Vec::new() },
            links: Vec::new(),
            pending: None,
            harmless: None,
            has_a_choice: false,
            schemes: Vec::new(),
            has_given_up: false,
        };
        for &hypothesis in goal.sequent.left() {
            rewriter.assume(hypothesis, Origin::Goal);
        }
        for citation in instances {
            rewriter.assume_cited(citation);
        }
        rewriter.settle(&mut view);
        let focus = goal.focus.as_ref().map(|call| call.body(rewriter.store()));
        view.pending = focus.filter(|_| !view.is_closed()).and_then(|call| rewriter.split_for(call));
        if view.pending.is_none() {
            rewriter.assume_what_helps(cycle, goal, &mut view);
        }
        view.leaf.question = view.leaf.question.with(rewriter.used.iter().copied());
        view.has_given_up = rewriter.has_given_up();
        if !view.is_closed() {
            view.schemes = rewriter.schemes(view.conclusion);
            view.has_a_choice = view.harmless.is_some() && rewriter.has_a_choice(view.conclusion);
        }
        view.hypotheses = rewriter.hypotheses;
        view
    }
}

impl Rewriter<'_, '_> {
    fn settle(&mut self, view: &mut View) {
        let own_calls = self.met.len();
        self.interreduce();
        if !view.links.is_empty() {
            self.met.truncate(own_calls);
            self.normal_forms.clear();
        }
        view.conclusion = if self.is_contradictory { Formula::TRUE } else { self.formula(view.conclusion) };
    }

    fn harmless_split(&mut self, view: &View) -> Option<Split> {
        let claim = universal_part(self.store(), view.conclusion).map(Split::Claim);
        let condition = claim.or_else(|| self.open_condition(view.conclusion).map(Split::Condition));
        condition.or_else(|| self.open_constructor(view.conclusion))
    }

    /// The likely induction hypotheses first. The others, and the lemmas that do not rewrite, wait for a leaf.
    fn assume_what_helps(&mut self, cycle: &Cycle, goal: &Goal, view: &mut View) {
        let mut tried = Vec::new();
        for reach in [Reach::Likely, Reach::Likely, Reach::All] {
            if !view.is_closed()
                && !goal.path.is_empty()
                && self.assume_buds(cycle, goal, reach, view, &mut tried)
            {
                self.settle(view);
            }
            view.harmless = if view.is_closed() { None } else { self.harmless_split(view) };
            // A lemma on a choice is guessed before the split, and needs them all.
            if view.is_closed() || view.harmless.is_some() && !self.has_a_choice(view.conclusion) {
                return;
            }
            if self.assume_instances(view.conclusion) | self.assume_universals(view.conclusion) {
                self.settle(view);
            }
        }
        view.harmless = if view.is_closed() { None } else { self.harmless_split(view) };
    }

    /// Returns whether that is news.
    fn assume_buds(
        &mut self,
        cycle: &Cycle,
        goal: &Goal,
        reach: Reach,
        view: &mut View,
        tried: &mut Vec<Bindings>,
    ) -> bool {
        let root = &cycle.root;
        let count = view.links.len();
        let instances = self.instances_of(cycle, goal, reach);
        let own_calls = self.met.len();
        for bindings in instances {
            if view.links.len() >= MOST_BUDS || self.is_contradictory || tried.contains(&bindings) {
                continue;
            }
            tried.push(bindings.clone());
            let Some(bud) =
                self.buds.get(&bindings).cloned().unwrap_or_else(|| self.bud(root, goal, bindings))
            else {
                continue;
            };
            view.links.push(bud.link);
            let instance = self.store().substitute_sequent(&root.sequent, &bud.bindings);
            let whole = self.searcher.builder.as_formula(instance.left(), instance.right());
            if self.searcher.still_ends(root, &view.links) && self.assume(whole, Origin::Bud) {
                view.leaf.question.buds.push((self.store().substitution(&bud.bindings), instance));
                view.leaf.descents.push(bud.descents);
            } else {
                view.links.pop();
            }
        }
        // The calls of one hypothesis are no reason for another.
        self.met.truncate(own_calls);
        view.links.len() > count
    }
}

impl Searcher<'_> {
    /// Most often all buds fall at one position, and then no graph is needed.
    fn still_ends(&mut self, root: &Root, more: &[Link]) -> bool {
        let falls = |position: usize| falls_in_all(&root.links, position) && falls_in_all(more, position);
        (0..root.positions.len() + root.atoms.len()).any(falls) || self.ends(root, more)
    }
}

pub(super) fn falls_in_all(links: &[Link], position: usize) -> bool {
    let falls = Arc { from: position as u32, to: position as u32, descends: true };
    links.iter().all(|link| link.relation.arcs().contains(&falls))
}
