//! Splits that no clause asks for, where a model gets a product or a call wrong and nothing else helps.

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};
use itertools::Itertools;

use super::branch::{Branch, Claim};
use super::products::sign_bound;
use super::solver::{Effort, IdealUse, Outcome, Solver};
use crate::derive::Lemma;
use crate::limits::Exhausted;
use crate::logic::{Comparison, Store, Term};
use crate::prover::integer_values::number_of;
use crate::prover::ring::{Monomial, Polynomial};

/// Of those whose remainders are gone through one by one.
pub(crate) const LARGEST_MODULUS: u32 = 16;
/// Combinations of remainders in one guess.
pub(super) const MOST_CLASSES: u32 = 300;
const MOST_GUESSES: usize = 12;

/// How much a branch may still guess.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Allowance {
    guesses: usize,
    /// Splits on the value of a term.
    values: usize,
    /// The same, where the term has only finitely many.
    ranges: usize,
    /// By how much products may pass the degree of the goal.
    degrees: usize,
}

const NONE: Allowance = Allowance { guesses: 0, values: 0, ranges: 0, degrees: 0 };

/// What a branch that has not guessed yet tries, from the cheapest.
const SCHEDULE: [Allowance; 8] = [
    Allowance { values: 2, ..NONE },
    Allowance { guesses: 1, ..NONE },
    Allowance { degrees: 2, ..NONE },
    Allowance { values: 6, ranges: 60, ..NONE },
    Allowance { guesses: 1, values: 3, ranges: 20, ..NONE },
    Allowance { guesses: 2, ..NONE },
    Allowance { values: 6, ranges: usize::MAX, ..NONE },
    Allowance { guesses: 2, values: 2, ..NONE },
];

impl Allowance {
    /// All of the schedule.
    pub(super) const ANY: Allowance = Allowance { guesses: usize::MAX, ..NONE };
    pub(super) const VALUES_ONLY: Allowance = Allowance { values: 40, ranges: 2_000, ..NONE };
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Guess {
    /// The term is zero or a successor.
    Predecessor(Term),
    /// The polynomial is below, at or above zero.
    Sign(Polynomial),
    /// Each atom has one of the remainders.
    Remainders(Vec<Term>, u32),
}

impl Solver<'_> {
    /// The calls that nothing has unfolded, and whose value in the model is not known to be right.
    fn wrong_calls(&mut self, branch: &Branch) -> Vec<Term> {
        let stuck = branch
            .opened
            .iter()
            .copied()
            .filter(|&call| !branch.resolved.contains(&call) && self.can_unfold(call))
            .filter(|&call| {
                let store = &self.builder.store;
                store.is_number(call)
                    && store.operands(call).into_iter().all(|operand| store.is_number(operand))
            });
        let mut wrong = stuck.collect_vec();
        wrong.retain(|&call| {
            self.true_value(branch, call).is_none_or(|value| Some(value) != self.whole_value(branch, call))
        });
        wrong
    }

    fn whole_value(&mut self, branch: &Branch, term: Term) -> Option<IBig> {
        Some(self.value(branch, term)?.floor())
    }

    /// The value of a call at the values that the model gives its operands.
    fn true_value(&mut self, branch: &Branch, call: Term) -> Option<IBig> {
        let mut values = Vec::new();
        for operand in self.builder.store.operands(call) {
            values.push(Polynomial::constant(self.whole_value(branch, operand)?));
        }
        let numerals = self.as_constants(call, &values)?;
        let closed = self.builder.store.with_operands(call, &numerals);
        let value = self.calculator.value_if_cheap(self.builder, self.ring, closed)?;
        Some(number_of(&self.builder.store, self.builder.store.sort_of(call), &value))
    }

    pub(super) fn is_inexact(&mut self, branch: &Branch) -> bool {
        branch.bounds.wrong_products().next().is_some() || !self.wrong_calls(branch).is_empty()
    }

