//! What a loop that tries one divisor after another has found. A user's primality may rest on such a loop.

use itertools::Itertools;

use crate::kernel::FactId;
use crate::logic::{Formula, Operation, Sequent, Store, Symbol, Term};
use crate::search::searcher::{Effort, Searcher};
use crate::search::statistics::Source;
use crate::search::terms::fresh_names;

/// The divisors that a loop may have tried, by its counter: from the widest, downwards and then upwards.
fn ranges(store: &mut Store, [number, counter, divisor]: [Term; 3]) -> [[Formula; 2]; 5] {
    let one = store.numeral(1);
    let square = store.mul(divisor, divisor);
    let (is_proper, is_ahead) = (store.less(one, divisor), store.at_most(counter, divisor));
    [
        [is_proper, store.at_most(divisor, counter)],
        [is_proper, store.less(divisor, counter)],
        [is_ahead, store.less(divisor, number)],
        [is_ahead, store.at_most(square, number)],
        [store.less(counter, divisor), store.less(divisor, number)],
    ]
}

impl Searcher<'_> {
    /// A lemma for each recursive predicate on two numbers that says, true or false, that none in a range divides one.
    pub(super) fn lemmas_on_trial_division(&mut self) -> Vec<FactId> {
        let store = &self.builder.store;
        let is_a_loop = |&own: &Symbol| {
            store.is_predicate(own)
                && store.arity(own) == 2
                && store.is_on_naturals(own)
                && store.by_cases(own).is_some()
        };
        let loops = self.symbols.iter().copied().filter(is_a_loop).collect_vec();
        loops.into_iter().filter_map(|own| self.lemma_on_trial_division(own)).collect()
    }

    fn lemma_on_trial_division(&mut self, predicate: Symbol) -> Option<FactId> {
        let store = &mut self.builder.store;
        let names = fresh_names(store, 3, &[]);
        let [number, counter, divisor] = [0, 1, 2].map(|index| store.var(names[index]));
        let remainder = store.operation(Operation::Remainder, number, divisor);
        let leaves_a_remainder = store.less(Term::ZERO, remainder);
        let atoms = [[number, counter], [counter, number]].map(|arguments| store.atom(predicate, &arguments));
        let outcomes = [atoms, atoms.map(|atom| store.not(atom))].concat();
        let ranges = ranges(store, [number, counter, divisor]);
        let claim = itertools::iproduct!(ranges, outcomes)
            .map(|([from, to], outcome)| Sequent::new([outcome, from, to], [leaves_a_remainder]))
            .find(|claim| self.is_borne_out(claim))?;
        let stem = format!("{}_divisor", self.builder.store.symbol_name(predicate));
        let lemma = self.conjecture(&stem, &claim, &[], Source::Law)?.fact;
        self.prove_lemma(lemma, Effort::ROUNDS[1]).then_some(lemma)
    }
}
