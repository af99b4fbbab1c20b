//! What each view of a proof puts into its picture.

use itertools::Itertools;

use super::picture::{Item, LONGEST, Picture};
use crate::cyclic::Inference;
use crate::diagnostic::clipped;
use crate::inspect::{ExplainedCycle, GraphView, Shape, View, Views};
use crate::kernel::Fact;
use crate::logic::Name;
use crate::logic::print::{Show, UNICODE};
use crate::pipeline::Verdict;
use crate::support::{Labels, Map, Set};
use crate::translate::{Sha, ShaRule};

struct Drawing<'d> {
    show: Show<'d>,
    facts: &'d [Fact],
    view: &'d View,
}

/// Where an edge leaves: the item, its node, and the index of the edge.
#[derive(Clone, Copy)]
struct Citation {
    item: usize,
    node: usize,
    edge: usize,
}

pub(crate) fn pictures(views: &Views) -> Vec<Picture> {
    let show = Show { notation: &UNICODE, ..views.store.show() };
    views
        .theorems
        .iter()
        .map(|(verdict, view)| Drawing { show, facts: &views.facts, view }.picture(verdict))
        .collect()
}

impl Drawing<'_> {
    fn picture(&self, verdict: &Verdict) -> Picture {
        let mut picture = match &self.view.shape {
            Shape::Graph(graph) => self.graph(graph),
            Shape::Stacked(sha) => self.stacked(sha),
        };
        for induction in &self.view.inductions {
            let formula = induction
                .formula
                .map_or_else(String::new, |formula| format!(":  {}", self.show.formula(formula)));
            picture.add_group(format!("induction on {}{formula}", self.show.variable(induction.variable)));
        }
        picture.notes = self.show.generated_definitions(self.view.to_explain.iter().copied());
        for error in verdict.diagnostics.iter().filter(|diagnostic| diagnostic.kind().is_some()) {
            picture.notes.push(error.message().to_owned());
            picture.notes.extend_from_slice(error.notes());
        }
        picture.is_rejected = verdict.failure.is_some();
        picture.title =
            format!("{}{}", verdict.theorem, if picture.is_rejected { " (not accepted)" } else { "" });
        picture
    }

    fn names(&self, variables: Option<&Set<Name>>) -> Vec<String> {
        variables.into_iter().flatten().map(|&name| self.show.variable(name)).sorted().collect()
    }

    /// An item for each node, without its place in the tree.
    fn items(&self, graph: &GraphView) -> Vec<Item> {
        let store = self.show.store;
        let mut labels = Labels::default();
        let mut items = Vec::new();
        for (index, node) in graph.proof.nodes.iter().enumerate() {
            let label = match node.cited_fact() {
                _ if !graph.stated.is_empty() => store.text(node.label).to_owned(),
                Some(id) => self.facts[id.index()].name.clone(),
                None => labels.take(store.text(node.label)),
            };
            let rule = match graph.stated.get(index).and_then(|stated| stated.rule) {
                Some(name) if node.case_variable().is_none() => store.text(name).to_owned(),
                Some(_) | None => node.inference.name(self.show),
            };
            items.push(Item {
                label,
                sequent: self.show.sequent(&node.sequent),
                rule,
                group: self.view.groups[index],
                traces: self.names(graph.traces.passing.get(&index)),
                is_at_fault: graph.wrong.contains(&index),
                ..Item::default()
            });
        }
        items
    }

    /// Draws each node where a depth-first walk first meets it. Later citations become leaves.
    fn graph(&self, graph: &GraphView) -> Picture {
        let nodes = &graph.proof.nodes;
        let items = self.items(graph);
        let parts = graph.proof.strongly_connected_parts();
        let bad: Set<(usize, usize)> =
            graph.bad_cycle.iter().flat_map(|cycle| cycle.0.iter().copied()).collect();
        let caption =
            |cycle: &ExplainedCycle| format!("{} falls", clipped(&cycle.what_falls(self.show), LONGEST / 4));
        let falls: Map<(usize, usize), String> =
            graph.cycles.iter().map(|cycle| (cycle.bud, caption(cycle))).collect();
        let is_fact = |node: usize| node > 0 && nodes[node].cited_fact().is_some();
        let mut picture = Picture::default();
        let mut drawn: Vec<Option<usize>> = vec![None; nodes.len()];
        for start in 0..nodes.len() {
            if drawn[start].is_some() || is_fact(start) {
                continue;
            }
            picture.roots.push(picture.items.len());
            let mut pending: Vec<(usize, Option<Citation>)> = vec![(start, None)];
            while let Some((node, citation)) = pending.pop() {
                let index = picture.items.len();
                let mut item = items[node].clone();
                if let Some(Citation { item: parent, node: from, edge }) = citation {
                    item.substitution =
                        self.show.substitution(self.show.store.pairs(nodes[from].edges[edge].substitution));
                    item.progress = self.names(graph.traces.progressing.get(&(from, edge)));
                    picture.items[parent].children.push(index);
                    if let Some(instance) = graph.instances.get(&(from, edge))
                        && (is_fact(node) || drawn[node].is_some())
                    {
                        item.sequent = self.show.sequent(instance);
                    }
                    if drawn[node].is_some() {
                        item.falls = falls.get(&(from, edge)).cloned().unwrap_or_default();
                        item.repeats = drawn[node];
                        item.companion = if parts[from] == parts[node] { drawn[node] } else { None };
                        item.is_at_fault = bad.contains(&(from, edge));
                    }
                }
                if is_fact(node) || drawn[node].is_some() {
                    item.rule.clear();
                } else {
                    drawn[node] = Some(index);
                    for (edge, cited) in nodes[node].edges.iter().enumerate().rev() {
                        item.is_at_fault |= bad.contains(&(node, edge));
                        pending.push((cited.target(), Some(Citation { item: index, node, edge })));
                    }
                }
                picture.items.push(item);
            }
        }
        picture
    }

    /// A label shows its variable, its sign and the number of its companion.
    fn stacked(&self, sha: &Sha) -> Picture {
        let show = self.show;
        let number =
            |comp: usize| self.view.groups[comp].map_or_else(String::new, |group| format!("c{}", group + 1));
        let mut picture = Picture { roots: vec![0], ..Picture::default() };
        for (index, step) in sha.steps.iter().enumerate() {
            let stack = step.stack_text(show, |label| number(label.companion));
            picture.items.push(Item {
                label: if matches!(step.rule, ShaRule::Comp(_)) { number(index) } else { String::new() },
                sequent: format!("{stack} | {}", show.sequent(&step.sequent)),
                rule: step.rule.name(show, self.facts),
                children: step.premises.to_vec(),
                companion: match step.stack.last() {
                    Some(label) if step.rule == ShaRule::Bud => Some(label.companion),
                    _ => None,
                },
                group: self.view.groups[index],
                traces: step.stack.iter().map(|label| show.variable(label.variable)).unique().collect(),
                ..Item::default()
            });
        }
        for step in &sha.steps {
            if let ShaRule::Logical(Inference::Case(variable)) = step.rule {
                picture.items[step.premises[1]].progress.push(show.variable(variable));
            }
        }
        picture
    }
}
