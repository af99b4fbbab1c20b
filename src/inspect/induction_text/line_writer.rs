//! The labelled lines of one theorem, and citations of them.

use std::collections::VecDeque;

use itertools::Itertools;

use super::source::Source;
use crate::cyclic::Edge;
use crate::derive::{Builder, Proof};
use crate::diagnostic::Error;
use crate::inspect::cyc_text::Vocabulary;
use crate::kernel::FactId;
use crate::limits::within_output_limit;
use crate::logic::{Body, Comparison, Formula, Name, Replacement, Sequent, Term};
use crate::support::{Labels, Map};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Line {
    /// A node, under the invariants around it.
    Node(usize),
    /// A node, without the invariant of this component and of those inside it.
    Entry { node: usize, component: usize },
    /// The invariant of a component.
    Induction(usize),
    /// A step of the derivation at a node.
    Part { node: usize, step: Proof },
}

pub(super) struct LineWriter<'s> {
    pub(super) builder: &'s Builder,
    pub(super) source: &'s Source,
    pub(super) words: Vocabulary<'s>,
    labels: Map<Line, String>,
    taken: Labels,
    pending: VecDeque<Line>,
    /// Set if `arith` is to stand for `auto`, and a step outside a component is to have its own line, without the
    /// invariant that it would have in place.
    pub(super) is_careful: bool,
}

