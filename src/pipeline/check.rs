//! Checking every step and every trace of an input.

use itertools::Itertools;

use super::input::{Content, Input};
use super::{Options, Traces, lemmas};
use crate::cyclic::{Components, Cycle, CyclicProof, Positions, cycle_without_fixed_trace};
use crate::derive::Builder;
use crate::diagnostic::{Diagnostic, Error, ErrorKind, Problem, did_you_mean};
use crate::elaborate::{Context, Elaborated, descent, elaborate};
use crate::kernel::{FactId, Role};
use crate::limits::Exhausted;
use crate::logic::{Logic, Name, OrderedMap, Set, Store};
use crate::syntax::{Item, Sources, Span, TraceGraph};

const NO_THEOREM: &str = "the file states no theorem";

/// What the check says of one theorem.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// The theorem's name.
    pub theorem: String,
    /// Its statement, in the notation of `.cyc` files.
    pub statement: String,
    /// Why it is not accepted; `None` if it is.
    pub failure: Option<ErrorKind>,
    /// Its errors and warnings.
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Debug)]
pub(crate) struct Examined {
    pub(crate) theorem: Elaborated,
    pub(crate) components: Components,
    /// A cycle without a progressing trace.
    pub(crate) bad_cycle: Option<Cycle>,
}

/// An input with a verdict on each of its theorems.
#[derive(Clone, Debug)]
pub struct Checked {
    pub(crate) builder: Builder,
    pub(crate) logic: Logic,
    pub(crate) options: Options,
    pub(crate) theorems: Vec<Examined>,
    verdicts: Vec<Verdict>,
}

impl Input {
    /// Checks the steps and the traces of each theorem. A wrong theorem is a [`Verdict`], not an error.
    ///
    /// # Errors
    /// If [`Options::theorem`] names no theorem.
    pub fn check(self, options: &Options) -> Result<Checked, Error> {
        let builder = Builder::new(self.store, lemmas::prove);
        let mut checked = Checked {
            builder,
            logic: Logic::Intuitionistic,
            options: options.clone(),
            theorems: Vec::new(),
            verdicts: Vec::new(),
        };
        match self.content {
            Content::Graph(graph) => checked.graph(&graph)?,
            Content::Proofs(document) => {
                checked.logic = document.logic;
                let items = select(&checked.builder.store, document.items, options.theorem.as_deref())?;
                checked.items(&self.sources, items);
            }
        }
        Ok(checked)
    }
}

fn no_such_theorem<'n>(name: &str, theorems: impl IntoIterator<Item = &'n str>) -> Error {
    Diagnostic::new(Problem::Usage, format!("there is no theorem `{name}`"))
        .notes_from(did_you_mean(name, theorems))
        .into()
}

fn select(store: &Store, items: Vec<Item>, theorem: Option<&str>) -> Result<Vec<Item>, Error> {
    let Some(name) = theorem else { return Ok(items) };
    let theorems = items.iter().filter(|item| !item.steps.is_empty()).map(|item| item.name);
    let wanted = theorems.clone().find(|&other| store.text(other) == name);
    let mut needed = Set::from_iter([
        wanted.ok_or_else(|| no_such_theorem(name, theorems.map(|other| store.text(other))))?
    ]);
    let mut kept = Vec::new();
    for item in items.into_iter().rev() {
        if needed.contains(&item.name) {
            needed.extend(item.cited_facts());
            kept.push(item);
        }
    }
    kept.reverse();
    Ok(kept)
}

/// The labels of a cycle, without the middle of a long one.
fn route(labels: Vec<impl std::fmt::Display>) -> String {
    const ENDS: usize = 30;
    match labels.len().checked_sub(2 * ENDS).filter(|&hidden| hidden > 1) {
        Some(hidden) => format!(
            "{} -> ({hidden} more) -> {}",
            labels[..ENDS].iter().join(" -> "),
            labels[ENDS + hidden..].iter().join(" -> ")
        ),
        None => labels.iter().join(" -> "),
    }
}

impl Checked {
    /// One verdict for each theorem, in order.
    pub fn verdicts(&self) -> &[Verdict] {
        &self.verdicts
    }

    /// Whether every theorem is accepted.
    pub fn is_accepted(&self) -> bool {
        self.verdicts.iter().all(|verdict| verdict.failure.is_none())
    }

    pub(crate) fn warning_if_empty(&self, file: &str) -> Option<Diagnostic> {
        self.verdicts.is_empty().then(|| Diagnostic::new(Problem::Warning, NO_THEOREM).in_file(file))
    }

    pub(crate) fn require_theorems(&self) -> Result<(), Error> {
        if self.verdicts.is_empty() {
            Err(Diagnostic::new(Problem::Syntax, NO_THEOREM).into())
        } else {
            Ok(())
        }
    }

    pub(crate) fn require_accepted(&self) -> Result<(), Error> {
        self.require_theorems()?;
        let diagnostics = self.verdicts.iter().flat_map(|verdict| verdict.diagnostics.iter().cloned());
        if self.is_accepted() { Ok(()) } else { Err(Error { diagnostics: diagnostics.collect() }) }
    }

