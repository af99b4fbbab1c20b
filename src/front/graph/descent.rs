//! The theorem `descent` of a trace graph, and a cyclic proof of it that has the graph's shape.
//!
//! Node `i` gives a predicate `Ni`, an assumption `nodei` and a step `ni`. Each edge gives a premise of
//! that assumption, and a step that cites its target under its arcs.

use std::fmt::Write;

use itertools::Itertools;

use crate::front::source::Span;
use crate::front::tree::{
    Body, Citation, Declaration, Expression, Form, Justification, ReaderRule, Rule, Sequent, Step,
    SymbolDeclaration, Word,
};
use crate::logic::print::Sign;
use crate::logic::{Comparison, Connective, Quantifier, SymbolKind};
use crate::size_change::{GraphEdge, TraceGraph};
use crate::support::Labels;

pub(crate) const THEOREM: &str = "descent";

/// What a node's positions are called in its own assumption, and in that of a node before it.
const OWN: char = 'x';
const NEXT: char = 'y';

type Tree = Expression<'static>;

#[derive(Clone, Copy)]
struct Node<'g> {
    id: u64,
    positions: &'g [u64],
}

impl Node<'_> {
    fn name(self, stem: &str) -> Word<'static> {
        Word::made(format!("{stem}{}", self.id))
    }

    fn position(self, stem: char, index: usize) -> Word<'static> {
        Word::made(format!("{stem}{}", self.positions[index]))
    }

    fn variables(self, stem: char) -> Vec<Word<'static>> {
        (0..self.positions.len()).map(|index| self.position(stem, index)).collect()
    }

    fn atom(self, stem: char) -> Tree {
        Expression::made(Form::Call(
            self.name("N"),
            self.variables(stem).into_iter().map(Expression::name).collect(),
        ))
    }

    /// `forall positions. hypotheses -> … -> N(positions)`.
    fn scheme(self, stem: char, hypotheses: Vec<Tree>) -> Tree {
        let chain = hypotheses.into_iter().chain([self.atom(stem)]).collect();
        let body = Expression::connected(Connective::Implies, chain, Span::NOWHERE);
        Expression::quantified(Quantifier::Forall, self.variables(stem), body, Span::NOWHERE)
    }
}

fn comparisons(nodes: &[Node], edge: &GraphEdge) -> Vec<Tree> {
    let mut comparisons = Vec::new();
    for arc in edge.arcs.iter().unique() {
        let sign = if arc.descends { Comparison::Less } else { Comparison::AtMost };
        let small = Expression::name(nodes[edge.to].position(NEXT, arc.to as usize));
        let large = Expression::name(nodes[edge.from].position(OWN, arc.from as usize));
        comparisons.push(Expression::joined(Sign::Comparison(sign), small, large));
    }
    comparisons
}

fn sequent(hypotheses: Vec<Tree>, conclusion: Tree) -> Sequent<'static> {
    Sequent { hypotheses, conclusions: vec![conclusion], span: Span::NOWHERE }
}

fn step(
    label: Word<'static>,
    sequent: Sequent<'static>,
    rule: Rule<'static>,
    citations: Vec<Citation<'static>>,
) -> Step<'static> {
    Step::new(label, sequent, Justification { rule, citations, span: Span::NOWHERE })
}

fn theorem(nodes: &[Node]) -> Step<'static> {
    let claims = nodes.iter().map(|node| node.scheme(OWN, Vec::new())).collect();
    let all = Expression::connected(Connective::And, claims, Span::NOWHERE);
    let citations = nodes.iter().map(|node| Citation::of(node.name("n"), [])).collect();
    step(Word::made(THEOREM), sequent(Vec::new(), all), Rule::OfReader(ReaderRule::Closures), citations)
}

fn edge_step(nodes: &[Node], edge: &GraphEdge, label: Word<'static>) -> Step<'static> {
    let target = nodes[edge.to];
    let renaming =
        target.variables(OWN).into_iter().zip(target.variables(NEXT).into_iter().map(Expression::name));
    let citations = vec![Citation::of(target.name("n"), renaming)];
    step(
        label,
        sequent(comparisons(nodes, edge), target.atom(NEXT)),
        Rule::Named(Word::made("wk"), None),
        citations,
    )
}

pub(crate) fn declarations(graph: &TraceGraph, edges: &[GraphEdge]) -> Vec<Declaration<'static>> {
    let nodes = graph.nodes().map(|(id, positions)| Node { id, positions }).collect_vec();
    let mut premises = vec![Vec::new(); nodes.len()];
    let mut citations = nodes.iter().map(|node| vec![Citation::of(node.name("node"), [])]).collect_vec();
    let mut labels = Labels::default();
    let mut edge_steps = Vec::new();
    for edge in edges {
        let label = labels.take(&format!("e{}_{}", nodes[edge.from].id, nodes[edge.to].id));
        premises[edge.from].push(nodes[edge.to].scheme(NEXT, comparisons(&nodes, edge)));
        citations[edge.from].push(Citation::of(Word::made(label.clone()), []));
        edge_steps.push(Declaration::Step(edge_step(&nodes, edge, Word::made(label))));
    }
    let mut declarations = Vec::new();
    for node in &nodes {
        let patterns = node.variables(OWN).into_iter().map(Expression::name).collect();
        let symbol = SymbolDeclaration {
            kind: SymbolKind::Predicate,
            result: None,
            name: node.name("N"),
            patterns,
            body: Body::Uninterpreted,
        };
        declarations.push(Declaration::Symbol(symbol));
    }
    for (node, premises) in nodes.iter().zip(premises) {
        let sequent = sequent(Vec::new(), node.scheme(OWN, premises));
        declarations.push(Declaration::Assumption { name: node.name("node"), sequent });
    }
    declarations.push(Declaration::Theorem(theorem(&nodes)));
    for (node, citations) in nodes.iter().zip(citations) {
        let sequent = sequent(Vec::new(), node.atom(OWN));
        declarations.push(Declaration::Step(step(
            node.name("n"),
            sequent,
            Rule::OfReader(ReaderRule::Scheme),
            citations,
        )));
    }
    declarations.extend(edge_steps);
    declarations
}

/// The two steps that an edge passes, each with the index of the citation that it takes.
pub(crate) fn steps_of_edge(graph: &TraceGraph, edges: &[GraphEdge], edge: usize) -> [(usize, usize); 2] {
    let from = edges[edge].from;
    let earlier = edges[..edge].iter().filter(|other| other.from == from).count();
    [(1 + from, 1 + earlier), (1 + graph.nodes().len() + edge, 0)]
}

/// The statement as the store would print it. A verdict has that text, and needs no formula.
pub(crate) fn statement_text(graph: &TraceGraph) -> String {
    let count = graph.nodes().len();
    let mut text = String::from(if count == 0 { "|- true" } else { "|- " });
    for (index, (id, positions)) in graph.nodes().enumerate() {
        let is_bracketed = count > 1 && !positions.is_empty();
        if index > 0 {
            text += " /\\ ";
        }
        if is_bracketed {
            text.push('(');
        }
        for position in positions {
            _ = write!(text, "forall {OWN}{position}. ");
        }
        _ = write!(text, "N{id}");
        if !positions.is_empty() {
            let arguments =
                positions.iter().format_with(", ", |position, show| show(&format_args!("{OWN}{position}")));
            _ = write!(text, "({arguments})");
        }
        if is_bracketed {
            text.push(')');
        }
    }
    text
}
