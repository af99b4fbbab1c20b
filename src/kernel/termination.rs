//! The evidence that the recursion of a group ends, and its check.
//!
//! It is an order on the arguments, a lemma that induction along the order is sound, and for each call a lemma
//! that it descends. It may have bounds on the values, with lemmas that those are kept. No proof may use a clause of the group before all of these are proved.

use super::bounds::Bounds;
use super::calls::{Call, recursive_calls, returns};
use super::fact::{Fact, Role};
use super::fault::Fault;
use super::signature::Signature;
use crate::logic::{FactId, Formula, Measures, Name, Sequent, Store, Symbol, Term};

/// An order between calls. A call is a tuple: perhaps the place of its symbol in the group, then its
/// [`positions`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct CallOrder {
    pub(crate) member: Symbol,
    /// It takes the smaller tuple, and then the larger.
    pub(crate) relation: Symbol,
    pub(crate) is_indexed: bool,
    /// An uninterpreted predicate of one tuple, which stands for any formula.
    pub(crate) claim: Symbol,
}

#[derive(Clone, Debug)]
pub(crate) struct Termination {
    pub(crate) order: CallOrder,
    pub(crate) induction: FactId,
    /// One for each of the [`recursive_calls`].
    pub(crate) descents: Vec<FactId>,
    pub(crate) bounds: Bounds,
    /// If there are bounds, one for each of the [`returns`].
    pub(crate) keepings: Vec<FactId>,
}

/// What the lemmas of a [`Termination`] speak of, in their order.
#[derive(Clone, Debug)]
pub(crate) struct Sites {
    pub(crate) calls: Vec<Call>,
    pub(crate) returns: Vec<Call>,
}

/// The most arguments that a symbol of the group takes.
pub(crate) fn widest_arity(store: &Store, member: Symbol) -> usize {
    store.group(member).map(|symbol| store.arity(symbol)).max().unwrap_or(0)
}

/// The numbers that a call is compared by: one for each argument, and then one for each measure. A place that only
/// makes the tuples of a group equally long has none, and nor has a term that is neither a number nor of a datatype.
pub(crate) fn positions(store: &mut Store, symbol: Symbol, arguments: &[Term]) -> Vec<Option<Term>> {
    let measures = store.by_cases(symbol).map(|cases| cases.measures.clone()).unwrap_or_default();
    let mut terms: Vec<Option<Term>> = arguments.iter().copied().map(Some).collect();
    terms.resize(widest_arity(store, symbol), None);
    terms.extend(store.measures_at(&measures, arguments).into_iter().map(Some));
    terms.resize(position_count(store, symbol), None);
    terms.into_iter().map(|term| store.position(term?)).collect()
}

pub(crate) fn position_count(store: &Store, member: Symbol) -> usize {
    let measures =
        store.group(member).filter_map(|symbol| Some(store.by_cases(symbol)?.measures.terms.len()));
    widest_arity(store, member) + measures.max().unwrap_or(0)
}

impl CallOrder {
    /// The place in a tuple at which the positions start.
    pub(crate) fn first_argument(self) -> usize {
        if self.is_indexed { 1 } else { 0 }
    }

    /// The variables for the larger tuple, or for the smaller.
    pub(crate) fn variables(self, store: &mut Store, stem: &str) -> Vec<Name> {
        (0..store.arity(self.claim)).map(|index| store.reserved_name(stem, index)).collect()
    }

    fn tuple(self, store: &mut Store, symbol: Symbol, arguments: &[Term]) -> Vec<Term> {
        let index = self.is_indexed.then(|| store.numeral(store.index_in_group(symbol) as u32));
        index
            .into_iter()
            .chain(positions(store, symbol, arguments).into_iter().map(|own| own.unwrap_or(Term::ZERO)))
            .collect()
    }

