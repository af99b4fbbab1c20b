//! Stack-labelled arithmetic, SHA and SPA: finite proofs that carry their companions along.

use std::rc::Rc;

use smallvec::SmallVec;

use crate::cyclic::{CyclicTree, Edge, Inference, Node, TreeNode};
use crate::derive::Builder;
use crate::kernel::{Fault, Rule};
use crate::logic::{Logic, Map, Name, Sequent, Store, Substitution};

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

/// The paper's `Λ^{+x}`.
pub(super) fn progressed(stack: &[Label], variable: Name) -> Rc<[Label]> {
    stack
        .iter()
        .map(|label| Label {
            has_progressed: label.has_progressed || label.variable == variable,
            ..label.clone()
        })
        .collect()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ShaRule {
    /// A rule of CHA, `case` among them, or a finite derivation without premises.
    Logical(Inference),
    Comp(Name),
    Bud,
    Pop,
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
    Logical(Fault),
}

fn require(condition: bool, fault: ShaFault) -> Result<(), ShaFault> {
    if condition { Ok(()) } else { Err(fault) }
}

impl Sha {
    /// Checks the rules of the calculus, and names the first step that breaks one.
    pub(crate) fn check(&self, builder: &mut Builder, logic: Logic) -> Result<(), (usize, ShaFault)> {
        require(self.steps[0].stack.is_empty(), ShaFault::StackNotEmpty).map_err(|fault| (0, fault))?;
        (0..self.steps.len())
            .try_for_each(|index| self.check_step(builder, logic, index).map_err(|fault| (index, fault)))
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
        if let Some(label) = gone.filter(|_| step.rule != ShaRule::Pop) {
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
                Node::new(step.origin, Sequent::clone(&step.sequent), inference, &[])
                    .check(builder, logic, &sequents)
                    .map_err(ShaFault::Logical)
            }
            _ => Err(ShaFault::NoTree),
        }
    }

    /// Erases the labels. Each Comp has one Bud, so the result is injective. Also returns each bud's variable.
    pub(crate) fn normal_form(&self) -> (CyclicTree, Vec<Name>) {
        let (mut tree, mut variables) = (CyclicTree::default(), Vec::new());
        let mut companions: Map<usize, usize> = Map::default();
        let mut pending: Vec<(usize, Option<(usize, usize)>)> = vec![(0, None)];
        while let Some((index, parent)) = pending.pop() {
            let (step, place) = (&self.steps[index], TreeNode { parent, origin: index });
            let inference = match (step.rule, parent, step.stack.last()) {
                (ShaRule::Bud, _, Some(label)) => {
                    tree.grow_bud(companions[&label.companion], place);
                    variables.push(label.variable);
                    continue;
                }
                (ShaRule::Logical(Inference::Rule(Rule::Subst(substitution))), Some((parent, edge)), _) => {
                    tree.proof.nodes[parent].edges[edge].substitution = substitution;
                    None
                }
                (ShaRule::Logical(inference), ..) => Some(inference),
                (ShaRule::Comp(_), ..) => {
                    companions.insert(index, tree.proof.nodes.len());
                    matches!(self.steps[step.premises[0]].rule, ShaRule::Comp(_))
                        .then_some(Inference::Rule(Rule::Wk))
                }
                _ => None,
            };
            let Some(inference) = inference else {
                pending.push((step.premises[0], parent));
                continue;
            };
            let edges = vec![Edge::new(0, Substitution::IDENTITY); step.premises.len()];
            let node =
                tree.grow(Node::new(step.origin, Sequent::clone(&step.sequent), inference, &edges), place);
            pending.extend(
                step.premises.iter().enumerate().rev().map(|(edge, &premise)| (premise, Some((node, edge)))),
            );
        }
        (tree, variables)
    }
}

/// An eigenvariable needs no check of its own: a label's variable is free in the conclusion.
fn check_stacks(
    store: &Store,
    step: &ShaStep,
    inference: Inference,
    premises: &[&ShaStep],
) -> Result<(), ShaFault> {
    match inference {
        Inference::Rule(Rule::Ind(..)) => return Err(ShaFault::Induction),
        Inference::Rule(Rule::EqR(_) | Rule::FalseL(_)) => {}
        Inference::Rule(Rule::Subst(substitution)) => {
            if let Some(label) = step.stack.iter().find(|label| store.moves(substitution, label.variable)) {
                return Err(ShaFault::LabelMoved(label.variable));
            }
        }
        _ => require(!premises.is_empty() || step.stack.is_empty(), ShaFault::StackNotEmpty)?,
    }
    let has_its_stack = |(index, premise): (usize, &&ShaStep)| match inference {
        Inference::Case(variable) if index == 1 => premise.stack == progressed(&step.stack, variable),
        _ => Rc::ptr_eq(&premise.stack, &step.stack) || premise.stack == step.stack,
    };
    require(premises.iter().enumerate().all(has_its_stack), ShaFault::WrongPremise)
}
