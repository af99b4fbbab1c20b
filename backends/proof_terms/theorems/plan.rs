//! Which steps of a theorem a certificate has, and which of those become lemmas.

use std::rc::Rc;

use smallvec::SmallVec;

use super::abstraction::Abstraction;
use super::combinations::{Combination, combination};
use super::identities::{by_normal_forms, is_evaluation, is_identity};
use crate::backends::proof_terms::file::{File, Unit, entry_for, is_shared};
use crate::kernel::{Derivation, FactId, Role, Rule, Step, Termination, Theorem};
use crate::logic::{Formula, Name};
use crate::support::{Map, Set};

/// A shared step that is no larger than this is repeated rather than named.
const REPEATED_STEPS: u32 = 8;

/// A case of an induction that is no larger than this stays in place.
const STEPS_OF_A_CASE: u32 = 24;

/// Where a proof is cut into lemmas. The benchmark varies this, to find the best size.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Lemmas {
    /// Wherever more than this many steps would be inlined.
    OfSize(u32),
    /// Wherever one step would be inlined into another.
    Flat,
}

impl Default for Lemmas {
    fn default() -> Lemmas {
        Lemmas::OfSize(128)
    }
}

/// The steps of a theorem, and the name of each that is a lemma.
pub(super) struct Plan<'p> {
    pub(super) steps: &'p [Step],
    pub(super) lemmas: Vec<Option<String>>,
    pub(super) treatments: &'p [Treatment],
    pub(super) is_classical: bool,
}

/// What a certificate makes of a theorem.
pub(crate) struct Treated {
    pub(super) abstraction: Abstraction,
    /// One for each step.
    pub(super) treatments: Vec<Treatment>,
}

/// What a certificate makes of a step.
#[derive(Clone)]
pub(super) enum Treatment {
    Replayed,
    /// An identity, which the checker computes.
    Computed,
    /// The value of an operator at some constants of the integers, which the checker has in binary.
    Evaluated,
    /// A linear fact, which the checker adds up.
    Combined(Rc<Combination>),
    /// Only those three rest on it.
    Omitted,
}

impl Treatment {
    /// The premises that the certificate has.
    fn premises(&self, step: &Step) -> SmallVec<[usize; 2]> {
        match self {
            Treatment::Replayed => step.premises().collect(),
            Treatment::Combined(combination) => combination.premises().collect(),
            Treatment::Computed | Treatment::Evaluated | Treatment::Omitted => SmallVec::new(),
        }
    }
}

/// For each theorem its steps, or nothing if it is elsewhere, or is a lemma that no step which remains cites.
pub(crate) fn treatments(file: &File) -> Vec<Option<Treated>> {
    let File { derivation, unit, .. } = *file;
    let is_own = |own: &&Termination| unit.defines(derivation.store(), own.order.member);
    let mut cited: Set<FactId> = if let Unit::Hosted { theorem, .. } = unit {
        Set::from_iter([theorem])
    } else {
        derivation.terminations().filter(is_own).flat_map(Termination::lemmas).collect()
    };
    let mut all = Vec::new();
    for theorem in derivation.theorems().iter().rev() {
        let fact = derivation.fact(theorem.fact);
        let is_needed = fact.role != Role::Lemma || cited.contains(&theorem.fact);
        let is_here = match unit {
            Unit::Whole(_) => is_needed,
            Unit::Shared => true,
            Unit::Hosted { .. } => cited.contains(&theorem.fact),
            Unit::Module { .. } => is_needed && !is_shared(fact) && unit.imported_theorem(fact).is_none(),
        };
        if !is_here || entry_for(fact).is_some() {
            all.push(None);
            continue;
        }
        let abstraction = Abstraction::of(file, &theorem.steps);
        let treatments = treatments_of(file, &abstraction, &theorem.steps);
        for (step, treatment) in theorem.steps.iter().zip(&treatments) {
            if let (Some(fact), Treatment::Replayed) = (step.rule().cited_fact(), treatment) {
                cited.insert(fact);
            }
        }
        all.push(Some(Treated { abstraction, treatments }));
    }
    all.reverse();
    all
}

fn treatments_of(file: &File, abstraction: &Abstraction, steps: &[Step]) -> Vec<Treatment> {
    let by_normal_forms = by_normal_forms(file.derivation, steps);
    let mut treatments = vec![Treatment::Omitted; steps.len()];
    treatments[steps.len() - 1] = Treatment::Replayed;
    for (index, step) in steps.iter().enumerate().rev() {
        if matches!(treatments[index], Treatment::Omitted) {
            continue;
        }
        if let ([], &[goal]) = (step.sequent().left(), step.sequent().right())
            && is_evaluation(file.store, goal)
        {
            treatments[index] = Treatment::Evaluated;
        } else if let ([], &[goal]) = (step.sequent().left(), step.sequent().right())
            && by_normal_forms[index]
            && is_identity(file, abstraction, goal)
        {
            treatments[index] = Treatment::Computed;
        } else if let Some(combination) = combination(file, abstraction, steps, index) {
            treatments[index] = Treatment::Combined(Rc::new(combination));
        }
        for premise in treatments[index].premises(step) {
            treatments[premise] = Treatment::Replayed;
        }
    }
    treatments
}

