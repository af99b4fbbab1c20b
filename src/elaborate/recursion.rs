//! Why a recursion ends: arcs between the arguments of each case and those of its calls.
//!
//! The arcs that the patterns show come first. `arith` is asked only about the calls of a cycle that has no
//! progressing trace so far, and then perhaps `search`. Each arc that the verdict does not need is dropped in the end.

use std::cmp::Reverse;

use itertools::Itertools;

use super::endless::{Endless, refusal};
use super::reasons::{Reason, Reasoner};
use super::value_bounds::KeptBounds;
use crate::derive::Builder;
use crate::kernel::{Bounds, Call, position_count, positions, recursive_calls, widest_arity};
use crate::limits::{Budgets, Exhausted};
use crate::logic::{Comparison, Formula, Sequent, Store, Symbol, Term};
use crate::size_change::{Arc, Link, SizeChangeGraph};
use crate::support::{OrderedMap, OrderedSet};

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
    /// Each with the index of its way, and the reasons for the comparisons that its patterns do not show.
    pub(crate) calls: Vec<(Call, usize, OrderedMap<Formula, Reason>)>,
    pub(crate) kept: KeptBounds,
}

struct Analysed {
    call: Call,
    /// The terms at the positions of the caller and of the callee. One that only fills the tuple has none.
    before: Vec<Option<Term>>,
    after: Vec<Option<Term>>,
    /// All that is known where it is made.
    known: Vec<Formula>,
    way: Way,
    reasons: OrderedMap<Formula, Reason>,
    has_asked_arith: bool,
    /// The pairs of positions that `search` may still be asked about, the likeliest last.
    unasked: Vec<Pair>,
}

/// A position of a caller and one of its callee, by index and term.
#[derive(Clone, Copy)]
struct Pair {
    from: u32,
    large: Term,
    to: u32,
    small: Term,
}

struct Search<'s, 'r> {
    reasoner: &'s mut Reasoner<'r>,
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

impl Descents {
    /// The statements of the lemmas that it rests on.
    pub(crate) fn searched_claims(&self) -> Vec<Sequent> {
        let of_calls = self.calls.iter().flat_map(|(_, _, reasons)| reasons.values());
        let of_returns = self.kept.returns.iter().flat_map(|(_, reasons)| reasons);
        let claim = |reason: &Reason| match reason {
            Reason::Arith(_) => None,
            Reason::Search(claim) => Some(claim.clone()),
        };
        of_calls.chain(of_returns).filter_map(claim).unique().collect()
    }
}

/// By `arith` alone, on the positions that the group has. `member` is its first symbol.
pub(crate) fn descents(
    builder: &mut Builder,
    budgets: &Budgets,
    member: Symbol,
) -> Result<Descents, Box<Endless>> {
    let reasoner = &mut Reasoner::new(builder, budgets, None);
    let (mut search, mut calls) = Search::new(reasoner, member, &Bounds::default());
    let exhausted = match search.bad_cycle(&mut calls) {
        Ok(None) => return Ok(search.simplified(member, calls, KeptBounds::default())),
        Ok(Some(cycle)) => match search.reasoner.unfinished {
            None => {
                return Err(refusal(
                    search.reasoner,
                    &cycle.iter().map(|&index| &calls[index].call).collect_vec(),
                ));
            }
            Some(exhausted) => exhausted,
        },
        Err(exhausted) => exhausted,
    };
    let work = format!("checking that the recursion of `{}` ends", builder.store.symbol_name(member));
    Err(Box::new(Endless { symbol: member, case: 0, diagnostic: exhausted.during(&work), goes_round: false }))
}

/// The same by whatever a reasoner can do, if the values have these bounds.
pub(super) fn descents_within(reasoner: &mut Reasoner, member: Symbol, kept: KeptBounds) -> Option<Descents> {
    let (mut search, mut calls) = Search::new(reasoner, member, &kept.bounds);
    let is_sound = matches!(search.bad_cycle(&mut calls), Ok(None));
    is_sound.then(|| search.simplified(member, calls, kept))
}

impl<'s, 'r> Search<'s, 'r> {
    fn new(
        reasoner: &'s mut Reasoner<'r>,
        member: Symbol,
        bounds: &Bounds,
    ) -> (Search<'s, 'r>, Vec<Analysed>) {
        let Builder { store, signature, .. } = &mut *reasoner.builder;
        let calls = recursive_calls(store, signature, member);
        let mut search = Search {
            positions: position_count(store, member),
            arguments: widest_arity(store, member),
            members: store.group_size(member),
            reasoner,
        };
        let calls = calls.into_iter().map(|call| search.analysed(call, bounds)).collect();
        (search, calls)
    }

