//! What leads from the premises of a node to its sequent, and the check of that.

use smallvec::SmallVec;

use crate::derive::{Builder, Proof};
use crate::kernel::{Fault, Rule};
use crate::logic::print::Show;
use crate::logic::{Logic, Name, Sequent};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Inference {
    Rule(Rule),
    Case(Name),
    /// A finite derivation, whose hole `i` is the premise along edge `i`.
    Fragment(Proof),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum InferenceFault {
    Kernel(Fault),
    /// The premise of this index is not what `case` gives.
    WrongCase(usize),
    /// A fragment changes this variable on the way to a premise, which the traces would not see.
    MovedVariable(Name),
}

impl From<Fault> for InferenceFault {
    fn from(fault: Fault) -> InferenceFault {
        InferenceFault::Kernel(fault)
    }
}

impl Inference {
    pub(crate) fn name(self, show: Show) -> String {
        match self {
            Inference::Rule(rule) => rule.name().to_owned(),
            Inference::Case(variable) => format!("case {}", show.variable(variable)),
            Inference::Fragment(_) => "derived".to_owned(),
        }
    }

    /// Applies it to proofs of its premises, whose extra hypotheses ride along.
    pub(crate) fn derive(self, builder: &mut Builder, conclusion: &Sequent, premises: &[Proof]) -> Proof {
        match self {
            Inference::Rule(rule) => builder.apply(rule, premises),
            Inference::Case(variable) => builder.case(conclusion, variable, [premises[0], premises[1]]),
            Inference::Fragment(fragment) => builder.fill(fragment, premises),
        }
    }

    pub(crate) fn check(
        self,
        builder: &mut Builder,
        logic: Logic,
        conclusion: &Sequent,
        premises: &[Sequent],
    ) -> Result<(), InferenceFault> {
        match self {
            Inference::Rule(rule) => {
                let premises: SmallVec<[&Sequent; 2]> = premises.iter().collect();
                builder.kernel().check_step(logic, rule, conclusion, &premises)?;
            }
            Inference::Case(_) if premises.len() != 2 => return Err(Fault::PremiseCount(2).into()),
            Inference::Case(variable) => {
                for (index, premise) in premises.iter().enumerate() {
                    let allowed = builder.store.case_premise(conclusion, variable, index);
                    weakens(builder, logic, premise, &allowed)
                        .map_err(|_| InferenceFault::WrongCase(index))?;
                }
            }
            Inference::Fragment(fragment) => check_fragment(builder, logic, fragment, conclusion, premises)?,
        }
        Ok(())
    }
}

fn weakens(builder: &mut Builder, logic: Logic, from: &Sequent, to: &Sequent) -> Result<(), Fault> {
    builder.kernel().check_step(logic, Rule::Wk, to, &[from]).map(drop)
}

/// Traces are checked on the nodes alone, and take a variable of a premise to be that of the conclusion.
/// So no step between the two may substitute for it, or bind it.
fn check_fragment(
    builder: &mut Builder,
    logic: Logic,
    fragment: Proof,
    conclusion: &Sequent,
    premises: &[Sequent],
) -> Result<(), InferenceFault> {
    builder.check(fragment, logic)?;
    for step in builder.steps_where(fragment, |draft| draft.is_open) {
        let draft = builder.draft(step);
        let store = &builder.store;
        let mut changed: SmallVec<[Name; 4]> = draft.rule.eigenvariable().into_iter().collect();
        if let Rule::Subst(substitution) = draft.rule {
            changed.extend(store.pairs(substitution).iter().map(|&(variable, _)| variable));
        }
        if let Some(&variable) = changed.iter().find(|&&variable| conclusion.has_free(store, variable)) {
            return Err(InferenceFault::MovedVariable(variable));
        }
        if let Some(index) = draft.hole {
            let premise = premises.get(index as usize).ok_or(Fault::PremiseCount(index as usize + 1))?;
            weakens(builder, logic, premise, &draft.sequent.clone())?;
        }
    }
    Ok(weakens(builder, logic, &builder.sequent(fragment).clone(), conclusion)?)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::Signature;
    use crate::logic::{Sort, Store};

    /// `P(x)` from `P(x)` for every `x`, which is right as a step. But at `S x` the trace of `x` would not fall.
    #[test]
    fn a_fragment_may_not_change_a_variable_of_its_conclusion_above_a_hole() {
        let mut store = Store::new();
        let name = store.name("x");
        let predicate = store.declare(Name::STEP, Sort::Predicate, 1);
        let x = store.var(name);
        let above = store.succ(x);
        let [premise, conclusion] = [x, above].map(|term| Sequent::new([], [store.atom(predicate, &[term])]));
        let builder = &mut Builder::new(store, Signature::default());
        let hole = builder.hole(0, premise.clone());
        let substituted = builder.substitute(hole, &[(name, above)]);
        let general = builder.generalise(name, hole);
        let specialised = builder.specialise(general, above);
        let mut check = |fragment: Proof, conclusion: &Sequent| {
            Inference::Fragment(fragment).check(
                builder,
                Logic::Intuitionistic,
                conclusion,
                std::slice::from_ref(&premise),
            )
        };
        assert_eq!(check(hole, &premise), Ok(()));
        assert_eq!(check(substituted, &conclusion), Err(InferenceFault::MovedVariable(name)));
        assert_eq!(check(specialised, &conclusion), Err(InferenceFault::MovedVariable(name)));
    }
}
