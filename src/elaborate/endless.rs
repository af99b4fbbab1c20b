//! The refusal of a recursion, with the calls of a cycle on which nothing falls.

use itertools::Itertools;

use super::missing_bound::missing_bound;
use super::reasons::Reasoner;
use crate::diagnostic::{Diagnostic, Problem};
use crate::kernel::{Call, positions, widest_arity};
use crate::logic::Symbol;

/// Of a longer cycle, a message shows no more.
const CALLS_SHOWN: usize = 20;

/// Why a group is refused, with the symbol and the index of the case to point at.
pub(crate) struct Endless {
    pub(crate) symbol: Symbol,
    pub(crate) case: usize,
    pub(crate) diagnostic: Diagnostic,
    /// Whether its calls go round under no condition.
    pub(crate) goes_round: bool,
}

/// A note on the first integer among the arguments that lacks a bound.
fn unbounded_integer(reasoner: &mut Reasoner, call: &Call) -> Option<String> {
    let Reasoner { builder, prover, budgets, .. } = reasoner;
    let store = &mut builder.store;
    let patterns = store.cases(call.caller)[call.case].patterns.clone();
    let before = positions(store, call.caller, &patterns);
    let after = positions(store, call.callee, &call.open_arguments);
    let mut arguments = before.into_iter().zip(after).take(widest_arity(store, call.caller));
    arguments.find_map(|(before, after)| {
        missing_bound(builder, prover, budgets, &call.open_guards, [before?, after?])
    })
}

pub(super) fn refusal(reasoner: &mut Reasoner, cycle: &[&Call]) -> Box<Endless> {
    let bound = cycle.iter().take(CALLS_SHOWN).find_map(|call| unbounded_integer(reasoner, call));
    let store = &reasoner.builder.store;
    let show = store.show();
    let line = |call: &&Call| {
        let case = show.call(call.caller, &store.cases(call.caller)[call.case].patterns);
        let conditions =
            call.guards.iter().map(|guard| format!("`{}`", show.formula(guard.meaning))).join(" and ");
        let link = if conditions.is_empty() { "" } else { " where " };
        format!("`{case}` calls `{}`{link}{conditions}", show.call(call.callee, &call.arguments))
    };
    let mut notes: Vec<String> = cycle.iter().take(CALLS_SHOWN).map(line).collect();
    if cycle.len() > CALLS_SHOWN {
        notes.push(format!("and {} more calls", cycle.len() - CALLS_SHOWN));
    }
    if let Some(&(_, nested)) = cycle.iter().flat_map(|call| &call.nested).next() {
        notes.push(format!("no bound on the value of `{}` was found that helps", show.term(nested)));
    }
    notes.extend(bound);
    notes.push("if another term falls, name it with `decreasing` after the last case".to_owned());
    notes.push(
        "if it falls by a fact on earlier definitions, prove that as a theorem before this one".to_owned(),
    );
    let Call { caller, case, .. } = *cycle[0];
    let name = store.symbol_name(caller);
    let message = format!("the recursion of `{name}` may not end: nothing falls on a cycle of its calls");
    let is_always_made = |call: &&Call| {
        let patterns = &store.cases(call.caller)[call.case].patterns;
        call.guards.is_empty() && patterns.iter().all(|&pattern| store.as_variable(pattern).is_some())
    };
    Box::new(Endless {
        symbol: caller,
        goes_round: cycle.iter().all(is_always_made),
        case,
        diagnostic: Diagnostic::new(Problem::Definition, message).notes_from(notes),
    })
}
