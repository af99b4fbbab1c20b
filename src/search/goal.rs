//! The root of a proof that is being grown, and a goal above it.

use super::terms::{Call, variables_in_order};
use crate::logic::{Formula, Name, Sequent, Store, Term};
use crate::size_change::Link;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Split {
    Variable(Name),
    /// `case` on a term that is no variable.
    Term(Term),
    Condition(Formula),
    /// `cases` on an inductive hypothesis.
    Inversion(Formula),
    /// `have` of a `forall`, which `fix` then opens.
    Claim(Formula),
}

/// The sequent that is being proved, and that every bud cites.
pub(super) struct Root {
    pub(super) sequent: Sequent,
    pub(super) variables: Vec<Name>,
    /// Its variables, and then the measures of its calls.
    pub(super) positions: Vec<Term>,
    /// Its inductive hypotheses, which are positions too.
    pub(super) atoms: Vec<Formula>,
    pub(super) calls: Vec<Call>,
    /// Those of the buds so far.
    pub(super) links: Vec<Link>,
}

/// An inductive hypothesis that one of the root has led to.
#[derive(Clone, Copy)]
pub(super) struct Height {
    pub(super) atom: Formula,
    pub(super) origin: usize,
    pub(super) is_lower: bool,
}

#[derive(Clone)]
pub(super) struct Goal {
    pub(super) sequent: Sequent,
    /// What those of the root have become.
    pub(super) positions: Vec<Term>,
    pub(super) heights: Vec<Height>,
    /// The call that is split for until it unfolds.
    pub(super) focus: Option<Call>,
    /// From the root.
    pub(super) path: Vec<Split>,
}

impl Root {
    pub(super) fn new(store: &mut Store, sequent: &Sequent, measures: &[Term], calls: Vec<Call>) -> Root {
        let variables = variables_in_order(store, sequent);
        let positions = [&store.vars(&variables), measures].concat();
        let atoms = sequent.left().iter().copied().filter(|&own| store.is_inductive_atom(own)).collect();
        Root { sequent: sequent.clone(), variables, positions, atoms, calls, links: Vec::new() }
    }

    /// Itself, before any split.
    pub(super) fn goal(&self) -> Goal {
        let height = |(origin, &atom): (usize, &Formula)| Height { atom, origin, is_lower: false };
        Goal {
            sequent: self.sequent.clone(),
            positions: self.positions.clone(),
            heights: self.atoms.iter().enumerate().map(height).collect(),
            focus: None,
            path: Vec::new(),
        }
    }
}

impl Goal {
    /// Those that it has not had, the latest hypotheses first.
    pub(super) fn inversions(&self) -> Vec<Split> {
        let lower = self.heights.iter().rev().filter(|own| own.is_lower);
        let all = lower.chain(self.heights.iter().filter(|own| !own.is_lower));
        all.map(|own| Split::Inversion(own.atom)).filter(|split| !self.path.contains(split)).collect()
    }
}
