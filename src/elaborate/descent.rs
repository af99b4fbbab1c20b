//! The theorem `descent` of a trace graph, and a cyclic proof of it that has the graph's shape.

use super::Elaborated;
use crate::cyclic::{CyclicProof, Edge, Inference, Node};
use crate::derive::{Builder, Proof};
use crate::kernel::{Fact, FactId, Role, Rule};
use crate::logic::{
    Connective, Formula, Logic, Name, Quantifier, Relation, Sequent, Sort, Statement, Store, Symbol, Written,
    WrittenKind,
};
use crate::syntax::{Slope, TraceGraph};

/// A node of the graph in the logic.
struct Point {
    id: u64,
    predicate: Symbol,
    /// Its positions as the arguments of its own assumption, and of another node's.
    own: Vec<Name>,
    next: Vec<Name>,
    /// Its edges, each with its target and its arcs as comparisons.
    edges: Vec<(usize, Vec<Written>)>,
}

fn atom(store: &mut Store, predicate: Symbol, variables: &[Name]) -> Written {
    let terms = store.vars(variables);
    let args = store.list(&terms);
    store.write(WrittenKind::Atom(predicate, args))
}

/// `forall variables. hypotheses -> … -> conclusion`.
fn scheme(store: &mut Store, variables: &[Name], hypotheses: &[Written], conclusion: Written) -> Written {
    let body = hypotheses
        .iter()
        .rev()
        .fold(conclusion, |rest, &first| store.write(WrittenKind::Binary(Connective::Implies, first, rest)));
    variables
        .iter()
        .rev()
        .fold(body, |body, &name| store.write(WrittenKind::Quantified(Quantifier::Forall, name, body)))
}

fn points(store: &mut Store, graph: &TraceGraph) -> Vec<Point> {
    let mut points: Vec<Point> = Vec::new();
    for (&id, positions) in graph.ids.iter().zip(&graph.positions) {
        let name = store.name(&format!("N{id}"));
        let [own, next] = ["x", "y"]
            .map(|stem| positions.iter().map(|position| store.name(&format!("{stem}{position}"))).collect());
        points.push(Point {
            id,
            predicate: store.declare(name, Sort::Predicate, positions.len()),
            own,
            next,
            edges: Vec::new(),
        });
    }
    for (edge, arcs) in graph.arcs.iter().enumerate() {
        let (from, to) = graph.ends(edge);
        let comparison = |&([source, target], slope): &([u32; 2], Slope)| {
            let relation = if slope == Slope::Descending { Relation::Less } else { Relation::AtMost };
            let (small, large) =
                (store.var(points[to].next[target as usize]), store.var(points[from].own[source as usize]));
            store.write(WrittenKind::Compare(relation, small, large))
        };
        let comparisons = arcs.iter().map(comparison).collect();
        points[from].edges.push((to, comparisons));
    }
    points
}

fn declare(
    builder: &mut Builder,
    name: String,
    role: Role,
    written: Written,
    assumptions: Vec<FactId>,
) -> FactId {
    let statement = Statement::new(&mut builder.store, Vec::new(), vec![written]);
    let mut symbols = builder.store.symbols_in(statement.conclusions().iter().copied(), []);
    symbols.retain(|symbol| !symbol.is_order());
    builder.declare(Fact { name, role, logic: Logic::Intuitionistic, statement, symbols, assumptions })
}

