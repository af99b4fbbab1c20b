//! Induction orders on the buds of a cyclic tree, and their checker.

use fixedbitset::FixedBitSet;
use itertools::Itertools;

use super::components::Components;
use super::tree::CyclicTree;
use crate::limits::{Budget, Exhausted};
use crate::logic::{Name, Store};
use crate::size_change::strongly_connected;
use crate::support::Map;

/// A preorder on buds with a variable for each. Buds go by their index in [`CyclicTree::buds`].
#[derive(Clone, Debug)]
pub(crate) struct InductionOrder {
    pub(crate) variables: Vec<Name>,
    /// `above[s]` holds each `t` with `s ⪯ t`.
    pub(crate) above: Vec<FixedBitSet>,
}

/// The clause of the paper's definition that an order breaks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Violation {
    NoPreorder(usize),
    /// The cycle of the first bud does not preserve the variable of the second.
    NotPreserved(usize, usize),
    NoProgress(usize),
    /// These buds are strongly connected, and none is greatest.
    NoMaximum(Vec<usize>),
}

impl InductionOrder {
    /// Pays for making and checking an order, which is cubic in the buds.
    fn afford(tree: &CyclicTree, budget: &mut Budget) -> Result<(), Exhausted> {
        let buds = tree.buds.len();
        budget.spend(buds * buds / 32)?;
        for &bud in &tree.buds {
            budget.spend(tree.local_cycle(bud).count() * (buds + 64) / 1024)?;
        }
        Ok(())
    }

    /// Reads the order off the trace check of the proof that was unfolded. A bud belongs to the
    /// innermost component that holds its whole cycle, and buds are ordered as their components nest.
    pub(crate) fn from_components(
        tree: &CyclicTree,
        components: &Components,
        budget: &mut Budget,
    ) -> Result<InductionOrder, Exhausted> {
        InductionOrder::afford(tree, budget)?;
        let home = |&bud: &usize| {
            let holds_cycle = |&component: &usize| {
                tree.local_cycle(bud).all(|(node, _)| components.holds(component, tree.shape[node].origin))
            };
            components
                .around(tree.shape[bud].origin)
                .find(holds_cycle)
                .expect("every cycle lies in a component")
        };
        let homes: Vec<usize> = tree.buds.iter().map(home).collect();
        let above = |&inner: &usize| {
            (0..homes.len()).filter(|&other| components.encloses(homes[other], inner)).collect()
        };
        Ok(InductionOrder {
            variables: homes.iter().map(|&home| components.list[home].variable).collect(),
            above: homes.iter().map(above).collect(),
        })
    }

    /// The paper's `⊑*`: `s ⊑ t` if the companion of `s` lies on the cycle of `t`.
    pub(crate) fn structural(
        tree: &CyclicTree,
        variables: Vec<Name>,
        budget: &mut Budget,
    ) -> Result<InductionOrder, Exhausted> {
        InductionOrder::afford(tree, budget)?;
        let count = tree.buds.len();
        let mut buds_at: Map<usize, Vec<usize>> = Map::default();
        for index in 0..count {
            buds_at.entry(tree.companion(tree.buds[index])).or_default().push(index);
        }
        let mut above = vec![FixedBitSet::with_capacity(count); count];
        for (outer, &bud) in tree.buds.iter().enumerate() {
            let inner = tree.local_cycle(bud).flat_map(|(node, _)| buds_at.get(&node)).flatten();
            for &inner in inner {
                above[inner].insert(outer);
            }
        }
        for middle in 0..count {
            let through = above[middle].clone();
            for row in above.iter_mut().filter(|row| row.contains(middle)) {
                row.union_with(&through);
            }
        }
        Ok(InductionOrder { variables, above })
    }

    /// Checks the paper's definition, clause by clause.
    pub(crate) fn check(&self, store: &Store, tree: &CyclicTree) -> Result<(), Violation> {
        let proof = &tree.proof;
        for (index, (&bud, above)) in tree.buds.iter().zip(&self.above).enumerate() {
            if !above.contains(index) || !above.ones().all(|other| self.above[other].is_subset(above)) {
                return Err(Violation::NoPreorder(index));
            }
            let mut preserved: Vec<Name> = Vec::new();
            for other in above.ones() {
                let variable = self.variables[other];
                let continues = |(node, edge): (usize, usize)| {
                    proof.continues(store, variable, node, proof.nodes[node].edges[edge])
                };
                if !preserved.contains(&variable) {
                    if !tree.local_cycle(bud).all(continues) {
                        return Err(Violation::NotPreserved(index, other));
                    }
                    preserved.push(variable);
                }
            }
            if !tree.local_cycle(bud).any(|(node, edge)| proof.progresses(self.variables[index], node, edge))
            {
                return Err(Violation::NoProgress(index));
            }
        }
        self.check_maxima(tree)
    }

    /// A strongly connected set either holds a greatest bud of the maximal set around it, or lies
    /// in a maximal set of the other buds. So it is enough to peel those off.
    fn check_maxima(&self, tree: &CyclicTree) -> Result<(), Violation> {
        let mut pending: Vec<Vec<usize>> = connected_sets(tree, &(0..tree.buds.len()).collect::<Vec<_>>());
        while let Some(set) = pending.pop() {
            let mut bounds = self.above[set[0]].clone();
            for &bud in &set {
                bounds.intersect_with(&self.above[bud]);
            }
            let rest: Vec<usize> = set.iter().copied().filter(|&bud| !bounds.contains(bud)).collect();
            if rest.len() == set.len() {
                return Err(Violation::NoMaximum(set));
            }
            pending.extend(connected_sets(tree, &rest));
        }
        Ok(())
    }
}

/// The maximal strongly connected subsets of some buds: cycles that share a node are connected.
fn connected_sets(tree: &CyclicTree, buds: &[usize]) -> Vec<Vec<usize>> {
    let mut first_through: Map<usize, usize> = Map::default();
    let mut links = Vec::new();
    for (index, &bud) in buds.iter().enumerate() {
        let others =
            tree.local_cycle(tree.buds[bud]).map(|(node, _)| *first_through.entry(node).or_insert(index));
        for other in others.dedup() {
            links.extend([(index, other), (other, index)]);
        }
    }
    let members = |part: &[usize]| part.iter().map(|&index| buds[index]).sorted().collect();
    strongly_connected(buds.len(), links).iter().map(members).collect()
}
