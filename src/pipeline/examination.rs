//! Checking every step and every trace of a document.

use super::input::Resolved;
use super::lemmas::prove_lemmas;
use super::options::Traces;
use super::trace_check::TraceCheck;
use crate::cyclic::{Components, Cycle};
use crate::derive::Builder;
use crate::diagnostic::{Diagnostic, ErrorKind, Problem};
use crate::elaborate::{Context, Elaborated, declare, elaborate};
use crate::kernel::FactId;
use crate::limits::Budgets;
use crate::logic::{Logic, Name};
use crate::prover::Prover;
use crate::support::{Map, OrderedMap};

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

impl Verdict {
    pub(super) fn new(theorem: String, statement: String, diagnostics: Vec<Diagnostic>) -> Verdict {
        let failure = diagnostics.iter().filter_map(Diagnostic::kind).min();
        Verdict { theorem, statement, failure, diagnostics }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Examined {
    pub(super) fact: FactId,
    pub(super) theorem: Elaborated,
    pub(super) components: Components,
    /// A cycle without a progressing trace.
    pub(super) bad_cycle: Option<Cycle>,
}

/// The theorems of a document, as cyclic proofs.
#[derive(Clone, Debug)]
pub(super) struct Examination {
    pub(super) builder: Builder,
    pub(super) logic: Logic,
    pub(super) theorems: Vec<Examined>,
}

impl Examination {
    /// Without a trace condition only the steps are checked.
    pub(super) fn of(
        resolved: Resolved,
        budgets: &Budgets,
        traces: Option<Traces>,
    ) -> (Examination, Vec<Verdict>) {
        let Resolved { store, signature, sources, document } = resolved;
        let mut builder = Builder::new(store, signature);
        let mut prover = Prover::default();
        let mut scope: OrderedMap<Name, FactId> = OrderedMap::default();
        let mut failed: Map<FactId, ErrorKind> = Map::default();
        let mut theorems = Vec::new();
        let mut verdicts = Vec::new();
        for mut item in document.items {
            let name = item.name;
            let is_assumption = item.is_assumption();
            let context = Context {
                builder: &mut builder,
                prover: &mut prover,
                sources: &sources,
                scope: &scope,
                budgets,
            };
            let mut theorem = elaborate(context, &mut item);
            let fact = declare(&mut builder, item, &theorem);
            scope.insert(name, fact);
            if is_assumption {
                continue;
            }
            let mut diagnostics = std::mem::take(&mut theorem.diagnostics);
            let components = Components::of(&builder.store, &theorem.proof);
            let mut bad_cycle = None;
            if let Some(traces) = traces
                && theorem.wrong.is_empty()
                && let Err(failure) = (TraceCheck { sources: &sources, theorem: &theorem, budgets, traces })
                    .run(&mut builder.store, &components.failing)
            {
                diagnostics.push(failure.diagnostic);
                bad_cycle = failure.cycle;
            }
            if let Some(diagnostic) = failed_citation(&builder, fact, &theorem.cited, &failed) {
                diagnostics.push(diagnostic.at(sources.place(theorem.stated[0].span)));
            }
            let stated = builder.fact(fact);
            let verdict = Verdict::new(
                stated.name.clone(),
                builder.store.statement_text(&stated.statement),
                diagnostics,
            );
            failed.extend(verdict.failure.map(|kind| (fact, kind)));
            verdicts.push(verdict);
            theorems.push(Examined { fact, theorem, components, bad_cycle });
        }
        prove_lemmas(&mut builder);
        (Examination { builder, logic: document.logic, theorems }, verdicts)
    }
}

/// A theorem fails as the worst of those that it cites does.
fn failed_citation(
    builder: &Builder,
    fact: FactId,
    cited: &[FactId],
    failed: &Map<FactId, ErrorKind>,
) -> Option<Diagnostic> {
    let (&worst, &kind) =
        cited.iter().filter_map(|id| failed.get_key_value(id)).min_by_key(|&(_, kind)| kind)?;
    let problem = if kind == ErrorKind::Rejected { Problem::Step } else { Problem::Limit };
    let message =
        format!("`{}` cites `{}`, which is not accepted", builder.fact(fact).name, builder.fact(worst).name);
    Some(Diagnostic::new(problem, message))
}
