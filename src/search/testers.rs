//! An axiom that takes a number apart by `x = 0` and `x - 1`, as SMT-LIB's `ite` does, read as cases on patterns.

use crate::logic::{Formula, FormulaKind as F, Name, Operation, Rebuilder, Store, Term};

/// The largest numeral that a test may compare with.
const DEEPEST_TEST: u32 = 8;

fn is_predecessor(store: &Store, term: Term) -> bool {
    store.operation_of(term) == Some(Operation::Subtract)
        && store.as_numeral(store.operands(term)[1]) == Some(1)
}

pub(super) fn takes_apart(store: &Store, formula: Formula) -> bool {
    store.terms_in([formula]).into_iter().any(|term| is_predecessor(store, term))
}

/// A variable that some part of the formula compares with a small numeral.
pub(super) fn tested_variable(store: &Store, formula: Formula) -> Option<Name> {
    let tested = |variable: Term, numeral: Term| {
        store.as_numeral(numeral).filter(|&value| value <= DEEPEST_TEST).and(store.as_variable(variable))
    };
    store.subformulas([formula]).into_iter().find_map(|part| {
        let F::Equal(left, right) = store.formula(part) else { return None };
        tested(left, right).or(tested(right, left))
    })
}

fn settled_term(store: &mut Store, term: Term) -> Term {
    if !is_predecessor(store, term) {
        return term;
    }
    let whole = store.operands(term)[0];
    store.predecessor(whole).unwrap_or(if whole == Term::ZERO { whole } else { term })
}

fn settled_equation(store: &mut Store, mut left: Term, mut right: Term) -> Formula {
    while store.as_numeral(left).or(store.as_numeral(right)).is_some() {
        match (store.predecessor(left), store.predecessor(right)) {
            _ if left == right => return Formula::TRUE,
            (Some(lower_left), Some(lower_right)) => (left, right) = (lower_left, lower_right),
            (Some(_), None) if right == Term::ZERO => return Formula::FALSE,
            (None, Some(_)) if left == Term::ZERO => return Formula::FALSE,
            (_, _) => break,
        }
    }
    store.equal(left, right)
}

fn settled_formula(store: &mut Store, formula: Formula) -> Formula {
    match store.formula(formula) {
        F::Equal(left, right) => settled_equation(store, left, right),
        F::Implies(Formula::FALSE, _) | F::Implies(_, Formula::TRUE) => Formula::TRUE,
        F::Or(Formula::TRUE, _) | F::Or(_, Formula::TRUE) => Formula::TRUE,
        F::And(Formula::FALSE, _) | F::And(_, Formula::FALSE) => Formula::FALSE,
        F::Implies(Formula::TRUE, rest) | F::And(Formula::TRUE, rest) | F::And(rest, Formula::TRUE) => rest,
        F::Or(Formula::FALSE, rest) | F::Or(rest, Formula::FALSE) => rest,
        F::False | F::Atom(..) | F::And(..) | F::Or(..) | F::Implies(..) | F::Forall(_) | F::Exists(_) => {
            formula
        }
    }
}

/// The formula at `0` and at `S x` for a variable, without the tests that this settles.
pub(super) fn split(store: &mut Store, formula: Formula, variable: Name) -> [Formula; 2] {
    store.case_values(variable).map(|pair| {
        let instance = store.substitute(formula, &[pair]);
        let mut rebuilder = Rebuilder {
            on_term: &mut settled_term,
            on_atom: &mut settled_formula,
            known: Default::default(),
        };
        rebuilder.formula(store, instance)
    })
}
