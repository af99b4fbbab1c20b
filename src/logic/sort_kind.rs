//! What a store holds of each sort and each datatype.

use std::ops::Range;

use super::node::{Datatype, Name, Sort, Symbol};

/// The outermost form of a sort.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SortKind {
    /// The naturals.
    Nat,
    /// A fact or a symbol that has it holds at every sort.
    Parameter(Name),
    /// It has some value, and nothing else is known of it.
    Uninterpreted(Name),
    /// A datatype, with a sort for each of its parameters. `bool` and `list` are datatypes.
    Data(Datatype, Vec<Sort>),
    /// The functions from some arguments to a result.
    Function(Vec<Sort>, Sort),
    /// The integers.
    Int,
}

#[derive(Clone, Debug, Default)]
pub(super) struct SortSummary {
    /// Its nodes as a tree.
    pub(super) size: usize,
    /// Its constructors, its application, or its operators. `None` until they are declared.
    pub(super) symbols: Option<Vec<Symbol>>,
    pub(super) size_function: Option<Symbol>,
}

/// A datatype that each checker has already.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BuiltIn {
    Bool,
    List,
}

#[derive(Clone, Debug)]
pub(crate) struct Constructor {
    pub(crate) name: Name,
    pub(crate) fields: Vec<Sort>,
}

#[derive(Clone, Debug)]
pub(crate) struct DatatypeDeclaration {
    /// One that is built in has none, so that its name stays free.
    pub(super) name: Option<Name>,
    pub(crate) parameters: Vec<Sort>,
    pub(crate) constructors: Vec<Constructor>,
    pub(crate) built_in: Option<BuiltIn>,
    /// The indices of the datatypes that were declared with it.
    pub(super) together: Range<usize>,
}

impl SortKind {
    pub(crate) fn parts(&self) -> Vec<Sort> {
        match self {
            SortKind::Nat | SortKind::Int | SortKind::Parameter(_) | SortKind::Uninterpreted(_) => Vec::new(),
            SortKind::Data(_, arguments) => arguments.clone(),
            SortKind::Function(arguments, result) => [arguments, &[*result][..]].concat(),
        }
    }

    /// The same outermost form over other parts.
    pub(crate) fn with_parts(&self, mut parts: Vec<Sort>) -> SortKind {
        match self {
            SortKind::Nat | SortKind::Int | SortKind::Parameter(_) | SortKind::Uninterpreted(_) => {
                self.clone()
            }
            SortKind::Data(datatype, _) => SortKind::Data(*datatype, parts),
            SortKind::Function(..) => {
                let result = parts.pop().expect("a function has a result");
                SortKind::Function(parts, result)
            }
        }
    }
}
