//! Terms and declarations.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use super::need::Need;
use crate::logic::print::Sign;
use crate::logic::{Arithmetic, Quantifier};
use crate::support::deep;

#[derive(Clone)]
pub(crate) struct Expr(Rc<Node>);

pub(crate) enum Node {
    /// Something that is declared, or a variable that has a name of its own.
    Name(String),
    Local(Local),
    Word(Word),
    /// An entry of the prelude.
    Entry(&'static str),
    Numeral(u32),
    /// By its digits.
    LargeNumeral(String),
    /// A name that takes its implicit arguments too.
    Explicit(Expr),
    Apply(Expr, Vec<Expr>),
    Infix(Sign, [Expr; 2]),
    Not(Expr),
    Quantified(Quantifier, Vec<Binder>, Expr),
    Function(Vec<Binder>, Expr),
    Let(Box<Let>),
    /// A test, and the values where it succeeds and where it fails.
    If([Expr; 3]),
    Match(Box<Match>),
    /// A recursive definition inside a term.
    Fix(Box<Declaration>),
    /// A field of a record or a side of a conjunction, counted from 1.
    Field(Expr, usize),
    /// `(t : T)`, `(t <: T)` or `(pattern as x)`.
    Annotated(Expr, &'static str, Expr),
    /// A number whose overloaded numerals and signs must be resolved at once in a proof: nothing near it shows their
    /// type, or it is closed, so that it may be computed.
    Settled(Expr),
    /// `-t`.
    Negative(Expr),
    /// A numeral, a sign or a negation that is of the integers, for a checker that reads them in a scope of their own.
    Integral(Expr),
    Worded(Wording, Expr),
    /// One term, as the plain wording has it and as the machine's.
    TwoWays([Expr; 2]),
    /// What a host is to put here, with the parts of the need.
    Supplied(Box<Need>, Vec<Expr>),
}

/// A variable that is numbered when it is printed, and so differs from all others.
#[derive(Default)]
pub(crate) struct Local {
    pub(crate) stem: &'static str,
    /// How often it is used, if it is a hypothesis of a theorem's proof.
    pub(crate) uses: Cell<usize>,
    /// Whether it is applied or taken apart, so that its type cannot come from where it stands.
    pub(crate) needs_own_type: Cell<bool>,
    /// What is printed in its place.
    pub(crate) inlined: OnceCell<Expr>,
}

/// What each checker has built in.
#[derive(Clone, Copy)]
pub(crate) enum Word {
    Naturals,
    Booleans,
    Prop,
    Type,
    /// `_`.
    Hole,
    Truth(bool),
    Boolean(bool),
    Succ,
    /// The very function that the sign applies in a statement.
    Operator(Arithmetic),
    IsEqual,
    IsLess,
    IsAtMost,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wording {
    /// The user's notation.
    Plain,
    /// What the checker reads fastest.
    Machine,
}

/// Some variables, and their type unless the checker can find it.
#[derive(Clone)]
pub(crate) struct Binder {
    pub(crate) variables: Vec<Expr>,
    pub(crate) kind: Option<Expr>,
    pub(crate) passing: Passing,
}

/// How a user gives an argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Passing {
    Explicit,
    Implicit,
    /// The checker looks for it, if it can. Else it is explicit.
    Instance,
}

pub(crate) struct Let {
    /// Whether the value is a proof, which the body need not see.
    pub(crate) is_fact: bool,
    pub(crate) variable: Expr,
    pub(crate) kind: Expr,
    pub(crate) value: Expr,
    pub(crate) body: Expr,
}

pub(crate) struct Match {
    pub(crate) subjects: Vec<Expr>,
    /// The type of the subject as a pattern, and the type of the whole where it depends on that.
    pub(crate) motive: Option<[Expr; 2]>,
    /// A pattern for each subject, and a value.
    pub(crate) cases: Vec<(Vec<Expr>, Expr)>,
}

pub(crate) struct Declaration {
    pub(crate) kind: Kind,
    pub(crate) name: String,
    pub(crate) binders: Vec<Binder>,
    /// Its type.
    pub(crate) statement: Expr,
    pub(crate) value: Expr,
    /// The argument that a structural recursion descends on.
    pub(crate) smaller: Option<Expr>,
    /// That of its binders and its type, and that of its value.
    pub(crate) wordings: [Wording; 2],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Theorem,
    /// A fact that is no theorem of the source.
    Lemma,
    Definition,
    /// A definition that the checker can reduce, but need not compile.
    Reduced,
    /// As [`Kind::Reduced`], and unfolded before the definitions in it.
    Transparent,
    /// A predicate that stands for its test, so that the checker can decide it.
    Tested,
    /// A name for a formula or a numeral.
    Abbreviation,
}

/// Who can use a declaration.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Visibility {
    Public,
    /// The other modules of a project, under a name that no user meets by chance.
    Project,
    Private,
}

impl From<Node> for Expr {
    fn from(node: Node) -> Expr {
        Expr(Rc::new(node))
    }
}

impl Drop for Expr {
    /// A term may be deeper than the stack.
    fn drop(&mut self) {
        if let Some(node) = Rc::get_mut(&mut self.0) {
            deep(|| *node = Node::Word(Word::Hole));
        }
    }
}

impl Expr {
    pub(crate) fn node(&self) -> &Node {
        &self.0
    }

    /// Whether both are one and the same, and not only alike.
    pub(crate) fn is(&self, other: &Expr) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    pub(crate) fn as_local(&self) -> Option<&Local> {
        if let Node::Local(local) = self.node() { Some(local) } else { None }
    }

    pub(crate) fn is_named(&self, name: &str) -> bool {
        matches!(self.node(), Node::Name(own) if own == name)
    }

    /// Whether it is a numeral or a closed number, which has no type until its place gives it one.
    pub(crate) fn is_constant(&self) -> bool {
        matches!(self.node(), Node::Numeral(_) | Node::LargeNumeral(_) | Node::Settled(_))
    }

    /// Itself, or what is inlined in its place.
    pub(crate) fn resolved(&self) -> &Expr {
        let mut resolved = self;
        while let Some(value) = resolved.as_local().and_then(|local| local.inlined.get()) {
            resolved = value;
        }
        resolved
    }
}
