//! Natural deduction on proofs with one conclusion, derived from the sequent rules.

use super::builder::{Builder, Proof};
use crate::kernel::Rule;
use crate::logic::{Formula, FormulaKind, Name, Term};
use std::mem::discriminant;

impl Builder {
    pub(crate) fn assume(&mut self, formula: Formula) -> Proof {
        self.apply(Rule::Ax(formula), &[])
    }

    /// Discharges a hypothesis into an implication.
    pub(crate) fn discharge(&mut self, hypothesis: Formula, proof: Proof) -> Proof {
        let implication = self.store.implies(hypothesis, self.goal(proof));
        self.apply(Rule::ImpR(implication), &[proof])
    }

    /// Proves an implication by a function from a proof of its antecedent.
    pub(crate) fn supposing(
        &mut self,
        hypothesis: Formula,
        body: impl FnOnce(&mut Builder, Proof) -> Proof,
    ) -> Proof {
        let assumed = self.assume(hypothesis);
        let proof = body(self, assumed);
        self.discharge(hypothesis, proof)
    }

    pub(crate) fn modus_ponens(&mut self, implication: Proof, argument: Proof) -> Proof {
        let formula = self.goal(implication);
        let result = self.assume(self.store.parts(formula)[1]);
        let used = self.apply(Rule::ImpL(formula), &[argument, result]);
        self.feed(implication, used)
    }

    pub(crate) fn pair(&mut self, left: Proof, right: Proof) -> Proof {
        let conjunction = self.store.and(self.goal(left), self.goal(right));
        self.apply(Rule::AndR(conjunction), &[left, right])
    }

    pub(crate) fn conjuncts(&mut self, conjunction: Proof) -> [Proof; 2] {
        let formula = self.goal(conjunction);
        [0, 1].map(|side| {
            let part = self.assume(self.store.parts(formula)[side]);
            let used = self.apply(Rule::AndL(formula), &[part]);
            self.feed(conjunction, used)
        })
    }

    /// Proves a disjunction from its side `0` or `1`.
    pub(crate) fn inject(&mut self, disjunction: Formula, side: usize, proof: Proof) -> Proof {
        let rule = if side == 0 { Rule::OrR1(disjunction) } else { Rule::OrR2(disjunction) };
        self.apply(rule, &[proof])
    }

    /// Joins two proofs that each assume one side of a disjunction.
    pub(crate) fn by_cases(&mut self, disjunction: Proof, branches: [Proof; 2]) -> Proof {
        let used = self.apply(Rule::OrL(self.goal(disjunction)), &branches);
        self.feed(disjunction, used)
    }

    pub(crate) fn generalise(&mut self, variable: Name, proof: Proof) -> Proof {
        let universal = self.store.forall(variable, self.goal(proof));
        self.apply(Rule::AllR(universal, variable), &[proof])
    }

    pub(crate) fn generalise_each(&mut self, variables: &[Name], proof: Proof) -> Proof {
        variables.iter().rev().fold(proof, |proof, &variable| self.generalise(variable, proof))
    }

    pub(crate) fn specialise(&mut self, universal: Proof, term: Term) -> Proof {
        let formula = self.goal(universal);
        let instance = self.store.open(formula, term);
        let instance = self.assume(instance);
        let used = self.apply(Rule::AllL(formula, term), &[instance]);
        self.feed(universal, used)
    }

    pub(crate) fn specialise_each(&mut self, universal: Proof, terms: &[Term]) -> Proof {
        terms.iter().fold(universal, |proof, &term| self.specialise(proof, term))
    }

    /// Closes a proof that assumes the body of an existential formula at `witness`.
    pub(crate) fn unpack(&mut self, existential: Proof, witness: Name, user: Proof) -> Proof {
        let used = self.apply(Rule::ExL(self.goal(existential), witness), &[user]);
        self.feed(existential, used)
    }

