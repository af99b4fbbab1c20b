//! Why an integer that falls or rises does not end a cycle.

use crate::derive::Builder;
use crate::limits::Budgets;
use crate::logic::{Formula, IntegerOperator, Logic, Sequent, Term};
use crate::prover::{Prover, Query, Strength};

/// A note, if a position is of an integer that moves one way from `before` to `after`, and its lack of a bound is why
/// the position does not fall.
pub(super) fn missing_bound(
    builder: &mut Builder,
    prover: &mut Prover,
    budgets: &Budgets,
    hypotheses: &[Formula],
    positions: [Term; 2],
) -> Option<String> {
    let [before, after] = positions.map(|own| builder.store.operand_under(IntegerOperator::ToNatural, own));
    let (before, after) = (before?, after?);
    let mut is_below = |builder: &mut Builder, small: Term, large: Term| {
        let goal = Sequent::new(hypotheses.iter().copied(), [builder.store.less(small, large)]);
        let query =
            Query::new(&goal, &[], Logic::Intuitionistic, Strength::Comparison, budgets.for_brief_search());
        prover.proof(builder, query).is_some()
    };
    let zero = builder.store.integer(0);
    let falls = is_below(builder, after, before);
    if falls && is_below(builder, zero, before) || !falls && !is_below(builder, before, after) {
        return None;
    }
    let [before, after] = [before, after].map(|term| builder.store.show().term(term));
    Some(if falls {
        format!("`{before}` falls to `{after}`, but it lacks a lower bound there, such as `0 < {before}`")
    } else {
        format!("`{before}` rises to `{after}`, but it lacks an upper bound there, such as `{before} < 0`")
    })
}
