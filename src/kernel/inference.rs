//! The check of one inference.

use super::fact::Fact;
use super::fault::Fault;
use super::rule::{Active, Rule};
use super::signature::Signature;
use crate::logic::{Body, Formula, Formulas, Logic, Sequent, Store};

/// All that a check reads.
pub(crate) struct Kernel<'k> {
    pub(crate) store: &'k mut Store,
    pub(crate) signature: &'k mut Signature,
    pub(crate) facts: &'k [Fact],
}

impl Kernel<'_> {
    /// Checks that `conclusion` follows from `premises` by `rule` and weakening.
    /// Returns the formulas that the rule acts on, as [`super::Step::active`] lists them.
    pub(crate) fn check_step(
        &mut self,
        logic: Logic,
        rule: Rule,
        conclusion: &Sequent,
        premises: &[&Sequent],
    ) -> Result<Formulas, Fault> {
        self.signature.admit(self.store)?;
        let has_one_conclusion = |sequent: &&Sequent| sequent.right().len() == 1;
        if logic == Logic::Intuitionistic && !premises.iter().chain([&conclusion]).all(has_one_conclusion) {
            return Err(Fault::Conclusions);
        }
        check_closed(self.store, rule, conclusion)?;
        self.check_sorts(rule, conclusion)?;
        let shape = rule.shape(self.store, self.facts)?;
        if premises.len() != shape.premises.len() {
            return Err(Fault::PremiseCount(shape.premises.len()));
        }
        check_conclusion(conclusion, &shape.conclusion)?;
        if let Some(variable) = rule.eigenvariable()
            && conclusion.has_free(self.store, variable)
        {
            return Err(Fault::Eigenvariable(variable));
        }
        if let Rule::Subst(substitution) = rule {
            let pairs = self.store.owned_pairs(substitution);
            let images: Formulas =
                premises[0].formulas().map(|formula| self.store.substitute(formula, &pairs)).collect();
            let (left, right) = images.split_at(premises[0].left().len());
            check_premise(logic, conclusion, 0, left, right, &Active::default())?;
            return Ok(images);
        }
        for (index, (premise, allowed)) in premises.iter().zip(&shape.premises).enumerate() {
            check_premise(logic, conclusion, index, premise.left(), premise.right(), allowed)?;
        }
        let parts = [&shape.conclusion].into_iter().chain(&shape.premises);
        Ok(parts.flat_map(|part| part.left.iter().chain(&part.right)).copied().collect())
    }

    /// The conclusion is well sorted, and so is all that the rule puts for a variable, whose sort it has.
    fn check_sorts(&mut self, rule: Rule, conclusion: &Sequent) -> Result<(), Fault> {
        if !self.store.has_sorts() {
            return Ok(());
        }
        let (motive, values) = rule.substituted(self.store);
        for formula in conclusion.formulas().chain(motive) {
            self.signature.sorted.body(self.store, Body::Formula(formula))?;
        }
        for (sort, term) in values {
            self.signature.sorted.body(self.store, Body::Term(term))?;
            if self.store.sort_of(term) != sort {
                return Err(Fault::OtherSort(term));
            }
        }
        Ok(())
    }
}

/// No bound variable stands outside its quantifier.
fn check_closed(store: &mut Store, rule: Rule, conclusion: &Sequent) -> Result<(), Fault> {
    let (motive, values) = rule.substituted(store);
    let is_loose = conclusion.formulas().chain(motive).any(|formula| store.summary(formula).loose > 0)
        || values.iter().any(|&(_, term)| store.term_summary(term).loose > 0);
    if is_loose { Err(Fault::LooseVariable) } else { Ok(()) }
}

fn check_conclusion(conclusion: &Sequent, needed: &Active) -> Result<(), Fault> {
    if let Some(&missing) = needed.left.iter().find(|&&formula| !conclusion.assumes(formula)) {
        return Err(Fault::MissingHypothesis(missing));
    }
    if let Some(&missing) = needed.right.iter().find(|&&formula| !conclusion.concludes(formula)) {
        return Err(Fault::MissingConclusion(missing));
    }
    Ok(())
}

fn check_premise(
    logic: Logic,
    conclusion: &Sequent,
    index: usize,
    left: &[Formula],
    right: &[Formula],
    allowed: &Active,
) -> Result<(), Fault> {
    let inherits = allowed.inherits_conclusions(logic);
    let may_conclude =
        |formula: &Formula| allowed.right.contains(formula) || inherits && conclusion.concludes(*formula);
    if let Some(&stray) = right.iter().find(|formula| !may_conclude(formula)) {
        return Err(Fault::StrayConclusion(index, stray));
    }
    let may_assume = |formula: &Formula| allowed.left.contains(formula) || conclusion.assumes(*formula);
    if let Some(&stray) = left.iter().find(|formula| !may_assume(formula)) {
        return Err(Fault::StrayHypothesis(index, stray));
    }
    Ok(())
}
