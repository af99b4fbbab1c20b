//! Cyclic proofs of primitive rules alone, and the paper's embedding of HA into CHA.

use itertools::Itertools;

use crate::cyclic::{CyclicProof, Edge, Inference, Node};
use crate::derive::{Builder, Proof};
use crate::kernel::Rule;
use crate::logic::{Formula, Name, Sequent, Store, Term};
use crate::support::Map;

/// Which steps of a fragment become nodes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Depth {
    /// Those on the way to a citation. The others stay folded, as leaves that no cycle passes.
    Open,
    All,
}

/// Replaces each fragment by its steps, and keeps every fixed trace.
pub(crate) fn primitive(builder: &mut Builder, proof: &CyclicProof, depth: Depth) -> CyclicProof {
    let mut result = proof.clone();
    for index in 0..proof.nodes.len() {
        if let Inference::Fragment(fragment) = proof.nodes[index].inference {
            spread(builder, proof, index, fragment, depth, &mut result);
        }
    }
    result.trimmed()
}

fn spread(
    builder: &mut Builder,
    proof: &CyclicProof,
    index: usize,
    fragment: Proof,
    depth: Depth,
    result: &mut CyclicProof,
) {
    let node = &proof.nodes[index];
    let premises = proof.premises(&mut builder.store, index);
    let holes: Vec<Proof> =
        premises.into_iter().enumerate().map(|(edge, premise)| builder.hole(edge, premise)).collect();
    let root = builder.fill(fragment, &holes);
    let steps = builder.steps_where(root, |draft| draft.is_open || depth == Depth::All);
    let padding = padding(builder, proof, index, &steps);
    let mut edges: Map<Proof, Edge> = Map::default();
    let first = result.nodes.len();
    let edge_to = |step: Proof, edges: &mut Map<Proof, Edge>, result: &mut CyclicProof| {
        let folded = || Node::new(node.label, builder.sequent(step).clone(), Inference::Fragment(step), &[]);
        *edges.entry(step).or_insert_with(|| Edge::to(result.push(folded())))
    };
    for &step in &steps {
        let draft = builder.draft(step);
        let edge = draft.hole.map(|hole| node.edges[hole as usize]).unwrap_or_else(|| {
            let premises =
                draft.premises.iter().map(|&premise| edge_to(premise, &mut edges, result)).collect_vec();
            let sequent =
                if draft.is_open { padded(&draft.sequent, &padding) } else { draft.sequent.clone() };
            Edge::to(result.push(Node::of_step(node.label, sequent, draft.rule, &premises)))
        });
        edges.insert(step, edge);
    }
    let mut top = edge_to(root, &mut edges, result);
    for (count, &(term, equation)) in padding.iter().enumerate().rev() {
        let trivial = result.push(Node::new(
            node.label,
            Sequent::new([], [equation]),
            Inference::Rule(Rule::EqR(term)),
            &[],
        ));
        let sequent = padded(&node.sequent, &padding[..count]);
        top = Edge::to(result.push(Node::new(
            node.label,
            sequent,
            Inference::Rule(Rule::Cut(equation)),
            &[Edge::to(trivial), top],
        )));
    }
    // The last step takes the node's place, unless the node's further formulas would spoil its eigenvariable.
    let fits = |last: &Node| match last.inference {
        Inference::Rule(rule) => {
            rule.eigenvariable().is_none_or(|variable| !node.sequent.has_free(&builder.store, variable))
        }
        Inference::Case(_) | Inference::DataCase(..) | Inference::Fragment(_) => true,
    };
    result.nodes[index] =
        match result.nodes.get(top.target()).filter(|last| top.target() >= first && fits(last)) {
            Some(last) => Node { sequent: node.sequent.clone(), ..last.clone() },
            None => Node::new(node.label, node.sequent.clone(), Inference::Rule(Rule::Wk), &[top]),
        };
}

fn padded(sequent: &Sequent, padding: &[(Term, Formula)]) -> Sequent {
    sequent.with_hypotheses(padding.iter().map(|&(_, equation)| equation))
}

/// `x` and `x = x` for each variable whose trace would break at a step between the node and a citation.
fn padding(
    builder: &mut Builder,
    proof: &CyclicProof,
    index: usize,
    steps: &[Proof],
) -> Vec<(Term, Formula)> {
    let store = &builder.store;
    let node = &proof.nodes[index];
    let mut traced: Map<Proof, Vec<Name>> = Map::default();
    let mut lost: Vec<Name> = Vec::new();
    for &step in steps.iter().filter(|&&step| builder.draft(step).is_open) {
        let draft = builder.draft(step);
        let variables = match draft.hole.map(|hole| node.edges[hole as usize]) {
            Some(edge) => draft
                .sequent
                .free(store)
                .into_iter()
                .filter(|&name| proof.continues(store, name, index, edge))
                .collect_vec(),
            None => draft
                .premises
                .iter()
                .filter_map(|premise| traced.get(premise))
                .flatten()
                .copied()
                .unique()
                .collect_vec(),
        };
        lost.extend(variables.iter().filter(|&&name| !draft.sequent.has_free(store, name)));
        traced.insert(step, variables);
    }
    let terms = builder.store.vars(&lost.into_iter().unique().collect_vec());
    terms.into_iter().map(|term| (term, builder.store.equal(term, term))).collect()
}

/// Replaces each `ind` by the paper's cyclic proof of the induction scheme.
pub(crate) fn without_induction(store: &mut Store, mut proof: CyclicProof) -> CyclicProof {
    for index in 0..proof.nodes.len() {
        let Node { label, inference: Inference::Rule(Rule::Ind(motive, variable, term)), .. } =
            proof.nodes[index]
        else {
            continue;
        };
        let (name, fresh) = store.fresh_variable("n");
        let above = store.succ(fresh);
        let [base, claim, next] =
            [Term::ZERO, fresh, above].map(|value| store.substitute(motive, &[(variable, value)]));
        let instance = store.implies(claim, next);
        let step = store.forall(name, instance);
        let star = proof.nodes.len();
        let nodes: [(&[Formula], Formula, Inference, &[usize]); 5] = [
            (&[base, step], claim, Inference::Case(name), &[star + 1, star + 2]),
            (&[base], base, Inference::Rule(Rule::Ax(base)), &[]),
            (&[base, step], next, Inference::Rule(Rule::AllL(step, fresh)), &[star + 3]),
            (&[base, step, instance], next, Inference::Rule(Rule::ImpL(instance)), &[star, star + 4]),
            (&[next], next, Inference::Rule(Rule::Ax(next)), &[]),
        ];
        // Without its variable the scheme is just `ax`, and the cycle would have no trace.
        let needed = if claim == base { &nodes[1..2] } else { &nodes[..] };
        for &(left, right, inference, premises) in needed {
            let edges = premises.iter().copied().map(Edge::to).collect_vec();
            proof.push(Node::new(label, Sequent::new(left.iter().copied(), [right]), inference, &edges));
        }
        let citation = Edge::new(star, store.substitution(&[(name, term)]));
        let node = &mut proof.nodes[index];
        node.inference = Inference::Rule(Rule::Wk);
        node.edges = [citation].into_iter().collect();
    }
    proof
}
