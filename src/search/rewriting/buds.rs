//! The induction hypotheses of a goal: those instances of the root whose calls it comes to, and that keep the trace
//! condition.

use std::cmp::Reverse;

use itertools::Itertools;

use super::calls::{callee, calls_in};
use super::draft::Bud;
use super::matching::match_call;
use super::rewriter::{Origin, Rewriter};
use crate::logic::{Bindings, Body, Formula, Name, Sequent, Store, Term};
use crate::search::goal::{Goal, Root};
use crate::search::terms::falls_plainly;
use crate::size_change::{Arc, Link};
use crate::support::{Map, lookup};

const MOST_MATCHES: usize = 40;

/// A root, and the calls by which its instances are found.
pub(super) struct Cycle {
    pub(super) root: Root,
    pub(super) patterns: Vec<Body>,
}

/// Which instances of the root a goal looks at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// Those whose largest call it has.
    Likely,
    All,
}

/// Terms for some variables of the root, and a bit for each of its calls that the goal has there.
struct Match {
    calls: u64,
    bindings: Bindings,
}

fn is_a_position(store: &Store, term: Term) -> bool {
    store.is_number(term) || store.datatype_of(store.sort_of(term)).is_some()
}

/// The parts of a term that have its sort, as far as it shows them.
fn predecessors(store: &mut Store, term: Term) -> Vec<Term> {
    let mut parts = store.fields_below(term);
    parts.retain(|&part| store.sort_of(part) == store.sort_of(term) && !store.free_in_term(part).is_empty());
    parts.extend(store.predecessor(term));
    parts
}

impl Rewriter<'_, '_> {
    /// Terms for the variables of the root, the likeliest first. A match is left out if another that falls has all its
    /// calls, and more.
    pub(super) fn instances_of(
        &mut self,
        Cycle { root, patterns }: &Cycle,
        goal: &Goal,
        reach: Reach,
    ) -> Vec<Bindings> {
        let here = &goal.positions[..root.variables.len()];
        // A trace follows a term as the goal writes it, and a hypothesis may have changed that.
        let mut written: Map<Term, Term> = Map::default();
        for term in self.store().subterms(here.iter().copied()) {
            let normal = self.term(term);
            written.entry(normal).or_insert(term);
        }
        let completed = |bindings: &[(Name, Term)]| -> Bindings {
            let value = |name: Name| lookup(bindings, name).map(|own| *written.get(own).unwrap_or(own));
            root.variables
                .iter()
                .zip(here)
                .map(|(&name, &usual)| (name, value(name).unwrap_or(usual)))
                .collect()
        };
        let mut instances: Vec<Bindings> = Vec::new();
        let mut taken: Vec<u64> = Vec::new();
        for Match { calls, bindings } in self.matches_of(patterns) {
            let is_likely = calls.leading_zeros() == 0;
            let is_whole = is_likely && bindings.len() == root.variables.len();
            let is_idle = !is_whole && taken.iter().any(|&other| other != calls && other & calls == calls);
            let bindings = completed(&self.with_results(root, bindings));
            if !is_idle && (is_likely || reach == Reach::All) && self.seems_to_fall(root, goal, &bindings) {
                instances.push(bindings);
                taken.push(calls);
            }
        }
        for (&name, &value) in root.variables.iter().zip(&goal.positions).filter(|_| reach == Reach::All) {
            for part in predecessors(self.store(), value) {
                if instances.iter().all(|own| !own.contains(&(name, part))) {
                    instances.push(completed(&[(name, part)]));
                }
            }
        }
        instances
    }

    /// A hypothesis such as `find(xs) = some(i)` gives `i` its term, if the goal knows the value of that call.
    fn with_results(&mut self, root: &Root, mut bindings: Bindings) -> Bindings {
        for &hypothesis in root.sequent.left() {
            let store = self.store();
            let Some((left, right)) = store.as_data_equation(hypothesis) else { continue };
            let (call, result) =
                if store.constructor_of(left).is_some() { (right, left) } else { (left, right) };
            let is_bound =
                |term: Term| store.free_in_term(term).iter().all(|&own| lookup(&bindings, own).is_some());
            if store.constructor_of(result).is_none() || !is_bound(call) || is_bound(result) {
                continue;
            }
            let instance = store.substitute_term(call, &bindings);
            let value = self.term(instance);
            let mut extended = bindings.clone();
            if match_call(self.store(), Body::Term(result), Body::Term(value), &mut extended) {
                bindings = extended;
            }
        }
        bindings
    }

    fn seems_to_fall(&mut self, root: &Root, goal: &Goal, bindings: &Bindings) -> bool {
        if let Some(known) = self.buds.get(bindings) {
            return known.is_some();
        }
        let bud = self.bud(root, goal, bindings.clone());
        self.buds.insert(bindings.clone(), bud.clone());
        bud.is_some()
    }

