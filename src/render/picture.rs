//! A proof as a tree of text, with links from its leaves back into it.

use itertools::Itertools;

use super::clipped;
use crate::cyclic::{Cycle, CyclicProof, Inference};
use crate::kernel::Rule;
use crate::logic::print::Show;

/// The longest text that a picture shows for one sequent or formula.
pub(super) const LONGEST: usize = 160;

/// One place in the tree: a step, or a leaf that cites one.
#[derive(Clone, Debug, Default)]
pub(super) struct Item {
    pub(super) label: String,
    pub(super) sequent: String,
    /// Empty for a leaf that cites something.
    pub(super) rule: String,
    /// The substitution of the citation that leads here.
    pub(super) substitution: String,
    pub(super) children: Vec<usize>,
    /// For a bud, its companion.
    pub(super) companion: Option<usize>,
    /// For a bud or any other leaf that cites a step drawn elsewhere, that step.
    pub(super) repeats: Option<usize>,
    pub(super) group: Option<usize>,
    /// The variables whose traces pass it, and those that progress on the way to it.
    pub(super) traces: Vec<String>,
    pub(super) progress: Vec<String>,
    /// A wrong step, or a step of a cycle without progress.
    pub(super) is_at_fault: bool,
}

/// A component, or the scope of a companion label.
#[derive(Clone, Debug)]
pub(super) struct Group {
    /// Its variable and its induction formula.
    pub(super) caption: String,
    /// The companion whose arrow bears the caption.
    pub(super) anchor: Option<usize>,
}

/// One theorem. Parents come before their children, and each item without a parent starts a tree.
#[derive(Clone, Debug, Default)]
pub(crate) struct Picture {
    pub(super) title: String,
    pub(super) items: Vec<Item>,
    pub(super) roots: Vec<usize>,
    pub(super) groups: Vec<Group>,
    /// Definitions that the captions need, and what is wrong with a rejected proof.
    pub(super) notes: Vec<String>,
    pub(super) is_rejected: bool,
}

impl Item {
    /// Its one line in the tree.
    pub(super) fn text(&self) -> String {
        let name = format!("{}{}", self.label, self.substitution);
        format!(
            "{}{}{}",
            clipped(&name, LONGEST),
            if name.is_empty() { "" } else { ":  " },
            clipped(&self.sequent, LONGEST)
        )
    }
}

/// The item and the node that cite something, and the index of their edge.
type Citation = (usize, usize, usize);

/// What a stage says of each node of its proof.
pub(super) struct Annotated<'a> {
    pub(super) proof: &'a CyclicProof,
    pub(super) show: Show<'a>,
    /// Each node's item, without its place in the tree.
    pub(super) items: Vec<Item>,
    /// Whether an edge from the first node to the second lies on a cycle.
    pub(super) is_cyclic: &'a dyn Fn(usize, usize) -> bool,
    /// The variables that progress along the edge of this node and index.
    pub(super) progress: &'a dyn Fn(usize, usize) -> Vec<String>,
    pub(super) bad_cycle: Option<&'a Cycle>,
}

impl Annotated<'_> {
    /// Draws each node where a depth-first walk first meets it. Later citations become leaves.
    pub(super) fn into_picture(self) -> Picture {
        let (nodes, store) = (&self.proof.nodes, self.show.store);
        let (mut picture, mut drawn) = (Picture::default(), vec![None; nodes.len()]);
        let bad: crate::logic::Set<(usize, usize)> =
            self.bad_cycle.iter().flat_map(|cycle| cycle.0.iter().copied()).collect();
        let is_fact =
            |node: usize| node > 0 && matches!(nodes[node].inference, Inference::Rule(Rule::Cite(_)));
        for start in 0..nodes.len() {
            let mut pending: Vec<(usize, Option<Citation>)> = Vec::new();
            pending.extend((drawn[start].is_none() && !is_fact(start)).then_some((start, None)));
            while let Some((node, citation)) = pending.pop() {
                let (index, mut item) = (picture.items.len(), self.items[node].clone());
                if let Some((parent, from, edge)) = citation {
                    let pairs = store.pairs(nodes[from].edges[edge].substitution);
                    (item.substitution, item.progress) =
                        (self.show.substitution(pairs), (self.progress)(from, edge));
                    picture.items[parent].children.push(index);
                    if let Some(original) = drawn[node] {
                        (item.repeats, item.companion) =
                            (Some(original), (self.is_cyclic)(from, node).then_some(original));
                        item.is_at_fault = bad.contains(&(from, edge));
                        item.rule.clear();
                    }
                } else {
                    picture.roots.push(index);
                }
                if is_fact(node) {
                    item.rule.clear();
                } else if drawn[node].is_none() {
                    drawn[node] = Some(index);
                    item.is_at_fault |= (0..nodes[node].edges.len()).any(|edge| bad.contains(&(node, edge)));
                    pending.extend(
                        nodes[node]
                            .edges
                            .iter()
                            .enumerate()
                            .rev()
                            .map(|(edge, cited)| (cited.target(), Some((index, node, edge)))),
                    );
                }
                picture.items.push(item);
            }
        }
        picture
    }
}

impl Picture {
    /// The companions, in order, each with its buds.
    pub(super) fn companions(&self) -> Vec<(usize, Vec<usize>)> {
        let links = self.items.iter().enumerate().filter_map(|(bud, item)| Some((item.companion?, bud)));
        links.into_group_map().into_iter().sorted().collect()
    }

    /// Adds a group. Its caption goes to its first companion, or else to the first with a bud from it.
    pub(super) fn add_group(&mut self, caption: String) {
        let group = Some(self.groups.len());
        let companions = self.items.iter().filter_map(|item| item.companion);
        let own = companions.filter(|&companion| self.items[companion].group == group).min();
        let inner = || {
            self.items.iter().filter(|item| {
                item.children.iter().any(|&child| self.items[child].companion.is_some())
                    && item.group == group
            })
        };
        let anchor = own.or_else(|| {
            inner().flat_map(|item| &item.children).find_map(|&child| self.items[child].companion)
        });
        self.groups.push(Group { caption, anchor });
    }
}
