//! The symbols and the signs of which guessed terms are made.

use super::calls::is_callable;
use super::term_bank::Operator;
use crate::logic::{Arithmetic, Body, Operation, RewriteRule, Sequent, Sort, Store, Symbol, Term};
use crate::search::searcher::Searcher;
use itertools::Itertools;

fn operator(store: &mut Store, sorts: &[Sort], make: impl FnOnce(&mut Store, &[Term]) -> Body) -> Operator {
    let parameters = store.reserved_names("operand", sorts);
    let operands = store.vars(&parameters);
    Operator { template: make(store, &operands), parameters }
}

fn of_symbol(store: &mut Store, symbol: Symbol) -> Operator {
    let sorts = store.argument_sorts(symbol).to_vec();
    operator(store, &sorts, |store, operands| {
        if store.is_predicate(symbol) {
            Body::Formula(store.atom(symbol, operands))
        } else {
            Body::Term(store.apply(symbol, operands))
        }
    })
}

/// Sums and comparisons, and those other signs that are in use.
fn of_numbers(store: &mut Store, sort: Sort, signs: &[Arithmetic]) -> Vec<Operator> {
    let mut operators = vec![
        operator(store, &[], |store, _| Body::Term(store.zero(sort))),
        operator(store, &[sort], |store, own| Body::Term(store.next(own[0]))),
        operator(store, &[sort; 2], |store, own| Body::Formula(store.at_most(own[0], own[1]))),
    ];
    if store.is_int(sort) {
        operators.push(operator(store, &[], |store, _| Body::Term(store.integer(1))));
    }
    for sign in [Arithmetic::Sum].into_iter().chain(signs.iter().copied()).unique() {
        operators.push(operator(store, &[sort; 2], |store, own| {
            Body::Term(store.arithmetic(sign, own[0], own[1]))
        }));
    }
    operators
}

impl Searcher<'_> {
    pub(super) fn choose_operators(&mut self, goal: &Sequent) {
        let mut vocabulary = self.rewriting.vocabulary.clone();
        vocabulary.retain(|&symbol| !self.is_a_second_append(symbol));
        let store = &mut self.builder.store;
        let mut terms = store.terms_in(goal.formulas());
        for &symbol in &vocabulary {
            for part in self.theory.cases(symbol).iter().flat_map(RewriteRule::parts) {
                terms.extend(match part {
                    Body::Term(term) => store.subterms([term]),
                    Body::Formula(formula) => store.terms_in([formula]),
                });
            }
        }
        let mut operators = Vec::new();
        let is_wanted = |symbol: Symbol| {
            store.is_constructor(symbol) || is_callable(store, symbol) && !self.theory.has_closed_form(symbol)
        };
        let symbols = vocabulary.into_iter().filter(|&symbol| is_wanted(symbol)).collect_vec();
        let mut sorts =
            symbols.iter().flat_map(|&symbol| store.argument_sorts(symbol)).copied().collect_vec();
        sorts.extend(terms.iter().map(|&term| store.sort_of(term)));
        operators.extend(symbols.iter().map(|&symbol| of_symbol(store, symbol)));
        for sort in sorts.into_iter().unique() {
            if store.has_equality_test(sort) {
                operators.push(operator(store, &[sort; 2], |store, own| {
                    Body::Formula(store.equal(own[0], own[1]))
                }));
            }
            if store.is_number_sort(sort) {
                let own = terms.iter().filter(|&&term| store.sort_of(term) == sort);
                let signs = own.filter_map(|&term| store.as_arithmetic(term)).map(|(sign, ..)| sign);
                let signs = signs
                    .filter(|sign| {
                        matches!(sign, Arithmetic::Product | Arithmetic::Operation(Operation::Subtract))
                    })
                    .collect_vec();
                operators.extend(of_numbers(store, sort, &signs));
            }
        }
        let is_a_constant_function = |&term: &Term| {
            store.free_in_term(term).is_empty()
                && store.function_of(term).is_some_and(|own| store.as_lambda(own).is_some())
        };
        self.rewriting.lambdas = terms.into_iter().filter(is_a_constant_function).unique().collect();
        self.rewriting.operators = operators.into();
        self.rewriting.banks.clear();
    }

    /// Whether it is `++`, and the goal has a function of its own for that.
    fn is_a_second_append(&mut self, symbol: Symbol) -> bool {
        let store = &mut self.builder.store;
        if store.append() != Some(store.generic(symbol)) {
            return false;
        }
        let names = store.argument_names(symbol, "operand");
        let operands = store.vars(&names);
        let mut others = self.rewriting.vocabulary.clone();
        others.retain(|&own| own != symbol && store.signature_sorts(own) == store.signature_sorts(symbol));
        others.into_iter().any(|other| {
            let store = &mut self.builder.store;
            let [left, right] = [symbol, other].map(|own| store.apply(own, &operands));
            let is_same = Sequent::new([], [store.equal(left, right)]);
            self.passes_tests(&is_same)
        })
    }
}
