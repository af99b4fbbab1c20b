//! The rules on hypotheses that need no choice.

use std::collections::hash_map::Entry;
use std::rc::Rc;

use super::branch::{Branch, Universal, open_block};
use super::instances::{Wanted, instances};
use super::state::{Outcome, Search};
use super::theory::Theory;
use crate::derive::{Builder, Proof};
use crate::kernel::Rule;
use crate::limits::{self, Exhausted};
use crate::logic::{Formula, FormulaKind as F, Name, Term};

/// How many pending facts are searched for the antecedent of an implication, before it is taken apart.
const NEARBY: usize = 16;

/// The existential facts that were opened, each with its witness.
pub(super) type Opened = Vec<(Proof, Name)>;

impl Search<'_> {
    pub(super) fn copy(&mut self, branch: &Branch) -> Result<Branch, Exhausted> {
        self.budget.spend(1 + (branch.theory.graph.nodes.len() + branch.facts.len() / 4) / 8)?;
        Ok(branch.clone())
    }

    /// Takes in the pending facts and all that follows without a choice. Returns a proof of `false`, if it meets one.
    pub(super) fn absorb(&mut self, branch: &mut Branch, opened: &mut Opened) -> Outcome {
        loop {
            // Parts of these come by `pending` too, but are mentioned already.
            for &fact in &branch.pending {
                self.mention(&mut branch.theory, self.builder.goal(fact))?;
            }
            while let Some(fact) = branch.pending.pop() {
                self.budget.spend(8)?;
                let formula = self.builder.goal(fact);
                if formula == Formula::FALSE {
                    return Ok(Some(fact));
                }
                if let Entry::Vacant(entry) = branch.facts.entry(formula) {
                    entry.insert(fact);
                    self.decompose(branch, fact, opened)?;
                }
            }
            self.compute(&mut branch.theory)?;
            if let Some(contradiction) = branch.theory.graph.contradiction(self.builder, self.ring) {
                return Ok(Some(contradiction));
            }
            self.fire(branch)?;
            if branch.pending.is_empty() {
                return Ok(None);
            }
        }
    }

    pub(super) fn mention(&mut self, theory: &mut Theory, formula: Formula) -> Result<(), Exhausted> {
        let size = self.builder.store.summary(formula).size;
        let cost = if size > limits::FORMULA_SIZE { usize::MAX } else { size as usize / 64 };
        self.budget.spend(cost)?;
        theory.mention(&mut self.builder.store, formula);
        self.note_closed_comparisons(formula);
        Ok(())
    }

    /// Whether the search looks into the definition of this atom.
    pub(super) fn unfolding(&mut self, atom: Formula) -> Option<Formula> {
        let is_order = self.builder.store.as_comparison(atom).is_some();
        let stays = is_order && self.is_arith && !self.guesses || self.is_frozen_atom(atom);
        if stays { None } else { self.builder.store.definiens(atom) }
    }

    fn decompose(&mut self, branch: &mut Branch, fact: Proof, opened: &mut Opened) -> Result<(), Exhausted> {
        let formula = self.builder.goal(fact);
        match self.builder.store.formula(formula) {
            F::And(..) => branch.pending.extend(self.builder.conjuncts(fact)),
            F::Or(..) => branch.disjunctions.push(fact),
            F::Implies(antecedent, _) => self.decompose_implication(branch, fact, antecedent)?,
            F::Forall(_) => {
                let scheme = open_block(self.builder, formula);
                branch.universals.push(Rc::new(Universal::proved(scheme, fact)));
            }
            F::Exists(_) => {
                let (witness, _, body) = self.builder.open_fresh(formula);
                opened.push((fact, witness));
                self.mention(&mut branch.theory, body)?;
                branch.pending.push(self.builder.assume(body));
            }
            F::False | F::Equal(..) | F::Atom(..) => {
                branch.theory.assert(self.builder, fact);
                if let Some(body) = self.unfolding(formula) {
                    self.mention(&mut branch.theory, body)?;
                    branch.pending.push(self.builder.unfolded(fact));
                }
            }
        }
        Ok(())
    }

    /// Dyckhoff's rules: an implication is rewritten by the form of its antecedent.
    fn decompose_implication(
        &mut self,
        branch: &mut Branch,
        fact: Proof,
        antecedent: Formula,
    ) -> Result<(), Exhausted> {
        let mut at_hand =
            branch.facts.get(&antecedent).into_iter().chain(branch.pending.iter().rev().take(NEARBY));
        if let Some(&argument) = at_hand.find(|&&known| self.builder.goal(known) == antecedent) {
            branch.pending.push(self.builder.modus_ponens(fact, argument));
            return Ok(());
        }
        let from =
            |builder: &mut Builder, hypothesis: Formula, prove: &dyn Fn(&mut Builder, Proof) -> Proof| {
                builder.supposing(hypothesis, |builder, assumed| {
                    let argument = prove(builder, assumed);
                    builder.modus_ponens(fact, argument)
                })
            };
        match self.builder.store.formula(antecedent) {
            F::False => {}
            F::And(a, b) => branch.pending.push(self.builder.supposing(a, |builder, first| {
                from(builder, b, &|builder, second| builder.pair(first, second))
            })),
            F::Or(a, b) => {
                for (side, part) in [a, b].into_iter().enumerate() {
                    let injected = |builder: &mut Builder, assumed| builder.inject(antecedent, side, assumed);
                    branch.pending.push(from(self.builder, part, &injected));
                }
            }
            F::Exists(_) => {
                let (name, variable, body) = self.builder.open_fresh(antecedent);
                let instance = from(self.builder, body, &|builder, assumed| {
                    builder.apply(Rule::ExR(antecedent, variable), &[assumed])
                });
                branch.pending.push(self.builder.generalise(name, instance));
            }
            F::Implies(..) | F::Forall(_) => branch.nested.push(fact),
            F::Equal(..) | F::Atom(..) => {
                branch.waiting.push(fact);
                if let Some(body) = self.unfolding(antecedent) {
                    self.mention(&mut branch.theory, body)?;
                    branch.pending.push(from(self.builder, body, &|builder, assumed| {
                        builder.folded(antecedent, assumed)
                    }));
                }
            }
        }
        Ok(())
    }

    /// Applies each implication whose antecedent holds, and drops each whose consequent does.
    fn fire(&mut self, branch: &mut Branch) -> Result<(), Exhausted> {
        for list in [&mut branch.waiting, &mut branch.nested] {
            self.budget.spend(list.len() / 8)?;
            for implication in std::mem::take(list) {
                let (antecedent, consequent) = self.halves(implication);
                if branch.facts.contains_key(&consequent) {
                    continue;
                }
                let argument = match branch.facts.get(&antecedent) {
                    Some(&known) => Some(known),
                    None => self.by_theory(&mut branch.theory, antecedent)?,
                };
                match argument {
                    Some(argument) => branch.pending.push(self.builder.modus_ponens(implication, argument)),
                    None => list.push(implication),
                }
            }
        }
        Ok(())
    }

    /// Adds new instances of the universal facts to the pending ones.
    pub(super) fn instantiate(&mut self, branch: &mut Branch) -> Result<(), Exhausted> {
        const MOST: usize = 40;
        for (index, universal) in branch.universals.iter().enumerate() {
            let tried = |terms: &[Term]| branch.instantiated.contains(&(index, terms.to_vec()));
            let guesses = self.guesses && universal.scheme.variables.len() <= 2;
            let found = instances(
                &universal.scheme,
                &mut self.builder.store,
                &branch.theory,
                &mut self.budget,
                Wanted { most: MOST, guesses, tried: &tried },
            )?;
            for terms in found {
                branch.pending.push(universal.at(self.builder, &terms));
                branch.instantiated.insert((index, terms));
            }
        }
        Ok(())
    }
}
