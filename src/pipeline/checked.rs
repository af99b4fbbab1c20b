//! An input with its verdicts.

use super::examination::{Examination, Verdict};
use super::graph_verdict::JudgedGraph;
use super::input::{Content, Input};
use super::options::{Options, Traces};
use super::resolved::Resolved;
use super::searches::Progress;
use crate::diagnostic::{Diagnostic, Error, Problem, did_you_mean};
use crate::front::{Author, Citations, Item, graph};
use crate::size_change::TraceGraph;
use crate::support::keep_flagged;

const NO_THEOREM: &str = "the file states no theorem";

/// What the verdicts rest on.
#[derive(Clone, Debug)]
enum Grounds {
    Proofs(Box<Examination>),
    Graph(JudgedGraph),
}

/// An input with a verdict on each of its theorems.
#[derive(Clone, Debug)]
pub struct Checked {
    pub(crate) options: Options,
    verdicts: Vec<Verdict>,
    grounds: Grounds,
}

impl Input {
    /// Runs each `search`, and checks the steps and the traces of each theorem. A wrong theorem is a [`Verdict`], not an error.
    ///
    /// # Errors
    /// If [`Options::theorem`] names no theorem, or a recursion is not shown to end: the budgets are too small for that, or
    /// a theorem that it rests on is not accepted.
    pub fn check(self, options: &Options) -> Result<Checked, Error> {
        self.check_with(options, &|_, _| {})
    }

    /// A copy in which each theorem that rests on a search is only stated, and the names of those, if there are any.
    pub(crate) fn without_searches(&self) -> Option<(Input, Vec<String>)> {
        let Content::Proofs(resolved) = &self.content else { return None };
        let searching: Vec<usize> = resolved.open_steps().into_iter().map(|step| step.item).collect();
        if searching.is_empty() {
            return None;
        }
        let mut resolved = resolved.clone();
        let citations = Citations::of(&resolved.document.items);
        // The definitions rest on these, and their searches may use any theorem before.
        let last_needed = resolved.grounds_of_recursions(&citations).into_iter().max();
        let items = &mut resolved.document.items;
        let mut names = Vec::new();
        for place in citations.resting_on(searching.into_iter().filter(|&place| Some(place) > last_needed)) {
            items[place].author = Author::Certificate;
            names.push(resolved.builder.store.text(items[place].name).to_owned());
        }
        Some((Input { content: Content::Proofs(resolved) }, names))
    }

    pub(crate) fn check_with(self, options: &Options, progress: Progress) -> Result<Checked, Error> {
        let (grounds, verdicts) = match self.content {
            Content::Proofs(mut resolved) => {
                resolved.search(options, progress)?;
                if let Some(name) = &options.theorem {
                    keep_only(&mut resolved, name)?;
                }
                let warnings = std::mem::take(&mut resolved.warnings);
                let (examination, mut verdicts) =
                    Examination::of(*resolved, &options.budgets, Some(options.traces))?;
                if let Some(last) = verdicts.last_mut() {
                    last.diagnostics.extend(warnings);
                }
                (Grounds::Proofs(Box::new(examination)), verdicts)
            }
            Content::Graph(graph) => {
                if let Some(name) = options.theorem.as_deref().filter(|&name| name != graph::THEOREM) {
                    return Err(no_such_theorem(name, [graph::THEOREM]));
                }
                let (grounds, verdict) = check_graph(graph, options)?;
                (grounds, vec![verdict])
            }
        };
        Ok(Checked { options: options.clone(), verdicts, grounds })
    }
}

/// Fixed traces are those of the graph's theorem, so only they need it stated.
fn check_graph(graph: TraceGraph, options: &Options) -> Result<(Grounds, Verdict), Error> {
    let mut graph = JudgedGraph::new(graph, options.parallel_edges);
    let warning = graph.warning_of_merges();
    let (grounds, mut verdict) = match options.traces {
        Traces::General => {
            let verdict = graph.judge(&options.budgets);
            (Grounds::Graph(graph), verdict)
        }
        Traces::Fixed => {
            let (examination, verdict) = graph.examine(&options.budgets, Some(Traces::Fixed))?;
            (Grounds::Proofs(Box::new(examination)), verdict)
        }
    };
    verdict.diagnostics.extend(warning);
    Ok((grounds, verdict))
}

fn no_such_theorem<'n>(name: &str, theorems: impl IntoIterator<Item = &'n str>) -> Error {
    let diagnostic = Diagnostic::new(Problem::Usage, format!("there is no theorem `{name}`"));
    diagnostic.notes_from(did_you_mean(name, theorems)).into()
}

/// Keeps one theorem, and what it or a definition depends on.
fn keep_only(resolved: &mut Resolved, name: &str) -> Result<(), Error> {
    let citations = Citations::of(&resolved.document.items);
    let grounds = resolved.grounds_of_recursions(&citations);
    let store = &resolved.builder.store;
    let items = &mut resolved.document.items;
    let theorems = items.iter().filter(|item| !item.is_assumption()).map(|item| item.name);
    let is_wanted = |item: &Item| !item.is_assumption() && store.text(item.name) == name;
    let Some(wanted) = items.iter().position(is_wanted) else {
        return Err(no_such_theorem(name, theorems.map(|other| store.text(other))));
    };
    let needed = citations.needed_for(grounds.into_iter().chain([wanted]));
    // A search may have used any assumption for the certificate.
    let is_claimed = items[wanted].author == Author::Certificate;
    let is_needed =
        |(place, item): (usize, &Item)| needed.contains(&place) || is_claimed && item.is_assumption();
    let is_needed: Vec<bool> = items.iter().enumerate().map(is_needed).collect();
    keep_flagged(items, &is_needed);
    Ok(())
}

impl Checked {
    pub(crate) fn refused_proofs(&self) -> &[String] {
        match &self.grounds {
            Grounds::Proofs(examination) => &examination.refused_proofs,
            Grounds::Graph(_) => &[],
        }
    }

    /// One verdict for each theorem, in order.
    pub fn verdicts(&self) -> &[Verdict] {
        &self.verdicts
    }

    /// Whether every theorem is accepted.
    pub fn is_accepted(&self) -> bool {
        self.verdicts.iter().all(|verdict| verdict.failure.is_none())
    }

    pub(crate) fn into_verdicts(self) -> Vec<Verdict> {
        self.verdicts
    }

    pub(crate) fn warning_if_empty(&self, file: &str) -> Option<Diagnostic> {
        self.verdicts.is_empty().then(|| Diagnostic::new(Problem::Warning, NO_THEOREM).in_file(file))
    }

    pub(crate) fn require_accepted(&self) -> Result<(), Error> {
        if self.is_accepted() {
            return Ok(());
        }
        Err(Error::of(self.verdicts.iter().flat_map(|verdict| verdict.diagnostics.clone()).collect()))
    }

    pub(crate) fn require_theorem(&self) -> Result<(), Error> {
        if self.verdicts.is_empty() {
            Err(Diagnostic::new(Problem::Syntax, NO_THEOREM).into())
        } else {
            Ok(())
        }
    }

    /// The proofs, accepted or not.
    pub(crate) fn into_examination(self) -> Result<Examination, Error> {
        match self.grounds {
            Grounds::Proofs(examination) => Ok(*examination),
            Grounds::Graph(graph) => Ok(graph.examine(&self.options.budgets, None)?.0),
        }
    }
}