/// How much a step writes, beside its premises.
fn own_weight(derivation: &Derivation, step: &Step, treatment: &Treatment) -> u32 {
    match treatment {
        Treatment::Replayed => {}
        Treatment::Computed => return 1 + derivation.store().summary(step.sequent().right()[0]).size / 2,
        Treatment::Evaluated => return 1,
        Treatment::Combined(_) => return 2 * REPEATED_STEPS,
        Treatment::Omitted => return 0,
    }
    if let Rule::Cite(id) = step.rule() {
        let fact = derivation.fact(id);
        return 1 + (fact.assumptions.len() + fact.symbols.len()) as u32 / 4;
    }
    u32::from(!matches!(step.rule(), Rule::Ax(_)))
}

/// What a step is to someone who reads its theorem.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    /// It is part of what a search has found, or no one reads the theorem.
    Hidden,
    /// It ends what the search for this label has found.
    Labelled(Name),
    Own,
    /// An own step that rests on an induction.
    Inductive,
}

pub(super) fn standings(theorem: &Theorem, treatments: &[Treatment]) -> Vec<Standing> {
    let steps = &theorem.steps;
    let labels: Map<usize, Name> = theorem.labels.iter().copied().collect();
    let visible = |index: usize| labels.get(&index).map_or(Standing::Own, |&label| Standing::Labelled(label));
    let mut standings = vec![Standing::Hidden; steps.len()];
    standings[steps.len() - 1] = visible(steps.len() - 1);
    for (index, step) in steps.iter().enumerate().rev() {
        if standings[index] == Standing::Own {
            for premise in treatments[index].premises(step) {
                standings[premise] = visible(premise);
            }
        }
    }
    for (index, step) in steps.iter().enumerate() {
        let inherits = step.premises().any(|premise| standings[premise] == Standing::Inductive);
        if standings[index] == Standing::Own
            && (inherits || matches!(step.rule(), Rule::Ind(..) | Rule::Structural(..)))
        {
            standings[index] = Standing::Inductive;
        }
    }
    standings
}

/// The goals that so many splits restate that a name for each saves the checker time.
pub(super) fn repeated_goals(derivation: &Derivation, steps: &[Step]) -> Set<Formula> {
    const LEAST_SPLITS: usize = 6;
    const LEAST_SIZE: u32 = 10;
    let splits = steps.iter().filter(|step| matches!(step.rule(), Rule::OrL(_)));
    let mut counts: Map<Formula, usize> = Map::default();
    for &goal in splits.flat_map(|step| step.sequent().right()) {
        *counts.entry(goal).or_default() += 1;
    }
    counts
        .retain(|&goal, count| *count >= LEAST_SPLITS && derivation.store().summary(goal).size >= LEAST_SIZE);
    counts.into_keys().collect()
}

/// How often each step is used, and whether inlining it would repeat large terms.
fn uses(derivation: &Derivation, steps: &[Step], treatments: &[Treatment]) -> (Vec<u32>, Vec<bool>) {
    let store = derivation.store();
    let mut uses = vec![0u32; steps.len()];
    let mut repeats_terms = vec![false; steps.len()];
    for (step, treatment) in steps.iter().zip(treatments) {
        for premise in treatment.premises(step) {
            uses[premise] += 1;
        }
        // A chain of such instances could double the terms at each link.
        if let (Rule::Subst(substitution), Treatment::Replayed) = (step.rule(), treatment) {
            let is_large =
                store.pairs(substitution).iter().any(|&(_, term)| store.term_summary(term).size > 2);
            repeats_terms[step.premise(0)] |= is_large && steps[step.premise(0)].premises().len() > 0;
        }
    }
    (uses, repeats_terms)
}

pub(super) fn which_are_lemmas(
    derivation: &Derivation,
    steps: &[Step],
    treatments: &[Treatment],
    standings: &[Standing],
    lemmas: Lemmas,
) -> Vec<bool> {
    let most_inlined = match lemmas {
        Lemmas::OfSize(size) => size,
        Lemmas::Flat => 1,
    };
    let (uses, mut is_lemma) = uses(derivation, steps, treatments);
    // The proof of a theorem keeps its outermost induction, but not the longer cases of that.
    let is_inductive = |index: &usize| standings[*index] == Standing::Inductive;
    if let Some(outermost) = (0..steps.len()).filter(is_inductive).rfind(|&index| is_lemma[index]) {
        is_lemma[outermost] = false;
    }
    let mut weights: Vec<u32> = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        let mut weight = own_weight(derivation, step, &treatments[index]);
        for premise in treatments[index].premises(step) {
            if is_inductive(&index) && !is_inductive(&premise) && weights[premise] > STEPS_OF_A_CASE {
                is_lemma[premise] = true;
                weights[premise] = 1;
            }
            weight += weights[premise];
        }
        let is_wanted = matches!(standings[index], Standing::Labelled(_))
            || weight > most_inlined
            || uses[index] > 1 && weight > REPEATED_STEPS;
        is_lemma[index] |= is_wanted && index + 1 < steps.len();
        weights.push(if is_lemma[index] { 1 } else { weight });
    }
    is_lemma
}
