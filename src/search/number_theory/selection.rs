//! Which theorems of the library a leaf is tried with, and in which order.

use itertools::Itertools;

use super::leaf::{Leaf, needs_a_theorem};
use crate::logic::{Bindings, Symbol, Term};
use crate::prover::{IdealUse, Strength};
use crate::search::plan::{Citation, Closing, Question};
use crate::search::searcher::{Effort, Searcher};
use crate::search::terms::Call;

/// These say what a symbol is. They go with each other theorem, at each call.
const BASIC: [&str; 5] =
    ["gcd_divides", "bezout_sum", "coprime_bezout", "prime_above_one", "factorial_positive"];
/// These give two numbers a common divisor and Bézout's witnesses.
const ON_ANY_TWO: [&str; 2] = ["gcd_divides", "bezout_sum"];
const PATIENCE: usize = 100_000;
const MOST_PAIRS_OF_THEOREMS: usize = 24;
const MOST_PAIRS_OF_VARIABLES: usize = 6;

impl Searcher<'_> {
    /// Each bud brings a witness into the ideals, so the likeliest is tried alone. `earlier` are theorems of the file.
    pub(in crate::search) fn close_in_number_theory(
        &mut self,
        question: &Question,
        earlier: Vec<Citation>,
    ) -> Option<Closing> {
        let narrow = Question { buds: question.buds.iter().take(1).cloned().collect(), ..question.clone() };
        self.close(&narrow)
            .or_else(|| self.close(question))
            .or_else(|| self.close_by_library(question, earlier))
    }

    /// First with the basic theorems alone, and then with each other one. A failure by ideals alone costs little.
    fn close_by_library(&mut self, question: &Question, earlier: Vec<Citation>) -> Option<Closing> {
        let is_thorough = self.patience > Effort::ROUNDS[0].patience;
        let leaf = self.leaf(question);
        let basic = question.with(self.basic_instances(&leaf));
        let mut groups = self.other_instances(&leaf);
        if is_thorough {
            groups.extend(self.in_pairs(&groups));
            groups.extend(self.bezout_for_variables(question, &leaf));
        }
        let mut questions = vec![basic.clone(), basic.with(earlier)];
        questions.dedup();
        questions.extend(groups.into_iter().map(|group| basic.with(group)));
        questions.retain(|own| own != question);
        let with_products = questions.iter().filter(|&own| is_thorough || *own == basic);
        let alone = questions.iter().map(|own| (own, IdealUse::Alone));
        let mut attempts = alone.chain(with_products.map(|own| (own, IdealUse::BeforeProducts)));
        attempts.find_map(|(own, ideal_use)| self.close_carrying_over(own, ideal_use))
    }

    fn basic_instances(&mut self, leaf: &Leaf) -> Vec<Citation> {
        let mut basic = self.loan.offered.clone();
        basic.retain(|(label, _)| BASIC.contains(&label.as_str()));
        basic.into_iter().flat_map(|(_, theorem)| self.instances(theorem, leaf, &[])).collect()
    }

    /// A group for each theorem and each kind of term, with the basic theorems at the calls that it brings.
    fn other_instances(&mut self, leaf: &Leaf) -> Vec<Vec<Citation>> {
        let mut groups = Vec::new();
        for ((label, theorem), candidates) in
            itertools::iproduct!(self.loan.offered.clone(), &leaf.candidates)
        {
            if !BASIC.contains(&label.as_str()) {
                groups.push(self.instances(theorem, leaf, candidates));
            }
        }
        groups.retain(|group| !group.is_empty());
        groups.into_iter().unique().map(|group| self.with_basic_instances(group, leaf)).collect()
    }

    fn with_basic_instances(&mut self, mut group: Vec<Citation>, leaf: &Leaf) -> Vec<Citation> {
        let best = self.sequent_of(group[0].fact);
        let best = self.builder.store.instance(&best, group[0].substitution);
        let mut calls = Call::all_in(&self.builder.store, &best.formulas().collect_vec());
        let mut simplifier = self.multiplier();
        let known = leaf.calls.iter().map(|call| simplifier.normal_call(call)).collect_vec();
        calls.retain(|call| {
            !call.is_loose(simplifier.store())
                && needs_a_theorem(simplifier.store(), call)
                && !known.contains(&simplifier.normal_call(call))
        });
        group.extend(self.basic_instances(&Leaf { calls, ..Leaf::default() }));
        group
    }

    /// Two theorems on the same symbols seldom need each other.
    fn in_pairs(&self, groups: &[Vec<Citation>]) -> Vec<Vec<Citation>> {
        let symbols_of = |group: &[Citation]| -> Vec<Symbol> {
            let symbols = self.builder.store.symbols_in(self.sequent_of(group[0].fact).formulas(), []);
            symbols.into_iter().filter(|symbol| !symbol.is_natural_order()).sorted().collect()
        };
        let pairs = groups.iter().array_combinations().filter(|[a, b]| symbols_of(a) != symbols_of(b));
        let of_most_symbols =
            pairs.sorted_by_key(|[a, b]| std::cmp::Reverse(symbols_of(a).len() + symbols_of(b).len()));
        of_most_symbols.take(MOST_PAIRS_OF_THEOREMS).map(|[a, b]| [&a[..], b].concat()).collect()
    }

    /// For a leaf that has no function of the library, and may need a greatest common divisor all the same.
    fn bezout_for_variables(&mut self, question: &Question, leaf: &Leaf) -> Vec<Vec<Citation>> {
        let theorems =
            ON_ANY_TWO.iter().filter_map(|&label| self.loan.facts.get(label).copied()).collect_vec();
        let store = &mut self.builder.store;
        let has_a_function =
            leaf.calls.iter().any(|call| call.symbol().is_some() && call.predicate(store).is_none());
        if has_a_function || theorems.is_empty() {
            return Vec::new();
        }
        let mut variables = store.vars(&question.goal.free(store));
        variables.retain(|&variable| store.is_natural(variable));
        let mut at = |terms: [Term; 2]| {
            let cite = |&fact| {
                let pairs: Bindings =
                    self.builder.fact(fact).statement.variables().iter().copied().zip(terms).collect();
                Citation { fact, substitution: self.builder.store.substitution(&pairs) }
            };
            theorems.iter().map(cite).collect()
        };
        variables.into_iter().array_combinations().take(MOST_PAIRS_OF_VARIABLES).map(&mut at).collect()
    }

    /// With the same patience in every round, as one basis may take all that of the first.
    pub(in crate::search) fn closing_by_ideals(
        &mut self,
        question: &Question,
        ideal_use: IdealUse,
    ) -> Result<Closing, usize> {
        let patience = std::mem::replace(&mut self.patience, PATIENCE);
        let answer = self.tidy_closing(question, Strength::ByIdeals(ideal_use));
        self.patience = patience;
        answer
    }

    /// A proof shows which facts it has used, but not at which of their instances.
    fn pruned(&mut self, question: &Question, mut closing: Closing, ideal_use: IdealUse) -> Closing {
        let spent = self.spent;
        for cited in closing.facts.clone().into_iter().rev() {
            let others = closing.facts.iter().copied().filter(|&own| own != cited).collect_vec();
            if others.len() < closing.facts.len()
                && others.iter().any(|own| own.fact == cited.fact)
                && let Ok(fewer) =
                    self.closing_by_ideals(&Question { facts: others, ..question.clone() }, ideal_use)
            {
                closing = fewer;
            }
        }
        // It must not crowd out the search for the rest.
        self.spent = spent;
        closing
    }

    fn close_carrying_over(&mut self, question: &Question, ideal_use: IdealUse) -> Option<Closing> {
        let key = (question.clone(), ideal_use);
        if self.is_spent() || self.loan.failed.contains(&key) {
            return None;
        }
        let answer =
            self.closing_by_ideals(question, ideal_use).map(|own| self.pruned(question, own, ideal_use));
        let closing =
            answer.ok().filter(|own| own.facts.iter().all(|cited| self.is_carried_over(cited.fact)));
        if closing.is_none() {
            self.loan.failed.insert(key);
        }
        closing
    }
}
