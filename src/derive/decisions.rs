//! Excluded middle for the formulas where HA has it, and the truth table of the connectives.

use super::builder::{Builder, Proof};
use super::library::Lemma;
use crate::kernel::Rule;
use crate::logic::{Comparison, Formula, FormulaKind as F};
use crate::support::{Map, deep};

/// A proof of a formula, or of its negation.
#[derive(Clone, Copy)]
pub(crate) enum Verdict {
    Holds(Proof),
    Fails(Proof),
}

impl Builder {
    /// Whether a formula is made of comparisons and divisibilities by connectives alone.
    pub(crate) fn is_decidable(&self, formula: Formula) -> bool {
        let store = &self.store;
        store.subformulas([formula]).into_iter().all(|part| match store.formula(part) {
            F::Equal(left, _) => store.has_equality_test(store.sort_of(left)),
            F::False | F::And(..) | F::Or(..) | F::Implies(..) => true,
            F::Atom(predicate, _) => store.is_order(predicate),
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
                let negation = self.supposing(formula, |_, assumed| assumed);
                self.decided(formula, Verdict::Fails(negation))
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
        if let Some((left, right)) = self.store.as_data_equation(atom) {
            return self.apply(Rule::Decide(left, right), &[]);
        }
        let (comparison, left, right) = self.store.as_comparison(atom).expect("the formula is decidable");
        let lemma = match comparison {
            Comparison::Less | Comparison::Greater => Lemma::LtOrNot,
            Comparison::AtMost | Comparison::AtLeast => Lemma::LeOrNot,
            Comparison::Equal | Comparison::Unequal => Lemma::EqOrNot,
        };
        self.lemma(lemma, &[], &[left, right])
    }

    fn decided(&mut self, formula: Formula, verdict: Verdict) -> Proof {
        let negation = self.store.not(formula);
        let either = self.store.or(formula, negation);
        match verdict {
            Verdict::Holds(proof) => self.inject(either, 0, proof),
            Verdict::Fails(proof) => self.inject(either, 1, proof),
        }
    }

    /// Joins what `branch` proves under each side of `φ ∨ ¬φ`.
    fn either_way(
        &mut self,
        decision: Proof,
        mut branch: impl FnMut(&mut Builder, Verdict) -> Proof,
    ) -> Proof {
        let sides = self.store.parts(self.goal(decision));
        let verdicts = [Verdict::Holds(self.assume(sides[0])), Verdict::Fails(self.assume(sides[1]))];
        let branches = verdicts.map(|verdict| branch(self, verdict));
        self.by_cases(decision, branches)
    }

    fn decide_compound(&mut self, formula: Formula, [first, second]: [Proof; 2]) -> Proof {
        self.either_way(first, |builder, first| match builder.by_truth_table(formula, first, None) {
            Some(verdict) => builder.decided(formula, verdict),
            None => builder.either_way(second, |builder, second| {
                let verdict = builder.by_truth_table(formula, first, Some(second));
                builder.decided(formula, verdict.expect("both parts settle a formula"))
            }),
        })
    }

    /// `false`, from a negation and the assumption of what it denies.
    fn against(&mut self, negation: Proof) -> Proof {
        let assumed = self.assume(self.store.parts(self.goal(negation))[0]);
        self.modus_ponens(negation, assumed)
    }

    /// The verdict on a connective, if those on its parts so far settle it.
    pub(crate) fn by_truth_table(
        &mut self,
        formula: Formula,
        first: Verdict,
        second: Option<Verdict>,
    ) -> Option<Verdict> {
        use Verdict::{Fails, Holds};
        let (rule, premises) = match (self.store.formula(formula), first, second) {
            (F::And(..), Holds(a), Some(Holds(b))) => return Some(Holds(self.pair(a, b))),
            (F::Or(..), Holds(a), _) => return Some(Holds(self.inject(formula, 0, a))),
            (F::Or(..), _, Some(Holds(b))) => return Some(Holds(self.inject(formula, 1, b))),
            (F::Implies(a, _), _, Some(Holds(b))) => return Some(Holds(self.discharge(a, b))),
            (F::Implies(a, b), Fails(negation), _) => {
                let contradiction = self.against(negation);
                let anything = self.absurd(contradiction, Some(b));
                return Some(Holds(self.discharge(a, anything)));
            }
            (F::And(..), Fails(part), _) | (F::And(..), _, Some(Fails(part))) => {
                (Rule::AndL(formula), vec![self.against(part)])
            }
            (F::Or(..), Fails(a), Some(Fails(b))) => {
                (Rule::OrL(formula), vec![self.against(a), self.against(b)])
            }
            (F::Implies(..), Holds(a), Some(Fails(b))) => (Rule::ImpL(formula), vec![a, self.against(b)]),
            (_, _, _) => return None,
        };
        let contradiction = self.apply(rule, &premises);
        Some(Fails(self.discharge(formula, contradiction)))
    }
}