    /// The ways to make some of the patterns calls of the goal. Those with the most, and the largest, come first.
    fn matches_of(&mut self, patterns: &[Body]) -> Vec<Match> {
        let store = &mut self.searcher.builder.store;
        let mut found = vec![Match { calls: 0, bindings: Bindings::new() }];
        for (&pattern, bit) in patterns.iter().zip((0..u64::BITS).rev()) {
            let is_alike = |call: &Body| callee(store, *call) == callee(store, pattern);
            let targets = self.met.iter().copied().filter(is_alike).collect_vec();
            self.searcher.spent += found.len() * targets.len() / 4;
            for (index, &target) in (0..found.len()).cartesian_product(&targets) {
                let mut bindings = found[index].bindings.clone();
                if !match_call(store, pattern, target, &mut bindings) {
                    continue;
                }
                bindings.sort_unstable();
                let calls = found[index].calls | 1 << bit;
                let has_room = found.len() < MOST_MATCHES;
                match found.iter_mut().find(|known| known.bindings == bindings) {
                    Some(known) => known.calls |= calls,
                    None if has_room => found.push(Match { calls, bindings }),
                    None => {}
                }
            }
        }
        found.sort_by_key(|own| Reverse((own.calls.count_ones(), own.calls)));
        found
    }

    /// `None` if nothing falls.
    pub(super) fn bud(&mut self, root: &Root, goal: &Goal, bindings: Bindings) -> Option<Bud> {
        let store = self.store();
        let images = root.positions.iter().map(|&own| store.substitute_term(own, &bindings)).collect_vec();
        let mut arcs = Vec::new();
        for (from, &position) in (0..).zip(&goal.positions) {
            for (to, &image) in (0..).zip(&images).filter(|(_, image)| is_a_position(store, **image)) {
                arcs.extend(falls_plainly(store, position, image).map(|descends| Arc { from, to, descends }));
            }
        }
        arcs.extend(self.arcs_of_heights(root, goal, &bindings));
        let mut descents = Vec::new();
        let falls = arcs.iter().any(|arc| arc.descends);
        for (index, (&position, &image)) in (0..).zip(goal.positions.iter().zip(&images)) {
            // Another bud may fall in nothing but a size.
            if falls && !self.is_a_size(position) {
                continue;
            }
            let Some((descends, comparison)) = self.proved_fall(position, image) else { continue };
            arcs.push(Arc { from: index, to: index, descends });
            descents.push(comparison);
        }
        arcs.iter().any(|arc| arc.descends).then(|| Bud { bindings, link: Link::new(0, 0, arcs), descents })
    }

    fn arcs_of_heights(&mut self, root: &Root, goal: &Goal, bindings: &Bindings) -> Vec<Arc> {
        let mut arcs = Vec::new();
        for (height, (to, &atom)) in itertools::iproduct!(&goal.heights, root.atoms.iter().enumerate()) {
            let image = self.store().substitute(atom, bindings);
            let [own, other] = [height.atom, image].map(|atom| {
                let terms = self.store().atom_terms(atom);
                (self.store().predicate_of(atom), self.terms(&terms))
            });
            if own == other {
                let [from, to] = [height.origin, to].map(|index| (root.positions.len() + index) as u32);
                arcs.push(Arc { from, to, descends: height.is_lower });
            }
        }
        arcs
    }

    fn is_a_size(&mut self, position: Term) -> bool {
        let function = self.store().function_of(position);
        function.is_some_and(|own| self.searcher.rewriting.sizes.values().contains(&own))
    }

    /// Whether a position is shown to fall or to stay, and the comparison that says so.
    fn proved_fall(&mut self, position: Term, image: Term) -> Option<(bool, Formula)> {
        let store = self.store();
        if position == image {
            return None;
        }
        let [large, small] = [store.position(position)?, store.position(image)?];
        let [strict, weak] = [store.less(small, large), store.at_most(small, large)];
        if !store.is_number(position) {
            let is_shorter = store.as_pattern(image).is_some() && store.are_shorter(&[image], &[position]);
            return is_shorter.then_some((true, strict));
        }
        let zero = store.zero(store.sort_of(position));
        let [falls, is_positive] = [store.less(image, position), store.less(zero, position)];
        let stays = store.at_most(image, position);
        let claim = if store.is_natural(position) { falls } else { store.and(falls, is_positive) };
        if self.is_a_size(position) {
            return self.holds_of_sizes(claim).then_some((true, strict));
        }
        if self.formula(claim) == Formula::TRUE {
            return Some((true, strict));
        }
        (self.formula(stays) == Formula::TRUE).then_some((false, weak))
    }

    /// By the lemmas on sizes, which the goal itself is spared.
    fn holds_of_sizes(&mut self, claim: Formula) -> bool {
        let mut own = self.hypotheses.clone();
        own.retain(|hypothesis| hypothesis.origin == Origin::Goal);
        let descents = self.descents.clone();
        let store = &self.searcher.builder.store;
        let inside = calls_in(store, [claim]);
        let bears = |&formula: &Formula| {
            let calls = calls_in(store, [formula]);
            calls.is_empty() || calls.iter().any(|call| inside.contains(call))
        };
        let tested = Sequent::new(own.iter().map(|hypothesis| hypothesis.formula).filter(bears), [claim]);
        if self.searcher.fails_at_once(&tested) {
            return false;
        }
        let mut apart = self.searcher.rewriter();
        apart.hypotheses = own;
        let mut open = apart.formula(claim);
        if open != Formula::TRUE {
            for descent in descents {
                apart.assume_cited(descent);
            }
            open = apart.formula(open);
        }
        for _ in 0..2 {
            if open != Formula::TRUE && apart.assume_instances(open) {
                apart.interreduce();
                open = apart.formula(open);
            }
        }
        let used = apart.used;
        if open == Formula::TRUE {
            self.used.extend(used);
        }
        open == Formula::TRUE
    }
}
