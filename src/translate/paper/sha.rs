//! Stack-labelled arithmetic, SHA and SPA: finite proofs that carry their companions along.

use std::rc::Rc;

use smallvec::SmallVec;

use crate::cyclic::{Inference, InferenceFault};
use crate::derive::Builder;
use crate::kernel::{Fact, Rule};
use crate::logic::print::Show;
use crate::logic::{Logic, Name, Sequent, Store};

/// A companion label `x⁺ ↦ Γ ⇒ δ` or `x⁻ ↦ Γ ⇒ δ`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Label {
    pub(crate) variable: Name,
    /// The sign: whether a `case` on the variable has been passed since the companion.
    pub(crate) has_progressed: bool,
    pub(crate) sequent: Rc<Sequent>,
    /// The Comp step that pushed it.
    pub(crate) companion: usize,
}

/// The stack of a premise. For the second of `case x` that is the paper's `Λ^{+x}`.
pub(super) fn stack_above(stack: &Rc<[Label]>, inference: Inference, premise: usize) -> Rc<[Label]> {
    let (Inference::Case(variable), 1) = (inference, premise) else { return Rc::clone(stack) };
    let progressed = |label: &Label| Label {
        has_progressed: label.has_progressed || label.variable == variable,
        ..label.clone()
    };
    stack.iter().map(progressed).collect()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ShaRule {
    /// A rule of CHA, `case` among them, or a finite derivation without premises.
    Logical(Inference),
    Comp(Name),
    Bud,
    Pop,
}

impl ShaRule {
    pub(crate) fn name(self, show: Show, facts: &[Fact]) -> String {
        match self {
            ShaRule::Logical(Inference::Rule(Rule::Cite(id))) => format!("cite {}", facts[id.index()].name),
            ShaRule::Logical(Inference::Rule(Rule::Subst(substitution))) => {
                format!("subst{}", show.substitution(show.store.pairs(substitution)))
            }
            ShaRule::Logical(inference) => inference.name(show),
            ShaRule::Comp(variable) => format!("comp {}", show.variable(variable)),
            ShaRule::Bud => "bud".to_owned(),
            ShaRule::Pop => "pop".to_owned(),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct ShaStep {
    /// The label of the stated step that it comes from.
    pub(crate) origin: Name,
    pub(crate) stack: Rc<[Label]>,
    pub(crate) sequent: Rc<Sequent>,
    pub(crate) rule: ShaRule,
    pub(crate) premises: SmallVec<[usize; 2]>,
}

impl ShaStep {
    /// The stack, with `companion` for what each label stands for.
    pub(crate) fn stack_text(&self, show: Show, companion: impl Fn(&Label) -> String) -> String {
        let text = |label: &Label| {
            let sign = if label.has_progressed { "⁺" } else { "⁻" };
            format!("{}{sign} ↦ {}", show.variable(label.variable), companion(label))
        };
        if self.stack.is_empty() {
            "ε".to_owned()
        } else {
            itertools::join(self.stack.iter().map(text), "; ")
        }
    }
}

/// A tree of steps. The root is the first, and each step comes before its premises.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sha {
    pub(crate) steps: Vec<ShaStep>,
}

/// Why a step is no step of SHA.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ShaFault {
    /// The variable of a label is not free in the sequent.
    IllFormed(Name),
    /// The root, or an axiom, has labels.
    StackNotEmpty,
    /// A premise is missing, or is not later than its step.
    NoTree,
    /// A premise does not have the stack or the sequent that the rule gives it.
    WrongPremise,
    BudWithoutProgress,
    BudDiffers,
    /// A substitution moves the variable of a label.
    LabelMoved(Name),
    /// The induction axiom is no rule of SHA.
    Induction,
    Logical(InferenceFault),
}

fn require(condition: bool, fault: ShaFault) -> Result<(), ShaFault> {
    if condition { Ok(()) } else { Err(fault) }
}

impl Sha {
    /// Checks the rules of the calculus, and names the first step that breaks one.
    pub(crate) fn check(&self, builder: &mut Builder, logic: Logic) -> Result<(), (usize, ShaFault)> {
        require(self.steps[0].stack.is_empty(), ShaFault::StackNotEmpty).map_err(|fault| (0, fault))?;
        for index in 0..self.steps.len() {
            self.check_step(builder, logic, index).map_err(|fault| (index, fault))?;
        }
        Ok(())
    }

    fn check_step(&self, builder: &mut Builder, logic: Logic, index: usize) -> Result<(), ShaFault> {
        let step = &self.steps[index];
        require(
            step.premises.iter().all(|&premise| index < premise && premise < self.steps.len()),
            ShaFault::NoTree,
        )?;
        let premises: SmallVec<[&ShaStep; 2]> =
            step.premises.iter().map(|&premise| &self.steps[premise]).collect();
        let gone = step.stack.iter().find(|label| !step.sequent.has_free(&builder.store, label.variable));
        if step.rule != ShaRule::Pop
            && let Some(label) = gone
        {
            return Err(ShaFault::IllFormed(label.variable));
        }
        match (step.rule, &premises[..]) {
            (ShaRule::Bud, []) => {
                let top = step
                    .stack
                    .last()
                    .filter(|top| top.sequent == step.sequent)
                    .ok_or(ShaFault::BudDiffers)?;
                require(top.has_progressed, ShaFault::BudWithoutProgress)
            }
            (ShaRule::Pop, [premise]) => require(
                premise.sequent == step.sequent && step.stack.starts_with(&premise.stack),
                ShaFault::WrongPremise,
            ),
            (ShaRule::Comp(variable), [premise]) => {
                let label = Label {
                    variable,
                    has_progressed: false,
                    sequent: Rc::clone(&step.sequent),
                    companion: index,
                };
                let is_pushed = premise.stack.split_last() == Some((&label, &step.stack[..]));
                require(is_pushed && premise.sequent == step.sequent, ShaFault::WrongPremise)
            }
            (ShaRule::Logical(inference), _) => {
                check_stacks(&builder.store, step, inference, &premises)?;
                let sequents: SmallVec<[Sequent; 2]> =
                    premises.iter().map(|premise| Sequent::clone(&premise.sequent)).collect();
                inference.check(builder, logic, &step.sequent, &sequents).map_err(ShaFault::Logical)
            }
            (ShaRule::Bud | ShaRule::Pop | ShaRule::Comp(_), _) => Err(ShaFault::NoTree),
        }
    }
}

/// An eigenvariable needs no check of its own: a label's variable is free in the conclusion.
fn check_stacks(
    store: &Store,
    step: &ShaStep,
    inference: Inference,
    premises: &[&ShaStep],
) -> Result<(), ShaFault> {
    if let Inference::Rule(Rule::Ind(..)) = inference {
        return Err(ShaFault::Induction);
    }
    if let Inference::Rule(Rule::Subst(substitution)) = inference
        && let Some(label) = step.stack.iter().find(|label| store.moves(substitution, label.variable))
    {
        return Err(ShaFault::LabelMoved(label.variable));
    }
    let is_axiom =
        premises.is_empty() && !matches!(inference, Inference::Rule(Rule::EqR(_) | Rule::FalseL(_)));
    require(!is_axiom || step.stack.is_empty(), ShaFault::StackNotEmpty)?;
    for (index, premise) in premises.iter().enumerate() {
        let stack = stack_above(&step.stack, inference, index);
        require(Rc::ptr_eq(&premise.stack, &stack) || premise.stack == stack, ShaFault::WrongPremise)?;
    }
    Ok(())
}
