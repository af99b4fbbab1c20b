//! The ids of a [`super::Store`], and the outermost form of what they stand for.

use smallvec::SmallVec;

use super::Symbol;
use super::tables::{Item, Node};

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(super) u32);
    )*};
}

ids! {
    /// A name, most often that of a variable.
    Name;
    /// A term.
    Term;
    /// A formula.
    Formula;
    /// A list of terms.
    Args;
    /// A simultaneous substitution of terms for variables.
    Substitution;
}

impl Name {
    /// The label of a step that no user wrote.
    pub(crate) const STEP: Name = Name(0);
}

impl Term {
    pub(crate) const ZERO: Term = Term(0);
}

impl Formula {
    pub(crate) const FALSE: Formula = Formula(0);
    pub(crate) const TRUE: Formula = Formula(1);
}

impl Substitution {
    pub(crate) const IDENTITY: Substitution = Substitution(0);
}

/// The outermost form of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TermKind {
    /// A free variable.
    Var(Name),
    /// A bound variable: how many quantifiers lie between it and its own.
    Bound(u32),
    /// `S … S 0`.
    Numeral(u32),
    /// The successor of a term that is no numeral.
    Succ(Term),
    /// A sum.
    Add(Term, Term),
    /// A product.
    Mul(Term, Term),
    /// A function at its arguments.
    Apply(Symbol, Args),
}

/// The outermost form of a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FormulaKind {
    /// Absurdity.
    False,
    /// An equation.
    Equal(Term, Term),
    /// A predicate at its arguments; `<` and `<=` are defined predicates.
    Atom(Symbol, Args),
    /// A conjunction.
    And(Formula, Formula),
    /// A disjunction.
    Or(Formula, Formula),
    /// An implication; a negation implies `False`.
    Implies(Formula, Formula),
    /// A universal formula, whose variable is `Bound(0)` in its body.
    Forall(Formula),
    /// An existential formula, whose variable is `Bound(0)` in its body.
    Exists(Formula),
}

impl Node for TermKind {
    fn anchor(self) -> Option<(usize, u32)> {
        const COMMON_NUMERALS: u32 = 1 << 10;
        match self {
            TermKind::Var(name) => Some((0, name.0)),
            TermKind::Numeral(value @ ..COMMON_NUMERALS) => Some((1, value)),
            TermKind::Numeral(_) | TermKind::Bound(_) => None,
            TermKind::Succ(inner) => Some((2, inner.0)),
            TermKind::Add(left, right) | TermKind::Mul(left, right) => Some((2, left.max(right).0)),
            TermKind::Apply(_, args) => Some((3, args.0)),
        }
    }
}

impl Node for FormulaKind {
    fn anchor(self) -> Option<(usize, u32)> {
        use FormulaKind as F;
        match self {
            F::False => None,
            F::Equal(left, right) => Some((0, left.max(right).0)),
            F::Atom(_, args) => Some((1, args.0)),
            F::And(a, b) | F::Or(a, b) | F::Implies(a, b) => Some((2, a.max(b).0)),
            F::Forall(body) | F::Exists(body) => Some((3, body.0)),
        }
    }
}

impl Item for Name {
    fn split(self) -> (u32, u32) {
        (self.0, 0)
    }
}

impl Item for Term {
    fn split(self) -> (u32, u32) {
        (self.0, 0)
    }
}

impl Item for (Name, Term) {
    fn split(self) -> (u32, u32) {
        (self.1.0, self.0.0)
    }
}

pub(crate) type Terms = SmallVec<[Term; 8]>;
