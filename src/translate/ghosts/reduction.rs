//! The product of a proof with the Safra trees of its traces.
//!
//! In a component that fails the fixed check, each node is paired with a Safra tree. A node of the
//! tree is a ghost `a`, with the hypothesis `t <= a` for each of its positions, or `t < a` if a child
//! has it too. When all are strictly below, `case a` brings them back to `<=`, and the ghost progresses.

use itertools::Itertools;

use super::safra::{Origin, SafraTree};
use crate::cyclic::{Components, CyclicProof, Edge, Inference, Node, Positions};
use crate::derive::{Builder, Lemma, Proof};
use crate::limits::{Budget, Exhausted};
use crate::logic::{Bindings, Comparison, Formula, Name, Sequent, Symbol, Term};
use crate::size_change::Arc;
use crate::support::{Map, OrderedMap, Set, deep};

/// An equivalent proof with fixed traces, for one that meets the general condition.
/// What passes the fixed check stays as it is.
pub(crate) fn with_fixed_traces(
    builder: &mut Builder,
    proof: CyclicProof,
    components: Components,
    budget: &mut Budget,
) -> Result<(CyclicProof, Components), Exhausted> {
    let size = proof.nodes.len();
    let mut proof = proof.trimmed();
    let components =
        if proof.nodes.len() == size { components } else { Components::of(&builder.store, &proof) };
    if components.failing.is_empty() {
        return Ok((proof, components));
    }
    let original = proof.clone();
    let mut ghosts = Vec::new();
    for nodes in &components.failing {
        let positions = Positions::of(&mut builder.store, &original, nodes, budget)?;
        let states = nodes.iter().map(|&node| ((node, SafraTree::default()), node)).collect();
        let mut reduction = Reduction {
            builder,
            original: &original,
            positions: &positions,
            reduced: &mut proof,
            ghosts: &mut ghosts,
            states,
        };
        reduction.run(nodes, budget)?;
    }
    let proof = CyclicProof::of(proof.nodes).trimmed();
    let components = Components::of(&builder.store, &proof);
    Ok((proof, components))
}

struct Reduction<'r> {
    builder: &'r mut Builder,
    original: &'r CyclicProof,
    positions: &'r Positions,
    reduced: &'r mut CyclicProof,
    ghosts: &'r mut Vec<Name>,
    /// The node that stands for each node with a tree. With the empty tree, it keeps its place.
    states: OrderedMap<(usize, SafraTree), usize>,
}

/// That a position is below the ghost of a node of the tree.
#[derive(Clone, Copy)]
struct Hypothesis {
    node: usize,
    position: u32,
    formula: Formula,
}

fn order(is_strict: bool) -> Comparison {
    if is_strict { Comparison::Less } else { Comparison::AtMost }
}

/// One edge being crossed.
struct Crossing<'c> {
    tree: &'c SafraTree,
    arcs: &'c [Arc],
    /// The comparisons behind those arcs that needed a proof.
    descents: Map<Formula, Proof>,
    /// The positions at both ends, as the premise speaks of them.
    before: Vec<Term>,
    after: Vec<Term>,
    /// The premise so far.
    sequent: Sequent,
    /// What each ghost of `tree` has become.
    values: Vec<Term>,
}

