//! Integers as the checker has them. Lean overloads its numerals and signs, and Coq reads them in a scope.

use crate::backends::proof_terms::file::File;
use crate::backends::proof_terms::language::{Expr, Node, equal, fresh, infix, name, quantified, two_ways};
use crate::logic::print::Sign;
use crate::logic::{Arithmetic, Comparison, IntegerOperator, Quantifier, Sort, Term};

fn integral(expr: Expr) -> Expr {
    Node::Integral(expr).into()
}

impl File<'_> {
    fn integer_word(&self, text: &str) -> Expr {
        let words = &self.dialect.words().integers;
        // A parameter is spelt in capitals, so one that is called `z` hides the sort too.
        let hides =
            |sort: Sort| self.store.is_parameter(sort) && self.store.show().sort(sort).to_uppercase() == text;
        let is_hidden =
            text == words.sort && (self.store.find_name(text).is_some() || self.store.sorts().any(hides));
        match (is_hidden, self.dialect.habits().is_overloaded) {
            (true, _) => name(format!("{}{text}", words.qualifier)),
            (false, true) => name(self.global(text)),
            (false, false) => name(text),
        }
    }

    pub(crate) fn integer_sort(&self) -> Expr {
        self.integer_word(self.dialect.words().integers.sort)
    }

    pub(crate) fn integer_function(&self, operator: IntegerOperator) -> Expr {
        self.integer_word((self.dialect.words().integers.function)(operator))
    }

    pub(crate) fn integer_numeral(&self, digits: String) -> Expr {
        if !self.dialect.habits().is_overloaded {
            return integral(name(digits));
        }
        let natural = Node::LargeNumeral(digits.clone()).into();
        two_ways(
            Node::Annotated(name(digits), ":", self.integer_sort()).into(),
            self.integer_function(IntegerOperator::FromNatural).at([&natural]),
        )
    }

    /// `spelt` has the operands.
    pub(crate) fn integer_call(
        &self,
        operator: IntegerOperator,
        operands: &[Term],
        spelt: Vec<Expr>,
    ) -> Expr {
        use IntegerOperator::*;
        let is_overloaded = self.dialect.habits().is_overloaded;
        let call =
            |operator: IntegerOperator, operands: &[Expr]| self.integer_function(operator).at(operands);
        let signed = || match operator.arithmetic() {
            Some(sign) => infix(Sign::Arithmetic(sign), spelt[0].clone(), spelt[1].clone()),
            None => Node::Negative(spelt[0].clone()).into(),
        };
        let by_positive =
            || self.store.as_integer_numeral(operands[1]).is_some_and(|divisor| !divisor.is_zero());
        match operator {
            FromNatural | ToNatural | AtMost | Less => call(operator, &spelt),
            Absolute if is_overloaded => call(FromNatural, &[call(Absolute, &spelt)]),
            Absolute => call(Absolute, &spelt),
            // Lean would settle the type of `(-1 : Int)` too late to compute with it, so the sign stays outside.
            Sum | Product | Negation | Difference | Quotient | Remainder | Power if is_overloaded => {
                two_ways(signed(), call(operator, &spelt))
            }
            Sum | Product | Negation | Difference => integral(signed()),
            // Coq's own `/` and `mod` round as ours do, unless the divisor is negative.
            Quotient if by_positive() => name("BinInt.Z.div").at(spelt),
            Quotient => call(Quotient, &spelt),
            Remainder if by_positive() => call(Remainder, &spelt),
            Remainder => call(Remainder, &[spelt[0].clone(), call(Absolute, &spelt[1..])]),
            Power => call(Power, &[spelt[0].clone(), call(FromNatural, &spelt[1..])]),
        }
    }

    pub(crate) fn integer_relation(&self, sign: Sign, [left, right]: [Expr; 2]) -> Expr {
        let plain = infix(sign, left.clone(), right.clone());
        let habits = self.dialect.habits();
        if sign == Sign::Divides && !habits.has_divisibility {
            let factor = fresh("x");
            let product = integral(infix(Sign::Arithmetic(Arithmetic::Product), left, factor.clone()));
            return quantified(Quantifier::Exists, factor, self.integer_sort(), equal(right, product));
        }
        if !habits.is_overloaded {
            return integral(plain);
        }
        let Sign::Comparison(comparison) = sign else { return plain };
        let (relation, is_turned) = match comparison {
            Comparison::Equal => (name("Eq").explicit().at([self.integer_sort()]), false),
            Comparison::Unequal => (name("Ne").explicit().at([self.integer_sort()]), false),
            Comparison::Less => (self.integer_function(IntegerOperator::Less), false),
            Comparison::AtMost => (self.integer_function(IntegerOperator::AtMost), false),
            Comparison::Greater => (self.integer_function(IntegerOperator::Less), true),
            Comparison::AtLeast => (self.integer_function(IntegerOperator::AtMost), true),
        };
        let sides = if is_turned { [right, left] } else { [left, right] };
        two_ways(plain, relation.at(sides))
    }
}
