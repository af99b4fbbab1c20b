//! Safra trees over the positions of a sequent, which follow all general traces at once.

use crate::size_change::Arc;

/// A node below the root. It stands for a ghost variable that bounds its positions.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Ghost {
    /// `None` for a child of the root, which holds every position.
    pub(super) parent: Option<usize>,
    /// Sorted.
    pub(super) positions: Vec<u32>,
}

/// Its nodes are numbered by age, the oldest first.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct SafraTree(pub(super) Vec<Ghost>);

/// Where a node of the next tree comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    Kept(usize),
    /// Its children covered it, so its ghost falls: this is the progress.
    Fallen(usize),
    /// A new child, with the positions that just progressed.
    Born,
}

impl SafraTree {
    /// Whether a child of the node holds the position, which is then strictly below the ghost.
    pub(super) fn is_strictly_below(&self, position: u32, node: usize) -> bool {
        self.0
            .iter()
            .any(|child| child.parent == Some(node) && child.positions.binary_search(&position).is_ok())
    }

    pub(super) fn advance(&self, arcs: &[Arc]) -> (SafraTree, Vec<Origin>) {
        let image = |node: Option<usize>, must_descend: bool| {
            let holds =
                |arc: &&Arc| node.is_none_or(|node| self.0[node].positions.binary_search(&arc.from).is_ok());
            let mut positions: Vec<u32> = arcs
                .iter()
                .filter(holds)
                .filter(|arc| arc.descends || !must_descend)
                .map(|arc| arc.to)
                .collect();
            positions.sort_unstable();
            positions.dedup();
            positions
        };
        let old =
            (0..self.0.len()).map(|node| (Origin::Kept(node), self.0[node].parent, image(Some(node), false)));
        let parents = [None].into_iter().chain((0..self.0.len()).map(Some));
        let mut nodes: Vec<(Origin, Option<usize>, Vec<u32>)> =
            old.chain(parents.map(|parent| (Origin::Born, parent, image(parent, true)))).collect();

        // Each position stays only in the oldest sibling that has it.
        let mut unclaimed_at_root = image(None, false);
        let mut unclaimed: Vec<Vec<u32>> = Vec::new();
        for (_, parent, positions) in &mut nodes {
            let pool = parent.map_or(&mut unclaimed_at_root, |parent| &mut unclaimed[parent]);
            positions.retain(|position| pool.binary_search(position).is_ok());
            pool.retain(|position| positions.binary_search(position).is_err());
            unclaimed.push(positions.clone());
        }

        // The number of each node that may keep its children.
        let mut number: Vec<Option<usize>> = vec![None; nodes.len()];
        let mut next = SafraTree::default();
        let mut origins = Vec::new();
        for (index, (origin, parent, positions)) in nodes.into_iter().enumerate() {
            if positions.is_empty() || parent.is_some_and(|parent| number[parent].is_none()) {
                continue;
            }
            let is_covered = unclaimed[index].is_empty();
            number[index] = (!is_covered).then_some(next.0.len());
            origins.push(if is_covered { Origin::Fallen(index) } else { origin });
            next.0.push(Ghost { parent: parent.and_then(|parent| number[parent]), positions });
        }
        (next, origins)
    }
}
