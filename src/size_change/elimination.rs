//! Decides the size-change condition by eliminating nodes.
//!
//! A path is summed up by a relation between positions. Removing a node composes the paths through
//! it, so only the loops at each node are ever closed under composition, not all pairs of nodes.
//! Of two parallel paths the one with more arcs is dropped: whatever it breaks, the other does too.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::SizeChangeGraph;
use super::relation::Relation;
use crate::limits::{Budget, Exhausted};

/// The links that a path takes.
#[derive(Clone, Copy)]
enum Route {
    Link(usize),
    /// The index of two shorter routes.
    Joined(usize),
}

#[derive(Clone)]
struct Path {
    relation: Relation,
    route: Route,
}

enum Stop {
    BadLoop(Route),
    Exhausted(Exhausted),
}

impl From<Exhausted> for Stop {
    fn from(exhausted: Exhausted) -> Stop {
        Stop::Exhausted(exhausted)
    }
}

struct Elimination<'e> {
    graph: &'e SizeChangeGraph,
    outgoing: Vec<FxHashMap<usize, Vec<Path>>>,
    incoming: Vec<FxHashSet<usize>>,
    joins: Vec<[Route; 2]>,
    budget: &'e mut Budget,
}

/// The links of a cycle on which no trace progresses, if there is one.
pub(super) fn bad_cycle(
    graph: &SizeChangeGraph,
    budget: &mut Budget,
) -> Result<Option<Vec<usize>>, Exhausted> {
    let size = graph.widths.len();
    let mut elimination = Elimination {
        graph,
        outgoing: vec![FxHashMap::default(); size],
        incoming: vec![FxHashSet::default(); size],
        joins: Vec::new(),
        budget,
    };
    match elimination.run() {
        Ok(()) => Ok(None),
        Err(Stop::Exhausted(exhausted)) => Err(exhausted),
        Err(Stop::BadLoop(route)) => elimination.links_of(route).map(Some),
    }
}

impl Elimination<'_> {
    fn run(&mut self) -> Result<(), Stop> {
        for (index, link) in self.graph.links.iter().enumerate() {
            self.insert(
                link.from,
                link.to,
                Path { relation: link.relation.clone(), route: Route::Link(index) },
            )?;
        }
        let nodes = 0..self.graph.widths.len();
        let mut cheapest_first: BinaryHeap<_> = nodes.map(|node| Reverse((self.cost(node), node))).collect();
        while let Some(Reverse((cost, node))) = cheapest_first.pop() {
            if self.cost(node) > cost {
                cheapest_first.push(Reverse((self.cost(node), node)));
            } else {
                self.close_loops(node)?;
                self.bypass(node)?;
            }
        }
        Ok(())
    }

    fn cost(&self, node: usize) -> usize {
        self.incoming[node].len() * self.outgoing[node].len()
    }

    /// Returns whether the path is new.
    fn insert(&mut self, from: usize, to: usize, path: Path) -> Result<bool, Stop> {
        let known = self.outgoing[from].entry(to).or_default();
        self.budget.spend(1 + known.len() / 16)?;
        if known.iter().any(|other| other.relation.is_weaker_than(&path.relation)) {
            return Ok(false);
        }
        if from == to && !path.relation.descends_forever(self.graph.widths[from]) {
            return Err(Stop::BadLoop(path.route));
        }
        known.retain(|other| !path.relation.is_weaker_than(&other.relation));
        known.push(path);
        self.incoming[to].insert(from);
        Ok(true)
    }

    fn join(&mut self, first: &Path, second: &Path) -> Result<Path, Exhausted> {
        let relation = first.relation.then(&second.relation, self.budget)?;
        self.joins.push([first.route, second.route]);
        Ok(Path { relation, route: Route::Joined(self.joins.len() - 1) })
    }

    fn close_loops(&mut self, node: usize) -> Result<(), Stop> {
        let generators = self.outgoing[node].get(&node).cloned().unwrap_or_default();
        let mut pending = VecDeque::from(generators.clone());
        while let Some(path) = pending.pop_front() {
            for generator in &generators {
                let longer = self.join(&path, generator)?;
                if self.insert(node, node, longer.clone())? {
                    pending.push_back(longer);
                }
            }
        }
        Ok(())
    }

    /// Joins each way into the node, with or without one of its loops, to each way out.
    fn bypass(&mut self, node: usize) -> Result<(), Stop> {
        let mut exits = std::mem::take(&mut self.outgoing[node]);
        let loops = exits.remove(&node).unwrap_or_default();
        for &to in exits.keys() {
            self.incoming[to].remove(&node);
        }
        for from in std::mem::take(&mut self.incoming[node]) {
            let mut entries = self.outgoing[from].remove(&node).unwrap_or_default();
            for index in 0..entries.len() {
                for turn in &loops {
                    entries.push(self.join(&entries[index], turn)?);
                }
            }
            for (&to, paths) in &exits {
                for (entry, exit) in itertools::iproduct!(&entries, paths) {
                    let through = self.join(entry, exit)?;
                    self.insert(from, to, through)?;
                }
            }
        }
        Ok(())
    }

    fn links_of(&mut self, route: Route) -> Result<Vec<usize>, Exhausted> {
        let mut links = Vec::new();
        let mut pending = vec![route];
        while let Some(route) = pending.pop() {
            self.budget.spend(1)?;
            match route {
                Route::Link(link) => links.push(link),
                Route::Joined(join) => pending.extend(self.joins[join].iter().rev()),
            }
        }
        Ok(links)
    }
}
