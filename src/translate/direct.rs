//! The direct method: one lemma a node and one ordinary induction a component, with no unfolding.
//!
//! The invariant of a component is the conjunction of its heads' sequents. Each node is proved under
//! the invariants of the components around it; a head follows from its own by projection. An edge
//! into a component discharges that invariant by induction on the component's variable.

use smallvec::SmallVec;

use crate::cyclic::{Components, CyclicProof, Edge, Event, Inference};
use crate::derive::{Builder, Proof};
use crate::logic::{Formula, Formulas, Map, Name, Store, Term};

struct Invariant {
    formula: Formula,
    /// The component's variable, and those that nothing in it changes. Leaving them free keeps the formula simple.
    free: Vec<Name>,
    /// For each head, the variables that its sequent is closed over.
    closed: Vec<Vec<Name>>,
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
    let mut direct =
        Direct { builder, proof, components, invariants: Vec::new(), nodes, entered: Map::default() };
    for &event in &components.schedule {
        match event {
            Event::Open(component) => direct.project(component),
            Event::Node(node) => {
                let premises: SmallVec<[Proof; 2]> =
                    proof.nodes[node].edges.iter().map(|&edge| direct.premise(Some(node), edge)).collect();
                let derived = proof.nodes[node].derive(direct.builder, &premises);
                direct.nodes[node] = Some(direct.builder.stated(derived));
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
        if let Inference::Case(variable) = node.inference {
            fixed.retain(|&other| other != variable);
        }
        for edge in node.edges.iter().filter(|edge| components.holds(component, edge.target())) {
            store.pairs(edge.substitution).iter().for_each(|pair| fixed.retain(|&other| other != pair.0));
        }
        if fixed.is_empty() {
            break;
        }
        fixed.retain(|&variable| node.sequent.has_free(store, variable));
    }
    fixed
}

/// Balanced, and with its large parts named, so that a projection costs the logarithm of the heads.
fn conjoin(builder: &mut Builder, formulas: &[Formula]) -> Formula {
    if let [only] = formulas {
        return *only;
    }
    let (left, right) = formulas.split_at(formulas.len() / 2);
    let (left, right) = (conjoin(builder, left), conjoin(builder, right));
    let both = builder.store.and(left, right);
    builder.abbreviate(both)
}

fn projections(builder: &mut Builder, conjunction: Proof, count: usize, found: &mut Vec<Proof>) {
    if count == 1 {
        return found.push(conjunction);
    }
    let spelt = builder.spelt_out(conjunction);
    let [left, right] = builder.conjuncts(spelt);
    projections(builder, left, count / 2, found);
    projections(builder, right, count - count / 2, found);
}

fn assemble(builder: &mut Builder, conjunction: Formula, proofs: &[Proof]) -> Proof {
    if let [only] = proofs {
        return *only;
    }
    let spelt = builder.unabbreviate(conjunction);
    let (parts, (left, right)) = (builder.store.parts(spelt), proofs.split_at(proofs.len() / 2));
    let (left, right) = (assemble(builder, parts[0], left), assemble(builder, parts[1], right));
    let both = builder.pair(left, right);
    builder.abbreviated(conjunction, both)
}

impl Direct<'_> {
    fn project(&mut self, index: usize) {
        let (builder, component) = (&mut *self.builder, &self.components.list[index]);
        let mut free = component.parent.map_or_else(Vec::new, |parent| self.invariants[parent].free.clone());
        let mut candidates = self.proof.nodes[component.heads[0]].sequent.free(&builder.store);
        candidates.retain(|name| !free.contains(name));
        free.extend(unchanged(&builder.store, self.proof, self.components, index, candidates));
        free.push(component.variable);
        let sequents = component.heads.iter().map(|&head| &self.proof.nodes[head].sequent);
        let (mut closed, mut claims) = (Vec::new(), Vec::new());
        for sequent in sequents.clone() {
            let mut others = sequent.free(&builder.store);
            others.retain(|name| !free.contains(name));
            let claim = builder.as_formula(sequent.left(), sequent.right());
            claims.push(builder.store.forall_each(&others, claim));
            closed.push(others);
        }
        let (formula, mut parts) = (conjoin(builder, &claims), Vec::new());
        let assumed = builder.assume(formula);
        projections(builder, assumed, claims.len(), &mut parts);
        for (&head, sequent, others, part) in itertools::izip!(&component.heads, sequents, &closed, parts) {
            let terms = builder.store.vars(others);
            let instance = builder.specialise_each(part, &terms);
            let projected = builder.unseal(instance, sequent.left(), sequent.right());
            self.nodes[head] = Some(builder.stated(projected));
        }
        let outer =
            self.components.around(component.heads[0]).skip(1).map(|outer| self.invariants[outer].formula);
        let all: Vec<Formula> = [formula].into_iter().chain(outer).collect();
        let packed = (all.len() >= PACKED_DEPTH).then(|| {
            let (whole, mut parts) = (conjoin(builder, &all), Vec::new());
            let (assumed, each) =
                (builder.assume(whole), all.iter().map(|&part| builder.assume(part)).collect::<Vec<_>>());
            projections(builder, assumed, all.len(), &mut parts);
            Packed { from_parts: assemble(builder, whole, &each), parts }
        });
        self.invariants.push(Invariant { formula, free, closed, proof: None, packed });
    }

    fn induct(&mut self, index: usize) {
        let component = &self.components.list[index];
        let (variable, formula) = (component.variable, self.invariants[index].formula);
        let values: [(Name, Term); 2] = self.builder.store.case_values(variable);
        let cases = [0, 1].map(|case| {
            let claim = |(position, &head): (usize, &usize)| {
                let node = &self.proof.nodes[head];
                let premise = self.premise(Some(head), node.edges[case]);
                let [left, right]: [Formulas; 2] = [node.sequent.left(), node.sequent.right()].map(|side| {
                    side.iter().map(|&f| self.builder.store.substitute(f, &[values[case]])).collect()
                });
                let sealed = self.builder.seal(premise, &left, &right);
                self.builder.generalise_each(&self.invariants[index].closed[position], sealed)
            };
            let claims: Vec<Proof> = component.heads.iter().enumerate().map(claim).collect();
            let instance = self.builder.store.substitute(formula, &[values[case]]);
            assemble(self.builder, instance, &claims)
        });
        let term = self.builder.store.var(variable);
        self.invariants[index].proof = Some(self.builder.induction(formula, variable, term, cases));
    }

    /// The premise along an edge, under the invariants that hold where the edge starts.
    fn premise(&mut self, from: Option<usize>, edge: Edge) -> Proof {
        let (components, target) = (self.components, edge.target());
        let mut proof = self.nodes[target].expect("the schedule puts premises first");
        // The premises of a head go into its induction, which needs the invariants apart.
        let is_head = |node: usize, component: usize| {
            self.proof.nodes[node].inference == Inference::Case(components.list[component].variable)
        };
        let packing = |node: usize| components.innermost(node).filter(|&component| !is_head(node, component));
        let (here, there) = (from.and_then(packing), packing(target));
        let packed =
            |component: Option<usize>| self.invariants[component.filter(|_| here != there)?].packed.as_ref();
        if let Some(packed) = packed(there) {
            proof = self.builder.feed(packed.from_parts, proof);
        }
        for component in
            components.around(target).take_while(|&c| !from.is_some_and(|from| components.holds(c, from)))
        {
            let Invariant { formula, proof: induction, .. } = self.invariants[component];
            let induction = induction.expect("the schedule closes a component before any edge enters it");
            proof = *self
                .entered
                .entry((target, component))
                .or_insert_with(|| self.builder.cut(formula, induction, proof));
        }
        let instance = self.builder.instance(proof, edge.substitution);
        packed(here)
            .into_iter()
            .flat_map(|packed| &packed.parts)
            .fold(instance, |proof, &part| self.builder.feed(part, proof))
    }
}
