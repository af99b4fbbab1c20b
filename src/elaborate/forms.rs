//! `have`, `obtain`, `use`, `fix` and `cases`, each as a few primitive steps above its premises.

use super::attempt::Attempt;
use super::premises::{disjuncts, fixed, of_cases, of_inversion, used, variables};
use crate::cyclic::Inference;
use crate::derive::{Builder, Proof};
use crate::diagnostic::Diagnostic;
use crate::front::StatedForm;
use crate::kernel::Rule;
use crate::logic::{Args, Formula, FormulaKind as F, Sequent, Term};
use crate::prover::Strength;
use crate::support::deep;

/// Turns a proof that assumes the conjuncts of a formula into one that assumes the formula.
fn from_conjuncts(builder: &mut Builder, formula: Formula, proof: Proof) -> Proof {
    let F::And(left, right) = builder.store.formula(formula) else { return proof };
    let proof = deep(|| from_conjuncts(builder, right, proof));
    let proof = deep(|| from_conjuncts(builder, left, proof));
    builder.apply(Rule::AndL(formula), &[proof])
}

/// Proves a formula from its instance at some witnesses.
fn from_instance(builder: &mut Builder, formula: Formula, witnesses: &[Term], instance: Proof) -> Proof {
    let Some((&first, rest)) = witnesses.split_first() else { return instance };
    if let Some(definition) = builder.store.definiens(formula) {
        let body = deep(|| from_instance(builder, definition, witnesses, instance));
        return builder.folded(formula, body);
    }
    if let F::And(_, body) = builder.store.formula(formula) {
        let [guard, instance] = builder.conjuncts(instance);
        let body = deep(|| from_instance(builder, body, witnesses, instance));
        return builder.pair(guard, body);
    }
    let body = builder.store.open(formula, first);
    let body = deep(|| from_instance(builder, body, rest, instance));
    builder.apply(Rule::ExR(formula, first), &[body])
}

impl Attempt<'_> {
    pub(super) fn form(&mut self, form: StatedForm) -> Result<Inference, Diagnostic> {
        let proof = match form {
            StatedForm::Case { subject, patterns, is_named } => {
                return self.data_case(subject, patterns, is_named);
            }
            StatedForm::Have(formula) => {
                let premises = [self.side_proof(), self.hole(1)];
                self.builder.apply(Rule::Cut(formula), &premises)
            }
            StatedForm::Obtain(existential, names) => self.obtain(existential, names),
            StatedForm::Use(witnesses) => self.use_witnesses(witnesses)?,
            StatedForm::Fix(names) => self.fix(names)?,
            StatedForm::Cases(disjunction) => self.cases(disjunction)?,
            StatedForm::Inversion(atom, names) => self.inversion(atom, names)?,
        };
        self.fragment(proof)
    }

    /// The first premise, without the hypotheses `x = x` that keep its traces going.
    fn side_proof(&mut self) -> Proof {
        let mut proof = self.hole(0);
        for &equation in self.premises[0].left().iter().filter(|&&formula| !self.conclusion.assumes(formula))
        {
            let trivial = self.builder.reflexivity(self.builder.store.atom_terms(equation)[0]);
            proof = self.builder.feed(trivial, proof);
        }
        proof
    }

    fn obtain(&mut self, existential: Formula, names: Args) -> Proof {
        let mut rules = Vec::new();
        let mut body = existential;
        for name in variables(&self.builder.store, names) {
            rules.push(Rule::ExL(body, name));
            let witness = self.builder.store.var(name);
            body = self.builder.store.open(body, witness);
        }
        let rest = self.hole(1);
        let opened = from_conjuncts(self.builder, body, rest);
        let user = rules.into_iter().rev().fold(opened, |proof, rule| self.builder.apply(rule, &[proof]));
        let side_proof = self.side_proof();
        self.builder.cut(existential, side_proof, user)
    }

    fn use_witnesses(&mut self, witnesses: Args) -> Result<Proof, Diagnostic> {
        let witnesses = self.builder.store.args(witnesses).to_vec();
        let found = used(&mut self.builder.store, self.conclusion, &witnesses);
        let (principal, instance) = found.map_err(|cause| self.wrong("use", cause))?;
        let assumed = self.builder.assume(instance);
        let entailment = from_instance(self.builder, principal, &witnesses, assumed);
        let rest = self.hole(0);
        Ok(self.builder.cut(instance, rest, entailment))
    }

    fn fix(&mut self, names: Args) -> Result<Proof, Diagnostic> {
        let names = variables(&self.builder.store, names);
        let found = fixed(&mut self.builder.store, self.conclusion, &names);
        let rules = found.map_err(|cause| self.wrong("fix", cause))?.rules;
        let mut proof = self.hole(0);
        for rule in rules.into_iter().rev() {
            proof = if let Rule::Fold(_) = rule {
                let folding = self.builder.apply(rule, &[]);
                self.builder.cut(self.builder.sequent(folding).left()[0], proof, folding)
            } else {
                self.builder.apply(rule, &[proof])
            };
        }
        Ok(proof)
    }

    fn inversion(&mut self, atom: Formula, names: Args) -> Result<Proof, Diagnostic> {
        let allowed = of_inversion(&mut self.builder.store, self.conclusion, atom, names);
        let allowed = allowed.map_err(|cause| self.wrong("cases", cause))?;
        self.expect_premises("cases", allowed.len())?;
        for (index, allowed) in allowed.iter().enumerate() {
            if !self.premises[index].weakens_to(allowed) {
                return Err(self.wrong_premise("cases", index, allowed));
            }
        }
        let (name, height) = self.builder.store.fresh_variable("h");
        let inversion = self.builder.inversion(atom, height, &variables(&self.builder.store, names));
        let branches: Vec<Proof> = (0..allowed.len()).map(|index| self.hole(index)).collect();
        let proof = self.builder.invert(&inversion, &branches, self.conclusion.right().first().copied());
        Ok(self.builder.at_some_height(atom, name, proof))
    }

    fn cases(&mut self, disjunction: Formula) -> Result<Proof, Diagnostic> {
        let parts = disjuncts(&self.builder.store, disjunction);
        self.expect_premises("cases", parts.len())?;
        for (index, &part) in parts.iter().enumerate() {
            if !self.premises[index].weakens_to(&self.conclusion.with_hypotheses([part])) {
                let allowed = &of_cases(&self.builder.store, self.conclusion, disjunction)[index];
                return Err(self.wrong_premise("cases", index, allowed));
            }
        }
        let branches: Vec<Proof> = (0..parts.len()).map(|index| self.hole(index)).collect();
        let (_, proof) = self.builder.assuming_disjunction(&parts, &branches);
        if self.conclusion.assumes(disjunction) {
            return Ok(proof);
        }
        let goal = Sequent::new(self.conclusion.left().iter().copied(), [disjunction]);
        let complete = self.search("cases", Strength::Arith, &goal, &[]);
        let hint = "`arith` must prove that there is no other case, unless the disjunction is a hypothesis";
        Ok(self.builder.cut(disjunction, complete.map_err(|error| error.note(hint))?, proof))
    }
}