    fn analysed(&mut self, call: Call, bounds: &Bounds) -> Analysed {
        let store = &mut self.reasoner.builder.store;
        let patterns = store.cases(call.caller)[call.case].patterns.clone();
        let before = positions(store, call.caller, &patterns);
        let after = positions(store, call.callee, &call.open_arguments);
        let known = bounds.known_at(store, &call);
        let mut arcs = Vec::new();
        for Pair { from, large, to, small } in pairs(&before, &after) {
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
        let mut unasked = if self.reasoner.can_search() { pairs(&before, &after) } else { Vec::new() };
        unasked.retain(|&pair| self.is_likely(&call, pair));
        // A file has theorems on its own measures, and none on a size.
        let is_a_size = |pair: &Pair| self.reasoner.builder.store.as_size(pair.large).is_some();
        unasked.sort_by_key(|pair| (pair.from == pair.to, !is_a_size(pair), Reverse(pair.from)));
        Analysed {
            call,
            before,
            after,
            known,
            way,
            reasons: OrderedMap::default(),
            has_asked_arith: false,
            unasked,
        }
    }

    /// Whether two positions are of one kind: the same measure, or arguments of one type.
    fn is_likely(&self, call: &Call, Pair { from, to, .. }: Pair) -> bool {
        let store = &self.reasoner.builder.store;
        let [from, to] = [from, to].map(|place| place as usize);
        match [from, to].map(|place| place < self.arguments) {
            [true, true] => store.argument_sorts(call.caller)[from] == store.argument_sorts(call.callee)[to],
            [false, false] => from == to || call.caller != call.callee,
            [true, false] | [false, true] => false,
        }
    }

    fn graph<'w>(&self, ways: impl IntoIterator<Item = &'w Way>) -> SizeChangeGraph {
        let links = ways.into_iter().map(|way| Link::new(way.from, way.to, way.arcs.iter().copied()));
        SizeChangeGraph { widths: vec![self.positions; self.members], links: links.collect() }
    }

    /// The indices of the calls of a cycle that no arc can mend.
    fn bad_cycle(&mut self, calls: &mut [Analysed]) -> Result<Option<Vec<usize>>, Exhausted> {
        while let Some(cycle) =
            self.graph(calls.iter().map(|own| &own.way)).bad_cycle(&mut self.reasoner.work)?
        {
            if cycle.iter().any(|&index| !calls[index].has_asked_arith) {
                cycle.into_iter().try_for_each(|index| self.ask_arith(&mut calls[index]))?;
            } else if !cycle.iter().any(|&index| self.ask_search(&mut calls[index])) {
                return Ok(Some(cycle));
            }
        }
        Ok(None)
    }

    fn ask_arith(&mut self, own: &mut Analysed) -> Result<(), Exhausted> {
        if std::mem::replace(&mut own.has_asked_arith, true) {
            return Ok(());
        }
        let cases = self.reasoner.builder.store.by_cases(own.call.caller);
        let has_many_guesses =
            self.reasoner.can_search() && cases.is_some_and(|cases| !cases.measures.are_written);
        for pair in pairs(&own.before, &own.after) {
            let is_of_arguments = (pair.from.max(pair.to) as usize) < self.arguments;
            if own.arc_of(pair).is_some()
                || has_many_guesses && !is_of_arguments && !self.is_likely(&own.call, pair)
            {
                continue;
            }
            for descends in [false, true] {
                let claim = own.claim(&mut self.reasoner.builder.store, pair, descends);
                let Some(reason) = self.reasoner.by_arith(&claim)? else { break };
                own.add_arc(pair, descends, &claim, reason);
            }
        }
        Ok(())
    }

