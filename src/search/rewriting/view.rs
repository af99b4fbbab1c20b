//! A goal as rewriting leaves it, with the induction hypotheses and the lemmas that bear on it.

use itertools::Itertools;

use super::blockers::Scheme;
use super::calls::calls_in;
use super::draft::{Draft, Leaf};
use super::rewriter::{Hypothesis, Origin, Rewriter};
use crate::logic::{Bindings, Body, Formula, Sequent, Substitution};
use crate::search::goal::{Goal, Root, Split};
use crate::search::plan::{Citation, Question};
use crate::search::searcher::Searcher;
use crate::size_change::{Arc, Link};

const MOST_BUDS: usize = 8;
/// An induction hypothesis or a lemma brings calls at which another may apply.
const ROUNDS: usize = 2;

/// A root, and the calls by which its instances are found.
pub(super) struct Cycle {
    pub(super) root: Root,
    pub(super) patterns: Vec<Body>,
}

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
        let mut tried = Vec::new();
        for _ in 0..ROUNDS {
            if !view.is_closed() && !goal.path.is_empty() && rewriter.assume_buds(cycle, goal, &mut view, &mut tried) {
                rewriter.settle(&mut view);
            }
            if !view.is_closed() && rewriter.assume_instances(view.conclusion) {
                rewriter.settle(&mut view);
            }
        }
        view.leaf.question = view.leaf.question.with(rewriter.used.iter().copied());
        view.has_given_up = rewriter.has_given_up();
        if !view.is_closed() {
            view.harmless = rewriter.open_condition(view.conclusion).map(Split::Condition);
            view.harmless = view.harmless.or_else(|| rewriter.open_constructor(view.conclusion));
            view.schemes = rewriter.schemes(view.conclusion);
            let focus = goal.focus.as_ref().map(|call| call.body(rewriter.store()));
            view.pending = focus.and_then(|call| rewriter.split_for(call));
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

    /// Returns whether that is news.
    fn assume_buds(&mut self, cycle: &Cycle, goal: &Goal, view: &mut View, tried: &mut Vec<Bindings>) -> bool {
        let root = &cycle.root;
        let count = view.links.len();
        let buds = self.buds(root, &cycle.patterns, goal);
        let own_calls = self.met.len();
        for bud in buds {
            if view.links.len() >= MOST_BUDS || self.is_contradictory || tried.contains(&bud.bindings) {
                continue;
            }
            tried.push(bud.bindings.clone());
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
        let falls_in_all = |position: u32| {
            let falls = Arc { from: position, to: position, descends: true };
            root.links.iter().chain(more).all(|link| link.relation.arcs().contains(&falls))
        };
        (0..(root.positions.len() + root.atoms.len()) as u32).any(falls_in_all) || self.ends(root, more)
    }
}
