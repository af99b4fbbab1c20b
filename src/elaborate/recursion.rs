//! Why a recursion ends: arcs between the arguments of each case and those of its calls.
//!
//! The arcs that the patterns show come first. `arith` is asked only about the calls of a cycle that has no
//! progressing trace so far. Each arc that the verdict does not need is dropped in the end.

use crate::kernel::{position_count, positions};
use itertools::Itertools;

use super::descents::WORK_OF_A_QUESTION;
use super::missing_bound::missing_bound;
use super::runaway::runs_away;
use crate::derive::{Builder, Proof};
use crate::diagnostic::{Diagnostic, Problem};
use crate::kernel::{Call, recursive_calls, widest_arity};
use crate::limits::{Budget, Budgets, Exhausted};
use crate::logic::{Comparison, Formula, Logic, Sequent, Store, Symbol, Term};
use crate::prover::{Answer, Prover, Query, Strength};
use crate::size_change::{Arc, Link, SizeChangeGraph};
use crate::support::{Map, OrderedSet};

/// Of a longer cycle, a message shows no more.
const CALLS_SHOWN: usize = 20;

/// What some calls do to the positions. Its ends are places in the group, or both 0 if those do not matter.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Way {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) arcs: Vec<Arc>,
}

/// The ways of a group, which meet the trace condition.
#[derive(Clone, Debug)]
pub(crate) struct Descents {
    pub(crate) member: Symbol,
    /// Whether it matters which symbol of the group calls which.
    pub(crate) is_indexed: bool,
    pub(crate) ways: Vec<Way>,
    /// Each with the index of its way, and the proofs of the comparisons that its patterns do not show.
    pub(crate) calls: Vec<(Call, usize, Map<Formula, Proof>)>,
}

/// Why a group is refused, with the symbol and the index of the case to point at.
pub(crate) struct Endless {
    pub(crate) symbol: Symbol,
    pub(crate) case: usize,
    pub(crate) diagnostic: Diagnostic,
    /// Whether it is seen not to end: its calls go round under no condition, or an evaluation runs away.
    pub(crate) is_certain: bool,
}

struct Analysed {
    call: Call,
    /// The terms at the positions of the caller and of the callee. One that only fills the tuple has none.
    before: Vec<Option<Term>>,
    after: Vec<Option<Term>>,
    way: Way,
    proofs: Map<Formula, Proof>,
    is_searched: bool,
}

struct Search<'s> {
    builder: &'s mut Builder,
    prover: Prover,
    budgets: &'s Budgets,
    work: Budget,
    /// Set if a question ran out of its own budget.
    unfinished: Option<Exhausted>,
    /// The positions of the widest symbol, and how many of them are arguments.
    positions: usize,
    arguments: usize,
    members: usize,
}

impl Way {
    pub(crate) fn comparison(store: &mut Store, descends: bool, small: Term, large: Term) -> Formula {
        store.comparison(if descends { Comparison::Less } else { Comparison::AtMost }, small, large)
    }
}

/// `member` is the first symbol of its group.
pub(crate) fn descents(
    builder: &mut Builder,
    budgets: &Budgets,
    member: Symbol,
) -> Result<Descents, Box<Endless>> {
    let calls = recursive_calls(&mut builder.store, &builder.signature, member);
    let store = &builder.store;

    let arguments = widest_arity(store, member);
    let mut search = Search {
        positions: position_count(store, member),
        arguments,
        members: store.group_size(member),
        builder,
        prover: Prover::default(),
        budgets,
        work: budgets.for_traces(),
        unfinished: None,
    };
    let mut calls: Vec<Analysed> = calls.into_iter().map(|call| search.analysed(call)).collect();
    let exhausted = match search.bad_cycle(&mut calls) {
        Ok(None) => return Ok(search.simplified(member, calls)),
        Ok(Some(cycle)) => match search.unfinished {
            None => return Err(search.refusal(&cycle.iter().map(|&index| &calls[index]).collect_vec())),
            Some(exhausted) => exhausted,
        },
        Err(exhausted) => exhausted,
    };
    let work = format!("checking that the recursion of `{}` ends", search.builder.store.symbol_name(member));
    Err(Box::new(Endless { symbol: member, case: 0, diagnostic: exhausted.during(&work), is_certain: false }))
}

