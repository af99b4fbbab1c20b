//! Theorems that cite each other share one proof: that of their conjunction.

use crate::cyclic::{CyclicProof, Edge, Inference, Node};
use crate::derive::{Builder, Proof};
use crate::kernel::{Fact, FactId, Role};
use crate::logic::{Formula, Name, Statement};

/// States the conjunction of some theorems, each given with its node, and makes it the root of their proof.
/// Also proves each of them from that lemma.
pub(crate) fn joint_lemma(
    builder: &mut Builder,
    proof: &mut CyclicProof,
    roots: &[(FactId, usize)],
) -> (FactId, Vec<(FactId, Proof)>) {
    let first_name = builder.store.extent().symbols;
    let claims: Vec<Formula> = roots.iter().map(|&(fact, _)| builder.closure(fact)).collect();
    let conjunction = builder.conjoin(&claims);
    let mut parts = Vec::new();
    for (index, &(fact, _)) in roots.iter().enumerate() {
        let statement = builder.fact(fact).statement.clone();
        let premise = builder.hole(index, statement.sequent());
        let sealed = builder.seal(premise, statement.hypotheses(), statement.conclusions());
        parts.push(builder.generalise_each(statement.variables(), sealed));
    }
    let inference = Inference::Fragment(builder.assemble(conjunction, &parts));
    let statement = Statement::of_formulas(&mut builder.store, &[], &[conjunction]);
    let edges: Vec<Edge> = roots.iter().map(|&(_, node)| Edge::to(node)).collect();
    let root = proof.push(Node::new(Name::STEP, statement.sequent(), inference, &edges));
    proof.root_at(root);
    let first = builder.fact(roots[0].0).clone();
    let lemma = builder.declare(Fact {
        name: format!("{}_group", first.name),
        role: Role::Lemma,
        statement,
        ..first
    });
    let theorems = projections(builder, lemma, roots);
    for name in builder.store.symbols_from(first_name) {
        builder.store.spell_out(name);
    }
    (lemma, theorems)
}

fn projections(builder: &mut Builder, lemma: FactId, roots: &[(FactId, usize)]) -> Vec<(FactId, Proof)> {
    let cited = builder.cite(lemma);
    let mut proofs = Vec::new();
    for (&(fact, _), part) in roots.iter().zip(builder.projections(cited, roots.len())) {
        let statement = builder.fact(fact).statement.clone();
        let variables = builder.store.vars(statement.variables());
        let instance = builder.specialise_each(part, &variables);
        proofs.push((fact, builder.unseal(instance, statement.hypotheses(), statement.conclusions())));
    }
    proofs
}