    /// A fresh variable, as a name and a term, and the body of a quantified formula at it.
    pub(crate) fn open_fresh(&mut self, quantified: Formula) -> (Name, Term, Formula) {
        let (name, variable) = self.store.fresh_variable_of("v", self.store.bound_sort(quantified));
        self.opened.insert(name, quantified);
        (name, variable, self.store.open(quantified, variable))
    }

    /// Opens every leading quantifier of one kind with a fresh variable.
    pub(crate) fn open_block(&mut self, quantified: Formula) -> (Vec<Name>, Formula) {
        let mut variables = Vec::new();
        let mut formula = quantified;
        while discriminant(&self.store.formula(quantified)) == discriminant(&self.store.formula(formula)) {
            let (name, _, body) = self.open_fresh(formula);
            variables.push(name);
            formula = body;
        }
        (variables, formula)
    }

    /// Anything, or no conclusion at all, from a proof of `false`.
    pub(crate) fn absurd(&mut self, contradiction: Proof, goal: Option<Formula>) -> Proof {
        if goal == Some(Formula::FALSE) {
            return contradiction;
        }
        let used = self.apply(Rule::FalseL(goal), &[]);
        self.cut(Formula::FALSE, contradiction, used)
    }

    /// `Γ ⊢ φ` from `Γ, ¬φ ⊢ ⊥`. Classical.
    pub(crate) fn by_contradiction(&mut self, goal: Formula, refutation: Proof) -> Proof {
        if goal == Formula::FALSE {
            let truth = self.supposing(goal, |_, assumed| assumed);
            return self.feed(truth, refutation);
        }
        let negation = self.store.not(goal);
        let assumed = self.assume(goal);
        let either = self.apply(Rule::ImpR(negation), &[assumed]);
        let refuted = self.cut(negation, either, refutation);
        self.absurd(refuted, Some(goal))
    }

    /// The definition of a defined atom.
    pub(crate) fn unfolded(&mut self, atom: Proof) -> Proof {
        let used = self.apply(Rule::Unfold(self.goal(atom)), &[]);
        self.feed(atom, used)
    }

    pub(crate) fn folded(&mut self, atom: Formula, definition: Proof) -> Proof {
        let used = self.apply(Rule::Fold(atom), &[]);
        self.feed(definition, used)
    }

    /// `from ⊢ to` for two formulas of the same form, given that for their parts. Without parts they must be equal.
    pub(crate) fn by_parts<E>(
        &mut self,
        from: Formula,
        to: Formula,
        entails: &mut dyn FnMut(&mut Builder, Formula, Formula) -> Result<Proof, E>,
    ) -> Result<Proof, E> {
        use FormulaKind as F;
        let targets = self.store.parts(to);
        Ok(match self.store.formula(from) {
            F::False | F::Equal(..) | F::Atom(..) => self.assume(from),
            F::And(a, b) => {
                let left = entails(self, a, targets[0])?;
                let right = entails(self, b, targets[1])?;
                let both = self.pair(left, right);
                self.apply(Rule::AndL(from), &[both])
            }
            F::Or(a, b) => {
                let left = entails(self, a, targets[0])?;
                let right = entails(self, b, targets[1])?;
                let branches = [self.inject(to, 0, left), self.inject(to, 1, right)];
                self.apply(Rule::OrL(from), &branches)
            }
            F::Implies(a, b) => {
                let premises = [entails(self, targets[0], a)?, entails(self, b, targets[1])?];
                let used = self.apply(Rule::ImpL(from), &premises);
                self.discharge(targets[0], used)
            }
            kind @ (F::Forall(_) | F::Exists(_)) => {
                let (name, variable, body) = self.open_fresh(from);
                let target = self.store.open(to, variable);
                let inner = entails(self, body, target)?;
                let rules = if matches!(kind, F::Forall(_)) {
                    [Rule::AllL(from, variable), Rule::AllR(to, name)]
                } else {
                    [Rule::ExR(to, variable), Rule::ExL(from, name)]
                };
                rules.into_iter().fold(inner, |proof, rule| self.apply(rule, &[proof]))
            }
        })
    }
}
