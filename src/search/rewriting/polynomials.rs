//! The normal form of a number is a polynomial, and a comparison has each summand on one side only.

use dashu_int::IBig;
use dashu_int::ops::{Abs, DivEuclid};

use crate::logic::{Comparison, Formula, Operation, Sort, Store, Term};
use crate::prover::{Monomial, Outermost, Polynomial};
use crate::search::terms::positive_summands;
use crate::support::deep;

/// Up to this many, a constant is written as successors, so that patterns fit it.
const MOST_SUCCESSORS: u32 = 16;
const MOST_SUMMANDS: usize = 200;
const LARGEST_EXPONENT: u32 = 12;

/// A product that is too large stays an atom.
pub(super) fn expanded(store: &mut Store, term: Term) -> Polynomial {
    deep(|| match Outermost::of(store, term) {
        Outermost::Numeral => Polynomial::constant(store.as_constant(term).unwrap_or_default()),
        Outermost::Succ(inner) => expanded(store, inner).shifted(1),
        Outermost::Sum(left, right) => expanded(store, left).plus(&expanded(store, right)),
        Outermost::Difference(left, right) => difference(store, left, right),
        Outermost::Negation(inner) => expanded(store, inner).negated(),
        Outermost::Cast(natural) => expanded(store, natural),
        Outermost::Product(left, right) => {
            product(&expanded(store, left), &expanded(store, right)).unwrap_or_else(|| Polynomial::atom(term))
        }
        Outermost::Power(base, exponent) => {
            power(store, base, exponent).unwrap_or_else(|| Polynomial::atom(term))
        }
        Outermost::Other => Polynomial::atom(term),
    })
}

pub(super) fn difference(store: &mut Store, left: Term, right: Term) -> Polynomial {
    expanded(store, left).minus(&expanded(store, right))
}

fn product(left: &Polynomial, right: &Polynomial) -> Option<Polynomial> {
    (left.len() * right.len() <= MOST_SUMMANDS).then(|| left.times(right).within_limits().ok())?
}

/// The constant of the exponent is multiplied out.
fn power(store: &mut Store, base: Term, exponent: Term) -> Option<Polynomial> {
    let exponent = expanded(store, exponent);
    let count = u32::try_from(exponent.constant_part()).ok().filter(|&count| count <= LARGEST_EXPONENT)?;
    let mut result = Polynomial::constant(1);
    if !exponent.is_constant() {
        let rest = written(store, Sort::NAT, &exponent.shifted(-IBig::from(count)))?;
        result = Polynomial::atom(store.operation(Operation::Power, base, rest));
    }
    let factor = expanded(store, base);
    (0..count).try_fold(result, |result, _| product(&result, &factor))
}

/// Its one term in a sort, if that has it.
pub(super) fn written(store: &mut Store, sort: Sort, polynomial: &Polynomial) -> Option<Term> {
    if sort == Sort::NAT {
        return polynomial.is_natural(store).then(|| natural(store, polynomial));
    }
    let negative = polynomial.negated();
    let [added, taken] = [polynomial, &negative].map(|part| positive_summands(store, sort, part));
    Some(if polynomial.is_positive() {
        added
    } else if negative.is_positive() {
        store.negation(taken)
    } else {
        store.operation(Operation::Subtract, added, taken)
    })
}

fn natural(store: &mut Store, polynomial: &Polynomial) -> Term {
    match u32::try_from(polynomial.constant_part()) {
        Ok(count @ ..=MOST_SUCCESSORS) => {
            let core = positive_summands(store, Sort::NAT, &polynomial.shifted(-IBig::from(count)));
            store.successors(count, core)
        }
        Ok(_) | Err(_) => positive_summands(store, Sort::NAT, polynomial),
    }
}

/// `(small, large)`, such that it is `large - small`.
pub(super) fn sides(store: &mut Store, polynomial: &Polynomial) -> (Term, Term) {
    let sort = polynomial.sort(store);
    let mut side = |whole: &Polynomial| {
        let positive = whole.summands().filter(|(_, coefficient)| **coefficient > IBig::ZERO);
        let part: Polynomial = positive.map(|(monomial, value)| (monomial.clone(), value.clone())).collect();
        written(store, sort, &part).expect("its sort has all its atoms")
    };
    (side(&polynomial.negated()), side(polynomial))
}

/// With each coefficient divided, and rounded down.
pub(super) fn divided(polynomial: &Polynomial, divisor: &IBig) -> Polynomial {
    polynomial.summands().map(|(monomial, value)| (monomial.clone(), value.div_euclid(divisor))).collect()
}

/// `0 <= gap`.
pub(super) fn not_negative(store: &mut Store, gap: &Polynomial) -> Formula {
    if gap.is_natural(store) {
        return Formula::TRUE;
    }
    if gap.negated().shifted(-1).is_natural(store) {
        return Formula::FALSE;
    }
    let gap = divided(gap, &gap.content());
    if gap.negated().is_natural(store) {
        return zero(store, &gap);
    }
    let is_strict = gap.constant_part() < IBig::ZERO;
    let (small, large) = sides(store, &gap.shifted(u8::from(is_strict)));
    if is_strict { store.less(small, large) } else { store.at_most(small, large) }
}

/// `gap = 0`.
pub(super) fn zero(store: &mut Store, gap: &Polynomial) -> Formula {
    if gap.is_constant() {
        return if gap.is_zero() { Formula::TRUE } else { Formula::FALSE };
    }
    let content = gap.content();
    if !(gap.constant_part() % &content).is_zero() {
        return Formula::FALSE;
    }
    let leads_negative = gap.summands().next_back().is_some_and(|(_, value)| *value < IBig::ZERO);
    let gap = if leads_negative { divided(&gap.negated(), &content) } else { divided(gap, &content) };
    if !gap.is_natural(store) {
        let (right, left) = sides(store, &gap);
        return store.equal(left, right);
    }
    if !gap.constant_part().is_zero() {
        return Formula::FALSE;
    }
    let summand = |monomial: &Monomial| {
        let term = natural(store, &monomial.clone().into());
        store.equal(term, Term::ZERO)
    };
    let equations: Vec<Formula> = gap.monomials().map(summand).collect();
    store.conjunction(&equations)
}

/// The sign of a comparison, and what is 0 or not negative just where it holds.
pub(super) fn gap(store: &mut Store, formula: Formula) -> Option<(Comparison, Polynomial)> {
    let (comparison, left, right) = store.as_comparison(formula)?;
    let gap = difference(store, right, left);
    Some((comparison, if comparison == Comparison::Less { gap.shifted(-1) } else { gap }))
}

/// Each atom for which `gap = 0` can be solved, with its value.
pub(super) fn solutions(store: &mut Store, gap: &Polynomial) -> Vec<(Term, Term)> {
    let mut solutions = Vec::new();
    for (monomial, coefficient) in gap.summands() {
        let Some(atom) = monomial.as_atom().filter(|_| coefficient.clone().abs().is_one()) else { continue };
        let value = Polynomial::atom(atom).minus(&gap.scaled(coefficient));
        if !store.subterms(value.atoms()).contains(&atom)
            && let Some(value) = written(store, store.sort_of(atom), &value)
        {
            solutions.push((atom, value));
        }
    }
    solutions
}
