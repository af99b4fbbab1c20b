//! The trace condition while a proof grows. Every bud goes back to the root, so the graph has one node.

use itertools::Itertools;

use super::goal::{Goal, Root};
use super::plan::Question;
use super::searcher::Searcher;
use super::terms::Call;
use crate::logic::{Bindings, Formula, Sequent, Term};
use crate::prover::Point;
use crate::size_change::{Arc, Link, SizeChangeGraph};

impl Searcher<'_> {
    pub(super) fn ends(&mut self, root: &Root, more: &[Link]) -> bool {
        let graph = SizeChangeGraph {
            widths: vec![root.positions.len() + root.atoms.len()],
            links: [&root.links[..], more].concat(),
        };
        let mut budget = self.task.budgets.for_traces().fraction(100);
        let before = budget.left();
        let verdict = graph.bad_cycle(&mut budget);
        self.spent += before - budget.left();
        matches!(verdict, Ok(None))
    }

    /// The arcs of a bud, if it keeps the condition along with those that the proof has already.
    pub(super) fn link(&mut self, root: &Root, goal: &Goal, bud: &Bindings) -> Option<Link> {
        let images = root
            .positions
            .iter()
            .map(|&position| self.builder.store.substitute_term(position, bud))
            .collect_vec();
        let mut arcs = self.plain_arcs(root, goal, bud, &images);
        let plain = Link::new(0, 0, arcs.clone());
        if self.ends(root, std::slice::from_ref(&plain)) {
            return Some(plain);
        }
        let store = &self.builder.store;
        let has_operator =
            store.subterms(images.iter().copied()).into_iter().any(|term| store.operation_of(term).is_some());
        if !has_operator && goal.sequent.left().is_empty() {
            return None;
        }
        let likely = self.likely_arcs(goal, &images, &arcs);
        if !self.ends(root, &[Link::new(0, 0, likely.iter().map(|(arc, _)| *arc).chain(arcs.clone()))]) {
            return None;
        }
        for (arc, inequality) in likely {
            let is_known = arcs.iter().any(|own| own.descends && (own.from, own.to) == (arc.from, arc.to));
            let claim = Sequent::new(goal.sequent.left().iter().copied(), [inequality]);
            if !is_known && self.close(&Question::new(&claim, Vec::new())).is_some() {
                arcs.push(arc);
            }
        }
        let proved = Link::new(0, 0, arcs);
        self.ends(root, std::slice::from_ref(&proved)).then_some(proved)
    }

    fn plain_arcs(&mut self, root: &Root, goal: &Goal, bud: &Bindings, images: &[Term]) -> Vec<Arc> {
        let mut simplifier = self.simplifier(&goal.sequent).without_unfolding();
        let mut arcs = Vec::new();
        for ((from, &position), (to, &image)) in
            itertools::iproduct!((0..).zip(&goal.positions), (0..).zip(images).collect_vec())
        {
            let gap = simplifier.difference(position, image);
            if gap.is_positive() {
                arcs.push(Arc { from, to, descends: !gap.constant_part().is_zero() });
            }
        }
        let mut normal = |atom: Formula, pairs: &[_]| {
            let call = Call::of_atom(simplifier.store(), atom)?.substituted(simplifier.store(), pairs);
            Some(simplifier.normal_call(&call))
        };
        for (height, (to, &atom)) in itertools::iproduct!(&goal.heights, root.atoms.iter().enumerate()) {
            if normal(height.atom, &[]) == normal(atom, bud) {
                let [from, to] = [height.origin, to].map(|index| (root.positions.len() + index) as u32);
                arcs.push(Arc { from, to, descends: height.is_lower });
            }
        }
        arcs
    }

    /// Those that hold at the points where the hypotheses do, each with its inequality, the strict one first.
    fn likely_arcs(&mut self, goal: &Goal, images: &[Term], known: &[Arc]) -> Vec<(Arc, Formula)> {
        let models: Vec<Point> = self.models(&goal.sequent);
        let mut likely = Vec::new();
        for ((from, &position), (to, &image)) in
            itertools::iproduct!((0..).zip(&goal.positions), (0..).zip(images).collect_vec())
        {
            let store = &mut self.builder.store;
            let has_operator =
                store.subterms([position, image]).into_iter().any(|term| store.operation_of(term).is_some());
            for (descends, inequality) in
                [(true, store.less(image, position)), (false, store.at_most(image, position))]
            {
                let is_new =
                    !known.iter().any(|own| (own.from, own.to) == (from, to) && (own.descends || !descends));
                let is_likely = (has_operator || !models.is_empty())
                    && models.iter().all(|point| self.truth(inequality, point) == Some(true));
                if is_new && is_likely {
                    likely.push((Arc { from, to, descends }, inequality));
                }
            }
        }
        likely
    }
}
