//! Natural deduction on evidence.

use super::evidence::{Denial, Evidence, Fact};
use super::solver::Solver;
use crate::derive::{Builder, Lemma, Proof};
use crate::kernel::Rule;
use crate::logic::{Comparison, Formula, Name, Term};

impl Solver<'_> {
    pub(super) fn halves(&self, formula: Formula) -> (Formula, Formula) {
        let parts = self.builder.store.parts(formula);
        (parts[0], parts[1])
    }

    /// A fact whose proof comes from those of some others.
    pub(super) fn infer(
        &mut self,
        formula: Formula,
        premises: &[Evidence],
        recipe: impl FnOnce(&mut Builder, &[Proof]) -> Proof + 'static,
    ) -> Fact {
        Fact { formula, evidence: self.ledger.derive(premises, |builder, _, proofs| recipe(builder, proofs)) }
    }

    pub(super) fn axiom(&mut self, rule: Rule) -> Fact {
        let shape = rule.shape(&mut self.builder.store, &self.builder.facts).expect("the axiom exists");
        self.infer(shape.conclusion.right[0], &[], move |builder, _| builder.apply(rule, &[]))
    }

    /// A built-in lemma as one implication, at terms for its variables in the order in which they first stand.
    pub(super) fn lemma(&mut self, lemma: Lemma, terms: &[Term]) -> Fact {
        let lemma = self.builder.lemma_for(lemma, terms.first().copied());
        let formula = self.builder.lemma_formula(lemma, terms);
        let terms = terms.to_vec();
        self.infer(formula, &[], move |builder, _| {
            let fact = builder.stated_lemma(lemma.name());
            builder.fact_at(fact, &terms)
        })
    }

    /// That a comparison holds, or else one of those that exclude it.
    pub(super) fn decision(&mut self, comparison: Comparison, left: Term, right: Term) -> Fact {
        let store = &mut self.builder.store;
        let holds = store.comparison(comparison, left, right);
        let fails = if comparison == Comparison::Equal {
            let below = store.less(left, right);
            let above = store.less(right, left);
            store.or(below, above)
        } else if comparison == Comparison::Less {
            store.at_most(right, left)
        } else {
            store.less(right, left)
        };
        let either = store.or(holds, fails);
        self.infer(either, &[], move |builder, _| builder.decision(comparison, left, right))
    }

    pub(super) fn modus_ponens(&mut self, implication: Fact, argument: Evidence) -> Fact {
        let consequent = self.halves(implication.formula).1;
        self.infer(consequent, &[implication.evidence, argument], |builder, proofs| {
            builder.modus_ponens(proofs[0], proofs[1])
        })
    }

    pub(super) fn pair(&mut self, left: Evidence, right: Evidence) -> Evidence {
        self.ledger.derive(&[left, right], |builder, _, proofs| builder.pair(proofs[0], proofs[1]))
    }

    /// A rule with one premise.
    pub(super) fn by_rule(&mut self, rule: Rule, premise: Evidence) -> Evidence {
        self.ledger.derive(&[premise], move |builder, _, proofs| builder.apply(rule, proofs))
    }

    pub(super) fn folded(&mut self, atom: Formula, definition: Evidence) -> Evidence {
        self.ledger.derive(&[definition], move |builder, _, proofs| builder.folded(atom, proofs[0]))
    }

    pub(super) fn discharge(&mut self, assumed: Fact, consequent: Evidence) -> Evidence {
        self.ledger.discharging(&[consequent], &[assumed], move |builder, _, proofs| {
            builder.discharge(assumed.formula, proofs[0])
        })
    }

    pub(super) fn absurd(&mut self, contradiction: Evidence, goal: Formula) -> Evidence {
        self.ledger.derive(&[contradiction], move |builder, _, proofs| builder.absurd(proofs[0], Some(goal)))
    }

    /// Classical. The contradiction may rest on the negation of the goal.
    pub(super) fn by_contradiction(
        &mut self,
        goal: Formula,
        negation: Fact,
        contradiction: Evidence,
    ) -> Evidence {
        self.ledger.discharging(&[contradiction], &[negation], move |builder, _, proofs| {
            builder.by_contradiction(goal, proofs[0])
        })
    }

    /// The goal, from what a denial denies.
    pub(super) fn defy(&mut self, denial: Denial, proof: Evidence) -> Evidence {
        let recipe = move |builder: &mut Builder, _: &mut _, proofs: &[Proof]| {
            builder.cut(denial.assumed.formula, proofs[0], proofs[1])
        };
        self.ledger.discharging(&[proof, denial.then], &[denial.assumed], recipe)
    }

    /// Denies a formula from which the denied one follows.
    pub(super) fn deny_premise(
        &mut self,
        denial: Denial,
        formula: Formula,
        derive: impl FnOnce(&mut Self, Evidence) -> Evidence,
    ) -> Denial {
        let assumed = self.ledger.assume(formula);
        let denied = derive(self, assumed.evidence);
        Denial { assumed, then: self.defy(denial, denied) }
    }

    /// The goal, from a disjunction whose sides are both denied.
    pub(super) fn by_cases(&mut self, disjunction: Evidence, [left, right]: [Denial; 2]) -> Evidence {
        self.ledger.discharging(
            &[disjunction, left.then, right.then],
            &[left.assumed, right.assumed],
            |builder, _, proofs| builder.by_cases(proofs[0], [proofs[1], proofs[2]]),
        )
    }

    pub(super) fn unpack(&mut self, existential: Evidence, witness: Name, body: Denial) -> Evidence {
        self.ledger.discharging(&[existential, body.then], &[body.assumed], move |builder, _, proofs| {
            builder.unpack(proofs[0], witness, proofs[1])
        })
    }
}