    pub(super) fn guess(&mut self, branch: Branch, allowance: Allowance) -> Outcome {
        if self.effort == Effort::Linear || self.ideal_use == IdealUse::Alone || !self.is_inexact(&branch) {
            return Ok(None);
        }
        if allowance != Allowance::ANY {
            return self.guess_within(&branch, allowance);
        }
        self.try_small_points()?;
        for allowance in SCHEDULE {
            if self.effort < Effort::Full && allowance.degrees == 0 {
                continue;
            }
            let was_guessing = std::mem::replace(&mut self.is_guessing, true);
            let closed = self.guess_within(&branch, allowance);
            self.is_guessing = was_guessing;
            if let Some(closed) = closed? {
                return Ok(Some(closed));
            }
        }
        Ok(None)
    }

    fn guess_within(&mut self, branch: &Branch, allowance: Allowance) -> Outcome {
        self.budget.spend(8 + branch.size())?;
        if allowance.degrees > 0 {
            let mut raised = self.copy_for_guess(branch)?;
            raised.degree += 1;
            return self.close(raised, Allowance { degrees: allowance.degrees - 1, ..allowance });
        }
        if allowance.guesses > 0 {
            for guess in self.guesses(branch)? {
                let mut copy = self.copy_for_guess(branch)?;
                self.make(&mut copy, guess);
                if let Some(closed) =
                    self.close(copy, Allowance { guesses: allowance.guesses - 1, ..allowance })?
                {
                    return Ok(Some(closed));
                }
            }
        }
        self.split_on_value(branch, Allowance { guesses: 0, ..allowance })
    }

    fn copy_for_guess(&mut self, branch: &Branch) -> Result<Branch, Exhausted> {
        let mut copy = self.copy(branch)?;
        copy.spent.products /= 2;
        copy.spent.power_rounds /= 2;
        Ok(copy)
    }

    pub(super) fn force_comparison(&mut self, branch: &mut Branch, left: Term, right: Term) {
        branch.pending.push_back(Claim::Forced(self.decision(Comparison::Equal, left, right)));
    }

    fn make(&mut self, branch: &mut Branch, guess: Guess) {
        match guess {
            Guess::Predecessor(term) => {
                branch.pending.push_back(Claim::Forced(self.lemma(Lemma::ZeroOrSucc, &[term])))
            }
            Guess::Sign(polynomial) => {
                let (left, right) = polynomial.sides(&mut self.builder.store);
                self.force_comparison(branch, left, right);
            }
            Guess::Remainders(atoms, modulus) => {
                for atom in atoms {
                    self.force_remainders(branch, atom, modulus);
                }
            }
        }
    }

    pub(super) fn force_remainders(&mut self, branch: &mut Branch, atom: Term, modulus: u32) {
        let sort = self.builder.store.sort_of(atom);
        let quotient = self.floor(branch, sort, &Polynomial::atom(atom), &Polynomial::constant(modulus));
        for remainder in 0..modulus {
            let value = Polynomial::atom(quotient).scaled(&modulus.into()).shifted(remainder);
            let value = value.positive_part(&mut self.builder.store, sort);
            self.force_comparison(branch, atom, value);
        }
    }

    fn guesses(&mut self, branch: &Branch) -> Result<Vec<Guess>, Exhausted> {
        let mut predecessors = Vec::new();
        for call in self.wrong_calls(branch) {
            for operand in self.normal_operands(branch, call)?.unwrap_or_default().into_iter().rev() {
                let varying = operand.shifted(-operand.constant_part());
                if !varying.is_zero() && varying.is_natural(&self.builder.store) {
                    predecessors.push(Guess::Predecessor(varying.term(&mut self.builder.store)));
                }
            }
        }
        // The latest bounds are nearest to the goal.
        let bounds = branch.bounds.stated();
        let mut polynomials = Vec::new();
        for bound in bounds.iter().rev() {
            polynomials.push(branch.rules.reduce(&bound.polynomial, self.budget)?.rest);
        }
        let equations = branch.rules.equations().map(|equation| (*equation.polynomial).clone()).collect_vec();
        polynomials.extend(eliminations(&equations));
        polynomials.extend(equations);
        polynomials.extend(bounds.iter().map(|bound| (*bound.polynomial).clone()));
        polynomials.retain(|polynomial| polynomial.degree() > 1);
        let store = &self.builder.store;
        let mut signs = polynomials.iter().flat_map(|polynomial| cofactors(store, polynomial)).collect_vec();
        let factors = branch.bounds.wrong_products().flat_map(Monomial::factors).copied();
        let unsigned = factors.filter(|&atom| store.is_integer(atom) && sign_bound(&bounds, atom).is_none());
        signs.extend(unsigned.map(|atom| Guess::Sign(Polynomial::atom(atom))));
        signs.extend(orders_of_roots(branch));
        let remainders = polynomials.iter().flat_map(remainders).collect_vec();
        let fewest_first =
            remainders.into_iter().sorted_by_key(|(atoms, modulus)| modulus.pow(atoms.len() as u32));
        let remainders = fewest_first.map(|(atoms, modulus)| Guess::Remainders(atoms, modulus));
        Ok(predecessors
            .into_iter()
            .interleave(signs)
            .interleave(remainders)
            .unique()
            .take(MOST_GUESSES)
            .collect())
    }

