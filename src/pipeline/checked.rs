//! An input with its verdicts.

use super::examination::{Examination, Verdict};
use super::graph_verdict::JudgedGraph;
use super::input::{Content, Input};
use super::options::{Options, Traces};
use crate::diagnostic::{Diagnostic, Error, Problem, did_you_mean};
use crate::front::{Item, graph, needed_for};
use crate::logic::Store;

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
    pub(super) options: Options,
    verdicts: Vec<Verdict>,
    grounds: Grounds,
}

impl Input {
    /// Checks the steps and the traces of each theorem. A wrong theorem is a [`Verdict`], not an error.
    ///
    /// # Errors
    /// If [`Options::theorem`] names no theorem.
    pub fn check(self, options: &Options) -> Result<Checked, Error> {
        let (grounds, verdicts) = match self.content {
            Content::Proofs(mut resolved) => {
                if let Some(name) = &options.theorem {
                    keep_only(&resolved.store, &mut resolved.document.items, name)?;
                }
                let (examination, verdicts) =
                    Examination::of(*resolved, &options.budgets, Some(options.traces));
                (Grounds::Proofs(Box::new(examination)), verdicts)
            }
            Content::Graph(graph) => {
                if let Some(name) = options.theorem.as_deref().filter(|&name| name != graph::THEOREM) {
                    return Err(no_such_theorem(name, [graph::THEOREM]));
                }
                let mut graph = JudgedGraph::new(graph, options.parallel_edges);
                let (grounds, mut verdict) = match options.traces {
                    Traces::General => {
                        let verdict = graph.judge(&options.budgets);
                        (None, verdict)
                    }
                    Traces::Fixed => {
                        let (examination, verdict) = graph.examine(&options.budgets, Some(Traces::Fixed))?;
                        (Some(Grounds::Proofs(Box::new(examination))), verdict)
                    }
                };
                verdict.diagnostics.extend(graph.warning_of_merges());
                (grounds.unwrap_or(Grounds::Graph(graph)), vec![verdict])
            }
        };
        Ok(Checked { options: options.clone(), verdicts, grounds })
    }
}

fn no_such_theorem<'n>(name: &str, theorems: impl IntoIterator<Item = &'n str>) -> Error {
    let diagnostic = Diagnostic::new(Problem::Usage, format!("there is no theorem `{name}`"));
    diagnostic.notes_from(did_you_mean(name, theorems)).into()
}

/// Keeps one theorem, and what it depends on.
fn keep_only(store: &Store, items: &mut Vec<Item>, name: &str) -> Result<(), Error> {
    let theorems = items.iter().filter(|item| !item.is_assumption()).map(|item| item.name);
    let is_wanted = |item: &Item| !item.is_assumption() && store.text(item.name) == name;
    let Some(wanted) = items.iter().position(is_wanted) else {
        return Err(no_such_theorem(name, theorems.map(|other| store.text(other))));
    };
    let mut is_needed = needed_for(items, wanted).into_iter();
    items.retain(|_| is_needed.next() == Some(true));
    Ok(())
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

    pub(crate) fn into_verdicts(self) -> Vec<Verdict> {
        self.verdicts
    }

    pub(crate) fn warning_if_empty(&self, file: &str) -> Option<Diagnostic> {
        self.verdicts.is_empty().then(|| Diagnostic::new(Problem::Warning, NO_THEOREM).in_file(file))
    }

    pub(super) fn require_accepted(&self) -> Result<(), Error> {
        if self.is_accepted() {
            return Ok(());
        }
        Err(Error::of(self.verdicts.iter().flat_map(|verdict| verdict.diagnostics.clone()).collect()))
    }

    /// The proofs, accepted or not. There is at least one.
    pub(super) fn into_examination(self) -> Result<Examination, Error> {
        if self.verdicts.is_empty() {
            return Err(Diagnostic::new(Problem::Syntax, NO_THEOREM).into());
        }
        match self.grounds {
            Grounds::Proofs(examination) => Ok(*examination),
            Grounds::Graph(graph) => Ok(graph.examine(&self.options.budgets, None)?.0),
        }
    }
}
