//! Taking facts and denials apart, as far as that needs no split.

use std::rc::Rc;

use super::bounds::Origin;
use super::branch::{Branch, Claim, Clause, ClauseKind, Scope};
use super::evidence::{Denial, Evidence, Fact};
use super::solver::{Effort, IdealUse, Solver};
use super::sums::Constraint;
use super::universal::Universal;
use crate::derive::Lemma;
use crate::kernel::{Law, Rule};
use crate::limits::{self, Exhausted};
use crate::logic::{
    Arithmetic, Comparison, Formula, FormulaKind as F, IntegerOperator, Logic, Operation, Term,
};
use crate::prover::calculator::is_closed;
use crate::prover::ring::{Monomial, Polynomial};
use crate::support::deep;

impl Solver<'_> {
    pub(super) fn absorb(&mut self, branch: &mut Branch) -> Result<(), Exhausted> {
        while branch.closed_by.is_none()
            && let Some(claim) = branch.pending.pop_front()
        {
            let (Claim::Asserted(fact) | Claim::Forced(fact) | Claim::Denied(Denial { assumed: fact, .. })) =
                claim;
            let size = self.builder.store.summary(fact.formula).size;
            self.budget.spend(if size > limits::FORMULA_SIZE {
                usize::MAX
            } else {
                4 + size.min(4_096) as usize / 16
            })?;
            if branch.instances.is_empty() && !self.is_guessing {
                branch.stated.push(fact.formula);
            }
            match claim {
                Claim::Asserted(fact) => self.take_fact(branch, fact),
                Claim::Forced(fact) if matches!(self.builder.store.formula(fact.formula), F::Or(..)) => {
                    branch.clauses.push(Clause { kind: ClauseKind::Either(fact), is_forced: true });
                }
                Claim::Forced(fact) => self.take_fact(branch, fact),
                Claim::Denied(denial) => self.take_denial(branch, denial),
            }
        }
        Ok(())
    }

    fn take_fact(&mut self, branch: &mut Branch, fact: Fact) {
        let formula = fact.formula;
        if let Some(&denial) = branch.denials.get(&formula) {
            branch.closed_by = Some(self.defy(denial, fact.evidence));
            return;
        }
        if branch.facts.contains_key(&formula) {
            return;
        }
        branch.facts.insert(formula, fact.evidence);
        match self.builder.store.formula(formula) {
            F::False => branch.closed_by = Some(self.absurd(fact.evidence, branch.goal)),
            F::And(a, b) => {
                for (side, part) in [a, b].into_iter().enumerate() {
                    branch.assert(self.infer(part, &[fact.evidence], move |builder, proofs| {
                        builder.conjuncts(proofs[0])[side]
                    }));
                }
            }
            F::Or(..) => self.add_clause(branch, formula, ClauseKind::Either(fact)),
            F::Implies(a, b) => self.take_implication(branch, fact, a, b),
            F::Forall(_) => branch.universals.push(Rc::new(Universal::asserted(self.builder, fact))),
            F::Exists(_) => {
                self.open_existential(branch, fact);
            }
            F::Equal(..) => self.take_comparison(branch, fact, None),
            F::Atom(predicate, _) if self.builder.store.is_order(predicate) => {
                self.take_comparison(branch, fact, None)
            }
            F::Atom(..) => {
                self.meet_terms(branch, formula);
                if let Some(body) = self.definition(formula) {
                    branch.assert(
                        self.infer(body, &[fact.evidence], |builder, proofs| builder.unfolded(proofs[0])),
                    );
                }
            }
        }
    }

    fn take_implication(
        &mut self,
        branch: &mut Branch,
        fact: Fact,
        antecedent: Formula,
        consequent: Formula,
    ) {
        if let Some(argument) = branch.facts.get(&antecedent).copied().or_else(|| self.evident(antecedent)) {
            branch.assert(self.modus_ponens(fact, argument));
        } else if consequent == Formula::FALSE {
            let assumed = self.ledger.assume(antecedent);
            let contradiction = self.modus_ponens(fact, assumed.evidence);
            branch.deny(Denial { assumed, then: self.absurd(contradiction.evidence, branch.goal) });
        } else {
            self.add_clause(branch, fact.formula, ClauseKind::Implication(fact));
        }
    }

    /// Returns the witness.
    pub(super) fn open_existential(&mut self, branch: &mut Branch, fact: Fact) -> Term {
        let (name, witness, body) = self.builder.open_fresh(fact.formula);
        let body = self.ledger.assume(body);
        branch.scopes.push(Scope::Witness { existential: fact.evidence, name, body });
        branch.assert(body);
        witness
    }

    /// An equation may say which atom it defines.
    pub(super) fn take_comparison(&mut self, branch: &mut Branch, fact: Fact, defined: Option<Term>) {
        if let Some((left, right)) = self.builder.store.as_data_equation(fact.formula) {
            return self.take_data_equation(branch, fact, [left, right]);
        }
        let Some((comparison, gap)) = self.gap(fact.formula) else { return };
        let constraint = Constraint {
            polynomial: Rc::new(gap),
            is_equation: comparison == Comparison::Equal,
            evidence: fact.evidence,
        };
        self.constrain(branch, &constraint, Origin::Stated);
        if constraint.is_equation {
            branch.equations.push((constraint, defined));
            branch.is_rewritten = false;
        }
    }

    fn take_denial(&mut self, branch: &mut Branch, denial: Denial) {
        let formula = denial.assumed.formula;
        if let Some(proof) = branch.facts.get(&formula).copied().or_else(|| self.evident(formula)) {
            branch.closed_by = Some(self.defy(denial, proof));
            return;
        }
        if branch.denials.contains_key(&formula) {
            return;
        }
        branch.denials.insert(formula, denial);
        match self.builder.store.formula(formula) {
            F::False => {}
            F::Or(a, b) => {
                for (part, rule) in [(a, Rule::OrR1(formula)), (b, Rule::OrR2(formula))] {
                    branch.deny(self.deny_premise(denial, part, |solver, part| solver.by_rule(rule, part)));
                }
            }
            F::And(..) => self.add_clause(branch, formula, ClauseKind::NotBoth(denial)),
            F::Implies(a, b) => self.deny_implication(branch, denial, a, b),
            F::Exists(_) => branch.universals.push(Rc::new(Universal::denied(self.builder, denial))),
            F::Forall(_) if self.logic == Logic::Classical => self.deny_universal(branch, denial),
            F::Forall(_) => branch.side_goals.push(denial),
            F::Equal(..) => {
                self.meet_terms(branch, formula);
                branch.apart.push(denial);
            }
            F::Atom(predicate, _) if self.builder.store.is_order(predicate) => {
                self.assume_opposite(branch, denial, Claim::Asserted)
            }
            F::Atom(..) => {
                self.meet_terms(branch, formula);
                if let Some(body) = self.definition(formula) {
                    branch.deny(self.deny_premise(denial, body, |solver, body| solver.folded(formula, body)));
                }
            }
        }
    }

    /// Goes on under what excludes a denied comparison.
    pub(super) fn assume_opposite(&mut self, branch: &mut Branch, denial: Denial, claim: fn(Fact) -> Claim) {
        let (comparison, left, right) =
            self.builder.store.as_comparison(denial.assumed.formula).expect("it is a comparison");
        let decision = self.decision(comparison, left, right);
        let assumed = self.ledger.assume(self.halves(decision.formula).1);
        branch.scopes.push(Scope::Case {
            disjunction: decision.evidence,
            assumed,
            denial,
            denies_first: true,
        });
        branch.pending.push_back(claim(assumed));
    }

    fn deny_implication(&mut self, branch: &mut Branch, denial: Denial, a: Formula, b: Formula) {
        let assumed = self.ledger.assume(a);
        let implication = denial.assumed.formula;
        branch.deny(self.deny_premise(denial, b, |solver, consequent| {
            solver.by_rule(Rule::ImpR(implication), consequent)
        }));
        if branch.goal == Formula::FALSE {
            branch.scopes.push(Scope::Antecedent { assumed, denial });
        } else if let Some(disjunction) = self.either_way(a) {
            let negation = self.builder.store.not(a);
            let denial = self.deny_premise(denial, negation, |solver, evidence| {
                let contradiction =
                    solver.modus_ponens(Fact { formula: negation, evidence }, assumed.evidence);
                let anything = solver.absurd(contradiction.evidence, b);
                solver.discharge(assumed, anything)
            });
            branch.scopes.push(Scope::Case { disjunction, assumed, denial, denies_first: false });
        } else {
            return branch.side_goals.push(denial);
        }
        branch.assert(assumed);
    }

    /// `φ ∨ ¬φ`, if the logic has it.
    fn either_way(&mut self, formula: Formula) -> Option<Evidence> {
        if self.builder.is_decidable(formula) {
            return Some(self.ledger.derive(&[], move |builder, _, _| builder.decide(formula)));
        }
        let is_classical = self.logic == Logic::Classical;
        is_classical.then(|| self.ledger.derive(&[], move |builder, _, _| builder.excluded_middle(formula)))
    }

    fn deny_universal(&mut self, branch: &mut Branch, denial: Denial) {
        let (name, _, body) = self.builder.open_fresh(denial.assumed.formula);
        let negation = self.builder.store.not(body);
        let negation = self.ledger.assume(negation);
        branch.scopes.push(Scope::Exception { name, negation, denial });
        branch.assert(negation);
    }

    /// Discharges the assumption of a scope from evidence for the goal.
    pub(super) fn leave(&mut self, scope: Scope, goal: Formula, then: Evidence) -> Evidence {
        let (Scope::Witness { body: assumed, .. }
        | Scope::Case { assumed, .. }
        | Scope::Antecedent { assumed, .. }
        | Scope::Exception { negation: assumed, .. }) = scope;
        if !self.ledger.rests_on(then, assumed) {
            return then;
        }
        let inside = Denial { assumed, then };
        match scope {
            Scope::Witness { existential, name, .. } => self.unpack(existential, name, inside),
            Scope::Case { disjunction, denial, denies_first: true, .. } => {
                self.by_cases(disjunction, [denial, inside])
            }
            Scope::Case { disjunction, denial, denies_first: false, .. } => {
                self.by_cases(disjunction, [inside, denial])
            }
            Scope::Antecedent { denial, .. } => {
                let anything = self.absurd(then, self.halves(denial.assumed.formula).1);
                let implication = self.discharge(assumed, anything);
                self.defy(denial, implication)
            }
            Scope::Exception { name, denial, .. } => {
                let not_goal = self.builder.store.not(goal);
                let not_goal = self.ledger.assume(not_goal);
                let contradiction = self.modus_ponens(not_goal, then).evidence;
                let body = self.by_contradiction(self.halves(assumed.formula).0, assumed, contradiction);
                let universal = self.by_rule(Rule::AllR(denial.assumed.formula, name), body);
                let again = self.defy(denial, universal);
                let contradiction = self.modus_ponens(not_goal, again).evidence;
                self.by_contradiction(goal, not_goal, contradiction)
            }
        }
    }

    fn add_clause(&mut self, branch: &mut Branch, formula: Formula, kind: ClauseKind) {
        for part in self.builder.store.subformulas([formula]) {
            if self.builder.store.summary(part).loose == 0 {
                self.meet_terms(branch, part);
            }
        }
        branch.clauses.push(Clause { kind, is_forced: false });
    }

    /// Gives the terms of an atom values in the model.
    fn meet_terms(&mut self, branch: &mut Branch, atom: Formula) {
        branch.is_rewritten = false;
        let store = &self.builder.store;
        if store.predicate_of(atom).is_some_and(|own| store.by_cases(own).is_some())
            && self.definition(atom).is_none()
        {
            branch.atoms.insert(atom);
        }
        match self.gap(atom) {
            Some((_, gap)) => self.add_columns(branch, &gap),
            None => {
                for term in self.builder.store.atom_terms(atom) {
                    self.meet(branch, term);
                }
            }
        }
    }

    pub(super) fn polynomial(&mut self, term: Term) -> Option<Rc<Polynomial>> {
        let polynomial = self.ring.polynomial(&self.builder.store, term);
        self.within_limits(polynomial)
    }

    pub(super) fn meet(&mut self, branch: &mut Branch, term: Term) {
        if !self.builder.store.is_number(term) {
            self.meet_data(branch, term);
        } else if let Some(polynomial) = self.polynomial(term) {
            self.add_columns(branch, &polynomial);
        }
    }

    pub(super) fn add_columns(&mut self, branch: &mut Branch, polynomial: &Polynomial) {
        for monomial in polynomial.monomials() {
            for &atom in monomial.factors() {
                if branch.bounds.add_column(&self.builder.store, &Monomial::of([atom])) {
                    self.meet_atom(branch, atom);
                }
            }
            if monomial.degree() > 1 && branch.bounds.add_column(&self.builder.store, monomial) {
                branch.is_rewritten = false;
            }
        }
    }

    pub(super) fn meet_atom(&mut self, branch: &mut Branch, atom: Term) {
        if self.builder.store.as_variable(atom).is_some() {
            return;
        }
        branch.calls.insert(atom);
        let store = &self.builder.store;
        let is_value = store.function_of(atom).is_some_and(|function| store.makes_values(function));
        if self.effort == Effort::Full && !is_value && is_closed(self.builder, atom) {
            branch.uncomputed.push(atom);
        } else {
            deep(|| self.open(branch, atom));
        }
    }

    /// Looks into a call or an operation.
    pub(super) fn open(&mut self, branch: &mut Branch, atom: Term) {
        for operand in self.builder.store.operands(atom) {
            self.meet(branch, operand);
        }
        branch.opened.push(atom);
        branch.is_rewritten = false;
        if self.effort == Effort::Full {
            // An ideal has the equation of a difference only once that is split.
            let is_forced = self.ideal_use != IdealUse::None
                && self.builder.store.operation_of(atom) == Some(Operation::Subtract);
            for law in self.laws_of(atom) {
                branch.pending.push_back(if is_forced { Claim::Forced(law) } else { Claim::Asserted(law) });
            }
        }
    }

    /// What fixes the value of an operator that is no polynomial.
    fn laws_of(&mut self, atom: Term) -> Vec<Fact> {
        let store = &self.builder.store;
        if let Some(integer) = store.operand_under(IntegerOperator::ToNatural, atom) {
            return vec![self.lemma(Lemma::IntNatCases, &[integer])];
        }
        if let Some(integer) = store.operand_under(IntegerOperator::Absolute, atom) {
            return vec![self.lemma(Lemma::IntAbsCases, &[integer])];
        }
        let Some((Arithmetic::Operation(operation), a, b)) = store.as_arithmetic(atom) else {
            return Vec::new();
        };
        match operation {
            Operation::Subtract => vec![self.lemma(Lemma::SubCases, &[a, b])],
            Operation::Divide | Operation::Remainder if store.is_integer(a) => {
                let is_positive = store.as_integer_numeral(b).is_some_and(|divisor| !divisor.is_zero());
                let range = if is_positive {
                    self.lemma(Lemma::IntModBelow, &[b, a])
                } else {
                    self.lemma(Lemma::ModCases, &[a, b])
                };
                vec![self.lemma(Lemma::Division, &[a, b]), range]
            }
            Operation::Divide | Operation::Remainder => {
                let division = self.axiom(Rule::Law(Law::Division, a, b));
                let range = match self.builder.store.predecessor(b) {
                    Some(below) => self.axiom(Rule::Law(Law::RemainderBelow, a, below)),
                    None => self.lemma(Lemma::ModCases, &[a, b]),
                };
                vec![division, range]
            }
            Operation::Power => Vec::new(),
        }
    }
}
