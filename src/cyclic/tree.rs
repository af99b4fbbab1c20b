//! Cyclic trees in cycle normal form: each bud's companion is one of its ancestors.

use super::inference::Inference;
use super::proof::{CyclicProof, Edge, Node};
use crate::kernel::Rule;
use crate::limits::{Budget, Exhausted};

/// A node of a cyclic tree, beside the same node of [`CyclicTree::proof`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct TreeNode {
    /// Its parent, with the index of the edge that leads here.
    pub(crate) parent: Option<(usize, usize)>,
    /// The node that it is a copy of, in the proof that was unfolded.
    pub(crate) origin: usize,
}

/// A proof whose nodes form a tree, parents first, but for the one edge of each bud.
#[derive(Clone, Debug, Default)]
pub(crate) struct CyclicTree {
    pub(crate) proof: CyclicProof,
    pub(crate) shape: Vec<TreeNode>,
    pub(crate) buds: Vec<usize>,
}

impl CyclicTree {
    /// Adds a node, and points its parent's edge at it.
    pub(crate) fn grow(&mut self, node: Node, place: TreeNode) -> usize {
        let index = self.proof.push(node);
        if let Some((parent, edge)) = place.parent {
            let edge = &mut self.proof.nodes[parent].edges[edge];
            *edge = Edge::new(index, edge.substitution);
        }
        self.shape.push(place);
        index
    }

    pub(crate) fn grow_bud(&mut self, companion: usize, place: TreeNode) -> usize {
        let Node { label, sequent, .. } = self.proof.nodes[companion].clone();
        let bud =
            self.grow(Node::new(label, sequent, Inference::Rule(Rule::Wk), &[Edge::to(companion)]), place);
        self.buds.push(bud);
        bud
    }

    /// Unfolds a proof until each branch ends or meets one of its own nodes again.
    pub(crate) fn of(proof: &CyclicProof, budget: &mut Budget) -> Result<CyclicTree, Exhausted> {
        let mut tree = CyclicTree::default();
        let mut copy_on_path: Vec<Option<usize>> = vec![None; proof.nodes.len()];
        let root = tree.grow(proof.nodes[0].clone(), TreeNode { parent: None, origin: 0 });
        copy_on_path[0] = Some(root);
        let mut path: Vec<(usize, usize)> = vec![(root, 0)];
        while let Some((copy, next)) = path.pop() {
            let origin = tree.shape[copy].origin;
            let Some(edge) = proof.nodes[origin].edges.get(next) else {
                copy_on_path[origin] = None;
                continue;
            };
            budget.spend(1)?;
            path.push((copy, next + 1));
            let place = TreeNode { parent: Some((copy, next)), origin: edge.target() };
            if let Some(companion) = copy_on_path[edge.target()] {
                tree.grow_bud(companion, place);
            } else {
                let child = tree.grow(proof.nodes[edge.target()].clone(), place);
                copy_on_path[edge.target()] = Some(child);
                path.push((child, 0));
            }
        }
        Ok(tree)
    }

    pub(crate) fn companion(&self, bud: usize) -> usize {
        self.proof.nodes[bud].edges[0].target()
    }

    /// The paper's `γ(bud)`, from the bud down to its companion: each node with the edge that the cycle takes.
    pub(crate) fn local_cycle(&self, bud: usize) -> impl Iterator<Item = (usize, usize)> + '_ {
        let companion = self.companion(bud);
        std::iter::successors(
            Some((bud, 0)),
            move |&(node, _)| {
                if node == companion { None } else { self.shape[node].parent }
            },
        )
    }
}
