//! A cyclic proof: sequents, the inference at each, and citations between them.

use smallvec::SmallVec;

use crate::derive::{Builder, Proof};
use crate::kernel::{Fault, Rule, check_step};
use crate::logic::{Logic, Name, Sequent, Store, Substitution};

/// A citation of a node, under a substitution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Edge {
    target: u32,
    pub(crate) substitution: Substitution,
}

impl Edge {
    pub(crate) fn new(target: usize, substitution: Substitution) -> Edge {
        Edge { target: target as u32, substitution }
    }

    pub(crate) fn to(target: usize) -> Edge {
        Edge::new(target, Substitution::IDENTITY)
    }

    pub(crate) fn target(self) -> usize {
        self.target as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Inference {
    Rule(Rule),
    Case(Name),
    /// A finite derivation, whose hole `i` is the premise along edge `i`.
    Fragment(Proof),
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
    /// The step that it is, or that it was made for.
    pub(crate) label: Name,
    pub(crate) sequent: Sequent,
    pub(crate) inference: Inference,
    pub(crate) edges: SmallVec<[Edge; 2]>,
}

impl Node {
    pub(crate) fn new(label: Name, sequent: Sequent, inference: Inference, edges: &[Edge]) -> Node {
        Node { label, sequent, inference, edges: SmallVec::from_slice(edges) }
    }

    /// Applies the inference to proofs of its premises, whose extra hypotheses ride along.
    pub(crate) fn derive(&self, builder: &mut Builder, premises: &[Proof]) -> Proof {
        match self.inference {
            Inference::Rule(rule) => builder.apply(rule, premises),
            Inference::Case(variable) => builder.case(&self.sequent, variable, [premises[0], premises[1]]),
            Inference::Fragment(fragment) => builder.fill(fragment, premises),
        }
    }

    /// Has the kernel check the inference against these premises.
    pub(crate) fn check(
        &self,
        builder: &mut Builder,
        logic: Logic,
        premises: &[Sequent],
    ) -> Result<(), Fault> {
        let weakens = |builder: &mut Builder, from: &Sequent, to: &Sequent| {
            check_step(&mut builder.store, &builder.facts, logic, Rule::Wk, to, &[from]).map(drop)
        };
        match self.inference {
            Inference::Rule(rule) => {
                let premises: SmallVec<[&Sequent; 2]> = premises.iter().collect();
                check_step(&mut builder.store, &builder.facts, logic, rule, &self.sequent, &premises)
                    .map(drop)
            }
            Inference::Case(_) if premises.len() != 2 => Err(Fault::PremiseCount(2)),
            Inference::Case(variable) => {
                builder.store.case_values(variable).into_iter().zip(premises).try_for_each(
                    |(value, premise)| {
                        let allowed = builder.store.substitute_sequent(&self.sequent, &[value]);
                        weakens(builder, premise, &allowed)
                    },
                )
            }
            Inference::Fragment(fragment) => {
                builder.check(fragment, logic)?;
                for step in builder.steps_where(fragment, |draft| draft.is_open) {
                    if let Some(index) = builder.draft(step).hole {
                        let premise =
                            premises.get(index as usize).ok_or(Fault::PremiseCount(index as usize + 1))?;
                        weakens(builder, premise, &builder.sequent(step).clone())?;
                    }
                }
                weakens(builder, &builder.sequent(fragment).clone(), &self.sequent)
            }
        }
    }
}

/// Node 0 is the root.
#[derive(Clone, Debug, Default)]
pub(crate) struct CyclicProof {
    pub(crate) nodes: Vec<Node>,
}

impl CyclicProof {
    pub(crate) fn push(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// The premise that an edge provides.
    pub(crate) fn premise(&self, store: &mut Store, edge: Edge) -> Sequent {
        store.instance(&self.nodes[edge.target()].sequent, edge.substitution)
    }

    pub(crate) fn premises(&self, store: &mut Store, node: usize) -> SmallVec<[Sequent; 2]> {
        self.nodes[node].edges.iter().map(|&edge| self.premise(store, edge)).collect()
    }

    /// Whether the fixed trace of a variable continues along an edge.
    pub(crate) fn continues(&self, store: &Store, variable: Name, from: usize, edge: Edge) -> bool {
        !store.moves(edge.substitution, variable)
            && self.nodes[from].sequent.has_free(store, variable)
            && self.nodes[edge.target()].sequent.has_free(store, variable)
    }

    /// Whether the edge of this index is the second premise of `case variable`.
    pub(crate) fn progresses(&self, variable: Name, from: usize, index: usize) -> bool {
        index == 1 && self.nodes[from].inference == Inference::Case(variable)
    }

    /// Which nodes the root reaches, and which of them a depth-first walk returns to: the companions.
    pub(crate) fn walk(&self) -> (Vec<bool>, Vec<bool>) {
        let [mut is_reached, mut is_companion, mut is_on_path] =
            [(); 3].map(|()| vec![false; self.nodes.len()]);
        let mut path: Vec<(usize, usize)> = vec![(0, 0)];
        (is_reached[0], is_on_path[0]) = (true, true);
        while let Some((node, next)) = path.last_mut() {
            let Some(target) = self.nodes[*node].edges.get(*next).map(|edge| edge.target()) else {
                is_on_path[*node] = false;
                path.pop();
                continue;
            };
            *next += 1;
            is_companion[target] |= is_on_path[target];
            if !is_reached[target] {
                (is_reached[target], is_on_path[target]) = (true, true);
                path.push((target, 0));
            }
        }
        (is_reached, is_companion)
    }

    /// For each node, the number of its strongly connected part.
    pub(crate) fn strongly_connected_parts(&self) -> Vec<usize> {
        let edges = self
            .nodes
            .iter()
            .enumerate()
            .flat_map(|(from, node)| node.edges.iter().map(move |edge| (from, edge.target())));
        super::part_numbers(self.nodes.len(), edges)
    }

    /// The proof without the nodes that the root does not reach.
    pub(crate) fn trimmed(mut self) -> CyclicProof {
        let is_reached = self.walk().0;
        if !is_reached.contains(&false) {
            return self;
        }
        let mut count = 0;
        let index: Vec<u32> = is_reached.iter().map(|&kept| (count, count += u32::from(kept)).0).collect();
        let mut keep = is_reached.iter().copied();
        self.nodes.retain(|_| keep.next() == Some(true));
        self.nodes
            .iter_mut()
            .flat_map(|node| &mut node.edges)
            .for_each(|edge| edge.target = index[edge.target()]);
        self
    }

    /// Has the kernel check every inference, and names the first node that fails.
    pub(crate) fn check(&self, builder: &mut Builder, logic: Logic) -> Result<(), (usize, Fault)> {
        self.nodes.iter().enumerate().try_for_each(|(index, node)| {
            let premises = self.premises(&mut builder.store, index);
            node.check(builder, logic, &premises).map_err(|fault| (index, fault))
        })
    }
}