impl<'s> LineWriter<'s> {
    pub(super) fn new(
        builder: &'s Builder,
        source: &'s Source,
        words: Vocabulary<'s>,
        is_careful: bool,
    ) -> LineWriter<'s> {
        LineWriter {
            builder,
            source,
            words,
            labels: Map::default(),
            taken: Labels::default(),
            pending: VecDeque::new(),
            is_careful,
        }
    }

    /// Writes what follows the statement.
    pub(super) fn write(mut self, out: &mut String) -> Result<(), Error> {
        let root = self.justification(self.line_of(None, 0));
        *out += &format!("\n  by {root}\n");
        while let Some(line) = self.pending.pop_front() {
            let justification = self.justification(line);
            let sequent = self.sequent(line);
            let sequent = match (sequent.left(), sequent.right()) {
                ([], &[only]) if !self.words.show.has_types => self.words.show.formula(only),
                _ => self.words.show.sequent(&sequent),
            };
            let blank = if sequent.len() + justification.len() > 80 { "\n    " } else { " " };
            *out += &format!("  {}: {sequent}{blank}by {justification}\n", self.labels[&line]);
            within_output_limit(out)?;
        }
        Ok(())
    }

    /// The line that gives a node to one that cites it, or else to the theorem.
    pub(super) fn line_of(&self, from: Option<usize>, node: usize) -> Line {
        let components = &self.source.components;
        let is_entered = |&component: &usize| from.is_none_or(|from| !components.holds(component, from));
        self.entry(node, components.around(node).take_while(is_entered).last())
    }

    fn entry(&self, node: usize, entered: Option<usize>) -> Line {
        match entered {
            Some(component) if self.source.headed(node) == entered && self.source.is_plain(component) => {
                Line::Induction(component)
            }
            Some(component) => Line::Entry { node, component },
            None => Line::Node(node),
        }
    }

    fn sequent(&self, line: Line) -> Sequent {
        let source = self.source;
        let outside = |component: usize| source.invariants_from(source.components.list[component].parent);
        match line {
            Line::Node(node) if let Some(assumed) = source.at_fields.get(&node) => {
                self.own_sequent(node).with_hypotheses(assumed.iter().copied())
            }
            Line::Node(node) => match source.headed(node) {
                Some(component) => {
                    self.own_sequent(node).with_hypotheses([source.invariants[component].formula])
                }
                None => self
                    .own_sequent(node)
                    .with_hypotheses(source.invariants_from(source.components.innermost(node))),
            },
            Line::Entry { node, component } => self.own_sequent(node).with_hypotheses(outside(component)),
            Line::Induction(component) => {
                Sequent::new(outside(component), [source.invariants[component].formula])
            }
            Line::Part { node, step } if self.builder.draft(step).is_open => {
                let around = self.sequent(Line::Node(node));
                self.builder.sequent(step).with_hypotheses(around.left().iter().copied())
            }
            Line::Part { step, .. } => self.builder.sequent(step).clone(),
        }
    }

    /// A premise in place may have had `x = x` to keep a trace going, and there are no traces now.
    fn own_sequent(&self, node: usize) -> Sequent {
        let store = &self.builder.store;
        let sequent = &self.source.proof.nodes[node].sequent;
        let keeps_trace = |formula: &Formula| matches!(store.as_comparison(*formula), Some((Comparison::Equal, left, right)) if left == right);
        let left = sequent
            .left()
            .iter()
            .copied()
            .filter(|formula| !self.was_in_place(node) || !keeps_trace(formula));
        Sequent::new(left, sequent.right().iter().copied())
    }

    pub(super) fn was_in_place(&self, node: usize) -> bool {
        self.builder.store.text(self.source.proof.nodes[node].label).contains('.')
    }

    fn justification(&mut self, line: Line) -> String {
        match line {
            Line::Node(node) => self.node(node),
            Line::Entry { node, component } => {
                let inner =
                    self.source.components.around(node).take_while(|&inner| inner != component).last();
                let induction = self.label(Line::Induction(component));
                format!("cut from {induction}, {}", self.label(self.entry(node, inner)))
            }
            Line::Induction(component) => self.induction(component),
            Line::Part { node, step } => self.part(node, step),
        }
    }

    /// The line is written in its turn.
    pub(super) fn label(&mut self, line: Line) -> String {
        if !self.labels.contains_key(&line) {
            let wanted = match line {
                Line::Node(node) if self.source.headed(node).is_some() => "hypothesis",
                Line::Node(node) if node > 0 && !self.was_in_place(node) => {
                    self.builder.store.text(self.source.proof.nodes[node].label)
                }
                Line::Node(_) | Line::Part { .. } => "step",
                Line::Entry { .. } => "instance",
                Line::Induction(_) => "invariant",
            };
            let is_of_theorem = self.words.names.values().any(|name| name == wanted);
            let label =
                self.taken.take_avoiding(if is_of_theorem { "step" } else { wanted }, self.words.fact_labels);
            self.labels.insert(line, label);
            self.pending.push_back(line);
        }
        self.labels[&line].clone()
    }

    pub(super) fn citation(&mut self, from: usize, edge: Edge) -> String {
        let store = &self.builder.store;
        let target = &self.source.proof.nodes[edge.target()];
        let pairs = store.pairs(edge.substitution).iter().copied();
        let pairs = pairs.filter(|&(name, _)| target.sequent.has_free(store, name)).collect_vec();
        if self.source.rule(target).is_none()
            && let Some(fact) = target.cited_fact()
        {
            return self.fact(fact, pairs);
        }
        self.label(self.line_of(Some(from), edge.target())) + &self.words.show.substitution(&pairs)
    }

    pub(super) fn fact(&self, fact: FactId, mut pairs: Vec<(Name, Term)>) -> String {
        let show = self.words.show;
        let fact = self.builder.at_own_sorts(fact);
        let name = |fact: FactId| self.words.names.get(&fact).unwrap_or(&self.builder.fact(fact).name);
        let Some(instance) = self.source.instances.get(&fact) else {
            return format!("{}{}", name(fact), show.substitution(&pairs));
        };
        pairs.retain(|(variable, _)| {
            self.builder.fact(instance.theorem).statement.variables().contains(variable)
        });
        let variables =
            pairs.iter().map(|&(name, term)| format!("{} := {}", show.variable(name), show.term(term)));
        let symbols = instance.replacements.0.iter().map(|replacement| self.replacement(replacement));
        format!("{}[{}]", name(instance.theorem), symbols.chain(variables).join(", "))
    }

    fn replacement(&self, Replacement { symbol, parameters, body }: &Replacement) -> String {
        let show = self.words.show;
        let value = match *body {
            Body::Formula(formula) => show.formula(formula),
            Body::Term(term) => show.term(term),
        };
        let name = show.symbol(*symbol);
        if parameters.is_empty() {
            return format!("{name} := {value}");
        }
        format!(
            "{name}({}) := {value}",
            parameters.iter().map(|&parameter| show.variable(parameter)).join(", ")
        )
    }
}
