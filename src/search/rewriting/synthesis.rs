//! Finding what a call equals on all tests: a small term, or a few atoms under one connective.

use std::rc::Rc;

use dashu_int::{IBig, UBig};
use itertools::Itertools;

use super::calls::callee;
use super::formulas::opposite;
use super::term_bank::{Atom, Entry, Operator, TermBank};
use super::trials::{Supply, Trials};
use crate::logic::{Body, Formula, Name, Sequent, Term};
use crate::prover::{Point, number_of};
use crate::search::searcher::Searcher;
use crate::support::OrderedMap;

const POINTS: usize = 40;
const ALL_POINTS: u64 = (1 << POINTS) - 1;
/// Of one operator at one size: for the bank, and to compare with a call.
const MOST_KEPT: usize = 150;
const MOST_COMPARED: usize = 3_000;
const MOST_VALUES: usize = 24;
const MOST_LITERALS: usize = 3;

fn terms_of(row: &[Rc<Entry>]) -> impl Iterator<Item = Term> {
    row.iter().map(|entry| entry.term)
}

impl Searcher<'_> {
    /// The smallest first, up to so many symbols. The variables of the call are these, in the order of their sorts.
    pub(super) fn values_for(&mut self, call: Body, variables: &[Name], symbols: usize) -> Vec<Body> {
        if let Some((tried, known)) = self.rewriting.laws.get(&call)
            && *tried >= symbols
        {
            return known.clone();
        }
        self.tidy_memory();
        let sorts = variables.iter().map(|&name| self.builder.store.sort_of_name(name)).collect_vec();
        let mut bank = self.rewriting.banks.remove(&sorts).unwrap_or_else(|| self.new_bank(variables));
        let found = match call {
            Body::Term(term) => self.terms_for(&mut bank, term, symbols),
            Body::Formula(atom) => {
                Vec::from_iter(self.formula_for(&mut bank, atom, symbols).map(Body::Formula))
            }
        };
        self.rewriting.banks.insert(sorts, bank);
        if !self.is_spent() {
            self.rewriting.laws.insert(call, (symbols, found.clone()));
        }
        found
    }

    fn new_bank(&mut self, variables: &[Name]) -> TermBank {
        let mut trials = Trials::new(&self.builder.store, variables, &[]);
        let mut bank = TermBank::default();
        // Large values tell most terms apart at once, and small ones make a predicate hold.
        let supplies = (0..POINTS).map(|index| Supply::Pools(if index % 2 == 0 { 150 } else { 6 + index }));
        bank.points = supplies.filter_map(|supply| self.next_point(&mut trials, supply)).collect();
        for term in [self.builder.store.vars(variables), self.rewriting.lambdas.clone()].concat() {
            if let Some(values) = bank.points.iter().map(|point| self.value(term, point)).collect() {
                bank.add(self.builder.store.sort_of(term), 0, Entry { term, values });
            }
        }
        bank.complete_below = 1;
        bank
    }

    /// That of a predicate is 0 or 1.
    fn value_at(&mut self, operator: &Operator, row: &[Rc<Entry>], index: usize) -> Option<UBig> {
        let values = row.iter().map(|entry| entry.values[index].clone());
        let point: Point = operator.parameters.iter().copied().zip(values).collect();
        self.memory.steps += 4;
        match operator.template {
            Body::Term(term) => self.value(term, &point),
            Body::Formula(formula) => self.truth(formula, &point).map(UBig::from),
        }
    }

    fn complete(&mut self, bank: &mut TermBank, symbols: usize) {
        while bank.complete_below <= symbols {
            let size = bank.complete_below;
            for operator in self.rewriting.operators.clone().iter() {
                let Body::Term(template) = operator.template else { continue };
                if self.is_spent() {
                    return;
                }
                let sort = self.builder.store.sort_of(template);
                for row in bank.rows(&operator.sorts(&self.builder.store), size - 1, MOST_KEPT) {
                    let values: Option<Vec<UBig>> =
                        (0..POINTS).map(|index| self.value_at(operator, &row, index)).collect();
                    if let Some(values) = values.filter(|values| bank.is_new(sort, values))
                        && let Body::Term(term) = operator.at(&mut self.builder.store, terms_of(&row))
                    {
                        bank.add(sort, size, Entry { term, values });
                    }
                }
            }
            bank.complete_below += 1;
        }
    }

    fn terms_for(&mut self, bank: &mut TermBank, call: Term, symbols: usize) -> Vec<Body> {
        let sort = self.builder.store.sort_of(call);
        let wanted: Vec<(usize, UBig)> = bank
            .points
            .iter()
            .enumerate()
            .filter_map(|(index, point)| Some((index, self.value(call, point)?)))
            .collect();
        if 2 * wanted.len() < POINTS {
            return Vec::new();
        }
        // A rare value refutes a term soonest.
        let counts = wanted.iter().map(|(_, value)| value).counts();
        let wanted = wanted.iter().sorted_by_key(|(_, value)| counts[value]).collect_vec();
        let is_wanted =
            |entry: &&Rc<Entry>| wanted.iter().all(|(index, value)| entry.values[*index] == *value);
        let mut found =
            bank.entries(sort, 0).iter().filter(is_wanted).map(|entry| Body::Term(entry.term)).collect_vec();
        let most = if found.is_empty() { symbols } else { 0 };
        for size in 1..=most {
            self.complete(bank, (size - 1).min(symbols.max(4) - 2));
            for operator in self.rewriting.operators.clone().iter() {
                if !matches!(operator.template, Body::Term(own) if self.builder.store.sort_of(own) == sort) {
                    continue;
                }
                for row in bank.rows(&operator.sorts(&self.builder.store), size - 1, MOST_COMPARED) {
                    if self.is_spent() {
                        return Vec::new();
                    }
                    let agrees = |(index, value): &&(usize, UBig)| {
                        self.value_at(operator, &row, *index).as_ref() == Some(value)
                    };
                    if found.len() < MOST_VALUES
                        && wanted.iter().all(agrees)
                        && let Body::Term(term) = operator.at(&mut self.builder.store, terms_of(&row))
                        && self.may_rewrite(call, term)
                    {
                        found.push(Body::Term(term));
                    }
                }
            }
        }
        found.extend(self.sums_for(bank, call, &wanted).into_iter().map(Body::Term));
        self.least_first(found)
    }

    /// Whether a value is below a call, or may be at some terms, as it has the same symbols.
    fn may_rewrite(&mut self, call: Term, value: Term) -> bool {
        let store = &self.builder.store;
        let [own, other] =
            [call, value].map(|term| (store.term_summary(term).size, store.symbols_in([], [term])));
        let is_constant = |term: &Term| store.free_in_term(*term).is_empty();
        let has_a_constant_instead = store.subterms([value]).into_iter().any(|part| {
            store.function_of(part) == store.function_of(call) && store.operands(part).iter().any(is_constant)
        });
        !store.subterms([value]).contains(&call)
            && (own == other
                || has_a_constant_instead
                || self.rewriting.order.is_above(store, Body::Term(call), Body::Term(value)))
    }

    /// By size, but each after all that are below it in the order of rewriting.
    fn least_first(&mut self, mut values: Vec<Body>) -> Vec<Body> {
        let store = &self.builder.store;
        let order = &mut self.rewriting.order;
        let sizes = values.iter().map(|&value| store.body_summary(value).size).collect_vec();
        let largest = sizes.into_iter().min().unwrap_or(0) + 3;
        values.retain(|&value| store.body_summary(value).size <= largest);
        let all = values.clone();
        values.sort_by_cached_key(|&value| {
            all.iter().filter(|&&other| order.is_above(store, value, other)).count()
        });
        values.into_iter().unique().collect()
    }

    /// The sums of two terms of the bank. One is looked up by what the other leaves.
    fn sums_for(&mut self, bank: &TermBank, call: Term, wanted: &[&(usize, UBig)]) -> Vec<Term> {
        let store = &mut self.builder.store;
        let sort = store.sort_of(call);
        if !store.is_number(call) {
            return Vec::new();
        }
        let numbers = |entry: &Entry| {
            wanted.iter().map(|(index, _)| number_of(store, sort, &entry.values[*index])).collect_vec()
        };
        let entries = (0..bank.complete_below).flat_map(|size| bank.entries(sort, size));
        let by_numbers: OrderedMap<Vec<IBig>, Term> =
            entries.map(|entry| (numbers(entry), entry.term)).collect();
        self.spent += 2 * by_numbers.len();
        let mut pairs = Vec::new();
        for (own, &first) in &by_numbers {
            let rest = wanted
                .iter()
                .zip(own)
                .map(|((_, value), own)| number_of(store, sort, value) - own)
                .collect_vec();
            pairs.extend(
                by_numbers.get(&rest).filter(|&&second| first <= second).map(|&second| (first, second)),
            );
        }
        let mut sums = pairs.into_iter().map(|(first, second)| store.add(first, second)).collect_vec();
        sums.retain(|&sum| self.may_rewrite(call, sum));
        sums.truncate(MOST_VALUES);
        sums
    }

    fn complete_atoms(&mut self, bank: &mut TermBank, symbols: usize) {
        self.complete(bank, symbols);
        while bank.atoms.len() <= symbols && !self.is_spent() {
            let mut atoms = Vec::new();
            for operator in
                self.rewriting.operators.clone().iter().filter(|own| matches!(own.template, Body::Formula(_)))
            {
                // An equation between compound terms says too little to be a part of a law.
                let is_built_in = callee(&self.builder.store, operator.template).is_none();
                let most = if is_built_in && bank.atoms.len() > 1 { 0 } else { MOST_KEPT };
                for row in bank.rows(&operator.sorts(&self.builder.store), bank.atoms.len(), most) {
                    let bit = |index: usize| {
                        Some(u64::from(self.value_at(operator, &row, index)?.is_one()) << index)
                    };
                    if let Some(truths) =
                        (0..POINTS).map(bit).sum::<Option<u64>>().filter(|&own| own != 0 && own != ALL_POINTS)
                        && let Body::Formula(formula) = operator.at(&mut self.builder.store, terms_of(&row))
                    {
                        atoms.push(Atom { formula, truths });
                    }
                }
            }
            bank.atoms.push(atoms);
        }
    }

    fn formula_for(&mut self, bank: &mut TermBank, atom: Formula, symbols: usize) -> Option<Formula> {
        let bit = |(index, point): (usize, &Point)| Some(u64::from(self.truth(atom, point)?) << index);
        let truths = bank.points.iter().enumerate().map(bit).sum::<Option<u64>>()?;
        match truths {
            0 => return Some(Formula::FALSE),
            ALL_POINTS => return Some(Formula::TRUE),
            _ => {}
        }
        self.complete_atoms(bank, symbols - 2);
        let mut literals = Vec::new();
        for own in bank.atoms.iter().flatten() {
            let store = &mut self.builder.store;
            if self.rewriting.order.is_above(store, Body::Formula(atom), Body::Formula(own.formula)) {
                literals.push(Atom { formula: own.formula, truths: own.truths });
                literals.push(Atom { formula: store.not(own.formula), truths: ALL_POINTS ^ own.truths });
            }
        }
        if let Some(parts) = self.conjuncts_for(&Atom { formula: atom, truths }, &literals) {
            return Some(self.builder.store.conjunction(&parts));
        }
        let denial = Atom { formula: self.builder.store.not(atom), truths: ALL_POINTS ^ truths };
        let parts = self.conjuncts_for(&denial, &literals)?;
        let parts = parts.into_iter().map(|part| opposite(&mut self.builder.store, part)).collect_vec();
        Some(self.builder.store.disjunction(&parts))
    }

    /// A few literals that follow from a formula, and that together fail wherever it does.
    fn conjuncts_for(&mut self, whole: &Atom, literals: &[Atom]) -> Option<Vec<Formula>> {
        let mut implied = literals.iter().filter(|own| whole.truths & !own.truths == 0).collect_vec();
        let mut chosen = Vec::new();
        let mut unexplained = ALL_POINTS ^ whole.truths;
        while unexplained != 0 {
            let can_explain = implied.iter().fold(unexplained, |rest, own| rest & own.truths) == 0;
            if !can_explain || chosen.len() == MOST_LITERALS {
                return None;
            }
            let best = implied
                .remove(implied.iter().position_min_by_key(|own| (unexplained & own.truths).count_ones())?);
            if self.passes_tests(&Sequent::new([whole.formula], [best.formula])) {
                chosen.push(best.formula);
                unexplained &= best.truths;
            }
        }
        Some(chosen)
    }
}
