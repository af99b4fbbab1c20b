//! The Safra trees that each node is reached with, and the ghosts of those that are needed.
//!
//! In each cyclic part of that graph, some node of the trees keeps its place and falls. It needs a ghost there.
//! Without the transitions on which it falls, the same goes for what is left.

use itertools::Itertools;

use super::safra::{Origin, SafraTree};
use crate::limits::{Budget, Exhausted};
use crate::size_change::{SizeChangeGraph, cyclic_parts};
use crate::support::OrderedSet;

pub(super) struct Transition {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) link: usize,
    origins: Vec<Origin>,
    /// The ghosts that go on along it. Any other that its end needs starts anew.
    pub(super) kept: Vec<usize>,
    /// The one of those that falls.
    pub(super) falling: Option<usize>,
}

pub(super) struct Runs {
    /// Nodes of the graph with a tree. The entries come first, with empty ones.
    pub(super) states: OrderedSet<(usize, SafraTree)>,
    pub(super) transitions: Vec<Transition>,
    /// For each state, the nodes of its tree that need a ghost.
    pub(super) ghosts: Vec<Vec<usize>>,
}

impl Runs {
    pub(super) fn of(
        graph: &SizeChangeGraph,
        entries: &[usize],
        budget: &mut Budget,
    ) -> Result<Runs, Exhausted> {
        let mut leaving = vec![Vec::new(); graph.widths.len()];
        for (index, link) in graph.links.iter().enumerate() {
            leaving[link.from].push(index);
        }
        let mut states: OrderedSet<_> = entries.iter().map(|&entry| (entry, SafraTree::default())).collect();
        let mut transitions = Vec::new();
        let mut from = 0;
        while let Some((node, tree)) = states.get_index(from).cloned() {
            for &link in &leaving[node] {
                let arcs = graph.links[link].relation.arcs();
                budget.spend(10 + arcs.len() * tree.0.len())?;
                let (next, origins) = tree.advance(arcs);
                let (to, _) = states.insert_full((graph.links[link].to, next));
                transitions.push(Transition { from, to, link, origins, kept: Vec::new(), falling: None });
            }
            from += 1;
        }
        let mut runs = Runs { ghosts: vec![Vec::new(); states.len()], states, transitions };
        runs.choose_ghosts();
        Ok(runs)
    }

    fn parts(&self, some: &[usize]) -> Vec<Vec<usize>> {
        cyclic_parts(some, |index| (self.transitions[index].from, self.transitions[index].to))
    }

    fn choose_ghosts(&mut self) {
        let mut pending = self.parts(&(0..self.transitions.len()).collect_vec());
        while let Some(mut part) = pending.pop() {
            // Without one, the result fails the fixed check, and that is reported.
            let Some(ghost) = self.ghost_for(&part) else { continue };
            for &index in &part {
                let transition = &mut self.transitions[index];
                transition.kept.push(ghost);
                transition.falling = (transition.origins[ghost] == Origin::Fallen(ghost)).then_some(ghost);
                if !self.ghosts[transition.to].contains(&ghost) {
                    self.ghosts[transition.to].push(ghost);
                }
            }
            part.retain(|&index| self.transitions[index].falling.is_none());
            pending.extend(self.parts(&part));
        }
    }

    /// The oldest node that keeps its place on all of some transitions, and falls on one.
    fn ghost_for(&self, part: &[usize]) -> Option<usize> {
        let origins =
            |ghost: usize| part.iter().map(move |&index| self.transitions[index].origins.get(ghost).copied());
        let stays = |&ghost: &usize| {
            origins(ghost)
                .all(|origin| origin == Some(Origin::Kept(ghost)) || origin == Some(Origin::Fallen(ghost)))
        };
        (0..).take_while(stays).find(|&ghost| origins(ghost).contains(&Some(Origin::Fallen(ghost))))
    }
}
