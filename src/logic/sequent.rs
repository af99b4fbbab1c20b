//! Sequents: a set of hypotheses and a set of conclusions.

use super::{Formula, Formulas, Name, Store};

/// The logic that a proof is held to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Logic {
    /// Heyting arithmetic: exactly one conclusion.
    #[default]
    Intuitionistic,
    /// Peano arithmetic: any number of conclusions.
    Classical,
}

impl Logic {
    /// As it stands after `logic`.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Logic::Intuitionistic => "intuitionistic",
            Logic::Classical => "classical",
        }
    }

    /// Whether a proof in this logic may cite what holds in another.
    pub(crate) fn includes(self, other: Logic) -> bool {
        self == Logic::Classical || other == Logic::Intuitionistic
    }
}

/// `Γ ⊢ Δ`. Each side is sorted by id and holds no formula twice.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sequent {
    left: Formulas,
    right: Formulas,
}

fn as_set(formulas: impl IntoIterator<Item = Formula>) -> Formulas {
    let mut formulas: Formulas = formulas.into_iter().collect();
    formulas.sort();
    formulas.dedup();
    formulas
}

impl Sequent {
    pub(crate) fn new(
        left: impl IntoIterator<Item = Formula>,
        right: impl IntoIterator<Item = Formula>,
    ) -> Sequent {
        Sequent { left: as_set(left), right: as_set(right) }
    }

    /// The hypotheses.
    pub fn left(&self) -> &[Formula] {
        &self.left
    }

    /// The conclusions.
    pub fn right(&self) -> &[Formula] {
        &self.right
    }

    pub(crate) fn assumes(&self, formula: Formula) -> bool {
        self.left.binary_search(&formula).is_ok()
    }

    pub(crate) fn concludes(&self, formula: Formula) -> bool {
        self.right.binary_search(&formula).is_ok()
    }

    pub(crate) fn formulas(&self) -> impl Iterator<Item = Formula> + '_ {
        self.left.iter().chain(&self.right).copied()
    }

    pub(crate) fn map(&self, mut change: impl FnMut(Formula) -> Formula) -> Sequent {
        let left = as_set(self.left.iter().copied().map(&mut change));
        let right = as_set(self.right.iter().copied().map(&mut change));
        Sequent { left, right }
    }

    pub(crate) fn with_hypotheses(&self, more: impl IntoIterator<Item = Formula>) -> Sequent {
        Sequent { left: as_set(self.left.iter().copied().chain(more)), right: self.right.clone() }
    }

    /// Whether `other` follows from this sequent by weakening.
    pub(crate) fn weakens_to(&self, other: &Sequent) -> bool {
        self.left.iter().all(|&f| other.assumes(f)) && self.right.iter().all(|&f| other.concludes(f))
    }

    pub(crate) fn has_free(&self, store: &Store, variable: Name) -> bool {
        self.formulas().any(|formula| store.is_free(variable, formula))
    }

    /// The free variable with the text of a name.
    pub(crate) fn variable_like(&self, store: &Store, name: Name) -> Option<Name> {
        if !store.has_sorts() {
            return self.has_free(store, name).then_some(name);
        }
        self.formulas()
            .flat_map(|formula| store.free(formula))
            .copied()
            .find(|&own| store.have_one_text(own, name))
    }

    /// The free variables, sorted by id.
    pub fn free(&self, store: &Store) -> Vec<Name> {
        let mut free: Vec<Name> = self.formulas().flat_map(|formula| store.free(formula)).copied().collect();
        free.sort_unstable();
        free.dedup();
        free
    }
}
