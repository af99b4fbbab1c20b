//! Sums and products of binary numerals, as lines that a prover confirms by rewriting.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::axioms::BIT_LEMMAS;
use super::lines::{Added, Lines};
use super::problem::Leaf;
use super::vocabulary::unary;
use crate::diagnostic::Error;
use crate::support::deep;

const ADDITION: &str = "add_zero add_00 add_01 add_10 add_11 carry_00 carry_01 carry_10 carry_11 carry_out";

/// Of zeros in a factor, for one line.
const LONGEST_RUN: usize = 8;

type Parents = Result<Vec<String>, Error>;

impl Lines<'_, '_> {
    fn binary(&self, value: &UBig) -> String {
        self.problem.formulas.vocabulary.binary(value)
    }

    fn once(&mut self, formula: String, parents: impl FnOnce(&mut Self) -> Parents) -> Added {
        if let Some(known) = self.unconditional.get(&formula) {
            return Ok(known.clone());
        }
        let parents = deep(|| parents(self))?;
        let name = self.infer(formula.clone(), "compute", parents)?;
        self.unconditional.insert(formula, name.clone());
        Ok(name)
    }

    /// The lines of some axioms and lemmas on bits, by their names, and then some other lines.
    fn citing(&mut self, names: &'static str, others: Vec<String>) -> Parents {
        let named: Parents = names.split(' ').map(|name| self.axiom_or_lemma(name)).collect();
        Ok([named?, others].concat())
    }

    fn axiom_or_lemma(&mut self, name: &'static str) -> Added {
        let Some(lemma) = BIT_LEMMAS.iter().find(|lemma| lemma.name == name) else {
            return Ok(self.leaf(Leaf::Axiom(name)).expect("a problem that computes has the axioms on bits"));
        };
        self.once(self.problem.formulas.vocabulary.spell(&lemma.statement()), |lines| {
            let parents = lines.citing(lemma.parents, Vec::new())?;
            let Some(induction) = lines.leaf(Leaf::BitInduction(name)) else { return Ok(parents) };
            let mut premises = vec![induction];
            for case in lemma.cases() {
                premises.push(lines.infer(
                    lines.problem.formulas.vocabulary.spell(&case),
                    "compute",
                    parents.clone(),
                )?);
            }
            Ok(premises)
        })
    }

    /// The rules add numerals of one length, so the shorter gets leading zeros first.
    pub(super) fn sum(&mut self, a: &UBig, b: &UBig) -> Added {
        let sum = a + b;
        let vocabulary = &self.problem.formulas.vocabulary;
        let bits = a.bit_len().max(b.bit_len());
        let result = vocabulary.binary(&sum);
        let padded =
            format!("plus({}, {}) = {result}", vocabulary.padded(a, bits), vocabulary.padded(b, bits));
        let plain = format!("plus({}, {}) = {result}", vocabulary.binary(a), vocabulary.binary(b));
        let added = self.once(padded, |lines| lines.citing(ADDITION, Vec::new()))?;
        self.once(plain, |lines| lines.citing("b0_zero", vec![added]))
    }

    /// A line and a sum for each one among the bits of the smaller factor, and a line for each run of zeros.
    pub(super) fn product(&mut self, a: &UBig, b: &UBig) -> Added {
        let formula = format!("times({}, {}) = {}", self.binary(a), self.binary(b), self.binary(&(a * b)));
        if a < b {
            return self.once(formula, |lines| {
                let swapped = lines.product(b, a)?;
                lines.citing("mul_comm", vec![swapped])
            });
        }
        // From the highest bit, so that the limit on an output is met before memory runs out.
        let mut line = self.axiom_or_lemma(if b.is_zero() { "mul_zero" } else { "mul_one" })?;
        for dropped in (0..b.bit_len().saturating_sub(1)).rev() {
            let run_goes_on = dropped % LONGEST_RUN != 0 && !b.bit(dropped) && !b.bit(dropped - 1);
            if !run_goes_on {
                line = self.with_next_bits(a, &(b >> dropped), line)?;
            }
        }
        Ok(line)
    }

    /// `a * b`, given the line for `b` without its last one, or without some of its last zeros.
    fn with_next_bits(&mut self, a: &UBig, b: &UBig, shorter: String) -> Added {
        let product = a * b;
        let formula = format!("times({}, {}) = {}", self.binary(a), self.binary(b), self.binary(&product));
        self.once(formula, |lines| {
            if !b.bit(0) {
                return lines.citing("mul_0", vec![shorter]);
            }
            let sum = lines.sum(&(product - a), a)?;
            lines.citing("mul_1", vec![shorter, sum])
        })
    }

    /// That the successor of a binary numeral is the next one.
    pub(super) fn successor(&mut self, value: u32) -> Added {
        let formula = format!("s({}) = {}", self.binary(&value.into()), self.binary(&(value + 1).into()));
        self.once(formula, |lines| {
            let sum = lines.sum(&value.into(), &UBig::ONE)?;
            lines.citing("add_one", vec![sum])
        })
    }

    /// That the unary numeral of a positive value is the binary one.
    pub(super) fn conversion(&mut self, value: u32) -> Added {
        let formula = format!("{} = {}", unary(value, "zero"), self.binary(&value.into()));
        self.once(formula, |lines| {
            let half = value / 2;
            let mut parents = Vec::new();
            if half > 0 {
                let doubled = format!("{} = b0({})", unary(2 * half, "b0(zero)"), unary(half, "zero"));
                let doubled = lines.problem.formulas.vocabulary.spell(&doubled);
                parents.push(lines.conversion(half)?);
                parents.push(lines.once(doubled, |lines| lines.citing("b0_succ", Vec::new()))?);
            }
            lines.citing(if value % 2 == 1 { "b0_zero b1_definition" } else { "b0_zero" }, parents)
        })
    }
}
