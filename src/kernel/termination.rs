//! The evidence that the recursion of a group ends, and its check.
//!
//! It is an order on the arguments, a lemma that induction along the order is sound, and for each call a lemma
//! that it descends. No proof may use a clause of the group before all of these are proved.

use super::calls::{Call, recursive_calls};
use super::fact::{Fact, Role};
use super::fault::Fault;
use super::signature::Signature;
use crate::logic::{FactId, Formula, Logic, Name, Sequent, Store, Symbol, Term};

/// An order between calls. A call is a tuple: perhaps the place of its symbol in the group, then its
/// arguments, and then as many more as make all tuples equally long.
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
}

/// The most arguments that a symbol of the group takes.
pub(crate) fn widest_arity(store: &Store, member: Symbol) -> usize {
    store.group(member).map(|symbol| store.arity(symbol)).max().unwrap_or(0)
}

impl CallOrder {
    /// The place in a tuple at which the arguments start.
    pub(crate) fn first_argument(self) -> usize {
        if self.is_indexed { 1 } else { 0 }
    }

    fn width(self, store: &Store) -> usize {
        store.arity(self.claim) - self.first_argument()
    }

    /// The variables for the larger tuple, or for the smaller.
    pub(crate) fn variables(self, store: &mut Store, stem: &str) -> Vec<Name> {
        (0..store.arity(self.claim)).map(|index| store.reserved_name(stem, index)).collect()
    }

    /// The variable that fills this place of a caller's tuple, beyond its arguments.
    pub(crate) fn filler_text(place: usize) -> String {
        format!("more?{place}")
    }

    fn tuple(self, store: &mut Store, symbol: Symbol, terms: Vec<Term>) -> Vec<Term> {
        let index = self.is_indexed.then(|| store.numeral(store.index_in_group(symbol) as u32));
        index.into_iter().chain(terms).collect()
    }

    /// That the call is below the case that makes it.
    pub(crate) fn descent(self, store: &mut Store, call: &Call) -> Formula {
        let mut arguments = call.open_arguments.clone();
        arguments.resize(self.width(store), Term::ZERO);
        let mut patterns = store.cases(call.caller)[call.case].patterns.clone();
        for place in patterns.len()..self.width(store) {
            let filler = store.name(&CallOrder::filler_text(place));
            patterns.push(store.var(filler));
        }
        let smaller = self.tuple(store, call.callee, arguments);
        let larger = self.tuple(store, call.caller, patterns);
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

    /// The order owes nothing to the group, and the claim is a symbol of which nothing is known.
    fn is_well_formed(self, store: &Store) -> bool {
        let first = store.group(self.member).next();
        let is_earlier = |other: Symbol| Some(other) < first;
        store.mentioned_by(self.relation).into_iter().all(is_earlier)
            && store.by_cases(self.relation).is_some()
            && store.is_uninterpreted(self.claim)
            && !is_earlier(self.claim)
            && store.arity(self.claim) == widest_arity(store, self.member) + self.first_argument()
    }
}

impl Termination {
    pub(crate) fn lemmas(&self) -> impl Iterator<Item = FactId> + '_ {
        self.descents.iter().copied().chain([self.induction])
    }

    /// Checks that its lemmas state what they must. Returns the calls that they speak of.
    pub(super) fn check(
        &self,
        store: &mut Store,
        signature: &Signature,
        facts: &[Fact],
    ) -> Result<Vec<Call>, Fault> {
        let fault = Fault::Termination(self.order.member);
        let calls = recursive_calls(store, signature, self.order.member);
        if !self.order.is_well_formed(store) || calls.len() != self.descents.len() {
            return Err(fault);
        }
        let mut wanted = Vec::new();
        for call in &calls {
            wanted.push(Sequent::new(call.open_guards.iter().copied(), [self.order.descent(store, call)]));
        }
        wanted.push(self.order.induction(store));
        let states = |(id, sequent): (FactId, Sequent)| {
            facts.get(id.index()).is_some_and(|fact| {
                fact.role == Role::Lemma
                    && fact.logic == Logic::Intuitionistic
                    && fact.assumptions.is_empty()
                    && fact.statement.sequent() == sequent
            })
        };
        if self.lemmas().zip(wanted).all(states) { Ok(calls) } else { Err(fault) }
    }
}