/// Node 0 is the theorem, and node `i + 1` that of the graph's node `i`. One for each edge follows.
pub(crate) fn descent(builder: &mut Builder, graph: &TraceGraph) -> Elaborated {
    let points = points(&mut builder.store, graph);
    let root = Node::new(builder.store.name("descent"), Sequent::default(), Inference::Rule(Rule::Wk), &[]);
    let mut proof = CyclicProof { nodes: vec![root; points.len() + 1] };
    let (mut assumptions, mut claims, mut closed): (Vec<FactId>, Vec<Written>, Vec<Proof>) =
        Default::default();
    for (index, point) in points.iter().enumerate() {
        let goal = atom(&mut builder.store, point.predicate, &point.own);
        let (mut brackets, mut arguments, mut edges) = (Vec::new(), Vec::new(), Vec::new());
        for (to, arcs) in &point.edges {
            let (target, store) = (&points[*to], &mut builder.store);
            let reached = atom(store, target.predicate, &target.next);
            brackets.push(scheme(store, &target.next, arcs, reached));
            let (arcs, reached): (Vec<Formula>, Formula) =
                (arcs.iter().map(|&arc| store.meaning(arc)).collect(), store.meaning(reached));
            let sequent = Sequent::new(arcs.iter().copied(), [reached]);
            let renaming: Vec<_> = target.own.iter().copied().zip(store.vars(&target.next)).collect();
            let citation = Edge::new(to + 1, store.substitution(&renaming));
            let label = store.name(&format!("e{}_{}", point.id, target.id));
            let hole = builder.hole(edges.len(), sequent.clone());
            edges.push(Edge::to(proof.push(Node::new(
                label,
                sequent,
                Inference::Rule(Rule::Wk),
                &[citation],
            ))));
            let sealed = builder.seal(hole, &arcs, &[reached]);
            arguments.push(builder.generalise_each(&target.next, sealed));
        }
        let assumed = scheme(&mut builder.store, &point.own, &brackets, goal);
        let assumption = declare(builder, format!("node{}", point.id), Role::Assumption, assumed, Vec::new());
        let (cited, own) = (builder.apply(Rule::Cite(assumption), &[]), builder.store.vars(&point.own));
        let instance = builder.specialise_each(cited, &own);
        let fragment =
            arguments.into_iter().fold(instance, |rest, argument| builder.modus_ponens(rest, argument));
        let sequent = Sequent::new([], [builder.store.meaning(goal)]);
        let hole = builder.hole(index, sequent.clone());
        let label = builder.store.name(&format!("n{}", point.id));
        proof.nodes[index + 1] = Node::new(label, sequent, Inference::Fragment(fragment), &edges);
        proof.nodes[0].edges.push(Edge::to(index + 1));
        closed.push(builder.generalise_each(&point.own, hole));
        claims.push(scheme(&mut builder.store, &point.own, &[], goal));
        assumptions.push(assumption);
    }
    let store = &mut builder.store;
    let claim = claims
        .into_iter()
        .rev()
        .reduce(|rest, first| store.write(WrittenKind::Binary(Connective::And, first, rest)));
    let claim = claim.unwrap_or_else(|| store.write(WrittenKind::True));
    let all = closed.into_iter().rev().reduce(|rest, first| builder.pair(first, rest));
    let all = all.unwrap_or_else(|| builder.supposing(Formula::FALSE, |_, assumed| assumed));
    let fact = declare(builder, "descent".to_owned(), Role::Theorem, claim, assumptions.clone());
    (proof.nodes[0].sequent, proof.nodes[0].inference) =
        (builder.fact(fact).statement.sequent(), Inference::Fragment(all));
    Elaborated {
        fact,
        proof,
        stated: Vec::new(),
        cited: assumptions,
        wrong: Vec::new(),
        diagnostics: Vec::new(),
    }
}

impl CyclicProof {
    /// The two edges that a proof made by [`descent`] has for one edge of its graph.
    pub(crate) fn route_of_graph_edge(&self, from: usize, to: usize) -> Vec<(usize, usize)> {
        let edges = self.nodes[from + 1].edges.iter().map(|edge| edge.target()).enumerate();
        let leading = edges.filter(|&(_, middle)| self.nodes[middle].edges[0].target() == to + 1);
        leading.flat_map(|(index, middle)| [(from + 1, index), (middle, 0)]).collect()
    }
}
