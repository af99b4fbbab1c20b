//! Natural deduction on proofs with one conclusion, derived from the sequent rules.

use super::{Builder, Proof};
use crate::kernel::Rule;
use crate::logic::{Formula, FormulaKind, Name, Term};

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
        self.apply([Rule::OrR1, Rule::OrR2][side](disjunction), &[proof])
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
        let (name, variable) = self.store.fresh_variable("v");
        (name, variable, self.store.open(quantified, variable))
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
        let (negation, assumed) = (self.store.not(goal), self.assume(goal));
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

    /// A generated predicate for a formula that is too large to repeat; else the formula itself.
    pub(crate) fn abbreviate(&mut self, formula: Formula) -> Formula {
        const WORTH_A_NAME: u32 = 12;
        let parameters = self.store.free(formula).to_vec();
        if self.store.measure(formula).size <= WORTH_A_NAME + 2 * parameters.len() as u32 {
            return formula;
        }
        let (name, args) = (self.store.fresh("Inv"), self.store.vars(&parameters));
        let symbol = self.store.name_formula(name, parameters, formula);
        self.store.atom(symbol, &args)
    }

    /// What [`Builder::abbreviate`] was given, at the arguments of this formula.
    pub(crate) fn unabbreviate(&mut self, formula: Formula) -> Formula {
        match self.store.formula(formula) {
            FormulaKind::Atom(symbol, _) if self.store.is_generated(symbol) => {
                self.store.unfold(formula).unwrap_or(formula)
            }
            _ => formula,
        }
    }

    /// A proof of the formula that the conclusion abbreviates, if it does.
    pub(crate) fn spelt_out(&mut self, proof: Proof) -> Proof {
        let goal = self.goal(proof);
        if self.unabbreviate(goal) == goal { proof } else { self.unfolded(proof) }
    }

    /// A proof of `formula`, which is the conclusion or abbreviates it.
    pub(crate) fn abbreviated(&mut self, formula: Formula, proof: Proof) -> Proof {
        if self.goal(proof) == formula { proof } else { self.folded(formula, proof) }
    }

    /// `from ⊢ to` for two formulas with the same connective or quantifier, given that for their parts.
    pub(crate) fn by_parts<E>(
        &mut self,
        from: Formula,
        to: Formula,
        entails: &mut dyn FnMut(&mut Builder, Formula, Formula) -> Result<Proof, E>,
    ) -> Result<Proof, E> {
        use FormulaKind as F;
        Ok(match (self.store.formula(from), self.store.formula(to)) {
            (F::And(a, b), F::And(c, d)) => {
                let (left, right) = (entails(self, a, c)?, entails(self, b, d)?);
                let both = self.pair(left, right);
                self.apply(Rule::AndL(from), &[both])
            }
            (F::Or(a, b), F::Or(c, d)) => {
                let (left, right) = (entails(self, a, c)?, entails(self, b, d)?);
                let branches = [self.inject(to, 0, left), self.inject(to, 1, right)];
                self.apply(Rule::OrL(from), &branches)
            }
            (F::Implies(a, b), F::Implies(c, d)) => {
                let premises = [entails(self, c, a)?, entails(self, b, d)?];
                let used = self.apply(Rule::ImpL(from), &premises);
                self.discharge(c, used)
            }
            (kind, _) => {
                let (name, variable, body) = self.open_fresh(from);
                let target = self.store.open(to, variable);
                let inner = entails(self, body, target)?;
                let rules = match kind {
                    F::Forall(_) => [Rule::AllL(from, variable), Rule::AllR(to, name)],
                    _ => [Rule::ExR(to, variable), Rule::ExL(from, name)],
                };
                rules.into_iter().fold(inner, |proof, rule| self.apply(rule, &[proof]))
            }
        })
    }

    /// The two sides of a proved equation or inequality.
    pub(crate) fn sides(&self, proof: Proof) -> (Term, Term) {
        let terms = self.store.atom_terms(self.goal(proof));
        (terms[0], terms[1])
    }

    pub(crate) fn reflexivity(&mut self, term: Term) -> Proof {
        self.apply(Rule::EqR(term), &[])
    }

    /// `φ(t)` from `s = t` and `φ(s)`, or backwards. The hole of the store marks the place in `motive`.
    pub(crate) fn rewrite(
        &mut self,
        equation: Proof,
        backwards: bool,
        motive: Formula,
        proof: Proof,
    ) -> Proof {
        let (left, right) = self.sides(equation);
        if left == right {
            return proof;
        }
        let rule = if backwards { Rule::EqLBack } else { Rule::EqL };
        let hole = self.store.hole().0;
        let used = self.apply(rule(self.goal(equation), motive, hole), &[proof]);
        self.feed(equation, used)
    }

    pub(crate) fn symmetry(&mut self, equation: Proof) -> Proof {
        let (left, hole) = (self.sides(equation).0, self.store.hole().1);
        let (motive, start) = (self.store.equal(hole, left), self.reflexivity(left));
        self.rewrite(equation, false, motive, start)
    }

    /// `r = t` from `r = s` and `s = t`; or, backwards, from `r = s` and `t = s`.
    pub(crate) fn transitivity(&mut self, first: Proof, second: Proof, backwards: bool) -> Proof {
        let ((left, middle), hole) = (self.sides(first), self.store.hole().1);
        if left == middle && !backwards {
            return second;
        }
        let motive = self.store.equal(left, hole);
        self.rewrite(second, backwards, motive, first)
    }
}
