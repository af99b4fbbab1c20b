//! Excluded middle for the formulas where HA has it.

use super::builder::{Builder, Proof};
use super::lemma::Lemma;
use crate::kernel::Rule;
use crate::logic::{Comparison, Formula, FormulaKind as F};
use crate::support::{Map, deep};

impl Builder {
    /// Whether a formula is made of comparisons and divisibilities by connectives alone.
    pub(crate) fn is_decidable(&self, formula: Formula) -> bool {
        let store = &self.store;
        store.subformulas([formula]).into_iter().all(|part| match store.formula(part) {
            F::False | F::Equal(..) | F::And(..) | F::Or(..) | F::Implies(..) => true,
            F::Atom(predicate, _) => predicate.is_order(),
            F::Exists(_) => store.as_divisibility(part).is_some(),
            F::Forall(_) => false,
        })
    }

    /// `φ ∨ ¬φ`. Classical.
    pub(crate) fn excluded_middle(&mut self, formula: Formula) -> Proof {
        let negation = self.store.not(formula);
        let either = self.store.or(formula, negation);
        let assumed = self.assume(formula);
        let holds = self.inject(either, 0, assumed);
        let both = self.apply(Rule::ImpR(negation), &[assumed]);
        let fails = self.inject(either, 1, both);
        self.cut(formula, fails, holds)
    }

    /// `φ ∨ ¬φ`, for a formula that [`Builder::is_decidable`].
    pub(crate) fn decide(&mut self, formula: Formula) -> Proof {
        self.decide_once(formula, &mut Map::default())
    }

    fn decide_once(&mut self, formula: Formula, decided: &mut Map<Formula, Proof>) -> Proof {
        if let Some(&known) = decided.get(&formula) {
            return known;
        }
        let proof = match self.store.formula(formula) {
            F::And(a, b) | F::Or(a, b) | F::Implies(a, b) => {
                let parts = deep(|| [self.decide_once(a, decided), self.decide_once(b, decided)]);
                self.decide_compound(formula, parts)
            }
            F::False => {
                let assumed = self.assume(formula);
                self.decided_against(formula, assumed)
            }
            F::Equal(..) | F::Atom(..) | F::Exists(_) | F::Forall(_) => self.decide_atom(formula),
        };
        decided.insert(formula, proof);
        proof
    }

    fn decide_atom(&mut self, atom: Formula) -> Proof {
        if let Some((divisor, multiple)) = self.store.as_divisibility(atom) {
            return self.lemma(Lemma::DividesOrNot, &[], &[divisor, multiple]);
        }
        let (comparison, left, right) = self.store.as_comparison(atom).expect("the formula is decidable");
        let lemma = match comparison {
            Comparison::Less | Comparison::Greater => Lemma::LtOrNot,
            Comparison::AtMost | Comparison::AtLeast => Lemma::LeOrNot,
            Comparison::Equal | Comparison::Unequal => Lemma::EqOrNot,
        };
        self.lemma(lemma, &[], &[left, right])
    }

    fn decided_for(&mut self, proof: Proof) -> Proof {
        let formula = self.goal(proof);
        let negation = self.store.not(formula);
        let either = self.store.or(formula, negation);
        self.inject(either, 0, proof)
    }

    /// From a proof of `false` that assumes the formula.
    fn decided_against(&mut self, formula: Formula, contradiction: Proof) -> Proof {
        let refutation = self.discharge(formula, contradiction);
        let either = self.store.or(formula, self.goal(refutation));
        self.inject(either, 1, refutation)
    }

    /// The contradiction between a formula and its negation, both assumed.
    fn clash(&mut self, formula: Formula) -> Proof {
        let negation = self.store.not(formula);
        let negated = self.assume(negation);
        let assumed = self.assume(formula);
        self.modus_ponens(negated, assumed)
    }

    /// One value of the first part settles the formula. With the other, the second part does.
    fn decide_compound(&mut self, formula: Formula, [first, second]: [Proof; 2]) -> Proof {
        let parts = self.store.parts(formula);
        let a = parts[0];
        let b = parts[1];
        let [has_a, has_b] = [a, b].map(|part| self.assume(part));
        let [against_a, against_b] = [a, b].map(|part| self.clash(part));
        let kind = self.store.formula(formula);
        let (by_second, refutation) = if let F::And(..) = kind {
            (self.pair(has_a, has_b), self.apply(Rule::AndL(formula), &[against_b]))
        } else if let F::Or(..) = kind {
            (self.inject(formula, 1, has_b), self.apply(Rule::OrL(formula), &[against_a, against_b]))
        } else {
            (self.apply(Rule::ImpR(formula), &[has_b]), self.apply(Rule::ImpL(formula), &[has_a, against_b]))
        };
        let branches = [self.decided_for(by_second), self.decided_against(formula, refutation)];
        let unsettled = self.by_cases(second, branches);
        let branches = if let F::And(..) = kind {
            let refutation = self.apply(Rule::AndL(formula), &[against_a]);
            [unsettled, self.decided_against(formula, refutation)]
        } else if let F::Or(..) = kind {
            let by_first = self.inject(formula, 0, has_a);
            [self.decided_for(by_first), unsettled]
        } else {
            let anything = self.absurd(against_a, Some(b));
            let vacuous = self.discharge(a, anything);
            [unsettled, self.decided_for(vacuous)]
        };
        self.by_cases(first, branches)
    }
}
