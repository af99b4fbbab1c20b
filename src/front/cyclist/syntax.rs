//! Cyclist's terms, sequents and productions.

use std::rc::Rc;

use crate::front::source::Span;
use crate::support::{OrderedMap, OrderedSet, Set, reachable};

pub(super) const SUCCESSOR: &str = "s";
pub(super) const CONS: &str = "cons";

/// An index into [`Terms`], so equal ids mean equal terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Term(usize);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    Variable(Rc<str>),
    /// Its digits, without leading zeros.
    Numeral(Rc<str>),
    Call(Rc<str>, Vec<Term>),
}

/// Each term, with its size as a tree.
#[derive(Default)]
pub(super) struct Terms(OrderedMap<Shape, u32>);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum LiteralKind {
    Equal,
    Unequal,
    Predicate(Rc<str>),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Literal {
    pub(super) kind: LiteralKind,
    pub(super) arguments: Vec<Term>,
}

#[derive(Clone, Debug)]
pub(super) struct Atom {
    pub(super) literal: Literal,
    /// It only chooses among readings of a step that are equally right.
    pub(super) tag: Rc<str>,
    pub(super) span: Span,
}

/// A conjunction.
pub(super) type Product = Vec<Atom>;
/// A disjunction.
pub(super) type Form = Vec<Product>;

pub(super) struct Sequent {
    pub(super) left: Form,
    pub(super) right: Form,
    pub(super) span: Span,
}

pub(super) struct Production {
    pub(super) body: Product,
    pub(super) head: Atom,
    pub(super) span: Span,
}

/// Those of each predicate, in the order of the file.
pub(super) type Productions = OrderedMap<Rc<str>, Vec<Production>>;

pub(super) struct Node {
    pub(super) number: Rc<str>,
    pub(super) sequent: Sequent,
    /// Its words, with one space between them.
    pub(super) rule: String,
    /// By their indices among the nodes.
    pub(super) premises: Vec<usize>,
    pub(super) span: Span,
}

impl Terms {
    pub(super) fn intern(&mut self, shape: Shape) -> Term {
        let size =
            shape.arguments().iter().fold(1, |size: u32, &argument| size.saturating_add(self.size(argument)));
        Term(self.0.insert_full(shape, size).0)
    }

    pub(super) fn variable(&mut self, name: &str) -> Term {
        self.intern(Shape::Variable(name.into()))
    }

    pub(super) fn shape(&self, term: Term) -> &Shape {
        self.0.get_index(term.0).expect("a term is an index of this map").0
    }

    pub(super) fn size(&self, term: Term) -> u32 {
        self.0[term.0]
    }

    pub(super) fn name(&self, term: Term) -> Option<&str> {
        if let Shape::Variable(name) = self.shape(term) { Some(name) } else { None }
    }

    pub(super) fn is_primed(&self, term: Term) -> bool {
        self.name(term).is_some_and(|name| name.ends_with('\''))
    }

    /// The distinct subterms of some terms, by first occurrence.
    pub(super) fn subterms(&self, roots: impl IntoIterator<Item = Term>) -> OrderedSet<Term> {
        OrderedSet::from_iter(reachable(roots, |term| self.shape(term).arguments().iter().copied()))
    }

    pub(super) fn variables<'a>(&self, atoms: impl IntoIterator<Item = &'a Atom>) -> Vec<Term> {
        let subterms =
            self.subterms(atoms.into_iter().flat_map(|atom| atom.literal.arguments.iter().copied()));
        subterms.into_iter().filter(|&term| self.name(term).is_some()).collect()
    }

    /// The variables of a step with this left side: all of those, and those of the right side without a prime.
    pub(super) fn free_variables(&self, left: &[Atom], right: &Form) -> Vec<Term> {
        let mut free = self.variables(left);
        let on_left: Set<Term> = free.iter().copied().collect();
        let on_right = self.variables(right.iter().flatten()).into_iter();
        free.extend(on_right.filter(|&variable| !self.is_primed(variable) && !on_left.contains(&variable)));
        free
    }
}

impl Shape {
    pub(super) fn arguments(&self) -> &[Term] {
        match self {
            Shape::Variable(_) | Shape::Numeral(_) => &[],
            Shape::Call(_, arguments) => arguments,
        }
    }
}

impl Literal {
    pub(super) fn predicate(&self) -> Option<&Rc<str>> {
        if let LiteralKind::Predicate(name) = &self.kind { Some(name) } else { None }
    }

    pub(super) fn undirected(&self) -> Literal {
        let mut literal = self.clone();
        if self.predicate().is_none() {
            literal.arguments.sort();
        }
        literal
    }
}

impl Production {
    pub(super) fn atoms(&self) -> impl Iterator<Item = &Atom> {
        self.body.iter().chain([&self.head])
    }
}
