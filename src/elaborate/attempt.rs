//! One stated step, ready to be justified.

use crate::cyclic::{CyclicProof, Inference, InferenceFault};
use crate::derive::{Builder, Proof};
use crate::diagnostic::Diagnostic;
use crate::front::{Argument, Origin};
use crate::kernel::FactId;
use crate::limits::Budgets;
use crate::logic::{Formula, Logic, Name, Sequent, Substitution};
use crate::prover::Prover;

/// What one citation names.
pub(super) struct Cited {
    pub(super) label: Name,
    /// Set unless it is a step of the same theorem.
    pub(super) fact: Option<FactId>,
    pub(super) substitution: Substitution,
    /// Its index among the nodes of the proof.
    pub(super) node: usize,
}

pub(super) struct Attempt<'a> {
    pub(super) builder: &'a mut Builder,
    pub(super) prover: &'a mut Prover,
    pub(super) budgets: &'a Budgets,
    pub(super) logic: Logic,
    /// The steps of the theorem, with the edges of those before this one.
    pub(super) proof: &'a CyclicProof,
    pub(super) label: Name,
    pub(super) origin: Option<Origin>,
    pub(super) argument: Argument,
    pub(super) conclusion: &'a Sequent,
    pub(super) cited: &'a [Cited],
    /// For each citation, its sequent under its substitution.
    pub(super) premises: &'a [Sequent],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Left,
    Right,
}

impl Side {
    pub(super) fn of(self, sequent: &Sequent) -> &[Formula] {
        match self {
            Side::Left => sequent.left(),
            Side::Right => sequent.right(),
        }
    }
}

impl Attempt<'_> {
    /// Every inference of a theorem passes through here.
    pub(super) fn check(&mut self, inference: Inference) -> Result<Inference, InferenceFault> {
        inference.check(self.builder, self.logic, self.conclusion, self.premises)?;
        Ok(inference)
    }

    /// The inference of a derivation that was found, once the kernel has accepted it.
    pub(super) fn fragment(&mut self, proof: Proof) -> Result<Inference, Diagnostic> {
        self.check(Inference::Fragment(proof)).map_err(|fault| {
            let label = self.builder.store.text(self.label);
            Diagnostic::internal(format!("the kernel refuses the derivation of `{label}`: {fault:?}"))
        })
    }

    pub(super) fn hole(&mut self, index: usize) -> Proof {
        self.builder.hole(index, self.premises[index].clone())
    }
}
