//! `ind` on a datatype as `case`, with a cycle if it uses its hypotheses.

use itertools::Itertools;

use crate::cyclic::{CyclicProof, Edge, Inference, Node};
use crate::kernel::Rule;
use crate::logic::{Formula, FormulaKind, Name, Sequent, Store, Substitution, Symbol, Term};

fn structural(node: &Node) -> Option<(Formula, Name, Term)> {
    if let Inference::Rule(Rule::Structural(motive, variable, term)) = node.inference {
        Some((motive, variable, term))
    } else {
        None
    }
}

/// Each becomes a cycle with general traces, as a tree falls by more than one field.
pub(crate) fn data_inductions_as_cycles(store: &mut Store, proof: &mut CyclicProof) {
    for index in 0..proof.nodes.len() {
        let node = proof.nodes[index].clone();
        // Without its variable, the cycle would have no trace.
        let Some((motive, variable, term)) =
            structural(&node).filter(|&(motive, variable, _)| store.is_free(variable, motive))
        else {
            continue;
        };
        let shape =
            Rule::Structural(motive, variable, term).shape(store, &[]).expect("the step has been checked");
        let steps = shape.premises.iter().map(|premise| premise.right[0]).collect_vec();
        let (name, any) = store.fresh_variable_of("v", store.sort_of(term));
        let claim = store.substitute(motive, &[(variable, any)]);
        let head = proof.push(Node::new(
            node.label,
            Sequent::new(steps.clone(), [claim]),
            Inference::Rule(Rule::Wk),
            &[],
        ));
        let mut cycle = Cycle { store, proof, label: node.label, head, variable: name, steps: &steps };
        let constructors = cycle.store.constructors(cycle.store.sort_of(term)).to_vec();
        let (patterns, cases): (Vec<Term>, Vec<Edge>) =
            constructors.into_iter().zip(&steps).map(|(own, &step)| cycle.case(own, step)).unzip();
        proof.nodes[head].inference = Inference::DataCase(name, store.list(&patterns));
        proof.nodes[head].edges = cases.into_iter().collect();
        let mut rest = Edge::new(head, store.substitution(&[(name, term)]));
        for (count, (&step, &premise)) in steps.iter().zip(&node.edges).enumerate().rev() {
            let sequent = node.sequent.with_hypotheses(steps[..count].iter().copied());
            rest = Edge::to(proof.push(Node::new(
                node.label,
                sequent,
                Inference::Rule(Rule::Cut(step)),
                &[premise, rest],
            )));
        }
        proof.nodes[index] = Node::new(node.label, node.sequent, Inference::Rule(Rule::Wk), &[rest]);
    }
}

struct Cycle<'c> {
    store: &'c mut Store,
    proof: &'c mut CyclicProof,
    label: Name,
    /// The node that proves the motive of the variable from the steps.
    head: usize,
    variable: Name,
    steps: &'c [Formula],
}

impl Cycle<'_> {
    /// A constructor at new variables, and the proof of the motive there from its step.
    fn case(&mut self, constructor: Symbol, step: Formula) -> (Term, Edge) {
        let store = &mut *self.store;
        let sorts = store.argument_sorts(constructor).to_vec();
        let fields = sorts.into_iter().map(|sort| store.fresh_variable_of("y", sort).1).collect_vec();
        let pattern = store.apply(constructor, &fields);
        let mut uses: Vec<(Formula, Rule, Option<Edge>)> = Vec::new();
        let mut rest = step;
        for &field in &fields {
            uses.push((rest, Rule::AllL(rest, field), None));
            rest = store.open(rest, field);
        }
        for &field in &fields {
            if store.sort_of(field) == store.sort_of(pattern)
                && let FormulaKind::Implies(_, consequence) = store.formula(rest)
            {
                let citation = Edge::new(self.head, store.substitution(&[(self.variable, field)]));
                uses.push((rest, Rule::ImpL(rest), Some(citation)));
                rest = consequence;
            }
        }
        let mut above = Edge::to(self.proof.push(Node::new(
            self.label,
            Sequent::new([rest], [rest]),
            Inference::Rule(Rule::Ax(rest)),
            &[],
        )));
        for (principal, rule, citation) in uses.into_iter().rev() {
            let sequent = Sequent::new(self.steps.iter().copied().chain([principal]), [rest]);
            let edges = citation.into_iter().chain([above]).collect_vec();
            above = Edge::to(self.proof.push(Node::new(self.label, sequent, Inference::Rule(rule), &edges)));
        }
        (pattern, above)
    }
}

/// Each that a derivation has made of a `case` becomes one again. The proof has no fragment on the way to those.
pub(crate) fn restore_cases(store: &mut Store, proof: &mut CyclicProof) {
    for index in 0..proof.nodes.len() {
        let node = proof.nodes[index].clone();
        let Some((motive, variable, term)) = structural(&node) else { continue };
        let constructors = store.constructors(store.sort_of(term)).to_vec();
        let cases = constructors
            .into_iter()
            .zip(&node.edges)
            .map(|(own, &premise)| without_hypotheses(store, proof, own, premise));
        let Some((patterns, cases)) = cases.collect::<Option<(Vec<Term>, Vec<Edge>)>>() else { continue };
        let (name, any) = store.fresh_variable_of("v", store.sort_of(term));
        let [stated, claim] = [term, any].map(|value| store.substitute(motive, &[(variable, value)]));
        let premises = node.edges.iter().flat_map(|edge| proof.nodes[edge.target()].sequent.left()).copied();
        let others = node.sequent.right().iter().copied().filter(|&own| own != stated);
        let sequent = Sequent::new(premises, others.chain([claim]));
        let case = proof.push(Node::new(
            node.label,
            sequent,
            Inference::DataCase(name, store.list(&patterns)),
            &cases,
        ));
        let citation = Edge::new(case, store.substitution(&[(name, term)]));
        proof.nodes[index] = Node::new(node.label, node.sequent, Inference::Rule(Rule::Wk), &[citation]);
    }
}

/// The pattern of a premise and its proof of the motive there, if that assumes the motive of no field.
fn without_hypotheses(
    store: &mut Store,
    proof: &CyclicProof,
    constructor: Symbol,
    mut edge: Edge,
) -> Option<(Term, Edge)> {
    let sorts = store.argument_sorts(constructor).to_vec();
    let mut hypotheses = sorts.iter().filter(|&&own| own == store.result_sort(constructor)).count();
    let mut fields = Vec::new();
    while fields.len() < sorts.len() || hypotheses > 0 {
        let node =
            Some(&proof.nodes[edge.target()]).filter(|_| edge.substitution == Substitution::IDENTITY)?;
        edge = *node.edges.first()?;
        let assumes_no_more =
            proof.nodes[edge.target()].sequent.left().iter().all(|&own| node.sequent.assumes(own));
        match node.inference {
            Inference::Rule(Rule::AllR(_, field)) if fields.len() < sorts.len() => {
                fields.push(store.var(field))
            }
            Inference::Rule(Rule::ImpR(_)) if assumes_no_more => hypotheses = hypotheses.checked_sub(1)?,
            Inference::Rule(_) | Inference::Case(_) | Inference::DataCase(..) | Inference::Fragment(_) => {
                return None;
            }
        }
    }
    Some((store.apply(constructor, &fields), edge))
}
