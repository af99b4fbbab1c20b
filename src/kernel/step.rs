//! The check of one inference.

use super::{Active, Fact, Fault, Rule};
use crate::logic::{Formula, Formulas, Logic, Sequent, Store};

/// Checks that `conclusion` follows from `premises` by `rule` and weakening.
/// Returns the formulas that the rule acts on, as [`super::Step::active`] lists them.
pub(crate) fn check_step(
    store: &mut Store,
    facts: &[Fact],
    logic: Logic,
    rule: Rule,
    conclusion: &Sequent,
    premises: &[&Sequent],
) -> Result<Formulas, Fault> {
    if logic == Logic::Intuitionistic && premises.iter().chain([&conclusion]).any(|s| s.right().len() != 1) {
        return Err(Fault::Conclusions);
    }
    let motive = match rule {
        Rule::EqL(_, motive, _) | Rule::EqLBack(_, motive, _) | Rule::Ind(motive, ..) => Some(motive),
        _ => None,
    };
    if conclusion.formulas().chain(motive).any(|formula| store.measure(formula).loose > 0)
        || rule.terms(store).iter().any(|&term| store.term_measure(term).loose > 0)
    {
        return Err(Fault::LooseVariable);
    }
    let shape = rule.shape(store, facts)?;
    if premises.len() != shape.premises.len() {
        return Err(Fault::PremiseCount(shape.premises.len()));
    }
    if let Some(&missing) = shape.conclusion.left.iter().find(|&&formula| !conclusion.assumes(formula)) {
        return Err(Fault::MissingHypothesis(missing));
    }
    if let Some(&missing) = shape.conclusion.right.iter().find(|&&formula| !conclusion.concludes(formula)) {
        return Err(Fault::MissingConclusion(missing));
    }
    if let Some(variable) = rule.eigenvariable().filter(|&variable| conclusion.has_free(store, variable)) {
        return Err(Fault::Eigenvariable(variable));
    }
    if let Rule::Subst(substitution) = rule {
        let pairs = store.owned_pairs(substitution);
        let images: Formulas =
            premises[0].formulas().map(|formula| store.substitute(formula, &pairs)).collect();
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

fn check_premise(
    logic: Logic,
    conclusion: &Sequent,
    index: usize,
    left: &[Formula],
    right: &[Formula],
    allowed: &Active,
) -> Result<(), Fault> {
    // In HA a premise with a conclusion of its own cannot fall back on that of the step.
    let inherits = logic == Logic::Classical || allowed.right.is_empty();
    if let Some(&stray) =
        right.iter().find(|&&f| !(allowed.right.contains(&f) || inherits && conclusion.concludes(f)))
    {
        return Err(Fault::StrayConclusion(index, stray));
    }
    match left.iter().find(|&&f| !allowed.left.contains(&f) && !conclusion.assumes(f)) {
        Some(&stray) => Err(Fault::StrayHypothesis(index, stray)),
        None => Ok(()),
    }
}
