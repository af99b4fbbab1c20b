//! Which steps are identities that the checker can compute.
//!
//! The kernel's proof of an identity moves one summand at a time, and each move restates both sides. A certificate
//! has instead a function that multiplies terms out, with a proof that it keeps their values, and lets its checker
//! run that on both sides.

use super::abstraction::Abstraction;
use crate::backends::proof_terms::file::File;
use crate::derive::Lemma;
use crate::kernel::{Derivation, Role, Rule, Step};
use crate::logic::{Comparison, Formula, IntegerOperator, Store, Term, TermKind};
use crate::prover::Outermost;
use crate::support::{OrderedSet, deep};

/// Each takes a level of the checker's stack.
const MOST_ATOMS: usize = 200;

/// A proof by normal forms has one of these.
const OF_NORMAL_FORMS: [Lemma; 4] =
    [Lemma::RingAtom, Lemma::RingNumeral, Lemma::IntRingAtom, Lemma::IntRingNumeral];

/// What the proof of a step consists of.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Makeup {
    Equations,
    /// Those, and the moves of the normal form.
    NormalForms,
    /// Something that a reader may want to see, such as an induction.
    More,
}

fn own_makeup(derivation: &Derivation, step: &Step) -> Makeup {
    if let Rule::Cite(id) = step.rule() {
        let fact = derivation.fact(id);
        return match fact.role {
            Role::Lemma if OF_NORMAL_FORMS.iter().any(|lemma| lemma.name() == fact.name) => {
                Makeup::NormalForms
            }
            Role::Lemma => Makeup::Equations,
            Role::Assumption | Role::Theorem => Makeup::More,
        };
    }
    if matches!(step.rule(), Rule::Ind(..) | Rule::Structural(..) | Rule::CiteAt(..)) {
        Makeup::More
    } else {
        Makeup::Equations
    }
}

/// For each step, whether normal forms alone prove it.
pub(super) fn by_normal_forms(derivation: &Derivation, steps: &[Step]) -> Vec<bool> {
    let mut makeups: Vec<Makeup> = Vec::new();
    for step in steps {
        let inherited = step.premises().map(|premise| makeups[premise]);
        makeups.push(inherited.fold(own_makeup(derivation, step), Makeup::max));
    }
    makeups.into_iter().map(|makeup| makeup == Makeup::NormalForms).collect()
}

/// Whether a formula gives the value of an operator at constants of the integers. No natural may stand in it, as a
/// checker might count to that.
pub(super) fn is_evaluation(store: &Store, goal: Formula) -> bool {
    let Some((Comparison::Equal, left, right)) = store.as_comparison(goal) else { return false };
    let is_constant = |term: Term| store.is_integer(term) && store.as_constant(term).is_some();
    is_constant(right) && store.is_operator(left) && store.operands(left).into_iter().all(is_constant)
}

/// Whether a formula is an identity that the checker can compute.
pub(super) fn is_identity(file: &File, abstraction: &Abstraction, goal: Formula) -> bool {
    let store = file.store;
    let Some((Comparison::Equal, left, right)) = store.as_comparison(goal) else { return false };
    // The checker multiplies out only its own powers.
    if abstraction.has_power
        && store
            .terms_in([goal])
            .into_iter()
            .any(|term| store.operation_of(term).is_some() && !is_atom(file, term))
    {
        return false;
    }
    let mut atoms = OrderedSet::default();
    let largest = value_at_ones(file, left, &mut atoms).max(value_at_ones(file, right, &mut atoms));
    // Each checker has its integers in binary. But to it, `int` of a sum is an atom.
    let is_computable = if store.is_integer(left) {
        atoms
            .iter()
            .filter_map(|&atom| store.operand_under(IntegerOperator::FromNatural, atom))
            .all(|natural| is_atom(file, natural))
    } else {
        file.dialect.habits().largest_coefficient.is_none_or(|limit| largest <= limit)
    };
    is_computable
        && atoms.len() <= MOST_ATOMS
        && file.ring.borrow_mut().difference(store, left, right).is_ok_and(|difference| difference.is_zero())
}

/// Whether a checker that counts in unary might compute for long, if it looked into some terms.
pub(super) fn are_costly(file: &File, terms: impl IntoIterator<Item = Term>) -> bool {
    const HARMLESS: u32 = 2;
    let store = file.store;
    let is_costly = |&term: &Term| {
        let is_closed = store.free_in_term(term).is_empty()
            && (!store.is_integer(term) || store.as_constant(term).is_none());
        is_closed && store.as_numeral(term).is_none_or(|value| value > HARMLESS)
            || store.function_of(term).is_some_and(|function| !file.risks.is_simple(function))
    };
    file.dialect.habits().largest_coefficient.is_some() && store.subterms(terms).iter().any(is_costly)
}

pub(super) fn is_atom(file: &File, term: Term) -> bool {
    match Outermost::of(file.store, term) {
        Outermost::Other | Outermost::Cast(_) => true,
        Outermost::Power(..) => file.ring.borrow_mut().expanded_power(file.store, term).is_none(),
        Outermost::Numeral
        | Outermost::Succ(_)
        | Outermost::Sum(..)
        | Outermost::Product(..)
        | Outermost::Negation(_)
        | Outermost::Difference(..) => false,
    }
}

/// A bound on each coefficient that multiplying out naturals meets. It also collects the atoms.
fn value_at_ones(file: &File, term: Term, atoms: &mut OrderedSet<Term>) -> u64 {
    if is_atom(file, term) {
        atoms.insert(term);
        return 1;
    }
    let store = file.store;
    let operands = store.operands(term).into_iter();
    let values: Vec<u64> = operands.map(|operand| deep(|| value_at_ones(file, operand, atoms))).collect();
    match store.term(term) {
        TermKind::Numeral(value) => u64::from(value).max(1),
        TermKind::Succ(_) => values[0].saturating_add(1),
        TermKind::Add(..) => values[0].saturating_add(values[1]),
        TermKind::Mul(..) => values[0].saturating_mul(values[1]),
        TermKind::Operation(..) => values[0].saturating_pow(values[1] as u32),
        TermKind::LargeNumeral(_)
        | TermKind::Integer(_)
        | TermKind::Var(_)
        | TermKind::Bound(_)
        | TermKind::Apply(..) => u64::MAX,
    }
}