    /// The terms that wrong products and calls depend on, each with the value at which to split it.
    fn values_to_split(&mut self, branch: &Branch) -> Result<Vec<(Term, IBig)>, Exhausted> {
        let mut found = Vec::new();
        for product in branch.bounds.wrong_products() {
            for &atom in product.factors().iter().dedup() {
                // The root of a pure power is found at once, where counting up to it would take long.
                let is_pure = product.factors().iter().all_equal();
                let own = self.whole_value(branch, atom);
                let value = match branch.bounds.monomial_value(product) {
                    Some(power) if is_pure => {
                        let root = IBig::from(power.floor().unsigned_abs().nth_root(product.degree()));
                        Some(if own.is_some_and(|own| own < IBig::ZERO) { -root } else { root })
                    }
                    Some(_) | None => own,
                };
                found.extend(value.map(|value| (atom, value)));
            }
        }
        for call in self.wrong_calls(branch) {
            if let Some(logarithm) = self.logarithm(branch, call) {
                found.push(logarithm);
                continue;
            }
            for operand in self.builder.store.operands(call) {
                found.extend(self.whole_value(branch, operand).map(|value| (operand, value)));
            }
        }
        let mut open = Vec::new();
        for (term, value) in found.into_iter().unique() {
            if self.normal_form(branch, term)?.is_some_and(|normal| !normal.is_constant()) {
                open.push((term, value));
            }
        }
        open.sort_by_cached_key(|(_, value)| value.unsigned_abs());
        Ok(open)
    }

    /// The exponent of a power of a numeral, with the value that the power's own suggests.
    fn logarithm(&mut self, branch: &Branch, call: Term) -> Option<(Term, IBig)> {
        let (base, exponent) = self.as_power(call)?;
        let base = self.builder.store.as_number(base).filter(|base| *base > UBig::ONE)?;
        let power = Some(self.whole_value(branch, call)?.unsigned_abs()).filter(|power| !power.is_zero())?;
        Some((exponent, power.ilog(&base).into()))
    }

    fn split_on_value(&mut self, branch: &Branch, mut allowance: Allowance) -> Outcome {
        if allowance.values == 0 && allowance.ranges == 0 {
            return Ok(None);
        }
        let candidates = self.values_to_split(branch)?;
        let bounded = if allowance.ranges > 0 {
            branch.bounds.system.bounded(self.budget)?
        } else {
            Default::default()
        };
        // A factor is bounded with its product, unless that may be zero.
        let bounds_factors = |product: &Monomial| {
            branch.bounds.column(product).is_some_and(|column| bounded.contains(&column))
                && (product.degree() == 1
                    || branch.bounds.monomial_value(product).is_some_and(|value| !value.is_zero()))
        };
        let is_bounded = |monomial: &Monomial| {
            let mut multiples = branch.bounds.monomials().filter(|product| product.over(monomial).is_some());
            monomial.degree() == 0 || multiples.any(bounds_factors)
        };
        let in_range = candidates.iter().find(|(term, _)| {
            self.polynomial(*term).is_some_and(|polynomial| polynomial.monomials().all(is_bounded))
        });
        let left = if in_range.is_some() { &mut allowance.ranges } else { &mut allowance.values };
        let (Some((term, value)), Some(fewer)) = (in_range.or(candidates.first()), left.checked_sub(1))
        else {
            return Ok(None);
        };
        *left = fewer;
        let mut copy = self.copy_for_guess(branch)?;
        let store = &mut self.builder.store;
        let Some(numeral) = Polynomial::constant(value.clone()).as_term(store, store.sort_of(*term)) else {
            return Ok(None);
        };
        self.force_comparison(&mut copy, *term, numeral);
        self.compare_powers_at(&mut copy, *term, numeral);
        self.close(copy, allowance)
    }

