//! A cyclic proof: sequents, the inference at each, and citations between them.

use smallvec::SmallVec;

use super::inference::{Inference, InferenceFault};
use crate::derive::{Builder, Proof};
use crate::kernel::{Derivation, FactId, Rule, Theorem};
use crate::logic::{Formula, Logic, Name, Sequent, Store, Substitution, Term};
use crate::size_change::part_numbers;
use crate::support::{Map, OrderedMap, keep_flagged};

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

    /// The node for a step of a derivation. A substitution goes on its edge.
    pub(crate) fn of_step(label: Name, sequent: Sequent, rule: Rule, edges: &[Edge]) -> Node {
        if let Rule::Subst(substitution) = rule {
            return Node::new(
                label,
                sequent,
                Inference::Rule(Rule::Wk),
                &[Edge::new(edges[0].target(), substitution)],
            );
        }
        Node::new(label, sequent, Inference::Rule(rule), edges)
    }

    /// The assumption or the theorem that a leaf stands for.
    pub(crate) fn cited_fact(&self) -> Option<FactId> {
        if let Inference::Rule(rule) = self.inference { rule.cited_fact() } else { None }
    }

    /// The variable of a `case`.
    pub(crate) fn case_variable(&self) -> Option<Name> {
        if let Inference::Case(variable) | Inference::DataCase(variable, _) = self.inference {
            Some(variable)
        } else {
            None
        }
    }
}

/// What a depth-first walk from the root finds of each node.
pub(crate) struct Walk {
    pub(crate) is_reached: Vec<bool>,
    /// Whether the walk returns to it.
    pub(crate) is_companion: Vec<bool>,
}

/// Node 0 is the root.
#[derive(Clone, Debug, Default)]
pub(crate) struct CyclicProof {
    pub(crate) nodes: Vec<Node>,
    /// The positions that a node has beyond its subterms. It has all their variables free.
    pub(crate) measures: Map<usize, Vec<Term>>,
    /// Along the edge of each node and index, the proofs of `s < t` or `s <= t` that give further arcs.
    /// Each rests only on the hypotheses of the step and of the premise.
    pub(crate) descents: OrderedMap<(usize, usize), OrderedMap<Formula, Proof>>,
    pub(crate) heads: Heads,
}

/// Which `case`s an induction may stand at.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Heads {
    /// Those on numbers, as in the paper.
    Numbers,
    /// Those on datatypes too, where a field keeps the name of the variable.
    #[default]
    Fixed,
    /// And those on datatypes whose cycles cite them at any field of the variable's sort.
    Structural,
}

impl CyclicProof {
    pub(crate) fn of(nodes: Vec<Node>) -> CyclicProof {
        CyclicProof { nodes, ..CyclicProof::default() }
    }

    /// A checked theorem as a proof without cycles, whose root has the statement.
    pub(crate) fn of_theorem(derivation: &Derivation, theorem: &Theorem) -> CyclicProof {
        let statement = derivation.fact(theorem.fact).statement.sequent();
        let mut nodes = Vec::new();
        if theorem.steps.last().is_none_or(|last| *last.sequent() != statement) {
            nodes.push(Node::new(Name::STEP, statement, Inference::Rule(Rule::Wk), &[Edge::to(1)]));
        }
        let last = nodes.len() + theorem.steps.len() - 1;
        for step in theorem.steps.iter().rev() {
            let edges: Vec<Edge> = step.premises().map(|premise| Edge::to(last - premise)).collect();
            nodes.push(Node::of_step(Name::STEP, step.sequent().clone(), step.rule(), &edges));
        }
        CyclicProof::of(nodes)
    }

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

    /// Whether the edge of this index is the second premise of `case variable`, or any if that is on a datatype.
    /// The variable then continues only as a field.
    pub(crate) fn progresses(&self, variable: Name, from: usize, index: usize) -> bool {
        let node = &self.nodes[from];
        node.case_variable() == Some(variable) && (index == 1 || node.inference != Inference::Case(variable))
    }

    pub(crate) fn walk(&self) -> Walk {
        let mut is_reached = vec![false; self.nodes.len()];
        let mut is_companion = is_reached.clone();
        let mut is_on_path = is_reached.clone();
        let mut path: Vec<(usize, usize)> = vec![(0, 0)];
        is_reached[0] = true;
        is_on_path[0] = true;
        while let Some((node, next)) = path.last_mut() {
            let Some(target) = self.nodes[*node].edges.get(*next).map(|edge| edge.target()) else {
                is_on_path[*node] = false;
                path.pop();
                continue;
            };
            *next += 1;
            is_companion[target] |= is_on_path[target];
            if !is_reached[target] {
                is_reached[target] = true;
                is_on_path[target] = true;
                path.push((target, 0));
            }
        }
        Walk { is_reached, is_companion }
    }

