//! A proof as a tree of text, with links from its leaves back into it.

use itertools::Itertools;

use super::style::{FAULT, colours};
use crate::diagnostic::clipped;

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
    /// For a bud, what its arrow says.
    pub(super) falls: String,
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
    /// The outline and the filling of its box, if it has one.
    pub(super) fn shades(&self) -> Option<[&'static str; 2]> {
        if self.is_at_fault { Some(FAULT) } else { self.group.map(|group| ["none", colours(group)[1]]) }
    }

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
