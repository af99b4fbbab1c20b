//! What defines the integers: they are a commutative ring, in which each element is a natural or the negation of one.
//! Each further operator is the only one that meets its laws. Pairs of naturals are a model of all this in HA.

use crate::logic::{
    Clause, ClauseKind, Formula, IntegerOperator, Name, Operation, Sort, Statement, Store, Term,
};

/// Its name in a certificate, its hypotheses and its conclusion.
type Law = (&'static str, Vec<Formula>, Formula);

/// The variables and the numerals that the laws have.
struct Laws<'s> {
    store: &'s mut Store,
    integers: [Term; 3],
    natural: Name,
    zero: Term,
    one: Term,
}

pub(super) fn laws_of(store: &mut Store, operator: IntegerOperator) -> Vec<Clause> {
    let integers =
        ["i", "j", "k"].map(|text| store.sorted_name(text, store.int())).map(|name| store.var(name));
    let natural = store.sorted_name("n", Sort::NAT);
    let [zero, one] = [0, 1].map(|value| store.integer(value));
    let laws = Laws { store, integers, natural, zero, one }.of(operator);
    let clause = |(name, hypotheses, conclusion): Law| Clause {
        kind: ClauseKind::Law(name),
        statement: Statement::of_formulas(store, &hypotheses, &[conclusion]),
    };
    laws.into_iter().map(clause).collect()
}

