//! Why each recursion of a document ends, with the lemmas that `search` finds for that.
//!
//! Such a lemma is checked as any other, after the theorems of the document. If it fails, so does the whole.

use std::time::Instant;

use itertools::Itertools;

use super::grounds::Grounds;
use super::resolved::{Ending, Resolved};
use super::searches::LoneClaim;
use crate::derive::Builder;
use crate::diagnostic::Error;
use crate::elaborate::{Endless, descents, guessed_descents};
use crate::front::Item;
use crate::kernel::Recursion;
use crate::limits::Budgets;
use crate::logic::{Logic, Sequent, Store, Symbol};
use crate::search::{Failure, Found};
use crate::support::Map;

/// Of the default budget for a `search` step, one claim gets this part. A file is read before any options are known.
const SHARE_OF_A_CLAIM: usize = 6;
/// A recursion is given up after so many claims that took all their work.
const MOST_SPENT: usize = 2;

/// The searches for the claims of one recursion.
struct Claims<'c> {
    name: String,
    /// Those that they may use. The second list also has theorems whose own proofs are still to be found.
    theorems: [Vec<&'c Item>; 2],
    budgets: Budgets,
    deadline: Option<Instant>,
    found: Map<Sequent, Option<Found>>,
    spent: usize,
}

impl Claims<'_> {
    fn is_proved(&mut self, builder: &mut Builder, claim: &Sequent) -> bool {
        if !self.found.contains_key(claim) && self.is_worth_a_search(&builder.store, claim) {
            let [written, all] = &self.theorems;
            let mut outcome = self.search(builder, claim, written);
            if written.len() < all.len() && matches!(outcome, Err(Failure::Stuck { .. })) {
                outcome = self.search(builder, claim, all);
            }
            self.spent +=
                usize::from(matches!(outcome, Err(Failure::Stuck { has_spent_its_budget: true, .. })));
            self.found.insert(claim.clone(), outcome.ok());
        }
        self.found.get(claim).is_some_and(Option::is_some)
    }

    /// Without a definition to follow or a theorem to cite, it can do little that `arith` has not tried.
    fn is_worth_a_search(&self, store: &Store, claim: &Sequent) -> bool {
        let is_defined = |symbol: Symbol| {
            store.is_defined_in_source(store.generic(symbol)) || store.sign_of(symbol).is_some()
        };
        let has_means = !self.theorems[1].is_empty()
            || store.symbols_in(claim.formulas(), []).into_iter().any(is_defined);
        has_means && self.spent < MOST_SPENT
    }

    fn logic(&self) -> Logic {
        let is_classical = self.theorems[1].iter().any(|theorem| theorem.logic == Logic::Classical);
        if is_classical { Logic::Classical } else { Logic::Intuitionistic }
    }

    fn search(&self, builder: &mut Builder, claim: &Sequent, theorems: &[&Item]) -> Result<Found, Failure> {
        let Claims { name, budgets, deadline, .. } = self;
        LoneClaim { name, logic: self.logic(), theorems, budgets, deadline: *deadline }.search(builder, claim)
    }
}

impl Resolved {
    pub(super) fn check_recursions(&mut self, budgets: &Budgets) -> Result<(), Error> {
        let endless = self.endless_recursions(budgets);
        if endless.is_empty() {
            Ok(())
        } else {
            Err(Error::of(endless.into_iter().map(|own| own.diagnostic).collect()))
        }
    }

    /// It keeps why each of the others ends, but for those that rest on one of these.
    pub(super) fn endless_recursions(&mut self, budgets: &Budgets) -> Vec<Endless> {
        let Builder { store, signature, .. } = &self.builder;
        let firsts = signature.groups().iter().map(|group| group.symbols[0]);
        let is_open = |&first: &Symbol| {
            signature.recursion(first) == Recursion::WellFounded
                && !store.is_instance(first)
                && !self.endings.contains_key(&first)
        };
        let mut all = Vec::new();
        for first in firsts.filter(is_open).collect_vec() {
            // What is proved of such a definition counts for nothing.
            let store = &self.builder.store;
            let rests_on = |own: &Endless| {
                store.with_dependencies([first]).into_iter().any(|other| store.generic(other) == own.symbol)
            };
            if all.iter().any(rests_on) {
                continue;
            }
            match self.ending(first, budgets) {
                Ok(ending) => _ = self.endings.insert(first, ending),
                Err(endless) => {
                    let span = self.document.case_spans[&endless.symbol][endless.case];
                    all.push(Endless {
                        diagnostic: endless.diagnostic.at(self.sources.place(span)),
                        ..*endless
                    });
                }
            }
        }
        self.endings.sort_keys();
        all
    }

    fn ending(&mut self, first: Symbol, budgets: &Budgets) -> Result<Ending, Box<Endless>> {
        match descents(&mut self.builder, budgets, first) {
            Ok(descents) => Ok(Ending { descents, lemmas: Vec::new() }),
            Err(endless) => self.guessed_ending(first, budgets).ok_or(endless),
        }
    }

    fn guessed_ending(&mut self, first: Symbol, budgets: &Budgets) -> Option<Ending> {
        let Grounds { written, all, symbols } = self.grounds(first);
        // A builder cannot take these back.
        for symbol in self.builder.store.symbols() {
            self.builder.rule_lemmas(symbol);
        }
        let items = &self.document.items;
        let mut claims = Claims {
            name: format!("{}_falls", self.builder.store.symbol_name(first)),
            theorems: [written, all].map(|places| places.into_iter().map(|place| &items[place]).collect()),
            budgets: Budgets { prove: Budgets::default().prove / SHARE_OF_A_CLAIM, ..*budgets },
            deadline: self.deadline,
            found: Map::default(),
            spent: 0,
        };
        let finder = &mut |builder: &mut Builder, claim: &Sequent| claims.is_proved(builder, claim);
        let descents = guessed_descents(&mut self.builder, budgets, first, &symbols, finder)?;
        let logic = claims.logic();
        let mut found = claims.found;
        let needed = descents.searched_claims();
        let proofs = needed.iter().filter_map(|claim| found.remove(claim)?).collect();
        let lemmas = self.as_lemmas(proofs, logic, self.document.case_spans[&first][0]).ok()?;
        let is_stated = |claim: &Sequent| lemmas.iter().any(|lemma| lemma.statement.sequent() == *claim);
        needed.iter().all(is_stated).then_some(Ending { descents, lemmas })
    }
}
