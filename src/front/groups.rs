//! The order in which theorems are checked. Those that cite each other are one group, with one list of steps.

use itertools::Itertools;

use super::document::{Item, StatedStep, Target};
use crate::logic::{Logic, Name};
use crate::size_change::strongly_connected;
use crate::support::{Map, Set, reachable};

/// An assumption or a theorem.
pub(crate) struct Member {
    /// Its steps have gone to the group.
    pub(crate) item: Item,
    /// Its place among the items of the document.
    pub(crate) position: usize,
    /// The index of its first step in the group.
    pub(crate) root: usize,
}

/// An assumption is alone in its group, and has no steps.
pub(crate) struct Group {
    pub(crate) members: Vec<Member>,
    pub(crate) steps: Vec<StatedStep>,
}

impl Group {
    /// The logic that all its theorems allow.
    pub(crate) fn logic(&self) -> Logic {
        let is_classical = self.members.iter().all(|member| member.item.logic == Logic::Classical);
        if is_classical { Logic::Classical } else { Logic::Intuitionistic }
    }

    /// The index of the member that a step belongs to.
    pub(crate) fn owner(&self, step: usize) -> usize {
        self.members.partition_point(|member| member.root <= step) - 1
    }
}

/// Which items of a document cite which, by their places. An item may cite any before it, and any of its own file.
pub(crate) struct Citations {
    places: Map<Name, usize>,
    cited: Vec<Vec<usize>>,
    citers: Vec<Vec<usize>>,
    has_later: bool,
}

impl Citations {
    pub(crate) fn of(items: &[Item]) -> Citations {
        let places: Map<Name, usize> = items.iter().map(|item| item.name).zip(0..).collect();
        let mut cited = vec![Vec::new(); items.len()];
        let mut citers = vec![Vec::new(); items.len()];
        let mut has_later = false;
        for (place, item) in items.iter().enumerate() {
            for &other in item.cited_facts().iter().filter_map(|name| places.get(name)) {
                if other < place || items[other].file == item.file {
                    cited[place].push(other);
                    citers[other].push(place);
                    has_later |= other > place;
                }
            }
        }
        Citations { places, cited, citers, has_later }
    }

    pub(crate) fn place_of(&self, name: Name) -> Option<usize> {
        self.places.get(&name).copied()
    }

    /// Some items, and all that they rest on.
    pub(crate) fn needed_for(&self, wanted: impl IntoIterator<Item = usize>) -> Set<usize> {
        Set::from_iter(reachable(wanted, |place| self.cited[place].iter().copied()))
    }

    /// Some items, and all that rest on them.
    pub(crate) fn resting_on(&self, bases: impl IntoIterator<Item = usize>) -> Set<usize> {
        Set::from_iter(reachable(bases, |place| self.citers[place].iter().copied()))
    }

    /// At least those before an item that rest on it.
    pub(crate) fn earlier_resting_on(&self, base: usize) -> Set<usize> {
        self.resting_on(self.has_later.then_some(base))
    }
}

/// In the order of the source, but a theorem waits for all that it cites. So assumptions keep their order.
pub(crate) fn groups(items: Vec<Item>) -> impl Iterator<Item = Group> {
    let citations = Citations::of(&items).cited;
    let edges =
        citations.iter().enumerate().flat_map(|(from, cited)| cited.iter().map(move |&to| (from, to)));
    let mut ready_at: Vec<usize> = (0..items.len()).collect();
    let mut parts: Vec<Vec<usize>> = Vec::new();
    for part in strongly_connected(items.len(), edges).iter() {
        let awaited = part.iter().flat_map(|&member| &citations[member]).chain(part);
        let last = awaited.map(|&position| ready_at[position]).max().unwrap_or(0);
        for &member in part {
            ready_at[member] = last;
        }
        parts.push(part.iter().copied().sorted().collect());
    }
    parts.sort_by_key(|part| ready_at[part[0]]);
    let mut items: Vec<Option<Item>> = items.into_iter().map(Some).collect();
    parts.into_iter().map(move |part| {
        merged(part.into_iter().filter_map(|position| Some((position, items[position].take()?))))
    })
}

fn merged(items: impl Iterator<Item = (usize, Item)>) -> Group {
    let mut members = Vec::new();
    let mut steps: Vec<StatedStep> = Vec::new();
    for (position, mut item) in items {
        let root = steps.len();
        let own = std::mem::take(&mut item.steps);
        members.push(Member { item, position, root });
        if root == 0 {
            steps = own;
            continue;
        }
        steps.extend(own);
        for citation in steps[root..].iter_mut().flat_map(|step| &mut step.citations) {
            if let Target::Step(index) = &mut citation.target {
                *index += root as u32;
            }
        }
    }
    let roots: Map<Name, usize> = members.iter().map(|member| (member.item.name, member.root)).collect();
    for citation in steps.iter_mut().flat_map(|step| &mut step.citations) {
        if let Target::Outside(name) = citation.target
            && let Some(&root) = roots.get(&name)
        {
            citation.target = Target::Step(root as u32);
        }
    }
    Group { members, steps }
}
