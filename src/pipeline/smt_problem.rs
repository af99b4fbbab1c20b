//! An SMT-LIB file with one question, as a document.

use std::path::Path;
use std::sync::Arc;
use std::time::Instant;

use itertools::Itertools;

use super::resolved::Resolved;
use crate::diagnostic::{Diagnostic, Error, ErrorKind, Problem};
use crate::elaborate::runs_away;
use crate::front::Sources;
use crate::front::smtlib::{self, Reach, Translation};
use crate::front::tree::Declaration;
use crate::limits::Budgets;
use crate::support::Map;

pub(crate) struct SmtProblem {
    pub(super) resolved: Resolved,
    /// The names of the symbols that the file only declares.
    pub(super) unknowns: Vec<String>,
    /// By the name of each assumption, the offset of its text.
    pub(super) offsets: Map<String, usize>,
}

fn offset_of_assumption(declaration: &Declaration) -> Option<(String, usize)> {
    let Declaration::Assumption { name, .. } = declaration else { return None };
    Some((name.text.to_string(), name.span.range().start))
}

impl SmtProblem {
    pub(crate) fn read(
        name: &str,
        path: Option<&Path>,
        text: Arc<String>,
        reach: Reach,
        deadline: Option<Instant>,
    ) -> Result<SmtProblem, Error> {
        let mut sources = Sources::default();
        let file = sources.add(name, path, text);
        SmtProblem::of(sources, file, reach, deadline).map_err(|error| {
            Error::of(error.diagnostics.into_iter().map(Diagnostic::unsupported_if_definition).collect())
        })
    }

    /// In SMT-LIB a recursive definition only asserts its equations, so one that is not shown to end gives those.
    fn of(
        mut sources: Sources,
        file: u32,
        reach: Reach,
        deadline: Option<Instant>,
    ) -> Result<SmtProblem, Error> {
        let mut assumed = Vec::new();
        let mut warnings = Vec::new();
        // A recursion may have ended by a fact on one that is now assumed, so this repeats.
        loop {
            let Translation { declarations, unknowns } =
                smtlib::translation(&sources, file, &assumed, reach)?;
            let offsets = declarations.iter().filter_map(offset_of_assumption).collect();
            let mut resolved = Resolved::unchecked(sources, |resolver| resolver.tree(declarations))?;
            resolved.deadline = deadline;
            let mut endless = resolved.endless_recursions(&Budgets::default());
            endless.retain(|own| own.diagnostic.kind() == Some(ErrorKind::Rejected));
            let store = &mut resolved.builder.store;
            let count = assumed.len();
            for own in &endless {
                // Such cases may contradict each other.
                if own.goes_round || runs_away(store, own.symbol) {
                    continue;
                }
                let members = store.group(own.symbol).map(|member| store.symbol_name(member).to_owned());
                assumed = assumed.into_iter().chain(members).unique().collect();
                let name = store.symbol_name(own.symbol);
                let message =
                    format!("the recursion of `{name}` is not shown to end, so its cases are assumptions");
                warnings.push(Diagnostic::new(Problem::Warning, message).at(own.diagnostic.place().cloned()));
            }
            if endless.is_empty() {
                return Ok(SmtProblem { resolved: Resolved { warnings, ..resolved }, unknowns, offsets });
            }
            if assumed.len() == count {
                return Err(Error::of(endless.into_iter().map(|own| own.diagnostic).collect()));
            }
            sources = resolved.sources;
        }
    }

    /// What says that a recursion is not shown to end, if one is not. Its equations may then have no model.
    pub(crate) fn doubtful_recursion(&mut self) -> Option<Diagnostic> {
        let assumed = self.resolved.warnings.first().cloned();
        assumed.or_else(|| self.resolved.check_recursions(&Budgets::default()).err()?.diagnostics.pop())
    }
}