impl Laws<'_> {
    fn equation(&mut self, name: &'static str, left: Term, right: Term) -> Law {
        (name, Vec::new(), self.store.equal(left, right))
    }

    fn of(&mut self, operator: IntegerOperator) -> Vec<Law> {
        match operator {
            IntegerOperator::Sum => {
                self.monoid(operator, ["int_add_comm", "int_add_assoc", "int_add_zero"], self.zero)
            }
            IntegerOperator::Product => {
                let mut laws =
                    self.monoid(operator, ["int_mul_comm", "int_mul_assoc", "int_mul_one"], self.one);
                laws.push(self.distribution());
                laws
            }
            IntegerOperator::Negation => vec![self.inverse()],
            IntegerOperator::Difference => vec![self.difference()],
            IntegerOperator::FromNatural => vec![self.successor()],
            IntegerOperator::AtMost => self.at_most(),
            IntegerOperator::Less => self.less(),
            IntegerOperator::ToNatural => self.truncation(),
            IntegerOperator::Absolute => vec![self.absolute()],
            IntegerOperator::Quotient => self.quotient(),
            IntegerOperator::Remainder => self.remainder(),
            IntegerOperator::Power => self.power(),
        }
    }

    /// `i ∘ j = j ∘ i`, `i ∘ j ∘ k = i ∘ (j ∘ k)` and `i ∘ unit = i`.
    fn monoid(&mut self, operator: IntegerOperator, names: [&'static str; 3], unit: Term) -> Vec<Law> {
        let [i, j, k] = self.integers;
        let [ij, ji, jk, with_unit] =
            [[i, j], [j, i], [j, k], [i, unit]].map(|operands| self.store.on_integers(operator, &operands));
        let [left, right] = [[ij, k], [i, jk]].map(|operands| self.store.on_integers(operator, &operands));
        vec![
            self.equation(names[0], ij, ji),
            self.equation(names[1], left, right),
            self.equation(names[2], with_unit, i),
        ]
    }

    /// `i * (j + k) = i * j + i * k`.
    fn distribution(&mut self) -> Law {
        let [i, j, k] = self.integers;
        let sum = self.store.add(j, k);
        let [whole, first, second] = [sum, j, k].map(|factor| self.store.mul(i, factor));
        let spread = self.store.add(first, second);
        self.equation("int_mul_add", whole, spread)
    }

    /// `i + -i = 0`.
    fn inverse(&mut self) -> Law {
        let [i, ..] = self.integers;
        let negation = self.store.negation(i);
        let sum = self.store.add(i, negation);
        self.equation("int_add_neg", sum, self.zero)
    }

    /// `i - j = i + -j`.
    fn difference(&mut self) -> Law {
        let [i, j, _] = self.integers;
        let difference = self.store.operation(Operation::Subtract, i, j);
        let negation = self.store.negation(j);
        let sum = self.store.add(i, negation);
        self.equation("int_sub_eq", difference, sum)
    }

    /// `int(S n) = int(n) + 1`. That `int(0) = 0` is an instance of [`super::Rule::Compute`].
    fn successor(&mut self) -> Law {
        let n = self.store.var(self.natural);
        let above = self.store.succ(n);
        let [of_above, of_n] = [above, n].map(|natural| self.store.cast(natural));
        let next = self.store.next(of_n);
        self.equation("int_of_succ", of_above, next)
    }

    /// `i <= j` just if `j = i + int(n)` for some `n`.
    fn at_most(&mut self) -> Vec<Law> {
        let [i, j, _] = self.integers;
        let n = self.store.var(self.natural);
        let gap = self.store.cast(n);
        let sum = self.store.add(i, gap);
        let equation = self.store.equal(j, sum);
        let at_most = self.store.at_most(i, j);
        let has_gap = self.store.exists(self.natural, equation);
        vec![("int_le_of_gap", vec![equation], at_most), ("int_le_elim", vec![at_most], has_gap)]
    }

    /// `i < j` just if `i + 1 <= j`.
    fn less(&mut self) -> Vec<Law> {
        let [i, j, _] = self.integers;
        let next = self.store.next(i);
        let [less, at_most] = [self.store.less(i, j), self.store.at_most(next, j)];
        vec![("int_succ_le_of_lt", vec![less], at_most), ("int_lt_of_succ_le", vec![at_most], less)]
    }

    /// `i < 0 ∧ left = right`.
    fn below_zero(&mut self, left: Term, right: Term) -> Formula {
        let is_negative = self.store.less(self.integers[0], self.zero);
        let equation = self.store.equal(left, right);
        self.store.and(is_negative, equation)
    }

    /// `nat(int(n)) = n`, and `int(nat(i)) = i ∨ i < 0 ∧ nat(i) = 0`.
    fn truncation(&mut self) -> Vec<Law> {
        let [i, ..] = self.integers;
        let n = self.store.var(self.natural);
        let cast = self.store.cast(n);
        let [back, truncated] = [cast, i].map(|integer| self.store.truncation(integer));
        let again = self.store.cast(truncated);
        let is_kept = self.store.equal(again, i);
        let is_cut = self.below_zero(truncated, Term::ZERO);
        vec![
            self.equation("int_to_nat", back, n),
            ("int_nat_cases", Vec::new(), self.store.or(is_kept, is_cut)),
        ]
    }

    /// `0 <= i ∧ abs(i) = i ∨ i < 0 ∧ abs(i) = -i`.
    fn absolute(&mut self) -> Law {
        let [i, ..] = self.integers;
        let absolute = self.store.on_integers(IntegerOperator::Absolute, &[i]);
        let [sign, equation] = [self.store.at_most(self.zero, i), self.store.equal(absolute, i)];
        let is_kept = self.store.and(sign, equation);
        let negation = self.store.negation(i);
        let is_turned = self.below_zero(absolute, negation);
        ("int_abs_cases", Vec::new(), self.store.or(is_kept, is_turned))
    }

    /// `i / 0 = 0`, and `i = j * (i / j) + i % j`.
    fn quotient(&mut self) -> Vec<Law> {
        let [i, j, _] = self.integers;
        let [by_zero, quotient] =
            [self.zero, j].map(|divisor| self.store.operation(Operation::Divide, i, divisor));
        let product = self.store.mul(j, quotient);
        let remainder = self.store.operation(Operation::Remainder, i, j);
        let sum = self.store.add(product, remainder);
        vec![self.equation("int_div_zero", by_zero, self.zero), self.equation("int_division", i, sum)]
    }

    /// `0 <= i % j < j` if `0 < j`, and `i % -j = i % j`.
    fn remainder(&mut self) -> Vec<Law> {
        let [i, j, _] = self.integers;
        let negation = self.store.negation(j);
        let [remainder, by_negation] =
            [j, negation].map(|divisor| self.store.operation(Operation::Remainder, i, divisor));
        let [above, below] = [self.store.at_most(self.zero, remainder), self.store.less(remainder, j)];
        let is_positive = self.store.less(self.zero, j);
        vec![
            ("int_mod_below", vec![is_positive], self.store.and(above, below)),
            self.equation("int_mod_neg", by_negation, remainder),
        ]
    }

    /// `i ^ 0 = 1`, and `i ^ S n = i ^ n * i`.
    fn power(&mut self) -> Vec<Law> {
        let [i, ..] = self.integers;
        let n = self.store.var(self.natural);
        let above = self.store.succ(n);
        let [least, lower, higher] =
            [Term::ZERO, n, above].map(|exponent| self.store.operation(Operation::Power, i, exponent));
        let product = self.store.mul(lower, i);
        vec![self.equation("int_pow_zero", least, self.one), self.equation("int_pow_succ", higher, product)]
    }
}