    /// Where a term is an exponent, lets the power at its value bound those on both sides of that.
    fn compare_powers_at(&mut self, branch: &mut Branch, exponent: Term, numeral: Term) {
        for call in branch.opened.clone() {
            if let Some((base, own)) = self.as_power(call)
                && own == exponent
                && self.builder.store.as_constant(base).is_some()
            {
                let closed = self.builder.store.with_operands(call, &[base, numeral]);
                self.meet(branch, closed);
            }
        }
    }
}

/// For any two equations with products, the combination that lacks an atom which stands alone in both.
fn eliminations(equations: &[Polynomial]) -> Vec<Polynomial> {
    let with_products = equations.iter().filter(|equation| equation.degree() > 1).take(MOST_GUESSES);
    let mut found = Vec::new();
    for [first, second] in with_products.array_combinations() {
        let is_shared = |atom: &&Monomial| atom.degree() == 1 && !second.coefficient(atom).is_zero();
        if let Some(atom) = first.monomials().find(is_shared) {
            found.push(
                first.scaled(&second.coefficient(atom)).minus(&second.scaled(&first.coefficient(atom))),
            );
        }
    }
    found
}

/// For any two atoms that stand to the same power, which is the greater.
fn orders_of_roots(branch: &Branch) -> Vec<Guess> {
    let is_power = |monomial: &&Monomial| monomial.degree() > 1 && monomial.factors().iter().all_equal();
    let powers = branch.bounds.monomials().filter(is_power).take(MOST_GUESSES).collect_vec();
    let root = |power: &Monomial| Polynomial::atom(power.factors()[0]);
    let alike = powers.into_iter().array_combinations().filter(|[a, b]| a.degree() == b.degree());
    alike.map(|[a, b]| Guess::Sign(root(a).minus(&root(b)))).collect()
}

/// For each atom of a product, what multiplies it, if that could have either sign.
fn cofactors(store: &Store, polynomial: &Polynomial) -> Vec<Guess> {
    let atoms =
        polynomial.monomials().filter(|monomial| monomial.degree() > 1).flat_map(Monomial::factors).unique();
    let factors = atoms.map(|&atom| polynomial.around(atom).0);
    let mixed = factors.filter(|factor| !factor.is_natural(store) && !factor.negated().is_natural(store));
    let is_negative =
        |factor: &Polynomial| factor.summands().next_back().is_some_and(|(_, value)| *value < IBig::ZERO);
    mixed.map(|factor| Guess::Sign(if is_negative(&factor) { factor.negated() } else { factor })).collect()
}

/// Each small divisor of a coefficient, with the atoms of the products whose remainder it leaves open.
fn remainders(polynomial: &Polynomial) -> Vec<(Vec<Term>, u32)> {
    let varying = polynomial.summands().filter(|(monomial, _)| monomial.degree() > 0);
    let mut found = Vec::new();
    for modulus in 2..=LARGEST_MODULUS {
        let (vanishing, others): (Vec<_>, Vec<_>) =
            varying.clone().partition(|(_, value)| (*value % IBig::from(modulus)).is_zero());
        let products = others.iter().filter(|(monomial, _)| monomial.degree() > 1);
        let atoms =
            products.flat_map(|(monomial, _)| monomial.factors()).copied().sorted().dedup().collect_vec();
        let is_few = modulus.checked_pow(atoms.len() as u32).is_some_and(|classes| classes <= MOST_CLASSES);
        if !vanishing.is_empty() && !atoms.is_empty() && is_few {
            found.push((atoms, modulus));
        }
    }
    found
}