    /// For each node, the number of its strongly connected part.
    pub(crate) fn strongly_connected_parts(&self) -> Vec<usize> {
        let edges = self
            .nodes
            .iter()
            .enumerate()
            .flat_map(|(from, node)| node.edges.iter().map(move |edge| (from, edge.target())));
        part_numbers(self.nodes.len(), edges)
    }

    /// The indices of those of a sorted set of nodes that are the root, or are cited from outside it.
    pub(crate) fn entries(&self, nodes: &[usize]) -> Vec<usize> {
        let outside = (0..self.nodes.len()).filter(|node| nodes.binary_search(node).is_err());
        let cited = outside.flat_map(|node| &self.nodes[node].edges).map(|edge| edge.target()).chain([0]);
        cited.filter_map(|node| nodes.binary_search(&node).ok()).collect()
    }

    /// The graph of some edges that lie on cycles, each given by its node and its index. Only its traces have a meaning.
    pub(super) fn along(&self, edges: &[(usize, usize)]) -> CyclicProof {
        let mut nodes: OrderedMap<usize, Node> = OrderedMap::default();
        for &(node, _) in edges {
            let Node { label, sequent, inference, .. } = &self.nodes[node];
            nodes.entry(node).or_insert_with(|| Node::new(*label, sequent.clone(), *inference, &[]));
        }
        for &(node, index) in edges {
            let edge = self.nodes[node].edges[index];
            let target = nodes.get_index_of(&edge.target()).expect("an edge on a cycle leads to another");
            nodes[&node].edges.push(Edge::new(target, edge.substitution));
        }
        CyclicProof {
            heads: if self.heads == Heads::Numbers { Heads::Numbers } else { Heads::Fixed },
            ..CyclicProof::of(nodes.into_values().collect())
        }
    }

    /// The proof without the nodes that the root does not reach.
    pub(crate) fn trimmed(mut self) -> CyclicProof {
        let is_reached = self.walk().is_reached;
        let mut new_index: Vec<u32> = Vec::new();
        let mut kept = 0;
        for &is_kept in &is_reached {
            new_index.push(kept);
            kept += u32::from(is_kept);
        }
        self.measures.retain(|&node, _| is_reached[node]);
        self.descents.retain(|&(node, _), _| is_reached[node]);
        keep_flagged(&mut self.nodes, &is_reached);
        self.renumber(|node| new_index[node] as usize);
        self
    }

    /// The same proof, of another of its nodes. That changes places with the first.
    pub(crate) fn root_at(&mut self, root: usize) {
        self.nodes.swap(0, root);
        self.renumber(|node| CyclicProof::index_from(root, node));
    }

    /// The index that a node has once the proof is rooted there.
    pub(crate) fn index_from(root: usize, node: usize) -> usize {
        match node {
            0 => root,
            _ if node == root => 0,
            _ => node,
        }
    }

    /// Changes each mention of a node, but moves none.
    fn renumber(&mut self, new_index: impl Fn(usize) -> usize) {
        for edge in self.nodes.iter_mut().flat_map(|node| &mut node.edges) {
            edge.target = new_index(edge.target()) as u32;
        }
        self.measures = self.measures.drain().map(|(node, terms)| (new_index(node), terms)).collect();
        self.descents = self
            .descents
            .drain(..)
            .map(|((node, index), proofs)| ((new_index(node), index), proofs))
            .collect();
    }

    /// The comparisons that are proved along the edge of a node and an index.
    pub(crate) fn descents_along(&self, edge: (usize, usize)) -> impl Iterator<Item = (Formula, Proof)> + '_ {
        self.descents.get(&edge).into_iter().flatten().map(|(&formula, &proof)| (formula, proof))
    }

    /// Has the kernel check every inference, and names the first node that fails.
    pub(crate) fn check(&self, builder: &mut Builder, logic: Logic) -> Result<(), (usize, InferenceFault)> {
        for (index, node) in self.nodes.iter().enumerate() {
            let premises = self.premises(&mut builder.store, index);
            node.inference.check(builder, logic, &node.sequent, &premises).map_err(|fault| (index, fault))?;
        }
        Ok(())
    }
}