    /// Until it has one more arc, or a stronger one. Returns whether it has.
    fn ask_search(&mut self, own: &mut Analysed) -> bool {
        while let Some(pair) = own.unasked.pop() {
            let wanted = match own.arc_of(pair) {
                None => &[true, false][..],
                Some(arc) if !arc.descends && pair.small != pair.large => &[true],
                Some(_) => &[],
            };
            for &descends in wanted {
                let claim = own.claim(&mut self.reasoner.builder.store, pair, descends);
                if let Some(reason) = self.reasoner.by_search(&claim) {
                    own.add_arc(pair, descends, &claim, reason);
                    return true;
                }
            }
        }
        false
    }

    fn is_sound(&mut self, ways: &[Way]) -> bool {
        self.reasoner.work.spend(ways.len()).is_ok()
            && matches!(self.graph(ways).bad_cycle(&mut self.reasoner.work), Ok(None))
    }

    /// With as few ways and arcs as the work allows, as each makes the order and its lemmas larger.
    fn simplified(&mut self, member: Symbol, calls: Vec<Analysed>, kept: KeptBounds) -> Descents {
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
        let store = &mut self.reasoner.builder.store;
        let mut explained = Vec::new();
        for (own, place) in calls.into_iter().zip(first_places) {
            let reasons = own.reasons_for(store, &ways[places[place]]);
            explained.push((own.call, places[place], reasons));
        }
        Descents { member, is_indexed, ways, calls: explained, kept }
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
}

impl Analysed {
    fn arc_of(&self, pair: Pair) -> Option<Arc> {
        self.way.arcs.iter().copied().find(|arc| (arc.from, arc.to) == (pair.from, pair.to))
    }

    fn claim(&self, store: &mut Store, pair: Pair, descends: bool) -> Sequent {
        Sequent::new(self.known.iter().copied(), [Way::comparison(store, descends, pair.small, pair.large)])
    }

    fn add_arc(&mut self, Pair { from, to, .. }: Pair, descends: bool, claim: &Sequent, reason: Reason) {
        self.way.arcs.retain(|arc| (arc.from, arc.to) != (from, to));
        self.way.arcs.push(Arc { from, to, descends });
        self.way.arcs.sort_by_key(|arc| (arc.from, arc.to));
        self.reasons.insert(claim.right()[0], reason);
    }

    fn reasons_for(&self, store: &mut Store, way: &Way) -> OrderedMap<Formula, Reason> {
        let reason = |arc: &Arc| {
            let [small, large] = [self.after[arc.to as usize]?, self.before[arc.from as usize]?];
            let comparison = Way::comparison(store, arc.descends, small, large);
            Some((comparison, self.reasons.get(&comparison)?.clone()))
        };
        way.arcs.iter().filter_map(reason).collect()
    }
}

/// Each position of a caller with each of its callee.
fn pairs(before: &[Option<Term>], after: &[Option<Term>]) -> Vec<Pair> {
    let present = |terms: &[Option<Term>]| {
        (0..).zip(terms).filter_map(|(index, &term)| Some((index, term?))).collect_vec()
    };
    itertools::iproduct!(present(before), present(after))
        .map(|((from, large), (to, small))| Pair { from, large, to, small })
        .collect()
}

/// The distinct ways, and the index that each of the given ones has among them.
fn numbered(ways: Vec<Way>) -> (Vec<Way>, Vec<usize>) {
    let mut distinct = OrderedSet::default();
    let places = ways.into_iter().map(|way| distinct.insert_full(way).0).collect();
    (distinct.into_iter().collect(), places)
}