    fn items(&mut self, sources: &Sources, items: Vec<Item>) {
        let mut scope: OrderedMap<Name, FactId> = OrderedMap::default();
        let mut failed: OrderedMap<FactId, ErrorKind> = OrderedMap::default();
        for item in items {
            let (name, role) =
                (item.name, if item.steps.is_empty() { Role::Assumption } else { Role::Theorem });
            let mut theorem = elaborate(
                &mut self.builder,
                &Context { sources, scope: &scope, budgets: &self.options.budgets },
                item,
                role,
            );
            scope.insert(name, theorem.fact);
            if role == Role::Assumption {
                continue;
            }
            let components = Components::of(&self.builder.store, &theorem.proof);
            let bad_cycle = if theorem.wrong.is_empty() {
                self.traces(sources, &mut theorem, &components.failing)
            } else {
                None
            };
            if let Some((&cited, &kind)) =
                theorem.cited.iter().filter_map(|id| failed.get_key_value(id)).min_by_key(|pair| pair.1)
            {
                let [name, cited] = [theorem.fact, cited].map(|id| &self.builder.fact(id).name);
                let problem = if kind == ErrorKind::Rejected { Problem::Step } else { Problem::Limit };
                let diagnostic =
                    Diagnostic::new(problem, format!("`{name}` cites `{cited}`, which is not accepted"));
                theorem.diagnostics.push(diagnostic.at(sources.place(theorem.stated[0].1)));
            }
            let fact = theorem.fact;
            failed.extend(self.record(Examined { theorem, components, bad_cycle }).map(|kind| (fact, kind)));
        }
    }

    fn record(&mut self, mut examined: Examined) -> Option<ErrorKind> {
        let theorem = &mut examined.theorem;
        let (fact, diagnostics) = (self.builder.fact(theorem.fact), std::mem::take(&mut theorem.diagnostics));
        let failure = diagnostics.iter().filter_map(Diagnostic::kind).min();
        let statement = self.builder.store.statement_text(&fact.statement);
        self.verdicts.push(Verdict { theorem: fact.name.clone(), statement, failure, diagnostics });
        self.theorems.push(examined);
        failure
    }

    /// A cycle without a general trace in one of the sets that fail the fixed check.
    fn general_check(
        &mut self,
        proof: &CyclicProof,
        failing: &[Vec<usize>],
    ) -> Result<Option<Cycle>, Exhausted> {
        let mut budget = self.options.budgets.for_traces();
        for nodes in failing {
            if let Some(cycle) =
                Positions::of(&mut self.builder.store, proof, nodes, &mut budget)?.bad_cycle(&mut budget)?
            {
                return Ok(Some(cycle));
            }
        }
        Ok(None)
    }

    fn traces(
        &mut self,
        sources: &Sources,
        theorem: &mut Elaborated,
        failing: &[Vec<usize>],
    ) -> Option<Cycle> {
        let proof = &theorem.proof;
        let general = self.general_check(proof, failing.first().map(|_| failing)?);
        let (store, name) = (&self.builder.store, &self.builder.fact(theorem.fact).name);
        let place =
            |node: usize| sources.place(theorem.stated.get(node).map_or(Span::NOWHERE, |stated| stated.1));
        let (cycle, last_word) = match (self.options.traces, general) {
            (Traces::Fixed, general) => {
                let hint = matches!(general, Ok(None))
                    .then_some("the general condition accepts this proof: leave out `--traces fixed`");
                (cycle_without_fixed_trace(store, proof, &failing[0]), hint)
            }
            (_, Ok(cycle)) => (cycle?, Some("no other term descends along it either")),
            (_, Err(exhausted)) => {
                theorem
                    .diagnostics
                    .push(exhausted.during(&format!("checking the traces of `{name}`")).at(place(0)));
                return None;
            }
        };
        let message = format!(
            "`{name}` has a cycle on which no trace progresses: {}",
            route(cycle.labels(store, proof))
        );
        let notes = cycle.reasons(store, proof).into_iter().chain(last_word.map(str::to_owned));
        theorem
            .diagnostics
            .push(Diagnostic::new(Problem::Trace, message).at(place(cycle.0[0].0)).notes_from(notes));
        Some(cycle)
    }

    fn graph(&mut self, graph: &TraceGraph) -> Result<(), Error> {
        if let Some(name) = self.options.theorem.as_deref().filter(|&name| name != "descent") {
            return Err(no_such_theorem(name, ["descent"]));
        }
        let mut theorem = descent(&mut self.builder, graph);
        let components = Components::of(&self.builder.store, &theorem.proof);
        let bad_cycle = match self.options.traces {
            Traces::Fixed => self.traces(&Sources::default(), &mut theorem, &components.failing),
            Traces::General => self.general_traces(graph, &mut theorem),
        };
        self.record(Examined { theorem, components, bad_cycle });
        Ok(())
    }

    fn general_traces(&self, graph: &TraceGraph, theorem: &mut Elaborated) -> Option<Cycle> {
        let nodes = graph
            .bad_cycle(&self.options.budgets)
            .map_err(|error| theorem.diagnostics.push(error))
            .ok()??;
        let ids = nodes.iter().chain(nodes.first()).map(|&node| graph.ids[node]);
        let message = format!(
            "the graph has a cycle on which no trace descends infinitely often: {}",
            route(ids.collect())
        );
        theorem.diagnostics.push(Diagnostic::new(Problem::Trace, message));
        let edges = nodes.iter().copied().circular_tuple_windows();
        Some(Cycle(edges.flat_map(|(from, to)| theorem.proof.route_of_graph_edge(from, to)).collect()))
    }
}
