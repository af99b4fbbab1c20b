//! The sorts at which something generic is likely to be meant. Nothing trusts a guess.

use std::cmp::Reverse;

use itertools::Itertools;

use super::integer_operator::IntegerOperator;
use super::node::{Formula, Sort, Symbol, Term};
use super::sort::{PastSortLimit, SortPairs};
use super::sort_kind::SortKind;
use super::store::Store;
use crate::support::{deep, lookup};

const MOST_GUESSES: usize = 24;

/// The name of a parameter that inference has left open starts so. No file can have one.
const OPEN: &str = "?";

/// Some sorts with parameters, and each list of sorts that they may be meant to be.
struct Clue {
    own: Vec<Sort>,
    targets: Vec<Vec<Sort>>,
}

impl Store {
    pub(crate) fn open_parameter(&mut self, index: usize) -> Result<Sort, PastSortLimit> {
        let name = self.name(&format!("{OPEN}{index}"));
        self.sort(SortKind::Parameter(name))
    }

    /// The parameters of some sorts that inference has left open.
    pub(crate) fn open_parameters(&self, sorts: Vec<Sort>) -> Vec<Sort> {
        let is_open = |&sort: &Sort| matches!(self.sort_kind(sort), SortKind::Parameter(name) if self.text(*name).starts_with(OPEN));
        self.parameters_in(sorts).into_iter().filter(is_open).collect()
    }

    /// The term with such sorts for its open parameters and its numerals that it has this one.
    pub(crate) fn term_of_sort(&mut self, term: Term, sort: Sort) -> Option<Term> {
        if self.sort_of(term) == sort {
            return Some(term);
        }
        let mut pairs = self.fixed_pairs(vec![self.sort_of(term)]);
        if self.match_sort(self.sort_of(term), sort, &mut pairs) {
            return self.at_sorts(&pairs).term(term).ok();
        }
        deep(|| self.with_integer_numerals(term, sort))
    }

    /// Numerals are naturals where nothing says otherwise. Here the sort of the whole does.
    fn with_integer_numerals(&mut self, term: Term, sort: Sort) -> Option<Term> {
        if self.is_int(sort)
            && let Some(value) = self.as_number(term)
        {
            return Some(self.integer(value));
        }
        let symbol = match (self.arithmetic_of(term), self.constructor_of(term)) {
            (Some(operator), _) if self.is_int(sort) => self.integer_symbol(IntegerOperator::of(operator)),
            (_, Some(own)) => {
                *self.constructors(sort).iter().find(|&&other| self.generic(other) == self.generic(own))?
            }
            (_, None) => return None,
        };
        let operands = self.operands(term).into_iter().zip(self.argument_sorts(symbol).to_vec());
        let operands: Option<Vec<Term>> =
            operands.map(|(operand, sort)| self.term_of_sort(operand, sort)).collect();
        Some(self.apply(symbol, &operands?))
    }

    /// Each parameter of some sorts that is not open, with itself.
    pub(crate) fn fixed_pairs(&self, sorts: Vec<Sort>) -> SortPairs {
        let open = self.open_parameters(sorts.clone());
        self.parameters_in(sorts)
            .into_iter()
            .filter(|own| !open.contains(own))
            .map(|own| (own, own))
            .collect()
    }

    /// Ways to extend `known` that give some formulas the symbols and the sorts of others, the closest first.
    pub(crate) fn guess_sorts(
        &self,
        formulas: &[Formula],
        targets: &[Formula],
        known: SortPairs,
    ) -> Vec<SortPairs> {
        let stated = self.symbols_in(targets.iter().copied(), []);
        let unfolded = self.with_dependencies(stated.iter().copied());
        let mut clues = self.clues(formulas, &unfolded);
        clues.sort_by_key(|clue| Reverse(self.parameters_in(clue.own.iter().copied()).len()));
        let sorts =
            self.sorts_in(targets.to_vec(), Vec::new()).into_iter().map(|sort| vec![sort]).collect_vec();
        let own_sorts = self
            .sorts_in(formulas.to_vec(), Vec::new())
            .into_iter()
            .sorted_by_key(|&own| Reverse(self.sort_size(own)));
        clues.extend(own_sorts.map(|own| Clue { own: vec![own], targets: sorts.clone() }));
        let mut guesses = Vec::new();
        self.follow_clues(&clues, known, &mut guesses);
        let stated_clues = self.clues(formulas, &stated);
        let misses = |pairs: &SortPairs| {
            stated_clues.iter().filter(|clue| self.extensions(clue, pairs).is_empty()).count()
        };
        guesses
            .into_iter()
            .map(|pairs| pairs.into_iter().sorted().collect())
            .unique()
            .sorted_by_cached_key(misses)
            .collect()
    }

    fn clues(&self, formulas: &[Formula], targets: &[Symbol]) -> Vec<Clue> {
        let clue = |symbol: Symbol| {
            let alike = targets.iter().filter(|&&other| self.generic(other) == self.generic(symbol));
            Clue {
                own: self.sort_arguments(symbol).to_vec(),
                targets: alike.map(|&other| self.sort_arguments(other).to_vec()).collect(),
            }
        };
        self.symbols_in(formulas.iter().copied(), []).into_iter().rev().map(clue).collect()
    }

    fn extensions(&self, clue: &Clue, pairs: &SortPairs) -> Vec<SortPairs> {
        let extension = |target: &Vec<Sort>| {
            let mut extended = pairs.clone();
            let mut sorts = clue.own.iter().zip(target);
            sorts.all(|(&own, &other)| self.match_sort(own, other, &mut extended)).then_some(extended)
        };
        clue.targets.iter().filter_map(extension).collect()
    }

    fn follow_clues(&self, clues: &[Clue], pairs: SortPairs, guesses: &mut Vec<SortPairs>) {
        let Some((clue, rest)) = clues.split_first() else { return guesses.push(pairs) };
        let is_settled =
            self.parameters_in(clue.own.iter().copied()).into_iter().all(|own| lookup(&pairs, own).is_some());
        let mut extensions = if is_settled { Vec::new() } else { self.extensions(clue, &pairs) };
        if extensions.is_empty() {
            extensions.push(pairs);
        }
        for extended in extensions {
            if guesses.len() < MOST_GUESSES {
                deep(|| self.follow_clues(rest, extended, guesses));
            }
        }
    }
}
