//! Terms by their head and the classes of their operands.

use std::hash::Hash;

use smallvec::SmallVec;

use crate::logic::Head;
use crate::support::Map;

#[derive(Clone, Debug)]
pub(crate) struct Signatures<Class, Node>(Map<(Head, SmallVec<[Class; 2]>), Node>);

impl<Class, Node> Default for Signatures<Class, Node> {
    fn default() -> Self {
        Signatures(Map::default())
    }
}

impl<Class: Eq + Hash, Node: Copy> Signatures<Class, Node> {
    /// The first node that has been entered with this signature.
    pub(crate) fn find(&self, head: Head, classes: impl IntoIterator<Item = Class>) -> Option<Node> {
        self.0.get(&(head, classes.into_iter().collect())).copied()
    }

    /// Returns the first node that is congruent to this one, which may be itself.
    pub(crate) fn enter(&mut self, node: Node, head: Head, classes: impl IntoIterator<Item = Class>) -> Node {
        *self.0.entry((head, classes.into_iter().collect())).or_insert(node)
    }
}
