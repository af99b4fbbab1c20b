//! From SHA back to a cyclic tree, by erasing the labels.

use super::sha::{Sha, ShaRule};
use crate::cyclic::{CyclicTree, Edge, Inference, Node, TreeNode};
use crate::kernel::Rule;
use crate::logic::{Name, Sequent};
use crate::support::Map;

impl Sha {
    /// Each Comp has one Bud, so the result is injective. Also returns each bud's variable.
    pub(crate) fn normal_form(&self) -> (CyclicTree, Vec<Name>) {
        let mut tree = CyclicTree::default();
        let mut variables = Vec::new();
        let mut companions: Map<usize, usize> = Map::default();
        let mut pending = vec![TreeNode { parent: None, origin: 0 }];
        while let Some(place) = pending.pop() {
            let step = &self.steps[place.origin];
            // A step that gives no node hands its place on to its premise.
            let inference = match step.rule {
                ShaRule::Bud => {
                    let label = step.stack.last().expect("a bud has a label");
                    tree.grow_bud(companions[&label.companion], place);
                    variables.push(label.variable);
                    continue;
                }
                ShaRule::Logical(inference) => {
                    if let (Inference::Rule(Rule::Subst(substitution)), Some((parent, edge))) =
                        (inference, place.parent)
                    {
                        tree.proof.nodes[parent].edges[edge].substitution = substitution;
                        None
                    } else {
                        Some(inference)
                    }
                }
                ShaRule::Comp(_) => {
                    companions.insert(place.origin, tree.proof.nodes.len());
                    let is_before_another = matches!(self.steps[step.premises[0]].rule, ShaRule::Comp(_));
                    is_before_another.then_some(Inference::Rule(Rule::Wk))
                }
                ShaRule::Pop => None,
            };
            let Some(inference) = inference else {
                pending.push(TreeNode { origin: step.premises[0], ..place });
                continue;
            };
            let edges = vec![Edge::to(0); step.premises.len()];
            let node =
                tree.grow(Node::new(step.origin, Sequent::clone(&step.sequent), inference, &edges), place);
            for (edge, &premise) in step.premises.iter().enumerate().rev() {
                pending.push(TreeNode { parent: Some((node, edge)), origin: premise });
            }
        }
        (tree, variables)
    }
}
