//! The general trace condition on a bare graph, decided by eliminating nodes.
//!
//! A path is summed up by a relation between positions. Removing a node composes the paths through
//! it, so only the loops at each node are ever closed under composition, not all pairs of nodes.
//! Of two parallel paths the one with more arcs is dropped: whatever it breaks, the other does too.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use smallvec::SmallVec;

use super::part_numbers;
use crate::limits::{Budget, Exhausted};
use crate::logic::{Map, Set};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Arc {
    pub(crate) from: u32,
    pub(crate) to: u32,
    pub(crate) descends: bool,
}

/// Sorted, with one arc at most between two positions.
type Relation = SmallVec<[Arc; 8]>;

fn normalise(mut arcs: Relation) -> Relation {
    arcs.sort_unstable_by_key(|arc| (arc.from, arc.to, !arc.descends));
    arcs.dedup_by_key(|arc| (arc.from, arc.to));
    arcs
}

#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) arcs: Relation,
}

impl Link {
    pub(crate) fn new(from: usize, to: usize, arcs: impl IntoIterator<Item = Arc>) -> Link {
        Link { from, to, arcs: normalise(arcs.into_iter().collect()) }
    }
}

/// Nodes, each with a number of positions, and links between them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Skeleton {
    pub(crate) widths: Vec<usize>,
    pub(crate) links: Vec<Link>,
}

/// Which of some arcs lie on a cycle that descends.
fn on_descending_cycle(size: usize, arcs: &[(usize, usize, bool)]) -> Vec<bool> {
    let part = part_numbers(size, arcs.iter().map(|arc| (arc.0, arc.1)));
    let descending: Set<usize> =
        arcs.iter().filter(|arc| arc.2 && part[arc.0] == part[arc.1]).map(|arc| part[arc.0]).collect();
    arcs.iter().map(|arc| part[arc.0] == part[arc.1] && descending.contains(&part[arc.0])).collect()
}

/// Whether going round a loop forever has a trace that descends infinitely often.
fn descends_forever(width: usize, relation: &Relation) -> bool {
    if relation.iter().any(|arc| arc.descends && arc.from == arc.to) {
        return true;
    }
    if !relation.iter().any(|arc| arc.descends) {
        return false;
    }
    let arcs: Vec<_> =
        relation.iter().map(|arc| (arc.from as usize, arc.to as usize, arc.descends)).collect();
    on_descending_cycle(width, &arcs).contains(&true)
}

impl Skeleton {
    /// Drops the arcs that no progressing trace can take infinitely often.
    pub(crate) fn prune(&mut self) {
        let mut size = 0;
        let offsets: Vec<usize> = self.widths.iter().map(|width| (size, size += width).0).collect();
        let arcs = self.links.iter().flat_map(|link| {
            let (from, to) = (offsets[link.from], offsets[link.to]);
            link.arcs.iter().map(move |arc| (from + arc.from as usize, to + arc.to as usize, arc.descends))
        });
        let mut keep = on_descending_cycle(size, &arcs.collect::<Vec<_>>()).into_iter();
        self.links.iter_mut().for_each(|link| link.arcs.retain(|_| keep.next() == Some(true)));
    }

    /// A cycle of links on which no trace progresses, if there is one. It starts at its least node.
    pub(crate) fn bad_cycle(&self, budget: &mut Budget) -> Result<Option<Vec<usize>>, Exhausted> {
        let size = self.widths.len();
        let mut search = Elimination {
            widths: &self.widths,
            outgoing: vec![Map::default(); size],
            incoming: vec![Set::default(); size],
            joins: Vec::new(),
            first_join: self.links.len(),
            budget,
        };
        let route = match search.run(&self.links) {
            Ok(()) => return Ok(None),
            Err(Stop::Exhausted(exhausted)) => return Err(exhausted),
            Err(Stop::Found(route)) => route,
        };
        let (mut cycle, mut pending) = (Vec::new(), vec![route]);
        while let Some(route) = pending.pop() {
            search.budget.spend(1)?;
            match route.checked_sub(search.first_join) {
                Some(join) => pending.extend([search.joins[join].1, search.joins[join].0]),
                None => cycle.push(route),
            }
        }
        let first = (0..cycle.len()).min_by_key(|&index| self.links[cycle[index]].from).unwrap_or(0);
        cycle.rotate_left(first);
        Ok(Some(cycle))
    }
}

