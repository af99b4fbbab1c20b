//! One theorem with fixed traces, its invariants, and what its author wrote.

use itertools::Itertools;

use crate::cyclic::{Components, CyclicProof, Inference, Node, falling_by_fields};
use crate::derive::{Builder, Instance};
use crate::diagnostic::Diagnostic;
use crate::front::{StatedForm, StatedRule};
use crate::kernel::FactId;
use crate::logic::{Args, Formula, Name, Sort, Store};
use crate::pipeline::{Examined, Staged, Translator};
use crate::support::Map;
use crate::translate::closures;

pub(super) struct Invariant {
    pub(super) formula: Formula,
    /// The conjunction of the two hypotheses of `ind`. On a datatype, the formula that `ind` names.
    pub(super) cases: Formula,
    /// For each head, the variables that its sequent is closed over.
    pub(super) closed: Vec<Vec<Name>>,
}

pub(super) struct Source {
    pub(super) proof: CyclicProof,
    pub(super) components: Components,
    pub(super) invariants: Vec<Invariant>,
    /// What each node of a structural induction assumes: the invariant at some fields.
    pub(super) at_fields: Map<usize, Vec<Formula>>,
    /// How often each node is cited.
    pub(super) citations: Vec<usize>,
    /// By their lemmas.
    pub(super) instances: Map<FactId, Instance>,
    /// What each `obtain` says of its witnesses.
    pub(super) bodies: Map<(Formula, Args), Formula>,
    /// Without heights, each node that a translation has made is a fact of arithmetic.
    pub(super) has_heights: bool,
    /// By label. A copy of a step has its label and its inference.
    rules: Map<Name, Vec<(Inference, StatedRule)>>,
}

fn invariants(builder: &mut Builder, proof: &CyclicProof, components: &Components) -> Vec<Invariant> {
    let mut invariants = Vec::new();
    for (component, closed) in components.list.iter().zip(closures(&builder.store, proof, components)) {
        let mut claims = Vec::new();
        for (&head, others) in component.heads.iter().zip(&closed) {
            let sequent = &proof.nodes[head].sequent;
            let claim = builder.as_formula(sequent.left(), sequent.right());
            claims.push(builder.store.forall_each(others, claim));
        }
        let store = &mut builder.store;
        let formula = store.conjunction(&claims);
        if store.sort_of_name(component.variable) != Sort::NAT {
            invariants.push(Invariant { formula, cases: store.forall(component.variable, formula), closed });
            continue;
        }
        let [base, next] =
            store.case_values(component.variable).map(|value| store.substitute(formula, &[value]));
        let step = store.implies(formula, next);
        let step = store.forall(component.variable, step);
        invariants.push(Invariant { formula, cases: store.and(base, step), closed });
    }
    invariants
}

fn at_fields(
    store: &mut Store,
    proof: &CyclicProof,
    components: &Components,
    invariants: &[Invariant],
) -> Map<usize, Vec<Formula>> {
    let mut assumed = Map::default();
    for (index, invariant) in invariants.iter().enumerate() {
        if store.sort_of_name(components.list[index].variable) == Sort::NAT {
            continue;
        }
        let nodes = (0..proof.nodes.len()).filter(|&node| components.holds(index, node)).collect_vec();
        for (node, fields) in falling_by_fields(store, proof, &nodes).into_iter().flat_map(|(_, own)| own) {
            assumed.insert(
                node,
                store.vars(&fields).into_iter().map(|field| store.open(invariant.cases, field)).collect(),
            );
        }
    }
    assumed
}

impl Source {
    pub(super) fn of(translator: &mut Translator, examined: Examined) -> Result<Source, Diagnostic> {
        let theorem = &examined.theorem;
        let mut rules: Map<Name, Vec<(Inference, StatedRule)>> = Map::default();
        let mut bodies = Map::default();
        for (node, stated) in theorem.proof.nodes.iter().zip(&theorem.stated) {
            rules.entry(node.label).or_default().push((node.inference, stated.written));
            if let StatedRule::Form { form: StatedForm::Obtain(existential, witnesses), .. } = stated.written
            {
                let store = &mut translator.builder.store;
                let terms = store.args(witnesses).to_vec();
                let body = terms.into_iter().fold(existential, |formula, term| store.open(formula, term));
                bodies.insert((existential, witnesses), body);
            }
        }
        let instances = theorem.instances.iter().map(|instance| (instance.lemma, instance.clone())).collect();
        let has_heights = theorem.measured.is_some();
        let Staged { proof, components, .. } = translator.fixed(examined)?;
        let mut citations = vec![0; proof.nodes.len()];
        citations[0] = 1;
        for edge in proof.nodes.iter().flat_map(|node| &node.edges) {
            citations[edge.target()] += 1;
        }
        let invariants = invariants(&mut translator.builder, &proof, &components);
        let at_fields = at_fields(&mut translator.builder.store, &proof, &components, &invariants);
        Ok(Source {
            proof,
            components,
            invariants,
            at_fields,
            citations,
            instances,
            bodies,
            has_heights,
            rules,
        })
    }

    /// `None` for a node that a translation has made.
    pub(super) fn rule(&self, node: &Node) -> Option<StatedRule> {
        let (_, rule) =
            self.rules.get(&node.label)?.iter().find(|(inference, _)| *inference == node.inference)?;
        Some(*rule)
    }

    /// The component that a node is a head of.
    pub(super) fn headed(&self, node: usize) -> Option<usize> {
        self.components.headed(&self.proof, node)
    }

    /// The invariants of a component and of those around it.
    pub(super) fn invariants_from(&self, innermost: Option<usize>) -> impl Iterator<Item = Formula> + '_ {
        let around = std::iter::successors(innermost, |&component| self.components.list[component].parent);
        around.map(|component| self.invariants[component].formula)
    }

    /// Whether the invariant of a component is just what its one head concludes.
    pub(super) fn is_plain(&self, component: usize) -> bool {
        let sequent = &self.proof.nodes[self.components.list[component].heads[0]].sequent;
        sequent.left().is_empty() && sequent.right() == [self.invariants[component].formula]
    }
}