    /// That the call is below the case that makes it.
    pub(crate) fn descent(self, store: &mut Store, call: &Call) -> Formula {
        let patterns = store.cases(call.caller)[call.case].patterns.clone();
        let smaller = self.tuple(store, call.callee, &call.open_arguments);
        let larger = self.tuple(store, call.caller, &patterns);
        store.atom(self.relation, &[smaller, larger].concat())
    }

    /// `∀x. (∀y. y ≺ x → claim(y)) → claim(x) ⊢ claim(x)`.
    pub(crate) fn induction(self, store: &mut Store) -> Sequent {
        let larger_names = self.variables(store, "x");
        let smaller_names = self.variables(store, "y");
        let larger = store.vars(&larger_names);
        let smaller = store.vars(&smaller_names);
        let is_below = store.atom(self.relation, &[&smaller[..], &larger[..]].concat());
        let of_smaller = store.atom(self.claim, &smaller);
        let of_larger = store.atom(self.claim, &larger);
        let if_below = store.implies(is_below, of_smaller);
        let of_all_below = store.forall_each(&smaller_names, if_below);
        let step = store.implies(of_all_below, of_larger);
        Sequent::new([store.forall_each(&larger_names, step)], [of_larger])
    }

    /// A measure that is guessed may be at an instance that is younger than the group.
    fn is_earlier(self, store: &Store, other: Symbol) -> bool {
        Some(store.generic(other)) < store.group(self.member).next()
    }

    /// The order and the measures owe nothing to the group, and the claim is a symbol of which nothing is known.
    fn is_well_formed(self, store: &Store) -> bool {
        let is_earlier = |other: Symbol| self.is_earlier(store, other);
        let is_of_arguments = |Measures { parameters, terms, .. }: &Measures| {
            store.symbols_in([], terms.iter().copied()).into_iter().all(is_earlier)
                && terms
                    .iter()
                    .flat_map(|&term| store.free_in_term(term))
                    .all(|name| parameters.contains(name))
        };
        store.mentioned_by(self.relation).into_iter().all(is_earlier)
            && store
                .group(self.member)
                .filter_map(|symbol| store.by_cases(symbol))
                .all(|cases| is_of_arguments(&cases.measures))
            && store.by_cases(self.relation).is_some()
            && store.is_uninterpreted(self.claim)
            && !is_earlier(self.claim)
            && store.arity(self.claim) == position_count(store, self.member) + self.first_argument()
    }
}

impl Termination {
    pub(crate) fn lemmas(&self) -> impl Iterator<Item = FactId> + '_ {
        self.descents.iter().chain(&self.keepings).copied().chain([self.induction])
    }

    /// Checks that its lemmas state what they must. They may be classical: that a computation ends is Π₂, so PA proves
    /// no more of it than HA.
    pub(super) fn check(
        &self,
        store: &mut Store,
        signature: &Signature,
        facts: &[Fact],
    ) -> Result<Sites, Fault> {
        let Termination { order, bounds, .. } = self;
        let fault = Fault::Termination(order.member);
        let calls = recursive_calls(store, signature, order.member);
        let returns = if bounds.0.is_empty() { Vec::new() } else { returns(store, signature, order.member) };
        let is_well_formed = order.is_well_formed(store)
            && bounds.are_well_formed(store, order.member, |other| order.is_earlier(store, other));
        if !is_well_formed || calls.len() != self.descents.len() || returns.len() != self.keepings.len() {
            return Err(fault);
        }
        let mut wanted = Vec::new();
        for call in &calls {
            wanted.push(Sequent::new(bounds.known_at(store, call), [order.descent(store, call)]));
        }
        for returned in &returns {
            wanted.push(Sequent::new(bounds.known_at(store, returned), bounds.kept_by(store, returned)));
        }
        wanted.push(order.induction(store));
        let states = |(id, sequent): (FactId, Sequent)| {
            facts.get(id.index()).is_some_and(|fact| {
                fact.role == Role::Lemma && fact.assumptions.is_empty() && fact.statement.sequent() == sequent
            })
        };
        if self.lemmas().zip(wanted).all(states) { Ok(Sites { calls, returns }) } else { Err(fault) }
    }
}
