//! The direct method: one lemma a node and one ordinary induction a component, with no unfolding.
//!
//! The invariant of a component is the conjunction of its heads' sequents. Each node is proved under
//! the invariants of the components around it; a head follows from its own by projection. An edge
//! into a component discharges that invariant by induction on the component's variable.

use itertools::Itertools;
use smallvec::SmallVec;

use crate::cyclic::{Components, CyclicProof, Edge, Event, Node};
use crate::derive::{Builder, Proof};
use crate::logic::{Bindings, Formula, Name, Store, Term};
use crate::support::Map;

struct Invariant {
    formula: Formula,
    /// From the invariants of the components around it.
    proof: Option<Proof>,
    packed: Option<Packed>,
}

/// From this depth on, the nodes of a component assume one formula for all the invariants around them.
const PACKED_DEPTH: usize = 5;

/// The conjunction of the invariants of a component and of those around it.
struct Packed {
    from_parts: Proof,
    parts: Vec<Proof>,
}

struct Direct<'d> {
    builder: &'d mut Builder,
    proof: &'d CyclicProof,
    components: &'d Components,
    closures: Vec<Vec<Vec<Name>>>,
    invariants: Vec<Invariant>,
    nodes: Vec<Option<Proof>>,
    /// The proof of a node without the invariant of this component and of those inside it.
    entered: Map<(usize, usize), Proof>,
}

/// Translates a proof that passes the fixed trace check. Also returns the induction formula of each component.
pub(crate) fn direct(
    builder: &mut Builder,
    proof: &CyclicProof,
    components: &Components,
) -> (Proof, Vec<Formula>) {
    let nodes = vec![None; proof.nodes.len()];
    let closures = closures(&builder.store, proof, components);
    let mut direct = Direct {
        builder,
        proof,
        components,
        closures,
        invariants: Vec::new(),
        nodes,
        entered: Map::default(),
    };
    for &event in &components.schedule {
        match event {
            Event::Open(component) => direct.project(component),
            Event::Node(node) => {
                let premises: SmallVec<[Proof; 2]> =
                    proof.nodes[node].edges.iter().map(|&edge| direct.premise(Some(node), edge)).collect();
                let Node { inference, sequent, .. } = &proof.nodes[node];
                direct.nodes[node] = Some(inference.derive(direct.builder, sequent, &premises));
            }
            Event::Close(component) => direct.induct(component),
        }
    }
    (direct.premise(None, Edge::to(0)), direct.invariants.iter().map(|invariant| invariant.formula).collect())
}

/// Those of some variables that nothing in a component changes.
fn unchanged(
    store: &Store,
    proof: &CyclicProof,
    components: &Components,
    component: usize,
    mut fixed: Vec<Name>,
) -> Vec<Name> {
    for node in components.members(component).map(|node| &proof.nodes[node]) {
        if let Some(variable) = node.case_variable() {
            fixed.retain(|&other| other != variable);
        }
        for edge in node.edges.iter().filter(|edge| components.holds(component, edge.target())) {
            fixed.retain(|&variable| !store.moves(edge.substitution, variable));
        }
        if fixed.is_empty() {
            break;
        }
        fixed.retain(|&variable| node.sequent.has_free(store, variable));
    }
    fixed
}

/// For each component and each of its heads, the variables that the invariant closes the sequent over. Its own
/// variable stays free, and so do those that nothing in it changes, which keeps the formula simple.
pub(crate) fn closures(store: &Store, proof: &CyclicProof, components: &Components) -> Vec<Vec<Vec<Name>>> {
    let mut free_in: Vec<Vec<Name>> = Vec::new();
    let mut closures = Vec::new();
    for (index, component) in components.list.iter().enumerate() {
        let mut free = component.parent.map_or_else(Vec::new, |parent| free_in[parent].clone());
        let others = |head: usize, free: &[Name]| {
            let mut others = proof.nodes[head].sequent.free(store);
            others.retain(|name| !free.contains(name));
            others
        };
        free.extend(unchanged(store, proof, components, index, others(component.heads[0], &free)));
        free.push(component.variable);
        closures.push(component.heads.iter().map(|&head| others(head, &free)).collect());
        free_in.push(free);
    }
    closures
}

fn pack(builder: &mut Builder, invariants: &[Formula]) -> Packed {
    let whole = builder.conjoin(invariants);
    let assumed = builder.assume(whole);
    let each: Vec<Proof> = invariants.iter().map(|&part| builder.assume(part)).collect();
    let parts = builder.projections(assumed, invariants.len());
    Packed { from_parts: builder.assemble(whole, &each), parts }
}

/// The constructor of a pattern, at variables that no sequent has.
fn with_new_fields(store: &mut Store, pattern: Term) -> Term {
    let fields = store
        .operands(pattern)
        .into_iter()
        .map(|field| store.fresh_variable_of("v", store.sort_of(field)).1)
        .collect_vec();
    store.with_operands(pattern, &fields)
}