#[derive(Clone)]
struct Path {
    relation: Relation,
    /// A link, or from `first_join` on an entry of `joins`.
    route: usize,
}

enum Stop {
    Found(usize),
    Exhausted(Exhausted),
}

struct Elimination<'s> {
    widths: &'s [usize],
    outgoing: Vec<Map<usize, Vec<Path>>>,
    incoming: Vec<Set<usize>>,
    joins: Vec<(usize, usize)>,
    first_join: usize,
    budget: &'s mut Budget,
}

fn is_weaker(weak: &Relation, strong: &Relation) -> bool {
    let mut others = strong.iter();
    weak.len() <= strong.len()
        && weak.iter().all(|arc| {
            let next = others.find(|other| (other.from, other.to) >= (arc.from, arc.to));
            next.is_some_and(|other| {
                (other.from, other.to) == (arc.from, arc.to) && other.descends >= arc.descends
            })
        })
}

impl Elimination<'_> {
    fn run(&mut self, links: &[Link]) -> Result<(), Stop> {
        for (route, link) in links.iter().enumerate() {
            self.insert(link.from, link.to, Path { relation: link.arcs.clone(), route })?;
        }
        let mut queue: BinaryHeap<_> =
            (0..self.widths.len()).map(|node| Reverse((self.cost(node), node))).collect();
        while let Some(Reverse((cost, node))) = queue.pop() {
            if self.cost(node) > cost {
                queue.push(Reverse((self.cost(node), node)));
            } else {
                self.eliminate(node)?;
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
        self.budget.spend(1 + known.len() / 16).map_err(Stop::Exhausted)?;
        if known.iter().any(|other| is_weaker(&other.relation, &path.relation)) {
            return Ok(false);
        }
        if from == to && !descends_forever(self.widths[from], &path.relation) {
            return Err(Stop::Found(path.route));
        }
        known.retain(|other| !is_weaker(&path.relation, &other.relation));
        known.push(path);
        self.incoming[to].insert(from);
        Ok(true)
    }

    fn compose(&mut self, first: &Path, second: &Path) -> Result<Path, Stop> {
        let mut arcs = Relation::new();
        for arc in &first.relation {
            let onward = second.relation[second.relation.partition_point(|next| next.from < arc.to)..].iter();
            let before = arcs.len();
            arcs.extend(onward.take_while(|next| next.from == arc.to).map(|next| Arc {
                from: arc.from,
                to: next.to,
                descends: arc.descends || next.descends,
            }));
            self.budget.spend((arcs.len() - before) / 8).map_err(Stop::Exhausted)?;
        }
        self.budget.spend(first.relation.len() / 8).map_err(Stop::Exhausted)?;
        self.joins.push((first.route, second.route));
        Ok(Path { relation: normalise(arcs), route: self.first_join + self.joins.len() - 1 })
    }

    fn eliminate(&mut self, node: usize) -> Result<(), Stop> {
        let generators = self.outgoing[node].get(&node).cloned().unwrap_or_default();
        let mut pending = std::collections::VecDeque::from(generators.clone());
        while let Some(path) = pending.pop_front() {
            for generator in &generators {
                let longer = self.compose(&path, generator)?;
                if self.insert(node, node, longer.clone())? {
                    pending.push_back(longer);
                }
            }
        }
        let mut exits = std::mem::take(&mut self.outgoing[node]);
        let loops = exits.remove(&node).unwrap_or_default();
        exits.keys().for_each(|&to| _ = self.incoming[to].remove(&node));
        for from in std::mem::take(&mut self.incoming[node]) {
            let mut entries = self.outgoing[from].remove(&node).unwrap_or_default();
            for index in 0..entries.len() {
                for turn in &loops {
                    entries.push(self.compose(&entries[index], turn)?);
                }
            }
            for (&to, paths) in &exits {
                for (entry, exit) in itertools::iproduct!(&entries, paths) {
                    let through = self.compose(entry, exit)?;
                    self.insert(from, to, through)?;
                }
            }
        }
        Ok(())
    }
}
