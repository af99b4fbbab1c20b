//! Whether a goal is one of number theory, and the order of the attempts on it.

use itertools::Itertools;

use super::loan::Loan;
use crate::logic::{Sequent, Sort, Symbol};
use crate::search::plan::Proof;
use crate::search::searcher::{Effort, Failure, Means, Searcher};

/// Of the budget. A goal with no symbol of the library is seldom helped by more.
const SHARE_WITHOUT_SYMBOLS: usize = 2;
const SHARE_OF_CLOSED_FORMS: usize = 10;

impl Searcher<'_> {
    pub(in crate::search) fn settle_by_number_theory(&mut self, goal: &Sequent) -> Result<Proof, Failure> {
        if let Some((names, opened)) = self.opened(goal) {
            let proof = self.settle_by_number_theory(&opened)?;
            return Ok(self.by_fixing(names, &opened, proof));
        }
        if let Some(freed) = self.freed(goal) {
            self.turn_to(&freed.sequent);
            let outcome = self.settle_by_number_theory(&freed.sequent);
            return self.at_constants(goal, &freed, outcome);
        }
        let proof = self.by_number_theory(goal);
        // Whatever is found after a part of the search has been cut short would depend on the machine.
        proof.filter(|_| !self.is_out_of_time()).ok_or(Failure::NOTHING_TO_TRY)
    }

    fn by_number_theory(&mut self, goal: &Sequent) -> Option<Proof> {
        let store = &self.builder.store;
        let formulas = goal.formulas().collect_vec();
        let is_on_numbers = store.terms_in(formulas.clone()).into_iter().all(|term| store.is_number(term))
            && store
                .sorts_of_definitions(&self.symbols)
                .into_iter()
                .all(|sort| sort == Sort::NAT || store.is_int(sort));
        let is_open =
            store.symbols_in(goal.formulas(), []).into_iter().any(|own| store.is_uninterpreted(own));
        if !is_on_numbers || is_open {
            return None;
        }
        let has_multiples =
            store.terms_spelt_out(&formulas).into_iter().any(|term| store.is_of_multiples(term));
        self.borrow_definitions()?;
        let lookalikes = self.lookalikes();
        let has_symbols =
            !lookalikes.is_empty() || self.loan.symbols.values().any(|own| self.symbols.contains(own));
        if !has_multiples && !has_symbols || self.counterexample(goal).is_some() {
            return None;
        }
        self.uses_number_theory = true;
        if self.task.symbols_before > 0 {
            let symbols = self.loan.symbols.values().copied().collect_vec();
            let mut known = self.task.precedents.before(self.task.theorem, &symbols);
            known.retain(|&theorem| (self.task.may_use)(theorem));
            self.loan.add_theorems(self.builder, &known)?;
        }
        let mut bridges = Vec::new();
        for lookalike in lookalikes {
            self.adopt(lookalike, &mut bridges);
        }
        let share = if has_symbols { 1 } else { SHARE_WITHOUT_SYMBOLS };
        self.within_share(share, |searcher| searcher.by_its_own_means(goal))
    }

    /// A proof that may show a recursion to end must not bring in later definitions.
    fn borrow_definitions(&mut self) -> Option<()> {
        if self.task.symbols_before == 0 {
            return Some(());
        }
        let own: Vec<Symbol> = self.builder.store.symbols().take(self.task.symbols_before).collect();
        self.loan = Loan::of_definitions(self.builder, &own)?;
        let store = &self.builder.store;
        let symbols = self.loan.symbols.values().copied().collect_vec();
        self.theory.take_up(store, &symbols);
        self.symbol_names.extend(symbols.iter().filter_map(|&own| store.find_name(store.symbol_name(own))));
        Some(())
    }

    fn by_its_own_means(&mut self, goal: &Sequent) -> Option<Proof> {
        self.start_on(goal);
        self.within_share(SHARE_OF_CLOSED_FORMS, |searcher| {
            searcher.find_closed_forms(goal, Means::Operators)
        });
        for effort in [Effort::ROUNDS[0], Effort::ROUNDS[3], Effort::ROUNDS[1]] {
            let proof = self.within_share(2, |searcher| {
                searcher.patience = effort.patience;
                searcher
                    .by_prime_powers(goal, effort)
                    .or_else(|| searcher.directly(goal, effort))
                    .or_else(|| searcher.by_period(goal, effort))
                    .or_else(|| searcher.by_factor(goal, effort))
                    .or_else(|| searcher.by_induction(goal, effort))
            });
            if proof.is_some() {
                return proof;
            }
        }
        self.establish(goal)
    }
}