impl Direct<'_> {
    fn project(&mut self, index: usize) {
        let builder = &mut *self.builder;
        let component = &self.components.list[index];
        let sequents = component.heads.iter().map(|&head| &self.proof.nodes[head].sequent);
        let closed = &self.closures[index];
        let mut claims = Vec::new();
        for (sequent, others) in sequents.clone().zip(closed) {
            let claim = builder.as_formula(sequent.left(), sequent.right());
            claims.push(builder.store.forall_each(others, claim));
        }
        let formula = builder.conjoin(&claims);
        let assumed = builder.assume(formula);
        let parts = builder.projections(assumed, claims.len());
        for (&head, sequent, others, part) in itertools::izip!(&component.heads, sequents, closed, parts) {
            let terms = builder.store.vars(others);
            let instance = builder.specialise_each(part, &terms);
            self.nodes[head] = Some(builder.unseal(instance, sequent.left(), sequent.right()));
        }
        let outer =
            self.components.around(component.heads[0]).skip(1).map(|outer| self.invariants[outer].formula);
        let all: Vec<Formula> = [formula].into_iter().chain(outer).collect();
        let packed = (all.len() >= PACKED_DEPTH).then(|| pack(builder, &all));
        self.invariants.push(Invariant { formula, proof: None, packed });
    }

    fn induct(&mut self, index: usize) {
        let variable = self.components.list[index].variable;
        let formula = self.invariants[index].formula;
        let heads = &self.components.list[index].heads;
        let mut values = self.proof.nodes[heads[0]].inference.case_values(&mut self.builder.store);
        if heads.len() > 1 && !self.builder.store.is_natural(values[0]) {
            for value in &mut values {
                *value = with_new_fields(&mut self.builder.store, *value);
            }
        }
        let cases = values
            .iter()
            .enumerate()
            .map(|(case, &value)| self.invariant_at(index, case, (variable, value)))
            .collect_vec();
        let term = self.builder.store.var(variable);
        self.invariants[index].proof = Some(if self.builder.store.is_natural(term) {
            self.builder.induction(formula, variable, term, [cases[0], cases[1]])
        } else {
            self.builder.structural_induction(formula, variable, &values, &cases)
        });
    }

    /// A component's invariant at one value of its variable, from that premise of each head.
    fn invariant_at(&mut self, index: usize, case: usize, value: (Name, Term)) -> Proof {
        let mut claims = Vec::new();
        for (position, &head) in self.components.list[index].heads.iter().enumerate() {
            let node = &self.proof.nodes[head];
            let premise = self.premise(Some(head), node.edges[case]);
            // Each head has its own names for the fields.
            let store = &mut self.builder.store;
            let own = self.proof.case_value(store, head, case)[0].1;
            let fields = store.operands(own).into_iter().filter_map(|field| store.as_variable(field));
            let renaming: Bindings = fields.zip(store.operands(value.1)).collect();
            let premise = self.builder.substitute(premise, &renaming);
            let left = self.builder.store.substitute_each(node.sequent.left(), &[value]);
            let right = self.builder.store.substitute_each(node.sequent.right(), &[value]);
            let sealed = self.builder.seal(premise, &left, &right);
            claims.push(self.builder.generalise_each(&self.closures[index][position], sealed));
        }
        let instance = self.builder.store.substitute(self.invariants[index].formula, &[value]);
        self.builder.assemble(instance, &claims)
    }

    /// The component whose packed invariants a node may assume. The premises of a head go into its
    /// induction, which needs the invariants apart.
    fn packing(&self, node: usize) -> Option<usize> {
        let component = self.components.innermost(node)?;
        let is_head = self.components.headed(self.proof, node).is_some();
        if is_head || self.invariants[component].packed.is_none() { None } else { Some(component) }
    }

    /// The premise along an edge, under the invariants that hold where the edge starts.
    fn premise(&mut self, from: Option<usize>, edge: Edge) -> Proof {
        let components = self.components;
        let target = edge.target();
        let mut proof = self.nodes[target].expect("the schedule puts premises first");
        let mut here = from.and_then(|from| self.packing(from));
        let mut there = self.packing(target);
        if here == there {
            here = None;
            there = None;
        }
        if let Some(packed) = there.and_then(|there| self.invariants[there].packed.as_ref()) {
            proof = self.builder.feed(packed.from_parts, proof);
        }
        let is_entered = |&component: &usize| from.is_none_or(|from| !components.holds(component, from));
        for component in components.around(target).take_while(is_entered) {
            let Invariant { formula, proof: induction, .. } = self.invariants[component];
            let induction = induction.expect("the schedule closes a component before any edge enters it");
            let discharged = || self.builder.cut(formula, induction, proof);
            proof = *self.entered.entry((target, component)).or_insert_with(discharged);
        }
        proof = self.builder.instance(proof, edge.substitution);
        if let Some(packed) = here.and_then(|here| self.invariants[here].packed.as_ref()) {
            for &part in &packed.parts {
                proof = self.builder.feed(part, proof);
            }
        }
        proof
    }
}
