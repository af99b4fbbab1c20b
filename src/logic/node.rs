//! The ids of a [`super::Store`], and the outermost form of what they stand for.

use smallvec::SmallVec;

/// The largest numeral that is the same term as `S … S 0`.
pub(crate) const LARGEST_UNARY: u32 = 10_000;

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
    /// The value of a large numeral, or of one of the integers. [`super::Store::digits`] gives it.
    Digits;
    /// A list of terms.
    Args;
    /// A simultaneous substitution of terms for variables.
    Substitution;
    /// A simultaneous substitution of sorts for parameters.
    SortSubstitution;
    /// The type of a term.
    Sort;
    /// A declared type with constructors, before its parameters.
    Datatype;
    /// A function or a predicate. Symbols are ordered as they were declared.
    Symbol;
}

impl Symbol {
    /// `t < u`, defined as `exists z. u = t + S z`.
    pub const LESS: Symbol = Symbol(0);
    /// `t <= u`, defined as `t < S u`.
    pub const AT_MOST: Symbol = Symbol(1);

    pub(crate) fn is_natural_order(self) -> bool {
        self == Symbol::LESS || self == Symbol::AT_MOST
    }

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Sort {
    pub(crate) const NAT: Sort = Sort(0);
}

impl Name {
    /// The label of a step that no user wrote.
    pub(crate) const STEP: Name = Name(0);
}

impl Term {
    pub(crate) const ZERO: Term = Term(0);

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Formula {
    pub(crate) const FALSE: Formula = Formula(0);
    pub(crate) const TRUE: Formula = Formula(1);

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Args {
    pub(crate) const NONE: Args = Args(0);
}

impl Substitution {
    pub(crate) const IDENTITY: Substitution = Substitution(0);
}

/// An assumption or a theorem of a [`crate::kernel::Derivation`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FactId(pub(crate) u32);

impl FactId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The outermost form of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TermKind {
    /// A free variable.
    Var(Name),
    /// A bound variable: how many quantifiers lie between it and its own.
    Bound(u32),
    /// `S … S 0`, up to 10,000.
    Numeral(u32),
    /// The successor of a term, unless that is a [`TermKind::Numeral`] too.
    Succ(Term),
    /// A sum.
    Add(Term, Term),
    /// A product.
    Mul(Term, Term),
    /// A function at its arguments.
    Apply(Symbol, Args),
    /// A numeral above 10,000. It is no successor by its form, but [`crate::kernel::Rule::Compute`] shows it one.
    LargeNumeral(Digits),
    /// A built-in operator, beyond sum and product, at its operands.
    Operation(Operation, Term, Term),
    /// A numeral of the integers, which is not negative. Their operators are symbols.
    Integer(Digits),
}

/// An operator that is defined over HA, by its [`crate::kernel::Law`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operation {
    /// `-`, which stops at 0.
    Subtract,
    /// `/`, with `x / 0 = 0`.
    Divide,
    /// `%`, with `x % 0 = x`.
    Remainder,
    /// `^`, with `0 ^ 0 = 1`.
    Power,
}

/// What a term or an atom applies to its operands. A small numeral above zero is a successor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Head {
    Leaf(Term),
    Succ,
    Arithmetic(Arithmetic),
    Apply(Symbol),
}

/// Any built-in operator of two terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Arithmetic {
    Sum,
    Product,
    Operation(Operation),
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

/// What a call or an atom stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Body {
    Formula(Formula),
    Term(Term),
}

pub(crate) type Terms = SmallVec<[Term; 8]>;
pub(crate) type Formulas = SmallVec<[Formula; 4]>;
/// Some variables, each with a term.
pub(crate) type Bindings = SmallVec<[(Name, Term); 12]>;