impl Search<'_> {
    fn analysed(&mut self, call: Call) -> Analysed {
        let patterns = self.builder.store.cases(call.caller)[call.case].patterns.clone();
        let before = positions(&mut self.builder.store, call.caller, &patterns);
        let after = positions(&mut self.builder.store, call.callee, &call.open_arguments);
        let store = &self.builder.store;
        let mut arcs = Vec::new();
        for (from, large, to, small) in pairs(&before, &after) {
            let (large_count, large_core) = store.peel(large);
            let (small_count, small_core) = store.peel(small);
            if small_core == large_core && small_count <= large_count {
                arcs.push(Arc { from, to, descends: small_count < large_count });
            } else if let (Some(part), Some(whole)) = (store.as_size(small), store.as_size(large))
                && store.fields_below(whole).contains(&part)
            {
                arcs.push(Arc { from, to, descends: true });
            }
        }
        let way =
            Way { from: store.index_in_group(call.caller), to: store.index_in_group(call.callee), arcs };
        Analysed { call, before, after, way, proofs: Map::default(), is_searched: false }
    }

    fn graph<'w>(&self, ways: impl IntoIterator<Item = &'w Way>) -> SizeChangeGraph {
        let links = ways.into_iter().map(|way| Link::new(way.from, way.to, way.arcs.iter().copied()));
        SizeChangeGraph { widths: vec![self.positions; self.members], links: links.collect() }
    }

    /// The indices of the calls of a cycle that no arc can mend.
    fn bad_cycle(&mut self, calls: &mut [Analysed]) -> Result<Option<Vec<usize>>, Exhausted> {
        while let Some(cycle) = self.graph(calls.iter().map(|own| &own.way)).bad_cycle(&mut self.work)? {
            if cycle.iter().all(|&index| calls[index].is_searched) {
                return Ok(Some(cycle));
            }
            for index in cycle {
                if !std::mem::replace(&mut calls[index].is_searched, true) {
                    self.add_arcs(&mut calls[index])?;
                }
            }
        }
        Ok(None)
    }

    fn add_arcs(&mut self, own: &mut Analysed) -> Result<(), Exhausted> {
        for (from, large, to, small) in pairs(&own.before, &own.after) {
            let known = own.way.arcs.iter().position(|arc| (arc.from, arc.to) == (from, to));
            if known.is_some() || !self.prove(own, false, small, large)? {
                continue;
            }
            let descends = self.prove(own, true, small, large)?;
            own.way.arcs.push(Arc { from, to, descends });
        }
        own.way.arcs.sort_by_key(|arc| (arc.from, arc.to));
        Ok(())
    }

    fn prove(
        &mut self,
        own: &mut Analysed,
        descends: bool,
        small: Term,
        large: Term,
    ) -> Result<bool, Exhausted> {
        let comparison = Way::comparison(&mut self.builder.store, descends, small, large);
        let goal = Sequent::new(own.call.open_guards.iter().copied(), [comparison]);
        let budget = self.budgets.for_search().fraction(4);
        let query = Query::new(&goal, &[], Logic::Intuitionistic, Strength::Comparison, budget);
        let outcome = self.prover.prove(self.builder, query);
        self.work.spend(WORK_OF_A_QUESTION + outcome.work / 4)?;
        match outcome.answer {
            Answer::Proved(proof) if self.builder.proves(proof, &goal, Logic::Intuitionistic) => {
                own.proofs.insert(comparison, proof);
                return Ok(true);
            }
            Answer::OutOfBudget(_) => self.unfinished = Some(self.budgets.for_search().exhausted()),
            Answer::Proved(_) | Answer::Refuted(..) | Answer::Unknown | Answer::PastLimit(_) => {}
        }
        Ok(false)
    }

    fn is_sound(&mut self, ways: &[Way]) -> bool {
        self.work.spend(ways.len()).is_ok() && matches!(self.graph(ways).bad_cycle(&mut self.work), Ok(None))
    }

    /// With as few ways and arcs as the work allows, as each makes the order and its lemmas larger.
    fn simplified(&mut self, member: Symbol, calls: Vec<Analysed>) -> Descents {
        let mut ways: Vec<Way> = calls.iter().map(|own| own.way.clone()).collect();
        let mut merged: Vec<Way> =
            ways.iter().map(|way| Way { from: 0, to: 0, arcs: way.arcs.clone() }).collect();
        for way in &mut merged {
            way.arcs.retain(|arc| (arc.from.max(arc.to) as usize) < self.arguments);
        }
        let is_indexed = self.members > 1 && !self.is_sound(&merged.iter().unique().cloned().collect_vec());
        if self.members > 1 && !is_indexed {
            ways = merged;
        }
        let (mut distinct, first_places) = numbered(ways);
        self.drop_needless(&mut distinct);
        let (ways, places) = numbered(distinct);
        let calls =
            calls.into_iter().zip(first_places).map(|(own, place)| (own.call, places[place], own.proofs));
        Descents { member, is_indexed, ways, calls: calls.collect() }
    }

    fn drop_needless(&mut self, ways: &mut [Way]) {
        let mut graph = self.graph(&*ways);
        graph.prune();
        for (way, link) in ways.iter_mut().zip(&graph.links) {
            way.arcs = link.relation.arcs().to_vec();
        }
        // An arc between different positions is the likeliest to be of no use.
        let arcs =
            ways.iter().enumerate().flat_map(|(index, way)| way.arcs.iter().map(move |&arc| (index, arc)));
        for (index, arc) in arcs.sorted_by_key(|(_, arc)| (arc.from == arc.to, arc.descends)).collect_vec() {
            let all = ways[index].arcs.clone();
            ways[index].arcs.retain(|&other| other != arc);
            if all.len() == 1 || !self.is_sound(ways) {
                ways[index].arcs = all;
            }
        }
    }

    /// For the first integer on a cycle that has one.
    fn missing_bound(&mut self, cycle: &[&Analysed]) -> Option<String> {
        cycle.iter().take(CALLS_SHOWN).find_map(|Analysed { call, before, after, .. }| {
            before.iter().zip(after).take(self.arguments).find_map(|(&before, &after)| {
                missing_bound(
                    self.builder,
                    &mut self.prover,
                    self.budgets,
                    &call.open_guards,
                    [before?, after?],
                )
            })
        })
    }

    fn refusal(&mut self, cycle: &[&Analysed]) -> Box<Endless> {
        let bound = self.missing_bound(cycle);
        let cycle = cycle.iter().map(|own| &own.call).collect_vec();
        let store = &self.builder.store;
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
            notes.push(format!(
                "nothing is known of the value of `{}` until the recursion ends",
                show.term(nested)
            ));
        }
        notes.extend(bound);
        notes.push("if another term falls, name it with `decreasing` after the last case".to_owned());
        let Call { caller, case, .. } = *cycle[0];
        let name = store.symbol_name(caller);
        let message = format!("the recursion of `{name}` may not end: nothing falls on a cycle of its calls");
        let is_always_made = |call: &&Call| {
            let patterns = &store.cases(call.caller)[call.case].patterns;
            call.guards.is_empty() && patterns.iter().all(|&pattern| store.as_variable(pattern).is_some())
        };
        let is_certain = cycle.iter().all(is_always_made) || runs_away(&mut self.builder.store, caller);
        Box::new(Endless {
            symbol: caller,
            is_certain,
            case,
            diagnostic: Diagnostic::new(Problem::Definition, message).notes_from(notes),
        })
    }
}

/// Each position of a caller with each of its callee, by index and term.
fn pairs(before: &[Option<Term>], after: &[Option<Term>]) -> Vec<(u32, Term, u32, Term)> {
    let present = |terms: &[Option<Term>]| {
        (0..).zip(terms).filter_map(|(index, &term)| Some((index, term?))).collect_vec()
    };
    itertools::iproduct!(present(before), present(after))
        .map(|((from, large), (to, small))| (from, large, to, small))
        .collect()
}

/// The distinct ways, and the index that each of the given ones has among them.
fn numbered(ways: Vec<Way>) -> (Vec<Way>, Vec<usize>) {
    let mut distinct = OrderedSet::default();
    let places = ways.into_iter().map(|way| distinct.insert_full(way).0).collect();
    (distinct.into_iter().collect(), places)
}
