//! A datatype as a script declares it, and its constructors.

use std::rc::Rc;

use super::expressions::Expression;
use super::sorts::Sort;
use crate::front::source::Span;

pub(super) struct Datatype<'p> {
    /// At its own parameters.
    pub(super) sort: Sort,
    pub(super) span: Span,
    pub(super) constructors: Vec<Constructor<'p>>,
}

pub(super) struct Constructor<'p> {
    pub(super) name: &'p str,
    pub(super) span: Span,
    /// Each a selector with its sort, in brackets.
    pub(super) fields: &'p [Expression<'p>],
}

/// A constructor, by its index in its datatype.
#[derive(Clone)]
pub(super) struct Variant<'p> {
    pub(super) datatype: Rc<Datatype<'p>>,
    pub(super) index: usize,
}

impl<'p> Variant<'p> {
    pub(super) fn constructor(&self) -> &Constructor<'p> {
        &self.datatype.constructors[self.index]
    }

    pub(super) fn arity(&self) -> usize {
        self.constructor().fields.len()
    }

    pub(super) fn all_of(datatype: &Rc<Datatype<'p>>) -> Vec<Variant<'p>> {
        (0..datatype.constructors.len()).map(|index| Variant { datatype: datatype.clone(), index }).collect()
    }
}