impl Reduction<'_> {
    fn run(&mut self, nodes: &[usize], budget: &mut Budget) -> Result<(), Exhausted> {
        let links: Map<(usize, usize), usize> = self.positions.edges.iter().copied().zip(0..).collect();
        // Only the states that an edge from outside leads to, and those after them, are built.
        let outside = (0..self.original.nodes.len()).filter(|node| nodes.binary_search(node).is_err());
        let entries =
            outside.flat_map(|node| &self.original.nodes[node].edges).map(|edge| edge.target()).chain([0]);
        let mut pending: Vec<usize> = entries.filter_map(|node| nodes.binary_search(&node).ok()).collect();
        let mut is_built = Set::default();
        while let Some(state) = pending.pop() {
            if !is_built.insert(state) {
                continue;
            }
            let (node, tree) = self.states.keys()[state].clone();
            let place = self.states[state];
            let effort = self.builder.effort();
            for index in 0..self.original.nodes[node].edges.len() {
                if let Some(&link) = links.get(&(node, index)) {
                    let (first, next) = self.cross(&tree, link);
                    self.reduced.nodes[place].edges[index] = Edge::to(first);
                    pending.push(next);
                }
            }
            budget.spend(10 + 2 * (self.builder.effort() - effort))?;
        }
        Ok(())
    }

    fn ghost(&mut self, index: usize) -> (Name, Term) {
        while self.ghosts.len() <= index {
            self.ghosts.push(self.builder.store.fresh("a"));
        }
        (self.ghosts[index], self.builder.store.var(self.ghosts[index]))
    }

    fn ghost_terms(&mut self, tree: &SafraTree) -> Vec<Term> {
        (0..tree.0.len()).map(|index| self.ghost(index).1).collect()
    }

    fn hypotheses(&mut self, tree: &SafraTree, terms: &[Term], values: &[Term]) -> Vec<Hypothesis> {
        let mut hypotheses = Vec::new();
        for (node, ghost) in tree.0.iter().enumerate() {
            for &position in &ghost.positions {
                let order = order(tree.is_strictly_below(position, node));
                let formula = self.builder.store.comparison(order, terms[position as usize], values[node]);
                hypotheses.push(Hypothesis { node, position, formula });
            }
        }
        hypotheses
    }

    /// The index of a state, which is made if it is new.
    fn state(&mut self, link: usize, tree: &SafraTree) -> usize {
        let (node, index) = self.positions.edges[link];
        let key = (self.original.nodes[node].edges[index].target(), tree.clone());
        if let Some(known) = self.states.get_index_of(&key) {
            return known;
        }
        let positions = self.positions;
        let values = self.ghost_terms(tree);
        let hypotheses = self.hypotheses(tree, &positions.terms[positions.graph.links[link].to], &values);
        let mut copy = self.original.nodes[key.0].clone();
        copy.sequent =
            copy.sequent.with_hypotheses(hypotheses.into_iter().map(|hypothesis| hypothesis.formula));
        self.states.insert_full(key, self.reduced.push(copy)).0
    }

    /// Builds the nodes between a state and the next one. Returns the first of them, and that state.
    fn cross(&mut self, tree: &SafraTree, link: usize) -> (usize, usize) {
        let original = self.original;
        let positions = self.positions;
        let (node, index) = positions.edges[link];
        let source = &original.nodes[node];
        let edge = original.nodes[node].edges[index];
        let [before, after] = positions.images(&mut self.builder.store, original, link);
        let values = self.ghost_terms(tree);
        let carried =
            self.hypotheses(tree, &before, &values).into_iter().map(|hypothesis| hypothesis.formula);
        let store = &mut self.builder.store;
        let case_value = original.case_value(store, node, index);
        let step = store.substitute_sequent(&source.sequent, &case_value);
        let premise = original.premise(store, edge);
        let is_order = |formula: &Formula| store.predicate_of(*formula).is_some_and(Symbol::is_order);
        let orders = step.left().iter().copied().filter(is_order);
        let mut sequent = premise.with_hypotheses(carried.chain(orders));
        let descents: Map<Formula, Proof> = original.descents_along((node, index)).collect();
        for &proof in descents.values() {
            sequent = sequent.with_hypotheses(self.builder.sequent(proof).left().iter().copied());
        }
        let mut crossing = Crossing {
            tree,
            arcs: positions.graph.links[link].relation.arcs(),
            descents,
            before,
            after,
            sequent,
            values,
        };

        let (next, origins) = tree.advance(crossing.arcs);
        let state = self.state(link, &next);
        let first = self.reduced.nodes.len();
        for (origin, ghost) in origins.iter().zip(&next.0) {
            if let Origin::Fallen(node) = *origin {
                self.fall(&mut crossing, source.label, node, ghost.positions[0]);
            }
        }
        let (fragment, renaming) = self.rebound(&crossing, premise, &next, &origins);
        let mut pairs: Bindings = self.builder.store.pairs(edge.substitution).into();
        pairs.extend(renaming);
        let citation = Edge::new(self.states[state], self.builder.store.substitution(&pairs));
        self.reduced.push(Node::new(
            source.label,
            crossing.sequent,
            Inference::Fragment(fragment),
            &[citation],
        ));
        (first, state)
    }

    /// Adds `case` on a ghost, and its absurd first premise. The second is the node that comes next.
    fn fall(&mut self, crossing: &mut Crossing, label: Name, node: usize, position: u32) {
        let ghost = self.ghost(node).0;
        let here = self.reduced.nodes.len();
        self.reduced.push(Node::new(
            label,
            crossing.sequent.clone(),
            Inference::Case(ghost),
            &[Edge::to(here + 1), Edge::to(here + 2)],
        ));
        let [zero, succ] = self.builder.store.case_values(ghost);
        crossing.values[node] = zero.1;
        let below_zero = self.bound(crossing, node, position, true);
        let contradiction = self.builder.lemma(Lemma::NotLtZero, &[below_zero], &[]);
        let sequent = self.builder.store.substitute_sequent(&crossing.sequent, &[zero]);
        let anything = self.builder.absurd(contradiction, sequent.right().first().copied());
        self.reduced.push(Node::new(label, sequent, Inference::Fragment(anything), &[]));
        crossing.values[node] = succ.1;
        crossing.sequent = self.builder.store.substitute_sequent(&crossing.sequent, &[succ]);
    }

    /// Derives the premise from the next state, by proving that state's hypotheses. Also returns what its ghosts are.
    fn rebound(
        &mut self,
        crossing: &Crossing,
        premise: Sequent,
        next: &SafraTree,
        origins: &[Origin],
    ) -> (Proof, Vec<(Name, Term)>) {
        let summands = |node: usize| {
            next.0[node]
                .positions
                .iter()
                .map(|&position| crossing.after[position as usize])
                .unique()
                .collect_vec()
        };
        let value = |(node, origin): (usize, &Origin)| match *origin {
            Origin::Fallen(old) => self.ghost(old).1,
            Origin::Kept(old) | Origin::Born(Some(old)) => crossing.values[old],
            Origin::Born(None) => summands(node)
                .into_iter()
                .reduce(|sum, term| self.builder.store.add(sum, term))
                .unwrap_or(Term::ZERO),
        };
        let values: Vec<Term> = origins.iter().enumerate().map(value).collect();
        let needed = self.hypotheses(next, &crossing.after, &values);
        let mut proof =
            self.builder.hole(0, premise.with_hypotheses(needed.iter().map(|hypothesis| hypothesis.formula)));
        // A hypothesis that is there already needs no proof, and may be what proves another.
        for Hypothesis { node, position, formula } in
            needed.into_iter().filter(|needed| !crossing.sequent.assumes(needed.formula))
        {
            let inequality = match origins[node] {
                Origin::Born(None) => {
                    self.within_sum(crossing.after[position as usize], values[node], &summands(node))
                }
                Origin::Fallen(old) => {
                    let below_successor = self.bound(crossing, old, position, true);
                    self.builder.folded(formula, below_successor)
                }
                Origin::Kept(old) | Origin::Born(Some(old)) => {
                    self.bound(crossing, old, position, next.is_strictly_below(position, node))
                }
            };
            proof = self.builder.cut(formula, inequality, proof);
        }
        (proof, values.into_iter().enumerate().map(|(node, value)| (self.ghost(node).0, value)).collect())
    }

    /// `term <= sum`, where the sum adds the summands from the left.
    fn within_sum(&mut self, term: Term, sum: Term, summands: &[Term]) -> Proof {
        let [earlier @ .., _, last] = summands else { return self.builder.at_most_itself(term) };
        let rest = self.builder.store.operands(sum)[0];
        if term == *last {
            return self.builder.lemma(Lemma::LeAddLeft, &[], &[term, rest]);
        }
        let inner = deep(|| self.within_sum(term, rest, &summands[..=earlier.len()]));
        self.builder.lemma(Lemma::LeAddMore, &[inner], &[*last])
    }

    /// That a position of the premise is below an old ghost, by an arc from one of the ghost's positions.
    fn bound(&mut self, crossing: &Crossing, node: usize, position: u32, is_strict: bool) -> Proof {
        let was_strict = |arc: &Arc| crossing.tree.is_strictly_below(arc.from, node);
        let arcs = crossing
            .arcs
            .iter()
            .filter(|arc| arc.to == position && crossing.tree.0[node].positions.contains(&arc.from));
        let arc = arcs
            .min_by_key(|arc| (arc.descends || was_strict(arc)) != is_strict)
            .expect("a position comes from somewhere");
        let small = crossing.after[position as usize];
        let large = crossing.before[arc.from as usize];
        let builder = &mut *self.builder;
        let old = builder.store.comparison(order(was_strict(arc)), large, crossing.values[node]);
        let mut proof = builder.assume(old);
        if small != large || arc.descends {
            let step = builder.store.comparison(order(arc.descends), small, large);
            let proved = crossing.descents.get(&step);
            let inequality = if proved.is_some() || crossing.sequent.assumes(step) {
                builder.assume(step)
            } else {
                under_successors(builder, small, large)
            };
            proof = builder.chain(inequality, proof);
            if !is_strict {
                proof = builder.relaxed(proof);
            }
            return proved.map_or(proof, |&proved| builder.cut(step, proved, proof));
        }
        if is_strict { proof } else { builder.relaxed(proof) }
    }
}

/// `t < S … S t`.
fn under_successors(builder: &mut Builder, small: Term, large: Term) -> Proof {
    let mut proof = builder.lemma(Lemma::LtSucc, &[], &[small]);
    for _ in builder.store.peel(small).0 + 1..builder.store.peel(large).0 {
        let relaxed = builder.relaxed(proof);
        proof = builder.unfolded(relaxed);
    }
    proof
}
